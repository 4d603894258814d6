"""`[sizing]`."""

from collections.abc import Iterable
from typing import Annotated, Self

from pydantic import BeforeValidator, model_validator

from seismo.case.quantities import Reach, Size
from seismo.case.table import KeyProblemError, Table
from seismo.case.values import AREA, LENGTH, PRESSURE, PURE, convert, measure, one_of

PISANU_ONLY = ("m", "g", "min_overturning", "max_stress", "friction", "max_area")
SEARCH_ONLY = ("vary", "step", "limits", "max_front_slope")
Lean = Annotated[float, measure(PURE, 0, 3, cure="It is the run over the height: 0.1 is 1 in 10")]


def _range(value: object) -> tuple[float, float]:
    if not isinstance(value, list | tuple) or len(value) != 2:
        raise ValueError("it must be the least and the largest size, as [0.5, 2]")
    low, high = (convert(part, LENGTH) for part in value)
    if not 0 <= low <= high <= 50:
        raise ValueError("it must rise from the least size to the largest, within 0 to 50 m")
    return low, high


Range = Annotated[tuple[float, float], BeforeValidator(_range)]


class LimitsTable(Table):
    """`sizing.limits`: a range for any size that may vary."""

    top: Range | None = None
    base: Range | None = None
    stem_top: Range | None = None
    stem_base: Range | None = None
    base_thickness: Range | None = None
    toe: Range | None = None
    heel: Range | None = None
    embedment: Range | None = None


def _sizes(value: object) -> tuple[str, ...]:
    given = value if isinstance(value, list | tuple) else [value]
    names = tuple(dict.fromkeys(str(name).strip().lower() for name in given))
    if not names or not set(names) <= set(LimitsTable.model_fields):
        raise ValueError(f"it must list sizes among {', '.join(LimitsTable.model_fields)}")
    return names


class SizingTable(Table):
    """`[sizing]`."""

    method: Annotated[str, one_of(("checks", "displacement", "pisanu"))] = "checks"
    min_top: Reach | None = None
    max_base: Size | None = None
    front_slope: Lean | None = None

    vary: Annotated[tuple[str, ...], BeforeValidator(_sizes)] | None = None
    step: Annotated[float, measure(LENGTH, 0.001, 0.5, cure='"5 cm" works too')] = 0.05
    limits: LimitsTable = LimitsTable.model_construct()
    max_front_slope: Lean | None = None

    m: Annotated[float, measure(PURE, 0, 0.499, above=True, cure="It is u / base")] | None = None
    g: Annotated[float, measure(PURE, 1, 2, cure="It is 1 + top / base")] | None = None
    min_overturning: Annotated[float, measure(PURE, 1, 100)] | None = None
    max_stress: Annotated[float, measure(PRESSURE, 20, 1e5, cure='"5 kg/cm2" works')] | None = None
    friction: Annotated[float, measure(PURE, 0.05, 2, cure="It is a coefficient")] | None = None
    max_area: Annotated[float, measure(AREA, 0, 2500, above=True)] | None = None

    @model_validator(mode="after")
    def _fits_the_method(self) -> Self:
        for key in self.idle():
            if key in self.model_fields_set:
                raise KeyProblemError(key, f'is not for method = "{self.method}". Remove either')
        if self.front_slope is not None and self.max_front_slope is not None:
            raise KeyProblemError("max_front_slope", "and front_slope are both given. Keep one")
        return self

    def idle(self) -> Iterable[str]:
        """The other method's keys."""
        return SEARCH_ONLY if self.method == "pisanu" else PISANU_ONLY
