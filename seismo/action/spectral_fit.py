"""How a set's mean spectrum compares with the site's."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import groupby

import numpy as np

from records import G, Record
from records.measures import Array
from records.selection import BAND, choose, own_scales
from seismo.case.model import Case
from seismo.case.records import PERIODS
from seismo.codes.base import GroundMotionParameters
from seismo.errors import InputError

POINTS = 100  # over the range, evenly on a logarithmic axis
CODE_DAMPING = 0.05
LEEWAY = 1.5  # by which a given record's factor may leave the one that fits it best


@dataclass(frozen=True)
class SpectralFit:
    """The mean pseudo-acceleration over the site's elastic spectrum: 1 is a perfect match."""

    periods: tuple[float, float]
    least: float
    most: float
    below: tuple[tuple[float, float], ...]
    """The ranges of period in which it is over 10 % short."""
    above: tuple[tuple[float, float], ...]
    """Those in which it is over 30 % too high."""

    JSON_PROPERTIES = ("fits",)

    @property
    def fits(self) -> bool:
        """Whether it stays from -10 % to +30 % throughout."""
        return not self.below and not self.above

    def __str__(self) -> str:
        sides = (("over 10 % below", self.below), ("over 30 % above", self.above))
        spans = (
            (side, ", ".join(_range(start, end) for start, end in found))
            for side, found in sides
            if found
        )
        return " and ".join(f"{side} the site's at {where} s" for side, where in spans)


def _range(start: float, end: float) -> str:
    ends = dict.fromkeys((f"{start:.2f}", f"{end:.2f}"))
    return "-".join(ends)


@dataclass(frozen=True, eq=False)
class Target:
    """The site's spectrum (g) at the periods that matter."""

    periods: Array = field(repr=False)
    values: Array = field(repr=False)
    amax: float
    damping: float

    def ratios(self, motions: Sequence[Record]) -> Array:
        """Each record's spectrum over it."""
        found = [one.pseudo_acceleration(self.periods, self.damping) for one in motions]
        return np.asarray(np.array(found) / G / self.values)

    def peaks(self, motions: Sequence[Record]) -> Array:
        """Each record's PGA over amax."""
        return np.array([one.pga / self.amax for one in motions])

    def fit(self, motions: Sequence[Record]) -> SpectralFit:
        """For records that are already scaled."""
        mean = self.ratios(motions).mean(axis=0)

        def spans(outside: Array) -> tuple[tuple[float, float], ...]:
            runs = groupby(
                zip(self.periods.tolist(), outside, strict=True), key=lambda pair: pair[1]
            )
            found = ([period for period, _ in run] for out, run in runs if out)
            return tuple((run[0], run[-1]) for run in found)

        ends = float(self.periods[0]), float(self.periods[-1])
        return SpectralFit(
            ends, float(mean.min()), float(mean.max()), spans(mean < BAND[0]), spans(mean > BAND[1])
        )

    def scales(self, motions: Sequence[Record]) -> tuple[float, ...]:
        """Factors that bring a given set's mean into the band, or as near as they can."""
        own = own_scales(ratios := self.ratios(motions))
        return choose(ratios, self.peaks(motions), len(motions), own / LEEWAY, own * LEEWAY).scales


def target_of(
    shaking: GroundMotionParameters, ends: tuple[float, float], damping: float
) -> Target | None:
    """Between two periods. None where the code or the site gives no spectrum."""
    if shaking.horizontal is None or shaking.amax is None:
        return None
    periods = np.geomspace(*ends, POINTS)
    values = np.array([shaking.horizontal(T) for T in periods.tolist()])
    return Target(periods, values, shaking.amax, damping)


def judged_periods(case: Case) -> tuple[float, float]:
    """The code's range of periods. A case may widen it, and cannot narrow it."""
    start, end = case.records.periods
    return min(start, PERIODS[0]), max(end, PERIODS[1])


def required_target(case: Case, shaking: GroundMotionParameters, purpose: str) -> Target:
    """The site's spectrum, for a study that cannot do without it."""
    target = target_of(shaking, case.records.periods, case.site.damping)
    if target is None:
        raise InputError(
            f"{purpose} needs the site's spectrum: a code that has one, site.ground and, "
            "under NTC, site.ag, F0 and Tc_star or a hazard curve"
        )
    return target


def fit_of(
    case: Case, shaking: GroundMotionParameters, motions: Sequence[Record]
) -> tuple[SpectralFit | None, tuple[str, ...]]:
    """The fit of scaled records, if the site has a spectrum; and a warning if they fall short."""
    target = target_of(shaking, judged_periods(case), CODE_DAMPING)
    if not motions or target is None:
        return None, ()
    found = target.fit(motions)
    if found.fits or any(one.simulated for one in motions):  # which are warned of as such
        return found, ()
    return found, (f"the records' mean spectrum is {found}. `seismo select` finds a set that fits",)
