"""The fill, the water and the fittings, which every kind of wall takes from its case."""

from collections.abc import Iterator, Sequence
from typing import Any

from seismo.case.anchors import SPRING_KEYS
from seismo.case.backfill import BackfillTable, GroundLoadTable
from seismo.case.model import Case
from seismo.case.top_loads import TopLoadTable
from seismo.case.wall import WallTable
from seismo.codes import CODES
from seismo.errors import InputError
from seismo.messages import Message, phrase
from walls import model

# The defaults that a code may replace with its own.
DEFAULTS: dict[str, Any] = {
    "assumptions.bearing": "hansen",
    "water.hydrodynamic_share": 0.7,
    "wall.passive": "lancellotta",
    "wall.overdig": False,
}
SURCHARGE = phrase("surcharge")
UsedDefaults = dict[str, object]
"""The defaults that were taken, by key. The functions that take it add their own to it."""


def values_with_defaults(
    case: Case, name: str, table: Any, used_defaults: UsedDefaults
) -> dict[str, Any]:
    """Return the values of the table `name`, with the code's defaults for those it leaves out."""
    code_defaults = DEFAULTS | dict(CODES[case.code].defaults)
    values = {}
    for key, value in table:
        full_key = f"{name}.{key}"
        if value is None and full_key in code_defaults:
            value = used_defaults[full_key] = code_defaults[full_key]
        if value is not None:
            values[key] = value
    return values


def backfill(case: Case, used_defaults: UsedDefaults) -> model.Backfill:
    """Return the backfill, with its layers and loads."""
    fill = case.backfill
    assert fill is not None
    loads = tuple(_ground_loads(fill, used_defaults))
    used_defaults.update(default_psi1(case))
    return model.Backfill(
        tuple(_layers(fill)), fill.slope, loads, fill.corners(), fill.K0, fill.crack_water
    )


def water(case: Case, used_defaults: UsedDefaults) -> model.Water:
    """Return the water. If the case has none, it lies too deep to matter."""
    if case.water is None:
        return model.Water()
    values = values_with_defaults(case, "water", case.water, used_defaults)
    values.pop("artesian", None)  # an embedded wall holds it
    return model.Water(**values)


def anchors(table: WallTable) -> tuple[model.Anchor, ...]:
    """Return the anchors and props. Their names have numbers if there are several."""
    supports = []
    for number, support in enumerate(table.anchors, 1):
        name = phrase("prop") if support.prop else phrase("anchor")
        if len(table.anchors) > 1:
            name = phrase("{name} {number}", name=name, number=number)
        values = support.model_dump(exclude={"prop", *SPRING_KEYS}, exclude_none=True)
        supports.append(model.Anchor(**values, name=name))
    return tuple(supports)


def top_loads(table: WallTable, used_defaults: UsedDefaults) -> Iterator[model.TopLoad]:
    """Yield the loads on the wall's top."""
    for number, load in enumerate(table.loads, 1):
        psi2 = _psi2(load, f"wall.loads[{number}]", used_defaults)
        name = phrase("top load {number}", number=number)
        yield model.TopLoad(
            name,
            **load.model_dump(exclude={"psi1", "psi2"}),
            psi2=psi2,
            psi1=_psi1(load, f"wall.loads[{number}]"),
        )


def soil_tables(case: Case) -> Iterator[tuple[str, Any]]:
    """Yield the place of each soil in the case, such as "foundation", and its table."""
    assert case.backfill is not None
    for number, layer in enumerate(case.backfill.layers, 1):
        yield f"backfill.layers[{number}]", layer
    if not case.backfill.layers:
        yield "backfill", case.backfill
    if case.foundation:
        yield "foundation", case.foundation


def default_unit_weights(case: Case) -> Iterator[tuple[str, float]]:
    """Yield each saturated or dry unit weight that water needs, and `unit_weight` stands for."""
    if case.water is None:
        return
    keys = ["saturated_unit_weight"]
    if case.water.fill == "pervious":
        keys.append("dry_unit_weight")
    for place, soil in soil_tables(case):
        for key in keys:
            if hasattr(soil, key) and getattr(soil, key) is None:
                yield f"{place}.{key}", soil.unit_weight


def _layers(fill: BackfillTable) -> Iterator[model.BackfillLayer]:
    """Yield the layers, or the fill as one layer. An undrained one has cu as its cohesion."""
    for table in fill.layers or (fill,):
        values: dict[str, Any] = {"delta": fill.delta}
        for key, value in table:
            if key in model.BackfillLayer.__annotations__ and value is not None:
                values[key] = value
        cu = getattr(table, "cu", None)
        if cu:
            values |= {"phi": 0.0, "delta": 0.0, "cohesion": cu}
        yield model.BackfillLayer(**values)


def _psi2(load: GroundLoadTable | TopLoadTable, place: str, used_defaults: UsedDefaults) -> float:
    """Return the share of a load that acts in the earthquake."""
    if load.psi2 is None:
        if load.category == "Q":
            used_defaults[f"{place}.psi2"] = 1.0
        return 1.0
    if load.category != "Q":
        raise InputError(
            Message(
                "psi2_on_permanent_wall_load",
                "{place}.psi2 is for variable loads, and this one is {category}",
                place=place,
                category=load.category,
            )
        )
    return load.psi2


def _psi1(load: GroundLoadTable | TopLoadTable, place: str) -> float:
    """Return the share of a load that acts in the frequent combination."""
    if load.psi1 is None:
        return 1.0
    if load.category != "Q":
        raise InputError(
            Message(
                "psi1_on_permanent_load",
                "{place}.psi1 is for variable loads, and this one is {category}. Remove it",
                place=place,
                category=load.category,
            )
        )
    return load.psi1


def default_psi1(case: Case) -> Iterator[tuple[str, float]]:
    """Yield each psi1 that the frequent combination needs, and that the case leaves out."""
    fill, wall = case.backfill, case.wall
    if not (fill and wall and case.concrete and case.concrete.exposure):
        return
    if fill.surcharge and fill.surcharge_psi1 is None:
        yield "backfill.surcharge_psi1", 1.0
    by_place: dict[str, Sequence[GroundLoadTable | TopLoadTable]]
    by_place = {"backfill": fill.loads, "wall": wall.loads}
    for place, loads in by_place.items():
        for number, load in enumerate(loads, 1):
            if load.category == "Q" and load.psi1 is None:
                yield f"{place}.loads[{number}].psi1", 1.0


def _ground_loads(fill: BackfillTable, used_defaults: UsedDefaults) -> list[model.GroundLoad]:
    """Return the loads on the fill, the permanent ones first.

    The order matters, because each load is charged with the thrust that it adds to those before.
    """
    loads = []
    if fill.surcharge:
        psi1 = 1.0 if fill.surcharge_psi1 is None else fill.surcharge_psi1
        loads.append(
            model.GroundLoad(SURCHARGE, fill.surcharge, psi2=fill.surcharge_psi2, psi1=psi1)
        )
    for number, load in enumerate(fill.loads, 1):
        start, end = load.x if isinstance(load.x, tuple) else (load.x, load.x)
        psi2 = _psi2(load, f"backfill.loads[{number}]", used_defaults)
        intensity = load.pressure or load.force or 0.0
        name = phrase("load {number}", number=number)
        psi1 = _psi1(load, f"backfill.loads[{number}]")
        loads.append(model.GroundLoad(name, intensity, start, end, load.category, psi2, psi1))
    return sorted(loads, key=lambda load: load.category)
