"""The bars' network. The engine's `BarNetwork` computes the same, and a test holds them together."""

from torch import Tensor, nn

from bars.picture import INPUTS
from training.layers import Layer, Residual, rectified

# Which of its bar each beat is.
OUTPUTS = ("1/4", "2/4", "3/4", "4/4", "1/3", "2/3", "3/3")

WIDTH = 48
DILATIONS = (1, 2, 1, 4, 2)


class Network(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.first = Layer(INPUTS, WIDTH, 1, gain=2)
        self.context = nn.Sequential(*(Residual(WIDTH, dilation) for dilation in DILATIONS))
        self.out = Layer(WIDTH, len(OUTPUTS), 1, gain=0.05)

    def forward(self, picture: Tensor) -> Tensor:
        """From [beats, clips, INPUTS] to logits [beats, clips, OUTPUTS]."""
        return self.out(rectified(self.context(self.first(picture))))
