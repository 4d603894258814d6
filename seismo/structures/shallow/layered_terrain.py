"""The layers under the base, in the sections for global stability."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from math import inf

from seismo.checks.layers import layer_name
from walls import slopes
from walls.geometry.polygons import Point
from walls.ground.soils import SoilLayer


def with_layers(
    sections: Iterable[slopes.Slope], layers: tuple[SoilLayer, ...], ru: float | None
) -> Iterator[slopes.Slope]:
    """Yield the sections with the layers under their last soil, the foundation's own.

    The soils that have both phi and cu are all drained in one section, and all undrained in the
    other. A layer that starts under the section's floor is left out.
    """
    sections = tuple(sections)
    has_two_states = any(len(layer.drainage_states) > 1 for layer in layers)
    for section in sections:
        states: tuple[bool, ...] = (section.layers[-1].cu is None,)
        if has_two_states and len(sections) == 1:
            states = (True, False)
        floor = -inf if section.floor is None else section.floor
        for prefers_drained in states:
            added = [
                _slope_layer(section, index, layer, prefers_drained, ru)
                for index, layer in enumerate(layers)
                if layer.top > floor
            ]
            yield replace(section, layers=(*section.layers, *added))


def _slope_layer(
    section: slopes.Slope, index: int, layer: SoilLayer, prefers_drained: bool, ru: float | None
) -> slopes.SlopeLayer:
    top: tuple[Point, ...] = ((section.ground[0][0], layer.top), (section.ground[-1][0], layer.top))
    soil = slopes.SlopeLayer(
        layer.unit_weight,
        top=top,
        saturated_unit_weight=layer.saturated_unit_weight,
        name=layer_name(index),
    )
    if not layer.is_drained(prefers_drained):
        return replace(soil, cu=layer.cu)
    assert layer.phi is not None
    return replace(soil, phi=layer.phi, cohesion=layer.cohesion, ru=ru)
