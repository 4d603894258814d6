"""`[displacement]`: the allowable displacement, and how the displacement is estimated."""

from collections.abc import Iterable
from typing import Annotated, Literal, Self

from pydantic import StrictBool, model_validator

from records.text import as_number
from seismo.case.descriptions import Label, ValueReader
from seismo.case.problems import KeyProblemError
from seismo.case.quantities import unit_example
from seismo.case.table import Table
from seismo.case.values import LENGTH, PURE, SPEED, convert, measure, one_of
from seismo.errors import InputError
from seismo.messages import Message, joined, phrase
from seismo.sliding.empirical import CrespellaniKind
from seismo.sliding.laws import ALL

STATISTICS = ("mean", "median", "max")
MOST_ALLOWABLES = 20
SMALLEST_THAT_NEEDS_A_UNIT = 1.0  # m. A bare number as large was probably meant in centimetres.
LAWS = {law.name: law.name for law in ALL} | {"exponential": phrase("Exponential law")}
_STATISTIC_LABELS = {
    "mean": phrase("Mean value"),
    "median": phrase("Median value"),
    84: phrase("84th percentile"),
    "max": phrase("Largest value"),
}
_CRESPELLANI = {"upper": phrase("Upper value"), "median": phrase("Median value")}


def _allowable(value: object) -> float:
    metres = convert(value, LENGTH)
    is_bare = not isinstance(value, str) or as_number(value) is not None
    if is_bare and metres >= SMALLEST_THAT_NEEDS_A_UNIT:
        number = f"{metres:g}"  # as a text, it keeps its decimal point in any language
        raise ValueError(
            Message(
                "allowable_needs_a_unit",
                'a bare number is in metres. Write "{number} cm", or "{number} m"',
                number=number,
            )
        )
    if not 0 < metres <= 10:
        raise ValueError(
            Message("allowable_out_of_range", 'it must be above 0 and at most 10 m, as "5 cm"')
        )
    return metres


def allowables(value: object) -> tuple[float, ...]:
    """Return one allowable displacement, several or None as a tuple, in m."""
    if value is None:
        return ()
    if isinstance(value, str | int | float):
        return (_allowable(value),)
    lengths = list(value) if isinstance(value, Iterable) else []
    if not 0 < len(lengths) <= MOST_ALLOWABLES:
        raise ValueError(
            Message(
                "allowable_not_a_length",
                'it must be a length, or a list of up to {most}, as "5 cm"',
                most=MOST_ALLOWABLES,
            )
        )
    return tuple(map(_allowable, lengths))


def written_allowable(metres: float | list[float]) -> object:
    """Return allowable displacements as a file must give them: a large one with its unit."""
    if isinstance(metres, list):
        return [written_allowable(length) for length in metres]
    return f"{metres} m" if metres >= SMALLEST_THAT_NEEDS_A_UNIT else metres


def _one_or_more_allowables(value: object) -> float | tuple[float, ...]:
    lengths = allowables(value)
    return lengths[0] if len(lengths) == 1 else lengths


def _statistic(value: object) -> str | float:
    word = str(value).strip().lower()
    if word in STATISTICS:
        return word
    percentile = as_number(word.removeprefix("p").removesuffix("%"))
    if percentile is None or not 1 < percentile <= 100:
        raise ValueError(
            Message(
                "value_not_a_statistic",
                "it must be {statistics}, or a percentile such as 84",
                statistics=joined(STATISTICS),
            )
        )
    return percentile


class DisplacementTable(Table):
    """The table `[displacement]`."""

    allowable: (
        Annotated[
            float | tuple[float, ...],
            ValueReader(_one_or_more_allowables, "m", "numbers"),
            Label(phrase("Allowable displacement"), hint=phrase("as 5 cm")),
        ]
        | None
    ) = None
    allowable_SLD: (
        Annotated[
            float, ValueReader(_allowable, "m"), Label(phrase("Allowable displacement at SLD"))
        ]
        | None
    ) = None
    statistic: (
        Annotated[
            Literal["mean", "median", "max"] | float,
            ValueReader(_statistic, kind="choice", choices=_STATISTIC_LABELS),
            Label(phrase("Design value over the records")),
        ]
        | None
    ) = None
    replaces_sliding: Annotated[
        StrictBool | None, Label(phrase("The displacement check replaces the sliding check"))
    ] = None
    accept_unfit: Annotated[
        StrictBool, Label(phrase("Accept records that do not fit the spectrum"))
    ] = False
    crespellani: Annotated[
        CrespellaniKind,
        one_of(_CRESPELLANI),
        Label(phrase("Estimate taken from Crespellani's law"), form="hidden"),
    ] = "upper"
    pgv: (
        Annotated[
            float,
            measure(SPEED, 0, 3, above=True, remedy=unit_example("25 cm/s")),
            Label(phrase("Peak ground velocity"), form="hidden"),
        ]
        | None
    ) = None
    destructiveness: (
        Annotated[
            float,
            measure(PURE, 0, 10_000, above=True),
            Label(phrase("Destructiveness potential"), form="hidden", unit="1e-4 g s³"),
        ]
        | None
    ) = None
    arias: (
        Annotated[
            float,
            measure(SPEED, 0, 50, above=True),
            Label(phrase("Arias intensity"), form="hidden"),
        ]
        | None
    ) = None
    magnitude: (
        Annotated[float, measure(PURE, 3, 10), Label(phrase("Magnitude"), form="hidden")] | None
    ) = None
    law: Annotated[str, one_of(LAWS), Label(phrase("Empirical law"), form="hidden")] | None = None
    A: (
        Annotated[
            float,
            measure(PURE, 0, 50, above=True),
            Label(phrase("Exponent A of the law"), form="hidden"),
        ]
        | None
    ) = None
    B: (
        Annotated[
            float,
            measure(LENGTH, 0, 50, above=True),
            Label(phrase("Coefficient B of the law"), form="hidden"),
        ]
        | None
    ) = None

    @model_validator(mode="after")
    def _exponential_law_is_complete(self) -> Self:
        if self.A or self.B or self.law == "exponential":
            for key in ("A", "B"):
                if getattr(self, key) is None:
                    raise KeyProblemError(
                        Message(
                            "exponential_law_incomplete",
                            "{key} is missing. d = B exp(-A kc / PGA) needs both A and B",
                            key=key,
                        )
                    )
        return self

    def unused_keys(self) -> Iterable[str]:
        """Return `accept_unfit`, if there is no allowable displacement for it to qualify."""
        return () if self.allowable or self.allowable_SLD else ("accept_unfit",)

    def times(self, factor: float) -> Self:
        """Return the table with the intensity measures of a motion scaled by `factor`."""
        scaled = {}
        for key, power in (("pgv", 1), ("arias", 2), ("destructiveness", 2)):
            value = getattr(self, key)
            if value:
                scaled[key] = factor**power * value
        return self.model_copy(update=scaled)

    def limit(self) -> float | None:
        """Return the allowable displacement, in m, for a study that takes only one."""
        if isinstance(self.allowable, tuple):
            raise InputError(
                Message(
                    "several_allowables",
                    "{key} is a list, which is only for `calibrate`. Keep one value",
                    key="displacement.allowable",
                )
            )
        return self.allowable
