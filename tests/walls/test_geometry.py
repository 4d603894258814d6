from math import atan, degrees, radians, tan

import pytest

from tests.walls.made import balance, block, fill, forces
from walls import WallError
from walls.geometry import sections as geometry
from walls.model import Assumptions, Water

TEE = [(0, 0), (3.6, 0), (3.6, 0.5), (1.6, 0.5), (1.6, 4.5), (1.3, 4.5), (1, 0.5), (0, 0.5)]
SIZED = geometry.cantilever(4, 0.3, 0.6, 1, 2, 0.5)


def test_a_cantilevers_weights_match_its_rectangles_and_triangles():
    soil = fill(20, 30, slope=14.036243)
    result = forces(block(section=SIZED, backfill=soil, assumptions=Assumptions(toe_soil=True)))
    for name, gamma, parts in (  # area, x, y
        ("wall", 25, [(1.8, 1.8, 0.25), (1.2, 1.45, 2.5), (0.6, 1.2, 0.5 + 4 / 3)]),
        ("soil on heel", 20, [(8, 2.6, 2.5), (0.5, 1.6 + 4 / 3, 4.5 + 0.5 / 3)]),  # rises 1 in 4
        ("soil on toe", 20, [(0.5, 0.5, 0.75), (0.0375 / 4, 1.0125, 0.5 + 1 / 3)]),
    ):
        area = sum(a for a, _, _ in parts)
        x, y = (sum(part[0] * part[axis] for part in parts) / area for axis in (1, 2))
        force = result[name]
        assert (force.vertical, force.x, force.y) == pytest.approx((gamma * area, x, y))


def test_soil_on_the_toe_is_buoyed():
    section = geometry.cantilever(4, 0.5, 0.5, 1, 2, 0.5)
    result = forces(
        block(section=section, water=Water(0.8, 0.8, 10), assumptions=Assumptions(toe_soil=True))
    )
    net = sum(f.vertical for f in result.values() if f.kind == "water")
    assert net == pytest.approx(-10 * 3.5 * 0.8)  # all that lies under water over the base


@pytest.mark.parametrize(
    "points",
    [TEE, TEE[::-1], TEE[3:] + TEE[:3], [*TEE, TEE[0]], [TEE[0], (1, 0), *TEE[1:], TEE[-1]]],
)
def test_a_polygon_is_the_same_wall_however_it_is_listed(points):
    for mechanism in ("sliding", "overturning", "bearing"):
        drawn, sized = (
            balance(block(section=s), mechanism, 0.1) for s in (geometry.polygon(points), SIZED)
        )
        assert drawn.factor == pytest.approx(sized.factor)


@pytest.mark.parametrize(
    ("underside", "start"),
    [
        ([(0, 0), (1, 0), (1, -0.6), (1.5, -0.6), (1.5, 0), (3.6, 0)], 1),
        ([(0, 0), (3.1, 0), (3.1, -0.6), (3.6, -0.6)], 3.1),
        ([(0, -0.6), (0.5, -0.6), (0.5, 0), (3.6, 0)], 0),
    ],
)
def test_a_key_that_is_drawn_is_a_key(underside, start):
    drawn, sized = geometry.polygon(underside + TEE[2:]), geometry.keyed(SIZED, start, 0.5, 0.6)
    assert drawn.area == pytest.approx(3.6 + 0.3)
    given = Assumptions(passive_share=0.5)
    result = [balance(block(section=s, assumptions=given), "sliding") for s in (drawn, sized)]
    assert result[0].factor == pytest.approx(result[1].factor)
    assert "level plane" in result[0].method


def test_a_tilted_base_keeps_the_line_of_the_back():
    section = geometry.tilted(geometry.gravity(4, 1, 3, 10), 6)
    assert (section.tilt, section.batter) == pytest.approx((6, 10))
    drawn = geometry.polygon(section.outline)
    assert (drawn.tilt, drawn.batter, drawn.key) == (pytest.approx(6), pytest.approx(10), ())
    assert geometry.tilted(SIZED, 6).area == pytest.approx(3.6 + 3.6**2 * tan(radians(6)) / 2)


@pytest.mark.parametrize(
    ("back", "batter"),
    [
        ([(3, 0), (2, 4)], degrees(atan(0.25))),
        ([(3, 0), (2.45, 2), (2, 4)], degrees(atan(0.25))),  # a surveyed kink
        ([(6, 0), (2, 4)], 0),  # too flat for the soil to slip on
        ([(3, 0), (3, 1), (2, 4)], 0),
        ([(3, 0), (3, 1), (3.5, 2), (3.5, 4)], -degrees(atan(0.25))),
    ],
)
def test_the_plane_that_takes_the_thrust(back, batter):
    assert geometry.polygon([(0, 0), *back, (1, 4)]).batter == pytest.approx(batter)


@pytest.mark.parametrize(
    ("points", "message"),
    [
        ([(0, 0), (2, 0), (0, 3), (2, 3)], r"crosses itself: \[2, 0\] to \[0, 3\] meets"),
        ([(0, 0), (1, 0), (2, 0)], "encloses nothing"),
        ([(1, 0), (3, 0), (3, 3)], "toe at"),
        ([(0, 0), (-2, 0), (-2, 3)], "toe at"),
        ([(0, 0), (2, 2), (0, 3)], "within 20 deg"),
        ([(0, 0), (1, 0), (1, 1), (2, 1), (2, 0), (3, 0), (3, 4), (0, 4)], "unbroken"),
    ],
)
def test_outlines_that_are_no_wall(points, message):
    with pytest.raises(WallError, match=message):
        geometry.polygon(points)


@pytest.mark.parametrize("depth", [0.019, 0.021, 0.1])
def test_a_base_that_is_a_shallow_v_is_flat(depth):
    section = geometry.polygon([(0, 0), (1.2, -depth), (2.4, 0), (2.4, 4), (1.6, 4)])
    assert (section.heel, section.batter) == ((2.4, 0), 0)
