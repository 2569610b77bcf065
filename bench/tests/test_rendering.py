import numpy as np
import pytest

from rendering import audio, lines, lineup, material, synthesiser
from rendering.notes import Note
from rendering.spectra import RATE
from training.dice import Dice


def test_the_material_that_is_missing_is_named(tmp_path):
    for name, count in [*material.FOLDERS.items(), ("grooves", material.GROOVES)]:
        (tmp_path / name).mkdir(parents=True)
        for number in range(count):
            (tmp_path / name / f"{number}.flac").touch()
    for name in material.SONG_FILES:
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).touch()
    assert material.missing_from(tmp_path, tmp_path / "grooves") == []

    (tmp_path / "kits/pearl/3.flac").unlink()
    (tmp_path / "songs/sodium/bass.opus").unlink()
    assert material.missing_from(tmp_path, tmp_path / "grooves") == [
        f"{tmp_path}/kits/pearl: holds 13 of its 14 files",
        f"{tmp_path}/songs/sodium/bass.opus: no such file or folder",
    ]


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("role", lines.ROLES)
def test_a_synthesiser_plays_on_the_grid_and_the_same_for_a_seed(role, seed):
    def play():
        dice = Dice(seed)
        keys = lines.line(role, 125, dice)
        return keys, synthesiser.play(keys, role, 125, dice)

    keys, samples = play()
    sixteenths = np.array([key.start for key in keys]) / 0.12
    assert np.allclose(sixteenths, sixteenths.round())
    assert len(samples) == audio.CLIP_SAMPLES and 0.01 < audio.rms(samples) < 4
    assert not samples[: round(keys[0].start * RATE)].any()
    assert np.array_equal(samples, play()[1])


def test_an_accompaniment_gives_way_to_kicks_alone():
    gains = lineup.ducked([Note(1, "kick", 1), Note(2, "snare", 1)], np.array([0.5, 1.01, 2.01]), Dice(0))
    assert gains[1] < 0.65
    assert gains[[0, 2]] == pytest.approx(1, abs=1e-3)
