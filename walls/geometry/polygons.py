"""Plane polygons: their area and moments, their clipping, and the crossing of their sides."""

from collections.abc import Callable, Iterator, Sequence
from itertools import combinations

Point = tuple[float, float]
Edge = tuple[Point, Point]

TOUCHING = 1e-9  # m: points closer than this coincide


def edges(corners: Sequence[Point]) -> Iterator[Edge]:
    """Return each side in turn, including the one that closes the polygon."""
    return zip(corners, (*corners[1:], *corners[:1]), strict=True)


def moments(corners: Sequence[Point]) -> tuple[float, float, float]:
    """Return the area and its integrals of x and of y. A clockwise polygon reverses their signs.

    >>> moments([(0, 0), (3, 0), (0, 6)])
    (9.0, 9.0, 18.0)
    """
    twice_area = x = y = 0.0
    for (x0, y0), (x1, y1) in edges(corners):
        cross = x0 * y1 - x1 * y0
        twice_area += cross
        x += (x0 + x1) * cross
        y += (y0 + y1) * cross
    return twice_area / 2, x / 6, y / 6


def clipped(corners: Sequence[Point], inside: Callable[[float, float], float]) -> list[Point]:
    """Return the part where the linear function `inside` is not negative (Sutherland-Hodgman)."""
    kept = []
    for (x0, y0), (x1, y1) in edges(corners):
        at_start, at_end = inside(x0, y0), inside(x1, y1)
        if at_start >= 0:
            kept.append((x0, y0))
        if at_start * at_end < 0:
            share = at_start / (at_start - at_end)
            kept.append((x0 + share * (x1 - x0), y0 + share * (y1 - y0)))
    return kept


def between(corners: Sequence[Point], low: float, high: float) -> Sequence[Point]:
    """Return the part of a polygon between two levels, either of which may be infinite."""
    if any(y < low for _, y in corners):
        corners = clipped(corners, lambda _, y: y - low)
    if any(y > high for _, y in corners):
        corners = clipped(corners, lambda _, y: high - y)
    return corners


def turn(a: Point, b: Point, c: Point) -> float:
    """Return twice the area of the triangle: positive if `c` is to the left of the line a-b."""
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def simplified(corners: Sequence[Point]) -> list[Point]:
    """Return the polygon without repeated corners, and without corners on a straight side."""
    kept = list(corners)
    for index in reversed(range(len(kept))):
        if (
            len(kept) > 2
            and abs(turn(kept[index - 1], kept[index], _next_corner(kept, index))) < TOUCHING
        ):
            del kept[index]
    return kept if len(kept) == len(corners) else simplified(kept)


def meet(first: Edge, second: Edge) -> bool:
    """Return whether two sides cross or touch."""
    for (a, b), (c, d) in ((first, second), (second, first)):
        if turn(a, b, c) * turn(a, b, d) > 0:
            return False
        if any(max(a[axis], b[axis]) < min(c[axis], d[axis]) for axis in (0, 1)):
            return False
    return True


def crossing(corners: Sequence[Point]) -> tuple[Edge, Edge] | None:
    """Return two sides that meet but are not neighbours, or None if there are none."""
    for (i, first), (j, second) in combinations(enumerate(edges(corners)), 2):
        if 1 < j - i < len(corners) - 1 and meet(first, second):
            return first, second
    return None


def _next_corner(corners: Sequence[Point], index: int) -> Point:
    return corners[(index + 1) % len(corners)]
