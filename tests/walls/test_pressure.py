from math import atan, cos, degrees, exp, nan, radians, sin, tan

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from tests.oracles import trial_wedge
from walls import WallError, active_pressure, curved_passive_pressure, passive_pressure

SOILS = st.fixed_dictionaries(
    {
        "phi": st.floats(20, 45),
        "delta": st.floats(0, 20),
        "slope": st.floats(-15, 20),
        "batter": st.floats(-20, 20),
        "kh": st.floats(0, 0.4),
        "kv": st.floats(-0.2, 0.2),
    }
)


def theta(soil):
    return degrees(atan(soil["kh"] / (1 - soil["kv"])))


def assert_matches_the_wedge(found, soil, passive):
    thrust, angle = trial_wedge(**soil, passive=passive)
    assert 0.5 * (1 - soil["kv"]) * found.K == pytest.approx(thrust, rel=1e-8)
    assert found.wedge_angle == pytest.approx(angle, abs=0.01)


@given(SOILS)
def test_active_matches_a_trial_wedge(soil):
    assume(soil["phi"] - theta(soil) - soil["slope"] > 0.5)
    assert_matches_the_wedge(active_pressure(**soil), soil, passive=False)


@given(SOILS)
def test_passive_matches_a_trial_wedge(soil):
    assume(soil["phi"] - theta(soil) + soil["slope"] > 0.5)
    assume(soil["phi"] + soil["delta"] + soil["slope"] - soil["batter"] < 85)
    assert_matches_the_wedge(passive_pressure(**soil), soil, passive=True)


@pytest.mark.parametrize("phi", [20, 30, 41])
def test_a_smooth_vertical_back_gives_rankine(phi):
    Ka = (1 - sin(radians(phi))) / (1 + sin(radians(phi)))
    active, passive = active_pressure(phi), passive_pressure(phi)
    assert (active.K, active.wedge_angle) == pytest.approx((Ka, 45 + phi / 2))
    assert (passive.K, passive.wedge_angle) == pytest.approx((1 / Ka, 45 - phi / 2))


def test_beyond_the_fills_limit_the_bracket_is_dropped_with_a_warning():
    result = active_pressure(30, slope=25, kh=tan(radians(10)))
    assert pytest.approx(cos(radians(20)) ** 2 / cos(radians(10)) ** 2) == result.K
    assert result.wedge_angle is None
    assert "fall-back" in result.warnings[0]


def test_at_the_fills_limit_the_wedge_lies_along_the_surface():
    result = active_pressure(30, slope=20, kh=tan(radians(10)))
    assert (result.wedge_angle, result.warnings) == (pytest.approx(20, abs=1e-5), ())


@given(st.floats(20, 40), st.floats(0.5, 1), st.floats(-20, 4), st.floats(0, 0.3))
def test_the_curved_surface_gives_no_more_than_the_plane(phi, friction, slope, kh):
    soil = {"phi": phi, "delta": friction * phi, "slope": slope, "kh": kh, "kv": 0.1}
    assume(soil["phi"] - theta(soil) + soil["slope"] > 0.5)
    assert curved_passive_pressure(**soil).K <= passive_pressure(**soil).K * (1 + 1e-12)


@pytest.mark.parametrize(("slope", "kh"), [(0, 0), (-15, 0), (-5, 0.1), (0, 0.25)])
def test_the_curved_surface_is_exact_where_the_stress_field_is_uniform(slope, kh):
    # At one delta the wall does not disturb Rankine's state, so upper and lower bound meet.
    def gap(delta):
        given = {"slope": slope, "kh": kh}
        return (
            passive_pressure(35, delta, **given).K - curved_passive_pressure(35, delta, **given).K
        )

    assert min(abs(gap(tenth / 10)) for tenth in range(350)) < 1e-5


def test_the_curved_surface_on_a_fully_rough_wall():
    # A fan of 45 + phi / 2 degrees: the normal stress is (1 + sin phi) exp(2 fan tan phi).
    normal = (1 + 0.5) * exp(2 * radians(60) * tan(radians(30)))
    assert curved_passive_pressure(30, 30).K * cos(radians(30)) == pytest.approx(normal)


def test_passive_warns_of_high_wall_friction():
    assert passive_pressure(30, 15).warnings == ()
    assert "overstates" in passive_pressure(30, 16).warnings[0]


@pytest.mark.parametrize(
    ("function", "values", "message"),
    [
        (active_pressure, {"delta": 31}, "larger than phi"),
        (curved_passive_pressure, {"slope": 31}, "does not stand"),
        (active_pressure, {"kh": nan}, "finite"),
        (active_pressure, {"kv": 1}, "below 1"),
        (active_pressure, {"delta": 30, "kh": 2}, "below 90"),
        (passive_pressure, {"delta": 30, "slope": 30}, "below 90"),
        (passive_pressure, {"kh": 0.7}, "slides away"),
    ],
)
def test_values_with_no_wedge_are_refused(function, values, message):
    with pytest.raises(WallError, match=message):
        function(30, **values)
