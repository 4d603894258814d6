"""Flexible blocks (Rathje & Bray 1999): a uniform soil column that shears as its base slips."""

import math
from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import ClassVar, Literal, NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from records import G, Record
from records.measures import Array
from seismo.errors import InputError
from seismo.messages import Message, joined, phrase
from seismo.sliding import flexible_kernel, kernel, slammer_kernel
from seismo.sliding.block import (
    POLARITIES,
    Block,
    Response,
    Slip,
    Trace,
    invalid_value,
    levels_of,
    require_positive,
)

TOLERANCE = 0.05  # of G and of the material's damping, between two iterations
MOST_ITERATIONS = 50
LARGE_STRAIN = 0.01  # above this effective strain the soil has failed, and is not a linear solid
STEPS_PER_PERIOD = 48  # with which a peak is missed by 0.2 %
MOST_SUBSTEPS = 16  # in a step: a column that would need more moves with the ground
LONGEST_STEP = 0.005  # s
DECAYED_AMPLITUDE = 0.01  # free vibration after the record is followed down to this fraction
LONGEST_DECAY = 2000.0  # s
# SLAMMER's published results reach down to a period of 0.033 s, or 1.7 steps. For a stiffer
# column its trapezoid rule rings, and the coupled slip can be a thousand times too large.
SHORTEST_PERIOD, FEWEST_STEPS = 0.03, 1.5  # s; steps in a period
# The step errors that give a warning, as fractions of the finely stepped displacement. There are
# few values, so that several records share one warning.
TOO_LOW, TOO_HIGH = (0.03, 0.1, 0.3), (0.1, 0.3, 1.0)
NEGLIGIBLE = 0.0005  # m, of step error


def radiation_damping(vs: float, vs_base: float) -> float:
    """Return the damping that the base adds, as a fraction, for shear-wave velocities in m/s.

    As in USGS SLAMMER, it is min(0.20, 0.55016 (vs_base / vs)^-0.9904).
    """
    return min(0.20, 0.55016 * math.pow(vs_base / vs, -0.9904))


def hyperbolic(x: float) -> tuple[float, float]:
    """Return G / G0 and the damping, as a fraction, where x is strain over reference strain.

        G / G0 = 1 / (1 + x)
        D_Masing = (4 (x - ln(1 + x)) (1 + x) / x^2 - 2) / pi
        D = 0.62 (G / G0)^0.1 D_Masing + 0.01

    These are the curves of USGS SLAMMER's equivalent-linear column.
    """
    ratio = 1 / (1 + x)
    if x < 1e-4:  # the series, where the formula cancels
        masing = 2 * x / (3 * math.pi)
    else:
        masing = (4 * (x - math.log1p(x)) * (1 + x) / x**2 - 2) / math.pi
    return ratio, 0.62 * math.pow(ratio, 0.1) * masing + 0.01


def _step_error_warnings(coarse: Array, fine: Array) -> Iterator[str]:
    """Warn where SLAMMER's stepping (`coarse`) differs too much from fine stepping.

    The error is measured, because the number of steps in a period predicts it poorly.
    """
    too_low = _largest_limit_exceeded(fine - coarse, fine, TOO_LOW)
    if too_low is not None:
        yield Message(
            "slammer_stepping_too_low",
            "the record's time step is too coarse for SLAMMER's stepping: a displacement is more "
            "than {percent:g} % too low, on the unsafe side. Set stepping to 'fine'",
            percent=100 * too_low,
        )
    too_high = _largest_limit_exceeded(coarse - fine, fine, TOO_HIGH)
    if too_high is not None:
        yield Message(
            "slammer_stepping_too_high",
            "the record's time step is too coarse for SLAMMER's stepping: a displacement is more "
            "than {percent:g} % too high. Set stepping to 'fine'",
            percent=100 * too_high,
        )


def _largest_limit_exceeded(error: Array, fine: Array, limits: tuple[float, ...]) -> float | None:
    """Return the largest of the limits, as fractions of `fine`, that some error exceeds."""
    for limit in reversed(limits):
        if (error > np.maximum(limit * fine, NEGLIGIBLE)).any():
            return limit
    return None


class _ColumnMotion(NamedTuple):
    """The ground acceleration and the column's mean acceleration, until its vibration decays."""

    ground: Array
    mean: Array
    dt: float
    omega: float
    damping: float
    strain: float


@dataclass(frozen=True, kw_only=True)
class Flexible(Block):
    """The base class of `Decoupled` and `Coupled`."""

    height: float
    """The height of the sliding mass, m."""
    vs: float
    """The shear-wave velocity of the sliding mass at small strain, m/s."""
    vs_base: float
    """The shear-wave velocity of the ground under the slip surface, m/s."""
    damping: float = 0.05
    """The material damping, as a fraction. An equivalent-linear column only starts from it."""
    reference_strain: float | None = None
    """The strain, as a fraction, at which G / G0 is 0.5. It makes the column equivalent-linear."""
    stepping: Literal["fine", "slammer"] = "slammer"
    """`slammer` repeats USGS SLAMMER's time stepping, and warns where its step error matters.

    `fine` all but removes that error. A column too stiff for `slammer` takes it, with a warning.
    """
    _kind: ClassVar[Message]

    def __post_init__(self) -> None:
        require_positive("height", self.height, "m")
        require_positive("vs", self.vs, "m/s")
        require_positive("vs_base", self.vs_base, "m/s")
        radiation = radiation_damping(self.vs, self.vs_base)
        if not 0 < self.damping + radiation < 1:
            raise invalid_value(
                "damping",
                self.damping,
                phrase(
                    "Give a fraction (0.05 is 5 %) whose sum with the base's {radiation:.3g} is "
                    "between 0 and 1",
                    radiation=radiation,
                ),
            )
        if self.reference_strain is not None and not 0 < self.reference_strain < 0.01:
            raise invalid_value(
                "reference_strain",
                self.reference_strain,
                phrase("Give a fraction below 0.01: 0.0005 is 0.05 %"),
            )
        if self.stepping not in ("fine", "slammer"):
            raise invalid_value("stepping", self.stepping, phrase("Give 'fine' or 'slammer'"))

    @property
    def name(self) -> str:
        description = [self._kind]
        if self.reference_strain is None:
            description.append(phrase("linear"))
        else:
            description.append(phrase("equivalent-linear"))
        if self.stepping == "slammer":
            description.append(phrase("stepped as in SLAMMER"))
        return joined(description)

    @property
    def scale_invariant(self) -> bool:
        return self.reference_strain is None

    def threshold(self, motion: Record, vertical: Record | None = None) -> float:
        """Return kmax, which may be well above the PGA."""
        return self._with_usable_stepping(motion)._compatible_response(motion)[1].kmax

    def slide(self, motion: Record, kc: ArrayLike, vertical: Record | None = None) -> Slip:
        """Return the displacement at each kc (g). A flexible block takes no vertical motion."""
        yield_accelerations = levels_of(kc) * G
        model = self._with_usable_stepping(motion)
        displacement, response = model._solve(motion, yield_accelerations)
        warnings = list(self._response_warnings(response))
        if model.stepping != self.stepping:
            warnings.append(
                Message(
                    "column_too_stiff_for_slammer",
                    "the column's period, {period:.2g} s, is too short for SLAMMER's time "
                    "stepping, so fine stepping is used",
                    period=self._period,
                )
            )
        elif self.stepping == "slammer":
            fine, _ = replace(self, stepping="fine")._solve(motion, yield_accelerations)
            warnings += _step_error_warnings(displacement, fine)
        return Slip(displacement=displacement, response=response, warnings=tuple(warnings))

    def traces(self, motion: Record, kc: float, vertical: Record | None = None) -> list[Trace]:
        (k,) = levels_of(kc) * G
        model = self._with_usable_stepping(motion)
        column, _ = model._compatible_response(motion)
        traces = []
        for sign in POLARITIES.values():
            time = np.arange(column.mean.size) * column.dt
            v, d = np.empty((2, column.mean.size))
            model._integrate(sign * column.ground, sign * column.mean, column, k, v, d)
            # After the shaking, a block that still moves decelerates at k.
            t = np.linspace(0, v[-1] / k, 101)[1:] if v[-1] > 0 else np.empty(0)
            d = np.append(d, d[-1] + t * (v[-1] - k * t / 2))
            traces.append(Trace(np.append(time, time[-1] + t), np.append(v, k * (t[-1:] - t)), d))
        return traces

    @abstractmethod
    def _integrate(
        self, a: Array, mean: Array, column: _ColumnMotion, k: float, v: Array, d: Array
    ) -> None:
        """Fill `v` and `d` with the slip velocity and the slip at each step."""

    @property
    def _period(self) -> float:
        """Return the natural period at small strain, s."""
        return 4 * self.height / self.vs

    def _with_usable_stepping(self, motion: Record) -> Self:
        """Return this model, with fine stepping if it is too stiff for SLAMMER's stepping."""
        stiff = self._period < max(SHORTEST_PERIOD, FEWEST_STEPS * motion.dt)
        return replace(self, stepping="fine") if stiff and self.stepping == "slammer" else self

    def _solve(self, motion: Record, ks: Array) -> tuple[Array, Response]:
        column, response = self._compatible_response(motion)
        return np.array(
            [self._final_displacements(column, sign, ks) for sign in POLARITIES.values()]
        ), response

    def _final_displacements(self, column: _ColumnMotion, sign: float, ks: Array) -> Array:
        a, mean = sign * column.ground, sign * column.mean
        displacement = np.zeros(ks.size)
        v, d = np.empty((2, a.size))
        for n in np.flatnonzero(ks < mean.max()):
            self._integrate(a, mean, column, ks[n], v, d)
            displacement[n] = d[-1] + v[-1] ** 2 / (2 * ks[n])
        return displacement

    def _compatible_response(self, motion: Record) -> tuple[_ColumnMotion, Response]:
        """Return the response with no slip, with vs and damping iterated to match the strain."""
        vs, modulus_ratio, material_damping = self.vs, 1.0, self.damping
        damping = material_damping + radiation_damping(vs, self.vs_base)
        column = self._linear_response(motion, vs, damping)
        iterations, converged = 0, True
        while self.reference_strain is not None and iterations < MOST_ITERATIONS:
            previous = modulus_ratio, material_damping
            modulus_ratio, material_damping = hyperbolic(column.strain / self.reference_strain)
            vs = self.vs * math.sqrt(modulus_ratio)
            damping = material_damping + radiation_damping(vs, self.vs_base)
            column = self._linear_response(motion, vs, damping)
            iterations += 1
            converged = bool(
                np.allclose((modulus_ratio, material_damping), previous, rtol=TOLERANCE, atol=0)
            )
            if converged:
                break
        return column, Response(
            period=4 * self.height / vs,
            vs=vs,
            damping=damping,
            kmax=float(np.abs(column.mean).max()) / G,
            strain=column.strain,
            iterations=iterations,
            converged=converged,
        )

    def _linear_response(self, motion: Record, vs: float, damping: float) -> _ColumnMotion:
        omega = math.pi * vs / (2 * self.height)
        period, decay_time = 2 * math.pi / omega, -math.log(DECAYED_AMPLITUDE) / (damping * omega)
        if decay_time > LONGEST_DECAY:
            raise InputError(
                Message(
                    "column_never_comes_to_rest",
                    "with a period of {period:.3g} s and a damping of {damping:.3g} the column "
                    "never comes to rest. Check its height (m), vs (m/s), damping and "
                    "reference_strain",
                    period=period,
                    damping=damping,
                )
            )
        substeps, respond = 1, slammer_kernel.respond
        if self.stepping == "fine":
            substeps = min(math.ceil(STEPS_PER_PERIOD * motion.dt / period), MOST_SUBSTEPS)
            substeps = max(substeps, math.ceil(min(motion.dt, 1.0) / LONGEST_STEP - 1e-9))
            respond = flexible_kernel.respond
        dt, a, last = motion.dt / substeps, motion.acceleration, (motion.npts - 1) * substeps
        ground = np.zeros(last + 2 + math.ceil(decay_time / dt))
        ground[: last + 1 : substeps] = a
        for substep in range(1, substeps):
            ground[substep:last:substeps] = a[:-1] + (a[1:] - a[:-1]) * (substep / substeps)
        mean, peak = respond(ground, dt, omega, float(damping))
        effective_strain = 0.65 * 1.57 * peak / self.height
        return _ColumnMotion(ground, mean, dt, omega, float(damping), effective_strain)

    def _response_warnings(self, response: Response) -> Iterator[str]:
        if self.damping < 0 and self.reference_strain is None:
            yield Message(
                "material_damping_negative",
                "the material's damping is negative: the total damping is {damping:.3g}",
                damping=response.damping,
            )
        if not response.converged:
            yield Message(
                "flexible_block_not_converged",
                "the column's vs and damping did not settle in {iterations} iterations",
                iterations=response.iterations,
            )
        if response.strain > LARGE_STRAIN:
            yield Message(
                "flexible_block_strain_too_large",
                "the column's effective strain is {percent:.2g} %. Above {limit:g} % it is beyond "
                "a linear or equivalent-linear model",
                percent=100 * response.strain,
                limit=100 * LARGE_STRAIN,
            )


@dataclass(frozen=True, kw_only=True)
class Decoupled(Flexible):
    """A flexible block whose response is computed first, with no slip, and its sliding after.

    Pass it as the `model` of `newmark` or `newmark_history`.

    Parameters
    ----------
    height : float
        The height H of the sliding mass, in m, above zero.
    vs : float
        The shear-wave velocity of the mass at small strain, in m/s, above zero.
    vs_base : float
        The shear-wave velocity of the ground under the slip surface, in m/s, above zero.
    damping : float, default 0.05
        The material damping, as a fraction. Its sum with the radiation damping must be between 0
        and 1. An equivalent-linear column only starts from it.
    reference_strain : float, optional
        The shear strain at which G / G0 is 0.5, as a fraction, between 0 and 0.01. If it is given,
        the column is equivalent-linear.
    stepping : {"slammer", "fine"}, default "slammer"
        "slammer" repeats the time stepping of USGS SLAMMER, and warns where its error matters.
        "fine" removes nearly all of that error. A column whose period 4 H / vs is under 0.03 s, or
        under 1.5 time steps, is always stepped finely.

    Raises
    ------
    InputError
        If a parameter is out of range.

    Notes
    -----
    The mass is a uniform column in its first shear mode. With a the ground acceleration, y the
    displacement of the top from the base, and s the slip:

        y'' + 2 z omega y' + omega^2 y = -4/pi a
        s'' = (a + 2/pi y'') - kc g
        omega = pi vs / (2 H)
        z = damping + min(0.20, 0.55016 (vs_base / vs)^-0.9904)

    A rigid block thus slides on the column's mean acceleration a + 2/pi y'', whose peak kmax may
    exceed the PGA. The mass slides one way. An effective strain above 1 % is beyond the model, and
    gives a warning.

    References
    ----------
    Rathje & Bray (1999), as implemented in USGS SLAMMER.

    Examples
    --------
    >>> shaking = Record(0.3 * G * np.sin(np.linspace(0, 8 * np.pi, 401)), dt=0.005)
    >>> block = Decoupled(height=20, vs=300, vs_base=600, stepping="fine")
    >>> slip = block.slide(shaking, kc=0.15)
    >>> round(slip.response.period, 3), slip.displacement.round(2).tolist()
    (0.267, [[0.18], [0.19]])
    """

    _kind = phrase("decoupled block")

    def _integrate(
        self, a: Array, mean: Array, column: _ColumnMotion, k: float, v: Array, d: Array
    ) -> None:
        if self.stepping == "slammer":
            slammer_kernel.decoupled(mean, column.dt, k, v, d)
        else:
            v[:], d[:] = kernel.history(mean, column.dt, k)

    def _final_displacements(self, column: _ColumnMotion, sign: float, ks: Array) -> Array:
        if self.stepping == "slammer":
            return super()._final_displacements(column, sign, ks)
        displacement, order = np.empty(ks.size), np.argsort(ks)
        displacement[order] = kernel.final_displacements(sign * column.mean, column.dt, ks[order])
        return displacement


@dataclass(frozen=True, kw_only=True)
class Coupled(Flexible):
    """A flexible block whose shear deformation and slip are solved together.

    Pass it as the `model` of `newmark` or `newmark_history`.

    Parameters
    ----------
    height : float
        The height H of the sliding mass, in m, above zero.
    vs : float
        The shear-wave velocity of the mass at small strain, in m/s, above zero.
    vs_base : float
        The shear-wave velocity of the ground under the slip surface, in m/s, above zero.
    damping : float, default 0.05
        The material damping, as a fraction. Its sum with the radiation damping must be between 0
        and 1. An equivalent-linear column only starts from it.
    reference_strain : float, optional
        The shear strain at which G / G0 is 0.5, as a fraction, between 0 and 0.01. If it is given,
        the column is equivalent-linear.
    stepping : {"slammer", "fine"}, default "slammer"
        "slammer" repeats the time stepping of USGS SLAMMER, and warns where its error matters.
        "fine" removes nearly all of that error. A column whose period 4 H / vs is under 0.03 s, or
        under 1.5 time steps, is always stepped finely.

    Raises
    ------
    InputError
        If a parameter is out of range.

    Notes
    -----
    The mass is a uniform column in its first shear mode. With a the ground acceleration, y the
    displacement of the top from the base, and s the slip:

        at rest:  y'' + 2 z omega y' + omega^2 y = -4/pi a
        sliding:  (1 - 8/pi^2) y'' + 2 z omega y' + omega^2 y = -4/pi kc g
                  s'' = a - kc g + 2/pi y''
        omega = pi vs / (2 H)
        z = damping + min(0.20, 0.55016 (vs_base / vs)^-0.9904)

    Sliding starts when the column's mean acceleration a + 2/pi y'' exceeds kc g. The mass slides
    one way. An effective strain above 1 % is beyond the model, and gives a warning.

    References
    ----------
    Rathje & Bray (1999), as implemented in USGS SLAMMER.

    Examples
    --------
    >>> shaking = Record(0.3 * G * np.sin(np.linspace(0, 8 * np.pi, 401)), dt=0.005)
    >>> block = Coupled(height=20, vs=300, vs_base=600, stepping="fine")
    >>> slip = block.slide(shaking, kc=0.15)
    >>> round(slip.response.period, 3), slip.displacement.round(2).tolist()
    (0.267, [[0.19], [0.21]])
    """

    _kind = phrase("coupled block")

    def _integrate(
        self, a: Array, mean: Array, column: _ColumnMotion, k: float, v: Array, d: Array
    ) -> None:
        coupled = slammer_kernel.coupled if self.stepping == "slammer" else flexible_kernel.coupled
        coupled(a, column.dt, column.omega, column.damping, k, v, d)
