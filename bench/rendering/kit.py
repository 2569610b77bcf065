"""A kit that nobody has heard before: recorded and made-up drums, retuned, damped and equalised."""

from dataclasses import dataclass

import numpy as np

from rendering import audio, synthesis
from rendering.bank import Instrument, Kit
from rendering.labels import voice_of
from rendering.spectra import RATE
from training.dice import Dice

METAL = ("hihat", "cymbal", "tambourine")

# Where a label's sounds are filed in a bank.
FILED_UNDER = {"tom-mid": "tom-high", "other-2": "other"}


@dataclass(frozen=True)
class Drum:
    """Layers from soft to hard, each with a peak of 1, and its level in the kit."""

    layers: Instrument
    gain: float
    variety: float

    def stroke(self, force: float, dice: Dice) -> np.ndarray:
        """One stroke at the full level. A played drum never sounds twice the same."""
        place = force * len(self.layers) + dice.around(0, 0.6) * bool(self.variety)
        sound = self.layers[min(max(int(place), 0), len(self.layers) - 1)]
        if not self.variety:
            return sound
        # Softer strokes are duller.
        dullness = min(max(dice.around(0.7 - force, 0.4) * self.variety * 0.4, -0.3), 0.4)
        return (1 - dullness) * sound + dullness * np.r_[np.float32(0), sound[:-1]]


class RandomKit:
    """Makes each drum when it is first asked for.

    A plain kit stays near its recordings: where one drum is heard alone, only its own sound can name it.
    """

    def __init__(self, bank: list[Kit], dice: Dice, plain: bool, many_toms: bool) -> None:
        self.bank, self.dice, self.plain = bank, dice, plain or dice.chance(0.12)
        self.home = dice.pick([kit for kit in bank if "kick" in kit])
        self.loyalty = dice.pick([0, 0.5, 0.9])
        self.variety = dice.pick([0, 0.5, 1, 1])
        self.metal_decibels = dice.between(-23, -4)
        self.tom_decibels = (
            dice.around(-3, 3) if dice.chance(0.65 if many_toms else 0.9) else dice.between(-20, -8)
        )
        self.ringing_kick = not self.plain and dice.chance(0.16)
        self.wires_rattle = not self.plain and dice.chance(0.45 if many_toms else 0.25)
        self.brushes = dice.chance(0.04) and any("snare-brush" in kit for kit in bank)
        self.drums: dict[str, Drum] = {}

    def drum(self, label: str) -> Drum:
        if label not in self.drums:
            layers = [audio.unit(layer) for layer in self.sound(label)]
            self.drums[label] = Drum(layers, 10 ** (self.decibels(label) / 20), self.variety)
        return self.drums[label]

    def decibels(self, label: str) -> float:
        dice, voice = self.dice, voice_of(label)
        if voice in METAL:
            return self.metal_decibels + dice.around(-3 if label == "hihat-pedal" else 0, 3)
        if voice == "tom":
            return self.tom_decibels + dice.around(0, 1.5)
        if voice in ("kick", "snare"):
            return dice.around(-1, 3) - (dice.between(4, 12) if dice.chance(0.1) else 0)
        return dice.around(-5, 4) if voice else dice.between(-22, -5)

    def recorded(self, label: str) -> Instrument:
        label = "snare-brush" if label == "snare" and self.brushes else FILED_UNDER.get(label, label)
        kits = [kit for kit in self.bank if label in kit]
        if not kits:
            return self.recorded("hihat" if voice_of(label) in METAL else "snare")
        if label in self.home and self.dice.chance(self.loyalty):
            return self.dice.pick(self.home[label])
        # A kit with many snares gives more of them, but not all in proportion.
        kit = kits[self.dice.weighted({index: len(kit[label]) ** 0.6 for index, kit in enumerate(kits)})]
        return self.dice.pick(kit[label])

    def sound(self, label: str) -> Instrument:
        dice, voice = self.dice, voice_of(label)
        share, maker = synthesis.MAKERS.get(FILED_UNDER.get(label, label), (0, synthesis.kick))
        layers = [audio.unit(maker(dice))] if dice.chance(share) else self.recorded(label)
        layers = layers[-3:] if dice.chance(0.5) else layers[::-2][::-1]
        if voice == "kick" and self.ringing_kick:
            layers = self.ringing(layers)
        elif not self.plain and dice.chance(0.15):
            other = self.recorded("clap" if voice == "snare" and dice.chance(0.2) else label)[-1]
            gain = dice.gain(-12, 0)
            layers = [audio.layered(layer, gain * other) for layer in layers]
        layers = self.tuned(label, layers)
        if not self.plain:
            layers = self.shaped(voice, layers)
        if voice in ("kick", "tom") and self.wires_rattle:
            wires = self.wires() * (dice.gain(-28, -10) if voice == "tom" else dice.gain(-40, -20))
            layers = [audio.layered(audio.unit(layer), wires) for layer in layers]
        return layers

    def tuned(self, label: str, layers: Instrument) -> Instrument:
        spread = 3.5 if label == "cowbell" else 2.5 if voice_of(label) == "tom" else 1 if self.plain else 2
        semitones = self.dice.around(0, spread) - (2 if label == "tom-mid" else 0)
        if voice_of(label) == "tom":
            # Toms are tuned up further than down, where they would be kicks.
            semitones = max(semitones, -2.5)
        if voice_of(label) == "tom" and self.ringing_kick:
            semitones += 3
        if self.variety and len(layers) == 1:
            layers = layers * 3
        return [audio.retuned(layer, semitones + self.dice.around(0, 0.2) * self.variety) for layer in layers]

    def shaped(self, voice: str | None, layers: Instrument) -> Instrument:
        dice = self.dice
        lowest = 1000 if voice in METAL else 50
        bells = [
            (dice.log_between(lowest, 14000), dice.gain(-9, 9), dice.log_between(0.4, 3)) for _ in range(3)
        ]
        time = audio.times(max(map(len, layers)))
        envelope = np.ones_like(time)
        if dice.chance(0.25):
            envelope *= audio.decay(
                time, dice.log_between(0.5, 2) if voice == "cymbal" else dice.log_between(0.07, 0.5)
            )
        if dice.chance(0.35):
            # From afar the stick is lost in the ring, and close up it stands out.
            attack = dice.between(-0.7, 0.3) if voice in METAL else dice.between(-0.6, 1)
            envelope *= 1 + attack * audio.decay(time, dice.log_between(0.005, 0.04))
        return [audio.peaked(layer * envelope[: len(layer)], bells) for layer in layers]

    def ringing(self, layers: Instrument) -> Instrument:
        """A small kick with nothing inside to damp it."""
        dice = self.dice
        if dice.chance(0.3):
            ring = audio.retuned(self.recorded("tom-low")[-1], dice.between(-7, -2))
        else:
            hertz, seconds = dice.log_between(52, 118), dice.log_between(0.12, 0.9)
            ring = synthesis.falling_tone(hertz, dice.between(0, 0.3), dice.log_between(0.02, 0.1), seconds)
        gain = dice.gain(-8, 14)
        return [audio.layered(layer, gain * ring) for layer in layers]

    def wires(self) -> np.ndarray:
        """The snare's wires, which start to rattle a moment after another drum is struck."""
        snare = self.drum("snare").layers[0] if self.dice.chance(0.7) else self.recorded("snare")[0]
        rattle = audio.filtered(snare[:RATE], self.dice.log_between(700, 2500))
        return audio.unit(rattle * np.minimum(1, audio.times(len(rattle)) / self.dice.between(0.006, 0.03)))
