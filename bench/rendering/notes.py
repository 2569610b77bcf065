"""Drum notes, and the note numbers of MIDI files."""

from typing import NamedTuple


class Note(NamedTuple):
    """`time` is in beats in a part, and in seconds in a performance. `force` is a velocity over 127."""

    time: float
    label: str
    force: float


def by_number(numbers: dict[str, tuple[int, ...]]) -> dict[int, str]:
    return {number: label for label, group in numbers.items() for number in group}


GENERAL_MIDI = by_number(
    {
        "kick": (35, 36),
        "side-stick": (37,),
        "snare": (38, 40),
        "clap": (39,),
        "tom-low": (41, 43),
        "tom-mid": (45, 47),
        "tom-high": (48, 50),
        "hihat": (42,),
        "hihat-pedal": (44,),
        "hihat-open": (46,),
        "cymbal-crash": (49, 52, 55, 57),
        "cymbal-ride": (51, 53, 59),
        "tambourine": (54,),
        "cowbell": (56,),
        "other": (60, 62, 63, 65, 69, 75),
        "other-2": (61, 64, 66, 70, 76, 82),
    }
)
ROLAND = GENERAL_MIDI | {22: "hihat", 26: "hihat-open", 58: "tom-low"}
