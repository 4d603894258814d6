"""Unsafe designs that must fail, and pairs that must agree or be ordered.

Each folder of `cases` has an `expected.csv`. A row names a command, a path into its JSON, and the
expected value: a number, a flag, a pattern after `~`, or the same path of another command after
`@`. `<=` or `>=` makes it a bound. `why` gives the clause or the statics behind it. The
folders of published slopes are run by tests/verification/test_slopes.py.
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
