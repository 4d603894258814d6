"""Whether a wall on springs has an equilibrium, from its rigid rotations about every depth.

The beam is elastic, so only a rigid motion can go on without end. In such a motion every spring is
at the limit that opposes it. The wall stands if the forces then do no positive work, in either
sense and about any depth. That work is linear between two springs, so their depths are enough.
"""

from collections.abc import Callable
from functools import cache

import numpy as np

from walls.embedded.ground import Array

LARGEST_FACTOR = 10.0
SMALLEST_FACTOR = 1e-3  # a factor below this is given as 0


class Rotations:
    """The rigid rotations of a beam about each of its points, which are depths in m."""

    def __init__(self, points: Array) -> None:
        self.depths, self._index = np.unique(points, return_inverse=True)
        self._points = points

    def largest_work(self, least: Array, most: Array) -> float:
        """Return the largest work of the forces in a unit rotation, in kNm/m.

        `least` and `most` are the limits of the outward force at each point, in kN/m. A point
        that moves outwards has the first. It is minus infinity for a support that never yields.
        """
        never_yields = np.isinf(least)
        outward_above, outward_below = self._moments(np.where(never_yields, 0.0, least))
        inward_above, inward_below = self._moments(most)
        top_goes_out, foot_goes_out = outward_above - inward_below, outward_below - inward_above
        if never_yields.any():
            held = self._points[never_yields]
            top_goes_out = top_goes_out[self.depths <= held.min()]
            foot_goes_out = foot_goes_out[self.depths >= held.max()]
        return float(max(top_goes_out.max(), foot_goes_out.max()))

    def _moments(self, forces: Array) -> tuple[Array, Array]:
        """Return about each depth the sum of force times distance, above it and below it."""
        z = self.depths
        at_depths = np.bincount(self._index, forces, z.size)
        force, moment = np.cumsum(at_depths), np.cumsum(at_depths * z)
        return z * force - moment, moment[-1] - moment - z * (force[-1] - force)


def largest_divisor(work: Callable[[float], float]) -> float:
    """Return the largest F, up to 10, at which a work that grows with F is not positive."""
    from scipy.optimize import brentq

    work_at_share = cache(lambda mobilised: work(1 / mobilised))  # nearly linear in 1 / F
    if work_at_share(1 / LARGEST_FACTOR) <= 0:
        return LARGEST_FACTOR
    if work_at_share(1.0) <= 0:
        low, high = 1 / LARGEST_FACTOR, 1.0
    elif work_at_share(1 / SMALLEST_FACTOR) <= 0:
        low, high = 1.0, 1 / SMALLEST_FACTOR
    else:
        return 0.0
    return 1 / float(brentq(work_at_share, low, high, xtol=1e-13, maxiter=500))
