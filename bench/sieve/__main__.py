"""Renders the corpus, trains the network and writes its weights."""

from pathlib import Path

import numpy as np
import torch

from rendering import audio, corpus, material, synthesis
from sieve import features
from sieve.batches import Batch, batch
from sieve.network import OUTPUTS, Network
from training import options
from training.dice import Dice
from training.run import Run

# Short examples bring more kits and songs into each step. Long ones are nearer to the engine's segments.
SHORT = {140: 1.0, 210: 2.0, 280: 1.0}
LONG = {210: 2.0, 420: 2.0, 840: 1.0}
SHORT_UNTIL = 0.5
VALIDATION_BATCHES = 60
PROBE_FRAMES = 48


@torch.no_grad()
def judge(network: Network, batches: list[Batch]) -> str:
    """The loss, and the drums' mean SDR where they hold 2 to 90% of the energy."""
    losses, ratios = [], []
    for each in batches:
        logits = network(each.picture)
        losses.append(each.loss(logits).item())
        ratios += (each.drums / each.errors(logits.sigmoid()))[
            (each.drums > 0.02) & (each.drums < 0.9)
        ].tolist()
    return f"validation loss {np.mean(losses):.4f}, SDR {10 * np.log10(ratios).mean():.2f} dB"


@torch.no_grad()
def write_probe(network: Network, file: Path) -> None:
    """A kick and a snare over a tone, with the network's answer. The engine's test must get the same."""
    dice = Dice(0)
    time = audio.times(features.span(PROBE_FRAMES))
    samples = 0.1 * np.sin(2 * np.pi * 196 * time) + dice.noise(len(time)) * np.float32(3e-3)
    for seconds, make in (0.1, synthesis.kick), (0.35, synthesis.snare):
        audio.add(samples, audio.unit(make(dice)), seconds, 0.4)
    stored = samples.astype(np.float16)
    picture = features.picture(features.spectra(stored.astype(np.float32)))
    with file.open("wb") as out:
        np.savez(out, samples=stored, logits=network(torch.from_numpy(picture)[None])[0].numpy())


def main() -> None:
    given = options.parse(("sounds", "launcher"))
    sources = material.checked(given)
    unheard = corpus.load(sources, True, 0)
    held_out = [batch(unheard, LONG, Dice(number)) for number in range(VALIDATION_BATCHES)]
    del unheard
    heard = corpus.load(sources, False, given.performances)
    run = Run(given, Network, ("planes.0", "cells.0", "out"), corpus.recipe(sources))

    def train(until: float, lengths: dict[int, float], stage: str) -> None:
        def loss_of(number: int) -> torch.Tensor:
            mixed = batch(heard, lengths, Dice(given.seed, number, 6))
            return mixed.loss(run.network(mixed.picture))

        run.train(loss_of, lambda: judge(run.network, held_out), until, stage)

    train(SHORT_UNTIL, SHORT, "short")
    train(1, LONG, "long")
    run.ship(OUTPUTS, write_probe)


if __name__ == "__main__":
    main()
