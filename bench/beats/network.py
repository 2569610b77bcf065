"""The beats' network. The engine's `BeatNetwork` computes the same, and a test holds them together."""

import torch
from torch import Tensor, nn

from beats.picture import INPUTS
from training.layers import Layer, Residual, rectified

# Whether a beat lies in each slice of the frame; and if one does, which of its bar it is.
OUTPUTS = ("beat-early", "beat-late", "1/4", "2/4", "3/4", "4/4", "1/3", "2/3", "3/3")
FIRST_COUNT = {4: 0, 3: 4}

WIDTH = 64
DILATIONS = (1, 2, 4, 8, 16, 32, 1, 3, 6, 12, 24, 48, 2)


class Network(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.first = Layer(INPUTS, WIDTH, 1, gain=2)
        self.context = nn.Sequential(*(Residual(WIDTH, dilation) for dilation in DILATIONS))
        self.out = Layer(WIDTH, len(OUTPUTS), 1, gain=0.05)
        with torch.no_grad():
            self.out.bias[:2] = -2

    def forward(self, picture: Tensor) -> Tensor:
        """From [frames, clips, INPUTS] to logits [frames, clips, OUTPUTS]."""
        return self.out(rectified(self.context(self.first(picture))))
