"""Reinforced soil and nailed walls: the block, the force in each row, and the wedges through it."""
