import json
import tomllib
from itertools import product
from math import radians, sqrt, tan

import numpy as np
import pytest

import seismo
from seismo.structures import design_basis_of, wall_structure
from tests.made import BLOCK, HAZARD, case_file, checked, shaking

GRAVITY = BLOCK | {"wall": {"type": "gravity", "height": 3, "unit_weight": 25}}
CANTILEVER = BLOCK | {
    "wall": {
        **{"type": "cantilever", "stem_height": 4, "stem_top": 0.3, "stem_base": 0.5},
        **{"base_thickness": 0.5, "unit_weight": 25},
    }
}


def sized(folder, base=GRAVITY, motions=None, **changes):
    return seismo.size(seismo.load(case_file(folder, base, **changes)), motions=motions)


def random_case(seed):
    rng = np.random.default_rng(seed)
    code = ("ntc2018", "ntc2008", "ec8", "dm1988", "opcm3274")[seed % 5]
    return (GRAVITY, CANTILEVER)[seed % 2], {
        "code": code,
        "site": {"ag": rng.uniform(0.05, 0.15 if code == "ec8" else 0.3), "zone": 3, "category": 2},
        "backfill": {
            "phi": rng.uniform(30, 38),
            "delta": rng.uniform(2, 20),
            "slope": rng.uniform(0, 12),
            "surcharge": rng.choice([0, 10.0]),
        },
        "foundation": {
            "phi": rng.uniform(32, 38),
            "base_friction": rng.uniform(24, 32),
            "cu": 250 if seed % 3 == 0 else None,
        },
        "water": {"behind": 0.6, "front": 0.3} if seed % 7 == 0 else None,
        "sizing": {"step": 0.1, "max_base": 7},
    }


@pytest.mark.parametrize("seed", range(15))
def test_a_sized_wall_passes_and_no_smaller_one_does(tmp_path, seed):
    base, changes = random_case(seed)
    result = sized(tmp_path, base, **changes)
    free = ("top", "base") if base is GRAVITY else ("toe", "heel")
    sizes = {key: result.wall[key] for key in free}
    assert checked(tmp_path, base, **changes, wall=sizes).passed
    for key, value in sizes.items():
        if value - 0.1 > (0.29 if key != "toe" and key != "heel" else -0.01) and (key, value) != (
            "base",
            sizes.get("top"),
        ):
            assert not checked(
                tmp_path, base, **changes, wall=sizes | {key: round(value - 0.1, 1)}
            ).passed

    case, basis = result.case, design_basis_of(result.check.case, None)
    for first, second in product(np.arange(71) / 10, repeat=2):
        if base is GRAVITY:
            area, allowed = 1.5 * (first + second), 0.3 <= first <= second
        else:
            area, allowed = 1.6 + 0.5 * (0.5 + first + second), first + second <= 6.5
        if allowed and area < result.area - 1e-6:
            table = case.wall.model_copy(update=dict(zip(free, (first, second), strict=True)))
            wall = wall_structure(case.model_copy(update={"wall": table}))
            verifications = wall.verifications(basis, basis.situations[::-1])
            assert any(verification.ratio() < 1 for verification in verifications), (first, second)


@pytest.mark.parametrize(
    ("mechanism", "width"),
    [("sliding", 30 * 1.5 / 75 / tan(radians(24))), ("overturning", sqrt(2 * 30 * 2 / 75))],
)
def test_a_rectangular_block_takes_its_closed_form(tmp_path, mechanism, width):
    factor = {"sliding": 1.5, "overturning": 2}[mechanism]
    changes = {
        "code": "none",
        "site": None,
        "factors": {mechanism: factor},
        "foundation": {"phi": 45},
    }
    result = sized(tmp_path, sizing={"front_slope": 0, "step": "1 mm"}, **changes)
    assert result.wall["top"] == result.wall["base"] == pytest.approx(np.ceil(1000 * width) / 1000)
    assert result.chosen.governing.name == mechanism


def test_the_limits_hold(tmp_path):
    grippy = GRAVITY | {"foundation": BLOCK["foundation"] | {"base_friction": 36}}
    free = sized(tmp_path, grippy).wall
    assert free["top"] == 0.3
    assert sized(tmp_path, grippy, sizing={"min_top": "52 cm"}).wall["top"] == 0.55
    steep = sized(tmp_path, grippy, sizing={"max_front_slope": 0.2}).wall
    assert steep["base"] - steep["top"] <= 0.6 + 1e-9
    narrow = sized(tmp_path, grippy, sizing={"max_base": steep["base"]}).wall
    assert narrow["base"] <= steep["base"] < free["base"]
    tied = sized(tmp_path, sizing={"front_slope": 0.11}).wall
    assert tied["base"] - tied["top"] == pytest.approx(0.33)
    given = sized(tmp_path, CANTILEVER, wall={"toe": 0.8, "heel": 9}, sizing={"vary": "heel"}).wall
    assert (given["toe"], given["heel"] < 9) == (0.8, True)
    assert sized(tmp_path, CANTILEVER, sizing={"limits": {"toe": [1.2, 2]}}).wall["toe"] >= 1.2


def test_thicknesses_that_are_left_out_take_their_least_and_warn(tmp_path):
    result = sized(
        tmp_path, CANTILEVER, wall=dict.fromkeys(("stem_top", "stem_base", "base_thickness"))
    )
    assert [result.wall[key] for key in ("stem_top", "stem_base", "base_thickness")] == [
        0.3,
        0.4,
        0.4,
    ]
    assert result.warnings[0].code == "thickness_sized_without_strength"
    assert result.defaults["sizing.limits.stem_base"] == [0.4, 1.2]


@pytest.mark.parametrize("code", ["ntc2018", "opcm3274"])
def test_by_displacement_the_wall_is_smaller_and_slides_what_is_allowed(tmp_path, code):
    changes = {
        **{
            "code": code,
            "motions": shaking(),
            "displacement": {"allowable": "10 cm", "accept_unfit": True},
        },
        **{"foundation": {"phi": 44}, "sizing": {"method": "displacement", "step": 0.01}},
        "site": {"ag": 0.4, "zone": 1},
    }
    result = sized(tmp_path, **changes)
    by_checks, by_displacement = result.sized
    assert result.saving == pytest.approx(1 - by_displacement.area / by_checks.area)
    assert (result.saving > 0.05, by_displacement.governing.name, by_checks.governing.name) == (
        True,
        "displacement",
        "sliding",
    )
    sizes = {key: result.wall[key] for key in ("top", "base")}
    assert checked(tmp_path, GRAVITY, wall=sizes, **changes).passed
    smaller = checked(tmp_path, GRAVITY, wall=sizes | {"base": sizes["base"] - 0.01}, **changes)
    assert smaller.displacement.design > 0.1 >= by_displacement.displacement


def test_a_tight_displacement_governs_the_checks_too_and_at_sld(tmp_path):
    tight = sized(tmp_path, motions=shaking(), displacement={"allowable": "1 mm"})
    assert (tight.saving, tight.chosen.governing.name, tight.passed) == (0, "displacement", True)
    weak = {"site": HAZARD, "seismic": {"r": 6}, "foundation": {"phi": 44}}
    table = {"allowable": "1 m", "allowable_SLD": "0.01 mm"}
    service = sized(tmp_path, motions=shaking(), displacement=table, **weak)
    assert (service.chosen.governing.label, service.passed) == ("SLD displacement", True)


def test_unfit_records_size_a_wall_that_check_does_not_pass(tmp_path):
    changes = {"displacement": {"allowable": "20 cm"}, "sizing": {"method": "displacement"}}
    result = sized(tmp_path, motions=shaking(3), foundation={"phi": 44}, **changes)
    assert (result.passed, result.wall is None) == (False, False)
    assert result.warnings[0].code == "sized_wall_fails_check"


def test_a_calibrated_r_sizes_the_wall(tmp_path):
    changes = {"seismic": {"r": "calibrated", "kv": 0}}
    changes["displacement"] = {"allowable": 0.05, "accept_unfit": True}
    result = sized(
        tmp_path, motions=shaking(), sizing={"step": 0.001}, foundation={"phi": 44}, **changes
    )
    assert result.chosen.displacement == pytest.approx(0.05, rel=0.01)


def test_no_wall_says_what_blocks_and_by_how_much(run, tmp_path):
    changes = {"code": "none", "site": None, "factors": {"sliding": 3}, "sizing": {"max_base": 2}}
    case = case_file(tmp_path, GRAVITY, **changes)
    status, out, _ = run("size", case)
    assert (status, "[wall]" in out) == (1, False)
    assert "static sliding blocks, with a margin of -26 %" in out  # 150 tan 24 / 30 = 2.23
    data = json.loads(run("size", case, "--json")[1])
    assert (data["wall"], data["area"], data["sized"][0]["nearest"]["top"]) == (None, None, 2)


def test_the_output_can_be_pasted_back(run, tmp_path):
    keys = {"key_depth": 0.4, "key_width": "40 cm", "loads": [{"vertical": 5, "inertia": False}]}
    case = case_file(tmp_path, CANTILEVER, wall=keys)
    status, out, _ = run("size", case, "--details", "--plot", tmp_path / "s.png")
    wall = tomllib.loads(out[out.index("[wall]") :])["wall"]
    assert wall == json.loads(run("size", case, "--json")[1])["wall"]
    assert (status, wall["loads"]) == (0, keys["loads"])
    assert checked(tmp_path, BLOCK | {"wall": wall}).passed


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"wall": None}, r"\[wall\] is missing"),
        ({"foundation": None}, r"\[foundation\] is missing"),
        (
            {"wall": {"type": "polygon", "height": None, "points": [[0, 0], [2, 0], [2, 3]]}},
            "only a gravity",
        ),
        ({"sizing": {"vary": ["heel"]}}, "a gravity wall does not have"),
        ({"sizing": {"vary": ["height"]}}, "must list sizes"),
        ({"sizing": {"method": "displacement"}}, "needs displacement.allowable"),
        ({"sizing": {"m": 0.3}}, 'is not for method = "checks"'),
        ({"sizing": {"limits": {"base": [1.01, 1.02]}}}, "no multiple of the step"),
        ({"sizing": {"limits": {"base": [2, 1]}}}, "must rise"),
        ({"sizing": {"limits": {"top": [1, 2]}}, "wall": {"top": 1}}, "top is fixed"),
        ({"sizing": {"front_slope": 0.1}, "wall": {"top": 1}}, "ties top to base"),
        ({"sizing": {"min_top": 1}, "wall": {"top": 0.5}}, "no wall keeps to min_top"),
    ],
)
def test_bad_input(tmp_path, changes, message):
    with pytest.raises(seismo.InputError, match=message):
        sized(tmp_path, **changes)
