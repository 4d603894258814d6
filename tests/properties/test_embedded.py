"""Continuity, equivalence and monotony of embedded walls, on seeded random cases."""

import copy
import os
import typing

import numpy as np
import pytest

import seismo
from seismo.case.anchors import AnchorTable
from seismo.case.backfill import SOIL_KEYS, BackfillLayerTable, BackfillTable
from seismo.case.embedded_wall import EmbeddedTable
from seismo.case.water import WaterTable
from seismo.structures import design_basis_of, wall_structure
from seismo.studies.check.study import check_structure

SEEDS = range(int(os.environ.get("SEISMO_SEEDS", 6)))
CODES = ("ntc2018", "ec8", "ntc2008", "opcm3274", "dm1988", "none")
STEP = 1e-4  # of a value, or from zero
LARGEST = 20.0  # a factor above this decides nothing
TABLES = {
    ("wall",): EmbeddedTable,
    ("wall", "anchors", 0): AnchorTable,
    ("backfill",): BackfillTable,
    ("backfill", "layers", 0): BackfillLayerTable,
    ("backfill", "layers", 1): BackfillLayerTable,
    ("backfill", "layers", 2): BackfillLayerTable,
    ("water",): WaterTable,
}
REFUSED = {"length", "force", "freeboard", "K0"}  # on an embedded wall
IN_SERVICE = {"surcharge_psi1"}  # it acts only on a concrete section
STAGED = {  # tests/properties/test_staged.py has these
    *("modulus", "EI", "pile_spacing", "base_resistance", "allowable_deflection", "subgrade"),
    *("EA", "stiffness", "preload", "capacity", "bond_length", "bond_diameter"),
}
IN_THE_LAYERS = set(SOIL_KEYS)


def random_case(seed):
    """Sand over sand; on odd seeds anchored, and with a confined clay under the foot."""
    rng = np.random.default_rng(seed)
    height = rng.uniform(3, 7)
    embedment = height * (rng.uniform(0.7, 1.1) if seed % 2 else rng.uniform(1.5, 2.1))

    def sand():
        weights = {"unit_weight": 18.5, "saturated_unit_weight": 20.5, "dry_unit_weight": 17}
        return weights | {"phi": rng.uniform(31, 38), "delta": rng.uniform(5, 18), "cohesion": 0}

    layers = [sand(), sand() | {"top": rng.uniform(-1, 2)}]
    wall = {"type": "embedded", "height": height, "embedment": embedment, "thickness": 0.5}
    wall |= {"unit_weight": 25, "passive_delta": rng.choice([0, 12.0]), "extension": 0.2}
    wall |= {"alpha": 0.95, "us": rng.choice([0, 0.02]), "pit_width": 25, "pit_length": 60}
    water = {"behind": rng.uniform(0, height / 2), "front": rng.choice([0, -0.7, 0.8])}
    water |= {"unit_weight": 9.81, "hydrodynamic_share": 0.7}
    water |= {"fill": str(rng.choice(["pervious", "impervious"]))}
    fill = {"delta": 0, "slope": 0, "surcharge": rng.choice([0, 15.0]), "surcharge_psi2": 0.3}
    if seed % 2:
        anchor = {"depth": rng.uniform(0.2, 1.4), "inclination": rng.choice([0, 15.0])}
        wall["anchors"] = [anchor | {"spacing": 2, "free_length": 12, "resistance": 500}]
        layers += [
            {"top": -embedment - 1, "unit_weight": 19, "cu": rng.uniform(40, 90)},
            sand() | {"top": -embedment - 4},
        ]
        water["artesian"] = water["behind"] + 1
    site = {"ag": rng.uniform(0.05, 0.15), "F0": 2.5, "Tc_star": 0.3, "SS": 1.2, "ST": 1}
    if CODES[seed % len(CODES)] != "none":
        site |= {"ground": "B", "zone": 3, "category": 2}
    return {
        "code": CODES[seed % len(CODES)],
        "site": site,
        "wall": wall,
        "backfill": fill | {"layers": layers},
        "water": water,
        "assumptions": {"global_stability": False},
    }


def factors(data):
    """Each check's factor over its required one. A check that does not apply has none."""
    case = seismo.Case.model_validate(data)
    result = check_structure(wall_structure(case), design_basis_of(case, None), assess=False)
    return {(c.label, c.combination): min(c.margin + 1, LARGEST) for c in result.checks}


def table_at(data, path):
    for part in path:
        if isinstance(part, str) and part not in data:
            return {}
        if isinstance(part, int) and part >= len(data):
            return {}
        data = data[part]
    return data


def shifted(data, path, key, change):
    data = copy.deepcopy(data)
    table_at(data, path)[key] += change
    return data


def is_number(annotation):
    return annotation is float or any(
        is_number(argument)
        for argument in typing.get_args(annotation)
        if typing.get_origin(argument) is not tuple
    )


def numeric_keys(table):
    fields = table.model_fields.items()
    return {
        key
        for key, field in fields
        if is_number(field.annotation) and "tuple" not in str(field.annotation)
    }


def test_the_random_cases_hold_every_numeric_key():
    data = random_case(1)
    for table in set(TABLES.values()):
        present = {
            key for path, kind in TABLES.items() if kind is table for key in table_at(data, path)
        }
        elsewhere = IN_THE_LAYERS if table is BackfillTable else set()
        assert numeric_keys(table) - REFUSED - STAGED - IN_SERVICE - elsewhere <= present


@pytest.mark.parametrize("seed", SEEDS)
def test_a_tiny_change_of_any_key_moves_no_factor_much(seed):
    data = random_case(seed)
    before = factors(data)
    for path, table in TABLES.items():
        for key in sorted(numeric_keys(table) & set(table_at(data, path))):
            if key == "slope" and seed % 2:  # undrained soil needs level ground
                continue
            step = STEP * (abs(table_at(data, path)[key]) or 1)
            after = factors(shifted(data, path, key, step))
            for check in before.keys() & after.keys():
                assert after[check] == pytest.approx(before[check], rel=0.02), (path, key, check)
            assert min(after.values()) == pytest.approx(min(before.values()), rel=0.02), (path, key)


@pytest.mark.parametrize("seed", SEEDS)
def test_one_wall_described_in_two_ways_gives_one_result(seed):
    data = random_case(seed)
    expected = pytest.approx(factors(data), rel=2e-3)

    split = copy.deepcopy(data)
    layers = split["backfill"]["layers"]
    layers.insert(2, layers[1] | {"top": layers[1]["top"] - 0.6})
    assert factors(split) == expected

    if seed % 2:
        doubled = copy.deepcopy(data)
        doubled["wall"]["anchors"][0] |= {"spacing": 4, "resistance": 1000}
        assert factors(doubled) == expected
        turned = copy.deepcopy(data)
        turned["wall"] |= {"pit_width": 60, "pit_length": 25}
        assert factors(turned) == expected


HARM = [
    (("backfill",), "surcharge", 10),
    (("backfill",), "surcharge_psi2", 0.3),
    (("water",), "behind", 0.5),
    (("water",), "artesian", 1),
    (("site",), "ag", 0.03),
    (("backfill", "layers", 0), "phi", -2),
    (("backfill", "layers", 1), "phi", -2),
    (("backfill", "layers", 2), "cu", -10),
    (("wall",), "alpha", 0.05),
]
STABILITY = ("rotation", "piping", "heave", "uplift", "backfill")


@pytest.mark.parametrize("seed", SEEDS)
def test_more_load_water_or_shaking_or_less_strength_never_helps(seed):
    data = random_case(seed)
    data["wall"]["us"] = 0  # NTC's beta steps at kc = amax, which the manual lists
    data["water"]["front"] = min(data["water"]["front"], 0)
    before = factors(data)
    for path, key, change in HARM:
        if key not in table_at(data, path):
            continue
        after = factors(shifted(data, path, key, change))
        assert min(after.values()) <= min(before.values()) * (1 + 1e-9), (path, key)
        for check in (check for check in before if check[0].endswith(STABILITY)):
            assert after[check] <= before[check] * (1 + 1e-9), (path, key, check)
