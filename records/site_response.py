"""One-dimensional, equivalent-linear site response: from a rock motion to the soil's."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Literal

import numpy as np

from records.column import Column, ColumnLayer, Curves
from records.curve_units import key_in_percent
from records.errors import RecordError
from records.measures import Array
from records.record import Record
from records.site_solver import TOLERANCE as TOLERANCE
from records.site_solver import Waves, solve
from records.units import G

if TYPE_CHECKING:
    import xarray as xr

DOUBTFUL_STRAIN, LARGE_STRAIN = 0.003, 0.01  # peak
QUIET = 0.002  # of the peak: what may be left of the ringing where it wraps round
PADDING_PERIODS, LEAST_PADDING = 30, 10.0  # of the column; s
MOST_PADDINGS = 4  # each three times the last


@dataclass(frozen=True, kw_only=True, eq=False)
class SiteResponse:
    """The soil's motion under one record. Its records run on until the column is quiet."""

    surface: Record
    amplification: float
    """The surface's PGA over the input's."""
    averaged: Record | None
    """The motion averaged by mass over the top `height`, if one was given."""
    depth: Array = field(repr=False)
    """The sub-layers' edges and middles in turn, m."""
    peak_acceleration: Array = field(repr=False)
    """At each `depth`, g."""
    peak_strain: Array = field(repr=False)
    """At each `middle`, as a fraction; so are `modulus`, which is G / G0, and `damping`."""
    modulus: Array = field(repr=False)
    damping: Array = field(repr=False)
    mismatch: float
    """The largest share by which a sub-layer's G or damping is off its curve."""
    converged: bool
    warnings: tuple[str, ...]
    curves_in_percent: bool = False
    """Whether a layer's curves seem to have their strains in percent."""

    @property
    def fit_for_design(self) -> bool:
        """False if it did not converge, strains the soil by over 1 %, or has doubtful curves."""
        in_range = bool(self.peak_strain.max() <= LARGE_STRAIN)
        return self.converged and in_range and not self.curves_in_percent

    @property
    def middle(self) -> Array:
        """The depth of each sub-layer's middle, m."""
        return self.depth[1::2]

    def mean_peak(self, height: float) -> float:
        """The peak acceleration (g) averaged over the top `height` metres."""
        _check_height(height, float(self.depth[-1]))
        z = np.append(self.depth[self.depth < height], height)
        return float(np.trapezoid(np.interp(z, self.depth, self.peak_acceleration), z)) / height

    def profiles(self) -> xr.Dataset:
        """The profiles, labelled."""
        import xarray as xr

        layered = ("peak_strain", "modulus", "damping")
        return xr.Dataset(
            {
                "peak_acceleration": ("depth", self.peak_acceleration, {"units": "g"}),
                **{name: ("middle", getattr(self, name), {"units": "1"}) for name in layered},
            },
            coords={key: (key, getattr(self, key), {"units": "m"}) for key in ("depth", "middle")},
        )


def site_response(
    motion: Record,
    column: Column,
    *,
    height: float | None = None,
    applied_as: Literal["outcrop", "within"] = "outcrop",
    strain_ratio: float = 0.65,
    max_frequency: float = 20.0,
) -> SiteResponse:
    """Send a rock motion up through the column.

    `outcrop` is a motion recorded on bare rock, and `within` one at the base of this column.
    `strain_ratio` is the effective strain over the peak one. Sub-layers are no thicker than a
    quarter wave at `max_frequency` (Hz), which filters nothing.
    """
    if motion.orientation == "vertical" or motion.pga == 0:
        raise RecordError(
            f"{motion.name or 'the record'} has no horizontal shaking. Give a horizontal component"
        )
    if applied_as not in ("outcrop", "within"):
        raise RecordError(f"applied_as is {applied_as!r}. Give 'outcrop' or 'within'")
    if not 0 < strain_ratio <= 1:
        raise RecordError(f"strain_ratio is {strain_ratio:g}. Give a fraction, such as 0.65")
    if height is not None:
        _check_height(height, column.depth)
    sublayers = column.sublayers(max_frequency)

    def record(a: Array, where: str) -> Record:
        history = (*motion.history, f"site response, {where}")
        return replace(motion, acceleration=a[:count], ground="", history=history)

    # An overflow is refused where the series are made, and a damping of zero is no fault.
    with np.errstate(all="ignore"):
        waves, count = _padded(motion, column, sublayers, applied_as, strain_ratio)
        depth = np.interp(
            np.arange(2 * len(sublayers) + 1) / 2, range(len(sublayers) + 1), waves.edges
        )
        peaks = np.array([np.abs(waves.acceleration(z)).max() for z in depth]) / G
        strains = np.array([np.abs(waves.strain(z)).max() for z in depth[1::2]])
        surface, averaged = record(waves.acceleration(0.0), "at the surface"), None
        if height is not None:
            mean = waves.mean_acceleration(height, column.stress(height))
            averaged = record(mean, f"averaged over the top {height:g} m")
    mismatch = waves.mismatch(strain_ratio * strains)
    in_percent = tuple(_percent_warnings(column))
    return SiteResponse(
        surface=surface,
        amplification=surface.pga / motion.pga,
        averaged=averaged,
        depth=depth,
        peak_acceleration=peaks,
        peak_strain=strains,
        modulus=waves.modulus,
        damping=waves.damping,
        mismatch=mismatch,
        converged=mismatch <= TOLERANCE,
        curves_in_percent=bool(in_percent),
        warnings=(
            *in_percent,
            *_doubts(motion, mismatch),
            *_strain_doubts(sublayers, depth[1::2], strains, strain_ratio),
        ),
    )


def _check_height(height: float, depth: float) -> None:
    if not 0 < height <= depth * (1 + 1e-9):
        raise RecordError(
            f"the height is {height:g} m, and the soil is {depth:g} m deep. Give a height within "
            "the column, or add the rock that it reaches as a layer"
        )


def _padded(
    motion: Record,
    column: Column,
    sublayers: list[ColumnLayer],
    applied_as: str,
    strain_ratio: float,
) -> tuple[Waves, int]:
    """The waves, with zeros enough that the ringing ends before it wraps round; and its length."""
    from scipy.fft import next_fast_len

    padding = max(PADDING_PERIODS * column.period, LEAST_PADDING)
    for _ in range(MOST_PADDINGS):
        size = 2 * next_fast_len(math.ceil((motion.npts + padding / motion.dt) / 2), real=True)
        zeros = size - motion.npts
        a = np.pad(motion.acceleration, (0, zeros))
        waves = solve(column, sublayers, a, motion.dt, applied_as, strain_ratio)
        # The last quarter is left out: hysteretic damping puts a faint forerunner there.
        surface = np.abs(waves.acceleration(0.0))[: size - zeros // 4]
        count = int(np.flatnonzero(surface >= QUIET * surface.max())[-1]) + 1
        if count <= size - zeros // 2:
            return waves, max(count, motion.npts)
        padding *= 3
    raise RecordError(
        f"the column still rings {padding / 6:.0f} s after the record ends. Give its layers some "
        "damping, or apply the record as outcrop"
    )


def _percent_warnings(column: Column) -> Iterator[str]:
    for number, layer in enumerate(column.layers, 1):
        if isinstance(layer.soil, Curves) and (key := key_in_percent(layer.soil)):
            yield (
                f"layer {number} of the column seems to have its {key} in percent: read as "
                "fractions, its curves change too little up to a strain of 1 %. If so, divide "
                "each strain by 100"
            )


def _doubts(motion: Record, mismatch: float) -> Iterator[str]:
    if mismatch > TOLERANCE:
        yield (
            f"the site response did not converge: a layer's stiffness or damping is still "
            f"{100 * mismatch:.2g} % off its curve"
        )
    if motion.ground.upper()[:1] in ("B", "C", "D", "E"):
        yield (
            f"it was recorded on ground {motion.ground}, not on rock, so it already holds some "
            "soil's amplification"
        )


def _strain_doubts(
    sublayers: list[ColumnLayer], middle: Array, strains: Array, strain_ratio: float
) -> Iterator[str]:
    worst = int(strains.argmax())
    reached = f"the peak shear strain is {100 * strains[worst]:.2g} % at {middle[worst]:.3g} m"
    if strains[worst] > LARGE_STRAIN:
        yield (
            f"{reached}. Above {100 * LARGE_STRAIN:g} % the equivalent-linear method does not "
            "hold: use a nonlinear analysis"
        )
    elif strains[worst] > DOUBTFUL_STRAIN:
        yield (
            f"{reached}. Above {100 * DOUBTFUL_STRAIN:g} % the equivalent-linear method is "
            "doubtful, and may damp short periods too much"
        )
    for layer, z, strain in zip(sublayers, middle, strain_ratio * strains, strict=True):
        soil = layer.soil
        if isinstance(soil, Curves) and strain > min(soil.strain[-1], soil.damping_strains[-1]):
            yield (
                f"the effective strain at {z:.3g} m, {100 * strain:.2g} %, is beyond the layer's "
                "curves, so their last values are used. Extend them"
            )
            return
