"""Scores masks on clips whose kits, songs and rooms were kept out of training."""

from collections import defaultdict

import numpy as np
import torch

from masks import batches
from masks.engine import SHARE
from masks.examples import Example
from masks.network import Network
from rendering.labels import VOICES

DRUMS = 5


@torch.no_grad()
def judge(network: Network | None, examples: list[Example]) -> str:
    """Mean SDR in decibels. With no network, that of the NMFD's own masks."""
    scores: dict[str, list[float]] = defaultdict(list)
    for example in examples:
        batch = batches.whole(example)
        plain = batch.inputs[1][batches.REACH : -batches.REACH, ..., SHARE].movedim(0, 2)
        errors = (batch.errors(network(*batch.inputs) if network else plain).sum(2) + batch.beyond)[0].numpy()
        if example.accompanied:
            scores["all drums in a song"].append(example.energies[:-1].sum() / errors[-1])
            continue
        for kind, energy, error in zip(example.clues.kinds, example.energies, errors, strict=True):
            if kind < DRUMS and energy > 1e-7:
                scores[VOICES[kind]].append(energy / (error + 1e-4 * energy))
        scores["all drums alone"].append(1 / (errors[-1] + 1e-4))
    return ", ".join(
        f"{name} {10 * np.log10(np.add(scores[name], 1e-3)).mean():.2f}" for name in sorted(scores)
    )
