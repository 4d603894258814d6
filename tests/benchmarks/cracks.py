"""The crack width against structuralcodes, and the time of the road example's check."""

import time

import numpy as np
from structuralcodes.codes import ec2_2004

import seismo
from seismo.examples import EXAMPLES
from walls.concrete import Bars
from walls.concrete.service import crack, cracked_section


def largest_difference(count=2000):
    """Return the largest relative difference in wk, over random slabs in bending."""
    rng, differences = np.random.default_rng(0), []
    for _ in range(count):
        h, a = rng.uniform(0.25, 1), rng.uniform(0.04, 0.07)
        bars = Bars.of(rng.integers(5, 11), rng.choice([12, 16, 20, 26]))
        fctm, alpha_e = rng.uniform(2.2, 3.8), rng.uniform(5.5, 7)
        M = np.array([rng.uniform(50e3, 350e3) * bars.area * 0.9 * (h - a)])
        section = cracked_section(0 * M, M, np.array([h]), a, bars.area, bars.area / 2)
        ours = crack(section.steel_stress, section.x, section.h, a, bars, 1000 * fctm, alpha_e)
        depth = ec2_2004.hc_eff(1000 * h, 1000 * (h - a), 1000 * section.x[0])
        rho = 1000 * bars.area / depth
        spacing = ec2_2004.sr_max_close(1000 * a - bars.diameter / 2, bars.diameter, rho, 0.8, 0.5)
        stress = section.steel_stress[0] / 1000
        strain = ec2_2004.eps_sm_eps_cm(stress, alpha_e, rho, 0.4, fctm, 210e3)
        differences.append(abs(1000 * ours.width[0] / ec2_2004.wk(spacing, strain) - 1))
    return max(differences)


def seconds(example):
    """Return the median CPU time of a check. Each wall is new, so no cache holds it."""
    case, times = seismo.load(EXAMPLES[example]), []
    for step in range(7):
        wall = seismo.changed(case, {"wall.toe": case.wall.toe + 0.01 * step})
        start = time.process_time()
        seismo.check(wall)
        times.append(time.process_time() - start)
    return float(np.median(times))


if __name__ == "__main__":
    print(f"wk differs from structuralcodes by {largest_difference():.1e} at most")
    for name in ("cantilever", "road"):
        print(f"{name}: {seconds(name):.2f} s")
