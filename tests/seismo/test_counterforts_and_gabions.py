"""Counterforts and gabions, against closed forms."""

from math import atan2, cos, radians, sin, tan

import pytest

import seismo
from tests.made import BLOCK, checked

STATIC = {"code": "none", "site": None}
RIBS = {"spacing": 3, "thickness": 0.5}
CANTILEVER = BLOCK | {
    **STATIC,
    "wall": {
        "type": "cantilever",
        **{"stem_height": 6, "stem_top": 0.3, "stem_base": 0.3, "base_thickness": 0.6},
        **{"toe": 0.8, "heel": 3, "unit_weight": 25, "counterforts": RIBS},
    },
    "concrete": {"fck": "C25/30", "fyk": "B450C"},
}
STEPS = [{"height": 1, "width": 2}, {"height": 1, "width": 1.5, "setback": 0.5}]
GABIONS = BLOCK | STATIC | {"wall": {"type": "stepped", "steps": STEPS, "unit_weight": 16}}
KA, FYD = 1 / 3, 450e3 / 1.15  # for phi = 30


def find(result, name, part=None):
    return next(check for check in result.checks if (check.name, check.part) == (name, part))


@pytest.mark.parametrize(("freeboard", "buried_area"), [(0, 9), (2, 8)])
def test_counterforts_add_their_weight_less_the_fills(tmp_path, freeboard, buried_area):
    fill = {"freeboard": freeboard}
    with_ribs = checked(tmp_path, CANTILEVER, backfill=fill)
    without = checked(tmp_path, CANTILEVER, backfill=fill, wall={"counterforts": None})
    added = find(with_ribs, "bearing").demand - find(without, "bearing").demand
    assert added == pytest.approx((25 * 9 - 20 * buried_area) * 0.5 / 3)


def test_the_stem_spans_between_ribs_which_take_its_moment(tmp_path):
    result = checked(tmp_path, CANTILEVER, concrete={"bars": {"counterfort": {"back": 15}}})
    p, gap = KA * 20 * 6, 2.5
    assert find(result, "bending", "stem").demand == pytest.approx(p * gap**2 / 12, rel=1e-6)
    assert find(result, "shear", "stem").demand == pytest.approx(p * gap / 2, rel=1e-6)
    V, M, theta = 3 * p * 6 / 2, 3 * p * 6**2 / 6, atan2(6, 3)
    z = 3.15 * sin(theta) - 0.05
    bending = find(result, "bending", "counterfort")
    assert (bending.resistance, bending.demand) == pytest.approx((15e-4 * FYD * z, M))
    assert find(result, "shear", "counterfort").demand == pytest.approx(V - M * cos(theta) / z)
    assert "counterfort ties" in result.not_checked


def test_a_rib_with_no_bars_is_told_the_steel_that_just_passes(tmp_path):
    result = checked(tmp_path, CANTILEVER)
    (needed,) = (w.values["area"] for w in result.warnings if w.code == "counterfort_steel_needed")
    given = checked(tmp_path, CANTILEVER, concrete={"bars": {"counterfort": {"back": needed}}})
    assert find(given, "bending", "counterfort").factor == pytest.approx(1)


def test_a_wider_spacing_never_helps_a_member(tmp_path):
    close, wide = (
        checked(tmp_path, CANTILEVER, wall={"counterforts": RIBS | {"spacing": spacing}})
        for spacing in (3, 4)
    )
    for part in ("stem", "heel", "counterfort"):
        assert find(wide, "bending", part).demand > find(close, "bending", part).demand


def test_gabions_equal_a_stepped_wall_with_their_values(tmp_path):
    gabions = checked(tmp_path, GABIONS, wall={"gabions": True})
    by_hand = {"joint_friction": 30.7886, "joint_strength": 505.80}
    stepped = checked(tmp_path, GABIONS, wall=by_hand)
    assert [c.factor for c in gabions.checks] == pytest.approx(
        [c.factor for c in stepped.checks], rel=1e-5
    )
    assert gabions.defaults["wall.joint_strength"] == pytest.approx(505.80, abs=0.01)


def test_a_leaning_joint_slides_on_its_own_plane_with_its_cohesion(tmp_path):
    lean, phi = radians(6), radians(30)
    keys = {"lean": 6, "joint_friction": 30, "joint_cohesion": 10}
    check = find(checked(tmp_path, GABIONS, wall=keys), "joint_sliding")
    # Coulomb, for a smooth back that leans on the fill: the thrust is along the joint.
    K = cos(phi + lean) ** 2 / (cos(lean) * (cos(lean) + sin(phi)) ** 2)
    P = K * 20 * cos(lean) ** 2 / 2
    V, H = 16 * 1.5 - P * sin(lean), P * cos(lean)
    N = V * cos(lean) + H * sin(lean)
    assert check.demand == pytest.approx(H * cos(lean))
    assert check.resistance == pytest.approx(N * tan(phi) + 10 * 1.5 + V * sin(lean))


@pytest.mark.parametrize(
    ("base", "changes", "code"),
    [
        (GABIONS, {"wall": {"lean": 6, "base_tilt": 5}}, "lean_beside_base_tilt"),
        (GABIONS, {"wall": {"joint_cohesion": 5}}, "joint_cohesion_without_friction"),
        (GABIONS, {"wall": {"gabions": True, "unit_weight": 26}}, "gabion_weight_out_of_range"),
        (CANTILEVER, {"wall": {"heel": 0}}, "counterforts_need_heel"),
        (CANTILEVER, {"wall": {"counterforts": RIBS | {"thickness": 3}}}, "counterforts_touch"),
        (
            CANTILEVER,
            {"wall": {"anchors": [{"depth": 1, "force": 20}]}},
            "counterforts_with_anchors",
        ),
        (
            CANTILEVER,
            {"wall": {"counterforts": None}, "concrete": {"bars": {"counterfort": {"back": 9}}}},
            "counterfort_bars_without_counterforts",
        ),
    ],
)
def test_keys_that_contradict_each_other_are_refused(tmp_path, base, changes, code):
    with pytest.raises(seismo.InputError) as refusal:
        checked(tmp_path, base, **changes)
    assert refusal.value.args[0].code == code


def test_a_top_load_between_the_ribs_is_listed_as_not_checked(tmp_path):
    item = "top loads on the stem between counterforts"
    assert item not in checked(tmp_path, CANTILEVER).not_checked
    assert item in checked(tmp_path, CANTILEVER, wall={"loads": [{"horizontal": 5}]}).not_checked
