"""Every registered type of wall reaches check, size, batch, report and form. So does a new one."""

import json
import sys
from importlib import import_module

import pytest

import seismo
from seismo.case.wall import WALL_TABLES
from seismo.checks.base import Verification, resistance_factor
from seismo.examples import EXAMPLES
from seismo.structures import STRUCTURES
from seismo.web import edits, outline
from seismo.web.draft import Draft
from tests.made import BLOCK, case_file

CRIB = {"type": "crib", "height": 3, "depth": 2.5, "timber_strength": 500, "unit_weight": 20}


@pytest.fixture
def crib(monkeypatch):
    module = import_module("tests.seismo.crib_wall")
    monkeypatch.setitem(STRUCTURES, "crib", module.CribStructure)  # its one line in the registry
    yield
    del WALL_TABLES["crib"], sys.modules[module.__name__]


@pytest.mark.parametrize("structure", [*STRUCTURES, "crib"])
def test_a_type_goes_from_the_form_through_every_command(crib, run, tmp_path, structure):
    draft = Draft(EXAMPLES["gravity"].read_text("utf-8"))
    draft.set(("assumptions", "global_stability"), False)
    wall_type = "embedded" if structure == "staged" else structure
    edits.change_wall(draft, {}, wall_type)
    if structure == "staged":
        draft.set(("wall", "stages"), [{"depth": 4.0}])
        draft.set(("wall", "EI"), 3e5)
        draft.set(("backfill", "subgrade"), 2e4)
    on_form = {
        part.name
        for section in outline.sections(draft, "values")
        if section.table == ("wall",)
        for part in (*section.parts, *section.more)
    }
    assert on_form >= WALL_TABLES[wall_type].starting_values().keys()

    case = seismo.Case.from_dict(draft.data)
    result = seismo.check(case)
    assert type(result.structure) is STRUCTURES[structure]
    file = case_file(tmp_path, case.to_dict())
    status, text, _ = run("check", file, "--details", "--plot", tmp_path / "wall.png")
    assert status == (0 if result.passed else 1)
    assert result.governing.label in " ".join(text.split())

    (row,) = seismo.batch(case, sweep={"backfill.delta": [case.backfill.delta]}, jobs=1).rows
    assert row.margin == pytest.approx(result.governing.margin)

    seismo.write_report(result, tmp_path / "report.html")
    report = (tmp_path / "report.html").read_text("utf-8").lower()
    assert WALL_TABLES[wall_type].LABEL.lower() in report
    assert [check.label for check in result.checks if check.label.lower() not in report] == []

    if STRUCTURES[structure].sizing_grid(case) is None:
        with pytest.raises(seismo.InputError, match="can be sized"):
            seismo.size(case)
    else:
        assert seismo.size(case).passed


def test_a_new_check_decides_the_verdict_and_shows_its_own_working(crib, run, tmp_path):
    file = case_file(tmp_path, BLOCK | {"wall": CRIB | {"timber_strength": 75}})
    status, out, _ = run("check", file, "--json")
    governing = json.loads(out)["governing"]
    assert (status, governing["name"]) == (1, "timber_crushing")
    assert (governing["factor"], governing["required"]) == (75 / 60, 1.5)
    assert "timber crushing" in run("check", file)[1]
    seismo.write_report(seismo.check(seismo.load(file)), tmp_path / "report.html")
    report = (tmp_path / "report.html").read_text("utf-8")
    assert "20 \N{MULTIPLICATION SIGN} 3" in report
    assert "Strength of the timber" in report


def test_a_new_type_is_sized_as_its_gravity_twin(crib):
    twin = {"type": "gravity", "height": 3, "unit_weight": 20}
    twin_case = seismo.Case.from_dict(BLOCK | {"wall": twin, "sizing": {"front_slope": 0}})
    sized = seismo.size(seismo.Case.from_dict(BLOCK | {"wall": CRIB}))
    assert sized.wall["depth"] == seismo.size(twin_case).wall["base"]


def test_a_check_with_no_resistance_factor_is_an_error():
    class WithNoFactor(Verification):
        name = label = "trial"
        run = working = None

    situation = seismo.check(seismo.Case.from_dict(BLOCK)).governing.verification.situation
    with pytest.raises(TypeError, match="required"):
        WithNoFactor(situation)
    with pytest.raises(LookupError, match="trial"):
        resistance_factor(situation, "trial")
