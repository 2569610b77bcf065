"""Plays notes on the synthesiser presets of the program LMMS."""

import os
import re
import subprocess
import tempfile
from pathlib import Path
from xml.etree import ElementTree

import numpy as np

from rendering import audio
from rendering.lines import Key
from rendering.spectra import RATE

PRESETS = Path("/usr/share/lmms/presets")
SAMPLES = Path("/usr/share/lmms/samples")
DRUM_LIKE = re.compile(r"(?i)kick|drums_|spacefx|overheats|fireball|weapon|chomp|computer|brokentoy")

# So fast a tempo makes a tick short enough to place any note.
TEMPO = 600
TICKS_IN_SECOND = TEMPO * 48 // 60

# Each part's echoes die away before the next begins.
SLOT_SECONDS = audio.CLIP_SECONDS + 2

# LMMS counts its keys from an octave higher than MIDI does.
LOWEST_PITCH = 12


def presets() -> list[Path]:
    """Those in today's format, and with a pitch."""
    files = (file for file in sorted(PRESETS.glob("*/*.xpf")) if b"<instrumenttrack " in file.read_bytes())
    return [file for file in files if not DRUM_LIKE.search(file.parent.name + file.stem)]


def samples(folder: str) -> list[Path]:
    """A few are Vorbis in a WAV file, which libsndfile does not read."""
    return [file for file in sorted(SAMPLES.glob(f"{folder}/*.ogg")) if file.read_bytes().startswith(b"OggS")]


def ticks(seconds: float) -> str:
    return str(round(seconds * TICKS_IN_SECOND))


def track(preset: Path, keys: list[Key], start: float) -> ElementTree.Element:
    instrument = next(ElementTree.parse(preset).iter("instrumenttrack"))
    instrument.set("vol", "25")
    # Arpeggios and chords of its own would follow the false tempo, or bury the notes.
    for node in instrument.iter():
        node.attrib.update({name: "0" for name in ("arp-enabled", "chord-enabled") if name in node.attrib})
        node.attrib.update({name: "1" for name in ("arpdisabled", "chorddisabled") if name in node.attrib})
    result = ElementTree.Element("track", type="0", name=preset.stem)
    result.append(instrument)
    pattern = ElementTree.SubElement(result, "pattern", type="1", pos=ticks(start), len=ticks(SLOT_SECONDS))
    for key in keys:
        seconds = min(key.seconds, audio.CLIP_SECONDS + 0.1 - key.start)
        note = {"pos": ticks(key.start), "len": ticks(seconds), "key": str(key.pitch - LOWEST_PITCH)}
        ElementTree.SubElement(pattern, "note", note, vol=str(round(100 * key.force)))
    return result


def play(parts: list[tuple[Path, list[Key]]]) -> list[np.ndarray]:
    """A clip for each preset and its notes. They play one after another, as LMMS is slow to start."""
    project = ElementTree.Element("lmms-project", version="1.0", creatorversion="1.2.0", type="song")
    ElementTree.SubElement(project, "head", bpm=str(TEMPO), mastervol="100")
    tracks = ElementTree.SubElement(ElementTree.SubElement(project, "song"), "trackcontainer", type="song")
    tracks.extend([track(preset, keys, index * SLOT_SECONDS) for index, (preset, keys) in enumerate(parts)])
    with tempfile.TemporaryDirectory() as folder:
        ElementTree.ElementTree(project).write(Path(folder, "in.mmp"), xml_declaration=True)
        as_root = ["--allowroot"] if os.geteuid() == 0 else []
        subprocess.run(
            ["lmms", *as_root, "render", "in.mmp", "-o", "out.wav", "-s", str(RATE), "-a"],
            cwd=folder,
            env=os.environ | {"HOME": folder, "QT_QPA_PLATFORM": "offscreen"},
            check=True,
            capture_output=True,
        )
        # Some presets have a DC offset.
        whole = audio.filtered(np.nan_to_num(audio.read(Path(folder, "out.wav"))), 15, order=1)
    whole = np.pad(whole, (0, SLOT_SECONDS * RATE))
    return [whole[index * SLOT_SECONDS * RATE :][: audio.CLIP_SAMPLES] for index in range(len(parts))]
