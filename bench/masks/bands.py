"""The engine's STFT at 44.1 kHz, summed into the bands of its `MaskBands`."""

import numpy as np
from scipy import fft, signal

from rendering.audio import CLIP_SAMPLES

WINDOW = 2048
HOP = WINDOW // 4
BINS = WINDOW // 2 + 1
PADDING = 8
FRAMES = -(-CLIP_SAMPLES // HOP) + 2 * PADDING
BANDS = 64
SINGLE_BINS = 14
GROUP_WIDTH = 0.04
TAPER = signal.get_window("hann", WINDOW).astype(np.float32)


def first_bins() -> np.ndarray:
    """A band takes whole groups of bins, by their centres."""
    edges = [0]
    while edges[-1] < BINS:
        edges.append(min(BINS, edges[-1] + 1 + int(edges[-1] * GROUP_WIDTH)))
    centres = np.convolve(edges, [0.5, 0.5], "valid")
    above = SINGLE_BINS + (BANDS - SINGLE_BINS) * np.log(centres / SINGLE_BINS) / np.log(BINS / SINGLE_BINS)
    bands = np.where(centres < SINGLE_BINS, centres, above).astype(int)
    return np.array(edges)[np.searchsorted(bands, range(BANDS))]


FIRST_BINS = first_bins()
WIDTHS = np.diff([*FIRST_BINS, BINS])
MEMBERS = np.repeat(np.eye(BANDS, dtype=np.float32), 2 * WIDTHS, axis=0)


def spectra(samples: np.ndarray) -> np.ndarray:
    """[FRAMES, 2 · BINS]: each bin's real and imaginary part."""
    padded = np.zeros((FRAMES - 1) * HOP + WINDOW, np.float32)
    padded[PADDING * HOP :][: len(samples)] = samples
    return fft.rfft(np.lib.stride_tricks.sliding_window_view(padded, WINDOW)[::HOP] * TAPER).view(np.float32)


def products(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    """[FRAMES, BANDS]: the inner product of two spectra in each band."""
    return (one * other) @ MEMBERS
