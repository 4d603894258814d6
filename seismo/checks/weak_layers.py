"""Whether a section has ground along which a surface other than a circle could run."""

from itertools import accumulate, pairwise
from math import inf, radians, tan

from walls import slopes
from walls.geometry.polygons import TOUCHING, Point

WEAK_RATIO = 0.8  # a weak layer has less than this share of the strength of its neighbour


def is_layered(section: slopes.Slope, seams_only: bool = False) -> bool:
    """Return whether a surface other than a circle could run along one of the layers.

    A slope counts as layered if its soils differ in strength. Around a wall, there must be a weak
    layer: one that is clearly weaker than the layer above it, and starts or ends below the wall.
    With `seams_only` it must be weaker than the layer under it too: circles find any other.
    """
    if section.body is None:
        return len({_what_sets_strength(soil) for soil in section.soils}) > 1
    if has_weak_zone(section) or any(map(_may_be_weaker, section.layers)):
        return True
    xs, ys = zip(*section.body.outline, strict=True)
    middle, foot, height = (min(xs) + max(xs)) / 2, min(ys), max(ys) - min(ys)
    stress = section.layers[0].unit_weight * height
    levels = [_level_at(layer.top, middle) for layer in section.layers[1:]]
    tops = list(accumulate([inf, *levels], min))
    bottoms = [*tops[1:], -inf]
    strengths = [_strength(layer, stress) for layer in section.layers]
    for number in range(1, len(strengths)):
        neighbour_strength = strengths[number - 1]
        if seams_only:
            neighbour_strength = min(
                neighbour_strength, strengths[min(number + 1, len(strengths) - 1)]
            )
        boundaries = tops[number], bottoms[number]
        has_boundary_below = any(-inf < y < foot - TOUCHING for y in boundaries)
        if has_boundary_below and strengths[number] < WEAK_RATIO * neighbour_strength:
            return True
    return False


def has_weak_zone(section: slopes.Slope) -> bool:
    """Return whether a zone around a wall may be clearly weaker than some other soil."""
    if not section.zones or section.body is None:
        return False
    levels = [y for _, y in section.body.outline]
    stress = section.layers[0].unit_weight * (max(levels) - min(levels))
    strongest = max(_strength(soil, stress) for soil in section.soils)
    return any(
        _may_be_weaker(zone.soil) or _strength(zone.soil, stress) < WEAK_RATIO * strongest
        for zone in section.zones
    )


def _may_be_weaker(soil: slopes.SlopeLayer) -> bool:
    """Return whether its own water, or depth, may make a soil weaker than `_strength` says."""
    return bool(soil.water) or soil.cu_gradient < 0


def _what_sets_strength(soil: slopes.SlopeLayer) -> tuple[object, ...]:
    growth = (soil.cu_gradient, soil.cu_level) if soil.cu_gradient else None
    envelopes = soil.power, soil.undrained
    return soil.phi, soil.cohesion, soil.cu, soil.ru or 0.0, growth, envelopes, soil.water


def _level_at(line: tuple[Point, ...], x: float) -> float:
    """Return the line's level at x; or infinity if it ends short, which the analysis refuses."""
    for (x0, y0), (x1, y1) in pairwise(line):
        if min(x0, x1) <= x < max(x0, x1):
            return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
    return inf


def _strength(layer: slopes.SlopeLayer, stress: float) -> float:
    """Return cu, or the least strength on a level plane under a total vertical stress, in kPa."""
    if layer.cu is not None:
        return layer.cu
    effective = stress * (1 - (layer.ru or 0.0))
    if layer.power:
        return float(layer.power.a * (effective + layer.power.d) ** layer.power.b)
    drained = layer.cohesion + effective * tan(radians(layer.phi))
    if layer.undrained:
        return min(drained, layer.undrained.d + effective * tan(radians(layer.undrained.psi)))
    return drained
