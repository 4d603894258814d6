"""Input is checked before any surface is cut. Each message gives the cause and the cure."""

from itertools import pairwise
from math import inf, isfinite, radians, tan
from numbers import Integral

from walls.errors import WallError
from walls.geometry.polygons import TOUCHING, crossing, moments, simplified
from walls.slopes.model import (
    CIRCLE_METHODS,
    METHODS,
    SIDE_FUNCTIONS,
    Body,
    Circle,
    Grid,
    Line,
    Polyline,
    Search,
    Situation,
    Slope,
    SlopeLayer,
)

SURVEY = 0.02  # m: points typed to the centimetre may miss each other by this much
FEWEST_SLICES, MOST_SLICES = 5, 5000


def need(holds: bool, message: str) -> None:
    """Conditions are written so that a NaN fails them."""
    if not holds:
        raise WallError(message)


def strength(layer: SlopeLayer, situation: Situation) -> tuple[float, float]:
    """The design c and tan(phi)."""
    if layer.cu is not None:
        return layer.cu / situation.cu, 0.0
    return layer.cohesion / situation.cohesion, tan(radians(layer.phi)) / situation.tan_phi


def ordered(line: Line, name: str) -> Line:
    """The line from left to right, without repeated points."""
    need(all(isfinite(x) and isfinite(y) for x, y in line), f"{name} has a point that is no number")
    points = [*line[:1], *(b for a, b in pairwise(line) if tuple(a) != tuple(b))]
    need(
        len(points) > 1 and abs(points[0][0] - points[-1][0]) > TOUCHING,
        f"{name} has no width. Give at least two points, with its ends at different x",
    )
    if points[0][0] > points[-1][0]:
        points.reverse()
    cure = "List its points in order from one end to the other, with no overhang"
    for (x0, _), (x1, y1) in pairwise(points):
        need(x1 >= x0 - TOUCHING, f"{name} doubles back at [{x1:g}, {y1:g}]. {cure}")
    for (x0, y0), (x1, y1), (x2, y2) in zip(points, points[1:], points[2:], strict=False):
        spike = x2 - x0 <= TOUCHING and (y1 - y0) * (y2 - y1) < 0
        need(not spike, f"{name} doubles back at [{x1:g}, {y1:g}]. {cure}")
    return tuple((float(x), float(y)) for x, y in points)


def check_layer(layer: SlopeLayer, name: str) -> None:
    for weight in (layer.unit_weight, layer.saturated_unit_weight):
        need(weight is None or 0 < weight < inf, f"{name} needs a positive unit weight, in kN/m3")
    need(0 <= layer.phi < 90, f"{name} has phi = {layer.phi:g}. Give degrees, from 0 to under 90")
    need(0 <= layer.cohesion < inf, f"{name} needs a cohesion of 0 or more, in kPa")
    need(layer.cu is None or 0 < layer.cu < inf, f"{name} needs a positive cu, in kPa")
    need(layer.ru is None or 0 <= layer.ru < 1, f"{name} needs an ru from 0 to under 1")
    need(
        layer.cu is not None or layer.phi > 0 or layer.cohesion > 0,
        f"{name} has no strength. Give it phi, cohesion or cu",
    )


def check_situation(given: Situation) -> None:
    need(0 <= given.kh < inf, f"kh is {given.kh:g}. Give 0 or more: it acts the way the mass moves")
    need(-1 < given.kv < 1, f"kv is {given.kv:g}. Give it in g, between -1 and 1")
    for name in ("tan_phi", "cohesion", "cu"):
        need(0 < getattr(given, name) < inf, f"the partial factor on {name} must be positive")
    need(0 <= given.pore_rise < inf, "the rise of pore pressure must be a percentage, 0 or more")


def check_slope(slope: Slope) -> None:
    ground = ordered(slope.ground, "the ground")
    left, right = ground[0][0], ground[-1][0]
    extent = f"the ground, from x = {left:g} to {right:g}"

    def spans(line: Line, name: str) -> None:
        points = ordered(line, name)
        reaches = points[0][0] <= left + SURVEY and points[-1][0] >= right - SURVEY
        need(reaches, f"{name} stops short. Extend it over {extent}")

    need(bool(slope.layers), "the slope has no soil. Give at least one layer")
    for number, layer in enumerate(slope.layers, 1):
        name = f"layer {layer.name or number}"
        check_layer(layer, name)
        if number == 1:
            need(not layer.top, f"{name} is the first, and starts at the ground. Remove its top")
        else:
            need(bool(layer.top), f"{name} has no top. Give one to every layer but the first")
            spans(layer.top, f"the top of {name}")
    if slope.water:
        spans(slope.water, "the water table")
    need(0 < slope.water_unit_weight < inf, "the water's unit weight must be positive")
    if slope.floor is not None:
        below = -inf < slope.floor < max(y for _, y in ground)
        need(below, f"the floor, at {slope.floor:g}, leaves no soil. Put it under the ground")
    for strip in slope.strips:
        name = f"the load from x = {strip.start:g} to {strip.end:g}"
        need(strip.start < strip.end, f"{name} has no width. Give the lesser x first")
        need(strip.start < right and strip.end > left, f"{name} misses {extent}. Move it")
        need(0 <= strip.pressure < inf, f"{name} needs a pressure of 0 or more, in kPa")
    for load in slope.lines:
        name = f"the line load at x = {load.x:g}"
        need(left < load.x < right, f"{name} is not within {extent}. Move it")
        need(isfinite(load.vertical + load.horizontal + load.height), f"{name} is no number")
        need(load.vertical >= 0 or not load.inertia, f"{name} pulls up, so can have no inertia")
    if slope.crack:
        need(0 < slope.crack.depth < inf, "the crack needs a positive depth. Or leave it out")
        need(0 <= slope.crack.filled <= 1, "the crack's water is a share of its depth, 0 to 1")
    if slope.body:
        _check_body(slope.body, left, right, slope.floor)


def _check_body(body: Body, left: float, right: float, floor: float | None) -> None:
    need(all(isfinite(x + y) for x, y in body.outline), "the wall has a corner that is no number")
    corners = simplified(body.outline)
    need(not crossing(corners), "the wall's outline crosses itself. List its corners in order")
    need(abs(moments(corners)[0]) > TOUCHING, "the wall's outline encloses nothing")
    need(0 < body.unit_weight < inf, "the wall needs a positive unit weight, in kN/m3")
    need(body.front in ("left", "right"), "the wall's front must be 'left' or 'right'")
    need(
        all(left < x < right for x, _ in corners),
        "the wall reaches the end of the ground. Extend the ground on both sides of it",
    )
    need(
        floor is None or floor < min(y for _, y in corners),
        "the wall stands on or in the floor, so no surface can pass under it. Lower the floor",
    )


def check_request(
    slope: Slope, wanted: Circle | Polyline | Grid | Search, method: str, slices: int, side: str
) -> None:
    need(method in METHODS, f"there is no method '{method}'. Use one of {', '.join(METHODS)}")
    need(
        side in SIDE_FUNCTIONS,
        f"there is no side function '{side}'. Use one of {', '.join(SIDE_FUNCTIONS)}",
    )
    need(
        FEWEST_SLICES <= slices <= MOST_SLICES and isinstance(slices, Integral),
        f"the number of slices is {slices}. Give a whole one, {FEWEST_SLICES} to {MOST_SLICES}",
    )
    bent = isinstance(wanted, Polyline)
    if isinstance(wanted, Grid | Search):
        need(0 < wanted.least_depth < inf, "the search needs a positive least depth, in m")
    if isinstance(wanted, Search):
        need(wanted.shape in ("circle", "polyline"), "the search is for a 'circle' or a 'polyline'")
        need(wanted.towards in (None, "left", "right"), "the mass moves to the 'left' or 'right'")
        need(
            slope.body is None or wanted.bank or wanted.towards in (None, slope.body.front),
            "a wall moves towards its front. Leave out the search's direction",
        )
        bent = wanted.shape == "polyline"
    need(
        not (bent and method in CIRCLE_METHODS),
        f"the {method} method takes moments about a centre, so it needs a circle. For a polyline "
        "use spencer, morgenstern-price, janbu, bell or sarma",
    )
