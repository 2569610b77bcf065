"""What all trainers share: layers, the loop, the caches, and the split that keeps validation apart."""
