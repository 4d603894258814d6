"""Piles, layers, settlement and liquefaction, from the case to the verdict and the report."""

import json
import math
import re
import tomllib
from copy import deepcopy

import pytest

import seismo
from seismo.examples import EXAMPLES
from seismo.structures import slope_design_basis_of, wall_structure
from seismo.structures.drawing import Line, Polygon
from tests.made import BLOCK, case_file
from tests.seismo.test_report import assert_adds_up, evaluate
from tests.test_docs import blocks
from tests.verdicts.test_known_cases import CASES, rows_of, value_at

STABILITY = {"sliding", "overturning", "bearing"}
CONCRETE = {"fck": "30 MPa", "fyk": "450 MPa"}


def case_of(name, **changes):
    """One of the sample cases, with no global stability unless the changes ask for it."""
    data = tomllib.loads((CASES / "foundations" / f"{name}.toml").read_text("utf-8"))
    data["assumptions"] = {"global_stability": False}
    for table, keys in deepcopy(changes).items():
        if isinstance(keys, dict):
            keys = {k: v for k, v in (data.get(table, {}) | keys).items() if v is not None}
        data[table] = keys
    return seismo.Case.from_dict({key: value for key, value in data.items() if value is not None})


def checked(name, **changes):
    return seismo.check(case_of(name, **changes))


def named(result, name, situation=None):
    return [c for c in result.checks if c.name == name and situation in (None, c.situation)]


def codes(messages):
    return {message.code for message in messages}


@pytest.mark.parametrize(
    "name", ["piles-clay", "piles-micro", "piles-sand", "settlement", "liquefaction"]
)
def test_the_figures_of_another_solver(name):
    document = json.loads(seismo.to_json(checked(name)))
    rows = [row for row in rows_of("foundations") if row["command"] == f"check {name}.toml"]
    assert rows
    for row in rows:
        expected = pytest.approx(float(row["expected"]), rel=float(row["tolerance"]))
        assert value_at(document, row["path"]) == expected, row["path"]


# ---- Piles


def test_piles_replace_the_checks_of_a_base_and_take_the_whole_earthquake():
    result = checked("piles-sand")
    assert not STABILITY & {check.name for check in result.checks}
    assert (result.action.beta, result.action.increment_height) == (1, 0.5)
    assert {check.thrust_method for check in named(result, "pile_lateral")} == {"Mononobe-Okabe"}
    assert [(c.situation, c.part) for c in named(result, "pile_tension")] == [("seismic", "row 2")]
    assert (result.critical.sliding, result.displacement.design) == (None, None)
    assert "settlement" in result.not_checked
    assert "displacement" not in result.not_checked


def test_the_first_pile_gives_way_at_kc():
    changes = {"code": "none", "site": None, "piles": {"yield_moment": 300}}
    seismic = {"kh": 0.1, "increment_height": 0.5}
    kc = checked("piles-sand", seismic=seismic, **changes).critical.piles
    at_kc = checked("piles-sand", seismic=seismic | {"kh": kc}, **changes)
    assert at_kc.governing.factor == pytest.approx(1, rel=1e-6)


def test_the_largest_ag_counts_a_tension_that_the_site_does_not_cause():
    changes = {"piles": {"K": 0.05, "Nq": 150, "yield_moment": 5000}}
    result = checked("piles-sand", site={"ag": 0.05}, **changes)
    assert not named(result, "pile_tension")
    assert result.capacity.check == "pile_tension"
    at_limit = checked("piles-sand", site={"ag": result.capacity.ag}, **changes)
    assert named(at_limit, "pile_tension")[0].factor == pytest.approx(1, rel=1e-6)


def test_a_soil_with_both_strengths_takes_the_worse_state():
    drained = {"phi": 24, "base_friction": 20}
    layer = {"top": -9, "unit_weight": 20}
    only_drained = drained | {"cu": None, "layers": [layer | {"phi": 26}]}
    both = drained | {"layers": [layer | {"phi": 26, "cu": 110}]}
    results = [checked("piles-clay", foundation=soil) for soil in ({}, only_drained, both)]
    for name in ("pile_compression", "pile_lateral"):
        first, second, worse = (named(result, name)[0].resistance for result in results)
        assert worse == min(first, second) < max(first, second)


def test_the_joints_of_a_stepped_wall_on_piles_are_still_checked():
    data = tomllib.loads(EXAMPLES["stepped"].read_text("utf-8"))
    plain = {key: data[key] for key in ("site", "wall", "backfill", "foundation")}
    piles = {"diameter": 0.3, "length": 9, "yield_moment": 90, "subgrade": 5e4}
    piles["rows"] = [{"x": 0.3, "spacing": 1}, {"x": 1.3, "spacing": 1}]
    plain["wall"].pop("base_tilt", None)
    case = seismo.Case.from_dict(plain | {"piles": piles, "assumptions": BLOCK["assumptions"]})
    result = seismo.check(case)
    names = {check.name for check in result.checks}
    assert "piles_under_loose_courses" in codes(result.provisos)
    assert {"joint_overturning", "pile_bending"} <= names
    assert not STABILITY & names


def test_a_wall_that_would_overturn_has_a_slab_on_piles():
    result = checked("piles-micro", concrete=CONCRETE)
    assert {section.name for section in result.sections} == {"stem", "toe", "heel"}
    assert all(math.isfinite(check.demand) for check in result.checks)


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"piles": {"length": 7}}, "pile_shorter_than_long_beam"),
        ({"piles": {"diameter": 0.9}}, "close_piles_without_group_factor"),
        ({"foundation": {"slope": 10}}, "piles_in_sloping_ground"),
        ({"code": "ec8"}, "pile_factors_of_another_code"),
        (
            {"foundation": {"layers": [{"top": -1, "unit_weight": 17, "cu": 15}]}},
            "weaker_layer_beside_pile",
        ),
        (
            {"foundation": {"layers": [{"top": -12.5, "unit_weight": 17, "cu": 15}]}},
            "weaker_layer_under_pile",
        ),
        (
            {"foundation": {"layers": [{"top": -11.99, "unit_weight": 20, "cu": 900}]}},
            "pile_tip_barely_in_layer",
        ),
        ({"piles": {"diameter": 1, "group": 0.85}}, "group_factor_above_spacing"),
        ({"piles": {"yield_moment": 7500}}, "yield_moment_above_concrete_pile"),
    ],
)
def test_a_favourable_assumption_about_the_piles_is_a_proviso(changes, code):
    assert code not in codes(checked("piles-sand").provisos)
    assert code in codes(checked("piles-sand", **changes).provisos)


def test_raked_piles_warn():
    assert "raked_piles_need_study" in codes(checked("piles-micro").warnings)


def test_size_finds_the_least_heel_that_holds_the_piles():
    sized = seismo.size(case_of("piles-sand", sizing={"vary": ["heel"]}))
    assert sized.passed
    assert sized.wall["heel"] == pytest.approx(3.0 + 0.4 - 1.0 - 0.6)


def test_compare_and_batch_take_a_wall_on_piles(run, tmp_path):
    compared = seismo.compare(case_of("piles-sand", sizing={"vary": ["heel"]}))
    by_code = {result.code: result for result in compared.codes}
    assert by_code["ntc2018"].passed
    assert "pile_lateral" in {check.name for check in by_code["ec8"].checks}
    file = case_file(tmp_path, case_of("piles-sand").model_dump(exclude_unset=True, mode="json"))
    (tmp_path / "walls.csv").write_text("id,piles.length\nlong,12\nshort,4\n")
    out = run("batch", file, tmp_path / "walls.csv", "--json")[1]
    verdicts = {row["carried"]["id"]: row["verdict"][:4] for row in json.loads(out)["rows"]}
    assert verdicts == {"long": "PASS", "short": "FAIL"}


@pytest.mark.parametrize("study", [seismo.calibrate, seismo.risk])
def test_a_study_of_sliding_refuses_a_wall_on_piles(study):
    data = tomllib.loads(EXAMPLES["risk"].read_text("utf-8"))
    changes = {key: data[key] for key in ("records", "displacement")}
    site = dict.fromkeys(("ag", "F0", "Tc_star")) | data["site"]
    with pytest.raises(seismo.InputError, match="piles"):
        study(case_of("piles-sand", site=site, **changes))


# ---- Layers, a given resistance and settlement


def clay_at(top, cu=35):
    return {
        "settlement": None,
        "foundation": {"layers": [{"top": top, "unit_weight": 18, "cu": cu}]},
    }


def test_a_layer_is_checked_within_two_widths_of_the_base():
    def parts(top):
        return {check.part for check in named(checked("settlement", **clay_at(top)), "bearing")}

    assert parts(-6.69) == {None, "layer 1"}
    assert parts(-6.71) == {None}


@pytest.mark.parametrize(("cu", "is_doubtful"), [(5, True), (40, False)])
def test_a_layer_out_of_reach_that_would_give_way_is_a_proviso(cu, is_doubtful):
    layers = [{"top": -6.71, "unit_weight": 18, "cu": cu}]
    result = checked("settlement", foundation={"layers": layers}, settlement=None)
    assert ("weak_layer_beyond_reach" in codes(result.provisos)) == is_doubtful


def test_a_settlement_that_leaves_soil_out_is_a_proviso():
    stiff = {"top": -2, "unit_weight": 18, "cu": 90, "Cc": 0.3, "e0": 1, "ocr": 5}
    for code, changes in {
        "settlement_depth_too_small": {"settlement": {"depth": 1.9}},
        "overconsolidated_without_recompression": {"foundation": {"layers": [stiff]}},
    }.items():
        assert code not in codes(checked("settlement").provisos)
        assert code in codes(checked("settlement", **changes).provisos)


def test_a_soft_layer_lowers_kc():
    firm, soft = (checked("settlement", **clay_at(-1, cu)) for cu in (300, 25))
    assert soft.critical.bearing < 0.8 * firm.critical.bearing
    assert (firm.passed, soft.passed) == (True, False)


def test_global_stability_takes_the_layers_in_each_state():
    layer = {"top": -1, "unit_weight": 18, "phi": 30, "cu": 25}
    circle = {"slope": {"circle": [1, 6, 9]}, "assumptions": {"global_stability": True}}

    def terrain_and_factor(*layers):
        case = case_of("settlement", foundation={"layers": layers}, settlement=None, **circle)
        structure, (static, *_) = wall_structure(case), slope_design_basis_of(case, None).situations
        return structure.ground_model(), structure.global_verification(static).run().factor

    terrain, factor = terrain_and_factor(layer)
    assert [section.layers[-1].cu for section in terrain.sections] == [None, 25]
    assert terrain.layered  # so a search also tries polylines
    same_soil = {"top": -1, "unit_weight": 19, "saturated_unit_weight": 20, "phi": 35}
    firm_factor = terrain_and_factor(same_soil)[1]
    no_layer = case_of("settlement", foundation={"layers": None}, **circle)
    assert firm_factor == pytest.approx(seismo.slope(no_layer).checks[0].factor, rel=1e-3)
    assert factor < 0.7 * firm_factor


def test_fhwa_bearing_on_a_given_resistance():
    """NHI-10-025, example E4, with the block at its largest factor."""
    traffic = {"vertical": 65.673, "category": "Q"}
    block = {"type": "gravity", "height": 7.8151, "top": 5.4864, "base": 5.4864}
    soil = {"unit_weight": 19.636, "phi": 30}
    data = {
        "code": "none",
        "wall": block | {"unit_weight": 19.636, "loads": [traffic]},
        "backfill": soil | {"surcharge": 11.970},
        "foundation": soil | {"base_friction": 30, "bearing_resistance": 503},
        "factors": {"G1": 1.35, "G1_favourable": 1, "G_ground": 1.5, "Q": 1.75, "bearing": 1.4},
        "assumptions": BLOCK["assumptions"],
    }
    result = seismo.check(seismo.Case.from_dict(data))
    (bearing,) = named(result, "bearing")
    assert (bearing.factor, bearing.required) == (pytest.approx(1.57, abs=0.005), 1)
    assert "bearing_resistance_given" in codes(result.provisos)


def test_settlement_decides_the_verdict_and_leaves_the_unchecked():
    result = checked("settlement")
    assert (result.passed, result.governing.name) == (False, "settlement")
    assert "settlement" not in result.not_checked
    assert "drained conditions of a layer" in result.not_checked
    assert "settlement_leaves_out_fill" in codes(result.warnings)
    assert "settlement" in checked("settlement", settlement=None).not_checked


def test_a_variable_load_settles_the_wall_as_its_quasi_permanent_part():
    def settlement(**fill):
        return named(checked("settlement", backfill=fill), "settlement")[0].demand

    expected = settlement(surcharge=3, surcharge_psi2=1)
    assert settlement(surcharge=15, surcharge_psi2=0.2) == pytest.approx(expected)
    assert settlement(surcharge=0) < expected


def test_size_widens_the_toe_until_the_settlement_is_allowable():
    changes = {"settlement": {"allowable": 0.083}, "sizing": {"vary": ["toe"]}}
    sized = seismo.size(case_of("settlement", **changes))
    assert (sized.passed, sized.chosen.governing.name) == (True, "settlement")
    assert not checked("settlement", wall={"toe": sized.wall["toe"] - 0.05}, **changes).passed


# ---- Liquefaction


def screened(**changes):
    result = checked("liquefaction", **changes)
    return [check.part for check in named(result, "liquefaction")], result


def test_a_layer_that_liquefies_fails_the_wall():
    parts, result = screened()
    assert parts == ["test 2", "test 3", "test 4"]  # the first is dry, and the last is dense
    assert (result.passed, result.governing.name) == (False, "liquefaction")
    assert "liquefaction" not in result.not_checked
    assert not seismo.size(case_of("liquefaction", sizing={"vary": ["heel"]})).passed


def test_the_waivers_of_ntc():
    parts, weak = screened(site={"ag": 0.06})
    assert (parts, weak.passed) == ([], True)
    assert "liquefaction_waived" in codes(weak.warnings)
    assert "liquefaction" not in weak.not_checked
    assert weak.capacity.check == "liquefaction"

    deep = {"water": {"behind": -14.1, "front": -14.1}}
    deep["liquefaction"] = {"tests": [{"depth": 16, "N1_60": 8}]}
    assert screened(**deep)[0] == []
    assert screened(foundation={"slope": 5}, **deep)[0] == ["test 1"]

    silty = {"tests": [{"depth": 6, "N1_60": 31, "fines": 6}, {"depth": 7, "qc1N": 181}]}
    assert screened(liquefaction=silty)[0] == ["test 1"]


def test_a_case_with_no_water_does_not_waive_liquefaction():
    result = checked("liquefaction", water=None)
    assert "liquefaction" in result.not_checked
    assert "liquefaction_without_water" in codes(result.provisos)
    assert "liquefaction_waived" not in codes(result.warnings)


def test_one_dense_test_is_still_only_a_screening():
    result = checked("liquefaction", liquefaction={"tests": [{"depth": 29, "N1_60": 35}]})
    assert "liquefaction_is_a_screening" in codes(result.warnings)


def test_tests_above_the_water_leave_liquefaction_unchecked():
    parts, result = screened(liquefaction={"tests": [{"depth": 1, "N1_60": 5}]})
    assert parts == []
    assert "liquefaction" in result.not_checked


# ---- Bad input


def rows(*xs, **keys):
    return {"piles": {"rows": [{"x": x, "spacing": 2.4} | keys for x in xs]}}


def layers(*tables):
    return {"foundation": {"layers": [{"unit_weight": 18, "cu": 40} | table for table in tables]}}


def penetration(**keys):
    return {"liquefaction": {"tests": [keys]}}


@pytest.mark.parametrize(
    ("name", "changes", "words"),
    [
        ("piles-sand", rows(0.6, 3.3), r"piles.rows\[2\].x .* outside the base"),
        ("piles-sand", rows(0.3), r"piles.rows\[1\].x .* outside the base"),
        ("piles-sand", rows(1, spacing=0.7), r"rows\[1\].spacing .* diameter"),
        ("piles-sand", rows(1, 1.1, spacing=1), "overlap"),
        ("piles-sand", rows(), "piles.rows"),
        ("piles-sand", {"piles": {"type": "screw"}}, "piles.type"),
        ("piles-sand", {"piles": {"subgrade": 30}}, "piles.subgrade"),
        ("piles-sand", {"piles": {"yield_moment": None}}, "piles.yield_moment"),
        ("piles-sand", {"wall": {"base_tilt": 5}}, "wall.base_tilt cannot go with"),
        ("piles-sand", {"wall": {"key_depth": 0.5, "key_width": 0.5}}, "wall.key_depth cannot"),
        ("piles-sand", {"assumptions": {"passive_share": 0.5}}, "passive_share cannot"),
        ("piles-sand", {"assumptions": {"checks_at_critical": True}}, "checks_at_critical"),
        ("piles-sand", {"displacement": {"allowable": 0.05}}, r"allowable .* \[piles\]"),
        ("piles-sand", {"foundation": {"bearing_resistance": 300}}, "bearing_resistance cannot"),
        ("piles-sand", {"settlement": {"allowable": 0.05, "depth": 9}}, r"\[settlement\] cannot"),
        ("settlement", {"foundation": {"modulus": None}}, "foundation.modulus is missing"),
        ("settlement", {"foundation": {"modulus": 30}}, "MPa"),
        ("settlement", layers({"top": -2}), r"layers\[1\].modulus is missing"),
        ("settlement", layers({"top": 2}), "negative under the base"),
        ("settlement", layers({"top": -3}, {"top": -2}), r"layers\[2\].top .* not below"),
        ("settlement", layers({"top": -2, "Cc": 0.2}), "e0 is missing"),
        ("settlement", layers({"top": -2, "Cc": 0.2, "modulus": 4000}), "both given"),
        ("settlement", layers({"top": -2, "Cc": 0.2, "e0": 1, "Cr": 0.3}), "cannot exceed"),
        ("settlement", layers({"top": -2, "unit_weight": 9}), "would float"),
        ("settlement", {"wall": {"key_depth": 2.5, "key_width": 0.5}}, "not below the wall"),
        ("liquefaction", penetration(depth=-1, N1_60=9), "below the ground"),
        ("liquefaction", penetration(depth=3), "N1_60 is missing"),
        ("liquefaction", penetration(depth=3, N1_60=9, qc1N=80), "both given"),
        ("liquefaction", {"site": None, "seismic": {"kh": 0.1}}, "needs the site's amax"),
    ],
)
def test_bad_input_gets_one_message_with_its_place(name, changes, words):
    with pytest.raises(seismo.InputError, match=words):
        checked(name, **changes)


@pytest.mark.parametrize(("example", "study"), [("embedded", "check"), ("slope", "slope")])
@pytest.mark.parametrize(
    ("name", "table"),
    [("piles-sand", "piles"), ("settlement", "settlement"), ("liquefaction", "liquefaction")],
)
def test_an_embedded_wall_or_a_slope_refuses_these_tables(example, study, name, table):
    data = tomllib.loads(EXAMPLES[example].read_text("utf-8"))
    data[table] = getattr(case_of(name), table).model_dump(exclude_unset=True)
    with pytest.raises(seismo.InputError, match=rf"\[{table}\] is for a wall on a base"):
        getattr(seismo, study)(seismo.Case.from_dict(data))


# ---- The report, the drawing and the manual

SAND = {"top": -1.5, "unit_weight": 18, "phi": 28, "cohesion": 5, "modulus": 9000}


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("piles-clay", {}),
        ("piles-micro", {}),
        ("piles-sand", {"piles": {"EA": 2e5}}),  # its moment peaks below the head
        ("liquefaction", {}),
        ("settlement", {}),
        ("settlement", {"foundation": {"layers": [SAND]}, "wall": {"base_tilt": 5}, "water": None}),
        (
            "settlement",
            {"foundation": {"layers": [SAND], "bearing_resistance": 250}, "code": "ec8"},
        ),
        ("settlement", {"foundation": {"layers": [SAND | {"bearing_resistance": 150}]}}),
    ],
)
def test_the_working_adds_up(name, changes):
    for check in checked(name, **changes).checks:
        steps = check.working()
        assert sum(bool(line.numbers) for line in steps) >= 3
        for line in steps:
            if line.symbol == "Mp":  # a difference of two large terms, each to five figures
                both_terms = evaluate(line.numbers.replace(" \N{MINUS SIGN} ", " + "))
                printed = evaluate(line.result.split()[0])
                assert evaluate(line.numbers) == pytest.approx(printed, abs=2e-4 * abs(both_terms))
            elif line.numbers:
                assert_adds_up(line.symbol, line.numbers.replace("ln(", "log("), line.result)


def test_the_drawing_holds_the_piles_and_the_layers_to_scale():
    drawing = checked("piles-micro").structure.drawing()
    polygons = [shape.corners for shape in drawing.shapes if isinstance(shape, Polygon)]
    _, front_tip, back_tip, _ = polygons[-2]
    tip = [(a + b) / 2 for a, b in zip(front_tip, back_tip, strict=True)]
    assert tip == pytest.approx([0.35 - 2.588, -9.659], abs=1e-3)
    assert math.dist(front_tip, back_tip) == pytest.approx(0.24)
    layered = checked("settlement").structure.drawing()
    lines = [shape for shape in layered.shapes if isinstance(shape, Line)]
    assert [line.points[0][1] for line in lines if line.role == "layer boundary"] == [-2]


def test_the_terminal_shows_the_kc_of_the_piles_and_a_settlement_in_full(run, tmp_path):
    def shown(name):
        tables = case_of(name).model_dump(exclude_unset=True, mode="json")
        return run("check", case_file(tmp_path, tables))[1]

    on_piles = shown("piles-sand")
    assert re.search(r"kc \(kv = 0\): piles >?[\d.]+", on_piles)
    assert "sliding" not in on_piles
    assert re.search(r"0\.050 +0\.091", shown("settlement"))


@pytest.mark.parametrize("number", range(3))
def test_the_manuals_tables_are_checked(number):
    tables = tomllib.loads(blocks("docs/foundations.md", "toml")[number])
    result = checked("liquefaction", **{"liquefaction": None} | tables)
    assert named(result, ("settlement", "pile_bending", "liquefaction")[number])
    assert result.passed


def test_piles_take_an_impact_with_no_resistance_factor():
    result = checked("piles-sand", impact={"length": 10})
    static, struck = (named(result, "pile_lateral", name)[0] for name in ("static", "accidental"))
    assert (static.required, struck.required) == (1.3, 1)
    push = sum(force.horizontal for force in struck.forces if force.kind == "applied")
    assert push == pytest.approx(100 / 10)
