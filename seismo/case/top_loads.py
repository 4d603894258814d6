"""`[[wall.loads]]`: line loads on the top of a wall."""

from typing import Annotated, Self

from pydantic import StrictBool, model_validator

from seismo.case.descriptions import Label
from seismo.case.problems import KeyProblemError
from seismo.case.quantities import Category, Fraction, LineLoad, Offset
from seismo.case.table import Table
from seismo.messages import Message, phrase


class TopLoadTable(Table):
    """One of `[[wall.loads]]`."""

    vertical: Annotated[LineLoad, Label(phrase("Downward force"))] = 0.0
    horizontal: Annotated[LineLoad, Label(phrase("Outward force"))] = 0.0
    offset: Annotated[Offset, Label(phrase("Distance behind the axis of the top"))] = 0.0
    height: Annotated[Offset, Label(phrase("Height above the top"))] = 0.0
    category: Annotated[Category, Label(phrase("Load category"))] = "Q"
    psi2: Annotated[Fraction | None, Label(phrase("Combination factor ψ2"))] = None
    psi1: Annotated[Fraction | None, Label(phrase("Combination factor ψ1"), form="more")] = None
    inertia: Annotated[StrictBool, Label(phrase("Has inertia"))] = True

    @model_validator(mode="after")
    def _has_a_force(self) -> Self:
        if not {"vertical", "horizontal"} & self.model_fields_set:
            raise KeyProblemError(
                Message(
                    "top_load_has_no_force",
                    "{key} is missing. Give it, or horizontal, in kN/m",
                    key="vertical",
                )
            )
        return self
