"""The horizontal earth pressure on a vertical wall, for one kPa of vertical effective stress.

Each coefficient holds the factor 1 - kv.
"""

from functools import lru_cache
from math import cos, radians, sin

from walls.embedded.model import Passive
from walls.messages import Message
from walls.pressure.coefficients import active_pressure, curved_passive_pressure, passive_pressure

Coefficient = tuple[float, tuple[str, ...]]
"""A value and its warnings."""

ROUNDING = 1e-9  # two coefficients this near are one


@lru_cache(maxsize=512)
def active(phi: float, delta: float, slope: float, kh: float, kv: float) -> Coefficient:
    """Return the horizontal active coefficient (1 - kv) K_AE cos(delta), by Mononobe-Okabe.

    The angles are in degrees, and kh and kv in g.
    """
    pressure = active_pressure(phi, delta, slope=slope, kh=kh, kv=kv)
    return (1 - kv) * pressure.K * cos(radians(delta)), pressure.warnings


def active_cohesion(phi: float, delta: float, slope: float) -> float:
    """Return the least by which 1 kPa of cohesion lowers the pressure of any plane wedge.

    With no adhesion, and angles in degrees, it is
    2 cos(i) cos(phi) cos(delta) / (1 + sin(phi + delta - i)).
    That is 2 sqrt(Ka) for a smooth wall under level ground.

    >>> round(active_cohesion(30, 0, 0) ** 2, 4)
    1.3333
    """
    phi, delta, i = radians(phi), radians(delta), radians(slope)
    return 2 * cos(i) * cos(phi) * cos(delta) / (1 + sin(phi + delta - i))


@lru_cache(maxsize=512)
def passive(
    method: Passive, phi: float, delta: float, kh: float, kv: float, slope: float = 0.0
) -> Coefficient:
    """Return the horizontal passive coefficient (1 - kv) K_PE cos(delta), for angles in degrees.

    `lancellotta` is the lower bound, earthquake included. `cascone` is K_P + delta K_PE: the static
    lower bound, and Mononobe-Okabe's decrement at delta = 0. That sum can pass the plane wedge's
    upper bound, and is then held to it.
    """
    cos_delta = cos(radians(delta))
    seismic = {"slope": slope, "kh": kh, "kv": kv}
    if method == "lancellotta":
        return (1 - kv) * curved_passive_pressure(phi, delta, **seismic).K * cos_delta, ()
    decrement = passive_pressure(phi, **seismic).K - passive_pressure(phi, slope=slope).K
    K = curved_passive_pressure(phi, delta, slope=slope).K * cos_delta + decrement
    if phi + delta + slope < 90 - ROUNDING:  # beyond, a plane wedge sets no bound
        bound = passive_pressure(phi, delta, **seismic).K * cos_delta
        if bound + ROUNDING < K:
            warning = Message(
                "cascone_above_plane_wedge",
                "Cascone's seismic passive coefficient is above that of a plane wedge, which is "
                "an upper bound and is used in its place. Lancellotta's is the safe choice",
            )
            return (1 - kv) * bound, (warning,)
    return (1 - kv) * K, ()
