"""Plays General MIDI through a sound font, with the fluidsynth program."""

import subprocess
import tempfile
from pathlib import Path

import mido
import numpy as np

from rendering.spectra import RATE

FONTS = [Path("/usr/share/sounds/sf2") / name for name in ("FluidR3_GM.sf2", "MuseScore_General_Full.sf2")]
DRUM_CHANNEL = 9
ALL_SOUND_OFF = 120

# At MIDI's default tempo of 120, a tick is then a millisecond.
TICKS_PER_BEAT = 500

Event = tuple[float, mido.Message]


def hush(seconds: float) -> list[Event]:
    return [(seconds, mido.Message("control_change", channel=c, control=ALL_SOUND_OFF)) for c in range(16)]


def play(events: list[Event], font: Path) -> np.ndarray:
    """[samples, 2], with no reverb or chorus."""
    track, last = mido.MidiTrack(), 0
    for seconds, message in sorted(events, key=lambda event: event[0]):
        tick = round(seconds * 1000)
        message.time, last = tick - last, tick
        track.append(message)
    with tempfile.TemporaryDirectory() as folder:
        score, sound = Path(folder, "in.mid"), Path(folder, "out.raw")
        mido.MidiFile(type=0, ticks_per_beat=TICKS_PER_BEAT, tracks=[track]).save(score)
        options = f"-n -i -q -R 0 -C 0 -r {RATE} -T raw -O float -o synth.polyphony=96".split()
        subprocess.run(["fluidsynth", *options, "-F", sound, font, score], check=True, capture_output=True)
        return np.fromfile(sound, np.float32).reshape(-1, 2)
