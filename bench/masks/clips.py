"""Renders clips, each with the best masks that there are for it."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from masks import bands, scenes
from picker import accompaniment, audio, corpus, store
from picker.corpus import Sources
from picker.dice import Dice
from picker.notes import Note
from picker.spectra import RATE

TAKES_OF_SONG = 8
CLIPS_IN_SHARD = TAKES_OF_SONG * corpus.SONGS_IN_SHARD
LONGEST_RECORDING = 240 * RATE

# One shard in so many has synthesisers in its accompaniment.
ELECTRONIC_EVERY = 5


@dataclass(frozen=True)
class Clip:
    """A mask m leaves an error of powers · (m - best)² in each cell, and `beyond` in each frame.

    `best` is [tracks, frames, bands] and `beyond` [tracks, frames]. The last track is what is no drum.
    """

    samples: np.ndarray
    notes: list[Note]
    voices: list[str | None]
    powers: np.ndarray
    best: np.ndarray
    beyond: np.ndarray


@cache
def material(sources: Sources, validation: bool) -> scenes.Material:
    def decode() -> dict[str, list[np.ndarray]]:
        return {
            kind: [
                audio.unit(np.concatenate([*map(audio.read, files)])[:LONGEST_RECORDING]).astype(np.float16)
                for files in corpus.side(recordings, validation)
            ]
            for kind, recordings in accompaniment.recorded_files(sources.training).items()
        }

    return scenes.Material(
        corpus.kits(sources, validation),
        corpus.grooves(sources, validation),
        corpus.rooms(sources, validation),
        store.cached(sources.work / f"{side_name(validation)}-recordings.pickle", decode),
    )


def side_name(validation: bool) -> str:
    return "validation" if validation else "training"


def measured(scene: scenes.Scene) -> Clip:
    parts = [bands.spectra(track) for track in scene.tracks]
    mixture = sum(parts[1:], parts[0])
    powers = bands.products(mixture, mixture) + 1e-12
    best = np.stack([bands.products(part, mixture) / powers for part in parts]).clip(-30, 30)
    energies = np.stack([np.einsum("fb,fb->f", part, part) for part in parts])
    beyond = (energies - (powers * best**2).sum(2)).clip(0)
    samples = (scene.tracks.sum(0) * 32000).round().astype(np.int16)
    return Clip(samples, scene.notes, scene.voices, powers, best.astype(np.float16), beyond)


def shard(sources: Sources, validation: bool, number: int) -> list[Clip]:
    def render() -> list[Clip]:
        dice, heard = Dice(sources.seed, validation, number, 3), material(sources, validation)
        backings = corpus.backings(sources, validation, number)
        electronic = (number + 1) % ELECTRONIC_EVERY == 0
        return [measured(scenes.scene(each, heard, electronic, dice)) for each in backings * TAKES_OF_SONG]

    return store.cached(sources.work / f"clips/{side_name(validation)}-{number}.pickle", render)
