"""Whether a section has ground along which a surface that is no circle could run."""

from itertools import accumulate, pairwise
from math import inf, radians, tan

from walls import slopes
from walls.geometry.polygons import TOUCHING, Point

WEAK = 0.8  # of the strength of the layer beside it


def is_layered(section: slopes.Slope, seams_only: bool = False) -> bool:
    """A slope is, if its soils differ in strength. Around a wall, there must be a weak layer.

    A weak layer is clearly weaker than the one above it, and starts or ends below the wall.
    With `seams_only` it must be so against the one under it too: circles find any other.
    """
    if section.body is None:
        return len({(one.phi, one.cohesion, one.cu, one.ru or 0.0) for one in section.layers}) > 1
    xs, ys = zip(*section.body.outline, strict=True)
    middle, foot, height = (min(xs) + max(xs)) / 2, min(ys), max(ys) - min(ys)
    stress = section.layers[0].unit_weight * height
    tops = list(accumulate([inf, *(_level(one.top, middle) for one in section.layers[1:])], min))
    bottoms = [*tops[1:], -inf]
    strengths = [_strength(layer, stress) for layer in section.layers]
    for number in range(1, len(strengths)):
        beside = strengths[number - 1]
        if seams_only:
            beside = min(beside, strengths[min(number + 1, len(strengths) - 1)])
        boundaries = tops[number], bottoms[number]
        has_boundary_below = any(-inf < y < foot - TOUCHING for y in boundaries)
        if has_boundary_below and strengths[number] < WEAK * beside:
            return True
    return False


def _level(line: tuple[Point, ...], x: float) -> float:
    """Infinite for a line that does not reach x, which the analysis then refuses."""
    for (x0, y0), (x1, y1) in pairwise(line):
        if min(x0, x1) <= x < max(x0, x1):
            return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
    return inf


def _strength(layer: slopes.SlopeLayer, stress: float) -> float:
    """The shear strength under a total vertical stress, kPa."""
    if layer.cu is not None:
        return layer.cu
    return layer.cohesion + stress * (1 - (layer.ru or 0.0)) * tan(radians(layer.phi))
