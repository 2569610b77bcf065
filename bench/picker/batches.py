"""The batches of each step. They depend on the step's number alone, so a training can stop and go on."""

import threading
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor

from picker import features
from picker.evidence import Engine
from picker.mixer import Mixer
from training.dice import Dice

FRAMES_IN_BATCH = 1800


class Stage(NamedTuple):
    """How often examples have each length in frames, and whether the NMFD is fitted to them."""

    lengths: dict[int, float]
    with_evidence: bool = False
    own_kit_share: float = 0


class Batch(NamedTuple):
    picture: Tensor
    evidence: Tensor | None
    targets: Tensor


class Batches:
    """Thread-safe: each thread has an engine of its own."""

    def __init__(self, mixer: Mixer, seed: int, engine_command: list[str]) -> None:
        self.mixer, self.seed, self.engine_command = mixer, seed, engine_command
        self.local = threading.local()

    def engine(self) -> Engine:
        if not hasattr(self.local, "engine"):
            self.local.engine = Engine(self.engine_command)
        return self.local.engine

    def batch(self, stage: Stage, number: int) -> Batch:
        dice = Dice(self.seed, number)
        frames = dice.weighted(stage.lengths)
        examples = [self.mixer.example(frames, dice) for _ in range(FRAMES_IN_BATCH // frames)]
        evidence = None
        if stage.with_evidence:
            kits = [each.templates if dice.chance(stage.own_kit_share) else {} for each in examples]
            rows = [
                self.engine().evidence(each.powers, kit) for each, kit in zip(examples, kits, strict=True)
            ]
            evidence = torch.from_numpy(np.stack(rows, axis=1))
        return Batch(
            torch.from_numpy(np.stack([features.picture(each.powers, each.reference) for each in examples])),
            evidence,
            torch.from_numpy(np.stack([each.targets for each in examples], axis=1)),
        )
