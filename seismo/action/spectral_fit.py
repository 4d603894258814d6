"""How a set's mean spectrum compares with the site's."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import groupby

import numpy as np

from records import G, Record
from records.measures import Array
from records.selection import BAND, best_fit_scales, choose
from seismo.case.model import Case
from seismo.case.records import PERIODS
from seismo.codes.base import GroundMotionParameters
from seismo.errors import InputError
from seismo.messages import Message, joined, listed_with_and, phrase

POINTS = 100  # over the range, evenly on a logarithmic axis
CODE_DAMPING = 0.05
SCALE_LEEWAY = 1.5  # the ratio by which a record's factor may differ from that which fits it best


@dataclass(frozen=True)
class SpectralFit:
    """The mean pseudo-acceleration over the site's elastic spectrum: 1 is a perfect match."""

    periods: tuple[float, float]
    least: float
    most: float
    below: tuple[tuple[float, float], ...]
    """The ranges of period in which it is over 10 % short."""
    above: tuple[tuple[float, float], ...]
    """The ranges in which it is over 30 % too high."""

    JSON_PROPERTIES = ("fits",)

    @property
    def fits(self) -> bool:
        """Whether it stays from -10 % to +30 % throughout."""
        return not self.below and not self.above

    @property
    def description(self) -> Message:
        """Where the mean spectrum does not fit. It completes "the mean spectrum is ..."."""
        sides = []
        if self.below:
            sides.append(phrase("over 10 % below the site's {where}", where=_where(self.below)))
        if self.above:
            sides.append(phrase("over 30 % above the site's {where}", where=_where(self.above)))
        if len(sides) == 2:
            return phrase("{below}, and {above}", below=sides[0], above=sides[1])
        return joined(sides)

    def __str__(self) -> str:
        return self.description


def _where(period_ranges: tuple[tuple[float, float], ...]) -> Message:
    """Return a text such as "at 0.17 s and from 0.31 to 0.67 s"."""
    texts = []
    for start, end in period_ranges:
        if round(start, 2) == round(end, 2):
            texts.append(phrase("at {period:.2f} s", period=start))
        else:
            texts.append(phrase("from {start:.2f} to {end:.2f} s", start=start, end=end))
    return listed_with_and(texts)


@dataclass(frozen=True, eq=False)
class Target:
    """The site's spectrum (g) at the periods that matter."""

    periods: Array = field(repr=False)
    values: Array = field(repr=False)
    amax: float
    damping: float

    def ratios(self, motions: Sequence[Record]) -> Array:
        """Return each record's spectrum divided by this one."""
        spectra = [motion.pseudo_acceleration(self.periods, self.damping) for motion in motions]
        return np.asarray(np.array(spectra) / G / self.values)

    def peaks(self, motions: Sequence[Record]) -> Array:
        """Return each record's PGA divided by amax."""
        return np.array([motion.pga / self.amax for motion in motions])

    def fit(self, motions: Sequence[Record]) -> SpectralFit:
        """Return the fit of records that are already scaled."""
        mean = self.ratios(motions).mean(axis=0)
        return SpectralFit(
            periods=(float(self.periods[0]), float(self.periods[-1])),
            least=float(mean.min()),
            most=float(mean.max()),
            below=self._period_ranges(mean < BAND[0]),
            above=self._period_ranges(mean > BAND[1]),
        )

    def _period_ranges(self, is_outside: Array) -> tuple[tuple[float, float], ...]:
        """Return the first and the last period of each stretch where `is_outside` holds."""
        ranges = []
        points = zip(self.periods.tolist(), is_outside, strict=True)
        for stretch_is_outside, stretch in groupby(points, key=lambda point: point[1]):
            if stretch_is_outside:
                periods = [period for period, _ in stretch]
                ranges.append((periods[0], periods[-1]))
        return tuple(ranges)

    def scales(self, motions: Sequence[Record]) -> tuple[float, ...]:
        """Return factors that bring a given set's mean into the band, or as near as they can."""
        ratios = self.ratios(motions)
        best_scales = best_fit_scales(ratios)
        least, largest = best_scales / SCALE_LEEWAY, best_scales * SCALE_LEEWAY
        return choose(ratios, self.peaks(motions), len(motions), least, largest).scales


def target_of(
    site_motion: GroundMotionParameters, ends: tuple[float, float], damping: float
) -> Target | None:
    """Return the site's spectrum between two periods (s), or None if it has none."""
    if site_motion.horizontal is None or site_motion.amax is None:
        return None
    periods = np.geomspace(*ends, POINTS)
    values = np.array([site_motion.horizontal(T) for T in periods.tolist()])
    return Target(periods, values, site_motion.amax, damping)


def fit_period_range(case: Case) -> tuple[float, float]:
    """Return the code's range of periods (s). A case may widen it, and cannot narrow it."""
    start, end = case.records.periods
    return min(start, PERIODS[0]), max(end, PERIODS[1])


def required_target(case: Case, site_motion: GroundMotionParameters, purpose: str) -> Target:
    """Return the site's spectrum, or raise `InputError` to say that `purpose` needs it."""
    target = target_of(site_motion, case.records.periods, case.site.damping)
    if target is None:
        raise InputError(
            Message(
                "purpose_needs_site_spectrum",
                "{purpose} needs the site's spectrum: a code that has one, site.ground and, "
                "under NTC, site.ag, F0 and Tc_star or a hazard curve",
                purpose=purpose,
            )
        )
    return target


def fit_of(
    case: Case, site_motion: GroundMotionParameters, motions: Sequence[Record]
) -> tuple[SpectralFit | None, tuple[str, ...]]:
    """Return the fit of scaled records, if the site has a spectrum; and a warning if it is poor."""
    target = target_of(site_motion, fit_period_range(case), CODE_DAMPING)
    if not motions or target is None:
        return None, ()
    fit = target.fit(motions)
    if fit.fits or any(motion.simulated for motion in motions):  # those have their own warning
        return fit, ()
    warning = Message(
        "mean_spectrum_does_not_fit",
        "the records' mean spectrum is {misfit}. `seismo select` finds a set that fits",
        misfit=fit.description,
    )
    return fit, (warning,)
