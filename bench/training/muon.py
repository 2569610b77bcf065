"""The Muon optimiser (Jordan et al., 2024). PyTorch's own always works in bfloat16, on any CPU."""

from collections.abc import Iterable

import torch
from torch import Tensor

from training import precision

MOMENTUM = 0.95

# Scaled so, a step is about as large as AdamW's, and both can share one learning rate.
ADAM_SIZE = 0.2


def evened(matrix: Tensor) -> Tensor:
    """The same singular vectors with all singular values near 1, by Newton-Schulz steps."""
    if matrix.shape[0] > matrix.shape[1]:
        return evened(matrix.T).T
    result = matrix / (matrix.norm() + 1e-12)
    for _ in range(5):
        gram = result @ result.T
        result = torch.addmm(
            result, torch.addmm(gram, gram, gram, beta=-4.775, alpha=2.0315), result, beta=3.4445
        )
    return result


class Muon(torch.optim.Optimizer):
    def __init__(self, weights: Iterable[Tensor], weight_decay: float) -> None:
        super().__init__(weights, {"lr": 0.0, "weight_decay": weight_decay})

    @torch.no_grad()
    def step(self) -> None:
        for group in self.param_groups:
            for weight in group["params"]:
                mean = self.state[weight].setdefault("mean", torch.zeros_like(weight))
                mean.lerp_(weight.grad, 1 - MOMENTUM)
                with precision.halved():
                    direction = evened(weight.grad.lerp(mean, MOMENTUM).flatten(1))
                weight.mul_(1 - group["lr"] * group["weight_decay"])
                weight.sub_(
                    direction.reshape(weight.shape),
                    alpha=group["lr"] * ADAM_SIZE * max(direction.shape) ** 0.5,
                )
