"""Plays a part at a tempo that wanders, and spoils it as a transcription would."""

from typing import NamedTuple

import numpy as np

from beats.network import FIRST_COUNT
from beats.parts import EARLY, Part, Repertoire
from beats.picture import LEAD_SECONDS, ROWS, SLICES_PER_SECOND, draw, row_of
from training.dice import Dice

FRAMES = 400
BEATS = 80

# A drummer lies about this far from the metronome.
SPREAD_SECONDS = 0.024

MISTAKEN = [
    (row_of(played), row_of(heard), chance)
    for played, heard, chance in [
        ("hihat-pedal", "hihat", 0.6),
        ("hihat-open", "hihat", 0.15),
        ("cymbal-ride", "hihat", 0.2),
        ("hihat", "cymbal-ride", 0.08),
        ("hihat", "hihat-pedal", 0.08),
        ("hihat", "hihat-open", 0.08),
        ("cymbal-ride", "cymbal-crash", 0.1),
        ("cymbal-crash", "cymbal-ride", 0.15),
        ("tom", "kick", 0.08),
        ("tom", "snare", 0.08),
        ("snare", "tom", 0.04),
    ]
]


class Clip(NamedTuple):
    """`beat` and `scored` are [frames, 2], for the slices. `count` is the nearest beat's output."""

    picture: np.ndarray
    beat: np.ndarray
    count: np.ndarray
    scored: np.ndarray


def beat_times(tempo: float, dice: Dice) -> np.ndarray:
    """Seconds of the beats from -1 on."""
    numbers = np.arange(BEATS)
    wander = dice.pick([0, dice.between(0, 0.06)]) * np.sin(
        numbers / dice.between(3, 15) + dice.between(0, 7)
    )
    periods = 60 / tempo * (1 + wander)
    if dice.chance(0.08):
        periods[4 * dice.whole(2, 5) + 1 :] *= dice.log_between(0.68, 1.45)
    return np.cumsum(periods) - periods


def excerpt(part: Part, dice: Dice) -> np.ndarray:
    """Most recordings begin at a bar line, some with a pickup, and some anywhere."""
    bar = 0 if dice.chance(0.3) else dice.whole(0, max(0, part.bars - 6))
    notes = part.between(bar * part.metre, bar * part.metre + BEATS - 2, 0)
    beats = notes[:, 0] + EARLY
    kept = beats >= (dice.between(0, part.metre) if bar and dice.chance(0.55) else 0)
    if dice.chance(0.12):
        rest = dice.whole(1, 5) * part.metre + dice.pick([0, 0.3, 0.3, 2])
        kept &= (beats < rest) | (beats >= (rest // part.metre + dice.whole(1, 2)) * part.metre)
    if dice.chance(0.2):
        kept &= beats < dice.between(4, 24)
    return notes[kept]


def misheard(hits: np.ndarray, dice: Dice) -> np.ndarray:
    random, count = dice.numpy, len(hits)
    seconds, rows, forces = hits[:, 0], hits[:, 1].astype(int), hits[:, 2]
    kept = forces * np.exp(random.normal(0, 0.25, count)) > dice.between(0.05, 0.33)
    kept &= random.random(count) > dice.pick([0, 0.02, 0.1])
    for row in range(len(ROWS)):
        if dice.chance(0.02 if row < 2 else 0.1):
            kept &= (rows != row) | (random.random(count) < dice.between(0, 0.6))
    for played, heard, chance in MISTAKEN:
        if dice.chance(chance):
            rows = np.where((rows == played) & (random.random(count) < dice.between(0.1, 1.6)), heard, rows)
    forces = forces ** dice.log_between(0.5, 1.5) * np.exp(random.normal(0, dice.between(0.02, 0.2), count))
    for row in np.unique(rows):
        strong = dice.between(0.75, 1.05) if row < 2 else dice.between(0.35, 1.05)
        if dice.chance(0.8):
            forces[rows == row] *= strong / forces[rows == row].max()
    # A score may have no velocities.
    forces = np.full(count, 0.8) if dice.chance(0.04) else forces.clip(0.02, 1)
    seconds = seconds + random.normal(0, dice.pick([0.001, 0.003, 0.01]), count)
    heard_hits = np.c_[seconds, rows, forces][kept]
    false = heard_hits[random.random(len(heard_hits)) < dice.pick([0, 0.02, 0.08])] * (1, 0, 0.6)
    false[:, 1] = random.integers(len(ROWS), size=len(false))
    false[::3, 0] += random.uniform(0, 0.5, len(false[::3]))
    return np.vstack([heard_hits, false])


def clip(repertoire: Repertoire, dice: Dice) -> Clip:
    hits = np.zeros((0, 3))
    while len(hits) < 6:
        part = repertoire.pick(dice)
        times, hits = beat_times(part.tempo, dice), excerpt(part, dice)
        hits[:, 0] = np.interp(hits[:, 0] + 1, np.arange(BEATS), times)
        hits = misheard(hits, dice)
    shift = LEAD_SECONDS - hits[:, 0].min()
    hits[:, 0] += shift
    slices = np.arange(2 * FRAMES) / SLICES_PER_SECOND
    nearest = np.interp(slices, times + shift, np.arange(BEATS)).round().astype(int)
    beat = np.exp(-0.5 * ((slices - shift - times[nearest]) / SPREAD_SECONDS) ** 2)
    scored = (slices > LEAD_SECONDS - 0.1) & (slices < hits[:, 0].max() + 0.1)
    return Clip(
        draw(hits, FRAMES),
        beat.astype(np.float32).reshape(-1, 2),
        FIRST_COUNT[part.metre] + (nearest[::2] - 1) % part.metre,
        scored.astype(np.float32).reshape(-1, 2),
    )
