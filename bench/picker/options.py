"""A trainer's command line. `drumfactor bench train-picker --help` explains it, and gives the defaults."""

import argparse
from pathlib import Path

from picker import requirements
from picker.corpus import Sources


def parse(*flags: str) -> tuple[argparse.Namespace, Sources]:
    """Ends the program if anything that it will read is missing."""
    parser = argparse.ArgumentParser(description=__doc__)
    for name in "sounds", "grooves", "work", "output", "probe", "launcher":
        parser.add_argument(f"--{name}", type=Path, required=True)
    for name in "performances", "steps", "seed":
        parser.add_argument(f"--{name}", type=int, required=True)
    for flag in flags:
        parser.add_argument(flag, action="store_true")
    given = parser.parse_args()
    work = given.work / f"seed-{given.seed}"
    sources = Sources(given.sounds, given.grooves.resolve().parent, given.grooves, work, given.seed)
    if faults := requirements.missing(sources):
        raise SystemExit("\n".join([*faults, "docs/training.md lists what the trainer needs"]))
    return given, sources
