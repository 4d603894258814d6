"""Ground motion from a stochastic point source, by the method of Boore (2003).

Windowed Gaussian noise is given the Fourier amplitude of a Brune source seen through a
uniform crust. There is no site amplification, no directivity and no fit to a code's spectrum.
"""

import math

import numpy as np

from records.errors import RecordError
from records.measures import Array
from records.messages import Message, phrase
from records.record import Record

DENSITY = 2800.0  # kg/m3, at the source
SHEAR_VELOCITY = 3500.0  # m/s
RADIATION = 0.55 * 2 / math.sqrt(2)  # mean pattern, free surface, one horizontal component
Q_AT_1_HZ, Q_EXPONENT = 180.0, 0.45
PATH_DURATION = 0.05e-3  # s/m
DT = 0.005  # s
PADDING = 10.0  # s before and after: the source's spectrum spreads the motion both ways in time
LARGEST_MAGNITUDE = 7.0  # Mw, for a point source
LARGEST_DISTANCE_KM = 70.0  # for direct waves
_ARGUMENT_RANGES = (
    (phrase("magnitude"), 3, 8.5),
    (phrase("distance in km"), 1, 300),
    (phrase("stress drop in MPa"), 0.1, 100),
    (phrase("kappa in s"), 0.001, 0.2),
    (phrase("seed"), 0, 2**32 - 1),
)


def seismic_moment(magnitude: float) -> float:
    """Return the seismic moment, N m, from the moment magnitude: log10 M0 = 1.5 Mw + 9.05."""
    return math.pow(10, 1.5 * magnitude + 9.05)


def corner_frequency(magnitude: float, stress_drop: float) -> float:
    """Return Brune's corner frequency, Hz, for a moment magnitude and a stress drop in kPa.

    f0 = 0.4906 Vs (stress drop / M0)^(1/3), in SI units (Boore 2003).
    """
    return 0.4906 * SHEAR_VELOCITY * math.cbrt(1e3 * stress_drop / seismic_moment(magnitude))


def fourier_amplitude(
    f: Array, magnitude: float, distance: float, stress_drop: float, kappa: float
) -> Array:
    """Return the Fourier amplitude of the acceleration, m/s, at the frequencies `f` (Hz).

        A(f) = C M0 (2 pi f)^2 / (1 + (f / f0)^2) / R * exp(-pi f R / (Q Vs)) * exp(-pi kappa f)

    C = radiation / (4 pi rho Vs^3) and Q = 180 f^0.45 (Boore 2003). R is the hypocentral
    `distance`, m. The stress drop is in kPa, and kappa in s.
    """
    f0 = corner_frequency(magnitude, stress_drop)
    constant = RADIATION / (4 * math.pi * DENSITY * SHEAR_VELOCITY**3)
    source = constant * seismic_moment(magnitude) * (2 * math.pi * f) ** 2 / (1 + (f / f0) ** 2)
    attenuation = math.pi * f ** (1 - Q_EXPONENT) * distance / (Q_AT_1_HZ * SHEAR_VELOCITY)
    return np.asarray(source / distance * np.exp(-attenuation - math.pi * kappa * f))


def simulate(
    magnitude: float,
    distance_km: float,
    stress_drop_mpa: float = 10.0,
    kappa: float = 0.04,
    seed: int = 1,
) -> Record:
    """Simulate one horizontal motion on rock, from a stochastic point source.

    Parameters
    ----------
    magnitude : float
        The moment magnitude, from 3 to 8.5.
    distance_km : float
        The hypocentral distance, km, from 1 to 300.
    stress_drop_mpa : float, default 10
        The stress drop, MPa, from 0.1 to 100.
    kappa : float, default 0.04
        The attenuation of high frequencies near the site, s, from 0.001 to 0.2.
    seed : int, default 1
        The seed of the random noise, from 0 to 2**32 - 1. The same seed gives the same motion.

    Returns
    -------
    Record
        The motion, at a time step of 0.005 s, marked as `simulated`. It has a warning above Mw 7
        or beyond 70 km.

    Raises
    ------
    RecordError
        If an argument is out of range.

    Notes
    -----
    Windowed Gaussian noise is given the Fourier amplitude

        A(f) = C M0 (2 pi f)^2 / (1 + (f / f0)^2) / R * exp(-pi f R / (Q Vs)) * exp(-pi kappa f)

    M0 is the seismic moment, f0 Brune's corner frequency, R the distance, Vs = 3.5 km/s and
    Q = 180 f^0.45. The duration is 1 / f0, plus 0.05 s per km. There is no site amplification,
    no directivity and no fit to a code's spectrum.

    References
    ----------
    Boore (2003).

    Examples
    --------
    >>> motion = simulate(6.5, 20, seed=3)
    >>> motion.name, motion.simulated, round(motion.pga, 1)
    ('simulated-3', True, 0.1)
    """
    arguments = magnitude, distance_km, stress_drop_mpa, kappa, seed
    for value, (name, low, high) in zip(arguments, _ARGUMENT_RANGES, strict=True):
        if not low <= value <= high:
            raise RecordError(
                Message(
                    "simulation_argument_out_of_range",
                    "the {name} is {value:g}. Give it from {low:g} to {high:.10g}",
                    name=name,
                    value=value,
                    low=low,
                    high=high,
                )
            )
    warnings = []
    if magnitude > LARGEST_MAGNITUDE or distance_km > LARGEST_DISTANCE_KM:
        warnings.append(
            Message(
                "simulation_beyond_point_source",
                "the simulation assumes a point source and direct waves, which are valid only up "
                "to about Mw {magnitude:g} and {distance_km:g} km",
                magnitude=LARGEST_MAGNITUDE,
                distance_km=LARGEST_DISTANCE_KM,
            )
        )
    distance, stress_drop = 1e3 * distance_km, 1e3 * stress_drop_mpa
    duration = 1 / corner_frequency(magnitude, stress_drop) + PATH_DURATION * distance
    window = _window(np.arange(0, 3 * duration, DT) / (2 * duration))
    # RandomState's stream is frozen, so a stored case keeps its motions under any NumPy.
    noise = np.random.RandomState(seed).standard_normal(window.size) * window
    noise = np.pad(noise, round(PADDING / DT))
    spectrum = np.fft.rfft(noise) / math.sqrt(np.sum(noise**2))  # mean square amplitude of 1
    f = np.fft.rfftfreq(noise.size, DT).astype(np.float64)
    spectrum *= fourier_amplitude(f, magnitude, distance, stress_drop, kappa)
    step = phrase(
        "simulated: point source, Mw {magnitude:g}, {distance_km:g} km, "
        "stress drop {stress_drop_mpa:g} MPa, kappa {kappa:g} s, seed {seed}",
        magnitude=magnitude,
        distance_km=distance / 1e3,
        stress_drop_mpa=stress_drop / 1e3,
        kappa=kappa,
        seed=seed,
    )
    acceleration = np.fft.irfft(spectrum, noise.size) / DT
    return Record(
        acceleration,
        DT,
        name=f"simulated-{seed}",
        simulated=True,
        magnitude=float(magnitude),
        history=(step,),
        warnings=tuple(warnings),
    )


def _window(t: Array, peak: float = 0.2, tail: float = 0.05) -> Array:
    """Return Saragoni and Hart's envelope, which is 1 at t = `peak` and `tail` at t = 1.

    w = (e t / peak)^b exp(-b t / peak), where the time t is dimensionless (Boore 2003).
    """
    b = -peak * math.log(tail) / (1 + peak * (math.log(peak) - 1))
    return np.asarray((math.e * t / peak) ** b * np.exp(-b * t / peak))
