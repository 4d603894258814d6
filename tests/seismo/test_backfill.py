"""The stability of the fill by itself."""

from math import atan, radians, tan

import pytest

import seismo
from seismo.checks.backfill import backfill_verifications
from seismo.codes.action import DesignSituation
from seismo.codes.base import Combination
from seismo.structures import wall_structure
from tests.made import BLOCK, case_file
from walls.forces import Earthquake, Factors

EARTHQUAKE = Earthquake(0.2, 0.1)
THETA = atan(0.2 / 0.9)
TAN_PHI = tan(radians(30))
EMBEDDED = {
    **{key: BLOCK[key] for key in ("code", "site", "backfill")},
    "wall": {"type": "embedded", "height": 3, "embedment": 5, "thickness": 0.5, "unit_weight": 25},
}


def checks(folder, earthquake=EARTHQUAKE, base=BLOCK, tan_phi=1.0, **changes):
    case = seismo.load(case_file(folder, base, **changes))
    situation = DesignSituation(
        Combination("M", ("sliding",), Factors(tan_phi=tan_phi), ""), "SLV", earthquake
    )
    return [
        verification.run()
        for verification in backfill_verifications(wall_structure(case).plain_wall, situation)
    ]


@pytest.mark.parametrize("base", [BLOCK, EMBEDDED], ids=["gravity", "embedded"])
@pytest.mark.parametrize(("slope", "passed"), [(0, True), (17, True), (18, False), (-18, False)])
def test_an_endless_fill_fails_above_phi_less_theta(tmp_path, base, slope, passed):
    (check,) = checks(tmp_path, base=base, backfill={"slope": slope})
    assert check.factor == pytest.approx(TAN_PHI / tan(radians(abs(slope)) + THETA))
    assert check.passed == passed


def test_it_fails_statically_with_design_strengths(tmp_path):
    (check,) = checks(tmp_path, None, tan_phi=1.25, backfill={"slope": 27})
    assert check.factor == pytest.approx(TAN_PHI / 1.25 / tan(radians(27)))
    assert not check.passed


def test_level_ground_at_rest_needs_no_check(tmp_path):
    assert checks(tmp_path, None) == []


def test_cohesion_holds_a_bank_that_ends_but_no_endless_slope(tmp_path):
    (endless,) = checks(tmp_path, backfill={"slope": 25, "cohesion": 10})
    (bank,) = checks(tmp_path, backfill={"surface": [[4, 2]], "cohesion": 10})
    assert (endless.passed, bank.passed) == (False, True)


def test_a_bank_of_sand_fails_although_it_ends(tmp_path):
    (check,) = checks(tmp_path, backfill={"surface": [[4, 2]]})
    assert check.factor == pytest.approx(TAN_PHI / tan(atan(0.5) + THETA), rel=1e-3)
    assert check.terms["endless_factor"] > 1 > check.terms["bank_factor"]


def test_a_load_counts_only_on_a_bank_that_needs_its_cohesion(tmp_path):
    loaded = {"cohesion": 10, "loads": [{"x": [4, 5], "pressure": 400}]}
    (gentle,) = checks(tmp_path, backfill=loaded | {"surface": [[4, 1]]})
    (steep,) = checks(tmp_path, backfill=loaded | {"surface": [[4, 2]]})
    assert gentle.factor == pytest.approx(TAN_PHI / tan(atan(0.25) + THETA), rel=1e-3)
    assert not steep.passed


def test_a_bump_is_level_ground(tmp_path):
    (check,) = checks(tmp_path, backfill={"surface": [[0.05, 0.1]]})
    assert check.factor == pytest.approx(TAN_PHI / tan(THETA))


def test_water_leaves_less_weight_to_hold_level_ground(tmp_path):
    wet = {"saturated_unit_weight": 20}
    water = {"behind": 3, "front": 3}
    (check,) = checks(tmp_path, backfill=wet, foundation=wet, water=water)
    assert check.factor == pytest.approx(TAN_PHI / tan(THETA) * (20 - 9.81) / 20)
