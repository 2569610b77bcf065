"""The layers that the picker and the sieve have in common. The engine's `Body` computes the same.

There are no normalisation layers, so the weights that are trained are the weights that ship.
"""

from itertools import pairwise
from typing import Any

import torch
from torch import Tensor, nn

from training.layers import Attention, Layer, Residual, rectified

PLANES = (16, 24, 24)


def plane(inputs: int, outputs: int, band_step: int = 1) -> nn.Conv2d:
    """A convolution over three bands and three frames."""
    layer = nn.Conv2d(inputs, outputs, 3, stride=(band_step, 1), padding=1)
    nn.init.kaiming_normal_(layer.weight)
    nn.init.zeros_(layer.bias)
    return layer.to(memory_format=torch.channels_last)


class Body(nn.Module):
    """Planes find small patterns, and halve the bands each time. Layers across time then read the context."""

    def __init__(self, bands: int, channels: int, width: int, context_width: int) -> None:
        super().__init__()
        self.planes = nn.ModuleList(plane(*pair, band_step=2) for pair in pairwise((channels, *PLANES)))
        self.project = Layer(PLANES[-1] * (bands >> len(PLANES)), width, gain=0.7)
        self.near = nn.Sequential(Residual(width, 1), Residual(width, 2))
        self.down = Layer(2 * width, context_width)
        self.context = nn.Sequential(
            Residual(context_width, 2),
            Residual(context_width, 5),
            Attention(context_width),
            Residual(context_width, 12),
            Attention(context_width),
            Residual(context_width, 1),
        )
        self.up = Layer(context_width, width, gain=0.5)
        self.last = nn.Sequential(Residual(width, 1))

    def see(self, picture: Tensor) -> Tensor:
        """From [clips, bands, frames, channels] to [frames, clips, width]."""
        hidden = picture.permute(0, 3, 1, 2)
        for layer in self.planes:
            hidden = rectified(layer(hidden))
        return self.project(ByFrame.apply(hidden))

    def relate(self, hidden: Tensor) -> Tensor:
        """Takes an even number of frames, and gives rectified values."""
        frames, clips, width = hidden.shape
        pairs = self.near(hidden).view(frames // 2, 2, clips, width)
        # The context needs no exact timing, so it runs at half the frame rate.
        context = self.context(self.down(torch.cat(rectified(pairs).unbind(1), dim=2)))
        return rectified(self.last((pairs + self.up(rectified(context))[:, None]).view(hidden.shape)))


class ByFrame(torch.autograd.Function):
    """From planes to [frames, clips, bands · channels], with slopes that return in the planes' layout."""

    @staticmethod
    def forward(context: Any, planes: Tensor) -> Tensor:
        context.bands = planes.shape[2]
        return planes.permute(3, 0, 2, 1).flatten(2)

    @staticmethod
    def backward(context: Any, slope: Tensor) -> Tensor:
        by_band = slope.unflatten(2, (context.bands, -1))
        return by_band.permute(1, 3, 2, 0).contiguous(memory_format=torch.channels_last)
