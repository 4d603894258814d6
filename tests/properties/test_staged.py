"""Continuity, equivalence and monotony of walls with stages, on seeded random cases."""

import copy
import os
from math import pi

import numpy as np
import pytest

import seismo
from seismo.structures import design_basis_of, wall_structure
from tests.properties.test_embedded import STAGED, shifted, table_at

SEEDS = range(int(os.environ.get("SEISMO_SEEDS", 2)))
STEP = 1e-4  # of a value, or from zero


def random_case(seed):
    """An anchor and a prop: on concrete piles or, on odd seeds, on a steel wall."""
    rng = np.random.default_rng(seed)
    anchor = {"depth": 1.5, "inclination": 15, "spacing": 2, "free_length": 12, "EA": 9e4}
    anchor |= {"preload": rng.uniform(0, 250), "capacity": 900, "resistance": 600}
    anchor |= {"bond_length": 9, "bond_diameter": 0.2, "bond_stress": [200]}
    prop = {"depth": 4, "prop": True, "stiffness": 10 ** rng.uniform(4, 5), "resistance": 600}
    stages = [{"depth": 2}, {"install": [1]}, {"depth": 4.5, "surcharge": 15}, {"install": [2]}]
    stages += [{"depth": 7, "water_behind": 2.5, "water_front": 0}]
    wall = {"type": "embedded", "height": 7, "embedment": rng.uniform(4, 6), "thickness": 0.6}
    wall |= {"unit_weight": 25, "passive_delta": 12, "anchors": [anchor, prop], "stages": stages}
    wall |= {"base_resistance": 900, "allowable_deflection": 0.03, "pile_spacing": 1.8}
    layers = [
        {
            "unit_weight": 19,
            "phi": rng.uniform(30, 38),
            "subgrade": 10 ** rng.uniform(4, 5),
            "K0": 0.5,
        }
        for _ in range(2)
    ]
    layers[1]["top"] = 2.5
    data = {
        "code": "ntc2018",
        "site": {"ag": rng.uniform(0.05, 0.15), "F0": 2.5, "Tc_star": 0.3, "ground": "B"},
        "wall": wall,
        "backfill": {"delta": 15, "surcharge": 5, "surcharge_psi2": 0.3, "layers": layers},
        "water": {"behind": 2, "front": 0},
        "assumptions": {"global_stability": False},
    }
    if seed % 2:
        wall["steel"] = {"inertia": 9e-4, "section_modulus": 3e-3, "fyk": 355e3, "shear_area": 8e-3}
    else:
        wall["modulus"] = 3e7
        wall["pile_bars"] = {
            "count": 12,
            "diameter": 0.024,
            "hoop_diameter": 0.01,
            "hoop_spacing": 0.2,
        }
        data["concrete"] = {"fck": 28e3, "fyk": 450e3}
    return data


def factors(data):
    case = seismo.Case.model_validate(data)
    basis = design_basis_of(case, None)
    return [
        (v.name, v.ratio()) for v in wall_structure(case).verifications(basis, basis.situations)
    ]


def values(data):
    return [ratio for _, ratio in factors(data)]


def numbers_in(data, path=()):
    for key, value in enumerate(data) if isinstance(data, list) else data.items():
        if isinstance(value, dict | list) and key != "install":
            yield from numbers_in(value, (*path, key))
        elif type(value) in (int, float, np.float64) and key != "count":
            yield path, key


def test_the_random_case_holds_the_keys_of_the_springs():
    assert STAGED - {key for _, key in numbers_in(random_case(0))} == {"EI"}  # which is below


@pytest.mark.parametrize("seed", SEEDS)
def test_a_tiny_change_of_any_key_moves_no_factor_much(seed):
    data = random_case(seed)
    before = pytest.approx(values(data), rel=0.005)
    for path, key in numbers_in(data):
        if seed == 1 and "steel" not in path:
            continue  # the first seed has the others
        step = STEP * (table_at(data, path)[key] or 1)
        if (path, key) == (("wall", "stages", 4), "depth"):
            continue  # it moves with the height
        changed = shifted(data, path, key, step)
        changed["wall"]["stages"][4]["depth"] = changed["wall"]["height"]
        assert values(changed) == before, (path, key)


@pytest.mark.parametrize("seed", SEEDS[::2])
def test_one_wall_described_in_two_ways_gives_one_result(seed):
    data = random_case(seed)
    other = copy.deepcopy(data)
    wall, layers = other["wall"], other["backfill"]["layers"]
    wall["EI"] = wall.pop("modulus") * pi * 0.6**4 / 64 / 1.8
    wall["anchors"][0]["stiffness"] = wall["anchors"][0].pop("EA") / 12
    wall["anchors"][1]["EA"] = 9 * wall["anchors"][1].pop("stiffness")
    wall["anchors"][1]["free_length"] = 9
    wall["stages"].insert(2, {"name": "nothing happens"})
    layers.append(layers[1] | {"top": -1.234})
    other["backfill"]["K0"] = layers[0].pop("K0")
    assert values(other) == pytest.approx(values(data), rel=1e-3)


HARM = [
    (("wall",), "embedment", -0.3),
    (("wall", "anchors", 0), "capacity", -500),
    (("wall", "anchors", 0), "bond_length", -5),
    (("wall", "stages", 4), "water_behind", 0.5),
    (("backfill", "layers", 1), "phi", -2),
    (("site",), "ag", 0.03),
]


@pytest.mark.parametrize("seed", SEEDS)
def test_more_load_or_less_strength_never_helps_rotation(seed):
    def rotations(data):
        return np.array([ratio for name, ratio in factors(data) if name == "rotation"][-2:])

    data = random_case(seed)
    unloaded = copy.deepcopy(data)
    unloaded["backfill"]["surcharge"] = unloaded["wall"]["stages"][2]["surcharge"] = 0
    # A surcharge helps the soil above the prop to resist, so the wall is checked without it too.
    assert dict(factors(data))["rotation_unloaded"] == pytest.approx(rotations(unloaded)[0])
    before = rotations(data)
    for path, key, change in HARM:
        assert np.all(rotations(shifted(data, path, key, change)) <= before * (1 + 1e-6)), key
