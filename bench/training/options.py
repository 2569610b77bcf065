"""A trainer's command line. `drumfactor bench train-picker --help` explains it, and gives the defaults."""

import argparse
from pathlib import Path


def parse(paths: tuple[str, ...] = (), flags: tuple[str, ...] = ()) -> argparse.Namespace:
    """The options that every trainer has, and these."""
    parser = argparse.ArgumentParser(description=__doc__)
    for name in "grooves", "work", "output", "probe", *paths:
        parser.add_argument(f"--{name}", type=Path, required=True)
    for name in "performances", "steps", "seed":
        parser.add_argument(f"--{name}", type=int, required=True)
    parser.add_argument("--start", type=Path)
    for flag in flags:
        parser.add_argument(f"--{flag}", action="store_true")
    given = parser.parse_args()
    if given.start and not given.start.is_file():
        raise SystemExit(f"{given.start}: no such file")
    return given
