"""What turns when a wall tilts about its toe."""

from collections.abc import Iterable, Sequence
from math import sqrt
from typing import NamedTuple

from walls.forces import Force
from walls.geometry.polygons import TOUCHING, Point, edges, moments
from walls.model import Wall
from walls.shallow.loads import soil_on_heel


class Mass(NamedTuple):
    """Its weight (kN/m), its centroid, and its polar radius of gyration about that (m)."""

    weight: float
    x: float
    y: float
    gyration: float


def turning_mass(wall: Wall, forces: Iterable[Force]) -> Mass:
    """Of the weights among `forces`. The wall and the soil on its heel are spread, and no load."""
    shapes = {"wall": wall.section.outline, "soil on heel": soil_on_heel(wall)}
    W = Wx = Wy = polar = 0.0
    for force in (one for one in forces if one.kind == "weight"):
        own = _gyration(shapes[force.name]) if force.name in shapes else 0.0
        W, Wx, Wy = W + force.vertical, Wx + force.vertical * force.x, Wy + force.vertical * force.y
        polar += force.vertical * (force.x**2 + force.y**2 + own**2)
    x, y = Wx / W, Wy / W
    return Mass(W, x, y, sqrt(polar / W - x**2 - y**2))


def _gyration(corners: Sequence[Point]) -> float:
    """Of a polygon about its centroid.

    >>> round(_gyration([(0, 0), (3, 0), (3, 4), (0, 4)]) ** 2 * 12, 9)
    25.0
    """
    area, ax, ay = moments(corners)
    if area < TOUCHING:
        return 0.0
    polar = sum(
        (x0 * y1 - x1 * y0) * (x0**2 + x0 * x1 + x1**2 + y0**2 + y0 * y1 + y1**2) / 12
        for (x0, y0), (x1, y1) in edges(corners)
    )
    return sqrt(max(polar / area - (ax**2 + ay**2) / area**2, 0.0))
