"""From samples to band powers, as the engine's `FrontEnd.BANDS` and `FineBands` make them.

One frame is a column of ROWS powers: fine bands through the long window, the same through the short
one, and the NMFD's coarse bands. Powers of unrelated sounds add, so clips are mixed in this form.
"""

from functools import cache

import numpy as np
from scipy import fft, signal

RATE = 44100
HOP = 441
LEAD = 16
LONG_WINDOW = 1536
SHORT_WINDOW = 768
FINE_BANDS = 80
COARSE_BANDS = 50
ROWS = 2 * FINE_BANDS + COARSE_BANDS
COARSE = slice(2 * FINE_BANDS, ROWS)
COARSE_EXPONENT = 0.3
TEMPLATE_LAGS = 20


def edges(bands: int, knee: float) -> np.ndarray:
    """From 30 Hz to 16 kHz: about equally wide below the knee, and logarithmic above it."""
    return np.geomspace(30 + knee, 16000 + knee, bands + 1) - knee


FINE_EDGES = edges(FINE_BANDS, 300)
COARSE_EDGES = edges(COARSE_BANDS, 220)
LOWS = np.r_[FINE_EDGES[:-1], FINE_EDGES[:-1], COARSE_EDGES[:-1]]
HIGHS = np.r_[FINE_EDGES[1:], FINE_EDGES[1:], COARSE_EDGES[1:]]
HERTZ = (LOWS + HIGHS) / 2


def filterbank(band_edges: np.ndarray, size: int) -> np.ndarray:
    """[bins, bands]: the share of each bin that lies in each band, in bins of a 2048-point FFT."""
    places = band_edges * size / RATE + 0.5
    bins = np.arange(int(places[-1]) + 1)[:, None]
    shares = np.minimum(places[1:], bins + 1) - np.maximum(places[:-1], bins)
    return (shares.clip(0) * 2048 / size).astype(np.float32)


@cache
def analysis(window: int) -> tuple[np.ndarray, int, np.ndarray]:
    size = 1 << (window - 1).bit_length()
    scales = [FINE_EDGES, COARSE_EDGES] if window == LONG_WINDOW else [FINE_EDGES]
    taper = (signal.get_window("hann", window) * 4 / window).astype(np.float32)
    return taper, size, np.hstack([filterbank(scale, size) for scale in scales])


def through(window: int, samples: np.ndarray, frames: int, lead: int) -> np.ndarray:
    taper, size, bank = analysis(window)
    padded = np.zeros((frames - 1) * HOP + window, np.float32)
    inside = padded[lead * HOP + window // 2 :]
    inside[: len(samples)] = samples[: len(inside)]
    stretches = np.lib.stride_tricks.sliding_window_view(padded, window)[::HOP]
    spectrum = fft.rfft(stretches * taper, size)[:, : len(bank)]
    return bank.T @ (spectrum.real**2 + spectrum.imag**2).T


def band_powers(samples: np.ndarray, frames: int | None = None) -> np.ndarray:
    """[ROWS, frames]. Frame LEAD is centred on the first sample."""
    frames = frames or len(samples) // HOP + LEAD + 1
    long, short = (through(window, samples, frames, LEAD) for window in (LONG_WINDOW, SHORT_WINDOW))
    return np.vstack([long[:FINE_BANDS], short, long[FINE_BANDS:]])


def template(sound: np.ndarray) -> np.ndarray:
    """[COARSE_BANDS, TEMPLATE_LAGS], as a kit holds a sound."""
    powers = through(LONG_WINDOW, sound, TEMPLATE_LAGS, 1)[FINE_BANDS:]
    return (powers / powers.max()) ** COARSE_EXPONENT
