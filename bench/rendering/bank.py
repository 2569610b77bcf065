"""The recorded single hits that kits are put together from."""

import re
from collections import defaultdict
from pathlib import Path

import mido
import numpy as np

from rendering import audio, lmms, soundfont
from rendering.spectra import RATE

# One drum, from its softest stroke to its hardest.
Instrument = list[np.ndarray]
Kit = dict[str, list[Instrument]]

VALIDATION_KITS = ("pearl", "tr-505", "Millo_MultiLayered3")

# The test cases are made of these samples of Sonic Pi.
TEST_SOUNDS = re.compile(
    r"bd.(808|boom|fat|haus|klub|tek|zome|zum)|sn.(dolf|dub|generic|zome)|elec.(hi.)?snare"
    r"|bass.hit.c|ambi.piano|guit.e.fifths"
)

# Any struck iron bell is as near to a cowbell as two cowbells are to each other.
NAMED_IN_OTHER = {"clap": "clap", "tambourine": "tambourine", "bell": "cowbell", "agogo": "cowbell"}

LONGEST_SECONDS = 4

# The kits and notes of General MIDI that differ enough to be worth having.
FONT_KITS = {"standard": 0, "room": 8, "power": 16, "electronic": 24, "analogue": 25, "jazz": 32}
FONT_NOTES = {
    "kick": (35, 36),
    "side-stick": (37,),
    "snare": (38, 40),
    "tom-low": (41, 45),
    "tom-high": (47, 50),
    "hihat": (42,),
    "hihat-pedal": (44,),
    "hihat-open": (46,),
}
FONT_NOTES_OF_FIRST_KIT = {
    "clap": (39,),
    "cymbal-crash": (49, 52, 55, 57),
    "cymbal-ride": (51, 53, 59),
    "tambourine": (54,),
    "cowbell": (56, 68),
    "other": (60, 61, 62, 63, 64, 69, 70, 73, 75, 76, 82),
}


# How the names of LMMS's drum samples begin.
LMMS_NAMES = {
    "kick": ("bassdrum", "kick"),
    "snare": ("snare",),
    "clap": ("clap",),
    "side-stick": ("rim", "sidestick"),
    "hihat": ("hihat_closed",),
    "hihat-pedal": ("hihat_foot",),
    "hihat-open": ("hihat_opened",),
    "cymbal-crash": ("crash",),
    "cymbal-ride": ("ride",),
    "tom-high": ("tom_hi", "tom_mid"),
    "tom-low": ("tom_low",),
    "other": ("clav", "shaker", "wood"),
}


def label_of(file: Path) -> str:
    """`bench sounds` files claps and bells under `other`, and calls a side stick `snare-stick`."""
    label = file.parent.name
    if label == "other":
        return next((named for word, named in NAMED_IN_OTHER.items() if word in file.stem), label)
    return "side-stick" if label == "snare-stick" else label


def trimmed(samples: np.ndarray) -> np.ndarray:
    hit = audio.from_attack(samples)
    audible = len(hit) - int(np.argmax(np.abs(hit[::-1]) > 3e-4))
    seconds = min(audible / RATE, LONGEST_SECONDS)
    return audio.faded(hit, seconds, seconds / 4)


def read_kit(folder: Path) -> Kit:
    """From LABEL/INSTRUMENT_N, where N rises with the velocity."""
    layers = defaultdict(list)
    for file in sorted(folder.glob("*/*_[0-9]*.*")):
        name = file.stem.rpartition("_")[0]
        if not TEST_SOUNDS.fullmatch(name):
            layers[label_of(file), name].append(trimmed(audio.read(file)))
    kit = defaultdict(list)
    for (label, _), instrument in layers.items():
        kit[label].append(instrument)
    return dict(kit)


def font_kit(font: Path, program: int) -> Kit:
    notes = FONT_NOTES | (FONT_NOTES_OF_FIRST_KIT if program == 0 else {})
    strokes = [(label, note) for label, numbers in notes.items() for note in numbers]
    channel, gap = soundfont.DRUM_CHANNEL, LONGEST_SECONDS + 1
    events = [(0.0, mido.Message("program_change", channel=channel, program=program))]
    for index, (_, note) in enumerate(strokes):
        events.append((index * gap + 0.1, mido.Message("note_on", channel=channel, note=note, velocity=105)))
        events += soundfont.hush((index + 1) * gap - 0.1)
    played = soundfont.play(events, font).mean(1)
    kit = defaultdict(list)
    for index, (label, _) in enumerate(strokes):
        kit[label].append([trimmed(played[index * gap * RATE : (index + 1) * gap * RATE])])
    return dict(kit)


def lmms_kit() -> Kit:
    files = lmms.samples("drums")
    return {
        label: [[trimmed(audio.read(file))] for file in files if file.name.startswith(names)]
        for label, names in LMMS_NAMES.items()
    }


def load(folders: list[Path]) -> dict[str, Kit]:
    """Every KIT/LABEL/ in the folders, and the kits of the sound fonts and of LMMS."""
    kits = {
        kit.name: read_kit(kit)
        for folder in folders
        for kit in sorted(folder.iterdir())
        if kit.name != "band"
    }
    for name, program in FONT_KITS.items():
        kits[f"font-{name}"] = font_kit(soundfont.FONTS[0], program)
    kits["font-musescore"] = font_kit(soundfont.FONTS[1], 0)
    kits["lmms"] = lmms_kit()
    return {name: kit for name, kit in kits.items() if kit}
