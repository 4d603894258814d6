"""The ground around a wall on a base, as sections for limit equilibrium."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate, pairwise
from math import radians, tan

from seismo.checks.terrain import DEPTH, REACH
from seismo.messages import phrase
from seismo.structures.anchor_supports import with_wall_anchor
from walls import slopes
from walls.anchors import head
from walls.geometry.polygons import Point
from walls.model import FAR, Wall

LEDGE_RUN = 4.0  # m that the step in the water moves back for each metre that its level rises
FILL = phrase("fill")
FOUNDATION = phrase("foundation")


def sections_around(
    wall: Wall,
    given_section: slopes.Slope,
    ru: float | None,
    used_defaults: dict[str, object],
    reach: float = 0.0,
) -> Iterator[slopes.Slope]:
    """Yield the wall in the section of `[slope]` or, if that has no ground, in its own soils.

    A foundation with both phi and cu gives two sections. The wall's own fill is drawn at least up
    to x = `reach` (m). An assumed hard stratum is added to `used_defaults`.
    """
    shape, soil, water = wall.section, wall.foundation, wall.water
    size = max(shape.top[1], shape.heel[0])
    back = max(shape.heel[0], shape.crest[0])
    left, right = -REACH * size, max(back + REACH * size, reach)
    if given_section.ground:
        left, right = min(given_section.ground)[0], max(given_section.ground)[0]
    face = _front_face(wall)
    section = replace(given_section, body=slopes.Body(_outline(wall), wall.unit_weight))
    if not given_section.water and water.behind > -FAR:
        step_x = _water_step(face, max(water.front, water.behind, soil.embedment))
        water_table = (
            (left, water.front),
            (step_x, water.front),
            (step_x, water.behind),
            (right, water.behind),
        )
        section = replace(section, water=water_table, water_unit_weight=water.unit_weight)
    if given_section.ground:
        yield _with_anchors(section, wall)
        return

    left_level = soil.embedment + left * tan(radians(soil.slope))
    face_x = _x_at_level(face, soil.embedment)
    ground_in_front = ((left, left_level), (0.0, soil.embedment), (face_x, soil.embedment))
    exposed_face = [point for point in face if point[1] > soil.embedment]
    ground_behind = [point for point in wall.ground if point[0] < right]
    ground = (*ground_in_front, *exposed_face, *ground_behind, wall.surface(right))
    if section.floor is None:
        lowest_level = min(y for _, y in (*ground, *shape.outline, *shape.key))
        section = replace(section, floor=round(lowest_level - DEPTH * size, 2))
        used_defaults["slope.floor"] = section.floor
    fill_layers = tuple(_fill_layers(wall, ground_in_front, right, ru))
    for foundation in _foundation_layers(wall, ground_in_front, right, ru):
        yield _with_anchors(
            replace(section, ground=ground, layers=(*fill_layers, foundation)), wall
        )


def _with_anchors(section: slopes.Slope, wall: Wall) -> slopes.Slope:
    for anchor in wall.anchors:
        section = with_wall_anchor(section, anchor, head(wall, anchor))
    return section


def _fill_layers(
    wall: Wall, ground_in_front: tuple[Point, ...], right: float, ru: float | None
) -> Iterator[slopes.SlopeLayer]:
    """Yield the fill's layers. Their tops follow the ground in front, and are level behind."""
    face_x = ground_in_front[-1][0]
    for number, (layer, _) in enumerate(wall.strata):
        top: tuple[Point, ...] = ()
        if number:
            top = (*ground_in_front, (face_x, layer.top), (right, layer.top))
        yield slopes.SlopeLayer(
            layer.unit_weight,
            phi=layer.phi,
            cohesion=layer.cohesion,
            top=top,
            saturated_unit_weight=layer.saturated_unit_weight,
            ru=ru,
            name=FILL,
        )


def _foundation_layers(
    wall: Wall, ground_in_front: tuple[Point, ...], right: float, ru: float | None
) -> Iterator[slopes.SlopeLayer]:
    """Yield the foundation soil as drained, if it has phi, and as undrained, if it has cu."""
    soil, face_x = wall.foundation, ground_in_front[-1][0]
    heel_x, heel_y = wall.section.heel
    base = [(face_x, heel_y * min(face_x / heel_x, 1.0)), (max(face_x, heel_x), heel_y)]
    layer = slopes.SlopeLayer(
        soil.unit_weight,
        top=(*ground_in_front, *base, (right, heel_y)),
        saturated_unit_weight=soil.saturated_unit_weight,
        name=FOUNDATION,
    )
    if soil.phi:
        yield replace(layer, phi=soil.phi, cohesion=soil.cohesion, ru=ru)
    if soil.cu:
        yield replace(layer, cu=soil.cu)


def _outline(wall: Wall) -> tuple[Point, ...]:
    """Return the wall's corners anticlockwise from the toe, around any key."""
    section = wall.section
    key = list(section.key)
    if key:
        base_slope = section.heel[1] / section.heel[0]
        on_base = [(x, y) for x, y in key if abs(y - base_slope * x) < 1e-6]
        start = key.index(min(on_base))
        key = key[start:] + key[:start]
    return tuple(dict.fromkeys(((0.0, 0.0), *key, *section.outline)))


def _front_face(wall: Wall) -> list[Point]:
    """Return the front up to the crest. x never falls: under an overhang it stays in the wall."""
    crest = wall.section.crest
    corners = (*wall.section.front, crest)
    xs = accumulate((x for x, _ in corners), max)
    return [(min(max(x, 0.0), crest[0]), y) for x, (_, y) in zip(xs, corners, strict=True)]


def _water_step(face: list[Point], level: float) -> float:
    """Return the x, within the wall, where the water steps from its front level to that behind.

    It is the face at this level. But as the level nears a ledge, such as the top of the toe, it
    moves back gradually, so that the pore pressure under the ledge does not jump.
    """
    towards_ledges = (x - LEDGE_RUN * (y - level) for x, y in face if y > level)
    return max([_x_at_level(face, level), *towards_ledges])


def _x_at_level(face: list[Point], level: float) -> float:
    """Return the x at which the face rises above a level."""
    for (x0, y0), (x1, y1) in pairwise(face):
        if y0 <= level < y1:
            return x0 + (x1 - x0) * (level - y0) / (y1 - y0)
    return face[-1][0]
