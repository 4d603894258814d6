"""The vertical stresses in a reinforced block, and its active zone. Lengths are in m."""

from itertools import pairwise
from math import cos, inf, radians, sin, tan

from walls.model import GroundLoad, column
from walls.reinforced.model import ReinforcedBlock, Row
from walls.transition import fading

SLOPE_REACH = 0.7  # of H: the ground within this distance of the face acts as a surcharge
STEEL_ZONE_WIDTH = 0.3  # of the height H1
LEAST_LOAD_WIDTH = 0.5  # m: a line load, or a narrower strip, is spread over this
H1_PASSES = 40  # each leaves at most 0.3 tan(60 deg) of the error


def mean_rise(block: ReinforcedBlock, start: float, end: float) -> float:
    """Return the mean height of the ground above the crest, between two x. It is 0 on the face."""
    wall = block.wall
    crest_x = wall.section.crest[0]

    def rise(x: float) -> float:
        return wall.surface(max(x, crest_x))[1] - block.height

    if end <= start:
        return rise(start)
    xs = [start, *(x for x, _ in wall.ground if start < x < end), end]
    area = sum((x1 - x0) * (rise(x0) + rise(x1)) / 2 for x0, x1 in pairwise(xs))
    return area / (end - start)


def weight_above_crest(block: ReinforcedBlock, start: float, end: float) -> float:
    """Return the mean weight of the backfill above the crest's level between two x, in kPa."""
    top = block.height + mean_rise(block, start, end)
    return column(block.wall.bands, block.height, top)[0]


def block_stress(block: ReinforcedBlock, depth: float) -> float:
    """Return the weight of the block above a depth, in kPa. Nails lie in the backfill's layers."""
    if block.kind == "nails":
        return column(block.wall.bands, block.height - depth, block.height)[0]
    return block.wall.unit_weight * depth


def mean_cover(block: ReinforcedBlock, row: Row, start: float, end: float) -> float:
    """Return the mean depth of a layer between two x. It is less under a battered face."""
    crest_x = block.wall.section.crest[0]
    if start >= crest_x:
        return row.depth
    under_face = min(end, crest_x) - start
    missing = (crest_x - start - under_face / 2) / block.face_batter
    return row.depth - missing * (under_face / (end - start) if end > start else 1.0)


def soil_stress(block: ReinforcedBlock, depth: float) -> float:
    """Return the vertical stress of the soil that loads the face at a depth, in kPa.

    Rising ground adds its mean weight over 0.7 H from the face (FHWA GEC 11).
    """
    crest_x = block.wall.section.crest[0]
    above = weight_above_crest(block, crest_x, crest_x + SLOPE_REACH * block.height)
    return block_stress(block, depth) + above


def load_stress(block: ReinforcedBlock, load: GroundLoad, depth: float) -> float:
    """Return the vertical stress of a load at a depth, in kPa.

    A strip spreads at 1 in 2 on each side, as far as the face. It counts in full if it starts
    within 0.7 H of the face, and not at all from H on.
    """
    share = fading(load.start, SLOPE_REACH * block.height, block.height)
    if load.end == inf:
        return share * load.intensity
    width = load.end - load.start
    force = load.intensity * width if width else load.intensity
    spread = max(width, LEAST_LOAD_WIDTH) + min(depth / 2, load.start) + depth / 2
    return share * force / spread


def load_on_zone(load: GroundLoad, width: float) -> float:
    """Return the part of a load that stands within a distance of the crest, in kN/m."""
    if load.start == load.end:
        return load.intensity * fading(load.start, width, width + LEAST_LOAD_WIDTH)
    return load.intensity * max(min(load.end, width) - load.start, 0.0)


def active_width(block: ReinforcedBlock, phi: float, level: float) -> float:
    """Return the horizontal distance from the face to the line of largest tension (FHWA GEC 11).

    For geosynthetics and nails it is Rankine's plane, y tan(45 - phi / 2), with the design phi in
    degrees. For steel it is min(0.6 y, 0.3 H1). H1 is the height of the ground on that line.
    """
    if block.kind in ("geosynthetic", "nails"):
        return level * tan(radians(45 - phi / 2))
    crest_x, h1 = block.wall.section.crest
    for _ in range(H1_PASSES):
        previous, h1 = h1, block.wall.surface(crest_x + STEEL_ZONE_WIDTH * h1)[1]
        if h1 == previous:
            break
    return min(2 * STEEL_ZONE_WIDTH * level, STEEL_ZONE_WIDTH * h1)


def active_length(block: ReinforcedBlock, row: Row, phi: float) -> float:
    """Return the length La of a row within the active zone. An inclined nail meets it lower."""
    level, angle = block.height - row.depth, radians(block.inclination)
    width = active_width(block, phi, level)
    return width / (cos(angle) + width / level * sin(angle))


def active_weight(block: ReinforcedBlock, phi: float) -> float:
    """Return the weight Wa of the active zone and of the ground on it, in kN/m."""
    crest_x, height = block.wall.section.crest
    width = active_width(block, phi, height)
    knee = height  # the level from which the zone widens no more
    if block.kind in ("steel_strips", "steel_grids"):
        knee = width / (2 * STEEL_ZONE_WIDTH)
    area = width * (height - knee / 2)
    above = width * weight_above_crest(block, crest_x, crest_x + width)
    return block.wall.unit_weight * area + above
