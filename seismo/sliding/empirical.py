"""Empirical laws for the displacement of a rigid block, in m.

kc and pga are in g, pgv in m/s. Each law gives zero for kc >= pga, when nothing slides.
"""

import math
from dataclasses import dataclass
from typing import Literal

from records import G
from seismo.messages import Message

LAWS = ("richards_elms", "whitman_liao", "crespellani")
RICHARDS_ELMS_FROM = 0.3  # the lowest kc / pga for which the envelope was drawn
CrespellaniKind = Literal["upper", "median"]
CRESPELLANI: dict[CrespellaniKind, float] = {"upper": 0.038, "median": 0.011}


@dataclass(frozen=True, kw_only=True)
class Estimate:
    """The intensity measures of a motion, and the displacement (m) that each law gives."""

    pga: float
    pgv: float
    destructiveness: float | None
    richards_elms: float
    whitman_liao: float
    crespellani: float | None
    """None where the destructiveness potential is not known."""


def richards_elms(kc: float, pga: float, pgv: float) -> float:
    """Return the upper bound of the displacement by Richards & Elms.

    Parameters
    ----------
    kc : float
        The critical seismic coefficient, in g, above zero.
    pga : float
        The peak ground acceleration, in g.
    pgv : float
        The peak ground velocity, in m/s.

    Returns
    -------
    float
        The displacement in m. It is zero for kc >= pga.

    Notes
    -----
        d = 0.087 PGV^2 / (PGA g) (kc / PGA)^-4

    This envelope was drawn for kc / PGA >= 0.3.

    References
    ----------
    Richards & Elms (1979).

    Examples
    --------
    >>> round(richards_elms(kc=0.15, pga=0.3, pgv=0.3), 3)
    0.043
    """
    return 0.087 * pgv**2 / (pga * G) * (kc / pga) ** -4 if kc < pga else 0.0


def whitman_liao(kc: float, pga: float, pgv: float) -> float:
    """Return the mean displacement by Whitman & Liao.

    Parameters
    ----------
    kc : float
        The critical seismic coefficient, in g, above zero.
    pga : float
        The peak ground acceleration, in g.
    pgv : float
        The peak ground velocity, in m/s.

    Returns
    -------
    float
        The displacement in m. It is zero for kc >= pga.

    Notes
    -----
        d = 37 PGV^2 / (PGA g) exp(-9.4 kc / PGA)

    No range of validity is checked.

    References
    ----------
    Whitman & Liao (1984).

    Examples
    --------
    >>> round(whitman_liao(kc=0.15, pga=0.3, pgv=0.3), 4)
    0.0103
    """
    return 37 * pgv**2 / (pga * G) * math.exp(-9.4 * kc / pga) if kc < pga else 0.0


def crespellani(kc: float, pga: float, destructiveness: float, kind: CrespellaniKind) -> float:
    """Return the displacement by Crespellani, Madiai & Vannucchi.

    Parameters
    ----------
    kc : float
        The critical seismic coefficient, in g, above zero.
    pga : float
        The peak ground acceleration, in g.
    destructiveness : float
        The destructiveness potential PD, in 1e-4 g s^3.
    kind : {"upper", "median"}
        The upper value, which is near the 95th percentile, or the median.

    Returns
    -------
    float
        The displacement in m. It is zero for kc >= pga.

    Notes
    -----
        d = A PD^0.977 kc^-1.338, in cm

    A is 0.038 for the upper value and 0.011 for the median. No range of validity is checked.

    References
    ----------
    Crespellani, Madiai & Vannucchi (1996).

    Examples
    --------
    >>> round(crespellani(kc=0.1, pga=0.3, destructiveness=10, kind="upper"), 3)
    0.078
    """
    if kc >= pga:
        return 0.0
    return CRESPELLANI[kind] * math.pow(destructiveness, 0.977) * math.pow(kc, -1.338) / 100


def law(
    name: str,
    kc: float,
    pga: float,
    pgv: float,
    destructiveness: float | None,
    kind: CrespellaniKind,
) -> float:
    """Return the displacement (m) by the one of `LAWS` that has this name."""
    if name == "crespellani":
        assert destructiveness is not None
        return crespellani(kc, pga, destructiveness, kind)
    if name == "richards_elms":
        return richards_elms(kc, pga, pgv)
    return whitman_liao(kc, pga, pgv)


def estimate(
    kc: float, pga: float, pgv: float, destructiveness: float | None, kind: CrespellaniKind
) -> tuple[Estimate, list[str]]:
    """Return the displacement by all three laws, and a warning for each one out of range."""
    warnings: list[str] = []
    if kc < RICHARDS_ELMS_FROM * pga:
        warnings.append(
            Message(
                "richards_elms_out_of_range",
                "Richards-Elms is outside its range: kc / PGA is below {limit}",
                limit=RICHARDS_ELMS_FROM,
            )
        )
    if destructiveness == math.inf:
        warnings.append(
            Message(
                "crespellani_not_finite",
                "Crespellani has no finite value: the record never crosses zero",
            )
        )
    by_crespellani = None
    if destructiveness is not None:
        by_crespellani = crespellani(kc, pga, destructiveness, kind)
    result = Estimate(
        pga=pga,
        pgv=pgv,
        destructiveness=destructiveness,
        richards_elms=richards_elms(kc, pga, pgv),
        whitman_liao=whitman_liao(kc, pga, pgv),
        crespellani=by_crespellani,
    )
    return result, warnings
