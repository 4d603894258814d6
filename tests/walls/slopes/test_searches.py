"""The searches against exhaustive ones, and what they tell of themselves."""

from dataclasses import replace

import numpy as np
import pytest

from tests.walls.slopes.made import GROUND, PLAIN, SOIL, level, warned
from walls.slopes import (
    Circle,
    Grid,
    Polyline,
    Search,
    Slope,
    SlopeLayer,
    critical,
    factor,
    factor_map,
)

LAYERED = Slope(
    GROUND,
    (
        SlopeLayer(19, 32, 5),
        SlopeLayer(19.5, 24, 12, top=level(6)),
        SlopeLayer(20, 22, 18, top=level(1)),
    ),
    floor=-15,
)
SEAM = replace(
    PLAIN, layers=(SOIL, SlopeLayer(19, 10, top=level(-1)), SlopeLayer(21, 38, 40, top=level(-1.4)))
)


@pytest.mark.parametrize("method", ["bishop", "spencer"])
@pytest.mark.parametrize("slope", [PLAIN, LAYERED, SEAM], ids=["plain", "layered", "seam"])
def test_the_search_is_as_low_as_a_fine_grid(slope, method):
    """In layers the least lies on a ridge, where circles touch the stronger soil."""
    grid = Grid((31, 40), (12, 30), 28, 37)
    assert (
        0.997 < factor(slope, Search(), method).factor / factor(slope, grid, method).factor < 1.0001
    )
    assert critical(slope, Search(), method).kh < critical(slope, grid, method).kh + 1e-4


@pytest.mark.parametrize("seed", range(8))
def test_so_it_is_in_dipping_layers(seed):
    rng = np.random.default_rng(seed)
    tops = np.sort(rng.uniform(-5, 8, 2))[::-1, None] + rng.uniform(-4, 4, (2, 1)) * [-1, 1]
    lines = [(), *(((0, a), (90, b)) for a, b in tops)]
    layers = tuple(
        SlopeLayer(19, rng.uniform(15, 35), rng.uniform(4, 25), top=top) for top in lines
    )
    slope = Slope(GROUND, layers, floor=-10)
    assert factor(slope).factor < 1.001 * factor(slope, Grid((28, 48), (10, 36), 31, 31)).factor


def test_the_polyline_search_follows_a_weak_seam():
    result = factor(SEAM, Search("polyline"), "spencer")
    block = Polyline(((27.5, 0), (30, -1.39), (44, -1.39), (54, 10)))
    assert result.factor < factor(SEAM, block, "spencer").factor
    assert result.factor < factor(SEAM, Search(), "spencer").factor
    assert sum(s.length for s in result.slices if s.layer == 1) > 10


def test_a_surface_along_an_interface_takes_the_weaker_side():
    for y in (-1, -1.4):
        result = factor(SEAM, Polyline(((27, 0), (30, y), (44, y), (54, 10))), "janbu")
        assert {s.layer for s in result.slices if s.alpha == pytest.approx(0)} == {1}


def test_a_small_steep_bank_on_a_long_hill_is_found():
    ground = ((0, 0), (300, 30), (301, 33), (600, 63))
    bank = Slope(((290, 29), *ground[1:3], (311, 34)), (SOIL,))
    assert factor(Slope(ground, (SOIL,))).factor == pytest.approx(factor(bank).factor, rel=1e-3)


def test_a_search_held_by_the_end_of_the_section_says_so():
    short = factor(Slope(((27, 0), (30, 0), (50, 10), (53, 10)), (SlopeLayer(20, cu=40),)))
    assert short.on_edge
    assert warned(short, "Extend the ground")
    whole = factor(PLAIN)
    assert not whole.on_edge
    assert 0 <= whole.unsolved < whole.tried


def test_a_grid_held_by_its_edge_says_so():
    assert warned(factor(PLAIN, Grid((40, 50), (15, 30))), "edge of the grid")
    assert not factor(PLAIN, Grid((26, 46), (12, 36))).on_edge


def test_the_map_holds_the_least_over_the_radii_at_each_centre():
    chart = factor_map(PLAIN, Grid((34, 38), (18, 24), 2, 3))
    assert (chart.x, chart.y) == ((34, 38), (18, 21, 24))
    least = min(factor(PLAIN, Circle(38, 21, r)).factor for r in np.linspace(19, 25, 121))
    assert chart.values[1][1] == pytest.approx(least, rel=1e-3)


def test_the_map_around_a_result_has_it_in_the_middle():
    result = factor(PLAIN)
    assert factor_map(PLAIN, result).values[10][10] == pytest.approx(result.factor, rel=1e-4)
