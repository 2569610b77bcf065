"""What a room, a microphone and an engineer do to a sound."""

import numpy as np
from scipy import ndimage, signal

from rendering import audio
from rendering.spectra import RATE
from training.dice import Dice


def made_up_room(seconds: float, dice: Dice) -> np.ndarray:
    """Noise that dies away, sooner in the treble."""
    time = audio.clock(seconds)
    low = audio.filtered(dice.noise(len(time)), high=dice.log_between(1500, 9000), order=dice.whole(1, 2))
    high = dice.noise(len(time)) * audio.decay(time, seconds / 7 * dice.between(0.2, 0.8))
    return (low * audio.decay(time, seconds / 7) + high * dice.gain(-30, -3)) * (
        time > dice.between(0.002, 0.03)
    )


def in_room(samples: np.ndarray, rooms: list[np.ndarray], dice: Dice) -> np.ndarray:
    """Several rows of samples play in one room."""
    hall = dice.chance(0.08)
    if hall or dice.chance(0.5):
        response = made_up_room(dice.between(1.2, 2.8) if hall else dice.log_between(0.15, 2), dice)
    else:
        response = audio.retuned(dice.pick(rooms), dice.around(0, 3))
        response = response * audio.decay(audio.times(len(response)), dice.log_between(0.1, 3))
    response = np.array(response / np.linalg.norm(response), ndmin=samples.ndim)
    wet = signal.oaconvolve(samples, response, axes=-1)[..., : samples.shape[-1]]
    # A real room's response can be far from flat, so its level is measured.
    level = dice.gain(-6, 4) if hall or dice.chance(0.2) else dice.gain(-24, -6)
    return samples + np.float32(level * audio.rms(samples.ravel()) / audio.rms(wet.ravel())) * wet


def compressed(samples: np.ndarray, dice: Dice) -> np.ndarray:
    block = RATE // 1000 + 1
    peaks = np.abs(np.pad(samples, (0, -len(samples) % block))).reshape(-1, block).max(1)
    keep = np.exp(-1 / dice.log_between(30, 300))
    ages = np.arange(len(peaks)) * np.log(keep)
    held = np.exp(np.maximum.accumulate(np.log(peaks + 1e-9) - ages) + ages)
    attack = np.exp(-1 / dice.log_between(0.5, 20))
    level = signal.lfilter([1 - attack], [1, -attack], ndimage.maximum_filter1d(held, 3))
    gains = np.maximum(level / (peaks.max() * dice.gain(-26, -8) + 1e-9), 1) ** -dice.between(0.4, 0.85)
    return samples * np.interp(np.arange(len(samples)) / block, range(len(gains)), gains).astype(np.float32)


def overdriven(samples: np.ndarray, drive: float, dice: Dice) -> np.ndarray:
    driven = audio.unit(samples) * np.float32(drive)
    return np.tanh(driven) if dice.chance(0.65) else driven.clip(-1, 1)


def amplified(samples: np.ndarray, dice: Dice) -> np.ndarray:
    """A guitar amplifier and its loudspeaker."""
    driven = overdriven(
        audio.filtered(samples, dice.log_between(60, 400), order=1), dice.log_between(4, 80), dice
    )
    return audio.filtered(driven, 70, dice.log_between(3000, 9000))


def recorded(samples: np.ndarray, rooms: list[np.ndarray], dice: Dice) -> np.ndarray:
    """Drums as they end up on a record, or on a phone."""
    phone = dice.chance(0.05)
    if phone or dice.chance(0.65):
        samples = in_room(samples, rooms, dice)
    if dice.chance(0.35):
        samples = compressed(samples, dice)
    if phone:
        samples = audio.filtered(samples, dice.log_between(100, 350), dice.log_between(4000, 14000))
    if dice.chance(0.7 if phone else 0.14):
        samples = overdriven(samples, dice.log_between(1.2, 10), dice)
    samples = audio.unit(samples)
    if dice.chance(0.03):
        samples[[dice.whole(0, len(samples) - 1) for _ in range(dice.whole(1, 6))]] += dice.gain(-20, 6)
    return samples + np.float32(dice.between(-0.3, 0.3) if dice.chance(0.02) else 0)


def finished(samples: np.ndarray, rooms: list[np.ndarray], dice: Dice, amplifier: float = 0) -> np.ndarray:
    """An instrument, which has this chance of an amplifier."""
    if dice.chance(amplifier):
        samples = amplified(samples, dice)
    return in_room(samples, rooms, dice) if dice.chance(0.45) else samples
