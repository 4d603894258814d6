"""Displacement against kc / amax: each record's curve, a fitted law, and resampling."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from records.measures import Array
from seismo.action.calibration import LOWEST_KC_RATIO, DisplacementCurve
from seismo.action.displacement import statistic_across_records
from seismo.action.record_set import RecordSet

if TYPE_CHECKING:
    import xarray as xr

RATIOS: Array = np.linspace(LOWEST_KC_RATIO, 1, round(1 / LOWEST_KC_RATIO)).round(9)
FITTED_RANGE = (0.1, 0.8)  # kc / amax: outside it, ln d is far from straight
CONFIDENCE = 0.9
RESAMPLES, SEED = 2000, 1
_NOT_IN_JSON = {"json": False}


@dataclass(frozen=True)
class Fit:
    """The law d = B exp(-A kc / amax), B in m, by least squares on ln d of the design curve."""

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
    amax: float = field(metadata=_NOT_IN_JSON)
    statistic: str | float | None = field(metadata=_NOT_IN_JSON)

    def dataset(self) -> xr.Dataset:
        """Return the curves as a Dataset along `ratio`."""
        import xarray as xr

        metres = {"units": "m"}
        by_record = np.reshape(
            [curve.displacement for curve in self.records], (-1, self.ratio.size)
        )
        lines = {key: getattr(self, key) for key in ("design", "mean", "p16", "p84")}
        return xr.Dataset(
            {
                **{key: ("ratio", line, metres) for key, line in lines.items() if line is not None},
                "displacement": (("record", "ratio"), by_record, metres),
            },
            coords={
                "ratio": ("ratio", self.ratio, {"units": "1"}),
                "kc": ("ratio", self.amax * self.ratio, {"units": "g"}),
                "record": [curve.name for curve in self.records],
            },
        )

    def fit(self) -> Fit | None:
        """Return the exponential law, or None if the block slides at fewer than three ratios."""
        low, high = FITTED_RANGE
        is_fitted = (low - 1e-9 <= self.ratio) & (self.ratio <= high + 1e-9) & (self.design > 0)
        if is_fitted.sum() < 3:
            return None
        ratio, log_d = self.ratio[is_fitted], np.log(self.design[is_fitted])
        slope, intercept = np.polyfit(ratio, log_d, 1)
        misfit = np.exp(np.abs(log_d - intercept - slope * ratio).max())
        return Fit(
            A=-float(slope),
            B=float(np.exp(intercept)),
            ratios=(float(ratio[0]), float(ratio[-1])),
            misfit=float(misfit),
        )

    def interval(self, allowable: float) -> tuple[float, float] | None:
        """Return the bootstrap interval of the kh that gives the `allowable` displacement, in m.

        It holds the middle `CONFIDENCE` of kh, over sets of as many records drawn with
        replacement. It is None with fewer than two records.
        """
        count, statistic = len(self.records), self.statistic
        if statistic is None or count < 2:
            return None
        curves = np.array([curve.displacement for curve in self.records])
        drawn = np.random.default_rng(SEED).integers(count, size=(count, RESAMPLES))

        def displacement(ratio_index: NDArray[np.int_]) -> Array:
            return statistic_across_records(curves[drawn, ratio_index], statistic)

        low, high = np.zeros(RESAMPLES, dtype=int), np.full(RESAMPLES, self.ratio.size - 1)
        while (high - low).max() > 1:  # every set's curve falls, so all are bisected together
            middle = (low + high) // 2
            exceeds = displacement(middle) > allowable
            low, high = np.where(exceeds, middle, low), np.where(exceeds, high, middle)
        # Interpolate linearly between the two ratios that enclose the allowable displacement.
        excess, drop = displacement(low) - allowable, displacement(low) - displacement(high)
        where_flat = np.where(excess > 0, 1.0, 0.0)
        fraction = np.clip(np.divide(excess, drop, out=where_flat, where=drop > 0), 0, 1)
        ratios = self.ratio[low] + fraction * (self.ratio[high] - self.ratio[low])
        lower, upper = self.amax * np.quantile(ratios, [(1 - CONFIDENCE) / 2, (1 + CONFIDENCE) / 2])
        return float(lower), float(upper)


def sweep(
    record_set: RecordSet,
    amax: float,
    statistic: str | float | None,
    design_curve: DisplacementCurve,
) -> Sweep:
    """Slide every record at every ratio kc / amax. With no `statistic`, follow `design_curve`."""
    if statistic is None:
        design = np.array([design_curve(amax * ratio) for ratio in RATIOS])
        return Sweep(RATIOS, design, None, None, None, (), amax, None)
    by_record = record_set.each(amax * RATIOS)
    rows = zip(record_set.motions, record_set.scales, by_record, strict=True)
    records = tuple(RecordCurve(motion.name, scale, row) for motion, scale, row in rows)
    return Sweep(
        ratio=RATIOS,
        design=statistic_across_records(by_record, statistic),
        mean=statistic_across_records(by_record, "mean"),
        p16=statistic_across_records(by_record, 16.0),
        p84=statistic_across_records(by_record, 84.0),
        records=records,
        amax=amax,
        statistic=statistic,
    )
