"""Walls on a shallow foundation: their loads, their checks and their critical coefficients."""
