import csv
import json
from dataclasses import replace
from itertools import product
from math import log

import numpy as np
import pytest

import seismo
from records import G, Record
from tests.made import BLOCK, case_file, checked, shaking

AMAX = 0.2875
SITE = {"code": "ntc2018", "site": BLOCK["site"], "displacement": {"allowable": "5 cm"}}


def calibrated(folder, motions=None, allowable=None, **changes):
    case = seismo.load(case_file(folder, SITE, **changes))
    return seismo.calibrate(case, allowable=allowable, motions=motions)


def pulses(*seconds):
    return [Record([G] * (round(100 * t) + 1), 0.01, name=f"{t} s") for t in seconds]


def pulse_kh(allowable, square):
    """A pulse of amax for t slides by amax g t^2 (amax / kc - 1) / 2."""
    return AMAX / (1 + 2 * allowable / (AMAX * G * square))


@pytest.mark.parametrize(
    ("statistic", "square"), [("mean", 0.07), ("median", 0.04), ("max", 0.16), (75, 0.1)]
)
def test_rectangular_pulses_calibrate_to_their_closed_form(tmp_path, statistic, square):
    table = {"statistic": statistic, "allowable": ["5 cm", 0.2]}
    result = calibrated(tmp_path, pulses(0.1, 0.2, 0.4), displacement=table)
    expected = [pulse_kh(d, square) for d in (0.05, 0.2)]
    assert [target.kh for target in result.targets] == pytest.approx(expected)
    assert (result.kh, result.r, result.beta) == pytest.approx(
        (expected[0], AMAX / expected[0], expected[0] / AMAX)
    )


def test_the_curve_and_its_percentiles(tmp_path):
    curve = calibrated(tmp_path, pulses(0.1, 0.2, 0.4)).curve.sel(ratio=0.5)
    unit = AMAX * G / 2
    assert curve["displacement"].values == pytest.approx(unit * np.array([0.01, 0.04, 0.16]))
    ours = [curve[key].item() for key in ("mean", "p16", "p84", "kc")]
    assert ours == pytest.approx([0.07 * unit, 0.0196 * unit, 0.1216 * unit, AMAX / 2])


def test_the_interval_is_that_of_every_possible_resample(tmp_path):
    squares = np.array([0.1, 0.2, 0.25, 0.3, 0.35, 0.4]) ** 2
    result = calibrated(tmp_path, pulses(*np.sqrt(squares)), displacement={"statistic": "mean"})
    every = pulse_kh(0.05, np.mean(list(product(squares, repeat=6)), axis=1))
    # 2000 draws put a 5 % point within 1.5 % of its rank: three standard errors.
    for end, rank in zip(result.targets[0].interval, (0.05, 0.95), strict=True):
        assert np.quantile(every, rank - 0.015) <= end <= np.quantile(every, rank + 0.015)


def test_with_no_records_the_laws_are_inverted_and_an_exponential_is_fitted_exactly(tmp_path):
    a, v = AMAX * G, 0.3
    result = calibrated(tmp_path, displacement={"pgv": v, "destructiveness": 10})
    expected = {
        "richards_elms": AMAX * (0.087 * v**2 / a / 0.05) ** 0.25,
        "whitman_liao": AMAX * log(37 * v**2 / a / 0.05) / 9.4,
        "crespellani": (0.038 * 10**0.977 / 5) ** (1 / 1.338),
    }
    assert result.targets[0].laws == pytest.approx(expected)
    assert (result.kh, result.method) == (pytest.approx(max(expected.values())), "empirical")
    line = replace(result.sweep, design=0.8 * np.exp(-7 * result.sweep.ratio)).fit()
    assert (line.A, line.B, line.misfit) == pytest.approx((7, 0.8, 1))


def test_each_codes_value_stands_beside_it(tmp_path):
    result = calibrated(tmp_path, pulses(0.2), seismic={"r": 5})
    kh = {
        "dm1988": 0.07,
        "opcm3274": 0.15625,
        "ntc2008": 0.31 * AMAX,
        "ntc2018": 0.38 * AMAX,
        "ec8": 0.3,
    }
    assert {value.code: value.kh for value in result.codes} == pytest.approx(kh)
    assert result.codes[0].displacement == pytest.approx(AMAX * G * 0.02 * (AMAX / 0.07 - 1))
    strong = calibrated(tmp_path, pulses(0.2), site={"ag": 0.45})
    assert [value.code for value in strong.codes if value.error] == ["ntc2008"]


def test_a_calibrated_r_feeds_the_checks_and_is_not_called_the_codes(tmp_path, run):
    changes = {"seismic": {"r": "Calibrated"}, "displacement": {"allowable": 0.05}}
    result = checked(tmp_path, motions=pulses(0.2), **changes)
    kh = pulse_kh(0.05, 0.04)
    assert [check.kh for check in result.checks[3:6]] == pytest.approx([kh, 1.5 * kh, kh])
    assert result.action.source == "calibrated"
    assert any("is not the code's" in text for text in result.warnings)
    assert "(calibrated, not the code's)" in run("check", case_file(tmp_path, **changes))[1]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"allowable": "9 m"}, "no kc between 0 and amax .* Allow less"),
        ({"allowable": "0.1 mm", "motions": None}, "no kc between 0 and amax .* Allow more"),
        ({"allowable": "5"}, 'Write "5 cm"'),
        ({"allowable": []}, "a list of up to"),
        ({"displacement": None}, "displacement.allowable is missing"),
        (
            {"code": "dm1988", "site": dict.fromkeys(BLOCK["site"]) | {"category": 1}},
            "needs the site's amax",
        ),
        ({"wall": BLOCK["wall"] | {"restrained": True}}, "cannot move"),
    ],
)
def test_bad_input(tmp_path, changes, message):
    with pytest.raises(seismo.InputError, match=message):
        calibrated(tmp_path, **{"motions": shaking()} | changes)


def test_the_command(run, tmp_path):
    files = ("--plot", tmp_path / "c.png", "--csv", tmp_path / "c.csv")
    status, out, _ = run(
        "calibrate", "--example", "--allowable", "2cm", "--allowable", "0.1", "--json", *files
    )
    data = json.loads(out)
    assert (status, [target["allowable"] for target in data["targets"]]) == (0, [0.02, 0.1])
    assert data["r"] == pytest.approx(data["amax"] / data["kh"]) == pytest.approx(1 / data["beta"])
    with (tmp_path / "c.csv").open() as file:
        rows = list(csv.DictReader(file))
    assert [float(row["mean_m"]) for row in rows] == pytest.approx(data["curve"]["mean"], rel=1e-8)
    assert (
        f"kh = {data['kh']:.4f} for 2 cm"
        in run("calibrate", "--example", "--allowable", "2cm", "--details")[1]
    )
