"""The closed forms against moments about the toe, and their ranges of g against a scan."""

from dataclasses import asdict

import numpy as np
import pytest

from walls import WallError
from walls.shallow.pisanu import Family, coefficients, common, direct, indirect

G = np.linspace(1, 2, 4001)
STEP = G[1] - G[0]
SOLVERS = {
    "overturning": (Family.g_for_overturning, np.greater_equal),
    "stress": (Family.g_for_stress, np.less_equal),
    "sliding": (Family.g_for_sliding, np.less_equal),
    "base": (Family.g_for_base, np.less_equal),
    "top": (Family.g_for_top, np.greater_equal),
    "area": (Family.g_for_area, np.less_equal),
}


def statics(h, phi, gamma_t, gamma_m, q, base, top):
    """A rectangle and a triangle under Rankine's pressure, with none of the closed forms."""
    Ka = (1 - np.sin(np.radians(phi))) / (1 + np.sin(np.radians(phi)))
    soil, load, run = Ka * gamma_t * h**2 / 2, Ka * q * h, base - top
    block, wedge = gamma_m * h * top, gamma_m * h * run / 2
    tipping, holding = soil * h / 3 + load * h / 2, block * (run + top / 2) + wedge * 2 * run / 3
    R = block + wedge
    u = (holding - tipping) / R
    with np.errstate(divide="ignore"):
        triangle = np.divide(2 * R, 3 * np.maximum(u, 0))
    return {
        "m": u / base,
        "overturning": holding / tipping,
        "stress": np.where(u < base / 3, triangle, R / base * (1 + 6 * abs(0.5 - u / base))),
        "sliding": (soil + load) / R,
        "base": base,
        "top": top,
        "front_slope": run / h,
        "area": R / gamma_m,
    }


def drawn(rng):
    data = h, phi, gamma_t, gamma_m, q = rng.uniform([1, 20, 14, 18, 0], [10, 45, 22, 26, 50])
    return data, (h, gamma_m, *coefficients(phi, gamma_t, gamma_m, q / gamma_t / h))


def scanned(rng):
    """A family, and its wall at each g by bisection on the base."""
    data, known = drawn(rng)
    m = rng.uniform(0.02, 0.495)
    low, high = np.full(G.size, 1e-3), np.full(G.size, 1e3)
    for _ in range(60):
        base = (low + high) / 2
        walls = statics(*data, base, (G - 1) * base)
        low, high = np.where(walls["m"] < m, base, low), np.where(walls["m"] < m, high, base)
    return Family(*known, m), walls


def test_both_verifications_are_plain_statics():
    rng, kinds = np.random.default_rng(0), set()
    for _ in range(500):
        data, known = drawn(rng)
        base = data[0] * rng.uniform(0.15, 2)
        top = base * rng.uniform()
        expected = {key: float(value) for key, value in statics(*data, base, top).items()}
        kinds.add(int(np.digitize(expected["m"], [0, 1 / 3, 1 / 2])))
        for way in (direct, indirect):
            assert asdict(way(*known, base, top)) == pytest.approx(expected, rel=1e-9)
    assert kinds == {0, 1, 2, 3}


@pytest.mark.parametrize("seed", range(40))
def test_each_range_of_g_and_their_interval_are_those_of_a_scan(seed):
    rng = np.random.default_rng(seed)
    family, walls = scanned(rng)
    assert asdict(family.at(G[777])) == pytest.approx({k: v[777] for k, v in walls.items()})
    assert np.all(np.diff(walls["area"]) > 0)

    def agrees(result, met):
        assert result == (pytest.approx(tuple(G[met][[0, -1]]), abs=STEP) if met.any() else None)
        assert np.count_nonzero(np.diff(met)) <= 2

    pairs = []
    for name, (solve, meets) in SOLVERS.items():
        low, high = walls[name].min(), walls[name].max()
        for limit in (0.9 * low, 1.1 * high, *rng.uniform(low, high, 5)):
            result, met = solve(family, limit), meets(walls[name], limit)
            agrees(result, met)
        pairs.append((result, met))
    for count in (2, 3, 6):
        ranges, masks = zip(*(pairs[i] for i in rng.permutation(6)[:count]), strict=True)
        agrees(common(ranges), np.all(masks, axis=0))

    slopes = walls["front_slope"]
    assert family.g_for_front_slope(1.01 * slopes.max()) is None
    for s in rng.uniform(0, slopes.max(), 5):
        nearest = G[abs(slopes - s).argmin()]
        assert family.g_for_front_slope(s) == pytest.approx((nearest, nearest), abs=STEP)


def test_limits_at_the_very_ends_are_met():
    """At m = 1/3, n runs from 2 to 3, and the base dips to 2 h M / sqrt(5) at g = 1.5."""
    family = Family(5, 24, 0.6, 2, 1 / 3)
    assert family.g_for_overturning(3) == pytest.approx((2, 2))
    assert family.g_for_overturning(2) == pytest.approx((1, 2))
    assert family.g_for_overturning(1) == family.g_for_top(0) == (1, 2)
    assert family.g_for_base(6 / 5**0.5) == pytest.approx((1.5, 1.5))
    assert family.g_for_stress(120) == pytest.approx((1, 1))
    assert family.g_for_front_slope(0) == (2, 2)
    assert family.g_for_front_slope(0.6) == pytest.approx((1, 1))


def test_a_resultant_behind_the_middle_has_no_rectangle_and_no_ranges():
    family = Family(5, 24, 0.6, 2, 0.6)
    with pytest.raises(WallError, match="no wall with g = 2"):
        family.at(2)
    with pytest.raises(WallError, match="between 0 and 1/2"):
        family.g_for_area(10)
