"""The combinations for the floor of an excavation.

Those of NTC 2018 are used under every code: the older decrees give no factors, and those of
the Eurocodes are less strict.
"""

from seismo.codes.base import UNFACTORED_NAME, Combination
from walls.forces import CHARACTERISTIC, Factors

FLOOR = (
    Combination("HYD", ("piping",), CHARACTERISTIC, "NTC 2018, 6.2.4.2", required=3.0),
    Combination("A2+M2+R1", ("heave",), Factors(G2=1.3, Q=1.3, cu=1.4), "NTC 2018, 6.5.3.1.2"),
    Combination("UPL", ("uplift",), Factors(G1=1.1, G1_favourable=0.9), "NTC 2018, 6.2.4.2"),
)
UNFACTORED_FLOOR = tuple(
    Combination(UNFACTORED_NAME, combination.checks, CHARACTERISTIC, "") for combination in FLOOR
)
