"""Excerpts of MIDI songs whose bar lines can be trusted."""

from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np

from bars.progressions import progression
from bars.vamps import vamp
from rendering import songs
from rendering.songs import Song
from rendering.soundfont import DRUM_CHANNEL
from training.dice import Dice
from training.split import side

BEATS = 48

# There are few whole songs, so more of them than usual are needed to judge by.
HELD_OUT_EVERY = 5


def keeps_its_bars(song: Song) -> bool:
    """Some files were played in without a metronome, or begin with an upbeat that they do not declare."""
    tones = [tone for tone in song.tones if tone.channel != DRUM_CHANNEL]
    if song.metre not in (3, 4) or len(tones) < 100 or tones[-1].beat < BEATS:
        return False
    beats, lengths = np.array([(tone.beat, min(tone.beats, 4)) for tone in tones]).T
    on_beat = np.abs(beats - beats.round()) < 0.07
    begun = np.bincount(beats.round().astype(int) % song.metre, lengths * on_beat, song.metre)
    return bool(on_beat.mean() > 0.25 and begun[0] > 0.9 * begun.max())


@cache
def games(validation: bool) -> list[Path]:
    files = side(songs.game_files(), validation, HELD_OUT_EVERY)
    return [file for file in files if keeps_its_bars(songs.read(file))]


@cache
def styles(validation: bool) -> list[Path]:
    return [file for file in side(songs.style_files(), validation) if songs.style_metre(file)]


def pushed(song: Song, dice: Dice) -> Song:
    """Bands often strike a bar's chord an eighth early."""
    every = song.metre * dice.pick([1, 2, 2])
    line = dice.pick([0, song.metre]) % every
    tones = []
    for tone in song.tones:
        to_line = (line - tone.beat + 0.05) % every - 0.05
        if tone.channel == DRUM_CHANNEL:
            tones.append(tone)
        elif to_line < 0.05:
            tones.append(tone._replace(beat=max(0, tone.beat - 0.5), beats=tone.beats + 0.5))
        elif to_line > 0.55:
            tones.append(tone._replace(beats=min(tone.beats, to_line - 0.5)))
    return replace(song, tones=tones)


def arranged(validation: bool, dice: Dice) -> Song:
    style = dice.pick(styles(validation))
    song = songs.in_style(style, dice, progression(songs.style_metre(style), dice))
    song = replace(song, tempo=dice.log_between(75, 180))
    return pushed(song, dice) if song.metre == 4 and dice.chance(0.2) else song


def whole_song(validation: bool, dice: Dice) -> Song:
    kind = dice.weighted({"game": 4.5, "style": 3.5, "riff": 2})
    if kind == "riff":
        return pushed(vamp(dice), dice) if dice.chance(0.2) else vamp(dice)
    return songs.read(dice.pick(games(validation))) if kind == "game" else arranged(validation, dice)


def excerpt(validation: bool, dice: Dice) -> Song:
    """BEATS from a bar line on. Some of a song's instruments may be left out."""
    while True:
        song = whole_song(validation, dice)
        last = max((tone.beat for tone in song.tones), default=0)
        first = song.metre * dice.whole(0, max(0, int(last - BEATS) // song.metre))
        playing = [channel == DRUM_CHANNEL or dice.chance(0.85) for channel in range(16)]
        tones = [
            tone._replace(beat=max(0, tone.beat - first))
            for tone in song.tones
            if first - 0.05 <= tone.beat < first + BEATS and playing[tone.channel]
        ]
        if sum(tone.channel != DRUM_CHANNEL for tone in tones) >= BEATS:
            return Song(min(max(song.tempo * dice.log_between(0.85, 1.2), 70), 200), tones, song.metre)
