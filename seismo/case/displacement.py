"""The tables that describe the earthquake and the displacement that it may cause."""

from collections.abc import Iterable
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, StrictBool, model_validator

from records.text import as_number
from seismo.case.table import KeyProblemError, Table
from seismo.case.values import LENGTH, PURE, SPEED, convert, measure, one_of
from seismo.errors import InputError
from seismo.sliding.empirical import CRESPELLANI, CrespellaniKind
from seismo.sliding.laws import ALL

Coefficient = Annotated[float, measure(PURE, 0, 0.99, cure="It is a fraction of g")]
STATISTICS = ("mean", "median", "max")
MOST_ALLOWABLES = 20
LAWS = (*(law.name for law in ALL), "exponential")


def _r(value: object) -> float | str:
    if str(value).strip().lower() == "calibrated":
        return "calibrated"
    cure = 'r divides amax, and beta is 1 / r. "calibrated" derives it from the records'
    if (number := as_number(str(value))) is not None and 1 <= number <= 100:
        return number
    raise ValueError(f"it must be from 1 to 100. {cure}")


class SeismicTable(Table):
    """`[seismic]`."""

    limit_state: Annotated[str, one_of(("SLO", "SLD", "SLV", "SLC"))] = "SLV"
    r: Annotated[float | Literal["calibrated"], BeforeValidator(_r)] | None = None
    beta: Annotated[float, measure(PURE, 0.01, 1, cure="beta is 1 / r")] | None = None
    kh: Coefficient | None = None
    kv: Coefficient | None = None
    increment_height: Annotated[float, measure(PURE, 0.33, 1, cure="It is a share of H")] | None = (
        None
    )

    @model_validator(mode="after")
    def _one_override(self) -> Self:
        given = [key for key in ("r", "beta", "kh") if getattr(self, key) is not None]
        if len(given) > 1:
            raise KeyProblemError(given[1], f"and {given[0]} both set kh. Keep one of them")
        return self


def _allowable(value: object) -> float:
    metres = convert(value, LENGTH)
    bare = not isinstance(value, str) or as_number(value) is not None
    if bare and metres >= 1:
        raise ValueError(f'a bare number is in metres. Write "{metres:g} cm", or "{metres:g} m"')
    if not 0 < metres <= 10:
        raise ValueError('it must be above 0 and at most 10 m, as "5 cm"')
    return metres


def allowables(value: object) -> tuple[float, ...]:
    """One displacement, several or None, in m."""
    if value is None or isinstance(value, str | int | float):
        return () if value is None else (_allowable(value),)
    if not isinstance(value, Iterable) or not 0 < len(found := list(value)) <= MOST_ALLOWABLES:
        raise ValueError(f'it must be a length, or a list of up to {MOST_ALLOWABLES}, as "5 cm"')
    return tuple(map(_allowable, found))


def _one_or_more(value: object) -> float | tuple[float, ...]:
    found = allowables(value)
    return found[0] if len(found) == 1 else found


def _statistic(value: object) -> str | float:
    word = str(value).strip().lower()
    if word in STATISTICS:
        return word
    percentile = as_number(word.removeprefix("p").removesuffix("%"))
    if percentile is None or not 1 < percentile <= 100:
        raise ValueError(f"it must be {', '.join(STATISTICS)}, or a percentile such as 84")
    return percentile


class DisplacementTable(Table):
    """`[displacement]`."""

    allowable: Annotated[float | tuple[float, ...], BeforeValidator(_one_or_more)] | None = None
    allowable_SLD: Annotated[float, BeforeValidator(_allowable)] | None = None
    statistic: (
        Annotated[Literal["mean", "median", "max"] | float, BeforeValidator(_statistic)] | None
    ) = None
    replaces_sliding: StrictBool | None = None
    accept_unfit: StrictBool = False
    crespellani: Annotated[CrespellaniKind, one_of(CRESPELLANI)] = "upper"
    pgv: Annotated[float, measure(SPEED, 0, 3, above=True, cure='"25 cm/s" works too')] | None = (
        None
    )
    destructiveness: Annotated[float, measure(PURE, 0, 10_000, above=True)] | None = None
    arias: Annotated[float, measure(SPEED, 0, 50, above=True)] | None = None
    magnitude: Annotated[float, measure(PURE, 3, 10)] | None = None
    law: Annotated[str, one_of(LAWS)] | None = None
    A: Annotated[float, measure(PURE, 0, 50, above=True)] | None = None
    B: Annotated[float, measure(LENGTH, 0, 50, above=True)] | None = None

    @model_validator(mode="after")
    def _own_law(self) -> Self:
        for key in "AB" if self.A or self.B or self.law == "exponential" else ():
            if getattr(self, key) is None:
                raise KeyProblemError(key, "is missing. d = B exp(-A kc / PGA) needs both")
        return self

    def idle(self) -> Iterable[str]:
        """What only qualifies an allowable displacement."""
        return () if self.allowable or self.allowable_SLD else ("accept_unfit",)

    def times(self, factor: float) -> Self:
        """With the measures of a motion that is so many times as strong."""
        powers = {"pgv": 1, "arias": 2, "destructiveness": 2}
        given = {key: value for key in powers if (value := getattr(self, key))}
        return self.model_copy(update={k: factor ** powers[k] * v for k, v in given.items()})

    def limit(self) -> float | None:
        """The one allowable displacement, for a study that takes no more."""
        if isinstance(self.allowable, tuple):
            raise InputError("displacement.allowable is a list, which is for `calibrate`. Keep one")
        return self.allowable
