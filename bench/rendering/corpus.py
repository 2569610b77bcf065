"""Renders all the clips, in shards that several processes make side by side.

Kits, songs, grooves, rooms and recordings are each split, so validation hears nothing that training heard.
"""

import multiprocessing
import os
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import TypeVar

import numpy as np

from rendering import accompaniment, drums, recordings, stems
from rendering.accompaniment import Backing
from rendering.drums import DrumClip
from rendering.sources import Sources, all_kits, side_name
from training.cache import cached, key

T = TypeVar("T")

CLIPS_IN_SHARD = accompaniment.SONGS_IN_SHARD * drums.TAKES
VALIDATION_SHARDS = accompaniment.REAL_EVERY

Take = tuple[DrumClip, Backing]


@dataclass(frozen=True)
class Form:
    """What a trainer wants in place of a clip's samples. `key` stands for how that is made."""

    convert: Callable[[np.ndarray], np.ndarray]
    key: str


@dataclass(frozen=True)
class Corpus:
    """Each drum clip stands with the backing that it was played to."""

    takes: list[Take]
    recordings: dict[str, list[np.ndarray]]


def recipe(sources: Sources) -> str:
    """The key of all that a corpus holds."""
    return key(accompaniment, drums, sources.key)


def backings(sources: Sources, validation: bool, number: int) -> list[Backing]:
    file = (
        sources.work / f"backings-{key(accompaniment, sources.key)}/{side_name(validation)}-{number}.pickle"
    )
    return cached(file, partial(accompaniment.shard, sources, validation, number))


def shard(sources: Sources, validation: bool, form: Form | None, number: int) -> list[Take]:
    name = f"{side_name(validation)}-{number}.pickle"

    def takes(convert: Callable[[np.ndarray], np.ndarray]) -> list[Take]:
        played = backings(sources, validation, number)
        make = partial(
            drums.takes, sources, validation, number, [(each.song, each.excerpt) for each in played]
        )
        result = []
        for backing, clips in zip(
            played, cached(sources.work / f"drums-{recipe(sources)}/{name}", make), strict=True
        ):
            changed = replace(
                backing, parts={role: [*map(convert, each)] for role, each in backing.parts.items()}
            )
            result += [(replace(clip, sound=convert(clip.sound)), changed) for clip in clips]
        return result

    if form is None:
        return takes(np.asarray)
    return cached(
        sources.work / f"takes-{key(form.key, recipe(sources))}/{name}", partial(takes, form.convert)
    )


def recording(
    sources: Sources, validation: bool, form: Form | None, kind: str, path: Path
) -> list[np.ndarray]:
    name, made = f"{kind}-{path.parent.name}-{path.name}.pickle", key(recordings, sources.key)
    make = partial(recordings.clips, sources, validation, kind, path)
    samples = partial(cached, sources.work / f"recordings-{made}/{name}", make)
    if form is None:
        return samples()
    return cached(
        sources.work / f"recordings-{key(form.key, made)}/{name}", lambda: [*map(form.convert, samples())]
    )


def run(job: Callable[[], object]) -> None:
    job()


def side_by_side(jobs: list[partial[T]]) -> list[T]:
    """Each job caches its result, which is how that comes back from its process."""
    with multiprocessing.get_context("fork").Pool(os.cpu_count()) as pool:
        pool.map(run, jobs, chunksize=1)
    return [job() for job in jobs]


def prepare(sources: Sources, validation: bool) -> None:
    """Makes what several processes would otherwise all make at once."""
    all_kits(sources)
    for song in stems.songs(validation):
        for group in stems.DRUMS:
            stems.hits(sources, song, group)


def all_recordings(
    sources: Sources, validation: bool, form: Form | None = None
) -> dict[str, list[np.ndarray]]:
    made = {}
    for kind, paths in recordings.listed(sources.training, validation).items():
        jobs = [partial(recording, sources, validation, form, kind, path) for path in paths]
        made[kind] = [clip for clips in side_by_side(jobs) for clip in clips]
    return made


def load(sources: Sources, validation: bool, clips: int, form: Form | None = None) -> Corpus:
    prepare(sources, validation)
    shards = VALIDATION_SHARDS if validation else -(-clips // CLIPS_IN_SHARD)
    made = side_by_side([partial(shard, sources, validation, form, number) for number in range(shards)])
    return Corpus([take for takes in made for take in takes], all_recordings(sources, validation, form))
