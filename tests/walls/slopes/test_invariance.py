"""What must not change the answer, and what must."""

from dataclasses import replace

import pytest

from tests.walls.slopes.made import BUSY, CIRCLE, PLAIN, WALLED, moved, surface_for
from walls.slopes import METHODS, Grid, Search, Situation, SlopeLayer, critical, factor

QUAKE = Situation(0.1, 0.05, pore_rise=10)
MOVES = [(-1, 0, 0), (1, 512_345.6, 1234.5), (-1, -77.7, -300)]
SEARCHES = [(Search(), "bishop"), (Search(), "spencer"), (Search("polyline"), "spencer")]


@pytest.mark.parametrize("move", MOVES)
@pytest.mark.parametrize("method", METHODS)
def test_mirroring_or_moving_changes_nothing(method, move):
    surface = surface_for(method)
    for solve in (factor, critical):
        here = solve(BUSY, surface, method, QUAKE)
        there = solve(moved(BUSY, *move), moved(surface, *move), method, QUAKE)
        assert (there.factor, there.kh) == pytest.approx((here.factor, here.kh), rel=1e-6)
        assert (here.towards, there.towards) == ("left", "left" if move[0] > 0 else "right")


@pytest.mark.parametrize("slope", [BUSY, WALLED], ids=["busy", "wall"])
@pytest.mark.parametrize(("search", "method"), SEARCHES)
def test_nor_does_it_change_a_search(slope, search, method):
    here = factor(slope, search, method, QUAKE)
    there = factor(moved(slope, -1, 1000, 250), search, method, QUAKE)
    assert there.factor == pytest.approx(here.factor, rel=1e-4)


@pytest.mark.parametrize(("search", "method"), [*SEARCHES, (Grid((30, 45), (12, 30)), "bishop")])
def test_a_search_is_repeatable_and_its_surface_gives_its_result(search, method):
    result = factor(BUSY, search, method, QUAKE)
    assert factor(BUSY, search, method, QUAKE) == result
    assert factor(BUSY, result.surface, method, QUAKE).factor == pytest.approx(result.factor)


@pytest.mark.parametrize("ratio", [0, 0.5, -0.5])
@pytest.mark.parametrize("method", METHODS)
def test_the_factor_at_kc_is_one(method, ratio):
    given = Situation(pore_rise=10, tan_phi=1.1)
    found = critical(BUSY, surface_for(method), method, given, kv_ratio=ratio)
    assert found.kh > 0
    assert found.kv == ratio * found.kh
    at = replace(given, kh=found.kh, kv=found.kv)
    assert factor(BUSY, surface_for(method), method, at).factor == pytest.approx(1)


@pytest.mark.parametrize("slope", [PLAIN, BUSY, WALLED], ids=["plain", "busy", "wall"])
@pytest.mark.parametrize("method", ["bishop", "spencer"])
def test_the_least_factor_at_the_least_kc_is_one(slope, method):
    kc = critical(slope, method=method).kh
    assert factor(slope, Search(), method, Situation(kc)).factor == pytest.approx(1, abs=1e-3)


def test_the_least_kc_is_not_that_of_the_surface_of_least_factor():
    assert critical(PLAIN).kh < critical(PLAIN, factor(PLAIN).surface).kh - 0.002


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("surface", [CIRCLE, Search()])
def test_a_slope_that_fails_unshaken_has_no_kc(method, surface):
    assert critical(replace(PLAIN, layers=(SlopeLayer(20, 10, 2),)), surface, method) is None


@pytest.mark.parametrize("method", METHODS)
def test_results_converge_as_slices_grow(method):
    coarse, usual, fine, finest = (
        factor(BUSY, CIRCLE, method, QUAKE, slices=n).factor for n in (10, 40, 320, 5000)
    )
    assert abs(fine - finest) < abs(coarse - finest) / 20
    assert usual == pytest.approx(finest, rel=0.002)
    assert fine == pytest.approx(finest, rel=1e-4)


@pytest.mark.parametrize("method", METHODS)
def test_dividing_the_strengths_divides_the_factor(method):
    design = Situation(tan_phi=1.3, cohesion=1.3, cu=1.3)
    whole = factor(PLAIN, CIRCLE, method).factor
    # Sarma's side shear takes its shape from the strengths, so it changes a little.
    tolerance = 0.002 if method == "sarma" else 1e-6
    assert factor(PLAIN, CIRCLE, method, design).factor == pytest.approx(whole / 1.3, rel=tolerance)
