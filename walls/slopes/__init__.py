"""Limit equilibrium of slopes, and of the ground around a wall.

Importing this package loads no Numba: the first analysis does. Bad input, and a surface on which
a method finds no equilibrium, raise `WallError`.

>>> ground = ((20, 25), (30, 25), (50, 35), (70, 35))
>>> slope = Slope(ground, (SlopeLayer(20, phi=19.6, cohesion=3),), floor=20)
>>> round(factor(slope).factor, 2)
0.99
"""

from walls.slopes.closed import STATIC, culmann, infinite_slope
from walls.slopes.errors import NoMassError
from walls.slopes.model import (
    CIRCLE_METHODS,
    CONSOLIDATIONS,
    METHODS,
    SIDE_FUNCTIONS,
    SUPPORT_MODES,
    Body,
    Circle,
    Consolidation,
    Crack,
    Grid,
    LineLoad,
    Method,
    Pile,
    Polyline,
    PowerEnvelope,
    Search,
    SearchLimits,
    SideFunction,
    Situation,
    Slope,
    SlopeLayer,
    StripLoad,
    Support,
    SupportMode,
    UndrainedEnvelope,
    Zone,
)
from walls.slopes.results import FactorMap, Found, Result, Slice, SupportForce, SupportLimit

__all__ = [
    "CIRCLE_METHODS",
    "CONSOLIDATIONS",
    "METHODS",
    "SIDE_FUNCTIONS",
    "SUPPORT_MODES",
    "Body",
    "Circle",
    "Consolidation",
    "Crack",
    "FactorMap",
    "Found",
    "Grid",
    "LineLoad",
    "Method",
    "NoMassError",
    "Pile",
    "Polyline",
    "PowerEnvelope",
    "Result",
    "Search",
    "SearchLimits",
    "SideFunction",
    "Situation",
    "Slice",
    "Slope",
    "SlopeLayer",
    "StripLoad",
    "Support",
    "SupportForce",
    "SupportLimit",
    "SupportMode",
    "UndrainedEnvelope",
    "Zone",
    "critical",
    "culmann",
    "factor",
    "factor_map",
    "infinite_slope",
]

CIRCLES = Search()
SLICES = 40


def factor(
    slope: Slope,
    surface: Circle | Polyline | Grid | Search | Found = CIRCLES,
    method: Method = "bishop",
    situation: Situation = STATIC,
    *,
    slices: int = SLICES,
    side_function: SideFunction = "half-sine",
) -> Result:
    """Return the factor of safety of a given surface, or the lowest that a search finds.

    Parameters
    ----------
    slope : Slope
        The cross-section.
    surface : Circle, Polyline, Grid, Search or Found, optional
        A given slip surface, or how to search for one. The default is the automatic search over
        circles.
    method : str, default "bishop"
        One of `METHODS`. Those in `CIRCLE_METHODS` need a circle.
    situation : Situation, optional
        kh, kv, the partial factors and the rise of pore pressure. kv acts with the sign that it is
        given. The default is static, with characteristic strengths.
    slices : int, default 40
        The least number of slices, from 5 to 5000. Each break of ground, layer, water or load may
        add one.
    side_function : str, default "half-sine"
        The interslice force function of Morgenstern and Price: one of `SIDE_FUNCTIONS`.

    Returns
    -------
    Result
        The factor, the surface, its slices and the warnings.

    Raises
    ------
    NoMassError
        If a search finds no mass with a net driving force.
    WallError
        If the input is invalid, or if the method finds no equilibrium.

    Notes
    -----
    The factor F divides the strength on the base of every slice, whose length is l:

        S = (c l + (N - u l) tan(phi)) / F

    The methods differ in their assumption on the interslice forces, which gives the normal force N.
    docs/slope-theory.md has the equations of each.

    Examples
    --------
    >>> ground = ((20, 25), (30, 25), (50, 35), (70, 35))
    >>> slope = Slope(ground, (SlopeLayer(20, phi=30, cohesion=5),), floor=20)
    >>> round(factor(slope, situation=Situation(kh=0.1)).factor, 2)
    1.29
    """
    from walls.slopes.analysis import analyse
    from walls.slopes.trials import Request

    return analyse(slope, surface, Request(method, situation, slices, side_function))


def critical(
    slope: Slope,
    surface: Circle | Polyline | Grid | Search | Found = CIRCLES,
    method: Method = "bishop",
    situation: Situation = STATIC,
    *,
    kv_ratio: float = 0.0,
    slices: int = SLICES,
    side_function: SideFunction = "half-sine",
) -> Result | None:
    """Return the critical coefficient kc of a given surface, or the lowest that a search finds.

    Parameters
    ----------
    slope : Slope
        The cross-section.
    surface : Circle, Polyline, Grid, Search or Found, optional
        A given slip surface, or how to search for one. The default is the automatic search over
        circles.
    method : str, default "bishop"
        One of `METHODS`. Those in `CIRCLE_METHODS` need a circle.
    situation : Situation, optional
        The partial factors and the rise of pore pressure. Its kh and kv are not used.
    kv_ratio : float, default 0
        The ratio kv / kh, with its sign.
    slices : int, default 40
        The least number of slices, from 5 to 5000. Each break of ground, layer, water or load may
        add one.
    side_function : str, default "half-sine"
        The interslice force function of Morgenstern and Price: one of `SIDE_FUNCTIONS`.

    Returns
    -------
    Result or None
        The result at a factor of safety of 1, whose `kh` is kc. None if the slope fails at kh = 0.

    Raises
    ------
    NoMassError
        If a search finds no mass with a net driving force.
    WallError
        If the input is invalid, or if the method finds no equilibrium.

    Examples
    --------
    >>> ground = ((20, 25), (30, 25), (50, 35), (70, 35))
    >>> slope = Slope(ground, (SlopeLayer(20, phi=30, cohesion=5),), floor=20)
    >>> round(critical(slope).kh, 2)
    0.23
    """
    from walls.slopes.analysis import analyse_critical
    from walls.slopes.trials import Request

    request = Request(method, situation, slices, side_function, kv_ratio)
    return analyse_critical(slope, surface, request)


def factor_map(
    slope: Slope,
    centres: Grid | Result,
    method: Method = "bishop",
    situation: Situation = STATIC,
    *,
    slices: int = SLICES,
    side_function: SideFunction = "half-sine",
) -> FactorMap:
    """Return the lowest factor of safety of the circles about each centre of a grid.

    Parameters
    ----------
    slope : Slope
        The cross-section.
    centres : Grid or Result
        The grid, or a result around whose surface a grid is laid.
    method : str, default "bishop"
        One of `METHODS`. Those in `CIRCLE_METHODS` need a circle.
    situation : Situation, optional
        kh, kv, the partial factors and the rise of pore pressure. kv acts with the sign that it is
        given. The default is static, with characteristic strengths.
    slices : int, default 40
        The least number of slices, from 5 to 5000. Each break of ground, layer, water or load may
        add one.
    side_function : str, default "half-sine"
        The interslice force function of Morgenstern and Price: one of `SIDE_FUNCTIONS`.

    Returns
    -------
    FactorMap
        The centres, and the factor at each.

    Raises
    ------
    WallError
        If the input is invalid.

    Examples
    --------
    >>> ground = ((20, 25), (30, 25), (50, 35), (70, 35))
    >>> slope = Slope(ground, (SlopeLayer(20, phi=30, cohesion=5),), floor=20)
    >>> factors = factor_map(slope, Grid((28, 32), (50, 54), columns=2, rows=2))
    >>> round(factors.values[0][0], 2)
    1.72
    """
    from walls.slopes.analysis import analyse_map
    from walls.slopes.trials import Request

    return analyse_map(slope, centres, Request(method, situation, slices, side_function))
