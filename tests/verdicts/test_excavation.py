"""An embedded wall's over-dig, the checks of its floor, and the ductility that beta needs."""

import pytest

import seismo
from seismo.messages import code_of
from tests.made import checked

SAND = {"unit_weight": 19, "saturated_unit_weight": 20, "phi": 33, "delta": 20}
SHEET = {
    "code": "ntc2018",
    "site": {"ag": 0.2, "F0": 2.5, "Tc_star": 0.3, "ground": "B"},
    "wall": {"type": "embedded", "height": 4, "embedment": 6, "thickness": 0.5, "unit_weight": 25},
    "backfill": SAND,
    "assumptions": {"global_stability": False},
}
PIT = SHEET | {  # in sand, over clay on a confined gravel
    "wall": SHEET["wall"]
    | {"height": 7.5, "embedment": 6.5, "anchors": [{"depth": 1.9}], "pit_width": 16},
    "backfill": {
        "surcharge": 12,
        "layers": [
            {"unit_weight": 18.5, "cu": 35},
            {"top": 4.7, "unit_weight": 18.5, "saturated_unit_weight": 20, "phi": 34},
            {"top": -7.6, "unit_weight": 18.5, "cu": 55},
            {"top": -10.4, "unit_weight": 21, "phi": 38},
        ],
    },
    "water": {"behind": 4, "front": 0, "artesian": 6},
}


def named(result, name, situation="static"):
    return [c for c in result.checks if (c.name, c.situation) == (name, situation)]


def amounts(result, name):
    (check,) = named(result, name)
    return check.resistance, check.demand, check.required


@pytest.mark.parametrize(
    ("wall", "overdig"),
    [({}, 0.4), ({"height": 7}, 0.5), ({"anchors": [{"depth": 1, "prop": True}]}, 0.3)],
)
@pytest.mark.parametrize("code", ["ntc2018", "ntc2008", "ec8"])
def test_the_over_dig_is_a_deeper_pit_in_the_static_checks(tmp_path, code, wall, overdig):
    base = SHEET | {"code": code, "wall": SHEET["wall"] | wall, "assumptions": {}}
    height = base["wall"]["height"]
    result = checked(tmp_path, base)
    deeper = {"height": height + overdig, "embedment": 6 - overdig, "overdig": False}
    dug, planned = (checked(tmp_path, base, wall=keys) for keys in (deeper, {"overdig": False}))
    lists = (
        [c for c in variant.checks if c.name != "backfill"] for variant in (result, dug, planned)
    )
    for check, as_dug, as_planned in zip(*lists, strict=True):
        expected = as_dug if check.situation == "static" else as_planned
        searched = check.name == "global"
        assert check.factor == pytest.approx(expected.factor, rel=5e-3 if searched else 1e-9)
    assert "overdig_left_out" in map(code_of, planned.provisos)


def test_older_codes_have_no_over_dig_unless_it_is_asked_for(tmp_path):
    base = SHEET | {"code": "dm1988", "site": {"category": 2}}
    assert "overdig" not in named(checked(tmp_path, base), "rotation")[0].terms
    asked = checked(tmp_path, base, wall={"overdig": True})
    assert named(asked, "rotation")[0].terms["overdig"] == pytest.approx(0.4)


def test_an_over_dig_below_the_foot_fails(tmp_path):
    result = checked(tmp_path, SHEET, wall={"embedment": 0.3}, water={"behind": 2, "front": 0})
    assert [check.factor for check in named(result, "rotation")] == [0, 0]


def test_the_floors_checks_agree_with_their_closed_forms(tmp_path):
    result = checked(tmp_path, PIT, wall={"pit_length": 40})  # the floor is lowered to -0.5
    assert amounts(result, "piping") == pytest.approx((20 / 9.81 - 1, 4.5 / (10.5 + 6), 3))
    Nc = 5 * (1 + 0.2 * 16 / 40) * (1 + 0.2 * 8 / 16)
    weight = 18.5 * 3.5 + 20 * 4.5
    assert amounts(result, "heave") == pytest.approx((Nc * 55 / 1.4, weight + 1.3 * 12, 1))
    holding = 20 * 7.1 + 18.5 * 2.8
    assert amounts(result, "uplift") == pytest.approx((0.9 * holding, 1.1 * 9.81 * 16.4, 1))
    assert not result.passed
    assert "piping" not in result.not_checked


def test_with_no_code_the_floor_has_no_factors(tmp_path):
    result = checked(tmp_path, PIT, code="none", site=None)
    assert amounts(result, "piping") == pytest.approx((20 / 9.81 - 1, 4 / 17, 1))
    assert amounts(result, "uplift") == pytest.approx((20 * 7.6 + 18.5 * 2.8, 9.81 * 16.4, 1))


def test_heave_takes_the_worst_width_where_none_is_given(tmp_path):
    unknown = checked(tmp_path, PIT, wall={"pit_width": None})
    assert any("pit_width is not given" in text for text in unknown.warnings)
    for width in (11, 16, 60, 500):
        with_width = checked(tmp_path, PIT, wall={"pit_width": width})
        assert amounts(unknown, "heave")[0] <= amounts(with_width, "heave")[0]
    assert not named(checked(tmp_path, PIT, wall={"pit_width": 10}), "heave")  # clay is 7.1 m down


def test_water_given_below_the_foot_does_not_hide_piping(tmp_path):
    at_floor, below = (
        checked(tmp_path, SHEET, water={"behind": 4, "front": level}) for level in (0, -15)
    )
    assert amounts(below, "piping") == pytest.approx(amounts(at_floor, "piping"))
    assert "pit_must_be_kept_drained" in map(code_of, below.provisos)


def test_a_cut_off_is_a_proviso(tmp_path):
    result = checked(tmp_path, SHEET, wall={"seepage": False}, water={"behind": 4, "front": 0})
    assert "wall_taken_as_cut_off" in map(code_of, result.provisos)
    assert "piping" in result.not_checked


def test_an_artesian_head_needs_its_layer(tmp_path):
    with pytest.raises(seismo.InputError, match="has no such layer"):
        checked(tmp_path, SHEET, water={"behind": 1, "front": 0, "artesian": 3})
    with pytest.raises(seismo.InputError, match="in front of an embedded wall"):
        checked(tmp_path, water={"behind": 1, "front": 0, "artesian": 3})


def test_beta_is_one_for_a_wall_that_does_not_yield_below_amax(tmp_path):
    yielding, rigid = (
        checked(tmp_path, SHEET, wall={"us": 0.03, "embedment": depth}) for depth in (5, 9)
    )
    assert yielding.critical.rotation < yielding.action.amax < rigid.critical.rotation
    assert yielding.action.beta == pytest.approx(4.0943 / 7.4, rel=1e-4)  # ln(1.8 / 0.03)
    assert rigid.action.beta == seismo.site(rigid.case).design.beta["wall"] == 1


def test_an_anchor_must_hold_until_the_soil_yields(tmp_path):
    def at_kc(resistance):
        anchors = [{"depth": 1, "resistance": resistance}]
        wall = {"us": 0.02, "embedment": 2, "anchors": anchors}
        result = checked(tmp_path, SHEET, wall=wall, site={"ag": 0.35})
        return result, *named(result, "anchor_force", "seismic")

    result, reduced, yielding = at_kc(1000)
    assert reduced.kh < yielding.kh == pytest.approx(result.critical.rotation, rel=1e-5)
    result, reduced, yielding = at_kc((reduced.demand + yielding.demand) / 2)
    assert (reduced.passed, yielding.passed, result.passed) == (True, False, False)


def test_a_wall_that_moves_more_than_us_fails(tmp_path):
    changes = {"wall": {"us": 0.04, "embedment": 5}, "displacement": {"pgv": 0.9}}
    result = checked(tmp_path, SHEET, **changes)
    (check,) = named(result, "displacement", "seismic")
    assert check.resistance == 0.04 < check.demand == result.displacement.design
    assert not result.passed


def test_the_over_dig_holds_in_a_section_of_ones_own_and_under_slope(tmp_path):
    base = SHEET | {"assumptions": {}}
    section = {
        "ground": [[50, 4], [0.2, 4], [0.2, 0], [-50, 0]],
        "layers": [{"unit_weight": 19, "phi": 33}],
        "floor": -26,
    }
    (automatic,) = named(checked(tmp_path, base), "global")
    given_section = checked(tmp_path, base, slope=section)
    for result in (given_section, seismo.slope(given_section.case)):
        assert named(result, "global")[0].factor == pytest.approx(automatic.factor, rel=5e-3)


def test_clay_stops_the_seepage_only_once_the_wall_is_well_into_it(tmp_path):
    def result(top):
        layers = [SAND, {"top": top, "unit_weight": 20, "cu": 150}]
        base = SHEET | {"backfill": {"layers": layers}}
        return checked(tmp_path, base, water={"behind": 4, "front": 0})

    gradient = 4.4 / (10 + 5.6)
    assert amounts(result(-6.001), "piping")[1] == pytest.approx(gradient)
    assert amounts(result(-5.9), "piping")[1] == pytest.approx(0.8 * gradient)
    sealed = result(-5.4)
    assert not named(sealed, "piping")
    assert "clay_taken_as_seal" in map(code_of, sealed.provisos)


def test_a_low_artesian_head_is_a_proviso(tmp_path):
    result = checked(tmp_path, PIT, water={"artesian": 0})
    assert "artesian_head_below_water" in map(code_of, result.provisos)


def test_a_layer_of_nearly_the_same_soil_changes_no_global_factor(tmp_path):
    def factor(phi):
        layers = [SAND, SAND | {"top": -15, "phi": phi}]
        result = checked(tmp_path, SHEET | {"backfill": {"layers": layers}, "assumptions": {}})
        return named(result, "global")[0].factor

    assert factor(32.99) == pytest.approx(factor(33), rel=0.01)


def test_a_displacement_against_us_cites_the_clause_alone(tmp_path):
    result = checked(tmp_path, SHEET, wall={"us": 0.04, "embedment": 5})
    (check,) = named(result, "displacement", "seismic")
    assert check.clause == "7.11.6.3.1"
