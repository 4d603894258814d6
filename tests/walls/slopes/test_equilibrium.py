"""Each method's forces, summed from its slice table, meet the equations that it claims."""

from dataclasses import replace

import numpy as np
import pytest

from tests.walls.slopes.made import (
    BOWL,
    BUSY,
    CIRCLE,
    PLAIN,
    RIGOROUS,
    WALLED,
    column,
    moved,
    polygon,
    unbalanced,
)
from walls.slopes import METHODS, Circle, Situation, SlopeLayer, critical, factor

QUAKE = Situation(0.12, -0.06, tan_phi=1.25, cohesion=1.25, cu=1.4, pore_rise=10)
CASES = {
    "plain": (PLAIN, CIRCLE),
    "busy": (BUSY, CIRCLE),
    "bowl": (BUSY, BOWL),
    "mirrored": (moved(BUSY, -1), moved(BOWL, -1)),
    "floor": (replace(PLAIN, floor=-1), CIRCLE),
    "wall": (WALLED, Circle(0, 9, 10.5)),
}


@pytest.mark.parametrize("solve", [factor, critical])
@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize("method", RIGOROUS)
def test_forces_and_moments_balance(method, case, solve):
    result = solve(*CASES[case], method, QUAKE)
    back, up, moment = (part.sum() / column(result, "weight").sum() for part in unbalanced(result))
    assert (back, up, moment / 100) == pytest.approx((0, 0, 0), abs=1e-8)


@pytest.mark.parametrize("method", METHODS)
def test_every_base_mobilises_the_same_share_of_its_strength(method):
    result = factor(BUSY, CIRCLE, method, QUAKE)
    length, friction = column(result, "length"), np.tan(np.radians(column(result, "phi")))
    effective = column(result, "normal") - column(result, "pore_pressure") * length
    strength = column(result, "cohesion") * length + effective * friction
    assert strength / column(result, "shear") == pytest.approx(
        result.factor / (result.correction or 1)
    )


@pytest.mark.parametrize("case", ["plain", "busy", "floor", "wall"])
@pytest.mark.parametrize("method", ["fellenius", "bishop"])
def test_circle_methods_balance_moments_about_the_centre(method, case):
    slope, circle = CASES[case]
    result = factor(slope, circle, method, QUAKE)
    back, up, moment = unbalanced(result)
    about = moment - circle.x * up + circle.y * back
    assert about.sum() == pytest.approx(
        0, abs=1e-8 * circle.radius * column(result, "weight").sum()
    )
    alpha = np.radians(column(result, "alpha"))
    resolved = up if method == "bishop" else up * np.cos(alpha) - back * np.sin(alpha)
    assert resolved == pytest.approx(0, abs=1e-8)


def test_janbu_balances_forces_with_no_shear_between_slices():
    back, up, _ = unbalanced(factor(BUSY, BOWL, "janbu", QUAKE))
    assert up == pytest.approx(0, abs=1e-8)
    assert back.sum() == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize(
    ("soil", "b"),
    [(SlopeLayer(20, 25, 10), 0.5), (SlopeLayer(20, cu=40), 0.69), (SlopeLayer(20, 30), 0.31)],
)
def test_janbus_correction_follows_the_sag(soil, b):
    slope = replace(PLAIN, layers=(soil,))
    sag = (10 * (42 - 26) + 31 * 1.5) / (31**2 + 10**2)  # of the corner (42, -1.5), over the chord
    ratio = factor(slope, BOWL, "janbu-corrected").factor / factor(slope, BOWL, "janbu").factor
    assert ratio == pytest.approx(1 + b * (sag - 1.4 * sag**2))


@pytest.mark.parametrize(
    ("method", "name", "shape"),
    [
        ("spencer", "half-sine", np.ones_like),
        ("morgenstern-price", "constant", np.ones_like),
        ("morgenstern-price", "half-sine", lambda s: np.sin(np.pi * s)),
        ("morgenstern-price", "clipped-sine", lambda s: 0.5 + 0.5 * np.sin(np.pi * s)),
        (
            "morgenstern-price",
            "trapezoid",
            lambda s: np.interp(s, [0, 0.25, 0.75, 1], [0, 1, 1, 0]),
        ),
    ],
)
def test_side_forces_close_each_slice_and_lean_as_assumed(method, name, shape):
    result = factor(BUSY, BOWL, method, QUAKE, side_function=name)
    back, up, _ = unbalanced(result)
    e, x, right = (column(result, key) for key in ("side_normal", "side_shear", "right"))
    assert np.diff(e, prepend=0) == pytest.approx(back, abs=1e-8)
    assert np.diff(x, prepend=0) == pytest.approx(up, abs=1e-8)
    assert x == pytest.approx(result.scale * shape((right - 26) / (right[-1] - 26)) * e, abs=1e-5)


def test_bells_normal_stress_has_its_two_terms():
    result = factor(PLAIN, CIRCLE, "bell")
    left, right = column(result, "left"), column(result, "right")
    share = (right[-1] - (left + right) / 2) / (right[-1] - left[0])
    own = column(result, "weight") * np.cos(np.radians(column(result, "alpha")))
    terms = np.column_stack([own, column(result, "length") * np.sin(2 * np.pi * share)])
    normal = column(result, "normal")
    assert terms @ np.linalg.lstsq(terms, normal, rcond=None)[0] == pytest.approx(normal)


def test_sarmas_side_shear_in_clay_is_a_share_of_cu_times_the_height():
    result = factor(replace(PLAIN, layers=(SlopeLayer(20, cu=40),)), CIRCLE, "sarma", slices=400)
    x = column(result, "right")
    height = np.interp(x, *zip(*PLAIN.ground, strict=True)) - 20 + np.sqrt(23**2 - (x - 36) ** 2)
    assert column(result, "side_shear") / (40 * result.scale) == pytest.approx(height, abs=0.02)


def test_weight_and_inertia_are_those_of_the_whole_mass():
    area, _, y = polygon([*BOWL.points, (50, 10), (30, 0)])
    result = factor(PLAIN, BOWL, "spencer", Situation(0.2, 0.1), slices=5)
    horizontal = column(result, "horizontal")
    assert column(result, "vertical").sum() == pytest.approx(0.9 * 20 * area)
    assert horizontal.sum() == pytest.approx(0.2 * 20 * area)
    moment = horizontal @ column(result, "base") + column(result, "moment").sum()
    assert moment == pytest.approx(0.2 * 20 * area * y)
