"""A rigid wall that tilts about its toe, after Zeng & Steedman (2000)."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from records import G, Record
from records.measures import Array
from seismo.messages import Message, phrase
from seismo.sliding import tilting_kernel
from seismo.sliding.block import (
    POLARITIES,
    Block,
    Slip,
    Trace,
    invalid_value,
    levels_of,
    require_positive,
)

SMALL_ROTATION = 5.0  # degrees: beyond it, the upright wall's thrust is a poor guide


@dataclass(frozen=True, kw_only=True)
class Tilting(Block):
    """A rigid wall that tilts about its toe, on a rigid foundation, and does not slide.

    Pass it as the `model` of `newmark` or `newmark_history`. kc is then the critical coefficient
    for overturning, and the displacement is that of the top.

    Parameters
    ----------
    weight : float
        The weight W of all that rotates, the wall and the soil that it carries, in kN/m, above
        zero.
    x : float
        The distance of the centroid from the toe, towards the backfill, in m, above zero.
    y : float
        The height of the centroid above the toe, in m, between 0 and `height`.
    gyration : float
        The polar radius of gyration r about the centroid, in m, above zero. For a rectangle it is
        sqrt((B^2 + H^2) / 12).
    height : float
        The height H of the top above the toe, in m.
    thrust_growth : float, default 0
        M', the increase in the thrust's moment for a unit of kh, in kN m/m, zero or more. With zero
        the moment keeps its value at kc.

    Raises
    ------
    InputError
        If a parameter is out of range.

    Notes
    -----
    With I = W / g (x^2 + y^2 + r^2), the rotation theta follows from

        I theta'' = W [kh (y cos theta + x sin theta) - (x cos theta - y sin theta)] + M

    M is the thrust's moment. The upright wall is in balance at kh = kc, which gives

        M = W (x - kc y) + M' (kh - kc)

    The top moves by H sin theta. The backfill follows the wall and keeps it from rocking back, so
    the rotation only grows. The thrust stays that on the upright wall, so a rotation above 5
    degrees gives a warning. A wall that topples has an infinite displacement.

    References
    ----------
    After Zeng & Steedman (2000), derived here from rigid-body dynamics.

    Examples
    --------
    >>> wall = Tilting(weight=150, x=1, y=1.5, gyration=1.04, height=3)
    >>> pulse = Record([0.3 * G] * 21, dt=0.01)  # 0.3 g for 0.2 s
    >>> wall.slide(pulse, kc=0.2).rotation.round(2).tolist()
    [[0.61], [0.0]]
    """

    weight: float
    """The weight, kN/m."""
    x: float
    """The centroid's distance from the toe, towards the backfill, m."""
    y: float
    """The centroid's height above the toe, m."""
    gyration: float
    """The polar radius of gyration about the centroid, m: sqrt((B^2 + H^2) / 12) if a rectangle."""
    height: float
    """The height of the top above the toe, m."""
    thrust_growth: float = 0.0
    """M', the rise of the thrust's moment per unit of kh, kN m/m. Zero holds it as at kc."""

    def __post_init__(self) -> None:
        require_positive("weight", self.weight, "kN/m")
        for name in ("x", "y", "gyration", "height"):
            require_positive(name, getattr(self, name), "m")
        if not self.y < self.height:
            raise invalid_value(
                "y", self.y, phrase("Give the centroid's height, which is below the top")
            )
        if not 0 <= self.thrust_growth < math.inf:
            raise invalid_value(
                "thrust_growth", self.thrust_growth, phrase("Give it in kN m/m, zero or more")
            )

    @property
    def name(self) -> str:
        return phrase("tilting block")

    @property
    def scale_invariant(self) -> bool:
        return False

    def threshold(self, motion: Record, vertical: Record | None = None) -> float:
        return motion.pga

    def tipping(self, kc: float) -> float:
        """Return the rotation (degrees) from which the wall falls with no more shaking."""
        sine = self._static_thrust_moment(kc) / (self.weight * math.hypot(self.x, self.y))
        if sine <= -1:
            return 90.0
        return min(math.degrees(math.atan2(self.x, self.y) - math.asin(sine)), 90.0)

    def slide(self, motion: Record, kc: ArrayLike, vertical: Record | None = None) -> Slip:
        levels = levels_of(kc)
        theta = np.empty((len(POLARITIES), levels.size))
        for row, sign in zip(theta, POLARITIES.values(), strict=True):
            kh = sign * motion.acceleration / G
            for n, level in enumerate(levels):
                _, omega, angles = self._tilt(kh, motion.dt, level)
                # A wall that is not at rest when the run ends is on the point of tipping.
                falls = omega[-1] > 0 or angles[-1] >= math.radians(self.tipping(level))
                row[n] = math.inf if falls else angles[-1]
        toppled, rotation = np.isinf(theta), np.degrees(theta)
        displacement = np.full_like(theta, math.inf)
        displacement[~toppled] = self.height * np.sin(theta[~toppled])
        warnings = []
        if toppled.any():
            level = levels[toppled.any(axis=0)].max()
            warnings.append(
                Message(
                    "tilting_wall_topples",
                    "the wall topples at kc = {kc:.3g}: it tilts past {angle:.3g} degrees, where "
                    "its weight no longer holds it",
                    kc=float(level),
                    angle=self.tipping(level),
                )
            )
        if (rotation[~toppled] > SMALL_ROTATION).any():
            warnings.append(
                Message(
                    "tilt_beyond_small_rotation",
                    "the wall tilts by more than {angle:g} degrees, but the thrust is still that "
                    "on the upright wall",
                    angle=SMALL_ROTATION,
                )
            )
        return Slip(displacement=displacement, rotation=rotation, warnings=tuple(warnings))

    def traces(self, motion: Record, kc: float, vertical: Record | None = None) -> list[Trace]:
        """Return the movement of the top. If the wall topples, the trace ends there, in motion."""
        (level,) = levels_of(kc)
        traces = []
        for sign in POLARITIES.values():
            time, omega, theta = self._tilt(sign * motion.acceleration / G, motion.dt, level)
            top = self.height * omega * np.cos(theta), self.height * np.sin(theta)
            traces.append(Trace(time, *top))
        return traces

    def _static_thrust_moment(self, kc: float) -> float:
        """Return the thrust's moment M with no shaking, in kN m/m."""
        return self.weight * (self.x - kc * self.y) - self.thrust_growth * kc

    def _tilt(self, kh: Array, dt: float, kc: float) -> tuple[Array, Array, Array]:
        inertia = self.weight / G * (self.x**2 + self.y**2 + self.gyration**2)
        terms = (
            self.weight * self.x,
            self.weight * self.y,
            self._static_thrust_moment(kc),
            self.thrust_growth,
        )
        moments = tilting_kernel.Moments(*(float(term / inertia) for term in terms))
        return tilting_kernel.tilt(kh, dt, kc, moments, math.radians(self.tipping(kc)))
