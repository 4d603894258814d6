"""Piles under a rigid cap, against statics, a beam on springs and published figures."""

from dataclasses import replace
from math import atan, cos, degrees, pi, radians, sin

import numpy as np
import pytest
from scipy.integrate import solve_bvp
from scipy.optimize import brentq

from walls.concrete import wall_forces
from walls.forces import Earthquake, resultant
from walls.geometry.sections import cantilever
from walls.ground.soils import SoilLayer, SoilProfile
from walls.model import FAR, Backfill, BackfillLayer, Foundation
from walls.piles import lateral
from walls.piles.axial import axial_resistance, buoyant_weight
from walls.piles.cap import HeadForces, cap_movement, head_forces, peak_moment, row_load
from walls.piles.model import PiledWall, PileRow, Piles
from walls.shallow.loads import loads

ROWS = (PileRow(0.4, 1.0, 15.0), PileRow(1.5, 2.0), PileRow(2.7, 1.5, -8.0))
PILES = Piles(rows=ROWS, diameter=0.4, length=15, yield_moment=150, subgrade=4e4, EA=3e6, EI=3e4)
VERTICAL = PileRow(1.0, 1.0)


def test_the_heads_balance_the_wall():
    H, V, M = 120.0, 300.0, -210.0
    total = np.zeros(3)
    for index, row in enumerate(ROWS):
        N, T, head_moment = head_forces(PILES, index, H, V, M)
        rake = radians(row.rake)
        down = N * cos(rake) - T * sin(rake)
        forces = N * sin(rake) + T * cos(rake), down, head_moment - down * row.x
        total += np.array(forces) / row.spacing
    assert total == pytest.approx([H, V, M])


def test_slender_vertical_piles_share_the_load_as_in_the_textbook():
    # N = V / n + M x / sum(x^2) about the middle of the group, and T = H / n.
    rows = tuple(PileRow(x, 2.0) for x in (0.5, 1.5, 2.5))
    piles = replace(PILES, rows=rows, EI=1e-6)
    heads = [head_forces(piles, index, 90.0, 300.0, 60.0 - 1.5 * 300) for index in range(3)]
    assert [head.N for head in heads] == pytest.approx([260, 200, 140], rel=5e-3)
    assert [head.T for head in heads] == pytest.approx([60] * 3)


def test_two_slender_piles_that_meet_at_their_heads_are_a_truss():
    piles = replace(PILES, rows=(PileRow(0.0, 1.0, 30.0), PileRow(0.0, 1.0)), EI=1e-9)
    raked, upright = (head_forces(piles, index, 50.0, 200.0, 0.0) for index in (0, 1))
    assert pytest.approx((100, 200 - 100 * cos(pi / 6)), rel=1e-3) == (raked.N, upright.N)


@pytest.mark.parametrize(("T", "M"), [(50.0, 0.0), (50.0, -29.0), (50.0, 40.0), (-30.0, 25.0)])
def test_one_pile_is_a_beam_on_springs(T, M):
    """EI y'''' + k D y = 0 is solved numerically, with z downwards and y outwards."""
    piles = replace(PILES, rows=(PileRow(0.0, 1.0),), length=20)
    bed = piles.subgrade * piles.diameter

    def slopes(_, state):
        y, rotation, moment, shear = state
        return np.array([rotation, moment / piles.EI, shear, -bed * y])

    def ends(head, tip):
        return np.array([head[2] - M, head[3] - T, tip[2], tip[3]])

    z = np.linspace(0, 20, 2001)
    beam = solve_bvp(slopes, ends, z, np.zeros((4, z.size)), tol=1e-6).sol(z)
    out, _, theta = cap_movement(piles, T, 0.0, M)
    assert (out, theta) == pytest.approx((beam[0, 0], -beam[1, 0]), rel=1e-4)
    peak, _ = peak_moment(piles, HeadForces(0.0, T, M))
    assert peak == pytest.approx(abs(beam[2]).max(), rel=1e-4)


def test_fhwa_micropile_on_a_uniform_bed():
    """NHI-05-039, problem 2: 3.3 mm and 37.3 kNm, from p-y curves that stiffen with depth."""
    rows = (PileRow(0.0, 2.0), PileRow(1000.0, 2.0))  # so far apart that the cap cannot turn
    piles = replace(PILES, rows=rows, diameter=0.19685, length=12.19, EI=7171)

    def excess_movement(subgrade):
        return cap_movement(replace(piles, subgrade=subgrade), 44.48, 0, 0)[0] - 0.0033

    piles = replace(piles, subgrade=brentq(excess_movement, 1e3, 1e6))
    # A fixed head moves T lambda^3 / (4 EI), and takes T lambda / 2.
    length = (4 * 7171 * 0.0033 / 44.48) ** (1 / 3)
    moment, _ = peak_moment(piles, head_forces(piles, 0, 44.48, 0, 0))
    assert moment == pytest.approx(44.48 * length / 2, rel=1e-4)
    assert moment == pytest.approx(28.6, abs=0.05)  # the manual explains the gap


def test_fhwa_shaft_in_two_clays():
    """NHI-06-089, example 9-3. The circle has the perimeter of its square pile."""
    piles = replace(PILES, diameter=4 * 0.305 / pi, length=3.05 + 9.75, alpha=1.0)
    clays = SoilProfile((SoilLayer(0.0, 18, cu=23.9), SoilLayer(-3.05, 18, cu=52.7)), -FAR)
    assert axial_resistance(piles, VERTICAL, clays, True).shaft == pytest.approx(712, rel=0.01)


def test_fhwa_shaft_in_sand():
    """GEC 10, appendix A: a mean stress of 108.5 kPa, and K tan(phi) = 0.41."""
    piles = replace(PILES, diameter=2.44, length=6.10, K=1.0)
    sand = SoilProfile((SoilLayer(108.5 / 20 - 3.05, 20, phi=degrees(atan(0.41))),), -FAR)
    assert axial_resistance(piles, VERTICAL, sand, True).shaft == pytest.approx(2094, rel=0.01)


def test_a_raked_pile_through_the_water_table():
    piles = replace(PILES, diameter=1 / pi, length=20, K=1.0, Nq=10)
    row = PileRow(1.0, 1.0, 60.0)  # its tip is 10 m deep
    sand = SoilProfile((SoilLayer(0.0, 18, 20, phi=45),), -4.0, 10.0)
    resistance = axial_resistance(piles, row, sand, True)
    assert resistance.shaft == pytest.approx(2 * (4 * 72 / 2 + 6 * (72 + 132) / 2))
    assert resistance.base == pytest.approx(10 * 132 * piles.area)
    assert buoyant_weight(piles, row, sand) == pytest.approx((8 * 25 + 12 * 15) * piles.area)


def test_broms_loads_hold_their_mechanisms_in_equilibrium():
    D, L, My, Kp, gamma, cu = 0.6, 7.0, 300.0, 3.0, 10.0, 40.0
    slope = 3 * Kp * gamma * D  # of the soil's reaction with depth
    sand = lateral.in_sand(D, L, My, Kp, gamma)
    assert sand.short == pytest.approx(slope * L**2 / 2)
    assert sand.intermediate * L - slope * L**3 / 6 == pytest.approx(My)  # about the tip
    hinge = (2 * sand.long / slope) ** 0.5
    assert sand.long * hinge - slope * hinge**3 / 6 == pytest.approx(2 * My, rel=1e-3)

    reaction = 9 * cu * D
    clay = lateral.in_clay(D, L, My, cu)
    assert clay.short == pytest.approx(reaction * (L - 1.5 * D))
    assert clay.long * (1.5 * D + clay.long / reaction / 2) == pytest.approx(2 * My)
    f = clay.intermediate / reaction
    peak = clay.intermediate * (1.5 * D + f / 2) - My
    assert peak == pytest.approx(reaction * (L - 1.5 * D - f) ** 2 / 4)
    assert min(lateral.in_clay(D, 0.5, My, cu)) <= 0


def test_the_slab_takes_each_row_as_a_line_load():
    section = cantilever(4, 0.4, 0.4, toe=1.0, heel=2.0, base_thickness=0.6)
    piles = replace(PILES, rows=(PileRow(0.35, 1.0, 15.0), PileRow(2.85, 1.5)))
    fill = Backfill((BackfillLayer(18, 30),))
    wall = PiledWall(section, 25, fill, Foundation(19, 32, 30), piles=piles)
    quake = Earthquake(0.2)
    total = resultant(force for load in loads(wall, quake)[0] for force in load.forces)
    head = head_forces(piles, 0, total.horizontal, total.vertical, total.moment)
    out, down, moment = row_load(piles.rows[0], head)
    forces = wall_forces(wall, quake)
    toe, heel, stem = forces.toe, forces.heel, forces.stem
    assert toe.shear[0, -1] == pytest.approx(down - 25 * 0.6)
    assert toe.moment[0, -1] == pytest.approx(down * 0.65 - out * 0.3 + moment - 25 * 0.6 / 2)
    assert toe.shear.max() == pytest.approx(down - 25 * 0.6 * 0.35)  # just past the row
    # The block under the stem is in equilibrium, about its centre.
    from_stem = stem.moment[0, -1] + stem.shear[0, -1] * 0.3
    from_toe = toe.moment[0, -1] + toe.shear[0, -1] * 0.2
    from_heel = heel.moment[0, -1] + heel.shear[0, -1] * 0.2
    assert from_stem == pytest.approx(from_toe + from_heel)
