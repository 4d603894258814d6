"""Walls on a shallow foundation."""
