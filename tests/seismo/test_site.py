import csv
import json
import re
from math import log, sqrt

import pytest

import seismo
from tests.made import HAZARD, case_file, checked

GIVEN = {"code": "ntc2018", "site": {"ag": 0.25, "F0": 2.5, "Tc_star": 0.32, "ground": "B"}}
CURVE = [
    {"TR": TR, "ag": 0.01 * sqrt(TR) / 2, "F0": 2.5, "Tc_star": 0.1 * TR**0.2}
    for TR in (30, 200, 2475)
]


def site(folder, **changes):
    return seismo.site(seismo.load(case_file(folder, GIVEN, **changes)))


@pytest.mark.parametrize(
    ("ground", "ag", "SS", "TC"),
    [
        ("A", 0.2, 1.0, 0.32),
        ("B", 0.1, 1.2, 0.4421),
        ("B", 0.3, 1.1, 0.4421),
        ("B", 0.5, 1.0, 0.4421),
        ("C", 0.1, 1.5, 0.4894),
        ("C", 0.2, 1.4, 0.4894),
        ("D", 0.1, 1.8, 0.7071),
        ("D", 0.2, 1.65, 0.7071),
        ("D", 0.5, 0.9, 0.7071),
        ("E", 0.1, 1.6, 0.5805),
        ("E", 0.2, 1.45, 0.5805),
    ],
)
def test_site_amplification(tmp_path, ground, ag, SS, TC):
    action = checked(tmp_path, site={"ground": ground, "ag": ag, "topography": "T4"}).action
    assert (action.SS, action.amax) == pytest.approx((SS, SS * 1.4 * ag))
    assert action.vg == pytest.approx(0.16 * SS * 1.4 * ag * 9.80665 * TC, rel=1e-4)


def test_given_factors_override_their_classes(tmp_path):
    assert checked(tmp_path, site={"SS": 1.5, "ST": 1.1}).action.amax == pytest.approx(0.4125)


@pytest.mark.parametrize(
    ("keys", "VR", "note"),
    [
        ({"use_class": "III"}, 75, None),
        ({"nominal_life": 100, "use_class": "IV"}, 200, "SLC: TR = 3899 years is brought to 2475"),
        ({"nominal_life": 10}, 35, "raised from 10 to 35 years, as in the Circolare"),
        ({"nominal_life": 10, "VR": 10}, 10, "SLD: TR = 10 years is brought to 30"),
    ],
)
def test_a_power_law_hazard_is_interpolated_exactly(tmp_path, keys, VR, note):
    result = site(tmp_path, site=HAZARD | {"hazard": CURVE[::-1], **keys})
    for state, P in zip(result.limit_states, (0.81, 0.63, 0.1, 0.05), strict=True):
        TR = min(max(-VR / log(1 - P), 30), 2475)
        TR = 200 if abs(TR / 200 - 1) < 0.01 else TR
        assert pytest.approx((VR, TR)) == (state.VR, state.TR)
        assert (state.ag, state.Tc_star) == pytest.approx((0.005 * sqrt(TR), 0.1 * TR**0.2))
    assert any(note in text for text in result.warnings) if note else not result.warnings


def test_a_limit_state_beyond_the_rows_is_left_out_by_name(tmp_path):
    result = site(tmp_path, site=HAZARD)
    assert [(state.name, state.TR) for state in result.limit_states] == [("SLD", 50), ("SLV", 475)]
    assert [(warning.code, warning.values["limit_state"]) for warning in result.warnings] == [
        ("site_limit_state_left_out", "SLO"),
        ("site_limit_state_left_out", "SLC"),
    ]
    with pytest.raises(seismo.InputError, match=r"covers TR from 50 to 475 .* SLV needs 712"):
        site(tmp_path, site=HAZARD | {"use_class": "III"})


@pytest.mark.parametrize(
    ("changes", "kh"),
    [
        ({}, (0.38 * 0.2875, 0.28 * 0.2875, 0.38 * 0.2875)),
        ({"site": {"ground": "A"}}, (0.095, 0.075, 0.095)),
        ({"site": {"ground": "A", "ag": 0.2}}, (0.076, 0.054, 0.076)),
        ({"site": {"ground": "A", "ag": 0.5}}, (0.19, None, 0.19)),
        ({"code": "ntc2008"}, (0.31 * 0.2875, 0.28 * 0.2875, 0.28 * 0.2875)),
        ({"code": "ec8"}, (0.15, 0.15, 0.15)),
        ({"code": "opcm3274", "site": {"zone": 2}}, (0.15625,) * 3),
        ({"code": "dm1988", "site": {"category": 2}}, (0.07,) * 3),
    ],
)
def test_kh_for_walls_slopes_and_cuts(tmp_path, changes, kh):
    result = site(tmp_path, **changes)
    assert tuple(result.limit_states[0].kh.values()) == pytest.approx(kh)
    assert any("ends at 0.4 g" in text for text in result.warnings) == (None in kh)


def test_the_ntc_spectra_on_each_branch(tmp_path):
    spectra = site(tmp_path, site={"ground": "A", "topography": "T2", "damping": 0.15}).spectra
    eta, Fv = sqrt(0.5), 1.35 * 2.5 * 0.5
    for name, P, corners in (
        ("horizontal", 0.75 * eta, (0.32 / 3, 0.32, 2.6)),
        ("vertical", 0.3 * Fv * eta, (0.05, 0.15, 1)),
    ):
        TB, TC, TD = corners
        expected = [
            P * (0.04 / TB + (1 - 0.04 / TB) / (eta * 2.5)),
            P,
            P * TC / 0.8,
            P * TC * TD / 9,
        ]
        assert spectra[name].sel(period=[0.04, 0.12, 0.8, 3]).values[0] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("changes", "horizontal", "vertical"),
    [
        ({"code": "ec8"}, (0.3, 0.75, 0.75 * 0.5 * 2 / 9), 0.675),
        (
            {"code": "ec8", "site": {"spectrum_type": 2}},
            (0.3375, 0.84375, 0.84375 * 0.3 / 9),
            0.3375,
        ),
        ({"code": "opcm3274", "site": {"zone": 2}}, (0.3125, 0.78125, 0.78125 / 9), 0.675),
    ],
)
def test_the_spectra_of_fixed_shape(tmp_path, changes, horizontal, vertical):
    spectra = site(tmp_path, **changes).spectra.squeeze()
    assert spectra["horizontal"].sel(period=[0, 0.2, 3]).values == pytest.approx(horizontal)
    assert spectra["vertical"].max() == pytest.approx(vertical)


def test_the_command_prints_draws_and_writes(run, tmp_path):
    case = case_file(tmp_path, GIVEN, site=HAZARD)
    status, out, _ = run(
        "site", case, "--details", "--plot", tmp_path / "s.png", "--csv", tmp_path / "s.csv"
    )
    assert (status, (tmp_path / "s.png").read_bytes()[1:4]) == (0, b"PNG")
    assert "0.2875" in out
    assert "7.11.3.5.2" in out
    with (tmp_path / "s.csv").open() as file:
        assert float(next(csv.DictReader(file))["SLV_horizontal_g"]) == 0.2875
    state = json.loads(run("site", case, "--json")[1])["limit_states"][1]
    assert {"name", "TR", "ag", "F0", "Tc_star", "SS", "ST", "amax"} <= set(state)
    assert state["kh"]["slope"] == pytest.approx(0.28 * 0.2875)


@pytest.mark.parametrize(
    ("changes", "options", "message"),
    [
        ({"site": None}, (), "site.ag is missing"),
        ({"code": "ntc2008", "site": {"ag": 0.45}}, (), "0.450 g, and .* ends at 0.4 g"),
        ({"code": "opcm3274"}, (), "site.zone is missing"),
        ({"code": "dm1988", "site": {"category": 1}}, ("--plot", "s.png"), "no spectrum"),
        ({"site": HAZARD | {"hazard": None, "latitude": 42, "longitude": 13}}, (), "SEISMO_GRID"),
        (
            {"site": HAZARD | {"hazard": None, "latitude": 42, "longitude": 13, "grid": "g.csv"}},
            ("--csv", "g.csv"),
            "inputs",
        ),
    ],
)
def test_bad_input(run, tmp_path, monkeypatch, changes, options, message):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("SEISMO_GRID", raising=False)
    (tmp_path / "g.csv").write_text("kept")
    status, _, err = run("site", case_file(tmp_path, GIVEN, **changes), *options)
    assert (status, (tmp_path / "g.csv").read_text()) == (2, "kept")
    assert re.search(message, err)
