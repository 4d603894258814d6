"""`[risk]`: the target probability, and the values that are uncertain."""

from collections.abc import Iterable
from typing import Annotated, Self

from pydantic import StrictStr, model_validator

from seismo.case.descriptions import Label, ValueReader
from seismo.case.problems import KeyProblemError
from seismo.case.quantities import FRACTION_OF_G
from seismo.case.table import Table, list_of_tables
from seismo.case.values import PURE, convert, measure, one_of, whole_number
from seismo.messages import Message, phrase

MOST_SAMPLES, MOST_VARIABLES = 100_000, 20
DISTRIBUTIONS = {
    "lognormal": phrase("Lognormal"),
    "normal": phrase("Gaussian"),
    "uniform": phrase("Uniform"),
}
_FRACTION = phrase("It is a fraction: 0.1 is 10 %")


def _correlations(value: object) -> tuple[tuple[str, str, float], ...]:
    if not isinstance(value, list | tuple) or not all(
        isinstance(row, list | tuple) and len(row) == 3 for row in value
    ):
        raise ValueError(
            Message(
                "value_not_correlations",
                "it must list two keys and a coefficient, as {example}",
                example='[["backfill.phi", "foundation.phi", 0.5]]',
            )
        )
    rows = tuple((str(first), str(second), convert(rho, PURE)) for first, second, rho in value)
    if not all(-1 < rho < 1 for _, _, rho in rows):
        raise ValueError(
            Message("correlation_out_of_range", "each coefficient must lie between -1 and 1")
        )
    return rows


class VariableTable(Table):
    """One of `[[risk.variables]]`."""

    key: Annotated[StrictStr, Label(phrase("Key of the case"))]
    mean: (
        Annotated[float, measure(PURE, 0, 1e6, above=True), Label(phrase("Mean value"))] | None
    ) = None
    variation: Annotated[
        float,
        measure(PURE, 0, 1, above=True, remedy=_FRACTION),
        Label(phrase("Coefficient of variation")),
    ]
    distribution: Annotated[str, one_of(DISTRIBUTIONS), Label(phrase("Distribution"))] = "lognormal"


class RiskTable(Table):
    """The table `[risk]`."""

    target: Annotated[
        float, measure(PURE, 1e-5, 0.9, remedy=_FRACTION), Label(phrase("Target probability"))
    ] = 0.1
    kc: (
        Annotated[
            float,
            measure(PURE, 0.005, 2, remedy=FRACTION_OF_G),
            Label(phrase("Critical coefficient kc")),
        ]
        | None
    ) = None
    variables: Annotated[
        tuple[VariableTable, ...],
        list_of_tables(MOST_VARIABLES),
        Label(phrase("Random variables"), entry=phrase("Random variable")),
    ] = ()
    correlations: Annotated[
        tuple[tuple[str, str, float], ...],
        ValueReader(_correlations),
        Label(phrase("Correlations")),
    ] = ()
    samples: (
        Annotated[
            int, whole_number(20, MOST_SAMPLES), Label(phrase("Number of Monte Carlo samples"))
        ]
        | None
    ) = None
    seed: Annotated[int, whole_number(0, 2**31), Label(phrase("Random seed"))] = 1

    @model_validator(mode="after")
    def _keys_agree(self) -> Self:
        if self.kc and self.variables:
            raise KeyProblemError(
                Message(
                    "kc_beside_risk_variables",
                    "{key} is given, so the variables change nothing. Keep one",
                    key="kc",
                )
            )
        for key in ("correlations", "samples", "seed"):
            if key in self.model_fields_set and not self.variables:
                raise KeyProblemError(
                    Message(
                        "key_needs_risk_variables",
                        "{key} needs [[risk.variables]]. Give them, or remove it",
                        key=key,
                    )
                )
        return self

    def unused_keys(self) -> Iterable[str]:
        """Return the seed, if nothing is sampled."""
        return () if self.variables else ("seed",)
