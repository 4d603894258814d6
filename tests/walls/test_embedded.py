from dataclasses import replace
from itertools import product
from math import asin, cos, exp, radians, sin, sqrt, tan

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx  # noqa: PT013
from scipy.optimize import brentq

from tests.walls.made import fill
from walls import WallError, active_pressure, curved_passive_pressure, passive_pressure
from walls.embedded import (
    EmbeddedWall,
    analyse,
    anchor_force,
    anchor_length,
    coefficients,
    critical_coefficient,
)
from walls.embedded.profile import profile
from walls.forces import CHARACTERISTIC, Earthquake, Factors
from walls.model import Anchor, Backfill, BackfillLayer, GroundLoad, Water

SAND = EmbeddedWall(4, 6, fill(18, 30))
PROPPED = EmbeddedWall(6, 3, fill(18, 30), anchor=Anchor(1))
CLAY = EmbeddedWall(5, 4, Backfill((BackfillLayer(20, 0, cohesion=40),)))
A1 = Factors(G1=1.3, Q=1.5)
A2 = Factors(Q=1.3, tan_phi=1.25, cohesion=1.25, cu=1.4)


def least_embedment(wall, factors=CHARACTERISTIC):
    def at(d):
        return analyse(replace(wall, embedment=d), factors=factors)

    return at(brentq(lambda d: min(at(d).factor, 99) - factors.passive, 0.1, 30, xtol=1e-12))


@pytest.mark.parametrize(("phi", "F"), [(30, 1), (30, 1.5), (25, 2), (38, 1.5)])
def test_a_dry_cantilever_matches_the_closed_form(phi, F):
    Ka, Kp = tan(radians(45 - phi / 2)) ** 2, tan(radians(45 + phi / 2)) ** 2 / F
    d0 = 4 / ((Kp / Ka) ** (1 / 3) - 1)
    wall = replace(SAND, backfill=fill(18, phi))
    result = least_embedment(wall, factors=Factors(passive=F))
    assert result.passed
    assert (result.d0, result.embedment) == approx((d0, 1.2 * d0))
    assert analyse(replace(wall, embedment=1.2 * d0)).factor == approx(F)
    z = 4 / (sqrt(Kp / Ka) - 1)  # of zero shear
    assert result.peak_moment == approx(3 * (Ka * (4 + z) ** 3 - Kp * z**3), rel=1e-4)
    assert result.diagrams[0].toe_force == approx(9 * (Kp * d0**2 - Ka * (4 + d0) ** 2))


def test_a_propped_wall_by_hand():
    # Active: 3 * 9^2 = 243 kN/m, 5 m below the prop. Passive: 27 * 3^2 = 243 kN/m, 7 m below it.
    result = analyse(PROPPED)
    assert (result.balance.resistance, result.balance.demand) == approx((243 * 7, 243 * 5))
    T = 243 - 243 / 1.4
    assert result.prop_force == approx(T)
    z = sqrt(T / 3)
    assert result.diagrams[0].moment.min() == approx(z**3 - T * (z - 1), rel=1e-4)
    assert least_embedment(PROPPED, factors=Factors(passive=1.4)).embedment == approx(3)


def test_partial_factors_by_hand():
    wall = replace(PROPPED, embedment=5, backfill=fill(18, 30, surcharge=12))
    for factors, phi in ((A1, radians(30)), (A2, np.arctan(tan(radians(30)) / 1.25))):
        Ka = (1 - sin(phi)) / (1 + sin(phi))
        demand = Ka * (factors.G1 * 9 * 121 * (22 / 3 - 1) + factors.Q * 12 * 11 * 4.5)
        result = analyse(wall, factors=factors).balance
        assert (result.resistance, result.demand) == approx((9 * 25 / Ka * (5 + 10 / 3), demand))


@pytest.mark.parametrize("share", [None, 1 / 3, 0.5, 2 / 3])
def test_cascones_method_by_hand(share):
    H, d0, kh = 4, 5, 0.1
    wall = replace(SAND, backfill=fill(18, 32, 20), passive_delta=8, passive="cascone")
    Ka, Kae = (active_pressure(32, 20, kh=k).K * cos(radians(20)) for k in (0, kh))
    Kp = curved_passive_pressure(32, 8).K * cos(radians(8))
    Kpe = Kp + passive_pressure(32, kh=kh).K - tan(radians(61)) ** 2
    F = Kpe * d0**3 / 3 / ((Ka / 3 + (Kae - Ka) * (share or 1 / 3)) * (H + d0) ** 3)
    assert analyse(wall, Earthquake(kh, 0, share)).factor == approx(F)


def test_the_passive_side_takes_its_own_kh_and_the_worse_kv():
    def F(kv):
        Kpe, Kae = curved_passive_pressure(30, kh=0.15, kv=kv), active_pressure(30, kh=0.1, kv=kv)
        return Kpe.K * 5**3 / (Kae.K * 9**3)

    result = analyse(SAND, Earthquake(0.1, -0.05), passive_kh=0.15)
    assert (result.factor, result.kv) == approx((F(0.05), 0.05))
    assert result.peak_moment > np.abs(result.diagrams[0].moment).max()  # the heavier soil's
    rough = replace(SAND, passive_delta=15)
    smooth = Earthquake(0.1, 0.05, smooth_passive=True)
    assert analyse(rough, smooth, passive_kh=0.15).factor == approx(F(0.05))


@pytest.mark.parametrize("method", ["cascone", "lancellotta"])
def test_static_passive_coefficients_by_their_closed_forms(method):
    for phi, share in product((20, 30, 40), (0, 0.3, 0.5, 1)):
        K, _ = coefficients.passive(method, phi, share * phi, 0.0, 0.0)
        p, d = radians(phi), radians(share * phi)
        fan = exp((asin(sin(d) / sin(p)) + d) * tan(p))
        lancellotta = cos(d) / (1 - sin(p)) * (cos(d) + sqrt(sin(p) ** 2 - sin(d) ** 2)) * fan
        coulomb = cos(p) ** 2 / (1 - sqrt(sin(p + d) * sin(p) / cos(d))) ** 2
        assert approx(lancellotta) == K
        if share:
            assert coulomb > K
        else:
            assert (K, coulomb) == approx((tan(radians(45 + phi / 2)) ** 2,) * 2)


def test_passive_coefficients_lie_between_the_bounds():
    for phi, share, kh in product((20, 30, 40), (0, 0.3, 0.5, 1), (0, 0.1, 0.3)):
        delta = share * phi
        level = cos(radians(delta))
        low = curved_passive_pressure(phi, delta, kh=kh).K * level
        high = passive_pressure(phi, delta, kh=kh).K * level
        for method in ("cascone", "lancellotta"):
            K, _ = coefficients.passive(method, phi, delta, kh, 0.0)
            assert low - 1e-12 <= K <= high + 1e-12
            if delta == kh == 0:
                assert approx(tan(radians(45 + phi / 2)) ** 2) == K
    assert "upper bound" in coefficients.passive("cascone", 30, 15, 0.3, 0.0)[1][0]


@pytest.mark.parametrize("seepage", [True, False])
def test_water_by_hand(seepage):
    # Water at the top and at the floor. The path is 11 + 5 m long, and loses 6 m of head.
    i = 6 / 16 * seepage
    water = Water(6, 0, unit_weight=10)
    wall = replace(PROPPED, embedment=5, backfill=fill(20, 30), water=water, seepage=seepage)
    behind, front = 121 / 2 * (22 / 3 - 1), 25 / 2 * (5 + 10 / 3)  # moments of 1 kPa/m
    demand = ((10 + 10 * i) / 3 + 10 * (1 - i)) * behind - 10 * (1 + i) * front
    result = analyse(wall).balance
    assert (result.resistance, result.demand) == approx((3 * (10 - 10 * i) * front, demand))


def test_a_foot_that_just_reaches_the_water_in_front_gains_nothing():
    # The even gradient is then near 1, and would leave no water pressure on the back.
    wall = replace(PROPPED, embedment=3.01, backfill=fill(21, 30), water=Water(6, -3, 10))
    L, wet = 9.01, 0.01**2 / 2 * (8 + 0.02 / 3)  # the moment of 1 kPa/m in the last centimetre
    resistance = 3 * (21 * 3.01**2 / 2 * (5 + 6.02 / 3) - 10 * wet)
    demand = (11 / 3 + 10) * L**2 / 2 * (2 * L / 3 - 1) - 10 * wet
    assert analyse(wall).factor == approx(resistance / demand)


def test_the_prop_takes_the_larger_force_of_seeping_and_still_water():
    wall = replace(PROPPED, embedment=9, backfill=fill(20, 30), water=Water(6, 0, 10))
    # Still: 13.33 * 15^2 / 2 at 9 m below the prop, less 10 * 9^2 / 2 at 11 m, as the passive is.
    result = analyse(wall)
    assert result.prop_force == approx(1500 * (1 - 9 / 11))
    assert [item.gradient for item in result.diagrams] == approx([0, 6 / 24])
    assert result.factor == approx(3 * 405 * 11 / (1500 * 9 - 405 * 11))


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        ({"water": Water(2)}, "counts as dry"),
        ({"water": Water(2, 0)}, "gradient of 0.14"),
        (
            {
                "water": Water(2, 0),
                "backfill": Backfill(
                    (BackfillLayer(20, 0, cohesion=60), BackfillLayer(20, 30, top=-2))
                ),
            },
            "drained soil under it",
        ),
    ],
)
def test_what_is_assumed_of_the_water_is_said(changes, warning):
    assert any(warning in item for item in analyse(replace(SAND, **changes)).balance.warnings)


@pytest.mark.parametrize("kind", ["impervious", "pervious"])
def test_a_drowned_wall_in_an_earthquake_follows_annex_e(kind):
    soil = Backfill((BackfillLayer(20, 36, dry_unit_weight=16),))
    wall = replace(PROPPED, embedment=6, backfill=soil, water=Water(6, 6, 10, kind, 1.0), weight=12)
    result = analyse(wall, Earthquake(0.1, water_kh=0.2))
    P = {force.name: force.horizontal for force in result.diagrams[0].forces}
    kh = 0.1 * (20 if kind == "impervious" else 16) / 10
    assert P["earth thrust"] + P["earth increment"] == approx(720 * active_pressure(36, kh=kh).K)
    assert -P["passive in front"] * result.factor == approx(
        180 * curved_passive_pressure(36, kh=kh).K
    )
    pores = 7 / 12 * 144 * (2 - 0.5**1.5) * (kind == "pervious")
    assert P["net water"] == approx(7 / 12 * 2 * 36 + pores, rel=5e-4)  # chords under a root
    assert P["wall inertia"] == approx(0.1 * 12 * 12)


def test_undrained_clay_by_hand():
    # Active: 20 z - 80 from z = 4 m to the foot at 9 m. Passive: 80 + 20 z over 4 m.
    wall = replace(CLAY, anchor=Anchor(0))
    result = analyse(wall)
    resistance = 320 * 7 + 160 * (5 + 8 / 3)
    assert (result.balance.resistance, result.balance.demand) == approx((resistance, 250 * 22 / 3))
    assert any("taken as dry" in item for item in result.balance.warnings)
    # Water outdoes 20 z - 80 down to 8 m.
    wet = replace(wall, backfill=replace(wall.backfill, crack_water=True), water=Water(-9, -9, 10))
    demand = 10 * 8**3 / 3 + 20 * (9**3 - 8**3) / 3 - 40 * (81 - 64)
    assert analyse(wet).balance.demand == approx(demand, rel=1e-5)  # a kink inside one cell
    assert analyse(wall, factors=Factors(cu=1.25, cohesion=9)).balance.resistance == approx(
        resistance - 16 * 4 * 7
    )


def test_a_support_that_would_push_is_slack():
    # The passive resultant lies above the active one, 7.22 m against 7.33 m below the anchor.
    wall = replace(CLAY, anchor=Anchor(0, resistance=100))
    result = analyse(wall)
    assert result.passed
    assert "slack" in result.balance.warnings[0]
    assert result.prop_force == anchor_force(wall, result).demand == 0
    # The cantilever turns about O, 10/3 m under the floor and 13/3 m under the crack.
    F = (40 * (10 / 3) ** 2 + 20 / 6 * (10 / 3) ** 3) / (20 / 6 * (13 / 3) ** 3)
    toe = (80 * 10 / 3 + 10 * (10 / 3) ** 2) / F - 10 * (13 / 3) ** 2
    assert result.diagrams[0].toe_force == approx(toe)
    # A longer reach below O leaves the cantilever the weaker of the two.
    short = analyse(replace(wall, extension=7))
    assert short.factor == approx((40 * 0.5**2 + 20 / 6 * 0.5**3) / (20 / 6 * 1.5**3))


def test_a_relief_by_kv_stays_where_the_soil_presses():
    # kv = 0.1 leaves 18 z - 80, from z = 40/9 m down to O at 25/3 m.
    result = analyse(CLAY, Earthquake(0, 0.1, increment_height=2 / 3))
    lighter = next(item for item in result.diagrams if item.kv > 0)
    assert lighter.active[:-2] == approx(np.maximum(18 * lighter.depth[:-2] - 80, 0))


@pytest.mark.parametrize(("phi", "delta", "c", "kh"), [(0, 0, 40, 0.1), (28, 15, 8, 0.15)])
def test_cohesive_soil_pushes_no_less_than_the_worst_plane_wedge(phi, delta, c, kh):
    wall = replace(CLAY, backfill=Backfill((BackfillLayer(20, phi, delta, c),)), anchor=Anchor(0))
    limits, _ = profile(wall, Earthquake(kh), Factors(), kh)
    result = limits.force(limits.active + limits.increment)
    a, crack = np.radians(np.arange(20, 80, 0.1))[:, None], np.arange(0, 9, 0.02)
    phi, delta = radians(phi), radians(delta)
    W, L = 10 * (81 - crack**2) / np.tan(a), (9 - crack) / np.sin(a)
    P = (W * (np.sin(a - phi) + kh * np.cos(a - phi)) - c * L * cos(phi)) / np.cos(a - phi - delta)
    assert result >= P.max() * cos(delta)
    # What each plane gains with depth: from its weight, and from its cohesion.
    z = np.linspace(0, 9, 1801)
    weight = 20 * z * (np.sin(a - phi) + kh * np.cos(a - phi)) / np.tan(a) / np.cos(a - phi - delta)
    relief = c * cos(phi) / np.sin(a) / np.cos(a - phi - delta)
    # Undrained soil takes the worst plane at each depth; drained soil the worst for each term.
    p = weight.max(axis=0) - relief.min() if phi else (weight - relief).max(axis=0)
    assert result == approx(np.trapezoid(np.maximum(p, 0), z) * cos(delta), rel=1e-4)  # the grids


def test_a_cantilever_in_clay_matches_the_full_method():
    # 4 cu - gamma H = 60 kPa resists above O. With 10 kN/m of thrust 1/3 m above the floor:
    # 30 d0^2 = 10 (d0 + 1/3). Below O, 2 cu + gamma (H + z) gives the reaction 60 d0 - 10. The
    # textbook's 4 cu + gamma H would count on the clay in front pulling at the wall.
    d0 = (10 + sqrt(100 + 400)) / 60
    d = -9 + sqrt((9 + d0) ** 2 + (60 * d0 - 10) / 10)
    result = least_embedment(replace(CLAY, extension=0.01))
    assert (result.d0, result.embedment) == approx((d0, d))


@pytest.mark.parametrize("slope", [0, -20])
def test_the_soil_behind_the_foot_gives_the_reaction(slope):
    i, phi = radians(slope), radians(30)
    Ka = cos(phi) ** 2 / (1 + sqrt(sin(phi) * sin(phi - i) / cos(i))) ** 2
    fan = exp((asin(sin(i) / sin(phi)) + i) * tan(phi))
    behind = cos(i) * (1 + sin(phi)) / (cos(i) - sqrt(sin(phi) ** 2 - sin(i) ** 2)) * fan
    d0 = 4 / ((3 / Ka) ** (1 / 3) - 1)

    def spare(d):
        supply = behind * ((4 + d) ** 2 - (4 + d0) ** 2) - (d**2 - d0**2) / 3
        return supply - (3 * d0**2 - Ka * (4 + d0) ** 2)

    result = least_embedment(replace(SAND, backfill=fill(18, 30, slope=slope), extension=0.01))
    assert (result.d0, result.embedment) == approx((d0, brentq(spare, d0, 2 * d0)))


def test_the_critical_coefficient_has_a_closed_form_equation():
    def spare(kh):
        return passive_pressure(30, kh=kh).K * 5**3 - active_pressure(30, kh=kh).K * 9**3

    result = critical_coefficient(replace(SAND, passive="cascone"))
    assert (result.kc, result.limited) == (approx(brentq(spare, 0, 0.5)), False)
    assert critical_coefficient(replace(SAND, embedment=3)).kc is None
    deep = critical_coefficient(replace(PROPPED, embedment=12, backfill=fill(18, 30, slope=20)))
    assert (deep.kc, deep.limited) == (approx(tan(radians(10))), True)


def test_the_anchor_by_hand():
    anchor = Anchor(1, 20, spacing=2.5, free_length=4.5, resistance=200)
    wall = replace(PROPPED, anchor=anchor, weight=10)
    result, T = analyse(wall), 243 - 243 / 1.4
    assert anchor_force(wall, result).demand == approx(T * 2.5 / cos(radians(20)))
    assert result.diagrams[0].axial[-1] == approx(90 + T * tan(radians(20)))
    length = anchor_length(wall, Earthquake(0.05), amax=0.2)
    Ls = 8 * sin(radians(30)) / sin(radians(80))
    assert (length.terms["Ls"], length.demand) == approx((Ls, 1.3 * Ls))
    short = replace(wall, embedment=1)
    assert anchor_force(short, analyse(short)).factor == 0
    clay = anchor_length(replace(CLAY, anchor=Anchor(0, free_length=20)), Earthquake(1 / 6))
    assert (clay.terms["Ls"], clay.terms["L_seismic"]) == approx((9, 18))


SOFT = replace(CLAY, backfill=Backfill((BackfillLayer(20, 0, cohesion=20),)))


@pytest.mark.parametrize(
    ("found", "why"),
    [
        (lambda: analyse(replace(SAND, embedment=2)), "gives only 0.229"),
        (lambda: analyse(replace(SOFT, embedment=25)), "gives only"),
        (lambda: analyse(SAND, Earthquake(0.6)), "slides by itself"),
        (lambda: analyse(CLAY, Earthquake(0.3)), "shears by itself"),
        (lambda: analyse(replace(SAND, embedment=0.2, water=Water(4, 0))), "lifts the soil"),
        (lambda: analyse(replace(PROPPED, embedment=1, anchor=Anchor(5))), "Raise anchor"),
        (lambda: analyse(replace(SAND, water=Water(-6, 4))), "towards the retained soil"),
    ],
)
def test_no_equilibrium_says_why(found, why):
    found = found()
    assert not found.passed
    assert why in found.reason
    assert found.balance.warnings[0] == found.reason
    assert found.prop_force is found.peak_moment is None


@pytest.mark.parametrize(
    ("changes", "remedy"),
    [
        ({"embedment": 0}, "above 0"),
        ({"height": float("nan")}, "above 0"),
        ({"backfill": fill(18, 30, loads=[GroundLoad("strip", -5, 1, 2)])}, "0 kPa or more"),
        ({"backfill": fill(18, 0)}, "no strength"),
        ({"backfill": fill(18, 0, slope=5, cohesion=40)}, "level ground"),
        (
            {"backfill": Backfill((BackfillLayer(18, 30), BackfillLayer(18, 30)))},
            "from the surface down",
        ),
        ({"water": Water(5, 0)}, "at most 4 m up"),
        ({"passive_delta": 31}, "from 0 to 30"),
        ({"anchor": Anchor(4)}, "less depth"),
        ({"anchor": Anchor(1, force=50)}, "finds the force"),
    ],
)
def test_bad_input_is_refused_with_its_remedy(changes, remedy):
    with pytest.raises(WallError, match=remedy):
        analyse(replace(SAND, **changes))


def soil(top):
    drained = st.builds(
        BackfillLayer,
        *(st.floats(17, 20), st.floats(30, 40), st.floats(0, 20)),
        st.sampled_from([0, 5]),
        top,
    )
    zero = st.just(0)
    return drained | st.builds(BackfillLayer, st.just(20), zero, zero, st.floats(90, 150), top)


WALLS = st.builds(
    EmbeddedWall,
    st.floats(3, 5),
    st.floats(7, 10),
    st.builds(
        Backfill,
        st.tuples(soil(st.just(float("inf"))), soil(st.floats(-6, 2.5))),
        loads=st.sampled_from([(), (GroundLoad("surcharge", 15),)]),
        crack_water=st.booleans(),
    ),
    st.sampled_from([Water(), Water(1, 0), Water(2, 1, fill="pervious"), Water(0.5, -1)]),
    st.sampled_from([None, Anchor(0), Anchor(1, 15)]),
    st.floats(0, 20),
    st.sampled_from(["cascone", "lancellotta"]),
    st.booleans(),
    st.sampled_from([0, 15]),
)
QUAKES = st.builds(Earthquake, st.just(0.08), st.just(0.04), st.sampled_from([None, 0.5]))


@settings(max_examples=60, deadline=None)
@given(WALLS, st.none() | QUAKES, st.sampled_from([Factors(), A1, A2]))
def test_shear_and_moment_close_at_the_free_ends(wall, quake, factors):
    result = analyse(wall, quake, factors)
    assert bool(result.diagrams) != bool(result.reason)
    for item in result.diagrams:
        top = -item.prop_force if wall.anchor and wall.anchor.depth == 0 else 0
        ends = item.shear[0], item.shear[-1], item.moment[0], item.moment[-1]
        assert ends == approx((top, 0, 0, 0), abs=1e-7)
        assert item.depth[[0, -1]] == approx((0, wall.length))
        assert np.trapezoid(item.net, item.depth) == approx(
            item.prop_force - item.toe_force, abs=1e-7
        )
        assert sum(force.moment() for force in item.forces) == approx(0, abs=1e-6)


@settings(max_examples=40, deadline=None)
@given(WALLS, QUAKES, st.floats(0.1, 3))
def test_neither_a_split_layer_nor_a_zero_kh_changes_anything(wall, quake, below):
    upper, lower = wall.backfill.layers
    layers = upper, replace(upper, top=2.7), lower, replace(lower, top=lower.top - below)
    split = replace(wall, backfill=replace(wall.backfill, layers=layers))
    item, other = (analyse(each, quake).balance for each in (wall, split))
    # A new break moves the chord that stands for a kink or a curve inside one cell.
    assert (other.resistance, other.demand) == approx(
        (item.resistance, item.demand), rel=1e-4, abs=0.05
    )
    assert analyse(wall, replace(quake, kh=0, kv=0)).factor == approx(analyse(wall).factor)


def test_a_split_changes_nothing_at_all_in_sand():
    layers = tuple(BackfillLayer(19, 33, 15, top=top) for top in (9, 2.3, -0.7, -4.1))
    walls = (replace(SAND, backfill=Backfill(s), water=Water(1, -1)) for s in (layers[:1], layers))
    item, other = (analyse(wall, Earthquake(0.1, 0.05, 0.5)).factor for wall in walls)
    assert other == approx(item, rel=1e-12)


@settings(max_examples=25, deadline=None)
@given(WALLS, st.sampled_from([None, 0.5]), st.sampled_from([0, 0.5]))
def test_the_factor_at_kc_is_one(wall, share, ratio):
    result = critical_coefficient(wall, Earthquake(0, 0, share), ratio)
    kc = result.kc or 0
    F = analyse(wall, Earthquake(kc, ratio * kc, share)).factor
    if result.kc is None:
        assert F <= 1
    elif result.limited:
        assert F > 1
    else:
        assert approx(1, abs=1e-6) == F
