"""`[impact]`: a vehicle that strikes a barrier on the wall's top."""

from typing import Annotated

from pydantic import StrictBool

from seismo.case.descriptions import Label
from seismo.case.quantities import in_metres, unit_example
from seismo.case.table import Table
from seismo.case.values import LENGTH, POINT_FORCE, measure
from seismo.messages import phrase
from walls.impact import Impact


class ImpactTable(Table):
    """The table `[impact]`."""

    length: Annotated[
        float,
        measure(LENGTH, 0.5, 100, remedy=in_metres("600 cm")),
        Label(phrase("Length of wall between joints")),
    ]
    force: Annotated[
        float,
        measure(POINT_FORCE, 0, 2000, above=True, remedy=unit_example("100 kN")),
        Label(phrase("Force of the impact")),
    ] = 100.0
    height: Annotated[
        float,
        measure(LENGTH, 0, 5, remedy=in_metres("100 cm")),
        Label(phrase("Height above the top")),
    ] = 1.0
    width: Annotated[
        float,
        measure(LENGTH, 0.05, 20, remedy=in_metres("50 cm")),
        Label(phrase("Width over which it acts")),
    ] = 0.5
    at_end: Annotated[StrictBool, Label(phrase("Acts beside a joint"))] = False

    def model(self) -> Impact:
        """Return the impact, for the mechanics."""
        return Impact(self.force, self.height, self.width, self.length, self.at_end)
