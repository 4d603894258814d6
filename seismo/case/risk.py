"""`[risk]`."""

from collections.abc import Iterable
from typing import Annotated, Self

from pydantic import BeforeValidator, StrictStr, model_validator

from seismo.case.table import KeyProblemError, Table, several
from seismo.case.values import PURE, convert, measure, one_of, whole

MOST_SAMPLES, MOST_VARIABLES = 100_000, 20
DISTRIBUTIONS = ("lognormal", "normal", "uniform")
_FRACTION = "It is a fraction: 0.1 is 10 %"


def _pairs(value: object) -> tuple[tuple[str, str, float], ...]:
    example = '[["backfill.phi", "foundation.phi", 0.5]]'
    if not isinstance(value, list | tuple) or not all(
        isinstance(row, list | tuple) and len(row) == 3 for row in value
    ):
        raise ValueError(f"it must list two keys and a coefficient, as {example}")
    found = tuple((str(a), str(b), convert(rho, PURE)) for a, b, rho in value)
    if not all(-1 < rho < 1 for _, _, rho in found):
        raise ValueError("each coefficient must lie between -1 and 1")
    return found


class VariableTable(Table):
    """`[[risk.variables]]`."""

    key: StrictStr
    mean: Annotated[float, measure(PURE, 0, 1e6, above=True)] | None = None
    variation: Annotated[float, measure(PURE, 0, 1, above=True, cure=_FRACTION)]
    distribution: Annotated[str, one_of(DISTRIBUTIONS)] = "lognormal"


class RiskTable(Table):
    """`[risk]`."""

    target: Annotated[float, measure(PURE, 1e-5, 0.9, cure=_FRACTION)] = 0.1
    kc: Annotated[float, measure(PURE, 0.005, 2, cure="It is a fraction of g")] | None = None
    variables: Annotated[tuple[VariableTable, ...], several(MOST_VARIABLES)] = ()
    correlations: Annotated[tuple[tuple[str, str, float], ...], BeforeValidator(_pairs)] = ()
    samples: Annotated[int, whole(20, MOST_SAMPLES)] | None = None
    seed: Annotated[int, whole(0, 2**31)] = 1

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.kc and self.variables:
            raise KeyProblemError("kc", "is given, so the variables change nothing. Keep one")
        for key in ("correlations", "samples", "seed") if not self.variables else ():
            if key in self.model_fields_set:
                raise KeyProblemError(key, "needs [[risk.variables]]. Give them, or remove it")
        return self

    def idle(self) -> Iterable[str]:
        """The sampling, where nothing varies."""
        return () if self.variables else ("seed",)
