"""One block wall under each code, in every combination, worked out apart from the product."""

from itertools import product
from math import atan, cos, exp, pi, radians, sin, sqrt, tan

import pytest

from seismo.codes.action import DesignSituation
from seismo.codes.base import Combination
from tests.made import BLOCK, HAZARD, by_name, checked
from walls.forces import Factors

AMAX = 0.2875  # the block's site: ground B with F0 ag = 0.625, so SS = 1.15
LOADED = BLOCK | {
    "wall": BLOCK["wall"] | {"loads": [{"vertical": 20, "horizontal": 2, "category": "G2"}]},
    "backfill": BLOCK["backfill"] | {"surcharge": 10, "surcharge_psi2": 0.3},
}
ONE = {"G1": (1,), "G2": (1,), "Q": (0, 1)}
SOIL, ALL = ("sliding", "bearing"), ("sliding", "overturning", "bearing")


def worked(loads, M=1.0, kh=0.0, kv=0.0, height=1.0, annex_d=False, ground=None):
    """The least factors. The block is 150 kN/m at (1, 1.5), with 20 down and 2 out at (1, 3).

    The soil pushes 90 K at 1 m and the surcharge 30 K at 1.5 m. The increment acts at `height`.
    """
    phi, t, mu = atan(tan(radians(30)) / M), tan(radians(36)) / M, tan(radians(24)) / M
    Nq, Ka = exp(pi * t) * tan(pi / 4 + atan(t) / 2) ** 2, tan(pi / 4 - phi / 2) ** 2
    ground, q, found = ground or loads, 9 if kh else 30, []
    for wall, top, soil, over, up in product(
        loads["G1"], loads["G2"], ground["G1"], ground["Q"], (kv, -kv)
    ):
        a = atan(kh / (1 - up))
        K = (1 - up) * (cos(phi - a) / cos(a) / (1 + sqrt(sin(phi) * sin(phi - a) / cos(a)))) ** 2
        W = 150 * wall + 20 * top
        V, H = W * (1 - up), W * kh + 2 * top + (90 * soil + q * over) * K
        tipping = kh * (225 * wall + 60 * top) + 6 * top + W * up
        tipping += 90 * soil * (Ka + (K - Ka) * height)
        tipping += q * over * (1.5 * Ka + (K - Ka) * max(height, 1.5))
        width, w = max(2 * (W - tipping) / V, 0), H / V
        if annex_d:
            limit = 20 * Nq * (1 - w) ** 2 + 10 * width * 2 * (Nq - 1) * t * (1 - w) ** 3
        else:
            limit = (
                20 * Nq * (1 - w / 2) ** 5 + 10 * width * 1.5 * (Nq - 1) * t * (1 - 0.7 * w) ** 5
            )
        found.append((V * mu / H, W / tipping, limit * (1 - kh / t) ** 0.35 * width / V))
    return dict(zip(ALL, map(min, zip(*found, strict=True)), strict=True))


def assert_worked(result, *combinations):
    """Each combination is its name, its worked factors, and its checks with their required ones."""
    expected = {
        (name, check): pytest.approx((factors[check], required))
        for name, factors, checks in combinations
        for check, required in checks.items()
    }
    assert len(result.checks) == len(expected)
    assert {(c.combination, c.name): (c.factor, c.required) for c in result.checks} == expected


GLOBAL = {"sliding": 1.3, "overturning": 1.5, "bearing": 2}
UNIT, TIPS, R3 = dict.fromkeys(SOIL, 1), {"overturning": 1}, {"sliding": 1.1, "bearing": 1.4}


def test_dm1988(tmp_path):
    assert_worked(
        checked(tmp_path, LOADED, code="dm1988", site={"category": 1}),
        ("characteristic", worked(ONE), GLOBAL),
        ("seismic", worked(ONE, kh=0.1, height=2), GLOBAL),
    )


def test_opcm3274(tmp_path):
    kh = 1.25 * 0.15 / 2
    assert_worked(
        checked(tmp_path, LOADED, code="opcm3274", site={"zone": 3}),
        ("characteristic", worked(ONE), GLOBAL),
        ("seismic", worked(ONE, kh=kh, kv=kh / 2, height=1.5), GLOBAL),
    )


@pytest.mark.parametrize("approach", [None, 1, 2])
def test_ntc2008(tmp_path, approach):
    A1 = {"G1": (1, 1.3), "G2": (0, 1.5), "Q": (0, 1.5)}
    A2 = {"G1": (1,), "G2": (0, 1.3), "Q": (0, 1.3)}
    EQU = {"G1": (0.9, 1.1), "G2": (0, 1.5), "Q": (0, 1.5)}
    quake = {"kh": 0.31 * AMAX, "kv": 0.155 * AMAX}
    own = [("A1+M1+R3", worked(A1), R3), ("SLV M1+R3", worked(ONE, **quake), R3)]
    if approach == 1:
        own = [
            ("A1+M1+R1", worked(A1), UNIT),
            ("A2+M2+R2", worked(A2, 1.25), UNIT),
            ("SLV M1+R1", worked(ONE, **quake), UNIT),
            ("SLV M2+R2", worked(ONE, 1.25, **quake), UNIT),
        ]
    assert_worked(
        checked(tmp_path, LOADED, code="ntc2008", approach=approach),
        *own,
        ("EQU+M2", worked(EQU, 1.25), TIPS),
        ("SLV EQU+M2", worked(ONE, 1.25, **quake), TIPS),
    )


def test_ntc2018(tmp_path):
    A1 = {"G1": (1, 1.3), "G2": (0.8, 1.5), "Q": (0, 1.5)}
    seismic = [
        (state, worked(ONE, kh=rise * kh, kv=rise * kh / 2), checks)
        for state, kh in (("SLV", 0.38 * AMAX), ("SLD", 0.47 * 1.2 * 0.1))
        for rise, checks in ((1, {"sliding": 1, "bearing": 1.2}), (1.5, TIPS))
    ]
    result = checked(tmp_path, LOADED, site=HAZARD)
    assert_worked(result, ("A1+M1+R3", worked(A1), R3 | {"overturning": 1.15}), *seismic)
    assert "SLD" not in result.not_checked


@pytest.mark.parametrize("approach", [None, "DA1", 2, "da3"])
def test_ec8(tmp_path, approach):
    A1 = {"G1": (1, 1.35), "G2": (1, 1.35), "Q": (0, 1.5)}
    A2 = {"G1": (1,), "G2": (1,), "Q": (0, 1.3)}
    EQU = {"G1": (0.9, 1.1), "G2": (0.9, 1.1), "Q": (0, 1.5)}
    own = {
        2: [("A1+M1+R2", worked(A1, annex_d=True), R3)],
        "da3": [("A1/A2+M2+R3", worked(A1, 1.25, annex_d=True, ground=A2), UNIT)],
    }
    first = [
        ("A1+M1+R1", worked(A1, annex_d=True), UNIT),
        ("A2+M2+R1", worked(A2, 1.25, annex_d=True), UNIT),
    ]
    assert_worked(
        checked(tmp_path, LOADED, code="ec8", approach=approach),
        *own.get(approach, first),
        ("EQU", worked(EQU, 1.25), TIPS),
        ("seismic M2", worked(ONE, 1.25, 0.15, 0.075, 1.5, annex_d=True), UNIT | TIPS),
    )


def test_factors_override_the_codes_and_leave_the_earthquakes_loads_alone(tmp_path):
    factors = {"G1": 1.2, "tan_phi": 1.1, "static": {"sliding": 1.5}, "seismic": {"bearing": 1.8}}
    result = checked(tmp_path, LOADED, code="dm1988", site={"category": 1}, factors=factors)
    assert_worked(
        result,
        ("characteristic", worked(ONE | {"G1": (1, 1.2)}, 1.1), GLOBAL | {"sliding": 1.5}),
        ("seismic", worked(ONE, 1.1, kh=0.1, height=2), GLOBAL | {"bearing": 1.8}),
    )
    assert any("[factors] replaces" in warning for warning in result.warnings)


def test_m2_divides_each_strength(tmp_path):
    soil = {"cohesion": 10, "adhesion": 5, "cu": 400}
    fill = {"delta": 20, "cohesion": 2.5}
    by_factor = checked(
        tmp_path,
        foundation=soil,
        backfill=fill,
        factors={"tan_phi": 1.25, "cohesion": 1.25, "cu": 8 / 3},
    )

    def weak(angle):
        return atan(tan(radians(angle)) / 1.25) * 180 / pi

    soil = {"cohesion": 8, "adhesion": 4, "cu": 150, "phi": weak(36), "base_friction": weak(24)}
    direct = checked(
        tmp_path, foundation=soil, backfill={"phi": weak(30), "delta": weak(20), "cohesion": 2}
    )
    assert [c.factor for c in by_factor.checks] == pytest.approx([c.factor for c in direct.checks])


@pytest.mark.parametrize(
    ("seismic", "kh", "overturning", "kv"),
    [
        ({}, 0.38 * AMAX, 0.57 * AMAX, None),
        ({"limit_state": "SLD"}, 0.47 * AMAX, 0.705 * AMAX, None),
        ({"r": 2}, 0.5 * AMAX, 0.75 * AMAX, None),
        ({"beta": 0.8}, 0.8 * AMAX, AMAX, None),
        ({"kh": 0.1}, 0.1, 0.1, None),
        ({"kv": 0.02}, 0.38 * AMAX, 0.57 * AMAX, 0.02),
    ],
)
def test_the_coefficients_that_reach_each_check(tmp_path, seismic, kh, overturning, kv):
    result = checked(tmp_path, seismic=seismic)
    assert (result.action.kh, result.action.r) == pytest.approx((kh, AMAX / kh))
    for name, expected in (("sliding", kh), ("overturning", overturning), ("bearing", kh)):
        check = by_name(result)[f"seismic {name}"]
        assert (check.kh, abs(check.kv)) == pytest.approx((expected, kv or expected / 2))
    overridden = bool({"r", "beta", "kh"} & set(seismic))
    assert any("the code's" in text for text in result.warnings) == overridden


TEE = {
    "type": "polygon",
    "points": [[0, 0], [2, 0], [2, 3], [0, 3]],
    "height": None,
    "top": None,
    "base": None,
}
WET = {"behind": 1, "front": 1}


@pytest.mark.parametrize(
    ("changes", "kh", "kv", "height"),
    [
        ({"wall": {"restrained": True}}, AMAX, 0.5, 0.5),
        ({"code": "ntc2008", "wall": {"restrained": True}}, AMAX, 0.5, 0.5),
        ({"code": "ntc2008", "site": {"ag": 0.1}}, 0.18 * 0.12, 0.5, None),
        ({"code": "ntc2008", "site": {"ag": 0.1, "ground": "A"}}, 0.02, 0.5, None),
        ({"code": "ntc2008", "site": {"ag": 0.15}}, 0.24 * 0.18, 0.5, None),
        ({"code": "ntc2008", "site": {"ag": 0.2, "ground": "A"}}, 0.058, 0.5, None),
        ({"code": "dm1988", "site": {"category": "III"}}, 0.04, 0, 2 / 3),
        ({"code": "opcm3274", "site": {"zone": 1, "ground": "D"}}, 0.35 * 1.35 / 2, 0.5, 0.5),
        ({"code": "opcm3274", "site": {"zone": 4, "topography": "T4"}}, 0.05 * 1.75 / 2, 0.5, 0.5),
        ({"code": "opcm3274", "site": {"zone": 3}, "water": WET}, 0.1875, 0.5, 0.5),
        ({"code": "opcm3274", "site": {"zone": 3}, "wall": {"restrained": True}}, 0.1875, 0.5, 0.5),
        ({"code": "ec8", "displacement": {"allowable": "91 mm"}}, 0.15, 0.5, 0.5),
        ({"code": "ec8", "displacement": {"allowable": "89 mm"}}, 0.2, 0.5, 0.5),
        ({"code": "ec8", "displacement": {"allowable": "59 mm"}}, 0.3, 0.5, 0.5),
        ({"code": "ec8", "wall": TEE}, 0.3, 0.5, 0.5),
        ({"code": "ec8", "wall": TEE | {"flexural": False}}, 0.15, 0.5, 0.5),
        ({"code": "ec8", "site": {"spectrum_type": 2, "use_class": 3}}, 0.405 / 2, 0.33, 0.5),
        ({"code": "ec8", "site": HAZARD, "seismic": {"increment_height": 0.4}}, 0.15, 0.5, 0.4),
    ],
)
def test_each_codes_action(tmp_path, changes, kh, kv, height):
    action = checked(tmp_path, **changes).action
    assert (action.kh, action.kv, action.increment_height) == pytest.approx((kh, kv * kh, height))


@pytest.mark.parametrize(("code", "front", "share"), [("ec8", 0.3, 1), ("ntc2018", 0.1, 0.7)])
def test_the_water_in_an_earthquake_by_code(tmp_path, code, front, share):
    water = {"behind": 2, "front": 2, "unit_weight": 10, "fill": "pervious"}
    check = by_name(checked(tmp_path, code=code, water=water, seismic={"kh": 0.1}))[
        "seismic sliding"
    ]
    found = {force.name: force.horizontal for force in check.forces}
    assert found["Westergaard in front"] == pytest.approx(7 / 12 * front * 10)
    assert found["hydrodynamic behind"] == pytest.approx(share * 7 / 12 * 0.1 * 40)


def test_opcm_takes_no_friction_on_the_passive_side_in_an_earthquake(tmp_path):
    changes = {"foundation": {"passive_delta": 15}, "assumptions": {"passive_share": 0.5}}
    found = by_name(checked(tmp_path, code="opcm3274", site={"zone": 3}, **changes))
    lifts = [found[f"{name} sliding"].forces[-1].vertical < 0 for name in ("static", "seismic")]
    assert lifts == [True, False]


@pytest.mark.parametrize("changes", [{"wall": {"height": 2.9}}, {"site": {"category": 4}}])
def test_dm_has_no_earthquake_for_a_low_wall_or_an_unclassified_site(tmp_path, changes):
    result = checked(tmp_path, code="dm1988", **{"site": {"category": 1}} | changes)
    assert {check.situation for check in result.checks} == {"static"}
    assert "seismic stability" in result.not_checked


def test_with_no_code_every_factor_is_one(tmp_path):
    result = checked(tmp_path, code="none", site=None)
    assert [check.factor for check in result.checks[:2]] == pytest.approx([5 * tan(radians(24)), 5])
    assert {(check.situation, check.required) for check in result.checks} == {("static", 1)}
    assert "seismic stability" in result.not_checked


def test_with_no_code_the_action_is_as_given(tmp_path):
    site = {"ground": None, "topography": None, "SS": 1.2}
    action = checked(tmp_path, code="none", site=site).action
    assert (action.kh, action.kv, action.r) == pytest.approx((0.3, 0, 1))


@pytest.mark.parametrize("name", ["{} M1+R3", "{limit_state} M1+R3"])
def test_the_name_of_a_situation_is_a_message_with_its_limit_state(name):
    situation = DesignSituation(Combination(name, ("sliding",), Factors(), ""), "SLV")
    assert situation.name == "SLV M1+R3"
    assert situation.name.template == "{limit_state} M1+R3"
