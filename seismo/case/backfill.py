"""`[backfill]`: the retained soil, its surface and the loads on it."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Annotated, Self

from pydantic import StrictBool, model_validator

from seismo.case.descriptions import Label, ValueReader
from seismo.case.problems import KeyProblemError
from seismo.case.quantities import (
    FARTHEST,
    Category,
    Distance,
    Fraction,
    Friction,
    Offset,
    Phi,
    Points,
    Pressure,
    UndrainedStrength,
    UnitWeight,
    missing_key,
    refuse_drained_keys,
    require_at_most,
    unit_example,
)
from seismo.case.table import Table, list_of_tables
from seismo.case.values import ANGLE, FORCE, LENGTH, PURE, UNIT_WEIGHT, convert, measure
from seismo.messages import Message, phrase

SOIL_KEYS = ("unit_weight", "phi", "cohesion", "saturated_unit_weight", "dry_unit_weight")
"""The keys of a backfill of one soil. Layers take their place."""
Subgrade = Annotated[
    float,
    measure(
        {**UNIT_WEIGHT, "MN/m3": 1000.0, "kg/cm3": 1e6 * UNIT_WEIGHT["kg/m3"]},
        100,
        1e7,
        remedy=unit_example("20 MN/m3"),
    ),
    Label(phrase("Subgrade modulus k"), form="more"),
]
AtRest = Annotated[
    float, measure(PURE, 0.1, 3), Label(phrase("At-rest coefficient K0"), form="more")
]


class BackfillLayerTable(Table):
    """One of `[[backfill.layers]]`."""

    top: Annotated[Offset | None, Label(phrase("Level of the layer's top"))] = None
    unit_weight: Annotated[UnitWeight, Label(phrase("Unit weight"))]
    phi: Annotated[Phi | None, Label(phrase("Friction angle φ'"))] = None
    cohesion: Annotated[Pressure, Label(phrase("Cohesion c'"))] = 0.0
    cu: Annotated[UndrainedStrength | None, Label(phrase("Undrained strength cu"))] = None
    delta: Annotated[Friction | None, Label(phrase("Wall friction δ"))] = None
    saturated_unit_weight: Annotated[UnitWeight | None, Label(phrase("Saturated unit weight"))] = (
        None
    )
    dry_unit_weight: Annotated[UnitWeight | None, Label(phrase("Dry unit weight"))] = None
    subgrade: Subgrade | None = None
    K0: AtRest | None = None

    @model_validator(mode="after")
    def _has_one_strength(self) -> Self:
        if self.phi is None and self.cu is None:
            raise KeyProblemError(
                Message(
                    "backfill_layer_has_no_strength",
                    "{key} is missing. Give the friction angle of this layer",
                    key="phi",
                )
            )
        if self.cu:
            refuse_drained_keys(self, ("phi", "cohesion", "delta"))
        _require_consistent_soil(self)
        return self

    def unused_keys(self) -> Iterable[str]:
        """Return the cohesion c', in an undrained soil."""
        return ("cohesion",) if self.cu else ()


def _require_consistent_soil(table: Table) -> None:
    require_at_most(table, "delta", "phi")
    require_at_most(table, "dry_unit_weight", "unit_weight")
    require_at_most(table, "unit_weight", "saturated_unit_weight")


def _load_position(value: object) -> float | tuple[float, float]:
    parts = value if isinstance(value, list | tuple) else [value]
    distances = [convert(part, LENGTH) for part in parts]
    if len(distances) not in (1, 2) or not all(0 <= x <= FARTHEST for x in distances):
        raise ValueError(
            Message(
                "value_not_a_load_position",
                "it must be a distance, or two as [1, 4], from 0 to {farthest:g} m",
                farthest=FARTHEST,
            )
        )
    if len(distances) == 1:
        return distances[0]
    start, end = distances
    if start >= end:
        raise ValueError(
            Message("strip_load_reversed", "a strip must end further from the wall than it starts")
        )
    return start, end


def require_strip_or_line(
    x: float | tuple[float, float], pressure: float | None, force: float | None
) -> None:
    """Refuse a load that is neither a strip with a pressure nor a line with a force."""
    is_strip = isinstance(x, tuple)
    if (pressure is not None, force is not None) != (is_strip, not is_strip):
        raise KeyProblemError(
            Message(
                "load_neither_strip_nor_line",
                "{key} is [from, to] with a pressure, for a strip load; or one distance with a "
                "force, for a line load",
                key="x",
            )
        )


class GroundLoadTable(Table):
    """One of `[[backfill.loads]]`."""

    x: Annotated[
        float | tuple[float, float],
        ValueReader(_load_position, "m", "numbers"),
        Label(phrase("Position x"), hint=phrase("from; to")),
    ]
    pressure: Annotated[Pressure | None, Label(phrase("Strip pressure"))] = None
    force: (
        Annotated[
            float,
            measure(FORCE, 0, 2000, remedy=unit_example("1500 kg/m")),
            Label(phrase("Line load"), hint=phrase("in place of a pressure")),
        ]
        | None
    ) = None
    category: Annotated[Category, Label(phrase("Load category"))] = "Q"
    psi2: Annotated[Fraction | None, Label(phrase("Combination factor ψ2"))] = None
    psi1: Annotated[Fraction | None, Label(phrase("Combination factor ψ1"), form="more")] = None

    @model_validator(mode="after")
    def _is_strip_or_line(self) -> Self:
        require_strip_or_line(self.x, self.pressure, self.force)
        return self


class BackfillTable(Table):
    """The table `[backfill]`."""

    unit_weight: Annotated[UnitWeight | None, Label(phrase("Unit weight"))] = None
    phi: Annotated[Phi | None, Label(phrase("Friction angle φ'"))] = None
    cohesion: Annotated[Pressure, Label(phrase("Cohesion c'"))] = 0.0
    saturated_unit_weight: Annotated[
        UnitWeight | None, Label(phrase("Saturated unit weight"), form="more")
    ] = None
    dry_unit_weight: Annotated[UnitWeight | None, Label(phrase("Dry unit weight"), form="more")] = (
        None
    )
    layers: Annotated[
        tuple[BackfillLayerTable, ...],
        list_of_tables(20),
        Label(phrase("Soil layers"), entry=phrase("Layer"), add=phrase("Add a layer below")),
    ] = ()
    delta: Annotated[Friction, Label(phrase("Wall friction δ"))] = 0.0
    slope: Annotated[float, measure(ANGLE, -60, 60), Label(phrase("Slope of the ground"))] = 0.0
    freeboard: Annotated[
        Distance, Label(phrase("Height of the wall above the backfill"), form="more")
    ] = 0.0
    surface: Annotated[
        Points | None, Label(phrase("Ground profile"), hint=phrase("distance; rise"), form="more")
    ] = None
    surcharge: Annotated[Pressure, Label(phrase("Variable surcharge"))] = 0.0
    surcharge_psi2: Annotated[Fraction, Label(phrase("Combination factor ψ2 of the surcharge"))] = (
        1.0
    )
    surcharge_psi1: Annotated[
        Fraction | None, Label(phrase("Combination factor ψ1 of the surcharge"), form="more")
    ] = None
    loads: Annotated[
        tuple[GroundLoadTable, ...],
        list_of_tables(20),
        Label(phrase("Loads on the ground"), entry=phrase("Load"), add=phrase("Add a load")),
    ] = ()
    crack_water: Annotated[StrictBool, Label(phrase("Water in the tension crack"), form="more")] = (
        False
    )
    K0: AtRest | None = None
    subgrade: Subgrade | None = None

    @model_validator(mode="after")
    def _has_one_soil_or_layers(self) -> Self:
        soil_keys = [key for key in SOIL_KEYS if key in self.model_fields_set]
        if self.layers and soil_keys:
            raise KeyProblemError(
                Message(
                    "soil_key_beside_layers",
                    "{key} is given beside layers. Move it into the first layer, which has no top",
                    key=soil_keys[0],
                )
            )
        for key in ("unit_weight", "phi"):
            if not self.layers and key not in soil_keys:
                raise KeyProblemError(missing_key(key, "backfill"))
        _require_consistent_soil(self)
        require_at_most(self, "slope", "phi")
        return self

    @model_validator(mode="after")
    def _layers_are_in_order(self) -> Self:
        top_above = None
        for number, layer in enumerate(self.layers, 1):
            _require_layer_top(number, layer.top, top_above)
            if layer.phi and layer.delta is None and self.delta > layer.phi:
                key = f"layers[{number}].phi"
                raise KeyProblemError(
                    Message(
                        "layer_phi_below_delta",
                        "{key} is below backfill.delta. Give this layer its own delta",
                        key=key,
                    )
                )
            if number == 1 and layer.phi and abs(self.slope) > layer.phi:
                raise KeyProblemError(
                    Message(
                        "slope_exceeds_top_layer_phi",
                        "{key} cannot exceed phi of layers[1]. Correct one of them",
                        key="slope",
                    )
                )
            top_above = layer.top
        return self

    @model_validator(mode="after")
    def _surface_leads_away_from_the_wall(self) -> Self:
        for previous, (x, y) in pairwise(((0.0, 0.0), *self.corners())):
            if x <= previous[0]:
                raise KeyProblemError(
                    Message(
                        "backfill_surface_doubles_back",
                        "{key} doubles back, or is vertical, at [{x:g}, {y:g}]. Measure each "
                        "point from where the fill meets the wall, with x growing",
                        key="surface",
                        x=x,
                        y=y,
                    )
                )
        return self

    def corners(self) -> tuple[tuple[float, float], ...]:
        """Return the corners of the ground behind the crest, each once."""
        pairs = pairwise(((0.0, 0.0), *(self.surface or ())))
        return tuple(point for previous, point in pairs if point != previous)

    def unused_keys(self) -> Iterable[str]:
        """Yield the keys that layers replace, and those of a surcharge or crack that is absent."""
        if self.layers:
            yield from SOIL_KEYS
        if not self.surcharge:
            yield "surcharge_psi2"
        if not self.cohesion and not any(layer.cohesion for layer in self.layers):
            yield "crack_water"


def first_layer_has_top() -> Message:
    """Return the error for a `top` in the first layer of a backfill or of a slope."""
    return Message(
        "first_layer_has_top",
        "{key} is given, but the first layer starts at the ground surface. List the layers from "
        "the top down, and give top for all but the first",
        key="layers[1].top",
    )


def _require_layer_top(number: int, top: float | None, top_above: float | None) -> None:
    key = f"layers[{number}].top"
    if number == 1:
        if top is not None:
            raise KeyProblemError(first_layer_has_top())
    elif top is None:
        raise KeyProblemError(
            Message(
                "backfill_layer_needs_top",
                "{key} is missing. Layer {number} needs the level of its upper face above the "
                "underside of the base at the toe (for an embedded wall, above the excavation "
                "floor). List the layers from the top down",
                key=key,
                number=number,
            )
        )
    elif top_above is not None and top >= top_above:
        raise KeyProblemError(
            Message(
                "backfill_layers_out_of_order",
                "{key} ({top:g} m) is not below the top of the layer before it ({top_above:g} m). "
                "It is a level, not a depth. List the layers from the top down",
                key=key,
                top=top,
                top_above=top_above,
            )
        )
