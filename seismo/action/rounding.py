"""The margin that keeps a comparison from turning on the last bits of a float."""

# A wall that is sized to its required factor must not fail by a rounding error.
ROUNDING = 1e-9
