"""The kinds of layer that work on [frames, clips, channels]."""

import math
from typing import Any

import torch
from torch import Tensor, nn
from torch.nn import functional

from training import precision

HEADS = 2
HEAD_WIDTH = 32


def rectified(values: Tensor) -> Tensor:
    """A ReLU, in the form whose slope PyTorch computes four times as fast."""
    return functional.hardtanh(values, 0, math.inf)


class ThreeTaps(torch.autograd.Function):
    """Three matrix products on shifted rows, which PyTorch runs twice as fast as its own convolution."""

    @staticmethod
    @torch.amp.custom_fwd(device_type="cpu", cast_inputs=torch.bfloat16)
    def forward(context: Any, rows: Tensor, weight: Tensor, bias: Tensor, shift: int) -> Tensor:
        context.save_for_backward(rows, weight)
        context.shift = shift
        before, now, after = weight.chunk(3)
        result = torch.addmm(bias, rows, now)
        result[shift:].addmm_(rows[:-shift], before)
        result[:-shift].addmm_(rows[shift:], after)
        return result

    @staticmethod
    def backward(context: Any, slope: Tensor) -> tuple[Tensor, Tensor, Tensor, None]:
        (rows, weight), shift = context.saved_tensors, context.shift
        before, now, after = weight.chunk(3)
        of_rows = slope @ now.T
        of_rows[:-shift].addmm_(slope[shift:], before.T)
        of_rows[shift:].addmm_(slope[:-shift], after.T)
        taps = rows[:-shift].T @ slope[shift:], rows.T @ slope, rows[shift:].T @ slope[:-shift]
        return of_rows, torch.cat(taps), slope.sum(0), None


class Layer(nn.Module):
    """A convolution over three frames that lie `dilation` apart, or at dilation 0 over one frame."""

    def __init__(self, inputs: int, outputs: int, dilation: int = 0, gain: float = 1) -> None:
        super().__init__()
        depth = inputs * (3 if dilation else 1)
        self.dilation = dilation
        self.weight = nn.Parameter(torch.randn(depth, outputs) * gain * (2 / depth) ** 0.5)
        self.bias = nn.Parameter(torch.zeros(outputs))

    def forward(self, hidden: Tensor) -> Tensor:
        frames, clips, inputs = hidden.shape
        rows = hidden.reshape(-1, inputs)
        if self.dilation:
            return ThreeTaps.apply(rows, self.weight, self.bias, self.dilation * clips).view(
                frames, clips, -1
            )
        return torch.addmm(self.bias, rows, self.weight).view(frames, clips, -1)


class Residual(nn.Module):
    def __init__(self, width: int, dilation: int) -> None:
        super().__init__()
        self.layer = Layer(width, width, dilation, gain=0.3)

    def forward(self, hidden: Tensor) -> Tensor:
        return hidden + self.layer(rectified(hidden))


class Attention(nn.Module):
    """Gives each frame a mean of the frames that it finds most alike, wherever in the segment they are."""

    def __init__(self, width: int) -> None:
        super().__init__()
        inner = HEADS * HEAD_WIDTH
        self.gather = Layer(width, 3 * inner)
        self.spread = Layer(inner, width, gain=0.2)
        self.log_sharpness = nn.Parameter(torch.full((HEADS,), 2.5))
        with torch.no_grad():
            # Keys start as the queries, so that look-alikes find each other from the first step.
            self.gather.weight[:, inner : 2 * inner] = self.gather.weight[:, :inner]

    def sharpness(self) -> Tensor:
        """The engine's exponential goes no further than 40."""
        return self.log_sharpness.exp().clamp(max=40)

    def forward(self, hidden: Tensor) -> Tensor:
        frames, clips, _ = hidden.shape
        parts = self.gather(rectified(hidden)).float().view(frames, clips, 3, HEADS, HEAD_WIDTH)
        queries, keys, values = parts.permute(2, 1, 3, 0, 4).contiguous().unbind()
        queries = unit(queries) * self.sharpness()[:, None, None]
        # Its slopes are six times as slow in bfloat16.
        with precision.full():
            means = functional.scaled_dot_product_attention(queries, unit(keys), values, scale=1)
        return hidden + self.spread(means.permute(2, 0, 1, 3).reshape(frames, clips, -1))


def unit(vectors: Tensor) -> Tensor:
    return vectors * (vectors.square().sum(-1, keepdim=True) + 1e-4).rsqrt()
