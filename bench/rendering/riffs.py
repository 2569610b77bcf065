"""Pitched notes with hard attacks, on the drums' own grid: what is most easily taken for a drum."""

import numpy as np

from rendering import audio, synthesis
from rendering.spectra import RATE
from training.dice import Dice


def plucked(hertz: float, dice: Dice) -> np.ndarray:
    """A string or a synthesiser, whose upper harmonics die first."""
    time, slope, dulling = audio.clock(1.5), dice.between(0.3, 1.8), dice.log_between(0.03, 1.5)
    ring, step = dice.log_between(0.12, 2), dice.pick([1, 1, 1, 2])
    note = np.zeros_like(time)
    for n in range(1, min(dice.whole(6, 50), int(9000 / hertz)) + 1, step):
        fading = audio.decay(time, ring / (1 + dulling * (n - 1)))
        note += np.sin(np.float32(2 * np.pi * hertz * n) * time) * fading * (dice.gain(-6, 0) / n**slope)
    return note


def first_note(
    samples: list[np.ndarray], recordings: list[np.ndarray], dice: Dice
) -> tuple[np.ndarray, bool]:
    """A note, and whether it is one that chords are strummed on."""
    kind = dice.weighted({"bass": 3, "string": 3, "sample": 2, "slice": 3})
    if kind == "bass":
        return plucked(dice.log_between(36, 90), dice), False
    if kind == "string":
        return plucked(dice.log_between(80, 260), dice), dice.chance(0.7)
    if kind == "sample":
        return audio.from_attack(dice.pick(samples)[: 2 * RATE]), False
    recording = dice.pick(recordings)
    start = dice.whole(0, len(recording) - RATE)
    return recording[start : start + RATE] * audio.decay(audio.clock(1), dice.log_between(0.1, 1)), False


def strummed(note: np.ndarray, dice: Dice) -> np.ndarray:
    chord, gap = np.zeros_like(note), dice.between(0.002, 0.014)
    for string, semitones in enumerate([0, 7, 12, dice.pick([15, 16]), 19, 24][: dice.whole(2, 6)]):
        audio.add(chord, audio.retuned(note, semitones), string * gap, dice.gain(-6, 0))
    return chord


def riff(tempo: float, samples: list[np.ndarray], recordings: list[np.ndarray], dice: Dice) -> np.ndarray:
    note, chords = first_note(samples, recordings, dice)
    note = audio.unit(note) * np.minimum(1, audio.times(len(note)) / dice.log_between(0.0005, 0.012))
    if dice.chance(0.7 if chords else 0.3):
        # The scrape of a pick, or the knock of a hammer.
        low = dice.log_between(400, 2500)
        scrape = synthesis.burst(
            dice, len(note), low, low * dice.between(2, 5), dice.log_between(0.002, 0.015)
        )
        note += scrape * dice.gain(-28, -6)
    notes = [audio.retuned(note, dice.whole(-5, 7)) for _ in range(dice.whole(1, 5))]
    notes = [strummed(each, dice) for each in notes] if chords else notes
    step, busy = (
        60 / tempo * dice.pick([0.25 if tempo < 130 else 0.5, 0.5, 0.5, 1]),
        dice.pick([1, dice.between(0.4, 1)]),
    )
    starts = [at for at in np.arange(0, audio.CLIP_SECONDS, step) if dice.chance(busy)]
    held, changes, late = dice.pick([0.6, 1, 1, 2]), dice.pick([0.2, 1]), dice.pick([0, 0.006])
    track, sound = audio.silence(), notes[0]
    for start, end in zip(starts, [*starts[1:], audio.CLIP_SECONDS], strict=False):
        sound = dice.pick(notes) if dice.chance(changes) else sound
        cut = audio.faded(sound, held * (end - start), dice.log_between(0.008, 0.05))
        audio.add(track, cut, start + dice.around(0, late), dice.gain(-6, 0))
    return track
