"""Seeded random choices."""

from collections.abc import Mapping, Sequence
from typing import TypeVar

import numpy as np

T = TypeVar("T")


class Dice:
    def __init__(self, *seeds: int) -> None:
        self.numpy = np.random.default_rng(seeds)

    def chance(self, share: float) -> bool:
        return bool(self.numpy.random() < share)

    def between(self, low: float, high: float) -> float:
        return float(self.numpy.uniform(low, high))

    def log_between(self, low: float, high: float) -> float:
        return low * (high / low) ** self.between(0, 1)

    def around(self, mean: float, spread: float) -> float:
        return float(self.numpy.normal(mean, spread))

    def whole(self, low: int, high: int) -> int:
        """From low to high, both included."""
        return int(self.numpy.integers(low, high + 1))

    def gain(self, low_decibels: float, high_decibels: float) -> float:
        return 10 ** (self.between(low_decibels, high_decibels) / 20)

    def pick(self, choices: Sequence[T]) -> T:
        return choices[self.whole(0, len(choices) - 1)]

    def weighted(self, weights: Mapping[T, float]) -> T:
        totals = np.cumsum(list(weights.values()))
        return list(weights)[int(np.searchsorted(totals, self.between(0, totals[-1])))]

    def noise(self, length: int) -> np.ndarray:
        return self.numpy.standard_normal(length, np.float32)
