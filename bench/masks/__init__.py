"""Trains the network that corrects the masks of `separate`. docs/training.md says how to run it."""
