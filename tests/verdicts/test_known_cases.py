"""Unsafe designs that must fail, pairs that must agree or be ordered, and published slopes.

Each folder of `cases` has an `expected.csv`. A row names a command, a path into its JSON, and the
expected value: a number, a flag, a pattern after `~`, or the same path of another command after
`@`. `<=` or `>=` makes it a bound. `why` gives the clause or the statics behind it.
"""

import csv
import json
import math
import operator
import re
from functools import cache
from pathlib import Path

import pytest

import seismo
from seismo.structures import slope_design_basis_of, wall_or_slope
from tests.reference import REFERENCE

CASES = Path(__file__).parent / "cases"


def rows_of(folder):
    with open(CASES / folder / "expected.csv", newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def load(folder, name):
    case = seismo.load(CASES / folder / name)
    if not case.records.files:
        return case
    files = [(REFERENCE / pattern).as_posix() for pattern in case.records.files]
    return seismo.changed(case, {"records.files": files})


@cache
def document(folder, command):
    study, name, *options = command.split()
    keywords = {"method": options[1]} if options else {}
    return json.loads(seismo.to_json(getattr(seismo, study)(load(folder, name), **keywords)))


def value_at(value, path):
    """`checks[name=sliding]` is the check of least factor among those that match."""
    for step in path.split("."):
        key, _, conditions = step.removesuffix("]").partition("[")
        value = value[key]
        if conditions:
            wanted = dict(pair.split("=") for pair in conditions.split("&"))
            matches = [check for check in value if wanted.items() <= check.items()]
            value = min(
                matches, key=lambda check: math.inf if check["factor"] is None else check["factor"]
            )
    return value


def parameters(folder):
    for row in rows_of(folder):
        needs_records = "data/records" in (CASES / folder / row["command"].split()[1]).read_text()
        marks = [pytest.mark.reference] if needs_records else []
        yield pytest.param(folder, row, id=f"{row['command']}: {row['path']}", marks=marks)


@pytest.mark.parametrize(("folder", "row"), [*parameters("verdicts"), *parameters("pairs")])
def test_a_known_unsafe_design_is_caught(folder, row):
    value = value_at(document(folder, row["command"]), row["path"])
    relation, _, text = re.fullmatch(r"(<=|>=|~|)( ?)(.*)", row["expected"]).groups()
    if relation == "~":
        assert re.search(text, json.dumps(value)), row["why"]
        return
    if text.startswith("@ "):
        expected = value_at(document(folder, text[2:]), row["path"])
    else:
        expected = json.loads(text)
    tolerance = float(row["tolerance"] or 0)
    if relation:
        holds, sign = (operator.le, 1) if relation == "<=" else (operator.ge, -1)
        assert holds(value, expected * (1 + sign * tolerance)), row["why"]
    else:
        assert value == pytest.approx(expected, rel=tolerance), row["why"]


@pytest.mark.parametrize("row", rows_of("slope-corpus"), ids=lambda row: row["command"])
def test_a_published_slope_has_its_factor(row):
    _, name, _, method = row["command"].split()
    case = seismo.changed(load("slope-corpus", name), {"slope.method": method})
    slope, situations = wall_or_slope(case), slope_design_basis_of(case, None).situations
    factor = min(slope.global_verification(situation).run().factor for situation in situations)
    assert factor == pytest.approx(float(row["expected"]), rel=float(row["tolerance"])), row["why"]
