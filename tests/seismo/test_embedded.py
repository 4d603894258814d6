"""Embedded walls and anchors, from the case file."""

import json
from math import cos, log, radians, sqrt, tan

import numpy as np
import pytest

import seismo
from tests.made import BLOCK, HAZARD, by_name, case_file, checked, shaking
from walls import active_pressure

SHEET = {
    "code": "ntc2018",
    "site": BLOCK["site"] | {"zone": 2, "category": 2},
    "wall": {
        "type": "embedded",
        "height": 4,
        "embedment": 6,
        "thickness": 0.005,
        "unit_weight": 3,
        "overdig": False,
    },
    "backfill": {"unit_weight": 18, "phi": 30},
    "assumptions": {"global_stability": False},
}
STILL = {"code": "none", "site": None}
AMAX = 1.15 * 0.25
ANCHOR = {"depth": 1, "inclination": 20, "spacing": 2, "free_length": 9, "resistance": 300}


def ratio(m=1.0):
    """Kp / Ka, and the moment of the passive pressure about O over that of the active."""
    sine = tan(radians(30)) / sqrt(m**2 + tan(radians(30)) ** 2)
    return ((1 + sine) / (1 - sine)) ** 2 * (5 / 9) ** 3


@pytest.mark.parametrize("F", [1, 1.5])
def test_given_f_it_finds_the_embedment(tmp_path, F):
    changes = {"factors": {"passive": F}, "wall": {"embedment": None}, "sizing": {"step": "1 mm"}}
    sized = seismo.size(seismo.load(case_file(tmp_path, SHEET, **STILL, **changes)))
    d0 = 4 / ((9 / F) ** (1 / 3) - 1)
    assert sized.wall["embedment"] == pytest.approx(1.2 * d0 + 0.0005, abs=0.0005)
    assert sized.chosen.governing.name == "rotation"


@pytest.mark.parametrize(
    ("code", "approach", "expected"),
    [
        ("ntc2018", None, [(ratio() / 1.3, 1), (ratio(1.25), 1)]),
        ("ntc2008", None, [(ratio() / 1.3, 1), (ratio(1.25), 1)]),
        ("ec8", 1, [(ratio() / 1.35, 1), (ratio(1.25), 1)]),
        ("ec8", 2, [(ratio() / 1.35, 1.4)]),
        ("dm1988", None, [(ratio(), 1.5)]),
    ],
)
def test_each_codes_static_combinations(tmp_path, code, approach, expected):
    checks = checked(tmp_path, SHEET, code=code, approach=approach).checks
    factors = [(check.factor, check.required) for check in checks if check.situation == "static"]
    assert factors == [pytest.approx(pair) for pair in expected]


def test_ntcs_alpha_and_beta(tmp_path):
    result = checked(tmp_path, SHEET, wall={"alpha": 0.8, "us": "3 cm"})
    beta = log(1.8 / 0.03) / 7.4
    kh, front = 0.8 * beta * AMAX, beta * AMAX
    assert (result.action.kh, result.action.kv) == pytest.approx((kh, 0))
    assert result.action.passive_kh == pytest.approx(front)
    active = active_pressure(30, kh=kh).K * 18 * 9**3 / 6 + kh * 0.015 * 9**2 / 2
    assert by_name(result)["seismic rotation"].demand == pytest.approx(active)
    assert by_name(result)["seismic rotation"].terms["passive_kh"] == pytest.approx(front)


def test_us_and_alpha_beta_have_limits(tmp_path):
    result = checked(tmp_path, SHEET, wall={"us": "20 cm"})
    assert result.action.beta == pytest.approx(log(1.8 / 0.05) / 7.4)
    assert any("taken as 5.00 cm" in text for text in result.warnings)
    assert checked(tmp_path, SHEET, wall={"us": "5 cm", "alpha": 0.3}).action.beta == 0.2
    assert checked(tmp_path, SHEET, site=HAZARD, wall={"us": "5 cm"}).action_SLD.beta == 1


def test_kc_and_a_displacement_that_replaces_nothing(tmp_path):
    result = checked(tmp_path, SHEET, shaking(), displacement={"allowable": "50 cm"})
    kc = result.critical.rotation
    assert by_name(result)["seismic displacement"].passed
    assert (result.displacement.kc, result.passed) == (kc, False)
    assert any("only an index" in text for text in result.warnings)
    at_kc = checked(tmp_path, SHEET, seismic={"kh": kc})
    assert by_name(at_kc)["seismic rotation"].factor == pytest.approx(1)


def test_an_anchored_wall_by_hand(tmp_path):
    result = checked(tmp_path, SHEET, **STILL, wall={"embedment": 2, "anchors": [ANCHOR]})
    active, passive = 18 * 6**2 / 6, 3 * 18 * 2**2 / 2
    F = passive * (3 + 4 / 3) / (active * 3)
    checks = by_name(result)
    assert checks["static rotation"].factor == pytest.approx(F)
    pull = (active - passive / F) * 2 / cos(radians(20))
    assert checks["static anchor_force"].demand == pytest.approx(pull)
    # From the head, 5 m above the foot, down 20 degrees to a plane that rises at 60.
    rise = 5 + SHEET["wall"]["thickness"] * tan(radians(60))
    Ls = rise / (cos(radians(20)) * (tan(radians(60)) + tan(radians(20))))
    assert checks["static anchor_length"].demand == pytest.approx(Ls)


def test_failures_say_why_and_exit_with_one(run, tmp_path):
    short = {"embedment": 0.3, "anchors": [ANCHOR | {"free_length": 1}]}
    status, _, err = run(
        "check", case_file(tmp_path, SHEET, wall=short), "--plot", tmp_path / "a.png"
    )
    assert (status, "inside the static wedge" in err, "of the moment" in err) == (1, True, True)
    clay = {"unit_weight": None, "phi": None, "layers": [{"unit_weight": 20, "cu": 15}]}
    status, out, _ = run("size", case_file(tmp_path, SHEET, **STILL, backfill=clay))
    assert (status, "static rotation blocks" in out) == (1, True)


def test_the_example_under_every_study(run, tmp_path):
    run("init", "embedded", "-o", file := tmp_path / "wall.toml")
    result = seismo.check(seismo.load(file))
    x, y = np.transpose(by_name(result)["static global"].surface.points)
    assert np.interp(0, x, y) <= -result.wall.embedment + 1e-3
    codes = json.loads(run("compare", file, "--json")[1])["codes"]
    assert [row["error"] for row in codes] == [None] * 5
    least = codes[3]["sized"]["wall"]["embedment"]
    for embedment, passes in ((least, True), (least - 0.05, False)):
        case = seismo.changed(result.case, {"wall.embedment": embedment})
        assert seismo.check(case).passed == passes
    assert run("slope", file, "--plot", tmp_path / "a.png")[0] == 0


def test_an_anchored_gravity_wall_cannot_move(tmp_path):
    result = checked(tmp_path, wall={"anchors": [ANCHOR | {"force": 80}]})
    assert (result.action.r, result.displacement.design) == (1, None)
    checks, (out, down) = by_name(result), (40 * cos(radians(20)), 40 * cos(radians(70)))
    assert checks["static sliding"].demand == pytest.approx(1.3 * 0.5 * 20 * 9 / 2 - out)
    assert checks["static sliding"].resistance == pytest.approx((150 + down) * tan(radians(24)))
    assert checks["static anchor_force"].demand == pytest.approx(1.3 * 80)
    length = checks["seismic anchor_length"].terms
    assert length["Le"] == pytest.approx(length["Ls"] * (1 + 1.5 * AMAX))


def test_what_an_anchor_lacks_is_not_checked(tmp_path):
    result = checked(tmp_path, SHEET, wall={"anchors": [{"depth": 1}]})
    assert {"anchor force", "anchor length", "wall sections"} <= set(result.not_checked)
    result = checked(tmp_path, SHEET, wall={"anchors": [{"depth": 1, "prop": True}]})
    assert ("prop force" in result.not_checked, "anchor length" in result.not_checked) == (
        True,
        False,
    )


@pytest.mark.parametrize(
    ("base", "changes", "message"),
    [
        (SHEET, {"foundation": BLOCK["foundation"]}, "not for an embedded wall"),
        (SHEET, {"assumptions": {"passive_share": 0.5}}, "not for an embedded wall"),
        (SHEET, {"wall": {"anchors": [ANCHOR, ANCHOR]}}, "takes one"),
        (SHEET, {"wall": {"anchors": [ANCHOR | {"depth": 5}]}}, "not above the floor"),
        (SHEET, {"wall": {"anchors": [ANCHOR | {"force": 50}]}}, "finds the force"),
        (SHEET, {"wall": {"modulus": 3e7}}, "only for an embedded wall with stages"),
        (BLOCK, {"wall": {"anchors": [ANCHOR]}}, r"anchors\[1\].force is missing"),
        (BLOCK, {"wall": {"anchors": [ANCHOR | {"force": 5, "depth": 3}]}}, "below the wall"),
    ],
)
def test_bad_input(tmp_path, base, changes, message):
    with pytest.raises(seismo.InputError, match=message):
        checked(tmp_path, base, **changes)


def test_broken_ground_and_a_strip_reach_global_stability(tmp_path):
    fill = {"surface": [[2, 0], [6, 1]], "loads": [{"x": [7, 9], "pressure": 30}]}
    structure = checked(tmp_path, SHEET, backfill=fill).structure
    terrain, wall = structure.ground_model(), structure.wall
    assert (wall.thickness + 6, wall.height + 1) in terrain.sections[0].ground
    assert terrain.sections[0].ground[-1][1] == wall.height + 1
    assert terrain.loads[-1].load.start == wall.thickness + 7


def test_a_wall_stops_short_of_a_weak_layer(tmp_path):
    layers = [{"unit_weight": 18, "phi": 30}, {"top": -1.75, "unit_weight": 18, "phi": 6}]
    fill = {"unit_weight": None, "phi": None, "layers": layers}
    wall = {"embedment": None, "anchors": [{"depth": 0, "prop": True}]}
    sized = seismo.size(seismo.load(case_file(tmp_path, SHEET, **STILL, backfill=fill, wall=wall)))
    # About the top, 9 d^2 / 2 (4 + 2 d / 3) = (4 + d)^3 / 3 at d = 1.60.
    assert sized.wall["embedment"] == 1.65
