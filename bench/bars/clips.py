"""Mixes a band with drums and voices that say nothing of its bars, so that only the harmony can."""

from typing import NamedTuple

import numpy as np

from bars import picture, semitones
from bars.excerpts import BEATS
from bars.parts import Parts
from beats.network import FIRST_COUNT
from training.dice import Dice

CLIP_BEATS = BEATS - 4
STEPS = 2 * CLIP_BEATS

# Of drums alone, the network must learn to say nothing.
DRUMS_ALONE = 0.08


class Clip(NamedTuple):
    picture: np.ndarray
    count: np.ndarray


def anywhere(part: np.ndarray, dice: Dice) -> np.ndarray:
    return np.roll(part, 2 * dice.whole(0, BEATS), 0)[:STEPS]


def retuned(powers: np.ndarray, shift: float) -> np.ndarray:
    places = np.arange(semitones.COUNT)
    return powers @ (1 - np.abs(places[:, None] + shift - places)).clip(0)


def equalised(powers: np.ndarray, dice: Dice) -> np.ndarray:
    knots = np.linspace(0, semitones.COUNT, 6)
    return powers * 10 ** (np.interp(np.arange(semitones.COUNT), knots, dice.numpy.normal(0, 5, 6)) / 10)


def power(low: float, high: float, dice: Dice) -> float:
    return dice.gain(low, high) ** 2


def clip(parts: Parts, dice: Dice) -> Clip:
    band, first = dice.pick(parts.bands), dice.whole(0, BEATS - CLIP_BEATS)
    music = (band.low * power(-10, 6, dice) + band.high * power(-10, 3, dice))[2 * first :][:STEPS]
    mix = retuned(music, dice.whole(-2, 2) + dice.around(0, 0.25)) * (not dice.chance(DRUMS_ALONE))
    if dice.chance(0.9):
        mix = mix + retuned(anywhere(dice.pick(parts.drums), dice), dice.around(0, 2)) * power(-14, 6, dice)
    for _ in range(dice.pick([0, 1, 1, 2])):
        mix = mix + retuned(anywhere(dice.pick(parts.voices), dice), dice.around(0, 3)) * power(-14, 2, dice)
    if dice.chance(0.3):
        mix = mix + np.roll(mix, 1, 0) * power(-16, -5, dice)
    # Real players and rooms never make the same sound twice, as samples do.
    mix = mix + equalised(np.full(mix.shape, power(-50, -22, dice)), dice)
    mix = mix * np.exp(dice.numpy.normal(0, dice.between(0.1, 0.8), mix.shape))
    counts = FIRST_COUNT[band.metre] + (first + np.arange(CLIP_BEATS)) % band.metre
    return Clip(picture.draw(equalised(mix, dice)), counts)
