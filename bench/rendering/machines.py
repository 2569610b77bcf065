"""The voices of analogue drum machines, whose snares are nearly toms and whose cymbals are nearly hi-hats."""

from collections.abc import Callable

import numpy as np

from rendering import synthesis
from rendering.audio import clock, decay, faded, filtered, layered, unit
from rendering.spectra import RATE
from rendering.synthesis import burst, falling_tone
from training.dice import Dice


def kick(dice: Dice) -> np.ndarray:
    rise, fall = dice.log_between(1, 6), dice.log_between(0.01, 0.06)
    body = falling_tone(dice.log_between(40, 80), rise, fall, dice.log_between(0.04, 0.3))
    click = burst(dice, len(body), 300, dice.log_between(1500, 9000), dice.log_between(0.002, 0.015))
    return unit(np.tanh(dice.log_between(0.3, 3) * body)) + click * dice.gain(-45, -10)


def tuned_kicks(dice: Dice) -> list[np.ndarray]:
    """A long kick at several pitches. Unlike a bass, it dies away."""
    hertz, rise, fall = dice.log_between(36, 55), dice.log_between(0.8, 5), dice.log_between(0.008, 0.04)
    ring, drive = dice.log_between(0.2, 0.7), dice.log_between(0.3, 1.5)
    pitches = (hertz * 2 ** (dice.pick([0, 0, 3, 5, 7]) / 12) for _ in range(4))
    return [unit(np.tanh(drive * falling_tone(each, rise, fall, ring))) for each in pitches]


def snare(dice: Dice) -> np.ndarray:
    """A tom with a short ring, and a hiss that outlasts the stick."""
    hertz, rise = dice.log_between(115, 280), dice.log_between(0.1, 2)
    fall, ring = dice.log_between(0.005, 0.05), dice.log_between(0.025, 0.1)
    upper = falling_tone(hertz * dice.between(1.4, 2), rise, fall, ring * 0.7) * dice.gain(-30, -3)
    low, high = dice.log_between(200, 2500), dice.log_between(2800, 14000)
    wires = burst(dice, RATE, low, high, dice.log_between(0.035, 0.16)) * dice.gain(-22, -2)
    return layered(layered(falling_tone(hertz, rise, fall, ring), upper), wires)


def tom(dice: Dice, low: float, high: float) -> np.ndarray:
    rise, fall = dice.log_between(0.1, 1), dice.log_between(0.04, 0.3)
    body = falling_tone(dice.log_between(low, high), rise, fall, dice.log_between(0.08, 0.4))
    stick = burst(dice, len(body), 200, dice.log_between(1000, 6000), dice.log_between(0.003, 0.04))
    return body + stick * dice.gain(-45, -12)


def metal(dice: Dice, lowest: float, ring_seconds: float) -> np.ndarray:
    """Six square waves that share no pitch, or noise, through a high-pass filter."""
    time = clock(min(2.9, 7 * ring_seconds))
    squares = np.sum([np.sign(np.sin(2 * np.pi * dice.log_between(200, 900) * time)) for _ in range(6)], 0)
    source = dice.pick([0, 1]) * squares + dice.noise(len(time)) * dice.gain(-25, 0)
    bright = filtered(source, dice.log_between(lowest, 8000), dice.between(11000, 19000), dice.whole(1, 3))
    stick = 1 + dice.pick([0, dice.between(0, 3)]) * decay(time, dice.log_between(0.01, 0.1))
    return faded(bright * decay(time, ring_seconds) * stick, 3, 0.5)


MAKERS: dict[str, Callable[[Dice], np.ndarray]] = {
    "kick": kick,
    "snare": snare,
    "tom-low": lambda dice: tom(dice, 70, 125),
    "tom-high": lambda dice: tom(dice, 115, 240),
    "hihat": lambda dice: metal(dice, 3500, dice.log_between(0.008, 0.05)),
    "hihat-open": lambda dice: metal(dice, 3500, dice.log_between(0.06, 0.18)),
    "cymbal-ride": lambda dice: metal(dice, 1500, dice.log_between(0.22, 1)),
    "cymbal-crash": lambda dice: metal(dice, 800, dice.log_between(0.3, 1.2)),
    "clap": synthesis.clap,
    "side-stick": synthesis.side_stick,
    "cowbell": synthesis.cowbell,
}
