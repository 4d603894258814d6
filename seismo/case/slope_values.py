"""The kinds of value that the tables under `[slope]` share."""

from typing import Annotated

from seismo.case.descriptions import ValueReader
from seismo.case.quantities import points, unit_example
from seismo.case.values import LENGTH, PRESSURE, PURE, convert, measure
from seismo.messages import Message
from walls.geometry.polygons import Point

MOST_POINTS = 1000
FARTHEST = 100_000.0  # m
Line = Annotated[tuple[Point, ...], points(MOST_POINTS, FARTHEST)]
Level = Annotated[float, measure(LENGTH, -FARTHEST, FARTHEST)]
Strength = Annotated[float, measure(PRESSURE, 0, 100_000, remedy=unit_example("0.2 kg/cm2"))]
Ru = Annotated[float, measure(PURE, 0, 0.99)]


def lengths(counts: tuple[int, ...], example: Message) -> ValueReader:
    """Return the reader of a list of lengths, whose number is one of `counts`."""

    def read(value: object) -> float | tuple[float, ...]:
        parts = value if isinstance(value, list | tuple) else [value]
        values = tuple(convert(part, LENGTH) for part in parts)
        if len(values) not in counts or not all(abs(length) <= FARTHEST for length in values):
            raise ValueError(
                Message(
                    "value_not_slope_coordinates",
                    "it must be {example}, within {farthest:g} m",
                    example=example,
                    farthest=FARTHEST,
                )
            )
        return values[0] if len(values) == 1 else values

    return ValueReader(read, "m", "numbers")
