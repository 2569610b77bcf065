"""A trainer from its first step to its files."""

import sys
from argparse import Namespace
from collections.abc import Callable
from pathlib import Path
from typing import Generic, TypeVar

import torch
from torch import nn

from training import cache, weights
from training.loop import PEAK_RATE, Loss, Training

N = TypeVar("N", bound=nn.Module)

# Weights that are trained already would be shaken loose at the full rate.
RATE_FROM_START = 0.35


class Run(Generic[N]):
    """`clips` is the key of what it learns from, and `outer` names the layers that are not hidden."""

    def __init__(self, given: Namespace, build: Callable[[], N], outer: tuple[str, ...], clips: str) -> None:
        torch.set_flush_denormal(True)
        torch.manual_seed(given.seed)
        self.given, self.network = given, build()
        if given.start:
            try:
                weights.read(self.network, given.start)
            except (KeyError, ValueError, RuntimeError) as fault:
                raise SystemExit(f"{given.start}: holds no weights of this network") from fault
        rate = PEAK_RATE * (RATE_FROM_START if given.start else 1)
        self.training = Training.start(self.network, outer, given.steps, rate)
        trainer = sys.modules["__main__"]
        self.key = cache.key(trainer, clips, given.start, given.performances, given.steps, given.seed)

    def train(self, loss_of: Loss, judge: Callable[[], str], until: float = 1, stage: str = "all") -> None:
        """Until this share of all steps is done."""
        self.given.work.mkdir(parents=True, exist_ok=True)
        self.training.run(until, loss_of, judge, self.given.work / f"state-{self.key}-{stage}.pt")

    def ship(self, outputs: tuple[str, ...], write_probe: Callable[[N, Path], None]) -> None:
        """The weights ship as float16, so the network is rounded before its probe is taken."""
        self.network.half().float()
        weights.write(self.network, outputs, self.given.output)
        write_probe(self.network, self.given.probe)
