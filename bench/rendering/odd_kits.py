"""Kits that are rare in the corpus, and whose drums are most easily taken for each other."""

from rendering import audio, machines
from rendering.bank import Instrument, Kit
from rendering.kit import FILED_UNDER, RandomKit
from rendering.notes import Note
from training.dice import Dice

TOMS = ("tom-low", "tom-high")


class MachineKit(RandomKit):
    def __init__(self, bank: list[Kit], dice: Dice, plain: bool) -> None:
        super().__init__(bank, dice, plain or dice.chance(0.5), many_toms=False)
        self.variety = 0

    def sound(self, label: str) -> Instrument:
        if label == "kick" and self.dice.chance(0.12):
            return machines.tuned_kicks(self.dice)
        maker = machines.MAKERS.get(FILED_UNDER.get(label, label))
        return [audio.unit(maker(self.dice))] if maker and self.dice.chance(0.75) else super().sound(label)


class RattlingKit(RandomKit):
    """Its toms are far from the microphone, and the snare's wires are near."""

    def __init__(self, bank: list[Kit], dice: Dice) -> None:
        super().__init__(bank, dice, plain=False, many_toms=True)
        self.wires_rattle, self.ringing_kick, self.tom_decibels = True, False, dice.between(-21, -3)


def on_toms(notes: list[Note], dice: Dice) -> list[Note]:
    """The toms take over some drums' parts, and other drums may rest."""
    moved = dice.pick([("hihat", "cymbal"), ("hihat", "cymbal"), ("snare",), ("hihat", "cymbal", "snare")])
    resting = dice.pick([(), ("snare",), ("snare", "hihat", "cymbal")])
    result, last = [], -1.0
    for note in notes:
        if not note.label.startswith((*moved, "tom")):
            result += [] if note.label.startswith(resting) else [note]
        elif note.time - last > 0.08:
            result.append(Note(note.time, dice.pick(TOMS), max(note.force, 0.5)))
            last = note.time
    return result


def choose(bank: list[Kit], notes: list[Note], dice: Dice) -> tuple[RandomKit, list[Note]]:
    """An odd kit and its part. With no notes, one drum will play alone."""
    if not notes or dice.chance(0.65):
        return MachineKit(bank, dice, plain=not notes), notes
    return RattlingKit(bank, dice), on_toms(notes, dice) if dice.chance(0.75) else notes
