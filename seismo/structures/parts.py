"""The fill, the water and the fittings, which every kind of wall takes from its case."""

from collections.abc import Iterator
from typing import Any

from seismo.case import fittings, soils
from seismo.case import wall as shapes
from seismo.case.model import Case
from seismo.codes import CODES
from seismo.errors import InputError
from walls import model

# The defaults that a code may replace with its own.
DEFAULTS: dict[str, Any] = {
    "assumptions.bearing": "hansen",
    "water.hydrodynamic_share": 0.7,
    "wall.passive": "lancellotta",
    "wall.overdig": False,
}
Used = dict[str, object]
"""The defaults that were taken."""


def filled(case: Case, name: str, table: Any, used: Used) -> dict[str, Any]:
    """A table's values, with the code's defaults for those that it leaves out."""
    by_code, values = DEFAULTS | dict(CODES[case.code].defaults), dict(table)
    for key, value in values.items():
        if value is None and f"{name}.{key}" in by_code:
            values[key] = used[f"{name}.{key}"] = by_code[f"{name}.{key}"]
    return {key: value for key, value in values.items() if value is not None}


def backfill(case: Case, used: Used) -> model.Backfill:
    """With its layers and loads."""
    fill = case.backfill
    assert fill is not None
    loads = tuple(_ground_loads(fill, used))
    return model.Backfill(
        tuple(_layers(fill)), fill.slope, loads, fill.corners(), fill.K0, fill.crack_water
    )


def water(case: Case, used: Used) -> model.Water:
    """Too deep to matter, if the case has none."""
    if case.water is None:
        return model.Water()
    values = filled(case, "water", case.water, used)
    values.pop("artesian", None)  # an embedded wall holds it
    return model.Water(**values)


def anchors(table: shapes.WallTable) -> tuple[model.Anchor, ...]:
    """Numbered, if there are several."""
    return tuple(
        model.Anchor(
            **one.model_dump(exclude={"prop"}, exclude_none=True),
            name=("prop" if one.prop else "anchor") + f" {number}" * (len(table.anchors) > 1),
        )
        for number, one in enumerate(table.anchors, 1)
    )


def _layers(fill: soils.BackfillTable) -> Iterator[model.BackfillLayer]:
    for table in fill.layers or (fill,):
        given = {key: value for key, value in table if key in model.BackfillLayer.__annotations__}
        if cu := getattr(table, "cu", None):
            given |= {"phi": 0.0, "delta": 0.0, "cohesion": cu}
        yield model.BackfillLayer(
            **{"delta": fill.delta} | {k: v for k, v in given.items() if v is not None}
        )


def _psi2(load: soils.GroundLoadTable | fittings.TopLoadTable, place: str, used: Used) -> float:
    if load.psi2 is not None and load.category != "Q":
        raise InputError(f"{place}.psi2 is for variable loads, and this one is {load.category}")
    if load.psi2 is None and load.category == "Q":
        used[f"{place}.psi2"] = 1.0
    return 1.0 if load.psi2 is None else load.psi2


def _ground_loads(fill: soils.BackfillTable, used: Used) -> list[model.GroundLoad]:
    """The permanent ones first: each load is charged with the thrust that it adds to the last."""
    found = []
    if fill.surcharge:
        found.append(model.GroundLoad("surcharge", fill.surcharge, psi2=fill.surcharge_psi2))
    for number, load in enumerate(fill.loads, 1):
        start, end = load.x if isinstance(load.x, tuple) else (load.x, load.x)
        psi2 = _psi2(load, f"backfill.loads[{number}]", used)
        intensity = load.pressure or load.force or 0.0
        found.append(model.GroundLoad(f"load {number}", intensity, start, end, load.category, psi2))
    return sorted(found, key=lambda load: load.category)


def top_loads(table: shapes.WallTable, used: Used) -> Iterator[model.TopLoad]:
    """Those on the wall's top."""
    for number, load in enumerate(table.loads, 1):
        psi2 = _psi2(load, f"wall.loads[{number}]", used)
        yield model.TopLoad(f"top load {number}", **load.model_dump(exclude={"psi2"}), psi2=psi2)


def soil_tables(case: Case) -> Iterator[tuple[str, Any]]:
    """Each soil, after its place in the case."""
    assert case.backfill is not None
    for number, layer in enumerate(case.backfill.layers, 1):
        yield f"backfill.layers[{number}]", layer
    if not case.backfill.layers:
        yield "backfill", case.backfill
    if case.foundation:
        yield "foundation", case.foundation


def wet_weights(case: Case) -> Iterator[tuple[str, float]]:
    """Under water, `unit_weight` stands for a saturated or dry weight that is not given."""
    if case.water is not None:
        keys = ["saturated_unit_weight"] + ["dry_unit_weight"] * (case.water.fill == "pervious")
        for place, soil in soil_tables(case):
            yield from (
                (f"{place}.{k}", soil.unit_weight) for k in keys if getattr(soil, k, 0) is None
            )
