"""The dynamic solver against closed forms and published solutions, on small meshes."""

from math import exp, log, pi, radians, tan

import numpy as np
import pytest

from tests.walls.dynamic import problems
from walls.dynamic.elements import Elements
from walls.dynamic.springs import hyperbolic_springs, shares_of_stress


def test_a_layer_at_resonance_amplifies_by_the_ratio_of_impedances():
    assert problems.column_amplification() == pytest.approx(2.2 * 800 / (1.8 * 200), rel=0.01)


def test_woods_thrust_and_moment_on_a_rigid_wall():
    assert problems.wood() == pytest.approx((0.961, 0.552), rel=0.015)


@pytest.mark.parametrize(("phi", "least"), [(0, 0.95), (20, 0.9)])
def test_prandtls_bearing_capacity_is_an_upper_limit_that_is_nearly_reached(phi, least):
    """With no dilation, a frictional soil fails below Prandtl's load."""
    nq = exp(pi * tan(radians(phi))) * tan(radians(45 + phi / 2)) ** 2
    nc = (nq - 1) / tan(radians(phi)) if phi else 2 + pi
    assert least * nc < problems.prandtl(phi, across=4) < nc


def test_rankines_limits():
    assert problems.rankine() == pytest.approx((1 / 3, 3), rel=0.01)


def test_a_block_under_a_rectangular_pulse():
    slip = 0.5 * (0.5 - 0.2) * 9.80665 * 0.2**2 * 0.5 / 0.2
    assert problems.sliding_block() == pytest.approx(slip, rel=0.005)


def test_a_walls_kc_is_that_of_mononobe_and_okabe():
    kc = problems.critical_coefficient(problems.plain_wall(), problems.rigid_base())
    assert kc == pytest.approx(0.222, rel=0.05)


def test_the_slope_of_griffiths_and_lane():
    assert problems.griffiths_lane() == pytest.approx(1.38, abs=0.02)


def test_terzaghis_consolidation():
    assert problems.terzaghi([0.197, 0.848]) == pytest.approx([0.5003, 0.9], abs=0.002)


@pytest.mark.parametrize("strain", [0.3, 1, 5])
def test_loops_follow_the_hyperbola_and_masings_rule(strain):
    damping = 4 / pi * (1 + 1 / strain) * (1 - log(1 + strain) / strain) - 2 / pi
    modulus_ratio, measured = problems.shear_loop(strain)
    assert modulus_ratio == pytest.approx(1 / (1 + strain), rel=0.035)
    assert measured == pytest.approx(damping, abs=0.01)


def test_springs_share_a_stress_without_passing_their_strength():
    springs, mobilised = hyperbolic_springs(), np.array([0.0, 0.01, 0.5, 1.0])
    stress = shares_of_stress(springs, mobilised) * mobilised
    assert stress.sum(axis=0) == pytest.approx(mobilised)
    assert (stress <= springs[:, 1:] + 1e-12).all()
    assert stress[:, 1] == pytest.approx(0.01 * springs[:, 0])  # none has yielded
    assert stress[:, 3] == pytest.approx(springs[:, 1])  # all have


def test_the_hourglass_form_gives_the_gradients_of_a_distorted_element():
    corners = np.array([[[0.0, 0.0], [2.0, 0.3], [1.6, 1.9], [-0.4, 1.0]]])
    element = Elements(np.arange(4)[None], corners, np.ones(1))
    departures = element.hourglass_gradients[0, :, :, None] * element.hourglass[0]
    assert element.mean_gradients[0] + departures == pytest.approx(element.gradients[0])
    assert element.gradients[0] @ corners[0] == pytest.approx(np.tile(np.eye(2), (4, 1, 1)))
