"""What a pass rests on is said, and what was not run is named."""

import json

import pytest

import seismo
from seismo.codes import CODES
from seismo.messages import code_of, is_message
from seismo.report import words
from tests.made import BLOCK, HAZARD, case_file, checked

SOUND = BLOCK | {"wall": BLOCK["wall"] | {"top": 2.6, "base": 2.6}, "assumptions": {}}
QUICK = {"global_stability": False}


def subjects(result):
    return [
        proviso.subject for proviso in result.conditions if proviso.subject != "no global stability"
    ]


def test_a_wall_that_follows_its_code_has_a_plain_pass(tmp_path):
    result = checked(tmp_path, SOUND)
    assert json.loads(seismo.to_json(result))["provisos"] == []
    assert words.verdict(result).startswith("PASS: ")


@pytest.mark.parametrize(
    ("changes", "subject"),
    [
        ({"seismic": {"kh": 0.05}}, "seismic.kh"),
        ({"seismic": {"kh": 0.12}}, "seismic.kh"),  # above 0.109, below overturning's 0.164
        ({"seismic": {"r": 3}}, "seismic.r"),
        ({"seismic": {"beta": 0.37}}, "seismic.beta"),
        ({"seismic": {"kv": 0.06}}, "seismic.kv"),  # overturning's is 0.082
        ({"seismic": {"limit_state": "SLD"}}, "seismic.limit_state"),
        ({"code": "ec8", "seismic": {"increment_height": 0.4}}, "seismic.increment_height"),
        ({"code": "ec8"}, "displacement.allowable"),
        ({"code": "opcm3274", "site": {"zone": 3}}, "site.zone"),
        ({"code": "dm1988", "site": {"category": 3}}, "site.category"),
        ({"code": "none", "site": None}, "no code"),
        (
            {"code": "dm1988", "site": {"category": 1}, "wall": {"height": 2.9}},
            "static checks only",
        ),
        ({"wall": {"anchors": [{"depth": 1, "force": 30}]}}, "wall.anchors"),
        ({"site": {"SS": 1.0}}, "site.SS"),
        ({"site": {"SS": 0.8, "ground": None}}, "site.SS"),
        ({"site": {"ST": 1.0, "topography": "T4"}}, "site.ST"),
        ({"site": {"TR": 100}}, "site.TR"),
        ({"site": {"use_class": "IV"}}, "site.TR"),
        ({"site": HAZARD | {"VR": 20}}, "site.VR"),
        ({"factors": {"sliding": 1.0}}, "factors.sliding"),
        ({"factors": {"G1_favourable": 1.3}}, "factors.G1_favourable"),
        ({"factors": {"G_ground": 1.0}}, "factors.G_ground"),
        ({"backfill": {"delta": 28}}, "backfill.delta"),
        ({"backfill": {"cohesion": 3}}, "backfill.cohesion"),
        ({"wall": {"restrained": True}, "backfill": {"K0": 0.3}}, "backfill.K0"),
        ({"water": {"behind": 0, "front": 1}}, "water.front"),
        ({"assumptions": {"passive_share": 0.5}}, "assumptions.passive_share"),
        ({"assumptions": {"soil_inertia": False}}, "assumptions.soil_inertia"),
        ({"assumptions": {"toe_soil": True}}, "assumptions.toe_soil"),
        ({"assumptions": {"depth_factors": True}}, "assumptions.depth_factors"),
        ({"assumptions": {"thrust_vertical": "net"}}, "assumptions.thrust_vertical"),
        (
            {"assumptions": {"surcharge_inertia": False}, "backfill": {"surcharge": 5}},
            "assumptions.surcharge_inertia",
        ),
        (
            {"assumptions": {"checks_at_critical": True}, "foundation": {"base_friction": 20}},
            "assumptions.checks_at_critical",
        ),
    ],
)
def test_an_override_below_the_code_is_a_proviso(tmp_path, changes, subject):
    changes = changes | {"assumptions": QUICK | changes.get("assumptions", {})}
    result = checked(tmp_path, SOUND, **changes)
    assert subject in subjects(result)
    for proviso in result.conditions:
        assert code_of(proviso.text)
        assert is_message(proviso.subject) or "." in proviso.subject  # a phrase, or a key


@pytest.mark.parametrize(
    "changes",
    [
        {"seismic": {"kh": 0.17}},
        {"seismic": {"r": 2}},
        {"seismic": {"kv": 0.1}},
        {"seismic": {"increment_height": 0.5}},
        {"site": {"SS": 1.3}},
        {"site": {"TR": 475}},
        {"factors": {"sliding": 1.3, "G1_favourable": 0.9}},
    ],
)
def test_an_override_above_the_code_is_none(tmp_path, changes):
    assert subjects(checked(tmp_path, SOUND, assumptions=QUICK, **changes)) == []


def test_the_verdicts_line_the_batch_and_the_report_show_a_proviso(run, tmp_path):
    file = case_file(tmp_path, SOUND, seismic={"kv": 0})
    status, out, _ = run("check", file)
    assert status == 0
    assert out.startswith("PASS with provisos (seismic.kv): ")
    text = "seismic.kv = 0 is below the code's 0.082"  # half of 1.5 x 0.38 x 1.15 x 0.25
    assert f"Proviso: {text}." in out
    (row,) = seismo.batch(seismo.load(file), sweep={"wall.height": [3]}, jobs=1).rows
    assert (row.proviso, row.provisos) == ("seismic.kv", (text, "global stability is not checked"))
    seismo.write_report(seismo.check(seismo.load(file)), tmp_path / "a.html", lang="it")
    page = (tmp_path / "a.html").read_text("utf-8")
    assert "VERIFICATO con riserve (seismic.kv)" in page
    assert "Riserva: seismic.kv = 0 è minore del valore di normativa, 0,082." in page


def test_a_check_that_is_turned_off_is_a_proviso_and_is_not_checked(tmp_path):
    result = checked(tmp_path, SOUND, assumptions=QUICK)
    assert words.verdict(result).startswith("PASS with provisos (no global stability)")
    assert "global stability" in result.not_checked


def test_a_slope_on_one_given_circle_says_so(tmp_path):
    slope = {
        "type": "cut",
        "ground": [[-10, 0], [0, 0], [10, 4], [30, 4]],
        "layers": [{"unit_weight": 19, "cu": 80}],
        "circle": [4, 9, 10.5],
    }
    result = seismo.slope(seismo.load(case_file(tmp_path, {"site": BLOCK["site"]}, slope=slope)))
    assert result.provisos == ("only the given slip surface is tried",)
    assert "drained conditions" in result.not_checked


@pytest.mark.parametrize(
    ("foundation", "named"),
    [
        ({}, ["undrained conditions"]),
        ({"cu": 90}, []),
        ({"cu": 90, "phi": None, "base_friction": None}, ["drained conditions"]),
    ],
)
def test_the_drainage_that_was_not_run_is_named(tmp_path, foundation, named):
    result = checked(tmp_path, foundation=foundation)
    assert [name for name in result.not_checked if "drained" in name] == named


@pytest.mark.parametrize("code", list(CODES))
def test_a_case_with_no_site_runs_the_static_checks_alone(tmp_path, code):
    result = checked(tmp_path, code=code, site=None)
    site = {"zone": 2, "category": 2, "SS": 1.2, "ST": 1}
    shaken = checked(tmp_path, code=code, site=site)
    static = [(c.name, c.factor) for c in shaken.checks if c.situation == "static"]
    assert [(c.name, c.factor) for c in result.checks] == static
    assert "seismic stability" in result.not_checked
    assert ("SLV" in result.not_checked) == code.startswith("ntc")
    assert ("static checks only" in subjects(result)) == (code != "none")


def test_half_a_site_is_still_refused(tmp_path):
    with pytest.raises(seismo.InputError, match=r"site\.ag is missing"):
        checked(tmp_path, site={"ag": None, "F0": None, "Tc_star": None})


def test_the_light_weight_case_is_named_where_it_governs_bearing(tmp_path):
    def is_named(**changes):
        result = checked(tmp_path, site=None, **changes)
        return "light_weight_governs_bearing" in map(code_of, result.warnings)

    assert is_named(wall={"top": 1.3, "base": 1.3})  # an inclined, eccentric load
    assert not is_named(wall={"top": 6, "base": 6}, backfill={"phi": 45})  # nearly a plain footing


def test_a_drawn_wall_that_is_said_not_to_bend_is_a_proviso_where_that_lowers_kh(tmp_path):
    points = [[0, 0], [3, 0], [3, 3], [0, 3]]
    base = BLOCK | {"wall": {"type": "polygon", "points": points, "unit_weight": 25}}
    for code in ("ec8", "ntc2018"):
        result = checked(tmp_path, base, code=code, wall={"flexural": False})
        assert ("wall.flexural" in subjects(result)) == (code == "ec8")


LAYERS = [{"unit_weight": 20, "phi": 36}]


@pytest.mark.parametrize(
    ("slope", "subject"),
    [
        ({"water": [[-30, -9], [30, -9]]}, "slope.water"),
        ({"floor": -0.01}, "slope.floor"),
        ({"ground": [[-20, 1], [1, 1], [1, 3], [25, 3]], "layers": LAYERS}, "slope.ground"),
        ({"loads": [{"x": [4, 8], "pressure": 20}]}, "slope.loads"),
    ],
)
def test_a_section_that_may_be_milder_than_the_walls_own_is_a_proviso(tmp_path, slope, subject):
    result = checked(tmp_path, SOUND, water={"behind": 1, "front": 0}, slope=slope)
    assert subject in subjects(result)


def test_an_ordinary_line_load_on_a_gentle_fill_does_not_fail_it(tmp_path):
    fill = {"phi": 34, "slope": 15, "loads": [{"x": 3, "force": 20}]}
    result = checked(tmp_path, SOUND, backfill=fill, site={"ag": 0.1})
    assert all(check.passed for check in result.checks if check.name == "global")
