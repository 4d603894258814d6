"""Impact, bars and the service checks, against closed forms; and sizing with them."""

import json
from itertools import product
from math import pi

import pytest

import seismo
from seismo.errors import InputError
from seismo.examples import EXAMPLES
from seismo.messages import code_of
from seismo.studies.size.line_scan import LineScan
from tests.made import BLOCK, checked
from tests.reference import ROOT

SIZES = {"stem_height": 3, "stem_top": 0.4, "stem_base": 0.4, "base_thickness": 0.4}
CONCRETE = {"fck": "C25/30", "fyk": "B450C"}
WALL = BLOCK | {
    "code": "ntc2018",
    "site": None,
    "wall": {"type": "cantilever", **SIZES, "toe": 0.6, "heel": 2.4, "unit_weight": 25},
    "concrete": CONCRETE,
}
TRAFFIC = {"surcharge": 20, "surcharge_psi1": 0.75, "surcharge_psi2": 0.2}
STEM = {"stem": {"back": "5Ø16", "front": "5Ø12"}}
KA = 1 / 3  # for phi = 30, with 20 kN/m3


def find(result, name, part=None, combination=None):
    return next(
        check
        for check in result.checks
        if (check.name, check.part) == (name, part) and combination in (None, check.combination)
    )


def stem_moment(surcharge):
    return KA * (20 * 3**3 / 6 + surcharge * 3**2 / 2)


def road(changes):
    case = seismo.load(EXAMPLES["road"])
    return seismo.changed(case, {"assumptions.global_stability": False, **changes})


@pytest.mark.parametrize(
    ("impact", "spread"),
    [({"length": 20}, 8.5), ({"length": 20, "at_end": True}, 4.5), ({"length": 6}, 6)],
)
def test_the_wall_takes_an_impact_over_its_length_and_the_stem_over_less(tmp_path, impact, spread):
    result = checked(tmp_path, WALL, backfill=TRAFFIC, impact=impact, concrete={"bars": STEM})
    sliding = find(result, "sliding", combination="impact")
    thrust = KA * (20 * 3.4**2 / 2 + 0.2 * 20 * 3.4)
    assert sliding.demand == pytest.approx(thrust + 100 / impact["length"])
    assert (sliding.situation, sliding.required) == ("accidental", 1)
    bending = find(result, "bending", "stem", "impact")
    assert bending.demand == pytest.approx(stem_moment(0.2 * 20) + 100 * 4 / spread)
    assert (bending.terms["fcd"], bending.terms["fyd"]) == pytest.approx((0.85 * 25e3, 450e3))
    assert "the barrier and its fixings" in result.not_checked


def test_the_steel_needed_under_an_impact_just_passes(tmp_path):
    impact = {"length": 3, "force": 150}
    needed = checked(tmp_path, WALL, impact=impact).sections[0].steel["back"]
    result = checked(tmp_path, WALL, impact=impact, concrete={"bars": {"stem": {"back": needed}}})
    assert find(result, "bending", "stem", "impact").factor == pytest.approx(1)


def test_an_impact_reaches_the_joints_of_a_stepped_wall():
    case = seismo.load(EXAMPLES["stepped"])
    changes = {"impact.length": 10, "assumptions.global_stability": False}
    result = seismo.check(seismo.changed(case, changes))
    joint = find(result, "joint_overturning", combination="impact")
    assert [force.horizontal for force in joint.forces if force.kind == "applied"] == [10]
    assert "impact_spread_over_joints" in map(code_of, result.provisos)


def test_an_impact_on_an_embedded_wall_is_refused():
    case = seismo.changed(seismo.load(EXAMPLES["embedded"]), {"impact.length": 10})
    with pytest.raises(InputError, match=r"\[impact\]"):
        seismo.check(case)


@pytest.mark.parametrize("spelling", ["5Ø16", "5 ø 16", "5φ16/m", "5 fi 16", "5d16 mm"])
def test_bars_are_their_area(tmp_path, spelling):
    area = 5 * pi * 0.008**2
    by_count = checked(tmp_path, WALL, concrete={"bars": {"stem": {"back": spelling}}})
    by_area = checked(tmp_path, WALL, concrete={"bars": {"stem": {"back": area}}})
    assert [c.factor for c in by_count.checks] == pytest.approx([c.factor for c in by_area.checks])
    bars = json.loads(seismo.to_json(by_count))["sections"][0]["bars"]["back"]
    assert bars == {"area": pytest.approx(area), "per_metre": 5, "diameter": 16, "label": "5Ø16"}


def test_each_service_combination_has_its_loads_and_its_limits(tmp_path):
    result = checked(tmp_path, WALL, backfill=TRAFFIC, concrete={"bars": STEM, "exposure": "xc4"})
    for name, combination, psi, limit in [
        ("concrete_stress", "characteristic", 1, 15),
        ("concrete_stress", "quasi-permanent", 0.2, 11.25),
        ("steel_stress", "characteristic", 1, 360),
        ("crack_width", "frequent", 0.75, 0.3),
        ("crack_width", "quasi-permanent", 0.2, 0.2),
    ]:
        check = find(result, name, "stem", combination)
        assert check.situation == "service"
        assert (check.terms["M"], check.resistance) == pytest.approx((stem_moment(20 * psi), limit))
    assert {"toe in service", "heel in service"} <= set(result.not_checked)
    assert not {"cracking", "stem in service"} & set(result.not_checked)


@pytest.mark.parametrize(
    ("exposure", "fck", "life", "least"),
    [
        ("XC2", "35 MPa", 50, 25),
        ("XC2", "25 MPa", 50, 30),
        ("XC2", "20 MPa", 100, 45),
        ("XD1", "30 MPa", 50, 40),
        ("XS3", "32 MPa", 50, 55),
    ],
)
def test_the_least_cover(exposure, fck, life, least):
    rows = [{"TR": TR, "ag": ag, "F0": 2.4, "Tc_star": 0.3} for TR, ag in ((30, 0.05), (2475, 0.2))]
    site = {"hazard": rows, "ground": "B", "nominal_life": life}
    changes = {"concrete.exposure": exposure, "concrete.fck": fck, "site": site}
    cover = find(seismo.check(road(changes | {"concrete.bars": STEM})), "cover", "stem")
    assert (cover.resistance, cover.demand) == pytest.approx((42, least))
    assert cover.passed == (least <= 42)


def test_bars_given_by_area_have_stresses_but_no_crack_width(tmp_path):
    bars = {"stem": {"back": "10 cm2/m", "front": "5Ø12"}}
    result = checked(tmp_path, WALL, concrete={"bars": bars, "exposure": "XC2"})
    assert {c.name for c in result.checks if c.situation == "service"} == {
        "concrete_stress",
        "steel_stress",
    }
    assert {"stem crack width", "stem cover"} <= set(result.not_checked)


def test_a_stretched_face_with_no_bars_fails_in_service(tmp_path):
    concrete = {"bars": {"stem": {"front": "5Ø20"}}, "exposure": "XC2"}
    assert find(checked(tmp_path, WALL, concrete=concrete), "crack_width", "stem").factor == 0


def test_an_embedded_wall_is_checked_in_service_under_its_unfactored_loads():
    changes = {
        "assumptions.global_stability": False,
        "wall.thickness": 0.6,
        "backfill.surcharge": 10,
        "backfill.surcharge_psi2": 0,
        "concrete": CONCRETE | {"exposure": "XC2", "diameters": [16, 20, 26]},
    }
    result = seismo.check(seismo.changed(seismo.load(EXAMPLES["embedded"]), changes))
    frequent, lasting = (
        find(result, "crack_width", "stem", name).terms["M"]
        for name in ("frequent", "quasi-permanent")
    )
    assert 0 < lasting < frequent < find(result, "bending", "stem").demand


def test_the_chosen_bars_are_the_lightest_that_pass_when_given(tmp_path):
    diameters = [12, 16, 20]
    tables = {"backfill": TRAFFIC, "impact": {"length": 3}}
    concrete = {"exposure": "XC2", "diameters": diameters}
    chosen = checked(tmp_path, WALL, concrete=concrete, **tables)
    passing = {"stem": [], "heel": []}
    for first, second in product(diameters, repeat=2):
        bars = {
            "stem": {"back": f"5Ø{first}", "front": f"5Ø{second}"},
            "heel": {"top": f"5Ø{first}", "bottom": f"5Ø{second}"},
        }
        given = checked(tmp_path, WALL, concrete={"exposure": "XC2", "bars": bars}, **tables)
        for member, pairs in passing.items():
            if all(check.passed for check in given.checks if check.part == member):
                pairs.append((first**2 + second**2, [first, second]))
    for section in chosen.sections[::2]:
        assert [bars.diameter for bars in section.bars.values()] == min(passing[section.name])[1]
    assert min(passing["stem"])[1] == [20, 12]
    assert "bars not given" not in chosen.not_checked


def test_the_largest_ag_is_that_of_the_bars_chosen_at_the_site():
    case = road({"foundation.base_friction": 35, "wall.heel": 3.2, "impact": None})
    chosen = seismo.check(case)
    bars = {s.name: {face: b.label for face, b in s.bars.items()} for s in chosen.sections}
    given = seismo.check(seismo.changed(case, {"concrete.bars": bars}))
    assert chosen.capacity == given.capacity


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"concrete": {"bars": {"stem": {"back": "30Ø20"}}}}, "do not fit in a metre"),
        ({"concrete": {"bars": {"stem": {"back": "12Ø40"}}, "axis_distance": 0.02}}, "no cover"),
        ({"concrete": {"bars": {"stem": {"back": "9Ø50"}}}}, "more than 4 %"),
        ({"concrete": {"bars": STEM, "axis_distance": 0.19}}, "no room between"),
        ({"concrete": {"bars": {"stem": {"back": "Ø20"}}}}, "5Ø20"),
        ({"concrete": {"bars": {"stem": {"back": "5Ø200"}}}}, "from 5 to 50 mm"),
        ({"concrete": {"bars": STEM, "exposure": "XC9"}}, "exposure.*XC4"),
        ({"concrete": {"exposure": "XC2"}}, "need bars"),
        ({"concrete": {"diameters": [0.012]}}, "from 5 to 50 mm"),
        ({"concrete": {"diameters": [6, 8]}}, "no diameter passes"),
        ({"concrete": {"per_metre": 4}}, "Add diameters"),
        ({"impact": {"force": 100}}, "impact.length"),
        ({"wall": {"loads": [{"vertical": 5, "category": "G2", "psi1": 0.5}]}}, "psi1"),
    ],
)
def test_bad_input_is_refused(tmp_path, tables, words):
    with pytest.raises(InputError, match=words):
        checked(tmp_path, WALL, **tables)


def test_a_wall_that_overturns_fails_and_does_not_blame_the_diameters(tmp_path):
    narrow = {"toe": 0.2, "heel": 0.2}
    result = checked(tmp_path, WALL, wall=narrow, concrete={"diameters": [16], "exposure": "XC2"})
    assert not find(result, "overturning").passed
    assert not find(result, "crack_width", "heel").passed


def test_size_finds_the_least_wall_where_a_longer_heel_fails():
    sizing = {"step": 0.2, "limits": {"toe": [0, 1.6], "heel": [1, 3]}}
    case = road({"wall.base_thickness": 0.3, "concrete.diameters": [12, 16], "sizing": sizing})
    result = seismo.size(case)
    assert result.passed
    width = round(result.wall["toe"] + result.wall["heel"], 6)

    def passes(toe, heel):
        changes = {"wall.toe": round(toe, 6), "wall.heel": round(heel, 6)}
        try:
            return seismo.check(seismo.changed(case, changes)).passed
        except InputError:
            return False

    assert not passes(result.wall["toe"], result.wall["heel"] + 0.6)
    assert not any(passes(0.2 * n, width - 0.2 * (n + 1)) for n in range(7))


def test_size_says_that_the_stem_is_too_thin_for_any_width():
    thin = {"wall.stem_top": 0.2, "wall.stem_base": 0.2}
    result = seismo.size(road(thin))
    assert (result.wall, result.chosen.governing.part) == (None, "stem")
    assert "stem_too_thin_for_any_width" in map(code_of, result.warnings)
    cured = seismo.size(road(thin | {"sizing.vary": ["stem_base", "heel"]}))
    assert cured.passed
    assert "stem_too_thin_for_any_width" not in map(code_of, cured.warnings)


def test_the_figure_of_size_has_the_dimensions():
    result = seismo.size(road({"sizing.vary": ["heel"], "concrete": None}))
    texts = [text.get_text() for text in seismo.plot(result).axes[0].texts]
    assert result.wall["heel"] in [float(text) for text in texts if text[-1:].isdigit()]


class Window:
    """Walls that pass from one index to another."""

    def __init__(self, low, high):
        self.tests = {"low": lambda index: index >= low, "high": lambda index: index <= high}

    def is_large_enough(self, node):
        return node[0] >= 3

    def failure(self, node):
        return next((name for name, test in self.tests.items() if not test(node[0])), None)

    def passes_test(self, node, test):
        return self.tests[test](node[0])

    def can_mend(self, test, node, larger):
        return True


@pytest.mark.parametrize("queries", [range(40), range(39, -1, -1)])
def test_the_scan_finds_a_window_of_any_width(queries):
    for low, high in product(range(3, 30), repeat=2):
        scan = LineScan(Window(low, high))
        assert [scan.passes_by((n,)) for n in queries] == [low <= min(n, high) for n in queries]


def test_pisanus_method_refuses_an_impact():
    changes = {"sizing.method": "pisanu", "impact.length": 10}
    case = seismo.load(ROOT / "tests/verification/cases/pisanu-design.toml")
    with pytest.raises(InputError, match=r"\[impact\]"):
        seismo.size(seismo.changed(case, changes))


def test_size_keeps_to_a_bearing_resistance_that_a_long_heel_exceeds():
    changes = {"concrete": None, "foundation.bearing_resistance": 125, "sizing.step": 0.1}
    case = road(changes | {"sizing.limits": {"toe": [0, 2.5], "heel": [0.5, 8]}})
    wall = seismo.size(case).wall
    width = wall["toe"] + wall["heel"]

    def passes(toe, heel):
        return seismo.check(seismo.changed(case, {"wall.toe": toe, "wall.heel": heel})).passed

    assert passes(wall["toe"], wall["heel"])
    assert not passes(wall["toe"], 8)
    assert not any(passes(0.1 * n, width - 0.1 * (n + 1)) for n in range(0, 16))


@pytest.mark.parametrize(
    ("concrete", "is_too_wide"),
    [
        ({"bars": {"stem": {"back": "2Ø26"}}}, True),
        ({"diameters": [26], "per_metre": 2}, True),
        ({"bars": {"stem": {"back": "2.5Ø26"}}}, False),
    ],
)
def test_bars_far_apart_are_a_proviso(tmp_path, concrete, is_too_wide):
    result = checked(tmp_path, WALL, concrete=concrete)
    assert ("bars_too_far_apart" in map(code_of, result.provisos)) == is_too_wide
