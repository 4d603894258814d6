"""The site's ground motion, as its code gives it."""

from dataclasses import replace
from typing import Literal, NamedTuple

from seismo.action.record_set import RecordSet
from seismo.action.spectral_fit import CODE_DAMPING, SpectralFit, fit_of
from seismo.case.model import Case
from seismo.codes import CODES
from seismo.codes.base import Code, GroundMotionParameters, Site
from seismo.errors import InputError
from seismo.messages import Message


class SiteMotionAndRecords(NamedTuple):
    """The site, its motion and its records at one limit state.

    With a soil column, `site` has that column's SS.
    """

    site: Site
    shaking: GroundMotionParameters
    record_set: RecordSet


def ground_motion_at(code: Code, site: Site, limit_state: str) -> GroundMotionParameters:
    """Return the code's motion, with a tall wall's mean peak where a column gave one."""
    motion = code.shaking(site, limit_state)
    if site.mean_ratio is None or motion.amax is None:
        return motion
    return replace(motion, mean_peak=site.mean_ratio * motion.amax)


def scaling_target_at(case: Case, site: Site, limit_state: str) -> GroundMotionParameters:
    """Return the motion that records are scaled to: the site's, or level rock's under a column."""
    if case.column:
        if case.site.SS is not None:
            raise InputError(
                Message(
                    "ss_given_beside_column",
                    "site.SS is given, and [column] finds it. Keep one of them",
                )
            )
        site = replace(site, ground="A", SS=1.0, ST=1.0)
    return CODES[case.code].shaking(site, limit_state)


def class_factor(
    code: Code, site: Site, limit_state: str, key: Literal["SS", "ST"]
) -> float | None:
    """Return the SS or ST of the site's class, if the code and the site give one."""
    try:
        if key == "SS":
            return code.shaking(replace(site, SS=None), limit_state).SS
        return code.shaking(replace(site, ST=None), limit_state).ST
    except InputError:
        return None


def spectral_fit_at(
    case: Case, site: Site, limit_state: str, record_set: RecordSet
) -> tuple[SpectralFit | None, tuple[str, ...]]:
    """Return how the scaled records fit their spectrum at 5 % damping, and any warning."""
    if not record_set.motions:
        return None, ()
    motion = scaling_target_at(case, replace(site, damping=CODE_DAMPING), limit_state)
    return fit_of(case, motion, record_set.rock or record_set.motions)
