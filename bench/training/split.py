"""Keeps some sources out of training, by their names, so that a new file moves no other."""

import hashlib
from pathlib import Path

HELD_OUT_EVERY = 12


def lot(file: Path) -> float:
    """From 0 to 1. The folder's name counts too, as each song's guitar has the same file name."""
    digest = hashlib.sha256(f"{file.parent.name}/{file.name}".encode()).digest()
    return int.from_bytes(digest[:6]) / 2**48


def side(files: list[Path], validation: bool, every: int = HELD_OUT_EVERY) -> list[Path]:
    """Where too few files leave none for validation, it gets the one that came nearest."""
    bar = max(1 / every, min(map(lot, files), default=0))
    return [file for file in files if (lot(file) <= bar) == validation]
