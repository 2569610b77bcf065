"""Programmed drum parts, in beats. They hold what the recorded grooves have too little of."""

from collections.abc import Callable

from rendering.notes import Note
from training.dice import Dice

TOMS = ("tom-high", "tom-mid", "tom-low")
CYMBALS = ("cymbal-ride", "cymbal-crash")

TIMEKEEPERS = {
    "hihat": 11,
    "hihat-open": 3,
    "cymbal-ride": 4.5,
    "cymbal-crash": 1.3,
    "tom-low": 1.7,
    "cowbell": 1.7,
}

Part = list[Note]


def pulse(label: str, step: float, dice: Dice, first: float = 0, beats: float = 4) -> Part:
    """Even strokes, with every second one softer."""
    weak = dice.pick([1, dice.between(0.55, 1)])
    return [
        Note(first + n * step, label, weak if n % 2 else 1)
        for n in range(round(beats / step))
        if first + n * step < 4
    ]


def scattered(label: str, step: float, share: float, dice: Dice, softest: float = 0.7) -> Part:
    return [
        Note(n * step, label, dice.between(softest, 1)) for n in range(round(4 / step)) if dice.chance(share)
    ]


def timekeeper(tempo: float, dice: Dice) -> Part:
    label = dice.weighted(TIMEKEEPERS)
    fastest = (
        0.25
        if label == "hihat" and tempo < 140
        else 1
        if label in ("cymbal-crash", "cowbell") and tempo > 105
        else 0.5
    )
    if dice.chance(0.08):
        return pulse(label, 1, dice, first=0.5)
    bar = pulse(label, max(fastest, dice.pick([0.25, 0.5, 0.5, 0.5, 1])), dice)
    if label == "hihat" and dice.chance(0.35):
        opened = dice.pick([(3.5,), (1.5, 3.5), (0.5, 1.5, 2.5, 3.5)])
        bar = [note._replace(label="hihat-open") if note.time in opened else note for note in bar]
    elif label == "hihat" and tempo < 160 and dice.chance(0.15):
        start = dice.whole(0, 3)
        bar = [note for note in bar if not start <= note.time < start + 1]
        bar += [note._replace(force=0.75) for note in pulse(label, dice.pick([1 / 8, 1 / 6]), dice, start, 1)]
    elif label == "cymbal-ride" and dice.chance(0.2):
        bar += pulse("hihat-pedal", dice.pick([1, 2]), dice, first=1)
    return bar


def backbeat(tempo: float, dice: Dice) -> Part:
    snares = dice.weighted(
        {(1, 3): 12, (2,): 2, (0, 1, 2, 3): 1.5, (0.5, 1.5, 2.5, 3.5): 1.5, (1, 2.75, 3): 1}
    )
    if dice.chance(0.3):
        kicks = pulse("kick", 1, dice)
    else:
        kicks = [
            Note(0, "kick", 1),
            *scattered("kick", 0.5 if tempo > 130 else dice.pick([0.25, 0.5]), 0.27, dice),
        ]
        kicks = [note for note in kicks if note.time not in snares or dice.chance(0.2)]
    bar = kicks + [Note(time, "snare", 1) for time in snares]
    if tempo < 135 and dice.chance(0.25):
        ghosts = scattered("snare", 0.25, 0.3, dice)
        bar += [note._replace(force=dice.between(0.2, 0.4)) for note in ghosts if note.time not in snares]
    return bar + (timekeeper(tempo, dice) if dice.chance(0.93) else [])


def double_kick(tempo: float, dice: Dice) -> Part:
    step = dice.pick([step for step in (1 / 4, 1 / 6, 1 / 8, 1 / 12) if 0.058 < step * 60 / tempo < 0.13])
    cymbal = dice.pick(["hihat", "hihat-open", *CYMBALS])
    if dice.chance(0.35):
        snares = pulse("snare", 2 * step, dice, first=dice.pick([0, step, step]))
        return pulse("kick", 2 * step, dice) + snares + pulse(cymbal, 2 * step, dice)
    return (
        pulse("kick", step, dice)
        + pulse("snare", 2, dice, first=1)
        + pulse(cymbal, dice.pick([0.5, 1]), dice)
    )


def swing(tempo: float, dice: Dice) -> Part:
    label, late = dice.weighted({"cymbal-ride": 5, "hihat": 1}), dice.between(0.6, 0.72)
    bar = pulse(label, 1, dice) + [Note(beat + late, label, dice.between(0.55, 0.9)) for beat in (1, 3)]
    if label != "hihat":
        bar += pulse("hihat-pedal", 2, dice, first=1)
    for drum in "kick", "snare":
        comping = scattered(drum, 0.5, dice.between(0, 0.3), dice, softest=0.35)
        bar += [note._replace(time=note.time + (late - 0.5 if note.time % 1 else 0)) for note in comping]
    return bar


def tom_groove(tempo: float, dice: Dice) -> Part:
    step = dice.pick([1 / 3, 0.5, 0.25 if tempo < 150 else 0.5])
    drums = [*TOMS[dice.whole(0, 2) :], dice.pick([*TOMS, "snare"])]
    bar = [Note(n * step, dice.pick(drums), dice.between(0.65, 1)) for n in range(round(4 / step))]
    kicks = pulse("kick", dice.pick([1, 1, 2]), dice)
    return kicks + (bar if dice.chance(0.5) else [note for note in bar if note.time % 1 > 0.01])


def fill(tempo: float, dice: Dice, first: float) -> Part:
    step = dice.pick(
        [step for step in (1 / 8, 1 / 6, 1 / 4, 1 / 4, 1 / 3, 1 / 2) if step * 60 / tempo > 0.048]
    )
    drums = dice.pick([("snare",), ("snare", *TOMS), TOMS, ("snare", "tom-low"), ("tom-high", "tom-low")])
    count = round((4 - first) / step)
    strokes = [
        Note(first + n * step, drums[n * len(drums) // count], dice.between(0.6, 1)) for n in range(count)
    ]
    return strokes + (pulse("kick", 1, dice, first) if dice.chance(0.3) else [])


def programmed(tempo: float, beats: float, dice: Dice) -> Part:
    """A bar that repeats, with fills and crashes, and now and then another bar in its place."""
    styles: dict[Callable[[float, Dice], Part], float] = {
        backbeat: 13,
        double_kick: 1.8,
        swing: 2,
        tom_groove: 2.2,
    }
    style = dice.weighted(styles)
    bar, part, crash = style(tempo, dice), [], dice.chance(0.25)
    for start in range(0, int(beats) + 1, 4):
        notes = bar
        if crash:
            notes = [note for note in notes if note.time > 0 or note.label in ("kick", "snare")]
            notes.append(Note(0, "cymbal-crash", 1))
        crash = dice.chance(0.06)
        if dice.chance(0.15):
            first = dice.pick([0, 2, 2, 3])
            notes, crash = (
                [note for note in notes if note.time < first] + fill(tempo, dice, first),
                dice.chance(0.6),
            )
        part += [note._replace(time=note.time + start) for note in notes]
        if dice.chance(0.6 if style is swing else 0.15):
            bar = style(tempo, dice)
    return part


def repeated(bar: Part, beats: float) -> Part:
    return [note._replace(time=note.time + start) for start in range(0, int(beats) + 1, 4) for note in bar]


def unpatterned(beats: float, dice: Dice) -> Part:
    """A few drums, each struck at random, so that no place in the bar gives a drum away."""
    groups = [("kick",), ("snare",), ("hihat", "hihat-open"), TOMS, CYMBALS]
    share, step = dice.between(0.3, 0.9), dice.pick([0.5, 0.5, 0.25])
    labels = [dice.pick(group) for group in groups if dice.chance(share)] or ["snare"]
    busy = {label: step * dice.between(0.2, 0.8) for label in labels}
    places = [n * step for n in range(int(beats / step))]
    return [
        Note(at, label, dice.between(0.6, 1)) for label in labels for at in places if dice.chance(busy[label])
    ]
