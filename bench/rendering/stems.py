"""Excerpts of real songs whose drums lie apart. Their hits are model-labelled, by drumfactor itself."""

import subprocess
import sys
import tempfile
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np
import soundfile

from rendering import audio
from rendering.notes import Note
from rendering.sources import Sources
from rendering.spectra import RATE
from training.cache import cached, key
from training.dice import Dice

TEMPOS = {"lithium": 124, "sodium": 140, "francium": 128, "caesium": 130}

# Of this one, `band/` holds only the voices.
VALIDATION_SONG = "caesium"

# What each group of drums may hold.
DRUMS = {"kick": "kick", "metal": "hihat,cymbal", "beats": "kick,snare,hihat,tom,cymbal,clap,side-stick"}
ROLES = {"bass": "bass", "keys": "tune"}


@dataclass(frozen=True)
class Excerpt:
    """From a bar line on, at another pitch and speed."""

    song: str
    start: float
    semitones: float

    def speed(self) -> float:
        return 2 ** (self.semitones / 12)

    def tempo(self) -> float:
        return TEMPOS[self.song] * self.speed()

    def of(self, sources: Sources, group: str) -> np.ndarray:
        stretch = track(sources, self.song, group)[round(self.start * RATE) :][: 2 * audio.CLIP_SAMPLES]
        clip = audio.silence()
        audio.add(clip, audio.retuned(np.pad(stretch, (0, 2)), self.semitones), 0)
        return clip

    def notes(self, sources: Sources, group: str) -> list[Note]:
        moved = (
            note._replace(time=(note.time - self.start) / self.speed())
            for note in hits(sources, self.song, group)
        )
        return [
            note._replace(time=max(0, note.time)) for note in moved if -0.01 < note.time < audio.CLIP_SECONDS
        ]


@cache
def track(sources: Sources, song: str, group: str) -> np.ndarray:
    file = sources.training / "songs" / song / f"{group}.opus"
    return audio.read(file) if file.exists() else audio.silence()


@cache
def hits(sources: Sources, song: str, group: str) -> list[Note]:
    """What the picker finds in one group of drums alone."""

    def transcribe() -> list[Note]:
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "drums.wav")
            soundfile.write(file, track(sources, song, group), RATE, "FLOAT")
            command = [sources.launcher, "transcribe", file, "--drums", DRUMS[group], "-o", folder]
            subprocess.run(list(map(str, command)), check=True, capture_output=True)
            rows = [line.split() for line in Path(folder, "drums/onsets.txt").read_text().splitlines()]
        return [Note(float(time), label, 1) for time, label in rows]

    folder = sources.work / f"hits-{key(sys.modules[__name__], sources.key)}"
    return cached(folder / f"{song}-{group}.pickle", transcribe)


def songs(validation: bool) -> list[str]:
    return [song for song in TEMPOS if (song == VALIDATION_SONG) == validation]


def excerpt(sources: Sources, validation: bool, dice: Dice) -> Excerpt:
    song = dice.pick(songs(validation))
    bar = 240 / TEMPOS[song]
    bars = int((len(track(sources, song, "keys")) / RATE - audio.CLIP_SECONDS) / bar)
    return Excerpt(song, bar * dice.whole(0, bars), dice.between(-6, 3.5))
