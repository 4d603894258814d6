"""The tables that describe the soils and the water."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, StrictBool, model_validator

from seismo.case.quantities import (
    FARTHEST,
    Category,
    Friction,
    Offset,
    Phi,
    Points,
    Pressure,
    Reach,
    Share,
    Weight,
    at_most,
)
from seismo.case.table import KeyProblemError, Table, several
from seismo.case.values import (
    ANGLE,
    FORCE,
    LENGTH,
    PRESSURE,
    PURE,
    UNIT_WEIGHT,
    convert,
    measure,
    one_of,
)

SOIL_KEYS = ("unit_weight", "phi", "cohesion", "saturated_unit_weight", "dry_unit_weight")
Undrained = Annotated[float, measure(PRESSURE, 5, 1000, cure='"0.5 kg/cm2" works too')]


class BackfillLayerTable(Table):
    """`[[backfill.layers]]`."""

    top: Offset | None = None
    unit_weight: Weight
    phi: Phi | None = None
    cohesion: Pressure = 0.0
    cu: Undrained | None = None
    delta: Friction | None = None
    saturated_unit_weight: Weight | None = None
    dry_unit_weight: Weight | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.phi is None and self.cu is None:
            raise KeyProblemError("phi", "is missing. Add it to that entry")
        for key in ("phi", "cohesion", "delta") if self.cu else ():
            if getattr(self, key):
                raise KeyProblemError(key, "is for drained soil, and cu is given. Keep one")
        _soil(self)
        return self

    def idle(self) -> Iterable[str]:
        """c', in undrained soil."""
        return ("cohesion",) if self.cu else ()


def _soil(table: Table) -> None:
    at_most(table, "delta", "phi")
    at_most(table, "dry_unit_weight", "unit_weight")
    at_most(table, "unit_weight", "saturated_unit_weight")


def _place(value: object) -> float | tuple[float, float]:
    parts = [
        convert(part, LENGTH) for part in (value if isinstance(value, list | tuple) else [value])
    ]
    if len(parts) not in (1, 2) or not all(0 <= part <= FARTHEST for part in parts):
        raise ValueError(f"it must be a distance, or two as [1, 4], from 0 to {FARTHEST:g} m")
    if len(parts) == 2 and parts[0] >= parts[1]:
        raise ValueError("a strip must end further from the wall than it starts")
    return parts[0] if len(parts) == 1 else (parts[0], parts[1])


class GroundLoadTable(Table):
    """`[[backfill.loads]]`."""

    x: Annotated[float | tuple[float, float], BeforeValidator(_place)]
    pressure: Pressure | None = None
    force: Annotated[float, measure(FORCE, 0, 2000, cure='"1500 kg/m" works too')] | None = None
    category: Category = "Q"
    psi2: Share | None = None

    @model_validator(mode="after")
    def _strip_or_line(self) -> Self:
        strip = isinstance(self.x, tuple)
        if (self.pressure is not None, self.force is not None) != (strip, not strip):
            raise KeyProblemError(
                "x", "is [from, to] with a pressure, for a strip; or one distance with a force"
            )
        return self


class BackfillTable(Table):
    """`[backfill]`."""

    unit_weight: Weight | None = None
    phi: Phi | None = None
    cohesion: Pressure = 0.0
    saturated_unit_weight: Weight | None = None
    dry_unit_weight: Weight | None = None
    layers: Annotated[tuple[BackfillLayerTable, ...], several(20)] = ()
    delta: Friction = 0.0
    slope: Annotated[float, measure(ANGLE, -60, 60)] = 0.0
    freeboard: Reach = 0.0
    surface: Points | None = None
    surcharge: Pressure = 0.0
    surcharge_psi2: Share = 1.0
    loads: Annotated[tuple[GroundLoadTable, ...], several(20)] = ()
    crack_water: StrictBool = False
    K0: Annotated[float, measure(PURE, 0.1, 3)] | None = None

    @model_validator(mode="after")
    def _one_soil_or_layers(self) -> Self:
        given = [key for key in SOIL_KEYS if key in self.model_fields_set]
        if self.layers and given:
            raise KeyProblemError(
                given[0], "is given beside layers. Move it into the first layer, which has no top"
            )
        for key in () if self.layers else ("unit_weight", "phi"):
            if key not in given:
                raise KeyProblemError(key, "is missing. Add it under [backfill]")
        _soil(self)
        at_most(self, "slope", "phi")
        return self

    @model_validator(mode="after")
    def _layers_in_order(self) -> Self:
        above = None
        for number, layer in enumerate(self.layers, 1):
            key = f"layers[{number}]"
            if (layer.top is None) != (number == 1) or (
                above is not None and (layer.top or 0) >= above
            ):
                raise KeyProblemError(
                    f"{key}.top",
                    "is the level above the toe at which a layer starts. List the layers from "
                    "the top down, and give it for all but the first",
                )
            if layer.phi and layer.delta is None and self.delta > layer.phi:
                raise KeyProblemError(
                    f"{key}.phi", "is below backfill.delta. Give it its own delta"
                )
            if number == 1 and layer.phi and abs(self.slope) > layer.phi:
                raise KeyProblemError("slope", f"cannot exceed phi of {key}. Correct either")
            above = layer.top
        return self

    @model_validator(mode="after")
    def _runs_away(self) -> Self:
        for before, (x, y) in pairwise(((0.0, 0.0), *self.corners())):
            if x <= before[0]:
                raise KeyProblemError(
                    "surface",
                    f"doubles back, or is vertical, at [{x:g}, {y:g}]. Measure each point from "
                    "where the fill meets the wall, with x growing",
                )
        return self

    def corners(self) -> tuple[tuple[float, float], ...]:
        """The ground's corners after the crest, each once."""
        pairs = pairwise(((0.0, 0.0), *(self.surface or ())))
        return tuple(point for before, point in pairs if point != before)

    def idle(self) -> Iterable[str]:
        """A soil's keys, where layers take their place; and what qualifies an absent thing."""
        yield from SOIL_KEYS if self.layers else ()
        yield from () if self.surcharge else ("surcharge_psi2",)
        cohesive = self.cohesion or any(layer.cohesion for layer in self.layers)
        yield from () if cohesive else ("crack_water",)


class FoundationTable(Table):
    """`[foundation]`."""

    unit_weight: Weight
    saturated_unit_weight: Weight | None = None
    phi: Phi | None = None
    cohesion: Pressure = 0.0
    base_friction: (
        Annotated[float, measure(ANGLE, 5, 60, cure="It is an angle, not its tangent")] | None
    ) = None
    adhesion: Pressure = 0.0
    cu: Undrained | None = None
    adhesion_factor: Share = 0.5
    embedment: Reach = 0.0
    slope: Annotated[float, measure(ANGLE, 0, 44, cure="It is the fall away from the wall")] = 0.0
    passive_delta: Friction = 0.0
    gamma_Rd: Annotated[float, measure(PURE, 1, 2)] | None = None

    @model_validator(mode="before")
    @classmethod
    def _frictionless(cls, data: object) -> object:
        """phi = 0 beside cu is the usual way to write an undrained soil."""
        if isinstance(data, dict) and "cu" in map(str.lower, data):
            zero = ("phi", "base_friction")
            return {key: value for key, value in data.items() if key.lower() not in zero or value}
        return data

    @model_validator(mode="after")
    def _has_strength(self) -> Self:
        if self.phi is None and self.cu is None:
            raise KeyProblemError("phi", "is missing. Give it, or cu for undrained soil, or both")
        if self.phi is not None and self.base_friction is None:
            raise KeyProblemError("base_friction", "is missing. Add it under [foundation]")
        for key in ("base_friction", "cohesion", "adhesion", "passive_delta"):
            if self.phi is None and getattr(self, key):
                raise KeyProblemError(key, "is for drained soil. Give phi with it, or remove it")
        for key in ("base_friction", "passive_delta", "slope"):
            at_most(self, key, "phi")
        at_most(self, "adhesion", "cohesion")
        at_most(self, "unit_weight", "saturated_unit_weight")
        return self

    def idle(self) -> Iterable[str]:
        """The keys of the state, drained or undrained, that is not checked."""
        yield from () if self.cu else ("adhesion_factor",)
        yield from () if self.phi else ("cohesion", "adhesion", "passive_delta")


class WaterTable(Table):
    """`[water]`."""

    behind: Offset
    front: Offset
    unit_weight: Annotated[float, measure(UNIT_WEIGHT, 9.5, 12)] = 9.81
    fill: Annotated[Literal["impervious", "pervious"], one_of(("impervious", "pervious"))] = (
        "impervious"
    )
    hydrodynamic_share: Share | None = None
    artesian: Offset | None = None
