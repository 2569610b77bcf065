"""The picker's network. The engine's `Network` computes the same, and a test holds them together."""

import torch
from torch import Tensor

from picker.features import CHANNELS, EVIDENCE
from rendering.labels import OUTPUTS, VOICES
from rendering.spectra import FINE_BANDS
from training.body import Body
from training.layers import Layer

WIDTH = 96
CONTEXT_WIDTH = 128


class Network(Body):
    def __init__(self) -> None:
        super().__init__(FINE_BANDS, CHANNELS, WIDTH, CONTEXT_WIDTH)
        self.evidence = Layer(EVIDENCE, WIDTH, 1, gain=0)
        self.out = Layer(WIDTH, OUTPUTS, 1, gain=0.05)
        with torch.no_grad():
            self.out.bias[: len(VOICES)] = -4.5

    def forward(self, picture: Tensor, evidence: Tensor | None) -> Tensor:
        """Gives logits as [frames, clips, OUTPUTS]. The evidence is [frames, clips, EVIDENCE]."""
        hidden = self.see(picture)
        return self.out(self.relate(hidden if evidence is None else hidden + self.evidence(evidence)))
