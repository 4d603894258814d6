"""The kinds of value that several tables use, each with its units and its range."""

from typing import Annotated

from pydantic import StrictStr

from seismo.case.descriptions import ValueReader
from seismo.case.problems import KeyProblemError
from seismo.case.table import Table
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
from seismo.messages import Message, phrase
from walls import forces
from walls.geometry.polygons import Point

MOST_POINTS = 200
FARTHEST = 1000.0  # m


def unit_example(example: str) -> Message:
    """Return the remedy that shows a value with its unit."""
    return phrase('You may also give a unit, as "{example}"', example=example)


def in_metres(example: str) -> Message:
    """Return the remedy for a length that may have been meant in another unit."""
    return phrase('A bare number is in metres. You may also write "{example}"', example=example)


FRACTION_NOT_PERCENT = phrase("It is a fraction: 0.05 is 5 %")
FRACTION_OF_G = phrase("It is a fraction of g")
_IN_METRES = in_metres("30 cm")
_WEIGHT_EXAMPLES = phrase('You may also give a unit, as "1900 kg/m3" or "1.9 t/m3"')

Size = Annotated[float, measure(LENGTH, 0.01, 50, remedy=_IN_METRES)]
Distance = Annotated[float, measure(LENGTH, 0, 50, remedy=_IN_METRES)]
Offset = Annotated[float, measure(LENGTH, -50, 50, remedy=_IN_METRES)]
UnitWeight = Annotated[float, measure(UNIT_WEIGHT, 3, 40, remedy=_WEIGHT_EXAMPLES)]
WaterUnitWeight = Annotated[float, measure(UNIT_WEIGHT, 9.5, 12)]
Phi = Annotated[float, measure(ANGLE, 5, 60)]
Friction = Annotated[float, measure(ANGLE, 0, 60)]
Pressure = Annotated[float, measure(PRESSURE, 0, 500, remedy=unit_example("1000 kg/m2"))]
UndrainedStrength = Annotated[float, measure(PRESSURE, 5, 1000, remedy=unit_example("0.5 kg/cm2"))]
LineLoad = Annotated[float, measure(FORCE, -2000, 2000, remedy=unit_example("1500 kg/m"))]
Fraction = Annotated[float, measure(PURE, 0, 1)]
Category = Annotated[forces.Category, one_of(("G1", "G2", "Q"))]


def _file_name(value: object) -> str:
    if not isinstance(value, str):
        raise ValueError(Message("value_not_a_file_name", "it must be a file's name, in quotes"))
    if any(ord(letter) < 32 for letter in value):
        raise ValueError(
            Message(
                "backslash_in_file_name", "TOML read a backslash as an escape. Write paths with /"
            )
        )
    return value.replace("\\", "/")


File = Annotated[StrictStr, ValueReader(_file_name, kind="text")]


def points(most: int, farthest: float) -> ValueReader:
    """Return the reader of a list of up to `most` points, within `farthest` m of the origin."""

    def read(value: object) -> tuple[Point, ...]:
        if not isinstance(value, list | tuple) or not 0 < len(value) <= most:
            raise ValueError(
                Message(
                    "value_not_a_list_of_points",
                    "it must be a list of up to {most} points, as [[0, 0], [2, 1.5]]",
                    most=most,
                )
            )
        converted = []
        for number, point in enumerate(value, 1):
            if not isinstance(point, list | tuple) or len(point) != 2:
                raise ValueError(
                    Message(
                        "point_not_two_numbers",
                        "point {number} must be two numbers, as [2, 1.5]",
                        number=number,
                    )
                )
            x, y = (convert(part, LENGTH) for part in point)
            if not (abs(x) <= farthest and abs(y) <= farthest):
                raise ValueError(
                    Message(
                        "point_too_far",
                        "point {number} must lie within {farthest:g} m. A bare number is in "
                        'metres. You may also write "30 cm"',
                        number=number,
                        farthest=farthest,
                    )
                )
            converted.append((x, y))
        return tuple(converted)

    return ValueReader(read, "m", "points")


Points = Annotated[tuple[Point, ...], points(MOST_POINTS, FARTHEST)]


def require_at_most(table: Table, key: str, limit_key: str) -> None:
    """Refuse a key whose absolute value is above another key's. A key that is left out passes."""
    value, limit = getattr(table, key), getattr(table, limit_key)
    if value is not None and limit is not None and abs(value) > limit:
        raise KeyProblemError(
            Message(
                "key_exceeds_other_key",
                "{key} ({value:g}) cannot exceed {other} ({limit:g}). Correct one of them",
                key=key,
                value=value,
                other=limit_key,
                limit=limit,
            )
        )


def refuse_drained_keys(table: Table, keys: tuple[str, ...]) -> None:
    """Refuse any of the keys of a drained soil that is not zero, in a layer that has cu."""
    for key in keys:
        if getattr(table, key):
            raise KeyProblemError(
                Message(
                    "drained_key_beside_cu",
                    "{key} is for drained soil, and cu is given. Keep one",
                    key=key,
                )
            )


def missing_key(key: str, table: str) -> Message:
    """Return the error for a key that a table must have."""
    return Message("missing_key", "{key} is missing. Add it under [{table}]", key=key, table=table)


def both_given(key: str, other: str) -> Message:
    """Return the error for two keys that exclude each other."""
    return Message(
        "exclusive_keys_given",
        "{key} and {other} are both given. Keep one of them",
        key=key,
        other=other,
    )
