"""The ground around an embedded wall, as a section for limit equilibrium."""

from dataclasses import replace
from math import radians, tan

from seismo.case.embedded_wall import EmbeddedTable
from seismo.checks.terrain import DEPTH, REACH, fill_layer
from seismo.structures.anchor_supports import with_wall_anchor
from walls import slopes
from walls.embedded import EmbeddedWall
from walls.embedded.model import is_uniform
from walls.model import FAR, Wall


def with_loads_behind_back(wall: EmbeddedWall) -> Wall:
    """Return the wall as a section of no thickness, with its local loads at their true x."""
    shift = wall.thickness
    loads = tuple(
        load if is_uniform(load) else replace(load, start=load.start + shift, end=load.end + shift)
        for load in wall.backfill.loads
    )
    return replace(wall.sheet, backfill=replace(wall.backfill, loads=loads))


def section_around(
    wall: EmbeddedWall,
    table: EmbeddedTable,
    given_section: slopes.Slope,
    ru: float | None,
    used_defaults: dict[str, object],
) -> slopes.Slope:
    """Return the wall in the section of `[slope]` or, if that has no ground, in its own layers.

    An assumed hard stratum is added to `used_defaults`.
    """
    height, embedment, thickness = wall.height, wall.embedment, table.thickness
    left, right = -REACH * wall.length, REACH * wall.length
    if given_section.ground:
        left, right = min(given_section.ground)[0], max(given_section.ground)[0]
    outline = (0, -embedment), (thickness, -embedment), (thickness, height), (0, height)
    section = replace(given_section, body=slopes.Body(outline, table.unit_weight))
    if not given_section.water and wall.water.behind > -FAR:
        front, behind = wall.water.front, wall.water.behind
        water_table = (left, front), (0.0, front), (thickness, behind), (right, behind)
        section = replace(section, water=water_table, water_unit_weight=wall.water.unit_weight)
    if given_section.ground:
        return _with_anchor(section, wall)

    far_level = height + (right - thickness) * tan(radians(wall.backfill.slope))
    corners = [
        (thickness + x, height + y) for x, y in wall.backfill.surface if thickness + x < right
    ]
    if wall.backfill.surface:
        far_level = wall.sheet.surface(right - thickness)[1]
    if section.floor is None:
        lowest = min(-embedment, far_level, *(y for _, y in corners))
        floor = round(lowest - DEPTH * wall.length, 2)
        section = replace(section, floor=floor)
        used_defaults["slope.floor"] = floor
    layers = tuple(
        fill_layer(layer, ((left, layer.top), (right, layer.top)) if number else (), ru)
        for number, layer in enumerate(wall.backfill.layers)
    )
    ground = (
        (left, 0.0),
        (0.0, 0.0),
        (0.0, height),
        (thickness, height),
        *corners,
        (right, far_level),
    )
    return _with_anchor(replace(section, ground=ground, layers=layers), wall)


def _with_anchor(section: slopes.Slope, wall: EmbeddedWall) -> slopes.Slope:
    if wall.anchor is None:
        return section
    return with_wall_anchor(section, wall.anchor, (0.0, wall.height - wall.anchor.depth))
