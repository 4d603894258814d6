"""The response and Fourier spectra of records, as labelled arrays."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from records.errors import RecordError
from records.measures import Array
from records.messages import Message
from records.record import Record, as_record_list
from records.spectral_measures import fourier_amplitudes, spectral_accelerations
from records.units import G

if TYPE_CHECKING:
    import xarray as xr

DEFAULT_PERIODS: Array = np.append(0.0, np.geomspace(0.01, 10, 121))  # s
SHORTEST_PERIOD, LONGEST_PERIOD = 0.001, 30.0  # s
MOST_PERIODS = 5000


def response_spectrum(
    motions: Record | Iterable[Record], periods: ArrayLike | None = None, damping: float = 0.05
) -> xr.Dataset:
    """Return the elastic response spectra of one or more records.

    Parameters
    ----------
    motions : Record or iterable of Record
        The records.
    periods : array_like, optional
        Up to 5000 periods, s: each 0, or from 0.001 to 30. The default is 0, and 121 periods from
        0.01 to 10 s that are evenly spaced on a logarithmic scale.
    damping : float, default 0.05
        The damping ratio, as a fraction from 0 to below 1.

    Returns
    -------
    xarray.Dataset
        By `record` and `period`: `pseudo`, the pseudo-acceleration (g); `absolute`, the absolute
        acceleration (g); and `displacement`, the relative displacement (m).

    Raises
    ------
    RecordError
        If there is no record, or if a period or the damping is out of range.

    Notes
    -----
    The oscillator obeys u'' + 2 xi w u' + w^2 u = -a(t), with w = 2 pi / T. Then SD = max |u|,
    PSA = w^2 SD, and the absolute acceleration is max |u'' + a|. The spectra of the codes are
    pseudo-accelerations.

    The solution is exact for an acceleration that is linear between samples. The time step is
    divided to give at least 24 steps per period. The free vibration after the record is included.

    References
    ----------
    Nigam & Jennings (1969).

    Examples
    --------
    A sudden, constant acceleration gives an undamped oscillator twice the static response.

    >>> step = Record([0.2 * G] * 101, dt=0.01)
    >>> response_spectrum(step, [0.0, 0.5], damping=0)["pseudo"].values.round(3).tolist()
    [[0.2, 0.4]]
    """
    import xarray as xr

    T = _validated_periods(periods)
    if not 0 <= damping < 1:
        raise RecordError(
            Message(
                "spectrum_damping_not_fraction",
                "damping is {damping:g}. Give it as a fraction: 0.05 is 5 %",
                damping=damping,
            )
        )
    records = as_record_list(motions)
    spectra = np.array(
        [
            spectral_accelerations(record.acceleration, record.dt, T, float(damping))
            for record in records
        ]
    )
    pseudo, absolute = spectra[:, 0], spectra[:, 1]
    dims = ("record", "period")
    return xr.Dataset(
        {
            "pseudo": (dims, pseudo / G, {"units": "g"}),
            "absolute": (dims, absolute / G, {"units": "g"}),
            "displacement": (dims, pseudo * (T / (2 * math.pi)) ** 2, {"units": "m"}),
        },
        coords={
            "record": [record.name for record in records],
            "period": ("period", T, {"units": "s"}),
        },
        attrs={"damping": damping},
    )


def _validated_periods(periods: ArrayLike | None) -> Array:
    if periods is None:
        return DEFAULT_PERIODS
    try:
        T = np.array(periods, dtype=np.float64, ndmin=1)
    except (TypeError, ValueError):
        T = np.empty(0)
    in_range = (T == 0) | ((T >= SHORTEST_PERIOD) & (T <= LONGEST_PERIOD))
    if T.ndim != 1 or not 0 < T.size <= MOST_PERIODS or not in_range.all():
        raise RecordError(
            Message(
                "spectrum_periods_invalid",
                "give up to {limit} periods, each 0 or from {shortest:g} to {longest:g} s",
                limit=MOST_PERIODS,
                shortest=SHORTEST_PERIOD,
                longest=LONGEST_PERIOD,
            )
        )
    return T


def fourier_spectrum(motion: Record) -> xr.DataArray:
    """Return the Fourier amplitude spectrum of a record's acceleration.

    Parameters
    ----------
    motion : Record
        The record.

    Returns
    -------
    xarray.DataArray
        The amplitude (m/s) by `frequency` (Hz), from zero to the Nyquist frequency.

    Notes
    -----
    C(f) = |FFT(a)| dt, with no taper and no smoothing. A record shorter than 20 s is padded with
    zeros, so that the frequencies are at most 0.05 Hz apart.

    Examples
    --------
    >>> time = np.arange(2000) * 0.01
    >>> amplitude = fourier_spectrum(Record(np.sin(2 * np.pi * 2.0 * time), dt=0.01))
    >>> amplitude.idxmax().item(), round(amplitude.max().item(), 3)
    (2.0, 10.0)
    """
    import xarray as xr

    f, amplitude = fourier_amplitudes(motion.acceleration, motion.dt)
    coords = {"frequency": ("frequency", f, {"units": "Hz"})}
    return xr.DataArray(amplitude, coords, ("frequency",), "amplitude", {"units": "m/s"})
