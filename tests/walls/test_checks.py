from dataclasses import replace
from math import atan, cos, inf, radians, sin, sqrt, tan

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.oracles import trial_wedge
from tests.walls.made import BLOCK, SAND, balance, block, fill, forces
from walls import curved_passive_pressure
from walls.forces import CHARACTERISTIC, Earthquake, Factors
from walls.geometry import sections as geometry
from walls.model import Assumptions, Foundation, Wall, Water
from walls.shallow.bodies import above_joint, deepened
from walls.shallow.checks import worst
from walls.shallow.critical import critical_coefficient

MU, RULES = tan(radians(30)), Earthquake(0)
HALF = Assumptions(passive_share=0.5)


def both(found):
    return found.resistance, found.demand


def test_the_treatments_of_the_thrusts_vertical_part():
    P = 20 * 3**2 * trial_wedge(30, 20)[0]
    Ph, Pv = P * cos(radians(20)), P * sin(radians(20))
    for assumptions, mechanism, expected in (
        (Assumptions("resist"), "sliding", ((150 + Pv) * MU, Ph)),
        (Assumptions("net"), "sliding", (150 * MU, Ph - Pv * MU)),
        (Assumptions("ignore"), "sliding", (150 * MU, Ph)),
        (Assumptions("resist", "net"), "overturning", (150, Ph - 2 * Pv)),
        (Assumptions("resist", "split"), "overturning", (150 + 2 * Pv, Ph)),
        (Assumptions("ignore", "split"), "overturning", (150, Ph)),
    ):
        wall = block(backfill=fill(20, 30, 20), assumptions=assumptions)
        assert both(balance(wall, mechanism)) == pytest.approx(expected)


def test_a_pass_that_the_other_criterion_would_fail_warns():
    wall = block(backfill=fill(20, 30, 20))  # 21.9 by one, and 6.7 by the other
    result = [
        balance(wall, "overturning", factors=Factors(overturning=n)).warnings for n in (5, 10)
    ]
    assert (result[0], "would reach only 6.69" in result[1][0]) == ((), True)


def test_a_thrust_that_passes_inside_the_toe_cannot_overturn():
    wall = block(backfill=fill(20, 30, 30))  # tan 30 x 2 m is more than H / 3
    assert balance(wall, "overturning").factor == inf


def test_the_worse_sign_of_kv_is_found_whichever_is_given():
    for kv in (0.05, -0.05):
        assert worst(BLOCK, "sliding", Earthquake(0.1, kv), CHARACTERISTIC).quake.kv == 0.05


def test_adhesion_holds_on_the_compressed_width_only():
    soil = replace(SAND, cohesion=10, adhesion=6)
    assert balance(block(foundation=soil), "sliding").resistance == pytest.approx(150 * MU + 12)
    thin = block(section=geometry.gravity(3, 1.2, 1.2), foundation=soil)  # 24 kNm over 90 kN
    assert balance(thin, "sliding").resistance == pytest.approx(90 * MU + 6 * 3 * 24 / 90)


@pytest.mark.parametrize(
    ("soil", "limit", "resistance", "method"),
    [
        (Foundation(20, cu=70), None, 70, "undrained"),
        (Foundation(20, cu=70, adhesion_factor=1), 0.4, 60, "undrained"),
        (replace(SAND, cu=70), None, 70, "undrained"),
        (replace(SAND, cu=100), None, 150 * MU, "drained"),
    ],
)
def test_the_worse_of_drained_and_undrained_counts(soil, limit, resistance, method):
    result = balance(
        block(foundation=soil, assumptions=Assumptions(undrained_limit=limit)), "sliding"
    )
    assert (result.resistance, result.method) == (pytest.approx(resistance), method)


@pytest.mark.parametrize(("tilt", "level"), [(4, False), (15, True)])
def test_a_tilted_base_slides_on_itself_or_on_the_level_under_its_heel(tilt, level):
    a, drop = radians(tilt), 2 * tan(radians(tilt))
    V, H = 150 + 25 * drop, 10 * (3 + drop) ** 2 / 3
    on_base = (V * cos(a) + H * sin(a)) * MU + V * sin(a), H * cos(a)
    on_level = (V + 20 * drop) * tan(radians(36)), H
    result = balance(block(section=geometry.tilted(BLOCK.section, tilt)), "sliding")
    assert both(result) == pytest.approx(on_level if level else on_base)
    assert (on_level[0] / on_level[1] < on_base[0] / on_base[1]) == level


def test_a_key_forces_the_plane_through_its_tip():
    wall = block(section=geometry.keyed(BLOCK.section, 1.5, 0.5, 0.5), assumptions=HALF)
    mu, Kp = 0.75 * tan(radians(36)) + 0.25 * MU, tan(radians(63)) ** 2
    result = worst(wall, "sliding", None, CHARACTERISTIC)
    assert both(result.balance) == pytest.approx(
        (170 * mu + 0.5 * 10 * 1.5**2 * Kp, 10 * 3.5**2 / 3)
    )
    heights = {force.name: force.y for force in result.forces}
    assert heights == pytest.approx(
        {"wall": 1.5, "soil under base": -0.25, "earth thrust": 2 / 3, "passive in front": 0}
    )


def test_a_key_that_gains_nothing_leaves_the_wall_as_it_was():
    wall = block(section=geometry.keyed(BLOCK.section, 0, 0.5, 0.5))
    result = worst(wall, "sliding", None, CHARACTERISTIC)
    assert both(result.balance) == pytest.approx((150 * MU, 30))
    assert "the key adds nothing" in result.warnings[0]


def test_the_soil_in_front_takes_its_own_resistance_factor():
    Kp = tan(radians(63)) ** 2
    wall = block(foundation=replace(SAND, cohesion=5), assumptions=HALF)
    result = balance(wall, "sliding", factors=Factors(sliding=1.1, passive=1.4))
    passive = 0.5 * (10 * Kp + 2 * 5 * sqrt(Kp))
    assert result.resistance / 1.1 == pytest.approx(150 * MU / 1.1 + passive / 1.4)


@pytest.mark.parametrize(("delta", "curved"), [(18, False), (19, True)])
def test_the_passive_surface_is_curved_above_half_of_phi(delta, curved):
    wall = block(foundation=replace(SAND, passive_delta=delta, slope=5), assumptions=HALF)
    plane = 2 * trial_wedge(36, delta, -5, kh=0.1, passive=True)[0]
    K = curved_passive_pressure(36, delta, slope=-5, kh=0.1).K if curved else plane
    gain = 0.5 * 10 * K * (cos(radians(delta)) - MU * sin(radians(delta)))
    assert balance(wall, "sliding", 0.1).resistance == pytest.approx(150 * MU + gain)


def test_undrained_soil_in_front_is_the_least_plane_wedge():
    a = np.radians(np.linspace(1, 89, 20001))
    W = 0.5 * 20 * 2**2 / np.tan(a)
    P = (W * np.tan(a) - 0.2 * W + 40 * 2 / (np.sin(a) * np.cos(a))).min()
    wall = block(foundation=Foundation(20, cu=40, embedment=2), assumptions=HALF)
    assert balance(wall, "sliding", 0.2).terms["passive"] == pytest.approx(P / 2)


def test_soil_in_front_that_slides_away_resists_nothing_and_says_so():
    result = balance(block(foundation=replace(SAND, slope=30), assumptions=HALF), "sliding", 0.2)
    assert result.resistance == pytest.approx(150 * MU)
    assert "no passive resistance" in result.warnings[0]


@pytest.mark.parametrize("mechanism", ["sliding", "bearing"])
def test_a_wall_that_floats_fails(mechanism):
    result = balance(block(unit_weight=8, water=Water(2.9, 3)), mechanism)
    assert result.factor == 0
    assert "lifts off" in result.warnings[0]


def test_the_steps_above_a_joint_are_a_wall_of_their_own():
    section = geometry.stepped([(1, 3, 0), (1.5, 2, 0.5), (1.5, 1, 0)])
    wall = block(section=section, joint_friction=30, joint_strength=2000)
    upper = above_joint(wall, 1)  # 75 kN at 1 m, 37.5 at 0.5 m, and 30 of soil at 1.5 m
    V, M = 142.5, 75 + 18.75 + 45
    assert section.joints == (1, 2.5)
    assert both(balance(upper, "sliding")) == pytest.approx((V * MU, 30))
    assert both(balance(upper, "overturning")) == pytest.approx((M, 30))
    e = 1 - (M - 30) / V
    assert both(balance(upper, "crushing")) == pytest.approx((2000, V / 2 * (1 + 3 * e)))
    assert both(balance(above_joint(wall, 2.5), "overturning")) == pytest.approx((18.75, 3.75))


@given(st.floats(1.6, 3), st.floats(30, 40), st.floats(0, 25))
def test_kc_satisfies_cascones_equation(base, phi, delta):
    wall = Wall(geometry.gravity(4, 1, base), 24, fill(18, phi, delta), SAND)
    kc = critical_coefficient(wall, "sliding", RULES).kc
    thrust, weight = 18 * 4**2 * trial_wedge(phi, delta, kh=kc)[0], 24 * 4 * (1 + base) / 2
    lean = cos(radians(delta)) - sin(radians(delta)) * MU
    assert kc == pytest.approx(MU - thrust * lean / weight, abs=1e-8)


def test_kc_of_a_restrained_wall_is_linear():
    result = critical_coefficient(block(restrained=True), "sliding", RULES)
    assert result.kc == pytest.approx((150 * MU - 45) / (150 + 180))


@pytest.mark.parametrize("ratio", [0, 0.5])
def test_a_steep_fill_yields_before_a_heavy_wall(ratio):
    soil, assumptions = fill(20, 30, slope=25), Assumptions(critical_kv_ratio=ratio)
    wall = Wall(geometry.gravity(3, 6, 6), 25, soil, SAND, assumptions)
    result = critical_coefficient(wall, "sliding", RULES)
    assert result.limited
    assert atan(result.kc / (1 - ratio * result.kc)) == pytest.approx(radians(5))


def test_submerged_fill_yields_at_half_the_dry_limit():
    wall = block(section=geometry.gravity(3, 30, 30), water=Water(3, 0, 10))
    assert critical_coefficient(wall, "overturning", RULES).kc == pytest.approx(MU / 2)


def test_a_wall_that_slides_unshaken_has_no_kc():
    light = block(unit_weight=8)  # 48 tan 30 = 27.7, against 30
    assert critical_coefficient(light, "sliding", RULES).kc is None


def test_a_weak_foundation_soil_adds_its_thrust_down_to_a_keys_tip():
    def added(soil):
        keyed = block(section=geometry.keyed(BLOCK.section, 1.6, 0.4, 1.0), foundation=soil)
        force = forces(deepened(keyed, with_key=True)).get("thrust under the base")
        return force.horizontal if force else 0

    stress = 20 * 3.5  # at half the key's depth; the fill has Ka = 1/3
    assert added(Foundation(20, 20, 18)) == pytest.approx((0.49029 - 1 / 3) * stress, rel=1e-4)
    assert added(Foundation(20, cu=15)) == pytest.approx(stress - 30 - stress / 3)
    assert added(Foundation(20, 36, 30)) == 0
