"""A few steps of each trainer's network, on clips that are made here."""

from argparse import Namespace

import numpy as np
import pytest

torch = pytest.importorskip("torch", reason="PyTorch is absent")

import bars.__main__ as bars_trainer
import bars.parts
import beats.__main__ as beats_trainer
import masks.batches
import masks.network
import picker.batches
import picker.network
import sieve.batches
import sieve.network
from beats import parts
from masks import bands, engine, examples
from picker import store, validation
from picker.mixer import Mixer
from rendering import audio, lines, synthesis, synthesiser
from rendering.accompaniment import Backing
from rendering.corpus import Corpus
from rendering.drums import DrumClip
from rendering.notes import Note
from rendering.songs import Song
from training.dice import Dice
from training.run import Run

STEPS = 20


def corpus(form):
    dice, track = Dice(0), audio.silence()
    notes = [Note(beat / 2, ("kick", "snare")[beat % 2], 1) for beat in range(20)]
    sounds = {"kick": synthesis.kick(dice), "snare": synthesis.snare(dice)}
    for note in notes:
        audio.add(track, sounds[note.label], note.time)
    played = {role: synthesiser.play(lines.line(role, 120, dice), role, 120, dice) for role in lines.ROLES}
    backing = Backing(Song(120, []), {role: [form(audio.stored(part))] for role, part in played.items()})
    return Corpus([(DrumClip(form(audio.stored(track)), notes, {}), backing)], {})


def of_picker():
    batches = picker.batches.Batches(Mixer(corpus(store.powers)), 0, [])
    picture, _, targets = batches.batch(picker.batches.Stage({200: 1}), 0)
    return picker.network.Network, lambda network: validation.loss(network(picture[:1], None), targets[:, :1])


def of_sieve():
    batch = sieve.batches.Batch(
        *(each[:2] for each in sieve.batches.batch(corpus(np.asarray), {140: 1}, Dice(0)))
    )
    return sieve.network.Network, lambda network: batch.loss(network(batch.picture))


def of_masks():
    random, cells = Dice(0).numpy, (bands.FRAMES, bands.BANDS)
    pictures = random.integers(0, 40, (3, *cells, engine.PICTURES), np.int8)
    timing = np.zeros((2, bands.FRAMES, engine.TIMING_ROWS), np.float32)
    clues = engine.Clues(np.array([0, masks.network.KINDS - 1]), pictures[0], pictures[1:], timing)
    best = np.stack([np.full(cells, 0.9), np.full(cells, 0.1)])
    example = examples.Example(
        clues, np.full(cells, 0.02), best, timing[..., 0], np.ones(2), np.full(2, 0.01), True
    )
    return masks.network.Network, masks.batches.cut([example], [0], 8, [False]).loss


def of_beats():
    programmed = [parts.programmed(Dice(number)) for number in range(4)]
    batch = beats_trainer.batch(parts.Repertoire(programmed, [], programmed, programmed), 1, Dice(0))
    return beats_trainer.Network, lambda network: sum(beats_trainer.losses(network, batch))


def of_bars():
    dice, seconds = Dice(0), audio.clock(24)
    chords = np.sin(2 * np.pi * seconds * 110 * 1.5 ** (seconds // 2 % 3))
    held, noise = (bars.parts.heard(sound, 120, dice) for sound in (chords, dice.noise(len(chords))))
    batch = bars_trainer.batch(bars.parts.Parts([bars.parts.Band(held, held, 4)], [noise], [noise]), 2, dice)
    return bars_trainer.Network, lambda network: bars_trainer.loss_of(network, batch)


def options(folder, start=None):
    paths = {"work": folder / "work", "output": folder / "weights.npz", "probe": folder / "probe.npz"}
    return Namespace(seed=0, steps=STEPS, performances=1, start=start, **paths)


@pytest.mark.parametrize("trainer", [of_picker, of_sieve, of_masks, of_beats, of_bars])
def test_the_loss_falls_and_the_shipped_weights_can_be_gone_on_from(trainer, tmp_path):
    build, loss_of = trainer()
    run = Run(options(tmp_path), build, ("out",), "clips")
    before = loss_of(run.network).item()

    run.train(lambda _: loss_of(run.network), str)
    run.ship(("drums",), lambda *_: None)

    after = loss_of(run.network).item()
    assert after < before - 0.003
    continued = Run(options(tmp_path, tmp_path / "weights.npz"), build, ("out",), "clips")
    assert loss_of(continued.network).item() == pytest.approx(after, abs=5e-4)


def test_a_stopped_run_goes_on_unless_its_clips_have_changed(tmp_path):
    build, loss_of = of_beats()

    def steps_taken(clips, until):
        run, numbers = Run(options(tmp_path), build, ("out",), clips), set()
        run.train(lambda number: numbers.add(number // 2) or loss_of(run.network), str, until)
        return sorted(numbers)

    assert steps_taken("clips", 0.1) == [0, 1]
    assert steps_taken("clips", 0.2) == [2, 3]
    assert steps_taken("other clips", 0.1) == [0, 1]
