"""Chooses who plays with the drums in one example, and how loud."""

from dataclasses import dataclass

import numpy as np

from rendering.accompaniment import Backing
from rendering.notes import Note
from training.dice import Dice

# How often each role of the backing, and each kind of recording, joins in.
BAND = {
    "font": 0.9,
    "riff": 0.15,
    "bass": 0.08,
    "held": 0.08,
    "guitar": 0.35,
    "voice": 0.45,
    "keys": 0.15,
    "speech": 0.06,
    "orchestra": 0.07,
}
ELECTRONIC = {
    "font": 0.12,
    "riff": 0.12,
    "bass": 0.85,
    "tune": 0.6,
    "held": 0.45,
    "sweep": 0.35,
    "voice": 0.4,
    "keys": 0.25,
}
REAL = {"bass": 0.7, "tune": 0.9, "voice": 0.5}
ALONE = {
    "font": 2,
    "riff": 3,
    "bass": 6,
    "tune": 2,
    "held": 2,
    "sweep": 1,
    "guitar": 1,
    "voice": 1.5,
    "keys": 1,
    "speech": 1.5,
    "orchestra": 0.7,
}
ELECTRONIC_SHARE = 0.33

# The roles that are louder or softer than the others.
DECIBELS = {"bass": (-4, 7), "sweep": (-22, -5)}


@dataclass(frozen=True)
class Lineup:
    """The squares of the parts' `gains` add up to 1. `level` is that of them all against the drums."""

    parts: list[np.ndarray]
    gains: list[float]
    level: float
    ducks: bool


def choose(backing: Backing, recordings: dict[str, list[np.ndarray]], sparse: bool, dice: Dice) -> Lineup:
    pool = {role: parts for role, parts in (recordings | backing.parts).items() if parts}
    shares = REAL if backing.excerpt else ELECTRONIC if dice.chance(ELECTRONIC_SHARE) else BAND
    roles = [role for role, share in shares.items() if role in pool and dice.chance(share)]
    if sparse or not roles:
        roles = [dice.weighted({role: weight for role, weight in ALONE.items() if role in pool})]
    chosen = [(role, dice.pick(pool[role])) for role in roles]
    if len(roles) > 1 and "font" in roles and dice.chance(0.7):
        chosen = [each for each in chosen if each[0] != "font"] + [("font", part) for part in pool["font"]]
    gains = np.array([dice.gain(*DECIBELS.get(role, (-10, 0))) for role, _ in chosen])
    loud = dice.chance(0.1 if shares is BAND else 0.3)
    level = dice.gain(5, 14) if loud else dice.gain(-6, 7) if dice.chance(0.78) else dice.gain(-20, -6)
    ducks = shares is ELECTRONIC and dice.chance(0.3)
    return Lineup([part for _, part in chosen], (gains / np.linalg.norm(gains)).tolist(), level, ducks)


def ducked(notes: list[Note], seconds: np.ndarray, dice: Dice) -> np.ndarray:
    """The gain at these times of an accompaniment that gives way to each kick."""
    kicks = np.array([-9, *(note.time for note in notes if note.label == "kick"), 99])
    following = np.searchsorted(kicks, seconds)
    since, until = seconds - kicks[following - 1], kicks[following] - seconds
    dip = np.maximum(np.exp(-((since / dice.log_between(0.06, 0.25)) ** 2).clip(max=20)), 1 - until / 0.005)
    return (1 - dice.between(0.4, 0.95) * dip).astype(np.float32)
