"""Supports and piles, against the statics of one wedge and against published walls."""

from dataclasses import replace
from math import cos, exp, log, pi, radians, sin, sqrt, tan

import numpy as np
import pytest

from tests.walls.slopes.made import BUSY, CIRCLE, PLAIN, RIGOROUS, WALLED, WATER, unbalanced
from walls import WallError
from walls.slopes import (
    METHODS,
    Circle,
    Crack,
    LineLoad,
    Pile,
    Polyline,
    Situation,
    Slope,
    SlopeLayer,
    StripLoad,
    Support,
    critical,
    factor,
)

HEIGHT, WEIGHT, PHI, COHESION = 8.0, 20.0, 30.0, 5.0
CUT = Slope(((-10, 0), (0, 0), (0, HEIGHT), (30, HEIGHT)), (SlopeLayer(WEIGHT, PHI, COHESION),))
PLANE = Polyline(((0, 0), (HEIGHT, HEIGHT)))  # at 45 degrees


def bar(height, length, dip, mode="active", **keys):
    end = length * cos(radians(dip)), height - length * sin(radians(dip))
    return Support((0, height), end, mode, **keys)


def wedge(force, dip, mode="active", angle=45.0):
    """F of the plane through the toe of CUT, from the forces along it and across it."""
    a, between, friction = radians(angle), radians(angle + dip), tan(radians(PHI))
    weight = WEIGHT * HEIGHT**2 / tan(a) / 2
    strength = COHESION * HEIGHT / sin(a) + weight * cos(a) * friction
    along, across, driving = force * cos(between), force * sin(between), weight * sin(a)
    if mode == "active":
        return (strength + across * friction) / (driving - along)
    return max(np.roots([driving, -strength - along, -across * friction]))


def held(*supports, slope=CUT):
    return replace(slope, supports=supports)


def nails(mode, tensile=100.0):
    heads = [(31 + 1.9 * n, 0.5 + 0.95 * n) for n in range(10)]
    return tuple(Support((x, y), (x + 14, y - 4), mode, 1.5, tensile, 60, 30) for x, y in heads)


FRONT = 4 / (cos(radians(15)) + sin(radians(15)))  # of a bar 4 m up, within the wedge


@pytest.mark.parametrize("mode", ["active", "passive"])
@pytest.mark.parametrize(
    ("keys", "force", "limit"),
    [
        ({"tensile": 200}, 200, "tensile"),
        ({"tensile": 900, "bond": 30}, 30 * (10 - FRONT), "bond"),
        ({"bond": 30, "bonded": 3}, 90, "bond"),
        ({"bond": 30, "plate": 20}, 20 + 30 * FRONT, "plate"),
        ({"bond": 30, "plate": 20, "bonded": 8}, 20 + 30 * (FRONT - 2), "plate"),
        ({"tensile": 200, "plate": 20, "bonded": 3}, 20, "plate"),
    ],
)
def test_a_wedge_takes_the_least_resistance(keys, force, limit, mode):
    result = factor(held(bar(4, 10, 15, mode, spacing=2, **keys)), PLANE, "janbu")
    expected = wedge(force / 2, 15, mode)
    (pull,) = result.supports
    assert result.factor == pytest.approx(expected, rel=1e-8)
    assert (pull.force, pull.limit) == (pytest.approx(force / 2), limit)
    assert pull.mobilised == pytest.approx(force / 2 / (expected if mode == "passive" else 1))
    assert pull.crossing == pytest.approx((FRONT * cos(radians(15)),) * 2)


@pytest.mark.parametrize(("water", "partial"), [(0, 1.0), (8, 1.0), (0, 1.25), (0, 0.8)])
def test_a_sheet_grips_by_the_effective_weight_of_the_soil_alone(water, partial):
    """Neither a load nor a partial factor under 1 adds to its bond."""
    slope = held(bar(5, 8, 0, interaction=0.7))
    slope = replace(slope, water=((-10, water), (30, water)), strips=(StripLoad(0, 20, 50),))
    (pull,) = factor(slope, PLANE, "janbu", Situation(tan_phi=partial)).supports
    stress = 3 * (WEIGHT - WATER if water else WEIGHT)
    assert pull.force == pytest.approx(2 * 0.7 * tan(radians(PHI)) / max(partial, 1) * stress * 3)


def test_a_sheet_holds_both_faces_of_an_embankment():
    ground = ((-20, 0), (-10, 0), (-4, 4), (4, 4), (10, 0), (20, 0))
    sheet = Support((-8.5, 1), (8.5, 1), "active", tensile=60, plate=0, bond=8)
    bank = Slope(ground, (SlopeLayer(20, 30, 5),), supports=(sheet,))
    left, right = (factor(bank, Circle(x, 8, 9)) for x in (-8, 8))
    assert left.supports[0].force > 0
    assert right.factor == pytest.approx(left.factor, rel=1e-9)


def test_what_is_missed_or_cut_by_the_crack_or_compressed_carries_nothing():
    cracked = replace(CUT, crack=Crack(2))
    plane = replace(PLANE, crack_depth=2)
    idle = (
        bar(4, 3, 0, tensile=99),
        bar(7, 12, 0, tensile=99),
        Support((4, 5), (1, -1), "active", tensile=99),
    )
    result = factor(held(*idle, slope=cracked), plane, "janbu")
    assert [(pull.force, pull.limit) for pull in result.supports] == [
        (0, "missed"),
        (0, "missed"),
        (0, "compression"),
    ]
    assert result.factor == factor(cracked, plane, "janbu").factor


@pytest.mark.parametrize("dip", range(40, 90, 6))
def test_a_steep_anchor_counts_only_while_it_helps(dip):
    anchor = Support(
        (1, 7), (1 + 9 * cos(radians(dip)), 7 - 9 * sin(radians(dip))), "active", 1, 99
    )
    expected = max(wedge(99, dip), wedge(0, dip))
    assert factor(held(anchor), PLANE, "janbu").factor == pytest.approx(expected, rel=1e-8)


def test_an_anchor_whose_head_is_outside_the_mass_holds_it_by_bond_alone():
    through = Support((20, -1), (80, -1), "active", tensile=500, bond=1, plate=400)
    (pull,) = factor(held(through, slope=PLAIN), CIRCLE, slices=400).supports
    assert (pull.force, pull.limit) == (pytest.approx(2 * sqrt(23**2 - 21**2), rel=1e-4), "plate")


@pytest.mark.parametrize("method", METHODS)
def test_each_method_balances_the_supports_and_agrees_with_its_kc(method):
    row = Pile((40, 5), (40, -9), "passive", 3, diameter=0.8)
    supports = nails("passive")[::2] + nails("active")[1::2]
    slope = replace(BUSY, supports=supports, piles=(row,), crack=None)
    result = factor(slope, CIRCLE, method, Situation(kh=0.1))
    assert result.factor > factor(replace(BUSY, crack=None), CIRCLE, method, Situation(0.1)).factor
    if method in RIGOROUS:
        assert [part.sum() for part in unbalanced(result)] == pytest.approx([0, 0, 0], abs=1e-3)
    at_kc = critical(slope, CIRCLE, method, kv_ratio=0.5)
    again = factor(slope, CIRCLE, method, Situation(at_kc.kh, at_kc.kv))
    assert again.factor == pytest.approx(1, abs=1e-6)


@pytest.mark.parametrize("method", [m for m in METHODS if not m.startswith("janbu")])
@pytest.mark.parametrize("mode", ["active", "passive"])
def test_in_clay_a_support_adds_its_moment_about_the_centre(method, mode):
    clay = replace(PLAIN, layers=(SlopeLayer(20, cu=40),))
    bare = factor(clay, CIRCLE, method, slices=200)
    resisting = 40 * 23 * sum(part.length for part in bare.slices)
    driving, moment = resisting / bare.factor, 150 * (20 - 4)
    tie = Support((38, 4), (70, 4), mode, tensile=150)
    expected = (
        resisting / (driving - moment) if mode == "active" else (resisting + moment) / driving
    )
    result = factor(held(tie, slope=clay), CIRCLE, method, slices=200)
    assert result.factor == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("method", METHODS)
def test_a_stronger_support_never_lowers_the_factor(method):
    factors = [
        factor(held(*nails("passive", tensile), slope=PLAIN), CIRCLE, method).factor
        for tensile in (0, 1, 30, 100, 1000)
    ]
    assert factors == sorted(factors)
    assert factors[0] == factor(PLAIN, CIRCLE, method).factor < factors[1]


def test_the_factor_has_no_jump_as_the_crossing_passes_from_slice_to_slice():
    levels = np.arange(2, 4, 0.02)
    ties = [Support((40, y), (70, y - 8), "active", tensile=300) for y in levels]
    factors = [factor(held(tie, slope=PLAIN), CIRCLE, slices=20).factor for tie in ties]
    assert abs(np.diff(factors, 2)).max() < 1e-4


def test_a_search_is_unchanged_by_supports_of_no_strength():
    assert factor(held(*nails("passive", 0.0), slope=PLAIN)).factor == factor(PLAIN).factor


def test_the_search_finds_the_slide_above_a_strong_row():
    """Above the row, the cut is a lower cut on a hard floor."""
    upper = Slope(((-10, 3), (0, 3), (0, HEIGHT), (30, HEIGHT)), CUT.layers, floor=3)
    rows = [bar(height, 25, 0, tensile=2000) for height in (1, 2, 3)]
    result = factor(held(*rows))
    assert result.factor == pytest.approx(factor(upper).factor, rel=0.02)
    assert result.points[0] == pytest.approx((0, 3), abs=0.02)


def test_an_anchor_through_a_wall_raises_its_factor_and_its_kc():
    anchored = held(Support((0.8, 4), (24, -3), "active", 2, 300, bond=60, bonded=6), slope=WALLED)
    assert factor(anchored).factor > 1.1 * factor(WALLED).factor
    assert critical(anchored).kh > critical(WALLED).kh + 0.02


CLOUTERRE = {45: 1.176, 50: 1.070, 55: 0.989, 60: 0.929, 65: 0.893, 70: 0.887}


@pytest.mark.parametrize(("angle", "published"), CLOUTERRE.items())
def test_clouterre(angle, published):
    """Sheahan and Ho (2003) take the nails' pull across the plane in full, and divide that along it
    by F. So their F is (strength + pull along) / weight along, with the strength of active nails.
    """
    lengths = zip(np.arange(6.5, 0, -1), (6, 8, 7.5, 8, 8, 8, 6), strict=True)
    rows = tuple(bar(y, length, 10, spacing=1.15, tensile=15) for y, length in lengths)
    ground = ((-8, 0), (0, 0), (0, 7), (12, 7))
    wall = Slope(ground, (SlopeLayer(20, 38, 3),), lines=(LineLoad(0.3, 13.2),), supports=rows)
    result = factor(wall, Polyline(((0, 0), (7 / tan(radians(angle)), 7))), "janbu")
    strength = result.factor * sum(part.shear for part in result.slices)
    along = sum(pull.force for pull in result.supports) * cos(radians(angle + 10))
    weight = sum(part.weight + part.load for part in result.slices)
    assert (strength + along) / (weight * sin(radians(angle))) == pytest.approx(published, abs=6e-4)


@pytest.mark.parametrize(("mode", "expected"), [("active", 0.893), ("passive", 0.899)])
def test_amherst(mode, expected):
    keys = {"spacing": 1.5, "tensile": 118, "plate": 86, "bond": 15}
    rows = tuple(bar(y, 4.9, 20, mode, **keys) for y in (5, 3.5))
    ground = ((-6, 0), (0, 0), (0, 6), (11, 6))
    wall = Slope(ground, (SlopeLayer(18.9, cu=25),), lines=(LineLoad(0.3, 14.6),), supports=rows)
    result = factor(wall, Polyline(((0, 0), (6 / tan(radians(44.5)), 6))), "janbu")
    assert result.factor == pytest.approx(expected, abs=6e-4)


@pytest.mark.parametrize("mode", ["active", "passive"])
def test_a_pile_acts_horizontally(mode):
    slope = replace(CUT, piles=(Pile((3, 8), (2, -4), mode, 2, shear=180),))
    assert factor(slope, PLANE, "janbu").factor == pytest.approx(wedge(90, 0, mode), rel=1e-8)


def ito_matsui(c, phi, stress, d1, d2):
    """Equations 13 and 23 of the paper, in its own arrangement."""
    if phi == 0:
        squeeze = d1 * (3 * log(d1 / d2) + (d1 - d2) / d2 * tan(pi / 8)) - 2 * (d1 - d2)
        return c * squeeze + stress * (d1 - d2)
    n, t = tan(pi / 4 + phi / 2) ** 2, tan(phi)
    power = sqrt(n) * t + n - 1
    growth = exp((d1 - d2) / d2 * n * t * tan(pi / 8 + phi / 4))
    ratio = (2 * t + 2 * sqrt(n) + 1 / sqrt(n)) / power
    first = c * d1 * (d1 / d2) ** power * ((growth - 2 * sqrt(n) * t - 1) / (n * t) + ratio)
    second = c * (d1 * ratio - 2 * d2 / sqrt(n))
    return first - second + stress / n * (d1 * (d1 / d2) ** power * growth - d2)


@pytest.mark.parametrize("phi", [0, 20])
def test_the_pressure_of_ito_and_matsui_is_summed_down_to_the_surface(phi):
    row = Pile((5, 8), (5, -4), "passive", 3, diameter=0.8)
    slope = replace(CUT, layers=(SlopeLayer(20, phi, 10),), piles=(row,))
    (pull,) = factor(slope, PLANE, "janbu").piles
    at_mid_depth = ito_matsui(10, radians(phi), 20 * 1.5, 3, 2.2)
    assert (pull.force, pull.limit) == (pytest.approx(at_mid_depth * 3 / 3, rel=1e-5), "soil")


@pytest.mark.parametrize(
    ("member", "code"),
    [
        (bar(9, 8, 0, tensile=9), "support_outside_ground"),
        (bar(4, 40, 0, tensile=9), "support_outside_ground"),
        (Support((-2, 4), (8, 4), "active", tensile=9), "support_outside_ground"),
        (bar(4, 0, 0, tensile=9), "support_has_no_length"),
        (bar(4, 8, 0, "slack", tensile=9), "support_mode_unknown"),
        (bar(4, 8, 0, tensile=9, spacing=0), "support_spacing_invalid"),
        (bar(4, 8, 0, tensile=np.nan), "support_value_invalid"),
        (bar(4, 8, 0, plate=9), "support_has_no_limit"),
        (bar(4, 8, 0, bond=9, interaction=1), "support_interaction_not_for_sheet"),
        (bar(4, 8, 0, spacing=0.3, interaction=1), "support_interaction_not_for_sheet"),
        (bar(4, 8, 0, bond=9, bonded=9), "support_bonded_too_long"),
        (bar(4, 8, 0, tensile=900), "slip_surface_held_by_supports"),
        (Pile((3, 8), (3, 0), "active"), "slope_pile_needs_one_force"),
        (Pile((3, 8), (3, 0), "active", diameter=1), "slope_pile_diameter_invalid"),
        (Pile((3, 0), (3, 8), "active", shear=1), "slope_pile_upside_down"),
        (Pile((-3, 8), (-3, 1), "active", shear=1), "support_outside_ground"),
    ],
)
def test_bad_input_is_refused(member, code):
    slope = replace(CUT, **{"piles" if isinstance(member, Pile) else "supports": (member,)})
    with pytest.raises(WallError) as raised:
        factor(slope, PLANE, "janbu")
    assert raised.value.args[0].code == code
