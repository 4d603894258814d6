"""`[slope]`."""

from collections.abc import Iterable
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, StrictBool, StrictStr, model_validator

from seismo.case.quantities import Category, Friction, Share, Weight, at_most, points
from seismo.case.table import KeyProblemError, Table, several
from seismo.case.values import (
    FORCE,
    LENGTH,
    PRESSURE,
    PURE,
    UNIT_WEIGHT,
    convert,
    measure,
    one_of,
    whole,
)
from walls.geometry.polygons import Point
from walls.slopes import METHODS, SIDE_FUNCTIONS, Method, SideFunction

FARTHEST = 100_000.0  # m
MOST_POINTS, MOST_SLICES, MOST_CENTRES = 1000, 1000, 100
SEARCHES = ("circle", "polyline")
SURFACES = ("circle", "polyline", "centres", "search")
SECTION = ("ground", "layers")

Line = Annotated[tuple[Point, ...], points(MOST_POINTS, FARTHEST)]
Strength = Annotated[float, measure(PRESSURE, 0, 100_000, cure='"0.2 kg/cm2" works too')]
Ru = Annotated[float, measure(PURE, 0, 0.99)]


def _lengths(counts: tuple[int, ...], example: str) -> BeforeValidator:
    def validate(value: object) -> float | tuple[float, ...]:
        given = value if isinstance(value, list | tuple) else [value]
        parts = tuple(convert(part, LENGTH) for part in given)
        if len(parts) not in counts or not all(abs(part) <= FARTHEST for part in parts):
            raise ValueError(f"it must be {example}, within {FARTHEST:g} m")
        return parts[0] if len(parts) == 1 else parts

    return BeforeValidator(validate)


class SlopeLayerTable(Table):
    """`[[slope.layers]]`."""

    name: StrictStr | None = None
    top: Line | None = None
    unit_weight: Weight
    saturated_unit_weight: Weight | None = None
    phi: Friction | None = None
    cohesion: Strength | None = None
    cu: Strength | None = None
    ru: Ru | None = None

    @model_validator(mode="after")
    def _one_strength(self) -> Self:
        if self.cu is None and self.phi is None:
            raise KeyProblemError("phi", "is missing. Give it, or cu for an undrained layer")
        for key in ("phi", "cohesion", "ru") if self.cu is not None else ():
            if getattr(self, key):
                raise KeyProblemError(key, "is for drained soil, and cu is given. Keep one")
        if not (self.phi or self.cohesion or self.cu):
            raise KeyProblemError("phi", "is 0 with no cohesion. Give the soil some strength")
        at_most(self, "unit_weight", "saturated_unit_weight")
        return self


class SlopeLoadTable(Table):
    """`[[slope.loads]]`."""

    x: Annotated[float | tuple[float, float], _lengths((1, 2), "one x, or two as [10, 14]")]
    pressure: Annotated[float, measure(PRESSURE, 0, 5000)] | None = None
    force: Annotated[float, measure(FORCE, 0, 50_000)] | None = None
    category: Category | None = None
    psi2: Share | None = None
    inertia: StrictBool = False

    @model_validator(mode="after")
    def _strip_or_line(self) -> Self:
        strip = isinstance(self.x, tuple)
        if (self.pressure is not None, self.force is not None) != (strip, not strip):
            raise KeyProblemError(
                "x", "is [from, to] with a pressure, for a strip; or one x with a force"
            )
        if self.psi2 is not None and self.category != "Q":
            raise KeyProblemError("psi2", 'is for variable loads. Add category = "Q"')
        return self


class CentresTable(Table):
    """`slope.centres`."""

    x: Annotated[tuple[float, float], _lengths((2,), "two values, as [20, 40]")]
    y: Annotated[tuple[float, float], _lengths((2,), "two values, as [35, 60]")]
    columns: Annotated[int, whole(2, MOST_CENTRES)] = 11
    rows: Annotated[int, whole(2, MOST_CENTRES)] = 11


class SlopeTable(Table):
    """`[slope]`. Beside a wall it may leave out the section, which then follows from the wall."""

    type: Annotated[Literal["natural", "cut"], one_of(("natural", "cut"))] | None = None
    ground: Line | None = None
    layers: Annotated[tuple[SlopeLayerTable, ...], several(30)] = ()
    floor: Annotated[float, measure(LENGTH, -FARTHEST, FARTHEST)] | None = None
    water: Line | None = None
    water_unit_weight: Annotated[float, measure(UNIT_WEIGHT, 9.5, 12)] = 9.81
    ru: Ru | None = None
    pore_rise: Annotated[float, measure({"%": 1.0}, 0, 200, cure="It is a percentage")] = 0.0
    loads: Annotated[tuple[SlopeLoadTable, ...], several(20)] = ()
    crack_depth: Annotated[float, measure(LENGTH, 0, 100)] = 0.0
    crack_water: StrictBool = False
    method: Annotated[Method, one_of(METHODS)] | None = None
    side_function: Annotated[SideFunction, one_of(SIDE_FUNCTIONS)] = "half-sine"
    slices: Annotated[int, whole(5, MOST_SLICES)] = 40
    circle: Annotated[tuple[float, float, float], _lengths((3,), "[x, y, radius]")] | None = None
    polyline: Line | None = None
    centres: CentresTable | None = None
    search: Annotated[Literal["circle", "polyline"], one_of(SEARCHES)] | None = None
    towards: Annotated[Literal["left", "right"], one_of(("left", "right"))] | None = None
    least_depth: Annotated[float, measure(LENGTH, 0.01, 1000)] = 0.5

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        given = [key for key in SURFACES if getattr(self, key)]
        if len(given) > 1:
            raise KeyProblemError(given[1], f"and {given[0]} both set the surface. Keep one")
        for key, other in (SECTION, SECTION[::-1]):
            if getattr(self, key) and not getattr(self, other):
                raise KeyProblemError(other, f"is missing. Give it with {key}")
        for number, layer in enumerate(self.layers, 1):
            if (layer.top is None) != (number == 1):
                raise KeyProblemError(
                    f"layers[{number}].top",
                    "is the line at which a layer starts. List the layers from the top down, and "
                    "give it for all but the first",
                )
        if self.crack_water and not self.crack_depth:
            raise KeyProblemError("crack_water", "needs crack_depth. Give it")
        if self.towards and (self.circle or self.polyline or self.centres):
            raise KeyProblemError("towards", "is for the automatic search. Remove it")
        return self

    def idle(self) -> Iterable[str]:
        """What qualifies an absent thing."""
        yield from () if self.water or self.crack_water else ("water_unit_weight",)
        yield from () if self.crack_depth else ("crack_water",)
        yield from () if self.method == "morgenstern-price" else ("side_function",)
        yield from ("least_depth",) if self.circle or self.polyline else ()
