"""Mixes drums and accompaniment as samples, and keeps each part of the mixture."""

from dataclasses import dataclass

import numpy as np

from rendering import audio, drums, effects, lineup, performance
from rendering.accompaniment import Backing
from rendering.bank import Kit
from rendering.kit import METAL
from rendering.labels import voice_of
from rendering.notes import Note
from training.dice import Dice


@dataclass(frozen=True)
class Material:
    kits: list[Kit]
    grooves: performance.Grooves
    rooms: list[np.ndarray]
    recordings: dict[str, list[np.ndarray]]


@dataclass(frozen=True)
class Scene:
    """`tracks` has a row for each of the voices, and then one for what is no drum."""

    voices: list[str | None]
    tracks: np.ndarray
    notes: list[Note]


def coloured(samples: np.ndarray, decibels: float, dice: Dice) -> np.ndarray:
    """Through a random equaliser."""
    bells = [
        (dice.log_between(50, 12000), dice.gain(-decibels, decibels), dice.log_between(0.2, 1.5))
        for _ in range(3)
    ]
    return audio.peaked(samples, bells)


def together(tracks: np.ndarray, changed_sum: np.ndarray) -> np.ndarray:
    """Each track gets the gain that an effect gave to their sum at that moment."""
    total = tracks.sum(0)
    return tracks * ((changed_sum * total + 1e-12) / (total * total + 1e-12))


def uneven(track: np.ndarray, times: list[float], dice: Dice) -> np.ndarray:
    """Each stroke in a colour of its own, as no two of a real drum's are alike."""
    corners = np.repeat(sorted(times), 2) - np.tile([0.006, 0.002], len(times))
    amounts = np.repeat(dice.numpy.uniform(0, 1, len(times) + 1), 2)[1:-1]
    blend = np.interp(audio.times(len(track)), np.maximum.accumulate(corners), amounts).astype(np.float32)
    return track + blend * (coloured(track, 9, dice) - track)


def kit_tracks(backing: Backing, material: Material, start: float, dice: Dice) -> Scene:
    odd, alone = dice.chance(0.25), dice.chance(0.05)
    kit, notes = drums.cast(backing.song, material.kits, material.grooves, odd, alone, dice)
    kit.metal_decibels += dice.between(-5, 3)
    notes = [note for note in notes if note.time >= start] or notes
    by_voice, notes = drums.played(notes, kit, dice)
    voices = list(by_voice) or [None]
    tracks = np.stack([by_voice[voice] for voice in voices])
    by_hand = dice.chance(0.55)
    for row, voice in enumerate(voices):
        if by_hand and (times := [note.time for note in notes if voice_of(note.label) == voice]):
            tracks[row] = uneven(tracks[row], times, dice)
        if voice in METAL and dice.chance(0.2):
            tracks[row] = audio.filtered(tracks[row], dice.log_between(150, 1500))
    return Scene(voices, tracks, [note for note in notes if voice_of(note.label)])


def recorded(tracks: np.ndarray, rooms: list[np.ndarray], dice: Dice) -> np.ndarray:
    if dice.chance(0.7):
        tracks = effects.in_room(tracks, rooms, dice)
    if dice.chance(0.35):
        tracks = together(tracks, effects.compressed(tracks.sum(0), dice))
    if dice.chance(0.1):
        tracks = together(tracks, effects.overdriven(tracks.sum(0), dice.log_between(1.2, 4), dice))
    return coloured(tracks, 7, dice) if dice.chance(0.6) else tracks


def accompaniment(chosen: lineup.Lineup, notes: list[Note], dice: Dice) -> np.ndarray:
    total = audio.silence()
    for part, gain in zip(chosen.parts, chosen.gains, strict=True):
        total += coloured(part, 8, dice) * np.float32(gain / audio.loudness(part))
    return total * lineup.ducked(notes, audio.times(len(total)), dice) if chosen.ducks else total


def fader(seconds: float, dice: Dice) -> np.ndarray:
    """From 1 down to 0 at this time."""
    return ((seconds - audio.times(audio.CLIP_SAMPLES)) / dice.log_between(0.02, 0.5)).clip(0, 1)


def scene(backing: Backing, material: Material, dice: Dice) -> Scene:
    kind = dice.weighted({"dry": 22, "drums": 18, "song": 46, "intro": 9, "break": 5})
    change = dice.between(2, 7)
    kit = kit_tracks(backing, material, change if kind == "intro" else 0, dice)
    tracks = kit.tracks
    if kind != "dry" and (kind == "drums" or dice.chance(0.8)):
        tracks = recorded(tracks, material.rooms, dice)
    others = audio.silence()
    if kind not in ("dry", "drums"):
        sparse = dice.chance(0.12 if kind == "song" else 0.6)
        chosen = lineup.choose(backing, material.recordings, sparse, dice)
        others = accompaniment(chosen, kit.notes, dice)
        others *= np.float32(chosen.level * max(audio.loudness(tracks.sum(0)), 1e-3) / audio.loudness(others))
        if kind == "break" or (kind == "intro" and dice.chance(0.6)):
            gains = fader(change, dice)
            others *= 1 - gains if kind == "break" and dice.chance(0.5) else gains
    tracks = np.vstack([tracks, others])
    if kind == "song" and dice.chance(0.25):
        tracks = together(tracks, effects.compressed(tracks.sum(0), dice))
    if dice.chance(0.12):
        tracks = audio.filtered(tracks, high=dice.log_between(5000, 17000), order=12)
    tracks /= np.abs(tracks.sum(0)).max() + 1e-9
    if kind != "dry" and dice.chance(0.4):
        hiss = audio.filtered(dice.noise(audio.CLIP_SAMPLES), high=dice.log_between(100, 15000), order=1)
        tracks[-1] += hiss * np.float32(dice.gain(-85, -55) / audio.rms(hiss))
    return Scene(kit.voices, tracks, kit.notes)
