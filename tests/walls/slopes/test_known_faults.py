"""Geometry on which other programs have gone wrong."""

from dataclasses import replace
from math import pi

import numpy as np
import pytest
from scipy.optimize import minimize

from tests.walls.slopes.made import (
    ANY_SHAPE,
    BOWL,
    BUSY,
    CIRCLE,
    GROUND,
    PLAIN,
    SOIL,
    WATER,
    column,
    level,
    moved,
    polygon,
    warned,
)
from walls import WallError
from walls.slopes import (
    Circle,
    LineLoad,
    Polyline,
    Search,
    Slope,
    SlopeLayer,
    StripLoad,
    culmann,
    factor,
)

STEP = replace(PLAIN, ground=((0, 0), (40, 0), (40, 10), (90, 10)))


def test_a_slope_facing_the_other_way():
    left, right = factor(PLAIN), factor(moved(PLAIN, -1))
    assert (right.towards, right.factor) == ("right", pytest.approx(left.factor))
    assert right.surface.x == pytest.approx(-left.surface.x)


def test_an_embankment_fails_on_its_steeper_side():
    bank = replace(PLAIN, ground=((0, 0), (20, 0), (50, 10), (60, 10), (72, 0), (100, 0)))
    either, left = factor(bank), factor(bank, Search(towards="left"))
    assert (either.towards, left.towards) == ("right", "left")
    assert either.factor < left.factor


@pytest.mark.parametrize("method", ANY_SHAPE)
def test_lines_entered_right_to_left(method):
    layers = tuple(replace(layer, top=layer.top[::-1]) for layer in BUSY.layers)
    slope = replace(BUSY, ground=GROUND[::-1], water=BUSY.water[::-1], layers=layers)
    assert factor(slope, Polyline(BOWL.points[::-1]), method) == factor(BUSY, BOWL, method)


def test_repeated_vertices():
    def twice(line):
        return tuple(point for point in line for _ in range(2))

    layers = tuple(replace(layer, top=twice(layer.top)) for layer in BUSY.layers)
    slope = replace(BUSY, ground=twice(GROUND), water=twice(BUSY.water), layers=layers)
    assert factor(slope, Polyline(twice(BOWL.points)), "spencer") == factor(BUSY, BOWL, "spencer")
    assert factor(slope) == factor(BUSY)


def test_a_layer_that_pokes_above_the_ground_starts_at_the_ground():
    poking, trimmed = (
        factor(replace(PLAIN, layers=(SOIL, SlopeLayer(15, 18, 5, top=top))), BOWL, "spencer")
        for top in (level(5), ((0, 0), (30, 0), (40, 5), (90, 5)))
    )
    assert poking.factor == pytest.approx(trimmed.factor)
    upper = polygon([(40, 5), (51 + 12 / 7, 5), (57, 10), (50, 10)])[0]
    whole = polygon([*BOWL.points, (50, 10), (30, 0)])[0]
    assert column(poking, "weight").sum() == pytest.approx(20 * upper + 15 * (whole - upper))


def test_a_layer_that_pinches_out():
    def with_third_top(top):
        layers = SOIL, SlopeLayer(17, 15, 4, top=level(-1)), SlopeLayer(21, 33, 2, top=top)
        return factor(replace(PLAIN, layers=layers), CIRCLE, slices=2000)

    crossing = with_third_top(((0, -5), (90, 4)))
    assert crossing.factor == pytest.approx(with_third_top(((0, -5), (40, -1), (90, -1))).factor)
    assert {s.layer for s in crossing.slices if s.left > 40} == {0, 2}


@pytest.mark.parametrize("lean", [1e-9, 1e-6, 3e-6, 1e-5, 1.1e-4, 1e-2])
@pytest.mark.parametrize("water", [(), level(6)])
def test_an_almost_vertical_face_is_like_a_vertical_one(lean, water):
    sheer = replace(STEP, water=water)
    leaning = replace(sheer, ground=((0, 0), (40, 0), (40 + lean, 10), (90, 10)))
    for surface in (CIRCLE, Search()):
        assert factor(leaning, surface).factor == pytest.approx(
            factor(sheer, surface).factor, rel=0.002
        )


def test_a_surface_may_leave_through_a_vertical_face():
    plane = culmann(6, 90, SOIL)
    surface = Polyline(((40, 4), (40 + 6 / np.tan(np.radians(plane.angle)), 10)))
    assert factor(STEP, surface, "janbu").factor == pytest.approx(plane.factor)


def test_loads_over_a_step():
    loaded = replace(STEP, strips=(StripLoad(37, 45, 20),), lines=(LineLoad(40, 70),))
    assert column(factor(loaded, CIRCLE), "load").sum() == pytest.approx(8 * 20 + 70)
    upper = factor(loaded, Polyline(((40, 0), (50, 10))), "janbu")
    assert column(upper, "load").sum() == pytest.approx(5 * 20 + 70)


@pytest.mark.parametrize("offset", [0, 1e-9, -1e-9, 1e-5, -1e-5])
def test_water_at_the_ground_surface_is_an_ru(offset):
    wet = replace(PLAIN, water=tuple((x, y + offset) for x, y in GROUND))
    same = replace(PLAIN, layers=(replace(SOIL, ru=WATER / 20),))
    assert factor(wet, CIRCLE).factor == pytest.approx(factor(same, CIRCLE).factor, rel=1e-5)


@pytest.mark.parametrize("method", ["fellenius", "bishop"])
def test_a_circle_that_meets_the_crest_vertically(method):
    """A quarter disc: F = cu R^2 (pi / 2) / (gamma R^3 / 3)."""
    result = factor(replace(STEP, layers=(SlopeLayer(20, cu=50),)), Circle(40, 10, 10), method)
    assert result.factor == pytest.approx(50 * pi / 2 * 3 / (20 * 10), rel=1e-3)
    assert result.points[-1] == pytest.approx((50, 10))


def test_a_circle_that_touches_only_a_vertex():
    with pytest.raises(WallError, match="misses the ground"):
        factor(PLAIN, Circle(47, 22, np.hypot(3, 12)))


def test_a_circle_through_the_toe_ends_there():
    result = factor(PLAIN, Circle(27, 30, np.hypot(3, 30)))
    assert result.points[0] == pytest.approx((30, 0))


def test_a_notched_polyline_is_told_of_and_never_searched():
    notch = Polyline(((30, 0), (42, 1), (44, -3), (46, 4), (54, 10)))
    result = factor(PLAIN, notch, "janbu")
    assert warned(result, "notch")
    assert warned(result, "not bowl-shaped")
    found = factor(PLAIN, Search("polyline"), "spencer")
    run, rise = np.diff(found.surface.points, axis=0).T
    turns = np.degrees(np.diff(np.arctan2(rise, run)))
    assert -1e-6 < turns.min() <= turns.max() < 70
    assert 0.97 < found.factor / factor(PLAIN, Search(), "spencer").factor < 1


def spiral_cohesion(face, phi):
    """The cohesion that just holds the worst log-spiral from the toe (0, 0) up a 10 m face.

    The friction's resultant passes through the pole, so moments about it need no assumption.
    """

    def needed(unknowns):
        behind, sweep = unknowns
        turns = np.exp((1j - np.tan(np.radians(phi))) * np.linspace(0, sweep, 400))
        pole = (face + behind + 10j) / (1 - turns[-1])
        arc = pole * (1 - turns)
        area, x, _ = polygon([*zip(arc.real, arc.imag, strict=True), (face, 10)])
        swept = polygon([(pole.real, pole.imag), *zip(arc.real, arc.imag, strict=True)])[0]
        return 20 * area * (x - pole.real) / (2 * swept)

    return -minimize(lambda unknowns: -needed(unknowns), (3, 0.7), method="Nelder-Mead").fun


@pytest.mark.parametrize("angle", [45, 60, 70, 80, 90])
@pytest.mark.parametrize("method", ["spencer", "morgenstern-price"])
def test_spencer_does_not_stall_on_a_steep_face(method, angle):
    face = 10 / np.tan(np.radians(angle))
    soil = SlopeLayer(20, 30, spiral_cohesion(face, 30))
    slope = Slope(((-30, 0), (0, 0), (face, 10), (60, 10)), (soil,))
    result = factor(slope, method=method)
    if angle == 70:  # on the worst circles no inclination of the side forces balances the moments
        assert warned(result, "may be too high")
    else:
        assert result.factor == pytest.approx(1, abs=0.01)
    assert factor(slope, method="bell").factor == pytest.approx(1, abs=0.01)


@pytest.mark.parametrize(
    ("search", "method"), [(Search(), "bishop"), (Search("polyline", least_depth=2), "spencer")]
)
def test_no_sliver_wins_and_no_slice_is_dropped(search, method):
    rough = ((0, 0), (30, 0), (40, 5), (40, 5.05), (40.02, 5.05), (50, 10), (90, 10))
    result = factor(Slope(rough, (SlopeLayer(20, 35),)), search, method)
    left, right = column(result, "left"), column(result, "right")
    assert left[1:] == pytest.approx(right[:-1], abs=1e-9)
    over = [point for point in rough if left[0] < point[0] < right[-1]]
    area = polygon([*result.points, *over[::-1]])[0]
    assert column(result, "weight").sum() == pytest.approx(20 * area)
    assert (column(result, "weight") / (right - left)).max() >= 20 * search.least_depth - 1e-9
    assert result.factor > 0.98 * np.tan(np.radians(35)) / 0.5
    assert warned(result, "as small as the search allows")
