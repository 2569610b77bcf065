"""Small operations on mono float32 samples at RATE."""

from pathlib import Path

import numpy as np
import soundfile
from scipy import signal

from rendering.spectra import RATE

CLIP_SECONDS = 10
CLIP_SAMPLES = CLIP_SECONDS * RATE


def read(path: Path) -> np.ndarray:
    channels, rate = soundfile.read(path, dtype="float32", always_2d=True)
    mono = channels.mean(1)
    return mono if rate == RATE else signal.resample_poly(mono, RATE, rate).astype(np.float32)


def silence() -> np.ndarray:
    return np.zeros(CLIP_SAMPLES, np.float32)


def clock(seconds: float) -> np.ndarray:
    return times(int(seconds * RATE))


def times(length: int) -> np.ndarray:
    return np.arange(length, dtype=np.float32) / RATE


def decay(seconds: np.ndarray, time_constant: float) -> np.ndarray:
    # The limit keeps denormal numbers out, which are slow.
    return np.exp(-np.minimum(seconds / time_constant, 25))


def unit(samples: np.ndarray) -> np.ndarray:
    return (samples / (np.abs(samples).max() + 1e-20)).astype(np.float32, copy=False)


def rms(samples: np.ndarray) -> float:
    return float(np.sqrt(samples @ samples / len(samples))) + 1e-12


def from_attack(samples: np.ndarray) -> np.ndarray:
    """A single hit that peaks at 1, and starts a quarter of a millisecond before it is first heard."""
    hit = unit(samples)
    return hit[max(0, int(np.argmax(np.abs(hit) > 0.03)) - RATE // 4000) :]


def faded(samples: np.ndarray, seconds: float, fade_seconds: float) -> np.ndarray:
    """At most so long, with a fade at its end."""
    kept = samples[: max(2, int(seconds * RATE))].copy()
    length = max(1, min(len(kept) // 2, int(fade_seconds * RATE)))
    kept[-length:] *= np.linspace(1, 0, length, dtype=np.float32)
    return kept


def retuned(samples: np.ndarray, semitones: float) -> np.ndarray:
    places = np.arange(0, len(samples) - 1.001, 2 ** (semitones / 12))
    left = places.astype(np.int32)
    before = samples[left]
    return before + (places - left).astype(np.float32) * (samples[left + 1] - before)


def filtered(samples: np.ndarray, low: float = 0, high: float = 0, order: int = 2) -> np.ndarray:
    """Keeps what lies above `low` and under `high` hertz. 0 is no limit."""
    kind, corners = ("band", [low, high]) if low and high else ("high", low) if low else ("low", high)
    return through(signal.butter(order, corners, kind, fs=RATE, output="sos"), samples)


def peaked(samples: np.ndarray, bells: list[tuple[float, float, float]]) -> np.ndarray:
    """An equaliser. Each bell is its hertz, its gain and its Q."""
    sections = []
    for hertz, gain, quality in bells:
        angle = 2 * np.pi * hertz / RATE
        width, root, middle = np.sin(angle) / (2 * quality), gain**0.5, -2 * np.cos(angle)
        section = [1 + width * root, middle, 1 - width * root, 1 + width / root, middle, 1 - width / root]
        sections.append(np.array(section) / section[3])
    return through(np.array(sections), samples)


def through(sections: np.ndarray, samples: np.ndarray) -> np.ndarray:
    # The offset keeps a filter that rings out in silence from reaching denormal numbers.
    return signal.sosfilt(sections, samples.astype(float) + 1e-15).astype(np.float32)


def add(track: np.ndarray, sound: np.ndarray, seconds: float, gain: float = 1) -> None:
    start = round(seconds * RATE)
    rest, sound = track[max(0, start) :], sound[max(0, -start) :]
    rest[: len(sound)] += np.float32(gain) * sound[: len(rest)]


def layered(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    both = np.zeros(max(len(first), len(second)), np.float32)
    add(both, first, 0)
    add(both, second, 0)
    return both


def stored(samples: np.ndarray) -> np.ndarray:
    """In half the room. Its level is lost."""
    return (unit(samples) * 32767).round().astype(np.int16)


def loudness(samples: np.ndarray) -> float:
    """A clip's level while it plays, which pauses do not lower."""
    halves = samples.reshape(-1, RATE // 2).astype(np.float32, copy=False)
    powers = np.einsum("hs,hs->h", halves, halves).astype(float) / halves.shape[1]
    return float(np.sqrt(powers @ powers / (powers.sum() + 1e-20))) + 1e-9
