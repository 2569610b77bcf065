"""Trains the network of `transcribe`. `drumfactor bench train-picker` runs it; see docs/training.md."""
