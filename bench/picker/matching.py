"""Counts the hits that were found, as a transcription is scored."""

import numpy as np


def pairs(real: np.ndarray, found: np.ndarray, tolerance: int) -> int:
    """The most pairs of these sorted frames in which no frame is used twice."""
    count, index = 0, 0
    for frame in real:
        while index < len(found) and found[index] < frame - tolerance:
            index += 1
        if index < len(found) and found[index] <= frame + tolerance:
            count, index = count + 1, index + 1
    return count


def matches(real: np.ndarray, found: np.ndarray, tolerance: int) -> np.ndarray:
    """For each voice, of two arrays of flags that are [frames, clips, voices]."""
    counts = np.zeros(real.shape[1:], int)
    for clip, voice in np.ndindex(counts.shape):
        counts[clip, voice] = pairs(
            np.flatnonzero(real[:, clip, voice]), np.flatnonzero(found[:, clip, voice]), tolerance
        )
    return counts.sum(0)
