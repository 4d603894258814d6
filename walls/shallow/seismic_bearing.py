"""The seismic bearing capacity of a strip on the ground's surface: EN 1998-5, Annex F.

    (1 - e F)^cT (beta V)^cT / (N^a D^b) + (1 - f F)^c'M (gamma M)^cM / (N^c D^d) <= 1

with D = (1 - m F^k)^k' - N. N, V and M B are the loads times gamma_Rd, over Nmax; F is the soil's
inertia.
"""

from math import inf
from typing import NamedTuple

SMALLEST = 1e-9  # of the largest N: loads that must shrink further are taken as not borne at all


class Shape(NamedTuple):
    """The constants of Table F.1."""

    a: float
    b: float
    c: float
    d: float
    e: float
    f: float
    m: float
    k: float
    k_prime: float
    cT: float
    cM: float
    cM_prime: float
    beta: float
    gamma: float


COHESIVE = Shape(0.70, 1.29, 2.14, 1.81, 0.21, 0.44, 0.21, 1.22, 1.00, 2.00, 2.00, 1.00, 2.57, 1.85)
COHESIONLESS = Shape(
    0.92, 1.25, 0.92, 1.25, 0.41, 0.32, 0.96, 1.00, 0.39, 1.14, 1.01, 1.01, 2.90, 2.80
)


def usage(s: Shape, N: float, V: float, M: float, F: float) -> float:
    """The left-hand side: 1 at the limit."""
    D = _largest(s, F) - N
    if D <= 0:
        return inf
    shear = ((1 - s.e * F) * s.beta * V) ** s.cT / (N**s.a * D**s.b)
    moment = (1 - s.f * F) ** s.cM_prime * (s.gamma * M) ** s.cM / (N**s.c * D**s.d)
    return float(shear + moment)


def load_factor(s: Shape, N: float, V: float, M: float, F: float) -> float:
    """The largest multiple of the three loads together that the soil bears; zero if none."""
    from scipy.optimize import brentq, minimize_scalar

    most = _largest(s, F) / N
    if most == 0:
        return 0.0

    def spare(times: float) -> float:
        return 2 / (1 + usage(s, times * N, times * V, times * M, F)) - 1  # finite at the edge

    inside = SMALLEST * most
    if spare(inside) < 0:  # on clay, a small load has little room for a moment
        inside = float(minimize_scalar(lambda t: -spare(t), bounds=(inside, most)).x)
        if spare(inside) < 0:
            return 0.0
    return most if spare(most) >= 0 else float(brentq(spare, inside, most, xtol=1e-13))


def _largest(s: Shape, F: float) -> float:
    """The N that the soil bears alone. It is none past F = 1 / f, where the formula ends."""
    return float(max(1 - s.m * F**s.k, 0.0) ** s.k_prime) if s.f * F < 1 else 0.0
