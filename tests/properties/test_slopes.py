"""Continuity, equivalence and monotony of seeded slopes, and of the ground around seeded walls.

Raise SEISMO_SEEDS for a longer hunt. A search is no proof of a minimum, so each comparison allows
for its scatter.
"""

import copy
import os
import random

import pytest

import seismo
from seismo.case.keys import takes_decimals
from seismo.case.slope import CentresTable, SlopeLoadTable, SlopeTable
from seismo.case.slope_soils import PowerTable, SlopeLayerTable, SlopeZoneTable, UndrainedTable
from seismo.case.slope_supports import SlopePileTable, SupportTable
from tests.made import BLOCK, case_file
from walls.slopes import CIRCLE_METHODS, METHODS

SEEDS = range(int(os.environ.get("SEISMO_SEEDS", 1)))
TINY = 1e-4
SCATTER = {"circle": 0.01, "polyline": 0.03}  # of a factor. A kc may move by half as much, in g
LEFT, RIGHT = -40.0, 70.0
WATER = 9.81


def level(y):
    return [[LEFT, y], [RIGHT, y]]


def random_soil(rng):
    weight = rng.uniform(17, 20)
    return {
        "unit_weight": weight,
        "saturated_unit_weight": weight + 1,
        "phi": rng.uniform(24, 36),
        "cohesion": rng.uniform(3, 15),
    }


def random_slope(seed, name):
    """A cut in two soils, with water and a load. Each `name` has its own series of slopes."""
    rng = random.Random(f"{name} {seed}")
    height = rng.uniform(4, 12)
    run = height * rng.uniform(1.2, 3)
    method = rng.choice(METHODS)
    on_polylines = name in ("mirrored", "drowned", "ru") or seed % 7 == 6  # they take far longer
    if on_polylines and method in CIRCLE_METHODS:
        method = "spencer"
    toe_water = rng.uniform(-3, -0.2)
    slope = {
        "type": "cut",
        "ground": [[LEFT, 0.0], [0.0, 0.0], [run, height], [RIGHT, height]],
        "layers": [random_soil(rng), random_soil(rng) | {"top": level(rng.uniform(-3, 3))}],
        "floor": rng.uniform(-10, -4),
        "water": [[LEFT, toe_water], [0.0, toe_water], [run, height / 3], [RIGHT, height / 3]],
        "loads": [{"x": [run + 1, run + 6], "pressure": rng.uniform(5, 30)}],
        "method": method,
        "search": "polyline" if on_polylines else "circle",
    }
    return {"code": "ntc2018", "seismic": {"kh": rng.uniform(0.03, 0.15)}, "slope": slope}


def results(folder, case):
    """The factor of each check, and kc, which is 0 for a slope that fails at rest."""
    result = seismo.slope(seismo.load(case_file(folder, case)))
    return [check.factor for check in result.checks], result.kc or 0.0


def scatter(case):
    return SCATTER[case["slope"].get("search") or "circle"]


def assert_same(folder, first, second):
    (factors, kc), (other_factors, other_kc) = results(folder, first), results(folder, second)
    assert other_factors == pytest.approx(factors, rel=scatter(first))
    assert other_kc == pytest.approx(kc, abs=scatter(first) / 2)


def assert_no_better(folder, first, second):
    (factors, kc), (other_factors, other_kc) = results(folder, first), results(folder, second)
    for before, after in zip(factors, other_factors, strict=True):
        assert after <= before * (1 + scatter(first))
    assert other_kc <= kc + scatter(first) / 2


def with_key(case, key, value):
    """A copy with another value, or none, for a key of [slope] such as `layers.0.phi`."""
    case = copy.deepcopy(case)
    *parents, last = [int(part) if part.isdigit() else part for part in key.split(".")]
    table = case["slope"]
    for part in parents:
        table = table[part]
    table[last] = value(table[last]) if callable(value) else copy.deepcopy(value)
    return case


def with_keys(case, keys):
    for key, value in keys.items():
        case = with_key(case, key, value)
    return case


def nudged(value):
    return [nudged(part) for part in value] if isinstance(value, list) else value + TINY


# Continuity

GIVEN = {"search": None, "method": "spencer"}
LINE_LOAD = {"x": 3.0, "force": 0.0}
UNDRAINED = {"layers.1.phi": None, "layers.1.cohesion": None, "layers.1.cu": 60.0}
QUICK = {"method": "bishop", "search": "circle"}
NAIL = {"head": [1.0, 0.2], "end": [25.0, -3.0], "mode": "passive", "spacing": 1.5}
NAILED = QUICK | {
    "supports": [NAIL | {"tensile": 150.0, "plate": 80.0, "bond": 12.0, "bonded": 20.0}]
}
SHEET = QUICK | {"supports": [NAIL | {"mode": "active", "interaction": 0.0, "tensile": 90.0}]}
PILE = {"head": [3.0, 0.8], "end": [3.0, -9.0], "mode": "passive", "spacing": 3.0}
PILED = QUICK | {"piles": [PILE | {"shear": 150.0}]}
ITO_MATSUI = QUICK | {"piles": [PILE | {"diameter": 0.8}]}
LENS = {"outline": [[-2.0, -2.0], [9.0, -2.0], [9.0, 0.5], [-2.0, -0.5]], "unit_weight": 18.0}
ZONED = QUICK | {"zones": [LENS | {"phi": 22.0}]}
GROWING = QUICK | UNDRAINED | {"layers.1.cu_gradient": 2.0, "layers.1.cu_level": -1.0}
STAGED = QUICK | {"layers.1.undrained": {"d": 15.0, "psi": 16.0}}
CURVED = QUICK | {"layers.0.phi": None, "layers.0.cohesion": None}
CURVED["layers.0.power"] = {"a": 2.0, "b": 0.8, "d": 0.0}
# For each key, what the slope needs before that key is nudged. Many start from zero.
BEFORE_NUDGE = {
    "ground": {},
    "floor": {},
    "water": {},
    "water_unit_weight": {"water_unit_weight": 9.81},
    "ru": {"ru": 0.0},
    "pore_rise": {"pore_rise": 0.0},
    "crack_depth": {"crack_depth": 0.0},
    "least_depth": {"least_depth": 0.5},
    "circle": GIVEN | {"circle": [3.0, 20.0, 22.0]},
    "polyline": GIVEN | {"polyline": [[-6.0, 1.0], [2.0, -2.0], [14.0, 0.0], [40.0, 14.0]]},
    "centres.x": GIVEN | {"centres": {"x": [0.0, 15.0], "y": [12.0, 35.0]}},
    "centres.y": GIVEN | {"centres": {"x": [0.0, 15.0], "y": [12.0, 35.0]}},
    "layers.1.top": {},
    "layers.0.unit_weight": {},
    "layers.1.saturated_unit_weight": {},
    "layers.1.phi": {"layers.1.phi": 0.0, "layers.1.cohesion": 60.0},
    "layers.0.cohesion": {"layers.0.cohesion": 0.0, "layers.1.cohesion": 0.0},
    "layers.1.cu": UNDRAINED,
    "layers.1.ru": {"layers.1.ru": 0.0},
    "loads.0.x": {},
    "loads.0.pressure": {"loads.0.pressure": 0.0},
    "loads.0.force": {"loads.0": LINE_LOAD},
    "loads.0.psi2": {"loads.0.category": "Q", "loads.0.psi2": 0.0},
    "crack_water": GIVEN | {"circle": [3.0, 20.0, 22.0], "crack_depth": 1.5, "crack_water": 0.0},
    "water_before": STAGED | {"water_before": level(3.0)},
    "tangent": {"tangent": -2.0},
    "entry": {"entry": [30.0, 50.0]},
    "exit": {"exit": [-9.0, -3.0]},
    "layers.1.cu_gradient": UNDRAINED | {"layers.1.cu_gradient": 0.0},
    "layers.1.cu_level": GROWING,
    "layers.1.water": {"layers.1.water": level(0.5)},
    "layers.1.undrained.d": STAGED,
    "layers.1.undrained.psi": STAGED,
    **{f"layers.0.power.{key}": CURVED for key in ("a", "b", "d")},
    "zones.0.outline": ZONED,
    **{f"supports.0.{key}": NAILED for key in NAILED["supports"][0] if key != "mode"},
    "supports.0.interaction": SHEET,
    **{f"piles.0.{key}": PILED for key in ("head", "end", "spacing", "shear")},
    "piles.0.diameter": ITO_MATSUI,
}


def test_every_key_that_takes_decimals_is_nudged():
    tables = {
        (): SlopeTable,
        ("layers", 0): SlopeLayerTable,
        ("loads", 0): SlopeLoadTable,
        ("centres",): CentresTable,
        ("supports", 0): SupportTable,
        ("piles", 0): SlopePileTable,
        ("layers", 0, "undrained"): UndrainedTable,
        ("layers", 0, "power"): PowerTable,
    }
    keys = {
        (*place[::2], name)
        for place, table in tables.items()
        for name in table.model_fields
        if takes_decimals(("slope", *place, name))
    }
    listed = {tuple(part for part in key.split(".") if not part.isdigit()) for key in BEFORE_NUDGE}
    assert len(keys) > 15
    assert keys <= listed
    assert SlopeZoneTable.model_fields.keys() - SlopeLayerTable.model_fields.keys() == {"outline"}


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("key", BEFORE_NUDGE)
def test_a_tiny_change_moves_no_factor_much(tmp_path, key, seed):
    case = with_keys(random_slope(seed, key), BEFORE_NUDGE[key])
    assert_same(tmp_path, case, with_key(case, key, nudged))


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize(
    "keys",
    [{"ru": TINY}, {"crack_depth": TINY, "crack_water": True}],
    ids=["ru", "wet crack"],
)
def test_a_trace_of_something_is_as_none(tmp_path, keys, seed):
    case = random_slope(seed, str(keys))
    assert_same(tmp_path, case, with_keys(case, keys))


# Equivalence


def moved(case, sign=1, dx=0.0, dy=0.0):
    def line(points):
        return [[sign * x + dx, y + dy] for x, y in points]

    lines = dict.fromkeys(("ground", "water", "layers.1.top"), line)
    others = {"floor": lambda y: y + dy, "loads.0.x": lambda xs: [sign * x + dx for x in xs]}
    return with_keys(case, lines | others)


def with_split_layer(case):
    upper, lower = case["slope"]["layers"]
    return with_key(case, "layers", [upper, lower, lower | {"top": level(-3.5)}])


def with_midpoints(line):
    points = line[:1]
    for x, y in line[1:]:
        points += [[(points[-1][0] + x) / 2, (points[-1][1] + y) / 2], [x, y]]
    return points


def with_split_load(case):
    (load,) = case["slope"]["loads"]
    start, end = load["x"]
    halves = [load | {"x": [start, start + 2]}, load | {"x": [start + 2, end]}]
    return with_key(case, "loads", halves)


def with_layer_as_zone(case):
    upper, lower = case["slope"]["layers"]
    outline = [*lower["top"], [RIGHT, -20.0], [LEFT, -20.0]]
    zone = {key: value for key, value in lower.items() if key != "top"} | {"outline": outline}
    return with_keys(case, {"layers": [upper], "zones": [zone]})


DESCRIPTIONS = {
    "layer as a zone": with_layer_as_zone,
    "own water": lambda case: with_key(case, "layers.1.water", case["slope"]["water"]),
    "two pressures": lambda case: with_key(case, "loads.0.pressure", lambda q: [q, q]),
    "limits that hold nothing": lambda case: with_keys(
        case, {"entry": [LEFT, RIGHT], "exit": [LEFT, RIGHT]}
    ),
    "support of no strength": lambda case: with_key(case, "supports", [NAIL | {"tensile": 0}]),
    "mirrored": lambda case: moved(case, sign=-1),
    "shifted": lambda case: moved(case, dx=5000.0, dy=800.0),
    "listed backwards": lambda case: with_key(case, "ground", lambda line: line[::-1]),
    "split layer": with_split_layer,
    "split load": with_split_load,
    "collinear points": lambda case: with_keys(
        case, {"ground": with_midpoints, "water": with_midpoints}
    ),
}


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("name", DESCRIPTIONS)
def test_one_slope_described_in_two_ways(tmp_path, name, seed):
    case = random_slope(seed, name)
    assert_same(tmp_path, case, DESCRIPTIONS[name](case))


@pytest.mark.parametrize("seed", SEEDS)
def test_more_water_over_a_drowned_slope_changes_nothing(tmp_path, seed):
    case = random_slope(seed, "drowned")
    assert_same(tmp_path, with_key(case, "water", level(13)), with_key(case, "water", level(150)))


@pytest.mark.parametrize("seed", SEEDS)
def test_at_rest_a_drowned_slope_is_one_of_buoyant_soil(tmp_path, seed):
    """Not by Fellenius, whose normal force is known to be too low under water."""
    case = random_slope(seed, "buoyant")
    if case["slope"]["method"] == "fellenius":
        case = with_key(case, "method", "bishop")
    buoyant = with_key(case, "water", None)
    for layer in buoyant["slope"]["layers"]:
        layer["unit_weight"] = layer.pop("saturated_unit_weight") - WATER
    (drowned, _), _ = results(tmp_path, with_key(case, "water", level(20)))
    (dry, _), _ = results(tmp_path, buoyant)
    assert drowned == pytest.approx(dry, rel=scatter(case))


# Monotony

WORSE = {
    "less friction": {"layers.0.phi": lambda phi: phi - 3, "layers.1.phi": lambda phi: phi - 3},
    "less cohesion": {"layers.1.cohesion": lambda cohesion: cohesion / 2},
    "more load on the crest": {"loads.0.pressure": lambda pressure: pressure + 20},
    "higher water": {"water.2.1": lambda y: y + 1, "water.3.1": lambda y: y + 1},
    "ru": {"ru": 0.15},
    "pore rise": {"pore_rise": 30},
    "deeper floor": {"floor": lambda y: y - 5},
    "shallow crack": {"crack_depth": 1.0},
    "deep crack": {"crack_depth": 9.0},
    "thinner masses": {"least_depth": 0.1},
}


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("name", WORSE)
def test_a_worse_slope_is_never_safer(tmp_path, name, seed):
    case = random_slope(seed, name)
    assert_no_better(tmp_path, case, with_keys(case, WORSE[name]))


WORSE_THAN = {
    "less tensile": (NAILED, {"supports.0.tensile": 40.0}),
    "less plate": (NAILED, {"supports.0.plate": 0.0}),
    "less bond": (NAILED, {"supports.0.bond": 3.0, "supports.0.bonded": 10.0}),
    "wider spacing": (ITO_MATSUI, {"piles.0.spacing": 5.0}),
    "no piles": (PILED, {"piles": []}),
    "less gradient": (GROWING, {"layers.1.cu_gradient": 0.5}),
    "less undrained strength": (STAGED, {"layers.1.undrained.d": 5.0}),
    "lower power": (CURVED, {"layers.0.power.a": 1.5}),
    "weaker zone": (ZONED, {"zones.0.phi": 15.0}),
    "still water": ({"water_flows": True}, {"water_flows": False}),
    "no limits": ({"follow_floor": False, "exit": [-9, -3]}, {"follow_floor": True, "exit": None}),
}


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("name", WORSE_THAN)
def test_less_of_what_holds_a_slope_never_helps(tmp_path, name, seed):
    before, after = WORSE_THAN[name]
    case = with_keys(random_slope(seed, name), before)
    assert_no_better(tmp_path, case, with_keys(case, after))


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("more", [{"crack_depth": 4.0}, {"crack_water": True}], ids=str)
def test_a_deeper_or_wetter_crack_never_helps(tmp_path, more, seed):
    case = with_key(random_slope(seed, str(more)), "crack_depth", 1.5)
    assert_no_better(tmp_path, case, with_keys(case, more))


@pytest.mark.parametrize("seed", SEEDS)
def test_more_shaking_never_helps(tmp_path, seed):
    case = random_slope(seed, "shaking")
    assert_no_better(tmp_path, case, case | {"seismic": {"kh": case["seismic"]["kh"] + 0.05}})


@pytest.mark.parametrize("seed", SEEDS)
def test_the_factor_at_kc_is_one(tmp_path, seed):
    case = random_slope(seed, "kc") | {"code": "none"}
    factors, kc = results(tmp_path, case)
    if not kc:
        assert factors[0] < 1
        return
    factors, _ = results(tmp_path, case | {"seismic": {"kh": kc, "kv": 0}})
    assert factors[-1] == pytest.approx(1, rel=scatter(case))


# Around a wall

CANTILEVER = {
    "type": "cantilever",
    "stem_height": 4.5,
    "stem_top": 0.4,
    "stem_base": 0.5,
    "toe": 1.5,
    "heel": 2,
}
SLAB = 0.5


def random_wall(seed, name):
    rng = random.Random(f"{name} {seed}")
    soil = {"unit_weight": 19, "saturated_unit_weight": 20, "phi": rng.uniform(28, 36)}
    return BLOCK | {
        "wall": CANTILEVER
        | {"base_thickness": SLAB, "unit_weight": 25, "base_tilt": rng.choice((0, 8))},
        "backfill": soil | {"delta": 15, "surcharge": rng.uniform(0, 20)},
        "foundation": soil | {"base_friction": 25, "embedment": rng.uniform(0, 0.4)},
        "slope": {},
    }


NEAR_A_SWITCH = {
    "fill starts to slope": ("backfill", {"slope": 0}, {"slope": 0.01}),
    "fill starts to fall": ("backfill", {"slope": 0}, {"slope": -0.01}),
    "a bump": ("backfill", {}, {"surface": [[0.01, 0.02]]}),
    "a far corner": ("backfill", {}, {"surface": [[200, 0.001]]}),
    "bank counts in full": ("backfill", {"surface": [[1, 0.4999]]}, {"surface": [[1, 0.5001]]}),
    "bank gains cohesion": (
        "backfill",
        {"surface": [[5, 2.5]]},
        {"surface": [[5, 2.5]], "cohesion": TINY},
    ),
    "front starts to fall": ("foundation", {"slope": 0}, {"slope": 0.01}),
    "soil covers the toe": ("foundation", {"embedment": SLAB - TINY}, {"embedment": SLAB + TINY}),
    "water passes the toe": (
        "water",
        {"behind": SLAB - TINY, "front": -2},
        {"behind": SLAB + TINY, "front": -2},
    ),
    "a key": ("wall", {}, {"key_depth": 0.01, "key_width": 0.4}),
    "a tilt": ("wall", {"base_tilt": 0}, {"base_tilt": 0.01}),
}


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("name", NEAR_A_SWITCH)
def test_the_ground_around_a_wall_makes_no_jump(tmp_path, name, seed):
    table, before, after = NEAR_A_SWITCH[name]
    case = random_wall(seed, name)
    first, second = (case | {table: case.get(table, {}) | keys} for keys in (before, after))
    assert_same(tmp_path, first, second)
