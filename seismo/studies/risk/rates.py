"""The hazard integral, with no quadrature.

A record's displacement grows with the return period, so it passes any value at one return period:
the inverse of that is the record's annual rate. The site's is the mean over the records.
"""

from dataclasses import dataclass

import numpy as np

from records.measures import Array

# The hazard is extrapolated with its slope over this last ratio of return periods, which is just
# over the ratio of the national grid's last two.
TAIL_RATIO = 2.6


def critical_for(kc: Array, curves: Array, displacements: Array) -> Array:
    """Return the kc below which each displacement is exceeded, by curve and displacement.

    Each row of `curves` is a displacement (m) along `kc`. Any dip in a curve is filled first.
    """
    rising = np.maximum.accumulate(curves[:, ::-1], axis=1) ** 0.25  # nearly straight in kc
    return np.array([np.interp(displacements**0.25, curve, kc[::-1]) for curve in rising])


@dataclass(frozen=True, eq=False)
class Exceedance:
    """Which displacements are exceeded at each level of the hazard."""

    periods: Array
    """The return period of each level, years."""
    ag: Array
    """The acceleration on rock at each level, g."""
    critical: Array
    """The kc below which a displacement is exceeded, by level, record and displacement."""
    weights: Array
    """The weight of each record. They add up to 1."""

    def rates(self, index: int, kc: Array) -> tuple[Array, Array]:
        """Return the annual rate of one displacement for each kc, and its extrapolated part.

        `index` selects the displacement. With TR_i the return period at which record i exceeds it:

            rate = sum(weight_i / TR_i)

        Beyond the last period, the hazard goes on as the power law of its last `TAIL_RATIO`, and
        the critical kc grows at least as fast as ag. No rate is above that of the first period.
        """
        log_kc, log_rate = np.log(kc), -np.log(self.periods)
        total, beyond = np.zeros((2, kc.size))
        by_level = np.maximum.accumulate(np.log(self.critical[:, :, index]), axis=0)
        tail = int(np.searchsorted(self.periods, self.periods[-1] / TAIL_RATIO))
        tail = min(tail, log_rate.size - 2)  # the level at which the tail starts
        for weight, log_critical in zip(self.weights, by_level.T, strict=True):
            ag_growth = np.log(self.ag[-1] / self.ag[tail])
            growth = max(log_critical[-1] - log_critical[tail], ag_growth, 1e-9)
            excess = np.maximum(log_kc - log_critical[-1], 0)
            extrapolated_drop = excess * (log_rate[tail] - log_rate[-1]) / growth
            rate = weight * np.exp(np.interp(log_kc, log_critical, log_rate) - extrapolated_drop)
            total += rate
            beyond += np.minimum(rate, weight / self.periods[-1])
        return total, beyond

    def fragility(self, index: int, kc: Array) -> Array:
        """Return the probability of exceeding one displacement at each level.

        It is the mean over the records and over the values of `kc`.
        """
        fraction_below = np.searchsorted(np.sort(kc), self.critical[:, :, index]) / kc.size
        return np.asarray(fraction_below @ self.weights)
