"""Cuts batches from the examples, and measures masks against them."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np
import torch
from torch import Tensor

from masks.bands import FRAMES
from masks.engine import STEP
from masks.examples import NEGLIGIBLE_IN_RESIDUAL, Example
from masks.network import CELL_REACH, CONTEXT_REACH, UNKNOWN_DRUM, Network
from training.dice import Dice

REACH = CONTEXT_REACH + CELL_REACH
CLIPS_IN_BATCH = 5
SCORED_FRAMES = 36

# A user's own labels may name no kind of drum.
UNKNOWN_SHARE = 0.06

# What a stem for a drum that never played, and the residual, count beside a true stem.
FALSE_STEM_WEIGHT = 0.3
RESIDUAL_WEIGHT = 2


@dataclass(frozen=True)
class Batch:
    """Examples with equally many sources. All but the network's `inputs` begin with [clips, sources]."""

    inputs: tuple[Tensor, ...]
    powers: Tensor
    best: Tensor
    beyond: Tensor
    energies: Tensor
    usual: Tensor
    emphasis: Tensor

    def errors(self, masks: Tensor) -> Tensor:
        """[clips, sources, bands]: the mean power of the error that a better mask could mend."""
        return (self.powers * (masks - self.best).square()).mean(2)

    def loss(self, network: Network) -> Tensor:
        """Each source's error in nepers, since every decibel of SDR counts alike."""
        errors = self.errors(network(*self.inputs))
        weights = torch.where(self.energies > 1e-7, 1, FALSE_STEM_WEIGHT)
        weights[:, -1] = RESIDUAL_WEIGHT
        stems = (weights * torch.log1p((errors.sum(2) + self.beyond) / self.usual)).sum(1)
        # A hi-hat that is left in the backing track has little power, and yet everyone hears it.
        heard = (errors[:, -1] * self.emphasis).sum(1) / (self.usual[:, -1] + NEGLIGIBLE_IN_RESIDUAL)
        return (stems + torch.log1p(heard)).mean()


def cut(examples: list[Example], starts: list[int], frames: int, unknown: list[bool]) -> Batch:
    pairs = list(zip(examples, starts, strict=True))

    def stacked(arrays: list[np.ndarray]) -> Tensor:
        return torch.from_numpy(np.stack(arrays)).float()

    def around(arrays: list[np.ndarray]) -> Tensor:
        """From [sources, frames, ...] for each clip to [frames, clips, sources, ...], with the reach."""
        spans = (np.arange(start - REACH, start + frames + REACH).clip(0, FRAMES - 1) for start in starts)
        return stacked([each[:, span] for each, span in zip(arrays, spans, strict=True)]).movedim(2, 0)

    kinds = torch.from_numpy(np.stack([each.clues.kinds for each in examples]))
    kinds[torch.tensor(unknown), :-1] = UNKNOWN_DRUM
    emphasis = stacked([each.powers[::8].mean(0) + 1e-6 for each in examples]) ** -0.25
    return Batch(
        (
            around([each.clues.of_mixture[None] for each in examples]).mul_(STEP),
            around([each.clues.of_sources for each in examples]).mul_(STEP),
            around([each.clues.timing for each in examples]),
            kinds,
        ),
        stacked([each.powers[None, start : start + frames] for each, start in pairs]),
        stacked([each.best[:, start : start + frames] for each, start in pairs]),
        stacked([each.beyond[:, start : start + frames].mean(1) for each, start in pairs]),
        stacked([each.energies for each in examples]),
        stacked([each.usual for each in examples]),
        emphasis**2 / (emphasis**-2).sum(1, keepdim=True),
    )


def whole(example: Example) -> Batch:
    return cut([example], [0], FRAMES, [False])


class Batches:
    def __init__(self, examples: list[Example], seed: int) -> None:
        self.examples, self.seed = examples, seed
        self.by_sources: dict[int, list[Example]] = defaultdict(list)
        for each in examples:
            self.by_sources[len(each.best)].append(each)

    def batch(self, number: int) -> Batch:
        dice = Dice(self.seed, number, 5)
        alike = self.by_sources[len(dice.pick(self.examples).best)]
        examples = [dice.pick(alike) for _ in range(CLIPS_IN_BATCH)]
        starts = [dice.whole(0, FRAMES - SCORED_FRAMES) for _ in examples]
        return cut(examples, starts, SCORED_FRAMES, [dice.chance(UNKNOWN_SHARE) for _ in examples])
