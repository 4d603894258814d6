"""Joints, SLD, the checks at kc, and the largest ag."""

import pytest

from tests.made import HAZARD, by_name, checked, shaking

STEPPED = {
    **{"type": "stepped", "height": None, "top": None, "base": None},
    "steps": [{"height": 1.5, "width": 3}, {"height": 2, "width": 0.8, "setback": 0.5}],
}


def seismic_margin(result):
    return min(check.margin for check in result.checks if check.limit_state == "SLV")


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"site": {"ground": "D"}},
        {"seismic": {"r": 2, "kv": 0.02}},
        {"wall": {"restrained": True}},
        {
            "assumptions": {"checks_at_critical": True},
            "foundation": {"phi": 31, "base_friction": 31},
        },
        {"code": "ntc2008", "assumptions": {"bearing": "en1998"}, "foundation": {"gamma_Rd": 1}},
        {"wall": STEPPED | {"joint_friction": 40}},
        {"code": "ntc2008", "approach": 1},
        {
            "code": "ec8",
            "water": {"behind": 1.2, "front": 1.2},
            "foundation": {"base_friction": 34},
        },
    ],
)
def test_at_the_largest_ag_the_tightest_seismic_check_just_passes(tmp_path, changes):
    capacity = checked(tmp_path, **changes).capacity
    again = checked(tmp_path, **changes | {"site": changes.get("site", {}) | {"ag": capacity.ag}})
    assert seismic_margin(again) == pytest.approx(0, abs=1e-6)
    assert (capacity.ratio, capacity.limited) == (pytest.approx(capacity.ag / 0.25), False)
    assert capacity.check == min((c for c in again.checks if c.kh), key=lambda c: c.margin).name


def test_the_largest_ag_is_the_first_one_where_amax_dips(tmp_path):
    # On ground D with F0 = 2.5, amax = (2.4 - 3.75 ag) ag peaks at 0.384 and falls to 0.36.
    probe = checked(tmp_path, site={"ground": "D"}).capacity
    beta = probe.kh / 0.38
    capacity = checked(tmp_path, site={"ground": "D"}, seismic={"beta": beta}).capacity
    assert capacity.ag == pytest.approx((2.4 - (2.4**2 - 15 * 0.38) ** 0.5) / 7.5)


def test_the_largest_ag_under_a_zone_and_the_largest_kh_under_a_category(tmp_path):
    capacity = checked(tmp_path, code="opcm3274", site={"zone": 2}).capacity
    assert (capacity.kh, capacity.ratio) == pytest.approx(
        (1.25 * capacity.ag / 2, capacity.ag / 0.25)
    )
    capacity = checked(tmp_path, code="dm1988", site={"category": 2}).capacity
    again = checked(tmp_path, code="dm1988", seismic={"kh": capacity.kh})
    assert (capacity.ag, capacity.ratio) == (None, pytest.approx(capacity.kh / 0.07))
    assert seismic_margin(again) == pytest.approx(0, abs=1e-6)


def test_the_largest_ag_stops_where_the_codes_table_does(tmp_path):
    capacity = checked(tmp_path, code="ntc2008", wall={"top": 5, "base": 5}).capacity
    assert (capacity.ag, capacity.limited) == (pytest.approx(0.4), True)


def test_a_wall_that_fails_unshaken_takes_no_earthquake(tmp_path):
    capacity = checked(tmp_path, foundation={"base_friction": 10}).capacity
    assert (capacity.ag, capacity.ratio, capacity.check) == (0, 0, "sliding")


def test_a_weak_joint_fails_the_wall_and_what_is_not_given_is_not_checked(tmp_path):
    bare = checked(tmp_path, wall=STEPPED)
    assert {"joint sliding", "joint crushing"} <= set(bare.not_checked)
    assert {check.name for check in bare.checks if check.joint} == {"joint_overturning"}
    weak = checked(tmp_path, wall=STEPPED | {"joint_friction": 22, "joint_strength": "5 MPa"})
    assert (weak.passed, weak.governing.name, weak.governing.joint) == (False, "joint_sliding", 1.5)
    assert any("the joint at 1.5 m yields at" in text for text in weak.warnings)


def test_the_displacement_at_sld_is_that_of_a_case_at_sld(tmp_path):
    slippery = {"motions": shaking(), "site": HAZARD, "foundation": {"base_friction": 16}}
    both = checked(tmp_path, **slippery, displacement={"allowable": 0.5, "allowable_SLD": "1 mm"})
    alone = checked(tmp_path, **slippery, seismic={"limit_state": "SLD"})
    assert both.displacement_SLD.design == pytest.approx(alone.displacement.design)
    at_sld = [c for c in both.checks if (c.name, c.limit_state) == ("displacement", "SLD")]
    assert [(c.resistance, c.demand > 0) for c in at_sld] == [(0.001, True)]


def test_an_override_leaves_sld_with_the_codes_kh(tmp_path):
    result = checked(tmp_path, site=HAZARD, seismic={"kh": 0.01})
    assert result.action_SLD.kh == pytest.approx(0.47 * 0.12)


@pytest.mark.parametrize("ag", [0.1, 0.25])
def test_the_other_checks_may_run_at_the_lesser_of_amax_and_kc(tmp_path, ag):
    result = checked(tmp_path, site={"ag": ag}, assumptions={"checks_at_critical": True})
    amax, kc, checks = result.action.amax, result.critical.sliding, by_name(result)
    assert (amax < kc) == (ag == 0.1)
    used = [checks[f"seismic {name}"].kh for name in ("sliding", "overturning", "bearing")]
    assert used == pytest.approx([0.38 * amax, min(amax, kc), min(amax, kc)])


@pytest.mark.parametrize(("replaces", "passed"), [(None, False), (True, True)])
def test_outside_ntc_the_displacement_replaces_sliding_only_if_asked(tmp_path, replaces, passed):
    table = {"allowable": 0.3, "replaces_sliding": replaces, "accept_unfit": True}
    changes = {"code": "ec8", "foundation": {"phi": 42}, "displacement": table}
    assert checked(tmp_path, motions=shaking(), **changes).passed == passed


def test_a_restrained_wall_has_no_displacement(tmp_path):
    result = checked(tmp_path, wall={"restrained": True}, motions=shaking())
    assert (result.displacement.design, result.checks[0].thrust_method[:7]) == (None, "at rest")
