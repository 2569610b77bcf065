"""Trains the network that hears bar lines in the harmony. `drumfactor bench train-bars` runs it."""
