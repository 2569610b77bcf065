"""Asks the engine for the NMFD's view of an example, so that there is no second NMFD to keep in step."""

import subprocess

import numpy as np

from picker.features import EVIDENCE
from rendering.labels import SLOTS
from rendering.spectra import COARSE, COARSE_EXPONENT


class Engine:
    """Talks to `drumfactor bench picker-evidence`, which describes the exchange."""

    def __init__(self, command: list[str]) -> None:
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)

    def evidence(self, powers: np.ndarray, own_kit: dict[str, np.ndarray]) -> np.ndarray:
        """[frames, EVIDENCE]. With no templates of its own, the built-in kit is fitted."""
        requests, answers, frames = self.process.stdin, self.process.stdout, powers.shape[1]
        assert requests is not None and answers is not None
        bands = (powers[COARSE] / max(powers[COARSE].max(), 1e-20)) ** COARSE_EXPONENT
        slots = sum(1 << index for index, slot in enumerate(SLOTS) if slot in own_kit)
        requests.write(np.array([frames, slots], ">i4").tobytes())
        for values in bands, *(own_kit[slot] for slot in SLOTS if slot in own_kit):
            requests.write(values.astype(">f4").tobytes())
        requests.flush()
        return (
            np.frombuffer(answers.read(4 * EVIDENCE * frames), ">f4")
            .reshape(EVIDENCE, frames)
            .T.astype(np.float32)
        )
