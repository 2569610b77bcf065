"""Writes a network as the .npz that the engine's `Weights` reads."""

from pathlib import Path

import numpy as np
import torch
from torch import nn

from training.layers import Attention, Layer

FORMAT = 1


@torch.no_grad()
def write(network: nn.Module, outputs: tuple[str, ...], file: Path) -> None:
    """`layers` lists them in order. Each is a float16 matrix [inputs of all taps + 1, outputs], bias last."""
    arrays, dilations = {}, {}
    for name, module in network.named_modules():
        if isinstance(module, Attention):
            arrays[f"{name}.sharpness"] = module.sharpness().numpy()
        elif isinstance(module, Layer | nn.Conv2d):
            # A plane's inputs are ordered by tap in time, then tap in frequency, then channel.
            matrix = (
                module.weight
                if isinstance(module, Layer)
                else module.weight.permute(3, 2, 1, 0).flatten(0, 2)
            )
            arrays[name] = torch.vstack([matrix, module.bias]).half().numpy()
            dilations[name] = module.dilation if isinstance(module, Layer) else 1
    header = {
        "format": FORMAT,
        "outputs": outputs,
        "layers": list(dilations),
        "dilations": [*dilations.values()],
    }
    with file.open("wb") as out:
        np.savez(out, **header, **arrays)


@torch.no_grad()
def read(network: nn.Module, file: Path) -> None:
    """Gives a network the weights that `write` wrote of one like it."""
    with np.load(file) as arrays:
        for name, module in network.named_modules():
            if isinstance(module, Attention):
                module.log_sharpness.copy_(torch.from_numpy(arrays[f"{name}.sharpness"]).log())
            elif isinstance(module, Layer | nn.Conv2d):
                stored = torch.from_numpy(arrays[name]).float()
                matrix = stored[:-1]
                if isinstance(module, nn.Conv2d):
                    matrix = matrix.unflatten(0, (3, 3, -1)).permute(3, 2, 1, 0)
                module.weight.copy_(matrix)
                module.bias.copy_(stored[-1])
