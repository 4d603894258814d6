"""A wall as a body that surfaces must pass under."""

from dataclasses import replace

import numpy as np
import pytest

from tests.walls.slopes.made import OUTLINE, WALLED, WATER, column, polygon
from walls import WallError
from walls.slopes import (
    Body,
    Circle,
    Grid,
    Polyline,
    Search,
    Situation,
    SlopeLayer,
    critical,
    factor,
)

UNDER = Polyline(((-6, 1), (-1, -1), (5, -1), (12, 6)))
DEEP = Circle(0, 9, 10.5)


def test_the_body_replaces_the_soil_and_air_within_it():
    soil = polygon([*UNDER.points, (1.3, 6), (1.3, 0.6), (4, 0.6), *OUTLINE[1::-1], (0, 1)])[0]
    soil += 0.8 * 0.4  # over the toe
    result = factor(WALLED, UNDER, "spencer")
    assert column(result, "weight").sum() == pytest.approx(19 * soil + 25 * polygon(OUTLINE)[0])


def test_a_body_as_heavy_as_the_soil_is_ground():
    same = replace(WALLED, body=Body(OUTLINE, 19))
    ground = replace(WALLED, ground=((-40, 1), (0.8, 1), (0.8, 6), (50, 6)), body=None)
    found, expected = (
        factor(s, DEEP, "bishop", Situation(0.2), slices=400) for s in (same, ground)
    )
    assert found.factor == pytest.approx(expected.factor, rel=1e-5)


def test_water_under_an_overhang_is_buoyancy():
    leaning = ((0, 0), (3, 0), (3, 6), (-1, 6), (0, 2))
    wet = replace(WALLED, body=Body(leaning, 25), water=((-40, 9), (50, 9)))
    dry = replace(WALLED, body=Body(leaning, 25 - WATER), layers=(SlopeLayer(19 - WATER, 30, 2),))
    found, expected = (factor(s, DEEP, slices=400).factor for s in (wet, dry))
    assert found == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("solve", [factor, critical])
@pytest.mark.parametrize(
    ("search", "method"),
    [(Search(), "bishop"), (Search("polyline"), "spencer"), (Grid((-4, 4), (6, 16)), "bishop")],
)
def test_searched_surfaces_pass_under_every_corner(solve, search, method):
    x, y = np.array(solve(WALLED, search, method).points).T
    for at, level in OUTLINE:
        assert x[0] < at < x[-1]
        assert np.interp(at, x, y) <= level + 1e-6


def test_the_search_is_as_low_as_a_fine_grid():
    fine = factor(WALLED, Grid((-3, 3), (6, 12), 31, 31))
    assert 0.995 < factor(WALLED).factor / fine.factor < 1.0001


@pytest.mark.parametrize(
    "surface",
    [
        Circle(0, 9, 9.3),
        Polyline(((-2, 1), (2, 0.3), (9, 6))),
        Polyline(((2, 6), (5, 4), (9, 6))),
        Polyline(((-9, 1), (-6, -1), (-2, 1))),
    ],
)
def test_a_surface_through_or_beside_the_wall_is_refused(surface):
    with pytest.raises(WallError, match="under the whole wall"):
        factor(WALLED, surface, "janbu")
