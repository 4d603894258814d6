"""The critical coefficient: the kh at which a mechanism's factor is 1."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from walls.forces import CHARACTERISTIC, Earthquake
from walls.model import Wall
from walls.pressure.active import fill_limit
from walls.shallow.bodies import deepened
from walls.shallow.checks import worst
from walls.shallow.mechanisms import Mechanism

TOLERANCE = 1e-11  # on kc, in g


@dataclass(frozen=True)
class Yield:
    """The critical coefficient of one mechanism."""

    kc: float | None
    """The coefficient, in g. It is None for a wall that fails without an earthquake."""
    limited: bool = False
    """True if the backfill reaches its own limit first. `kc` is then that limit."""


def backfill_limit(wall: Wall) -> float:
    """Return the largest kh (g) at which the backfill has a wedge in equilibrium.

    In dry soil the limit is theta = phi - i. With kv = r kh, kh = tan(theta) / (1 + r tan(theta)).
    """
    bodies = [wall, *wall.alternatives]
    if wall.section.key:
        bodies += [deepened(body, with_key=True) for body in bodies]
    tan_theta = min(map(fill_limit, bodies))
    return max(tan_theta, 0.0) / (1 + wall.assumptions.critical_kv_ratio * max(tan_theta, 0.0))


def at_coefficient(rules: Earthquake, kh: float, kv_ratio: float) -> Earthquake:
    """Return an earthquake whose ground acceleration is `kh` itself, with kv = `kv_ratio` kh."""
    kv = kv_ratio * kh
    return Earthquake(kh, kv, rules.increment_height, smooth_passive=rules.smooth_passive)


def critical_coefficient(wall: Wall, mechanism: str | Mechanism, rules: Earthquake) -> Yield:
    """Solve resistance = demand for kh, with characteristic strengths and no partial factors.

    K_AE depends on kh, so the equation is implicit. `rules` says where the seismic increment acts
    and how the passive resistance counts. Its accelerations are not used.
    """
    return first_yield(partial(_factor, wall, mechanism, rules), backfill_limit(wall))


def kc_is_above(wall: Wall, mechanism: str | Mechanism, rules: Earthquake, kh: float) -> bool:
    """Return whether the mechanism's kc is above `kh`. This is faster than finding kc."""
    return all(_factor(wall, mechanism, rules, k) > 1 for k in (0.0, kh))


def _factor(wall: Wall, mechanism: str | Mechanism, rules: Earthquake, kh: float) -> float:
    earthquake = at_coefficient(rules, kh, wall.assumptions.critical_kv_ratio)
    return worst(wall, mechanism, earthquake, CHARACTERISTIC).balance.factor


def first_yield(
    factor: Callable[[float], float], limit: float, tolerance: float = TOLERANCE
) -> Yield:
    """Return the kh from 0 to `limit` at which a decreasing factor is 1, by Brent's method."""
    from scipy.optimize import brentq

    margins: dict[float, float] = {}

    def margin(kh: float) -> float:
        if kh not in margins:  # zero at a factor of 1, and finite at an infinite one
            margins[kh] = 1 - 2 / (1 + max(factor(kh), 0.0))
        return margins[kh]

    if margin(0.0) <= 0:
        return Yield(None)
    if margin(limit) > 0:
        return Yield(limit, limited=True)
    return Yield(float(brentq(margin, 0.0, limit, xtol=tolerance)))
