"""Slices against closed forms, and the closed forms against statics worked here."""

from math import cos, radians, sin, sqrt, tan

import numpy as np
import pytest

from tests.walls.slopes.made import ANY_SHAPE, RIGOROUS, polygon
from walls.slopes import (
    Circle,
    Polyline,
    Search,
    Situation,
    Slope,
    SlopeLayer,
    critical,
    culmann,
    factor,
    infinite_slope,
)

SOIL = SlopeLayer(19, 28, 15)


def cut(height, angle, soil=SOIL, **more):
    crest = height / tan(radians(angle))
    return Slope(((-40, 0), (0, 0), (crest, height), (80, height)), (soil,), **more)


@pytest.mark.parametrize(("kh", "kv"), [(0, 0), (0.2, 0.1), (0.2, -0.1)])
@pytest.mark.parametrize("angle", [40, 65, 90])
def test_culmann_is_the_least_over_all_wedges(angle, kh, kv):
    a = np.radians(np.linspace(1, angle - 0.01, 100_000))
    weight, hold = 19 * 8**2 / 2 * (1 / np.tan(a) - 1 / tan(radians(angle))), 15 * 8 / np.sin(a)
    s, c, friction = np.sin(a), np.cos(a), tan(radians(28))
    factors = (hold / weight + ((1 - kv) * c - kh * s) * friction) / ((1 - kv) * s + kh * c)
    kc = ((hold / weight + c * friction - s) / (c + s * friction)).min()
    plane = culmann(8, angle, SOIL, Situation(kh, kv))
    assert plane.factor == pytest.approx(factors.min())
    assert plane.angle == pytest.approx(np.degrees(a[factors.argmin()]), abs=1e-3)
    assert plane.kc == (pytest.approx(kc) if kc > 0 else None)


@pytest.mark.parametrize(
    ("method", "situation"),
    [(method, Situation()) for method in ANY_SHAPE]
    + [(method, Situation(0.15, 0.07, 1.25, 1.25)) for method in ("janbu", "bell", "sarma")],
)
def test_slices_on_culmanns_plane_give_his_factor(method, situation):
    plane = culmann(8, 50, SOIL, situation)
    surface = Polyline(((0, 0), (8 / tan(radians(plane.angle)), 8)))
    assert factor(cut(8, 50), surface, method, situation).factor == pytest.approx(plane.factor)


@pytest.mark.parametrize("kh", [0, 0.1])
def test_infinite_slope_in_dry_sand(kh):
    plane = infinite_slope(20, 3, SlopeLayer(19, 34), Situation(kh))
    assert plane.factor == pytest.approx(tan(radians(34)) / tan(radians(20) + np.arctan(kh)))
    assert plane.kc == pytest.approx(tan(radians(14)))


def test_infinite_slope_with_seepage_at_the_surface():
    plane = infinite_slope(20, 3, SlopeLayer(17, 34, saturated_unit_weight=20), water_height=3)
    assert plane.factor == pytest.approx((20 - 9.81) / 20 * tan(radians(34)) / tan(radians(20)))
    assert plane.kc is None


@pytest.mark.parametrize("method", ANY_SHAPE)
def test_a_long_slab_is_an_infinite_slope(method):
    """Its ends are a thousandth of its length."""
    soil, quake, rise = SlopeLayer(19, 30, 5, ru=0.2), Situation(0.1, 0.05, pore_rise=20), 0.3
    slope = Slope(((-10, -10 * rise), (8010, 8010 * rise)), (soil,))
    slab = Polyline(((0, 0), (8, 8 * rise - 2), (7996, 7996 * rise - 2), (8000, 8000 * rise)))
    plane = infinite_slope(np.degrees(np.arctan(rise)), 2, soil, quake)
    assert factor(slope, slab, method, quake).factor == pytest.approx(plane.factor, rel=1e-3)
    assert critical(slope, slab, method, quake).kh == pytest.approx(plane.kc, abs=1e-3)


@pytest.mark.parametrize("method", ["bishop", "spencer"])
def test_the_search_in_sand_ends_on_the_infinite_slope_and_says_so(method):
    result = factor(cut(20, 25, SlopeLayer(19, 34)), method=method)
    assert 1 <= result.factor / (tan(radians(34)) / tan(radians(25))) < 1.005
    assert result.on_edge


@pytest.mark.parametrize("method", ["fellenius", "bishop", *RIGOROUS])
def test_a_circle_in_clay_is_a_balance_of_moments(method):
    """A circular segment under a plane slope: F = cu R^2 2 theta / (W d)."""
    b, theta, radius = radians(25), radians(40), 20
    slope = Slope(((-50, -50 * tan(b)), (50, 50 * tan(b))), (SlopeLayer(19, cu=45),))
    circle = Circle(-radius * cos(theta) * sin(b), radius * cos(theta) * cos(b), radius)
    hold, first = 45 * radius**2 * 2 * theta, 19 * 2 / 3 * (radius * sin(theta)) ** 3
    found = factor(slope, circle, method, Situation(0.1, -0.05), slices=400).factor
    assert found == pytest.approx(hold / (first * (1.05 * sin(b) + 0.1 * cos(b))), rel=1e-4)
    kc = critical(slope, circle, method, slices=400).kh
    assert kc == pytest.approx((hold / first - sin(b)) / cos(b), abs=1e-4)


@pytest.mark.parametrize(("angle", "number"), [(90, 3.83), (75, 4.57), (60, 5.24)])
def test_the_search_finds_taylors_stability_numbers(angle, number):
    """gamma H / cu at failure, for toe circles with phi = 0 (Taylor 1937)."""
    assert factor(cut(6, angle, SlopeLayer(20, cu=30))).factor == pytest.approx(
        number / 4, rel=0.003
    )


def test_a_circle_follows_the_floor():
    """The mass is the polygon over the floor, and the floor's strength has its own arm."""
    result = factor(cut(8, 45, SlopeLayer(20, cu=40), floor=-2), Circle(3, 12, 16), slices=1000)
    x = np.linspace(3 - sqrt(16**2 - 12**2), 3 + sqrt(16**2 - 4**2), 20_001)
    y = np.maximum(12 - np.sqrt(16**2 - (x - 3) ** 2), -2)
    assert min(y for _, y in result.points) == pytest.approx(-2)
    area, centre, _ = polygon([*zip(x, y, strict=True), (8, 8), (0, 0)])
    swept = polygon([(3, 12), *zip(x, y, strict=True)])[0]
    assert sum(s.weight for s in result.slices) == pytest.approx(20 * area, rel=1e-4)
    # The floor's normal force takes the weight above it, and so that weight's moment.
    on_floor = [(3 - sqrt(60), -2), (3 + sqrt(60), -2), (3 + sqrt(60), 8), (8, 8), (0, 0)]
    held, at, _ = polygon([*on_floor, (3 - sqrt(60), 0)])
    drive = 20 * (area * (centre - 3) - held * (at - 3))
    assert result.factor == pytest.approx(40 * 2 * swept / drive, rel=1e-4)


def test_a_polyline_search_is_no_higher_than_culmanns_plane():
    found = factor(cut(8, 60), Search("polyline"), "spencer").factor
    assert 0.75 < found / culmann(8, 60, SOIL).factor < 1
