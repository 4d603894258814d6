"""Piles under the base of a wall: the forces at their heads, and their resistances."""
