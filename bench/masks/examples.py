"""Pairs the engine's clues to a clip with the best masks for the sources that the engine found."""

import sys
from dataclasses import dataclass
from functools import cache

import numpy as np

from masks import bands, clips
from masks.clips import Clip
from masks.engine import SHARE, STEP, Clues, Engine
from rendering.audio import CLIP_SECONDS
from rendering.labels import VOICES, voice_of
from rendering.notes import Note
from rendering.sources import Sources, side_name
from rendering.spectra import RATE
from training.cache import cached, key
from training.dice import Dice

SCORED_SHARE = 0.3

# The network must not take the NMFD's word for whether there is an accompaniment.
FITTED_IF_THERE = 0.8
FITTED_IF_NOT = 0.1

# An error this far under a source's own power no longer matters. For a source that is silent, or is no
# drum, the mixture's power counts.
NEGLIGIBLE = 3e-4
NEGLIGIBLE_IN_RESIDUAL = 1e-3


@dataclass(frozen=True)
class Example:
    """`best` and `beyond` are as a clip's, but for each source. Powers have a mean of 1 in a frame.

    `energies` are the sources' true powers in a frame, and `usual` the errors that can be hoped for.
    """

    clues: Clues
    powers: np.ndarray
    best: np.ndarray
    beyond: np.ndarray
    energies: np.ndarray
    usual: np.ndarray
    accompanied: bool


def written_down(notes: list[Note], dice: Dice) -> list[Note]:
    """A score as a person makes it: a little off, and without some strokes or their finer names."""
    spread, missed, plain = dice.pick([0, 0, 0.003, 0.007]), dice.pick([0, 0, 0.05]), dice.chance(0.5)
    moved = [
        Note(time + dice.around(0, spread), voice_of(label) or label if plain else label, force)
        for time, label, force in notes
        if not dice.chance(missed)
    ]
    return sorted(note for note in moved if 0 <= note.time < CLIP_SECONDS - 0.01)


def owner(voice: str | None, clip: Clip, clues: Clues) -> int | None:
    """The source of this voice, or else one that the engine took most of its strokes for."""
    if voice is None:
        return None
    if VOICES.index(voice) in clues.kinds:
        return list(clues.kinds).index(VOICES.index(voice))

    def struck(name: str) -> np.ndarray:
        times = np.array([note.time for note in clip.notes if voice_of(note.label) == name])
        frames = (times * RATE - bands.WINDOW / 2) / bands.HOP + bands.PADDING
        return frames.round().astype(int).clip(2, bands.FRAMES - 3)[:, None] + np.arange(-2, 3)

    false_pulses = clues.timing[:-1, :, 0].copy()
    for source, kind in enumerate(clues.kinds[:-1]):
        false_pulses[source, struck(VOICES[kind])] = 0
    taken = (false_pulses[:, struck(voice)].max(2) > 0).sum(1)
    return int(taken.argmax()) if 2 * taken.max() > len(struck(voice)) else None


def example(clip: Clip, engine: Engine, dice: Dice) -> Example | None:
    scale = clip.powers.sum(1).mean()
    powers = clip.powers / scale
    accompanied = bool((powers * clip.best[-1]).sum(1).mean() > 3e-3)
    score = written_down(clip.notes, dice) if dice.chance(SCORED_SHARE) else []
    fitted = dice.chance(FITTED_IF_THERE if accompanied else FITTED_IF_NOT)
    clues = engine.clues(clip.samples / 32768, score, fitted)
    if clues is None:
        return None
    best = np.zeros((len(clues.kinds), *powers.shape), np.float32)
    beyond = np.zeros(best.shape[:2], np.float32)
    for track, source in enumerate([*(owner(voice, clip, clues) for voice in clip.voices), -1]):
        if source is not None:
            best[source] += clip.best[track]
            beyond[source] += clip.beyond[track] / scale

    def error(masks: np.ndarray | float) -> np.ndarray:
        return (beyond + (powers * (masks - best) ** 2).sum(2)).mean(1)

    energies = error(0)
    negligible = NEGLIGIBLE * np.where(energies > 1e-7, energies, 1)
    negligible[-1] = NEGLIGIBLE_IN_RESIDUAL
    plain = np.minimum(error(clues.of_sources[..., SHARE] * np.float32(STEP)), energies)
    usual = negligible + 0.75 * error(best.clip(0, 1)) + 0.25 * plain
    return Example(clues, powers, best.astype(np.float16), beyond, energies, usual, accompanied)


@cache
def running(command: tuple[str, ...]) -> Engine:
    return Engine(list(command))


def recipe(sources: Sources) -> str:
    """The engine makes the clues, so its source and its picker count too."""
    engine = sources.launcher.parent / "engine/src/main"
    picker = engine / "resources/io/drumfactor/engine/transcribe/picker/picker.npz"
    return key(sys.modules[__name__], engine / "java", picker, sources.key)


def shard(sources: Sources, command: tuple[str, ...], validation: bool, number: int) -> list[Example]:
    def make() -> list[Example]:
        dice = Dice(sources.seed, validation, number, 4)
        made = (example(clip, running(command), dice) for clip in clips.shard(sources, validation, number))
        return [each for each in made if each]

    return cached(sources.work / f"examples-{recipe(sources)}/{side_name(validation)}-{number}.pickle", make)
