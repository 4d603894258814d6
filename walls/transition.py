"""The linear transition from one model to another, which keeps the results continuous."""


def fading(value: float, start: float, end: float) -> float:
    """Return a weight that is 1 up to `start`, 0 from `end` on, and linear between them.

    >>> fading(1, 2, 4), fading(3, 2, 4), fading(5, 2, 4)
    (1.0, 0.5, 0.0)
    """
    return min(max((end - value) / (end - start), 0.0), 1.0)
