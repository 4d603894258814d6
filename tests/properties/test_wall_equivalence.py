"""One wall on a base that is described in two ways has one result."""

from math import radians, tan

import pytest

from seismo.case.backfill import SOIL_KEYS
from tests.properties.random_walls import (
    SEEDS,
    TYPES,
    as_polygon,
    changed,
    differences,
    generator,
    random_case,
    usage,
)

SAME = 2e-3  # the height of a trial wedge's thrust comes from a quadrature


def with_fill(case, **keys):
    return case | {"backfill": case["backfill"] | keys}


def drawn(case):
    return case if case["wall"]["type"] == "polygon" else case | {"wall": as_polygon(case["wall"])}


def a_polygon_for_the_sizes(case):
    return drawn(case), case  # which also checks the joints of a stepped wall


def corners_in_line_and_in_reverse(case):
    case = drawn(case)
    points, more = case["wall"]["points"], []
    for (x0, y0), (x1, y1) in zip(points, points[1:] + points[:1], strict=True):
        more += [[x0, y0], [(x0 + x1) / 2, (y0 + y1) / 2]]
    return case, changed(case, ("wall", "points"), more[::-1])


def a_surface_along_the_slope(case):
    case = with_fill(case, slope=6, surface=None)
    return case, with_fill(case, surface=[[x, x * tan(radians(6))] for x in (0.5, 7, 30)])


def two_equal_layers(case):
    soil = {key: value for key, value in case["backfill"].items() if key in SOIL_KEYS}
    return case, with_fill(case, **dict.fromkeys(soil), layers=[soil, soil | {"top": 1.9}])


def a_wide_strip_for_the_surcharge(case):
    # At rest, a surcharge takes K0 and a strip the elastic stress, which is larger.
    case = with_fill(changed(case, ("wall", "restrained"), None), surcharge=None, loads=None)
    strip = {"x": [0, 1000], "pressure": 12, "psi2": 0.4}
    return with_fill(case, surcharge=12, surcharge_psi2=0.4), with_fill(case, loads=[strip])


def two_halves_of_a_strip(case):
    def strips(*places):
        loads = [{"x": x, "pressure": 15, "category": "G1"} for x in places]
        return with_fill(case, loads=loads) | {"code": "none"}  # no half has a factor of its own

    return strips([0.5, 6]), strips([0.5, 3], [3, 6])


def deep_water_for_none(case):
    return changed(case, ("water",), None), case | {"water": {"behind": -30, "front": -40}}


WAYS = (
    a_polygon_for_the_sizes,
    corners_in_line_and_in_reverse,
    a_surface_along_the_slope,
    two_equal_layers,
    a_wide_strip_for_the_surcharge,
    two_halves_of_a_strip,
    deep_water_for_none,
)


@pytest.mark.parametrize("seed", range(SEEDS))
@pytest.mark.parametrize("kind", TYPES)
@pytest.mark.parametrize("way", WAYS)
def test_two_descriptions_of_one_wall(tmp_path, way, kind, seed):
    first, second = way(random_case(generator(way.__name__, kind, seed), kind))
    assert differences(usage(tmp_path, first), usage(tmp_path, second), SAME) == {}
