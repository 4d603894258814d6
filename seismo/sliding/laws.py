"""The empirical laws for the displacement, side by side.

Each function takes the `Terms` and returns the displacement D in cm. kc, PGA and Sa are in g, PGV
in cm/s, the Arias intensity Ia in m/s, and the period Ts in s. M is the magnitude, and r = kc /
PGA. A limit marked * is unconfirmed.

The coefficients from Ambraseys & Menu on were read in other implementations, not in the papers.
"""

import math
from math import exp, log, log10

from seismo.messages import phrase
from seismo.sliding import empirical
from seismo.sliding.block import invalid_value, require_positive
from seismo.sliding.law import RIGID_PERIOD, Law, Range, Terms, normal

LN10 = log(10)
Z95 = 1.6449


def _ambraseys_menu(t: Terms) -> float:
    """Return the median displacement in cm, by Ambraseys & Menu (1988).

        log10 D = 0.90 + 2.53 log10(1 - r) - 1.09 log10 r

    The range is 0.1 <= r <= 0.9*.
    The standard deviation of log10 D is 0.30.
    """
    return math.pow(10, 0.90 + 2.53 * log10(1 - t.r) - 1.09 * log10(t.r))


def _jibson_ratio(t: Terms) -> float:
    """Return the median displacement in cm, by Jibson (2007), from r alone.

        log10 D = 0.215 + 2.341 log10(1 - r) - 1.438 log10 r

    The range is 0.05 <= kc <= 0.4*.
    The standard deviation of log10 D is 0.510.
    """
    return math.pow(10, 0.215 + 2.341 * log10(1 - t.r) - 1.438 * log10(t.r))


def _jibson_magnitude(t: Terms) -> float:
    """Return the median displacement in cm, by Jibson (2007), from r and M.

        log10 D = -2.710 + 2.335 log10(1 - r) - 1.478 log10 r + 0.424 M

    The range is 0.05 <= kc <= 0.4* and 5.3 <= M <= 7.6.
    The standard deviation of log10 D is 0.454.
    """
    return math.pow(10, -2.710 + 2.335 * log10(1 - t.r) - 1.478 * log10(t.r) + 0.424 * t.magnitude)


def _jibson_arias(t: Terms) -> float:
    """Return the median displacement in cm, by Jibson (2007), from Ia and kc.

        log10 D = 2.401 log10 Ia - 3.481 log10 kc - 3.230

    The range is 0.05 <= kc <= 0.4*.
    The standard deviation of log10 D is 0.656.
    """
    return math.pow(10, 2.401 * log10(t.arias) - 3.481 * log10(t.kc) - 3.230)


def _jibson_arias_ratio(t: Terms) -> float:
    """Return the median displacement in cm, by Jibson (2007), from Ia and r.

        log10 D = 0.561 log10 Ia - 3.833 log10 r - 1.474

    The range is 0.05 <= kc <= 0.4*.
    The standard deviation of log10 D is 0.616.
    """
    return math.pow(10, 0.561 * log10(t.arias) - 3.833 * log10(t.r) - 1.474)


def _saygili_rathje(t: Terms) -> float:
    """Return the median displacement in cm, by Saygili & Rathje (2008).

        ln D = -1.56 - 4.58 r - 20.84 r^2 + 44.75 r^3 - 30.50 r^4 - 0.64 ln PGA + 1.55 ln PGV

    The range is 0.05 <= kc <= 0.3.
    The standard deviation of ln D is 0.41 + 0.52 r.
    """
    polynomial = -1.56 - 4.58 * t.r - 20.84 * t.r**2 + 44.75 * t.r**3 - 30.50 * t.r**4
    return exp(polynomial - 0.64 * log(t.pga) + 1.55 * log(t.pgv))


def _rathje_saygili(t: Terms) -> float:
    """Return the median displacement in cm, by Rathje & Saygili (2009).

        ln D = 4.89 - 4.85 r - 19.64 r^2 + 42.49 r^3 - 29.06 r^4 + 0.72 ln PGA + 0.89 (M - 6)

    The range is 0.05 <= kc <= 0.3* and 5 <= M <= 7.9*.
    The standard deviation of ln D is 0.732 + 0.789 r - 0.539 r^2.
    """
    polynomial = 4.89 - 4.85 * t.r - 19.64 * t.r**2 + 42.49 * t.r**3 - 29.06 * t.r**4
    return exp(polynomial + 0.72 * log(t.pga) + 0.89 * (t.magnitude - 6))


def _bray_travasarou(t: Terms) -> float:
    """Return the median displacement of a mass that slides, in cm, by Bray & Travasarou (2007).

        ln D = a0 - 2.83 x - 0.333 x^2 + 0.566 x y + 3.04 y - 0.244 y^2 + 1.50 Ts + 0.278 (M - 7)
        x = ln kc, y = ln Sa(1.5 Ts), a0 = -1.10
        For Ts < 0.05 s: y = ln PGA, a0 = -0.22

    The range is kc 0.01 to 0.5*, Ts 0 to 2*, Sa 0.002 to 2.7* and M 5.5 to 7.6*.
    The standard deviation of ln D is 0.66.
    """
    x, y = log(t.kc), log(t.sa)
    a0 = -0.22 if t.period < RIGID_PERIOD else -1.10
    shaking = -2.83 * x - 0.333 * x**2 + 0.566 * x * y + 3.04 * y - 0.244 * y**2
    return exp(a0 + shaking + 1.50 * t.period + 0.278 * (t.magnitude - 7))


def _bray_travasarou_zero(t: Terms) -> float:
    """Return P(D < 1 cm), by Bray & Travasarou (2007)."""
    x, y = log(t.kc), log(t.sa)
    return 1 - normal(-1.76 - 3.22 * x - 0.484 * t.period * x + 3.52 * y)


def _bray_macedo(t: Terms) -> float:
    """Return the median displacement of a mass that slides, in cm, by Bray & Macedo (2019).

        ln D = a1 - 2.482 x - 0.244 x^2 + 0.344 x y + 2.649 y - 0.090 y^2
               + a2 Ts + a3 Ts^2 + 0.603 M
        x = ln kc, y = ln Sa(1.3 Ts)
        a1, a2, a3 = -5.981, 3.223, -0.945; for Ts < 0.1 s: -4.684, -9.471, 0

    The range is kc 0.01 to 0.8*, Ts 0 to 2* and M 5.5 to 7.9*, for ordinary motions.
    The standard deviation of ln D is 0.72.
    """
    x, y = log(t.kc), log(t.sa)
    a1, a2, a3 = (-4.684, -9.471, 0.0) if t.period < 0.1 else (-5.981, 3.223, -0.945)
    shaking = -2.482 * x - 0.244 * x**2 + 0.344 * x * y + 2.649 * y - 0.090 * y**2
    return exp(a1 + shaking + a2 * t.period + a3 * t.period**2 + 0.603 * t.magnitude)


def _bray_macedo_zero(t: Terms) -> float:
    """Return P(D < 0.5 cm), by Bray & Macedo (2019).

    Implementations differ on the sign of 0.62 Ts. With a minus sign the two branches meet.
    """
    x, y, Ts = log(t.kc), log(t.sa), t.period
    if Ts <= 0.7:
        return 1 - normal(-2.48 - 2.97 * x - 0.12 * x**2 - 0.72 * Ts * x + 1.70 * Ts + 2.78 * y)
    return 1 - normal(-3.42 - 4.93 * x - 0.30 * x**2 - 0.35 * Ts * x - 0.62 * Ts + 2.86 * y)


_JIBSON_KC = Range("kc", 0.05, 0.4, unconfirmed=True)
_SAYGILI_KC = Range("kc", 0.05, 0.3)
_BRAY_PERIOD = Range("period", 0, 2, unconfirmed=True)

ALL = (
    Law(
        name="richards_elms",
        reference="Richards & Elms 1979",
        kind="upper bound",
        needs=("pgv",),
        ranges=(Range("r", empirical.RICHARDS_ELMS_FROM, 1),),
        centimetres=lambda t: 100 * empirical.richards_elms(t.kc, t.pga, t.pgv / 100),
    ),
    Law(
        name="whitman_liao",
        reference="Whitman & Liao 1984",
        kind="mean",
        needs=("pgv",),
        centimetres=lambda t: 100 * empirical.whitman_liao(t.kc, t.pga, t.pgv / 100),
    ),
    Law(
        name="crespellani",
        reference="Crespellani, Madiai & Vannucchi 1996",
        kind="upper bound",
        needs=("destructiveness",),
        centimetres=lambda t: 100 * empirical.crespellani(t.kc, t.pga, t.destructiveness, "upper"),
    ),
    Law(
        name="crespellani_median",
        reference=phrase("Crespellani, Madiai & Vannucchi 1996 (median)"),
        kind="median",
        needs=("destructiveness",),
        centimetres=lambda t: 100 * empirical.crespellani(t.kc, t.pga, t.destructiveness, "median"),
        # Not the authors' sigma: it follows from taking the upper value as the 95th percentile.
        sigma=lambda t: log(empirical.CRESPELLANI["upper"] / empirical.CRESPELLANI["median"]) / Z95,
    ),
    Law(
        name="ambraseys_menu",
        reference="Ambraseys & Menu 1988",
        kind="median",
        ranges=(Range("r", 0.1, 0.9, unconfirmed=True),),
        centimetres=_ambraseys_menu,
        sigma=lambda t: 0.30 * LN10,
    ),
    Law(
        name="jibson_ratio",
        reference="Jibson 2007 (kc / PGA)",
        kind="median",
        ranges=(_JIBSON_KC,),
        centimetres=_jibson_ratio,
        sigma=lambda t: 0.510 * LN10,
    ),
    Law(
        name="jibson_magnitude",
        reference="Jibson 2007 (kc / PGA, M)",
        kind="median",
        needs=("magnitude",),
        ranges=(_JIBSON_KC, Range("magnitude", 5.3, 7.6)),
        centimetres=_jibson_magnitude,
        sigma=lambda t: 0.454 * LN10,
    ),
    Law(
        name="jibson_arias",
        reference="Jibson 2007 (Ia, kc)",
        kind="median",
        needs=("arias",),
        ranges=(_JIBSON_KC,),
        centimetres=_jibson_arias,
        sigma=lambda t: 0.656 * LN10,
    ),
    Law(
        name="jibson_arias_ratio",
        reference="Jibson 2007 (Ia, kc / PGA)",
        kind="median",
        needs=("arias",),
        ranges=(_JIBSON_KC,),
        centimetres=_jibson_arias_ratio,
        sigma=lambda t: 0.616 * LN10,
    ),
    Law(
        name="saygili_rathje",
        reference="Saygili & Rathje 2008",
        kind="median",
        needs=("pgv",),
        ranges=(_SAYGILI_KC,),
        centimetres=_saygili_rathje,
        sigma=lambda t: 0.41 + 0.52 * t.r,
    ),
    Law(
        name="rathje_saygili",
        reference="Rathje & Saygili 2009",
        kind="median",
        needs=("magnitude",),
        ranges=(
            _SAYGILI_KC._replace(unconfirmed=True),
            Range("magnitude", 5, 7.9, unconfirmed=True),
        ),
        centimetres=_rathje_saygili,
        sigma=lambda t: 0.732 + 0.789 * t.r - 0.539 * t.r**2,
    ),
    Law(
        name="bray_travasarou",
        reference="Bray & Travasarou 2007",
        kind="median if it slides",
        needs=("magnitude", "period"),
        ranges=(
            Range("kc", 0.01, 0.5, unconfirmed=True),
            _BRAY_PERIOD,
            Range("sa", 0.002, 2.7, unconfirmed=True),
            Range("magnitude", 5.5, 7.6, unconfirmed=True),
        ),
        centimetres=_bray_travasarou,
        sigma=lambda t: 0.66,
        p_zero=_bray_travasarou_zero,
        sa_period=lambda Ts: 0.0 if Ts < RIGID_PERIOD else 1.5 * Ts,
    ),
    Law(
        name="bray_macedo",
        reference="Bray & Macedo 2019",
        kind="median if it slides",
        needs=("magnitude", "period"),
        ranges=(
            Range("kc", 0.01, 0.8, unconfirmed=True),
            _BRAY_PERIOD,
            Range("magnitude", 5.5, 7.9, unconfirmed=True),
        ),
        centimetres=_bray_macedo,
        sigma=lambda t: 0.72,
        p_zero=_bray_macedo_zero,
        sa_period=lambda Ts: 1.3 * Ts,
    ),
)


def exponential(A: float, B: float) -> Law:
    """Return the exponential law with the user's own coefficients.

    Parameters
    ----------
    A : float
        The exponent, above zero.
    B : float
        The displacement as kc tends to zero, in m, above zero.

    Returns
    -------
    Law
        A law with no standard deviation. Its range is that of the user's fit, and is not checked.

    Raises
    ------
    InputError
        If A or B is not above zero.

    Notes
    -----
        d = B exp(-A kc / PGA)

    References
    ----------
    Rampello, Callisto & Fargnoli (2010).

    Examples
    --------
    >>> from seismo.sliding.law import Measures
    >>> round(exponential(A=8, B=1.0).predict(0.15, Measures(pga=0.3)).displacement, 4)
    0.0183
    """
    if not 0 < A < math.inf:
        raise invalid_value("A", A, phrase("Give the law's exponent, above zero"))
    require_positive("B", B, "m")
    return Law(
        name="exponential",
        reference="B exp(-A kc / PGA)",
        kind="fitted",
        centimetres=lambda t: 100 * B * exp(-A * t.r),
    )
