"""What acts on a wall of any kind: loads on its top, and anchors."""

from collections.abc import Iterable
from typing import Annotated, Self

from pydantic import StrictBool, model_validator

from seismo.case.quantities import Category, LineLoad, Offset, Reach, Share
from seismo.case.table import KeyProblemError, Table
from seismo.case.values import ANGLE, LENGTH, POINT_FORCE, measure
from walls.anchors import STEEPEST

Pull = Annotated[float, measure(POINT_FORCE, 1, 20_000, cure="It is for one anchor")]


class TopLoadTable(Table):
    """`[[wall.loads]]`."""

    vertical: LineLoad = 0.0
    horizontal: LineLoad = 0.0
    offset: Offset = 0.0
    height: Offset = 0.0
    category: Category = "Q"
    psi2: Share | None = None
    inertia: StrictBool = True

    @model_validator(mode="after")
    def _acts(self) -> Self:
        if not {"vertical", "horizontal"} & self.model_fields_set:
            raise KeyProblemError("vertical", "is missing. Give it, or horizontal, in kN/m")
        return self


class AnchorTable(Table):
    """`[[wall.anchors]]`: one row."""

    depth: Reach
    inclination: Annotated[float, measure(ANGLE, 0, STEEPEST, cure="It dips from level")] = 0.0
    spacing: Annotated[float, measure(LENGTH, 0.2, 20)] = 1.0
    free_length: Annotated[float, measure(LENGTH, 0.5, 200)] | None = None
    resistance: Pull | None = None
    force: Pull | None = None
    prop: StrictBool = False

    @model_validator(mode="after")
    def _a_prop_is_level(self) -> Self:
        for key in ("free_length", "inclination") if self.prop else ():
            if getattr(self, key):
                raise KeyProblemError(key, "is for an anchor, and this is a prop. Keep one")
        return self

    def idle(self) -> Iterable[str]:
        """What only qualifies."""
        return ("prop", "inclination") if self.prop else ("prop",)
