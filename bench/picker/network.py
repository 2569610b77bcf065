"""The picker's network. The engine's `Network` computes the same, and a test holds them together.

It has no normalisation layers, so the weights that are trained are the weights that ship.
"""

from itertools import pairwise
from typing import Any

import torch
from torch import Tensor, nn

from picker.features import CHANNELS, EVIDENCE
from picker.labels import OUTPUTS, VOICES
from picker.layers import Attention, Layer, Residual, rectified
from picker.spectra import FINE_BANDS

PLANES = (CHANNELS, 16, 24, 24)
WIDTH = 96
CONTEXT_WIDTH = 128


def halving_bands(inputs: int, outputs: int) -> nn.Conv2d:
    layer = nn.Conv2d(inputs, outputs, 3, stride=(2, 1), padding=1)
    nn.init.kaiming_normal_(layer.weight)
    nn.init.zeros_(layer.bias)
    return layer.to(memory_format=torch.channels_last)


class Network(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.planes = nn.ModuleList(halving_bands(inputs, outputs) for inputs, outputs in pairwise(PLANES))
        self.project = Layer(PLANES[-1] * (FINE_BANDS >> len(self.planes)), WIDTH, gain=0.7)
        self.evidence = Layer(EVIDENCE, WIDTH, 1, gain=0)
        self.near = nn.Sequential(Residual(WIDTH, 1), Residual(WIDTH, 2))
        self.down = Layer(2 * WIDTH, CONTEXT_WIDTH)
        self.context = nn.Sequential(
            Residual(CONTEXT_WIDTH, 2),
            Residual(CONTEXT_WIDTH, 5),
            Attention(CONTEXT_WIDTH),
            Residual(CONTEXT_WIDTH, 12),
            Attention(CONTEXT_WIDTH),
            Residual(CONTEXT_WIDTH, 1),
        )
        self.up = Layer(CONTEXT_WIDTH, WIDTH, gain=0.5)
        self.last = nn.Sequential(Residual(WIDTH, 1))
        self.out = Layer(WIDTH, OUTPUTS, 1, gain=0.05)
        with torch.no_grad():
            self.out.bias[: len(VOICES)] = -4.5

    def forward(self, picture: Tensor, evidence: Tensor | None) -> Tensor:
        """Gives logits as [frames, clips, OUTPUTS].

        The picture is [clips, bands, frames, CHANNELS] and the evidence [frames, clips, EVIDENCE], with an
        even number of frames.
        """
        clips, _, frames, _ = picture.shape
        hidden = picture.permute(0, 3, 1, 2)
        for layer in self.planes:
            hidden = rectified(layer(hidden))
        hidden = self.project(ByFrame.apply(hidden))
        if evidence is not None:
            hidden = hidden + self.evidence(evidence)
        pairs = self.near(hidden).view(frames // 2, 2, clips, WIDTH)
        # The context needs no exact timing, so it runs at half the frame rate.
        context = self.context(self.down(torch.cat(rectified(pairs).unbind(1), dim=2)))
        hidden = (pairs + self.up(rectified(context))[:, None]).view(frames, clips, WIDTH)
        return self.out(rectified(self.last(hidden)))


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
