import math
import pickle
import tomllib

import pytest

import seismo
from seismo.case import values
from seismo.case.model import Case
from seismo.language import in_language, translated
from seismo.messages import code_of, message_of
from tests.made import HAZARD, case_file, checked

SOIL = {"unit_weight": 19, "phi": 30}
UNSIZED = dict.fromkeys(("height", "top", "base"))


def drawn(*points):
    return UNSIZED | {"type": "polygon", "points": list(points)}


def steps(*widths):
    return UNSIZED | {"type": "stepped", "steps": [{"height": 2, "width": w} for w in widths]}


def layered(*tops):
    return dict.fromkeys(SOIL) | {"layers": [SOIL | ({"top": top} if top else {}) for top in tops]}


@pytest.mark.parametrize(
    ("text", "units", "expected"),
    [
        ("5 cm", values.LENGTH, 0.05),
        ("0,35", values.LENGTH, 0.35),
        ("1,27 m/s2", values.IN_G, 0.129504),
        ("245 cm/s²", values.IN_G, 0.249830),
        ("0.2 kg/cm2", values.PRESSURE, 19.6133),
        ("1 t/m^2", values.PRESSURE, 9.80665),
        ("1700 kg/m3", values.UNIT_WEIGHT, 16.671305),
        ("18 KN/m³", values.UNIT_WEIGHT, 18),
        ("34°", values.ANGLE, 34),
    ],
)
def test_units(text, units, expected):
    assert values.convert(text, units) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_letter_case_and_encoding_change_nothing(tmp_path, encoding):
    path = case_file(tmp_path, assumptions=None)
    expected = seismo.load(path).model_dump() | {"title": "Forlì"}
    path.write_bytes(('Title = "Forlì"\n' + path.read_text().swapcase()).encode(encoding))
    assert seismo.load(path).model_dump() == expected


def test_mixed_units_compare_as_they_read(tmp_path):
    wall = seismo.load(case_file(tmp_path, wall={"top": "70 cm", "base": 0.7})).wall
    assert wall.top == wall.base


def test_phi_of_zero_beside_cu_is_undrained_soil(tmp_path):
    result = checked(tmp_path, foundation={"phi": 0, "base_friction": None, "cu": 100})
    assert (result.checks[0].method, result.checks[0].resistance) == ("undrained", 100)


def test_defaults_are_listed_and_given_values_are_not(tmp_path):
    defaults = checked(tmp_path, site={"topography": None}, code=None).defaults
    assert {
        "code": "ntc2018",
        "site.topography": "T1",
        "backfill.slope": 0,
    }.items() <= defaults.items()
    assert "backfill.delta" not in defaults


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (
            {"wall": {"height": None, "heigth": 3}},
            "wall.heigth is an unknown key. Did you mean height",
        ),
        ({"backfil": {"phi": 3}}, "backfil is an unknown key. Did you mean backfill"),
        ({"wall": {"HEIGHT": 3}}, "wall.HEIGHT is given twice"),
        ({"wall": {"height": None}}, r"wall.height is missing. Add it under \[wall\]"),
        ({"wall": {"top": None}}, "wall.top is missing. .* `seismo size`"),
        ({"displacement": {"allowable": [0.02, 0.05]}}, "for `calibrate`"),
        ({"seismic": {"r": "calibrated"}}, "needs displacement.allowable"),
        ({"wall": {"type": "sheet"}}, "wall.type must be one of gravity, cantilever"),
        ({"wall": {"height": -3}}, "wall.height = -3: it must be from 0.01 to 50 m"),
        ({"wall": {"height": math.nan}}, "wall.height = NaN: it must be from"),
        ({"wall": {"height": 10**400}}, "wall.height = 1000"),
        ({"wall": {"height": True}}, "wall.height = true: it must be a number"),
        ({"wall": {"height": "3 kPa"}}, '"kPa" is not a unit for it. Use one of m, cm, mm'),
        ({"wall": {"top": 2.5}}, r"wall.top \(2.5\) cannot exceed base"),
        ({"wall": {"unit_weight": 2400}}, "1900 kg/m3"),
        ({"wall": 3}, "wall = 3: it must be one table"),
        ({"wall": None}, r"\[wall\] is missing"),
        ({"backfill": {"delta": 31}}, r"backfill.delta \(31\) cannot exceed phi \(30\)"),
        ({"backfill": {"slope": 31}}, "backfill.slope .* cannot exceed phi"),
        ({"backfill": {"surcharge": "4.250 kg/m2"}}, "thousands or for decimals. Write 4250"),
        ({"foundation": {"base_friction": 0.5}}, "an angle, not its tangent"),
        ({"foundation": {"base_friction": 37}}, "base_friction .* cannot exceed phi"),
        ({"foundation": {"embedment": 3}}, "buries the wall"),
        ({"assumptions": {"passive_share": 0.6}}, "half of the passive"),
        ({"assumptions": {"bearing": "en1998"}}, "foundation.gamma_Rd is missing"),
        ({"wall": {"back_batter": 10}}, "wall.back_batter pushes the top out over the toe"),
        ({"wall": {"key_depth": 0.5}}, "wall.key_width is missing"),
        ({"wall": {"key_depth": 0.5, "key_width": 1, "key_from_toe": 1.5}}, "beyond the base"),
        ({"wall": drawn([0, 0], [200, 0], [200, 450])}, "points reach 450 m"),
        ({"backfill": {"freeboard": 3}}, "leaves no fill"),
        ({"factors": {"Q": 0.15}}, "factors.Q = 0.15: it must be from 1"),
        (
            {"assumptions": {"bearing": "en1998"}, "foundation": {"gamma_Rd": 1, "slope": 5}},
            "for a level base on level ground",
        ),
        ({"wall": {"length": 1}}, "wall.length"),
        ({"wall": {"loads": [{"height": 1}]}}, r"wall.loads\[1\].vertical is missing"),
        ({"wall": {"loads": {"vertical": 1}}}, "a list of tables"),
        (
            {"wall": {"loads": [{"vertical": 1, "category": "g1", "psi2": 0}]}},
            "psi2 is for variable",
        ),
        ({"wall": {"restrained": True, "back_batter": -5}}, "leans on the fill"),
        ({"wall": {"restrained": True}, "displacement": {"allowable": 0.1}}, "cannot move"),
        ({"wall": drawn([0, 0], [2, 0], [0, 3], [2, 3])}, "wall.points crosses itself"),
        ({"wall": drawn([0, 0], [1, 0], [3, 3], [0, 3])}, "lean over the heel by 34 deg"),
        ({"wall": drawn([0, 0], [1, 0, 3])}, "point 2 must be two numbers"),
        ({"wall": steps(1, 2)}, r"wall.steps\[2\] overhangs"),
        ({"wall": steps(2, "1 kPa")}, r"wall.steps\[2\].width = .* not a unit"),
        ({"backfill": {"phi": None}}, "backfill.phi is missing"),
        ({"backfill": {"layers": [SOIL]}}, "unit_weight is given beside layers"),
        ({"backfill": layered(None, None)}, r"backfill.layers\[2\].top is missing. Layer 2 needs"),
        ({"backfill": layered(1, 0.5)}, r"layers\[1\].top is given, but the first layer"),
        (
            {"backfill": layered(None) | {"layers": [SOIL, {"top": 1, "phi": 30}]}},
            r'layers\[2\].unit_weight is missing. Give "Unit weight" for "Layer no. 2"',
        ),
        ({"backfill": layered(None, 1, 2)}, r"layers\[3\].top .* from the top down"),
        ({"backfill": layered(None) | {"delta": 31}}, "below backfill.delta"),
        ({"backfill": {"saturated_unit_weight": 10}}, "cannot exceed saturated_unit_weight"),
        ({"backfill": {"surface": [[2, 1], [1, 2]]}}, r"surface doubles back, .* \[1, 2\]"),
        ({"backfill": {"loads": [{"x": 2, "pressure": 5}]}}, r"loads\[1\].x is .from, to."),
        ({"backfill": {"loads": [{"x": [3, 2], "pressure": 5}]}}, "must end further"),
        (
            {"wall": drawn([0, 0], [4, 0], [4, 2], [1, 2], [1, 3]), "backfill": {"slope": -25}},
            "takes the fill below the heel",
        ),
        ({"foundation": {"phi": None}}, "phi is missing. Give it, or cu"),
        ({"foundation": {"base_friction": None}}, "base_friction is missing"),
        ({"foundation": {"phi": None, "cu": 50}}, "base_friction is for drained soil"),
        ({"foundation": {"adhesion": 5}}, "adhesion .* cannot exceed cohesion"),
        ({"water": {"behind": 1}}, "water.front is missing"),
        ({"water": {"behind": 4, "front": 0}}, r"water.behind \(4 m\) is above the wall"),
        ({"water": {"behind": 1, "front": 0}, "backfill": {"unit_weight": 9}}, "would float"),
        ({"code": "dm1988"}, "site.category is missing"),
        ({"code": "opcm3274"}, "site.zone is missing"),
        ({"code": "ntc2008", "site": {"ag": 0.41}}, "0.410 g, and .* ends at 0.4 g"),
        ({"code": "ec8", "seismic": {"limit_state": "SLD"}}, "no coefficient for walls at SLD"),
        ({"approach": 1}, "approach = 1 is not in NTC 2018. Choose 2"),
        ({"site": {"latitude": 42}}, "latitude and ag are two ways"),
        ({"site": HAZARD | {"hazard": HAZARD["hazard"] * 2}}, "Give each period once"),
        ({"site": {"use_class": "V"}}, "one of I, II, III, IV"),
        ({"factors": {"tan_phi": 0.8}}, "factors.tan_phi = 0.8: it must be from 1"),
        ({"displacement": {"allowable_SLD": 0.01}}, "needs the action at SLD"),
        ({"assumptions": {"surcharge_inertia": "no"}}, "must be true or false"),
        ({"site": {"ag": 2.5}}, 'site.ag = 2.5: .* write 0.25, .* "2.5 m/s2"'),
        ({"site": {"ag": None}}, "site.ag is missing"),
        ({"site": {"F0": None}}, "site.F0 is missing"),
        ({"site": {"ground": None}}, "site.ground is missing"),
        ({"site": {"ground": "S1"}}, "one of A, B, C, D, E"),
        ({"seismic": {"r": 2, "kh": 0.1}}, "seismic.kh and r both set kh"),
        ({"seismic": {"r": 0.38}}, "beta is 1 / r"),
        ({"seismic": {"limit_state": "SLC"}}, "no coefficient for walls at SLC"),
        ({"seismic": {"kh": 0.9, "kv": 0.9}, "backfill": {"delta": 20}}, "no thrust can be found"),
        ({"code": "ntc1918"}, "code = .* one of .*ntc2018"),
        ({"code": "none"}, "site.SS is missing"),
        ({"format": 2}, "reads format 1"),
        ({"displacement": {"allowable": 5}}, 'Write "5 cm"'),
        ({"displacement": {"statistic": 0.84}}, "a percentile such as 84"),
        ({"displacement": {"allowable": 0.05}, "site": {"Tc_star": None}}, "Tc_star"),
        ({"records": {"files": ["nowhere/*.ASC"]}}, r"records: .*nowhere.\*.ASC: no such file"),
        ({"records": {"files": ["C:\records"]}}, "Write paths with /"),
        ({"records": {"files": []}}, "a list of names"),
        ({"records": {"scale": "pga"}}, "records.files is missing"),
        ({"records": {"files": ["a"], "source": "simulated"}}, "both given"),
        ({"records": {"files": ["a"], "units": "m/s"}}, "not a unit of acceleration"),
    ],
)
def test_bad_input_names_the_file_the_key_and_the_remedy(tmp_path, changes, message):
    with pytest.raises(seismo.InputError, match=r"case\.toml: .*" + message):
        checked(tmp_path, **changes)


@pytest.mark.parametrize(
    ("line", "remedy"),
    [
        ("phi = 34,5", "decimal point"),
        ("allowable = 5 cm", "in quotes"),
        ("ground = B", "in quotes"),
        ("ground = “B”", "straight quotes"),
        ("ag = .25", "a zero before"),
        ('files = ["C:\\data"]', "paths with /"),
        ("format = 1", "format is given twice. Keep one"),
    ],
)
def test_a_typing_mistake_in_the_toml_names_its_line(tmp_path, line, remedy):
    (tmp_path / "case.toml").write_text(f"format = 1\n{line}\n", encoding="utf-8")
    with pytest.raises(seismo.InputError, match=f"line 2 is not valid TOML.*{remedy}"):
        seismo.load(tmp_path / "case.toml")


def test_a_list_that_is_given_twice_is_named(tmp_path):
    (tmp_path / "case.toml").write_text("[wall]\nloads = []\n[[wall.loads]]\n", encoding="utf-8")
    with pytest.raises(seismo.InputError, match=r"line 3 .* wall\.loads is given twice") as refusal:
        seismo.load(tmp_path / "case.toml")
    assert code_of(message_of(refusal.value)) == "toml_key_given_twice"


@pytest.mark.parametrize(
    ("changes", "code", "key"),
    [
        ({"backfil": {}}, "misspelled_key", "backfil"),
        ({"wall": 3}, "value_not_a_table", "wall"),
        ({"wall": {"type": "sheet"}}, "unknown_wall_type", "wall.type"),
        ({"wall": {"height": None}}, "missing_key", "wall.height"),
        ({"wall": {"height": -3}}, "value_out_of_range", "wall.height"),
        ({"wall": {"top": 2.5}}, "key_exceeds_other_key", "wall.top"),
        ({"wall": steps(2, "1 kPa")}, "value_has_wrong_unit", "wall.steps[2].width"),
        ({"wall": {"restrained": "no"}}, "value_not_true_or_false", "wall.restrained"),
        ({"backfill": layered(None, None)}, "backfill_layer_needs_top", "backfill.layers[2].top"),
        ({"approach": 1}, "approach_not_in_code", "approach"),
        ({"records": {"set": "absent.toml"}}, "record_set_unreadable", "records.set"),
    ],
)
def test_an_error_has_its_code_its_key_and_its_italian(tmp_path, changes, code, key):
    path = case_file(tmp_path, **changes)
    with pytest.raises(seismo.InputError) as from_file:
        seismo.load(path)
    message = message_of(pickle.loads(pickle.dumps(from_file.value)))
    assert (code_of(message), message.values["key"]) == (code, key)
    with in_language("it"):
        assert translated(message) != message
        assert key in translated(message)
    with pytest.raises(seismo.InputError) as from_dict:
        Case.from_dict(tomllib.loads(path.read_text("utf-8")), tmp_path)
    assert message == f"{path}: {from_dict.value}"
