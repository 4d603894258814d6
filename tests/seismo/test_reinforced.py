"""Reinforced soil and nailed walls, against published examples and closed forms."""

import json
from dataclasses import replace
from math import atan, cos, radians, sin, tan

import pytest
from scipy.optimize import brentq

import seismo
from seismo.examples import EXAMPLES
from seismo.structures import design_basis_of, wall_structure
from seismo.structures.drawing import Label, Line
from tests.made import case_file
from walls import slopes
from walls.forces import Earthquake, Factors
from walls.model import Backfill, BackfillLayer, Foundation, Wall
from walls.reinforced.model import ReinforcedBlock, Row, block_section
from walls.reinforced.rows import row_states
from walls.reinforced.sliding import parts_above_layers
from walls.reinforced.supports import with_rows
from walls.reinforced.wedges import weakest_wedge

FOOT, KIP = 0.3048, 4.448222
PANEL = 5 * FOOT / KIP  # from kN/m to kips on a panel of 5 ft
E4_DEPTHS = [1.87 + 2.5 * number for number in range(10)]
E4_FRICTION = [1.188, 1.110, 1.033, 0.955, 0.438, 0.399, 0.360, 0.214, 0.208, 0.208]
E4_TENSION = [6.25, 8.36, 10.80, 12.77, 14.26, 15.23, 15.71, 16.03, 17.10, 19.05]
E4_PULLOUT = [5.16, 11.25, 16.47, 20.75, 12.06, 14.50, 17.41, 13.27, 16.12, 19.66]
E4 = {
    "code": "none",
    "wall": {
        "type": "reinforced",
        "height": 25.64 * FOOT,
        "reinforcement_length": 18 * FOOT,
        "reinforcement": "steel_grids",
        "unit_weight": 19.636,
        "phi": 34,
        "tensile": 60,
        "interaction": 1,
        "pullout_factor": 1 / 0.9,
        "layers": [
            {"depth": depth * FOOT, "interaction": friction / tan(radians(34))}
            for depth, friction in zip(E4_DEPTHS, E4_FRICTION, strict=True)
        ],
    },
    "backfill": {"unit_weight": 19.636, "phi": 30, "surcharge": 11.970},
    "foundation": {"unit_weight": 19.636, "phi": 30, "base_friction": 30, "embedment": 0.6096},
    "factors": {"G1": 1.35, "Q": 1.35},
    "assumptions": {"global_stability": False},
}
PLAIN = {
    "code": "none",
    "wall": {
        "type": "reinforced",
        "height": 4,
        "reinforcement_length": 6,
        "reinforcement": "geosynthetic",
        "unit_weight": 20,
        "phi": 30,
        "tensile": 20,
        "interaction": 0.8,
        "pullout_factor": 1.5,
        "layers": [{"depth": depth} for depth in (0.5, 1.5, 2.5, 3.5)],
    },
    "backfill": {"unit_weight": 20, "phi": 30},
    "foundation": {"unit_weight": 20, "phi": 36, "base_friction": 30},
    "assumptions": {"global_stability": False},
}
NAILED = PLAIN | {
    "wall": {
        "type": "nailed",
        "height": 6,
        "reinforcement_length": 7,
        "inclination": 15,
        "spacing": 1.2,
        "tensile": 150,
        "plate": 100,
        "bond": 50,
        "pullout_factor": 2,
        "nails": [{"depth": depth} for depth in (0.75, 2.25, 3.75, 5.25)],
    }
}
CLOUTERRE = {
    "code": "none",
    "wall": {
        "type": "nailed",
        "height": 7,
        "reinforcement_length": 8,
        "inclination": 10,
        "spacing": 1.15,
        "tensile": 15,
        "plate": 15,
        "bond": 1000,
        "pullout_factor": 1,
        "nails": [
            {"depth": number + 0.5, "length": length}
            for number, length in enumerate((6, 8, 7.5, 8, 8, 8, 6))
        ],
    },
    "backfill": {
        "unit_weight": 20,
        "phi": 38,
        "cohesion": 3,
        "loads": [{"x": 0.3, "force": 13.2, "category": "G1"}],
    },
    "foundation": {"unit_weight": 20, "phi": 38, "cohesion": 3, "base_friction": 38},
}


def case_of(tables, **keys):
    return seismo.Case.from_dict(tables).changed(
        {key.replace("__", "."): value for key, value in keys.items()}
    )


def run_one(case, name, situation="static"):
    basis = design_basis_of(case, None)
    verifications = wall_structure(case).verifications(basis, basis.situations)
    return next(
        verification.run()
        for verification in verifications
        if (verification.name, verification.situation.situation) == (name, situation)
    )


def of_rows(check, side, count):
    return [check.terms[f"{side}{number}"] for number in range(1, count + 1)]


def codes(messages):
    return {message.code for message in messages}


def test_fhwa_e4_tension_and_pullout_of_every_layer():
    check = run_one(case_of(E4), "reinforcement_pullout")
    tensions = [force * PANEL for force in of_rows(check, "E", 10)]
    assert tensions == pytest.approx(E4_TENSION, rel=0.005)  # as for any printed example
    rounded_ka = 0.283 / tan(radians(28)) ** 2  # the source's text rounds Ka
    assert tensions[3] * rounded_ka == pytest.approx(12.77, abs=0.005)
    pullouts = [force / check.required * FOOT / KIP for force in of_rows(check, "R", 10)]
    assert pullouts == pytest.approx(E4_PULLOUT, rel=0.002)


def test_fhwa_e4_sliding_takes_no_help_from_the_traffic_on_the_block():
    case = case_of(E4, factors__G_ground=1.5, factors__Q=1.75)
    check = run_one(case, "sliding")
    assert check.demand == pytest.approx(354.05, rel=0.002)
    assert check.factor == pytest.approx(1.37, abs=0.005)


def test_fhwa_e7_shares_the_inertia_of_the_active_zone_equally():
    block = wall_structure(case_of(E4, backfill__surcharge_psi2=0)).block
    shaken, still = (row_states(block, Earthquake(kh), Factors()) for kh in (0.211, 0.0))
    increments = [(a.tension - b.tension) * PANEL for a, b in zip(shaken, still, strict=True)]
    assert increments == pytest.approx([1.95] * 10, abs=0.005)
    assert shaken[3].pullout * 1.2 * PANEL == pytest.approx(110.7, rel=0.002)


@pytest.mark.parametrize(
    ("angle", "published"),
    [(45, 1.176), (50, 1.070), (55, 0.989), (60, 0.929), (65, 0.893), (70, 0.887)],
)
def test_clouterre_on_sheahans_planes(angle, published):
    """Sheahan does not divide the nails' normal force by F. The two factors agree at F = 1."""
    alpha, nail, tan_phi = radians(angle), radians(10), tan(radians(38))
    case = case_of(CLOUTERRE, slope__polyline=[[0, 0], [7 / tan(alpha), 7]], slope__method="janbu")
    check = run_one(case, "global")
    pull = sum(row.force for row in check.surface.supports)
    weight = sum(part.weight + part.load for part in check.surface.result.slices)
    along = 3 * 7 / sin(alpha) + weight * cos(alpha) * tan_phi + pull * cos(alpha + nail)
    from_normal, driving = pull * sin(alpha + nail) * tan_phi, weight * sin(alpha)
    assert (along + from_normal) / driving == pytest.approx(published, abs=0.0005)
    assert (along + from_normal / check.factor) / driving == pytest.approx(check.factor)


def test_clouterre_fails_on_a_wedge_no_stronger_than_its_planes():
    plane = {"slope__polyline": [[0, 0], [7 / tan(radians(67.5)), 7]], "slope__method": "janbu"}
    on_plane = run_one(case_of(CLOUTERRE, **plane), "global").factor
    check = run_one(case_of(CLOUTERRE), "compound")
    assert check.factor == pytest.approx(on_plane, abs=0.002)
    assert not check.passed


def test_amherst_in_undrained_clay():
    fill = Backfill((BackfillLayer(18.9, 0.0, cohesion=25),))
    wall = Wall(block_section(6, 4.6), 18.9, fill, Foundation(18.9, cu=25))
    rows = tuple(Row(depth, 4.9, 118, 86, bond=15) for depth in (1.0, 2.5))
    block = ReinforcedBlock(wall, "nails", rows, 0.0, 1.0, spacing=1.5, inclination=20)
    ground = ((-6, 0), (0, 0), (0, 6), (30, 6))
    facing = (slopes.LineLoad(0.3, 14.6),)
    cut = with_rows(slopes.Slope(ground, (slopes.SlopeLayer(18.9, cu=25),), lines=facing), block)
    plane = slopes.Polyline(((0, 0), (6 / tan(radians(44.5)), 6)))
    assert slopes.factor(cut, plane, "janbu").factor == pytest.approx(0.899, abs=0.001)
    assert weakest_wedge(block, cut, slopes.Situation()).factor == pytest.approx(0.887, rel=0.025)


def test_the_weakest_wedge_is_rankines_where_every_layer_breaks():
    case = case_of(PLAIN, wall__height=4.2, wall__interaction=4, assumptions__global_stability=True)

    def excess(factor):
        phi = atan(tan(radians(30)) / factor)
        return 4 * 20 / factor - 20 * 4.2**2 / 2 * tan(radians(45) - phi / 2) ** 2

    check = run_one(case, "compound")
    assert check.factor == pytest.approx(brentq(excess, 0.5, 3), rel=0.002)
    assert [row.force for row in check.surface.supports] == pytest.approx([20] * 4)


def test_a_wedge_above_the_toe_finds_weak_upper_layers():
    layers = [{"depth": 0.5, "tensile": 2}, {"depth": 1.5, "tensile": 2}, {"depth": 2.5}]
    case = case_of(PLAIN, wall__layers=[*layers, {"depth": 3.5}], wall__tensile=200)
    check = run_one(case.changed({"assumptions.global_stability": True}), "compound")
    assert check.surface.points[0] == pytest.approx((0, 1.5), abs=0.01)
    assert not check.passed


@pytest.mark.parametrize("thickness", [0.1, 0.002])
def test_a_wedge_follows_a_weak_seam_between_two_rows_of_nails(thickness):
    soil = {"unit_weight": 20, "phi": 34}
    layers = [soil, soil | {"phi": 8, "top": 0.9 + thickness}, soil | {"top": 0.9}]
    case = case_of(NAILED, backfill={"layers": layers}, assumptions__global_stability=True)
    along_seam = {"slope.polyline": [[0, 0.901], [5, 0.901], [8, 6]], "slope.method": "janbu"}
    check = run_one(case, "compound")
    assert 0.9 < check.surface.points[0][1] < 0.9 + thickness
    assert check.factor <= run_one(case.changed(along_seam), "global").factor


def test_a_layer_under_a_battered_face_has_less_soil_on_it():
    check = run_one(case_of(PLAIN, wall__face_batter=20), "reinforcement_pullout")
    batter, in_zone = tan(radians(20)), 0.5 * tan(radians(30))
    missing_triangle = (3.5 * batter - in_zone) ** 2 / batter / 2
    weight = 20 * (3.5 * (6 - in_zone) - missing_triangle)
    assert check.terms["R4"] == pytest.approx(2 * 0.8 * tan(radians(30)) * weight)


def test_every_layer_is_tried_for_sliding_under_broken_ground():
    case = case_of(PLAIN, wall__tensile=40, backfill__surface=[[6, 0], [12, 3]])
    assert len(parts_above_layers(wall_structure(case).block)) == 4


@pytest.mark.parametrize(
    ("tables", "keys", "code"),
    [
        (PLAIN, {"wall.layers": [{"depth": 1}, {"depth": 2}]}, "reinforcement_rows_far_apart"),
        (PLAIN, {"wall.reinforcement_length": 2.7}, "reinforcement_shorter_than_usual"),
        (
            NAILED,
            {"backfill.cohesion": 10, "backfill.crack_water": True},
            "no_crack_water_in_nailed_block",
        ),
    ],
)
def test_a_wall_outside_the_method_has_a_proviso(tables, keys, code):
    case = case_of(tables)
    assert code not in codes(seismo.check(case).provisos)
    assert code in codes(seismo.check(case.changed(keys)).provisos)


def test_loads_and_zones_away_from_the_rows_are_accepted():
    lens = {"outline": [[-2, 0], [8, 0], [8, -1], [-2, -1]], "unit_weight": 18, "phi": 20}
    loads = [{"x": [-3, 0], "pressure": 5}, {"x": [7, 9], "pressure": 5}]
    case = case_of(PLAIN, slope__zones=[lens], slope__loads=loads)
    assert len(wall_structure(case).ground_model().loads) == 2


def test_a_geosynthetic_by_hand():
    case = case_of(PLAIN, backfill__surcharge=12, wall__plate=15, wall__coverage=0.5)
    pullout = run_one(case, "reinforcement_pullout")
    assert of_rows(pullout, "E", 4) == pytest.approx([22 / 3, 14, 62 / 3, 82 / 3])
    behind_wedge = 6 - 3.5 * tan(radians(30))
    assert pullout.resistance == pytest.approx(2 * 0.5 * 0.8 * tan(radians(30)) * 10 * behind_wedge)
    connection = run_one(case, "reinforcement_head")
    assert (connection.factor, connection.terms["row"]) == (pytest.approx(15 * 3 / 82), 4)
    assert connection.warnings[0].endswith("3, 4")


def test_rising_ground_and_a_strip_load_add_to_the_tension():
    def tensions(**keys):
        return of_rows(run_one(case_of(PLAIN, **keys), "reinforcement_rupture"), "E", 4)

    level = tensions()
    extra = 20 * 0.7 * 4 * tan(radians(20)) / 2 / 3
    assert tensions(backfill__slope=20) == pytest.approx([force + extra for force in level])
    loaded = tensions(backfill__loads=[{"x": [1, 3], "pressure": 30}])
    assert loaded[3] - level[3] == pytest.approx((60 / 4.5 + 60 / 5) / 2 / 3)


def test_sliding_on_the_lowest_layer_by_hand():
    check = run_one(case_of(PLAIN), "layer_sliding")
    friction = 0.8 * tan(radians(30)) * 20 * 6 * 3.5
    assert check.factor == pytest.approx(friction / (20 * 3.5**2 / 6), rel=1e-6)


def test_a_nail_by_hand():
    case, angle = case_of(NAILED), radians(15)
    tension = 0.75 * 20 * 6 / 3 * 1.5 * 1.2 / cos(angle)
    assert run_one(case, "reinforcement_rupture").demand == pytest.approx(tension)
    assert run_one(case, "reinforcement_head").demand == pytest.approx(0.7 * tension)
    in_wedge = 5.25 * sin(radians(30)) / sin(radians(75))  # by the law of sines
    pullout = run_one(case, "reinforcement_pullout")
    assert (pullout.resistance, pullout.required) == (pytest.approx(50 * (7 - in_wedge)), 2)


@pytest.mark.parametrize("batter", [0, 12])
@pytest.mark.parametrize("name", ["sliding", "overturning", "bearing"])
def test_the_block_stands_as_its_gravity_twin(name, batter):
    twin = {"type": "gravity", "height": 4, "top": 6, "base": 6, "unit_weight": 20}
    shaking = {"seismic": {"kh": 0.15, "kv": 0.05}}
    block = run_one(case_of(PLAIN | shaking, wall__face_batter=batter), name, "seismic")
    solid = run_one(case_of(PLAIN | shaking, wall=twin | {"back_batter": -batter}), name, "seismic")
    assert block.factor == pytest.approx(solid.factor, rel=1e-6)


def test_the_least_kc_gives_the_displacement_and_a_brittle_one_a_proviso():
    case = case_of(PLAIN, wall__tensile=26, site__ag=0.3, seismic__kh=0.05, displacement__pgv=0.3)
    result = seismo.check(case)
    active_zone = 20 * 4**2 / 2 * tan(radians(30))
    kc = (26 - 70 / 3) / (active_zone / 4)
    assert result.critical.internal["reinforcement_rupture"] == pytest.approx(kc)
    assert result.displacement.kc == pytest.approx(kc)
    assert result.critical.sliding > 2 * kc
    assert "reinforcement_breaks_before_block_slides" in codes(result.provisos)


def test_a_layer_that_breaks_statically_leaves_no_displacement():
    result = seismo.check(case_of(PLAIN, site__ag=0.1))
    assert (result.passed, result.critical.stands, result.displacement.kc) == (False, False, None)
    assert "wall_fails_statically" in codes(result.warnings)


def test_the_compound_factor_is_one_at_its_kc():
    case = case_of(PLAIN, wall__tensile=30, assumptions__global_stability=True)
    kc = wall_structure(case).critical_coefficients(Earthquake(0.0)).internal["compound"]
    check = run_one(case.changed({"seismic.kh": kc}), "compound", "seismic")
    assert check.factor == pytest.approx(1, abs=0.003)


def test_what_is_left_out_is_listed():
    result = seismo.check(case_of(PLAIN, wall__tensile=40, wall__pullout_factor=1.2))
    assert {"facing", "connections", "durability", "compound stability"} <= {*result.not_checked}
    expected = {"compound_stability_not_checked", "pullout_safety_below_usual"}
    assert expected <= codes(result.provisos)
    assert "connections" not in seismo.check(case_of(PLAIN, wall__plate=30)).not_checked


def test_the_length_is_sized_by_the_pullout_of_the_top_nail():
    sized = seismo.size(case_of(NAILED, wall__reinforcement_length=None))
    needed = 2 * 54 / cos(radians(15)) / 50 + 5.25 * sin(radians(30)) / sin(radians(75))
    assert needed <= sized.wall["reinforcement_length"] < needed + 0.05
    assert sized.chosen.governing.name == "reinforcement_pullout"


def test_the_drawing_has_each_row_with_its_force():
    case = case_of(PLAIN)
    shapes = wall_structure(case).check_drawing(run_one(case, "sliding")).section.shapes
    lines = [shape.points for shape in shapes if isinstance(shape, Line) and shape.role == "tendon"]
    assert lines == [((0, level), (6, level)) for level in (3.5, 2.5, 1.5, 0.5)]
    texts = {shape.text for shape in shapes if isinstance(shape, Label)}
    assert texts >= {"3.3", "10.0", "16.7", "23.3"}


def test_a_circle_that_cuts_the_block_meets_its_rows():
    case = seismo.load(EXAMPLES["reinforced"]).changed({"slope.circle": [-1, 9, 8.8]})
    with_rows_check = run_one(case, "global")
    weak = run_one(case.changed({"wall.tensile": 1}), "global")
    section = replace(weak.surface.section, supports=())
    bare = slopes.factor(
        section, slopes.Circle(-1, 9, 8.8), situation=slopes.Situation(tan_phi=1.25)
    )
    assert bare.factor < weak.factor < 1.05 * bare.factor < with_rows_check.factor


def test_the_json_has_every_row_and_every_kc(run, tmp_path):
    status, out, _ = run("check", case_file(tmp_path, NAILED), "--json")
    data = json.loads(out)
    assert status == 0
    assert set(data["critical"]["internal"]) == {
        f"reinforcement_{name}" for name in ("rupture", "pullout", "head")
    }
    head = next(check for check in data["checks"] if check["name"] == "reinforcement_head")
    assert [head["terms"][f"R{number}"] for number in range(1, 5)] == [100] * 4


@pytest.mark.parametrize(
    ("tables", "keys", "text"),
    [
        (PLAIN, {"wall.layers[2].depth": 0.4}, r"wall\.layers\[2\]\.depth.*from the top down"),
        (NAILED, {"wall.nails[4].depth": 6.5}, r"wall\.nails\[4\]\.depth"),
        (PLAIN, {"wall.layers": [{"depth": 1}]}, r"wall\.layers"),
        (PLAIN, {"wall.tensile": None}, r"wall\.tensile is missing"),
        (PLAIN, {"wall.reinforcement_length": None}, r"reinforcement_length is missing"),
        (PLAIN, {"wall.length": 5}, r"wall\.length.*give reinforcement_length"),
        (PLAIN, {"wall.loads": [{"vertical": 5}]}, r"wall\.loads.*backfill\.loads"),
        (NAILED, {"wall.unit_weight": 20}, r"wall\.unit_weight is not for a nailed wall"),
        (PLAIN, {"water.behind": 1, "water.front": 0}, r"water\.behind.*drain"),
        (PLAIN, {"backfill.slope": -5}, r"backfill\.slope falls"),
        (PLAIN, {"backfill.freeboard": 0.5}, r"backfill\.freeboard is not for"),
        (PLAIN, {"slope.loads": [{"x": [1, 3], "pressure": 9}]}, r"slope\.loads\[1\].*backfill"),
        (
            NAILED,
            {"slope.zones": [{"outline": [[0, 0], [6, 0], [6, 6]], "unit_weight": 19, "phi": 45}]},
            r"slope\.zones\[1\].*backfill\.layers",
        ),
        (PLAIN, {"backfill.phi": 40, "backfill.delta": 35}, r"delta \(35\).*wall\.phi"),
        (PLAIN, {"slope.ru": 0.2}, r"slope\.ru is not for"),
        (PLAIN, {"foundation.base_friction": 33}, r"foundation\.base_friction \(33\)"),
        (
            PLAIN,
            {"block.model": "tilting", "records.source": "example", "site.ag": 0.1},
            r"block\.model",
        ),
    ],
)
def test_bad_input_is_refused_by_name(tables, keys, text):
    with pytest.raises(seismo.InputError, match=text):
        seismo.check(seismo.Case.from_dict(tables).changed(keys))


@pytest.mark.parametrize("tables", [PLAIN, NAILED])
def test_piles_are_refused_by_name(tables):
    case = seismo.Case.from_dict(tables).model_copy(update={"piles": object()})
    with pytest.raises(seismo.InputError, match=r"\[piles\] is not for a wall of type"):
        wall_structure(case)


def test_only_the_length_can_be_sized():
    with pytest.raises(seismo.InputError, match=r"names min_top"):
        seismo.size(case_of(PLAIN, sizing__min_top=1))
    own_lengths = [{"depth": depth, "length": 5} for depth in (1, 3)]
    with pytest.raises(seismo.InputError, match=r"every row has its own length"):
        seismo.size(case_of(PLAIN, wall__layers=own_lengths))
