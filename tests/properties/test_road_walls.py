"""Equivalence and monotony under an impact and in service."""

import pytest

from tests.properties.random_walls import (
    SEEDS,
    changed,
    checked,
    generator,
    random_case,
    with_concrete,
)

pytestmark = pytest.mark.parametrize("seed", range(SEEDS))
BARS = {
    "stem": {"back": "5Ø16", "front": "5Ø12"},
    "toe": {"bottom": "5Ø16", "top": "5Ø12"},
    "heel": {"top": "5Ø16", "bottom": "5Ø12"},
}


def road_wall(seed):
    case = with_concrete(random_case(generator("road", seed), "cantilever"))
    case["concrete"] |= {"exposure": "XC2", "bars": BARS}
    case["backfill"] |= {"surcharge": 15, "surcharge_psi1": 0.6, "surcharge_psi2": 0.3}
    return case | {"impact": {"length": 12, "force": 50}}


def factors(folder, case, wanted):
    return [check.factor for check in checked(folder, case).checks if wanted(check)]


def stem_under_impact(check):
    return (check.name, check.part, check.situation) == ("bending", "stem", "accidental")


def stem_cracks(check):
    return (check.name, check.part, check.combination) == ("crack_width", "stem", "frequent")


@pytest.mark.parametrize(
    ("key", "worse", "wanted"),
    [
        ("impact.force", 60, stem_under_impact),
        ("impact.height", 1.5, stem_under_impact),
        ("impact.length", 2, stem_under_impact),
        ("impact.width", 0.2, stem_under_impact),
        ("impact.at_end", True, stem_under_impact),
        ("backfill.surcharge_psi1", 0.9, stem_cracks),
        ("concrete.exposure", "XD1", stem_cracks),
        ("concrete.bars.stem.back", "5Ø14", stem_cracks),
    ],
)
def test_a_worse_input_lowers_the_factor(tmp_path, seed, key, worse, wanted):
    case = changed(road_wall(seed), ["impact", "length"], 30)
    (before,) = factors(tmp_path, case, wanted)
    (after,) = factors(tmp_path, changed(case, key.split("."), worse), wanted)
    assert after < before


def test_an_impact_is_a_permanent_load_on_the_top_with_no_factors(tmp_path, seed):
    case = road_wall(seed) | {"code": "none", "site": {}, "seismic": {}, "factors": {}}
    case["wall"]["loads"], case["backfill"]["loads"] = [], []
    as_load = changed(changed(case, ["impact"], None), ["backfill", "surcharge"], 0.3 * 15)
    as_load["wall"]["loads"] = [{"horizontal": 50 / 12, "height": 1, "category": "G1"}]

    def of_the_base(situation):
        return lambda check: (
            check.situation == situation and not check.part and check.name != "backfill"
        )

    expected = factors(tmp_path, as_load, of_the_base("static"))
    assert factors(tmp_path, case, of_the_base("accidental")) == pytest.approx(expected)
