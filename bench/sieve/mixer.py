"""Mixes a new example from the corpus each time, as samples, so that the phases are true."""

from functools import cache
from typing import NamedTuple

import numpy as np

from rendering import audio, lineup
from rendering.corpus import Corpus, Take
from rendering.spectra import RATE
from rendering.tone import band_limit, equaliser, fader, presence
from sieve import features
from sieve.features import EDGES, HOP, WINDOW
from training.dice import Dice

HERTZ = (np.arange(EDGES[-1], dtype=np.float32) + 0.5) * np.float32(RATE / WINDOW)

# The engine's segments begin and end with some silence.
PADDING = 10 * HOP


class Example(NamedTuple):
    """A mask m leaves an error of powers · (m - best)² in each cell, and `beyond` in all of them together.

    Cells are [bands, frames], and the powers add up to 1. `drums` is the energy of those.
    """

    picture: np.ndarray
    powers: np.ndarray
    best: np.ndarray
    beyond: np.ndarray
    drums: np.ndarray


def cut(clip: np.ndarray, start: int, length: int) -> np.ndarray:
    """At a loudness of 1, with no DC offset, and with silence beyond the clip's ends."""
    result = np.zeros(length, np.float32)
    whole = clip.astype(np.float32)
    whole -= whole.mean()
    inside = whole[max(0, start) : start + length]
    result[max(0, -start) :][: len(inside)] = inside
    result /= np.float32(audio.loudness(whole))
    return result


def accompaniment(
    take: Take, corpus: Corpus, sparse: bool, start: int, length: int, dice: Dice
) -> np.ndarray:
    """Its spectra, against drums at a loudness of 1."""
    chosen = lineup.choose(take[1], corpus.recordings, sparse, dice)
    total = np.zeros(length, np.float32)
    for part, gain in zip(chosen.parts, chosen.gains, strict=True):
        samples = cut(part, start, length) * np.float32(gain)
        total += samples * fader(length, dice, -40, HOP) if dice.chance(0.08) else samples
    if chosen.ducks:
        seconds = (start + np.arange(0, length, 32)) / RATE
        total *= np.repeat(lineup.ducked(take[0].notes, seconds, dice), 32)
    # A chord far under the drums must stay out of them too.
    level = dice.gain(-40, -15) if sparse and dice.chance(0.3) else chosen.level
    return features.spectra(total) * (level * np.sqrt(equaliser(HERTZ, dice, 3) * presence(HERTZ, dice)))


@cache
def white_noise() -> np.ndarray:
    return features.spectra(Dice(0).noise(60 * RATE))


def hiss(frames: int, dice: Dice) -> np.ndarray:
    colour = (HERTZ / 1000) ** dice.between(-1, 0) * dice.gain(-60, -22)
    return white_noise()[dice.whole(0, len(white_noise()) - frames) :][:frames] * colour


def example(corpus: Corpus, frames: int, dice: Dice) -> Example:
    """Each part gets only smooth filters, since the network would know it by any mark of its own."""
    take, length = dice.pick(corpus.takes), features.span(frames)
    start = -PADDING if dice.chance(0.1) else dice.whole(0, max(0, audio.CLIP_SAMPLES + PADDING - length))
    kind = dice.weighted({"drums": 9, "both": 85, "no drums": 6})
    # Records are duller than sample libraries.
    tone = np.sqrt(equaliser(HERTZ, dice, dice.pick([1, 3, 4.5]), dice.pick([0, -0.7, -1.5])))
    drums = features.spectra(cut(take[0].sound, start, length)) * tone
    scale = np.float32(0 if kind == "no drums" else 1 / tone[2:16].mean())
    drums *= scale
    mixture = drums.copy()
    if kind != "drums":
        mixture += accompaniment(
            take, corpus, dice.chance(0.16 if kind == "both" else 0.5), start, length, dice
        )
    if dice.chance(0.25):
        mixture += hiss(frames, dice)
    limit = np.sqrt(
        band_limit(HERTZ, dice) / (1 + (HERTZ / dice.pick([16000, 17000, 30000])).clip(0.7) ** 80.0)
    ) + np.float32(1e-4)
    return measured(drums * limit, mixture * limit)


def measured(drums: np.ndarray, mixture: np.ndarray) -> Example:
    powers = features.products(mixture, mixture) + np.float32(1e-9)
    best = (features.products(drums, mixture) / powers).clip(-10, 10)
    energy, total = np.vdot(drums, drums).real, powers.sum()
    beyond = max(np.float32(0), energy - (powers * best**2).sum())
    return Example(features.picture(mixture), powers.T / total, best.T, beyond / total, energy / total)
