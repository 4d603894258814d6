"""Supports, zones, stages and search limits, from the case file to each view."""

import json
from math import cos, radians, sin, tan

import pytest

import seismo
from seismo.case.keys import changed
from seismo.examples import EXAMPLES
from seismo.structures import wall_or_slope
from tests.made import case_file, shaking
from tests.seismo.test_slope import OVER_A_SEAM, PLANE, A, L, W, sloped

TIE = {"head": [2.5, 5], "end": [30, 5], "mode": "active", "spacing": 2, "tensile": 300}
ROW = {"head": [12, 10], "end": [12, -5], "mode": "passive", "spacing": 3, "diameter": 0.8}
SAND = {"unit_weight": 20, "phi": 30}
SEARCHED = {"polyline": None, "floor": -4, "method": "bishop"}


def test_a_given_resistance_is_the_same_in_every_combination_and_in_kc(tmp_path):
    result = sloped(tmp_path, slope={"type": "cut", "method": "janbu", "supports": [TIE]})
    t, pull = tan(radians(30)), 150
    strength, driving = 12 * L + (W * cos(A) + pull * sin(A)) * t, W * sin(A) - pull * cos(A)
    assert result.checks[0].factor == pytest.approx(strength / 1.25 / driving)
    assert result.kc == pytest.approx((strength - driving) / (W * (cos(A) + t * sin(A))))
    assert [check.surface.supports[0].force for check in result.checks] == pytest.approx([150] * 2)


def test_a_support_shortens_the_displacement(tmp_path):
    bare, held = (
        sloped(tmp_path, motions=shaking(), slope={"method": "janbu", "supports": supports})
        for supports in ([], [TIE | {"tensile": 40}])
    )
    assert 0 < held.displacement.design < bare.displacement.design


def test_every_view_gives_the_forces(run, tmp_path):
    tie = TIE | {"name": "upper row"}
    case = case_file(tmp_path, PLANE, slope={"method": "janbu", "supports": [tie], "piles": [ROW]})
    document = json.loads(run("slope", case, "--json", "--plot", tmp_path / "slope.svg")[1])
    (pull,) = document["surface"]["supports"]
    assert (pull["name"], pull["limit"]) == ("upper row", "tensile")
    assert [pull["force"], *pull["crossing"]] == pytest.approx([150, 10, 5])
    assert document["kc_surface"]["piles"][0]["limit"] == "soil"
    assert "strength of the stabilising piles" in document["not_checked"]
    assert "available force" in (tmp_path / "slope.svg").read_text(encoding="utf-8")
    run("report", case, "-o", tmp_path / "report.html", "--lang", "en")
    for text in (run("slope", case)[1], (tmp_path / "report.html").read_text(encoding="utf-8")):
        assert all(words in text for words in ("upper row", "tensile strength", "150.0"))


@pytest.mark.parametrize(
    ("keys", "subject"),
    [
        (SEARCHED | {"follow_floor": False}, "slope.follow_floor"),
        (SEARCHED | {"tangent": -2, "method": None}, "slope.tangent"),
        (SEARCHED | {"entry": [20, 30]}, "slope.entry"),
        (SEARCHED | {"exit": [-9, -3]}, "slope.exit"),
        ({"method": "janbu", "supports": [TIE]}, "slope.supports"),
        ({"method": "janbu", "piles": [ROW]}, "slope.piles"),
    ],
)
def test_what_a_pass_would_rest_on_is_a_proviso(tmp_path, keys, subject):
    assert subject in [proviso.subject for proviso in sloped(tmp_path, slope=keys).conditions]


def test_a_thin_zone_fails_a_slope_that_asks_for_bishop(tmp_path):
    """The same seam, drawn as a layer, is the reference."""
    soil, weak, _ = OVER_A_SEAM["layers"]
    outline = [[-25, -1.1], [50, -1.1], [50, -1], [-25, -1]]
    zone = weak | {"top": None, "outline": outline}
    keys = {"layers": [soil], "zones": [zone], "method": "bishop"}
    result, layered = (sloped(tmp_path, slope=OVER_A_SEAM | more) for more in (keys, {}))
    assert not result.passed
    assert result.factor == pytest.approx(layered.factor, rel=0.02)


def test_a_factor_scales_both_ends_of_a_linear_load(tmp_path):
    load = {"x": [18, 6], "pressure": [40, 10], "category": "Q"}
    (strip,) = (
        sloped(tmp_path, slope={"type": "cut", "loads": [load]}).checks[0].surface.section.strips
    )
    assert (strip.start, strip.pressure, strip.end_pressure) == pytest.approx((6, 13, 52))


def test_the_water_in_a_crack_may_be_a_share(tmp_path):
    factors = [
        sloped(tmp_path, slope={"method": "janbu", "crack_depth": 3, "crack_water": share}).factor
        for share in (0.5, 1, True)
    ]
    assert factors[0] > factors[1] == factors[2]


@pytest.mark.parametrize(
    ("keys", "named"),
    [
        ({"supports": [TIE | {"end": [30, 15]}]}, "supports[1]"),
        ({"supports": [TIE | {"mode": None}]}, "supports[1].mode"),
        ({"supports": [TIE | {"bond": 5, "interaction": 0.8}]}, "supports[1].interaction"),
        ({"piles": [ROW | {"shear": 9}]}, "piles[1].diameter"),
        ({"piles": [ROW | {"diameter": None}]}, "piles[1].shear"),
        ({"zones": [SAND | {"outline": [[0, 0], [9, 9], [9, 0], [0, 9]]}]}, "zones[1]"),
        ({"layers": [SAND | {"power": {"a": 2, "b": 0.7}}]}, "layers[1].power"),
        ({"layers": [SAND | {"cu_gradient": 2}]}, "layers[1].cu_gradient"),
        ({"layers": [{"unit_weight": 20, "cu": 9, "undrained": {"d": 1, "psi": 9}}]}, "undrained"),
        ({"water_before": [[-20, 5], [50, 5]]}, "water_before"),
        ({"tangent": -1}, "slope.tangent"),
        (SEARCHED | {"entry": [-19, -15], "exit": [40, 45]}, "entry"),
        ({"crack_depth": 1, "crack_water": 2}, "crack_water"),
        ({"loads": [{"x": [6, 9], "pressure": [1, 2, 3]}]}, "loads[1].pressure"),
    ],
)
def test_bad_input_is_refused_by_its_key(run, tmp_path, keys, named):
    status, _, error = run("slope", case_file(tmp_path, PLANE, slope=keys))
    assert status == 2
    assert named in error


def around(example, **keys):
    """The result of `slope` for an example whose row of anchors has other keys."""
    case = seismo.load(EXAMPLES[example])
    changes = {f"wall.anchors[1].{key}": value for key, value in keys.items()}
    return seismo.slope(seismo.changed(case, changes))


@pytest.mark.parametrize(
    ("example", "force", "mode"), [("anchored", 170 / 2.5, "active"), ("embedded", 144, "passive")]
)
def test_a_walls_anchor_holds_the_surfaces_that_cross_its_free_length(example, force, mode):
    loose, held = around(example, free_length=None), around(example, free_length=200)
    assert loose.surface.supports == ()
    assert held.surface.supports[0].force == pytest.approx(force)
    assert held.surface.section.supports[0].mode == mode
    assert loose.factor < around(example).factor <= held.factor * 1.001
    assert held.kc > loose.kc


def test_an_anchor_never_pulls_with_more_than_its_resistance():
    (pull,) = around("anchored", resistance=50, free_length=30).surface.supports
    assert pull.force == pytest.approx(50 / 2.5)


@pytest.mark.parametrize(
    "keys", [{"resistance": None}, {"prop": True, "free_length": None, "inclination": 0}]
)
def test_a_prop_or_an_anchor_of_unknown_resistance_holds_nothing(keys):
    assert around("embedded", **keys).surface.supports == ()


BANK = {"ground": [[-20, 0], [0, 0], [15, 10], [50, 10]], "polyline": None, "method": "bishop"}
STAGED = {"unit_weight": 19, "phi": 32, "cohesion": 5, "undrained": {"d": 60, "psi": 25}}
LOW_WATER, ON_A_CIRCLE = [[-20, -3], [50, -3]], {"circle": [2, 18, 18.2]}


def test_a_slope_that_fails_before_the_drawdown_does_not_pass_after_it(tmp_path):
    slope = BANK | ON_A_CIRCLE | {"layers": [STAGED]}
    steady = sloped(tmp_path, code="none", site=None, slope=slope | {"water": BANK["ground"]})
    stages = {"water_before": BANK["ground"], "water": LOW_WATER, "consolidation": "isotropic"}
    drawn_down = sloped(tmp_path, code="none", site=None, slope=slope | stages)
    assert drawn_down.factor == pytest.approx(steady.factor)
    assert not drawn_down.passed
    assert "slope_fails_before_drawdown" in [text.code for text in drawn_down.checks[0].warnings]


@pytest.mark.parametrize(
    ("keys", "code"),
    [
        (
            {"piles": [ROW | {"head": [12, 8], "diameter": 1.6}]},
            "slope_piles_too_close_for_formula",
        ),
        ({"pore_rise": 30, "water": LOW_WATER}, "pore_rise_not_in_undrained_soil"),
        ({"water_before": LOW_WATER, "water": BANK["ground"]}, "drawdown_water_does_not_fall"),
        (
            {"water_before": LOW_WATER, "layers": [STAGED | {"water": LOW_WATER}]},
            "own_water_not_drawn_down",
        ),
    ],
)
def test_a_key_that_may_mislead_warns(tmp_path, keys, code):
    result = sloped(tmp_path, slope=BANK | ON_A_CIRCLE | {"layers": [STAGED]} | keys)
    assert code in [warning.code for warning in result.checks[0].warnings]


def test_a_head_with_no_limit_is_a_proviso(tmp_path):
    for tie, expected in ((TIE, True), (TIE | {"plate": 200}, False)):
        result = sloped(tmp_path, slope={"method": "janbu", "supports": [tie]})
        assert ("support_has_no_plate_limit" in [text.code for text in result.provisos]) == expected


def test_a_level_for_cu_needs_its_gradient(tmp_path):
    with pytest.raises(seismo.InputError, match="cu_level needs cu_gradient"):
        sloped(tmp_path, slope={"layers": [{"unit_weight": 19, "cu": 40, "cu_level": 3}]})


def test_a_seam_with_its_own_water_under_a_wall_is_searched_by_polylines():
    seam = {"outline": [[-20, -1], [30, -1], [30, -0.95], [-20, -0.95]], "unit_weight": 20}
    seam |= {"phi": 36, "water": [[-100, 3], [100, 3]]}
    case = changed(seismo.load(EXAMPLES["anchored"]), {"slope.zones": [seam]})
    assert wall_or_slope(case).ground_model().layered
