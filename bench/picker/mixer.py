"""Mixes a new example from the corpus each time, so that no mixture is seen twice."""

from dataclasses import dataclass

import numpy as np
from scipy import signal

from picker import features, store
from rendering import lineup, spectra
from rendering.audio import CLIP_SECONDS
from rendering.corpus import Corpus
from rendering.labels import OUTPUTS, VARIANTS, VOICES, voice_of
from rendering.notes import Note
from rendering.spectra import FINE_BANDS, HERTZ, HOP, LEAD, RATE
from rendering.tone import band_limit, equaliser, fader, presence
from training.dice import Dice

CLIP_FRAMES = CLIP_SECONDS * RATE // HOP + LEAD
COLUMN = HERTZ[:, None].astype(np.float32)

# An example is padded just as the engine pads a segment, so its edges are worth learning from. Only a hit
# in these first frames of a cut has lost the silence before it.
CUT_FRAMES = 3


# The targets of one hit add up to this.
HIT_AREA = 4 / 3
NO_TARGET = -1


@dataclass(frozen=True)
class Example:
    """`targets` are [frames, OUTPUTS], and `templates` those of the drums' own kit."""

    powers: np.ndarray
    reference: float
    targets: np.ndarray
    templates: dict[str, np.ndarray]


def targets(notes: list[Note], first: int, frames: int) -> np.ndarray:
    """A hit is a bump three frames wide, whose centre of mass is its exact time."""
    result = np.zeros((CLIP_FRAMES + 2, OUTPUTS), np.float32)
    result[:, len(VOICES) :] = NO_TARGET
    for time, label, _ in notes:
        if voice := voice_of(label):
            centre = time * RATE / HOP + LEAD
            frame = round(centre)
            late = centre - frame
            bump = np.array([(0.5 - late) ** 2 / 2, 0.75 - late**2, (0.5 + late) ** 2 / 2])
            result[frame - 1 : frame + 2, VOICES.index(voice)] += HIT_AREA * bump
            for row, variant in enumerate(VARIANTS, len(VOICES)):
                if voice_of(variant) == voice:
                    result[frame - 1 : frame + 2, row] = label == variant
    result = result[first : first + frames].clip(max=1)
    if first:
        result[:CUT_FRAMES] = NO_TARGET
    return result


def limiter(powers: np.ndarray, dice: Dice) -> np.ndarray:
    keep = np.exp(-1 / dice.log_between(2, 20))
    total = powers[:FINE_BANDS].sum(0)
    level = np.maximum(signal.lfilter([1 - keep], [1, -keep], total), total * dice.between(0, 1))
    return (np.maximum(level / (level.max() * dice.gain(-16, -4) ** 2), 1) ** -dice.between(0.4, 0.9)).astype(
        np.float32
    )


class Mixer:
    def __init__(self, corpus: Corpus) -> None:
        self.corpus = corpus
        noises = Dice(0).noise(60 * RATE).reshape(2, -1)
        one, other, both = (
            spectra.band_powers(each)[:, 2 * LEAD : -LEAD] for each in (*noises, noises.sum(0))
        )
        self.hiss = one / one[:FINE_BANDS].sum(0).mean()
        # Two sounds add or cancel by chance in each cell. Two noises show by how much.
        self.interference = ((both - one - other) / np.sqrt(one * other)).clip(-1.9, 1.9)

    def example(self, frames: int, dice: Dice) -> Example:
        clip, backing = dice.pick(self.corpus.takes)
        first = 0 if len(clip.notes) < 3 or dice.chance(0.2) else dice.whole(1, CLIP_FRAMES - frames)
        span = slice(first, first + frames)
        kind = dice.weighted({"drums": 25, "both": 60, "no drums": 15})
        if len({note.label for note in clip.notes}) == 1 and dice.chance(0.7):
            kind = "drums"
        # Records are duller than sample libraries.
        tone = equaliser(COLUMN, dice, dice.pick([1, 3, 4.5]), dice.pick([0, -0.7, -1.5]))
        if kind == "no drums":
            powers = self.accompaniment(
                lineup.choose(backing, self.corpus.recordings, dice.chance(0.55), dice), span, dice
            )
        else:
            powers = store.unpacked(clip.sound[:, span]) * tone
        if kind == "both":
            chosen = lineup.choose(backing, self.corpus.recordings, dice.chance(0.12), dice)
            others = self.accompaniment(chosen, span, dice) * np.float32(chosen.level**2)
            if chosen.ducks:
                others *= (
                    lineup.ducked(clip.notes, (np.arange(first, span.stop) - LEAD) * HOP / RATE, dice) ** 2
                )
            powers += others + np.sqrt(powers * others) * self.stretch(self.interference, frames, dice)
        limit = band_limit(COLUMN, dice)
        powers = self.mastered(powers, dice, only_hiss=kind == "no drums" and dice.chance(0.05)) * limit
        # A segment that is far quieter than the rest of its recording is not raised all the way.
        reference = features.loudest(powers) * (dice.gain(0, 20) ** 2 if dice.chance(0.05) else 1)
        colour = (tone * limit)[spectra.COARSE] ** spectra.COARSE_EXPONENT
        return Example(
            powers,
            max(reference, 1e-9),
            targets([] if kind == "no drums" else clip.notes, first, frames),
            {slot: template * colour for slot, template in clip.templates.items()},
        )

    @staticmethod
    def accompaniment(chosen: lineup.Lineup, span: slice, dice: Dice) -> np.ndarray:
        total = np.zeros((spectra.ROWS, span.stop - span.start), np.float32)
        for part, gain in zip(chosen.parts, chosen.gains, strict=True):
            powers = store.unpacked(part[:, span]) * (
                gain**2 * equaliser(COLUMN, dice, 3) * presence(COLUMN, dice)
            )
            total += powers * fader(total.shape[1], dice, -80) if dice.chance(0.1) else powers
        return total

    def mastered(self, powers: np.ndarray, dice: Dice, only_hiss: bool) -> np.ndarray:
        frames = powers.shape[1]
        if dice.chance(0.25):
            powers *= limiter(powers, dice)
        if dice.chance(0.08):
            powers *= fader(frames, dice, dice.between(-34, -6))
        if only_hiss or dice.chance(0.5):
            colour = equaliser(COLUMN, dice, 4) * (COLUMN / 1000) ** dice.between(-2, 0)
            hiss = self.stretch(self.hiss, frames, dice) * colour
            hiss *= features.loudest(powers) * dice.gain(-80, -38) ** 2 / features.loudest(hiss)
            if not powers[:, : LEAD // 2].max() > 1e-9:
                hiss[:, : LEAD - 1] = 0
            powers = hiss if only_hiss else powers + hiss
        return powers

    @staticmethod
    def stretch(table: np.ndarray, frames: int, dice: Dice) -> np.ndarray:
        start = dice.whole(0, table.shape[1] - frames)
        return table[:, start : start + frames]
