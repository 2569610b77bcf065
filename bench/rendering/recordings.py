"""Real guitars, voices, keys, speech and orchestra, in clips."""

from pathlib import Path

import numpy as np

from rendering import audio, effects
from rendering.sources import Sources, rooms
from rendering.spectra import RATE
from training.dice import Dice
from training.split import lot, side

GUITARS = Path("/usr/share/games/fretsonfire/data/songs")
SPEECH = Path("/usr/share/games/fillets-ng/sound")
ORCHESTRA = Path("/usr/share/games/wesnoth/1.16/data/core/music")
WITHOUT_DRUMS = (
    "transience silvan_sanctuary revelation into_the_shadows elf-land elvish-theme sad the_deep_path"
    " the_city_falls underground"
).split()

# There is little real guitar and keys, so they are heard at more pitches.
PASSES = {"guitar": 3, "voice": 2, "keys": 3, "speech": 1, "orchestra": 1}


def listed(training: Path, validation: bool) -> dict[str, list[Path]]:
    """For each kind of sound its recordings. One of speech is a folder of sentences."""
    recordings = {
        "guitar": sorted(GUITARS.glob("*/*/guitar.ogg")),
        "voice": sorted(training.glob("band/voice/*.opus")),
        "keys": [file for part in ("keys", "bass") for file in sorted(training.glob(f"band/{part}/*.opus"))],
        "speech": [scene for scene in sorted(SPEECH.glob("*/nl")) if lot(scene) < 0.4],
        "orchestra": [ORCHESTRA / f"{name}.ogg" for name in WITHOUT_DRUMS],
    }
    return {kind: side(paths, validation) for kind, paths in recordings.items()}


def clips(sources: Sources, validation: bool, kind: str, path: Path) -> list[np.ndarray]:
    """At another pitch and speed in each pass."""
    dice, spaces = Dice(sources.seed, int(lot(path) * 2**32), 2), rooms(sources.training, validation)
    files = sorted(path.glob("*.ogg")) if path.is_dir() else [path]
    whole = np.concatenate([audio.silence()[: RATE // 4], *map(audio.read, files)])
    result, least = [], 0.1 * audio.rms(whole)
    for index in range(PASSES[kind]):
        moved = audio.retuned(whole, dice.around(0, 2.5)) if index else whole
        for start in range(0, max(1, len(moved) - audio.CLIP_SAMPLES // 2), audio.CLIP_SAMPLES):
            clip = np.resize(moved[start : start + audio.CLIP_SAMPLES], audio.CLIP_SAMPLES)
            if audio.rms(clip) > least:
                result.append(audio.stored(effects.finished(clip, spaces, dice)))
    return result
