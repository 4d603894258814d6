from dataclasses import replace
from math import cos, radians, sin, tan

import numpy as np
import pytest
from pytest import approx  # noqa: PT013

from tests.walls.made import BLOCK, SAND, fill
from walls import WallError, active_pressure
from walls.concrete import Concrete, Rules, check_member, combined, stem_forces, wall_forces
from walls.forces import Earthquake, Factors
from walls.geometry import sections as geometry
from walls.model import (
    Anchor,
    Assumptions,
    Backfill,
    BackfillLayer,
    GroundLoad,
    TopLoad,
    Wall,
    Water,
)
from walls.shallow.checks import worst

# A stem of 4 by 0.4 m, on a slab of 3.4 by 0.5 m with a toe of 1 m and a heel of 2 m.
SECTION = geometry.cantilever(4, 0.4, 0.4, 1, 2, 0.5)
WALL = Wall(SECTION, 25, fill(18, 30), SAND)
Z = np.linspace(0, 4, 21)
C25 = Concrete(25_000, 450_000, 0.05, Rules(0.85))
COLUMNS = ("position", "thickness", "axial", "shear", "moment")


def test_stem_toe_and_heel_by_hand():
    result = wall_forces(WALL)
    stem, toe, heel = result.members
    assert np.vstack((stem.axial, stem.shear, stem.moment)) == approx(
        np.array([10 * Z, 3 * Z**2, Z**3])
    )
    V, H = 40 + 42.5 + 144, 3 * 4.5**2
    e = 1.7 - (40 * 1.2 + 42.5 * 1.7 + 144 * 2.4 - H * 1.5) / V

    def p(x):
        return V / 3.4 * (1 + 12 * e * (1.7 - x) / 3.4**2)

    # The base's friction acts 0.25 m under the slab's middle, and the soil's 0.25 m over it.
    under_toe, under_heel = (p(0) + p(1)) / 2, p(1.4) + p(3.4)
    assert toe.shear[0, -1] == approx(under_toe - 12.5)
    assert toe.axial[0, -1] == approx(under_toe * H / V)
    assert toe.moment[0, -1] == approx(p(0) / 3 + p(1) / 6 - 6.25 - 0.25 * under_toe * H / V)
    assert heel.shear[0, -1] == approx(144 + 25 - under_heel)
    on_end = H * (1.5 - 0.25) - 48 * (
        0.25 + 4 / 3
    )  # the thrust on the slab's end, about its middle
    bending = 169 - 4 * (p(3.4) / 3 + p(1.4) / 6) - 0.25 * under_heel * H / V - on_end
    assert heel.moment[0, -1] == approx(bending)


def test_the_stem_in_an_earthquake_by_hand():
    wall = replace(WALL, backfill=fill(18, 30, 20, surcharge=10, psi2=0.5))
    Ka, Kae = active_pressure(30, 20).K, 0.9 * active_pressure(30, 20, kh=0.2, kv=0.1).K
    level = cos(radians(20))
    together = stem_forces(wall, Earthquake(0.2, 0.1))
    row = together.cases.index("kv +0.1, 1 x surcharge thrust")
    P = Kae * (9 * Z**2 + 5 * Z)
    friction = P * sin(radians(20))
    assert together.shear[row] == approx(P * level + 2 * Z)
    assert together.axial[row] == approx(9 * Z + friction)
    assert together.moment[row] == approx(
        Kae * level * (3 * Z**3 + 2.5 * Z**2) + Z**2 - 0.2 * friction
    )
    even = stem_forces(wall, Earthquake(0.2, 0.1, increment_height=0.5))
    P = Ka * (9 * Z**2 + 5 * Z) + (Kae - Ka) * (36 + 5) * Z
    assert even.shear[row] == approx(P * level + 2 * Z)


def test_a_stem_that_cannot_move_with_an_anchor_and_a_rail():
    anchors, rail = (Anchor(1.1, force=60),), TopLoad("rail", 0, 2, height=1, category="G1")
    stem = stem_forces(
        replace(WALL, restrained=True, anchors=anchors, loads=(rail,)), Earthquake(0.1)
    )
    z = stem.position
    moment = 1.5 * z**3 + (7.2 + 1) * z**2 / 2 + 2 * (z + 1) - 60 * np.maximum(z - 1.1, 0)
    assert stem.moment[0] == approx(moment)
    assert np.diff(stem.shear[0]).min() == approx(-60, abs=1e-3)


def test_water_on_the_stem_and_under_the_slab_by_hand():
    wall = replace(WALL, backfill=fill(20, 30), water=Water(4.5, 4.5, 10))
    wall = replace(wall, foundation=replace(SAND, embedment=0.5))
    stem = stem_forces(wall, Earthquake(0, water_kh=0.2))
    assert stem.shear[0] == approx(10 / 6 * Z**2 + 7 / 12 * 2 * 2 * Z**1.5)
    # A drowned wall is a dry one of buoyant weights, but for the water's push on the stem's root.
    light = replace(WALL, unit_weight=15, backfill=fill(10, 30))
    for wet, dry in zip(wall_forces(wall).members, wall_forces(light).members, strict=True):
        assert wet.shear[0, -1] == approx(dry.shear[0, -1])
        assert wet.moment[0, -1] == approx(
            dry.moment[0, -1], abs=0.11
        )  # 10 * 0.5^3 / 12 on each end


def test_a_stem_above_the_fill_carries_itself():
    stem = stem_forces(replace(WALL, section=geometry.filled_to(SECTION, 3.5)), Earthquake(0))
    assert stem.axial[0] == approx(10 * Z)
    assert stem.moment[0] == approx(np.maximum(Z - 1, 0) ** 3)


LAYERS = (BackfillLayer(18, 32, 15, 3), BackfillLayer(19, 35, 20, top=2, saturated_unit_weight=21))
LOADS = (GroundLoad("surcharge", 10, psi2=0.6), GroundLoad("strip", 15, 0.5, 1.5, "G2"))
BATTERED = geometry.cantilever(4, 0.3, 0.7, 1, 2.6, 0.5, back_batter=3)
VARIANTS = {
    "plain": {},
    "water": {"water": Water(2, 0.8), "assumptions": Assumptions(toe_soil=True)},
    "pervious": {"water": Water(2.5, 1.5, fill="pervious"), "section": BATTERED},
    "dry toe": {"water": Water(1.5, -1)},
    "loads": {"backfill": fill(18, 34, 20, slope=8, loads=LOADS), "section": BATTERED},
    "layers": {"backfill": Backfill(LAYERS, loads=LOADS[:1], crack_water=True)},
    "anchor": {"anchors": (Anchor(1, 20, force=40),), "restrained": True, "section": BATTERED},
    "rail": {"loads": (TopLoad("rail", 5, 3, height=1),)},
    "key": {"section": geometry.keyed(SECTION, 2.5, 0.4, 0.6)},
}


@pytest.mark.parametrize("quake", [None, Earthquake(0.12, 0.06, 0.5)])
@pytest.mark.parametrize("name", VARIANTS)
def test_the_moments_balance_at_the_joint(name, quake):
    wall = replace(WALL, **VARIANTS[name])
    result = wall_forces(wall, quake, Factors(Q_favourable=1))
    (Ns, Vs, Ms), (Nt, Vt, Mt), (Nh, Vh, Mh) = (
        (item.axial[0, -1], item.shear[0, -1], item.moment[0, -1]) for item in result.members[:3]
    )
    # The block under the stem, with the base's pressure from the check of bearing.
    kh, kv = (quake.kh, quake.kv) if quake else (0, 0)
    outcomes = (worst(wall, m, quake, Factors(Q_favourable=1)) for m in ("bearing", "overturning"))
    base = next(item.base for item in outcomes if quake is None or item.quake.kv == kv)
    B, b = wall.section.width, result.stem.thickness[-1]
    x = np.linspace(1, 1 + b, 2001)
    p = np.interp(x, [0, base.compressed_width], [base.toe_pressure, base.heel_pressure])
    u = 9.81 * np.interp(x, [0, B], [max(wall.water.front, 0), max(wall.water.behind, 0)])
    up, friction = np.trapezoid(p + u, x), np.trapezoid(p, x) * base.shear / base.normal
    turning = np.trapezoid((p + u) * (x - 1 - b / 2), x)
    assert Ns + Vh + 12.5 * b * (1 - kv) - Vt - up == approx(0, abs=1e-4)
    assert Vs + Nh + 12.5 * b * kh - Nt - friction == approx(0, abs=1e-4)
    joint = 0.25 * (Vs + friction) - (Vt + Vh) * b / 2 + turning
    assert Ms + joint == approx(Mt + Mh, abs=1e-4)
    for item in result.members[1:]:
        assert np.abs([item.axial[:, 0], item.shear[:, 0], item.moment[:, 0]]).max() < 1e-9


def test_a_key_that_holds_the_wall():
    result = wall_forces(replace(WALL, **VARIANTS["key"]))
    H = 3 * 4.5**2
    assert result.key.moment[:, -1] == approx([0, 0.3 * H])
    # Its couple, 0.3 H, tilts the base's pressure, and the toe loses its friction.
    gain = 0.3 * H * 12 / 3.4**3 * (1.7 - 0.5)
    assert np.diff(result.toe.shear[:, -1]) == approx(gain)
    assert result.toe.axial[1] == approx(0, abs=1e-12)
    # The heel takes all of H through the key, in place of its own share of the friction.
    V = 40 + 42.5 + 144
    e = 1.7 - (40 * 1.2 + 42.5 * 1.7 + 144 * 2.4 - H * 1.5) / V
    share = 2 / 3.4 * (1 + 12 * e * (1.7 - 2.4) / 3.4**2)
    assert np.diff(result.heel.axial[:, -1]) == approx(-H * (1 - share))


def test_the_faces_of_a_key_are_stations():
    result = wall_forces(replace(WALL, section=geometry.keyed(SECTION, 2.93, 0.42, 0.6)))
    for face in (3.4 - 2.93, 3.4 - 3.35):
        assert np.abs(result.heel.position - face).min() < 1e-12


def test_the_envelope_holds_every_arrangement_of_every_combination():
    wall = replace(WALL, backfill=fill(18, 30, surcharge=12, psi2=0))
    static = wall_forces(wall, None, Factors(G1=1.3, Q=1.5)).stem
    design = stem_forces(wall, None, Factors(tan_phi=1.25, Q=0))
    low, high = static.envelope.moment
    assert (low, high) == (approx(Z**3), approx(1.3 * Z**3 + 1.5 * 2 * Z**2))
    Ka = tan(radians(45) - np.arctan(tan(radians(30)) / 1.25) / 2) ** 2
    assert design.envelope.moment[1] == approx(3 * Ka * Z**3)
    both = combined({"A2": design, "quake": stem_forces(wall, Earthquake(0.3))})
    shaken = 3 * active_pressure(30, kh=0.3).K * Z**3 + 1.5 * Z**2
    assert both.envelope.moment == (approx(3 * Ka * Z**3), approx(shaken))
    assert both.cases[-1].startswith("quake: ")
    with pytest.raises(WallError, match="one member"):
        combined({"a": static, "b": wall_forces(wall).toe})


def test_a_zero_kh_gives_the_static_forces():
    wall = replace(WALL, water=Water(2, 1), section=BATTERED)
    pairs = zip(wall_forces(wall).members, wall_forces(wall, Earthquake(0)).members, strict=True)
    for static, shaken in pairs:
        assert shaken.moment == approx(static.moment)


def test_a_wall_that_topples_has_a_stem_and_says_why_it_has_no_slab():
    result = wall_forces(replace(WALL, section=geometry.cantilever(4, 0.4, 0.4, 0.2, 0.2, 0.5)))
    assert "outside the base" in result.reason
    assert [item.name for item in result.members] == ["stem"]


def test_a_missing_toe_is_no_member():
    result = wall_forces(replace(WALL, section=geometry.cantilever(4, 0.4, 0.4, 0, 3, 0.5)))
    assert [item.name for item in result.members] == ["stem", "heel"]


def test_what_is_not_covered_is_refused():
    with pytest.raises(WallError, match="cantilever wall only"):
        wall_forces(BLOCK)
    wedge = replace(SECTION, key=((2, -0.5), (2.6, 0), (2, 0)))
    with pytest.raises(WallError, match="rectangular key"):
        wall_forces(replace(WALL, section=wedge))


@pytest.mark.parametrize("name", ["plain", "water", "key"])
def test_a_vanishing_tilt_changes_no_member(name):
    wall, earthquake = replace(WALL, **VARIANTS[name]), Earthquake(0.12, 0.06)
    section = geometry.tilted(SECTION, 1e-4)
    if wall.section.key:
        section = geometry.keyed(section, 2.5, 0.4, 0.6)
    tilted = wall_forces(replace(wall, section=section), earthquake)
    for ours, level in zip(tilted.members, wall_forces(wall, earthquake).members, strict=True):
        assert np.array(ours.envelope) == approx(np.array(level.envelope), abs=2e-3)


def test_the_toe_on_a_tilted_base_by_summing_strips():
    a = radians(10)
    wall = replace(WALL, section=geometry.tilted(SECTION, 10), water=Water(1.5, 0.2, 10))
    base = worst(wall, "bearing", None, Factors()).base
    x = np.linspace(0, 1, 4001)
    y = -x * tan(a)
    p = np.interp(x, [0, 3.4], [base.toe_pressure, base.heel_pressure])
    u = 10 * np.interp(x, [0, 3.4], [0.2, 1.5 + 3.4 * tan(a)])
    friction = p * base.shear / base.normal
    up, inward = p + u - friction * tan(a) - 25 * (0.5 - y), (p + u) * tan(a) + friction
    middle = (0.5 - tan(a)) / 2
    moment = np.trapezoid(up * (1 - x) - inward * (middle - y), x)
    water = 10 * 0.2**2 / 2  # on the toe's end
    toe = wall_forces(wall).toe
    assert toe.thickness[[0, -1]] == approx([0.5, 0.5 + tan(a)])
    assert toe.shear[0, -1] == approx(np.trapezoid(up, x))
    assert toe.axial[0, -1] == approx(np.trapezoid(inward, x) + water)
    assert toe.moment[0, -1] == approx(moment - water * (middle - 0.2 / 3), abs=1e-5)


def test_the_heel_on_a_tilted_base_by_hand():
    a = radians(10)
    wall = replace(WALL, section=geometry.tilted(SECTION, 10))
    base = worst(wall, "bearing", None, Factors()).base
    p = np.interp(2.4, [0, 3.4], [base.toe_pressure, base.heel_pressure])
    up = 2 * p * (1 - base.shear / base.normal * tan(a))
    heel = wall_forces(wall).heel
    assert heel.shear[0, -1] == approx(144 + 25 * 2 * (0.5 + 2.4 * tan(a)) - up)
    # The heel thins towards the stem, so that its inclined chord adds to the shear.
    d = 0.5 + 1.4 * tan(a) - 0.05
    demand = heel.shear[0, -1] + heel.moment[0, -1] * tan(a) / (0.9 * d)
    at_root = replace(heel, **{key: getattr(heel, key)[..., -1:] for key in COLUMNS})
    assert check_member(at_root, C25).shear.balance.demand == approx(demand)


def test_a_shallow_key_takes_no_more_than_the_soil_can_put_on_it():
    result = wall_forces(replace(WALL, section=geometry.keyed(SECTION, 2.5, 0.4, 0.02)))
    stress = (40 + 42.5 + 144) / 3.4 + 20 * 1.02
    assert result.key.shear[1, -1] == approx(2 * tan(radians(63)) ** 2 * stress * 0.02)
