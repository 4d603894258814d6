"""`[[wall.anchors]]`: rows of anchors or props."""

from collections.abc import Iterable
from typing import Annotated, Self

from pydantic import StrictBool, model_validator

from seismo.case.descriptions import Label
from seismo.case.problems import KeyProblemError
from seismo.case.quantities import Distance
from seismo.case.table import Table
from seismo.case.values import ANGLE, LENGTH, POINT_FORCE, measure
from seismo.messages import Message, phrase
from walls.anchors import STEEPEST

AnchorForce = Annotated[
    float, measure(POINT_FORCE, 1, 20_000, remedy=phrase("It is for one anchor"))
]


class AnchorTable(Table):
    """One row of `[[wall.anchors]]`."""

    depth: Annotated[Distance, Label(phrase("Depth below the top"))]
    inclination: Annotated[
        float,
        measure(ANGLE, 0, STEEPEST, remedy=phrase("It is the angle below the horizontal")),
        Label(phrase("Inclination")),
    ] = 0.0
    spacing: Annotated[float, measure(LENGTH, 0.2, 20), Label(phrase("Spacing"))] = 1.0
    free_length: (
        Annotated[float, measure(LENGTH, 0.5, 200), Label(phrase("Free length"))] | None
    ) = None
    resistance: Annotated[AnchorForce | None, Label(phrase("Design resistance"))] = None
    force: Annotated[AnchorForce | None, Label(phrase("Long-term anchor force"))] = None
    prop: Annotated[StrictBool, Label(phrase("It is a prop"))] = False

    @model_validator(mode="after")
    def _a_prop_is_level(self) -> Self:
        for key in ("free_length", "inclination"):
            if self.prop and getattr(self, key):
                raise KeyProblemError(
                    Message(
                        "anchor_key_on_a_prop",
                        "{key} is for an anchor, and this is a prop. Keep one",
                        key=key,
                    )
                )
        return self

    def unused_keys(self) -> Iterable[str]:
        """Return `prop`, which only names the kind of support, and a prop's inclination."""
        return ("prop", "inclination") if self.prop else ("prop",)
