"""An elastic beam with free ends, on springs whose forces have limits.

Its equilibrium is the minimum of a convex energy, which Newton's method finds with an exact line
search. Whether there is a minimum is another question, which `walls.staged.collapse` answers.

The beam has cubic elements of one length, and a spring may lie anywhere along them. So two levels
that are a millimetre apart make no short element, which would spoil the matrix.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from walls.embedded.ground import Array
from walls.errors import WallError
from walls.messages import Message

MOST_ITERATIONS = 500
TOLERANCE = 1e-8  # of the sum of the forces: what may be left out of balance at a node
YIELDED_STIFFNESS = 1e-7  # of the elastic one. It only guides the search, and changes no force
_ROWS, _COLUMNS = np.triu_indices(4)


class ConvergenceError(WallError):
    """The wall has an equilibrium, but the search did not reach it. This is not a collapse.

    Examples
    --------
    >>> issubclass(ConvergenceError, WallError)
    True
    """


class Springs(NamedTuple):
    """The outward force at each of a beam's points: clip(at_rest - stiffness u, least, most).

    The forces are in kN/m, and the stiffness in kN/m for each m of displacement.
    """

    at_rest: Array
    stiffness: Array
    least: Array
    most: Array

    def trial(self, displacement: Array) -> Array:
        """Return the forces if no spring had a limit."""
        return self.at_rest - self.stiffness * displacement

    def force(self, displacement: Array) -> Array:
        """Return the forces, within their limits."""
        return np.minimum(np.maximum(self.trial(displacement), self.least), self.most)


@dataclass(eq=False)
class Beam:
    """A beam of stiffness `EI` (kNm2/m) and `length` (m), with springs at the depths `points`.

    Its unknowns are, at each node, the displacement and the slope times the element's length.
    """

    EI: float
    length: float
    element_count: int
    points: Array

    def __post_init__(self) -> None:
        count, h = self.element_count, self.length / self.element_count
        element = np.minimum((self.points / h).astype(int), count - 1)
        s = self.points / h - element
        self.size = 2 * count + 2
        self._shapes = np.array(
            [1 - 3 * s**2 + 2 * s**3, s * (1 - s) ** 2, 3 * s**2 - 2 * s**3, s**2 * (s - 1)]
        )
        self._unknowns = 2 * element + np.arange(4)[:, None]
        self._products = self._shapes[_ROWS] * self._shapes[_COLUMNS]
        self._places = (
            (3 + _ROWS - _COLUMNS)[:, None] * self.size + self._unknowns[_COLUMNS]
        ).ravel()
        self._scale = self.EI / h**3
        matrix = [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]
        self._bands = np.zeros((4, self.size))
        for row, column in zip(_ROWS, _COLUMNS, strict=True):
            entries = self._bands[3 + row - column, column : column + 2 * count : 2]
            entries += self._scale * matrix[row][column]

    def at_points(self, unknowns: Array) -> Array:
        """Return the displacement at each point, in m."""
        displacement: Array = (self._shapes * unknowns[self._unknowns]).sum(axis=0)
        return displacement

    def equilibrium(self, springs: Springs, start: Array) -> Array:
        """Return the unknowns at which the beam balances its springs, searching from `start`.

        Raises
        ------
        ConvergenceError
            If the search does not end.
        """
        from scipy.linalg import solveh_banded

        unknowns, previous_imbalance = start, np.inf
        for _ in range(MOST_ITERATIONS):
            displacement = self.at_points(unknowns)
            trial, force = springs.trial(displacement), springs.force(displacement)
            residual = self._nodal_forces(force) - self._bending_forces(unknowns)
            imbalance = float(np.abs(residual).max())
            allowed = TOLERANCE * max(float(np.abs(force).sum()), 1.0)
            # A very stiff beam's bending forces cannot be known better than their rounding.
            rounding = 100 * np.finfo(float).eps * self._scale * float(np.abs(unknowns).max())
            if imbalance <= allowed or previous_imbalance / 2 <= imbalance <= min(
                rounding, 1e3 * allowed
            ):
                return unknowns
            previous_imbalance = imbalance
            tangent = springs.stiffness * np.where(trial == force, 1.0, YIELDED_STIFFNESS)
            bands = np.bincount(self._places, (self._products * tangent).ravel(), 4 * self.size)
            matrix = self._bands + bands.reshape(4, self.size)
            matrix[3] *= 1 + 1e-14  # so that rounding cannot make it indefinite
            direction = solveh_banded(matrix, residual, check_finite=False)
            step = _best_step(
                springs,
                trial,
                self.at_points(direction),
                float(direction @ residual),
                max(float(direction @ self._bending_forces(direction)), 0.0),
            )
            unknowns = unknowns + step * direction
        raise ConvergenceError(
            Message(
                "springs_do_not_converge",
                "the wall has an equilibrium, but {count} iterations did not reach it. This is "
                "not a collapse. Check the stiffness of the wall, the soil and the supports",
                count=MOST_ITERATIONS,
            )
        )

    def _nodal_forces(self, force: Array) -> Array:
        nodal = np.bincount(self._unknowns.ravel(), (self._shapes * force).ravel(), self.size)
        return np.asarray(nodal, dtype=float)

    def _bending_forces(self, unknowns: Array) -> Array:
        """Return the stiffness matrix times the unknowns, from each end's turn off the chord."""
        chord = unknowns[2::2] - unknowns[:-2:2]
        upper, lower = unknowns[1:-2:2] - chord, unknowns[3::2] - chord
        shear = 6 * (upper + lower)
        forces = np.zeros(self.size)
        forces[:-2:2] += shear
        forces[2::2] -= shear
        forces[1:-2:2] += 4 * upper + 2 * lower
        forces[3::2] += 2 * upper + 4 * lower
        return self._scale * forces


def _best_step(
    springs: Springs, trial: Array, movement: Array, descent: float, bending: float
) -> float:
    """Return the multiple of a direction at which the energy is least.

    The energy's slope starts at -`descent`. It grows at the rate `bending`, and faster for each
    spring while that is elastic. So it is piecewise linear, and its zero is found exactly.
    """
    rate = springs.stiffness * movement
    moves = np.abs(rate) > 1e-100
    rate, trial = rate[moves], trial[moves]
    at_limits = (trial - springs.most[moves]) / rate, (trial - springs.least[moves]) / rate
    enters = np.maximum(np.minimum(*at_limits), 0.0)
    leaves = np.maximum(np.maximum(*at_limits), 0.0)
    curvature = np.where(leaves > enters, rate * movement[moves], 0.0)
    steps = np.concatenate(([0.0], enters, leaves))
    changes = np.concatenate(([0.0], curvature, -curvature))
    is_reached = np.isfinite(steps)
    steps, changes = steps[is_reached], changes[is_reached]
    order = np.argsort(steps)
    steps, growth = steps[order], bending + np.maximum(np.cumsum(changes[order]), 0.0)
    slopes = np.concatenate(([0.0], np.cumsum(growth[:-1] * np.diff(steps)))) - descent
    last = max(int(np.searchsorted(slopes, 0.0)) - 1, 0)
    if growth[last] <= 0:  # at the very point of collapse, the energy is flat from here on
        return float(steps[last])
    return float(steps[last] - slopes[last] / growth[last])
