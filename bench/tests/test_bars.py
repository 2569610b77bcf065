"""What the bars' network learns from."""

import numpy as np
import pytest

from bars import excerpts, picture, progressions, semitones
from rendering import audio
from rendering.songs import Song, Tone
from training.dice import Dice


@pytest.mark.parametrize("metre", [3, 4])
def test_chords_change_on_bar_lines_far_more_than_elsewhere(metre):
    bars = [bar.split() for seed in range(50) for bar in progressions.progression(metre, Dice(seed))]

    changes = (np.array(bars) != "/").mean(0)

    assert len(changes) == metre
    assert changes[0] > 2 * changes[1:].max()


@pytest.mark.parametrize(("late", "trusted"), [(0, True), (1, False), (0.3, False)])
def test_a_song_that_is_off_its_bar_lines_is_left_out(late, trusted):
    tones = [Tone(4 * bar + late, 4, 0, 0, 60, 90) for bar in range(120)]

    assert excerpts.keeps_its_bars(Song(120, tones)) == trusted


def test_the_picture_shows_a_change_of_chord_at_any_level():
    seconds = audio.clock(8)
    samples = np.sin(2 * np.pi * seconds * np.where(seconds < 4, 110, 147))
    powers = semitones.powers(samples, np.arange(17) / 2)

    drawn = picture.draw(powers)

    assert drawn[1:, 1].argmax() + 1 == 8
    assert picture.draw(powers / 1000) == pytest.approx(drawn, abs=1e-4)
