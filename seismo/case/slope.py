"""`[slope]`: the ground, its layers and loads, and the slip surfaces."""

from collections.abc import Iterable
from typing import Annotated, Literal, Self

from pydantic import StrictBool, StrictStr, model_validator

from seismo.case.backfill import first_layer_has_top, require_strip_or_line
from seismo.case.descriptions import Label, ValueReader
from seismo.case.problems import KeyProblemError
from seismo.case.quantities import (
    Category,
    Fraction,
    Friction,
    UnitWeight,
    WaterUnitWeight,
    points,
    refuse_drained_keys,
    require_at_most,
    unit_example,
)
from seismo.case.table import Table, list_of_tables
from seismo.case.values import FORCE, LENGTH, PRESSURE, PURE, convert, measure, one_of, whole_number
from seismo.messages import Message, phrase
from walls.geometry.polygons import Point
from walls.slopes import METHODS, SIDE_FUNCTIONS, Method, SideFunction

FARTHEST = 100_000.0  # m
MOST_POINTS, MOST_SLICES, MOST_CENTRES = 1000, 1000, 100
SURFACES = ("circle", "polyline", "centres", "search")
_TYPES = {"natural": phrase("Natural slope"), "cut": phrase("Cut or fill")}
_SEARCHES = {"circle": phrase("Circles"), "polyline": phrase("Polylines")}
_DIRECTIONS = {"left": phrase("To the left"), "right": phrase("To the right")}
_METHODS: dict[str, str] = {name: name.title() for name in METHODS}
_METHODS["janbu-corrected"] = phrase("Janbu, corrected")
_SIDE_FUNCTIONS: dict[str, str] = {name: name for name in SIDE_FUNCTIONS}
_SIDE_FUNCTIONS |= {
    "half-sine": phrase("Half sine"),
    "constant": phrase("Constant"),
    "clipped-sine": phrase("Clipped sine"),
    "trapezoid": phrase("Trapezoidal"),
}
_GROUNDWATER = phrase("Groundwater")

Line = Annotated[tuple[Point, ...], points(MOST_POINTS, FARTHEST)]
Strength = Annotated[float, measure(PRESSURE, 0, 100_000, remedy=unit_example("0.2 kg/cm2"))]
Ru = Annotated[float, measure(PURE, 0, 0.99)]


def _lengths(counts: tuple[int, ...], example: Message) -> ValueReader:
    """Return the reader of a list of lengths, whose number is one of `counts`."""

    def read(value: object) -> float | tuple[float, ...]:
        parts = value if isinstance(value, list | tuple) else [value]
        lengths = tuple(convert(part, LENGTH) for part in parts)
        if len(lengths) not in counts or not all(abs(length) <= FARTHEST for length in lengths):
            raise ValueError(
                Message(
                    "value_not_slope_coordinates",
                    "it must be {example}, within {farthest:g} m",
                    example=example,
                    farthest=FARTHEST,
                )
            )
        return lengths[0] if len(lengths) == 1 else lengths

    return ValueReader(read, "m", "numbers")


class SlopeLayerTable(Table):
    """One of `[[slope.layers]]`."""

    name: Annotated[StrictStr | None, Label(phrase("Name"))] = None
    top: Annotated[Line | None, Label(phrase("Top of the layer"), hint="x; y")] = None
    unit_weight: Annotated[UnitWeight, Label(phrase("Unit weight"))]
    saturated_unit_weight: Annotated[UnitWeight | None, Label(phrase("Saturated unit weight"))] = (
        None
    )
    phi: Annotated[Friction | None, Label(phrase("Friction angle φ'"))] = None
    cohesion: Annotated[Strength | None, Label(phrase("Cohesion c'"))] = None
    cu: Annotated[Strength | None, Label(phrase("Undrained strength cu"))] = None
    ru: Annotated[Ru | None, Label(phrase("Pore pressure ratio ru"))] = None

    @model_validator(mode="after")
    def _has_one_strength(self) -> Self:
        if self.cu is None and self.phi is None:
            raise KeyProblemError(
                Message(
                    "slope_layer_has_no_phi",
                    "{key} is missing. Give it, or cu for an undrained layer",
                    key="phi",
                )
            )
        if self.cu is not None:
            refuse_drained_keys(self, ("phi", "cohesion", "ru"))
        if not (self.phi or self.cohesion or self.cu):
            raise KeyProblemError(
                Message(
                    "slope_layer_has_zero_strength",
                    "{key} is 0 with no cohesion. Give the soil some strength",
                    key="phi",
                )
            )
        require_at_most(self, "unit_weight", "saturated_unit_weight")
        return self


class SlopeLoadTable(Table):
    """One of `[[slope.loads]]`."""

    x: Annotated[
        float | tuple[float, float],
        _lengths((1, 2), phrase("one x, or two as [10, 14]")),
        Label(phrase("Position x"), hint=phrase("from; to")),
    ]
    pressure: (
        Annotated[float, measure(PRESSURE, 0, 5000), Label(phrase("Strip pressure"))] | None
    ) = None
    force: (
        Annotated[
            float,
            measure(FORCE, 0, 50_000),
            Label(phrase("Line load"), hint=phrase("in place of a pressure")),
        ]
        | None
    ) = None
    category: Annotated[Category | None, Label(phrase("Load category"))] = None
    psi2: Annotated[Fraction | None, Label(phrase("Combination factor ψ2"))] = None
    inertia: Annotated[StrictBool, Label(phrase("Has inertia"))] = False

    @model_validator(mode="after")
    def _is_strip_or_line(self) -> Self:
        require_strip_or_line(self.x, self.pressure, self.force)
        if self.psi2 is not None and self.category != "Q":
            raise KeyProblemError(
                Message(
                    "slope_load_psi2_needs_q",
                    '{key} is for variable loads. Add category = "Q"',
                    key="psi2",
                )
            )
        return self


class CentresTable(Table):
    """The table `slope.centres`: a grid of centres of circles."""

    x: Annotated[
        tuple[float, float],
        _lengths((2,), phrase("two values, as [20, 40]")),
        Label(phrase("Range of x")),
    ]
    y: Annotated[
        tuple[float, float],
        _lengths((2,), phrase("two values, as [35, 60]")),
        Label(phrase("Range of y")),
    ]
    columns: Annotated[int, whole_number(2, MOST_CENTRES), Label(phrase("Number of columns"))] = 11
    rows: Annotated[int, whole_number(2, MOST_CENTRES), Label(phrase("Number of rows"))] = 11


class SlopeTable(Table):
    """The table `[slope]`. Beside a wall, its ground and layers may be left to follow the wall."""

    type: (
        Annotated[Literal["natural", "cut"], one_of(_TYPES), Label(phrase("Kind of slope"))] | None
    ) = None
    ground: Annotated[Line | None, Label(phrase("Ground profile"), hint="x; y")] = None
    layers: Annotated[
        tuple[SlopeLayerTable, ...],
        list_of_tables(30),
        Label(
            phrase("Soil layers"),
            section=phrase("Soil layers"),
            entry=phrase("Layer"),
            add=phrase("Add a layer below"),
        ),
    ] = ()
    floor: (
        Annotated[
            float, measure(LENGTH, -FARTHEST, FARTHEST), Label(phrase("Lower limit of the search"))
        ]
        | None
    ) = None
    water: Annotated[
        Line | None, Label(phrase("Water table"), hint="x; y", section=_GROUNDWATER)
    ] = None
    water_unit_weight: Annotated[
        WaterUnitWeight, Label(phrase("Unit weight of water"), form="more", section=_GROUNDWATER)
    ] = 9.81
    ru: Annotated[Ru | None, Label(phrase("Pore pressure ratio ru"), section=_GROUNDWATER)] = None
    pore_rise: Annotated[
        float,
        measure({"%": 1.0}, 0, 200, remedy=phrase("It is in percent")),
        Label(phrase("Seismic rise in pore pressure"), form="more", section=_GROUNDWATER),
    ] = 0.0
    loads: Annotated[
        tuple[SlopeLoadTable, ...],
        list_of_tables(20),
        Label(
            phrase("Loads on the ground"),
            section=phrase("Loads on the ground"),
            entry=phrase("Load"),
            add=phrase("Add a load"),
        ),
    ] = ()
    crack_depth: Annotated[
        float, measure(LENGTH, 0, 100), Label(phrase("Depth of the tension crack"), form="more")
    ] = 0.0
    crack_water: Annotated[StrictBool, Label(phrase("Water in the tension crack"), form="more")] = (
        False
    )
    method: Annotated[Method, one_of(_METHODS), Label(phrase("Method"))] | None = None
    side_function: Annotated[
        SideFunction,
        one_of(_SIDE_FUNCTIONS),
        Label(phrase("Interslice force function"), form="hidden"),
    ] = "half-sine"
    slices: Annotated[
        int, whole_number(5, MOST_SLICES), Label(phrase("Number of slices"), form="more")
    ] = 40
    circle: (
        Annotated[
            tuple[float, float, float],
            _lengths((3,), phrase("[x, y, radius]")),
            Label(phrase("Given circle"), hint=phrase("x; y; radius"), form="more"),
        ]
        | None
    ) = None
    polyline: Annotated[Line | None, Label(phrase("Given surface"), hint="x; y", form="more")] = (
        None
    )
    centres: Annotated[CentresTable | None, Label(phrase("Grid of centres"), form="hidden")] = None
    search: (
        Annotated[
            Literal["circle", "polyline"], one_of(_SEARCHES), Label(phrase("Surfaces searched"))
        ]
        | None
    ) = None
    towards: (
        Annotated[
            Literal["left", "right"],
            one_of(_DIRECTIONS),
            Label(phrase("Direction of sliding"), form="more"),
        ]
        | None
    ) = None
    least_depth: Annotated[
        float,
        measure(LENGTH, 0.01, 1000),
        Label(phrase("Minimum depth of a slip surface"), form="more"),
    ] = 0.5

    @model_validator(mode="after")
    def _keys_agree(self) -> Self:
        surfaces = [key for key in SURFACES if getattr(self, key)]
        if len(surfaces) > 1:
            raise KeyProblemError(
                Message(
                    "slip_surface_set_twice",
                    "{key} and {other} both set the surface. Keep one",
                    key=surfaces[1],
                    other=surfaces[0],
                )
            )
        for key, other in (("layers", "ground"), ("ground", "layers")):
            if getattr(self, other) and not getattr(self, key):
                raise KeyProblemError(
                    Message(
                        "slope_section_incomplete",
                        "{key} is missing. Give it with {other}",
                        key=key,
                        other=other,
                    )
                )
        for number, layer in enumerate(self.layers, 1):
            if number == 1 and layer.top is not None:
                raise KeyProblemError(first_layer_has_top())
            if number > 1 and layer.top is None:
                key = f"layers[{number}].top"
                raise KeyProblemError(
                    Message(
                        "slope_layer_needs_top",
                        "{key} is missing. Layer {number} needs the line of its upper face. List "
                        "the layers from the top down",
                        key=key,
                        number=number,
                    )
                )
        if self.crack_water and not self.crack_depth:
            raise KeyProblemError(
                Message(
                    "crack_water_needs_depth", "{key} needs crack_depth. Give it", key="crack_water"
                )
            )
        if self.towards and (self.circle or self.polyline or self.centres):
            raise KeyProblemError(
                Message(
                    "towards_needs_search",
                    "{key} is for the automatic search. Remove it",
                    key="towards",
                )
            )
        return self

    def unused_keys(self) -> Iterable[str]:
        """Yield the keys of water, a crack, a method or a search that the case does not have."""
        if not (self.water or self.crack_water):
            yield "water_unit_weight"
        if not self.crack_depth:
            yield "crack_water"
        if self.method != "morgenstern-price":
            yield "side_function"
        if self.circle or self.polyline:
            yield "least_depth"
