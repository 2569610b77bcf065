"""Checks before the long run that everything it reads is there."""

import shutil

from picker import accompaniment, songs, soundfont
from picker.corpus import HELD_OUT_EVERY, Sources


def missing(sources: Sources) -> list[str]:
    """Each thing that is missing, in words."""
    installed = [
        *soundfont.FONTS,
        *songs.GAMES,
        songs.STYLES,
        accompaniment.GUITARS,
        accompaniment.SPEECH,
        accompaniment.ORCHESTRA,
    ]
    given = [sources.sounds / "band", *(sources.training / name for name in ("kits", "band", "rooms"))]
    faults = [f"{path}: no such file or folder" for path in given + installed if not path.exists()]
    faults += [
        f"{program}: not on the PATH" for program in ("fluidsynth", "mma") if not shutil.which(program)
    ]
    if len(list(sources.grooves.glob("*_*_*_*.mid"))) < HELD_OUT_EVERY:
        faults.append(f"{sources.grooves}: needs at least {HELD_OUT_EVERY} files of the Groove MIDI Dataset")
    return faults
