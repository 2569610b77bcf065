"""Plain electronic tones. With no noise and few partials, they look more like a drum than any instrument."""

import numpy as np

from picker import audio
from picker.dice import Dice
from picker.spectra import RATE

TABLE = 2048
BASS_RHYTHMS: list[list[float]] = [[0.5], [1], [0.5, 1, 1.5], [1, 2, 4]]


def cycle(dice: Dice) -> np.ndarray:
    """One period, of anything from a sine to a sawtooth."""
    harmonics = np.arange(1, 1 + dice.pick([1, 2, 3, 5, 10, 20]))[:: dice.pick([1, 1, 2]), None]
    angles = harmonics * np.arange(TABLE) * 2 * np.pi / TABLE
    return (np.sin(angles) / harmonics ** dice.between(0.8, 2.2)).sum(0).astype(np.float32)


def line(tempo: float, lowest_hertz: float, beats: list[float], dice: Dice) -> np.ndarray:
    """Notes one after another, each lasting one of these numbers of beats."""
    table, pitches = cycle(dice), [dice.whole(0, 12) for _ in range(dice.whole(1, 6))]
    attack, gate = dice.log_between(0.004, 0.08), dice.pick([1, 1, dice.between(0.5, 1)])
    decay, vibrato = dice.pick([100, dice.log_between(0.3, 3)]), dice.pick([0, 0, dice.between(0, 0.003)])
    samples, start = audio.silence(), 0.0
    while start < audio.CLIP_SECONDS:
        seconds = dice.pick(beats) * 60 / tempo
        time = audio.clock(min(gate * seconds, audio.CLIP_SECONDS)).astype(float)
        hertz = lowest_hertz * 2 ** (dice.pick(pitches) / 12)
        places = hertz * (time + vibrato * np.sin(35 * time) / 6) * TABLE
        envelope = np.minimum(1, np.minimum(time, time[::-1]) / attack) * audio.decay(time, decay)
        note = table[places.astype(int) % TABLE] * envelope.astype(np.float32)
        audio.add(samples, note, start, dice.gain(-3, 0))
        start += seconds
    return samples


def parts(tempo: float, dice: Dice) -> list[np.ndarray]:
    """Any of a bass, a tune and held notes."""
    kinds = [kind for kind in ("bass", "tune", "held") if dice.chance(0.7 if kind == "bass" else 0.3)]
    made = []
    for kind in kinds or ["held"]:
        if kind == "bass":
            beats = dice.pick(BASS_RHYTHMS)
            made.append(line(tempo, dice.log_between(33, 75), beats, dice))
        elif kind == "tune":
            made.append(line(tempo, dice.log_between(120, 500), [0.5, 0.5, 1, 2], dice))
        else:
            lowest = dice.log_between(60, RATE / 100)
            notes = [line(tempo, lowest, [dice.pick([4, 8, 40])], dice) for _ in range(dice.whole(1, 3))]
            made.append(sum(notes, audio.silence()))
    return made
