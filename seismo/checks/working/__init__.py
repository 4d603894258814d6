"""The working of the checks: each formula with its numbers."""
