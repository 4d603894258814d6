"""When records may decide, which mechanisms move, and what a calibrated kh serves."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

import records
import seismo
from seismo.action.records import SCENARIO, SEEDS
from seismo.examples import EXAMPLES
from seismo.messages import code_of
from tests.made import BLOCK, case_file, checked, shaking

SITE = {"ag": 0.25, "F0": 2.4, "Tc_star": 0.36, "ground": "B"}
SLIDES = BLOCK | {  # it fails seismic sliding, and nothing else
    "site": SITE,
    "wall": {"type": "gravity", "height": 3, "top": 1.2, "base": 2.1, "unit_weight": 25},
    "foundation": BLOCK["foundation"] | {"base_friction": 21.5},
    "displacement": {"allowable": "30 cm"},
}
TILTS = SLIDES | {  # its bearing yields before it slides
    "wall": {"type": "gravity", "height": 4, "top": 0.5, "base": 1.5, "unit_weight": 24},
    "backfill": {"unit_weight": 19, "phi": 34, "delta": 22},
    "foundation": {"unit_weight": 20, "phi": 38, "base_friction": 38, "embedment": 1},
    "displacement": {"allowable": "1 cm"},
}


@cache
def fitting():
    """The example's motions, which fit SITE, as if they were real."""
    motions = (records.simulate(**SCENARIO, seed=seed) for seed in SEEDS["example"])
    return [replace(motion, simulated=False) for motion in motions]


def seismic(result, name):
    return [check for check in result.checks if (check.name, check.situation) == (name, "seismic")]


def is_replaced(result):
    (sliding,) = seismic(result, "sliding")
    assert not sliding.passed
    return sliding.replaced_by == "displacement"


def test_records_that_fit_decide_and_the_pass_says_so(tmp_path):
    result = checked(tmp_path, SLIDES, fitting())
    assert result.spectral_fit.fits
    assert result.passed
    assert is_replaced(result)
    assert "displacement_replaces_failed_check" in map(code_of, result.provisos)


def test_records_that_do_not_fit_replace_nothing_unless_they_are_accepted(tmp_path):
    refused = checked(tmp_path, SLIDES, shaking())
    assert not refused.passed
    assert refused.displacement.design < refused.displacement.allowable
    accepted = checked(tmp_path, SLIDES, shaking(), displacement={"accept_unfit": True})
    assert accepted.passed
    assert any("do not fit" in text for text in accepted.provisos)


@pytest.mark.parametrize(
    "changes", [{"records": {"periods": [0.5, 0.5]}}, {"site": {"damping": 0.4}}]
)
def test_the_fit_is_judged_on_the_codes_own_terms(tmp_path, changes):
    plain = checked(tmp_path, SLIDES, shaking()).spectral_fit
    assert checked(tmp_path, SLIDES, shaking(), **changes).spectral_fit == plain


def test_with_no_spectrum_the_records_cannot_be_shown_to_fit(tmp_path):
    assert not is_replaced(checked(tmp_path, SLIDES, fitting(), site={"Tc_star": None}))


def test_simulated_records_are_never_accepted(tmp_path):
    changes = {"records": {"source": "example"}, "displacement": {"accept_unfit": True}}
    assert not is_replaced(checked(tmp_path, SLIDES, **changes))


@pytest.mark.parametrize("statistic", ["median", 84, "max"])
def test_the_design_value_must_be_the_mean_or_more(tmp_path, statistic):
    outlier = [fitting()[0].scaled(1.5), *fitting()[1:]]
    scales = [0.29 / motion.pga for motion in fitting()]
    motions = [motion.scaled(scale) for motion, scale in zip(outlier, scales, strict=True)]
    table = {"source": "example", "scale": "none"}
    result = checked(
        tmp_path, SLIDES, motions, records=table, displacement={"statistic": statistic}
    )
    assert result.spectral_fit.fits
    mean = np.mean([run.newmark for run in result.displacement.runs])
    assert is_replaced(result) == (result.displacement.design >= mean)
    assert is_replaced(result) == (statistic in (84, "max"))


def test_a_wall_never_slides_back(tmp_path):
    two_way = checked(tmp_path, SLIDES, fitting(), block={"two_way": True})
    assert two_way.displacement.design == checked(tmp_path, SLIDES, fitting()).displacement.design
    assert "two_way_block_not_used" in map(code_of, two_way.warnings)


def test_the_first_mechanism_to_yield_has_its_displacement_checked(tmp_path):
    result = checked(tmp_path, TILTS, fitting())
    sliding, bearing = seismic(result, "displacement")
    scaled = [motion.scaled(result.action.amax / motion.pga) for motion in fitting()]
    by_block = seismo.newmark(scaled, result.critical.bearing).max("polarity").mean().item()
    assert (sliding.passed, bearing.passed, bearing.mechanism) == (True, False, "bearing")
    assert bearing.demand == result.displacement_first.design == pytest.approx(by_block)
    assert result.governing.label == "bearing displacement"


def test_global_stability_that_yields_first_has_its_displacement_checked(tmp_path):
    changes = {
        "wall": {"top": 3.5, "base": 3.5},
        "backfill": {"phi": 34, "surface": [[8, 3.6]]},
        "foundation": {"base_friction": 36},
        "assumptions": {"global_stability": True},
    }
    result = checked(tmp_path, SLIDES, fitting(), **changes)
    first = result.displacement_first
    assert (first.mechanism, first.kc) == ("global", result.critical.global_stability)
    assert first.design > result.displacement.design


def test_sizing_keeps_the_first_mechanism_within_the_displacement(tmp_path):
    case = seismo.load(case_file(tmp_path, TILTS, sizing={"vary": ["base"]}))
    result = seismo.size(case, motions=fitting())
    assert result.passed
    assert result.chosen.governing.label == "bearing displacement"
    narrower = seismo.changed(case, {"wall.base": result.wall["base"] - 0.05})
    assert not seismo.check(narrower, motions=fitting()).passed


def test_risk_takes_the_kc_of_the_first_mechanism(tmp_path):
    rows = [{"TR": TR, "ag": ag, "F0": 2.4, "Tc_star": 0.36} for TR, ag in ((50, 0.1), (475, 0.25))]
    site = {"ag": None, "F0": None, "Tc_star": None, "hazard": rows}
    case = seismo.load(case_file(tmp_path, TILTS, site=site))
    assert seismo.risk(case, motions=fitting()).kc == seismo.check(case).critical.bearing


def test_the_top_moves_by_tilting_and_sliding_together(tmp_path):
    changes = {"block": {"model": "tilting"}, "foundation": {"base_friction": 28}}
    result = checked(tmp_path, TILTS, fitting(), **changes)
    assert min(result.tilt.design, result.displacement.design) > 0
    (tilt,) = seismic(result, "tilt")
    assert tilt.demand == pytest.approx(result.tilt.design + result.displacement.design)


STEPS = [{"height": 1.5, "width": 2.4}, {"height": 1.5, "width": 1.6}]


@pytest.mark.parametrize("code", ["ntc2018", "ntc2008", "ec8"])
def test_a_calibrated_kh_below_the_codes_serves_sliding_alone(tmp_path, code):
    wall = {"type": "stepped", "steps": STEPS, "joint_friction": 35, "unit_weight": 25}
    base = SLIDES | {"code": code, "wall": wall, "assumptions": {}}
    base["displacement"] = {"allowable": "30 cm", "accept_unfit": True}
    by_code = checked(tmp_path, base, fitting())
    calibrated = checked(tmp_path, base, fitting(), seismic={"r": "calibrated"})
    assert calibrated.action.kh < by_code.action.kh
    for check, code_check in zip(calibrated.checks, by_code.checks, strict=True):
        is_sliding = (check.name, check.situation) == ("sliding", "seismic")
        assert check.kh == (calibrated.action.kh if is_sliding else code_check.kh), check.label
    assert any("seismic.r gives kh" in text for text in calibrated.provisos)


def test_a_kh_calibrated_on_unfit_records_lowers_no_check(tmp_path):
    result = checked(tmp_path, SLIDES, shaking(), seismic={"r": "calibrated"})
    assert result.action.kh < result.action.code_kh == seismic(result, "sliding")[0].kh
    assert not result.passed


def test_a_calibrated_kh_above_the_codes_serves_every_check(tmp_path):
    changes = {"seismic": {"r": "calibrated"}, "displacement": {"allowable": "1 mm"}}
    result = checked(tmp_path, SLIDES, fitting(), **changes)
    assert seismic(result, "bearing")[0].kh == result.action.kh > result.action.code_kh


@pytest.mark.parametrize("scale", ["pga", "spectrum", "none"])
def test_a_selected_set_keeps_its_scale(tmp_path, scale):
    case = seismo.load(case_file(tmp_path, SLIDES, records={"source": "example", "scale": scale}))
    chosen = seismo.select(case, motions=fitting())
    for motions in (chosen.motions, (record.motion for record in chosen.records)):
        runs = seismo.check(case, motions=motions).displacement.runs
        assert [(run.scale, run.pga) for run in runs] == [(r.scale, r.pga) for r in chosen.records]
    with pytest.raises(seismo.InputError, match="already scaled, and others do not"):
        seismo.check(case, motions=[*chosen.motions, *shaking(1)])


def test_compare_says_whether_it_scaled_to_each_code(run, tmp_path):
    for scale, expected in (("pga", "scaled to each code's own"), ("none", "keep the same scale")):
        file = case_file(tmp_path, SLIDES, records={"source": "example", "scale": scale})
        assert expected in " ".join(run("compare", file)[1].split())


@pytest.mark.parametrize("name", ["cantilever", "gravity", "risk", "column"])
def test_the_examples_motions_fit_its_spectrum(name):
    case = seismo.changed(seismo.load(EXAMPLES[name]), {"assumptions.global_stability": False})
    assert seismo.check(case).spectral_fit.fits


def test_a_set_that_is_named_from_python_keeps_its_scale(run, tmp_path):
    file = case_file(tmp_path, SLIDES, records={"source": "example"})
    assert run("select", file, "-o", tmp_path / "set.toml")[0] == 0
    case = seismo.load(file)
    runs = seismo.check(seismo.changed(case, {"records.set": "set.toml"})).displacement.runs
    assert [run.scale for run in runs] == [record.scale for record in seismo.select(case).records]
