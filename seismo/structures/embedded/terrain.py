"""The ground around an embedded wall, as a section for limit equilibrium."""

from dataclasses import replace
from math import radians, tan

from seismo.case.wall import EmbeddedTable
from seismo.checks.terrain import DEPTH, REACH, fill_layer
from walls import slopes
from walls.embedded import EmbeddedWall
from walls.model import FAR


def section_around(
    wall: EmbeddedWall,
    table: EmbeddedTable,
    given: slopes.Slope,
    ru: float | None,
    used: dict[str, object],
) -> slopes.Slope:
    """The wall in the user's section or, with none, in its own layers. No anchor holds it."""
    H, d, t, water = wall.height, wall.embedment, table.thickness, wall.water
    left, right = -REACH * wall.length, REACH * wall.length
    if given.ground:
        left, right = min(given.ground)[0], max(given.ground)[0]
    found = replace(given, body=slopes.Body(((0, -d), (t, -d), (t, H), (0, H)), table.unit_weight))
    if not given.water and water.behind > -FAR:
        line = (left, water.front), (0.0, water.front), (t, water.behind), (right, water.behind)
        found = replace(found, water=line, water_unit_weight=water.unit_weight)
    if given.ground:
        return found
    far = right, H + (right - t) * tan(radians(wall.backfill.slope))
    if found.floor is None:
        found = replace(found, floor=round(min(-d, far[1]) - DEPTH * wall.length, 2))
        used["slope.floor"] = found.floor
    layers = tuple(
        fill_layer(one, ((left, one.top), (right, one.top)) if number else (), ru)
        for number, one in enumerate(wall.backfill.layers)
    )
    return replace(found, ground=((left, 0.0), (0.0, 0.0), (0.0, H), (t, H), far), layers=layers)
