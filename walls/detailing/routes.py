"""The axis of a bar, as straight legs. A place on it is a distance from its start, in m."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from math import ceil, dist, floor

from walls.concrete.bars import MM
from walls.geometry.polygons import Point

CM = 0.01  # m
ROUNDING = 1e-6  # m
BEND_LOSS = 2  # diameters: a right-angled bend on a mandrel of 7 diameters cuts the corner by 1.7
SHORTEST_LEG = 10  # diameters, after a bend

Route = tuple[Point, ...]


def leg_lengths(route: Sequence[Point]) -> list[float]:
    """Return the length of each leg."""
    return [dist(start, end) for start, end in pairwise(route)]


def corner_places(route: Sequence[Point]) -> list[float]:
    """Return the place of each corner, with those of the two ends."""
    return [0.0, *accumulate(leg_lengths(route))]


def towards(start: Point, end: Point, distance: float) -> Point:
    """Return the point at a distance from `start`, on the line to `end`."""
    share = distance / dist(start, end)
    return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])


def point_at(route: Sequence[Point], place: float) -> Point:
    """Return the point at a place."""
    for (start, end), length in zip(pairwise(route), leg_lengths(route), strict=True):
        if place <= length:
            return towards(start, end, place)
        place -= length
    return route[-1]


def portion(route: Route, start: float, end: float) -> Route:
    """Return the part between two places."""
    corners = zip(route, corner_places(route), strict=True)
    inside = [corner for corner, place in corners if start + ROUNDING < place < end - ROUNDING]
    return point_at(route, start), *inside, point_at(route, end)


def in_whole_centimetres(route: Sequence[Point]) -> Route:
    """Return the route from the same start, with each leg shortened to whole centimetres.

    >>> in_whole_centimetres([(0, 0), (0, 1.004), (0.509, 1.004)])
    ((0, 0), (0.0, 1.0), (0.5, 1.0))
    """
    corners = [route[0]]
    for start, end in pairwise(route):
        length = CM * floor(dist(start, end) / CM + ROUNDING)
        if length:
            x, y = towards(start, end, length)
            corners.append((corners[-1][0] + x - start[0], corners[-1][1] + y - start[1]))
    return tuple(corners)


def anchored_end(
    route: Route, section: float, anchorage: float, diameter: float, least_end: float
) -> tuple[float, float]:
    """Return the place where a bar ends, and the anchorage that it then has beyond `section`.

    The bar reaches `least_end`, and goes on until it has its `anchorage` or the route ends. The
    anchorage is measured along the axis (EN 1992-1-1 8.4.3), less what each bend cuts off.
    """
    loss = 0.0
    end = section
    for leg_start, leg_end in pairwise(corner_places(route)):
        if leg_end <= section + ROUNDING:
            continue
        end = max(section + anchorage + loss, least_end)
        if leg_start > section + ROUNDING:
            loss += BEND_LOSS * diameter * MM
            end = max(section + anchorage + loss, end, leg_start + SHORTEST_LEG * diameter * MM)
        end = CM * ceil(end / CM - ROUNDING)
        if end <= leg_end + ROUNDING:
            break
        end = leg_end
    return end, end - section - loss
