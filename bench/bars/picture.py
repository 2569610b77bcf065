"""What the network sees of the semitones. The engine's `Harmony` draws the same.

Each row compares sounds with their neighbours, so no key, instrument or level looks different from another.
"""

import numpy as np

from bars.semitones import COUNT

# The bass lies under this semitone, and the chords from this one on.
BASS_END = 32
CHORDS_START = 20

# A note stands out from the mean of so many semitones on each side.
PEAK_REACH = 3

# In steps of half a beat.
WIDTHS = (1, 2, 4, 8)
LAGS = (2, 4, 6, 8, 16)
KEY_REACH = 16
LEVEL_REACH = 8
CHORD_STEPS = 4

# Semitones above the bass at which the coming chord may have a note, and at which the last bass may lie.
CHORD_NOTES = (0, 3, 4, 5, 7)
BASS_MOVES = (2, 5, 7)
REGISTERS = (0, 16, 40, COUNT)

ROWS = 3 * (len(WIDTHS) + len(LAGS) + 1) + len(CHORD_NOTES) + len(BASS_MOVES) + 2 + 2 * (len(REGISTERS) - 1)
INPUTS = 2 * ROWS


def sums(values: np.ndarray, first: int, end: int) -> np.ndarray:
    """For each row, the sum of those from `first` to before `end` rows on."""
    totals = np.concatenate([0 * values[:1], values.cumsum(0)])
    rows = np.arange(len(values))
    return totals[(rows + end).clip(0, len(values))] - totals[(rows + first).clip(0, len(values))]


def means(values: np.ndarray, reach: int) -> np.ndarray:
    counts = sums(np.ones(len(values)), -reach, reach + 1)
    return (sums(values, -reach, reach + 1).T / counts).T


def unit(vectors: np.ndarray) -> np.ndarray:
    return vectors / np.sqrt((vectors**2).sum(1, keepdims=True) + 1e-3)


def likeness(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    return (unit(one) * unit(other)).sum(1)


def distance(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    return np.sqrt(1.01 - likeness(one, other)) - 0.5


def folded(notes: np.ndarray, first: int, end: int) -> np.ndarray:
    """The sum over the octaves, less its mean."""
    chroma = notes[:, first:end] @ (np.arange(first, end)[:, None] % 12 == np.arange(12))
    return chroma - chroma.mean(1, keepdims=True)


def draw(powers: np.ndarray) -> np.ndarray:
    """From [steps, COUNT] to [beats, INPUTS]."""
    powers = powers.astype(float)
    loudness = means(powers.sum(1), KEY_REACH)[:, None] + 1e-20
    levels = (powers / loudness + 1e-6) ** 0.3
    notes = (levels - means(levels.T, PEAK_REACH).T).clip(0)
    bass, chords = folded(notes, 0, BASS_END), folded(notes, CHORDS_START, COUNT)
    rows = []
    for view in bass, chords, notes:
        rows += [distance(sums(view, -width, 0), sums(view, 0, width)) for width in WIDTHS]
        rows += [distance(sums(view, -lag, 1 - lag), view) for lag in LAGS]
        rows.append(likeness(view, sums(view, -KEY_REACH, KEY_REACH + 1)))
    coming, last_bass = sums(chords, 0, CHORD_STEPS), sums(bass, -CHORD_STEPS, 0)
    rows += [likeness(np.roll(bass, note, 1), coming) for note in CHORD_NOTES]
    rows += [likeness(np.roll(bass, move, 1), last_bass) for move in BASS_MOVES]
    rows.append(likeness(bass, sums(chords, -CHORD_STEPS, 0)))
    weights = notes[:, :BASS_END] ** 2 + 1e-6
    pitch = weights @ np.arange(BASS_END) / weights.sum(1) / 12
    rows.append(pitch - means(pitch, LEVEL_REACH))
    for first, end in zip(REGISTERS, REGISTERS[1:], strict=False):
        whole = levels[:, first:end].sum(1)
        rows += [np.log(whole) - means(np.log(whole), LEVEL_REACH), 4 * notes[:, first:end].sum(1) / whole]
    return np.array(rows, np.float32).T.reshape(-1, INPUTS)
