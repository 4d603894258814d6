"""The factors on the resistances of piles.

Those of NTC 2018, approach 2, are used under every code. With no code they are all 1.
"""

from seismo.codes.base import Code
from walls.piles.mechanisms import PileFactors
from walls.piles.model import Piles

STATIC_CLAUSE = "NTC 2018, 6.4.3.1, Tab. 6.4.II, Tab. 6.4.IV, Tab. 6.4.VI"
SEISMIC_CLAUSE = "NTC 2018, 7.11.5.3.2, Tab. 6.4.II, Tab. 6.4.IV, Tab. 6.4.VI"
BASE = {"driven": 1.15, "bored": 1.35, "auger": 1.30}
SHAFT, TENSION, LATERAL = 1.15, 1.25, 1.3
XI3 = {1: 1.70, 2: 1.65, 3: 1.60, 4: 1.55, 5: 1.50, 7: 1.45, 10: 1.40}  # by the number of profiles


def correlation_factor(profiles: int) -> float:
    """Return xi3, for the mean of so many soil profiles. Between two counts, the lower holds.

    >>> correlation_factor(1), correlation_factor(6), correlation_factor(12)
    (1.7, 1.5, 1.4)
    """
    return XI3[max(count for count in XI3 if count <= profiles)]


def pile_factors(code: Code, piles: Piles) -> PileFactors:
    """Return the factors on these piles. They are the same with an earthquake and without."""
    if not code.clauses:
        return PileFactors()
    xi = correlation_factor(piles.profiles)
    return PileFactors(BASE[piles.type], SHAFT, TENSION, LATERAL, xi)
