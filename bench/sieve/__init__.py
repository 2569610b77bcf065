"""Trains the network that tells drums from all else by the mixture alone. docs/training.md says how."""
