"""Made-up drums, which fill the gaps between the few recorded ones."""

from collections.abc import Callable

import numpy as np

from rendering.audio import clock, decay, faded, filtered, unit
from rendering.spectra import RATE
from training.dice import Dice


def falling_tone(hertz: float, rise: float, fall_seconds: float, ring_seconds: float) -> np.ndarray:
    """A sine that starts higher by the share `rise`, as a struck head does."""
    time = clock(min(3, 7 * ring_seconds))
    cycles = hertz * (time + rise * fall_seconds * (1 - decay(time, fall_seconds)))
    return faded(np.sin(2 * np.pi * cycles) * decay(time, ring_seconds), 3, 0.05)


def burst(dice: Dice, length: int, low: float, high: float, ring_seconds: float) -> np.ndarray:
    time = np.arange(length, dtype=np.float32) / RATE
    return unit(filtered(dice.noise(length), low, high, dice.whole(1, 2)) * decay(time, ring_seconds))


def modes(dice: Dice, pitches: list[float], ring_seconds: float, length: int) -> np.ndarray:
    time = np.arange(length, dtype=np.float32) / RATE
    rings = (decay(time, ring_seconds * dice.log_between(0.4, 1.3)) * dice.gain(-10, 0) for _ in pitches)
    return unit(
        np.sum([np.sin(2 * np.pi * f * time) * ring for f, ring in zip(pitches, rings, strict=True)], 0)
    )


def kick(dice: Dice) -> np.ndarray:
    rise, fall = dice.log_between(0.6, 6), dice.log_between(0.006, 0.04)
    body = falling_tone(dice.log_between(38, 75), rise, fall, dice.log_between(0.04, 0.8))
    body = unit(np.tanh(dice.log_between(0.3, 4) * body))
    click = burst(dice, len(body), 500, dice.log_between(1500, 12000), dice.log_between(0.001, 0.01))
    return body + click * dice.gain(-50, -6)


def tom(dice: Dice, low: float, high: float) -> np.ndarray:
    hertz, ring = dice.log_between(low, high), dice.log_between(0.07, 0.4)
    body = falling_tone(hertz, dice.between(0.05, 0.5), dice.log_between(0.03, 0.2), ring)
    overtones = modes(dice, [hertz * dice.between(1.4, 4) for _ in range(4)], ring / 2, len(body))
    stick = burst(dice, len(body), 200, dice.log_between(1000, 8000), dice.log_between(0.004, 0.05))
    return body + overtones * dice.gain(-35, -6) + stick * dice.gain(-35, -6)


def snare(dice: Dice) -> np.ndarray:
    hertz, length = dice.log_between(140, 330), RATE * 2 // 3
    shell = modes(dice, [hertz, hertz * dice.between(1.4, 2)], dice.log_between(0.02, 0.1), length)
    low, high = dice.log_between(200, 2500), dice.log_between(4000, 16000)
    return shell + burst(dice, length, low, high, dice.log_between(0.025, 0.13)) * dice.gain(-12, 6)


def metal(dice: Dice, seconds: float, low: float, ring_seconds: float) -> np.ndarray:
    """Noise with many narrow resonances."""
    length = 1 << int(seconds * RATE).bit_length()
    spectrum = np.fft.rfft(dice.noise(length))
    resonances = np.exp(dice.between(0.3, 1.3) * dice.noise(1024))
    ringing = np.fft.irfft(spectrum * np.interp(np.linspace(0, 1023, len(spectrum)), range(1024), resonances))
    time = clock(seconds)
    return unit(filtered(ringing[: len(time)], low, 19000, dice.whole(1, 3)) * decay(time, ring_seconds))


def hihat(dice: Dice, shortest: float, longest: float) -> np.ndarray:
    ring = dice.log_between(shortest, longest)
    return metal(dice, 7 * ring, dice.log_between(2500, 9000), ring)


def ride(dice: Dice) -> np.ndarray:
    wash = metal(dice, 2.9, dice.log_between(400, 4000), dice.log_between(0.5, 1.5))
    stick = burst(dice, len(wash), dice.log_between(2500, 7000), 18000, dice.log_between(0.01, 0.12))
    return faded(wash + stick * dice.gain(-4, 12), 3, 1)


def clap(dice: Dice) -> np.ndarray:
    time = clock(0.5)
    starts = np.cumsum([0, *(dice.between(0.005, 0.013) for _ in range(dice.whole(1, 3)))])
    rings = [dice.log_between(0.002, 0.005)] * (len(starts) - 1) + [dice.log_between(0.015, 0.08)]
    hands = sum((time >= at) * decay(np.abs(time - at), ring) for at, ring in zip(starts, rings, strict=True))
    low = dice.log_between(550, 1400)
    return filtered(dice.noise(len(time)), low, low * dice.log_between(2, 7), dice.whole(1, 2)) * hands


def side_stick(dice: Dice) -> np.ndarray:
    pitches = np.cumprod(
        [dice.log_between(350, 800), *(dice.between(1.3, 2.6) for _ in range(dice.whole(1, 3)))]
    )
    wood = modes(dice, list(pitches), dice.log_between(0.006, 0.03), RATE // 5)
    return wood + burst(dice, len(wood), 300, 18000, dice.log_between(0.001, 0.008)) * dice.gain(-16, 2)


def cowbell(dice: Dice) -> np.ndarray:
    hertz = dice.log_between(350, 900)
    pitches = [
        hertz,
        hertz * dice.between(1.2, 1.6),
        *(hertz * dice.log_between(1.7, 10) for _ in range(dice.whole(3, 12))),
    ]
    bell = unit(np.tanh(dice.log_between(0.3, 3) * modes(dice, pitches, dice.log_between(0.025, 0.16), RATE)))
    return bell + burst(dice, len(bell), 1000, 12000, dice.log_between(0.002, 0.012)) * dice.gain(-25, -3)


# For each label, how often it is made up, and how.
MAKERS: dict[str, tuple[float, Callable[[Dice], np.ndarray]]] = {
    "kick": (0.15, kick),
    "snare": (0.08, snare),
    "tom-low": (0.15, lambda dice: tom(dice, 70, 125)),
    "tom-high": (0.15, lambda dice: tom(dice, 115, 260)),
    "hihat": (0.08, lambda dice: hihat(dice, 0.008, 0.05)),
    "hihat-open": (0.06, lambda dice: hihat(dice, 0.08, 0.3)),
    "cymbal-ride": (0.06, ride),
    "clap": (0.25, clap),
    "side-stick": (0.25, side_stick),
    "cowbell": (0.3, cowbell),
}
