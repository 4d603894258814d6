"""`[[slope.supports]]` and `[[slope.piles]]`: what holds a slope."""

from typing import Annotated, Self

from pydantic import StrictStr, model_validator

from seismo.case.descriptions import Label
from seismo.case.problems import KeyProblemError
from seismo.case.quantities import both_given
from seismo.case.slope_values import lengths
from seismo.case.table import Table
from seismo.case.values import FORCE, LENGTH, POINT_FORCE, PURE, measure, one_of
from seismo.messages import Message, phrase
from walls.geometry.polygons import Point
from walls.slopes import SupportMode

LARGEST_FORCE = 1e6  # kN
_MODES = {"active": phrase("Active: a known force"), "passive": phrase("Passive: divided by F")}

_Point = Annotated[Point, lengths((2,), phrase("a point, as [12, 4.5]"))]
_Force = Annotated[float, measure(POINT_FORCE, 0, LARGEST_FORCE)]
_ForceOfOneOrOfSheet = Annotated[float, measure({**POINT_FORCE, **FORCE}, 0, LARGEST_FORCE)]


class _MemberTable(Table):
    """The keys that supports and piles share."""

    name: Annotated[StrictStr | None, Label(phrase("Name"))] = None
    head: Annotated[_Point, Label(phrase("Position of the head"), hint="x; y")]
    end: Annotated[_Point, Label(phrase("Position of the end"), hint="x; y")]
    mode: Annotated[SupportMode, one_of(_MODES), Label(phrase("Kind of force"))]
    spacing: Annotated[float, measure(LENGTH, 0.01, 100), Label(phrase("Spacing"))] = 1.0


class SupportTable(_MemberTable):
    """One of `[[slope.supports]]`: a row of anchors or nails, or a sheet."""

    tensile: Annotated[_ForceOfOneOrOfSheet | None, Label(phrase("Design tensile strength"))] = None
    plate: Annotated[_ForceOfOneOrOfSheet | None, Label(phrase("Design strength of the head"))] = (
        None
    )
    bond: (
        Annotated[float, measure(FORCE, 0, LARGEST_FORCE), Label(phrase("Design bond per metre"))]
        | None
    ) = None
    bonded: Annotated[float, measure(LENGTH, 0, 1000), Label(phrase("Bonded length"))] | None = None
    interaction: (
        Annotated[float, measure(PURE, 0, 2), Label(phrase("Interaction coefficient"))] | None
    ) = None

    @model_validator(mode="after")
    def _has_one_bond(self) -> Self:
        if self.bond is not None and self.interaction is not None:
            raise KeyProblemError(both_given("interaction", "bond"))
        return self


class SlopePileTable(_MemberTable):
    """One of `[[slope.piles]]`: a row of piles."""

    shear: Annotated[_Force | None, Label(phrase("Design shear of one pile"))] = None
    diameter: (
        Annotated[
            float,
            measure(LENGTH, 0.05, 10),
            Label(phrase("Pile diameter"), hint=phrase("in place of a shear force")),
        ]
        | None
    ) = None

    @model_validator(mode="after")
    def _has_one_force(self) -> Self:
        if self.shear is not None and self.diameter is not None:
            raise KeyProblemError(both_given("diameter", "shear"))
        if self.shear is None and self.diameter is None:
            raise KeyProblemError(
                Message(
                    "slope_pile_has_no_force",
                    "{key} is missing. Give it, or diameter for the pressure of Ito and Matsui",
                    key="shear",
                )
            )
        return self
