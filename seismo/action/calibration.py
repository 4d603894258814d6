"""From an allowable displacement back to the critical coefficient that gives it."""

from collections.abc import Callable

import numpy as np

from seismo.action.displacement import on_site, statistic_of, summarise
from seismo.action.empirical_laws import chosen_law, measures_of
from seismo.action.record_set import RecordSet
from seismo.case import displacement as shaking
from seismo.codes.base import GroundMotionParameters
from seismo.errors import InputError

LOWEST = 0.005  # of amax: no wall is designed for less
TOLERANCE = 1e-9  # g

Curve = Callable[[float], float]
"""The design displacement (m) at a kc (g). It never rises."""


def design_curve(
    suite: RecordSet, motion: GroundMotionParameters, table: shaking.DisplacementTable
) -> Curve:
    """As `check` finds it: by the case's law, on the records, or by the largest law."""
    statistic = statistic_of(table, len(suite.motions))
    measures = measures_of(suite, motion, table) if table.law else []
    law = chosen_law(table, suite, measures) if table.law else None

    def design(kc: float) -> float:
        if law:
            return summarise([law.predict(kc, one).displacement for one in measures], statistic)
        if suite.motions:
            return summarise(suite.each(np.array([kc]))[:, 0].tolist(), statistic)
        return on_site(kc, motion, table, required=True).design or 0.0

    return design


def kc_for(curve: Curve, allowable: float, low: float, high: float) -> float:
    """The least kc from `low` to `high` that keeps the displacement allowable, or else `high`."""
    from scipy.optimize import brentq

    def excess(kc: float) -> float:
        return float((curve(kc) / allowable) ** 0.25 - 1)  # nearly straight in kc

    if excess(low) <= 0:
        return low
    if excess(high) > 0:
        return high
    return float(brentq(excess, low, high, xtol=TOLERANCE)) + 2 * TOLERANCE


def calibrated_kh(curve: Curve, allowable: float, amax: float) -> float:
    """The kc in (0, amax) at which the displacement is the allowable one."""
    low, high = LOWEST * amax, (1 - 1e-6) * amax
    kh = kc_for(curve, allowable, low, high)
    if low < kh < high:
        return kh
    cure = "Allow less" if kh == low else "Allow more, or check the records' scale"
    raise InputError(
        f"no kc between 0 and amax gives the allowable {100 * allowable:g} cm: the displacement is "
        f"{100 * curve(kh):.3g} cm {'only' if kh == low else 'still'} at kc = {kh:.3g}. {cure}"
    )


def amax_of(motion: GroundMotionParameters, purpose: str) -> float:
    """The site's amax, for a study that cannot do without it."""
    if motion.amax is None:
        raise InputError(
            f"{purpose} needs the site's amax. Give site.ground with site.ag, site.hazard or the "
            "coordinates; or, under opcm3274, with site.zone"
        )
    return motion.amax
