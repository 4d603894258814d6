"""Inputs that once raised a factor, or lost a kc, and the banks beside a wall."""

from dataclasses import replace
from math import atan, cos, radians, sin, sqrt, tan

import numpy as np
import pytest

from tests.walls.slopes.made import (
    CIRCLE,
    GROUND,
    OUTLINE,
    PLAIN,
    WATER,
    column,
    level,
    moved,
    surface_for,
    unbalanced,
    warned,
)
from walls import WallError
from walls.slopes import (
    METHODS,
    Body,
    Circle,
    Crack,
    LineLoad,
    NoMassError,
    Polyline,
    Search,
    Situation,
    Slope,
    SlopeLayer,
    critical,
    factor,
    infinite_slope,
)

SAND = SlopeLayer(19, 34)
BANK = Search(bank=True)


def test_the_pore_pressure_is_the_larger_of_ru_and_the_water_tables():
    result = factor(
        replace(PLAIN, layers=(SlopeLayer(20, 25, 10, ru=0.1),), water=level(-0.5)), CIRCLE
    )
    middles, bases = (column(result, "left") + column(result, "right")) / 2, column(result, "base")
    from_ru = 0.1 * 20 * (np.interp(middles, *np.array(GROUND).T) - bases)
    from_water = WATER * (-0.5 - bases)
    assert (from_ru > from_water).any()
    assert (from_ru < from_water).any()
    assert column(result, "pore_pressure") == pytest.approx(np.maximum(from_ru, from_water))


def test_a_small_ru_leaves_the_seepage_in_an_infinite_slope():
    found = infinite_slope(15, 2, SlopeLayer(20, 30, ru=0.01), water_height=2)
    assert found.factor == pytest.approx((1 - WATER / 20) * tan(radians(30)) / tan(radians(15)))


@pytest.mark.parametrize("method", METHODS)
def test_no_method_feels_the_depth_of_water_over_a_drowned_mass(method):
    shallow, deep = (
        critical(replace(PLAIN, water=level(y)), surface_for(method), method) for y in (10, 300)
    )
    assert deep.kh == pytest.approx(shallow.kh, abs=1e-8)


def test_the_slices_of_a_drowned_mass_balance_under_all_the_water():
    result = factor(replace(PLAIN, water=level(60)), CIRCLE, "spencer", Situation(0.1))
    assert column(result, "pore_pressure") == pytest.approx(WATER * (60 - column(result, "base")))
    assert [part.sum() for part in unbalanced(result)] == pytest.approx([0, 0, 0], abs=1e-3)


def test_a_crack_deeper_than_the_slide_does_not_hide_it():
    slope = Slope(GROUND, (SAND,), crack=Crack(6))
    assert factor(slope, Search(least_depth=0.05)).factor == pytest.approx(
        2 * tan(radians(34)), rel=0.005
    )


def test_a_crack_behind_a_vertical_cut():
    """On the plane at 45 degrees, a dry crack of depth z gives F = 4 cu / (gamma (H + z))."""
    slope = Slope(((-9, 0), (0, 0), (0, 10), (30, 10)), (SlopeLayer(20, cu=60),), crack=Crack(9))
    plane = Polyline(((0, 0), (10, 10)))
    assert factor(slope, plane, "janbu").factor == pytest.approx(4 * 60 / (20 * 19))


def test_a_crack_cannot_take_a_load_off_a_given_plane():
    slope = Slope(((-9, 0), (0, 0), (8, 10), (30, 10)), (SlopeLayer(20, cu=60),), crack=Crack(4.9))
    loaded = replace(slope, lines=(LineLoad(14, 500),))
    result = factor(loaded, Polyline(((0, 0), (16, 10))), "janbu")
    length = sqrt(16**2 + 10**2)
    assert result.factor == pytest.approx(60 * length / ((20 * 40 + 500) * 10 / length))
    assert warned(result, "no tension crack")


def test_a_search_finds_the_worst_depth_of_a_crack():
    slope = Slope(((-20, 0), (0, 0), (7, 6), (30, 6)), (SlopeLayer(19, 30, 12),), floor=-6)
    by_depth = [factor(replace(slope, crack=Crack(z))).factor for z in (0.6, 1.2, 1.8, 5)]
    assert by_depth[-1] <= min(by_depth) * 1.002 < factor(slope).factor


def test_a_false_root_does_not_hide_kc():
    """Around a strong block, Spencer's equations have roots near kh = 0 with reversed shear."""
    front = ((0, 5.456), (14.472, 5.456))
    steps = ((14.611, 6.4465), (15.6015, 6.3075), (15.7405, 7.298), (16.731, 7.159))
    steps += ((16.87, 8.1495), (17.8605, 8.0105), (17.9995, 9.001))
    behind = ((18.99, 8.862), (30, 8.862))
    layers = (
        SlopeLayer(21, 30, 5),
        SlopeLayer(23, 42, 59.7, top=((0, 9), steps[-1], *behind)),
        SlopeLayer(21, 30, 5, top=(*front, (18.434, 4.9), *behind)),
        SlopeLayer(20, 25, top=((0, 0), (16.453, 5.178), (18.434, 4.9), (18.573, 5.8905), (30, 7))),
    )
    gabions = Slope((*front, *steps, (30, 9)), layers, floor=0)  # Slide2's problem 108
    by_bishop = critical(gabions).kh
    assert critical(gabions, method="spencer").kh == pytest.approx(by_bishop, rel=0.1)


def test_kc_of_a_plane_on_which_the_moments_have_no_root():
    slope = Slope(((-10, 0), (0, 0), (10, 10), (40, 10)), (SlopeLayer(20, 35),))
    plane = Polyline(((0, 0), (10 * sqrt(3), 10)))
    assert critical(slope, plane, "spencer").kh == pytest.approx(tan(radians(35 - 30)))


DAM = Slope(
    ((0, 0), (36, 15), (41, 15), (77, 0)),
    (SlopeLayer(16, 30, 5),),
    floor=0,
    water=((0, 12), (29, 12), (60, 5), (77, 0)),
)


def test_a_circle_centred_on_the_floor_does_not_win_the_search():
    assert factor(DAM).factor == pytest.approx(factor(DAM, method="spencer").factor, rel=0.03)


@pytest.mark.parametrize("method", ["fellenius", "bishop"])
def test_a_given_circle_centred_on_the_floor_is_refused(method):
    with pytest.raises(WallError, match="centre lies below the top of the mass"):
        factor(DAM, Circle(38.5, 1, 38.4), method)


def walled(behind, in_front=((-40, 1),), **more):
    ground = (*in_front, (0, 1), (1, 1), (1, 6), (1.3, 6), *behind)
    return Slope(ground, (SAND,), body=Body(OUTLINE, 25), **more)


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    "slope",
    [
        walled(((7.3, 9), (50, 9))),
        walled(((3.3, 7), (50, 7))),
        walled(((10, 6), (16, 3), (50, 3))),
        walled(((50, 6),), ((-40, -2), (-9, -2), (-3, 1))),
    ],
    ids=["above", "over the heel", "falling away behind", "in front"],
)
def test_a_bank_of_sand_is_an_infinite_slope(slope, sign):
    slope, phi, angle = moved(slope, sign), radians(34), atan(0.5)
    result = factor(slope, BANK, situation=Situation(0.1))
    expected = (cos(angle) - 0.1 * sin(angle)) * tan(phi) / (sin(angle) + 0.1 * cos(angle))
    assert result.factor == pytest.approx(expected, rel=1e-3)
    assert critical(slope, BANK).kh == pytest.approx(tan(phi - angle), abs=1e-3)


def test_a_cohesive_bank_is_the_same_slope_with_no_wall():
    soil = (SlopeLayer(19, 25, 8),)
    beside = replace(walled(((10, 6), (16, 11), (50, 11))), layers=soil)
    alone = Slope(((-10, 6), (10, 6), (16, 11), (50, 11)), soil)
    assert factor(beside, BANK).factor == pytest.approx(factor(alone).factor, rel=2e-3)


def test_a_low_bank_counts_in_part():
    result = factor(walled(((1.7, 6.4), (50, 6.4))), BANK)
    assert result.factor == pytest.approx(tan(radians(34)) + (0.5 / 0.4) ** 2 - 1, rel=2e-3)
    assert warned(result, "too low to count in full")


def test_a_load_that_punches_into_level_ground_is_no_slide_of_a_bank():
    load = (LineLoad(5, 150),)
    with pytest.raises(NoMassError):
        factor(walled(((50, 6),), lines=load), BANK)
    assert factor(walled(((5.1, 6), (5.11, 6.05), (50, 6.05)), lines=load), BANK).factor > 20
