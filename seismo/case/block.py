"""`[block]`: the model of what moves."""

from collections.abc import Iterable
from typing import Annotated, Literal, Self

from pydantic import StrictBool, model_validator

from seismo.case.table import KeyProblemError, Table
from seismo.case.values import ANGLE, LENGTH, PURE, SPEED, measure, one_of

MODELS = ("rigid", "decoupled", "coupled", "tilting")
RIGID = ("vertical", "inclination", "two_way", "residual", "peak_until", "residual_from")
SOIL = ("vs", "vs_base", "damping", "reference_strain", "stepping")
_KEYS = {"rigid": (*RIGID, "wedge"), "decoupled": ("height", *SOIL), "coupled": ("height", *SOIL)}

Velocity = Annotated[float, measure(SPEED, 10, 1e6)]
Slip = Annotated[float, measure(LENGTH, 0, 0.99, cure='A bare number is in metres; "2 cm" works')]
_FRACTION = "It is a fraction: 0.05 is 5 %"


class BlockTable(Table):
    """`[block]`."""

    model: Annotated[str, one_of(MODELS)] = "rigid"

    vertical: Annotated[Literal["recorded", "worse"], one_of(("recorded", "worse"))] | None = None
    inclination: Annotated[float, measure(ANGLE, -45, 70)] = 0.0
    two_way: StrictBool = False
    residual: Annotated[float, measure(PURE, 0, 1, above=True, cure="It is a share of kc")] = 1.0
    peak_until: Slip = 0.0
    residual_from: Slip | None = None
    wedge: StrictBool = False

    height: Annotated[float, measure(LENGTH, 0.1, 500)] | None = None
    vs: Velocity | None = None
    vs_base: Velocity | None = None
    damping: Annotated[float, measure(PURE, -0.2, 0.5, cure=_FRACTION)] = 0.05
    reference_strain: (
        Annotated[float, measure(PURE, 0, 0.0099, above=True, cure="0.0005 is 0.05 %")] | None
    ) = None
    stepping: Annotated[Literal["fine", "slammer"], one_of(("fine", "slammer"))] | None = None

    @model_validator(mode="after")
    def _fits_the_model(self) -> Self:
        for key in sorted(self.model_fields_set - {"model", *_KEYS.get(self.model, ())}):
            raise KeyProblemError(key, f"is not for the {self.model} model. Remove it")
        if (self.residual < 1) != (self.residual_from is not None):
            lacking = "residual_from" if self.residual < 1 else "residual"
            raise KeyProblemError(lacking, "is missing. Give the residual share of kc and its slip")
        if self.peak_until > (self.residual_from or 0.0):
            raise KeyProblemError("peak_until", "needs a larger slip for the residual kc. Give it")
        if self.wedge and (self.inclination or self.two_way):
            raise KeyProblemError("wedge", "is for one-way sliding on a level base. Remove either")
        return self

    @property
    def flexible(self) -> bool:
        """Whether the sliding mass shears."""
        return self.model in ("decoupled", "coupled")

    def idle(self) -> Iterable[str]:
        """Options that are off, and those of the other models."""
        return (*RIGID, "wedge", *(() if self.vs else SOIL))
