"""The linear passage from one model to another, which keeps a result from jumping."""


def fading(value: float, whole: float, none: float) -> float:
    """A share that is 1 up to `whole`, 0 from `none` on, and linear between them.

    >>> fading(1, 2, 4), fading(3, 2, 4), fading(5, 2, 4)
    (1.0, 0.5, 0.0)
    """
    return min(max((none - value) / (none - whole), 0.0), 1.0)
