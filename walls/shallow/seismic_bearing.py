"""The seismic bearing capacity of a strip on the ground's surface: EN 1998-5, Annex F.

    (1 - e F)^cT (beta V)^cT / (N^a D^b) + (1 - f F)^c'M (gamma M)^cM / (N^c D^d) <= 1

with D = (1 - m F^k)^k' - N. N, V and M B are the loads times gamma_Rd, over Nmax; F is the soil's
inertia.
"""

from math import inf
from typing import NamedTuple

SMALLEST = 1e-9  # of the largest N: below this, the soil is taken to carry no load at all


class Constants(NamedTuple):
    """The constants of EN 1998-5, Table F.1, for one type of soil."""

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


COHESIVE = Constants(
    0.70, 1.29, 2.14, 1.81, 0.21, 0.44, 0.21, 1.22, 1.00, 2.00, 2.00, 1.00, 2.57, 1.85
)
COHESIONLESS = Constants(
    0.92, 1.25, 0.92, 1.25, 0.41, 0.32, 0.96, 1.00, 0.39, 1.14, 1.01, 1.01, 2.90, 2.80
)


def usage(soil: Constants, N: float, V: float, M: float, F: float) -> float:
    """Return the left-hand side of the inequality, which is 1 at failure.

    N, V, M and F are the dimensionless values that the module describes.
    """
    D = _largest_normal_load(soil, F) - N
    if D <= 0:
        return inf
    shear = ((1 - soil.e * F) * soil.beta * V) ** soil.cT / (N**soil.a * D**soil.b)
    moment = (
        (1 - soil.f * F) ** soil.cM_prime * (soil.gamma * M) ** soil.cM / (N**soil.c * D**soil.d)
    )
    return float(shear + moment)


def load_factor(soil: Constants, N: float, V: float, M: float, F: float) -> float:
    """Return the largest multiple of N, V and M together that the soil carries, or zero if none."""
    from scipy.optimize import brentq, minimize_scalar

    largest = _largest_normal_load(soil, F) / N
    if largest == 0:
        return 0.0

    def margin(multiple: float) -> float:
        return (
            2 / (1 + usage(soil, multiple * N, multiple * V, multiple * M, F)) - 1
        )  # finite at the edge

    smallest = SMALLEST * largest
    if margin(smallest) < 0:  # on clay, a small normal load allows only a small moment
        smallest = float(minimize_scalar(lambda t: -margin(t), bounds=(smallest, largest)).x)
        if margin(smallest) < 0:
            return 0.0
    if margin(largest) >= 0:
        return largest
    return float(brentq(margin, smallest, largest, xtol=1e-13))


def _largest_normal_load(soil: Constants, F: float) -> float:
    """Return (1 - m F^k)^k', the N that the soil carries with no shear and no moment.

    It is zero from F = 1 / f on, where the formula ceases to hold.
    """
    return float(max(1 - soil.m * F**soil.k, 0.0) ** soil.k_prime) if soil.f * F < 1 else 0.0
