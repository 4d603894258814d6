"""Embedded walls: diaphragms and sheet piles."""
