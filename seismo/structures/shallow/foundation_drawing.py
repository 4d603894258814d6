"""The layers and the piles under a wall, in its drawing."""

from collections.abc import Iterator
from dataclasses import replace

from seismo.messages import joined, phrase
from seismo.structures.common_shapes import strength_text
from seismo.structures.drawing import Drawing, Label, Line, Polygon, Shape
from walls.ground.layer_bearing import is_within_reach
from walls.ground.soils import SoilLayer, layers_under
from walls.model import BackfillLayer, Wall
from walls.piles.model import piles_of

# These are fractions of the wall's size.
LABEL_HEIGHT = 0.16  # of two labels: that of a layer, and that of the piles
PILE_DEPTH = 0.4
MARGIN = 0.25


def with_room_for_foundation(frame: Drawing, wall: Wall) -> Drawing:
    """Return a frame that shows the upper part of the piles, or the layers that bear the wall.

    The piles run out of the frame, since at their full length they would dwarf the wall.
    """
    piles, margin = piles_of(wall), MARGIN * frame.wall_size
    levels = [layer.top for layer in layers_under(wall.foundation) if is_within_reach(wall, layer)]
    if piles:
        levels = [max(-piles.length, -PILE_DEPTH * frame.wall_size)]
    return replace(frame, bottom=min([frame.bottom, *(level - margin for level in levels)]))


def layer_shapes(wall: Wall, frame: Drawing) -> Iterator[Shape]:
    """Yield the top and the strength of each layer that lies within the frame."""
    for layer in layers_under(wall.foundation):
        if layer.top > frame.bottom:
            yield Line(((frame.left, layer.top), (frame.right, layer.top)), "layer boundary")
        if layer.top > frame.bottom + LABEL_HEIGHT * frame.wall_size:
            place = frame.right, layer.top - 0.02 * frame.wall_size
            yield Label(place, _strengths(layer), "soil", "right", "top")


def _strengths(layer: SoilLayer) -> str:
    texts = []
    if layer.phi:
        texts.append(strength_text(BackfillLayer(layer.unit_weight, layer.phi, 0, layer.cohesion)))
    if layer.cu:
        texts.append(strength_text(BackfillLayer(layer.unit_weight, 0, 0, layer.cu)))
    return joined(texts, "; ")


def pile_shapes(wall: Wall, frame: Drawing) -> Iterator[Shape]:
    """Yield each row's piles to scale, and their size in a corner of the frame."""
    piles = piles_of(wall)
    if piles is None:
        return
    for row in piles.rows:
        yield Polygon(piles.outline(row), "concrete")
    text = phrase(
        "piles Ø {diameter:g} m, L {length:g} m", diameter=piles.diameter, length=piles.length
    )
    yield Label((frame.right, frame.bottom), text, "soil", "right", "bottom")
