"""A clip as the picker keeps it: band powers, in half the room."""

import numpy as np

from rendering.spectra import FINE_BANDS, band_powers


def packed(powers: np.ndarray) -> np.ndarray:
    """Scaled so that a loud frame has a power of 1, in the upper half of each float32."""
    totals = powers[:FINE_BANDS].sum(0)
    loud = (
        (totals**2).sum() ** 0.5 / (totals > 1e-3 * totals.max()).sum() ** 0.5 if totals.max() > 1e-12 else 1
    )
    scaled = np.ascontiguousarray(powers / loud + 1e-14, np.float32)
    return (scaled.view(np.uint32) >> 16).astype(np.uint16)


def unpacked(halves: np.ndarray) -> np.ndarray:
    return (halves.astype(np.uint32) << 16).view(np.float32)


def powers(samples: np.ndarray) -> np.ndarray:
    return packed(band_powers(samples / np.float32(32768)))
