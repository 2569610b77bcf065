"""Riffs as rock and funk have them, where a bar is told by the return to its root and not by a new chord."""

from rendering.songs import Song, Tone
from training.dice import Dice

BARS = 24
GUITAR, BASS = 0, 1
GUITARS = (27, 28, 29, 29, 30, 30, 30)

# Semitones above the root.
AWAY = {3: 4, 5: 4, -2: 4, 7: 3, 12: 2, 10: 2, 1: 1.5, 6: 1.5, 2: 1.5, -4: 1.5, 8: 1, -5: 1}


def riff(beats: int, dice: Dice) -> list[tuple[float, int]]:
    """The beat and the pitch of each note. It leaves its root more often towards its end."""
    step, density, restless = dice.pick([0.5, 0.5, 0.25]), dice.between(0.45, 1), dice.between(0.15, 0.8)
    notes = [(0.0, 0 if dice.chance(0.85) else dice.weighted(AWAY))]
    for index in range(1, int(beats / step)):
        beat = index * step
        if dice.chance(density * (0.6 if beat % 0.5 else 1)):
            leaves = dice.chance(restless * (0.25 + 0.6 * (beat % 4) / 4 + 0.6 * beat / beats))
            stays = notes[-1][1] if dice.chance(0.4) else 0
            notes.append((beat, dice.weighted(AWAY) if leaves else stays))
    return notes


def vamp(dice: Dice) -> Song:
    beats, root = dice.pick([4, 4, 8, 8, 16]), dice.whole(38, 46)
    notes, chord = riff(beats, dice), dice.pick([(0,), (0, 7), (0, 7), (0, 7, 12)])
    ending, moves = riff(beats, dice), dice.pick([[0], [0], [0, 0, 5, 0], [0, 0, 3, -2], [0, 2]])
    legato, guitar, every = dice.between(0.5, 1), dice.pick(GUITARS), dice.pick([2, 4, 99])
    tones = []
    for turn, start in enumerate(range(0, 4 * BARS, beats)):
        last = ending if turn % every == every - 1 else notes
        played = [note for note in notes if note[0] < beats - 2] + [
            note for note in last if note[0] >= beats - 2
        ]
        key = root + moves[start // max(8, beats) % len(moves)]
        for (beat, pitch), (end, _) in zip(played, [*played[1:], (beats, 0)], strict=True):
            length = (end - beat) * legato
            tones += [Tone(start + beat, length, GUITAR, guitar, key + pitch + up, 100) for up in chord]
            tones.append(Tone(start + beat, length, BASS, 34, key + pitch - 12, 105))
    return Song(dice.log_between(80, 180), tones)
