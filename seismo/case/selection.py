"""`[selection]`: how `seismo select` chooses a set of records."""

from typing import Annotated

from seismo.case.descriptions import Label, ValueReader
from seismo.case.table import Table
from seismo.case.values import PURE, list_of_names, rising_pair, whole_number
from seismo.messages import Message, phrase

MOST_RECORDS = 1000
Range = tuple[float, float]


def _ground_classes(value: object) -> tuple[str, ...]:
    classes = tuple(name.strip().upper() for name in list_of_names(value))
    if not set(classes) <= set("ABCDE"):
        raise ValueError(
            Message("value_not_ground_classes", 'it must list classes from A to E, as ["B", "C"]')
        )
    return classes


class SelectionTable(Table):
    """The table `[selection]`."""

    count: Annotated[int, whole_number(1, MOST_RECORDS), Label(phrase("Number of records"))] = 7
    scale: Annotated[
        Range, rising_pair(PURE, 0.01, 100, "[0.5, 2]"), Label(phrase("Range of the scale factor"))
    ] = (0.5, 2.0)
    magnitude: (
        Annotated[Range, rising_pair(PURE, 0, 10, "[6, 7]"), Label(phrase("Magnitude"))] | None
    ) = None
    distance_km: (
        Annotated[
            Range,
            rising_pair({"km": 1.0}, 0, 2000, "[0, 30]"),
            Label(phrase("Epicentral distance")),
        ]
        | None
    ) = None
    ground: (
        Annotated[
            tuple[str, ...],
            ValueReader(_ground_classes, kind="lines"),
            Label(phrase("Ground class")),
        ]
        | None
    ) = None
    per_event: (
        Annotated[
            int, whole_number(1, MOST_RECORDS), Label(phrase("Most records from one earthquake"))
        ]
        | None
    ) = None
