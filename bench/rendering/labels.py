"""What the picker names, in the order of its outputs. The engine's `Voice` and `Variant` match it."""

VOICES = ("kick", "snare", "hihat", "tom", "cymbal", "clap", "side-stick", "cowbell", "tambourine")

# Each of these outputs says, at a hit of its voice, whether the hit has this label.
VARIANTS = ("hihat-open", "hihat-pedal", "cymbal-crash")

OUTPUTS = len(VOICES) + len(VARIANTS)

# The templates whose activations the network sees, as the engine's `Slots`.
SLOTS = ("kick", "snare", "hihat", "hihat-open", "tom-high", "tom-low", "cymbal-ride", "cymbal-crash")

# Hand percussion, which sounds in the clips and must give no hit.
UNNAMED = ("other", "other-2")


def voice_of(label: str) -> str | None:
    """'hihat' for 'hihat-open', and None for a sound that gets no hit."""
    return next((voice for voice in VOICES if label == voice or label.startswith(voice + "-")), None)
