"""The sieve's network. The engine's `Sieve` computes the same, and a test holds them together."""

import torch
from torch import Tensor

from sieve.features import BANDS, CHANNELS
from training.body import Body, plane
from training.layers import Layer, rectified

OUTPUTS = ("drums",)
WIDTH = 128
CONTEXT_WIDTH = 160
CELL_WIDTH = 8


class Network(Body):
    """The body looks at whole frames and gives each cell hints. The cell then decides with its neighbours."""

    def __init__(self) -> None:
        super().__init__(BANDS, CHANNELS, WIDTH, CONTEXT_WIDTH)
        self.hints = Layer(WIDTH, BANDS * CELL_WIDTH, gain=0.3)
        self.cells = torch.nn.ModuleList([plane(CHANNELS, CELL_WIDTH), plane(CELL_WIDTH, CELL_WIDTH)])
        self.out = Layer(CELL_WIDTH, 1, gain=0.1)

    def forward(self, picture: Tensor) -> Tensor:
        """From [clips, bands, frames, CHANNELS] to the logits of the drums' share, [clips, bands, frames]."""
        hints = self.hints(self.relate(self.see(picture))).unflatten(2, (BANDS, CELL_WIDTH))
        hidden = self.cells[0](picture.permute(0, 3, 1, 2)) + hints.permute(1, 3, 2, 0)
        hidden = rectified(hidden + self.cells[1](rectified(hidden))).permute(0, 2, 3, 1)
        return self.out(hidden.flatten(1, 2)).view(picture.shape[:3])
