"""Each block, and the empirical laws, from the case file and the commands."""

import json
from dataclasses import replace
from math import atan, degrees, exp, log10
from statistics import NormalDist

import numpy as np
import pytest

import records
import seismo
from records import G, Record
from tests.made import BLOCK, by_name, case_file, checked, shaking

PULSE = Record([0.5 * G] * 41, 0.01, name="pulse")  # 0.4 s
AS_GIVEN = {"records": {"source": "simulated", "scale": "none"}}
FIVE = {"displacement": {"allowable": "5 cm"}}
SOFT = {"vs": 120, "vs_base": 600, "height": 8}


def slid(kc, a=0.5, t=0.4):
    return a * G * t**2 * (a - kc) / (2 * kc)


def test_an_inclined_plane(tmp_path):
    displacement = checked(
        tmp_path, motions=[PULSE], block={"inclination": 20}, **AS_GIVEN
    ).displacement
    excess = atan(displacement.kc)
    along = np.cos(excess) / np.cos(excess + np.radians(20))
    assert displacement.design == pytest.approx(along * slid(displacement.kc))


def test_the_wedge_of_a_known_wall(tmp_path):
    """170 kN/m before 5 m of fill: kc is 0.183, and Cw 0.874."""
    wall = {
        "wall": {"height": 5, "top": 1.36, "base": 1.36},
        "backfill": {"unit_weight": 19, "phi": 34, "delta": 20},
        "foundation": {"base_friction": 30, "phi": 45},
    }
    result = checked(tmp_path, motions=[PULSE], block={"wedge": True}, **wall, **AS_GIVEN)
    assert result.displacement.kc == pytest.approx(0.183, abs=5e-4)
    assert result.displacement.design / slid(result.displacement.kc) == pytest.approx(
        0.874, abs=5e-4
    )


def test_the_vertical_is_scaled_with_its_record(tmp_path):
    pair = [replace(PULSE, station="S"), Record([-0.2 * G] * 41, 0.01, station="S", component="Z")]
    displacement = checked(tmp_path, motions=pair, block={"vertical": "recorded"}).displacement
    a, kc = 0.2875, displacement.kc
    net = a - kc * (1 - 0.4 * a)
    assert displacement.design == pytest.approx(net * G * 0.4**2 / 2 * (1 + net / kc), rel=0.03)
    with pytest.raises(seismo.InputError, match="no vertical component"):
        checked(tmp_path, motions=pair[:1], block={"vertical": "worse"})


@pytest.mark.parametrize(
    "block",
    [
        {"model": "coupled", **SOFT},
        {"model": "decoupled", **SOFT, "reference_strain": 0.001, "stepping": "fine"},
        {"residual": 0.8, "residual_from": "2 cm", "wedge": True},
    ],
)
def test_calibrate_and_size_use_the_model(tmp_path, block):
    changes, motions = {"block": block, "displacement": {"allowable": "2 cm"}}, shaking()
    case = seismo.load(case_file(tmp_path, **changes))
    kh = seismo.calibrate(case, motions=motions).kh
    plain = seismo.calibrate(seismo.changed(case, {"block": None}), motions=motions).kh
    assert abs(kh / plain - 1) > 0.02
    sizing = {"method": "displacement", "step": "2 mm", "front_slope": 0}
    case = seismo.load(case_file(tmp_path, **changes, sizing=sizing, site={"zone": 1}))
    sized = seismo.size(seismo.changed(case, {"foundation.phi": 45}), motions=motions).chosen
    assert sized.governing.name == "displacement"
    assert sized.kc == pytest.approx(kh, abs=1e-3)
    assert sized.displacement == pytest.approx(0.02, rel=0.02)


def test_a_block_tilts_as_its_closed_form(tmp_path):
    """A slight pulse, so that the angle is small, on a wall whose fill weighs next to nothing."""
    changes = {
        "wall": {"top": 1, "base": 1},
        "backfill": {"unit_weight": 3, "phi": 60, "freeboard": 2.99},
        "foundation": {"embedment": 0, "base_friction": 36},
        "block": {"model": "tilting"},
    }
    pulse = Record([0.35 * G] * 11, 0.01)
    result = checked(tmp_path, motions=[pulse], **changes, **AS_GIVEN, **FIVE)
    assert result.tilt.kc == pytest.approx(1 / 3, rel=1e-5)
    angle = 1.5 / (10 / 3) * slid(1 / 3, 0.35, 0.1)  # y over the square of the radius about the toe
    assert result.tilt.rotation == pytest.approx(degrees(angle), rel=0.005)
    assert by_name(result)["seismic tilt"].demand == pytest.approx(3 * angle, rel=0.005)


def test_tilting_holds_a_sized_wall_and_gives_its_own_kh(tmp_path):
    changes = {
        "code": "none",
        "site": {"ground": None, "topography": None, "ag": 0.4},
        "seismic": {"kh": 0.05},
        "foundation": {"phi": 50, "base_friction": 50},
        "block": {"model": "tilting"},
        "displacement": {"allowable": "1 cm"},
        "sizing": {"front_slope": 0, "step": 0.02},
    }
    sized = seismo.size(seismo.load(case_file(tmp_path, **changes)), motions=shaking(2)).chosen
    assert (sized.governing.name, sized.passed) == ("tilt", True)
    kh = seismo.calibrate(sized.check.case, motions=shaking(2)).kh
    assert kh == pytest.approx(sized.check.critical.overturning, abs=0.012)


def test_a_wall_that_topples_fails_with_finite_numbers(tmp_path):
    changes = {"wall": {"top": 1.1, "base": 1.1}, "foundation": {"phi": 55, "base_friction": 40}}
    long = Record([0.6 * G] * 300, 0.01)
    result = checked(
        tmp_path, motions=[long], block={"model": "tilting"}, **changes, **AS_GIVEN, **FIVE
    )
    assert (result.tilt.design, result.tilt.rotation, result.passed) == (3, 90, False)
    assert any("topples" in text for text in result.warnings)


def test_the_table_of_laws(tmp_path):
    displacement = checked(tmp_path, motions=shaking(), **FIVE).displacement
    rows, r = {row.name: row for row in displacement.laws}, displacement.kc / 0.2875
    cm = 0.215 + 2.341 * log10(1 - r) - 1.438 * log10(r)
    assert rows["jibson_ratio"].displacement == pytest.approx(10**cm / 100)
    assert rows["jibson_ratio"].exceedance == pytest.approx(1 - NormalDist(cm, 0.51).cdf(log10(5)))
    assert (rows["bray_macedo"].lacks, rows["bray_macedo"].displacement) == (("magnitude",), None)


def test_a_law_can_be_the_design_value_but_replaces_nothing(tmp_path):
    changes = {"displacement": {"allowable": "5 cm", "law": "exponential", "A": 8, "B": "1 m"}}
    result = checked(tmp_path, motions=shaking(), seismic={"r": 1}, **changes)
    assert result.displacement.design == pytest.approx(exp(-8 * result.displacement.kc / 0.2875))
    assert all(check.replaced_by is None for check in result.checks)
    beta = seismo.calibrate(seismo.load(case_file(tmp_path, **changes))).beta
    assert beta == pytest.approx(-np.log(0.05) / 8, rel=1e-6)


def test_the_command_gives_what_python_does(run, tmp_path):
    (motion,), file = shaking(1), tmp_path / "a.csv"
    records.write(motion, file)
    options = ["--kc", 0.05, "--kc", 0.1, "--model", "coupled", "--height", 8, "--vs", 120]
    options += ["--vs-base", 600, "--laws"]
    rows = json.loads(run("newmark", file, *options, "--json")[1])["results"]
    ours = seismo.newmark(motion, [0.05, 0.1], model=seismo.Coupled(**SOFT))
    assert [row["normal"] for row in rows] == pytest.approx(ours.values[0, 0], rel=1e-5)
    status, out, _ = run("newmark", file, *options, "--plot", tmp_path / "a.png")
    assert (status, "kmax" in out, "jibson_ratio" in out) == (0, True, True)
    assert "--vs-base is missing" in run("newmark", file, *options[:-3])[2]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"block": {"vs": 200}}, "not for the rigid model"),
        ({"block": {"model": "coupled", "vs": 200}}, "block.vs_base is missing"),
        ({"block": {"residual": 0.7}}, "residual_from is missing"),
        ({"block": {"wedge": True}, "backfill": {"slope": 5}}, "level, cohesionless"),
        ({"block": {"inclination": 5}}, "needs records"),
        ({"block": {"model": "tilting"}}, "needs records"),
        ({"displacement": {"law": "jibson_magnitude"}}, "needs displacement.magnitude"),
        (
            {"displacement": {"law": "jibson_ratio"}, "block": {"inclination": 5}},
            "does not model what",
        ),
        ({"displacement": {"law": "exponential", "A": 7}}, "B is missing"),
    ],
)
def test_bad_input(tmp_path, changes, message):
    with pytest.raises(seismo.InputError, match=message):
        checked(tmp_path, BLOCK, **changes)
