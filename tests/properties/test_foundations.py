"""Continuity, equivalence and monotony of piles, layers, settlement and liquefaction."""

import pytest

from seismo.case.foundation import FoundationTable
from seismo.case.liquefaction import LiquefactionTable
from seismo.case.piles import PilesTable
from seismo.case.settlement import SettlementTable
from tests.properties.random_walls import (
    SEEDS,
    between,
    changed,
    differences,
    generator,
    usage,
    value_at,
)
from tests.properties.test_wall_continuity import JUMP, NOT_WALKED, nudged, numeric_keys, path_in

CURVE = {"Cc": 0.2, "e0": 0.9, "ocr": 1.4, "Cr": 0.03}
KEYS = [
    *(key for key in numeric_keys(FoundationTable, "foundation") if key in NOT_WALKED),
    *numeric_keys(PilesTable, "piles"),
    *numeric_keys(SettlementTable, "settlement"),
    *numeric_keys(LiquefactionTable, "liquefaction"),
]
KEYS.remove("piles.profiles")  # a count


def random_case(rng, key):
    """A cantilever on two soils, with all that the key needs to have an effect."""
    layer = {"top": -between(rng, 1.5, 4), "unit_weight": 18, "saturated_unit_weight": 19}
    layer |= {"phi": between(rng, 24, 30), "cohesion": 4, "cu": between(rng, 40, 70)}
    soil = {"unit_weight": 19, "phi": between(rng, 30, 36), "base_friction": 28, "embedment": 1}
    soil["layers"] = [layer]
    case = {
        "code": str(rng.choice(["ntc2018", "ec8"])),
        "site": {"ag": between(rng, 0.11, 0.19), "F0": 2.5, "Tc_star": 0.3, "ground": "B"},
        "wall": {"type": "cantilever", "unit_weight": 25, "stem_height": between(rng, 3, 4.5)},
        "backfill": {"unit_weight": 19, "phi": 34, "delta": 15, "surcharge": 10},
        "foundation": soil,
        "water": {"behind": -between(rng, 0.5, 1.4), "front": -2},
        "assumptions": {"global_stability": False},
    }
    case["wall"] |= {
        "stem_top": 0.3,
        "stem_base": 0.5,
        "base_thickness": 0.6,
        "toe": 1,
        "heel": 2.4,
    }
    name = key.rpartition(".")[2]
    if key.startswith("piles") or name == "shaft_friction":
        case["piles"] = {"diameter": 0.5, "length": between(rng, 10, 14), "yield_moment": 250}
        case["piles"] |= {"subgrade": 3e4, "EA": 5e6, "EI": 9e4, "unit_weight": 25}
        case["piles"] |= {"K": 0.5, "alpha": 0.5, "Nq": 15, "group": 0.8}
        case["piles"]["rows"] = [{"x": 3.3, "spacing": 2}, {"x": 0.5, "spacing": 1.5, "rake": 0}]
    elif key.startswith("liquefaction"):
        value = {"qc1N": 90} if name == "qc1N" else {"N1_60": 12}
        test = {"depth": between(rng, 4, 9), "fines": 12} | value
        case["liquefaction"] = {"magnitude": 6.2, "required": 1.25, "tests": [test]}
    else:
        case["settlement"] = {"allowable": 0.05, "depth": between(rng, 6, 9)}
        for table in (soil, layer):
            table |= {"modulus": 12_000} if name == "modulus" else CURVE
    if name in ("bearing_resistance", "shaft_friction"):
        case = changed(case, path_in(case, key), 120)
    return case


def usage_after(folder, case, key, change):
    path = path_in(case, key)
    return usage(folder, changed(case, path, change(value_at(case, path))))


@pytest.mark.parametrize("seed", range(SEEDS))
@pytest.mark.parametrize("key", KEYS)
def test_a_tiny_change_of_any_key(tmp_path, key, seed):
    case = random_case(generator(key, seed), key)
    after = usage_after(tmp_path, case, key, nudged)
    assert differences(usage(tmp_path, case), after, JUMP) == {}


# A factor on each key that makes no check worse, and some check better.
BETTER = {
    "foundation.bearing_resistance": 1.2,
    "foundation.shaft_friction": 1.2,
    "foundation.modulus": 1.2,
    "foundation.Cc": 0.8,
    "foundation.e0": 1.2,
    "foundation.ocr": 1.2,
    "foundation.Cr": 0.8,
    "foundation.layers.cu": 4,
    "foundation.layers.bearing_resistance": 1.2,
    "foundation.layers.shaft_friction": 1.2,
    "foundation.layers.modulus": 1.2,
    "foundation.layers.Cc": 0.8,
    "piles.yield_moment": 1.2,
    "piles.K": 1.2,
    "piles.group": 1.2,
    "settlement.allowable": 1.2,
    "settlement.depth": 0.8,
    "liquefaction.magnitude": 0.9,
    "liquefaction.required": 0.9,
    "liquefaction.tests.N1_60": 1.2,
    "liquefaction.tests.qc1N": 1.2,
    "liquefaction.tests.fines": 1.2,
}


@pytest.mark.parametrize("seed", range(SEEDS))
@pytest.mark.parametrize("key", BETTER)
def test_a_better_value_makes_no_check_worse(tmp_path, key, seed):
    case = random_case(generator(key, seed), key)
    before = usage(tmp_path, case)
    after = usage_after(tmp_path, case, key, lambda value: BETTER[key] * value)
    changes = [after[place] - before[place] for place in before]
    assert max(changes) < 1e-9
    assert min(changes) < -1e-6


@pytest.mark.parametrize("seed", range(SEEDS))
@pytest.mark.parametrize("key", ["piles.length", "settlement.depth", "liquefaction.magnitude"])
def test_a_layer_cut_in_two_is_the_same_ground(tmp_path, key, seed):
    case = random_case(generator(key, seed), key)
    (layer,) = case["foundation"]["layers"]
    cut = changed(case, ["foundation", "layers"], [layer, layer | {"top": layer["top"] - 1.33}])
    assert differences(usage(tmp_path, case), usage(tmp_path, cut), 1e-4) == {}


@pytest.mark.parametrize("seed", range(SEEDS))
def test_two_rows_in_one_line_are_one_row_at_half_the_spacing(tmp_path, seed):
    case = random_case(generator("rows", seed), "piles.rows")
    back, front = case["piles"]["rows"]
    sparse = front | {"spacing": 2 * front["spacing"]}
    doubled = changed(case, ["piles", "rows"], [back, sparse, sparse])
    assert differences(usage(tmp_path, case), usage(tmp_path, doubled), 1e-9) == {}
