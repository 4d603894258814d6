"""`[records]` and `[selection]`."""

from collections.abc import Callable, Iterable
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, StrictStr, model_validator

from records.units import size_of
from seismo.case.table import KeyProblemError, Table
from seismo.case.values import ANGLE, PURE, TIME, Units, convert, measure, one_of, whole

MOST_RECORDS = 1000
PERIODS = (0.15, 2.0)  # s, NTC 3.2.3.6


def _names(value: object) -> tuple[str, ...]:
    names = [value] if isinstance(value, str) else value
    if (
        not isinstance(names, list | tuple)
        or not names
        or not all(isinstance(n, str) for n in names)
    ):
        raise ValueError('it must be a list of names in quotes, as ["records/*.ASC"]')
    return tuple(names)


def _path(value: object) -> str:
    if not isinstance(value, str):
        raise ValueError("it must be a file's name, in quotes")
    if any(ord(letter) < 32 for letter in value):
        raise ValueError("TOML read a backslash as an escape. Write paths with /")
    return value.replace("\\", "/")


def _units(value: object) -> str:
    size_of(str(value))
    return str(value)


def _scale(value: object) -> str | tuple[float, ...]:
    if isinstance(value, list | tuple):
        factors = tuple(convert(part, PURE) for part in value)
        if factors and all(0 < factor <= 1000 for factor in factors):
            return factors
    elif (word := str(value).strip().lower()) in ("pga", "spectrum", "none"):
        return word
    raise ValueError("it must be one of pga, spectrum, none; or a factor for each of names")


def _span(
    units: Units, low: float, high: float, example: str
) -> Callable[[object], tuple[float, float]]:
    def validate(value: object) -> tuple[float, float]:
        parts = [convert(part, units) for part in value] if isinstance(value, list | tuple) else []
        if len(parts) != 2 or not low <= parts[0] <= parts[1] <= high:
            raise ValueError(f"it must be two rising values from {low:g} to {high:g}, as {example}")
        return parts[0], parts[1]

    return validate


def _classes(value: object) -> tuple[str, ...]:
    found = tuple(name.strip().upper() for name in _names(value))
    if not set(found) <= set("ABCDE"):
        raise ValueError('it must list classes from A to E, as ["B", "C"]')
    return found


Span = tuple[float, float]
File = Annotated[StrictStr, BeforeValidator(_path)]


class RecordsTable(Table):
    """`[records]`."""

    files: Annotated[tuple[File, ...], BeforeValidator(_names)] | None = None
    source: Annotated[str, one_of(("example", "simulated", "library"))] | None = None
    set: File | None = None
    names: Annotated[tuple[str, ...], BeforeValidator(_names)] | None = None
    scale: Annotated[
        Literal["pga", "spectrum", "none"] | tuple[float, ...], BeforeValidator(_scale)
    ] = "pga"
    periods: Annotated[Span, BeforeValidator(_span(TIME, 0.02, 4, "[0.15, 2]"))] = PERIODS
    units: Annotated[str, BeforeValidator(_units)] | None = None
    dt: Annotated[float, measure(TIME, 0, 0.5, above=True)] | None = None
    layout: Annotated[str, one_of(("columns", "rows"))] | None = None
    inventory: File | None = None
    process: Annotated[str, one_of(("none", "raw", "all"))] = "none"
    band: Annotated[Span, BeforeValidator(_span({"Hz": 1.0}, 0.005, 500, "[0.1, 25]"))] | None = (
        None
    )
    azimuth: Annotated[float, measure(ANGLE, 0, 360)] | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.files and self.source:
            raise KeyProblemError("files", "and source are both given. Keep one of them")
        if isinstance(self.scale, tuple) and len(self.scale) != len(self.names or ()):
            raise KeyProblemError("scale", "lists factors. Give names too, one for each factor")
        if self.band and self.process == "none":
            raise KeyProblemError("band", 'is for processing. Add process = "raw" or "all"')
        return self

    def idle(self) -> Iterable[str]:
        """Everything, where there are no records."""
        return () if self.files or self.source else ("scale", "periods", "process")


class SelectionTable(Table):
    """`[selection]`."""

    count: Annotated[int, whole(1, MOST_RECORDS)] = 7
    scale: Annotated[Span, BeforeValidator(_span(PURE, 0.01, 100, "[0.5, 2]"))] = (0.5, 2.0)
    magnitude: Annotated[Span, BeforeValidator(_span(PURE, 0, 10, "[6, 7]"))] | None = None
    distance_km: Annotated[Span, BeforeValidator(_span({"km": 1.0}, 0, 2000, "[0, 30]"))] | None = (
        None
    )
    ground: Annotated[tuple[str, ...], BeforeValidator(_classes)] | None = None
    per_event: Annotated[int, whole(1, MOST_RECORDS)] | None = None
