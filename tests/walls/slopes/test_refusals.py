"""Bad input, and surfaces with no answer, raise an error that gives the cause."""

from dataclasses import replace
from math import inf, nan, radians, tan

import pytest

from tests.walls.slopes.made import BOWL, CIRCLE, OUTLINE, PLAIN, SOIL, WALLED, level, warned
from walls import WallError
from walls.slopes import (
    METHODS,
    Body,
    Circle,
    Crack,
    Grid,
    LineLoad,
    Polyline,
    Search,
    Situation,
    Slope,
    SlopeLayer,
    StripLoad,
    critical,
    culmann,
    factor,
    infinite_slope,
)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"ground": ((0, 0), (30, 0), (28, 10), (90, 10))}, r"doubles back at \[28, 10\]"),
        ({"ground": ((0, 0), (30, 0), (30, 12), (30, 10), (90, 10))}, "doubles back"),
        ({"ground": ((0, 0), (30, nan), (90, 10))}, "no number"),
        ({"ground": ((0, 0),)}, "no width"),
        ({"ground": ()}, "no width"),
        ({"layers": ()}, "no soil"),
        ({"layers": (SlopeLayer(20),)}, "no strength"),
        ({"layers": (SlopeLayer(-20, 30),)}, "unit weight"),
        ({"layers": (SlopeLayer(20, 90),)}, "phi = 90"),
        ({"layers": (SlopeLayer(20, 30, nan),)}, "cohesion"),
        ({"layers": (SlopeLayer(20, cu=0),)}, "positive cu"),
        ({"layers": (SlopeLayer(20, 30, ru=1),)}, "ru from 0"),
        ({"layers": (replace(SOIL, top=level(3)),)}, "Remove its top"),
        ({"layers": (SOIL, SOIL)}, "layer 2 has no top"),
        ({"layers": (SOIL, replace(SOIL, top=((0, 0), (50, 0))))}, "stops short"),
        ({"water": ((10, 0), (90, 0))}, "water table stops short"),
        ({"water_unit_weight": 0}, "water's unit weight"),
        ({"floor": 10}, "leaves no soil"),
        ({"floor": nan}, "floor"),
        ({"strips": (StripLoad(55, 50, 10),)}, "no width"),
        ({"strips": (StripLoad(95, 99, 10),)}, "misses the ground"),
        ({"strips": (StripLoad(50, 55, -1),)}, "pressure of 0 or more"),
        ({"lines": (LineLoad(95, 10),)}, "not within"),
        ({"lines": (LineLoad(50, inf),)}, "no number"),
        ({"lines": (LineLoad(50, -5, inertia=True),)}, "pulls up"),
        ({"crack": Crack(0)}, "positive depth"),
        ({"crack": Crack(1, 2)}, "share of its depth"),
    ],
)
def test_a_bad_slope(changes, cause):
    with pytest.raises(WallError, match=cause):
        factor(replace(PLAIN, **changes), CIRCLE)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"body": Body(((0, 0), (3, 6), (3, 0), (0, 6)), 25)}, "crosses itself"),
        ({"body": Body(OUTLINE, 0)}, "unit weight"),
        ({"body": Body(((0, 8), (3, 8), (3, 9), (0, 9)), 25)}, "hangs above"),
        ({"ground": ((-40, 1), (1, 1), (1, 6), (3, 6))}, "reaches the end"),
        ({"floor": 0}, "Lower the floor"),
    ],
)
def test_a_bad_wall(changes, cause):
    with pytest.raises(WallError, match=cause):
        factor(replace(WALLED, **changes))


@pytest.mark.parametrize(
    ("surface", "cause"),
    [
        (Circle(36, 40, 5), "misses the ground"),
        (Circle(36, 20, -23), "positive radius"),
        (Circle(nan, 20, 23), "needs a centre"),
        (Circle(36, 20, 60), "where the section ends"),
        (Circle(42, 4, 10), "overhangs"),
        (Circle(36, 20, 23, (0, 50)), "beyond its radius"),
        (Circle(36, 20, 23, (30, 50)), "still underground"),
        (Circle(70, 14, 6), "nothing drives"),
        (Polyline(((20, 5), (60, 20))), "misses the ground"),
        (Polyline(((30, 0), (45, 2))), r"still underground at \[45, 2\]"),
        (Polyline(((30, 0), (50, 3), (50, 10))), "vertical side"),
        (Polyline(((30, 0), (50, 3), (45, 4), (60, 10))), "doubles back"),
        (Grid((30, 40), (15, 25), 1, 5), "two or more centres"),
        (Grid((30, nan), (15, 25)), "no number"),
        (Search("spiral"), "'circle' or a 'polyline'"),
        (Search(least_depth=0), "least depth"),
        (Search(towards="up"), "'left' or 'right'"),
    ],
)
def test_a_bad_surface(surface, cause):
    with pytest.raises(WallError, match=cause):
        factor(PLAIN, surface, "janbu")


@pytest.mark.parametrize(
    ("request_", "cause"),
    [
        ({"surface": BOWL}, "needs a circle"),
        ({"surface": Search("polyline"), "method": "fellenius"}, "needs a circle"),
        ({"method": "taylor"}, "no method 'taylor'"),
        ({"side_function": "cosine"}, "no side function"),
        ({"slices": 40.5}, "whole"),
        ({"slices": 2}, "number of slices"),
        ({"situation": Situation(-0.1)}, "kh is -0.1"),
        ({"situation": Situation(nan)}, "kh is nan"),
        ({"situation": Situation(0.1, 1)}, "kv is 1"),
        ({"situation": Situation(tan_phi=0)}, "partial factor"),
        ({"situation": Situation(pore_rise=-5)}, "percentage"),
    ],
)
def test_a_bad_request(request_, cause):
    with pytest.raises(WallError, match=cause):
        factor(PLAIN, **request_)


def test_a_bad_ratio_of_kv():
    with pytest.raises(WallError, match="must be a number"):
        critical(PLAIN, kv_ratio=nan)


def test_level_ground_has_no_factor():
    with pytest.raises(WallError, match="no mass that anything drives"):
        factor(replace(PLAIN, ground=level(0)))


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: culmann(5, 60, SlopeLayer(20, 30)), "needs cohesion"),
        (lambda: culmann(5, 95, SOIL), "angle"),
        (lambda: culmann(5, 60, replace(SOIL, ru=0.2)), "dry"),
        (lambda: infinite_slope(20, 2, SOIL, water_height=3), "between 0 and the depth"),
        (lambda: infinite_slope(60, 2, replace(SOIL, ru=0.5)), "negative"),
    ],
)
def test_a_bad_closed_form(call, cause):
    with pytest.raises(WallError, match=cause):
        call()


@pytest.mark.parametrize("method", METHODS)
def test_a_solver_with_no_root_says_so(method):
    """The pore pressure exceeds the weight, so that no positive F holds the mass."""
    quick = replace(PLAIN, layers=(SlopeLayer(20, 30, ru=0.9),))
    with pytest.raises(WallError, match=f"the {method} method does not converge"):
        factor(quick, Circle(36, 20, 19), method, Situation(pore_rise=100))


def test_spencer_has_no_root_on_a_quarter_circle_in_clay():
    """Bishop's F is the only one that balances moments, and no side forces go with it."""
    step = Slope(((0, 0), (40, 0), (40, 10), (90, 10)), (SlopeLayer(20, cu=50),))
    with pytest.raises(WallError, match="does not converge"):
        factor(step, Circle(40, 10, 10), "spencer")


def test_spencer_has_no_root_on_a_shaken_plane_and_names_the_cure():
    """At no inclination can the side forces take up the moment of the inertia."""
    soil, quake = SlopeLayer(19, 28, 15), Situation(0.15, 0.07, 1.25, 1.25)
    cut = Slope(((-40, 0), (0, 0), (8 / tan(radians(50)), 8), (80, 8)), (soil,))
    plane = Polyline(((0, 0), (8 / tan(radians(culmann(8, 50, soil, quake).angle)), 8)))
    with pytest.raises(WallError, match="Use janbu"):
        factor(cut, plane, "spencer", quake)


def test_tension_is_told_of_and_a_crack_cures_it():
    clay = replace(PLAIN, layers=(SlopeLayer(20, cu=60),))
    result = factor(clay, Circle(38, 18, 19), "spencer")
    assert not result.admissible
    assert warned(result, "tension crack")
    assert factor(replace(clay, crack=Crack(3)), Circle(38, 18, 19), "spencer").admissible


def test_a_steep_toe_is_told_of():
    steep = Polyline(((27, 0), (30, -6), (45, -4), (60, 10)))
    result = factor(replace(PLAIN, layers=(SlopeLayer(20, 35),)), steep, "janbu", Situation(0.4))
    assert not result.admissible
    assert warned(result, "m_alpha")
