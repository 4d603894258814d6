"""Slopes to test on, and sums over a slice table that share nothing with the engine."""

from dataclasses import replace

import numpy as np

from walls.slopes import (
    CIRCLE_METHODS,
    METHODS,
    Body,
    Circle,
    Crack,
    LineLoad,
    Polyline,
    Slope,
    SlopeLayer,
    StripLoad,
)

ANY_SHAPE = tuple(method for method in METHODS if method not in CIRCLE_METHODS)
RIGOROUS = ("bell", "sarma", "spencer", "morgenstern-price")
WATER = 9.81

GROUND = ((0, 0), (30, 0), (50, 10), (90, 10))
SOIL = SlopeLayer(20, 25, 10)
PLAIN = Slope(GROUND, (SOIL,))
CIRCLE = Circle(36, 20, 23)
BOWL = Polyline(((26, 0), (33, -2.5), (42, -1.5), (51, 3), (57, 10)))


def level(y):
    return ((0, y), (90, y))


# One of everything.
BUSY = Slope(
    GROUND,
    (
        SlopeLayer(18, 30, 6, saturated_unit_weight=20),
        SlopeLayer(19, 24, 14, top=((0, -4), (90, 12)), ru=0.15),
        SlopeLayer(20, cu=60, top=level(-1.5)),
    ),
    floor=-12,
    water=((0, 1.5), (34, 1.5), (52, 6), (90, 7)),
    strips=(StripLoad(51, 55, 15), StripLoad(44, 53, 8, inertia=True)),
    lines=(LineLoad(47, 20, -6, height=0.5),),
    crack=Crack(1.2, 0.5),
)

OUTLINE = ((0, 0), (4, 0), (4, 0.6), (1.3, 0.6), (1.3, 6), (0.8, 6), (0.8, 0.6), (0, 0.6))
WALLED = Slope(
    ((-40, 1), (1, 1), (1, 6), (50, 6)), (SlopeLayer(19, 30, 2),), body=Body(OUTLINE, 25)
)


def moved(thing, sign=1, dx=0.0, dy=0.0):
    """A slope or a surface with x -> sign x + dx and y -> y + dy."""

    def line(points):
        return tuple((sign * x + dx, y + dy) for x, y in points)

    if isinstance(thing, Circle):
        return Circle(sign * thing.x + dx, thing.y + dy, thing.radius)
    if isinstance(thing, Polyline):
        return Polyline(line(thing.points))
    body, front = thing.body, "left" if sign > 0 else "right"
    return replace(
        thing,
        ground=line(thing.ground),
        layers=tuple(replace(layer, top=line(layer.top)) for layer in thing.layers),
        floor=None if thing.floor is None else thing.floor + dy,
        water=line(thing.water),
        strips=tuple(
            StripLoad(*sorted((sign * q.start + dx, sign * q.end + dx)), q.pressure, q.inertia)
            for q in thing.strips
        ),
        lines=tuple(
            replace(p, x=sign * p.x + dx, horizontal=sign * p.horizontal) for p in thing.lines
        ),
        body=body and Body(line(body.outline), body.unit_weight, front),
    )


def surface_for(method):
    return CIRCLE if method in CIRCLE_METHODS else BOWL


def column(result, name):
    return np.array([getattr(s, name) for s in result.slices], float)


def unbalanced(result):
    """Of each slice, without its sides: the force backwards, the force up, and their moment."""
    alpha, normal, shear = (column(result, name) for name in ("alpha", "normal", "shear"))
    sin, cos = np.sin(np.radians(alpha)), np.cos(np.radians(alpha))
    x = (column(result, "left") + column(result, "right")) / 2
    x = x if result.towards == "left" else -x
    back = shear * cos - normal * sin - column(result, "horizontal")
    up = shear * sin + normal * cos - column(result, "vertical")
    return back, up, x * up - column(result, "base") * back + column(result, "moment")


def polygon(points):
    """The area and the centroid's x and y, by the shoelace formula."""
    x, y = np.array(points, float).T
    x1, y1 = np.roll(x, -1), np.roll(y, -1)
    cross = x * y1 - x1 * y
    return abs(cross.sum()) / 2, *(np.array([x + x1, y + y1]) @ cross / (3 * cross.sum()))


def warned(result, words):
    return any(words in warning for warning in result.warnings)
