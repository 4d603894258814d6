"""Whether a displacement is sound enough to decide in place of a pseudo-static check."""

from collections.abc import Iterator
from statistics import fmean
from typing import NamedTuple

from seismo.action.displacement import Displacement
from seismo.action.ground_motion import fit_at
from seismo.action.record_set import RecordSet
from seismo.action.rounding import ROUNDING
from seismo.case.model import Case
from seismo.codes.base import Site

MEDIAN = 50.0  # percentile


class Objection(NamedTuple):
    """A reason why a displacement may not decide."""

    subject: str
    """In a few words, for the verdict's line."""
    reason: str
    """It completes "because ..."."""
    can_be_accepted: bool = False
    """Whether `displacement.accept_unfit` sets it aside."""


NO_RECORDS = Objection("no records", "there are no records")


def objections(
    case: Case, site: Site, state: str, suite: RecordSet, displacement: Displacement
) -> list[Objection]:
    """All that tells against a displacement at a limit state. The list is empty if nothing does."""
    if case.displacement.law:
        return [Objection("empirical law", "it comes from an empirical law")]
    if not suite.motions:
        return [NO_RECORDS]
    return [*_of_the_records(case, site, state, suite), *_of_the_statistic(displacement)]


def _of_the_records(case: Case, site: Site, state: str, suite: RecordSet) -> Iterator[Objection]:
    if any(motion.simulated for motion in suite.motions):
        yield Objection("simulated records", "the records are simulated")
    elif suite.shortcomings:
        yield Objection("unsuitable records", "the records are not suitable for a design")
    fit = fit_at(case, site, state, suite)[0]
    if fit is None:
        reason = "the site has no spectrum to judge the records by"
        yield Objection("unfit records", reason, can_be_accepted=True)
    # At SLD the set is the design limit state's, scaled down. It may be too strong there.
    elif fit.below or (fit.above and state == case.seismic.limit_state):
        reason = "the records do not fit the site's spectrum"
        yield Objection("unfit records", reason, can_be_accepted=True)


def _of_the_statistic(displacement: Displacement) -> Iterator[Objection]:
    if not displacement.runs or displacement.design is None:
        return
    mean = fmean(run.newmark for run in displacement.runs)
    if isinstance(displacement.statistic, float) and displacement.statistic < MEDIAN:
        yield Objection("displacement.statistic", "its statistic is below the median")
    elif displacement.design < mean * (1 - ROUNDING):
        reason = "the design value is below the records' mean"
        yield Objection("displacement.statistic", reason, can_be_accepted=True)
