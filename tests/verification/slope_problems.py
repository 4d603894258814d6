"""The published slopes of tests/verdicts/cases, and the reason for each gap over 2 %."""

import csv
from pathlib import Path
from typing import NamedTuple

import numpy as np

import seismo
from seismo.structures import slope_design_basis_of, wall_or_slope
from tests.reference import ROOT

FOLDERS = [ROOT / "tests/verdicts/cases" / name for name in ("slope-corpus", "slope-features")]
LARGE_GAP = 0.02
REASONS = {
    "acads-3a": "it depends on the search, so it is held to a range. Ours and the separate "
    "solver's both find a weaker surface in the thin layer",
    "loukidis-2": "the two published values differ by as much, and ours is that of RS2",
}


class Problem(NamedTuple):
    path: Path
    methods: list[str]
    published: list[float]
    tolerance: float
    source: str


def _problems():
    """Return a problem for each case, tolerance and source, with all its methods."""
    problems = {}
    for folder in FOLDERS:
        with (folder / "expected.csv").open(encoding="utf-8", newline="") as file:
            for row in csv.DictReader(file):
                _, name, _, method = row["command"].split()
                key = folder / name, float(row["tolerance"]), row["why"]
                problem = problems.setdefault(key, Problem(key[0], [], [], *key[1:]))
                problem.methods.append(method)
                problem.published.append(float(row["expected"]))
    return list(problems.values())


PROBLEMS = _problems()


def factors_of(problem):
    """Return the least factor over the design situations, by each of the problem's methods."""
    factors = []
    for method in problem.methods:
        case = seismo.changed(seismo.load(problem.path), {"slope.method": method})
        slope, situations = wall_or_slope(case), slope_design_basis_of(case, None).situations
        factors.append(min(slope.global_verification(design).run().factor for design in situations))
    return factors


def reason_for(name, published, ours):
    """Return the reason for a case's gap. A large gap must have one."""
    is_large = np.any(abs(np.divide(ours, published) - 1) > LARGE_GAP)
    assert name in REASONS or not is_large, f"{name}: {ours} against {published}, with no reason"
    return REASONS[name] if is_large else ""


def comparison_of(problem, factors):
    """Return the arguments of the problem's `Comparison`."""
    name = problem.path.stem
    return {
        "source": problem.source.replace(" verification manual", " manual"),
        "quantity": f"factor, {', '.join(problem.methods)}",
        "reference": problem.published,
        "ours": factors,
        "given": f"[{name}](../{problem.path.relative_to(ROOT).as_posix()})",
        "rel": problem.tolerance,
        "reason": reason_for(name, problem.published, factors),
    }
