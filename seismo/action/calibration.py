"""From an allowable displacement back to the critical coefficient that gives it."""

from collections.abc import Callable

import numpy as np

from seismo.action.displacement import displacement_from_site, statistic_of, summarise
from seismo.action.empirical_laws import chosen_law, measures_of
from seismo.action.record_set import RecordSet
from seismo.case.displacement import DisplacementTable
from seismo.codes.base import GroundMotionParameters
from seismo.errors import InputError
from seismo.messages import Message

LOWEST_KC_RATIO = 0.005  # of amax: no wall is designed for less
TOLERANCE = 1e-9  # g

DisplacementCurve = Callable[[float], float]
"""The design displacement (m) at a kc (g). It never rises."""


def design_curve(
    record_set: RecordSet, motion: GroundMotionParameters, table: DisplacementTable
) -> DisplacementCurve:
    """Return the design displacement as a function of kc, as `check` finds it.

    It comes from the case's law, or else from the records, or else from the largest law.
    """
    statistic = statistic_of(table, len(record_set.motions))
    measures = measures_of(record_set, motion, table) if table.law else []
    law = chosen_law(table, record_set, measures) if table.law else None

    def design_displacement(kc: float) -> float:
        if law:
            predictions = [law.predict(kc, record_measures) for record_measures in measures]
            return summarise([prediction.displacement for prediction in predictions], statistic)
        if record_set.motions:
            return summarise(record_set.each(np.array([kc]))[:, 0].tolist(), statistic)
        return displacement_from_site(kc, motion, table, required=True).design or 0.0

    return design_displacement


def kc_for(curve: DisplacementCurve, allowable: float, low: float, high: float) -> float:
    """Return the least kc from `low` to `high` (g) that keeps within `allowable` (m), or `high`."""
    from scipy.optimize import brentq

    def excess(kc: float) -> float:
        return float((curve(kc) / allowable) ** 0.25 - 1)  # nearly straight in kc

    if excess(low) <= 0:
        return low
    if excess(high) > 0:
        return high
    return float(brentq(excess, low, high, xtol=TOLERANCE)) + 2 * TOLERANCE


def calibrated_kh(curve: DisplacementCurve, allowable: float, amax: float) -> float:
    """Return the kc between 0 and amax (g) at which the displacement is `allowable` (m)."""
    low, high = LOWEST_KC_RATIO * amax, (1 - 1e-6) * amax
    kh = kc_for(curve, allowable, low, high)
    if low < kh < high:
        return kh
    values = {"allowable_cm": 100 * allowable, "displacement_cm": 100 * curve(kh), "kc": kh}
    if kh == low:
        raise InputError(
            Message(
                "allowable_too_large_to_calibrate",
                "no kc between 0 and amax gives the allowable {allowable_cm:g} cm: the "
                "displacement is only {displacement_cm:.3g} cm at kc = {kc:.3g}. Allow less",
                **values,
            )
        )
    raise InputError(
        Message(
            "allowable_too_small_to_calibrate",
            "no kc between 0 and amax gives the allowable {allowable_cm:g} cm: the displacement "
            "is still {displacement_cm:.3g} cm at kc = {kc:.3g}. Allow more, or check the "
            "records' scale",
            **values,
        )
    )


def required_amax(motion: GroundMotionParameters, purpose: str) -> float:
    """Return the site's amax (g), or raise `InputError` to say that `purpose` needs it."""
    if motion.amax is None:
        raise InputError(
            Message(
                "purpose_needs_site_amax",
                "{purpose} needs the site's amax. Give site.ground with site.ag, site.hazard or "
                "the coordinates; or, under opcm3274, with site.zone",
                purpose=purpose,
            )
        )
    return motion.amax
