"""The batches of each step, and how masks are measured against them."""

from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor

from rendering.corpus import Corpus
from sieve import mixer
from training.dice import Dice

FRAMES_IN_BATCH = 1680

# An error 27 dB under the mixture no longer matters.
NEGLIGIBLE = 2e-3

# Powers raised to this count about as the ear counts them.
AS_HEARD = 0.35
HEARD_WEIGHT = 1.0


class Batch(NamedTuple):
    """The fields of several `Example`s."""

    picture: Tensor
    powers: Tensor
    best: Tensor
    beyond: Tensor
    drums: Tensor

    def errors(self, masks: Tensor) -> Tensor:
        return (self.powers * (masks - self.best).square()).sum((1, 2)) + self.beyond

    def loss(self, logits: Tensor) -> Tensor:
        """The error in nepers, since every decibel counts alike; and again with the quiet cells raised."""
        masks = logits.sigmoid()
        weights = self.powers**AS_HEARD
        heard = (weights * (masks - self.best.clamp(0, 1)).square()).sum((1, 2)) / weights.sum((1, 2))
        return ((self.errors(masks) + NEGLIGIBLE).log() + HEARD_WEIGHT * (heard + 0.01).log()).mean()


def batch(corpus: Corpus, lengths: dict[int, float], dice: Dice) -> Batch:
    frames = dice.weighted(lengths)
    examples = [mixer.example(corpus, frames, dice) for _ in range(FRAMES_IN_BATCH // frames)]
    return Batch(
        *(
            torch.from_numpy(np.ascontiguousarray(np.stack(field), np.float32))
            for field in zip(*examples, strict=True)
        )
    )
