"""The tables within `[wall]` that only a wall with stages has."""

from typing import Annotated

from pydantic import StrictStr

from seismo.case.descriptions import Label, ValueReader
from seismo.case.quantities import Distance, Offset, Pressure, unit_example
from seismo.case.table import Table
from seismo.case.values import LENGTH, PRESSURE, measure, whole_number
from seismo.messages import Message, phrase

MOST_SUPPORTS = 30
MOST_VALUES = 30
MODULUS = {**PRESSURE, "GPa": 1e6}
INERTIA = {"m4": 1.0, "cm4": 1e-8, "mm4": 1e-12, "m4/m": 1.0, "cm4/m": 1e-8}
SECTION_MODULUS = {"m3": 1.0, "cm3": 1e-6, "mm3": 1e-9, "m3/m": 1.0, "cm3/m": 1e-6}
SECTION_AREA = {"m2": 1.0, "cm2": 1e-4, "mm2": 1e-6, "m2/m": 1.0, "cm2/m": 1e-4}
BENDING_STIFFNESS = {"kNm2/m": 1.0, "MNm2/m": 1000.0}


def one_or_more(reader: ValueReader) -> ValueReader:
    """Return the reader of a list of numbers, in which a single number needs no brackets."""

    def read(value: object) -> tuple[object, ...]:
        values = value if isinstance(value, list | tuple) else [value]
        if not 0 < len(values) <= MOST_VALUES:
            raise ValueError(
                Message(
                    "wrong_number_of_entries",
                    "it must have from {least} to {most} entries",
                    least=1,
                    most=MOST_VALUES,
                )
            )
        return tuple(reader.read(item) for item in values)

    return ValueReader(read, reader.unit, "numbers")


SupportNumbers = Annotated[tuple[int, ...], one_or_more(whole_number(1, MOST_SUPPORTS))]
_BAR_DIAMETER = measure(LENGTH, 0.005, 0.05, remedy=unit_example("20 mm"))


class StageTable(Table):
    """One of `wall.stages`. What it leaves out stays as it was."""

    name: Annotated[
        StrictStr | None,
        ValueReader(lambda value: value, kind="text"),
        Label(phrase("Name of the stage")),
    ] = None
    depth: Annotated[Distance | None, Label(phrase("Depth of the floor"))] = None
    install: Annotated[SupportNumbers | None, Label(phrase("Supports installed"), hint="1; 2")] = (
        None
    )
    remove: Annotated[SupportNumbers | None, Label(phrase("Supports removed"), hint="1; 2")] = None
    surcharge: Annotated[Pressure | None, Label(phrase("Variable surcharge"), form="more")] = None
    water_behind: Annotated[
        Offset | None, Label(phrase("Water level behind the wall"), form="more")
    ] = None
    water_front: Annotated[
        Offset | None, Label(phrase("Water level in front of the wall"), form="more")
    ] = None


class SteelTable(Table):
    """`wall.steel`: the section of a metre of sheet piles, or of one pile."""

    inertia: Annotated[
        float,
        measure(INERTIA, 1e-8, 1, remedy=unit_example("34200 cm4")),
        Label(phrase("Moment of inertia of the steel")),
    ]
    section_modulus: Annotated[
        float,
        measure(SECTION_MODULUS, 1e-6, 0.5, remedy=unit_example("1800 cm3")),
        Label(phrase("Section modulus of the steel")),
    ]
    fyk: Annotated[
        float,
        measure(PRESSURE, 150e3, 900e3, remedy=unit_example("355 MPa")),
        Label(phrase("Steel strength fyk")),
    ]
    shear_area: (
        Annotated[
            float,
            measure(SECTION_AREA, 1e-5, 0.5, remedy=unit_example("60 cm2")),
            Label(phrase("Shear area of the steel")),
        ]
        | None
    ) = None


class PileBarsTable(Table):
    """`wall.pile_bars`: the cage of one circular concrete pile."""

    count: Annotated[int, whole_number(6, 100), Label(phrase("Number of bars in a pile"))]
    diameter: Annotated[float, _BAR_DIAMETER, Label(phrase("Diameter of the bars"))]
    hoop_diameter: Annotated[float, _BAR_DIAMETER, Label(phrase("Diameter of the hoops"))]
    hoop_spacing: Annotated[
        float,
        measure(LENGTH, 0.04, 0.5, remedy=unit_example("20 cm")),
        Label(phrase("Spacing of the hoops")),
    ]
