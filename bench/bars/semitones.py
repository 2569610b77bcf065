"""The power of each semitone in each half of a beat, as the engine's `Semitones` takes it."""

import numpy as np
from scipy import fft, signal

from rendering.spectra import RATE, filterbank

WINDOW = 8192

# From the E of a bass guitar to the B under 2 kHz, as MIDI notes.
LOWEST = 28
COUNT = 68

# A window is centred in its step, or so long after its start, where a short note still sounds.
LATEST_SECONDS = 0.12

BANK = filterbank(440 * 2 ** ((LOWEST - 69.5 + np.arange(COUNT + 1)) / 12), WINDOW)
TAPER = (signal.get_window("hann", WINDOW) * 4 / WINDOW).astype(np.float32)


def powers(samples: np.ndarray, beats: np.ndarray) -> np.ndarray:
    """[steps, COUNT], with two steps from each of the beats' seconds to the next."""
    edges = np.interp(np.arange(2 * len(beats) - 1) / 2, np.arange(len(beats)), beats)
    centres = edges[:-1] + np.minimum(np.diff(edges) / 2, LATEST_SECONDS)
    places = (centres * RATE).round().astype(int)[:, None] + np.arange(WINDOW) - WINDOW // 2
    inside = (places >= 0) & (places < len(samples))
    spectra = fft.rfft(samples[places.clip(0, len(samples) - 1)] * inside * TAPER)[:, : len(BANK)]
    return (spectra.real**2 + spectra.imag**2) @ BANK
