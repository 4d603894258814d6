"""The spectra of an acceleration `a` (m/s2) sampled every `dt` (s), and the measures from them.

These functions work on arrays. `records.spectra` gives the labelled spectra of a `Record`.
"""

import math

import numpy as np

from records.errors import RecordError
from records.measures import Array
from records.messages import Message

STEPS_PER_PERIOD = 24  # with these, a peak is missed by less than 1 %
HOUSNER_PERIODS: Array = np.linspace(0.1, 2.5, 121)  # s
HOUSNER_DAMPING = 0.05
MEAN_PERIOD_BAND = (0.25, 20.0)  # Hz
LARGEST_FREQUENCY_STEP = 0.05  # Hz: Rathje's limit on the spacing, for a stable mean period


def spectral_accelerations(
    a: Array, dt: float, periods: Array, damping: float
) -> tuple[Array, Array]:
    """Return the pseudo-acceleration and the absolute acceleration (m/s2) at each period (s).

    PSA = w^2 SD, with w = 2 pi / T and SD the peak relative displacement (Nigam & Jennings 1969).
    At a period of zero, both are the PGA. `damping` is a fraction. The arguments are not checked.
    """
    from records.oscillator import peak_responses

    pseudo, absolute = np.full((2, periods.size), np.abs(a).max())
    # Each time step is cut into a power of two of sub-steps. Periods with the same number of
    # sub-steps are solved together.
    needed = STEPS_PER_PERIOD * dt / np.where(periods > 0, periods, np.inf)
    substeps = np.where(periods > 0, 2 ** np.ceil(np.log2(np.maximum(needed, 1))), 0).astype(int)
    for count in np.unique(substeps[substeps > 0]):
        group = substeps == count
        w = 2 * math.pi / periods[group]
        displacement, absolute[group] = peak_responses(np.array(a), dt, w, damping, int(count))
        pseudo[group] = w**2 * displacement
    return pseudo, absolute


def fourier_amplitudes(a: Array, dt: float) -> tuple[Array, Array]:
    """Return the frequencies (Hz) and the Fourier amplitudes, |FFT(a)| dt (m/s).

    A short record is padded with zeros, so that the frequencies are at most 0.05 Hz apart.
    """
    count = max(a.size, math.ceil(1 / (LARGEST_FREQUENCY_STEP * max(dt, 1e-5))))
    return np.fft.rfftfreq(count, dt).astype(np.float64), np.abs(np.fft.rfft(a, count)) * dt


def mean_period(a: Array, dt: float) -> float:
    """Return the mean period, s (Rathje, Abrahamson & Bray 1998).

    Tm = sum(C^2 / f) / sum(C^2), over the Fourier amplitudes C from f = 0.25 to 20 Hz.
    """
    f, amplitude = fourier_amplitudes(a, dt)
    band = (f >= MEAN_PERIOD_BAND[0]) & (f <= MEAN_PERIOD_BAND[1])
    if not amplitude[band].any():
        raise RecordError(
            Message(
                "record_has_no_mean_period",
                "the record has no frequency content from 0.25 to 20 Hz, so it has no mean period",
            )
        )
    return float(np.average(1 / f[band], weights=(amplitude[band] / amplitude.max()) ** 2))


def housner(a: Array, dt: float) -> float:
    """Return Housner's spectrum intensity, m.

    SI is the integral of PSV = PSA T / (2 pi), at 5 % damping, from T = 0.1 to 2.5 s.
    """
    pseudo_acceleration, _ = spectral_accelerations(a, dt, HOUSNER_PERIODS, HOUSNER_DAMPING)
    pseudo_velocity = pseudo_acceleration * HOUSNER_PERIODS / (2 * math.pi)
    return float(np.trapezoid(pseudo_velocity, HOUSNER_PERIODS))
