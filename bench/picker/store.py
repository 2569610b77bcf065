"""Keeps thousands of clips small, and on disk between runs."""

import pickle
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import numpy as np

from picker.spectra import FINE_BANDS

T = TypeVar("T")


def packed(powers: np.ndarray) -> np.ndarray:
    """Scaled so that a loud frame has a power of 1, in the upper half of each float32."""
    totals = powers[:FINE_BANDS].sum(0)
    loud = (
        (totals**2).sum() ** 0.5 / (totals > 1e-3 * totals.max()).sum() ** 0.5 if totals.max() > 1e-12 else 1
    )
    scaled = np.ascontiguousarray(powers / loud + 1e-14, np.float32)
    return (scaled.view(np.uint32) >> 16).astype(np.uint16)


def unpacked(halves: np.ndarray) -> np.ndarray:
    return (halves.astype(np.uint32) << 16).view(np.float32)


def cached(file: Path, make: Callable[[], T]) -> T:
    """A file is only ever whole, so a run that was stopped goes on from where it was."""
    if file.exists():
        return pickle.loads(file.read_bytes())
    made, unfinished = make(), file.with_suffix(".part")
    file.parent.mkdir(parents=True, exist_ok=True)
    unfinished.write_bytes(pickle.dumps(made))
    unfinished.rename(file)
    return made
