"""Slopes against published benchmarks, as printed or as recomputed by a separate solver."""

import csv
import json
import re

import pytest

import seismo
from seismo.case.keys import changed
from seismo.structures import slope_design_basis_of, wall_or_slope
from tests.reference import REFERENCE
from tests.verification.comparison import CASES
from tests.verification.slope_problems import PROBLEMS, comparison_of, factors_of, reason_for

ORIGINALS = REFERENCE / "cases" / "slopes"
TOLERANCE = {"given": 0.005, "circle": 0.01, "polyline": 0.02}
KC_TOLERANCE = 0.003
KGF = 9.80665e-3  # kN
SHORT = {
    "Slide2 verification manual": "Slide2",
    "Slide2, in the RS2 manual": "RS2",
    "SLOPE/W verification manual": "SLOPE/W",
    "Fredlund & Krahn (1977)": "F&K",
    "Loukidis, Bandini & Salgado (2003)": "LBS",
}


def expected():
    if not ORIGINALS.is_dir():
        return [pytest.param(None, id="absent")]
    with (ORIGINALS / "expected.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    return [pytest.param(row, id="-".join(list(row.values())[:4])) for row in rows]


@pytest.mark.reference
@pytest.mark.parametrize("row", expected())
def test_expected(compare, run, row):
    path, key, method = CASES / f"{row['case']}.toml", row["quantity"], row["method"]
    search = [] if row["surface"] == "given" else ["--search", row["surface"]]
    ours = json.loads(run("slope", path, "--method", method, *search, "--json")[1])[key]
    if key == "kc":
        keys = {"abs": KC_TOLERANCE}
    elif row["case"] == "acads-3a":
        keys = {"between": (1.19, 1.28)}
    else:
        keys = {"rel": TOLERANCE[row["surface"]]}
    printed = re.findall(r"([\d.]+) \((.*?)\)(?:; |$)", row["published"])
    keys["published"] = "; ".join(f"{value} {SHORT[source]}" for value, source in printed)
    keys["reason"] = reason_for(row["case"], [float(value) for value, _ in printed], ours)
    quantity = f"{key}, {method}, {row['surface']}"
    compare("computed", quantity, float(row["computed"]), ours, path, **keys)


@pytest.mark.parametrize("problem", PROBLEMS, ids=lambda problem: problem.path.stem)
def test_a_published_problem_has_its_factors(compare, problem):
    compare(**comparison_of(problem, factors_of(problem)))


@pytest.mark.reference
def test_basilicata_weights_add_up_to_the_reports(compare):
    printed = [58768.23, 164249.6, 376734.6, 197320.2, 325238.4]
    printed += [311100.5, 279930.7, 230005.1, 158308.9, 60549.08]  # kgf
    path = CASES / "basilicata-1.toml"
    ours = sum(s.weight for s in seismo.slope(seismo.load(path), method="janbu").slices)
    compare("Basilicata report", "weight, kN/m", sum(printed) * KGF, ours, path, rel=0.01)


@pytest.mark.reference
def test_slide2s_newmark_example(compare, with_records):
    path = with_records("slide2-104-record")
    found = seismo.slope(seismo.load(path))
    compare("Slide2†", "kc", 0.139, found.kc, path, abs=KC_TOLERANCE)
    (run,) = found.displacement.runs
    ours = seismo.newmark(run.motion, 0.139).max().item()
    compare("Slide2†", "displacement at kc = 0.139, m", 0.0504, ours, path, rel=0.02)
    assert found.displacement.design == seismo.newmark(run.motion, found.kc).max().item()


@pytest.mark.reference
@pytest.mark.parametrize("method", ["bell", "sarma"])
@pytest.mark.parametrize(
    "name",
    [
        "acads-1a",
        "acads-1d",
        "basilicata-1",
        "basilicata-3",
        "duncan-wright-submerged",
        "fredlund-krahn-dry",
        "fredlund-krahn-piezo",
        "fredlund-krahn-weak-dry",
        "loukidis-1-dry",
    ],
)
def test_bell_and_sarma_land_near_spencer(name, method):
    case = seismo.load(ORIGINALS / f"{name}.toml")
    design = slope_design_basis_of(case, None).situations[-1]
    found, spencer = (
        wall_or_slope(changed(case, {"slope.method": one})).global_verification(design).run().factor
        for one in (method, "spencer")
    )
    assert found == pytest.approx(spencer, rel=0.03)
