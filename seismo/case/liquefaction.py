"""`[liquefaction]`: the magnitude, and the values of SPT or CPT tests."""

from typing import Annotated, Self

from pydantic import model_validator

from seismo.case.descriptions import Label
from seismo.case.problems import KeyProblemError
from seismo.case.quantities import both_given
from seismo.case.table import Table, list_of_tables
from seismo.case.values import LENGTH, PURE, measure
from seismo.codes.liquefaction import USUAL_REQUIRED
from seismo.messages import Message, phrase

_BELOW_GROUND = phrase(
    "A test cannot be above the ground: give its depth below the ground in front"
)


class PenetrationTestTable(Table):
    """One of `[[liquefaction.tests]]`."""

    depth: Annotated[
        float,
        measure(LENGTH, 0.01, 50, remedy=_BELOW_GROUND),
        Label(phrase("Depth below the ground in front")),
    ]
    N1_60: Annotated[
        Annotated[float, measure(PURE, 0, 150)] | None, Label(phrase("SPT: (N1)60"))
    ] = None
    qc1N: Annotated[Annotated[float, measure(PURE, 1, 800)] | None, Label(phrase("CPT: qc1N"))] = (
        None
    )
    fines: Annotated[
        float,
        measure(PURE, 0, 100, remedy=phrase("It is in per cent")),
        Label(phrase("Fines content"), unit="%"),
    ] = 0.0

    @model_validator(mode="after")
    def _has_one_value(self) -> Self:
        if self.N1_60 is not None and self.qc1N is not None:
            raise KeyProblemError(both_given("N1_60", "qc1N"))
        if self.N1_60 is None and self.qc1N is None:
            raise KeyProblemError(
                Message(
                    "penetration_test_has_no_value",
                    "{key} is missing. Give it for an SPT, or qc1N for a CPT",
                    key="N1_60",
                )
            )
        return self


class LiquefactionTable(Table):
    """The table `[liquefaction]`."""

    magnitude: Annotated[float, measure(PURE, 4, 9), Label(phrase("Moment magnitude"))]
    required: Annotated[float, measure(PURE, 1, 3), Label(phrase("Required factor of safety"))] = (
        USUAL_REQUIRED
    )
    tests: Annotated[
        tuple[PenetrationTestTable, ...],
        list_of_tables(200, least=1),
        Label(phrase("Penetration tests"), entry=phrase("Test"), add=phrase("Add a test")),
    ]
