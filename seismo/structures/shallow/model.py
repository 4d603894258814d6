"""From a case to the wall that the statics take, with the faults that span several tables."""

from collections.abc import Iterator
from itertools import pairwise
from math import inf

from seismo.case.model import Case
from seismo.case.wall import WallTable
from seismo.errors import InputError
from seismo.structures import parts
from walls import model
from walls.geometry.polygons import TOUCHING, meet
from walls.geometry.sections import filled_to
from walls.model import Wall

OF_THE_STUDY = ("checks_at_critical", "global_stability")
LEAST_BUOYANT = 1.0  # kN/m3


def wall_of(case: Case, table: WallTable) -> tuple[Wall, dict[str, object]]:
    """Return the wall with its soils, and the defaults that depend on other keys or on the code."""
    fill = case.backfill
    assert fill is not None
    used, section = dict[str, object](), table.section()
    if fill.freeboard:
        level, lowest = section.top[1] - fill.freeboard, max((0, section.heel[1], *section.joints))
        if level <= lowest:
            raise InputError(
                f"backfill.freeboard ({fill.freeboard:g} m) leaves no fill above the level "
                f"{lowest:g} m. Give the height of the wall's top above the fill"
            )
        section = filled_to(section, level)
    given = parts.filled(case, "assumptions", case.assumptions, used)
    wall = model.Wall(
        section,
        table.unit_weight,
        parts.backfill(case, used),
        model.Foundation(**parts.filled(case, "foundation", case.foundation, used)),
        model.Assumptions(**{k: v for k, v in given.items() if k not in OF_THE_STUDY}),
        parts.water(case, used),
        tuple(parts.top_loads(table, used)),
        table.is_restrained,
        table.length or inf,
        anchors=parts.anchors(table),
    )
    for fault in _faults(case, wall):
        raise InputError(fault)
    return wall, used | dict(parts.wet_weights(case))


def _faults(case: Case, wall: model.Wall) -> Iterator[str]:
    """Each fault in turn. A later one may assume that the earlier ones are absent."""
    section, height = wall.section, wall.section.crest[1]
    for number, layer in enumerate(wall.backfill.layers, 1):
        if layer.phi == 0:
            yield f"backfill.layers[{number}].cu is for an embedded wall. Give phi"
    if case.water and case.water.artesian is not None:
        yield "water.artesian is for the floor in front of an embedded wall. Remove it"
    for number, anchor in enumerate(wall.anchors, 1):
        if anchor.depth >= section.top[1]:
            yield f"wall.anchors[{number}].depth is below the wall. Give it from the wall's top"
        if not anchor.force:
            yield f"wall.anchors[{number}].force is missing. Give the lasting pull of one, in kN"
    if wall.foundation.embedment >= height:
        yield (
            f"foundation.embedment ({wall.foundation.embedment:g} m) buries the wall, whose fill "
            f"is {height:g} m high. Give the depth of the base below the ground in front"
        )
    if wall.restrained and section.batter < 0:
        yield "wall.restrained: the pressure at rest is not known for a back that leans on the fill"
    key = (
        "backfill.surface" if wall.backfill.surface else f"backfill.slope ({wall.backfill.slope:g})"
    )
    sides = list(pairwise(wall.ground))
    if any(wall.behind(end) - wall.behind(start) <= TOUCHING for start, end in sides):
        yield f"{key} is steeper than the wall's back, and leaves no soil behind it. Flatten it"
    (x, y), (x1, y1) = sides[0]
    sides[0] = (x + 1e-6, y + 1e-6 * (y1 - y) / (x1 - x)), (x1, y1)  # just off the crest
    if wall.thrust_height <= 0 or any(meet(a, b) for a in sides for b in pairwise(section.back)):
        yield f"{key} takes the fill below the heel. Flatten it, or shorten the heel"
    for side in ("behind", "front") if case.water else ():
        if getattr(wall.water, side) > min(height, wall.plane_top[1]) + TOUCHING:
            yield (
                f"water.{side} ({getattr(wall.water, side):g} m) is above the wall or its fill. "
                "Give the water's level above the toe's lower corner"
            )
    for place, soil in parts.soil_tables(case) if case.water else ():
        if (
            soil.saturated_unit_weight or soil.unit_weight
        ) < wall.water.unit_weight + LEAST_BUOYANT:
            yield f"{place}.saturated_unit_weight: the soil would float. Give its total weight"
    if wall.assumptions.bearing == "en1998" and case.foundation and not case.foundation.gamma_Rd:
        yield (
            "foundation.gamma_Rd is missing, and Annex F needs it: 1 for dense sand or clay, 1.15 "
            "for loose dry sand or sensitive clay, 1.5 for loose saturated sand"
        )
    beyond = wall.foundation.slope or section.tilt or wall.assumptions.bearing_pressure == "peak"
    if wall.assumptions.bearing == "en1998" and beyond:
        yield (
            'assumptions.bearing = "en1998" is for a level base on level ground, and has no peak '
            "pressure. Choose another method"
        )
    if wall.length < section.width:
        yield f"wall.length ({wall.length:g} m) is below the base's width. Remove it for a strip"
