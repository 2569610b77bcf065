"""What the network sees of the hits. The engine's `HitPicture` draws the same."""

import numpy as np

ROWS = ("kick", "snare", "hihat", "hihat-open", "hihat-pedal", "tom", "cymbal-ride", "cymbal-crash")
STANDS_FOR = {"side-stick": "snare", "clap": "snare", "tom-low": "tom", "tom-mid": "tom", "tom-high": "tom"}

# The network takes two slices of time in each of its frames.
SLICES_PER_SECOND = 50
INPUTS = 4 * len(ROWS)

# The picture begins so long before the first hit.
LEAD_SECONDS = 0.4


def row_of(label: str) -> int:
    """Any other percussion counts as a hi-hat."""
    name = STANDS_FOR.get(label, label)
    return ROWS.index(name if name in ROWS else "hihat")


def draw(hits: np.ndarray, frames: int) -> np.ndarray:
    """From rows of seconds, picture row and force to [frames, INPUTS].

    A hit is shared between the two nearest slices, which keeps its exact time. It shows once as 1, and
    once as the square of its force.
    """
    place = hits[:, 0] * SLICES_PER_SECOND
    inside = (place >= 0) & (place < 2 * frames - 1)
    place, rows, forces = place[inside], hits[inside, 1].astype(int), hits[inside, 2]
    before = place.astype(int)
    picture = np.zeros((2 * frames, 2, len(ROWS)), np.float32)
    for at, share in (before, before + 1 - place), (before + 1, place - before):
        np.add.at(picture, (at, 0, rows), share)
        np.add.at(picture, (at, 1, rows), share * 2 * forces**2)
    return picture.reshape(frames, INPUTS)
