"""The horizontal earth pressure on a vertical wall, for one kPa of vertical effective stress.

Each coefficient holds the factor 1 - kv.
"""

from functools import lru_cache
from math import cos, radians, sin

from walls.embedded.model import Passive
from walls.pressure.coefficients import active_pressure, curved_passive_pressure, passive_pressure

Coefficient = tuple[float, tuple[str, ...]]
"""A value and its warnings."""

ROUNDING = 1e-9  # two coefficients this near are one


@lru_cache(maxsize=512)
def active(phi: float, delta: float, slope: float, kh: float, kv: float) -> Coefficient:
    """(1 - kv) K_AE cos(delta), by Mononobe-Okabe."""
    found = active_pressure(phi, delta, slope=slope, kh=kh, kv=kv)
    return (1 - kv) * found.K * cos(radians(delta)), found.warnings


def active_cohesion(phi: float, delta: float, slope: float) -> float:
    """The least relief that any plane wedge has from 1 kPa of cohesion, with no adhesion.

    It is 2 sqrt(Ka) for a smooth wall under level ground.

    >>> round(active_cohesion(30, 0, 0) ** 2, 4)
    1.3333
    """
    phi, delta, i = radians(phi), radians(delta), radians(slope)
    return 2 * cos(i) * cos(phi) * cos(delta) / (1 + sin(phi + delta - i))


@lru_cache(maxsize=512)
def passive(
    method: Passive, phi: float, delta: float, kh: float, kv: float, slope: float = 0.0
) -> Coefficient:
    """(1 - kv) K_PE cos(delta).

    `lancellotta` is the lower bound, earthquake included. `cascone` is K_P + delta K_PE: the static
    lower bound, and Mononobe-Okabe's decrement at delta = 0. That sum can pass the plane wedge's
    upper bound, and is then held to it.
    """
    level = cos(radians(delta))
    shaken = {"slope": slope, "kh": kh, "kv": kv}
    if method == "lancellotta":
        return (1 - kv) * curved_passive_pressure(phi, delta, **shaken).K * level, ()
    decrement = passive_pressure(phi, **shaken).K - passive_pressure(phi, slope=slope).K
    K = curved_passive_pressure(phi, delta, slope=slope).K * level + decrement
    if phi + delta + slope < 90 - ROUNDING:  # beyond, a plane wedge sets no bound
        bound = passive_pressure(phi, delta, **shaken).K * level
        if bound + ROUNDING < K:
            warning = (
                "Cascone's seismic passive coefficient is above that of a plane wedge, which is "
                "an upper bound and is used in its place. Lancellotta's is the safe choice"
            )
            return (1 - kv) * bound, (warning,)
    return (1 - kv) * K, ()
