"""What is played in one clip: a part from any source, rearranged, and timed to a song."""

from pathlib import Path

from rendering import patterns, songs
from rendering.audio import CLIP_SECONDS
from rendering.labels import UNNAMED, voice_of
from rendering.notes import ROLAND, Note
from rendering.patterns import Part
from training.dice import Dice

# How often each is the one drum of a clip.
SOLOISTS = {
    **dict.fromkeys(("kick", "snare", "hihat", "hihat-open", "tom-low", "tom-high"), 3),
    **dict.fromkeys(patterns.CYMBALS, 2.5),
    **dict.fromkeys(("clap", "side-stick", "cowbell", "tambourine", "hihat-pedal"), 0.5),
}

# One drum takes over another's part, so that a sound names it and not only its place.
SWAPS = [
    ("hihat", "cymbal-ride", 0.09),
    ("hihat", "hihat-open", 0.09),
    ("hihat", "cymbal-crash", 0.025),
    ("hihat", "cowbell", 0.015),
    ("hihat", "tambourine", 0.015),
    ("hihat", "tom-low", 0.015),
    ("cymbal-ride", "cymbal-crash", 0.04),
    ("snare", "clap", 0.05),
    ("snare", "side-stick", 0.05),
    ("side-stick", "snare", 0.2),
]
LONG_RINGING = ("hihat-open", "cymbal-crash", "cowbell")

# Two strokes of one voice that are closer than this are one.
CLOSEST_SECONDS = 0.022


class Grooves:
    """Performances to a metronome, whose names end in their tempo, kind and metre."""

    def __init__(self, files: list[Path]) -> None:
        self.files = [(float(file.stem.split("_")[-3]), file.stem.split("_")[-2], file) for file in files]

    def near(self, tempo: float, kind: str, dice: Dice) -> Part:
        files = [(played, file) for played, its_kind, file in self.files if its_kind == kind]
        weights = {file: 1 / (0.002 + (played / tempo - 1) ** 2) ** 1.5 for played, file in files}
        return songs.read(dice.weighted(weights)).drums(ROLAND) if weights else []

    def part(self, tempo: float, beats: float, dice: Dice) -> Part:
        whole = self.near(tempo, "beat", dice)
        first = 4 * dice.whole(0, max(0, int(whole[-1].time - beats) // 4)) if whole else 0
        part = [note._replace(time=note.time - first) for note in whole if -0.05 < note.time - first < beats]
        if dice.chance(0.3):
            start = 4 * dice.whole(0, int(beats) // 4)
            fill = [note._replace(time=note.time + start) for note in self.near(tempo, "fill", dice)]
            end = fill[-1].time + 0.2 if fill else 0
            part = [note for note in part if not start - 0.1 < note.time < end] + fill
        return part


def solo(tempo: float, dice: Dice) -> list[Note]:
    """One drum's own track, or one stroke."""
    label, start = dice.weighted(SOLOISTS), dice.between(0, 0.3)
    if dice.chance(0.4):
        return [Note(start, label, dice.between(0.7, 1))]
    step = dice.pick([0.5, 1, 1, 2])
    bar = patterns.pulse(label, step, dice) if dice.chance(0.6) else patterns.scattered(label, 0.5, 0.4, dice)
    part = patterns.repeated(bar or [Note(0, label, 1)], CLIP_SECONDS * tempo / 60)
    return timed(part, tempo, dice.pick([0, start]), dice)


def together(song: songs.Song, grooves: Grooves, dice: Dice) -> list[Note]:
    """A kit that plays along with the song."""
    beats, source = (
        CLIP_SECONDS * song.tempo / 60,
        dice.weighted({"groove": 38, "song": 17, "bar": 39, "random": 6}),
    )
    part = (
        grooves.part(song.tempo, beats, dice)
        if source == "groove"
        else song.drums()
        if source == "song"
        else []
    )
    if source == "random":
        part = patterns.unpatterned(beats, dice)
    elif sum(voice_of(note.label) is not None for note in part) < 8:
        part = patterns.programmed(song.tempo, beats, dice)
    part = rearranged(sorted(part), song.tempo, dice) + percussion(beats, dice)
    return timed(part, song.tempo, 0, dice)


def rearranged(part: Part, tempo: float, dice: Dice) -> Part:
    for old, new, share in SWAPS:
        if dice.chance(share):
            part = swapped(part, old, new, 0.13 * tempo / 60 if new in LONG_RINGING else 0)
    if dice.chance(0.7):
        # Many drummers' left foot keeps time without a sound.
        part = [note for note in part if note.label != "hihat-pedal" or note.force > 0.7]
    if dice.chance(0.08):
        silent = [voice for voice in ("kick", "snare", "hihat", "cymbal") if dice.chance(0.4)]
        part = [note for note in part if voice_of(note.label) not in silent]
    if dice.chance(0.12):
        start = dice.pick([0, dice.between(0, 12)])
        end = start + dice.between(2, 12)
        part = [note for note in part if not start - 0.1 <= note.time < end]
    if dice.chance(0.04):
        strong = [note for note in part if note.label == "snare" and note.force > 0.7]
        part += [
            Note(n.time - dice.between(0.024, 0.05) * tempo / 60, n.label, dice.between(0.4, 0.7))
            for n in strong
        ]
    return part


def swapped(part: Part, old: str, new: str, least_gap: float) -> Part:
    result, last = [], -9.0
    for note in part:
        if note.label != old:
            result.append(note)
        elif note.time - last > least_gap and (note.force > 0.45 or old != "snare"):
            result.append(note._replace(label=new))
            last = note.time
    return result


def percussion(beats: float, dice: Dice) -> Part:
    bar = []
    if dice.chance(0.05):
        step = dice.pick([0.25, 0.5, 2, 2])
        bar += patterns.pulse("tambourine", step, dice, first=1 if step == 2 else 0)
    if dice.chance(0.05):
        bar += (
            patterns.pulse("cowbell", 1, dice)
            if dice.chance(0.5)
            else patterns.scattered("cowbell", 0.5, 0.5, dice)
        )
    for label in UNNAMED:
        if dice.chance(0.035):
            bar += patterns.scattered(label, 0.25, dice.between(0.15, 0.6), dice, softest=0.5)
    return patterns.repeated(bar, beats)


def timed(part: Part, tempo: float, start: float, dice: Dice) -> list[Note]:
    """In seconds and in order, as loosely as this player plays."""
    late, uneven = dice.pick([0, dice.between(0.001, 0.008)]), dice.between(0.02, 0.1)
    notes = []
    for beat, label, force in part:
        time = max(0, start + beat * 60 / tempo + dice.around(0, late))
        notes.append(Note(time, label, min(1, force * (1 + dice.around(0, uneven)))))
    kept: list[Note] = []
    for note in sorted(notes, key=lambda note: -note.force):
        if note.time < CLIP_SECONDS and note.force > 0.16 and not any(doubles(note, other) for other in kept):
            kept.append(note)
    return sorted(kept)


def doubles(note: Note, other: Note) -> bool:
    return abs(note.time - other.time) < CLOSEST_SECONDS and voice_of(note.label) == voice_of(other.label)
