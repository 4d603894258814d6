"""`[seismic]`: the limit state, and seismic coefficients that replace those of the code."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from records.text import as_number
from seismo.case.descriptions import Label, ValueReader
from seismo.case.problems import KeyProblemError
from seismo.case.quantities import FRACTION_OF_G
from seismo.case.table import Table
from seismo.case.values import PURE, measure, one_of
from seismo.messages import Message, phrase

Coefficient = Annotated[float, measure(PURE, 0, 0.99, remedy=FRACTION_OF_G)]
_REPLACES_THE_CODE = phrase("replaces the code's")


def _reduction_factor(value: object) -> float | str:
    if str(value).strip().lower() == "calibrated":
        return "calibrated"
    number = as_number(str(value))
    if number is None or not 1 <= number <= 100:
        raise ValueError(
            Message(
                "reduction_factor_out_of_range",
                'it must be from 1 to 100. r divides amax, and beta is 1 / r. "calibrated" '
                "derives it from the records",
            )
        )
    return number


class SeismicTable(Table):
    """The table `[seismic]`."""

    limit_state: Annotated[
        str, one_of(("SLO", "SLD", "SLV", "SLC")), Label(phrase("Limit state"))
    ] = "SLV"
    r: (
        Annotated[
            float | Literal["calibrated"],
            ValueReader(
                _reduction_factor, choices={"calibrated": phrase("Calibrated on the records")}
            ),
            Label(phrase("Reduction factor r = amax / kh"), hint=_REPLACES_THE_CODE),
        ]
        | None
    ) = None
    beta: (
        Annotated[
            float,
            measure(PURE, 0.01, 1, remedy=phrase("beta is 1 / r")),
            Label(phrase("Reduction coefficient β = 1 / r"), hint=phrase("in place of r")),
        ]
        | None
    ) = None
    kh: Annotated[
        Coefficient | None, Label(phrase("Horizontal coefficient kh"), hint=phrase("in place of r"))
    ] = None
    kv: Annotated[
        Coefficient | None, Label(phrase("Vertical coefficient kv"), hint=_REPLACES_THE_CODE)
    ] = None
    increment_height: (
        Annotated[
            float,
            measure(PURE, 0.33, 1, remedy=phrase("It is a fraction of H")),
            Label(phrase("Height of the seismic increment / H"), form="hidden"),
        ]
        | None
    ) = None

    @model_validator(mode="after")
    def _kh_is_set_once(self) -> Self:
        keys = [key for key in ("r", "beta", "kh") if getattr(self, key) is not None]
        if len(keys) > 1:
            raise KeyProblemError(
                Message(
                    "kh_set_twice",
                    "{key} and {other} both set kh. Keep one of them",
                    key=keys[1],
                    other=keys[0],
                )
            )
        return self
