"""Drum parts that people have arranged, from MMA's styles. They teach what is usual in a bar."""

from pathlib import Path

import numpy as np

from beats.parts import Part
from beats.picture import row_of
from rendering import songs
from rendering.labels import UNNAMED
from training.dice import Dice

FEWEST_STROKES_IN_BAR = 5


def style_files() -> list[Path]:
    """Those in 4/4 throughout."""
    return [file for file in songs.style_files() if songs.style_metre(file) == 4]


def arranged(styles: list[Path], seed: int, number: int) -> Part | None:
    """A style gives no tempo, so it gets one that suits its backbeat and its fastest notes."""
    dice = Dice(seed, number, 3)
    notes = [note for note in songs.in_style(dice.pick(styles), dice).drums() if note.label not in UNNAMED]
    if not notes:
        return None
    part = Part.of(notes, 0)
    beats, rows, forces = part.notes.T
    snare = (rows == row_of("snare")) * forces**2
    backbeat = snare[np.abs(beats % 2 - 1) < 0.1].sum() > 0.5 * snare.sum()
    if len(notes) < FEWEST_STROKES_IN_BAR * part.bars or part.bars < 12 or row_of("kick") not in rows:
        return None
    sixteenths = np.mean(np.abs(beats % 0.5 - 0.25) < 0.06) > 0.1
    tempo = dice.log_between(65 if backbeat else 90, 130 if sixteenths else 185)
    return Part(np.c_[beats, rows, forces / forces.max()], tempo)
