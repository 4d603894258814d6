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
from records.messages import Message, phrase
from records.record import Record
from records.site_solver import TOLERANCE as TOLERANCE
from records.site_solver import Waves, solve
from records.units import G

if TYPE_CHECKING:
    import xarray as xr

DOUBTFUL_STRAIN, LARGE_STRAIN = 0.003, 0.01  # peak shear strains, as fractions
# The FFT is periodic, so free vibration that outlasts the padding wraps round to the start.
RESIDUAL_VIBRATION = 0.002  # the fraction of the peak below which the vibration has ended
PADDING_PERIODS = 30  # natural periods of the column
SHORTEST_PADDING = 10.0  # s
MOST_PADDINGS = 4  # attempts, each with three times the padding of the one before


@dataclass(frozen=True, kw_only=True, eq=False)
class SiteResponse:
    """The soil's motion under one record. Its records go on until the column is at rest."""

    surface: Record
    amplification: float
    """The surface's PGA over the input's."""
    averaged: Record | None
    """The motion averaged by mass over the top `height`, if one was given."""
    depth: Array = field(repr=False)
    """The depths of the sub-layers' boundaries and middles, alternately, m."""
    peak_acceleration: Array = field(repr=False)
    """The peak acceleration at each `depth`, g."""
    peak_strain: Array = field(repr=False)
    """The peak shear strain at each `middle`, as a fraction."""
    modulus: Array = field(repr=False)
    """G / G0 at each `middle`."""
    damping: Array = field(repr=False)
    """The damping ratio at each `middle`, as a fraction."""
    mismatch: float
    """The largest relative difference between a sub-layer's G or damping and its curve."""
    converged: bool
    warnings: tuple[str, ...]
    curves_in_percent: bool = False
    """True if a layer's curves seem to have their strains in percent."""

    @property
    def fit_for_design(self) -> bool:
        """Return False for no convergence, a strain above 1 %, or curves that seem in percent."""
        in_range = bool(self.peak_strain.max() <= LARGE_STRAIN)
        return self.converged and in_range and not self.curves_in_percent

    @property
    def middle(self) -> Array:
        """Return the depth of each sub-layer's middle, m."""
        return self.depth[1::2]

    def mean_peak(self, height: float) -> float:
        """Return the peak acceleration (g) averaged over the top `height` metres."""
        _check_height(height, float(self.depth[-1]))
        z = np.append(self.depth[self.depth < height], height)
        return float(np.trapezoid(np.interp(z, self.depth, self.peak_acceleration), z)) / height

    def profiles(self) -> xr.Dataset:
        """Return the peak acceleration by `depth`, and strain, G / G0 and damping by `middle`."""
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
    """Propagate a rock motion up through a soil column, by the equivalent-linear method.

    Parameters
    ----------
    motion : Record
        A horizontal motion on rock.
    column : Column
        The soil layers and the bedrock.
    height : float, optional
        The depth, m, over which the motion is also averaged: above zero, and within the column.
    applied_as : {"outcrop", "within"}, default "outcrop"
        "outcrop" is a motion recorded on bare rock, and "within" one at the base of this column.
    strain_ratio : float, default 0.65
        The effective strain over the peak strain: above 0, and at most 1.
    max_frequency : float, default 20
        Sub-layers are no thicker than a quarter wavelength at this frequency, Hz. It does not
        filter the motion.

    Returns
    -------
    SiteResponse
        The surface motion, the averaged motion, the profiles with depth, and the warnings.

    Raises
    ------
    RecordError
        If an argument is out of range, if the column cannot be solved, or if the `site` extra is
        not installed.

    Notes
    -----
    pystrata solves the linear column in the frequency domain. Each sub-layer's G and damping are
    then read from its curves at the effective strain, and the column is solved again. It has
    converged when they are all within 1 % of their curves.
    """
    if motion.orientation == "vertical" or motion.pga == 0:
        raise RecordError(
            Message(
                "site_response_needs_horizontal",
                "{name} has no horizontal shaking. Give a horizontal component",
                name=motion.name or phrase("the record"),
            )
        )
    if applied_as not in ("outcrop", "within"):
        raise RecordError(
            Message(
                "site_response_applied_as_unknown",
                "applied_as is {value}. Give 'outcrop' or 'within'",
                value=repr(applied_as),
            )
        )
    if not 0 < strain_ratio <= 1:
        raise RecordError(
            Message(
                "site_response_strain_ratio_invalid",
                "strain_ratio is {ratio:g}. Give a fraction, such as 0.65",
                ratio=strain_ratio,
            )
        )
    if height is not None:
        _check_height(height, column.depth)
    sublayers = column.sublayers(max_frequency)

    def soil_motion(a: Array, step: str) -> Record:
        return replace(motion, acceleration=a[:count], ground="", history=(*motion.history, step))

    # `Waves` refuses an overflow itself, and a damping of zero is valid: NumPy need not warn.
    with np.errstate(all="ignore"):
        waves, count = _solve_with_padding(motion, column, sublayers, applied_as, strain_ratio)
        depth = np.interp(
            np.arange(2 * len(sublayers) + 1) / 2, range(len(sublayers) + 1), waves.edges
        )
        peaks = np.array([np.abs(waves.acceleration(z)).max() for z in depth]) / G
        strains = np.array([np.abs(waves.strain(z)).max() for z in depth[1::2]])
        surface = soil_motion(waves.acceleration(0.0), phrase("site response, at the surface"))
        averaged = None
        if height is not None:
            mean = waves.mean_acceleration(height, column.stress(height))
            step = phrase("site response, averaged over the top {height:g} m", height=height)
            averaged = soil_motion(mean, step)
    mismatch = waves.mismatch(strain_ratio * strains)
    percent_warnings = tuple(_percent_warnings(column))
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
        curves_in_percent=bool(percent_warnings),
        warnings=(
            *percent_warnings,
            *_convergence_and_input_warnings(motion, mismatch),
            *_strain_warnings(sublayers, depth[1::2], strains, strain_ratio),
        ),
    )


def _check_height(height: float, depth: float) -> None:
    if not 0 < height <= depth * (1 + 1e-9):
        raise RecordError(
            Message(
                "site_response_height_outside_column",
                "the height is {height:g} m, and the soil is {depth:g} m deep. Give a height "
                "within the column, or add the rock that it reaches as a layer",
                height=height,
                depth=depth,
            )
        )


def _solve_with_padding(
    motion: Record,
    column: Column,
    sublayers: list[ColumnLayer],
    applied_as: str,
    strain_ratio: float,
) -> tuple[Waves, int]:
    """Solve the column, with enough zeros after the record for the free vibration to end.

    Return the waves, and the number of samples until the surface is at rest.
    """
    from scipy.fft import next_fast_len

    padding = max(PADDING_PERIODS * column.period, SHORTEST_PADDING)
    for _ in range(MOST_PADDINGS):
        size = 2 * next_fast_len(math.ceil((motion.npts + padding / motion.dt) / 2), real=True)
        zeros = size - motion.npts
        a = np.pad(motion.acceleration, (0, zeros))
        waves = solve(column, sublayers, a, motion.dt, applied_as, strain_ratio)
        # The last quarter of the zeros is ignored. Hysteretic damping is not causal, and puts a
        # faint precursor of the motion there.
        surface = np.abs(waves.acceleration(0.0))[: size - zeros // 4]
        count = int(np.flatnonzero(surface >= RESIDUAL_VIBRATION * surface.max())[-1]) + 1
        if count <= size - zeros // 2:
            return waves, max(count, motion.npts)
        padding *= 3
    raise RecordError(
        Message(
            "site_response_does_not_decay",
            "the column still vibrates {seconds:.0f} s after the record ends. Give its layers some "
            "damping, or apply the record as outcrop",
            seconds=padding / 6,
        )
    )


def _percent_warnings(column: Column) -> Iterator[str]:
    """Warn of each layer whose curves seem to have their strains in percent."""
    for number, layer in enumerate(column.layers, 1):
        if not isinstance(layer.soil, Curves):
            continue
        key = key_in_percent(layer.soil)
        if key is not None:
            yield Message(
                "soil_curves_in_percent",
                "layer {layer} of the column seems to have its {key} in percent: read as "
                "fractions, its curves change too little up to a strain of 1 %. If so, divide "
                "each strain by 100",
                layer=number,
                key=key,
            )


def _convergence_and_input_warnings(motion: Record, mismatch: float) -> Iterator[str]:
    if mismatch > TOLERANCE:
        yield Message(
            "site_response_not_converged",
            "the site response did not converge: a layer's stiffness or damping still differs "
            "from its curve by {percent:.2g} %",
            percent=100 * mismatch,
        )
    if motion.ground.upper()[:1] in ("B", "C", "D", "E"):
        yield Message(
            "site_response_input_not_on_rock",
            "it was recorded on ground {ground}, not on rock, so it already includes soil "
            "amplification",
            ground=motion.ground,
        )


def _strain_warnings(
    sublayers: list[ColumnLayer], middles: Array, peak_strains: Array, strain_ratio: float
) -> Iterator[str]:
    """Warn of strains that are too large for the method, or beyond a layer's curves."""
    largest = int(peak_strains.argmax())
    peak_strain, peak_depth = peak_strains[largest], middles[largest]
    if peak_strain > LARGE_STRAIN:
        yield Message(
            "site_response_strain_too_large",
            "the peak shear strain is {percent:.2g} % at {depth:.3g} m. Above {limit:g} % the "
            "equivalent-linear method does not hold: use a nonlinear analysis",
            percent=100 * peak_strain,
            depth=peak_depth,
            limit=100 * LARGE_STRAIN,
        )
    elif peak_strain > DOUBTFUL_STRAIN:
        yield Message(
            "site_response_strain_large",
            "the peak shear strain is {percent:.2g} % at {depth:.3g} m. Above {limit:g} % the "
            "equivalent-linear method is doubtful, and may damp short periods too much",
            percent=100 * peak_strain,
            depth=peak_depth,
            limit=100 * DOUBTFUL_STRAIN,
        )
    for layer, depth, strain in zip(sublayers, middles, strain_ratio * peak_strains, strict=True):
        soil = layer.soil
        if isinstance(soil, Curves) and strain > min(soil.strain[-1], soil.damping_strains[-1]):
            yield Message(
                "site_response_strain_beyond_curves",
                "the effective strain at {depth:.3g} m, {percent:.2g} %, is beyond the layer's "
                "curves, so their last values are used. Extend them",
                depth=depth,
                percent=100 * strain,
            )
            return
