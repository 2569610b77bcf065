"""The masks' network. The engine's `MaskNetwork` computes the same, and a test holds them together.

All sources pass through the same layers, so there may be any number of them.
"""

import math

import torch
from torch import Tensor, nn

from masks.bands import BANDS
from masks.engine import EXPOSED, LEVEL, LOG_SHARE, PICTURES, SHARE, TIMING_ROWS
from rendering.labels import VOICES
from training.layers import Layer, Residual, ThreeTaps, rectified

UNKNOWN_DRUM = len(VOICES)
KINDS = UNKNOWN_DRUM + 2
CONTEXT_WIDTH = 80
HINTS = 5
CELL_WIDTH = 20

# How many frames to each side the context and the cells look.
CONTEXT_REACH = 9
CELL_REACH = 3

# From the picture of a share's logarithm back to that logarithm, but for a constant.
TO_LOGIT = 2 * math.log(10)


class Context(nn.Module):
    """Looks at whole frames, and gives each of their cells a few hints."""

    def __init__(self) -> None:
        super().__init__()
        self.first = Layer(3 * BANDS + TIMING_ROWS + KINDS, CONTEXT_WIDTH, gain=0.5)
        self.own = nn.Sequential(Residual(CONTEXT_WIDTH, 1), Residual(CONTEXT_WIDTH, 5))
        self.others = Layer(CONTEXT_WIDTH, CONTEXT_WIDTH, gain=0.2)
        self.last = nn.Sequential(Residual(CONTEXT_WIDTH, 2), Residual(CONTEXT_WIDTH, 1))
        self.hints = Layer(CONTEXT_WIDTH, HINTS * BANDS, gain=0.3)

    def forward(self, of_mixture: Tensor, of_sources: Tensor, timing: Tensor, kinds: Tensor) -> Tensor:
        frames, clips, sources = timing.shape[:3]
        rows = [
            of_mixture[..., LEVEL].expand(-1, -1, sources, -1),
            of_sources[..., LOG_SHARE],
            of_sources[..., EXPOSED],
            timing,
            3 * torch.eye(KINDS)[kinds].expand(frames, -1, -1, -1),
        ]
        hidden = self.own(self.first(torch.cat(rows, 3).flatten(1, 2))).unflatten(1, (clips, sources))
        hidden = hidden + self.others(rectified(hidden.amax(2)))[:, :, None]
        hidden = self.last(hidden.flatten(1, 2))[CONTEXT_REACH:-CONTEXT_REACH]
        return self.hints(rectified(hidden)).view(-1, clips, sources, HINTS, BANDS)


class Cells(nn.Module):
    """Looks at each cell and its neighbours, in the same way at every frequency."""

    def __init__(self) -> None:
        super().__init__()
        self.first = Layer(2 * PICTURES + HINTS, CELL_WIDTH, gain=0.7)
        self.near = Layer(CELL_WIDTH, CELL_WIDTH, 1, gain=0.4)
        self.bands = Layer(CELL_WIDTH, CELL_WIDTH, 1, gain=0.4)
        self.others = Layer(CELL_WIDTH, CELL_WIDTH, gain=0.4)
        self.far = Layer(CELL_WIDTH, CELL_WIDTH, 2, gain=0.4)
        self.out = Layer(CELL_WIDTH, 1, gain=0.02)

    def forward(self, inputs: Tensor, shares: Tensor) -> Tensor:
        """Both are [bands, clips, sources, frames, channels]. The frames at either end come out wrong."""

        def along(layer: Layer, shift: int, values: Tensor) -> Tensor:
            return ThreeTaps.apply(rectified(values), layer.weight, layer.bias, shift)

        hidden = self.first(inputs.flatten(1, 3)).flatten(0, 1)
        hidden = hidden + along(self.near, self.near.dilation, hidden)
        hidden = (hidden + along(self.bands, len(hidden) // BANDS, hidden)).view(*shares.shape[:4], -1)
        loudest = rectified((hidden * shares).sum(2))
        hidden = (hidden + self.others(loudest.flatten(1, 2)).view_as(loudest)[:, :, None]).flatten(0, 3)
        hidden = hidden + along(self.far, self.far.dilation, hidden)
        return self.out(rectified(hidden)[None]).view(shares.shape[:4])


class Network(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.context = Context()
        self.cells = Cells()

    def forward(self, of_mixture: Tensor, of_sources: Tensor, timing: Tensor, kinds: Tensor) -> Tensor:
        """Gives masks as [clips, sources, frames, bands], without the frames that are in reach of an end.

        The pictures are [frames, clips, 1 or sources, bands, PICTURES], the timing [frames, clips, sources,
        TIMING_ROWS], and the kinds [clips, sources].
        """
        hints = self.context(of_mixture, of_sources, timing, kinds).permute(4, 1, 2, 0, 3)
        mixture, own = (
            each[CONTEXT_REACH:-CONTEXT_REACH].permute(3, 1, 2, 0, 4) for each in (of_mixture, of_sources)
        )
        inputs = torch.cat([mixture.expand_as(own), own, hints], 4)
        corrections = self.cells(inputs, own[..., SHARE, None].contiguous())
        logits = TO_LOGIT * (own[..., LOG_SHARE] + corrections)
        return logits.softmax(2)[..., CELL_REACH:-CELL_REACH].permute(1, 2, 3, 0)
