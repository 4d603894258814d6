"""Pisanu (1981): his two examples, his five tables, and the general checks on random designs."""

import re
from fractions import Fraction
from math import radians, tan

import numpy as np
import pytest

import seismo
from seismo.studies.size.pisanu import pisanu
from tests.made import by_name, case_file, checked
from tests.reference import REFERENCE
from tests.verification.comparison import CASES

KG_CM2 = 98.0665  # kPa
SOURCE = "Pisanu (1981)"
SECOND = CASES / "pisanu-verification.toml"
ERRATA = {  # table, row and printed value
    *((1, 0.46, 12.52), (2, 0.38, 0.186)),
    *((3, 0.1, 0.576), (3, 1, 0.936), (3, 5, 0.743), (4, 0.6, 1.669), (4, 1.5, 1.081)),
    *((4, 9, 0.665), (5, 0.7, 1.745), (5, 0.7, 0.760)),
}


@pytest.fixture
def second():
    return pisanu(seismo.load(SECOND))


def test_the_design_example(compare):
    path = CASES / "pisanu-design.toml"
    result = pisanu(seismo.load(path))
    assert result.passed
    ours = result.M, result.N, result.g
    compare(SOURCE, "M, N, g", (0.802, 1.558, 1.835), ours, path, decimals=3)
    ours = result.wall["top"], result.wall["base"]
    compare(SOURCE, "top and base, m", (2.52, 3.02), ours, path, decimals=2)
    for name, way in (("direct", result.direct), ("indirect", result.indirect)):
        quantity = f"{name}: overturning; S/R; stress, kg/cm2"
        ours = way.overturning, way.sliding, way.stress / KG_CM2
        compare(SOURCE, quantity, (1.69, 0.46, 3.06), ours, path, decimals=2)


def test_the_verification_example(compare, second):
    assert (second.mode, second.passed) == ("verify", True)
    ours = second.M, second.N, second.g, second.B, second.A, second.C / KG_CM2, second.m
    # The paper carries three decimals from step to step, so its last digit may be one off.
    printed = 0.538, 2.126, 1.765, 3.239, 0.761, 0.315, 0.253
    compare(SOURCE, "M, N, g, B, A, C, m", printed, ours, SECOND, abs=0.001)
    for name, way in (("direct", second.direct), ("indirect", second.indirect)):
        ours = way.overturning, way.sliding
        compare(SOURCE, f"{name}: overturning; S/R", (1.84, 0.34), ours, SECOND, decimals=2)
    ours = [round(way.stress / KG_CM2, 2) for way in (second.direct, second.indirect)]
    spread = 4.45, 4.47  # of the paper's three ways
    compare(SOURCE, "stress both ways, kg/cm2", (4.46, 4.45), ours, SECOND, between=spread)


def printed_rows():
    text = (REFERENCE / "sources" / "pisanu-gravity-wall-sizing.txt").read_text(encoding="utf-8")
    lines = (
        line for line in text.splitlines() if re.fullmatch(r"\s*[\d,./]+(\t[\d,.]+){5,}\s*", line)
    )
    rows = [[float(Fraction(cell.replace(",", "."))) for cell in line.split()] for line in lines]
    assert len(rows) == 2 * 14 + 3 * 26
    return {1: rows[:14], 2: rows[14:28], 3: rows[28:54], 4: rows[54:80], 5: rows[80:]}


def generated_row(number, table, head):
    if number == 1:
        row = table.sel(m=head)
        ends = {name: ["1", "B/2", "2"] if name == "base" else ["1", "2"] for name in row}
        return [value for name, at in ends.items() for value in row[name].sel(g=at).values]
    if number == 2:
        row = table.sel(m=head)
        return [row.A.item(), row.B.item(), *row.C_kg_cm2.values]
    row = table.sel(t=head).swap_dims(gamma_t="gamma_t_kg_m3", gamma_m="gamma_m_kg_m3")
    return [
        row[name].sel(gamma_t_kg_m3=soil, gamma_m_kg_m3=wall).item()
        for soil in (1600, 1700)
        for wall in (2200, 2300, 2400)
        for name in "MN"
    ]


@pytest.mark.reference
def test_every_cell_of_the_five_tables(compare, second):
    tables, cells = second.tables, []
    for number, rows in printed_rows().items():
        tolerance = {1: 0.005, 2: 0.0005}.get(number, 0.001) + 1e-12
        for head, *printed in rows:
            ours = generated_row(number, tables[number], head)
            short = (number, head) == (1, 0.46)  # our copy of that row lacks its last cell
            pairs = zip(printed, ours, strict=not short)
            cells += [(number, head, *pair, tolerance) for pair in pairs]
    _, _, printed, ours, allowed = zip(*cells, strict=True)
    found = compare(
        SOURCE, "tables 1 to 5", printed, ours, SECOND, abs=allowed, family="cells", misses=10
    )
    wrong = [cells[at][:3] for at in np.flatnonzero(~found.within)]
    assert (len(cells), sorted(wrong)) == (1159, sorted(ERRATA))


@pytest.mark.reference
def test_the_misprints_of_tables_1_and_2_contradict_the_papers_own_cells():
    rows = printed_rows()
    # A rectangle's weight acts at l / 2 and the resultant at m l, so n = 1 / (1 - 2 m).
    assert [row[0] for row in rows[1] if abs(row[2] - 1 / (1 - 2 * row[0])) > 0.0051] == [0.46]
    # C is proportional to the wall's unit weight.
    assert [row[0] for row in rows[2] if abs(row[3] - row[5] * 22 / 24) > 0.001] == [0.38]


@pytest.mark.parametrize("seed", range(40))
def test_random_designs_agree_with_the_general_checks(tmp_path, seed):
    low, high = [1, 22, 15, 18, 0, 0.05, 1, 15], [9, 42, 21, 26, 40, 0.48, 2, 35]
    h, phi, soil, weight, q, m, g, angle = np.random.default_rng(seed).uniform(low, high).tolist()
    case = {
        "code": "none",
        "wall": {"type": "gravity", "height": h, "unit_weight": weight},
        "backfill": {"unit_weight": soil, "phi": phi, "surcharge": q * (seed % 4 > 0)},
    }
    sizing = {"method": "pisanu", "m": m, "g": g}
    result = pisanu(seismo.load(case_file(tmp_path, case, sizing=sizing)))
    ground = {"unit_weight": 20, "phi": 40, "base_friction": angle}
    found = by_name(checked(tmp_path, case, wall=result.wall, foundation=ground))
    base = found["static sliding"].base
    assert 0.5 - base.eccentricity / result.wall["base"] == pytest.approx(m, rel=1e-9)
    assert base.normal == pytest.approx(weight * result.area, rel=1e-9)
    for way in (result.direct, result.indirect):
        assert way.overturning == pytest.approx(found["static overturning"].factor, rel=1e-9)
        assert way.stress == pytest.approx(base.peak_pressure, rel=1e-9)
        factor = tan(radians(angle)) / way.sliding
        assert factor == pytest.approx(found["static sliding"].factor, rel=1e-9)
