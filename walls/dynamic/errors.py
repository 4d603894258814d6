"""What the dynamic analysis raises."""

from walls.errors import WallError


class DynamicError(WallError):
    """A wall that cannot be meshed, that does not stand, or whose run became unstable."""
