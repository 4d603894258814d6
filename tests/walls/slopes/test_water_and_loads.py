"""Water, cracks and loads, on a wedge whose statics can be written down."""

from dataclasses import replace
from math import atan, cos, hypot, radians, sin, tan

import numpy as np
import pytest

from tests.walls.slopes.made import (
    BOWL,
    CIRCLE,
    GROUND,
    PLAIN,
    SOIL,
    WATER,
    column,
    level,
    polygon,
    warned,
)
from walls.slopes import Circle, Crack, LineLoad, Polyline, Situation, SlopeLayer, StripLoad, factor

PLANE = Polyline(((30, 0), (60, 10)))
ALPHA, LENGTH, WEIGHT = atan(1 / 3), hypot(30, 10), 20 * 50
STILL, QUAKE = Situation(), Situation(0.1, 0.05)


def wedge(down, forwards=0.0, uplift=0.0, length=LENGTH):
    normal = down * cos(ALPHA) - forwards * sin(ALPHA) - uplift
    return (10 * length + normal * tan(radians(25))) / (down * sin(ALPHA) + forwards * cos(ALPHA))


@pytest.fixture(params=["janbu", "spencer", "bell", "sarma"])
def on_plane(request):
    def solve(situation=STILL, **changes):
        return factor(replace(PLAIN, **changes), PLANE, request.param, situation).factor

    return solve


@pytest.mark.parametrize("rise", [0, 30])
def test_ru_and_its_rise(on_plane, rise):
    found = on_plane(Situation(pore_rise=rise), layers=(replace(SOIL, ru=0.25),))
    assert found == pytest.approx(
        wedge(WEIGHT, uplift=(1 + rise / 100) * 0.25 * WEIGHT / cos(ALPHA))
    )


def test_a_water_table_and_the_saturated_weight(on_plane):
    soil, table = replace(SOIL, saturated_unit_weight=22), ((0, 0), (30, 0), (40, 5), (90, 5))
    wet = polygon([(30, 0), (45, 5), (40, 5)])[0]
    expected = wedge(WEIGHT + 2 * wet, uplift=WATER * wet / cos(ALPHA))
    assert on_plane(layers=(soil,), water=table) == pytest.approx(expected)


@pytest.mark.parametrize("depth", [10, 11, 60])
def test_a_drowned_wedge_has_its_buoyant_weight(on_plane, depth):
    assert on_plane(water=level(depth)) == pytest.approx(wedge((20 - WATER) * 50))


@pytest.mark.parametrize("ground", [GROUND, ((0, 0), (40, 0), (40, 10), (90, 10))])
@pytest.mark.parametrize("height", [4, 25])
@pytest.mark.parametrize("method", ["bishop", "janbu"])
def test_still_water_is_buoyancy(method, height, ground):
    wet = replace(PLAIN, ground=ground, water=level(height))
    dry = replace(wet, water=(), layers=(SOIL, SlopeLayer(20 - WATER, 25, 10, top=level(height))))
    found, expected = (factor(slope, CIRCLE, method, slices=400).factor for slope in (wet, dry))
    assert found == pytest.approx(expected, rel=1e-4)


def test_the_rise_of_pore_pressure_leaves_out_the_free_water():
    result = factor(replace(PLAIN, water=level(30)), BOWL, "spencer", Situation(0.1, pore_rise=20))
    top = np.interp((column(result, "left") + column(result, "right")) / 2, *np.array(GROUND).T)
    expected = WATER * (30 - top + 1.2 * (top - column(result, "base")))
    assert column(result, "pore_pressure") == pytest.approx(expected)
    assert warned(result, "as if it were still")


def test_an_undrained_layer_ignores_phi_and_pore_pressure(on_plane):
    clay = SlopeLayer(20, 25, 10, cu=30, ru=0.4)
    found = on_plane(Situation(cu=1.4, pore_rise=50), layers=(clay,), water=GROUND)
    assert found == pytest.approx(30 / 1.4 * LENGTH / (WEIGHT * sin(ALPHA)))


@pytest.mark.parametrize("filled", [0, 0.5, 1])
def test_a_crack_shortens_the_wedge_and_its_water_pushes(on_plane, filled):
    weight = WEIGHT - 20 * 2 * 6 / 2
    expected = wedge(weight, WATER * (2 * filled) ** 2 / 2, length=0.8 * LENGTH)
    assert on_plane(crack=Crack(2, filled)) == pytest.approx(expected)


def test_the_cracks_water_acts_at_a_third_of_its_height():
    result = factor(replace(PLAIN, crack=Crack(2, 1)), PLANE, "janbu")
    rear = result.slices[-1]
    assert rear.base + rear.moment / rear.horizontal == pytest.approx(8 + 2 / 3)
    assert np.array(result.points[-2:]) == pytest.approx(np.array([(54, 8), (54, 10)]))


@pytest.mark.parametrize("inertia", [False, True])
def test_a_strip_counts_only_over_the_mass(on_plane, inertia):
    load = 30 * 5
    expected = wedge(0.95 * WEIGHT + load * (1 - 0.05 * inertia), 0.1 * (WEIGHT + load * inertia))
    assert on_plane(QUAKE, strips=(StripLoad(55, 80, 30, inertia),)) == pytest.approx(expected)


def test_a_line_load(on_plane):
    loads = LineLoad(52, 80, -25), LineLoad(70, 500, -500)
    assert on_plane(lines=loads) == pytest.approx(wedge(WEIGHT + 80, 25))


def test_loads_on_level_clay_turn_a_circle_by_their_moments():
    flat = replace(PLAIN, ground=level(0), layers=(SlopeLayer(20, cu=30),))
    loaded = replace(flat, lines=(LineLoad(48, 300, -40, inertia=True, height=1.5),))
    unshaken = 300 * 3 + 40 * 1.5
    soil = 20 * 2 / 3 * 4**3  # the segment's first moment about the centre
    hold = 30 * 5**2 * 2 * atan(4 / 3)
    found = factor(loaded, Circle(45, 3, 5), "bishop", Situation(0.1), slices=400).factor
    assert found == pytest.approx(hold / (unshaken + 0.1 * (300 * 1.5 + soil)), rel=1e-4)


def test_the_search_finds_the_bearing_capacity_of_a_strip_on_clay():
    """Fellenius's circle: q = 5.52 cu."""
    flat = replace(PLAIN, ground=level(0), layers=(SlopeLayer(20, cu=30),))
    found = factor(replace(flat, strips=(StripLoad(40, 44, 100),))).factor
    assert found == pytest.approx(5.52 * 30 / 100, rel=0.003)
