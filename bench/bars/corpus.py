"""Renders all parts, or finds them in the cache."""

from argparse import Namespace
from functools import partial
from pathlib import Path

from bars import parts
from bars.parts import Parts
from rendering import material, songs, soundfont
from rendering.corpus import side_by_side
from rendering.sources import rooms
from training.cache import cached, key
from training.dice import Dice
from training.split import side

VALIDATION_SHARDS = 12


def checked(given: Namespace) -> str:
    """The key of all that the parts are made of. It ends the program if any of that is missing."""
    folders = {
        given.grooves.resolve().parent / name: material.FOLDERS[name] for name in ("rooms", "band/voice")
    }
    material.require(
        [fault for folder, files in folders.items() for fault in material.short_of(folder, files)]
        + material.absent([*soundfont.FONTS, *songs.GAMES, songs.STYLES])
        + material.not_on_path("fluidsynth", "mma")
    )
    return key(parts, *folders, *songs.GAMES, songs.STYLES, given.seed)


def shard(given: Namespace, made_of: str, validation: bool, number: int) -> Parts:
    training: Path = given.grooves.resolve().parent
    dice = Dice(given.seed, validation, number)
    return cached(
        given.work / f"parts-{made_of}" / f"{validation:d}-{number}.pickle",
        lambda: parts.shard(rooms(training, validation), validation, dice),
    )


def load(given: Namespace, made_of: str, validation: bool) -> Parts:
    count = VALIDATION_SHARDS if validation else -(-given.performances // parts.SONGS_IN_SHARD)
    shards = side_by_side([partial(shard, given, made_of, validation, number) for number in range(count)])
    singers = side(sorted(given.grooves.resolve().parent.glob("band/voice/*.opus")), validation)
    dice = Dice(given.seed)
    voices = cached(
        given.work / f"parts-{made_of}" / f"{validation:d}-voices.pickle",
        lambda: [clip for file in singers for clip in parts.sung(file, dice)],
    )
    return Parts(
        [band for each in shards for band in each.bands],
        [part for each in shards for part in each.drums],
        voices,
    )
