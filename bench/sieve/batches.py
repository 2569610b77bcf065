"""The batches of each step, and how masks are measured against them."""

from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from rendering.corpus import Corpus
from sieve import mixer
from training.dice import Dice

FRAMES_IN_BATCH = 1680

# Cells count by their power raised to these: nearly as the SDR counts them, and about as the ear does.
EXPONENTS = (0.85, 0.35)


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
        """Cross-entropy, so that a logit says how sure it is. A loss in decibels rewards bold guesses."""
        errors = functional.binary_cross_entropy_with_logits(logits, self.best.clamp(0, 1), reduction="none")
        weights = [self.powers**exponent for exponent in EXPONENTS]
        return torch.stack([(each * errors).sum((1, 2)) / each.sum((1, 2)) for each in weights]).sum(0).mean()


def batch(corpus: Corpus, lengths: dict[int, float], dice: Dice) -> Batch:
    frames = dice.weighted(lengths)
    examples = [mixer.example(corpus, frames, dice) for _ in range(FRAMES_IN_BATCH // frames)]
    return Batch(
        *(
            torch.from_numpy(np.ascontiguousarray(np.stack(field), np.float32))
            for field in zip(*examples, strict=True)
        )
    )
