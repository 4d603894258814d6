"""The formwork and the excavation of a wall on a base, for a metre of its length."""

from math import atan2, degrees, dist

from walls.geometry.polygons import between, edges, moments
from walls.geometry.sections import WallSection
from walls.model import Counterforts

STEEPEST_UNFORMED = 30.0  # degrees: an upper face that is steeper needs a form


def formwork_area(section: WallSection) -> float:
    """Return the area of the faces that need a form, in m2/m.

    The base and a shear key are cast against the ground.
    """
    area = 0.0
    for start, end in edges(section.outline):
        run, rise = end[0] - start[0], end[1] - start[1]
        is_base = (start, end) == (section.front[0], section.heel)
        is_open_top = run < 0 and degrees(atan2(abs(rise), -run)) <= STEEPEST_UNFORMED
        if not (is_base or is_open_top):
            area += dist(start, end)
    return area


def excavation_volume(section: WallSection, ground_level: float) -> float:
    """Return the volume of a trench as wide as the base, with its key, in m3/m.

    Its sides are vertical, and it is dug from `ground_level`, in m above the toe.
    """
    heel_x, heel_y = section.heel
    top = max(ground_level, heel_y)
    trench = between([(0, 0), section.heel, (heel_x, top), (0, top)], float("-inf"), ground_level)
    return moments(trench)[0] + moments(section.key)[0]


def counterfort_volume(ribs: Counterforts) -> float:
    """Return the concrete of the counterforts, in m3/m."""
    return moments(ribs.outline)[0] * ribs.thickness / ribs.spacing


def counterfort_formwork(ribs: Counterforts) -> float:
    """Return the forms of their sides and sloping edge, less the stem that they cover, in m2/m."""
    stem_foot, heel_end, stem_top = ribs.outline
    edge_less_stem = dist(heel_end, stem_top) - dist(stem_foot, stem_top)
    return (2 * moments(ribs.outline)[0] + ribs.thickness * edge_less_stem) / ribs.spacing
