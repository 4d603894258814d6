"""The error that this package raises."""


class WallError(ValueError):
    """The statics have no answer for these values. The message gives the cause.

    It is a `ValueError`. Its one argument is a `Message`, whose `code` tells one cause from
    another.

    Examples
    --------
    >>> from walls import WallError, active_pressure
    >>> try:
    ...     active_pressure(phi=30, delta=35)
    ... except WallError as error:
    ...     print(error)
    delta (35) cannot be larger than phi (30)
    """
