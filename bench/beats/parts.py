"""Drum parts whose beats and bars are known: drummers' performances, and programmed ones."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from beats import triple_time
from beats.picture import row_of
from rendering import patterns, songs
from rendering.notes import ROLAND, Note
from training.dice import Dice
from training.split import side

# A stroke that is meant for a bar line may come this many beats before it.
EARLY = 0.11

PROGRAMMED_BEATS = 72


@dataclass(frozen=True)
class Part:
    """`notes` has a row of beat, picture row and force for each stroke. Beat 0 is a bar line."""

    notes: np.ndarray
    tempo: float
    metre: int = 4

    @staticmethod
    def of(notes: list[Note], tempo: float, metre: int = 4) -> "Part":
        rows = [(note.time, row_of(note.label), note.force) for note in notes]
        return Part(np.array(rows).reshape(-1, 3), tempo, metre)

    @property
    def bars(self) -> int:
        """A last bar that holds only the closing stroke does not count."""
        return max(1, int((self.notes[:, 0].max() + self.metre / 2) // self.metre))

    def between(self, first: float, last: float, onto: float) -> np.ndarray:
        beats = self.notes[:, 0] + EARLY
        return self.notes[(beats >= first) & (beats < last)] + (onto - first, 0, 0)

    def looped(self, beats: float) -> "Part":
        length = self.bars * self.metre
        rounds = [self.between(0, length, start) for start in range(0, int(beats) + 1, length)]
        return replace(self, notes=np.vstack(rounds))

    def as_loop(self, dice: Dice) -> "Part":
        """One or two of its bars as a machine would play them, at a tempo that suits their fastest notes."""
        start, length = self.metre * dice.whole(0, max(0, self.bars - 2)), self.metre * dice.pick([1, 1, 2])
        notes = self.between(start, start + length, 0)
        notes = notes[(notes[:, 2] > 0.45) | (notes[:, 1] > 1)]
        if len(notes) < 5 or notes[:, 0].max() < length - 2 or self.swings():
            return self
        notes[:, 0] = (4 * notes[:, 0]).round() / 4
        notes[:, 2] = np.where(notes[:, 2] > 0.7, 0.9, 0.7)
        sixteenths = np.mean(notes[:, 0] % 0.5 > 0) > 0.1
        tempo = dice.log_between(60, 135 if sixteenths else 190)
        return Part(notes, tempo, self.metre).looped(PROGRAMMED_BEATS)

    def swings(self) -> bool:
        return bool(np.mean(np.abs(self.notes[:, 0] % 1 - 0.645) < 0.06) > 0.1)

    def with_fill(self, fill: "Part", bar: int) -> "Part":
        start = 4 * bar
        pieces = self.between(0, start, 0), fill.between(0, 4, start), self.between(start + 4, 1e9, start + 4)
        return replace(self, notes=np.vstack(pieces))

    def without_beat(self, beat: int) -> "Part":
        """From 4/4 to 3/4, of which the performances have next to none."""
        bar, within = np.divmod(self.notes[:, 0] + EARLY, 4)
        moved = self.notes.copy()
        moved[:, 0] -= bar + (within >= beat)
        return Part(moved[within.astype(int) != beat], self.tempo, 3)


def performances(folder: Path, kind: str, validation: bool) -> list[Part]:
    """Each name ends in the tempo, the kind and the metre."""
    parts = []
    for file in side(sorted(folder.glob(f"*_{kind}_[34]-4.mid")), validation):
        *_, tempo, _, metre = file.stem.split("_")
        parts.append(Part.of(songs.read(file).drums(ROLAND), float(tempo), int(metre[0])))
    return parts


def programmed(dice: Dice) -> Part:
    kind = dice.weighted({"common": 7, "waltz": 3, "compound": 2, "shuffle": 1.5})
    if kind == "common":
        tempo = dice.log_between(58, 195)
        return Part.of(patterns.programmed(tempo, PROGRAMMED_BEATS, dice), tempo)
    if kind == "waltz":
        return Part.of(triple_time.varied(triple_time.waltz, 3, dice), dice.log_between(75, 190), 3)
    style, low, high = (
        (triple_time.compound, 42, 85) if kind == "compound" else (triple_time.shuffle, 75, 170)
    )
    return Part.of(triple_time.varied(style, 4, dice), dice.log_between(low, high))


@dataclass(frozen=True)
class Repertoire:
    grooves: list[Part]
    fills: list[Part]
    programmed: list[Part]
    arranged: list[Part]

    def pick(self, dice: Dice) -> Part:
        kind = dice.weighted({"played": 5, "loop": 1.2, "programmed": 1.8, "arranged": 2})
        if kind == "programmed" and self.programmed:
            part = dice.pick(self.programmed)
        elif kind == "arranged" and self.arranged:
            part = dice.pick(self.arranged)
            part = replace(part, tempo=part.tempo * np.exp(dice.around(0, 0.08)))
        else:
            # The longer of two has more to teach.
            part = max(dice.pick(self.grooves), dice.pick(self.grooves), key=lambda each: min(each.bars, 16))
            part = replace(part, tempo=part.tempo * np.exp(dice.around(0, 0.08)))
            if kind == "loop" and self.programmed:
                part = part.as_loop(dice)
            if part.bars < 16:
                part = part.looped(PROGRAMMED_BEATS)
            if part.metre == 4 and self.fills and dice.chance(0.05):
                return part.without_beat(dice.pick([2, 3]))
        if part.metre == 4 and self.fills and dice.chance(0.25):
            fill = min(
                (dice.pick(self.fills) for _ in range(6)), key=lambda each: abs(each.tempo - part.tempo)
            )
            part = part.with_fill(fill, dice.pick([0, 1, 3, 3, 3, 7]))
        return part
