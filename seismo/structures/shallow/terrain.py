"""The ground around a wall on a base, as sections for limit equilibrium."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate, pairwise
from math import radians, tan

from seismo.checks.terrain import DEPTH, REACH
from walls import slopes
from walls.geometry.polygons import Point
from walls.model import FAR, Wall

LEDGE_RUN = 4.0  # m that the step in the water moves back for each metre that its level rises


def sections_around(
    wall: Wall,
    given: slopes.Slope,
    ru: float | None,
    used: dict[str, object],
    reach: float = 0.0,
) -> Iterator[slopes.Slope]:
    """The wall in the user's section or, with none, between its own fill and foundation.

    `reach` is an x up to which its own fill is drawn at least.
    """
    section, soil, water = wall.section, wall.foundation, wall.water
    size = max(section.top[1], section.heel[0])
    back = max(section.heel[0], section.crest[0])
    left, right = -REACH * size, max(back + REACH * size, reach)
    if given.ground:
        left, right = min(given.ground)[0], max(given.ground)[0]
    face = _face(wall)
    found = replace(given, body=slopes.Body(_outline(wall), wall.unit_weight))
    if not given.water and water.behind > -FAR:
        step = _water_step(face, max(water.front, water.behind, soil.embedment))
        levels = (water.front, water.front, water.behind, water.behind)
        line = tuple(zip((left, step, step, right), levels, strict=True))
        found = replace(found, water=line, water_unit_weight=water.unit_weight)
    if given.ground:
        yield found
        return

    step = _meets(face, soil.embedment)
    low = soil.embedment + left * tan(radians(soil.slope))
    front = ((left, low), (0.0, soil.embedment), (step, soil.embedment))
    rising = [point for point in face if point[1] > soil.embedment]
    behind = [point for point in wall.ground if point[0] < right]
    ground = (*front, *rising, *behind, wall.surface(right))
    if found.floor is None:
        lowest = min(y for _, y in (*ground, *section.outline, *section.key))
        found = replace(found, floor=round(lowest - DEPTH * size, 2))
        used["slope.floor"] = found.floor

    def top(level: float) -> tuple[Point, ...]:
        return (*front, (step, level), (right, level))

    fill = tuple(
        slopes.SlopeLayer(
            *(one.unit_weight, one.phi, one.cohesion, top(one.top) if number else ()),
            one.saturated_unit_weight,
            ru=ru,
            name="fill",
        )
        for number, (one, _) in enumerate(wall.strata)
    )
    heel_x, heel_y = section.heel
    base = [(step, heel_y * min(step / heel_x, 1.0)), (max(step, heel_x), heel_y)]
    under = slopes.SlopeLayer(
        soil.unit_weight,
        top=(*front, *base, (right, section.heel[1])),
        saturated_unit_weight=soil.saturated_unit_weight,
        name="foundation",
    )
    states = [replace(under, phi=soil.phi, cohesion=soil.cohesion, ru=ru)] if soil.phi else []
    for state in states + ([replace(under, cu=soil.cu)] if soil.cu else []):
        yield replace(found, ground=ground, layers=(*fill, state))


def _outline(wall: Wall) -> tuple[Point, ...]:
    """Anticlockwise from the toe, around any key."""
    section = wall.section
    key = list(section.key)
    if key:
        rise = section.heel[1] / section.heel[0]
        first = key.index(min(p for p in key if abs(p[1] - rise * p[0]) < 1e-6))
        key = key[first:] + key[:first]
    return tuple(dict.fromkeys(((0.0, 0.0), *key, *section.outline)))


def _face(wall: Wall) -> list[Point]:
    """The front up to the crest, made to run one way: under an overhang it stays in the wall."""
    corners, crest = (*wall.section.front, wall.section.crest), wall.section.crest
    xs = accumulate((x for x, _ in corners), max)
    return [(min(max(x, 0.0), crest[0]), y) for x, (_, y) in zip(xs, corners, strict=True)]


def _water_step(face: list[Point], level: float) -> float:
    """The x, within the wall, at which the water changes from its level in front to that behind.

    It is the face at this level. But as the level nears a ledge, such as the top of the toe, it
    moves back gradually, so that the pore pressure under the ledge does not jump.
    """
    towards_ledges = (x - LEDGE_RUN * (y - level) for x, y in face if y > level)
    return max([_meets(face, level), *towards_ledges])


def _meets(face: list[Point], level: float) -> float:
    """The x at which the face rises above a level."""
    for (x0, y0), (x1, y1) in pairwise(face):
        if y0 <= level < y1:
            return x0 + (x1 - x0) * (level - y0) / (y1 - y0)
    return face[-1][0]
