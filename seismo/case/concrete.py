"""`[concrete]`."""

import re
from typing import Annotated, Self

from pydantic import BeforeValidator, model_validator

from seismo.case.table import KeyProblemError, Table
from seismo.case.values import LENGTH, PRESSURE, measure

FACES = {
    "stem": ("back", "front"),
    "toe": ("bottom", "top"),
    "heel": ("top", "bottom"),
    "key": ("front", "back"),
}
STEEL = {"m2/m": 1.0, "cm2/m": 1e-4, "mm2/m": 1e-6}
Area = Annotated[float, measure(STEEL, 0, 0.05, cure='Give its unit, as "10.05 cm2/m"')]


def _by_class(value: object) -> object:
    """C25/30 is 25 MPa, and B450C 450."""
    named = re.fullmatch(r"(?i)\s*(?:C\s*(\d+)\s*/\s*\d+|B\s*(\d+)\s*[ABC])\s*", str(value))
    return f"{named[1] or named[2]} MPa" if named else value


class FacesTable(Table):
    """One member's bars. A face that is left out has none."""

    back: Area | None = None
    front: Area | None = None
    top: Area | None = None
    bottom: Area | None = None


class BarsTable(Table):
    """`concrete.bars`."""

    stem: FacesTable | None = None
    toe: FacesTable | None = None
    heel: FacesTable | None = None
    key: FacesTable | None = None

    @model_validator(mode="after")
    def _own_faces(self) -> Self:
        for name, faces in FACES.items():
            given: FacesTable | None = getattr(self, name)
            if given and not set() < given.model_fields_set <= set(faces):
                raise KeyProblemError(name, f"has the faces {' and '.join(faces)}. Give those")
        return self

    def of(self, member: str) -> tuple[float, float] | None:
        """On its two faces, m2/m; None if its steel is to be found."""
        given, (first, second) = getattr(self, member), FACES[member]
        return given and (getattr(given, first) or 0.0, getattr(given, second) or 0.0)


class ConcreteTable(Table):
    """`[concrete]`."""

    fck: Annotated[
        float,
        measure(PRESSURE, 12e3, 50e3, cure='Write "25 MPa", or "C25/30"'),
        BeforeValidator(_by_class),
    ]
    fyk: Annotated[
        float,
        measure(PRESSURE, 200e3, 600e3, cure='Write "450 MPa", or "B450C"'),
        BeforeValidator(_by_class),
    ]
    axis_distance: Annotated[float, measure(LENGTH, 0.015, 0.3, cure='"5 cm" works too')] = 0.05
    bars: BarsTable = BarsTable.model_construct()
