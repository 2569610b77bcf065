"""Judges a network on mixtures of the kits, songs, rooms and recordings that were kept out of training."""

import numpy as np
import torch
from scipy import ndimage
from torch import Tensor
from torch.nn import functional

from picker.batches import Batch
from picker.matching import matches
from picker.mixer import HIT_AREA
from picker.network import Network
from rendering.labels import VOICES

TOLERANCE_FRAMES = 3
THRESHOLD = 0.4

# A variant has targets at three frames of each hit, and matters less than the hit.
VARIANT_WEIGHT = 0.15


def loss(logits: Tensor, targets: Tensor) -> Tensor:
    """Cross-entropy for each frame."""
    weights = (targets >= 0).float()
    weights[..., len(VOICES) :] *= VARIANT_WEIGHT
    total = functional.binary_cross_entropy_with_logits(
        logits, targets.clamp(min=0), weights, reduction="sum"
    )
    return total / targets[..., 0].numel()


def peaks(probabilities: np.ndarray) -> np.ndarray:
    highest = probabilities == ndimage.maximum_filter1d(probabilities, 5, axis=0)
    return highest & (ndimage.uniform_filter1d(probabilities, 5, axis=0) * 5 > THRESHOLD * HIT_AREA)


@torch.no_grad()
def judge(network: Network, batches: list[Batch]) -> str:
    """The loss, and each voice's F-measure."""
    total, counts = 0.0, np.zeros((2, len(VOICES)))
    for picture, evidence, targets in batches:
        logits = network(picture, evidence)
        total += loss(logits, targets).item()
        truth = targets[..., : len(VOICES)].numpy()
        real, found = peaks(truth.clip(0)), peaks(logits[..., : len(VOICES)].sigmoid().numpy()) & (truth >= 0)
        matched = matches(real, found, TOLERANCE_FRAMES)
        counts += [2 * matched, real.sum((0, 1)) + found.sum((0, 1))]
    scores = dict(
        zip(VOICES, counts[0] / counts[1].clip(1), strict=True), all=counts[0].sum() / max(counts[1].sum(), 1)
    )
    return f"validation loss {total / len(batches):.4f}, F " + " ".join(
        f"{name} {score:.3f}" for name, score in scores.items()
    )
