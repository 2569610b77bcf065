"""Everything in a mixture that is no drum."""

from dataclasses import dataclass
from functools import cache

import mido
import numpy as np

from rendering import (
    audio,
    bank,
    effects,
    lines,
    lmms,
    recordings,
    riffs,
    songs,
    soundfont,
    stems,
    sweeps,
    synthesiser,
)
from rendering.songs import Song
from rendering.sources import Sources, rooms
from rendering.spectra import RATE
from training.dice import Dice
from training.split import side

BASSES = range(32, 40)

# Timpani, the orchestra hit, and General MIDI's percussion and effects.
DRUM_LIKE = (47, 55, *range(112, 128))

# Pianos, organs and, most of all, guitars.
USUAL_PROGRAMS = (0, 0, 1, 4, 7, 16, 18, 24, 25, 25, 25, 26, 27, 27, 28, 28, 29, 29, 30, 30, 56, 65, 66, 105)
PAN = 10

SONGS_IN_SHARD = 20

# One shard in so many is of real songs.
REAL_EVERY = 4


@dataclass(frozen=True)
class Backing:
    """A song, and its parts by their roles: `font`, `riff`, `sweep`, or one of `lines.ROLES`."""

    song: Song
    parts: dict[str, list[np.ndarray]]
    excerpt: stems.Excerpt | None = None


def events(song: Song, start: float, seconds: float, dice: Dice) -> list[soundfont.Event]:
    """Each instrument is panned to one side, so that one rendering gives two parts."""
    programs = {tone.channel: tone.program for tone in song.tones if tone.channel != soundfont.DRUM_CHANNEL}
    result, shift, loudness = [], dice.whole(-4, 4), {}
    for channel, written in programs.items():
        program = dice.pick(BASSES) if written in BASSES else written
        if written in DRUM_LIKE or (written not in BASSES and dice.chance(0.5)):
            program = dice.pick(USUAL_PROGRAMS)
        pan = 0 if program in BASSES or dice.chance(0.25) else 127
        result.append((start, mido.Message("program_change", channel=channel, program=program)))
        result.append((start, mido.Message("control_change", channel=channel, control=PAN, value=pan)))
        loudness[channel] = dice.between(0.85, 1.3)
    late = dice.pick([0, 0.004, 0.01])
    for tone in song.tones:
        if tone.channel in programs:
            key = {"channel": tone.channel, "note": min(max(tone.pitch + shift, 24), 110)}
            begin = max(0, tone.beat * 60 / song.tempo + dice.around(0, late))
            end = min(begin + max(0.03, tone.beats * 60 / song.tempo - 0.02), seconds + 0.1)
            velocity = min(max(round(tone.velocity * loudness[tone.channel] + dice.around(0, 5)), 1), 127)
            result.append((start + begin, mido.Message("note_on", velocity=velocity, **key)))
            result.append((start + end, mido.Message("note_off", **key)))
    return result + soundfont.hush(start + seconds + 0.2)


def on_sound_font(played: list[Song], spaces: list[np.ndarray], dice: Dice) -> list[list[np.ndarray]]:
    slot = audio.CLIP_SECONDS + 1
    score = [
        event
        for index, song in enumerate(played)
        for event in events(song, index * slot, audio.CLIP_SECONDS, dice)
    ]
    sides = soundfont.play(score, dice.pick(soundfont.FONTS))
    parts = []
    for index in range(len(played)):
        left, right = np.ascontiguousarray(sides[index * slot * RATE :][: audio.CLIP_SAMPLES].T)
        parts.append(
            [effects.finished(left, spaces, dice, 0.05), effects.finished(right, spaces, dice, 0.25)]
        )
    return parts


@cache
def riff_sounds(sources: Sources, validation: bool) -> tuple[list[np.ndarray], list[np.ndarray]]:
    """Single notes, and recordings to cut notes from."""
    files = [
        file for part in ("bass", "guitar") for file in sorted(sources.sounds.glob(f"band/{part}/*.wav"))
    ]
    files += lmms.samples("basses") + lmms.samples("instruments")
    samples = side([file for file in files if not bank.TEST_SOUNDS.fullmatch(file.stem)], validation)
    recorded = recordings.listed(sources.training, validation)
    long = [audio.read(file)[: 120 * RATE].copy() for file in recorded["guitar"] + recorded["keys"]]
    return [audio.read(file) for file in samples], long


def synthesised(role: str, tempo: float, spaces: list[np.ndarray], dice: Dice) -> np.ndarray:
    part = synthesiser.play(lines.line(role, tempo, dice), role, tempo, dice)
    return part if role == "bass" else effects.finished(part, spaces, dice)


def rendered(sources: Sources, validation: bool, dice: Dice) -> list[Backing]:
    spaces, presets = rooms(sources.training, validation), side(lmms.presets(), validation)
    games, styles = side(songs.game_files(), validation), side(songs.style_files(), validation)
    played = [songs.random_excerpt(games, styles, dice) for _ in range(SONGS_IN_SHARD)]
    roles = [dice.weighted({"bass": 5, "tune": 4, "held": 1}) for _ in played]
    on_presets = lmms.play(
        [
            (dice.pick(presets), lines.line(role, song.tempo, dice))
            for role, song in zip(roles, played, strict=True)
        ]
    )
    backings = []
    for song, font, role, preset in zip(
        played, on_sound_font(played, spaces, dice), roles, on_presets, strict=True
    ):
        riff = riffs.riff(song.tempo, *riff_sounds(sources, validation), dice)
        parts = {"font": font, "riff": [effects.finished(riff, spaces, dice, amplifier=0.2)]}
        for each in "bass", "bass", "bass", "tune", "held":
            parts.setdefault(each, []).append(synthesised(each, song.tempo, spaces, dice))
        parts[role].append(preset)
        if dice.chance(0.5):
            parts["sweep"] = [effects.finished(sweeps.part(song.tempo, dice), spaces, dice)]
        backings.append(Backing(song, parts))
    return backings


def real(sources: Sources, validation: bool, dice: Dice) -> Backing:
    """With more basses than the song has, so that its real drums meet many."""
    excerpt = stems.excerpt(sources, validation, dice)
    parts = {role: [excerpt.of(sources, group)] for group, role in stems.ROLES.items()}
    parts["bass"] += [synthesised("bass", excerpt.tempo(), [], dice) for _ in range(2)]
    return Backing(Song(excerpt.tempo(), []), parts, excerpt)


def shard(sources: Sources, validation: bool, number: int) -> list[Backing]:
    """Without the parts that are silent."""
    dice = Dice(sources.seed, validation, number, 0)
    if (number + 1) % REAL_EVERY:
        backings = rendered(sources, validation, dice)
    else:
        backings = [real(sources, validation, dice) for _ in range(SONGS_IN_SHARD)]
    for backing in backings:
        for parts in backing.parts.values():
            parts[:] = [audio.stored(part) for part in parts if audio.rms(part) > 5e-4]
    return backings
