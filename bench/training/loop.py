"""The training loop of every network."""

import time
from collections.abc import Callable
from concurrent.futures import Executor, ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import torch
from torch import Tensor, nn

from training import precision
from training.muon import Muon

PEAK_RATE = 0.0016
WEIGHT_DECAY = 0.05
WARM_UP_STEPS = 100

# The rate falls to 0 over this share of the steps.
FALLING_SHARE = 0.75

# A step learns from so many batches, each on a thread of its own.
BATCHES_IN_STEP = 2

REPORTS = 10

# The loss of the batch with this number.
Loss = Callable[[int], Tensor]


@dataclass
class Training:
    steps: int
    network: nn.Module
    optimisers: list[torch.optim.Optimizer]
    peak_rate: float
    done: int = 0

    @staticmethod
    def start(network: nn.Module, outer: tuple[str, ...], steps: int, peak_rate: float) -> "Training":
        """Muon suits the matrices between hidden layers. AdamW takes the `outer` layers and the rest."""
        inner = {
            name for name, each in network.named_parameters() if each.dim() > 1 and not name.startswith(outer)
        }
        matrices = [each for name, each in network.named_parameters() if name in inner]
        muons = [Muon(matrices[part::BATCHES_IN_STEP], WEIGHT_DECAY) for part in range(BATCHES_IN_STEP)]
        rest = [each for name, each in network.named_parameters() if name not in inner]
        return Training(
            steps,
            network,
            [*muons, torch.optim.AdamW(rest, betas=(0.9, 0.98), weight_decay=0, fused=True)],
            peak_rate,
        )

    def save(self, file: Path) -> None:
        states = [each.state_dict() for each in (self.network, *self.optimisers)]
        torch.save({"done": self.done, "states": states}, file.with_suffix(".part"))
        file.with_suffix(".part").rename(file)

    def restore(self, file: Path) -> None:
        saved = torch.load(file)
        self.done = saved["done"]
        for each, state in zip((self.network, *self.optimisers), saved["states"], strict=True):
            each.load_state_dict(state)

    def slopes(self, loss_of: Loss, number: int) -> tuple[float, tuple[Tensor, ...]]:
        torch.set_flush_denormal(True)
        with precision.halved():
            loss = loss_of(number) / BATCHES_IN_STEP
        return loss.item(), torch.autograd.grad(loss, list(self.network.parameters()), materialize_grads=True)

    def step(self, loss_of: Loss, threads: Executor) -> float:
        numbers = range(self.done * BATCHES_IN_STEP, (self.done + 1) * BATCHES_IN_STEP)
        losses, slopes = zip(*threads.map(partial(self.slopes, loss_of), numbers), strict=True)
        for weight, first, *others in zip(self.network.parameters(), *slopes, strict=True):
            weight.grad = torch.empty_like(weight).copy_(sum(others, first))
        torch.nn.utils.clip_grad_norm_(self.network.parameters(), 0.5, foreach=True)
        rate = self.peak_rate * min(
            (self.done + 1) / WARM_UP_STEPS, 1, (1 - self.done / self.steps) / FALLING_SHARE
        )
        for optimiser in self.optimisers:
            optimiser.param_groups[0]["lr"] = rate
        list(threads.map(lambda optimiser: optimiser.step(), self.optimisers))
        self.done += 1
        return sum(losses)

    def run(self, share: float, loss_of: Loss, judge: Callable[[], str], checkpoint: Path) -> None:
        """Trains until this share of all steps is done. It goes on from the checkpoint, if there is one."""
        if checkpoint.exists():
            self.restore(checkpoint)
        until, begun, losses = round(share * self.steps), time.monotonic(), []
        with ThreadPoolExecutor(BATCHES_IN_STEP) as threads:
            while self.done < until:
                losses.append(self.step(loss_of, threads))
                if self.done % max(1, self.steps // REPORTS) == 0 or self.done == until:
                    self.save(checkpoint)
                    mean, verdict = sum(losses) / len(losses), judge()
                    print(
                        f"step {self.done}, {time.monotonic() - begun:.0f} s: loss {mean:.4f}; {verdict}",
                        flush=True,
                    )
                    losses.clear()
