"""The notes that synthesisers play, on the drums' own grid."""

from typing import NamedTuple

import numpy as np

from rendering.audio import CLIP_SECONDS
from training.dice import Dice

ROLES = ("bass", "tune", "held")
SCALE = (-5, -4, -2, 0, 0, 0, 2, 3, 5, 7, 10, 12)
CHORDS = ((0, 7), (0, 4, 7), (0, 3, 7), (0, 3, 7, 10), (0, 5, 9), (0, 7, 16))

# The sixteenths of a bar on which notes start: on the beats, between them, and across them.
RHYTHMS = ((0,), (0, 8), (0, 4, 8, 12), (2, 6, 10, 14), (0, 3, 6, 8, 11, 14), tuple(range(0, 16, 2)))


class Key(NamedTuple):
    """One note. Its pitch is a MIDI number."""

    start: float
    seconds: float
    pitch: int
    force: float


def rhythm(dice: Dice) -> list[int]:
    """The sixteenths of two bars."""
    if dice.chance(0.4):
        steps = list(dice.pick(RHYTHMS))
    else:
        busy = dice.between(0.1, 0.8)
        steps = [step for step in range(16) if dice.chance(busy * (1.4 if step % 2 == 0 else 0.6))] or [0]
    return steps + [step + 16 for step in steps if step < 8 or dice.chance(0.85)]


def riff(tempo: float, root: int, chord: tuple[int, ...], dice: Dice) -> list[Key]:
    """Two bars that repeat, on roots that may change."""
    steps, sixteenth = rhythm(dice), 15 / tempo
    restless = dice.pick([0, 0, 0.3, 1])
    degrees = [dice.pick(SCALE) if dice.chance(restless) else 0 for _ in steps]
    roots = [root + (dice.pick(SCALE[:-2]) if dice.chance(0.8) else 0) for _ in range(4)]
    lasting = dice.pick([8, 16, 16, 32])
    gate, longest = dice.pick([1, 1, dice.between(0.35, 1)]), dice.pick([1, 2, 4, 32, 32])
    forces = [dice.gain(-5, 0) if restless else 1 for _ in steps]
    keys = []
    for first in range(0, int(CLIP_SECONDS / sixteenth), 32):
        for step, end, degree, force in zip(steps, [*steps[1:], steps[0] + 32], degrees, forces, strict=True):
            start, seconds = (first + step) * sixteenth, gate * min(end - step, longest) * sixteenth
            pitch = roots[(first + step) // lasting % len(roots)] + degree
            keys += [Key(start, seconds, pitch + above, force) for above in chord if start < CLIP_SECONDS]
    return keys


def with_rests(keys: list[Key], tempo: float, dice: Dice) -> list[Key]:
    """The last beats of each bar, or of each second bar, are silent."""
    beat = 60 / tempo
    period = beat * dice.pick([4, 8])
    playing = period - beat * dice.pick([0.5, 1, 2])
    rooms = (playing - (key.start + 1e-6) % period for key in keys)
    kept = [
        key._replace(seconds=min(key.seconds, room))
        for key, room in zip(keys, rooms, strict=True)
        if room > 0.05
    ]
    return kept or keys


def chords(tempo: float, dice: Dice) -> list[Key]:
    """Pads, or a drone that never changes."""
    root, seconds = dice.whole(31, 76), dice.pick([4, 8, 60, 60]) * 60 / tempo
    keys = []
    for start in np.arange(0, CLIP_SECONDS, seconds).tolist():
        lowest = root + dice.pick(SCALE)
        chord = dice.pick([(0,), *CHORDS]) if root > 44 else dice.pick([(0,), (0,), (0, 7), (0, 12)])
        keys += [Key(start, min(seconds, CLIP_SECONDS - start), lowest + above, 1) for above in chord]
    return keys


def line(role: str, tempo: float, dice: Dice) -> list[Key]:
    if role == "bass":
        keys = riff(tempo, dice.whole(25, 42), (0,), dice)
        return with_rests(keys, tempo, dice) if dice.chance(0.3) else keys
    if role == "tune":
        return riff(tempo, dice.whole(45, 82), dice.pick(CHORDS) if dice.chance(0.4) else (0,), dice)
    return chords(tempo, dice)
