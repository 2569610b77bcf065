"""Renders the drums and the accompaniments that the networks learn from."""
