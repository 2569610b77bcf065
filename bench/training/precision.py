"""The precision of a training step. The weights themselves, and validation, are always float32."""

import torch

# Other CPUs only emulate bfloat16, which is far slower than float32.
HAS_BFLOAT16 = bool(torch.cpu.get_capabilities().get("avx512_bf16"))


def halved() -> torch.autocast:
    """Matrix products in bfloat16 where the CPU has it, which nearly halves a step's time."""
    return torch.autocast("cpu", torch.bfloat16, enabled=HAS_BFLOAT16)


def full() -> torch.autocast:
    return torch.autocast("cpu", enabled=False)
