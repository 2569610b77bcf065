"""Random gains of power, across frequency and time."""

import numpy as np

from training.dice import Dice


def equaliser(hertz: np.ndarray, dice: Dice, decibels: float, tilt: float = 0) -> np.ndarray:
    """A few bells, and a tilt around so many decibels an octave."""
    octaves = np.log2(hertz / 1000).astype(np.float32)
    curve = octaves * dice.around(tilt, decibels / 4)
    for _ in range(3):
        curve += dice.around(0, decibels) * np.exp(
            -(((octaves - dice.between(-5, 4)) / dice.between(0.3, 2)) ** 2)
        )
    return 10 ** (curve / 10)


def presence(hertz: np.ndarray, dice: Dice) -> np.ndarray:
    """Engineers make voices and guitars far brighter than a sound font plays them, and so bury the hi-hat."""
    octaves = np.log2(hertz / 1000).astype(np.float32)
    return 10 ** (octaves.clip(0, 3) * dice.pick([0, dice.between(0, 4.5)]) / 10)


def band_limit(hertz: np.ndarray, dice: Dice) -> np.ndarray:
    """A low sample rate, a lossy codec or a small microphone."""
    gains = np.ones(hertz.shape)
    if dice.chance(0.3):
        corner = dice.weighted({4000: 0.4, 8000: 1, 11025: 5, dice.between(6000, 15000): 2})
        gains /= 1 + (hertz.astype(float) / corner) ** dice.pick([6, 80, 80])
    if dice.chance(0.1):
        gains /= 1 + (dice.log_between(40, 220) / hertz) ** dice.pick([4, 8])
    return gains.astype(np.float32)


def fader(length: int, dice: Dice, lowest_decibels: float, frame: int = 1) -> np.ndarray:
    """Gains that step or slide down to one side. So many of them make a `frame`."""
    places = np.arange(length, dtype=np.float32)
    slide = np.clip((places - dice.between(0, length)) / (frame * dice.log_between(2, 300)), 0, 1)
    return 10 ** (lowest_decibels / 10 * (slide if dice.chance(0.5) else 1 - slide))
