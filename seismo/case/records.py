"""`[records]`: the accelerograms, and how they are read, processed and scaled."""

from collections.abc import Iterable
from typing import Annotated, Literal, Self

from pydantic import model_validator

from records.units import size_of
from seismo.case.descriptions import Label, ValueReader
from seismo.case.problems import KeyProblemError
from seismo.case.quantities import File, both_given
from seismo.case.table import Table
from seismo.case.values import (
    ANGLE,
    FREQUENCY,
    PURE,
    TIME,
    convert,
    list_of_names,
    measure,
    one_of,
    rising_pair,
)
from seismo.messages import Message, phrase

PERIODS = (0.15, 2.0)  # s, NTC 3.2.3.6
_SOURCES = {
    "example": phrase("The example's 7 simulated records"),
    "simulated": phrase("7 simulated records"),
    "library": phrase("FEMA P695 library"),
}
_SCALINGS = {
    "pga": phrase("Each to amax"),
    "spectrum": phrase("To the spectrum"),
    "none": phrase("No scaling"),
}
_LAYOUTS = {
    "columns": phrase("A record in each column"),
    "rows": phrase("One record along the rows"),
}
_PROCESSING = {
    "none": phrase("No processing"),
    "raw": phrase("Raw records only"),
    "all": phrase("Every record"),
}
_USUAL_UNITS = {unit: unit for unit in ("g", "m/s2", "cm/s2", "mm/s2")}
_NAMES = ValueReader(list_of_names, kind="lines")


def _acceleration_unit(value: object) -> str:
    size_of(str(value))  # refuses a unit that is not known
    return str(value)


def _scale(value: object) -> str | tuple[float, ...]:
    word = str(value).strip().lower()
    if isinstance(value, list | tuple):
        factors = tuple(convert(part, PURE) for part in value)
        if factors and all(0 < factor <= 1000 for factor in factors):
            return factors
    elif word in _SCALINGS:
        return word
    raise ValueError(
        Message(
            "value_not_a_scaling",
            "it must be one of pga, spectrum, none; or a list with a factor for each of names",
        )
    )


class RecordsTable(Table):
    """The table `[records]`."""

    files: (
        Annotated[tuple[File, ...], _NAMES, Label(phrase("Record files"), form="hidden")] | None
    ) = None
    source: Annotated[str, one_of(_SOURCES), Label(phrase("Built-in records"))] | None = None
    set: Annotated[File | None, Label(phrase("File of the record set"), form="hidden")] = None
    names: (
        Annotated[tuple[str, ...], _NAMES, Label(phrase("Records to keep"), form="more")] | None
    ) = None
    scale: Annotated[
        Literal["pga", "spectrum", "none"] | tuple[float, ...],
        ValueReader(_scale, kind="choice", choices=_SCALINGS),
        Label(phrase("Scaling")),
    ] = "pga"
    periods: Annotated[
        tuple[float, float],
        rising_pair(TIME, 0.02, 4, "[0.15, 2]"),
        Label(phrase("Periods of the spectral fit"), form="hidden"),
    ] = PERIODS
    units: (
        Annotated[
            str,
            ValueReader(_acceleration_unit, kind="choice", choices=_USUAL_UNITS),
            Label(phrase("Units, if a file states none"), form="more"),
        ]
        | None
    ) = None
    dt: (
        Annotated[
            float,
            measure(TIME, 0, 0.5, above=True),
            Label(phrase("Time step, if a file states none"), form="more"),
        ]
        | None
    ) = None
    layout: (
        Annotated[str, one_of(_LAYOUTS), Label(phrase("Layout of bare numbers"), form="more")]
        | None
    ) = None
    inventory: Annotated[File | None, Label(phrase("Station inventory"), form="hidden")] = None
    process: Annotated[
        str, one_of(_PROCESSING), Label(phrase("Baseline correction and filtering"), form="more")
    ] = "none"
    band: (
        Annotated[
            tuple[float, float],
            rising_pair(FREQUENCY, 0.005, 500, "[0.1, 25]"),
            Label(phrase("Pass band of the filter"), form="hidden"),
        ]
        | None
    ) = None
    azimuth: (
        Annotated[
            float, measure(ANGLE, 0, 360), Label(phrase("Rotate to the azimuth"), form="more")
        ]
        | None
    ) = None

    @model_validator(mode="after")
    def _keys_agree(self) -> Self:
        if self.files and self.source:
            raise KeyProblemError(both_given("files", "source"))
        if isinstance(self.scale, tuple) and len(self.scale) != len(self.names or ()):
            raise KeyProblemError(
                Message(
                    "scale_factors_need_names",
                    "{key} lists factors. Give names too, one for each factor",
                    key="scale",
                )
            )
        if self.band and self.process == "none":
            raise KeyProblemError(
                Message(
                    "band_without_processing",
                    '{key} is for processing. Add process = "raw" or "all"',
                    key="band",
                )
            )
        return self

    def unused_keys(self) -> Iterable[str]:
        """Return every key that has a default, if there are no records."""
        return () if self.files or self.source else ("scale", "periods", "process")
