"""Checks before the long run that everything it reads is there."""

import shutil
from argparse import Namespace
from pathlib import Path

from rendering import lmms, recordings, songs, soundfont, stems
from rendering.sources import Sources
from training.cache import key

# What the shipped weights learned from: each folder, and how many files it holds.
FOLDERS = {
    "kits/avl": 114,
    "kits/cr-78": 13,
    "kits/electronic": 57,
    "kits/frankensnare-close": 42,
    "kits/frankensnare-overhead": 81,
    "kits/karoryfer-mix": 20,
    "kits/lm-2": 28,
    "kits/muldjord-mix": 60,
    "kits/muldjord-overhead": 45,
    "kits/muldjord-room": 45,
    "kits/pearl": 14,
    "kits/percussion": 36,
    "kits/sams-sonor": 56,
    "kits/tr-505": 14,
    "kits/virtuosity": 90,
    "band/bass": 2,
    "band/keys": 9,
    "band/voice": 46,
    "rooms": 8,
}
GROOVES = 773
SONG_FILES = [
    *(f"songs/{song}/{group}.opus" for song in stems.TEMPOS for group in (*stems.DRUMS, "keys")),
    "songs/lithium/bass.opus",
    "songs/sodium/bass.opus",
]
INSTALLED = [
    *soundfont.FONTS,
    *songs.GAMES,
    songs.STYLES,
    recordings.GUITARS,
    recordings.SPEECH,
    recordings.ORCHESTRA,
    lmms.PRESETS,
    lmms.SAMPLES,
]


def short_of(folder: Path, wanted: int) -> list[str]:
    found = sum(file.suffix in (".flac", ".opus", ".mid") for file in folder.rglob("*"))
    return [f"{folder}: holds {found} of its {wanted} files"] if found < wanted else []


def absent(paths: list[Path]) -> list[str]:
    return [f"{path}: no such file or folder" for path in paths if not path.exists()]


def missing_from(training: Path, grooves: Path) -> list[str]:
    """Each thing that the folder of material lacks, in words."""
    faults = [fault for name, wanted in FOLDERS.items() for fault in short_of(training / name, wanted)]
    return faults + short_of(grooves, GROOVES) + absent([training / name for name in SONG_FILES])


def not_on_path(*programs: str) -> list[str]:
    return [f"{program}: not on the PATH" for program in programs if not shutil.which(program)]


def require(faults: list[str]) -> None:
    if faults:
        raise SystemExit("\n".join([*faults, "docs/training.md lists what the trainer needs"]))


def checked(given: Namespace) -> Sources:
    """Ends the program if anything that it will read is missing."""
    training = given.grooves.resolve().parent
    require(
        missing_from(training, given.grooves)
        + absent([given.sounds / "band", *INSTALLED])
        + not_on_path("fluidsynth", "mma", "lmms")
    )
    folders = [given.sounds, given.grooves, *(training / name for name in ("kits", "band", "rooms", "songs"))]
    made_of = key(*folders, *(path for path in INSTALLED if path.is_dir()), given.seed)
    return Sources(given.sounds, training, given.grooves, given.work, given.launcher, given.seed, made_of)
