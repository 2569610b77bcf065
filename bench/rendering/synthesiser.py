"""A synthesiser with random settings. With a click and few partials, its basses come near to a kick."""

import numpy as np

from rendering import audio, synthesis
from rendering.lines import Key
from rendering.spectra import RATE
from training.dice import Dice

TABLE = 4096
CUTOFFS = 96
HIGHEST_HERTZ = 17000
DIVING_SHARE = 0.25


def partials(count: int, bass: bool, dice: Dice) -> np.ndarray:
    numbers = np.arange(1, count + 1)
    shape = dice.weighted({"sine": 3 if bass else 1, "few": 2.5, "saw": 3, "square": 2, "pulse": 1})
    if shape == "sine":
        return (numbers == 1).astype(float)
    if shape == "few":
        uneven = 10 ** (dice.numpy.uniform(-0.7, 0, count) * dice.pick([0, 1]))
        return (numbers <= dice.whole(2, 8)) * uneven / numbers ** dice.between(0.5, 2.5)
    if shape == "square":
        return (numbers % 2) / numbers ** dice.pick([1.0, 1.0, 2.0])
    return (np.sin(np.pi * numbers * dice.between(0.08, 0.4)) if shape == "pulse" else 1) / numbers


def tables(count: int, bass: bool, dice: Dice) -> np.ndarray:
    """[CUTOFFS · TABLE]: one period through a low-pass filter, from closed to open."""
    ratios = np.arange(1, count + 1) / np.geomspace(1, 2 * count, CUTOFFS)[:, None]
    response = 1 / (1 - ratios**2 + 1j * ratios / dice.pick([0.7, 0.7, dice.log_between(1, 6)]))
    spectra = np.zeros((CUTOFFS, TABLE // 2 + 1), complex)
    spectra[:, 1 : count + 1] = -1j * partials(count, bass, dice) * response
    if dice.chance(0.5):
        spectra[:, 1 : count + 1] /= 1 + 1j * ratios
    return audio.unit(np.fft.irfft(spectra).ravel())


def sometimes(share: float, value: float, dice: Dice) -> float:
    return value if dice.chance(share) else 0


class Patch:
    def __init__(self, role: str, top_hertz: float, tempo: float, dice: Dice) -> None:
        bass, held = role == "bass", role == "held"
        self.tables = tables(int(np.clip(HIGHEST_HERTZ / top_hertz, 2, 250)), bass, dice)
        self.cutoff = dice.between(0, 0.7 if bass else 1)
        self.sweep, self.sweep_seconds = (
            sometimes(0.55, dice.between(0.1, 0.9), dice),
            dice.log_between(0.015, 0.4),
        )
        self.wobble, self.wobble_hertz = (
            sometimes(0.12, dice.between(0.1, 0.4), dice),
            tempo / 60 * dice.pick([0.5, 1, 2, 4]),
        )
        self.attack = dice.log_between(0.003, 0.8) if held else dice.log_between(0.0003, 0.02)
        self.sustain = 1 if dice.chance(0.85 if held else 0.4) else dice.pick([0, dice.between(0, 0.7)])
        self.decay, self.release = (
            dice.log_between(0.12 if bass else 0.05, 2),
            dice.log_between(0.004, 0.06 if bass else 0.4),
        )
        # In octaves. With a punch that died away at once, it would be a kick.
        self.punch = sometimes(0.3 if bass else 0.06, dice.log_between(0.05, 1.5), dice)
        self.punch_seconds = dice.log_between(0.002, 0.03)
        self.decay = max(self.decay, 0.5) if self.punch else self.decay
        self.glide = sometimes(0.3 if bass else 0.08, dice.log_between(0.02, 0.25), dice)
        self.fall = sometimes(0.12, dice.log_between(0.05, 1), dice)
        self.vibrato = sometimes(0.15, dice.log_between(0.002, 0.03), dice)
        self.modulation, self.ratio = (
            sometimes(0.2, dice.log_between(0.05, 0.8), dice),
            dice.pick([1, 1, 2, 3, 3.5]),
        )
        spread = dice.log_between(0.001, 0.015)
        self.voices = dice.pick([(1,), (1,), (1,), (1, 1 + spread), (1 - spread, 1, 1 + spread)])
        self.phase = dice.pick([0, 0.25, dice.between(0, 1), None])
        self.drive = sometimes(0.4, dice.log_between(0.8, 8), dice)
        # The octaves by which a note falls when it is let go, and the seconds that it must last.
        self.drop, self.shortest = sometimes(0.1, dice.between(0.3, 2), dice), 0.0
        if bass and dice.chance(DIVING_SHARE):
            self.dive(dice)

    def dive(self, dice: Dice) -> None:
        """Each note starts just as a kick does. It is a bass since it then holds its pitch and its level."""
        self.punch, self.punch_seconds = dice.between(1, 4.5), dice.log_between(0.005, 0.05)
        self.sustain, self.attack = dice.pick([1, 1, dice.between(0.7, 1)]), dice.log_between(0.0003, 0.01)
        if dice.chance(0.55):
            self.tables, self.voices, self.modulation = tables(dice.whole(1, 4), True, dice), (1,), 0
        self.drop = sometimes(0.4, dice.between(0.3, 2), dice)
        self.release = dice.log_between(0.01, 0.15)
        self.shortest = 0.12 + 3 * self.punch_seconds

    def note(self, key: Key, previous: int, dice: Dice) -> np.ndarray:
        time = audio.clock(key.seconds + self.release)
        octaves = self.punch * audio.decay(time, self.punch_seconds)
        if self.glide:
            octaves += (previous - key.pitch) / 12 * audio.decay(time, self.glide)
        if self.fall:
            octaves -= self.fall * (time / max(key.seconds, 0.5)) ** 2
        if self.drop:
            octaves -= self.drop * np.maximum(time - key.seconds, 0) / self.release
        if self.vibrato:
            octaves += self.vibrato * np.sin(35 * time)
        cycles = np.cumsum(np.exp2(octaves), dtype=float) * (hertz_of(key.pitch) / RATE)
        if self.modulation:
            cycles += (
                self.modulation
                * audio.decay(time, 3 * self.sweep_seconds)
                * np.sin(2 * np.pi * self.ratio * cycles)
            )
        opening = self.cutoff + self.sweep * audio.decay(time, self.sweep_seconds)
        opening -= self.wobble * np.cos(2 * np.pi * self.wobble_hertz * time)
        rows = (opening.clip(0, 1) * (CUTOFFS - 1)).astype(np.int32) * TABLE
        wave = np.zeros_like(time)
        for voice in self.voices:
            phase = dice.between(0, 1) if self.phase is None or voice != 1 else self.phase
            wave += self.tables[rows + (((cycles * voice + phase) * TABLE).astype(np.int32) & (TABLE - 1))]
        wave *= self.sustain + (1 - self.sustain) * audio.decay(time, self.decay)
        wave = np.tanh(self.drive * wave) if self.drive else wave
        return wave * np.minimum(1, np.minimum(time / self.attack, time[::-1] / self.release))


def hertz_of(pitch: int) -> float:
    return 440 * 2 ** ((pitch - 69) / 12)


def echoed(track: np.ndarray, seconds: float, gain: float) -> np.ndarray:
    result = track.copy()
    for repeat in range(1, 4):
        audio.add(result, track, repeat * seconds, gain**repeat)
    return result


def lasting(keys: list[Key], seconds: float) -> list[Key]:
    """A note that is shorter is held on, over those that would cut it off."""
    result, free = [], 0.0
    for key in keys:
        if key.start >= free:
            result.append(key._replace(seconds=max(key.seconds, seconds)))
            free = key.start + seconds
    return result


def play(keys: list[Key], role: str, tempo: float, dice: Dice) -> np.ndarray:
    patch = Patch(role, hertz_of(max(key.pitch for key in keys)), tempo, dice)
    click = synthesis.burst(
        dice, RATE // 20, 400, dice.log_between(1500, 9000), dice.log_between(0.001, 0.006)
    )
    click *= sometimes(0.2, dice.gain(-32, -12), dice)
    track, previous = audio.silence(), keys[-1].pitch
    for key in lasting(keys, patch.shortest):
        audio.add(
            track, audio.layered(audio.unit(patch.note(key, previous, dice)), click), key.start, key.force
        )
        previous = key.pitch
    if role != "bass" and dice.chance(0.2):
        # Breath, which follows the notes.
        track += (
            audio.filtered(dice.noise(len(track)), dice.log_between(300, 5000))
            * np.abs(track)
            * np.float32(dice.gain(-35, -12))
        )
    if role == "tune" and dice.chance(0.35):
        track = echoed(track, 15 / tempo * dice.whole(2, 4), dice.between(0.2, 0.55))
    return track
