"""The study's choices, refusals and views, on the manual's example.

By hand, that has M^2 = 3/8, N^2 = 27/8, A = 0.9 and B = 3.1.
"""

import csv
import io
import re
import tomllib
from dataclasses import fields
from math import inf, sqrt

import pytest
from matplotlib.figure import Figure
from rich.console import Console

import seismo
from seismo.errors import InputError
from seismo.report.pisanu import draw_pisanu, pisanu_csv, pisanu_view
from seismo.studies.size.pisanu import Clash, Condition, PisanuResult, pisanu
from tests.made import BLOCK, case_file
from tests.reference import ROOT
from walls.shallow.pisanu import Parameters

PAGE = (ROOT / "docs" / "pisanu.md").read_text(encoding="utf-8")
(EXAMPLE,) = re.findall(r"^```toml\n(.*?)^```", PAGE, re.S | re.M)
NO_LIMITS = dict.fromkeys(("min_overturning", "max_stress", "friction", "min_top"))
SLIDES = (3.1 + sqrt(3.1**2 - 4 * 59 / 32)) / (2 * 59 / 32)  # g at S/R = 0.5: 1 + f^2 N^2 = 59/32


@pytest.fixture
def sized(tmp_path):
    example = tomllib.loads(EXAMPLE)
    return lambda **changes: pisanu(seismo.load(case_file(tmp_path, example, **changes)))


def shown(result, **options):
    console = Console(width=80, file=io.StringIO())
    console.print(pisanu_view(result, **options))
    return console.file.getvalue()


def test_the_manuals_example_takes_the_least_area(tmp_path):
    (tmp_path / "wall.toml").write_text(EXAMPLE)
    result = pisanu(seismo.load(tmp_path / "wall.toml"))
    assert (result.passed, result.g_from, result.g) == (True, "least_area", pytest.approx(SLIDES))
    assert result.area == pytest.approx((48 + 16) / 0.5 / 24)  # the thrust over f, over gamma_m
    top, base = result.wall["top"], result.wall["base"]
    assert f"g = {result.g:.3f}, with a top of {top:.2f} m and a base of {base:.2f} m" in PAGE
    assert [one.passed for one in result.conditions] == [True, True, True, None, True, None, None]
    assert shown(result).count("not given") == 3
    assert {"code checks", "earthquake"} <= set(result.not_checked)
    assert result.curves["area"].sel(g=result.g) == pytest.approx(result.area)
    assert all("units" in values.attrs for values in result.curves.variables.values())


def test_every_json_key_is_documented():
    kinds = (PisanuResult, Condition, Clash, Parameters)
    keys = {one.name for kind in kinds for one in fields(kind) if one.metadata.get("json", True)}
    assert keys <= set(re.findall(r"`(\w+)`", PAGE))


@pytest.mark.parametrize(
    "keys", [{}, {"front_slope": 0.1}, {"front_slope": 0}, {"g": 1.7}, NO_LIMITS]
)
def test_a_design_pasted_back_verifies(sized, keys):
    design = sized(sizing=keys)
    again = sized(wall=design.wall, sizing=keys | {"m": None, "g": None})
    assert (design.passed, again.passed, again.mode) == (True, True, "verify")
    assert (again.m, again.g) == pytest.approx((0.3, design.g))


def test_a_given_g_comes_first_and_may_fail(sized):
    result = sized(sizing={"g": 1.24, "front_slope": 0.1})
    assert (result.passed, result.g, result.g_from) == (False, 1.24, "g")
    assert shown(result).startswith("FAIL: the wall does not meet friction, front_slope")


def test_clashing_conditions_are_a_result(sized):
    result = sized(sizing={"max_area": 5, "min_top": None, "min_overturning": 3})
    assert (result.passed, result.wall, result.g, result.interval) == (False, None, None, None)
    assert all(one.passed is None for one in result.conditions)
    alone, pair = result.clashes
    assert (alone.name, alone.against, alone.best) == ("overturning", None, pytest.approx(2.5))
    assert (pair.name, pair.against, pair.best) == ("sliding", "area", pytest.approx(64 / 120))
    at_area = (3.1 + sqrt(3.1**2 - 4 * 1.96)) / (2 * 1.96)
    assert pair.gap == pytest.approx(SLIDES - at_area)
    assert "while the area condition holds, which misses 0.5 by 0.0333" in " ".join(
        shown(result).split()
    )


def test_no_condition_is_no_pass_and_a_wall_that_overturns_still_fails(sized):
    result = sized(sizing=NO_LIMITS)
    assert shown(result).startswith("NOT CHECKED")
    assert {"overturning", "stress", "sliding"} <= set(result.not_checked)
    assert any("sizing.min_top" in warning for warning in result.warnings)
    result = sized(sizing=NO_LIMITS | {"m": None}, wall={"top": 0.3, "base": 0.6})
    assert (result.passed, result.direct.stress) == (False, inf)


SOIL = {"unit_weight": None, "phi": None}
STEM = {"type": "cantilever", "height": None, "stem_height": 3}


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"wall": None}, "[wall] is missing"),
        ({"backfill": None}, "[backfill] is missing"),
        ({"sizing": None}, "sizing.method"),
        ({"wall": STEM}, "wall.type"),
        ({"wall": {"back_batter": 5}}, "wall.back_batter"),
        ({"wall": {"base_tilt": 5}}, "wall.base_tilt"),
        ({"wall": {"key_depth": 0.5, "key_width": 0.5}}, "wall.key_depth"),
        ({"wall": {"restrained": True}}, "wall.restrained"),
        ({"wall": {"loads": [{"vertical": 5}]}}, "wall.loads"),
        ({"backfill": SOIL | {"layers": [{"unit_weight": 18, "phi": 30}]}}, "backfill.layers"),
        ({"backfill": {"slope": -5}}, "backfill.slope"),
        ({"backfill": {"surface": [[2, 1]]}}, "backfill.surface"),
        ({"backfill": {"freeboard": 0.5}}, "backfill.freeboard"),
        ({"backfill": {"loads": [{"x": 1, "force": 5}]}}, "backfill.loads"),
        ({"backfill": {"cohesion": 5, "crack_water": True}}, "backfill.crack_water"),
        ({"water": {"behind": 1, "front": 0}}, "[water]"),
        ({"factors": {"tan_phi": 1.25}}, "[factors]"),
        ({"sizing": {"m": None}}, "gives none of them"),
        ({"wall": {"top": 1}}, "gives sizing.m, wall.top."),
        ({"wall": {"top": 1, "base": 2}}, "gives sizing.m, wall.top, wall.base."),
        ({"wall": {"base": 2}, "sizing": {"m": None}}, "gives wall.base."),
        ({"wall": {"top": 1, "base": 2}, "sizing": {"m": None, "g": 1.5}}, "gives sizing.g, wall"),
        ({"wall": {"height": 9}, "sizing": {**NO_LIMITS, "m": 0.499, "g": 2}}, "needs a base of"),
    ],
)
def test_what_is_out_of_scope_is_refused(sized, changes, message):
    with pytest.raises(InputError, match=re.escape(message)):
        sized(**changes)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"backfill": {"delta": 20}}, "backfill.delta"),
        ({"backfill": {"cohesion": 5}}, "backfill.cohesion"),
        ({"backfill": {"K0": 0.5}}, "backfill.K0"),
        ({"site": BLOCK["site"]}, "no earthquake"),
        ({"seismic": {"kh": 0.1}}, "no earthquake"),
        ({"code": "ec8"}, "is not applied"),
        ({"foundation": BLOCK["foundation"]}, "[foundation]"),
        ({"assumptions": {"passive_share": 0.5}}, "passive_share"),
        ({"water": {"behind": -1, "front": -1}}, "[water]"),
    ],
)
def test_what_is_left_out_is_warned_of(sized, changes, message):
    plain, result = sized(), sized(**changes)
    (warning,) = set(result.warnings) - set(plain.warnings)
    assert message in warning
    assert result.wall == plain.wall


@pytest.mark.parametrize(
    ("changes", "verdict"),
    [
        ({"sizing": {"max_base": 3, "front_slope": 0.2, "max_area": 9}}, "PASS"),
        ({"sizing": {"max_base": 1, "front_slope": 2, "max_area": 5}}, "FAIL: no g"),
        ({"sizing": {"m": None}, "wall": {"top": 0, "base": 0.5}}, "FAIL: the wall overturns"),
        ({"sizing": {"m": None}, "wall": {"top": 1, "base": 9}}, "PASS"),
    ],
)
def test_every_kind_of_result_is_shown_and_drawn(sized, changes, verdict):
    result = sized(**changes)
    for details in (False, True):
        text = shown(result, details=details)
        assert text.startswith(verdict)
        assert not re.search(r"\bnan\b|None|…", text)
    figure = Figure(figsize=(12, 7), layout="constrained")
    draw_pisanu(figure, result)
    figure.savefig(io.BytesIO(), format="png", dpi=30)
    assert len(figure.axes) == 8


def test_the_csv_has_a_row_for_each_value(sized):
    rows = list(csv.DictReader(io.StringIO(pisanu_csv(sized()))))
    assert len(rows) == 14 * 3 * 5 + 14 * (2 + 2 * 3) + 936
    where = {"phi_deg": "30", "h1_over_h": "0.5", "gamma_t_kg_m3": "1700", "gamma_m_kg_m3": "2200"}
    found = {r["quantity"]: round(float(r["value"]), 3) for r in rows if where.items() <= r.items()}
    assert found == {"M": 0.802, "N": 1.558}
