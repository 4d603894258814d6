"""The mass that rotates when a wall tilts about its toe."""

from collections.abc import Iterable, Sequence
from math import sqrt
from typing import NamedTuple

from walls import force_names
from walls.forces import Force
from walls.geometry.polygons import TOUCHING, Point, edges, moments
from walls.model import Wall
from walls.shallow.loads import soil_on_heel


class Mass(NamedTuple):
    """A weight (kN/m), its centroid, and its polar radius of gyration about the centroid (m)."""

    weight: float
    x: float
    y: float
    gyration: float


def rotating_mass(wall: Wall, forces: Iterable[Force]) -> Mass:
    """Return the combined mass of the weights among `forces`.

    The wall and the soil on its heel are spread over their outlines. Any other weight is a point.
    """
    outlines: dict[str, Sequence[Point]] = {
        force_names.WALL: wall.section.outline,
        force_names.SOIL_ON_HEEL: soil_on_heel(wall),
    }
    W = Wx = Wy = polar_moment = 0.0
    for force in forces:
        if force.kind != "weight":
            continue
        radius = _gyration(outlines[force.name]) if force.name in outlines else 0.0
        W += force.vertical
        Wx += force.vertical * force.x
        Wy += force.vertical * force.y
        polar_moment += force.vertical * (force.x**2 + force.y**2 + radius**2)
    x, y = Wx / W, Wy / W
    return Mass(W, x, y, sqrt(polar_moment / W - x**2 - y**2))


def _gyration(corners: Sequence[Point]) -> float:
    """Return the polar radius of gyration of a polygon about its centroid, in m.

    >>> round(_gyration([(0, 0), (3, 0), (3, 4), (0, 4)]) ** 2 * 12, 9)
    25.0
    """
    area, ax, ay = moments(corners)
    if area < TOUCHING:
        return 0.0
    polar_moment = sum(
        (x0 * y1 - x1 * y0) * (x0**2 + x0 * x1 + x1**2 + y0**2 + y0 * y1 + y1**2) / 12
        for (x0, y0), (x1, y1) in edges(corners)
    )
    return sqrt(max(polar_moment / area - (ax**2 + ay**2) / area**2, 0.0))
