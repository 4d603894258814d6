"""The hazard integral, and Monte Carlo, against closed forms."""

import json
from math import exp, log, radians, sqrt, tan
from statistics import NormalDist

import numpy as np
import pytest
import xarray as xr
from scipy.optimize import brentq

import seismo
from records import G, Record
from seismo.examples import EXAMPLES
from seismo.messages import code_of
from tests.made import BLOCK, case_file, shaking

K = 2.5  # the rate is (ag / 0.25)^-K / 475
PERIODS = (1, 10, 100, 475, 2475)
POWER_LAW = {
    "code": "none",
    "site": {
        "hazard": [
            {"TR": TR, "ag": 0.25 * (TR / 475) ** (1 / K), "F0": 2.5, "Tc_star": 0.3}
            for TR in PERIODS
        ]
    },
    "displacement": {"allowable": "5 cm"},
}
WALL = BLOCK | POWER_LAW
PULSE = Record([G] * 21, 0.01)


def risked(folder, base=POWER_LAW, motions=None, **changes):
    return seismo.risk(seismo.load(case_file(folder, base, **changes)), motions=motions)


def hazard(ag):
    return (ag / 0.25) ** -K / 475


def slid(kc, a):
    return a * G * 0.2**2 * (a - kc) / (2 * kc)


def pulse_rate(kc, d):
    return hazard(brentq(lambda a: slid(kc, a) - d, kc, 50))


def test_a_power_law_hazard_with_a_lognormal_displacement(tmp_path):
    """For a median of a ag^b, the rate is that of its ag times exp((K sigma / b)^2 / 2)."""
    law = {"law": "jibson_arias", "arias": 0.1}
    result = risked(tmp_path, displacement=law, risk={"kc": 0.02})
    at_475 = 10 ** (2.401 * np.log10(0.1) - 3.481 * np.log10(0.02) - 3.23) / 100
    b, sigma = 2 * 2.401, 0.656 * log(10)
    d = result.curve.displacement
    exact = hazard(0.25 * (d / at_475) ** (1 / b)) * exp((K * sigma / b) ** 2 / 2)
    assert result.curve.rate == pytest.approx(exact, rel=0.01)


def test_a_pulse_passes_each_displacement_at_one_return_period(tmp_path):
    result = risked(tmp_path, motions=[PULSE], risk={"kc": 0.1, "target": 0.2})
    rate = pulse_rate(0.1, 0.05)
    assert result.rate == pytest.approx(rate, rel=2e-3)
    assert result.probability == pytest.approx(1 - exp(-50 * rate), rel=2e-3)
    assert result.beyond == pytest.approx(1 / 2475 / rate, rel=2e-3)
    assert [period.displacement for period in result.return_periods] == pytest.approx(
        [0, 0, *(slid(0.1, row["ag"]) for row in POWER_LAW["site"]["hazard"][2:])], rel=5e-3
    )
    assert 1 - exp(-50 * pulse_rate(result.kh, 0.05)) == pytest.approx(0.2, rel=2e-3)
    threshold = 0.25 * (1 / rate / 475) ** (1 / K)
    assert (result.fragility.probability == (result.fragility.amax > threshold)).all()


def test_a_block_that_does_not_scale_is_slid_at_each_level(tmp_path):
    plain = risked(tmp_path, motions=shaking(3), risk={"kc": 0.1})
    almost = {"residual": 0.9999, "residual_from": "1 cm"}
    result = risked(tmp_path, motions=shaking(3), risk={"kc": 0.1}, block=almost)
    assert result.rate == pytest.approx(plain.rate, rel=0.01)


def test_monte_carlo_against_quadrature(tmp_path):
    """With next to no fill, kc = tan(base_friction)."""
    bare = {"backfill": {"unit_weight": 3, "freeboard": 2.99}}
    bare["foundation"] = {"base_friction": 8, "embedment": 0}
    variables = [
        {"key": "backfill.unit_weight", "mean": 10, "variation": 0.1, "distribution": "uniform"},
        {"key": "Foundation.Base_Friction", "variation": 0.1},
    ]
    table = {"variables": variables, "samples": 600}
    result = risked(tmp_path, WALL, [PULSE], **bare, risk=table)
    sigma = sqrt(log(1.01))
    z = [NormalDist().inv_cdf((n + 0.5) / 200) for n in range(200)]
    kc = [tan(radians(8 * exp(sigma * deviate - sigma**2 / 2))) for deviate in z]
    exact = np.array([1 - exp(-50 * pulse_rate(value, 0.05)) for value in kc])
    assert result.sampling_error == pytest.approx(exact.std() / sqrt(600), rel=0.1)
    assert result.probability == pytest.approx(exact.mean(), abs=3 * result.sampling_error)
    first, second = result.samples.variables
    assert (first.key, round(first.influence, 3)) == ("foundation.base_friction", 1)
    assert (second.values.min(), second.values.max()) == pytest.approx((8.27, 11.73), abs=0.03)
    assert risked(tmp_path, WALL, [PULSE], **bare, risk=table).probability == result.probability


def test_correlations_and_samples_that_fail(tmp_path):
    variables = [{"key": f"{soil}.phi", "variation": 0.15} for soil in ("backfill", "foundation")]
    pair = [["backfill.phi", "foundation.phi", 0.7]]
    table = {"variables": variables, "correlations": pair, "samples": 400}
    result = risked(tmp_path, WALL, [PULSE], wall={"top": 1.1, "base": 1.1}, risk=table)
    logs = np.log([variable.values for variable in result.samples.variables])
    assert np.corrcoef(logs)[0, 1] == pytest.approx(0.7, abs=0.08)
    assert result.probability > result.samples.failing / 400 > 0.05
    assert "risk_samples_fail_statically" in map(code_of, result.warnings)


def test_a_slope(tmp_path):
    slope = {
        "ground": [[-20, 0], [0, 0], [5, 10], [50, 10]],
        "polyline": [[0, 0], [20, 10]],
        "layers": [{"unit_weight": 20, "phi": 35}],
        "method": "janbu",
    }
    table = {"variables": [{"key": "slope.layers[1].phi", "variation": 0.03}], "samples": 20}
    samples = risked(tmp_path, motions=[PULSE], slope=slope, risk=table).samples
    exact = np.tan(np.radians(samples.variables[0].values) - np.arctan(0.5))
    assert samples.kc == pytest.approx(exact, rel=1e-5)


def test_the_command_saves_what_it_prints(run, tmp_path):
    files = "-o", tmp_path / "r.nc", "--plot", tmp_path / "r.png", "--csv", tmp_path / "r.csv"
    status, out, _ = run("risk", "--example", "--json", *files)
    result, saved = json.loads(out), xr.load_dataset(tmp_path / "r.nc", engine="scipy")
    assert (status, saved["probability"].item()) == (0, result["probability"])
    assert saved["rate"].sel(displacement=0.05).item() == result["rate"]
    assert saved["value"].shape == (3, 500)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"site": {"hazard": None, "ag": 0.2}}, "two or more return periods"),
        ({"displacement": None}, "allowable is missing"),
        ({"displacement": {"law": "whitman_liao", "pgv": 0.2}}, "states no scatter"),
        ({"wall": {"top": 0.3, "base": 0.3}}, "fails with no earthquake"),
        (
            {"wall": {"top": 0.85, "base": 0.85}, "foundation": {"base_friction": 36}},
            "fails with no",
        ),
        ({"risk": {"variables": [{"key": "backfill.fi", "variation": 0.1}]}}, "not a key"),
        ({"risk": {"variables": [{"key": "foundation.cu", "variation": 0.1}]}}, "a number that"),
        ({"risk": {"variables": [{"key": "backfill.phi", "variation": 0.9}]}}, "make no case"),
    ],
)
def test_bad_input(tmp_path, changes, message):
    with pytest.raises(seismo.InputError, match=message):
        risked(tmp_path, WALL, [PULSE], **changes)


def test_the_risk_of_a_slope_says_what_limits_its_search():
    limited = {"slope.method": "bishop", "slope.search": "circle", "slope.least_depth": 3}
    site = seismo.load(EXAMPLES["risk"]).to_dict()["site"]
    case = seismo.Case.from_dict(seismo.load(EXAMPLES["slope"]).to_dict() | {"site": site})
    case = case.changed(limited | {"displacement.allowable": 0.05})
    assert "shallow_slips_not_tried" in [warning.code for warning in seismo.risk(case).warnings]
