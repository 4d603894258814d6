"""When the check of liquefaction may be left out: NTC 2018, 7.11.3.4.2, used under every code."""

from seismo.messages import phrase
from walls.ground.liquefaction import PenetrationTest

CLAUSE = "NTC 2018, 7.11.3.4"
USUAL_REQUIRED = 1.25  # NTC leaves the margin to the designer
LEAST_AMAX = 0.1  # g
DEEPEST_WATER = 15.0  # m
MOST_FINES = 5.0  # per cent, in a clean sand
DENSE = {"SPT": 30.0, "CPT": 180.0}  # (N1)60 and qc1N


def site_waiver(amax: float, water_depth: float, is_level_and_shallow: bool) -> str | None:
    """Return why the whole site needs no check, or None. amax is in g, and the depth in m.

    Deep water counts only under level ground and a shallow foundation.
    """
    if amax < LEAST_AMAX:
        return phrase("amax is under {limit:g} g", limit=LEAST_AMAX)
    if water_depth > DEEPEST_WATER and is_level_and_shallow:
        return phrase("the case has no water within {depth:g} m of the ground", depth=DEEPEST_WATER)
    return None


def soil_waiver(test: PenetrationTest) -> str | None:
    """Return why the soil of one test needs no check, or None."""
    if test.fines <= MOST_FINES and test.value > DENSE[test.kind]:
        return phrase("it is in dense clean sand")
    return None
