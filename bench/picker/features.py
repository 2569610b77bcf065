"""The picture that the network sees of a passage, as the engine's `Picture` makes it."""

import numpy as np

from rendering.labels import SLOTS
from rendering.spectra import FINE_BANDS

CHANNELS = 6

# The rows of the engine's `Evidence`: three for each slot, once for the built-in kit and once for a
# user's, and what is sustained.
EVIDENCE = 2 * 3 * len(SLOTS) + 1

# The picture reaches 80 dB under the loudest frame.
RANGE = 1e8


def loudest(powers: np.ndarray) -> float:
    return float(powers[:FINE_BANDS].sum(0).max())


def picture(powers: np.ndarray, reference: float) -> np.ndarray:
    """[FINE_BANDS, frames, CHANNELS], in units of 20 dB before each channel's own scale."""
    levels = np.log(powers[: 2 * FINE_BANDS] * np.float32(RANGE / reference) + 1)
    levels *= np.float32(0.5 / np.log(10))
    rises = np.zeros_like(levels)
    rises[:, 1:-1] = np.maximum(levels[:, 2:] - levels[:, :-2], 0) * 3
    long, short = levels[:FINE_BANDS], levels[FINE_BANDS:]
    channels = [
        long - 2,
        short - 2,
        rises[:FINE_BANDS],
        rises[FINE_BANDS:],
        (long - long.mean(1, keepdims=True)) * 2,
        np.maximum(short - short.max(1, keepdims=True), -1.5) * 2 + 2,
    ]
    return np.stack(channels, axis=-1)
