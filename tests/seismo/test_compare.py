import csv
import json

import numpy as np
import pytest

import seismo
from tests.made import BLOCK, case_file, checked, shaking
from tests.oracles import trial_wedge

CODES = ["dm1988", "opcm3274", "ntc2008", "ntc2018", "ec8"]
GRIPPY = {"foundation": {"base_friction": 32}}


def compared(folder, motions=None, **changes):
    return seismo.compare(seismo.load(case_file(folder, **changes)), motions=motions)


def test_each_column_is_that_codes_own_check_and_size(tmp_path):
    result = compared(tmp_path, shaking(), seismic={"r": 9}, factors={"sliding": 4}, **GRIPPY)
    assert [column.code for column in result.codes] == CODES
    for column in result.codes:
        changes = {"code": column.code, "site": {"zone": 2, "category": 2}, **GRIPPY}
        alone = checked(tmp_path, motions=shaking(), **changes)
        assert (column.action, column.checks, column.passed) == (
            alone.action,
            alone.checks,
            alone.passed,
        )
        assert column.sized.wall == seismo.size(alone.case).wall
        displacements = seismo.newmark(shaking(peak=0.2875), column.sized.kc).max("polarity")
        assert column.sized.displacement == pytest.approx(displacements.mean().item())
    assert result.warnings[:3] == (
        "each code is shown with its own values, and not with seismic.r, [factors]",
        "site.zone is taken as 2, from ag = 0.250 g",
        "site.category is taken as the zone's number, 2",
    )


def test_the_dataset(tmp_path):
    data = compared(tmp_path, site={"zone": 3, "category": 1}).dataset
    assert data["kh"].values == pytest.approx([0.1, 0.09375, 0.089125, 0.10925, 0.15])
    thrusts = [
        180 * trial_wedge(30, 0, kh=kh, kv=-kv)[0]
        for kh, kv in zip(data["kh"].values, data["kv"].values, strict=True)
    ]
    assert data["thrust"].values == pytest.approx(thrusts)
    assert data["margins"].sel(code="dm1988", check="static overturning") == pytest.approx(
        5 / 1.5 - 1
    )
    assert all("units" in values.attrs for values in data.values())


def test_a_quiet_site_is_not_seismic_under_dm(tmp_path):
    result = compared(tmp_path, site={"ag": 0.05})
    assert {check.situation for check in result.codes[0].checks} == {"static"}
    assert result.warnings[1].code == "category_taken_from_non_seismic_zone"


@pytest.mark.parametrize(
    ("changes", "standing"),
    [
        ({"site": {"ag": 0.45}}, ["dm1988", "opcm3274", "ntc2018", "ec8"]),
        (
            {"code": "opcm3274", "site": dict.fromkeys(("ag", "F0", "Tc_star")) | {"zone": 2}},
            CODES[:2],
        ),
    ],
)
def test_a_code_that_cannot_apply_leaves_the_others_standing(tmp_path, run, changes, standing):
    result = compared(tmp_path, **changes)
    assert [column.code for column in result.codes if column.checks] == standing
    assert all((column.error is None) == (column.passed is not None) for column in result.codes)
    assert np.isnan(result.dataset["kh"].sel(code="ntc2008"))
    status, _, err = run("compare", result.case.path, "--plot", tmp_path / "c.png")
    assert (status, "NTC 2008" in err, "cannot apply" in err) == (0, True, True)


def test_a_code_that_cannot_apply_does_not_advise_an_override(tmp_path):
    with pytest.raises(seismo.InputError, match=r"Or give seismic\.r"):
        checked(tmp_path, code="ntc2008", site={"ag": 0.45})
    error = compared(tmp_path, site={"ag": 0.45}).codes[CODES.index("ntc2008")].error
    assert error.code
    assert "ends at 0.4 g" in error
    assert "give seismic." not in error


def test_a_wall_may_be_only_checked_or_only_sized(tmp_path):
    drawn = {"type": "polygon", "points": [[0, 0], [2, 0], [2, 3], [0, 3]], "unit_weight": 25}
    result = seismo.compare(seismo.load(case_file(tmp_path, BLOCK | {"wall": drawn})))
    assert all(column.checks and column.sized is None for column in result.codes)
    result = compared(tmp_path, wall={"top": None, "base": None}, **GRIPPY)
    assert all(
        column.passed is None and column.sized.area and column.action for column in result.codes
    )


def test_a_fault_of_the_case_is_no_codes_own(tmp_path):
    with pytest.raises(seismo.InputError, match="buries the wall"):
        compared(tmp_path, foundation={"embedment": 4})
    with pytest.raises(seismo.InputError, match=r"no code can apply.*site\.ag is missing"):
        compared(tmp_path, site={"ag": None, "F0": None, "Tc_star": None})


def test_the_command(run, tmp_path):
    status, out, _ = run("compare", "--example", "--csv", tmp_path / "c.csv", "--details")
    assert (status, max(map(len, out.splitlines())) <= 80) == (0, True)
    columns = json.loads(run("compare", "--example", "--json")[1])["codes"]
    with (tmp_path / "c.csv").open() as file:
        rows = list(csv.DictReader(file))
    for column, row in zip(columns, rows, strict=True):
        assert {"wall", "area", "kc", "displacement"} <= set(column["sized"])
        assert (row["code"], float(row["kh_g"])) == (
            column["code"],
            pytest.approx(column["action"]["kh"]),
        )
        assert (float(row["sized_area_m2"]) if row["sized_area_m2"] else None) == pytest.approx(
            column["sized"]["area"]
        )
