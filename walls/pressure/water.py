"""The forces of water on a wall and on the soil that moves with it."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from walls import force_names
from walls.forces import Earthquake, Force
from walls.geometry.polygons import Point
from walls.model import Wall
from walls.pressure.active import crack_depth

Side = tuple[Point, Point, float, float]
"""Two corners, anticlockwise around the body, and the water's level for each."""


def water_forces(wall: Wall, earthquake: Earthquake | None) -> Iterator[Force]:
    """Yield the hydrostatic force on each side, the linear uplift, and the hydrodynamic forces."""
    water, section = wall.water, wall.section
    heel, top = section.heel, wall.plane_top
    crack = crack_depth(wall) if wall.backfill.crack_water and not wall.restrained else 0.0
    if not crack and max(water.behind, water.front) <= min(heel[1], 0):
        return
    face = (section.crest, *reversed(section.front))
    sides: dict[str, list[Side]] = {
        force_names.WATER_BEHIND: [(heel, top, water.behind, water.behind)],
        force_names.WATER_IN_FRONT: [(a, b, water.front, water.front) for a, b in pairwise(face)],
        force_names.UPLIFT: [((0, 0), heel, *uplift_levels(wall))],
    }
    if crack:
        # The crack is full. Below the water table, it adds only the head above that table.
        wet = max(water.behind - (top[1] - crack), 0.0)
        tip, table = (wall.on_plane(wall.thrust_height - crack + h) for h in (0.0, wet))
        sides[force_names.WATER_IN_CRACK] = [
            (tip, table, top[1] - wet, top[1]),
            (table, top, top[1], top[1]),
        ]
    for name, wetted in sides.items():
        yield from _pressure(name, wetted, water.unit_weight)
    if earthquake is None:
        return
    ground = wall.foundation.embedment
    h = water.front - ground
    if h > 0:
        P = westergaard(
            earthquake.kh if earthquake.water_kh is None else earthquake.water_kh,
            water.unit_weight,
            h,
        )
        yield Force(force_names.WESTERGAARD_IN_FRONT, "water", P, 0.0, 0.0, ground + 0.4 * h)
    h = min(water.behind, top[1]) - heel[1]
    if water.fill == "pervious" and h > 0:
        P = water.hydrodynamic_share * westergaard(earthquake.kh, water.unit_weight, h)
        yield Force(force_names.HYDRODYNAMIC_BEHIND, "water", P, 0.0, *wall.on_plane(0.4 * h))


def uplift_levels(wall: Wall) -> tuple[float, float]:
    """Return the water's level for the uplift at the toe, and at the heel.

    Water that seeps under the base leaves it at its far end. So a level below that end counts as
    the end's own, and takes no uplift from the wet side.
    """
    water, heel = wall.water, wall.section.heel[1]
    return max(water.front, min(water.behind, 0.0)), max(water.behind, min(water.front, heel))


def westergaard(kh: float, unit_weight: float, depth: float) -> float:
    """Return the hydrodynamic thrust 7/12 kh gamma_w h^2, in kN/m (Westergaard 1933).

    kh is in g, the unit weight in kN/m3 and the depth h in m. It acts 0.6 h below the surface.
    """
    return 7 / 12 * kh * unit_weight * depth**2


def _pressure(name: str, sides: Iterable[Side], unit_weight: float) -> Iterator[Force]:
    """Yield the resultant of gamma_w (level - y) over the sides, if any of them is wet."""
    H = V = Hy = Vx = total = mean_x = mean_y = 0.0
    for (x0, y0), (x1, y1), first, second in sides:
        p0, p1 = unit_weight * (first - y0), unit_weight * (second - y1)
        if max(p0, p1) <= 0:
            continue
        if min(p0, p1) >= 0:
            p, at = (p0 + p1) / 2, (p0 + 2 * p1) / (3 * (p0 + p1))
        else:
            wet = max(p0, p1) / abs(p0 - p1)
            p, at = max(p0, p1) * wet / 2, wet / 3 if p0 > 0 else 1 - wet / 3
        x, y = x0 + at * (x1 - x0), y0 + at * (y1 - y0)
        H, Hy = H + p * (y1 - y0), Hy + p * (y1 - y0) * y
        V, Vx = V - p * (x1 - x0), Vx - p * (x1 - x0) * x
        total, mean_x, mean_y = total + p, mean_x + p * x, mean_y + p * y
    if H or V:
        at_x, at_y = Vx / V if V else mean_x / total, Hy / H if H else mean_y / total
        yield Force(name, "water", H, V, at_x, at_y)
