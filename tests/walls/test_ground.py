"""Layers, settlement and liquefaction, against closed forms and published figures."""

from math import log, pi, sqrt

import pytest

from walls.forces import CHARACTERISTIC, Earthquake, Resultant
from walls.geometry.sections import cantilever
from walls.ground import liquefaction
from walls.ground.layer_bearing import LayerBearing
from walls.ground.liquefaction import PenetrationTest
from walls.ground.settlement import layer_settlements, vertical_strain
from walls.ground.soils import Compressibility, LayeredFoundation, SoilLayer, SoilProfile
from walls.model import FAR, Backfill, BackfillLayer, Wall


def under_square(pressure, width, depth):
    return pressure * width**2 / (width + depth) ** 2


def test_fhwa_settlement_of_a_clay():
    """NHI-06-089, example 8-3."""
    increase = under_square(62.2, 3.048, 4.572)
    strain = vertical_strain(Compressibility(Cc=0.4, e0=0.75), 102.7, increase)
    assert 1000 * 3.048 * strain == pytest.approx(28, abs=0.5)


def test_fhwa_settlement_of_four_sands():
    """GEC 6, example B-1. Hough's index is (1 + e0) / Cc."""
    layers = (2.1, 1.05, 65.7, 65), (4.7, 4.45, 132, 120), (3, 8.3, 193, 102), (3, 11.3, 222, 110)
    settlement = 0.0
    for thickness, depth, stress, index in layers:
        soil = Compressibility(Cc=2 / index, e0=1.0)
        settlement += thickness * vertical_strain(soil, stress, under_square(240, 3, depth))
    assert 1000 * settlement == pytest.approx(21, abs=0.5)


def test_an_overconsolidated_clay_follows_its_two_slopes():
    clay = Compressibility(Cc=0.3, e0=1.0, ocr=10, Cr=0.04)
    assert vertical_strain(clay, 10, 90) == pytest.approx(0.02)
    assert vertical_strain(clay, 10, 990) == pytest.approx(0.02 + 0.15)


def test_elastic_layers_settle_by_the_integral_of_the_spread_load():
    upper = SoilLayer(1.0, 20, phi=30, compressibility=Compressibility(2e4))
    lower = SoilLayer(-2.37, 20, phi=30, compressibility=Compressibility(5e3))
    profile = SoilProfile((upper, lower), -FAR)
    expected = [260 / 2e4 * log(4.37 / 2), 260 / 5e3 * log(10 / 4.37)]
    assert layer_settlements(profile, 300, 2.0, 8.0) == pytest.approx(expected, rel=2e-4)
    assert layer_settlements(profile, 30, 2.0, 8.0) == [0, 0]


def test_bearing_on_a_clay_under_the_base():
    section = cantilever(4, 0.4, 0.4, toe=0.6, heel=2.0, base_thickness=0.5)
    soil = LayeredFoundation(20, 35, 30, embedment=1.0, layers=(SoilLayer(-2.0, 18, cu=40),))
    wall = Wall(section, 25, Backfill((BackfillLayer(18, 30),)), soil)
    total = Resultant(70, 240, -240 * 1.0, 0, 0, 0)  # B' = 2 m, and the strip is 4 m wide
    sides = LayerBearing(0)(wall, total, Earthquake(0.1), CHARACTERISTIC)
    inclination = 0.5 + 0.5 * sqrt(1 - 70 / (4 * 40))
    assert sides.demand == pytest.approx(60 * 4 + 240 - 20 * 2)
    assert sides.resistance == pytest.approx(4 * ((pi + 2) * 40 * inclination * 0.968 + 60))


def test_liquefaction_at_a_point_that_liquepy_gives():
    sand = SoilProfile((SoilLayer(0.0, 19, phi=30),), -2.0)
    spt = liquefaction.liquefaction(sand, PenetrationTest(6.0, "SPT", 15), 0.25, 6.5)
    cpt = liquefaction.liquefaction(sand, PenetrationTest(6.0, "CPT", 100), 0.25, 6.5)
    assert (spt.terms["sigma_v"], spt.terms["sigma_v_effective"]) == pytest.approx((114, 74.76))
    four_decimals = spt.terms["rd"], spt.demand, spt.terms["CRR"], cpt.terms["CRR"]
    assert four_decimals == pytest.approx((0.9133, 0.2263, 0.1561, 0.1373), abs=5e-5)
    assert (spt.terms["K_sigma"], cpt.terms["MSF"]) == pytest.approx((1.032, 1.098), abs=5e-4)


@pytest.mark.parametrize(("kind", "densest"), [("SPT", 37), ("CPT", 211)])
def test_the_factors_of_liquefaction_keep_to_their_limits(kind, densest):
    assert liquefaction.clean_sand_value(PenetrationTest(5, kind, densest - 1, 40)) == densest
    assert liquefaction.overburden_factor(kind, densest, 10) == 1.1
    assert liquefaction.overburden_factor(kind, densest, 100) == 1
    assert liquefaction.magnitude_scaling(kind, densest, 7.5) == pytest.approx(1, abs=1e-4)
    assert liquefaction.magnitude_scaling(kind, densest, 5.25) == pytest.approx(2.2, abs=1e-3)


def test_free_water_on_the_ground_adds_no_cyclic_stress():
    def demand(water):
        sand = SoilProfile((SoilLayer(0.0, 19, phi=30),), water)
        return liquefaction.liquefaction(sand, PenetrationTest(4.0, "SPT", 10), 0.2, 6).demand

    assert demand(3.0) == demand(0.0)
