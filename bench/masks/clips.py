"""Renders clips, each with the best masks that there are for it."""

import sys
from dataclasses import dataclass
from functools import cache

import numpy as np

from masks import bands, scenes
from rendering import corpus, drums
from rendering.notes import Note
from rendering.sources import Sources, grooves, kits, rooms, side_name
from training.cache import cached, key
from training.dice import Dice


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
    return scenes.Material(
        kits(sources, validation),
        grooves(sources, validation),
        rooms(sources.training, validation),
        corpus.all_recordings(sources, validation),
    )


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
        return [measured(scenes.scene(each, heard, dice)) for each in backings * drums.TAKES]

    folder = sources.work / f"clips-{key(sys.modules[__name__], sources.key)}"
    return cached(folder / f"{side_name(validation)}-{number}.pickle", render)
