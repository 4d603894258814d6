"""What this package raises."""


class InputError(ValueError):
    """Input that cannot be used. The message gives the place and the remedy."""
