"""The limit pressure under a base, after Brinch Hansen (1970), Vesic (1975) or EN 1997-1 Annex D.

    q_lim = c Nc (s d i b g z)c + q Nq (s d i b g z)q + 0.5 gamma B' Ngamma (s i b g z)gamma

s is for shape, d for depth, i for the load's inclination, b for the base's tilt, g for the ground's
slope, and z for the soil's inertia (Paolucci & Pecker 1997). No factor falls below zero.
"""

from dataclasses import dataclass
from math import atan, exp, pi, prod, radians, sin, sqrt, tan

METHODS = {"hansen": "Brinch Hansen", "vesic": "Vesic", "en1997": "EN 1997-1 Annex D"}
NC = pi + 2


@dataclass(frozen=True)
class Footing:
    """A base on its effective width B' (m), with its load (kN/m) and the soil's weight."""

    width: float
    V: float
    H: float
    q: float
    """The effective stress beside the base, kPa."""
    gamma: float
    """The effective unit weight under it."""
    shape: float = 0.0
    """B' / L: zero for a strip."""
    depth: float = 0.0
    """D / B: zero leaves the depth factors out."""
    tilt: float = 0.0
    slope: float = 0.0
    """This and `tilt` are in degrees."""
    kh: float = 0.0


def drained(method: str, base: Footing, phi: float, c: float) -> dict[str, float]:
    """`q_lim` (kPa) in effective stresses, with each of its factors that is not 1."""
    t, s = tan(radians(phi)), sin(radians(phi))
    Nq = exp(pi * t) * tan(radians(45 + phi / 2)) ** 2
    Nc = (Nq - 1) / t
    r, eta, beta = base.shape, radians(base.tilt), radians(base.slope)
    w = abs(base.H) / (base.V + base.width * c / t)

    def for_cohesion(factor: float) -> float:
        return max(factor - (1 - factor) / (Nq - 1), 0.0)

    f = {}
    if method == "hansen":
        Ngamma = 1.5 * (Nq - 1) * t
        f["iq"], f["igamma"] = _fall(0.5 * w, 5), _fall((0.7 - base.tilt / 450) * w, 5)
        if r:
            f |= {"sc": 1 + r * Nq / Nc, "sq": 1 + r * s, "sgamma": 1 - 0.4 * r}
        if eta:
            f |= {"bc": 1 - 2 * eta / NC, "bq": exp(-2 * eta * t), "bgamma": exp(-2.7 * eta * t)}
        if beta:
            g = _fall(0.5 * tan(beta), 5)
            f |= {"gc": 1 - 2 * beta / NC, "gq": g, "ggamma": g}
    else:
        Ngamma = 2 * (Nq + 1 if method == "vesic" else Nq - 1) * t
        m = (2 + r) / (1 + r)
        f["iq"], f["igamma"] = _fall(w, m), _fall(w, m + 1)
        if r and method == "vesic":
            f |= {"sc": 1 + r * Nq / Nc, "sq": 1 + r * t, "sgamma": 1 - 0.4 * r}
        elif r:
            f |= {"sc": 1 + r * s * Nq / (Nq - 1), "sq": 1 + r * s, "sgamma": 1 - 0.3 * r}
        for letter, angle, loss in (("b", eta, eta * t), ("g", beta, tan(beta))):
            if angle:
                f[f"{letter}q"] = f[f"{letter}gamma"] = _fall(loss, 2)
                f[f"{letter}c"] = for_cohesion(_fall(loss, 2))
    f["ic"] = for_cohesion(f["iq"])
    if k := _depth(base):
        f |= {"dc": 1 + 0.4 * k, "dq": 1 + 2 * t * (1 - s) ** 2 * k}
    if base.kh:
        z = _fall(base.kh / t, 0.35)
        f |= {"zc": _fall(0.32 * base.kh, 1), "zq": z, "zgamma": z}

    terms = {"c": c * Nc, "q": base.q * Nq, "gamma": 0.5 * base.gamma * base.width * Ngamma}
    for name, factor in f.items():
        terms[name[1:]] *= factor
    head = {"Nc": Nc, "Nq": Nq, "Ngamma": Ngamma}
    return {**head, **f, "q": base.q, "gamma": base.gamma, "q_lim": sum(terms.values())}


def undrained(method: str, base: Footing, cu: float) -> dict[str, float]:
    """`q_lim` (kPa) for phi = 0, net of the water's pressure. It is zero once H passes B' cu."""
    r, k, beta = base.shape, _depth(base), radians(base.slope)
    sheared = abs(base.H) / (base.width * cu) if base.width else 2.0
    f = {
        "sc": 1 + r / NC if method == "vesic" else 1 + 0.2 * r,
        "dc": 1 + 0.4 * k,
        "ic": 0.5 + 0.5 * sqrt(max(1 - sheared, 0.0)),
        "bc": 1 - 2 * radians(base.tilt) / NC,
        "gc": 1 - 2 * beta / NC,
    }
    if method == "vesic":
        f["ic"] = _fall((2 + r) / (1 + r) * sheared / NC, 1)
    zc = _fall(0.32 * base.kh, 1)
    if method == "hansen":  # whose factors add up, where the others' multiply
        q_lim = NC * cu * (1 + sum(value - 1 for value in f.values())) * zc + base.q
    else:
        lost = base.gamma * base.width * sin(beta)  # Vesic's Ngamma = -2 sin(beta)
        q_lim = NC * cu * prod(f.values()) * zc + (base.q - lost) * _fall(tan(beta), 2)
    shown = {name: value for name, value in (f | {"zc": zc}).items() if value != 1}
    return {"Nc": NC, **shown, "q": base.q, "q_lim": max(q_lim, 0.0) if sheared <= 1 else 0.0}


def _fall(loss: float, power: float) -> float:
    return float(max(1 - loss, 0.0) ** power)


def _depth(base: Footing) -> float:
    return base.depth if base.depth <= 1 else atan(base.depth)
