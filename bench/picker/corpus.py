"""Renders all the clips, in shards that several processes make side by side.

Kits, songs, grooves, rooms and recordings are each split, so validation hears nothing that training heard.
"""

import multiprocessing
from collections import defaultdict
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from typing import TypeVar

import numpy as np

from picker import accompaniment, audio, bank, drums, performance, riffs, songs, spectra, store
from picker.accompaniment import Backing
from picker.dice import Dice
from picker.drums import DrumClip
from picker.spectra import RATE

T = TypeVar("T")

SONGS_IN_SHARD = 20
VALIDATION_SHARDS = 4
HELD_OUT_EVERY = 12

# Each song is played several times, on a new kit each time.
USUAL_TAKES = range(8)
ODD_TAKES = range(8, 10)

# There is little real guitar and keys, so they are heard at more pitches.
PASSES = {"guitar": 3, "voice": 2, "keys": 3, "speech": 1, "orchestra": 1}


@dataclass(frozen=True)
class Sources:
    sounds: Path
    training: Path
    grooves: Path
    work: Path
    seed: int


@dataclass(frozen=True)
class Corpus:
    """Each drum clip stands with the backing that it was played to."""

    takes: list[tuple[DrumClip, Backing]]
    recordings: dict[str, list[np.ndarray]]


def side(items: list[T], validation: bool) -> list[T]:
    return [item for index, item in enumerate(items) if (index % HELD_OUT_EVERY == 2) == validation]


@cache
def all_kits(sources: Sources) -> dict[str, bank.Kit]:
    return store.cached(
        sources.work / "kits.pickle", lambda: bank.load([sources.sounds, sources.training / "kits"])
    )


@cache
def rooms(sources: Sources, validation: bool) -> list[np.ndarray]:
    """Without the direct sound, which the dry signal stands for."""
    responses = (audio.read(file) for file in side(sorted(sources.training.glob("rooms/*.flac")), validation))
    return [audio.faded(audio.from_attack(each)[RATE // 400 :], 2.5, 0.5) for each in responses]


@cache
def riff_sounds(sources: Sources, validation: bool) -> tuple[list[np.ndarray], list[np.ndarray]]:
    files = [
        file for part in ("bass", "guitar") for file in sorted(sources.sounds.glob(f"band/{part}/*.wav"))
    ]
    samples = side([file for file in files if not bank.TEST_SOUNDS.fullmatch(file.stem)], validation)
    recorded = accompaniment.recorded_files(sources.training)
    recordings = [files[0] for kind in ("guitar", "keys") for files in side(recorded[kind], validation)]
    return [audio.read(file) for file in samples], [
        audio.read(file)[: 120 * RATE].copy() for file in recordings
    ]


def backings(sources: Sources, validation: bool, shard: int) -> list[Backing]:
    dice, spaces = Dice(sources.seed, validation, shard, 0), rooms(sources, validation)
    games, styles = side(songs.game_files(), validation), side(songs.style_files(), validation)
    excerpts = [songs.random_excerpt(games, styles, dice) for _ in range(SONGS_IN_SHARD)]
    result = accompaniment.on_sound_font(excerpts, spaces, dice)
    for backing in result:
        riff = riffs.riff(backing.song.tempo, *riff_sounds(sources, validation), dice)
        backing.parts.append(accompaniment.finished(riff, spaces, dice, amplifier=0.2))
    return result


def kits(sources: Sources, validation: bool) -> list[bank.Kit]:
    return [kit for name, kit in all_kits(sources).items() if (name in bank.VALIDATION_KITS) == validation]


def grooves(sources: Sources, validation: bool) -> performance.Grooves:
    return performance.Grooves(side(sorted(sources.grooves.glob("*.mid")), validation))


def as_powers(clips: list[np.ndarray]) -> list[np.ndarray]:
    return [store.packed(spectra.band_powers(samples)) for samples in clips]


def drum_clips(
    sources: Sources, validation: bool, shard: int, take: int, played: list[Backing]
) -> list[DrumClip]:
    dice = Dice(sources.seed, validation, shard, 1, take)
    sounds, parts = kits(sources, validation), grooves(sources, validation)
    spaces, odd = rooms(sources, validation), take in ODD_TAKES
    return [drums.render(backing.song, sounds, parts, spaces, odd, dice) for backing in played]


def shard_of_takes(
    sources: Sources, validation: bool, takes: range, shard: int
) -> list[tuple[DrumClip, Backing]]:
    name = f"{'validation' if validation else 'training'}-{shard}"
    played = store.cached(
        sources.work / f"songs/{name}.pickle",
        lambda: [Backing(each.song, as_powers(each.parts)) for each in backings(sources, validation, shard)],
    )
    result: list[tuple[DrumClip, Backing]] = []
    for take in takes:
        make = partial(drum_clips, sources, validation, shard, take, played)
        result += zip(store.cached(sources.work / f"drums/{name}-{take}.pickle", make), played, strict=True)
    return result


def recording(sources: Sources, validation: bool, kind: str, index: int) -> list[np.ndarray]:
    def make() -> list[np.ndarray]:
        files = side(accompaniment.recorded_files(sources.training)[kind], validation)[index]
        dice = Dice(sources.seed, validation, index, 2, list(PASSES).index(kind))
        return as_powers(accompaniment.stretches(files, rooms(sources, validation), PASSES[kind], dice))

    name = f"{'validation' if validation else 'training'}-{kind}-{index}"
    return store.cached(sources.work / f"recordings/{name}.pickle", make)


def run(job: partial) -> None:
    job()


def load(sources: Sources, validation: bool, songs_wanted: int, takes: range, processes: int) -> Corpus:
    """A drum clip for each take of each song."""
    shards = VALIDATION_SHARDS if validation else -(-songs_wanted // SONGS_IN_SHARD)
    take_jobs = [partial(shard_of_takes, sources, validation, takes, shard) for shard in range(shards)]
    recording_jobs = [
        (kind, partial(recording, sources, validation, kind, index))
        for kind, all_files in accompaniment.recorded_files(sources.training).items()
        for index in range(len(side(all_files, validation)))
    ]
    if processes > 1:
        all_kits(sources)
        with multiprocessing.get_context("fork").Pool(processes) as pool:
            pool.map(run, [*take_jobs, *(job for _, job in recording_jobs)], chunksize=1)
    recordings: dict[str, list[np.ndarray]] = defaultdict(list)
    for kind, job in recording_jobs:
        recordings[kind] += job()
    return Corpus([take for job in take_jobs for take in job()], dict(recordings))
