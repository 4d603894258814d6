"""`[concrete]`: the materials and the reinforcement."""

import re
from collections.abc import Iterable
from typing import Annotated, Self

from pydantic import model_validator

from seismo.case.descriptions import Label, ValueReader
from seismo.case.problems import KeyProblemError
from seismo.case.quantities import unit_example
from seismo.case.table import Table
from seismo.case.values import LENGTH, PRESSURE, PURE, convert, measure, one_of
from seismo.codes.service import ENVIRONMENTS
from seismo.messages import Message, listed_with_and, phrase
from walls.concrete.bars import BarPair, Bars

FACES = {
    "stem": ("back", "front"),
    "toe": ("bottom", "top"),
    "heel": ("top", "bottom"),
    "key": ("front", "back"),
}
STEEL_AREA = {"m2/m": 1.0, "cm2/m": 1e-4, "mm2/m": 1e-6}
_STEEL_AREA = measure(
    STEEL_AREA, 0, 0.05, remedy=phrase('Give its unit, as "10.05 cm2/m", or the bars, as "5Ø16"')
)
# A count, one of the signs that people type for a diameter, and the diameter in mm.
_BARS = re.compile(
    r"(?i)\s*(\d+(?:[.,]\d+)?)\s*(?:[ø⌀∅φϕfd]|fi|phi)\s*(\d+(?:[.,]\d+)?)\s*(?:mm)?\s*(?:/\s*m)?\s*"
)
DIAMETERS = (5, 50)  # mm
BARS_PER_METRE = (1, 40)
MOST_DIAMETERS = 20
_STRENGTH_CLASS = re.compile(r"(?i)\s*(?:C\s*(\d+)\s*/\s*\d+|B\s*(\d+)\s*[ABC])\s*")


def _strength(low: float, high: float, remedy: str) -> ValueReader:
    """Return the reader of a strength in kPa, or of its class: C25/30 is 25 MPa, B450C 450 MPa."""
    pressure = measure(PRESSURE, low, high, remedy=remedy)

    def read(value: object) -> object:
        match = _STRENGTH_CLASS.fullmatch(str(value))
        return pressure.read(f"{match[1] or match[2]} MPa" if match else value)

    return ValueReader(read, pressure.unit, "text")


def _read_face(value: object) -> object:
    """Return an area in m2/m, or bars in their one spelling, as "5Ø20"."""
    match = _BARS.fullmatch(value) if isinstance(value, str) else None
    if match is None:
        if isinstance(value, str) and re.search("(?i)[ø⌀∅φϕ]", value):
            raise ValueError(_BARS_FORM)
        return _STEEL_AREA.read(value)
    count, diameter = (float(number.replace(",", ".")) for number in match.groups())
    has_usual_count = BARS_PER_METRE[0] <= count <= BARS_PER_METRE[1]
    if not (has_usual_count and DIAMETERS[0] <= diameter <= DIAMETERS[1]):
        raise ValueError(_BARS_FORM)
    return Bars.of(count, diameter).label


def _bars_of_face(value: float | str | None) -> Bars:
    if isinstance(value, str):
        count, diameter = value.split("Ø")
        return Bars.of(float(count), float(diameter))
    return Bars(value or 0.0)


_BARS_FORM = Message(
    "bars_not_count_and_diameter",
    "it must be the number of bars in a metre, from {fewest} to {most}, and their diameter, from "
    '{thinnest} to {thickest} mm, as "5Ø20"',
    fewest=BARS_PER_METRE[0],
    most=BARS_PER_METRE[1],
    thinnest=DIAMETERS[0],
    thickest=DIAMETERS[1],
)
FaceBars = Annotated[float | str, ValueReader(_read_face, _STEEL_AREA.unit, "text")]


class FacesTable(Table):
    """The bars of one member. A face that is left out has none."""

    back: Annotated[FaceBars | None, Label(phrase("bars at the back face"))] = None
    front: Annotated[FaceBars | None, Label(phrase("bars at the front face"))] = None
    top: Annotated[FaceBars | None, Label(phrase("bars at the top face"))] = None
    bottom: Annotated[FaceBars | None, Label(phrase("bars at the bottom face"))] = None


class CounterfortBarsTable(Table):
    """The bars along the sloping edge of one counterfort, in cm2."""

    back: Annotated[
        float,
        measure({"cm2": 1.0, "mm2": 0.01, "m2": 1e4}, 0.5, 1000, remedy=unit_example("18.85 cm2")),
        Label(phrase("bars at the back face")),
    ]


class BarsTable(Table):
    """The table `concrete.bars`."""

    stem: Annotated[FacesTable | None, Label(phrase("Stem reinforcement"))] = None
    toe: Annotated[FacesTable | None, Label(phrase("Toe reinforcement"))] = None
    heel: Annotated[FacesTable | None, Label(phrase("Heel reinforcement"))] = None
    key: Annotated[FacesTable | None, Label(phrase("Shear key reinforcement"))] = None
    counterfort: Annotated[
        CounterfortBarsTable | None, Label(phrase("Counterfort reinforcement"))
    ] = None

    @model_validator(mode="after")
    def _faces_exist(self) -> Self:
        for member, faces in FACES.items():
            bars: FacesTable | None = getattr(self, member)
            if bars is None:
                continue
            if not bars.model_fields_set or not bars.model_fields_set <= set(faces):
                raise KeyProblemError(
                    Message(
                        "bars_on_wrong_faces",
                        "{key} has the faces {faces}. Give the bars of those faces",
                        key=member,
                        faces=listed_with_and(faces),
                    )
                )
        return self

    def of(self, member: str) -> BarPair | None:
        """Return the bars on a member's two `FACES`, or None if they are not given."""
        bars: FacesTable | None = getattr(self, member)
        if bars is None:
            return None
        first, second = FACES[member]
        return _bars_of_face(getattr(bars, first)), _bars_of_face(getattr(bars, second))


def _read_diameters(value: object) -> tuple[float, ...]:
    if isinstance(value, str):  # as in a cell of a table: "12 16 20"
        value = re.split(r"[\s,;]+", value.lower().replace("mm", " ").strip())
    entries = value if isinstance(value, list | tuple) else [value]
    diameters = sorted({convert(entry, {"mm": 1.0}) for entry in entries})
    in_range = all(DIAMETERS[0] <= diameter <= DIAMETERS[1] for diameter in diameters)
    if not (in_range and 0 < len(diameters) <= MOST_DIAMETERS):
        raise ValueError(
            Message(
                "value_not_bar_diameters",
                "it must list up to {most} diameters, from {thinnest} to {thickest} mm, as "
                "[12, 16, 20]",
                most=MOST_DIAMETERS,
                thinnest=DIAMETERS[0],
                thickest=DIAMETERS[1],
            )
        )
    return tuple(diameters)


class ConcreteTable(Table):
    """The table `[concrete]`."""

    fck: Annotated[
        float,
        _strength(12e3, 50e3, phrase('Write "25 MPa", or "C25/30"')),
        Label(phrase("Concrete strength fck"), hint=phrase("as C25/30")),
    ]
    fyk: Annotated[
        float,
        _strength(200e3, 600e3, phrase('Write "450 MPa", or "B450C"')),
        Label(phrase("Steel strength fyk"), hint=phrase("as B450C")),
    ]
    axis_distance: Annotated[
        float,
        measure(LENGTH, 0.015, 0.3, remedy=unit_example("5 cm")),
        Label(phrase("Cover to the axis of the bars")),
    ] = 0.05
    exposure: (
        Annotated[str, one_of(sorted(ENVIRONMENTS)), Label(phrase("Exposure class"))] | None
    ) = None
    diameters: (
        Annotated[
            tuple[float, ...],
            ValueReader(_read_diameters, kind="numbers"),
            Label(phrase("Diameters to choose from"), unit="mm"),
        ]
        | None
    ) = None
    per_metre: Annotated[
        float, measure(PURE, *BARS_PER_METRE), Label(phrase("Bars in a metre"), form="more")
    ] = 5.0
    bars: Annotated[BarsTable, Label(phrase("Reinforcement"), form="hidden")] = (
        BarsTable.model_construct()
    )

    @model_validator(mode="after")
    def _keys_have_bars(self) -> Self:
        if self.diameters:
            return self
        if "per_metre" in self.model_fields_set:
            raise KeyProblemError(
                Message(
                    "per_metre_without_diameters",
                    "{key} is for bars that are chosen. Add diameters, or remove it",
                    key="per_metre",
                )
            )
        if self.exposure and not any(self.bars.of(member) for member in FACES):
            raise KeyProblemError(
                Message(
                    "exposure_without_bars",
                    "{key} asks for the service checks, which need bars. Add diameters = "
                    '[12, 16, 20], or give concrete.bars, as "5Ø20"',
                    key="exposure",
                )
            )
        return self

    def unused_keys(self) -> Iterable[str]:
        """Return `per_metre` if no bars are chosen."""
        return () if self.diameters else ("per_metre",)
