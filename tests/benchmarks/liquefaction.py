"""Compare each factor of the liquefaction check with liquepy's, over the range of the inputs.

Run it with liquepy installed: python tests/benchmarks/liquefaction.py
"""

from itertools import product

import numpy as np
from liquepy.trigger import boulanger_and_idriss_2014 as peer

from walls.ground import liquefaction as ours

MAGNITUDES = (5.0, 6.14, 7.0, 8.0)
STRESSES = (15.0, 60.0, 100.0, 250.0, 600.0)  # kPa
BLOW_COUNTS = np.linspace(1, 37, 37)
CONE_VALUES = np.linspace(21, 211, 39)


def pairs():
    """Yield the name of a factor, our value and liquepy's."""
    for depth, magnitude in product(np.linspace(0.5, 30, 60), MAGNITUDES):
        yield "rd", ours.stress_reduction(depth, magnitude), peer.calc_rd(depth, magnitude)
    for N in BLOW_COUNTS:
        yield "CRR, SPT", ours.cyclic_resistance("SPT", N), peer.calc_crr_m7p5_from_n1_60cs(N)
        for stress in STRESSES:
            expected = peer.calc_k_sigma_w_n1_60cs(np.array([stress]), np.array([N]))[0]
            yield "K_sigma, SPT", ours.overburden_factor("SPT", N, stress), expected
    for q in CONE_VALUES:
        yield "CRR, CPT", ours.cyclic_resistance("CPT", q), peer.calc_crr_m7p5_from_qc1ncs(q)
        for stress in STRESSES:
            expected = peer.calc_k_sigma(np.array([stress]), np.array([q]))[0]
            yield "K_sigma, CPT", ours.overburden_factor("CPT", q, stress), expected
        for magnitude in MAGNITUDES:
            expected = peer.calc_msf(magnitude, np.array([q]))[0]
            yield "MSF, CPT", ours.magnitude_scaling("CPT", q, magnitude), expected
        for fines in (0, 5, 15, 35, 70):
            expected = min(q + peer.calc_delta_q_c1n(q, fines), 211)
            test = ours.PenetrationTest(5.0, "CPT", q, fines)
            yield "qc1Ncs", ours.clean_sand_value(test), expected


if __name__ == "__main__":
    differences = {}
    for name, value, expected in pairs():
        differences.setdefault(name, []).append(abs(value / expected - 1))
    for name, values in differences.items():
        print(f"{name:14} {len(values):4} points, largest difference {max(values):.1e}")
