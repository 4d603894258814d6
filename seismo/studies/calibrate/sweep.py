"""Displacement against kc / amax: each record's curve, a fitted law, and resampling."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from records.measures import Array
from seismo.action.calibration import LOWEST, Curve
from seismo.action.displacement import across
from seismo.action.record_set import RecordSet

if TYPE_CHECKING:
    import xarray as xr

RATIOS: Array = np.linspace(LOWEST, 1, round(1 / LOWEST)).round(9)
FITTED = (0.1, 0.8)  # kc / amax: outside it, ln d is far from straight
CONFIDENCE = 0.9
RESAMPLES, SEED = 2000, 1
_HIDDEN = {"json": False}


@dataclass(frozen=True)
class Fit:
    """d = B exp(-A kc / amax), with B in m, by least squares on ln d of the design curve."""

    A: float
    B: float
    ratios: tuple[float, float]
    """The range of kc / amax that it was fitted on."""
    misfit: float
    """The largest factor by which it misses the curve in that range."""


@dataclass(frozen=True)
class RecordCurve:
    """One scaled record's displacement (m), the larger of its two polarities."""

    name: str
    scale: float
    displacement: Array


@dataclass(frozen=True, eq=False)
class Sweep:
    """Displacements (m) along `ratio`. The three statistics are None where there is no record."""

    ratio: Array
    design: Array
    mean: Array | None
    p16: Array | None
    p84: Array | None
    records: tuple[RecordCurve, ...]
    amax: float = field(metadata=_HIDDEN)
    statistic: str | float | None = field(metadata=_HIDDEN)

    def dataset(self) -> xr.Dataset:
        """The same, labelled."""
        import xarray as xr

        metres = {"units": "m"}
        each = np.reshape([one.displacement for one in self.records], (-1, self.ratio.size))
        lines = {key: getattr(self, key) for key in ("design", "mean", "p16", "p84")}
        return xr.Dataset(
            {
                **{key: ("ratio", d, metres) for key, d in lines.items() if d is not None},
                "displacement": (("record", "ratio"), each, metres),
            },
            coords={
                "ratio": ("ratio", self.ratio, {"units": "1"}),
                "kc": ("ratio", self.amax * self.ratio, {"units": "g"}),
                "record": [one.name for one in self.records],
            },
        )

    def fit(self) -> Fit | None:
        """None where too little slides for a line to be drawn."""
        within = (
            (FITTED[0] - 1e-9 <= self.ratio) & (self.ratio <= FITTED[1] + 1e-9) & (self.design > 0)
        )
        if within.sum() < 3:
            return None
        x, y = self.ratio[within], np.log(self.design[within])
        slope, intercept = np.polyfit(x, y, 1)
        misfit = np.exp(np.abs(y - intercept - slope * x).max())
        return Fit(
            -float(slope), float(np.exp(intercept)), (float(x[0]), float(x[-1])), float(misfit)
        )

    def interval(self, allowable: float) -> tuple[float, float] | None:
        """The middle `CONFIDENCE` of kh, over sets of as many records drawn with replacement."""
        if self.statistic is None or (count := len(self.records)) < 2:
            return None
        curves, statistic = np.array([one.displacement for one in self.records]), self.statistic
        drawn = np.random.default_rng(SEED).integers(count, size=(count, RESAMPLES))

        def at(index: NDArray[np.int_]) -> Array:
            return across(curves[drawn, index], statistic)

        low, high = np.zeros(RESAMPLES, dtype=int), np.full(RESAMPLES, self.ratio.size - 1)
        while (high - low).max() > 1:  # every set's curve falls, so all are bisected together
            middle = (low + high) // 2
            beyond = at(middle) > allowable
            low, high = np.where(beyond, middle, low), np.where(beyond, high, middle)
        above, drop = at(low) - allowable, at(low) - at(high)
        share = np.clip(np.divide(above, drop, out=(above > 0) * 1.0, where=drop > 0), 0, 1)
        ratios = self.ratio[low] + share * (self.ratio[high] - self.ratio[low])
        first, last = self.amax * np.quantile(ratios, [(1 - CONFIDENCE) / 2, (1 + CONFIDENCE) / 2])
        return float(first), float(last)


def sweep(suite: RecordSet, amax: float, statistic: str | float | None, design: Curve) -> Sweep:
    """Slide every record at every ratio; with none, follow `design`."""
    if statistic is None:
        line = np.array([design(amax * ratio) for ratio in RATIOS])
        return Sweep(RATIOS, line, None, None, None, (), amax, None)
    each = suite.each(amax * RATIOS)
    rows = zip(suite.motions, suite.scales, each, strict=True)
    records = tuple(RecordCurve(motion.name, scale, row) for motion, scale, row in rows)
    line, mean, p16, p84 = (across(each, one) for one in (statistic, "mean", 16.0, 84.0))
    return Sweep(RATIOS, line, mean, p16, p84, records, amax, statistic)
