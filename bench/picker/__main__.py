"""Renders the corpus, trains the network and writes its weights."""

import torch

from picker import probe, store, validation
from picker.batches import Batches, Stage
from picker.mixer import Mixer
from picker.network import Network
from rendering import corpus, material
from rendering.labels import VARIANTS, VOICES
from training import cache, options
from training.run import Run

VALIDATION_BATCHES = 60

# Short examples bring more kits and songs into each step. Long ones are what the engine's segments are.
SHORT = {200: 1.0, 300: 2.0}
LONG = {200: 1.0, 450: 2.0, 600: 1.0, 900: 2.0}

# The shares of the steps after which examples grow long, and after which the NMFD is fitted to them. That
# is slow, so it comes last. The state before it is kept, and the ablation repeats only the last stage.
SHORT_UNTIL = 0.4
PLAIN_UNTIL = 0.8
OWN_KIT_SHARE = 0.3


def main() -> None:
    given = options.parse(("sounds", "launcher"), ("no-evidence",))
    sources, form = material.checked(given), corpus.Form(store.powers, cache.key(store))
    engine, evidence = [str(given.launcher), "bench", "picker-evidence"], not given.no_evidence
    heard = Batches(Mixer(corpus.load(sources, False, given.performances, form)), given.seed, engine)
    unheard = Batches(Mixer(corpus.load(sources, True, 0, form)), given.seed, engine)
    held_out = [unheard.batch(Stage(LONG, evidence), number) for number in range(VALIDATION_BATCHES)]
    run = Run(given, Network, ("planes.0", "evidence", "out"), corpus.recipe(sources))
    print(f"at the start: {validation.judge(run.network, held_out)}", flush=True)

    def train(until: float, stage: Stage, name: str) -> None:
        def loss_of(number: int) -> torch.Tensor:
            picture, activations, targets = heard.batch(stage, number)
            return validation.loss(run.network(picture, activations), targets)

        run.train(loss_of, lambda: validation.judge(run.network, held_out), until, name)

    train(SHORT_UNTIL, Stage(SHORT), "short")
    train(PLAIN_UNTIL, Stage(LONG), "long")
    train(1, Stage(LONG, evidence, OWN_KIT_SHARE), "evidence" if evidence else "ablated")
    run.ship(VOICES + VARIANTS, probe.write)
    if evidence:
        with_kits = [unheard.batch(Stage(LONG, True, 1), number) for number in range(VALIDATION_BATCHES)]
        print(f"with each clip's own kit: {validation.judge(run.network, with_kits)}")


if __name__ == "__main__":
    main()
