"""The hazard curve, and the site factors that several codes read in the same way."""

from itertools import pairwise
from math import log

from seismo.codes.base import Hazard, Site
from seismo.errors import InputError
from seismo.messages import Message, phrase

SAME_PERIOD = 0.01  # a row within this fraction of the return period is used as it is
REFERENCE_PERIOD = 475.0  # years
TOPOGRAPHY = {"T1": 1.0, "T2": 1.2, "T3": 1.2, "T4": 1.4}
ZONES = ((0.25, 1), (0.15, 2), (0.05, 3), (0.0, 4))  # the 475-year ag above which each starts


class BeyondRowsError(InputError):
    """A return period that the hazard rows do not reach."""


def at_period(rows: tuple[Hazard, ...], TR: float, purpose: str) -> Hazard:
    """Return the hazard at the return period TR, in years.

    Between two rows each parameter is linear on logarithmic axes (NTC, Allegato A):

        p = p1^(1 - f) p2^f, with f = ln(TR / TR1) / ln(TR2 / TR1)

    `purpose` names what needs this period, for the error if the rows do not reach it.
    """
    periods = [row.TR or 0.0 for row in rows]
    nearest = min(range(len(rows)), key=lambda index: abs(periods[index] - TR))
    if abs(periods[nearest] / TR - 1) <= SAME_PERIOD:
        return rows[nearest]
    for (low, first), (high, second) in pairwise(zip(periods, rows, strict=True)):
        if low < TR < high:
            fraction = log(TR / low) / log(high / low)
            ag, F0, Tc_star = (
                getattr(first, key) ** (1 - fraction) * getattr(second, key) ** fraction
                for key in ("ag", "F0", "Tc_star")
            )
            return Hazard(TR, ag, F0, Tc_star)
    raise BeyondRowsError(
        Message(
            "return_period_beyond_hazard_rows",
            "site.hazard covers TR from {shortest:g} to {longest:g} years, and {purpose} needs "
            "{TR:.0f}. Add a row for that period, or one on each side of it",
            shortest=periods[0],
            longest=periods[-1],
            purpose=purpose,
            TR=TR,
        )
    )


def reference(site: Site) -> tuple[Hazard | None, tuple[str, ...]]:
    """Return the 475-year motion, which the older codes and the Eurocodes use, and any warning."""
    if site.hazard:
        return at_period(site.hazard, REFERENCE_PERIOD, phrase("this code")), ()
    if site.given and site.given.TR and abs(site.given.TR / REFERENCE_PERIOD - 1) > SAME_PERIOD:
        warning = Message(
            "ag_taken_as_475_year_value",
            "site.ag is for TR = {TR:g} years, and this code takes it as the 475-year value",
            TR=site.given.TR,
        )
        return site.given, (warning,)
    return site.given, ()


def zone_of(ag: float) -> int:
    """Return the zone of OPCM 3274 for a 475-year ag, in g.

    >>> zone_of(0.261), zone_of(0.25), zone_of(0.05)
    (1, 2, 4)
    """
    return next(zone for lower_limit, zone in ZONES if ag > lower_limit)


def topography(site: Site) -> tuple[float, dict[str, object]]:
    """Return ST, and the default that was used, if any. A given ST overrides the class."""
    if site.ST is not None:
        return site.ST, {}
    if site.topography:
        return TOPOGRAPHY[site.topography], {}
    return TOPOGRAPHY["T1"], {"site.topography": "T1"}


def ground(site: Site) -> str:
    """Return the ground class. Raise InputError if the case gives none."""
    if site.ground is None:
        raise InputError(
            Message(
                "site_ground_missing",
                "site.ground is missing. Give the ground class, A to E, or give site.SS",
            )
        )
    return site.ground
