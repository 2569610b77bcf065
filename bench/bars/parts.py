"""Plays excerpts, and keeps each part as semitones. Parts in that form mix at any tempo."""

from dataclasses import dataclass
from pathlib import Path

import mido
import numpy as np

from bars import excerpts, semitones
from bars.excerpts import BEATS
from rendering import accompaniment, audio, effects, soundfont
from rendering.songs import Song
from rendering.spectra import RATE
from training.dice import Dice

SONGS_IN_SHARD = 25
DRUMMERS_IN_SHARD = 6
DRUM_KITS = (0, 0, 8, 16, 24, 25, 32)


@dataclass(frozen=True)
class Band:
    """`low` is mostly the bass, and `high` the rest. The first step begins a bar."""

    low: np.ndarray
    high: np.ndarray
    metre: int


@dataclass(frozen=True)
class Parts:
    bands: list[Band]
    drums: list[np.ndarray]
    voices: list[np.ndarray]


def seconds(song: Song) -> float:
    return BEATS * 60 / song.tempo


def heard(samples: np.ndarray, tempo: float, dice: Dice) -> np.ndarray:
    """Through beats that are a little off, with a mean power of 1."""
    beats = np.arange(BEATS + 1) * 60 / tempo + dice.around(0, 0.012)
    powers = semitones.powers(samples, beats)
    total = powers.sum(1).mean()
    return powers / total if total > 1e-8 else 0 * powers


def drum_events(song: Song, start: float, dice: Dice) -> list[soundfont.Event]:
    channel = soundfont.DRUM_CHANNEL
    events = [(start, mido.Message("program_change", channel=channel, program=dice.pick(DRUM_KITS)))]
    for tone in song.tones:
        if tone.channel == channel:
            stroke = mido.Message("note_on", channel=channel, note=tone.pitch, velocity=max(1, tone.velocity))
            events.append((start + tone.beat * 60 / song.tempo, stroke))
    return events + soundfont.hush(start + seconds(song) + 0.2)


def shard(rooms: list[np.ndarray], validation: bool, dice: Dice) -> Parts:
    bands = [excerpts.excerpt(validation, dice) for _ in range(SONGS_IN_SHARD)]
    drummers = [song for song in bands if song.drums()][:DRUMMERS_IN_SHARD]
    starts = np.cumsum([0] + [seconds(song) + 1 for song in bands + drummers])
    score = []
    for song, start in zip(bands, starts, strict=False):
        score += accompaniment.events(song, start, seconds(song), dice)
    for song, start in zip(drummers, starts[len(bands) :], strict=False):
        score += drum_events(song, start, dice)
    sound = soundfont.play(score, dice.pick(soundfont.FONTS))
    parts = Parts([], [], [])
    for index, song in enumerate(bands + drummers):
        left, right = sound[round(starts[index] * RATE) :][: int(seconds(song) * RATE)].T.copy()
        if index < len(bands):
            low, high = effects.finished(left, rooms, dice, 0.1), effects.finished(right, rooms, dice, 0.3)
            parts.bands.append(Band(heard(low, song.tempo, dice), heard(high, song.tempo, dice), song.metre))
        else:
            parts.drums.append(heard(effects.recorded(left + right, rooms, dice), song.tempo, dice))
    return parts


def sung(file: Path, dice: Dice) -> list[np.ndarray]:
    """A voice that keeps no time with any band."""
    samples, tempo = audio.read(file), dice.log_between(80, 160)
    length = int(BEATS * 60 / tempo * RATE)
    starts = range(0, max(1, len(samples) - length // 2), length)
    return [heard(np.resize(samples[start : start + length], length), tempo, dice) for start in starts]
