"""A wall with stages, from its case file to its verdict."""

import csv
import json
import re
import tomllib
from functools import cache
from math import atan, cos, pi, radians, sin, tan
from pathlib import Path

import pytest

import seismo
from seismo.examples import EXAMPLES
from seismo.messages import code_of
from seismo.structures import wall_structure
from seismo.structures.detailing import detailing_of
from tests.made import case_file
from walls.forces import Earthquake

CASES = Path(__file__).parents[1] / "verdicts/cases/staged-walls"
EXPECTED = list(csv.DictReader((CASES / "expected.csv").read_text("utf-8").splitlines()))
CUT, ANCHOR, FLOOR = {"depth": 2}, {"install": [1]}, {"depth": 7}


def data_of(name="anchor-water.toml", anchor=None, **tables):
    data = tomllib.loads((CASES / name).read_text("utf-8"))
    for key, changes in tables.items():
        data[key] = {**data.get(key, {}), **changes} if isinstance(changes, dict) else changes
    if anchor:
        data["wall"]["anchors"][0] |= anchor
    for table in (data["wall"], *data["wall"].get("anchors", ())):
        for key in [key for key, value in table.items() if value is None]:
            del table[key]
    return data


def checked(*arguments, **tables):
    return seismo.check(seismo.Case.from_dict(data_of(*arguments, **tables)))


def named(result, name):
    return [check for check in result.checks if check.name == name]


@cache
def document(name):
    return json.loads(seismo.to_json(checked(name)))


@pytest.mark.parametrize("command", sorted({row["command"] for row in EXPECTED}))
def test_the_values_of_another_solver(command):
    for row in (row for row in EXPECTED if row["command"] == command):
        value = document(command.split()[1])
        for key in row["path"].split("."):
            if match := re.fullmatch(r"checks\[name=(\w+)\]", key):
                (value,) = [check for check in value["checks"] if check["name"] == match[1]]
            else:
                value = value[int(key) if isinstance(value, list) else key]
        expected = pytest.approx(float(row["expected"]), rel=float(row["tolerance"]))
        assert value == expected, row["path"]


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"wall": {"stages": [CUT, ANCHOR, {"depth": 1}, FLOOR]}}, "wall.stages[3].depth"),
        ({"wall": {"stages": [{"depth": 1}, ANCHOR, FLOOR]}}, "wall.stages[2].install"),
        ({"wall": {"stages": [CUT, ANCHOR, ANCHOR, FLOOR]}}, "wall.stages[3].install"),
        ({"wall": {"stages": [CUT, {"install": [2]}, FLOOR]}}, "wall.stages[2].install"),
        ({"wall": {"stages": [CUT | ANCHOR, FLOOR]}}, "wall.stages[1].install"),
        ({"wall": {"stages": [CUT, {"remove": [1]}, FLOOR]}}, "wall.stages[2].remove"),
        ({"wall": {"stages": [CUT, FLOOR]}}, "wall.anchors[1]"),
        ({"wall": {"stages": [CUT | {"water_front": 8}, ANCHOR, FLOOR]}}, "stages[1].water_front"),
        ({"wall": {"stages": [CUT, ANCHOR]}}, "stages end"),
        ({"wall": {"stages": [CUT, ANCHOR, FLOOR | {"water_front": 9}]}}, "stages[3]"),
        ({"wall": {"stages": None}}, "wall.anchors[1].EA"),
        ({"wall": {"steel": None}}, "wall.modulus"),
        ({"wall": {"EI": 1e5}}, "wall.steel and EI"),
        ({"wall": {"extension": 0.3}}, "wall.extension"),
        ({"anchor": {"EA": None}}, "wall.anchors[1].EA"),
        ({"anchor": {"free_length": None}}, "wall.anchors[1].free_length"),
        ({"anchor": {"capacity": 150}}, "wall.anchors[1].preload"),
        ({"anchor": {"bond_length": 8}}, "wall.anchors[1].bond_diameter"),
        ({"anchor": {"force": 80}}, "wall.anchors[1].force"),
        ({"backfill": {"layers": [{"unit_weight": 19, "phi": 33}]}}, "layers[1].subgrade"),
        ({"backfill": {"crack_water": True}}, "backfill.crack_water"),
        ({"seismic": {"kv": 0.05}}, "seismic.kv"),
        ({"code": "ec8"}, '"ec8"'),
    ],
)
def test_bad_input_names_its_key(changes, key):
    with pytest.raises(seismo.InputError, match=re.escape(key)):
        checked(**changes)


def test_springs_are_refused_without_stages():
    case = seismo.changed(seismo.load(EXAMPLES["gravity"]), {"backfill.subgrade": 2e4})
    with pytest.raises(seismo.InputError, match=r"backfill\.subgrade"):
        seismo.check(case)


def test_a_stage_with_no_equilibrium_fails_by_name(run, tmp_path):
    stages = [{"depth": 6.9, "name": "too deep"}, ANCHOR, FLOOR]
    file = case_file(tmp_path, data_of(wall={"stages": stages, "us": 0}))
    status, out, _ = run("check", file, "--json", "--plot", tmp_path / "wall.png")
    result = json.loads(out)
    assert (status, result["critical"]["moving"], result["pushover"]) == (1, None, [])
    assert [stage["moment"] for stage in result["stages"]] == [None] * 4
    assert result["governing"]["name"] == "rotation"
    assert 'rotation in the stage "too deep"' in " ".join(run("check", file)[1].split())
    assert any('"too deep" has no equilibrium' in warning for warning in result["warnings"])


def test_a_wall_that_does_not_yield_is_checked_at_the_whole_of_amax():
    steel = {"inertia": 3.42e-4, "section_modulus": 1.8e-3, "fyk": 355e3, "shear_area": 0.006}
    reduced, whole = (checked(wall={"us": us, "steel": steel}) for us in (0.03, 0))
    assert reduced.critical.moving > whole.action.amax == whole.action.kh > reduced.action.kh
    seismic = whole.own.stages[-1]
    assert named(reduced, "bending_at_kc")[0].demand == pytest.approx(seismic.moment)
    assert named(reduced, "shear_at_kc")[0].demand == pytest.approx(seismic.shear)
    assert named(reduced, "shear")[0].resistance == pytest.approx(0.006 * 355e3 / 1.05 / 3**0.5)
    assert named(reduced, "anchor_force")[-1].demand == pytest.approx(seismic.supports[0])
    assert named(reduced, "anchor_length")[-1].demand == named(whole, "anchor_length")[-1].demand


def test_a_wall_that_moves_more_than_us_fails():
    for ag, us, passes in ((0.17, 0.03, True), (0.3, 0.005, False)):
        (displacement,) = named(checked(site={"ag": ag}, wall={"us": us}), "displacement")
        assert (displacement.resistance, displacement.passed) == (us, passes)


def test_the_displacement_in_service_is_that_of_the_static_stages():
    (check,) = named(checked(wall={"allowable_deflection": "2 cm"}), "deflection")
    assert (check.resistance, check.passed) == (20, False)
    assert check.demand == pytest.approx(24.426, rel=0.02)


def test_vertical_equilibrium_by_hand():
    dry_sand = {"unit_weight": 18, "phi": 30, "subgrade": 2e4}
    data = data_of(
        code="none", wall={"base_resistance": 5000, "passive_delta": 0, "overdig": False}
    )
    del data["site"], data["water"], data["wall"]["us"]
    result = seismo.check(seismo.Case.from_dict(data | {"backfill": dry_sand | {"delta": 20}}))
    (check,) = named(result, "vertical")
    pull = result.own.stages[-1].supports[0] * sin(radians(20)) / 2.4
    drag = 0.2973 * cos(radians(20)) * 18 * 12.5**2 / 2 * tan(radians(20))  # Coulomb's Ka
    assert check.resistance == pytest.approx(5000 * 0.016)
    assert check.demand == pytest.approx(78.5 * 0.016 * 12.5 + pull + drag, rel=1e-3)


def test_the_floor_is_checked_in_its_worst_stage():
    stages = [CUT, ANCHOR, FLOOR | {"water_behind": 5.5}, {"water_behind": 3.5}]
    (piping,) = named(checked(wall={"stages": stages}), "piping")
    assert piping.demand == pytest.approx(6 / (11 + 5))


def test_a_temporary_bond_and_its_slip():
    bond = {"bond_length": 4, "bond_diameter": 0.15, "bond_stress": 200, "permanent": False}
    result = checked(anchor=bond, wall={"embedment": 8})
    (check,), pull_out = named(result, "anchor_bond"), pi * 4 * 0.15 * 200
    assert (check.resistance, check.required) == pytest.approx((pull_out / 1.8, 1.1))
    assert result.own.pushover[-1].supports[0] == pytest.approx(pull_out)
    assert not result.passed


def test_a_diaphragm_has_its_sections_checked_also_in_service():
    concrete = {"fck": "C28/35", "fyk": "B450C", "exposure": "XC2", "diameters": [26, 32]}
    result = checked("floor-bond.toml", concrete=concrete)
    bending = {check.combination: check.demand for check in named(result, "bending")}
    assert bending["A2+M2+R1"] == pytest.approx(653.33, rel=0.015)
    stresses = [check.demand for check in named(result, "concrete_stress")]
    assert stresses[0] > stresses[1] > 0  # characteristic, then quasi-permanent


def test_a_pile_takes_the_forces_of_its_spacing():
    case = seismo.changed(seismo.load(EXAMPLES["staged"]), {"assumptions.global_stability": False})
    result = seismo.check(case)
    for name, effect in (("bending", "moment"), ("shear", "shear")):
        expected = [0.8 * getattr(envelope, effect) for envelope in result.own.envelopes]
        assert [check.demand for check in named(result, name)][:3] == pytest.approx(expected)


def test_global_stability_has_the_anchors_that_stay():
    data = seismo.load(EXAMPLES["staged"]).to_dict()

    def supports():
        terrain = wall_structure(seismo.Case.from_dict(data)).ground_model()
        return [(row.head, row.tensile) for row in terrain.sections[0].supports]

    design_bond = pi * 9 * 0.18 * 180 / 1.70 / 1.2
    assert supports() == [((0, 6.5), pytest.approx(design_bond)), ((0, 3.5), 520)]
    data["wall"]["stages"].append({"remove": [1]})
    assert supports() == [((0, 3.5), 520)]


def test_size_finds_the_least_embedment():
    embedment = seismo.size(seismo.Case.from_dict(data_of("cantilever.toml"))).wall["embedment"]
    verdicts = [
        checked("cantilever.toml", wall={"embedment": embedment - less}).passed
        for less in (0, 0.05)
    ]
    assert verdicts == [True, False]


def test_the_largest_ag_may_be_that_of_collapse():
    result = checked(
        code="none",
        site={"SS": 1},
        anchor={"resistance": 9000, "free_length": 200},
        wall={"steel": None, "EI": 7e4, "passive": "lancellotta"},
    )
    assert result.capacity.check == "rotation"
    assert result.capacity.kh == pytest.approx(0.20976, rel=0.01)


def test_the_report_has_the_chapter_of_the_stages(tmp_path):
    seismo.write_report(checked("multi-seismic.toml"), tmp_path / "report.html", lang="it")
    report = (tmp_path / "report.html").read_text("utf-8")
    for text in ("Fasi costruttive", "lower anchor", "La pushover, fino a 0,99 kc"):
        assert text in report


def codes(messages):
    return {code_of(message) for message in messages}


def sand_wall(us=0.04, **backfill):
    wall = {"type": "embedded", "height": 4, "embedment": 7, "thickness": 0.6, "unit_weight": 25}
    data = {
        "format": 1,
        "code": "ntc2018",
        "site": data_of("multi-seismic.toml")["site"],
        "wall": wall | {"alpha": 0.95, "us": us, "stages": [{"depth": 4}], "EI": 5e5},
        "backfill": {"unit_weight": 19, "phi": 34, "delta": 17, "subgrade": 2e4} | backfill,
        "assumptions": {"global_stability": False},
    }
    return seismo.check(seismo.Case.from_dict(data))


def test_us_does_not_help_the_ground_behind_a_wall_that_does_not_yield():
    result = sand_wall(slope=-22)
    theta = atan(0.95 * result.action.amax)
    factor = min(check.factor for check in named(result, "backfill"))
    assert factor == pytest.approx(tan(radians(34)) / tan(radians(22) + theta))
    assert not result.passed


def test_us_does_not_help_a_required_factor_on_a_wall_that_does_not_yield():
    reduced, whole = (
        checked("multi-seismic.toml", wall={"us": us}, factors={"passive": 2}) for us in (0.04, 0)
    )
    (unreduced,) = named(reduced, "rotation_unreduced")
    assert unreduced.factor == pytest.approx(named(whole, "rotation")[-1].factor)


def test_a_dip_of_a_millimetre_at_the_wall_changes_nothing():
    level, dipped = sand_wall(), sand_wall(surface=[[0.001, -0.001], [50, 0]])
    assert dipped.critical.moving == pytest.approx(level.critical.moving, rel=0.005)


@pytest.mark.parametrize(
    ("key", "value", "of_case"),
    [("surcharge", 0, 10), ("water_behind", 0, 3.5), ("water_front", 3, 0)],
)
def test_a_favourable_value_that_is_never_changed_back_is_a_proviso(key, value, of_case):
    for last, is_held in ((FLOOR, True), (FLOOR | {key: of_case}, False)):
        result = checked(wall={"stages": [CUT | {key: value}, ANCHOR, last]})
        assert ("stage_value_held_to_the_end" in codes(result.provisos)) == is_held


def test_a_late_support_is_a_proviso_even_a_millimetre_above_the_floor():
    slab = {"depth": 6.5, "spacing": 2, "stiffness": 1e5, "prop": True}
    anchors = [*data_of()["wall"]["anchors"], slab]
    stages = [CUT, ANCHOR, {"depth": 6.999}, {"install": [2]}, FLOOR]
    result = checked(wall={"anchors": anchors, "stages": stages})
    assert "overdig_from_late_support" in codes(result.provisos)
    assert "overdig_from_late_support" not in codes(checked().provisos)


def test_gaps_between_piles_that_hold_back_water_are_a_proviso():
    for spacing, has_gaps in ((1.0, True), (0.4, False)):
        result = checked(wall={"thickness": 0.4, "pile_spacing": spacing})
        assert ("spaced_piles_taken_as_watertight" in codes(result.provisos)) == has_gaps


def test_springs_that_move_more_than_us_are_a_proviso():
    for us, moves_more in ((0.02, True), (0.06, False)):
        result = checked(wall={"us": us})
        assert ("springs_move_more_than_us" in codes(result.provisos)) == moves_more


def test_kc_warns_of_an_anchor_that_fails_first():
    for resistance, fails_first in ((330, True), (600, False)):
        structure = wall_structure(
            seismo.Case.from_dict(data_of(anchor={"resistance": resistance}))
        )
        warnings = structure.critical_coefficients(Earthquake(0.0)).warnings
        assert ("staged_member_fails_before_kc" in codes(warnings)) == fails_first


def test_piles_and_steel_are_not_measured_as_a_diaphragm():
    piles, sheet = (
        detailing_of(wall_structure(seismo.Case.from_dict(data_of(name))), ()).quantities
        for name in ("multi-seismic.toml", "anchor-water.toml")
    )
    assert (piles.piles, piles.pile_volume) == pytest.approx((6.5, 6.5 * pi * 0.3**2))
    assert piles.concrete is None
    assert sheet.concrete is None
