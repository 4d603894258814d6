"""A section in service, against published figures, closed forms and a sum over thin slices."""

from math import sqrt

import numpy as np
import pytest

from walls.concrete import Bars, Concrete, Rules
from walls.concrete.service import crack, cracked_section, mean_modulus


def section(N, M, h, a, steel, other):
    return cracked_section(np.array([N]), np.array([M]), np.array([h]), a, steel, other)


def test_the_crack_width_of_a_published_slab():
    """A slab 250 mm thick with five bars of 20 mm, under 35 mm of cover."""
    result = crack(
        np.array(286e3), np.array(0.07584), np.array(0.25), 0.045, Bars.of(5, 20), 2835, 6.444
    )
    assert 1000 * result.width == pytest.approx(0.275859, rel=1e-4)


def test_example_7_3_of_the_worked_examples_to_eurocode_2():
    """A beam 400 x 600 mm under 300 kNm. Its upper bars are 46 mm deep, and 52 mm here."""
    bars, h, a = Bars.of(6 / 0.4, 24), np.array([0.6]), 0.052
    beam = section(0.0, 300 / 0.4, 0.6, a, bars.area, 452e-6 / 0.4)
    assert beam.steel_stress / 1000 == pytest.approx(234, abs=1)
    result = crack(beam.steel_stress, beam.x, h, a, bars, 2900, alpha_e=15, kt=0.6, Es=200e6)
    assert 1000 * result.width == pytest.approx(0.184, abs=0.002)


def test_the_modulus_of_c25_is_that_of_the_tables():
    concrete = Concrete(25e3, 450e3, 0.05, Rules(0.85))
    assert mean_modulus(concrete) == pytest.approx(31.476e6, rel=1e-4)


def test_bending_with_one_layer_has_its_closed_form():
    As, d, M = 12e-4, 0.35, 90.0
    x = 15 * As * (sqrt(1 + 2 * d / (15 * As)) - 1)
    result = section(0.0, M, 0.4, 0.05, As, 0.0)
    assert result.x == pytest.approx(x, rel=1e-5)
    assert result.steel_stress == pytest.approx(M / As / (d - x / 3), rel=1e-5)
    assert result.concrete_stress == pytest.approx(2 * M / x / (d - x / 3), rel=1e-5)


def test_a_tie_shares_its_force_by_the_lever_rule():
    result = section(-300.0, 15.0, 0.4, 0.05, 10e-4, 8e-4)
    assert result.steel_stress == pytest.approx(200 / 10e-4)
    assert result.flipped().steel_stress == pytest.approx(100 / 8e-4)


def test_even_tension_doubles_the_bars_part_of_the_spacing():
    bars, h = Bars.of(5, 16), np.array([0.4])
    tie = section(-300.0, 0.0, 0.4, 0.05, bars.area, bars.area)
    result = crack(tie.steel_stress, tie.x, h, 0.05, bars, 2600, 6.5)
    assert result.spacing == pytest.approx(3.4 * 0.042 + 0.34 * 0.016 * 0.125 / bars.area)


def test_bars_that_are_far_apart_leave_wider_cracks():
    state = np.array(200e3), np.array(0.15), np.array(1.0), 0.04
    assert crack(*state, Bars.of(4, 24), 2600, 6.5).spacing == pytest.approx(1.275 * 0.85)
    assert crack(*state, Bars.of(5, 24), 2600, 6.5).spacing < 0.3


def test_the_stresses_balance_any_forces():
    rng = np.random.default_rng(0)
    N, M, h, a = rng.uniform(-400, 2000, 200), rng.uniform(-150, 150, 200), 0.45, 0.05
    result = cracked_section(N, M, np.array(h), a, 15e-4, 6e-4)

    def stress(y):  # y runs from the middle towards the near face
        return (result.near + result.far) / 2 + (result.near - result.far) * y / h

    y = (np.arange(4000)[:, None] + 0.5) * h / 4000 - h / 2
    slices = np.minimum(stress(y), 0) * h / 4000
    arm = h / 2 - a
    near, far = 15 * 15e-4 * stress(arm), 15 * 6e-4 * stress(-arm)
    assert -(slices.sum(axis=0) + near + far) == pytest.approx(N, abs=0.01)
    assert (slices * y).sum(axis=0) + (near - far) * arm == pytest.approx(M, abs=0.01)
