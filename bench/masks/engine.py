"""Asks the engine for its clues to a clip, so that there is no second NMFD to keep in step."""

import struct
import subprocess
from dataclasses import dataclass

import numpy as np

from masks.bands import BANDS, FRAMES
from rendering.notes import Note

PICTURES = 5
TIMING_ROWS = 2

# Pictures are kept as int8, in steps of this.
STEP = 1 / 40

# Where the engine's `Clues` and `SourceClues` keep these pictures.
LEVEL = 0
LOG_SHARE, SHARE, EXPOSED = 0, 1, 2


@dataclass(frozen=True)
class Clues:
    """The last source is what is no drum.

    `of_mixture` is [frames, bands, PICTURES], `of_sources` the same for each source, and `timing` [sources,
    frames, TIMING_ROWS].
    """

    kinds: np.ndarray
    of_mixture: np.ndarray
    of_sources: np.ndarray
    timing: np.ndarray


def packed(pictures: np.ndarray) -> np.ndarray:
    by_band = pictures.reshape(*pictures.shape[:-1], PICTURES, BANDS, FRAMES)
    return np.ascontiguousarray((by_band / STEP).round().astype(np.int8).swapaxes(-1, -3))


class Engine:
    """Talks to `drumfactor bench mask-clues`, which describes the exchange."""

    def __init__(self, command: list[str]) -> None:
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)

    def clues(self, samples: np.ndarray, score: list[Note], accompanied: bool) -> Clues | None:
        """With no score the engine transcribes the clip, and gives None if it finds nothing."""
        requests, answers = self.process.stdin, self.process.stdout
        assert requests is not None and answers is not None
        requests.write(struct.pack(">?i", accompanied, len(samples)) + samples.astype(">f4").tobytes())
        requests.write(struct.pack(">i", len(score)))
        for time, label, _ in score:
            requests.write(struct.pack(">dh", time, len(label)) + label.encode())
        requests.flush()
        (sources,) = struct.unpack(">i", answers.read(4))
        if not sources:
            return None
        size = PICTURES * BANDS * FRAMES
        count = size + sources * (1 + size + TIMING_ROWS * FRAMES)
        values = np.frombuffer(answers.read(4 * count), ">f4").astype(np.float32)
        each = values[size:].reshape(sources, -1)
        timing = each[:, 1 + size :].reshape(sources, TIMING_ROWS, FRAMES).swapaxes(1, 2).copy()
        return Clues(each[:, 0].astype(int), packed(values[:size]), packed(each[:, 1 : 1 + size]), timing)
