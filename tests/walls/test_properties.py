"""What must hold for any wall."""

from dataclasses import replace

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from tests.walls.made import WALLS, balance, block, fill
from walls.forces import Earthquake, Factors
from walls.geometry import sections as geometry
from walls.model import GroundLoad, TopLoad, Water
from walls.pressure.active import mononobe_okabe, trial_wedge
from walls.shallow import checks
from walls.shallow.checks import STABILITY
from walls.shallow.critical import critical_coefficient

MECHANISM = st.sampled_from(STABILITY)
KH = st.floats(0, 0.15)


def both(found):
    return found.resistance, found.demand


@given(WALLS, MECHANISM)
def test_no_acceleration_gives_the_static_result(wall, mechanism):
    whole = tuple(replace(load, psi2=1) for load in wall.backfill.loads)
    wall = replace(wall, backfill=replace(wall.backfill, loads=whole))
    assert both(balance(wall, mechanism, 0)) == pytest.approx(both(balance(wall, mechanism)))


@settings(max_examples=60)
@given(WALLS, MECHANISM)
def test_the_factor_is_one_at_kc_and_more_below_it(wall, mechanism):
    result = critical_coefficient(wall, mechanism, Earthquake(0))
    assume(result.kc and not result.limited)
    ratio = wall.assumptions.critical_kv_ratio
    at, *below = (
        balance(wall, mechanism, s * result.kc, s * result.kc * ratio) for s in (1, 0.9, 0.5)
    )
    assert at.factor == pytest.approx(1, abs=1e-7)
    assert all(item.factor > 1 for item in below)


@given(st.floats(2, 7), st.floats(0.2, 4), st.floats(0.01, 2), st.floats(0, 20), KH, st.data())
def test_a_wider_heel_never_lowers_the_sliding_factor(height, heel, more, delta, kh, data):
    # Under level ground. A rising fill makes the thrust plane taller as the heel grows.
    soil = fill(19, 34, delta, surcharge=data.draw(st.sampled_from([0, 15])))
    water = data.draw(st.sampled_from([Water(), Water(0.8, 0.8)]))
    narrow, wide = (
        block(
            section=geometry.cantilever(height, 0.3, 0.5, 0.6, b, 0.5), backfill=soil, water=water
        )
        for b in (heel, heel + more)
    )
    assert (
        balance(wide, "sliding", kh, kh / 2).factor >= balance(narrow, "sliding", kh, kh / 2).factor
    )


@given(WALLS, MECHANISM, KH, st.floats(0.05, 0.95))
def test_splitting_a_layer_into_two_equal_ones_changes_nothing(wall, mechanism, kh, share):
    layers = wall.backfill.layers
    lower = replace(layers[-1], top=share * min(layers[-1].top, wall.section.crest[1]))
    split = replace(wall, backfill=replace(wall.backfill, layers=(*layers, lower)))
    whole = balance(wall, mechanism, kh, kh / 2)
    # The thrust's height comes from a quadrature, which a load's kink leaves good to 1e-3.
    near = (
        {"rel": 1e-7}
        if mechanism == "sliding" and not wall.foundation.cu
        else {"rel": 2e-3, "abs": 0.05}
    )
    assert both(balance(split, mechanism, kh, kh / 2)) == pytest.approx(both(whole), **near)


@given(
    st.floats(25, 45), st.floats(0, 1), st.floats(-15, 24), st.floats(-15, 25), st.floats(0, 0.4),
    st.floats(-0.2, 0.2),
)  # fmt: skip
def test_the_trial_wedge_equals_mononobe_okabe(phi, friction, slope, batter, kh, kv):
    assume(kh / (1 - kv) < 0.46 and friction * phi + batter < 60)
    soil = fill(19, phi, friction * phi, slope, surcharge=20)
    wall = block(section=geometry.gravity(4, 0.5, 3, batter), backfill=soil)
    closed, result = (method(wall, kh, kv, (0.6,)) for method in (mononobe_okabe, trial_wedge))
    assert bool(result.warnings) == bool(closed.warnings)
    for ours, theirs in ((result.soil, closed.soil), (result.loads[0], closed.loads[0])):
        assert vars(ours) == pytest.approx(vars(theirs), rel=2e-5 if closed.warnings else 1e-7)
    assert result.terms["wedge_angle"] == pytest.approx(closed.terms["wedge_angle"], abs=0.01)


@given(WALLS, MECHANISM, KH)
def test_dry_is_the_limit_of_a_falling_water_table(wall, mechanism, kh):
    # The thrust and the uplift end at the lowest point, and bearing feels water one width down.
    lowest = min(y for _, y in (*wall.section.key, wall.section.heel))
    level = 1e-7 + (-wall.section.width if mechanism == "bearing" else lowest)
    wet, dry = (replace(wall, water=water) for water in (Water(level, level), Water()))
    expected = both(balance(dry, mechanism, kh))
    assert both(balance(wet, mechanism, kh)) == pytest.approx(expected, rel=1e-5, abs=1e-5)


@settings(max_examples=30)
@given(WALLS, MECHANISM, st.lists(st.floats(-20, 20), min_size=6, max_size=6))
def test_descent_finds_the_worst_arrangement_of_many_loads(wall, mechanism, numbers):
    tops = tuple(
        TopLoad("top", abs(v), h, h / 20) for v, h in zip(numbers[::2], numbers[1::2], strict=True)
    )
    more = tuple(GroundLoad("strip", 10, a, a + 4, kind) for a, kind in ((0.2, "G2"), (1, "Q")))
    wall = replace(wall, loads=tops, backfill=replace(wall.backfill, loads=more))
    factors, result = Factors(G1=1.3, G2=1.5, G2_favourable=0.8, Q=1.5), []
    for most in (0, 99):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(checks, "MOST_ARRANGEMENTS", most)
            result.append(balance(wall, mechanism, factors=factors).factor)
    assert result[0] == pytest.approx(result[1])
