"""The two ways in which a valid request can have no result."""

from walls.errors import WallError


class UnsolvedError(WallError):
    """The method found no equilibrium."""


class NoMassError(WallError):
    """The analysis found no sliding mass with a net driving force."""
