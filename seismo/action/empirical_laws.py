"""The empirical laws on a set of records, or on the site's own values."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from statistics import fmean

from seismo.action.record_set import RecordSet
from seismo.case import displacement as shaking
from seismo.codes.base import GroundMotionParameters
from seismo.errors import InputError
from seismo.sliding.law import Law, Measures
from seismo.sliding.laws import ALL, exponential

_KEYS = {"spectrum": "the site's spectrum", "period": "[block]"}


@dataclass(frozen=True, kw_only=True)
class LawRow:
    """One law. With what it `lacks`, it has no numbers."""

    name: str
    reference: str
    kind: str
    range: str
    lacks: tuple[str, ...] = ()
    displacement: float | None = None
    """m: the design statistic, over the records, of the law's own `kind` of value."""
    sigma: float | None = None
    """Of ln D, as a mean over the records that slide."""
    exceedance: float | None = None
    """The chance of exceeding the allowable displacement, as a mean over the records."""
    outside: int = 0
    """For how many records it is outside its range."""


def measures_of(
    suite: RecordSet, motion: GroundMotionParameters | None, table: shaking.DisplacementTable
) -> list[Measures]:
    """Each record's; or the site's, if there are no records."""
    if suite.motions:
        own = (
            Measures.of(one, magnitude=table.magnitude, period=suite.period)
            for one in suite.motions
        )
        return [replace(one, spectrum=one.spectrum and cache(one.spectrum)) for one in own]
    if motion is None or motion.amax is None:
        return []
    given = table.model_dump(include={"arias", "destructiveness", "magnitude"})
    pgv, spectrum = table.pgv or motion.vg, motion.horizontal
    return [Measures(pga=motion.amax, pgv=pgv, period=suite.period, spectrum=spectrum, **given)]


def laws_of(table: shaking.DisplacementTable) -> tuple[Law, ...]:
    """Ours, and the user's own if it is given."""
    return (*ALL, exponential(table.A, table.B)) if table.A and table.B else ALL


def chosen_law(
    table: shaking.DisplacementTable, suite: RecordSet, measures: Sequence[Measures]
) -> Law:
    """`displacement.law`, once it is known to have its inputs."""
    law = next(one for one in laws_of(table) if one.name == table.law)
    if suite.block and not (suite.period and law.sa_period):
        raise InputError(
            f'displacement.law = "{law.name}" knows nothing of what [block] asks for. Keep one; '
            "only Bray's laws take a flexible mass"
        )
    if not measures:
        raise InputError("displacement.law needs records, or the site's amax. Give site.ag")
    if lacking := _lacks(law, measures):
        keys = " and ".join(_KEYS.get(name, f"displacement.{name}") for name in lacking)
        raise InputError(f'displacement.law = "{law.name}" needs {keys}. Give it')
    return law


def law_row(
    law: Law,
    kc: float,
    measures: Sequence[Measures],
    summary: Callable[[list[float]], float],
    allowable: float | None,
) -> LawRow:
    """`summary` is the design statistic."""
    limits = "; ".join(map(str, law.ranges))
    row = LawRow(name=law.name, reference=law.reference, kind=law.kind, range=limits)
    if lacking := _lacks(law, measures):
        return replace(row, lacks=lacking)
    found = [law.predict(kc, one) for one in measures]
    sigmas = [one.sigma for one in found if one.sigma is not None]
    chances = [one.exceedance(allowable) for one in found] if allowable and law.sigma else []
    return replace(
        row,
        displacement=summary([one.displacement for one in found]),
        sigma=fmean(sigmas) if sigmas else None,
        exceedance=fmean(one or 0.0 for one in chances) if chances else None,
        outside=sum(bool(one.warnings) for one in found),
    )


def _lacks(law: Law, measures: Sequence[Measures]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(name for one in measures for name in law.lacks(one)))
