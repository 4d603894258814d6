"""The rigid block with its options: vertical shaking, a slope, two ways, softening, the wedge.

On a plane that dips at alpha the way the block slides, with tan(phi - alpha) = kc:

    s'' = Cw cos(phi - alpha) / cos(phi) [a - kc (g + a_up)]
"""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from records import G, Record
from records.measures import Array
from seismo.errors import InputError
from seismo.messages import Message, joined, phrase
from seismo.sliding import plane_kernel
from seismo.sliding.block import (
    POLARITIES,
    Block,
    Slip,
    Trace,
    invalid_value,
    levels_of,
    require_positive,
)
from seismo.sliding.rigid import displacements
from seismo.sliding.vertical import aligned

Run = tuple[float, Array, Array, Array]
"""The farthest slip, then the arrays of time, velocity and displacement."""

_LIFTS = Message(
    "block_lifts_off",
    "the shaking lifts the block off its plane. Friction is taken as zero meanwhile, and the "
    "block's motion off the plane is not modelled",
)
_TWO_WAY = Message(
    "two_way_sliding_understates",
    "two-way sliding takes the same friction both ways. A wall pushed back into its fill meets "
    "far more resistance, so for a wall this understates the displacement",
)


@dataclass(frozen=True, kw_only=True)
class Rigid(Block):
    """Newmark's rigid block. With no option it is the plain block on a level plane.

    Pass it as the `model` of `newmark` or `newmark_history`.

    Parameters
    ----------
    vertical : {"recorded", "worse"}, optional
        Apply the vertical component too, with its sign as recorded or with the worse of the two.
    inclination : float, default 0
        The dip alpha of the plane, in degrees, between -90 and 90. It is negative if the block must
        climb. The slip is measured along the plane.
    two_way : bool, default False
        Let the block slide both ways, with the same friction.
    residual : float, default 1
        The residual kc over the peak kc, above 0 and up to 1.
    peak_until : float, default 0
        The slip at which kc starts to fall linearly, in m, zero or more.
    residual_from : float, optional
        The slip at which kc reaches its residual value, in m, at least `peak_until`. It is required
        if `residual` is below 1.
    wedge_factor : float, default 1
        The factor Cw for a wall that moves with its active wedge, above 0 and up to 2. It holds
        only for one-way sliding on a level base.

    Raises
    ------
    InputError
        If a parameter is out of range, or if two options cannot be combined.

    Notes
    -----
    All strength is taken as friction, so that kc = tan(phi - alpha). With a the horizontal ground
    acceleration and a_up the upward one, the slip s follows from

        s'' = Cw cos(phi - alpha) / cos(phi) [a - kc (g + a_up)]

    The integration is exact for a record that is linear between its samples, except while kc falls.

    References
    ----------
    Newmark (1965).

    Examples
    --------
    >>> pulse = Record([0.3 * G] * 51, dt=0.01)
    >>> Rigid(wedge_factor=0.9).slide(pulse, [0.1]).displacement.round(3).tolist()
    [[0.662], [0.0]]
    """

    vertical: Literal["recorded", "worse"] | None = None
    """The vertical component acts too: with its sign as recorded, or with the worse of the two."""
    inclination: float = 0.0
    """The plane's dip in degrees, negative if the block must climb. Slip is along the plane."""
    two_way: bool = False
    residual: float = 1.0
    """The residual kc over the peak one."""
    peak_until: float = 0.0
    """The slip (m) at which kc starts to fall, in a straight line."""
    residual_from: float | None = None
    """The slip (m) at which it has fallen to the residual."""
    wedge_factor: float = 1.0
    """Cw, from `wall_and_wedge`."""

    def __post_init__(self) -> None:
        if self.vertical not in (None, "recorded", "worse"):
            raise invalid_value(
                "vertical", self.vertical, phrase("Give 'recorded' or 'worse', or leave it out")
            )
        if not -90 < self.inclination < 90:
            raise invalid_value(
                "inclination", self.inclination, phrase("Give it in degrees, between -90 and 90")
            )
        if not 0 < self.residual <= 1:
            raise invalid_value(
                "residual",
                self.residual,
                phrase("Give the residual kc over the peak one: above 0, up to 1"),
            )
        if not 0 <= self.peak_until < math.inf:
            raise invalid_value(
                "peak_until", self.peak_until, phrase("Give a slip in m, zero or more")
            )
        if self.residual_from is not None and not self.peak_until <= self.residual_from < math.inf:
            raise invalid_value(
                "residual_from",
                self.residual_from,
                phrase("Give a slip in m, from peak_until upwards"),
            )
        if self.residual_from is None and self.residual < 1:
            raise InputError(
                Message(
                    "residual_from_missing",
                    "a residual kc needs the slip at which it is reached. Give residual_from",
                )
            )
        if not 0 < self.wedge_factor <= 2:
            raise invalid_value(
                "wedge_factor", self.wedge_factor, phrase("Give Cw, a number near 1")
            )
        if self.wedge_factor != 1 and (self.inclination or self.two_way):
            raise InputError(
                Message(
                    "wedge_factor_needs_level_one_way",
                    "the wall-and-wedge factor holds for one-way sliding on a level base. Leave "
                    "out the factor, or the inclination and two_way",
                )
            )

    @property
    def name(self) -> str:
        description = [phrase("rigid block")]
        if self.needs_vertical:
            description.append(phrase("with the vertical component"))
        if self.inclination != 0:
            description.append(phrase("on a plane at {angle:g} degrees", angle=self.inclination))
        if self.two_way:
            description.append(phrase("sliding both ways"))
        if self.residual < 1:
            description.append(phrase("kc falling to {ratio:g} of its peak", ratio=self.residual))
        if self.wedge_factor != 1:
            description.append(phrase("Cw = {factor:.3g}", factor=self.wedge_factor))
        return joined(description)

    @property
    def scale_invariant(self) -> bool:
        return not self.needs_vertical and self.inclination == 0 and self.residual == 1

    @property
    def needs_vertical(self) -> bool:
        return self.vertical is not None

    def threshold(self, motion: Record, vertical: Record | None = None) -> float:
        """Return the peak of a / (g + a_up), or infinity if the block lifts off."""
        a, weights, _ = self._loads(motion, vertical)
        if self._lifts(a, weights):
            return math.inf
        peak = max(float(np.abs(a / weight).max()) for weight in weights)
        if self.two_way and self.inclination < 0:  # it goes back, down the plane, more easily
            return _tan(math.atan(peak) - 2 * math.radians(self.inclination))
        return peak

    def slide(self, motion: Record, kc: ArrayLike, vertical: Record | None = None) -> Slip:
        levels = self._levels(kc)
        a, weights, warnings = self._loads(motion, vertical)
        lifts = self._lifts(a, weights)
        has_vertical_shaking = any((weight != G).any() for weight in weights)
        if not (lifts or has_vertical_shaking or self.two_way or self.residual < 1):
            phi_less_alpha = np.arctan(levels)  # phi - alpha
            plane_factor = np.cos(phi_less_alpha) / np.cos(
                phi_less_alpha + math.radians(self.inclination)
            )
            displacement = self.wedge_factor * plane_factor * displacements(motion, levels)
            return Slip(displacement=displacement, warnings=tuple(warnings))

        farthest, permanent = np.empty((2, len(POLARITIES), levels.size))
        for row, sign in enumerate(POLARITIES.values()):
            forces = [self._forces(sign * a, weight) for weight in weights]
            for column, level in enumerate(levels):
                farthest[row, column], _, _, path = self._worst_run(forces, motion.dt, level)
                permanent[row, column] = path[-1]
        if lifts:
            warnings.append(_LIFTS)
        if self.two_way:
            warnings.append(_TWO_WAY)
        return Slip(
            displacement=farthest,
            permanent=permanent if self.two_way else None,
            warnings=tuple(warnings),
        )

    def traces(self, motion: Record, kc: float, vertical: Record | None = None) -> list[Trace]:
        (level,) = self._levels(kc)
        a, weights, _ = self._loads(motion, vertical)
        traces = []
        for sign in POLARITIES.values():
            forces = [self._forces(sign * a, weight) for weight in weights]
            _, time, velocity, displacement = self._worst_run(forces, motion.dt, level)
            traces.append(Trace(time, velocity, displacement))
        return traces

    def _levels(self, kc: ArrayLike) -> Array:
        """Return the kc as an array. Each needs a friction angle that holds the block at rest."""
        levels, dip = levels_of(kc), self.inclination
        if dip + math.degrees(math.atan(levels.max())) >= 90:
            raise InputError(
                Message(
                    "kc_too_high_for_plane",
                    "no friction angle gives kc = {kc:g} on a plane at {dip:g} degrees. Give a kc "
                    "below {limit:.3g}, or a flatter plane",
                    kc=float(levels.max()),
                    dip=dip,
                    limit=_tan(math.radians(90 - dip)),
                )
            )
        limit = _tan(math.radians(-dip * (2 if self.two_way else 1)))
        lowest = float(self.residual * levels.min())
        if dip < 0 and lowest <= limit:
            if self.two_way:
                raise InputError(
                    Message(
                        "block_slides_back_at_rest",
                        "with kc = {kc:g} on a plane at {dip:g} degrees the block slides back at "
                        "rest. Give a kc above {limit:.3g}, or a flatter plane",
                        kc=lowest,
                        dip=dip,
                        limit=limit,
                    )
                )
            raise InputError(
                Message(
                    "block_has_no_friction",
                    "with kc = {kc:g} on a plane at {dip:g} degrees the block has no friction. "
                    "Give a kc above {limit:.3g}, or a flatter plane",
                    kc=lowest,
                    dip=dip,
                    limit=limit,
                )
            )
        return levels

    def _loads(
        self, motion: Record, vertical: Record | None
    ) -> tuple[Array, list[Array], list[str]]:
        """Return the horizontal acceleration, g + a_up for each sign to try, and the warnings."""
        if self.vertical is None:
            return motion.acceleration, [np.full(motion.npts, G)], []
        a, up, warnings = aligned(motion, vertical)
        if self.vertical == "recorded":
            return a, [G + up], warnings
        return a, [G + up, G - up], warnings

    def _lifts(self, a: Array, weights: list[Array]) -> bool:
        uplift = np.abs(a * math.tan(math.radians(self.inclination)))
        return any(bool((weight <= uplift).any()) for weight in weights)

    def _forces(self, a: Array, weight: Array) -> tuple[Array, Array]:
        """Return the forces per unit mass down the plane and normal to it, times Cw."""
        alpha = math.radians(self.inclination)
        driving = a * math.cos(alpha) + weight * math.sin(alpha)
        normal = np.maximum(weight * math.cos(alpha) - a * math.sin(alpha), 0)
        return self.wedge_factor * driving, self.wedge_factor * normal

    def _worst_run(self, forces: list[tuple[Array, Array]], dt: float, kc: float) -> Run:
        alpha = math.radians(self.inclination)
        static_normal = self.wedge_factor * G * math.cos(alpha)
        softening = float(self.residual), float(self.peak_until), float(self.residual_from or 0)
        plane = plane_kernel.Plane(math.tan(alpha), bool(self.two_way), *softening)
        runs = [
            plane_kernel.slide(driving, normal, static_normal, dt, kc, plane)
            for driving, normal in forces
        ]
        return max(runs, key=lambda run: run[0])


def _tan(angle: float) -> float:
    return math.tan(angle) if angle < math.pi / 2 else math.inf


def wall_and_wedge(
    *,
    wall_weight: float,
    height: float,
    unit_weight: float,
    wedge_angle: float,
    phi: float,
    delta: float,
    base_friction: float,
) -> float:
    """Return Cw = d_wall / d_block, for a vertical back and a level, dry fill.

    The wedge is frozen at its critical angle a, from the horizontal, for kh = kc. In kN/m, m,
    kN/m3 and degrees, with Ws = gamma H^2 / (2 tan a):

        A = cos(delta + phi_b) cos(a - phi) / (cos(phi_b) cos(a - phi - delta))
        Cw = (Ww + A Ws) / (Ww + A Ws cos(phi) / (cos(a) cos(a - phi)))
    """
    require_positive("wall_weight", wall_weight, "kN/m")
    require_positive("height", height, "m")
    require_positive("unit_weight", unit_weight, "kN/m3")
    for name, angle in (("wedge_angle", wedge_angle), ("phi", phi)):
        if not 0 < angle < 90:
            raise invalid_value(name, angle, phrase("Give it in degrees, between 0 and 90"))
    if not 0 <= delta <= phi:
        raise invalid_value("delta", delta, phrase("Give it in degrees, from 0 to phi"))
    if not 0 < base_friction < 90 - delta:
        raise invalid_value(
            "base_friction",
            base_friction,
            phrase("Give it in degrees, above 0 and below 90 - delta"),
        )
    if not wedge_angle > phi + delta - 90:
        raise invalid_value(
            "wedge_angle",
            wedge_angle,
            phrase("Give the critical wedge's angle, which is above phi + delta - 90"),
        )

    a, phi, delta, phi_b = map(math.radians, (wedge_angle, phi, delta, base_friction))
    cos = math.cos
    Ws = unit_weight * height**2 / (2 * math.tan(a))
    A = cos(delta + phi_b) * cos(a - phi) / (cos(phi_b) * cos(a - phi - delta))
    return (wall_weight + A * Ws) / (wall_weight + A * Ws * cos(phi) / (cos(a) * cos(a - phi)))
