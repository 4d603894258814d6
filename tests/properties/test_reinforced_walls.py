"""Continuity, equivalence and monotony of reinforced soil and nailed walls, on seeded cases."""

import numpy as np
import pytest

import seismo
from seismo.structures import design_basis_of, wall_structure
from tests.properties.random_walls import CODES, SEEDS, generator

KINDS = ("geosynthetic", "steel_strips", "steel_grids", "nails")
CASES = [(kind, seed) for kind in KINDS for seed in range(SEEDS)]
SEARCH = 0.005  # the share by which a search may miss the weakest wedge


def random_case(kind, seed):
    rng = generator("reinforced", kind, seed)
    height = rng.uniform(3, 8)
    wall = {
        "height": height,
        "face_batter": rng.choice([0, rng.uniform(1, 15)]),
        "reinforcement_length": height * rng.uniform(0.8, 1.2),
        "pullout_factor": 1.5,
        "tensile": rng.uniform(3, 6) * height**2,
    }
    wall["plate"] = 0.8 * wall["tensile"]
    rows = [{"depth": height * (number + rng.uniform(0.4, 0.6)) / 5} for number in range(5)]
    if kind == "nails":
        wall |= {"type": "nailed", "nails": rows, "bond": rng.uniform(30, 60)}
        wall |= {"spacing": rng.uniform(1, 1.6), "inclination": rng.uniform(5, 20)}
    else:
        wall |= {"type": "reinforced", "layers": rows, "reinforcement": kind, "unit_weight": 19}
        wall |= {"phi": rng.uniform(33, 38), "interaction": rng.uniform(0.6, 1.3), "coverage": 0.7}
    start = rng.uniform(0.2, height)
    backfill = {
        "unit_weight": 19,
        "phi": rng.uniform(30, 36),
        "slope": rng.choice([0, rng.uniform(1, 8)]),
        "loads": [{"x": [start, start + 2], "pressure": 15, "category": "G1"}],
    }
    foundation = {"unit_weight": 20, "phi": 34, "base_friction": 28, "embedment": 0.4}
    tables = {"code": str(rng.choice(CODES)), "seismic": {"kh": 0.1, "kv": 0.0}}
    return seismo.Case.from_dict(
        tables | {"wall": wall, "backfill": backfill, "foundation": foundation}
    )


def factors(case):
    """Return the least factor of each check but the global one, and of the seismic wedges."""
    basis = design_basis_of(case, None)
    least = {}
    for verification in wall_structure(case).verifications(basis, basis.situations):
        name, is_seismic = verification.name, verification.situation.quake is not None
        if name != "global" and (name != "compound" or is_seismic):
            key = name, is_seismic
            least[key] = min(least.get(key, np.inf), verification.ratio())
    return least


def rows_key(case):
    return f"wall.{case.wall.ROWS_KEY}"


def own_keys(case):
    keys = ["reinforcement_length", "tensile", "plate"]
    return keys + (["bond"] if case.wall.type == "nailed" else ["interaction", "coverage", "phi"])


@pytest.mark.parametrize(("kind", "seed"), CASES)
def test_a_millimetre_changes_little(kind, seed):
    case = random_case(kind, seed)
    names = [*own_keys(case), "height", "face_batter", "pullout_factor"]
    if kind == "nails":
        names += ["spacing", "inclination"]
    keys = {f"wall.{name}": getattr(case.wall, name) + 0.001 for name in names}
    keys[f"{rows_key(case)}[2].depth"] = case.wall.rows[1].depth + 0.001
    keys[f"{rows_key(case)}[3].length"] = case.wall.reinforcement_length - 0.001
    keys["backfill.slope"] = case.backfill.slope + 0.001
    before, after = factors(case), factors(case.changed(keys))
    for key, factor in before.items():
        assert 1 / after[key] == pytest.approx(1 / factor, abs=0.01, rel=0.01), key


@pytest.mark.parametrize(("kind", "seed"), CASES)
def test_the_same_wall_in_other_words(kind, seed):
    case = random_case(kind, seed)
    own = {"length": case.wall.reinforcement_length}
    own |= {key: getattr(case.wall, key) for key in own_keys(case)[1:4]}
    keys = {rows_key(case): [{"depth": row.depth, **own} for row in case.wall.rows]}
    keys |= {f"wall.{key}": 2 * getattr(case.wall, key) for key in own_keys(case)[:4]}
    soil = {"unit_weight": 19, "phi": case.backfill.phi}
    keys |= {"backfill.unit_weight": None, "backfill.phi": None}
    keys["backfill.layers"] = [soil, soil | {"top": 0.4 * case.wall.height}]
    assert factors(case.changed(keys)) == pytest.approx(factors(case), rel=SEARCH)


@pytest.mark.parametrize(("kind", "seed"), CASES)
def test_stronger_rows_never_lower_a_factor_and_a_load_never_raises_one(kind, seed):
    case = random_case(kind, seed)
    before = factors(case)
    for name in own_keys(case):
        after = factors(case.changed({f"wall.{name}": 1.2 * getattr(case.wall, name)}))
        for key, factor in before.items():
            if (name, key[0]) != ("coverage", "layer_sliding"):  # a layer is smoother than soil
                assert after[key] >= factor * (1 - SEARCH), (name, key)
    loaded = factors(case.changed({"backfill.surcharge": 10}))
    for key, factor in before.items():
        assert loaded[key] <= factor * (1 + SEARCH), key
