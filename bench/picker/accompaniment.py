"""Everything in a mixture that is no drum."""

from dataclasses import dataclass
from pathlib import Path

import mido
import numpy as np

from picker import audio, effects, soundfont
from picker.dice import Dice
from picker.songs import Song
from picker.spectra import RATE

BASSES = range(32, 40)

# Timpani, the orchestra hit, and General MIDI's percussion and effects.
DRUM_LIKE = (47, 55, *range(112, 128))

# Pianos, organs and, most of all, guitars.
USUAL_PROGRAMS = (0, 0, 1, 4, 7, 16, 18, 24, 25, 25, 25, 26, 27, 27, 28, 28, 29, 29, 30, 30, 56, 65, 66, 105)
PAN = 10

GUITARS = Path("/usr/share/games/fretsonfire/data/songs")
SPEECH = Path("/usr/share/games/fillets-ng/sound")
ORCHESTRA = Path("/usr/share/games/wesnoth/1.16/data/core/music")
WITHOUT_DRUMS = (
    "transience silvan_sanctuary revelation into_the_shadows elf-land elvish-theme sad the_deep_path"
    " the_city_falls underground"
).split()


@dataclass(frozen=True)
class Backing:
    """A song, and the parts that play it: as samples when new, and as band powers in the corpus."""

    song: Song
    parts: list[np.ndarray]


def events(song: Song, start: float, dice: Dice) -> list[soundfont.Event]:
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
            end = min(begin + max(0.03, tone.beats * 60 / song.tempo - 0.02), audio.CLIP_SECONDS + 0.1)
            velocity = min(max(round(tone.velocity * loudness[tone.channel] + dice.around(0, 5)), 1), 127)
            result.append((start + begin, mido.Message("note_on", velocity=velocity, **key)))
            result.append((start + end, mido.Message("note_off", **key)))
    return result + soundfont.hush(start + audio.CLIP_SECONDS + 0.2)


def finished(samples: np.ndarray, rooms: list[np.ndarray], dice: Dice, amplifier: float = 0) -> np.ndarray:
    if dice.chance(amplifier):
        samples = effects.amplified(samples, dice)
    if dice.chance(0.45):
        samples = effects.in_room(samples, rooms, dice)
    return samples


def on_sound_font(songs: list[Song], rooms: list[np.ndarray], dice: Dice) -> list[Backing]:
    slot = audio.CLIP_SECONDS + 1
    score = [event for index, song in enumerate(songs) for event in events(song, index * slot, dice)]
    sides = soundfont.play(score, dice.pick(soundfont.FONTS))
    backings = []
    for index, song in enumerate(songs):
        left, right = np.ascontiguousarray(sides[index * slot * RATE :][: audio.CLIP_SAMPLES].T)
        heard = [(side, share) for side, share in ((left, 0.05), (right, 0.25)) if audio.rms(side) > 1e-4]
        backings.append(Backing(song, [finished(side, rooms, dice, share) for side, share in heard]))
    return backings


def recorded_files(training: Path) -> dict[str, list[list[Path]]]:
    """For each kind of sound its recordings, each of one or more files."""
    scenes = sorted(SPEECH.glob("*/nl"))[::2]
    return {
        "guitar": [[file] for file in sorted(GUITARS.glob("*/*/guitar.ogg"))],
        "voice": [[file] for file in sorted(training.glob("band/voice/*.opus"))],
        "keys": [
            [file] for part in ("keys", "bass") for file in sorted(training.glob(f"band/{part}/*.opus"))
        ],
        "speech": [sorted(scene.glob("*.ogg")) for scene in scenes],
        "orchestra": [[ORCHESTRA / f"{name}.ogg"] for name in WITHOUT_DRUMS],
    }


def stretches(files: list[Path], rooms: list[np.ndarray], passes: int, dice: Dice) -> list[np.ndarray]:
    """A recording in clips, at another pitch and speed in each pass."""
    whole = np.concatenate([audio.silence()[: RATE // 4], *map(audio.read, files)])
    clips = []
    for index in range(passes):
        moved = audio.retuned(whole, dice.around(0, 2.5)) if index else whole
        for start in range(0, max(1, len(moved) - audio.CLIP_SAMPLES // 2), audio.CLIP_SAMPLES):
            clip = np.resize(moved[start : start + audio.CLIP_SAMPLES], audio.CLIP_SAMPLES)
            if audio.rms(clip) > 0.1 * audio.rms(whole):
                clips.append(finished(clip, rooms, dice))
    return clips
