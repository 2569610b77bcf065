"""Trains the network that finds beats and bars in named hits. `drumfactor bench train-beats` runs it."""
