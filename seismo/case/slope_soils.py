"""`[[slope.layers]]` and `[[slope.zones]]`: the soils of a slope."""

from typing import Annotated, Self

from pydantic import StrictStr, model_validator

from seismo.case.descriptions import Label
from seismo.case.problems import KeyProblemError
from seismo.case.quantities import (
    Friction,
    UnitWeight,
    both_given,
    refuse_drained_keys,
    require_at_most,
)
from seismo.case.slope_values import Level, Line, Ru, Strength
from seismo.case.table import Table
from seismo.case.values import PURE, measure
from seismo.messages import Message, phrase

_GRADIENT = {"kPa/m": 1.0, "kN/m3": 1.0}


class UndrainedTable(Table):
    """A soil's `undrained`: tau = d + s' tan(psi), from isotropic consolidated undrained tests."""

    d: Annotated[Strength, Label(phrase("Undrained intercept d"))]
    psi: Annotated[Friction, Label(phrase("Undrained angle ψ"))]


class PowerTable(Table):
    """A soil's `power`: the curved envelope tau = a (s' + d)^b, in kPa."""

    a: Annotated[
        float, measure(PURE, 0, 100_000, above=True), Label(phrase("Envelope coefficient a"))
    ]
    b: Annotated[float, measure(PURE, 0, 1, above=True), Label(phrase("Envelope exponent b"))]
    d: Annotated[Strength, Label(phrase("Envelope shift d"))] = 0.0


class _NamedTable(Table):
    name: Annotated[StrictStr | None, Label(phrase("Name"))] = None


class _LayerPlace(_NamedTable):
    top: Annotated[Line | None, Label(phrase("Top of the layer"), hint="x; y")] = None


class _ZonePlace(_NamedTable):
    outline: Annotated[Line, Label(phrase("Outline of the zone"), hint="x; y")]


class SlopeSoilTable(Table):
    """The keys of a soil, which layers and zones share."""

    unit_weight: Annotated[UnitWeight, Label(phrase("Unit weight"))]
    saturated_unit_weight: Annotated[UnitWeight | None, Label(phrase("Saturated unit weight"))] = (
        None
    )
    phi: Annotated[Friction | None, Label(phrase("Friction angle φ'"))] = None
    cohesion: Annotated[Strength | None, Label(phrase("Cohesion c'"))] = None
    cu: Annotated[Strength | None, Label(phrase("Undrained strength cu"))] = None
    ru: Annotated[Ru | None, Label(phrase("Pore pressure ratio ru"))] = None
    cu_gradient: (
        Annotated[float, measure(_GRADIENT, -1000, 1000), Label(phrase("Growth of cu with depth"))]
        | None
    ) = None
    cu_level: Annotated[Level | None, Label(phrase("Level at which cu holds"))] = None
    water: Annotated[Line | None, Label(phrase("Own piezometric line"), hint="x; y")] = None
    undrained: Annotated[UndrainedTable | None, Label(phrase("Undrained envelope"))] = None
    power: Annotated[PowerTable | None, Label(phrase("Curved envelope"))] = None

    @model_validator(mode="after")
    def _has_one_strength(self) -> Self:
        if self.cu is None and self.phi is None and self.power is None:
            raise KeyProblemError(
                Message(
                    "slope_layer_has_no_phi",
                    "{key} is missing. Give it, or cu for an undrained layer",
                    key="phi",
                )
            )
        if self.cu is not None:
            refuse_drained_keys(self, ("phi", "cohesion", "ru", "power", "undrained", "water"))
        elif self.cu_gradient or self.cu_level is not None:
            raise KeyProblemError(
                Message(
                    "slope_gradient_needs_cu",
                    "{key} is for an undrained soil. Give cu in place of phi, or remove it",
                    key="cu_gradient" if self.cu_gradient else "cu_level",
                )
            )
        if self.cu_level is not None and self.cu_gradient is None:
            raise KeyProblemError(
                Message(
                    "slope_cu_level_needs_gradient",
                    "{key} needs cu_gradient. Give it, or remove the level",
                    key="cu_level",
                )
            )
        for key in ("phi", "cohesion", "undrained"):
            if self.power and getattr(self, key):
                raise KeyProblemError(both_given("power", key))
        if not (self.phi or self.cohesion or self.cu or self.power or self.cu_gradient):
            raise KeyProblemError(
                Message(
                    "slope_layer_has_zero_strength",
                    "{key} is 0 with no cohesion. Give the soil some strength",
                    key="phi",
                )
            )
        require_at_most(self, "unit_weight", "saturated_unit_weight")
        return self


# The keys of the last base come first.
class SlopeLayerTable(SlopeSoilTable, _LayerPlace):
    """One of `[[slope.layers]]`."""


class SlopeZoneTable(SlopeSoilTable, _ZonePlace):
    """One of `[[slope.zones]]`."""
