"""Limit equilibrium of slopes, and of the ground around a wall.

Importing this package loads no Numba: the first analysis does. Bad input, and a surface on which
a method finds no equilibrium, raise `WallError`.

>>> ground = ((20, 25), (30, 25), (50, 35), (70, 35))
>>> slope = Slope(ground, (SlopeLayer(20, phi=19.6, cohesion=3),), floor=20)
>>> round(factor(slope).factor, 2)
0.99
"""

from walls.slopes.closed import PLAIN, culmann, infinite_slope
from walls.slopes.errors import NoMassError
from walls.slopes.model import (
    CIRCLE_METHODS,
    METHODS,
    SIDE_FUNCTIONS,
    Body,
    Circle,
    Crack,
    Grid,
    LineLoad,
    Method,
    Polyline,
    Search,
    SideFunction,
    Situation,
    Slope,
    SlopeLayer,
    StripLoad,
)
from walls.slopes.results import FactorMap, Found, Result, Slice

__all__ = [
    "CIRCLE_METHODS",
    "METHODS",
    "SIDE_FUNCTIONS",
    "Body",
    "Circle",
    "Crack",
    "FactorMap",
    "Found",
    "Grid",
    "LineLoad",
    "Method",
    "NoMassError",
    "Polyline",
    "Result",
    "Search",
    "SideFunction",
    "Situation",
    "Slice",
    "Slope",
    "SlopeLayer",
    "StripLoad",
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
    situation: Situation = PLAIN,
    *,
    slices: int = SLICES,
    side_function: SideFunction = "half-sine",
) -> Result:
    """The factor of safety of a given surface, or the least that a grid or a search finds.

    `slices` is the least number: each break of ground, layer, water or load may add one.
    `side_function` is Morgenstern and Price's. kv acts with the sign it is given.
    """
    from walls.slopes.analysis import analyse
    from walls.slopes.trials import Question

    return analyse(slope, surface, Question(method, situation, slices, side_function))


def critical(
    slope: Slope,
    surface: Circle | Polyline | Grid | Search | Found = CIRCLES,
    method: Method = "bishop",
    situation: Situation = PLAIN,
    *,
    kv_ratio: float = 0.0,
    slices: int = SLICES,
    side_function: SideFunction = "half-sine",
) -> Result | None:
    """kc of a given surface, or the least over the surfaces: it is the result's `kh`.

    kv is `kv_ratio` times kh, signed. The situation gives the partial factors and the rise of
    pore pressure; its kh and kv are not used. None if the slope fails at kh = 0.
    """
    from walls.slopes.analysis import analyse_critical
    from walls.slopes.trials import Question

    question = Question(method, situation, slices, side_function, kv_ratio)
    return analyse_critical(slope, surface, question)


def factor_map(
    slope: Slope,
    centres: Grid | Result,
    method: Method = "bishop",
    situation: Situation = PLAIN,
    *,
    slices: int = SLICES,
    side_function: SideFunction = "half-sine",
) -> FactorMap:
    """The least factor of the circles about each centre of a grid, or of one around a result."""
    from walls.slopes.analysis import mapped
    from walls.slopes.trials import Question

    return mapped(slope, centres, Question(method, situation, slices, side_function))
