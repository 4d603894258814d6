"""The concrete sections, from the case file."""

from math import sqrt

import pytest

import seismo
from tests.made import BLOCK, case_file, checked
from tests.seismo.test_embedded import SHEET, STILL
from walls import active_pressure

TEE = BLOCK | {
    "wall": {
        **{"type": "cantilever", "stem_height": 5, "stem_top": 0.5, "stem_base": 0.5},
        **{"toe": 1, "heel": 3.5, "base_thickness": 0.6, "unit_weight": 25},
    },
    "concrete": {"fck": "C25/30", "fyk": "450 MPa"},
}


def find(result, part, name, combination):
    wanted = part, name, combination
    return next(
        check for check in result.checks if (check.part, check.name, check.combination) == wanted
    )


def test_the_stem_by_hand(tmp_path):
    result = checked(tmp_path, TEE, site={"ag": 0.05})
    M, V, N = 1.3 * 20 * 5**3 / 18, 1.3 * 20 * 5**2 / 6, 25 * 0.5 * 5
    stem = result.sections[0]
    assert (stem.envelope.moment[1][-1], stem.envelope.shear[1][-1]) == pytest.approx((M, V))
    fcd, d = 0.85 * 25e3 / 1.5, 0.45
    block = d * (1 - sqrt(1 - 2 * (M + N * 0.2) / (fcd * d**2)))
    assert stem.steel == pytest.approx({"back": (block * fcd - N) / (450e3 / 1.15), "front": 0})
    assert [section.name for section in result.sections] == ["stem", "toe", "heel"]
    assert "wall sections" not in result.not_checked


@pytest.mark.parametrize(("friction", "at_amax"), [(24, False), (36, True)])
def test_the_stem_is_checked_at_the_lesser_of_amax_and_kc(tmp_path, friction, at_amax):
    result = checked(tmp_path, TEE, foundation={"base_friction": friction})
    kh = 0.2875 if at_amax else result.critical.sliding
    assert (result.critical.sliding > 0.2875) == at_amax
    M = active_pressure(30, kh=kh).K * 20 * 5**3 / 6 + kh * 62.5 * 2.5
    at_kc = next(
        envelope for envelope in result.sections[0].combinations if "at kc" in envelope.combination
    )
    assert at_kc.moment[1][-1] == pytest.approx(M, rel=1e-5)
    assert find(result, "stem", "bending", "SLV at kc").kh == pytest.approx(kh, rel=1e-5)


def test_the_slab_is_checked_where_the_first_mechanism_yields(tmp_path):
    result = checked(tmp_path, TEE, foundation={"phi": 26, "base_friction": 26})
    assert result.critical.bearing < result.critical.sliding
    for part, kh in (("heel", result.critical.bearing), ("stem", result.critical.sliding)):
        assert find(result, part, "bending", "SLV at kc").kh == pytest.approx(kh, rel=1e-5)


def test_given_bars_are_checked_against_the_steel_needed(tmp_path):
    needed = checked(tmp_path, TEE).sections[0].steel["back"]
    for share, passes in ((1.001, True), (0.98, False)):
        bars = {"bars": {"stem": {"back": f"{1e4 * share * needed:.4f} cm2/m"}}}
        result = checked(tmp_path, TEE, concrete=bars)
        assert all(check.passed for check in result.checks if check.part == "stem") == passes


def test_a_section_that_is_too_thin_fails_and_says_why(run, tmp_path):
    case = case_file(tmp_path, TEE, wall={"stem_top": 0.15, "stem_base": 0.15})
    status, out, err = run("check", case, "--details", "--plot", tmp_path / "a.png")
    assert (status, "too thin" in out, "too thin for any reinforcement" in err) == (1, True, True)


def test_size_finds_the_stem(tmp_path):
    changes = {"wall": {"stem_top": 0.15, "stem_base": None}}
    changes["sizing"] = {"limits": {"stem_base": [0.15, 1]}, "step": "1 cm"}
    sized = seismo.size(seismo.load(case_file(tmp_path, TEE, **changes)))
    assert (sized.passed, sized.chosen.governing.part) == (True, "stem")
    thinner = {"stem_top": 0.15, "stem_base": sized.wall["stem_base"] - 0.01}
    assert not checked(tmp_path, TEE, wall=thinner).passed


def test_an_embedded_wall_by_hand(tmp_path):
    """With F = 9 (5 / 9)^3, the shear is zero where sqrt(Kp / F Ka) z = H + z."""
    result = checked(tmp_path, SHEET, **STILL, wall={"thickness": 0.6}, concrete=TEE["concrete"])
    K = (9 / 5) ** 3
    z = 4 / (sqrt(K) - 1)
    peak = 18 / 3 / 6 * ((4 + z) ** 3 - K * z**3)
    assert result.sections[0].envelope.moment[1].max() == pytest.approx(peak, rel=1e-4)


@pytest.mark.parametrize(
    "changes", [{"concrete": None}, {"code": "dm1988", "site": {"category": 2}}]
)
def test_sections_that_are_not_checked_say_so(tmp_path, changes):
    result = checked(tmp_path, TEE, **changes)
    assert ("wall sections" in result.not_checked, result.sections) == (True, ())


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"concrete": {"fck": 25}}, '"25 MPa"'),
        ({"concrete": {"bars": {"stem": {"back": 10}}}}, "Give its unit"),
        ({"concrete": {"bars": {"toe": {"back": 0.001}}}}, "faces bottom and top"),
        ({"concrete": {"axis_distance": 0.3}}, "no room for bars"),
    ],
)
def test_bad_input(tmp_path, changes, message):
    with pytest.raises(seismo.InputError, match=message):
        checked(tmp_path, TEE, **changes)
