"""`[slope]`: the ground, its layers and loads, and the slip surfaces."""

from collections.abc import Iterable
from typing import Annotated, Literal, Self

from pydantic import StrictBool, model_validator

from seismo.case.backfill import first_layer_has_top, require_strip_or_line
from seismo.case.descriptions import Label, ValueReader
from seismo.case.problems import KeyProblemError
from seismo.case.quantities import (
    Category,
    Fraction,
    WaterUnitWeight,
)
from seismo.case.slope_soils import SlopeLayerTable, SlopeSoilTable, SlopeZoneTable
from seismo.case.slope_supports import SlopePileTable, SupportTable
from seismo.case.slope_values import FARTHEST, Level, Line, Ru, lengths
from seismo.case.table import Table, list_of_tables
from seismo.case.values import FORCE, LENGTH, PRESSURE, PURE, measure, one_of, whole_number
from seismo.messages import Message, phrase
from walls.slopes import METHODS, SIDE_FUNCTIONS, Consolidation, Method, SideFunction

MOST_SLICES, MOST_CENTRES = 1000, 100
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
_CONSOLIDATIONS = {"anisotropic": phrase("Anisotropic"), "isotropic": phrase("Isotropic")}
_GROUNDWATER = phrase("Groundwater")
_SUPPORTS = phrase("Supports and piles")
_PRESSURE = measure(PRESSURE, 0, 5000)
_SHARE = measure(PURE, 0, 1, remedy=phrase("It is a share of the crack's depth, or true or false"))

_RangeOfX = Annotated[tuple[float, float], lengths((2,), phrase("two values, as [20, 40]"))]


def _read_pressure(value: object) -> object:
    """Read one pressure, or one for each end of a strip."""
    if not isinstance(value, list | tuple):
        return _PRESSURE.read(value)
    if len(value) not in (1, 2):
        raise ValueError(
            Message("value_not_one_or_two_pressures", "it must be one pressure, or two as [20, 40]")
        )
    pressures = tuple(_PRESSURE.read(part) for part in value)
    return pressures[0] if len(pressures) == 1 else pressures


def _read_crack_water(value: object) -> object:
    """Read whether the crack is full, or the share of its depth that is."""
    if isinstance(value, str) and value.lower() in ("true", "false"):
        return value.lower() == "true"
    return value if isinstance(value, bool) else _SHARE.read(value)


class SlopeLoadTable(Table):
    """One of `[[slope.loads]]`."""

    x: Annotated[
        float | tuple[float, float],
        lengths((1, 2), phrase("one x, or two as [10, 14]")),
        Label(phrase("Position x"), hint=phrase("from; to")),
    ]
    pressure: (
        Annotated[
            float | tuple[float, float],
            ValueReader(_read_pressure, _PRESSURE.unit, "numbers"),
            Label(phrase("Strip pressure"), hint=phrase("one, or one for each end")),
        ]
        | None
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
        pressure = max(self.pressure) if isinstance(self.pressure, tuple) else self.pressure
        require_strip_or_line(self.x, pressure, self.force)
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
        lengths((2,), phrase("two values, as [20, 40]")),
        Label(phrase("Range of x")),
    ]
    y: Annotated[
        tuple[float, float],
        lengths((2,), phrase("two values, as [35, 60]")),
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
    zones: Annotated[
        tuple[SlopeZoneTable, ...],
        list_of_tables(30),
        Label(
            phrase("Soil zones"),
            section=phrase("Soil zones"),
            entry=phrase("Zone"),
            add=phrase("Add a zone"),
        ),
    ] = ()
    consolidation: Annotated[
        Consolidation,
        one_of(_CONSOLIDATIONS),
        Label(phrase("Consolidation before undrained loading"), form="more"),
    ] = "anisotropic"
    floor: (
        Annotated[
            float, measure(LENGTH, -FARTHEST, FARTHEST), Label(phrase("Lower limit of the search"))
        ]
        | None
    ) = None
    water: Annotated[
        Line | None, Label(phrase("Water table"), hint="x; y", section=_GROUNDWATER)
    ] = None
    water_before: Annotated[
        Line | None,
        Label(
            phrase("Water table before a rapid drawdown"),
            hint="x; y",
            form="more",
            section=_GROUNDWATER,
        ),
    ] = None
    water_flows: Annotated[
        StrictBool,
        Label(phrase("Seepage along the water table"), form="more", section=_GROUNDWATER),
    ] = False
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
    supports: Annotated[
        tuple[SupportTable, ...],
        list_of_tables(100),
        Label(
            phrase("Anchors, nails and sheets"),
            section=_SUPPORTS,
            entry=phrase("Anchor, nail or sheet"),
            add=phrase("Add an anchor, nail or sheet"),
        ),
    ] = ()
    piles: Annotated[
        tuple[SlopePileTable, ...],
        list_of_tables(20),
        Label(
            phrase("Stabilising piles"),
            section=_SUPPORTS,
            entry=phrase("Row of stabilising piles"),
            add=phrase("Add a row of stabilising piles"),
        ),
    ] = ()
    crack_depth: Annotated[
        float, measure(LENGTH, 0, 100), Label(phrase("Depth of the tension crack"), form="more")
    ] = 0.0
    crack_water: Annotated[
        StrictBool | float,
        ValueReader(_read_crack_water),
        Label(
            phrase("Water in the tension crack"),
            hint=phrase("from 0, dry, to 1, full"),
            form="more",
        ),
    ] = False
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
            lengths((3,), phrase("[x, y, radius]")),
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
    follow_floor: Annotated[
        StrictBool, Label(phrase("Circles may follow the lower limit"), form="more")
    ] = True
    tangent: Annotated[
        Level | None, Label(phrase("Level that every circle touches"), form="more")
    ] = None
    entry: Annotated[
        _RangeOfX | None,
        Label(phrase("Range of x of the upper end"), hint=phrase("from; to"), form="more"),
    ] = None
    exit: Annotated[
        _RangeOfX | None,
        Label(phrase("Range of x of the lower end"), hint=phrase("from; to"), form="more"),
    ] = None

    @property
    def soils(self) -> tuple[SlopeSoilTable, ...]:
        """The layers and the zones."""
        return (*self.layers, *self.zones)

    @model_validator(mode="after")
    def _limits_have_a_search(self) -> Self:
        for key in ("tangent", "entry", "exit"):
            if getattr(self, key) is not None and (self.circle or self.polyline):
                raise KeyProblemError(
                    Message(
                        "slope_limit_needs_search",
                        "{key} limits a search, and the surface is given. Remove one of them",
                        key=key,
                    )
                )
        return self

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
        has_water = self.water or self.water_before or any(soil.water for soil in self.soils)
        if not (has_water or self.crack_water):
            yield "water_unit_weight"
        if not has_water:
            yield "water_flows"
        if not any(soil.undrained for soil in self.soils):
            yield "consolidation"
        if self.floor is None or self.polyline:
            yield "follow_floor"
        if not self.crack_depth:
            yield "crack_water"
        if self.method != "morgenstern-price":
            yield "side_function"
        if self.circle or self.polyline:
            yield "least_depth"
