"""Renders the corpus, trains the network and writes its weights."""

import argparse
import os
from dataclasses import replace
from pathlib import Path

import torch

from picker import corpus, probe, requirements, validation, weights
from picker.batches import Batches, Stage
from picker.mixer import Mixer
from picker.training import Training

VALIDATION_TAKES = range(3)
VALIDATION_BATCHES = 60

# Short examples bring more kits and songs into each step. Long ones are what the engine's segments are.
SHORT = {200: 1.0, 300: 2.0}
LONG = {200: 1.0, 450: 2.0, 600: 1.0, 900: 2.0}

# The shares of the steps after which examples grow long, and after which the NMFD is fitted to them. That
# is slow, so it comes last. The state before it is kept, and the ablation repeats only the last stage.
SHORT_UNTIL = 0.5
PLAIN_UNTIL = 0.85
OWN_KIT_SHARE = 0.3

# In the last stage a clip on an odd kit is heard so many times as often as another.
ODD_WEIGHT = 2


def options() -> argparse.Namespace:
    """`drumfactor bench train-picker --help` explains them, and gives the defaults."""
    parser = argparse.ArgumentParser(description=__doc__)
    for name in "sounds", "grooves", "work", "output", "probe", "launcher":
        parser.add_argument(f"--{name}", type=Path, required=True)
    for name in "performances", "steps", "seed":
        parser.add_argument(f"--{name}", type=int, required=True)
    parser.add_argument("--no-evidence", action="store_true")
    return parser.parse_args()


def main() -> None:
    given = options()
    torch.set_flush_denormal(True)
    work = given.work / f"seed-{given.seed}"
    sources = corpus.Sources(given.sounds, given.grooves.resolve().parent, given.grooves, work, given.seed)
    if faults := requirements.missing(sources):
        raise SystemExit("\n".join([*faults, "docs/training.md lists what the trainer needs"]))
    songs, processes = -(-given.performances // len(corpus.USUAL_TAKES)), os.cpu_count() or 1
    engine = [str(given.launcher), "bench", "picker-evidence"]
    odd = corpus.load(sources, False, songs, corpus.ODD_TAKES, processes).takes
    usual = corpus.load(sources, False, songs, corpus.USUAL_TAKES, processes)
    heard = Batches(Mixer(usual), given.seed, engine)
    with_odd = Batches(Mixer(replace(usual, takes=usual.takes + odd * ODD_WEIGHT)), given.seed, engine)
    unheard = Batches(Mixer(corpus.load(sources, True, 0, VALIDATION_TAKES, processes)), given.seed, engine)
    evidence, name = not given.no_evidence, f"{given.performances}-clips-{given.steps}-steps"
    held_out = [unheard.batch(Stage(LONG, evidence), number) for number in range(VALIDATION_BATCHES)]

    training = Training.start(given.steps, given.seed)
    training.run(SHORT_UNTIL, Stage(SHORT), heard, held_out, work / f"{name}-short.pt")
    training.run(PLAIN_UNTIL, Stage(LONG), heard, held_out, work / f"{name}-long.pt")
    last = work / f"{name}-{'evidence' if evidence else 'ablated'}.pt"
    training.run(1, Stage(LONG, evidence, OWN_KIT_SHARE), with_odd, held_out, last)
    if evidence:
        with_kits = [unheard.batch(Stage(LONG, True, 1), number) for number in range(VALIDATION_BATCHES)]
        print(f"with each clip's own kit: {validation.judge(training.network, with_kits)}")

    # The weights ship as float16, and the probe must be of those.
    shipped = training.network.half().float()
    weights.write(shipped, given.output)
    probe.write(shipped, given.probe)


if __name__ == "__main__":
    main()
