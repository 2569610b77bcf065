"""Renders the corpus, trains the network and writes its weights."""

import os
from dataclasses import replace

import torch

from picker import corpus, options, probe, validation, weights
from picker.batches import Batches, Stage
from picker.labels import VARIANTS, VOICES
from picker.mixer import Mixer
from picker.network import Network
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


def main() -> None:
    given, sources = options.parse("--no-evidence")
    torch.set_flush_denormal(True)
    songs, processes = -(-given.performances // len(corpus.USUAL_TAKES)), os.cpu_count() or 1
    engine = [str(given.launcher), "bench", "picker-evidence"]
    odd = corpus.load(sources, False, songs, corpus.ODD_TAKES, processes).takes
    usual = corpus.load(sources, False, songs, corpus.USUAL_TAKES, processes)
    heard = Batches(Mixer(usual), given.seed, engine)
    with_odd = Batches(Mixer(replace(usual, takes=usual.takes + odd * ODD_WEIGHT)), given.seed, engine)
    unheard = Batches(Mixer(corpus.load(sources, True, 0, VALIDATION_TAKES, processes)), given.seed, engine)
    evidence, name = not given.no_evidence, f"{given.performances}-clips-{given.steps}-steps"
    held_out = [unheard.batch(Stage(LONG, evidence), number) for number in range(VALIDATION_BATCHES)]

    torch.manual_seed(given.seed)
    network = Network()
    training = Training.start(network, ("planes.0", "evidence", "out"), given.steps)

    def train(share: float, stage: Stage, batches: Batches, checkpoint: str) -> None:
        def loss_of(number: int) -> torch.Tensor:
            picture, activations, targets = batches.batch(stage, number)
            return validation.loss(network(picture, activations), targets)

        training.run(
            share,
            loss_of,
            lambda: validation.judge(network, held_out),
            sources.work / f"{name}-{checkpoint}.pt",
        )

    train(SHORT_UNTIL, Stage(SHORT), heard, "short")
    train(PLAIN_UNTIL, Stage(LONG), heard, "long")
    train(1, Stage(LONG, evidence, OWN_KIT_SHARE), with_odd, "evidence" if evidence else "ablated")
    if evidence:
        with_kits = [unheard.batch(Stage(LONG, True, 1), number) for number in range(VALIDATION_BATCHES)]
        print(f"with each clip's own kit: {validation.judge(network, with_kits)}")

    # The weights ship as float16, and the probe must be of those.
    shipped = network.half().float()
    weights.write(shipped, VOICES + VARIANTS, given.output)
    probe.write(shipped, given.probe)


if __name__ == "__main__":
    main()
