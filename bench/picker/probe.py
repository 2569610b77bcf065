"""A short input with the network's answer to it. The engine's test must get the same answer."""

from pathlib import Path

import numpy as np
import torch

from picker import features
from picker.network import Network
from rendering import audio, spectra, synthesis
from training.dice import Dice

FRAMES = 96


@torch.no_grad()
def write(network: Network, file: Path) -> None:
    dice = Dice(0)
    samples = dice.noise((FRAMES - spectra.LEAD - 1) * spectra.HOP) * np.float32(1e-3)
    for index, label in enumerate(("kick", "hihat", "snare", "hihat", "tom-low", "cymbal-ride")):
        audio.add(samples, audio.unit(synthesis.MAKERS[label][1](dice)), 0.125 * index, 0.3)
    stored = samples.astype(np.float16)
    powers = spectra.band_powers(stored.astype(np.float32))
    picture = torch.from_numpy(features.picture(powers, features.loudest(powers)))
    evidence = (dice.numpy.random((features.EVIDENCE, FRAMES)) ** 4).astype(np.float16)
    logits = network(picture[None], torch.from_numpy(evidence.T[:, None]).float())[:, 0].T
    coarse = (powers[spectra.COARSE] / powers[spectra.COARSE].max()) ** spectra.COARSE_EXPONENT
    with file.open("wb") as out:
        np.savez(
            out, samples=stored, evidence=evidence, coarse=coarse.astype(np.float16), logits=logits.numpy()
        )
