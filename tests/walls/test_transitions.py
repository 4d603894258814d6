"""Where one model of the thrust, the water or the soil in front gives way to another."""

from dataclasses import replace
from math import atan, cos, pi, radians, sin, tan

import numpy as np
import pytest

from tests.oracles import trial_wedge
from tests.walls.made import SAND, balance, block, fill, forces
from walls.concrete import stem_forces
from walls.forces import Earthquake
from walls.geometry import sections as geometry
from walls.model import Assumptions, Foundation, GroundLoad, Water
from walls.pressure.thrust import ThrustResultant
from walls.shallow.bodies import above_joint
from walls.shallow.loads import _load_thrust_height

TEE = geometry.cantilever(4, 0.4, 0.4, 1, 2, 0.5)
MU = tan(radians(30))


def pushing(found):
    return sum(force.horizontal for force in found.values() if force.kind == "thrust")


@pytest.mark.parametrize("angle", [29.99, 30.01])
def test_a_back_near_30_degrees_is_tried_on_both_planes(angle):
    run = 3 * tan(radians(angle))
    section = geometry.polygon([(0, 0), (1 + run, 0), (1, 3), (0, 3)])
    wall = block(section=section, backfill=fill(20, 30, 15))
    weight, factors = 25 * (3 + 1.5 * run), []
    for batter, soil in ((30, 0), (0, 20 * 1.5 * run)):
        P, lean = 20 * 9 * trial_wedge(30, 15, 0, batter)[0], radians(15 + batter)
        factors.append((weight + soil + P * sin(lean)) * MU / (P * cos(lean)))
    assert sorted(section.batters) == pytest.approx([0, 30], abs=0.02)
    assert balance(wall, "sliding").factor == pytest.approx(min(factors), rel=1e-3)


def test_a_plane_that_cuts_the_wall_does_not_count_that_part_twice():
    section = geometry.polygon([(0, 0), (2, 0), (1.45, 1.8), (1, 3), (0, 3)])
    cut = section.area - 1.5 * 3
    assert forces(block(section=section))["soil displaced by wall"].vertical == pytest.approx(
        -20 * cut
    )


@pytest.mark.parametrize("x", [0, 1e-7])
def test_a_line_load_on_the_thrust_plane_pushes(x):
    # The wedge is a sliver on a vertical plane, where P = Q cos(phi) / sin(phi + delta).
    result = forces(block(backfill=fill(20, 30, 20, loads=[GroundLoad("line", 200, x, x)])))
    least = 200 * cos(radians(30)) / sin(radians(50)) * cos(radians(20))
    assert pushing(result) == pytest.approx(least, rel=1e-3)
    assert "line on heel" not in result


@pytest.mark.parametrize(("x", "share"), [(1.5, 0), (1.775, 0.5), (2, 1)])
def test_a_line_load_on_the_heel_turns_gradually_into_a_thrust(x, share):
    soil = fill(20, 30, loads=[GroundLoad("line", 10, x, x)])
    result = forces(block(section=TEE, backfill=soil))
    weight = result["line on heel"].vertical if "line on heel" in result else 0
    assert weight == pytest.approx(10 * (1 - share), abs=1e-6)
    a = np.radians(np.linspace(31, 89.999, 50001))
    wedge = ((0.5 * 20 * 4.5**2 / np.tan(a) + 10 * share) * np.tan(a - pi / 6)).max()
    assert pushing(result) == pytest.approx(wedge)


@pytest.mark.parametrize(("slope", "kh", "K0"), [(0, 0, 0.15), (25, 0.08, None), (29, 0, 0.3)])
def test_a_wall_that_cannot_move_takes_at_least_the_active_thrust(slope, kh, K0):
    wall = block(section=TEE, backfill=fill(20, 30, slope=slope, K0=K0), restrained=True)
    K = 2 * trial_wedge(30, 0, slope, kh=kh)[0]
    assert pushing(forces(wall, kh)) >= 10 * (4.5 + 2 * tan(radians(slope))) ** 2 * K * (1 - 1e-6)
    stem = stem_forces(wall, Earthquake(kh)).envelope
    assert stem.shear[1][-1] >= (10 * 4**2 * K + 40 * kh) * (1 - 1e-6)
    assert stem.moment[1][-1] >= (10 * 4**3 / 3 * K + 80 * kh) * (1 - 1e-6)


def test_a_low_k0_gives_exactly_the_active_thrust():
    assert pushing(forces(block(backfill=fill(20, 30, K0=0.15), restrained=True))) == pytest.approx(
        30
    )


def test_a_bump_at_the_crest_is_spread_over_the_walls_height():
    result = forces(block(backfill=fill(20, 30, surface=((0.02, 0.06),)), restrained=True))
    i = atan(0.06 / 3)
    P = 45 * (1 + sin(i))
    thrust = result["earth thrust"]
    assert (thrust.horizontal, thrust.vertical) == pytest.approx((P * cos(i), P * sin(i)))


@pytest.mark.parametrize("front", [0, -0.5, -15])
def test_low_water_in_front_leaves_a_triangle_of_uplift(front):
    uplift = forces(block(water=Water(2, front, 10)))["uplift"]
    assert (uplift.vertical, uplift.x) == pytest.approx((-20, 4 / 3))


def test_likewise_with_low_water_behind_and_at_a_joint():
    uplift = forces(block(water=Water(-9, 1, 10)))["uplift"]
    assert (uplift.vertical, uplift.x) == pytest.approx((-10, 2 / 3))
    steps = block(section=geometry.stepped([(1, 3, 0), (2, 2, 0)]), water=Water(2.5, 0, 10))
    assert forces(above_joint(steps, 1))["uplift"].vertical == pytest.approx(-0.5 * 15 * 3 * 2 / 3)


def test_a_partly_wet_fill_near_its_limit_gives_the_plane_wedge():
    a = np.radians(np.linspace(0.05, 60, 200001))
    mass, weight = 20 * 3**2 / 2 / np.tan(a), (20 * 3**2 - 10 * 1**2) / 2 / np.tan(a)
    phi = radians(35)
    wedge = (weight * np.tan(a - phi) + 0.62 * mass).max()
    result = forces(block(backfill=fill(20, 35), water=Water(1, 0, 10)), 0.62)
    assert pushing(result) == pytest.approx(wedge, rel=1e-5)


def test_cohesion_is_lost_gradually_as_the_fill_nears_its_limit():
    wall, limit = block(backfill=fill(20, 30, slope=20, cohesion=8)), tan(radians(10))
    below, above = (pushing(forces(wall, limit + side)) for side in (-1e-8, 1e-8))
    assert below == pytest.approx(above, rel=2e-3)
    assert above == pytest.approx(90 * cos(radians(20)) ** 2 / cos(radians(10)) ** 2, rel=1e-3)


@pytest.mark.parametrize("slope", [0.001, 15])
def test_undrained_soil_in_front_resists_under_a_slope_too(slope):
    a = np.radians(np.linspace(1, 89, 20001))
    run = 2 / (np.tan(a) + tan(radians(slope)))
    W = 0.5 * 20 * 2 * run
    P = (W * np.tan(a) - 0.2 * W + 40 * run / np.cos(a) ** 2).min()
    clay = Foundation(20, cu=40, embedment=2, slope=slope)
    wall = block(foundation=clay, assumptions=Assumptions(passive_share=0.5))
    assert balance(wall, "sliding", 0.2).terms["passive"] == pytest.approx(P / 2)


def test_the_passive_coefficient_has_no_jump_at_half_of_phi():
    def coefficient(delta):
        soil = replace(SAND, passive_delta=delta)
        wall = block(foundation=soil, assumptions=Assumptions(passive_share=0.5))
        return balance(wall, "sliding").terms["Kp"]

    assert coefficient(18.001) == pytest.approx(2 * trial_wedge(36, 18, passive=True)[0], rel=1e-3)


def test_a_load_that_only_adds_a_couple_does_not_lift_its_increment_without_bound():
    shaken = ThrustResultant(4, 0, 8)
    assert [
        _load_thrust_height(ThrustResultant(n, 0, 5), shaken) for n in (-1e-5, 1e-5)
    ] == pytest.approx([2.5, 2.5], rel=1e-4)
    assert _load_thrust_height(ThrustResultant(3, 0, 7.5), shaken) == 2.5
