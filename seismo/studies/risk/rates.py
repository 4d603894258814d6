"""The hazard integral, with no quadrature.

A record's displacement grows with the return period, so it passes any value at one return period:
the inverse of that is the record's annual rate. The site's is the mean over the records.
"""

from dataclasses import dataclass

import numpy as np

from records.measures import Array

REACH = 2.6  # a ratio of return periods: just over that of the national grid's last two


def critical_for(kc: Array, curves: Array, displacements: Array) -> Array:
    """By curve and displacement, the kc below which it is exceeded. A curve's dips are filled."""
    falling = np.maximum.accumulate(curves[:, ::-1], axis=1) ** 0.25  # nearly straight in kc
    return np.array([np.interp(displacements**0.25, one, kc[::-1]) for one in falling])


@dataclass(frozen=True, eq=False)
class Exceedance:
    """`critical` is the kc below which each displacement is exceeded, by level, record and it."""

    periods: Array
    ag: Array
    critical: Array
    weights: Array
    """Of the records; they add up to 1."""

    def rates(self, index: int, kc: Array) -> tuple[Array, Array]:
        """For each kc, the annual rate of one displacement, and its part beyond the last period.

        Beyond it, the hazard goes on as the power law of its last `REACH`, and the critical kc
        grows at least as fast as ag. No rate is above that of the first period.
        """
        x, rate = np.log(kc), -np.log(self.periods)
        total, beyond = np.zeros((2, kc.size))
        rising = np.maximum.accumulate(np.log(self.critical[:, :, index]), axis=0)
        back = min(int(np.searchsorted(self.periods, self.periods[-1] / REACH)), rate.size - 2)
        for weight, own in zip(self.weights, rising.T, strict=True):
            growth = max(own[-1] - own[back], np.log(self.ag[-1] / self.ag[back]), 1e-9)
            further = np.maximum(x - own[-1], 0) * (rate[back] - rate[-1]) / growth
            found = weight * np.exp(np.interp(x, own, rate) - further)
            total += found
            beyond += np.minimum(found, weight / self.periods[-1])
        return total, beyond

    def fragility(self, index: int, kc: Array) -> Array:
        """At each level, the chance of exceeding one displacement, over the records and each kc."""
        below = np.searchsorted(np.sort(kc), self.critical[:, :, index]) / kc.size
        return np.asarray(below @ self.weights)
