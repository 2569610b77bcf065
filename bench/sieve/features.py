"""The picture that the sieve sees of a mixture, as the engine's `SievePicture` makes it."""

import numpy as np
import torch

WINDOW = 2048
HOP = WINDOW // 4
TAPER = torch.hann_window(WINDOW)
BANDS = 104
CHANNELS = 6

# Phases are read in so many bands, up to 5.4 kHz. A pitch is read in those of one or two bins.
PHASE_BANDS = 74
PITCH_BANDS = 38
HELD_FRAMES = 16


def edges() -> np.ndarray:
    """Single bins up to 540 Hz, and then bands that are 4% of their frequency wide."""
    result = [0]
    while len(result) <= BANDS:
        result.append(result[-1] + 1 + int(result[-1] * 0.04))
    return np.array(result)


EDGES = edges()
WIDTHS = np.diff(EDGES).astype(np.float32)
MEMBERS = np.repeat(np.eye(BANDS, dtype=np.float32), np.diff(EDGES), axis=0)

# What turns back the step in phase, from frame to frame, of a tone at each band's centre.
CENTRED = np.exp(-0.25j * np.pi * (EDGES[:-1] + EDGES[1:] - 1))[:PITCH_BANDS].astype(np.complex64)


def span(frames: int) -> int:
    return (frames - 1) * HOP + WINDOW


def spectra(samples: np.ndarray) -> np.ndarray:
    """[frames, bins], as far as the bands go. PyTorch's FFT is three times as fast as SciPy's."""
    return torch.fft.rfft(torch.from_numpy(samples).unfold(0, WINDOW, HOP) * TAPER).numpy()[:, : EDGES[-1]]


def products(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    """[frames, BANDS]: the inner product of two spectra in each band."""
    return np.add.reduceat(one.view(np.float32) * other.view(np.float32), 2 * EDGES[:-1], axis=1)


def held(levels: np.ndarray) -> np.ndarray:
    """What lasts for HELD_FRAMES, as the engine's `Sustain` finds it."""
    result, shifts = levels.copy(), 1 << np.arange(HELD_FRAMES.bit_length() - 1)
    for shift in shifts:
        result[:-shift] = np.minimum(result[:-shift], result[shift:])
    for shift in shifts:
        result[shift:] = np.maximum(result[shift:], result[:-shift])
    return result


def mean_direction(turns: np.ndarray, bands: int, floor: float) -> np.ndarray:
    """Of each band's bins, by their sizes. It has a length of 1 where they agree."""
    members = MEMBERS[: EDGES[bands], :bands]
    turns = turns[:, : len(members)]
    real, imaginary = (np.ascontiguousarray(part) @ members for part in (turns.real, turns.imag))
    return (real + 1j * imaginary) / (np.abs(turns) @ members + np.float32(floor))


def picture(mixture: np.ndarray) -> np.ndarray:
    """[BANDS, frames, CHANNELS] of some spectra.

    The channels are the level, in steps of 20 dB; how far that lies above its band's mean, and above what is
    held there; how steady the pitch is; which way it glides; and where in the band it lies.
    """
    magnitudes = np.sqrt(products(mixture, mixture) * WIDTHS)
    peak = magnitudes.max() + np.float32(1e-15)
    levels = np.log10(magnitudes / peak + np.float32(1e-5))
    result = np.zeros((BANDS, len(levels), CHANNELS), np.float32)
    by_frame = result.swapaxes(0, 1)
    by_frame[..., 0] = levels + 2
    by_frame[..., 1] = 1.5 * (levels - levels.mean(0))
    by_frame[..., 2] = np.minimum(2 * (levels - held(levels)), 3)
    low = mixture[:, : EDGES[PHASE_BANDS]] / peak
    steps = low[1:] * low[:-1].conj()
    bends = mean_direction(steps[1:] * steps[:-1].conj(), PHASE_BANDS, 1e-18)
    by_frame[1:-1, :PHASE_BANDS, 3] = bends.real
    by_frame[1:-1, :PHASE_BANDS, 4] = 2 * bends.imag
    by_frame[1:, :PITCH_BANDS, 5] = (mean_direction(steps, PITCH_BANDS, 1e-9) * CENTRED).imag
    return result
