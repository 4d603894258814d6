"""Whether a displacement is sound enough to decide in place of a pseudo-static check."""

from collections.abc import Iterator
from statistics import fmean
from typing import NamedTuple

from seismo.action.displacement import Displacement
from seismo.action.record_set import RecordSet
from seismo.action.rounding import ROUNDING
from seismo.action.site import spectral_fit_at
from seismo.case.model import Case
from seismo.codes.base import Site
from seismo.messages import Message, phrase

MEDIAN = 50.0  # percentile


class Objection(NamedTuple):
    """A reason why a displacement may not decide."""

    subject: str
    """A key of the case, or a `phrase` of a few words, for the verdict's line."""
    reason: str
    """A `Message` that completes "because ..."."""
    can_be_accepted: bool = False
    """Whether `displacement.accept_unfit` sets it aside."""


NO_RECORDS = Objection(
    phrase("no records"), Message("objection_no_records", "there are no records")
)
EMPIRICAL_LAW = Objection(
    phrase("empirical law"), Message("objection_empirical_law", "it comes from an empirical law")
)
SIMULATED_RECORDS = Objection(
    phrase("simulated records"), Message("objection_simulated_records", "the records are simulated")
)
UNSUITABLE_RECORDS = Objection(
    phrase("unsuitable records"),
    Message("objection_unsuitable_records", "the records are not suitable for a design"),
)
NO_SPECTRUM = Objection(
    phrase("unfit records"),
    Message("objection_no_spectrum", "the site has no spectrum to judge the records by"),
    can_be_accepted=True,
)
SPECTRAL_MISFIT = Objection(
    phrase("unfit records"),
    Message("objection_spectral_misfit", "the records do not fit the site's spectrum"),
    can_be_accepted=True,
)
BELOW_MEDIAN = Objection(
    "displacement.statistic", Message("objection_below_median", "its statistic is below the median")
)
BELOW_MEAN = Objection(
    "displacement.statistic",
    Message("objection_below_mean", "the design value is below the records' mean"),
    can_be_accepted=True,
)


def objections(
    case: Case, site: Site, limit_state: str, record_set: RecordSet, displacement: Displacement
) -> list[Objection]:
    """Return every reason why a displacement at a limit state may not decide."""
    if case.displacement.law:
        return [EMPIRICAL_LAW]
    if not record_set.motions:
        return [NO_RECORDS]
    return [
        *_objections_to_records(case, site, limit_state, record_set),
        *_objections_to_statistic(displacement),
    ]


def _objections_to_records(
    case: Case, site: Site, limit_state: str, record_set: RecordSet
) -> Iterator[Objection]:
    if any(motion.simulated for motion in record_set.motions):
        yield SIMULATED_RECORDS
    elif record_set.shortcomings:
        yield UNSUITABLE_RECORDS
    fit, _ = spectral_fit_at(case, site, limit_state, record_set)
    if fit is None:
        yield NO_SPECTRUM
    # At SLD the set is the design limit state's, scaled down. It may be too strong there.
    elif fit.below or (fit.above and limit_state == case.seismic.limit_state):
        yield SPECTRAL_MISFIT


def _objections_to_statistic(displacement: Displacement) -> Iterator[Objection]:
    if not displacement.runs or displacement.design is None:
        return
    mean = fmean(run.newmark for run in displacement.runs)
    if isinstance(displacement.statistic, float) and displacement.statistic < MEDIAN:
        yield BELOW_MEDIAN
    elif displacement.design < mean * (1 - ROUNDING):
        yield BELOW_MEAN
