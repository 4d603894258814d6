"""From `[slope]` to a terrain, alone or with a wall in it."""

from collections.abc import Iterator, Mapping

from seismo.case.slope import SURFACES, SlopeTable
from seismo.case.slope_soils import SlopeSoilTable
from seismo.checks.terrain import Surcharge, Terrain, fill_loads
from seismo.checks.weak_layers import has_weak_zone, is_layered
from seismo.errors import InputError
from seismo.messages import Message
from seismo.structures.anchor_supports import without_wall_anchors
from walls import slopes
from walls.model import Wall


def given_section(table: SlopeTable) -> slopes.Slope:
    """Return the section that `[slope]` gives. Beside a wall, it may have no ground."""
    crack = None
    if table.crack_depth:
        crack = slopes.Crack(table.crack_depth, float(table.crack_water))
    return slopes.Slope(
        table.ground or (),
        tuple(_layer(layer, table.ru) for layer in table.layers),
        table.floor,
        table.water or (),
        table.water_unit_weight,
        crack=crack,
        supports=tuple(
            slopes.Support(**row.model_dump(exclude_none=True)) for row in table.supports
        ),
        piles=tuple(slopes.Pile(**row.model_dump(exclude_none=True)) for row in table.piles),
        zones=tuple(slopes.Zone(zone.outline, _layer(zone, table.ru)) for zone in table.zones),
        water_before=table.water_before or (),
        water_flows=table.water_flows,
        consolidation=table.consolidation,
        limits=slopes.SearchLimits(table.follow_floor, table.tangent, table.entry, table.exit),
    )


def slope_terrain(table: SlopeTable) -> Terrain:
    """Return the terrain of a slope with no wall."""
    if table.ground is None:
        raise InputError(
            Message(
                "slope_ground_not_given",
                "slope.ground is missing. `seismo init slope` prints a case to start from",
            )
        )
    section = given_section(table)
    layered = is_layered(section, seams_only=False)
    method, defaults = _method_and_defaults(table, "spencer", layered)
    loads = tuple(_loads(table))
    return Terrain((section,), loads, _surface(table), method, table, defaults, (), layered)


def wall_terrain(
    table: SlopeTable,
    wall: Wall,
    sections: tuple[slopes.Slope, ...],
    banks: tuple[slopes.Slope, ...],
    layered: bool,
    defaults: Mapping[str, object],
) -> Terrain:
    """Return the terrain around a wall, with the loads on its fill and on its top.

    `sections` hold the wall. `banks` reach far enough for a slide in the ground beside it.
    `layered` asks for polylines as well as circles. `defaults` are those that the sections took.
    """
    if table.type == "natural":
        raise InputError(
            Message(
                "natural_slope_around_wall",
                "slope.type: the ground around a wall is checked as a cut. Remove it",
            )
        )
    right_edge = max(x for x, _ in banks[0].ground)
    loads = (*_loads(table), *_wall_loads(wall, right_edge))
    if not (table.ground or _has_sloping_ground(wall)):
        banks = ()
    banks = tuple(without_wall_anchors(bank) for bank in banks)
    layered = layered or has_weak_zone(sections[0])
    asks_for_polylines = table.polyline or table.search == "polyline"
    usual_method: slopes.Method = "spencer" if asks_for_polylines else "bishop"
    method, more_defaults = _method_and_defaults(table, usual_method, layered)
    defaults = {**defaults, **more_defaults}
    return Terrain(sections, loads, _surface(table), method, table, defaults, banks, layered)


def _method_and_defaults(
    table: SlopeTable, usual_method: slopes.Method, layered: bool
) -> tuple[slopes.Method, dict[str, object]]:
    method = table.method or usual_method
    defaults: dict[str, object] = {}
    if not table.method:
        defaults["slope.method"] = method
    if not any(getattr(table, key) for key in SURFACES):
        only_circles = table.tangent is not None or (
            method in slopes.CIRCLE_METHODS and not layered
        )
        defaults["slope.search"] = "circle" if only_circles else "both"
    return method, defaults


def _has_sloping_ground(wall: Wall) -> bool:
    fill = wall.backfill
    return bool(wall.foundation.slope or fill.slope or any(y for _, y in fill.surface))


def _layer(table: SlopeSoilTable, ru: float | None) -> slopes.SlopeLayer:
    """Return a soil. A drained one with no ru of its own takes the slope's `ru`."""
    values = table.model_dump(exclude_none=True, exclude={"outline"})
    if table.undrained:
        values["undrained"] = slopes.UndrainedEnvelope(**values["undrained"])
    if table.power:
        values["power"] = slopes.PowerEnvelope(**values["power"])
    if table.cu is None:
        values.setdefault("ru", ru)
    return slopes.SlopeLayer(**values)


def _loads(table: SlopeTable) -> Iterator[Surcharge]:
    for load in table.loads:
        shape: slopes.StripLoad | slopes.LineLoad
        if not isinstance(load.x, tuple):
            shape = slopes.LineLoad(load.x, load.force or 0.0, inertia=load.inertia)
        elif isinstance(load.pressure, tuple):
            (start, at_start), (end, at_end) = sorted(zip(load.x, load.pressure, strict=True))
            shape = slopes.StripLoad(start, end, at_start, load.inertia, at_end)
        else:
            shape = slopes.StripLoad(min(load.x), max(load.x), load.pressure or 0.0, load.inertia)
        yield Surcharge(shape, load.category, 1.0 if load.psi2 is None else load.psi2)


def _surface(
    table: SlopeTable,
) -> slopes.Circle | slopes.Polyline | slopes.Grid | slopes.Search:
    if table.circle:
        return slopes.Circle(*table.circle)
    if table.polyline:
        return slopes.Polyline(table.polyline)
    if table.centres:
        return slopes.Grid(**dict(table.centres), least_depth=table.least_depth)
    return slopes.Search(table.search or "circle", table.towards, table.least_depth)


def _wall_loads(wall: Wall, edge: float) -> Iterator[Surcharge]:
    inertia = wall.assumptions.surcharge_inertia
    yield from fill_loads(wall.backfill, wall.section.crest[0], edge, inertia)
    for load in wall.loads:
        x = wall.section.top[0] + load.offset
        line = slopes.LineLoad(x, load.vertical, -load.horizontal, load.inertia, load.height)
        yield Surcharge(line, load.category, load.psi2)
