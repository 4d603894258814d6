"""`[block]`: the model of the sliding mass."""

from collections.abc import Iterable
from typing import Annotated, Literal, Self

from pydantic import StrictBool, model_validator

from seismo.case.descriptions import Label
from seismo.case.problems import KeyProblemError
from seismo.case.quantities import FRACTION_NOT_PERCENT, in_metres
from seismo.case.table import Table
from seismo.case.values import ANGLE, LENGTH, PURE, SPEED, measure, one_of
from seismo.messages import Message, phrase

MODELS = {
    "rigid": phrase("Rigid block"),
    "decoupled": phrase("Decoupled analysis"),
    "coupled": phrase("Coupled analysis"),
    "tilting": phrase("Tilting wall"),
}
RIGID_KEYS = (
    "vertical",
    "inclination",
    "two_way",
    "residual",
    "peak_until",
    "residual_from",
    "wedge",
)
SOIL_KEYS = ("vs", "vs_base", "damping", "reference_strain", "stepping")
_KEYS_OF_MODEL = {
    "rigid": RIGID_KEYS,
    "decoupled": ("height", *SOIL_KEYS),
    "coupled": ("height", *SOIL_KEYS),
}
_VERTICAL = {"recorded": phrase("With its recorded sign"), "worse": phrase("With the worse sign")}
_STEPPING = {"fine": phrase("Fine time steps"), "slammer": "SLAMMER"}

Velocity = Annotated[float, measure(SPEED, 10, 1e6)]
Slip = Annotated[float, measure(LENGTH, 0, 0.99, remedy=in_metres("2 cm"))]


class BlockTable(Table):
    """The table `[block]`."""

    model: Annotated[str, one_of(MODELS), Label(phrase("Model of the sliding mass"))] = "rigid"

    vertical: (
        Annotated[
            Literal["recorded", "worse"],
            one_of(_VERTICAL),
            Label(phrase("Vertical component of the motion")),
        ]
        | None
    ) = None
    inclination: Annotated[
        float, measure(ANGLE, -45, 70), Label(phrase("Inclination of the sliding plane"))
    ] = 0.0
    two_way: Annotated[StrictBool, Label(phrase("Slides in both directions"))] = False
    residual: Annotated[
        float,
        measure(PURE, 0, 1, above=True, remedy=phrase("It is a fraction of kc")),
        Label(phrase("Residual kc / peak kc")),
    ] = 1.0
    peak_until: Annotated[Slip, Label(phrase("Displacement at the end of the peak strength"))] = 0.0
    residual_from: Annotated[
        Slip | None, Label(phrase("Displacement at the residual strength"))
    ] = None
    wedge: Annotated[StrictBool, Label(phrase("Wall and soil wedge as two blocks"))] = False

    height: (
        Annotated[float, measure(LENGTH, 0.1, 500), Label(phrase("Height of the sliding mass"))]
        | None
    ) = None
    vs: Annotated[Velocity | None, Label(phrase("Shear-wave velocity"))] = None
    vs_base: Annotated[Velocity | None, Label(phrase("Shear-wave velocity below the mass"))] = None
    damping: Annotated[
        float, measure(PURE, -0.2, 0.5, remedy=FRACTION_NOT_PERCENT), Label(phrase("Damping ratio"))
    ] = 0.05
    reference_strain: (
        Annotated[
            float,
            measure(
                PURE, 0, 0.0099, above=True, remedy=phrase("It is a fraction: 0.0005 is 0.05 %")
            ),
            Label(phrase("Reference strain")),
        ]
        | None
    ) = None
    stepping: (
        Annotated[Literal["fine", "slammer"], one_of(_STEPPING), Label(phrase("Time stepping"))]
        | None
    ) = None

    @model_validator(mode="after")
    def _keys_fit_the_model(self) -> Self:
        foreign_keys = self.model_fields_set - {"model", *_KEYS_OF_MODEL.get(self.model, ())}
        if foreign_keys:
            raise KeyProblemError(
                Message(
                    "key_not_for_block_model",
                    "{key} is not for the {model} model. Remove it",
                    key=min(foreign_keys),
                    model=self.model,
                )
            )
        if (self.residual < 1) != (self.residual_from is not None):
            raise KeyProblemError(
                Message(
                    "residual_strength_incomplete",
                    "{key} is missing. Give both residual, as a fraction of kc, and "
                    "residual_from, the slip at which it is reached",
                    key="residual_from" if self.residual < 1 else "residual",
                )
            )
        if self.peak_until > (self.residual_from or 0.0):
            raise KeyProblemError(
                Message(
                    "peak_ends_after_residual",
                    "{key} needs a larger slip for the residual kc. Give it in residual_from",
                    key="peak_until",
                )
            )
        if self.wedge and (self.inclination or self.two_way):
            raise KeyProblemError(
                Message(
                    "wedge_needs_one_way_level_sliding",
                    "{key} is for one-way sliding on a level base. Remove it, or remove "
                    "inclination and two_way",
                    key="wedge",
                )
            )
        return self

    @property
    def flexible(self) -> bool:
        """Whether the sliding mass deforms in shear."""
        return self.model in ("decoupled", "coupled")

    def unused_keys(self) -> Iterable[str]:
        """Return the options that are off by default, and the soil's keys if it has no vs."""
        if self.vs:
            return RIGID_KEYS
        return (*RIGID_KEYS, *SOIL_KEYS)
