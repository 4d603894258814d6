"""The kinds of value that several tables use, each with its units and its range."""

from typing import Annotated

from pydantic import BeforeValidator

from seismo.case.table import KeyProblemError, Table
from seismo.case.values import (
    ANGLE,
    FORCE,
    LENGTH,
    PRESSURE,
    PURE,
    UNIT_WEIGHT,
    convert,
    measure,
    one_of,
)
from walls import forces
from walls.geometry.polygons import Point

MOST_POINTS = 200
FARTHEST = 1000.0  # m

_METRES = 'A bare number is in metres; "30 cm" works too'
Size = Annotated[float, measure(LENGTH, 0.01, 50, cure=_METRES)]
Reach = Annotated[float, measure(LENGTH, 0, 50, cure=_METRES)]
Offset = Annotated[float, measure(LENGTH, -50, 50, cure=_METRES)]
Weight = Annotated[float, measure(UNIT_WEIGHT, 3, 40, cure='"1900 kg/m3" and "1.9 t/m3" work too')]
Phi = Annotated[float, measure(ANGLE, 5, 60)]
Friction = Annotated[float, measure(ANGLE, 0, 60)]
Pressure = Annotated[float, measure(PRESSURE, 0, 500, cure='"1000 kg/m2" works too')]
LineLoad = Annotated[float, measure(FORCE, -2000, 2000, cure='"1500 kg/m" works too')]
Share = Annotated[float, measure(PURE, 0, 1)]
Category = Annotated[forces.Category, one_of(("G1", "G2", "Q"))]


def points(most: int, farthest: float) -> BeforeValidator:
    """A list of up to `most` points, each within `farthest` of the origin."""

    def validate(value: object) -> tuple[Point, ...]:
        if not isinstance(value, list | tuple) or not 0 < len(value) <= most:
            raise ValueError(f"it must be a list of up to {most} points, as [[0, 0], [2, 1.5]]")
        found = []
        for number, point in enumerate(value, 1):
            if not isinstance(point, list | tuple) or len(point) != 2:
                raise ValueError(f"point {number} must be two numbers, as [2, 1.5]")
            x, y = (convert(part, LENGTH) for part in point)
            if not (abs(x) <= farthest and abs(y) <= farthest):
                raise ValueError(f"point {number} must lie within {farthest:g} m. {_METRES}")
            found.append((x, y))
        return tuple(found)

    return BeforeValidator(validate)


Points = Annotated[tuple[Point, ...], points(MOST_POINTS, FARTHEST)]


def at_most(table: Table, key: str, limit: str) -> None:
    """Refuse a key whose size is above another's. One that is not given passes."""
    value, most = getattr(table, key), getattr(table, limit)
    if value is not None and most is not None and abs(value) > most:
        raise KeyProblemError(key, f"({value:g}) cannot exceed {limit} ({most:g}). Correct either")
