"""Renders the clips, asks the engine about them, trains the network and writes its weights."""

import multiprocessing
import os
from functools import partial

import torch

from masks import clips, examples, probe, validation
from masks.batches import Batches
from masks.examples import Example
from masks.network import Network
from picker import options, weights
from picker.corpus import Sources
from picker.labels import VOICES
from picker.training import Training

VALIDATION_SHARDS = 2


def prepare(sources: Sources, engine: tuple[str, ...], held_out: bool, number: int) -> None:
    """Leaves a shard on the disk."""
    examples.shard(sources, engine, held_out, number)


def load(sources: Sources, engine: tuple[str, ...], held_out: bool, shards: int) -> list[Example]:
    clips.material(sources, held_out)
    with multiprocessing.get_context("fork").Pool(os.cpu_count()) as pool:
        pool.map(partial(prepare, sources, engine, held_out), range(shards), chunksize=1)
    clips.material.cache_clear()
    return [each for number in range(shards) for each in examples.shard(sources, engine, held_out, number)]


def main() -> None:
    given, sources = options.parse()
    torch.set_flush_denormal(True)
    engine = str(given.launcher), "bench", "mask-clues"
    held_out = load(sources, engine, True, VALIDATION_SHARDS)
    batches = Batches(
        load(sources, engine, False, -(-given.performances // clips.CLIPS_IN_SHARD)), given.seed
    )
    print(f"the NMFD alone: {validation.judge(None, held_out)}", flush=True)

    torch.manual_seed(given.seed)
    network = Network()
    Training.start(network, ("cells.first", "cells.out"), given.steps).run(
        1,
        lambda number: batches.batch(number).loss(network),
        # Whole clips are slow, so progress is told on a few.
        lambda: validation.judge(network, held_out[::6]),
        sources.work / f"{given.performances}-clips-{given.steps}-steps.pt",
    )
    # The weights ship as float16, and the figures and the probe must be of those.
    shipped = network.half().float()
    weights.write(shipped, VOICES, given.output)
    probe.write(shipped, given.probe)
    print(f"with the network: {validation.judge(shipped, held_out)}")


if __name__ == "__main__":
    main()
