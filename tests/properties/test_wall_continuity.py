"""A tiny change of any number moves no check of a wall on a base much, and drops none."""

from math import radians, tan
from typing import get_args

import pytest

from seismo.case import concrete, impact, site
from seismo.case.assumptions import AssumptionsTable
from seismo.case.backfill import SOIL_KEYS, BackfillTable
from seismo.case.foundation import FoundationTable
from seismo.case.ground_layers import FoundationLayerTable
from seismo.case.seismic import SeismicTable
from seismo.case.table import Table
from seismo.case.wall import CantileverTable, GravityTable, PolygonTable, SteppedTable
from seismo.case.water import WaterTable
from tests.made import HAZARD
from tests.properties.random_walls import (
    SEEDS,
    TYPES,
    changed,
    differences,
    generator,
    random_case,
    usage,
    value_at,
    with_concrete,
)

TINY = 1e-3  # in the key's own unit, or as a share of a small value
JUMP = 0.01  # of a check's usage, or in g
TABLES = {
    "wall": (GravityTable, CantileverTable, SteppedTable, PolygonTable),
    "backfill": (BackfillTable,),
    "foundation": (FoundationTable,),
    "water": (WaterTable,),
    "assumptions": (AssumptionsTable,),
    "concrete": (concrete.ConcreteTable,),
    "impact": (impact.ImpactTable,),
    "seismic": (SeismicTable,),
    "site": (site.SiteTable,),
}
NOT_WALKED = {
    "site.zone": "a class",
    "site.category": "a class",
    "site.spectrum_type": "a class",
    "site.latitude": "it needs the national grid, whose interpolation has its own tests",
    "site.longitude": "likewise",
}

# What a key needs beside it to have an effect. The longest start of its name counts.
WATER = {"water": {"behind": 1.2, "front": 0.4, "fill": "pervious"}}
PASSIVE = {"assumptions": {"passive_share": 0.5}}
CLAY = {"foundation": {"cu": 120}}
ROWS = {"code": "ntc2018", "site": HAZARD | {"hazard": [
    {"TR": 30, "ag": 0.05, "F0": 2.4, "Tc_star": 0.28},
    {"TR": 975, "ag": 0.2, "F0": 2.5, "Tc_star": 0.32},
]}}  # fmt: skip
LAYER = {"unit_weight": 19, "phi": 33, "delta": 10}
NO_SOIL = dict.fromkeys(SOIL_KEYS)
LAYERS = {"backfill": NO_SOIL | {"layers": [LAYER, LAYER | {"top": 1.7, "phi": 30}]}} | WATER
LINE, STRIP = {"x": 0.5, "force": 20}, {"x": [0, 4], "pressure": 15}
KEY = {"wall": {"key_depth": 0.4, "key_width": 0.5, "key_from_toe": 1.0}}
RIBS = {"wall": {"counterforts": {"spacing": 3, "thickness": 0.4}, "heel": 2.5}}
ANCHOR = {"depth": 0.7, "force": 30, "resistance": 60, "free_length": 7}
IN_SERVICE = {"concrete": {"exposure": "XC2", "bars": {
    member: dict.fromkeys(concrete.FACES[member], "5Ø16") for member in ("stem", "toe", "heel")
}}}  # fmt: skip
NEEDS = {
    "impact": {"impact": {"length": 12, "force": 40, "height": 0.8, "width": 0.5}},
    "wall.loads.psi1": {"wall": {"loads": [{"vertical": 10, "horizontal": 3}]}} | IN_SERVICE,
    "backfill.loads.psi1": {"backfill": {"loads": [STRIP]}} | IN_SERVICE,
    "backfill.surcharge_psi1": {"backfill": {"surcharge": 10}} | IN_SERVICE,
    "wall.key": KEY,
    "wall.counterforts": RIBS,
    "concrete.bars.counterfort": RIBS,
    "wall.lean": {"wall": {"base_tilt": None, "restrained": None}},
    "wall.joint_cohesion": {"wall": {"joint_friction": 30}},
    "wall.loads": {"wall": {"loads": [{"vertical": 10, "horizontal": 3}]}},
    "wall.anchors": {"wall": {"anchors": [ANCHOR]}},
    "backfill.saturated": WATER,
    "backfill.dry": WATER,
    "backfill.layers": LAYERS,
    "backfill.surface": {"backfill": {"surface": [[0.01, 0], [4, 1]]}},
    "backfill.surcharge_psi2": {"backfill": {"surcharge": 10}},
    "backfill.loads": {"backfill": {"loads": [LINE]}},
    # In cohesive fill the thrust of a line load changes as the square root of a small distance.
    "backfill.loads.x": {"backfill": {"loads": [LINE], "cohesion": None}},
    "backfill.loads.pressure": {"backfill": {"loads": [STRIP]}},
    "backfill.K0": {"wall": {"restrained": True}},
    "foundation": PASSIVE,
    "foundation.saturated": WATER,
    "foundation.cohesion": {"foundation": {"adhesion": None}} | PASSIVE,
    "foundation.adhesion": {"foundation": {"cohesion": 8}},
    "foundation.adhesion_factor": CLAY,
    "foundation.cu": CLAY,
    "foundation.slope": CLAY | PASSIVE,
    "water": WATER,
    "water.behind": WATER | {"code": "ntc2018"},  # two codes set r = 1 once any fill is wet
    "assumptions.undrained_limit": CLAY,
    "concrete.bars.key": KEY,
    "site.hazard": ROWS,
    "site.nominal_life": ROWS,
    "site.VR": ROWS,
}
# Where each key starts from, beside the case's own value. A pair is (absent, what equals that).
ABSENT = None
STARTS = {
    "wall.length": [20, (ABSENT, 10_000)],
    "wall.base_tilt": [0],
    "wall.lean": [0, 6],
    "wall.joint_cohesion": [0],
    "concrete.bars.counterfort.back": [12],
    "wall.back_batter": [0],
    "wall.key_from_toe": [0],
    "wall.toe": [0],
    "wall.heel": [0],
    "wall.loads.vertical": [0],
    "wall.loads.horizontal": [0],
    "wall.loads.offset": [0],
    "wall.loads.height": [0],
    "wall.loads.psi2": [0, (ABSENT, 1 - TINY)],
    "wall.loads.psi1": [0, (ABSENT, 1 - TINY)],
    "backfill.loads.psi1": [0, (ABSENT, 1 - TINY)],
    "backfill.surcharge_psi1": [0, (ABSENT, 1 - TINY)],
    "impact.height": [0],
    "wall.anchors.depth": [0],
    "wall.anchors.inclination": [0],
    "wall.anchors.spacing": [1],
    "backfill.cohesion": [0],
    "backfill.delta": [0],
    "backfill.slope": [0],
    "backfill.freeboard": [0],
    "backfill.surcharge": [0],
    "backfill.surcharge_psi2": [0],
    "backfill.saturated_unit_weight": [(ABSENT, 19 + TINY)],
    "backfill.dry_unit_weight": [(ABSENT, 19 - TINY)],
    "backfill.layers.top": [0, 1.2],
    "backfill.layers.cohesion": [0],
    "backfill.layers.saturated_unit_weight": [(ABSENT, 19 + TINY)],
    "backfill.layers.dry_unit_weight": [(ABSENT, 19 - TINY)],
    "backfill.loads.x": [0],
    "backfill.loads.force": [0],
    "backfill.loads.pressure": [0],
    "backfill.loads.psi2": [0, (ABSENT, 1 - TINY)],
    "backfill.K0": [0.5, 1],
    "foundation.saturated_unit_weight": [(ABSENT, 19 + TINY)],
    "foundation.cohesion": [0],
    "foundation.adhesion": [0],
    "foundation.adhesion_factor": [0.5],
    "foundation.embedment": [0],
    "foundation.slope": [0],
    "foundation.passive_delta": [0],
    "foundation.gamma_Rd": [(ABSENT, 1 + TINY)],
    "water.behind": [0],
    "water.front": [0],
    "water.unit_weight": [9.81],
    "water.hydrodynamic_share": [0],
    "assumptions.passive_share": [0],
    "assumptions.undrained_limit": [0.4, (ABSENT, 10)],
    "assumptions.critical_kv_ratio": [0],
    "concrete.axis_distance": [0.05],
    "seismic.r": [1],
    "seismic.beta": [0.5],
    "seismic.kh": [0, 0.1],
    "seismic.kv": [0],
    "seismic.increment_height": [0.5],
    "site.TR": [475],
    "site.SS": [1.2],
    "site.ST": [1],
    "site.nominal_life": [50],
    "site.VR": [50],
    "site.damping": [0],
}
NOT_WALKED["concrete.diameters"] = "the bars that are chosen change in steps"
NOT_WALKED["concrete.per_metre"] = "likewise"
for key in (
    *("wall.anchors.EA", "wall.anchors.stiffness", "wall.anchors.preload", "wall.anchors.capacity"),
    *("wall.anchors.bond_length", "wall.anchors.bond_diameter", "wall.anchors.bond_stress"),
    *("backfill.subgrade", "backfill.layers.subgrade", "backfill.layers.K0"),
):
    NOT_WALKED[key] = "it is for walls with stages, and test_staged.py walks it"
NOT_WALKED["water.artesian"] = "it is for embedded walls"
NOT_WALKED["backfill.layers.cu"] = "it is for embedded walls"
for key in ("bearing_resistance", "shaft_friction", "modulus", "Cc", "e0", "ocr", "Cr"):
    NOT_WALKED[f"foundation.{key}"] = "test_foundations.py walks it"
for key in FoundationLayerTable.model_fields:
    NOT_WALKED[f"foundation.layers.{key}"] = "test_foundations.py walks it"
for member, faces in concrete.FACES.items():
    for face in concrete.FacesTable.model_fields.keys() - set(faces):
        NOT_WALKED[f"concrete.bars.{member}.{face}"] = "that member has no such face"


def kinds_in(annotation):
    yield annotation
    for part in get_args(annotation):
        yield from kinds_in(part)


def numeric_keys(table, prefix):
    for name, field in table.model_fields.items():
        kinds = list(kinds_in(field.annotation))
        inner = [kind for kind in kinds if isinstance(kind, type) and issubclass(kind, Table)]
        if inner:
            yield from numeric_keys(inner[0], f"{prefix}.{name}")
        elif float in kinds or int in kinds:
            yield f"{prefix}.{name}"


def owners():
    """Each numeric key, with the types of wall that have it."""
    types_by_key = {}
    for name, tables in TABLES.items():
        for number, table in enumerate(tables):
            for key in numeric_keys(table, name):
                types_by_key.setdefault(key, []).extend(
                    TYPES[number : number + 1] if tables[1:] else TYPES
                )
    return {key: kinds for key, kinds in types_by_key.items() if key not in NOT_WALKED}


KEYS = owners()


def prepared(rng, key):
    needs_sections = key.startswith("concrete") or key.endswith("psi1")
    kind = "cantilever" if needs_sections else str(rng.choice(KEYS[key]))
    case = random_case(rng, kind)
    while key.startswith(("wall.anchors", "backfill.K0")) and leans(case["wall"]):
        case = random_case(rng, kind)
    if kind == "cantilever" and (needs_sections or rng.random() < 0.25):
        case = with_concrete(case)
    needs = NEEDS.get(max((start for start in NEEDS if key.startswith(start)), key=len, default=""))
    for name, keys in (needs or {}).items():
        case[name] = case.get(name, {}) | keys if isinstance(keys, dict) else keys
    return case


def leans(wall):
    """Whether it may lean over its heel, where the pressure at rest is not known."""
    if wall["type"] == "polygon":
        return max(wall["points"])[1] > 1
    return wall.get("back_batter", 0) < 0


def path_in(case, key):
    """To the key, through the last entry of each list of tables."""
    path = []
    for name in key.split("."):
        if isinstance(value_at(case, path), list):
            path.append(len(value_at(case, path)) - 1)
        path.append(name)
    return path


def nudged(value):
    if isinstance(value, list):  # points: each level but that of the toe, in turn up and down
        return [[x, y + TINY * (-1) ** n * bool(x)] for n, (x, y) in enumerate(value)]
    return value + TINY * min(abs(value) or 1, 1)


def assert_no_jump(folder, before, after):
    assert differences(usage(folder, before), usage(folder, after), JUMP) == {}


@pytest.mark.parametrize("seed", range(SEEDS))
@pytest.mark.parametrize("key", KEYS)
def test_a_tiny_change_of_any_key(tmp_path, key, seed):
    case = prepared(generator(key, seed), key)
    path = path_in(case, key)
    current, starts = value_at(case, path), list(STARTS.get(key, ()))
    if current is not None and (seed % 2 or not starts):
        starts = [current]
    assert starts, f"{key} is new: give it a value in STARTS, and what it needs in NEEDS"
    for start in starts:
        first, second = start if isinstance(start, tuple) else (start, nudged(start))
        assert_no_jump(tmp_path, changed(case, path, first), changed(case, path, second))


def drawn(*points):
    return {"wall": {"type": "polygon", "unit_weight": 24, "points": [[0, 0], *map(list, points)]}}


def battered(angle, kink=0.0):
    """Its back is straight, or has a step of the width `kink` near its foot."""
    heel = 1.2 + 4 * tan(radians(angle))
    step = [(heel, 0.1), (heel - 0.1 * tan(radians(angle)) - kink, 0.1)] if kink else []
    return drawn((heel, 0), *step, (1.2, 4), (0.4, 4))


def line_load(x):
    return {"backfill": {"loads": [{"x": x, "force": 40}], "slope": 0, "surface": None}}


TEE = drawn((3.5, 0), (3.5, 0.5), (1.5, 0.5), (1.5, 4), (1, 4), (1, 0.5), (0, 0.5))
# The thrust grows as a square root at two of these, which therefore take a smaller step.
SWITCHES = {
    **{f"a back at {b} deg": lambda e, b=b: battered(b + e) for b in (15, 25, 30, 40, 60)},
    **{f"a step of {k} m": lambda e, k=k: battered(12, k + e) for k in (0.04, 0.123, 0.327)},
    "a base with a kink": lambda e: drawn((1.5, e), (3, 0), (3, 4), (2, 4)),
    "a kink near the toe": lambda e: drawn((0.02, e), (3, 0), (3, 4), (2, 4)),
    "a top that falls": lambda e: drawn((3, 0), (3, 4), (2, 4 + e)) | line_load(0.5),
    "a line load at the plane": lambda e: TEE | line_load(2 + e / 100),
    "a line load at H from it": lambda e: TEE | line_load(6 + e),
    "a bump at the crest": lambda e: {"backfill": {"surface": [[0.001, e]], "slope": 0}},
    "passive_delta at phi / 2": lambda e: (
        PASSIVE | {"foundation": {"phi": 36, "passive_delta": 18 + e}}
    ),
    "cohesive fill at its limit": lambda e: {
        "backfill": {"phi": 30, "slope": 20, "cohesion": 8, "surface": None},
        "seismic": {"kh": tan(radians(10)) + e / 1e4, "kv": 0},
    },
}


@pytest.mark.parametrize("seed", range(SEEDS))
@pytest.mark.parametrize("switch", SWITCHES)
def test_across_a_switch_of_model(tmp_path, switch, seed):
    rng = generator(switch, seed)
    case = random_case(rng, rng.choice(TYPES))
    restrained = not leans(case["wall"]) and rng.random() < 0.5
    sides = []
    for side in (-TINY / 2, TINY / 2):
        changes = SWITCHES[switch](side)
        wall = changes.pop("wall", case["wall"]) | {"restrained": restrained}
        tables = {name: case.get(name, {}) | keys for name, keys in changes.items()}
        sides.append(case | tables | {"wall": wall})
    assert_no_jump(tmp_path, *sides)


@pytest.mark.parametrize("seed", range(SEEDS))
@pytest.mark.parametrize("kind", TYPES[:3])
def test_the_least_key_is_almost_no_key(tmp_path, kind, seed):
    case = random_case(generator("key", kind, seed), kind)
    case["wall"] = {name: value for name, value in case["wall"].items() if "key" not in name}
    keyed = case | {"wall": case["wall"] | {"key_depth": 0.01, "key_width": 0.3}}
    assert differences(usage(tmp_path, case), usage(tmp_path, keyed), 2 * JUMP) == {}
