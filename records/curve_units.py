"""Detect soil curves whose strains seem to be in percent, although they must be fractions.

Published curves are drawn against strain in percent, from about 0.0001 to 1. Taken as fractions,
they describe a soil that stays stiff up to strains a hundred times too large. At a true strain of
1 %, even a clay with a plasticity index of 200 keeps only half of G0 (Vucetic and Dobry 1991).
At 0.01 %, which is typed as the same number, a sand keeps 0.7 of it.
"""

from collections.abc import Sequence

import numpy as np

from records.column import Curves

TRIAL_STRAIN = 0.01
# A table in fractions starts at 1e-6 or 1e-5, and one in percent at 1e-4 or more.
LOWEST_START_IN_PERCENT = 5e-5
STIFF, VERY_STIFF = 0.5, 0.7  # G / G0 at the trial strain
LINEAR_MODULUS = 0.95  # a curve that never falls below this is meant to be linear
LOW_DAMPING = 0.55  # at the trial strain, as a fraction of the curve's largest damping


def key_in_percent(curves: Curves) -> str | None:
    """Return the list that seems to be in percent: "strain", "damping_strain" or None."""
    modulus = _at_trial_strain(curves.strain, curves.modulus)
    if curves.strain[-1] >= TRIAL_STRAIN and min(curves.modulus) < LINEAR_MODULUS:
        limit = STIFF if _has_range_of_percent(curves.strain) else VERY_STIFF
        if modulus > limit:
            return "strain"
    if curves.damping_strain is not None and _has_range_of_percent(curves.damping_strain):
        damping = _at_trial_strain(curves.damping_strain, curves.damping)
        if damping < LOW_DAMPING * max(curves.damping):
            return "damping_strain"
    return None


def _has_range_of_percent(strains: Sequence[float]) -> bool:
    return strains[0] >= LOWEST_START_IN_PERCENT and strains[-1] > TRIAL_STRAIN


def _at_trial_strain(strains: Sequence[float], values: Sequence[float]) -> float:
    return float(np.interp(np.log(TRIAL_STRAIN), np.log(strains), values))
