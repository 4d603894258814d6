import json
import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import seismo
from records import Record
from seismo.messages import code_of
from tests.made import by_name, checked, esm, shaking

ALLOW = {"allowable": "20 cm", "accept_unfit": True}
UNSCALED = {"files": ["unread"], "scale": "none"}
SLIPPERY = {"base_friction": 17.5}  # holds statically, and slides at the code's kh


def warned(result, words):
    return any(words in warning for warning in result.warnings)


def has_warning(result, code):
    return code in map(code_of, result.warnings)


def test_records_are_scaled_to_amax_and_slide_at_kc(tmp_path):
    result = checked(tmp_path, motions=shaking(peak=0.2))
    table = result.displacement.records
    direct = seismo.newmark(shaking(peak=0.2875), result.critical.sliding).max(["polarity", "kc"])
    assert table["scale"].values == pytest.approx([0.2875 / 0.2] * 7)
    assert table["newmark"].values == pytest.approx(direct.values)
    assert table["newmark"].units == "m"
    (misfit,) = result.warnings  # bursts of 1 to 6 Hz hold nothing at long periods
    assert code_of(misfit) == "mean_spectrum_does_not_fit"
    assert "over 10 % below" in misfit
    assert "displacement" in result.not_checked


@pytest.mark.parametrize(
    ("count", "statistic", "weights"),
    [
        (7, None, [1 / 7] * 7),
        (6, None, [0, 0, 0, 0, 0, 1]),
        (3, "mean", [1 / 3] * 3),
        (3, "Median", [0, 1, 0]),
        (3, 75, [0, 0.5, 0.5]),
        (3, "p75", [0, 0.5, 0.5]),
    ],
)
def test_the_design_statistic(tmp_path, count, statistic, weights):
    result = checked(tmp_path, motions=shaking(count), displacement={"statistic": statistic})
    ranked = np.sort(result.displacement.records["newmark"])
    assert result.displacement.design == pytest.approx(ranked @ weights)
    assert has_warning(result, "too_few_records_for_design") == (count < 7)


@pytest.mark.parametrize(
    ("peak", "warns"), [(0.14, True), (0.15, False), (0.57, False), (0.58, True)]
)
def test_scale_factors_outside_half_to_two_warn(tmp_path, peak, warns):
    result = checked(tmp_path, motions=shaking(peak=peak))
    assert has_warning(result, "many_scale_factors_outside_range") == warns


def test_the_displacement_replaces_seismic_sliding_alone(tmp_path):
    result = checked(tmp_path, motions=shaking(), foundation=SLIPPERY, displacement=ALLOW)
    replaced = [check for check in result.checks if check.replaced_by]
    assert [(check.name, check.situation, check.passed) for check in replaced] == [
        ("sliding", "seismic", False)
    ]
    assert result.passed
    assert has_warning(result, "displacement_replaces_failed_check")
    soft = SLIPPERY | {"phi": 26}
    assert (
        checked(tmp_path, motions=shaking(), foundation=soft, displacement=ALLOW).governing.name
        == "bearing"
    )


@pytest.mark.parametrize(
    ("motions", "changes"),
    [
        (shaking(6), {}),
        ([*shaking(6), Record(-2 * shaking(1)[0].acceleration[50:].round(3), 0.01)], {}),
        (shaking(), {"site": None, "seismic": {"kh": 0.11}, "records": UNSCALED}),
        ([replace(motion, simulated=True) for motion in shaking()], {}),
        ([replace(motion, raw=True) for motion in shaking()], {}),
        (shaking(peak=0.2), {"records": UNSCALED}),
        (shaking(), {"displacement": ALLOW | {"statistic": 16}}),
        (shaking(), {"displacement": ALLOW | {"replaces_sliding": False}}),
        (None, {"displacement": {"allowable": "1 m"}}),
    ],
)
def test_an_unfit_displacement_replaces_nothing(tmp_path, motions, changes):
    result = checked(
        tmp_path, motions=motions, **{"foundation": SLIPPERY, "displacement": ALLOW} | changes
    )
    assert by_name(result)["seismic displacement"].passed
    assert (result.passed, result.governing.name) == (False, "sliding")


def test_too_much_displacement_fails_a_wall_that_passes_the_rest(tmp_path):
    result = checked(tmp_path, motions=shaking(), displacement={"allowable": "0.01 mm"})
    assert [check.name for check in result.checks if not check.passed] == ["displacement"]
    assert not result.passed


def test_with_no_records_the_laws_run_on_the_site(tmp_path):
    result = checked(tmp_path, displacement=ALLOW)
    a, k = 0.2875 * 9.80665, result.critical.sliding * 9.80665
    vg = 0.16 * a * 1.1 * 0.32**0.8
    displacement = result.displacement
    assert displacement.site.whitman_liao == pytest.approx(37 * vg**2 / a * math.exp(-9.4 * k / a))
    assert displacement.design == pytest.approx(0.087 * vg**2 * a**3 / k**4)
    assert (displacement.method, displacement.site.crespellani, displacement.history) == (
        "richards_elms",
        None,
        None,
    )
    displacement = checked(
        tmp_path, displacement={"destructiveness": 100, "pgv": "10 cm/s"}
    ).displacement
    assert (displacement.method, displacement.site.pgv) == ("crespellani", 0.1)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"foundation": {"base_friction": 10}}, "fails statically, in sliding"),
        (
            {"wall": {"top": 0.8, "base": 0.8}, "foundation": {"base_friction": 30}},
            "overturning and bearing",
        ),
        (
            {"backfill": {"slope": 30}, "wall": {"top": 8, "base": 8}},
            "the fill stands at its limit",
        ),
    ],
)
def test_a_wall_that_fails_statically_has_no_displacement(tmp_path, changes, words):
    result = checked(tmp_path, motions=shaking(), displacement=ALLOW, **changes)
    assert (result.passed, result.displacement.design, result.displacement.runs) == (
        False,
        None,
        (),
    )
    assert not by_name(result)["seismic displacement"].passed
    assert warned(result, words)


def test_a_mechanism_that_yields_before_sliding_is_named(tmp_path):
    result = checked(tmp_path, foundation={"phi": 30, "base_friction": 30})
    assert result.critical.bearing < result.critical.sliding
    assert warned(result, "bearing yields at")


def test_a_fill_that_yields_first_governs(tmp_path):
    result = checked(tmp_path, backfill={"slope": 26}, wall={"top": 8, "base": 8})
    assert result.critical.sliding == pytest.approx(math.tan(math.radians(4)))
    assert "sliding" in result.critical.limited
    assert has_warning(result, "fill_limit_governs_kc")
    assert warned(result, "fall-back")


def test_a_pattern_beside_the_case_slides_on_horizontal_accelerations_only(tmp_path):
    folder = tmp_path / "job [2]"
    folder.mkdir()
    (folder / "e.ASC").write_text(esm())
    (folder / "z.ASC").write_text(esm(STREAM="HNZ"))
    (folder / "v.ASC").write_text(esm(DATA_TYPE="VELOCITY", UNITS="cm/s"))
    (folder / "s.ASC").write_text(esm(DATA_TYPE="ACCELERATION RESPONSE SPECTRUM"))
    result = checked(folder, records={"files": "*.ASC"})
    assert [run.name for run in result.displacement.runs] == ["e.ASC"]
    assert all(warned(result, f": {name}.ASC") for name in "zvs")


@settings(max_examples=120, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    ag=st.floats(0.001, 1),
    size=st.tuples(st.floats(0.05, 30), st.floats(0, 5), st.floats(0, 30)),
    phi=st.floats(5, 60),
    shares=st.tuples(st.floats(0, 1), st.floats(-1, 1), st.floats(0, 1)),
    surcharge=st.sampled_from([0, 10, 500]),
    r=st.sampled_from([None, 1]),
)
def test_any_wall_gives_strict_json_or_our_own_error(tmp_path, ag, size, phi, shares, surcharge, r):
    wall = {"type": "cantilever", "height": None, "top": None, "base": None}
    wall |= dict(zip(("stem_height", "toe", "heel"), size, strict=True))
    wall |= {"stem_top": 0.2, "stem_base": 0.4, "base_thickness": 0.4}
    try:
        result = checked(
            tmp_path,
            site={"ag": ag},
            seismic={"r": r},
            wall=wall,
            backfill={
                "phi": phi,
                "delta": phi * shares[0],
                "slope": phi * shares[1],
                "surcharge": surcharge,
            },
            foundation={"embedment": 0.3},
            assumptions={"critical_kv_ratio": shares[2]},
            displacement=ALLOW,
        )
    except seismo.InputError as error:
        outcome = any(cause in str(error) for cause in ("below the heel", "no thrust can be found"))
    else:
        document = json.loads(seismo.to_json(result))
        outcome = document["passed"] == all(check["passed"] for check in document["checks"])
    assert outcome


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"backfill": {"delta": 25}}, "above 2/3 phi"),
        ({"seismic": {"r": 4}}, "below the code's 0.109"),
        ({"seismic": {"kh": 0.3}}, "above the site's amax"),
        ({"seismic": {"kh": 0.25}}, "seismic bearing: the eccentricity is above B / 3"),
        ({"wall": {"base": 20}}, "check that its sizes are in m"),
        ({"site": {"ag": 0.9}}, "above any in Italy"),
        ({"site": {"use_class": "III", "TR": 475}}, "must be the value at TR = 712"),
        ({"site": {"TR": 975}, "code": "ec8"}, "takes it as the 475-year value"),
        ({"code": "ec8"}, "presumes a gravity wall that accepts 90 mm"),
        ({"code": "ec8", "wall": {"height": 11, "base": 9}}, "above 10 m"),
        ({"code": "ec8", "foundation": {"slope": 5}}, "Vesic's are used"),
        ({"backfill": {"cohesion": 3}}, "reduced by the fill's cohesion"),
        ({"backfill": {"delta": 0.67}}, "not as a share of phi"),
        ({"foundation": {"passive_delta": 5}}, "passive_delta is not used"),
        ({"backfill": {"K0": 0.5}}, "K0 is not used"),
        ({"assumptions": {"passive_share": 0.3}}, "the soil in front resists sliding"),
        ({"water": {"behind": 0, "front": 1}}, "higher in front than behind"),
        ({"motions": [Record([0, 90, -90, 0], 0.01)]}, "Check that its samples are in m/s2"),
    ],
)
def test_what_a_reviewer_would_question_is_a_warning(tmp_path, changes, words):
    assert warned(checked(tmp_path, **changes), words)


@pytest.mark.parametrize(
    ("code", "site", "expected"),
    [
        ("ntc2018", {"SS": 1.0}, "site.SS = 1 is used, and is below the 1.15 of class B"),
        ("ntc2018", {"SS": 1.15}, None),
        ("ntc2018", {"ST": 1.0, "topography": "T4"}, "is below the 1.40 of class T4"),
        ("opcm3274", {"zone": 4}, "zone 4's ag = 0.05 g is used, and is below the site's 0.250 g"),
        ("opcm3274", {"zone": 2}, None),
    ],
)
def test_a_site_value_that_wins_over_a_higher_one_warns(tmp_path, code, site, expected):
    warnings = [
        warning
        for warning in checked(tmp_path, code=code, site=site).warnings
        if "is used" in warning
    ]
    assert [expected in text for text in warnings] == ([True] if expected else [])
