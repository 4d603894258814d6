"""The ground in which slip surfaces are searched, and that of a backfill by itself."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from math import radians, tan

from seismo.case import slope as tables
from walls import slopes
from walls.forces import Category
from walls.geometry.polygons import Point
from walls.model import FAR, Backfill, BackfillLayer, Wall, Water

REACH, DEPTH = 5.0, 2.0  # wall sizes: how far each way, and how deep, its ground is drawn
BEYOND = 3.0  # heights of a bank: how far the ground is drawn behind its last corner
LEAST_REACH = 20.0  # m: how much further again, where the fill is drawn with no wall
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
    right = reach_beyond_bank(fill) + LEAST_REACH
    ground.append((right, y + (right - x) * tan(radians(fill.slope))))
    layers = tuple(
        fill_layer(layer, ((-APRON, layer.top), (right, layer.top)) if number else (), None)
        for number, layer in enumerate(fill.layers)
    )
    table = ((-APRON, water.behind), (right, water.behind)) if water.behind > -FAR / 2 else ()
    section = slopes.Slope(tuple(ground), layers, None, table, water.unit_weight)
    loads = tuple(fill_loads(fill, 0.0, right, surcharge_inertia))
    return Terrain((), loads, slopes.Search(), "bishop", tables.SlopeTable(), {}, banks=(section,))


def reach_beyond_bank(fill: Backfill) -> float:
    """A distance from the crest that leaves room for any slide of the fill's bank."""
    corners = ((0.0, 0.0), *fill.surface)
    levels = [y for _, y in corners]
    return corners[-1][0] + BEYOND * (max(levels) - min(levels))


def fill_layer(layer: BackfillLayer, top: tuple[Point, ...], ru: float | None) -> slopes.SlopeLayer:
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


def fill_loads(fill: Backfill, crest: float, edge: float, inertia: bool) -> Iterator[Surcharge]:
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
