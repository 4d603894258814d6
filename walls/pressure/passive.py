"""The passive resistance of the soil in front of a wall."""

from math import cos, radians, sin, sqrt, tan

from walls import force_names
from walls.errors import WallError
from walls.forces import Earthquake, Force
from walls.messages import Message
from walls.model import Wall, column
from walls.pressure.coefficients import curved_passive_pressure, passive_pressure
from walls.transition import fading

TO_CURVED = 1.0  # degrees of delta above phi / 2, over which the plane wedge gives way to the fan


def passive_force(
    wall: Wall, earthquake: Earthquake | None, drained: bool
) -> tuple[Force, float | None]:
    """Return the full passive force (kN/m) on the vertical through the toe, and its coefficient.

    In drained soil of depth D it is 0.5 gamma' D^2 (1 - kv) K_PE + 2 c D sqrt(K_PE). In undrained
    soil it is that of the weakest plane wedge, and has no coefficient. Water is counted separately.
    WallError is raised where the soil in front cannot stand by itself.
    """
    soil, D = wall.foundation, wall.foundation.embedment
    kh, kv = (earthquake.kh, earthquake.kv) if earthquake else (0.0, 0.0)
    weight, mass = column(wall.soil_in_front(wall.water.front), 0.0, D, power=1)
    if drained:
        assert soil.phi is not None
        delta = 0.0 if earthquake and earthquake.smooth_passive else soil.passive_delta
        K = _coefficient(soil.phi, delta, -soil.slope, kh * mass / weight, kv)
        friction, cohesion = (1 - kv) * weight * K, 2 * soil.cohesion * sqrt(K) * D
    else:
        assert soil.cu is not None
        # The least, over the planes at t = tan(a), under ground that falls by s = tan(slope), of
        # (weight (1 - kv) t - kh mass + cu D (1 + t^2)) / (t + s).
        s, strength, friction = tan(radians(soil.slope)), soil.cu * D, (1 - kv) * weight
        margin = strength * (1 + s**2) - friction * s - kh * mass
        cohesion = 2 * sqrt(strength * max(margin, 0.0)) - 2 * strength * s
        if margin <= 0 and not soil.slope:
            raise WallError(
                Message(
                    "undrained_passive_too_weak",
                    "undrained soil needs level ground, and cu above kh gamma D / 2",
                )
            )
        if margin <= 0 or friction + cohesion <= 0:
            raise WallError(
                Message(
                    "undrained_passive_slides_away",
                    "the undrained soil in front slides away by itself",
                )
            )
        K, delta = None, 0.0
    P, angle = friction + cohesion, radians(delta)
    y = D * (friction / 3 + cohesion / 2) / P
    return Force(
        force_names.PASSIVE_IN_FRONT, "passive", -P * cos(angle), -P * sin(angle), 0.0, y
    ), K


def _coefficient(phi: float, delta: float, slope: float, kh: float, kv: float) -> float:
    """Return K_PE from a plane wedge up to delta = phi / 2, and from Lancellotta's fan above."""
    share = fading(delta, phi / 2, phi / 2 + TO_CURVED)
    K = 0.0
    if share > 0:
        K += share * passive_pressure(phi, delta, slope=slope, kh=kh, kv=kv).K
    if share < 1:
        K += (1 - share) * curved_passive_pressure(phi, delta, slope=slope, kh=kh, kv=kv).K
    return K
