from dataclasses import replace
from math import exp, inf, pi, radians, sqrt, tan

import pytest

from tests.walls.made import BLOCK, SAND, balance, block
from walls import Force
from walls.forces import CHARACTERISTIC, Earthquake, resultant
from walls.geometry import sections as geometry
from walls.model import Assumptions, Foundation, Water
from walls.shallow import seismic_bearing as envelope
from walls.shallow.bearing import Footing, drained, undrained
from walls.shallow.checks import worst
from walls.shallow.contact import contact

BASE = Footing(width=2, V=300, H=60, q=27, gamma=18)
FULL = replace(BASE, shape=0.2, depth=0.6, tilt=6, slope=10, kh=0.1)
# Tables give Nc = 30.14 and Nq = 18.40 for 30 degrees.
W, Z, T = 60 / (300 + 2 * 10 * 1.7321), (1 - 0.1 * 1.7321) ** 0.35, 0.57735


@pytest.mark.parametrize(
    ("x", "expected"),
    [
        (1.5, (40, 40)),
        (1.25, (60, 20)),
        (1, (80, 0)),
        (0.5, (160, 0)),
        (2.5, (0, 160)),
        (-1, (inf, 0)),
    ],
)
def test_base_pressures(x, expected):
    base = contact(resultant([Force("load", "weight", 0, 120, x, 0)]), geometry.gravity(1, 3, 3))
    assert (base.toe_pressure, base.heel_pressure) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("method", "Ngamma"), [("hansen", 15.07), ("vesic", 22.40), ("en1997", 20.09)]
)
def test_the_tabulated_factors(method, Ngamma):
    result = drained(method, BASE, 30, 0)
    assert (result["Nc"], result["Nq"], result["Ngamma"]) == pytest.approx(
        (30.14, 18.40, Ngamma), abs=0.006
    )


def test_hansen_with_every_factor():
    iq, g = (1 - W / 2) ** 5, (1 - 0.5 * 0.17633) ** 5
    c = (
        10
        * 30.14
        * 1.1221
        * 1.24
        * (iq - (1 - iq) / 17.40)
        * (1 - 6 / 147.3)
        * (1 - 10 / 147.3)
        * 0.968
    )
    q = 27 * 18.40 * 1.1 * (1 + 2 * T * 0.25 * 0.6) * iq * exp(-2 * 0.10472 * T) * g * Z
    weight = 18 * 15.07 * 0.92 * (1 - (0.7 - 6 / 450) * W) ** 5 * exp(-2.7 * 0.10472 * T) * g * Z
    assert drained("hansen", FULL, 30, 10)["q_lim"] == pytest.approx(c + q + weight, rel=2e-4)


@pytest.mark.parametrize(
    ("method", "sc", "sq", "weight"),
    [
        ("vesic", 1.1221, 1.11547, 22.40 * 0.92),
        ("en1997", (1.1 * 18.4 - 1) / 17.4, 1.1, 20.093 * 0.94),
    ],
)
def test_vesic_and_annex_d_with_every_factor(method, sc, sq, weight):
    i, b, g = (1 - W) ** (2.2 / 1.2), (1 - 0.10472 * T) ** 2, (1 - 0.17633) ** 2
    ic, bc, gc = (x - (1 - x) / (30.14 * T) for x in (i, b, g))
    c = 10 * 30.14 * sc * 1.24 * ic * bc * gc * 0.968
    rest = (27 * 18.40 * sq * (1 + 2 * T * 0.25 * 0.6) + 18 * weight * (1 - W)) * i * b * g * Z
    assert drained(method, FULL, 30, 10)["q_lim"] == pytest.approx(c + rest, rel=2e-4)


def test_undrained():
    base, N, root = replace(FULL, slope=0, kh=0), pi + 2, sqrt(1 - 60 / 160)
    tilt = 2 * radians(6) / N
    for method, factor in {
        "hansen": 1 + 0.04 + 0.24 - (0.5 - 0.5 * root) - tilt,
        "vesic": (1 + 0.2 / N) * 1.24 * (1 - 2.2 / 1.2 * 60 / (160 * N)) * (1 - tilt),
        "en1997": 1.04 * 1.24 * 0.5 * (1 + root) * (1 - tilt),
    }.items():
        assert undrained(method, base, 80)["q_lim"] == pytest.approx(N * 80 * factor + 27)
        assert undrained(method, base, 29)["q_lim"] == 0


@pytest.mark.parametrize(("level", "gamma", "q"), [(-5, 20, 20), (-0.8, 15, 20), (0, 10, 20)])
def test_water_under_the_base_lightens_the_soil_that_fails(level, gamma, q):
    terms = balance(block(water=Water(level, level, 10)), "bearing").terms  # B' = 1.6 m
    assert (terms["gamma"], terms["q"]) == pytest.approx((gamma, q))


def test_the_case_reaches_each_factor():
    wall = block(
        section=geometry.tilted(BLOCK.section, 5),
        foundation=replace(SAND, slope=10),
        length=10,
        water=Water(0.5, 0.5, 10),
        assumptions=Assumptions(depth_factors=True),
    )
    terms, t = balance(wall, "bearing", 0.1).terms, tan(radians(36))
    assert (terms["q"], terms["dc"]) == pytest.approx((15, 1 + 0.4 / wall.section.width))
    assert (terms["bq"], terms["zq"]) == pytest.approx(
        (exp(-2 * radians(5) * t), (1 - 0.2 / t) ** 0.35)
    )
    assert terms["gq"] < 1 < terms["sq"]
    assert (
        "zq"
        not in balance(block(assumptions=Assumptions(soil_inertia=False)), "bearing", 0.1).terms
    )


def test_the_peak_pressure_may_be_the_demand():
    result = balance(block(assumptions=Assumptions(bearing_pressure="peak")), "bearing")
    assert (result.demand, result.unit) == (pytest.approx(75 * (1 + 6 * 0.2 / 2)), "kPa")
    assert result.resistance == pytest.approx(balance(BLOCK, "bearing").resistance / 1.6)


@pytest.mark.parametrize("method", ["hansen", "en1998"])
def test_a_resultant_outside_the_base_bears_nothing(method):
    wall = block(section=geometry.gravity(3, 0.5, 0.5), assumptions=Assumptions(bearing=method))
    result = balance(wall, "bearing", 0.05)
    assert (result.factor, result.warnings) == (0, ("the resultant falls outside the base",))


def test_annex_f_under_a_centred_vertical_load_is_nmax_less_the_soils_inertia():
    assert envelope.load_factor(envelope.COHESIONLESS, 0.2, 0, 0, 0.3) == pytest.approx(
        5 * 0.712**0.39
    )
    assert envelope.load_factor(envelope.COHESIVE, 0.5, 0, 0, 1) == pytest.approx(2 * 0.79)
    assert envelope.load_factor(envelope.COHESIONLESS, 0.2, 0, 0, 1.1) == 0


@pytest.mark.parametrize("sand", [True, False])
def test_annex_f_is_met_with_equality_at_the_factor(sand):
    soil = replace(SAND, gamma_Rd=1.15) if sand else Foundation(20, cu=150, gamma_Rd=1.15)
    wall = block(foundation=soil, assumptions=Assumptions(bearing="en1998"))
    result = worst(wall, "bearing", Earthquake(0.05, ag=0.1, amax=0.12), CHARACTERISTIC)
    t, base = tan(radians(36)), result.base
    Nmax = (
        0.5 * 20 * 0.94 * 4 * 2 * (exp(pi * t) * tan(radians(63)) ** 2 - 1) * t
        if sand
        else 300 * (pi + 2)
    )
    loads = base.normal, base.shear, base.normal * base.eccentricity / 2
    N, V, M = (1.15 * result.balance.factor * load / Nmax for load in loads)
    if sand:
        F = 0.1 / t
        D = (1 - 0.96 * F) ** 0.39 - N
        used = (
            (((1 - 0.41 * F) * 2.9 * V) ** 1.14 + ((1 - 0.32 * F) * 2.8 * M) ** 1.01)
            / N**0.92
            / D**1.25
        )
    else:
        F = 20 * 0.12 * 2 / 150
        D = 1 - 0.21 * F**1.22 - N
        used = ((1 - 0.21 * F) * 2.57 * V) ** 2 / (N**0.7 * D**1.29)
        used += (1 - 0.44 * F) * (1.85 * M) ** 2 / (N**2.14 * D**1.81)
    assert used == pytest.approx(1)
    assert result.balance.factor > 1
