"""Intensity measures of an acceleration `a` (m/s2) sampled every `dt` (s)."""

import math

import numpy as np
from numpy.typing import NDArray

from records.errors import RecordError
from records.messages import Message
from records.units import G

Array = NDArray[np.float64]


def integral(values: Array, dt: float) -> Array:
    """Return the running integral from zero, by the trapezoid rule."""
    # SciPy's cumulative_trapezoid is not used, because its import takes longer than a whole check.
    return np.concatenate(([0.0], np.cumsum(values[1:] + values[:-1]) * (dt / 2)))


def arias(a: Array, dt: float) -> float:
    """Return the Arias (1970) intensity, m/s: Ia = pi / (2 g) * integral of a^2 dt."""
    return math.pi / (2 * G) * float(integral(a**2, dt)[-1])


def displacement(a: Array, dt: float) -> Array:
    """Return the displacement from rest, m.

    The trapezoid rule is applied twice, and (a - a[0]) dt^2 / 12 is subtracted. This makes the
    result exact for an acceleration that is linear between samples.
    """
    return np.asarray(integral(integral(a, dt), dt) - (a - a[0]) * (dt**2 / 12))


def husid(a: Array, dt: float) -> Array:
    """Return the fraction of the Arias intensity that is reached at each sample."""
    energy = integral(a**2, dt)
    if energy[-1] == 0:
        raise RecordError(
            Message("record_has_no_duration", "every sample is zero, so the record has no duration")
        )
    return energy / float(energy[-1])


def arias_times(a: Array, dt: float, fractions: tuple[float, float]) -> Array:
    """Return the times (s) at which two fractions of the Arias intensity are reached."""
    return np.asarray(np.interp(fractions, husid(a, dt), np.arange(a.size) * dt))


def strong_phase(a: Array, dt: float) -> tuple[float, float]:
    """Return the times (s) at which 5 % and 95 % of the Arias intensity are reached."""
    start, end = arias_times(a, dt, (0.05, 0.95))
    return float(start), float(end)


def destructiveness(a: Array, dt: float) -> float:
    """Return the destructiveness potential (Araya & Saragoni 1984), in 1e-4 g s^3: PD = Ia / nu0^2.

    Ia is in g s. nu0, the zero crossings per second, is counted between 5 % and 95 % of the
    Arias intensity, so that quiet padding changes nothing. With no crossing PD is infinite.
    """
    start, end = strong_phase(a, dt)
    signs = np.sign(a[round(start / dt) : round(end / dt) + 1])
    crossings = int(np.count_nonzero(np.diff(signs[signs != 0])))
    if crossings == 0:
        return math.inf
    nu0 = crossings / (end - start)
    return 1e4 * arias(a, dt) / G / nu0**2
