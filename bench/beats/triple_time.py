"""Programmed parts whose bars or beats go in threes, which the picker's patterns leave out."""

from collections.abc import Callable

from rendering.notes import Note
from rendering.patterns import TOMS, Part
from training.dice import Dice

BARS = 24


def strokes(label: str, times: list[float], dice: Dice, share: float = 1, force: float = 1) -> Part:
    """Those off the beat are softer."""
    weak = dice.between(0.55, 1)
    return [Note(time, label, force * (weak if time % 1 else 1)) for time in times if dice.chance(share)]


def metal(dice: Dice) -> str:
    return dice.weighted({"hihat": 5, "cymbal-ride": 3, "hihat-open": 0.5})


def waltz(dice: Dice) -> Part:
    late = dice.pick([0.5, 0.5, dice.between(0.6, 0.7)])
    offbeats = dice.pick([[], [1 + late], [late, 1 + late, 2 + late], [late, 1 + late, 2 + late]])
    snares: list[float] = dice.pick([[1, 2], [1, 2], [2], [2], [1], [1 + late]])
    return [
        Note(0, "kick", 1),
        *strokes("kick", [late, 1 + late, 2, 2 + late], dice, dice.pick([0, 0.25])),
        *strokes("snare", snares, dice, force=dice.between(0.6, 1)),
        *strokes(metal(dice), [0, 1, 2, *offbeats], dice),
        *strokes("hihat-pedal", dice.pick([[], [], [], [1], [1, 2]]), dice),
    ]


def backbeat_in_thirds(dice: Dice, pulse: list[float], extras: list[float]) -> Part:
    kicks = strokes("kick", [0, 2], dice) + strokes("kick", extras, dice, dice.pick([0, 0.15, 0.3]))
    ghosts = strokes("snare", extras, dice, dice.pick([0, 0, 0.3]), force=0.35)
    return kicks + ghosts + strokes("snare", [1, 3], dice) + strokes(metal(dice), pulse, dice)


def compound(dice: Dice) -> Part:
    """One bar of 12/8, or two of 6/8."""
    eighths = [n / 3 for n in range(12)]
    sixteenths = dice.pick([[], [], [], [n + 0.5 for n in range(4)], [n / 3 + 1 / 6 for n in range(12)]])
    extras = [time for time in eighths if time % 1] + [dice.whole(0, 3) + 5 / 6]
    return backbeat_in_thirds(dice, eighths + sixteenths, extras)


def shuffle(dice: Dice) -> Part:
    late = dice.between(0.62, 0.7)
    offbeats = [beat + late for beat in range(4)]
    return backbeat_in_thirds(dice, [0, 1, 2, 3, *dice.pick([offbeats, offbeats, []])], offbeats)


def varied(style: Callable[[Dice], Part], metre: int, dice: Dice) -> Part:
    """A bar that repeats, with a fill and a crash now and then."""
    bar, part, steady = style(dice), [], dice.chance(0.3)
    step = 1 / 3 if metre == 4 else dice.pick([0.25, 0.5])
    for start in range(0, BARS * metre, metre):
        notes = bar
        if not steady and dice.chance(0.15):
            first = dice.whole(1, metre - 1)
            times = [first + n * step for n in range(round((metre - first) / step))]
            notes = [note for note in bar if note.time < first] + [Note(metre, "cymbal-crash", 1)]
            notes += [Note(time, dice.pick(["snare", *TOMS]), dice.between(0.6, 1)) for time in times]
        part += [note._replace(time=note.time + start) for note in notes]
        if not steady and dice.chance(0.15):
            bar = style(dice)
    return part
