"""The forces at the heads of piles that are fixed in a rigid cap.

Each pile is an axial spring, and a long beam on an elastic bed (Hetenyi 1946). Its head moves by a
along the pile and by t outwards across it, and turns by theta as the wall overturns::

    N = EA a / L
    T = 4 EI t / lambda^3 - 2 EI theta / lambda^2
    M = 2 EI theta / lambda - 2 EI t / lambda^2
"""

from functools import lru_cache
from math import atan2, cos, exp, pi, radians, sin
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from walls.piles.model import PileRow, Piles

Matrix = NDArray[np.float64]


class HeadForces(NamedTuple):
    """What the cap applies to the head of one pile, in kN and kNm."""

    N: float
    """The axial force, positive in compression."""
    T: float
    """The shear, positive outwards."""
    M: float
    """The moment, positive in the sense that overturns the wall."""


def head_forces(piles: Piles, row_index: int, H: float, V: float, M: float) -> HeadForces:
    """Return the forces on one pile of a row.

    The wall applies H outwards and V downwards (kN/m), and the overturning moment M about its toe
    (kNm/m).
    """
    influence = _influence(piles)[row_index]
    return HeadForces(*[of_H * H + of_V * V + of_M * M for of_H, of_V, of_M in influence])


def cap_movement(piles: Piles, H: float, V: float, M: float) -> list[float]:
    """Return how far the toe moves outwards and downwards (m), and turns (rad), under the loads."""
    movement: list[float] = (_cap_flexibility(piles) @ np.array([H, V, M])).tolist()
    return movement


def head_movement(row: PileRow, of_cap: list[float]) -> list[float]:
    """Return a, t (m) and theta (rad) of a row's heads, for a `cap_movement`."""
    movement: list[float] = (_cap_to_head(row) @ np.array(of_cap)).tolist()
    return movement


@lru_cache(maxsize=64)
def _influence(piles: Piles) -> list[list[list[float]]]:
    """Return, for each row, the matrix that turns the wall's H, V and M into N, T and M."""
    stiffness, flexibility = _head_stiffness(piles), _cap_flexibility(piles)
    return [(stiffness @ _cap_to_head(row) @ flexibility).tolist() for row in piles.rows]


def _head_stiffness(piles: Piles) -> Matrix:
    """Return the matrix that turns a, t and theta into N, T and M."""
    EI, length = piles.EI, piles.elastic_length
    return np.array(
        [
            [piles.EA / piles.length, 0.0, 0.0],
            [0.0, 4 * EI / length**3, -2 * EI / length**2],
            [0.0, -2 * EI / length**2, 2 * EI / length],
        ]
    )


def _cap_flexibility(piles: Piles) -> Matrix:
    """Return the matrix that turns the wall's H, V and M into the movement of its toe."""
    stiffness = np.zeros((3, 3))
    for row in piles.rows:
        to_head = _cap_to_head(row)
        stiffness += to_head.T @ _head_stiffness(piles) @ to_head / row.spacing
    return np.linalg.inv(stiffness).astype(float)


def _cap_to_head(row: PileRow) -> Matrix:
    """Return the matrix that turns the movement of the toe into a, t and theta."""
    sine, cosine = sin(radians(row.rake)), cos(radians(row.rake))
    return np.array([[sine, cosine, -row.x * cosine], [cosine, -sine, row.x * sine], [0, 0, 1]])


def row_load(row: PileRow, head: HeadForces) -> tuple[float, float, float]:
    """Return what a row carries per metre of wall: outwards, downwards (kN/m) and the moment."""
    sine, cosine = sin(radians(row.rake)), cos(radians(row.rake))
    outwards = head.N * sine + head.T * cosine
    downwards = head.N * cosine - head.T * sine
    return outwards / row.spacing, downwards / row.spacing, head.M / row.spacing


def peak_moment(piles: Piles, head: HeadForces) -> tuple[float, float]:
    """Return the largest absolute moment along a pile (kNm), and s, its depth over lambda.

    At s lambda below the head the moment is exp(-s) (M cos(s) + (M + T lambda) sin(s)). It is
    stationary where tan(s) = T lambda / (2 M + T lambda), and each such peak is below the last.
    """
    shear_moment = head.T * piles.elastic_length
    first_peak = atan2(shear_moment, 2 * head.M + shear_moment) % pi
    s = min(first_peak, piles.length / piles.elastic_length)
    below_head = exp(-s) * (head.M * cos(s) + (head.M + shear_moment) * sin(s))
    if abs(below_head) > abs(head.M):
        return abs(below_head), s
    return abs(head.M), 0.0
