"""The two ways in which a sound request can have no result."""

from walls.errors import WallError


class UnsolvedError(WallError):
    """The method found no equilibrium."""


class NoMassError(WallError):
    """A search found no mass that anything drives."""
