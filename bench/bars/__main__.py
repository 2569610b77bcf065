"""Trains the network on MIDI songs and styles, and writes its weights."""

from pathlib import Path

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from bars import clips, corpus, picture, semitones
from bars.network import OUTPUTS, Network
from bars.parts import Parts
from rendering.spectra import RATE
from training import options
from training.dice import Dice
from training.run import Run

CLIPS_IN_BATCH = 12
VALIDATION_CLIPS = 900
PROBE_BEATS = 20
PROBE_PERIOD = 0.4


def batch(parts: Parts, size: int, dice: Dice) -> list[Tensor]:
    """The fields of `Clip`, each as [beats, clips, ...]."""
    drawn = [clips.clip(parts, dice) for _ in range(size)]
    return [torch.from_numpy(np.stack(field, axis=1)) for field in zip(*drawn, strict=True)]


def loss_of(network: Network, fields: list[Tensor]) -> Tensor:
    drawn, counts = fields
    return functional.cross_entropy(network(drawn).flatten(0, 1), counts.flatten())


@torch.no_grad()
def share_right(network: Network, fields: list[Tensor]) -> float:
    """That of the clips in which the true way of counting has the most evidence."""
    drawn, counts = fields
    chances = network(drawn).log_softmax(2)
    beats = torch.arange(len(counts))
    ways = [first + (beats + place) % metre for first, metre in ((0, 4), (4, 3)) for place in range(metre)]
    evidence = torch.stack([chances[beats, :, way].sum(0) for way in ways])
    return (evidence.argmax(0) == counts[0]).float().mean().item()


@torch.no_grad()
def write_probe(network: Network, file: Path) -> None:
    """Three random sine waves for each beat, with the answer that the engine's test must get too."""
    hertz = (45 * 40 ** Dice(0).numpy.random((PROBE_BEATS, 3))).astype(np.float32)
    seconds = np.arange(round(PROBE_PERIOD * RATE)) / RATE
    samples = 0.2 * np.sin(2 * np.pi * hertz[..., None].astype(float) * seconds).sum(1).ravel()
    drawn = picture.draw(semitones.powers(samples, np.arange(PROBE_BEATS + 1) * PROBE_PERIOD))
    logits = network(torch.from_numpy(drawn)[:, None])[:, 0].T.contiguous().numpy()
    with file.open("wb") as out:
        np.savez(out, hertz=hertz, period=np.float32([PROBE_PERIOD]), logits=logits)


def main() -> None:
    given = options.parse()
    made_of = corpus.checked(given)
    parts = corpus.load(given, made_of, False)
    held_out = batch(corpus.load(given, made_of, True), VALIDATION_CLIPS, Dice(0))
    run = Run(given, Network, ("first", "out"), made_of)
    network = run.network

    @torch.no_grad()
    def judge() -> str:
        loss, right = loss_of(network, held_out), share_right(network, held_out)
        return f"held-out loss {loss:.4f}, counted right {right:.3f}"

    run.train(
        lambda number: loss_of(network, batch(parts, CLIPS_IN_BATCH, Dice(given.seed, number, 2))), judge
    )
    run.ship(OUTPUTS, write_probe)


if __name__ == "__main__":
    main()
