"""Chords for MMA's styles to play, which change about as often as those of popular songs."""

from training.dice import Dice

MAJOR = {"C": 5, "F": 4, "G": 4, "Am": 3, "Dm": 2, "Em": 1.5, "Bb": 1, "G7": 1, "D7": 0.6, "Fmaj7": 0.5}
MINOR = {"Am": 5, "G": 3, "F": 3, "Dm": 2.5, "C": 2, "E7": 1.5, "Em": 1.5, "D": 0.7, "Am7": 0.7}
BLUES = {"C7": 6, "F7": 3, "G7": 2, "Bb": 0.5}
POWER = {"E5": 5, "G5": 2, "A5": 3, "D5": 3, "C5": 2, "B5": 1, "F5": 0.7}

BARS = 24


def changes(metre: int, dice: Dice) -> list[int]:
    """The beats of a phrase of four bars on which a chord begins."""
    pace = dice.weighted({"bar": 8, "two bars": 4, "mixed": 6, "half": 2.5, "vamp": 1.5})
    if pace == "vamp":
        return [0]
    if pace == "two bars":
        return [0, 2 * metre]
    beats = []
    for line in range(0, 4 * metre, metre):
        if pace != "mixed" or line == 0 or dice.chance(0.8):
            beats.append(line)
        if dice.chance({"half": 0.85, "mixed": 0.3}.get(pace, 0)):
            beats.append(line + (dice.weighted({2: 6, 3: 1.5, 1: 0.2}) if metre == 4 else 2))
    return beats


def phrase(palette: dict[str, float], metre: int, dice: Dice) -> list[str]:
    beats, chord = ["/"] * (4 * metre), ""
    for beat in changes(metre, dice):
        home = beat == 0 and dice.chance(0.6)
        others = {name: weight for name, weight in palette.items() if name != chord}
        beats[beat] = chord = next(iter(palette)) if home else dice.weighted(others)
    bars = [" ".join(beats[line : line + metre]) for line in range(0, 4 * metre, metre)]
    return bars[:2] * 2 if dice.chance(0.25) else bars


def progression(metre: int, dice: Dice) -> list[str]:
    """A line for each bar, in which a slash holds the chord for a beat."""
    palette = dice.pick([MAJOR, MAJOR, MAJOR, MINOR, MINOR, BLUES, POWER])
    bars: list[str] = []
    while len(bars) < BARS:
        bars += phrase(palette, metre, dice) * dice.pick([1, 2, 2, 4])
    return bars[:BARS]
