"""Walls that a language model recomputed from first principles, without seeing this code.

It used a numerical trial wedge and fine-step integration, and gave five figures.
"""

import json
import re
from math import inf

import numpy as np
import pytest

import seismo
from tests.verification.comparison import CASES

SOURCE = "language model"


def checked(path):
    return seismo.check(seismo.load(path))


@pytest.mark.parametrize("path", sorted(CASES.glob("wall-*.toml")), ids=lambda path: path.stem)
def test_walls_of_every_kind_under_every_code(compare, path):
    """Each case file carries its expected values in its comments."""
    expected = {k: json.loads(v) for k, v in re.findall(r"^# (\w+) = (.*)", path.read_text(), re.M)}
    result = checked(path)
    ours = [check.factor for check in result.checks]
    compare(SOURCE, "factors", expected.pop("factors"), ours, path, rel=1e-4)
    quantity, theirs = "kc", expected.pop("kc")
    ours = [result.critical.sliding, result.critical.overturning, result.critical.bearing]
    for key, value in expected.items():
        quantity += f"; {key.replace('_', ' ')}"
        theirs.append(value)
        ours.append(getattr(result.capacity, key.removeprefix("largest_")))
    compare(SOURCE, quantity, theirs, ours, path, rel=1e-4)


def test_the_displacement_with_no_records(compare):
    path = CASES / "wall-gravity.toml"
    ours = checked(path).displacement.design
    compare(SOURCE, "displacement with no records, m", 0.059514, ours, path, rel=1e-4)


@pytest.mark.reference
def test_the_displacement_on_six_records_of_emilia(compare, with_records):
    path = with_records("emilia-cantilever")
    theirs = [1.4639, 0.78534, 0.80795, 5.1095, 1.4527, 2.1760]
    ours = 100 * checked(path).displacement.records["newmark"].values
    compare(SOURCE, "displacement on each record, cm", theirs, ours, path, rel=1e-4)


@pytest.mark.reference
@pytest.mark.parametrize(
    ("statistic", "kh"), [("mean", (0.15007, 0.08900)), ("max", (0.18107, 0.11659))]
)
def test_calibration(compare, with_records, statistic, kh):
    path = with_records(f"calibration-{statistic}")
    ours = [one.kh for one in seismo.calibrate(seismo.load(path)).targets]
    compare(SOURCE, "kh for 2 and 10 cm", kh, ours, path, rel=1e-4)


@pytest.mark.reference
def test_the_five_least_walls(compare, with_records):
    path = with_records("five-codes")
    least = [one.sized for one in seismo.compare(seismo.load(path)).codes]
    sizes = {"top": (0.65, 1.7, 0.3, 0.3, 2.2), "base": (1.95, 2.7, 1.75, 1.9, 3.0)}
    for key, theirs in sizes.items():
        compare(SOURCE, f"least walls: {key}, m", theirs, [one.wall[key] for one in least], path)
    kc = 0.15621, 0.25868, 0.10377, 0.11973, 0.28718
    compare(SOURCE, "their kc", kc, [one.kc for one in least], path, rel=1e-4)
    theirs, ours = (1.7122, 0.0216, 6.8355, 4.4839, 0), [100 * one.displacement for one in least]
    compare(SOURCE, "their displacement, cm", theirs, ours, path, abs=5e-4)


@pytest.mark.parametrize(
    ("method", "expected"),
    [("bishop", (1.34204, 1.41857, 0.27580)), ("spencer", (1.33854, 1.42481, 0.29300))],
)
def test_a_cut_in_two_layers(compare, method, expected):
    path = CASES / "cut.toml"
    found = seismo.slope(seismo.load(path), method=method)
    ours = *(one.factor for one in found.checks), found.kc
    compare(SOURCE, f"factors and kc, {method}", expected, ours, path, rel=1e-4)


@pytest.mark.reference
@pytest.mark.parametrize(("name", "expected"), [("wedge", 0.03865), ("vertical", 0.04931)])
def test_the_wedge_and_the_vertical(compare, with_records, name, expected):
    path = with_records(f"aqv-{name}")
    ours = checked(path).displacement.design
    compare(SOURCE, f"displacement with the {name}, m", expected, ours, path, rel=2e-4)


@pytest.mark.reference
def test_tilting(compare, with_records):
    path = with_records("aqv-tilting")
    tilt = checked(path).tilt
    compare(SOURCE, "kc of tilting", 0.35146, tilt.kc, path, rel=1e-4)
    # With Mononobe-Okabe at every instant the top moves 2.32 cm. Our chord must not give less.
    compare(SOURCE, "the top's displacement, m", 0.0232, tilt.design, path, between=(0.0232, inf))


def pick(result, name, combination, part=None):
    own = (one for one in result.checks if (one.name, one.combination) == (name, combination))
    return next(one for one in own if part in (None, one.part))


def test_an_embedded_cantilever(compare):
    path = CASES / "sheet-cantilever.toml"
    check = next(one for one in checked(path).checks if one.label == "seismic rotation")
    ours = check.factor, check.terms["peak_moment"], check.terms["peak_shear"]
    compare(SOURCE, "seismic F, moment and shear", (1.8773, 168.09, 208.56), ours, path, rel=1e-4)


def test_an_anchored_diaphragm(compare):
    result = checked(path := CASES / "sheet-anchored.toml")
    expected = {"A1+M1+R1": (3.0876, 345.20, 398.90), "A2+M2+R1": (2.2566, 341.58, 387.21)}
    for name, theirs in expected.items():
        turn, pull = pick(result, "rotation", name), pick(result, "anchor_force", name)
        ours = turn.factor, pull.demand, turn.terms["peak_moment"]
        compare(SOURCE, f"F, anchor force and moment, {name}", theirs, ours, path, rel=1e-4)
    length = pick(result, "anchor_length", "SLV").terms
    ours = length["Ls"], length["Le"]
    compare(SOURCE, "Ls and Le", (7.0759, 10.275), ours, path, rel=1e-4)


@pytest.mark.parametrize(
    ("name", "rotation", "piping", "kc"),
    [
        ("sheet-seepage", (1.4815, 1.1258, 1.5836), 4.303, 0.2048),
        ("sheet-seepage-cantilever", (1.4217, 1.0973, 1.7918), 6.856, 0.2632),
    ],
)
def test_a_diaphragm_with_an_over_dig(compare, name, rotation, piping, kc):
    result = checked(path := CASES / f"{name}.toml")
    ours = [check.factor for check in result.checks if check.name == "rotation"]
    compare(SOURCE, "F in A1, A2+M2 and SLV", rotation, ours, path, rel=1e-4)
    ours = pick(result, "piping", "HYD").factor, result.critical.rotation
    compare(SOURCE, "piping's factor, and kc", (piping, kc), ours, path, rel=3e-4)


def test_concrete_sections(compare):
    result = checked(path := CASES / "concrete.toml")
    stem, toe, heel = result.sections
    expected = {
        "stem": (stem, (94.108, 164.98, 88.475, 151.00, 121.62, 212.88)),
        "toe": (toe, (102.67, 43.397, 112.26, 44.924, 159.52, 55.826)),
    }
    for name, (member, theirs) in expected.items():
        ours = [np.abs(f).max() for one in member.combinations for f in (one.shear, one.moment)]
        compare(SOURCE, f"{name}'s V and M: static, SLV, at kc", theirs, ours, path, rel=1e-4)
    # The surcharge on the stem goes with that on the heel (135.35) or behind it: the worse counts.
    late = heel.combinations[-1]
    ours = [np.abs(np.array(force)[:, -1]).max() for force in (late.shear, late.moment)]
    compare(SOURCE, "heel's V and M at kc", (128.06, 135.775), ours, path, rel=1e-4)
    ours = [pick(result, name, "SLV at kc", "stem").resistance for name in ("bending", "shear")]
    ours.append(1e4 * stem.steel["back"])
    compare(SOURCE, "stem's M_Rd, V_Rd and steel", (282.58, 198.11, 11.322), ours, path, rel=1e-4)


def test_an_anchored_gravity_wall(compare):
    result = checked(path := CASES / "gravity-anchored.toml")
    ours = [one.factor for one in result.checks if one.name == "sliding"]
    compare(SOURCE, "static and seismic sliding", (2.4638, 0.85179), ours, path, rel=1e-4)
