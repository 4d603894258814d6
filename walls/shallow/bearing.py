"""The bearing capacity of a base, after Brinch Hansen (1970), Vesic (1975) or EN 1997-1 Annex D.

    q_lim = c Nc (s d i b g z)c + q Nq (s d i b g z)q + 0.5 gamma B' Ngamma (s i b g z)gamma

The factors are s for shape, d for depth, i for the inclination of the load, b for the tilt of the
base, g for the slope of the ground, and z for the inertia of the soil (Paolucci & Pecker 1997). No
factor falls below zero.
"""

from dataclasses import dataclass
from math import atan, exp, pi, prod, radians, sin, sqrt, tan

from walls.messages import phrase

METHODS = {"hansen": "Brinch Hansen", "vesic": "Vesic", "en1997": phrase("EN 1997-1 Annex D")}
NC = pi + 2


@dataclass(frozen=True)
class Footing:
    """A base of effective width B' (m), under the normal load V and the shear H (kN/m)."""

    width: float
    V: float
    H: float
    q: float
    """The effective overburden beside the base, in kPa."""
    gamma: float
    """The effective unit weight of the soil under the base, in kN/m3."""
    shape: float = 0.0
    """The ratio B' / L, which is zero for a strip."""
    depth: float = 0.0
    """The ratio D / B. Zero leaves out the depth factors."""
    tilt: float = 0.0
    """The tilt of the base, in degrees."""
    slope: float = 0.0
    """The fall of the ground in front, in degrees."""
    kh: float = 0.0


def drained(method: str, base: Footing, phi: float, c: float) -> dict[str, float]:
    """Return the drained bearing capacity `q_lim` (kPa), with the factors that apply.

    `method` is a key of `METHODS`, `phi` is in degrees and `c` in kPa. The module gives q_lim. With
    r = B' / L, the tilt eta and the slope beta::

        Nq = exp(pi tan(phi)) tan^2(45 + phi / 2)        Nc = (Nq - 1) / tan(phi)
        Ngamma = 1.5 (Nq - 1) tan(phi)                   Brinch Hansen (1970)
               = 2 (Nq + 1) tan(phi)                     Vesic (1975)
               = 2 (Nq - 1) tan(phi)                     EN 1997-1 Annex D
        w = H / (V + B' c cot(phi))                      in the inclination factors
        zq = zgamma = (1 - kh / tan(phi))^0.35           Paolucci & Pecker (1997)
        zc = 1 - 0.32 kh

    The theory page of the manual has the table of the other factors.
    """
    tan_phi, sin_phi = tan(radians(phi)), sin(radians(phi))
    Nq = exp(pi * tan_phi) * tan(radians(45 + phi / 2)) ** 2
    Nc = (Nq - 1) / tan_phi
    r, eta, beta = base.shape, radians(base.tilt), radians(base.slope)
    w = abs(base.H) / (base.V + base.width * c / tan_phi)

    def cohesion_factor(q_factor: float) -> float:
        return max(q_factor - (1 - q_factor) / (Nq - 1), 0.0)

    factors = {}
    if method == "hansen":
        Ngamma = 1.5 * (Nq - 1) * tan_phi
        factors["iq"], factors["igamma"] = (
            _reduction(0.5 * w, 5),
            _reduction((0.7 - base.tilt / 450) * w, 5),
        )
        if r:
            factors |= {"sc": 1 + r * Nq / Nc, "sq": 1 + r * sin_phi, "sgamma": 1 - 0.4 * r}
        if eta:
            factors |= {
                "bc": 1 - 2 * eta / NC,
                "bq": exp(-2 * eta * tan_phi),
                "bgamma": exp(-2.7 * eta * tan_phi),
            }
        if beta:
            g = _reduction(0.5 * tan(beta), 5)
            factors |= {"gc": 1 - 2 * beta / NC, "gq": g, "ggamma": g}
    else:
        Ngamma = 2 * (Nq + 1 if method == "vesic" else Nq - 1) * tan_phi
        m = (2 + r) / (1 + r)
        factors["iq"], factors["igamma"] = _reduction(w, m), _reduction(w, m + 1)
        if r and method == "vesic":
            factors |= {"sc": 1 + r * Nq / Nc, "sq": 1 + r * tan_phi, "sgamma": 1 - 0.4 * r}
        elif r:
            factors |= {
                "sc": 1 + r * sin_phi * Nq / (Nq - 1),
                "sq": 1 + r * sin_phi,
                "sgamma": 1 - 0.3 * r,
            }
        for letter, angle, loss in (("b", eta, eta * tan_phi), ("g", beta, tan(beta))):
            if angle:
                factors[f"{letter}q"] = factors[f"{letter}gamma"] = _reduction(loss, 2)
                factors[f"{letter}c"] = cohesion_factor(_reduction(loss, 2))
    factors["ic"] = cohesion_factor(factors["iq"])
    k = _depth_parameter(base)
    if k:
        factors |= {"dc": 1 + 0.4 * k, "dq": 1 + 2 * tan_phi * (1 - sin_phi) ** 2 * k}
    if base.kh:
        z = _reduction(base.kh / tan_phi, 0.35)
        factors |= {"zc": _reduction(0.32 * base.kh, 1), "zq": z, "zgamma": z}

    terms = {"c": c * Nc, "q": base.q * Nq, "gamma": 0.5 * base.gamma * base.width * Ngamma}
    for name, factor in factors.items():
        terms[name[1:]] *= factor  # "iq" multiplies the term "q", and so on
    q_lim = sum(terms.values())
    capacity_factors = {"Nc": Nc, "Nq": Nq, "Ngamma": Ngamma}
    return {**capacity_factors, **factors, "q": base.q, "gamma": base.gamma, "q_lim": q_lim}


def undrained(method: str, base: Footing, cu: float) -> dict[str, float]:
    """Return the undrained bearing capacity `q_lim` (kPa), with the factors that are not 1.

    `cu` is in kPa. q_lim is net of the water pressure, and is zero once H exceeds B' cu::

        q_lim = (pi + 2) cu (1 + sum(factor - 1)) zc + q                    Brinch Hansen (1970)
        q_lim = (pi + 2) cu sc dc ic bc gc zc + (q - gamma B' sin(beta)) gq     the other methods

    Here beta is the slope of the ground, and gq = (1 - tan(beta))^2.
    """
    r, k, beta = base.shape, _depth_parameter(base), radians(base.slope)
    shear_ratio = abs(base.H) / (base.width * cu) if base.width else 2.0
    factors = {
        "sc": 1 + r / NC if method == "vesic" else 1 + 0.2 * r,
        "dc": 1 + 0.4 * k,
        "ic": 0.5 + 0.5 * sqrt(max(1 - shear_ratio, 0.0)),
        "bc": 1 - 2 * radians(base.tilt) / NC,
        "gc": 1 - 2 * beta / NC,
    }
    if method == "vesic":
        factors["ic"] = _reduction((2 + r) / (1 + r) * shear_ratio / NC, 1)
    zc = _reduction(0.32 * base.kh, 1)
    if method == "hansen":  # whose factors add up, where the others' multiply
        q_lim = NC * cu * (1 + sum(value - 1 for value in factors.values())) * zc + base.q
    else:
        slope_loss = base.gamma * base.width * sin(beta)  # Vesic's Ngamma = -2 sin(beta)
        q_lim = NC * cu * prod(factors.values()) * zc + (base.q - slope_loss) * _reduction(
            tan(beta), 2
        )
    applied = {name: value for name, value in (factors | {"zc": zc}).items() if value != 1}
    return {"Nc": NC, **applied, "q": base.q, "q_lim": max(q_lim, 0.0) if shear_ratio <= 1 else 0.0}


def _reduction(loss: float, power: float) -> float:
    """Return (1 - loss)^power, or zero if the loss is above 1."""
    return float(max(1 - loss, 0.0) ** power)


def _depth_parameter(base: Footing) -> float:
    """Return k of the depth factors: D / B up to 1, and its arctangent above 1."""
    return base.depth if base.depth <= 1 else atan(base.depth)
