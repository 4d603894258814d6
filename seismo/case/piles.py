"""`[piles]`: rows of piles or micropiles under the base."""

from typing import Annotated, Self

from pydantic import model_validator

from seismo.case.descriptions import Label
from seismo.case.problems import KeyProblemError
from seismo.case.quantities import Distance, in_metres, unit_example
from seismo.case.table import Table, list_of_tables
from seismo.case.values import (
    ANGLE,
    KGF,
    LENGTH,
    POINT_FORCE,
    PURE,
    UNIT_WEIGHT,
    Units,
    measure,
    one_of,
    whole_number,
)
from seismo.messages import Message, phrase
from walls.piles.model import PileType

MOMENT: Units = {"kNm": 1.0, "MNm": 1000.0, "daNm": 0.01, "kgm": KGF, "tm": 1000 * KGF}
SUBGRADE: Units = {"kN/m3": 1.0, "MN/m3": 1e3, "N/cm3": 1e3, "daN/cm3": 1e4, "kg/cm3": 1e6 * KGF}
AXIAL_STIFFNESS: Units = {**POINT_FORCE, "MN": 1000.0}
BENDING_STIFFNESS: Units = {"kNm2": 1.0, "MNm2": 1000.0}
TYPES = {
    "bored": phrase("Bored, or a micropile"),
    "driven": phrase("Driven"),
    "auger": phrase("Auger"),
}


class PileRowTable(Table):
    """One of `[[piles.rows]]`."""

    x: Annotated[Distance, Label(phrase("Distance from the toe"))]
    spacing: Annotated[float, measure(LENGTH, 0.1, 20), Label(phrase("Spacing"))]
    rake: Annotated[
        float,
        measure(ANGLE, -45, 45, remedy=phrase("It is the angle from the vertical")),
        Label(phrase("Rake, with the tip outwards")),
    ] = 0.0


class PilesTable(Table):
    """The table `[piles]`."""

    type: Annotated[PileType, one_of(TYPES), Label(phrase("Type of pile"))] = "bored"
    diameter: Annotated[
        float, measure(LENGTH, 0.05, 3, remedy=in_metres("80 cm")), Label(phrase("Diameter"))
    ]
    length: Annotated[float, measure(LENGTH, 1, 100), Label(phrase("Length of a pile"))]
    yield_moment: Annotated[
        float, measure(MOMENT, 0.1, 1e5), Label(phrase("Design yield moment of a pile"))
    ]
    subgrade: Annotated[
        float,
        measure(SUBGRADE, 250, 5e6, remedy=unit_example("30 MN/m3")),
        Label(phrase("Horizontal subgrade modulus")),
    ]
    rows: Annotated[
        tuple[PileRowTable, ...],
        list_of_tables(10, least=1),
        Label(phrase("Rows of piles"), entry=phrase("Row"), add=phrase("Add a row of piles")),
    ]
    EA: Annotated[
        Annotated[float, measure(AXIAL_STIFFNESS, 1e4, 1e9)] | None,
        Label(phrase("Axial stiffness EA"), form="more"),
    ] = None
    EI: Annotated[
        Annotated[float, measure(BENDING_STIFFNESS, 5, 1e9)] | None,
        Label(phrase("Bending stiffness EI"), form="more"),
    ] = None
    unit_weight: Annotated[
        float, measure(UNIT_WEIGHT, 3, 80), Label(phrase("Unit weight"), form="more")
    ] = 25.0
    K: Annotated[
        float, measure(PURE, 0, 3), Label(phrase("Earth pressure coefficient on the shaft"))
    ] = 0.5
    alpha: Annotated[float, measure(PURE, 0, 1), Label(phrase("Adhesion of the shaft / cu"))] = 0.5
    Nq: Annotated[float, measure(PURE, 0, 400), Label(phrase("Bearing factor Nq of the tip"))] = 0.0
    profiles: Annotated[int, whole_number(1, 100), Label(phrase("Number of soil profiles"))] = 1
    group: Annotated[
        float,
        measure(PURE, 0, 1, above=True),
        Label(phrase("Group factor on the lateral resistance")),
    ] = 1.0

    @model_validator(mode="after")
    def _piles_of_a_row_do_not_overlap(self) -> Self:
        for number, row in enumerate(self.rows, 1):
            if row.spacing < self.diameter:
                place = f"rows[{number}].spacing"
                raise KeyProblemError(
                    Message(
                        "pile_spacing_below_diameter",
                        "{key} ({spacing:g} m) is below the diameter ({diameter:g} m). Give the "
                        "distance between the axes of two piles",
                        key=place,
                        spacing=row.spacing,
                        diameter=self.diameter,
                    )
                )
        return self
