"""Songs as MIDI, from Debian's games and from MMA's styles, cut into excerpts with a steady tempo."""

import re
import subprocess
import tempfile
from dataclasses import dataclass
from functools import cache
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

import mido

from rendering.audio import CLIP_SECONDS
from rendering.notes import GENERAL_MIDI, Note
from rendering.soundfont import DRUM_CHANNEL
from training.dice import Dice

GAMES = [
    Path("/usr/share", name)
    for name in ("games/simutrans/music", "planetblupi/music", "games/openttd/baseset/openmsx")
]
STYLES = Path("/usr/share/mma/lib")
VOLUME = 7


class Tone(NamedTuple):
    beat: float
    beats: float
    channel: int
    program: int
    pitch: int
    velocity: int


@dataclass(frozen=True)
class Song:
    """`metre` counts the quarter notes of a bar, and is 0 if that changes or the signature is in eighths."""

    tempo: float
    tones: list[Tone]
    metre: int = 4

    def drums(self, labels: dict[int, str] = GENERAL_MIDI) -> list[Note]:
        struck = (tone for tone in self.tones if tone.channel == DRUM_CHANNEL and tone.pitch in labels)
        return [Note(tone.beat, labels[tone.pitch], tone.velocity / 127) for tone in struck]


def parse(file: Path) -> Song:
    midi = mido.MidiFile(file, clip=True)
    timed = [
        pair for track in midi.tracks for pair in zip(accumulate(m.time for m in track), track, strict=True)
    ]
    tempo, programs, volumes = 120.0, [0] * 16, [100] * 16
    tones: list[Tone] = []
    sounding: dict[tuple[int, int], int] = {}
    for tick, message in sorted(timed, key=lambda pair: pair[0]):
        beat = tick / midi.ticks_per_beat
        if message.type == "set_tempo" and len(tones) < 20:
            tempo = mido.tempo2bpm(message.tempo)
        elif message.type == "program_change":
            programs[message.channel] = message.program
        elif message.type == "control_change" and message.control == VOLUME:
            volumes[message.channel] = message.value
        elif message.type in ("note_on", "note_off"):
            channel, key = message.channel, (message.channel, message.note)
            if key in sounding:
                index = sounding.pop(key)
                tones[index] = tones[index]._replace(beats=beat - tones[index].beat)
            if message.type == "note_on" and message.velocity:
                sounding[key] = len(tones)
                velocity = min(127, round(message.velocity * (volumes[channel] / 100) ** 0.5))
                tones.append(Tone(beat, 1, channel, programs[channel], message.note, velocity))
    metres = {m.numerator * (m.denominator == 4) for _, m in timed if m.type == "time_signature"} or {4}
    return Song(tempo, tones, metres.pop() if len(metres) == 1 else 0)


@cache
def read(file: Path) -> Song:
    """A file that mido refuses is an empty song."""
    try:
        return parse(file)
    except (OSError, ValueError, EOFError, mido.KeySignatureError):
        return Song(120, [])


def game_files() -> list[Path]:
    return [file for folder in GAMES for file in sorted(folder.glob("*.mid"))]


def style_files() -> list[Path]:
    return sorted(file for file in STYLES.glob("*/*.mma") if "metronome" not in file.name)


def style_metre(file: Path) -> int:
    """3 or 4 if all of its grooves are in that time, or else 0."""
    times = set(re.findall(r"(?im)^\s*Time\s+(\S+)", file.read_text(errors="replace")))
    return next((metre for metre in (3, 4) if times in ({f"{metre}"}, {f"{metre}/4"})), 0)


def in_style(file: Path, dice: Dice, bars: list[str] | None = None) -> Song:
    """These bars of chords, or random ones, in one of a file's grooves.

    Some grooves do not compile, and give an empty song.
    """
    grooves = re.findall(r"(?im)^\s*DefGroove\s+(\S+)", file.read_text(errors="replace"))
    if not grooves:
        return Song(120, [])
    lines = [f"RndSeed {dice.whole(1, 10**6)}", f"Use {file}", f"Groove {dice.pick(grooves)}"]
    bars = bars or [dice.pick("C Dm Em F G Am G7 D7 E7 Bb Fmaj7 Dm7 A".split()) for _ in range(24)]
    lines += [f"{number} {chords}" for number, chords in enumerate(bars, 1)]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "song.mma").write_text("\n".join(lines) + "\n")
        failed = subprocess.run(
            ["mma", "-w", "song.mma"], cwd=folder, capture_output=True, check=False
        ).returncode
        made = Path(folder, "song.mid")
        tones = [] if failed or not made.exists() else parse(made).tones
        return Song(dice.log_between(70, 200), tones, style_metre(file))


def excerpt(song: Song, dice: Dice) -> Song:
    """One clip's worth from a bar line on, at another tempo."""
    tempo = min(max(song.tempo * dice.log_between(0.8, 1.3), 60), 230)
    beats = CLIP_SECONDS * tempo / 60
    first = 4 * dice.whole(0, max(0, int(song.tones[-1].beat - beats) // 4)) if song.tones else 0
    inside = (tone for tone in song.tones if first <= tone.beat < first + beats)
    return Song(tempo, [tone._replace(beat=tone.beat - first) for tone in inside])


def random_excerpt(games: list[Path], styles: list[Path], dice: Dice) -> Song:
    while True:
        song = excerpt(
            read(dice.pick(games)) if dice.chance(0.5) else in_style(dice.pick(styles), dice), dice
        )
        if sum(tone.channel != DRUM_CHANNEL for tone in song.tones) >= 12:
            return song
