"""Zones against the same ground drawn as layers, and the limits on a search."""

from dataclasses import replace

import pytest

from tests.walls.slopes.made import CIRCLE, PLAIN, SOIL, level, moved
from walls import WallError
from walls.slopes import (
    Circle,
    Found,
    Grid,
    Polyline,
    PowerEnvelope,
    Search,
    SearchLimits,
    SlopeLayer,
    Zone,
    critical,
    factor,
)

WEAK = SlopeLayer(17, 8)
CLAY = replace(PLAIN, layers=(SlopeLayer(20, cu=40),), floor=-5)
GRID = Grid((30, 50), (12, 40))


def box(left, right, low, high):
    return (left, low), (right, low), (right, high), (left, high)


def zoned(*zones):
    return replace(PLAIN, zones=zones)


def test_a_zone_replaces_the_layers_and_the_zones_before_it_within_the_ground():
    layers = (SOIL, replace(WEAK, top=level(3)), replace(SOIL, top=level(-1)))
    zones = Zone(box(-9, 99, -1, 50), WEAK), Zone(box(-9, 99, 3, 60), SOIL)
    expected = factor(replace(PLAIN, layers=layers), CIRCLE, "spencer").factor
    assert factor(zoned(*zones), CIRCLE, "spencer").factor == pytest.approx(expected, rel=1e-9)


def test_a_zone_of_the_same_soil_changes_nothing():
    assert factor(zoned(Zone(((35, -3), (55, 2), (41, 9)), replace(SOIL, name="a")))) == factor(
        PLAIN
    )


@pytest.mark.parametrize("thickness", [0.05, 1e-4])
def test_the_search_finds_a_weak_zone_however_thin(thickness):
    bottom = ((32, 1), (37, 1), (52, 7))
    top = tuple((x, y + thickness) for x, y in bottom[::-1])
    slope = zoned(Zone(bottom + top, WEAK))
    along_it = factor(slope, Polyline((*bottom, (54, 10))), "janbu").factor
    assert along_it < 0.5 * factor(PLAIN).factor
    assert 0.9 * along_it < factor(slope, Search("polyline"), "janbu").factor <= along_it
    assert factor(slope, Search("polyline"), "spencer").factor == pytest.approx(along_it, rel=0.1)


def limited(slope, **limits):
    return replace(slope, limits=SearchLimits(**limits))


@pytest.mark.parametrize("target", [Search(), GRID], ids=["search", "grid"])
def test_circles_that_may_not_follow_the_floor_touch_it_in_deep_clay(target):
    result = factor(limited(CLAY, follow_floor=False), target)
    assert result.surface.y - result.surface.radius == pytest.approx(-5, abs=1e-3)
    assert result.factor > factor(CLAY, target).factor
    tangent = factor(limited(CLAY, tangent=-5), target)
    assert tangent.factor == pytest.approx(result.factor, rel=1e-3)


def test_the_best_tangent_circle_is_no_worse_than_those_of_a_fine_grid():
    slope = limited(PLAIN, tangent=-4)
    result = factor(slope)
    assert result.surface.y - result.surface.radius == pytest.approx(-4, abs=1e-4)
    assert result.factor == pytest.approx(
        factor(slope, replace(GRID, columns=40, rows=40)).factor, rel=2e-3
    )


@pytest.mark.parametrize("shape", ["circle", "polyline"])
def test_the_ends_keep_to_their_ranges_either_way_round(shape):
    result = factor(limited(PLAIN, entry=(60, 70), exit=(10, 20)), Search(shape), "spencer")
    assert (result.points[0][0], result.points[-1][0]) == pytest.approx((20, 60), abs=1e-3)
    mirrored = limited(moved(PLAIN, -1), entry=(-70, -60), exit=(-20, -10))
    assert factor(mirrored, Search(shape), "spencer").factor == pytest.approx(result.factor)


@pytest.mark.parametrize(
    ("slope", "target", "code"),
    [
        (
            zoned(Zone(((30, 0), (50, 5), (50, 0), (30, 5)), WEAK)),
            CIRCLE,
            "slope_zone_crosses_itself",
        ),
        (zoned(Zone(((30, 0), (50, 5)), WEAK)), CIRCLE, "slope_zone_empty"),
        (zoned(Zone(box(0, 9, 1, 2), WEAK)), CIRCLE, "slope_zone_outside_ground"),
        (limited(PLAIN, entry=(5, 9), exit=(60, 70)), Search(), "slope_limits_leave_no_surface"),
        (limited(PLAIN, exit=(95, 99)), GRID, "slope_limit_outside_ground"),
        (limited(CLAY, tangent=-6), Search(), "slope_tangent_outside_soil"),
        (limited(CLAY, tangent=-3), Search("polyline"), "slope_tangent_needs_circles"),
        (limited(CLAY, follow_floor=False), Circle(38, 20, 27), "slip_circle_cut_by_floor"),
    ],
)
def test_bad_input_is_refused(slope, target, code):
    with pytest.raises(WallError) as raised:
        factor(slope, target, "spencer")
    assert raised.value.args[0].code == code


ALONG_SEAM = Polyline(((32, 1), (44, 1), (54, 10)))


def thin_zone(*bottom, soil=WEAK):
    return Zone((*bottom, *((x, y + 1e-3) for x, y in bottom[::-1])), soil)


def thin_layer(*bottom):
    top = tuple((x, y + 1e-3) for x, y in bottom)
    return replace(PLAIN, layers=(SOIL, replace(WEAK, top=top), replace(SOIL, top=bottom)))


@pytest.mark.parametrize(
    "slope",
    [
        thin_layer((-9, 1), (44, 1), (64, 19), (99, 19)),
        zoned(thin_zone((20, 1), (70, 1)), thin_zone((39, -3.5), (64, 19))),
        zoned(
            thin_zone((20, 1), (38, 1)),
            thin_zone((38, 1), (44, 1), soil=replace(WEAK, phi=8.1)),
            thin_zone((44, 1), (64, 19)),
        ),
    ],
    ids=["layer", "seam and fault", "three parts"],
)
def test_the_search_finds_a_thin_seam_however_it_is_drawn(slope):
    along_it = factor(slope, ALONG_SEAM, "spencer").factor
    assert along_it < 0.5 * factor(PLAIN).factor
    assert factor(slope, Search("polyline"), "spencer").factor == pytest.approx(along_it, rel=0.03)


def test_a_driven_mass_with_no_solution_is_not_said_to_be_undriven():
    curved = SlopeLayer(19, power=PowerEnvelope(2, 0.7))
    slope = replace(PLAIN, ground=((-20, 0), (0, 0), (15, 10), (50, 10)), layers=(curved,))
    tiny = factor(slope, Circle(7.1, 5.6, 0.75), "bell")
    with pytest.raises(WallError) as raised:
        critical(slope, Found(tiny), "bell")
    assert raised.value.args[0].code == "slope_method_unsolved_on_surface"
