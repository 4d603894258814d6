"""The empirical laws on a set of records, or on the site's own values."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from statistics import fmean

from seismo.action.record_set import RecordSet
from seismo.case.displacement import DisplacementTable
from seismo.codes.base import GroundMotionParameters
from seismo.errors import InputError
from seismo.messages import Message, joined, listed_with_and, phrase
from seismo.sliding.law import Law, Measures
from seismo.sliding.laws import ALL, exponential

# Where a law's input comes from, if not from the key of its name in `[displacement]`.
_INPUT_SOURCES = {"spectrum": phrase("the site's spectrum"), "period": "[block]"}


@dataclass(frozen=True, kw_only=True)
class LawRow:
    """The result of one law. If it `lacks` an input, it has no numbers."""

    name: str
    reference: str
    kind: str
    range: str
    lacks: tuple[str, ...] = ()
    displacement: float | None = None
    """The design statistic, over the records, of the law's own `kind` of value, m."""
    sigma: float | None = None
    """The standard deviation of ln D, as a mean over the records that slide."""
    exceedance: float | None = None
    """The chance of exceeding the allowable displacement, as a mean over the records."""
    outside: int = 0
    """The number of records for which the law is outside its range."""


def measures_of(
    record_set: RecordSet, site_motion: GroundMotionParameters | None, table: DisplacementTable
) -> list[Measures]:
    """Return the intensity measures of each record or, with no records, those of the site."""
    period = record_set.period
    if record_set.motions:
        return [
            _with_cached_spectrum(Measures.of(motion, magnitude=table.magnitude, period=period))
            for motion in record_set.motions
        ]
    if site_motion is None or site_motion.amax is None:
        return []
    site_measures = Measures(
        pga=site_motion.amax,
        pgv=table.pgv or site_motion.vg,
        period=period,
        spectrum=site_motion.horizontal,
        arias=table.arias,
        destructiveness=table.destructiveness,
        magnitude=table.magnitude,
    )
    return [site_measures]


def _with_cached_spectrum(measures: Measures) -> Measures:
    if measures.spectrum is None:
        return measures
    return replace(measures, spectrum=cache(measures.spectrum))


def laws_of(table: DisplacementTable) -> tuple[Law, ...]:
    """Return the built-in laws, and the user's own if it is given."""
    return (*ALL, exponential(table.A, table.B)) if table.A and table.B else ALL


def chosen_law(
    table: DisplacementTable, record_set: RecordSet, measures: Sequence[Measures]
) -> Law:
    """Return the law that `displacement.law` names, or raise `InputError` if it cannot be used."""
    law = next(law for law in laws_of(table) if law.name == table.law)
    if record_set.block and not (record_set.period and law.sa_period):
        raise InputError(
            Message(
                "law_ignores_block_model",
                'displacement.law = "{law}" does not model what [block] asks for. Keep one of '
                "them; only Bray's laws take a flexible mass",
                law=law.name,
            )
        )
    if not measures:
        raise InputError(
            Message(
                "law_needs_records_or_amax",
                "displacement.law needs records, or the site's amax. Give site.ag",
            )
        )
    missing = _missing_inputs(law, measures)
    if missing:
        sources = [_INPUT_SOURCES.get(name, f"displacement.{name}") for name in missing]
        raise InputError(
            Message(
                "design_law_input_missing",
                'displacement.law = "{law}" needs {inputs}. Give it',
                law=law.name,
                inputs=listed_with_and(sources),
            )
        )
    return law


def law_row(
    law: Law,
    kc: float,
    measures: Sequence[Measures],
    summary: Callable[[list[float]], float],
    allowable: float | None,
) -> LawRow:
    """Return one law's result at a kc (g). `summary` takes the design statistic of its values."""
    ranges = joined((limits.label for limits in law.ranges), "; ")
    row = LawRow(name=law.name, reference=law.reference, kind=law.kind, range=ranges)
    missing = _missing_inputs(law, measures)
    if missing:
        return replace(row, lacks=missing)
    predictions = [law.predict(kc, record_measures) for record_measures in measures]
    sigmas = [prediction.sigma for prediction in predictions if prediction.sigma is not None]
    probabilities = []
    if allowable and law.sigma:
        probabilities = [prediction.exceedance(allowable) or 0.0 for prediction in predictions]
    return replace(
        row,
        displacement=summary([prediction.displacement for prediction in predictions]),
        sigma=fmean(sigmas) if sigmas else None,
        exceedance=fmean(probabilities) if probabilities else None,
        outside=sum(bool(prediction.warnings) for prediction in predictions),
    )


def _missing_inputs(law: Law, measures: Sequence[Measures]) -> tuple[str, ...]:
    names = [name for record_measures in measures for name in law.lacks(record_measures)]
    return tuple(dict.fromkeys(names))
