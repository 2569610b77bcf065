"""Renders one clip of drums."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from rendering import audio, effects, odd_kits, performance, spectra, stems
from rendering.bank import Kit
from rendering.kit import RandomKit
from rendering.labels import SLOTS, voice_of
from rendering.notes import Note
from rendering.songs import Song
from rendering.sources import Sources, grooves, kits, rooms
from training.dice import Dice

# A stroke this far under its voice's hardest is left out, since nobody would write it down.
FAINTEST = 10 ** (-28 / 20)


# Each song is played so many times, on a new kit each time. The last takes are on odd kits.
TAKES = 8
ODD_TAKES = 2

# So many takes of a real song have its own drums.
REAL_TAKES = 3


@dataclass(frozen=True)
class DrumClip:
    """`templates` are what a kit learned from these very drums would hold, if that is known."""

    sound: np.ndarray
    notes: list[Note]
    templates: dict[str, np.ndarray]


def amplitudes(notes: list[Note], dice: Dice) -> list[float]:
    """Each voice is brought up towards its hardest stroke, as an engineer would."""
    exponent, levelling = dice.between(1, 2), dice.between(0.3, 1)
    hardest: dict[str | None, float] = {}
    for note in notes:
        hardest[voice_of(note.label)] = max(note.force, hardest.get(voice_of(note.label), 0))
    return [(note.force / hardest[voice_of(note.label)] ** levelling) ** exponent for note in notes]


def played(notes: list[Note], kit: RandomKit, dice: Dice) -> tuple[dict[str | None, np.ndarray], list[Note]]:
    """A track for each voice, and the notes that can be heard in them."""
    audible = [
        (note, gain) for note, gain in zip(notes, amplitudes(notes, dice), strict=True) if gain > FAINTEST
    ]
    chokes, damps = dice.chance(0.75), dice.chance(0.4)
    tracks: dict[str | None, np.ndarray] = defaultdict(audio.silence)
    next_strokes: dict[str | None, Note] = {}
    for note, gain in reversed(audible):
        drum, voice = kit.drum(note.label), voice_of(note.label)
        sound = drum.stroke(note.force, dice)
        key = voice if voice == "hihat" else note.label
        following = next_strokes.get(key)
        if following and voice == "hihat" and chokes and following.label != "hihat-open":
            sound = audio.faded(sound, following.time - note.time + 0.015, 0.02)
        elif following and voice != "cymbal" and damps and following.force > 0.7 * note.force:
            sound = audio.faded(sound, following.time - note.time + 0.06, 0.06)
        next_strokes[key] = note
        audio.add(tracks[voice], sound, note.time, gain * drum.gain)
    return tracks, [note for note, _ in audible]


def cast(
    song: Song, bank: list[Kit], parts: performance.Grooves, odd: bool, alone: bool, dice: Dice
) -> tuple[RandomKit, list[Note]]:
    """A kit and its part, which may be for one drum alone."""
    notes = [] if alone else performance.together(song, parts, dice)
    if odd:
        kit, notes = odd_kits.choose(bank, notes, dice)
    else:
        toms = sum(voice_of(note.label) == "tom" for note in notes)
        kit = RandomKit(bank, dice, alone, many_toms=5 * toms > len(notes))
    return kit, notes or performance.solo(song.tempo, dice)


def render(
    song: Song, bank: list[Kit], parts: performance.Grooves, spaces: list[np.ndarray], odd: bool, dice: Dice
) -> DrumClip:
    alone = dice.chance(0.12)
    kit, notes = cast(song, bank, parts, odd, alone, dice)
    tracks, notes = played(notes, kit, dice)
    track = sum(tracks.values(), audio.silence())
    if not alone or dice.chance(0.4):
        track = effects.recorded(track, spaces, dice)
    # A user's kit holds drums that this take does not use, too.
    known = [slot for slot in SLOTS if slot in kit.drums or dice.chance(0.3)]
    templates = {slot: spectra.template(kit.drum(slot).layers[-1]).astype(np.float16) for slot in known}
    return DrumClip(audio.stored(track), notes, templates)


def remixed(sources: Sources, excerpt: stems.Excerpt, dice: Dice) -> DrumClip | None:
    """A real song's own drums, with each group at a new level. None where they rest."""
    track = audio.silence()
    notes: list[Note] = []
    for group in stems.DRUMS:
        struck = excerpt.notes(sources, group)
        if struck and dice.chance(0.85):
            track += np.float32(dice.gain(-5, 5)) * excerpt.of(sources, group)
            notes += [note for note in struck if not any(performance.doubles(note, other) for other in notes)]
    return DrumClip(audio.stored(track), sorted(notes), {}) if notes else None


def takes(
    sources: Sources, validation: bool, number: int, played: list[tuple[Song, stems.Excerpt | None]]
) -> list[list[DrumClip]]:
    """For each song of a shard, all its takes."""
    dice, spaces = Dice(sources.seed, validation, number, 1), rooms(sources.training, validation)
    bank, parts = kits(sources, validation), grooves(sources, validation)

    def take(song: Song, excerpt: stems.Excerpt | None, index: int) -> DrumClip:
        own = remixed(sources, excerpt, dice) if excerpt and index < REAL_TAKES else None
        return own or render(song, bank, parts, spaces, index >= TAKES - ODD_TAKES, dice)

    return [[take(song, excerpt, index) for index in range(TAKES)] for song, excerpt in played]
