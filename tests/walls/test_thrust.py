from math import atan, cos, inf, pi, radians, sin, sqrt, tan

import numpy as np
import pytest
from scipy.integrate import dblquad, quad

from tests.oracles import sliced_wedge, trial_wedge
from tests.walls.made import balance, block, fill, forces
from walls.forces import Factors
from walls.geometry import sections as geometry
from walls.model import Backfill, BackfillLayer, GroundLoad, TopLoad, Water
from walls.pressure.active import active_thrust

TALL = geometry.gravity(6, 3, 3)


def parts(force):
    return force.horizontal, force.vertical, force.y


def total(wall, kh=0, kv=0):
    found = active_thrust(wall, kh, kv, (1.0,) * len(wall.backfill.loads))
    return sum(np.hypot(push.normal, push.shear) for push in (found.soil, *found.loads))


@pytest.mark.parametrize("batter", [-12, 0, 15])
def test_the_thrusts_add_up_to_a_wedge_that_carries_the_surcharge(batter):
    wall = block(section=geometry.gravity(3, 1, 2, batter), backfill=fill(20, 35, 20, 10, 30, 0.5))
    result = [force for force in forces(wall, 0.2, -0.1).values() if force.kind == "thrust"]
    P = 20 * 3**2 * trial_wedge(35, 20, 10, batter, 0.2, -0.1, surcharge=15 / (20 * 3))[0]
    lean = radians(20 + batter)
    sums = sum(force.horizontal for force in result), sum(force.vertical for force in result)
    assert sums == pytest.approx((P * cos(lean), P * sin(lean)))
    assert [force.y for force in result] == pytest.approx([1, 1, 1.5, 1.5])
    assert result[0].x == pytest.approx(2 - tan(radians(batter)))


def test_level_layers_give_rankines_diagram():
    # 2 m with Ka = 1/3 and 18 kN/m3, over 4 m with Ka = 1/4 and 20 kN/m3, under 12 kPa.
    layers = BackfillLayer(18, 30), BackfillLayer(20, np.degrees(np.arcsin(0.6)), top=4)
    result = forces(block(section=TALL, backfill=Backfill(layers, loads=(GroundLoad("q", 12),))))
    pieces = [(12, 4 + 2 / 3), (36, 2), (40, 4 / 3)]  # force, height
    assert parts(result["earth thrust"]) == pytest.approx(
        (88, 0, sum(P * y for P, y in pieces) / 88)
    )
    assert parts(result["q thrust"]) == pytest.approx((8 + 12, 0, (8 * 5 + 12 * 2) / 20))


def test_cohesion_gives_rankines_thrust_below_the_crack():
    Ka, z0 = 1 / 3, 2 * 10 / (20 * sqrt(1 / 3))
    result = forces(block(section=TALL, backfill=fill(20, 30, cohesion=10, crack_water=True)))
    P = 0.5 * Ka * 20 * (6 - z0) ** 2
    assert parts(result["earth thrust"]) == pytest.approx((P, 0, (6 - z0) / 3), rel=1e-3)
    assert parts(result["water in the crack"]) == pytest.approx(
        (9.81 * z0**2 / 2, 0, 6 - 2 * z0 / 3)
    )


@pytest.mark.parametrize("topsoil", [0, 10])
def test_the_crack_runs_on_through_the_layers(topsoil):
    layers = BackfillLayer(20, 30, cohesion=topsoil), BackfillLayer(20, 30, cohesion=10, top=5.95)
    wall = block(section=TALL, backfill=Backfill(layers, crack_water=True))
    assert forces(wall)["water in the crack"].horizontal == pytest.approx(9.81 * 3 / 2)


def test_a_load_that_only_the_seismic_wedge_reaches_acts_low_and_steadily():
    def height(start):
        soil = fill(20, 30, loads=[GroundLoad("far", 60, start, start + 4)])
        return forces(block(backfill=soil), 0.25)["far increment"].y

    heights = [height(4.1 + step / 100) for step in range(12)]
    assert heights == sorted(heights, reverse=True)


def test_fill_below_the_top_leaves_a_parapet():
    section = geometry.filled_to(geometry.gravity(4, 1, 2), 3)
    result = forces(block(section=section, loads=(TopLoad("rail", 5),)))
    assert (result["wall"].vertical, result["earth thrust"].horizontal) == pytest.approx((150, 30))
    assert (result["rail"].x, result["rail"].y) == (1.5, 4)


def test_a_full_crack_adds_only_its_head_above_the_water_table():
    wall = block(
        section=TALL, backfill=fill(20, 30, cohesion=10, crack_water=True), water=Water(5, 0, 10)
    )
    assert forces(wall)["water in the crack"].horizontal == pytest.approx(5 + 20 * (sqrt(3) - 1))


def test_fill_that_stands_by_itself_pushes_nothing_and_never_pulls():
    assert "earth thrust" not in forces(block(backfill=fill(20, 30, cohesion=20)))
    layers = BackfillLayer(20, 30), BackfillLayer(20, 30, cohesion=90, top=3)
    result = forces(block(section=TALL, backfill=Backfill(layers)))
    assert parts(result["earth thrust"]) == pytest.approx((30, 0, 4))


@pytest.mark.parametrize(
    ("c", "kh", "kv", "water"),
    [(0, 0, 0, -1), (0, 0.2, 0.1, -1), (8, 0.15, -0.07, -1), (3, 0.1, 0, 2.5)],
)
def test_broken_ground_with_loads_matches_thin_slices(c, kh, kv, water):
    loads = GroundLoad("strip", 30, 2, 5), GroundLoad("line", 60, 6, 6)
    layers = (
        BackfillLayer(18, 33, 15, c),
        BackfillLayer(20, 33, 15, c, top=4, saturated_unit_weight=21),
    )
    soil = Backfill(layers, loads=loads, surface=((1, 0), (5, 2), (8, 1.5)))

    def weights(y):
        total = np.select([y < water, y < 4], [21, 20], 18)
        return total - 10 * (y < water), total

    ground = [(0, 6), (1, 6), (5, 8), (8, 7.5), (30, 7.5)]
    expected = sliced_wedge(ground, 33, 15, weights, kh, kv, c, [(2, 5, 30)], [(6, 60)], angles=400)
    wall = block(section=TALL, backfill=soil, water=Water(water, water, 10))
    assert total(wall, kh, kv) == pytest.approx(expected, rel=1e-3)


def test_a_load_enters_the_wedge_with_its_factor():
    wall = block(section=TALL, backfill=fill(20, 30, loads=[GroundLoad("line", 80, 5, 5)]))
    ground, heavier = [(0, 6), (30, 6)], lambda y: (26 + 0 * y, 26 + 0 * y)
    expected = sliced_wedge(ground, 30, 0, heavier, lines=[(5, 120)], angles=200)
    result = balance(wall, "sliding", factors=Factors(G1=1.3, Q=1.5))
    assert result.demand == pytest.approx(expected, rel=1e-3)


def test_a_load_beyond_every_wedge_adds_nothing():
    wall = block(backfill=fill(20, 30, loads=[GroundLoad("far", 100, 5.3, 9)]))  # 3 cot 30 = 5.2
    assert total(wall) == pytest.approx(30)


def test_a_slope_that_ends_has_a_wedge_where_an_endless_one_has_none():
    endless, ending = fill(20, 30, slope=25), fill(20, 30, surface=((4, 4 * tan(radians(25))),))
    result = [active_thrust(block(backfill=soil), 0.2, 0, ()) for soil in (endless, ending)]
    assert [(item.method, bool(item.warnings)) for item in result] == [
        ("Mononobe-Okabe", True),
        ("trial wedge", False),
    ]


@pytest.mark.parametrize(("kind", "moving"), [("impervious", 21), ("pervious", 17)])
def test_submerged_fill_follows_annex_e(kind, moving):
    soil = Backfill((BackfillLayer(19, 34, 10, saturated_unit_weight=21, dry_unit_weight=17),))
    wall = block(backfill=soil, water=Water(3, 0, 10, kind))
    K = trial_wedge(34, 10, kh=0.1 * moving / 11, kv=0.05)[0]
    assert total(wall, 0.1, 0.05) == pytest.approx(11 * 3**2 * K)


def test_a_load_is_split_at_the_heel():
    section = geometry.cantilever(3.5, 0.5, 0.5, 0.5, 2, 0.5)
    loads = [GroundLoad("strip", 10, 0.5), GroundLoad("line", 40, 1.5, 1.5)]
    result = forces(block(section=section, backfill=fill(20, 30, loads=loads)))
    assert (result["strip on heel"].vertical, result["strip on heel"].x) == pytest.approx(
        (15, 2.25)
    )
    assert (result["line on heel"].vertical, result["line on heel"].x) == pytest.approx((40, 2.5))
    assert parts(result["strip thrust"]) == pytest.approx((40 / 3, 0, 2))
    assert "line thrust" not in result


def test_a_load_on_the_top_shakes_by_its_share():
    load = TopLoad("deck", 40, 6, offset=0.25, height=1, psi2=0.5)
    result = forces(block(section=geometry.gravity(3, 1, 2), loads=(load,)), 0.2, 0.1)
    assert [parts(result[name]) for name in ("deck", "deck inertia", "deck push")] == [
        pytest.approx(item) for item in ((0, 20, 4), (4, -2, 4), (3, 0, 4))
    ]
    assert result["deck"].x == 1.75


def test_a_restrained_wall_takes_the_pressure_at_rest_and_woods_increment():
    result = forces(block(backfill=fill(20, 30, 20, surcharge=10), restrained=True), 0.2, 0.1)
    names = "earth thrust", "earth increment", "surcharge thrust", "surcharge increment"
    expected = [(45, 0, 1), (0.2 * 20 * 9, 0, 1.5), (15, 0, 1.5), (6, 0, 1.5)]
    assert [parts(result[name]) for name in names] == [pytest.approx(item) for item in expected]


def test_the_pressure_at_rest_under_a_slope_and_under_water():
    sloping = forces(block(backfill=fill(20, 30, slope=15, K0=0.6), restrained=True))[
        "earth thrust"
    ]
    P, i = 90 * 0.6 * (1 + sin(radians(15))), radians(15)
    assert parts(sloping) == pytest.approx((P * cos(i), P * sin(i), 1))
    wet = forces(block(water=Water(2, 0, 10), restrained=True))["earth thrust"]
    assert parts(wet) == pytest.approx((5 + 20 + 10, 0, (5 * 7 / 3 + 20 + 10 * 2 / 3) / 35))


def test_loads_behind_a_restrained_wall_give_twice_boussinesqs_stress():
    def stress(z, a, power):
        return 4 / pi * a**2 * z / (a**2 + z**2) ** 2 * (3 - z) ** power

    loads = [
        GroundLoad("line", 50, 2, 2),
        GroundLoad("strip", 20, 1, 4),
        GroundLoad("rest", 5, 4, inf),
    ]
    result = forces(block(backfill=fill(20, 30, loads=loads), restrained=True))
    for name, sums in {
        "line": [50 * quad(stress, 0, 3, args=(2, n))[0] for n in (0, 1)],
        "strip": [20 * dblquad(stress, 1, 4, 0, 3, args=(n,))[0] for n in (0, 1)],
        "rest": [5 * dblquad(stress, 4, inf, 0, 3, args=(n,))[0] for n in (0, 1)],
    }.items():
        assert parts(result[f"{name} thrust"]) == pytest.approx(
            (sums[0], 0, sums[1] / sums[0]), rel=1e-5
        )


def test_water_on_both_sides():
    result = forces(block(water=Water(2.4, 1.9, 10, "pervious")), 0.2)
    assert parts(result["water behind"]) == pytest.approx((28.8, 0, 0.8))
    assert parts(result["water in front"]) == pytest.approx((-18.05, 0, 1.9 / 3))
    assert (result["uplift"].vertical, result["uplift"].x) == pytest.approx((-43, 2 * 67 / 129))
    assert parts(result["Westergaard in front"]) == pytest.approx((7 / 6 * 0.9**2, 0, 1.36))
    assert parts(result["hydrodynamic behind"]) == pytest.approx((0.7 * 7 / 6 * 2.4**2, 0, 0.96))


@pytest.mark.parametrize("tilt", [0, 8])
def test_still_water_all_round_is_archimedes_buoyancy(tilt):
    section = geometry.tilted(geometry.gravity(4, 1, 3, np.degrees(atan(0.25))), tilt)
    result = [
        f
        for f in forces(block(section=section, water=Water(2, 2, 10))).values()
        if f.kind == "water"
    ]
    x, y = section.heel
    pieces = [(3 * -y / 2, (3 + x) / 3), (5, 1.5)]  # the wedge under the toe's level, a trapezoid
    assert sum(force.horizontal for force in result) == pytest.approx(0, abs=1e-9)
    assert sum(force.vertical for force in result) == pytest.approx(-10 * sum(A for A, _ in pieces))
    assert sum(force.moment() for force in result) == pytest.approx(
        10 * sum(A * x for A, x in pieces)
    )
