"""Where the trainers' material lies, and the sounds of it that are kept at hand."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from rendering import audio, bank, performance
from rendering.spectra import RATE
from training.cache import cached, key
from training.split import side


@dataclass(frozen=True)
class Sources:
    """`launcher` runs drumfactor, and `key` stands for all the material and the seed."""

    sounds: Path
    training: Path
    grooves: Path
    work: Path
    launcher: Path
    seed: int
    key: str


def side_name(validation: bool) -> str:
    return "validation" if validation else "training"


@cache
def all_kits(sources: Sources) -> dict[str, bank.Kit]:
    file = sources.work / f"kits-{key(bank, sources.key)}.pickle"
    return cached(file, lambda: bank.load([sources.sounds, sources.training / "kits"]))


def kits(sources: Sources, validation: bool) -> list[bank.Kit]:
    return [kit for name, kit in all_kits(sources).items() if (name in bank.VALIDATION_KITS) == validation]


def grooves(sources: Sources, validation: bool) -> performance.Grooves:
    return performance.Grooves(side(sorted(sources.grooves.glob("*.mid")), validation))


@cache
def rooms(training: Path, validation: bool) -> list[np.ndarray]:
    """Without the direct sound, which the dry signal stands for."""
    responses = (audio.read(file) for file in side(sorted(training.glob("rooms/*.flac")), validation))
    return [audio.faded(audio.from_attack(each)[RATE // 400 :], 2.5, 0.5) for each in responses]
