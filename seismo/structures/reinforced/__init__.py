"""Reinforced soil and nailed walls."""
