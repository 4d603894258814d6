"""A rectangular section one metre wide: bending with axial force, and shear without stirrups.

h is the thickness and d the effective depth (m); N is compression (kN/m); M is about the middle
(kNm/m), positive when it stretches the face in question; steel is in m2/m. Concrete carries fcd
over 0.8 x, and fails at a strain of 0.35 %. Steel is elastic, then plastic, and counts in tension
only, since no links hold it. The formulas are those of NTC 2018 and EN 1992-1-1:2004.
"""

import numpy as np
from numpy.typing import NDArray

from walls.concrete.materials import MPA, Concrete

Array = NDArray[np.float64]

BLOCK = 0.8
ULTIMATE_STRAIN = 0.0035
HALVINGS = 50  # of the range of x, which leave 1e-15 of it


def yield_depth(concrete: Concrete) -> float:
    """Return the largest x / d at which the steel yields: 0.0035 / (0.0035 + fyd / Es)."""
    return ULTIMATE_STRAIN / (ULTIMATE_STRAIN + concrete.fyd / concrete.rules.Es)


def least_steel(h: Array, concrete: Concrete) -> Array:
    """Return the minimum steel, As,min = max(0.26 fctm / fyk, 0.0013) b d, in m2/m."""
    rules = concrete.rules
    ratio = max(rules.cracking_steel * concrete.fctm / concrete.fyk, rules.least_steel)
    return ratio * (h - concrete.axis_distance)


def steel_for(N: Array, M: Array, h: Array, concrete: Concrete) -> tuple[Array, Array]:
    """Return the steel (m2/m) that N and M need on the face, and the neutral axis depth x (m).

    Both are infinite where the steel would not yield::

        mu = (M + N (d - h/2)) / (b d^2 fcd)        0.8 x = d (1 - sqrt(1 - 2 mu))
        As = (0.8 x b fcd - N) / fyd
    """
    fcd, fyd, d = concrete.fcd, concrete.fyd, h - concrete.axis_distance
    arm = d - h / 2
    Ms = M + N * arm  # about the steel
    mu, block_limit = Ms / (fcd * d**2), BLOCK * yield_depth(concrete)
    yields = mu <= block_limit * (1 - block_limit / 2) * (1 + 1e-12)
    x = np.where(yields, d * (1 - np.sqrt(1 - 2 * np.clip(mu, 0.0, 0.5))) / BLOCK, np.inf)
    in_bending = BLOCK * x * fcd - N
    in_tension = np.where(N < 0, (M - N * arm) / (2 * arm), 0.0)  # shared by the two faces
    return np.maximum(np.where(Ms > 0, in_bending, in_tension), 0.0) / fyd, x


def limit_moment(N: Array, h: Array, concrete: Concrete) -> Array:
    """Return the largest M (kNm/m) for which the steel yields and is not above the maximum."""
    fcd, d = concrete.fcd, h - concrete.axis_distance
    largest_tension = concrete.rules.most_steel * h * concrete.fyd
    C = np.minimum(BLOCK * yield_depth(concrete) * d * fcd, largest_tension + N)
    M = C * (d - C / fcd / 2) - N * (d - h / 2)
    return np.where((C > 0) & (C >= N), M, 0.0)


def moment_resistance(
    N: Array, h: Array, steel: float, other: float, concrete: Concrete
) -> tuple[Array, Array]:
    """Return M_Rd (kNm/m) and x (m) at N, with `steel` on the face and `other` opposite.

    x follows from strain compatibility, by bisection. M_Rd is minus infinity where the section
    cannot carry N with x inside it.
    """
    a, fcd, fyd = concrete.axis_distance, concrete.fcd, concrete.fyd

    def forces(x: Array) -> tuple[Array, Array, Array]:
        stiffness = concrete.rules.Es * ULTIMATE_STRAIN / x
        far, near = (np.clip(stiffness * (depth - x), 0.0, fyd) for depth in (h - a, a))
        return BLOCK * x * fcd, steel * far, other * near

    low, high = np.zeros_like(N), h + np.zeros_like(N)
    for _ in range(HALVINGS):
        x = (low + high) / 2
        C, T, T_other = forces(x)
        deeper = C - T - T_other < N
        low, high = np.where(deeper, x, low), np.where(deeper, high, x)
    M = C * (h - BLOCK * x) / 2 + (T - T_other) * (h / 2 - a)
    carried = (-(steel + other) * fyd <= N) & (BLOCK * h * fcd >= N)
    return np.where(carried, M, -np.inf), x


def shear_resistance(N: Array, h: Array, steel: Array, concrete: Concrete) -> Array:
    """Return V_Rd = (max(0.18 k (100 rho fck)^(1/3) / gamma_c, v_min) + 0.15 sigma_cp) b d.

    k = 1 + sqrt(200 mm / d) <= 2, rho <= 0.02 and sigma_cp <= 0.2 fcd. A tension lowers it.
    """
    rules, fck, d = concrete.rules, concrete.fck / MPA, h - concrete.axis_distance
    k = np.minimum(1 + np.sqrt(0.2 / d), 2.0)
    rho = np.minimum(steel / d, 0.02)
    v = rules.shear / rules.gamma_c * k * np.cbrt(100 * rho * fck)
    v_min = rules.least_shear * k**1.5 * np.sqrt(fck)
    sigma_cp = np.minimum(N / h, 0.2 * concrete.fcd)
    V_Rd: Array = (np.maximum(v, v_min) * MPA + rules.axial_shear * sigma_cp) * d
    return np.maximum(V_Rd, 0.0)
