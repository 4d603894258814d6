"""Strengths that change with depth, stress or stage; and piezometric lines and linear loads."""

from dataclasses import replace
from math import atan, cos, hypot, radians, sin, tan

import numpy as np
import pytest

from tests.walls.slopes.made import CIRCLE, PLAIN, SOIL, WATER, column, level, surface_for
from walls import WallError
from walls.slopes import (
    METHODS,
    Circle,
    Polyline,
    PowerEnvelope,
    Situation,
    SlopeLayer,
    StripLoad,
    UndrainedEnvelope,
    critical,
    factor,
)

# A triangle of PLAIN, over a plane through its toe.
PLANE = Polyline(((30, 0), (70, 10)))
AREA, LENGTH, ANGLE = 100.0, hypot(40, 10), atan(0.25)
STAGED = SlopeLayer(20, 32, undrained=UndrainedEnvelope(6, 14))


def of(*layers, **keys):
    return replace(PLAIN, layers=layers, **keys)


def test_cu_grows_under_its_level():
    soil = SlopeLayer(20, cu=10, cu_gradient=3, cu_level=6)
    mean = 10 + 3 * (6 * 6 / 2) / 10
    result = factor(of(soil), PLANE, "janbu", Situation(cu=1.4), slices=400)
    assert result.factor == pytest.approx(mean / 1.4 * LENGTH / (20 * AREA * sin(ANGLE)), rel=1e-5)


@pytest.mark.parametrize(("cu", "gradient"), [(0, 4), (30, -2)])
def test_with_no_level_cu_grows_from_the_top_of_the_layer(cu, gradient):
    slope = of(SlopeLayer(20, cu=cu, cu_gradient=gradient), floor=-1)
    mean = cu + gradient * AREA / 40
    expected = mean * LENGTH / (20 * AREA * sin(ANGLE))
    assert factor(slope, PLANE, "janbu").factor == pytest.approx(expected)


def test_a_gradient_of_zero_changes_nothing():
    clay = SlopeLayer(20, cu=40)
    assert factor(of(replace(clay, cu_level=3.0), floor=-8)) == factor(of(clay, floor=-8))


@pytest.mark.parametrize("method", METHODS)
def test_a_power_of_one_is_a_straight_envelope(method):
    slope = of(SlopeLayer(20, power=PowerEnvelope(tan(radians(25)), 1, 10 / tan(radians(25)))))
    situation = Situation(0.1, tan_phi=1.25, cohesion=1.25)
    curved, straight = (factor(s, surface_for(method), method, situation) for s in (slope, PLAIN))
    assert curved.factor == pytest.approx(straight.factor, rel=1e-6)


@pytest.mark.parametrize("method", METHODS)
def test_each_base_lies_on_the_curved_envelope(method):
    slope = of(SlopeLayer(20, power=PowerEnvelope(2, 0.7, 3)), water=level(1))
    result = factor(slope, surface_for(method), method, Situation(0.1))
    length = column(result, "length")
    stress = column(result, "normal") / length - column(result, "pore_pressure")
    strength = column(result, "shear") / length * result.factor / (result.correction or 1)
    assert strength == pytest.approx(2 * np.maximum(stress + 3, 0) ** 0.7, abs=0.01)


def test_a_steep_toe_on_a_curved_envelope_has_a_kc():
    slope, deep = of(SlopeLayer(19, power=PowerEnvelope(2.5, 0.8, 2))), Circle(36, 20, 28)
    assert factor(
        slope, deep, situation=Situation(critical(slope, deep).kh)
    ).factor == pytest.approx(1)


def test_isotropic_consolidation_takes_the_envelope_at_the_static_stress():
    slope = of(STAGED, consolidation="isotropic")
    weight = 20 * AREA
    strength = 6 * LENGTH + weight * cos(ANGLE) * tan(radians(14))
    shaken = factor(slope, PLANE, "janbu", Situation(0.2, cu=1.4, tan_phi=1.25))
    assert shaken.factor == pytest.approx(strength / 1.4 / weight / (sin(ANGLE) + 0.2 * cos(ANGLE)))
    kc = (strength / weight - sin(ANGLE)) / cos(ANGLE)
    assert critical(slope, PLANE, "janbu").kh == pytest.approx(kc)
    assert factor(slope, PLANE, "janbu").factor == pytest.approx(tan(radians(32)) / tan(ANGLE))


def test_anisotropic_consolidation_lies_between_the_envelopes():
    """On a plane in sand, every base has the same ratio of shear to normal stress."""
    phi, weight = radians(32), 20 * AREA
    k = (cos(phi) + tan(ANGLE) * (sin(phi) + 1)) / (cos(phi) + tan(ANGLE) * (sin(phi) - 1))
    share = (k - 1) / (tan(np.pi / 4 + phi / 2) ** 2 - 1)
    normal = weight * cos(ANGLE)
    strength = (1 - share) * (6 * LENGTH + normal * tan(radians(14))) + share * normal * tan(phi)
    result = factor(of(STAGED), PLANE, "janbu", Situation(0.2))
    assert result.factor == pytest.approx(strength / weight / (sin(ANGLE) + 0.2 * cos(ANGLE)))


def test_a_slope_that_fails_drained_has_no_kc():
    strong_if_undrained = SlopeLayer(20, 12, undrained=UndrainedEnvelope(80, 10))
    assert critical(of(strong_if_undrained, consolidation="isotropic"), PLANE, "janbu") is None


@pytest.mark.parametrize("d", [0, 200])
def test_a_drawdown_takes_the_lesser_of_the_undrained_and_the_drained_strength(d):
    soil = replace(STAGED, undrained=UndrainedEnvelope(d, 25))
    slope = of(soil, water_before=level(12), consolidation="isotropic")
    undrained = d * LENGTH + (20 - WATER) * AREA * cos(ANGLE) * tan(radians(25))
    expected = min(undrained / (20 * AREA * sin(ANGLE)), tan(radians(32)) / tan(ANGLE))
    assert factor(slope, PLANE, "janbu", slices=400).factor == pytest.approx(expected, rel=2e-3)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    "slope",
    [
        of(SlopeLayer(20, power=PowerEnvelope(2, 0.7))),
        of(replace(STAGED, cohesion=5), water=level(2)),
        of(
            SlopeLayer(20, 36, 12, undrained=UndrainedEnvelope(30, 18)),
            water=level(2),
            water_before=level(8),
        ),
    ],
    ids=["curved", "staged", "drawdown"],
)
def test_the_factor_at_kc_is_one(slope, method):
    """A drawdown drains whole bases, so its factor has small steps."""
    at_kc = critical(slope, CIRCLE, method, kv_ratio=0.5)
    result = factor(slope, CIRCLE, method, Situation(at_kc.kh, at_kc.kv))
    assert result.factor == pytest.approx(1, abs=3e-3 if slope.water_before else 1e-6)


def test_flowing_water_presses_by_the_square_of_its_cosine():
    still = of(SOIL, water=((0, -8), (90, 10)))
    pressures = [
        column(factor(slope, CIRCLE), "pore_pressure")
        for slope in (still, replace(still, water_flows=True))
    ]
    assert pressures[0].max() > 20
    assert pressures[1] == pytest.approx(pressures[0] / (1 + 0.2**2))


def test_a_layer_takes_its_own_water_in_place_of_the_table():
    upper, lower = SOIL, replace(SOIL, top=level(-1), water=level(4))
    result = factor(of(upper, lower, water=level(-0.5)), CIRCLE)
    heads = np.where(column(result, "layer") == 1, 4, -0.5)
    expected = WATER * np.maximum(heads - column(result, "base"), 0)
    assert column(result, "pore_pressure") == pytest.approx(expected)


@pytest.mark.parametrize("inertia", [False, True])
def test_a_linear_load_is_the_limit_of_many_steps(inertia):
    steps = tuple(StripLoad(45 + n / 4, 45.25 + n / 4, 2 * n + 1, inertia) for n in range(60))
    linear = (StripLoad(45, 60, 0, inertia, end_pressure=120),)
    first, second = (
        factor(of(SOIL, strips=strips), CIRCLE, "spencer", Situation(0.2), slices=400).factor
        for strips in (steps, linear)
    )
    assert second == pytest.approx(first, rel=2e-4)


@pytest.mark.parametrize(
    ("slope", "code"),
    [
        (of(replace(SOIL, cu_gradient=1)), "slope_layer_gradient_invalid"),
        (of(SlopeLayer(20, cu=9, cu_gradient=-1), floor=-5), "slope_gradient_spends_strength"),
        (of(replace(SOIL, power=PowerEnvelope(2, 0.7))), "slope_layer_has_two_strengths"),
        (of(replace(STAGED, cu=30)), "slope_layer_has_two_strengths"),
        (of(SlopeLayer(20, power=PowerEnvelope(2, 1.2))), "slope_layer_power_invalid"),
        (of(replace(SOIL, undrained=UndrainedEnvelope(0, 0))), "slope_layer_undrained_invalid"),
        (of(SOIL, water_before=level(5)), "slope_drawdown_without_undrained_soil"),
        (of(STAGED, consolidation="none"), "slope_consolidation_unknown"),
        (of(replace(SOIL, water=((0, 0), (9, 0)))), "slope_line_too_short"),
    ],
)
def test_bad_input_is_refused(slope, code):
    with pytest.raises(WallError) as raised:
        factor(slope, CIRCLE)
    assert raised.value.args[0].code == code
