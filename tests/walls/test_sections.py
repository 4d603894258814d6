from dataclasses import replace
from math import inf, sqrt

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx  # noqa: PT013

from tests.walls.made import SAND, fill
from walls import WallError
from walls.concrete import Concrete, Member, Rules, check_member, wall_forces
from walls.embedded import EmbeddedWall, analyse
from walls.forces import Factors
from walls.geometry import sections as geometry
from walls.model import Anchor, Wall

# C25/30 and B450C. With h = 400 mm, d is 350 mm. The hand calculations are in N and mm.
NTC = Concrete(25e3, 450e3, 0.05, Rules(alpha_cc=0.85))
FCD, FYD = 0.85 * 25 / 1.5, 450 / 1.15


def check_section(axial, shear, moment, thickness, concrete, bars=None, position=0.0):
    given = (np.atleast_1d(v).astype(float) for v in (position, thickness, axial, shear, moment))
    at, h, N, V, M = np.broadcast_arrays(*given)
    member = Member("section", ("back", "front"), at, h, N[None], V[None], M[None], ("given",))
    return check_member(member, concrete, bars)


@pytest.mark.parametrize("N", [0, 200, -100])
def test_the_resistance_of_given_bars_by_hand(N):
    T = 1005 * FYD  # five 16 mm bars
    block = (T + 1e3 * N) / (1000 * FCD)
    M = ((T + 1e3 * N) * (200 - block / 2) + T * 150) / 1e6
    result = check_section(N, 0, 100, 0.4, NTC, bars=(1005e-6, 0)).bending
    assert (result.balance.resistance, result.face) == (approx(M), "back")
    assert check_section(N, 0, -M, 0.4, NTC).steel == approx({"back": 0, "front": 1005e-6})


def test_bars_that_do_not_yield_by_hand():
    # 0.8 x b fcd = As 700 (d - x) / x
    a, b = 800 * FCD, 12000 * 700
    x = (-b + sqrt(b**2 + 4 * a * b * 350)) / (2 * a)
    result = check_section(0, 0, 100, 0.4, NTC, bars=(0.012, 0)).bending.balance
    assert result.resistance == approx(a * x * (350 - 0.4 * x) / 1e6)
    assert "hardly ductile" in result.warnings[0]


def test_both_faces_share_a_tension():
    result = check_section(-600, 0, 15, 0.4, NTC).steel
    assert result == approx({"back": 0.350 / FYD, "front": 0.250 / FYD})
    assert check_section(-600, 0, 15, 0.4, NTC, bars=(9e-4, 0)).bending.balance.factor == 0


@pytest.mark.parametrize(("fck", "ratio"), [(25, 0.26 * 0.3 * 25 ** (2 / 3) / 450), (16, 0.0013)])
def test_the_minimum_steel(fck, ratio):
    concrete = replace(NTC, fck=fck * 1e3)
    assert check_section(0, 0, 5, 0.4, concrete).steel == approx({"back": ratio * 0.35, "front": 0})
    result = check_section(0, 0, 5, 0.4, concrete, bars=(3e-4, 0))
    assert result.minimum.balance.factor == approx(3e-4 / (ratio * 0.35))
    assert not result.passed
    assert "minimum steel on its back face" in result.minimum.balance.warnings[0]


K = 1 + sqrt(200 / 350)


@pytest.mark.parametrize(
    ("h", "steel", "N", "v"),
    [
        (0.4, 2000, 0, 0.12 * K * (100 * 2000 / 350e3 * 25) ** (1 / 3)),
        (0.4, 600, 0, 0.035 * K**1.5 * 5),
        (0.4, 600, 200, 0.035 * K**1.5 * 5 + 0.15 * 0.5),
        (0.4, 600, -100, 0.035 * K**1.5 * 5 - 0.15 * 0.25),
        (0.4, 600, 1500, 0.035 * K**1.5 * 5 + 0.15 * 0.2 * FCD),
        (0.2, 4000, 0, 0.12 * 2 * 50 ** (1 / 3)),
    ],
)
def test_shear_without_stirrups_by_hand(h, steel, N, v):
    result = check_section(N, -500, 20, h, NTC, bars=(steel * 1e-6, 0)).shear.balance
    assert (result.resistance, result.demand) == approx((v * (h - 0.05) * 1e3, 500))
    assert "without stirrups" in result.warnings[0]


@pytest.mark.parametrize("alpha_cc", [0.85, 1.0])
def test_a_section_too_thin_says_so(alpha_cc):
    x = 350 * 3.5 / (3.5 + FYD / 200)
    most = 800 * x * alpha_cc * 25 / 1.5 * (350 - 0.4 * x) / 1e6
    concrete = replace(NTC, rules=Rules(alpha_cc))
    assert check_section(0, 0, 0.999 * most, 0.4, concrete).passed
    result = check_section(0, 0, 1.001 * most, 0.4, concrete)
    assert (result.passed, result.steel["back"]) == (False, inf)
    assert result.bending.balance.resistance == approx(most)
    assert "too thin for any reinforcement" in result.bending.balance.warnings[0]
    crushed = check_section(9000, 0, 0, 0.4, concrete).bending.balance
    assert crushed.factor == 0
    assert "compression" in crushed.warnings[0]


@settings(max_examples=40, deadline=None)
@given(st.floats(-300, 800), st.floats(-400, 400), st.floats(0.4, 1))
def test_the_steel_needed_passes_as_given_bars(N, M, h):
    needed = check_section(N, 0, M, h, NTC).steel
    assert check_section(N, 0, M, h, NTC, bars=(needed["back"], needed["front"])).passed


def test_a_whole_stem_is_checked_where_it_is_worst():
    wall = Wall(geometry.cantilever(4, 0.4, 0.4, 1, 2, 0.5), 25, fill(18, 30), SAND)
    result = check_member(wall_forces(wall, None, Factors(G1=1.3)).stem, NTC)
    # The larger thrust goes with the lesser weight: N = 40 kN/m and M = 1.3 * 64 kNm/m.
    block = 350 - sqrt(350**2 - 2 * (83.2 + 40 * 0.15) * 1e3 / FCD)
    assert result.steel == approx({"back": (block * FCD - 40) / FYD / 1e3, "front": 0})
    assert (result.shear.position, result.shear.balance.demand) == approx((4, 1.3 * 48))
    assert result.shear.case == "1 x wall, 1.3 x earth thrust"


def test_a_propped_wall_needs_steel_on_both_faces():
    item = analyse(EmbeddedWall(6, 3, fill(18, 30), anchor=Anchor(1))).diagrams[0]
    result = check_section(item.axial, item.shear, item.moment, 0.4, NTC, position=item.depth)
    assert result.bending.face == "front"
    assert result.bending.position == approx(sqrt(81 - 81 / 1.4), abs=0.03)  # half a cell
    assert result.steel["back"] == approx(0.26 * 0.3 * 25 ** (2 / 3) / 450 * 0.35)


@pytest.mark.parametrize(
    ("changes", "remedy"),
    [
        ({"concrete": replace(NTC, fck=25)}, "12000 to 50000 kPa"),
        ({"concrete": replace(NTC, rules=Rules(0))}, "positive numbers"),
        ({"thickness": 0.1}, "no room for bars"),
        ({"bars": (10.05, 0)}, "m2/m"),
        ({"moment": float("nan")}, "finite"),
    ],
)
def test_bad_input_is_refused_with_its_remedy(changes, remedy):
    given = {"axial": 0, "shear": 0, "moment": 10, "thickness": 0.4, "concrete": NTC}
    with pytest.raises(WallError, match=remedy):
        check_section(**given | changes)
