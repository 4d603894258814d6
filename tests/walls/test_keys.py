"""Shear keys, and the drawn outlines whose kinks are none."""

from dataclasses import replace
from math import atan, cos, radians, sin, sqrt, tan

import numpy as np
import pytest

from tests.walls.made import BLOCK, SAND, balance, block, fill, forces
from walls import WallError
from walls.geometry import sections as geometry
from walls.model import Assumptions, Foundation, GroundLoad, TopLoad

SMOOTH = replace(SAND, base_friction=18)
KP = tan(radians(63)) ** 2


def keyed(depth, soil=SMOOTH, **changes):
    section = geometry.keyed(BLOCK.section, 1.5, 0.5, depth)
    return block(section=section, foundation=soil, **changes)


@pytest.mark.parametrize("depth", [0.001, 0.01, 0.1])
def test_a_shallow_key_adds_two_thirds_of_rankines_force_on_its_face(depth):
    on_face = KP * 20 * ((1 + depth) ** 2 - 1) / 2
    result = balance(keyed(depth), "sliding")
    assert result.resistance == pytest.approx(150 * tan(radians(18)) + 2 / 3 * on_face)
    assert result.demand == pytest.approx(30)


@pytest.mark.parametrize("depth", [0.001, 0.01, 0.1])
def test_likewise_in_undrained_soil(depth):
    on_face = (2 * 60 + 20 * (1 + depth / 2)) * depth
    result = balance(keyed(depth, Foundation(20, cu=60, embedment=1)), "sliding")
    assert result.resistance == pytest.approx(0.5 * 60 * 2 + 2 / 3 * on_face)


def test_a_deep_key_in_stiff_clay_slides_on_the_plane_from_its_toe():
    clay = Foundation(20, cu=300, adhesion_factor=0.75)
    result = balance(keyed(0.4, clay, assumptions=Assumptions(passive_share=0.5)), "sliding")
    a, weight, thrust = atan(0.4 / 2), 150 + 20 * 0.4, 10 * 3.4**2 / 3
    assert "inclined plane" in result.method
    assert result.resistance == pytest.approx(300 * sqrt(2**2 + 0.4**2) + weight * sin(a))
    assert result.demand == pytest.approx(thrust * cos(a))


@pytest.mark.parametrize("tilt", [0, 6])
def test_sliding_has_no_jump_as_a_key_deepens(tilt):
    base = geometry.tilted(BLOCK.section, tilt)
    sections = [base] + [geometry.keyed(base, 0.6, 0.4, d) for d in np.arange(0.002, 0.6, 0.002)]
    factors = [balance(block(section=s, foundation=SMOOTH), "sliding").factor for s in sections]
    assert np.abs(np.diff(np.log(factors))).max() < 0.005
    assert min(factors) == factors[0] < max(factors)


@pytest.mark.parametrize(
    "underside",
    [
        [(1, 0.001), (2, 0)],
        [(1, -0.001), (2, 0)],
        [(0.01, 0.002), (2, 0)],
        [(1, 0), (1, 0.001), (1.5, 0.001), (1.5, 0), (2, 0)],
        [(0.5, 0.01), (1, -0.015), (1.5, 0.015), (2, 0)],
    ],
)
def test_a_drawn_base_with_small_kinks_is_flat(underside):
    section = geometry.polygon([(0, 0), *underside, (2, 3), (0, 3)])
    assert (section.heel, section.key, section.area) == ((2, 0), (), 6)


def test_a_hollow_near_the_toe_is_not_taken_for_a_rising_base():
    with pytest.raises(WallError, match="unbroken base"):
        geometry.polygon([(0, 0), (0.3, 0.08), (2, 0), (2, 3), (0, 3)])


@pytest.mark.parametrize(("front", "rear"), [(3.001, 3), (3, 3.001), (3.04, 3)])
def test_loads_are_placed_from_the_whole_of_a_top_that_falls_a_little(front, rear):
    section = geometry.polygon([(0, 0), (2, 0), (2, rear), (1, front)])
    soil = fill(20, 30, loads=[GroundLoad("strip", 30, 0, 1)])
    result = forces(block(section=section, backfill=soil, loads=(TopLoad("deck", 10),)))
    assert (section.crest, result["deck"].x) == ((2, rear), 1.5)
    assert "strip on heel" not in result


def test_the_crest_moves_gradually_as_the_top_becomes_a_back():
    drops = np.arange(0, 0.5, 0.001)
    crests = [geometry.polygon([(0, 0), (2, 0), (2, 3 - d), (1, 3)]).crest for d in drops]
    assert (crests[0], crests[-1]) == ((2, 3), (1, 3))
    assert np.abs(np.diff(crests, axis=0)).max() < 0.01
