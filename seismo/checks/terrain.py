"""The ground in which slip surfaces are searched, and that of a backfill by itself."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from math import radians, tan

from seismo.case.slope import SlopeTable
from walls import slopes
from walls.forces import Category
from walls.geometry.polygons import Point
from walls.model import FAR, Backfill, BackfillLayer, Wall, Water

REACH = 5.0  # wall sizes: how far the ground is drawn on each side of a wall
DEPTH = 2.0  # wall sizes: how deep it is drawn
REACH_BEHIND_BANK = 3.0  # bank heights: how far the ground is drawn behind its last corner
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
    """There is one section; or two, for a foundation that is checked drained and undrained."""
    loads: tuple[Surcharge, ...]
    surface: slopes.Circle | slopes.Polyline | slopes.Grid | slopes.Search
    method: slopes.Method
    table: SlopeTable
    defaults: Mapping[str, object]
    banks: tuple[slopes.Slope, ...] = ()
    """The sections in which the ground beside a wall is searched by itself."""
    layered: bool = False
    """True if the case gives a layer that a surface other than a circle could run along."""


def fill_with_crest_at_origin(wall: Wall) -> tuple[Backfill, Water]:
    """Return the fill and its water with levels from the crest, and so free of the wall's size."""
    crest = wall.section.crest[1]
    layers = tuple(replace(layer, top=layer.top - crest) for layer, _ in wall.strata)
    water = Water(wall.water.behind - crest, unit_weight=wall.water.unit_weight)
    return replace(wall.backfill, layers=layers), water


def fill_terrain(fill: Backfill, water: Water, surcharge_inertia: bool) -> Terrain:
    """Return the ground behind a crest at the origin, with no wall, to be searched as a bank."""
    ground = [(-APRON, 0.0), (0.0, 0.0), *fill.surface]
    x, y = ground[-1]
    right = reach_beyond_bank(fill) + LEAST_REACH
    ground.append((right, y + (right - x) * tan(radians(fill.slope))))
    layers = tuple(
        fill_layer(layer, ((-APRON, layer.top), (right, layer.top)) if number else (), None)
        for number, layer in enumerate(fill.layers)
    )
    water_table: tuple[Point, ...] = ()
    if water.behind > -FAR / 2:
        water_table = (-APRON, water.behind), (right, water.behind)
    section = slopes.Slope(tuple(ground), layers, None, water_table, water.unit_weight)
    loads = tuple(fill_loads(fill, 0.0, right, surcharge_inertia))
    return Terrain((), loads, slopes.Search(), "bishop", SlopeTable(), {}, banks=(section,))


def reach_beyond_bank(fill: Backfill) -> float:
    """Return a distance (m) from the crest that leaves room for any slide of the fill's bank."""
    corners = ((0.0, 0.0), *fill.surface)
    levels = [y for _, y in corners]
    return corners[-1][0] + REACH_BEHIND_BANK * (max(levels) - min(levels))


def fill_layer(layer: BackfillLayer, top: tuple[Point, ...], ru: float | None) -> slopes.SlopeLayer:
    """Return a backfill layer as one of a slope. With phi = 0, its cohesion is taken as cu."""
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
    """Yield the fill's loads between the x of the crest and that of the section's edge."""
    for ground_load in fill.loads:
        start, end = crest + ground_load.start, min(crest + ground_load.end, edge)
        if start >= edge:
            continue
        load: slopes.StripLoad | slopes.LineLoad
        if end > start:
            load = slopes.StripLoad(start, end, ground_load.intensity, inertia)
        else:
            load = slopes.LineLoad(start, ground_load.intensity, inertia=inertia)
        yield Surcharge(load, ground_load.category, ground_load.psi2, on_fill=True)
