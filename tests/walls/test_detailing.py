"""Bond, the shapes of bars, and the quantities."""

import random
from itertools import pairwise
from math import cos, dist, hypot, radians, tan

import pytest

from walls.concrete import Concrete, Rules
from walls.detailing import bond, quantities, routes
from walls.detailing.cantilever import cantilever_bars
from walls.detailing.marks import Layer
from walls.detailing.meshes import mesh_of
from walls.detailing.panel import panel_bars
from walls.geometry import sections
from walls.geometry.polygons import edges
from walls.model import Counterforts

C25 = Concrete(25e3, 450e3, 0.05, Rules(alpha_cc=0.85))
FACES = {"stem": ("back", "front"), "toe": ("top", "bottom"), "heel": ("top", "bottom")}


@pytest.mark.parametrize(
    ("fck", "good", "poor"), [(16, 46, 66), (20, 40, 57), (25, 34, 49), (30, 31, 43), (40, 25, 36)]
)
def test_the_anchorage_is_that_of_a_published_table(fck, good, poor):
    """EurocodeApplied's table for fyk = 420 MPa, in diameters, each rounded up."""
    concrete = Concrete(1e3 * fck, 420e3, 0.05, Rules(alpha_cc=1.0))
    for is_good, diameters in ((True, good), (False, poor)):
        assert diameters - 1 < bond.basic_anchorage(concrete, 20, is_good) / 0.02 <= diameters


def test_anchorages_and_laps_by_hand():
    # fbd = 2.25 x 0.7 x 2.565 / 1.5 = 2.693 MPa, so lb = 391.3 / (4 x 2.693) = 36.3 diameters.
    assert bond.anchorage_length(C25, 20, True) == 0.75
    assert bond.lap_length(C25, 20, True) == 1.10
    assert bond.anchorage_length(C25, 20, False) == 1.05
    assert bond.bond_strength(C25, 40, True) == pytest.approx(0.92 * 2693, rel=1e-3)


def test_the_minima_govern_where_the_bond_is_strong():
    strong = Concrete(50e3, 200e3, 0.05, Rules(alpha_cc=0.85))  # lb is 10 diameters
    assert (bond.anchorage_length(strong, 20, True), bond.lap_length(strong, 20, True)) == (
        0.4,
        0.4,
    )
    assert (bond.anchorage_length(strong, 5, True), bond.lap_length(strong, 5, True)) == (0.15, 0.2)


def test_a_bar_turns_a_corner_for_its_anchorage_or_falls_short():
    route = (0, 0), (0.5, 0), (0.5, 1)
    assert routes.anchored_end(route, 0.1, 0.3, 20, 0) == pytest.approx((0.4, 0.3))
    assert routes.anchored_end(route, 0.1, 0.45, 20, 0) == pytest.approx((0.7, 0.56))  # 10 Ø
    assert routes.anchored_end(route, 0.1, 0.9, 20, 0) == pytest.approx((1.04, 0.9))
    assert routes.anchored_end(route, 0.1, 2.0, 20, 0) == pytest.approx((1.5, 1.36))


def test_distribution_bars_have_a_quarter_of_the_main_bars_and_the_least_area():
    main = Layer("stem", "back", "main", 10, 24)  # 45.2 cm2/m
    assert mesh_of(main, 0.0).along_wall[3:] == (4, 20)  # 12.6 cm2/m, for 11.3
    assert mesh_of(main, 40e-4).along_wall[3:] == (9, 24)


def depth_inside(point, outline):
    """Return the distance from a point to the outline: negative if it is outside."""
    x, y = point
    nearest, crossings = 99.0, 0
    for (x0, y0), (x1, y1) in edges(outline):
        length = hypot(x1 - x0, y1 - y0)
        if length:
            share = min(max(((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / length**2, 0), 1)
            nearest = min(nearest, dist(point, (x0 + share * (x1 - x0), y0 + share * (y1 - y0))))
        if (y0 > y) != (y1 > y) and x < x0 + (y - y0) * (x1 - x0) / (y1 - y0):
            crossings += 1
    return nearest if crossings % 2 else -nearest


def random_cantilever(rng):
    top = rng.uniform(0.2, 0.5)
    toe, heel = (rng.choice([0, rng.uniform(0.1, 0.5), rng.uniform(0.5, 8)]) for _ in range(2))
    height, base = rng.choice([0.8, rng.uniform(1, 15)]), top + rng.uniform(0, 0.6)
    batter = rng.choice([0, 0, 1, -2]) if toe > 0.5 and heel > 0.5 else 0
    section = sections.cantilever(height, top, base, toe, heel, rng.uniform(0.25, 1), batter)
    if rng.random() < 0.4:
        section = sections.tilted(section, rng.uniform(0, 12))
    members = {
        name: FACES[name] for name, size in (("stem", 1), ("toe", toe), ("heel", heel)) if size
    }
    width = section.heel[0]
    if width > 0.5 and rng.random() < 0.4:
        start = rng.choice([0, rng.random(), 1]) * (width - 0.4)
        section = sections.keyed(section, start, 0.4, rng.uniform(0.2, 1))
        members["key"] = "front", "back"
    layers = [
        Layer(member, face, "main", 5, rng.choice([12, 16, 16, 24]))
        for member, faces in members.items()
        for face in faces
    ]
    return section, layers, heel > 0.5 and rng.random() < 0.2


@pytest.mark.parametrize("seed", range(6))
def test_every_bar_keeps_its_cover_and_every_face_its_bars(seed):
    rng = random.Random(seed)
    for _ in range(25):
        section, layers, has_ribs = random_cantilever(rng)
        key = section.key
        outline = (*section.outline, *key[3:], *key[:3])
        bars = list(cantilever_bars(section, layers, C25, has_ribs))
        for bar in bars:
            points = list(bar.points)
            if not bar.runs_along_wall:
                points += [routes.towards(*leg, dist(*leg) / 2) for leg in pairwise(bar.points)]
                assert [100 * leg for leg in bar.legs] == pytest.approx(
                    [round(100 * leg) for leg in bar.legs]
                )
                assert min(bar.legs) > 0
                assert bar.length <= 12
            assert min(depth_inside(point, outline) for point in points) > 0.05 - 0.0021
        drawn = {
            Layer(member, bar.face, "main", bar.per_metre, bar.diameter)
            for bar in bars
            for member in bar.members
            if bar.role == "main"
        }
        assert drawn == set(layers)


def test_a_long_bar_is_lapped():
    layers = [Layer("stem", "back", "main", 5, 20)]
    *pieces, _ = panel_bars(0.6, -15.0, 10.0, layers, C25)
    lap = 1.6  # 1.5 x 36.3 / 0.7 diameters is 1.56 m
    assert [piece.length for piece in pieces][:2] == [12, 12]
    assert sum(piece.length for piece in pieces) == pytest.approx(24.9 + 2 * 0.5 + 2 * lap)
    for upper, lower in pairwise(pieces):
        assert lower.points[0][1] - upper.points[-1][1] == pytest.approx(lap)


def test_formwork_and_excavation_by_hand():
    section = sections.cantilever(4, 0.3, 0.6, 1, 2, 0.5)
    assert quantities.formwork_area(section) == pytest.approx(2 * 0.5 + 4 + hypot(4, 0.3))
    assert quantities.excavation_volume(section, 1.2) == pytest.approx(3.6 * 1.2)

    dip = 3.6 * tan(radians(10))
    keyed = sections.keyed(sections.tilted(section, 10), 3.1, 0.5, 0.4)
    key = 0.5 * (0.4 + 0.25 * tan(radians(10)))
    assert quantities.excavation_volume(keyed, 1.2) == pytest.approx(3.6 * (1.2 + dip / 2) + key)
    assert quantities.formwork_area(keyed) == pytest.approx(1 + dip + 4 + hypot(4, 0.3))

    battered = sections.gravity(3, 1, 2, back_batter=10)
    front = hypot(3, 1 - 3 * tan(radians(10)))
    assert quantities.formwork_area(battered) == pytest.approx(3 / cos(radians(10)) + front)


def test_the_counterforts_by_hand():
    ribs = Counterforts(2.5, 0.5, ((1, 1), (4, 1), (1, 5)), ())
    assert quantities.counterfort_volume(ribs) == pytest.approx(6 * 0.5 / 2.5)
    assert quantities.counterfort_formwork(ribs) == pytest.approx((12 + 0.5 * (5 - 4)) / 2.5)
