"""The swells of noise that lead from one part of a dance track to the next. They are no cymbals."""

import numpy as np
from scipy import signal

from rendering import audio
from rendering.spectra import RATE
from training.dice import Dice

WINDOW = 1024


def swell(seconds: float, tempo: float, dice: Dice) -> np.ndarray:
    """Noise through a filter that moves. It never starts with a stroke."""
    hertz, times, cells = signal.stft(dice.noise(int(seconds * RATE)), RATE, nperseg=WINDOW)
    share = (times / times[-1]).astype(np.float32)
    low, high = np.log2(dice.log_between(100, 2000)), np.log2(dice.log_between(3000, 16000))
    rising = dice.chance(0.65)
    centre = low + (high - low) * (share if rising else 1 - share)
    above = np.log2(hertz + 20)[:, None].astype(np.float32) - centre
    width = dice.log_between(0.1, 1.5)
    away = dice.pick([np.abs(above), np.maximum(above, 0), np.maximum(-above, 0)])
    response = 1 / (1 + (away / width) ** 2) + dice.pick([0, 2]) * np.exp(-np.abs(above) * 8)
    rise = dice.between(0.6, 1) if rising else dice.between(0.1, 0.5)
    level = np.minimum(share / rise, (1.001 - share) / (1.001 - rise)) ** dice.between(0.7, 3)
    if dice.chance(0.3):
        level *= 1 - dice.between(0.2, 0.5) * np.cos(2 * np.pi * tempo / 60 * dice.pick([1, 2, 4]) * times)
    return audio.unit(signal.istft(cells * response * level, RATE, nperseg=WINDOW)[1])


def part(tempo: float, dice: Dice) -> np.ndarray:
    track, beat = audio.silence(), 60 / tempo
    start = -beat * dice.whole(0, 2)
    while start < audio.CLIP_SECONDS:
        seconds = min(beat * dice.pick([4, 4, 8, 16]), audio.CLIP_SECONDS)
        audio.add(track, swell(seconds, tempo, dice), start, dice.gain(-6, 0))
        start += seconds + beat * dice.pick([0, 0, 4])
    return track
