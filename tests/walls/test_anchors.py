from dataclasses import replace
from math import cos, inf, radians, sin, tan

import pytest
from pytest import approx  # noqa: PT013

from tests.walls.made import BLOCK, balance, block, fill, forces
from walls import WallError, active_pressure
from walls.anchors import check_force, check_length
from walls.forces import Earthquake, Factors
from walls.geometry import sections as geometry
from walls.model import Anchor, GroundLoad
from walls.shallow.bodies import above_joint, deepened
from walls.shallow.checks import worst
from walls.shallow.critical import critical_coefficient

# 20 kN/m at 30 degrees, 2 m above the toe of the 150 kN/m block, whose thrust is 30 kN/m.
TIE = Anchor(1, 30, spacing=2, free_length=5, resistance=60, force=40)
TIED = block(anchors=(TIE,))
BACK, DOWN, MU = 20 * cos(radians(30)), 10, tan(radians(30))


def test_the_pull_enters_every_check():
    sliding, tipping, bearing = (balance(TIED, m) for m in ("sliding", "overturning", "bearing"))
    assert (sliding.resistance, sliding.demand) == approx(((150 + DOWN) * MU, 30 - BACK))
    assert (tipping.resistance, tipping.demand) == approx((150, 30 - 2 * BACK))
    assert bearing.demand == approx(150 + DOWN)


def test_a_pull_that_helps_is_never_raised_and_one_that_harms_is():
    factors = Factors(G1=1.3, G1_favourable=0.9)
    assert balance(TIED, "sliding", factors=factors).demand == approx(1.3 * 30 - 0.9 * BACK)
    steep = block(anchors=(replace(TIE, inclination=60, force=400),))
    pull = next(f for f in worst(steep, "bearing", None, factors).forces if f.name == "anchor")
    assert pull.partial_factor == 1.3
    result = check_force(TIE, factors)
    assert (result.resistance, result.demand) == approx((60, 52))


def test_kc_of_a_tied_wall_that_cannot_move():
    # At rest: 45 kN/m. Wood's increment is 180 kh, and the block's inertia 150 kh.
    result = critical_coefficient(replace(TIED, restrained=True), "sliding", Earthquake(0))
    assert result.kc == approx(((150 + DOWN) * MU + BACK - 45) / 330)


def test_a_joint_feels_only_the_anchors_above_it():
    steps = geometry.stepped([(1, 2, 0), (1, 1.5, 0.5), (1, 1, 0.5)])
    wall = block(section=steps, anchors=(replace(TIE, depth=1.5),))
    pull = forces(above_joint(wall, 1))["anchor"]
    assert (pull.x, pull.y, pull.horizontal) == approx((0, 0.5, -BACK))
    assert "anchor" not in forces(above_joint(wall, 2))
    keyed = replace(TIED, section=geometry.keyed(BLOCK.section, 1, 0.4, 0.5))
    assert forces(deepened(keyed, with_key=True))["anchor"].y == approx(2.5)


def test_the_lengths_by_hand():
    def reach(alpha):  # from (0, 2) to the plane through (2, 0)
        slope = tan(radians(alpha))
        return (2 + 2 * slope) / (sin(radians(30)) + slope * cos(radians(30)))

    result = check_length(TIED, TIE, Earthquake(0.2, -0.1), amax=0.3)
    seismic = reach(active_pressure(30, kh=0.2, kv=0.1).wedge_angle)
    lengths = [result.terms[name] for name in ("Ls", "L_seismic", "Le")]
    assert lengths == approx([reach(60), seismic, 1.45 * reach(60)])
    assert (result.resistance, result.demand, result.warnings) == (5, approx(lengths[2]), ())


def test_a_heavy_load_further_back_lengthens_the_anchor():
    loaded = replace(TIED, backfill=fill(20, 30, loads=[GroundLoad("line", 300, 3, 3)]))
    assert check_length(loaded, TIE).terms["static_wedge_angle"] == approx(45)


@pytest.mark.parametrize(
    ("length", "kh", "why"),
    [
        (2, 0.2, "inside the static wedge"),
        (2.8, 0.4, "inside the seismic wedge"),
        (3.5, 0.1, "below Ls (1 + 1.5 amax)"),
        (50, 0.7, "slides by itself"),
    ],
)
def test_a_short_anchor_fails_and_says_why(length, kh, why):
    result = check_length(TIED, replace(TIE, free_length=length), Earthquake(kh), amax=0.3)
    assert result.factor < 1
    assert why in result.warnings[0]


@pytest.mark.parametrize(
    ("changes", "remedy"),
    [
        ({"depth": 3}, "Give less"),
        ({"spacing": 0}, "above 0"),
        ({"force": 0}, "long-term force"),
        ({"force": inf}, "0 or more"),
        ({"inclination": -5}, "below the horizontal"),
    ],
)
def test_bad_input_is_refused_with_its_remedy(changes, remedy):
    with pytest.raises(WallError, match=remedy):
        forces(block(anchors=(replace(TIE, **changes),)))
