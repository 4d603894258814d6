"""From a case to the section that limit equilibrium takes: a slope, or the ground around a wall."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from math import radians, tan
from typing import Any

from seismo.case import slope as tables
from seismo.case.model import Case
from seismo.case.wall import EmbeddedTable
from seismo.checks.weak_layers import is_layered
from seismo.errors import InputError
from seismo.structures.shallow.model import AnyWall
from walls import slopes
from walls.embedded import EmbeddedWall
from walls.forces import Category
from walls.geometry.polygons import Point
from walls.model import FAR, Backfill, BackfillLayer, Wall, Water

REACH, DEPTH = 5.0, 2.0  # wall sizes: how far each way, and how deep, its ground is drawn
BEYOND = 3.0  # heights of a bank: how far the ground is drawn behind its last corner
LEAST_REACH = 20.0  # m: how much further again, where the fill is drawn with no wall
LEDGE_RUN = 4.0  # m that the step in the water moves back for each metre that its level rises
APRON = 0.01  # m: level ground in front of such a fill, so that a load can stand on its crest


@dataclass(frozen=True)
class Surcharge:
    """A load on the ground. With no category it is always there, and is factored as G2 or Q."""

    load: slopes.StripLoad | slopes.LineLoad
    category: Category | None
    psi2: float = 1.0
    on_fill: bool = False
    """True for a load of a wall's fill, which may lie beyond the end of a section."""


@dataclass(frozen=True)
class Terrain:
    """A section without its loads, and how it is to be analysed."""

    sections: tuple[slopes.Slope, ...]
    """One; or two, for a foundation that is checked drained and undrained."""
    loads: tuple[Surcharge, ...]
    surface: slopes.Circle | slopes.Polyline | slopes.Grid | slopes.Search
    method: slopes.Method
    table: tables.SlopeTable
    defaults: Mapping[str, object]
    banks: tuple[slopes.Slope, ...] = ()
    """The sections in which the ground beside a wall is searched by itself."""
    layered: bool = False
    """True if the case gives a layer that a surface other than a circle could run along."""


def terrain_of(case: Case, wall: AnyWall | None) -> Terrain:
    """Beside a wall, `[slope]` is in the wall's coordinates, and may leave the section out."""
    table, used = case.slope, dict[str, object]()
    loads = list(_loads(table))
    if wall is None and table.ground is None:
        raise InputError("slope.ground is missing. `seismo init slope` prints a case to start from")
    if wall is not None and table.type == "natural":
        raise InputError("slope.type: the ground around a wall is checked as a cut. Remove it")
    crack = slopes.Crack(table.crack_depth, float(table.crack_water)) if table.crack_depth else None
    section = slopes.Slope(
        table.ground or (),
        tuple(_layer(one, table.ru) for one in table.layers),
        table.floor,
        table.water or (),
        table.water_unit_weight,
        crack=crack,
    )
    sections: tuple[slopes.Slope, ...] = (section,)
    banks: tuple[slopes.Slope, ...] = ()
    if isinstance(wall, EmbeddedWall):
        assert isinstance(case.wall, EmbeddedTable)
        sections, wall = (_beside(wall, case.wall, section, table.ru, used),), wall.sheet
        banks = sections
    elif wall is not None:
        sections = tuple(_around(wall, section, table.ru, used))
        reach = wall.section.crest[0] + _beyond_bank(wall.backfill)
        banks = tuple(_around(wall, section, table.ru, {}, reach))
    if wall is not None:
        loads += _wall_loads(wall, max(x for x, _ in banks[0].ground))
        if not (table.ground or _has_sloping_ground(wall)):
            banks = ()
    circles = wall is not None and not table.polyline and table.search != "polyline"
    method = table.method or ("bishop" if circles else "spencer")
    used |= {} if table.method else {"slope.method": method}
    # Polylines round an embedded wall's foot repeat its check of rotation, without its support.
    embedded = isinstance(case.wall, EmbeddedTable)
    layered = bool(table.ground or embedded) and is_layered(sections[0], seams_only=embedded)
    if not any(getattr(table, key) for key in tables.SURFACES):
        only_circles = method in slopes.CIRCLE_METHODS and not layered
        used["slope.search"] = "circle" if only_circles else "both"
    return Terrain(sections, tuple(loads), _surface(table), method, table, used, banks, layered)


def fill_with_crest_at_origin(wall: Wall) -> tuple[Backfill, Water]:
    """The fill and its water with levels from the crest, so that the wall's size is not in them."""
    crest = wall.section.crest[1]
    layers = tuple(replace(layer, top=layer.top - crest) for layer, _ in wall.strata)
    water = Water(wall.water.behind - crest, unit_weight=wall.water.unit_weight)
    return replace(wall.backfill, layers=layers), water


def fill_terrain(fill: Backfill, water: Water, surcharge_inertia: bool) -> Terrain:
    """The ground behind a crest at the origin, with no wall, to be searched as a bank."""
    ground = [(-APRON, 0.0), (0.0, 0.0), *fill.surface]
    x, y = ground[-1]
    right = _beyond_bank(fill) + LEAST_REACH
    ground.append((right, y + (right - x) * tan(radians(fill.slope))))
    layers = tuple(
        _fill_layer(layer, ((-APRON, layer.top), (right, layer.top)) if number else (), None)
        for number, layer in enumerate(fill.layers)
    )
    table = ((-APRON, water.behind), (right, water.behind)) if water.behind > -FAR / 2 else ()
    section = slopes.Slope(tuple(ground), layers, None, table, water.unit_weight)
    loads = tuple(_fill_loads(fill, 0.0, right, surcharge_inertia))
    return Terrain((), loads, slopes.Search(), "bishop", tables.SlopeTable(), {}, banks=(section,))


def _beyond_bank(fill: Backfill) -> float:
    """A distance from the crest that leaves room for any slide of the fill's bank."""
    corners = ((0.0, 0.0), *fill.surface)
    levels = [y for _, y in corners]
    return corners[-1][0] + BEYOND * (max(levels) - min(levels))


def _fill_layer(
    layer: BackfillLayer, top: tuple[Point, ...], ru: float | None
) -> slopes.SlopeLayer:
    """A layer with phi = 0 is undrained, and its cohesion is cu."""
    drained = layer.phi > 0
    return slopes.SlopeLayer(
        layer.unit_weight,
        top=top,
        saturated_unit_weight=layer.saturated_unit_weight,
        phi=layer.phi,
        cohesion=layer.cohesion if drained else 0.0,
        cu=None if drained else layer.cohesion,
        ru=ru if drained else None,
    )


def _has_sloping_ground(wall: Wall) -> bool:
    fill = wall.backfill
    return bool(wall.foundation.slope or fill.slope or any(y for _, y in fill.surface))


def _layer(table: tables.SlopeLayerTable, ru: float | None) -> slopes.SlopeLayer:
    own: dict[str, Any] = {"ru": ru} if table.cu is None else {}
    return slopes.SlopeLayer(**own | table.model_dump(exclude_none=True))


def _loads(table: tables.SlopeTable) -> Iterator[Surcharge]:
    for one in table.loads:
        load = (
            slopes.StripLoad(min(one.x), max(one.x), one.pressure or 0.0, one.inertia)
            if isinstance(one.x, tuple)
            else slopes.LineLoad(one.x, one.force or 0.0, inertia=one.inertia)
        )
        yield Surcharge(load, one.category, 1.0 if one.psi2 is None else one.psi2)


def _surface(
    table: tables.SlopeTable,
) -> slopes.Circle | slopes.Polyline | slopes.Grid | slopes.Search:
    if table.circle:
        return slopes.Circle(*table.circle)
    if table.polyline:
        return slopes.Polyline(table.polyline)
    if table.centres:
        return slopes.Grid(**dict(table.centres), least_depth=table.least_depth)
    return slopes.Search(table.search or "circle", table.towards, table.least_depth)


def _fill_loads(fill: Backfill, crest: float, edge: float, inertia: bool) -> Iterator[Surcharge]:
    """The loads between the x of the crest and that of the section's edge."""
    for one in fill.loads:
        start, end = crest + one.start, min(crest + one.end, edge)
        if start < edge:
            load = (
                slopes.StripLoad(start, end, one.intensity, inertia)
                if end > start
                else slopes.LineLoad(start, one.intensity, inertia=inertia)
            )
            yield Surcharge(load, one.category, one.psi2, on_fill=True)


def _wall_loads(wall: Wall, edge: float) -> Iterator[Surcharge]:
    inertia = wall.assumptions.surcharge_inertia
    yield from _fill_loads(wall.backfill, wall.section.crest[0], edge, inertia)
    for top in wall.loads:
        x = wall.section.top[0] + top.offset
        line = slopes.LineLoad(x, top.vertical, -top.horizontal, top.inertia, top.height)
        yield Surcharge(line, top.category, top.psi2)


def _around(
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


def _beside(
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
        _fill_layer(one, ((left, one.top), (right, one.top)) if number else (), ru)
        for number, one in enumerate(wall.backfill.layers)
    )
    return replace(found, ground=((left, 0.0), (0.0, 0.0), (0.0, H), (t, H), far), layers=layers)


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
