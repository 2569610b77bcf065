"""Renders the clips, asks the engine about them, trains the network and writes its weights."""

from functools import partial

from masks import clips, examples, probe, validation
from masks.batches import Batches
from masks.examples import Example
from masks.network import Network
from rendering import corpus, material
from rendering.labels import VOICES
from rendering.sources import Sources
from training import options
from training.run import Run

VALIDATION_SHARDS = 2


def load(sources: Sources, held_out: bool, shards: int) -> list[Example]:
    engine = str(sources.launcher), "bench", "mask-clues"
    clips.material(sources, held_out)
    made = corpus.side_by_side(
        [partial(examples.shard, sources, engine, held_out, number) for number in range(shards)]
    )
    clips.material.cache_clear()
    return [each for shard in made for each in shard]


def main() -> None:
    given = options.parse(("sounds", "launcher"))
    sources = material.checked(given)
    held_out = load(sources, True, VALIDATION_SHARDS)
    batches = Batches(load(sources, False, -(-given.performances // corpus.CLIPS_IN_SHARD)), given.seed)
    run = Run(given, Network, ("cells.first", "cells.out"), examples.recipe(sources))
    print(f"the NMFD alone: {validation.judge(None, held_out)}", flush=True)
    print(f"at the start: {validation.judge(run.network, held_out)}", flush=True)
    run.train(
        lambda number: batches.batch(number).loss(run.network),
        # Whole clips are slow, so progress is told on a few.
        lambda: validation.judge(run.network, held_out[::6]),
    )
    run.ship(VOICES, probe.write)
    print(f"with the network: {validation.judge(run.network, held_out)}")


if __name__ == "__main__":
    main()
