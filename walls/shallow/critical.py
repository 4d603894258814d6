"""The critical coefficient: the kh at which a mechanism's factor is 1."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from walls.forces import CHARACTERISTIC, Earthquake
from walls.model import Wall
from walls.pressure.active import fill_limit
from walls.shallow.bodies import deepened
from walls.shallow.checks import worst

TOLERANCE = 1e-11  # on kc, in g


@dataclass(frozen=True)
class Yield:
    """Where a mechanism gives way."""

    kc: float | None
    """None for a wall that gives way with no earthquake at all."""
    limited: bool = False
    """True where the fill reaches its own limit first. `kc` is then that limit."""


def backfill_limit(wall: Wall) -> float:
    """The largest kh at which the fill has a wedge in equilibrium: when dry, theta = phi - i."""
    bodies = [wall, *wall.alternatives]
    if wall.section.key:
        bodies += [deepened(body, with_key=True) for body in bodies]
    tan_theta = min(map(fill_limit, bodies))
    return max(tan_theta, 0.0) / (1 + wall.assumptions.critical_kv_ratio * max(tan_theta, 0.0))


def at_coefficient(rules: Earthquake, kh: float, kv_ratio: float) -> Earthquake:
    """A ground acceleration of just `kh`, which nothing reduces."""
    kv = kv_ratio * kh
    return Earthquake(kh, kv, rules.increment_height, smooth_passive=rules.smooth_passive)


def critical_coefficient(wall: Wall, mechanism: str, rules: Earthquake) -> Yield:
    """Solve resistance = demand for kh, with characteristic strengths and no partial factors.

    K_AE depends on kh, so the equation is implicit. `rules` says where the increment acts and
    how the passive resistance counts; its accelerations are not read.
    """
    return first_yield(partial(_factor, wall, mechanism, rules), backfill_limit(wall))


def outlasts(wall: Wall, mechanism: str, rules: Earthquake, kh: float) -> bool:
    """Whether the mechanism's kc is above `kh`, which is quicker told than kc itself."""
    return all(_factor(wall, mechanism, rules, k) > 1 for k in (0.0, kh))


def _factor(wall: Wall, mechanism: str, rules: Earthquake, kh: float) -> float:
    quake = at_coefficient(rules, kh, wall.assumptions.critical_kv_ratio)
    return worst(wall, mechanism, quake, CHARACTERISTIC).balance.factor


def first_yield(factor: Callable[[float], float], limit: float) -> Yield:
    """Where a factor that falls with kh reaches 1, between 0 and `limit`, by Brent's method."""
    from scipy.optimize import brentq

    known: dict[float, float] = {}

    def reserve(kh: float) -> float:
        if kh not in known:  # zero at a factor of 1, and finite at an infinite one
            known[kh] = 1 - 2 / (1 + max(factor(kh), 0.0))
        return known[kh]

    if reserve(0.0) <= 0:
        return Yield(None)
    if reserve(limit) > 0:
        return Yield(limit, limited=True)
    return Yield(float(brentq(reserve, 0.0, limit, xtol=TOLERANCE)))
