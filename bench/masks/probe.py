"""Random clues with the network's answer to them. The engine's test must get the same answer."""

from pathlib import Path

import numpy as np
import torch

from masks.bands import BANDS
from masks.batches import REACH
from masks.engine import PICTURES, SHARE, TIMING_ROWS
from masks.network import KINDS, Network
from training.dice import Dice

# Enough that the masks span two of the engine's strips.
FRAMES = 58
SOURCE_KINDS = (2, KINDS - 1)


@torch.no_grad()
def write(network: Network, file: Path) -> None:
    """Arrays are in the engine's order. The masks leave out `REACH` frames at either end."""
    random, sources = Dice(0).numpy, len(SOURCE_KINDS)
    pictures = random.uniform(-0.5, 0.5, (1 + sources, PICTURES, BANDS, FRAMES)).astype(np.float16)
    pictures[1:, SHARE] += 0.5
    timing = random.uniform(-1, 1, (sources, TIMING_ROWS, FRAMES)).astype(np.float16)
    by_frame = torch.from_numpy(pictures).float().permute(3, 0, 2, 1)[:, None]
    masks = network(
        by_frame[:, :, :1],
        by_frame[:, :, 1:],
        torch.from_numpy(timing).float().permute(2, 0, 1)[:, None],
        torch.tensor([SOURCE_KINDS]),
    )[0].mT.contiguous()
    with file.open("wb") as out:
        np.savez(out, pictures=pictures, timing=timing, kinds=SOURCE_KINDS, reach=REACH, masks=masks.numpy())
