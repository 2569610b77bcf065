"""Trains the network on the grooves and on programmed parts, and writes its weights."""

import os
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from beats import arrangements, clips, parts, picture
from beats.network import OUTPUTS, Network
from beats.parts import Repertoire
from rendering import material, songs
from training import cache, options
from training.dice import Dice
from training.run import Run

CLIPS_IN_BATCH = 8
VALIDATION_CLIPS = 200
COUNT_WEIGHT = 0.12
PROBE_FRAMES = 120


def batch(repertoire: Repertoire, size: int, dice: Dice) -> list[Tensor]:
    """The fields of `Clip`, each as [frames, clips, ...]."""
    drawn = [clips.clip(repertoire, dice) for _ in range(size)]
    return [torch.from_numpy(np.stack(field, axis=1)) for field in zip(*drawn, strict=True)]


def losses(network: Network, fields: list[Tensor]) -> tuple[Tensor, Tensor]:
    """That of the beats' places, and that of their counts."""
    drawn, beat, count, scored = fields
    logits = network(drawn)
    places = functional.binary_cross_entropy_with_logits(logits[..., :2], beat, scored, reduction="sum")
    counts = functional.cross_entropy(logits[..., 2:].flatten(0, 1), count.flatten(), reduction="none")
    on_beats = (beat * scored).sum(2).flatten()
    return places / scored.sum(), (counts * on_beats).sum() / on_beats.sum()


@torch.no_grad()
def write_probe(network: Network, file: Path) -> None:
    """Random hits with the network's answer to them. The engine's test must get the same answer."""
    random = Dice(0).numpy
    seconds = np.r_[0, np.sort(random.uniform(0, 4, 59))].astype(np.float32)
    rows, velocities = random.integers(len(picture.ROWS), size=60), random.integers(1, 128, 60)
    drawn = picture.draw(np.c_[seconds + picture.LEAD_SECONDS, rows, velocities / 127], PROBE_FRAMES)
    logits = network(torch.from_numpy(drawn)[:, None])[:, 0].T.contiguous().numpy()
    with file.open("wb") as out:
        np.savez(
            out, seconds=seconds, labels=np.array(picture.ROWS)[rows], velocities=velocities, logits=logits
        )


def main() -> None:
    given = options.parse()
    material.require(
        material.short_of(given.grooves, material.GROOVES)
        + material.absent([songs.STYLES])
        + material.not_on_path("mma")
    )
    styles = arrangements.style_files()
    with ThreadPoolExecutor(os.cpu_count()) as threads:
        arranged = threads.map(
            partial(arrangements.arranged, styles, given.seed), range(given.performances // 3)
        )
        repertoire = Repertoire(
            parts.performances(given.grooves, "beat", False),
            parts.performances(given.grooves, "fill", False),
            [parts.programmed(Dice(given.seed, number, 1)) for number in range(given.performances)],
            [part for part in arranged if part],
        )
    print(f"{len(repertoire.grooves)} grooves, {len(repertoire.arranged)} arranged parts", flush=True)
    unheard = parts.performances(given.grooves, "beat", True)
    held_out = batch(Repertoire(unheard, [], [], []), VALIDATION_CLIPS, Dice(0))

    run = Run(given, Network, ("first", "out"), cache.key(given.grooves, songs.STYLES))
    network = run.network

    def loss(number: int) -> Tensor:
        places, counts = losses(network, batch(repertoire, CLIPS_IN_BATCH, Dice(given.seed, number, 2)))
        return places + COUNT_WEIGHT * counts

    @torch.no_grad()
    def judge() -> str:
        return "held-out loss of beats {:.4f}, of counts {:.4f}".format(*losses(network, held_out))

    run.train(loss, judge)
    run.ship(OUTPUTS, write_probe)


if __name__ == "__main__":
    main()
