"""The checks on the input, made before any surface is cut.

Each message gives the cause and the remedy. The conditions are written so that a NaN is refused.
"""

from itertools import pairwise
from math import inf, isfinite, radians, tan
from numbers import Integral

from walls.errors import WallError
from walls.geometry.polygons import TOUCHING, crossing, moments, simplified
from walls.messages import Message, joined, phrase
from walls.slopes.model import (
    CIRCLE_METHODS,
    CONSOLIDATIONS,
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
    Zone,
)

SURVEY_TOLERANCE = 0.02  # m: points typed to the centimetre may miss each other by this much
FEWEST_SLICES, MOST_SLICES = 5, 5000
TYPICAL_STRESS = 50.0  # kPa


def strength(layer: SlopeLayer, situation: Situation) -> tuple[float, float]:
    """Return the design c (kPa) and tan(phi): the characteristic values over partial factors.

    For a curved envelope they are those of its tangent at `TYPICAL_STRESS`, which serves only to
    compare soils and as a first guess.
    """
    if layer.power:
        a, b, d = layer.power.a, layer.power.b, layer.power.d
        tau = a * (TYPICAL_STRESS + d) ** b / max(situation.tan_phi, situation.cohesion)
        friction = b * tau / (TYPICAL_STRESS + d)
        return tau - friction * TYPICAL_STRESS, friction
    if layer.cu is not None:
        return layer.cu / situation.cu, 0.0
    return layer.cohesion / situation.cohesion, tan(radians(layer.phi)) / situation.tan_phi


def ordered(line: Line, name: str) -> Line:
    """Return the line from left to right, without repeated points. `name` is for the errors."""
    if not all((isfinite(x) and isfinite(y) for x, y in line)):
        raise WallError(
            Message(
                "slope_line_point_not_finite",
                "{name} has a point that is no number. Check its coordinates",
                name=name,
            )
        )
    points = [*line[:1], *(b for a, b in pairwise(line) if tuple(a) != tuple(b))]
    if not (len(points) > 1 and abs(points[0][0] - points[-1][0]) > TOUCHING):
        raise WallError(
            Message(
                "slope_line_has_no_width",
                "{name} has no width. Give at least two points, with its ends at different x",
                name=name,
            )
        )
    if points[0][0] > points[-1][0]:
        points.reverse()
    for (x0, _), (x1, y1) in pairwise(points):
        if x1 < x0 - TOUCHING:
            raise WallError(_doubles_back(name, x1, y1))
    for (x0, y0), (x1, y1), (x2, y2) in zip(points, points[1:], points[2:], strict=False):
        spike = x2 - x0 <= TOUCHING and (y1 - y0) * (y2 - y1) < 0
        if spike:
            raise WallError(_doubles_back(name, x1, y1))
    return tuple((float(x), float(y)) for x, y in points)


def _doubles_back(name: str, x: float, y: float) -> Message:
    return Message(
        "slope_line_doubles_back",
        "{name} doubles back at {point}. List its points in order from one end to the other, with "
        "no overhang",
        name=name,
        point=point_text(x, y),
    )


def point_text(x: float, y: float) -> str:
    """Return a point as it is typed, with a decimal point in every language."""
    return f"[{x:g}, {y:g}]"


def check_water_unit_weight(unit_weight: float) -> None:
    if not 0 < unit_weight < inf:
        raise WallError(
            Message("slope_water_unit_weight_invalid", "the water's unit weight must be positive")
        )


def check_layer(layer: SlopeLayer, name: str) -> None:
    """Raise WallError if a soil parameter is out of range. `name` is for the errors."""
    for weight in (layer.unit_weight, layer.saturated_unit_weight):
        if weight is not None and not 0 < weight < inf:
            raise WallError(
                Message(
                    "slope_layer_unit_weight_invalid",
                    "{name} needs a positive unit weight, in kN/m3",
                    name=name,
                )
            )
    if not 0 <= layer.phi < 90:
        raise WallError(
            Message(
                "slope_layer_phi_invalid",
                "{name} has phi = {phi:g}. Give degrees, from 0 to under 90",
                name=name,
                phi=layer.phi,
            )
        )
    if not 0 <= layer.cohesion < inf:
        raise WallError(
            Message(
                "slope_layer_cohesion_invalid",
                "{name} needs a cohesion of 0 or more, in kPa",
                name=name,
            )
        )
    grows_from_zero = layer.cu == 0 and layer.cu_gradient > 0
    if layer.cu is not None and not (0 < layer.cu < inf or grows_from_zero):
        raise WallError(
            Message("slope_layer_cu_invalid", "{name} needs a positive cu, in kPa", name=name)
        )
    if layer.ru is not None and not 0 <= layer.ru < 1:
        raise WallError(
            Message("slope_layer_ru_invalid", "{name} needs an ru from 0 to under 1", name=name)
        )
    _check_envelopes(layer, name)
    if layer.cu is None and layer.phi == 0 and layer.cohesion == 0 and not layer.power:
        raise WallError(
            Message(
                "slope_layer_has_no_strength",
                "{name} has no strength. Give it phi, cohesion or cu",
                name=name,
            )
        )


def _check_envelopes(layer: SlopeLayer, name: str) -> None:
    """Raise WallError if a gradient or an envelope is out of range, or does not suit the soil."""
    has_datum = layer.cu_level is None or isfinite(layer.cu_level)
    lacks_cu = layer.cu is None and (layer.cu_gradient or layer.cu_level is not None)
    if lacks_cu or not (isfinite(layer.cu_gradient) and has_datum):
        raise WallError(
            Message(
                "slope_layer_gradient_invalid",
                "{name} needs cu, a cu_gradient in kPa/m, and a cu_level in m or none",
                name=name,
            )
        )
    power, undrained = layer.power, layer.undrained
    has_line = layer.phi or layer.cohesion
    if (power and (has_line or undrained)) or (layer.cu is not None and (power or undrained)):
        raise WallError(
            Message(
                "slope_layer_has_two_strengths",
                "{name} has two strengths. Keep cu, or power, or phi with its cohesion and "
                "undrained",
                name=name,
            )
        )
    if power and not (0 < power.a < inf and 0 < power.b <= 1 and 0 <= power.d < inf):
        raise WallError(
            Message(
                "slope_layer_power_invalid",
                "the power of {name} needs a above 0, b above 0 and up to 1, and d of 0 or more",
                name=name,
            )
        )
    if undrained:
        in_range = 0 <= undrained.d < inf and 0 <= undrained.psi < 90
        if not (in_range and undrained.d + undrained.psi > 0):
            raise WallError(
                Message(
                    "slope_layer_undrained_invalid",
                    "the undrained envelope of {name} needs d of 0 or more and psi from 0 to "
                    "under 90, not both 0",
                    name=name,
                )
            )


def check_situation(situation: Situation) -> None:
    """Raise WallError if a seismic coefficient or a partial factor is out of range."""
    if not 0 <= situation.kh < inf:
        raise WallError(
            Message(
                "slope_kh_invalid",
                "kh is {kh:g}. Give 0 or more: it acts the way the mass moves",
                kh=situation.kh,
            )
        )
    if not -1 < situation.kv < 1:
        raise WallError(
            Message(
                "slope_kv_invalid", "kv is {kv:g}. Give it in g, between -1 and 1", kv=situation.kv
            )
        )
    for name in ("tan_phi", "cohesion", "cu"):
        if not 0 < getattr(situation, name) < inf:
            raise WallError(
                Message(
                    "slope_partial_factor_invalid",
                    "the partial factor on {name} must be positive",
                    name=name,
                )
            )
    if not 0 <= situation.pore_rise < inf:
        raise WallError(
            Message(
                "slope_pore_rise_invalid",
                "the rise of pore pressure must be a percentage, 0 or more",
            )
        )


def check_slope(slope: Slope) -> None:
    """Raise WallError if the geometry, the soils or the loads are invalid."""
    ground = ordered(slope.ground, phrase("the ground"))
    left, right = ground[0][0], ground[-1][0]
    extent = phrase("the ground, from x = {left:g} to {right:g}", left=left, right=right)

    def check_span(line: Line, name: str) -> None:
        points = ordered(line, name)
        reaches = (
            points[0][0] <= left + SURVEY_TOLERANCE and points[-1][0] >= right - SURVEY_TOLERANCE
        )
        if not reaches:
            raise WallError(
                Message(
                    "slope_line_too_short",
                    "{name} stops short. Extend it over {extent}",
                    name=name,
                    extent=extent,
                )
            )

    if not slope.layers:
        raise WallError(
            Message("slope_has_no_layers", "the slope has no soil. Give at least one layer")
        )
    for number, layer in enumerate(slope.layers, 1):
        name = phrase("layer {name}", name=layer.name or number)
        check_layer(layer, name)
        if number == 1:
            if layer.top:
                raise WallError(
                    Message(
                        "slope_first_layer_has_top",
                        "{name} is the first, and starts at the ground. Remove its top",
                        name=name,
                    )
                )
        else:
            if not layer.top:
                raise WallError(
                    Message(
                        "slope_layer_top_missing",
                        "{name} has no top. Give one to every layer but the first",
                        name=name,
                    )
                )
            check_span(layer.top, phrase("the top of {layer}", layer=name))
    for number, zone in enumerate(slope.zones, 1):
        _check_zone(zone, f"zones[{number}]")
    for number, soil in enumerate(slope.soils, 1):
        if soil.water:
            check_span(soil.water, phrase("the water of soil {name}", name=soil.name or number))
    if slope.water:
        check_span(slope.water, phrase("the water table"))
    if slope.water_before:
        check_span(slope.water_before, "water_before")
    _check_stages(slope)
    check_water_unit_weight(slope.water_unit_weight)
    if slope.floor is not None:
        is_under_ground = -inf < slope.floor < max(y for _, y in ground)
        if not is_under_ground:
            raise WallError(
                Message(
                    "slope_floor_above_ground",
                    "the floor, at {floor:g}, leaves no soil. Put it under the ground",
                    floor=slope.floor,
                )
            )
    for strip in slope.strips:
        name = phrase("the load from x = {start:g} to {end:g}", start=strip.start, end=strip.end)
        if not strip.start < strip.end:
            raise WallError(
                Message(
                    "slope_strip_has_no_width",
                    "{name} has no width. Give the smaller x first",
                    name=name,
                )
            )
        if not (strip.start < right and strip.end > left):
            raise WallError(
                Message(
                    "slope_strip_outside_ground",
                    "{name} misses {extent}. Move it",
                    name=name,
                    extent=extent,
                )
            )
        if not (0 <= strip.pressure < inf and 0 <= (strip.end_pressure or 0) < inf):
            raise WallError(
                Message(
                    "slope_strip_pressure_invalid",
                    "{name} needs a pressure of 0 or more, in kPa",
                    name=name,
                )
            )
    for load in slope.lines:
        name = phrase("the line load at x = {x:g}", x=load.x)
        if not left < load.x < right:
            raise WallError(
                Message(
                    "slope_line_load_outside_ground",
                    "{name} is not within {extent}. Move it",
                    name=name,
                    extent=extent,
                )
            )
        if not isfinite(load.vertical + load.horizontal + load.height):
            raise WallError(
                Message(
                    "slope_line_load_not_finite",
                    "{name} has a value that is no number. Check its forces and height",
                    name=name,
                )
            )
        if load.vertical < 0 and load.inertia:
            raise WallError(
                Message(
                    "slope_upward_load_with_inertia",
                    "{name} pulls up, so it can have no inertia",
                    name=name,
                )
            )
    if slope.crack:
        if not 0 < slope.crack.depth < inf:
            raise WallError(
                Message(
                    "slope_crack_depth_invalid",
                    "the crack needs a positive depth. Give one, or leave the crack out",
                )
            )
        if not 0 <= slope.crack.filled <= 1:
            raise WallError(
                Message(
                    "slope_crack_water_invalid",
                    "give the crack's water as a share of its depth, from 0 to 1",
                )
            )
    if slope.body:
        _check_body(slope.body, left, right, slope.floor)


def _check_zone(zone: Zone, name: str) -> None:
    check_layer(zone.soil, name)
    if zone.soil.top:
        raise WallError(
            Message(
                "slope_zone_has_top", "{name} is bounded by its outline. Remove its top", name=name
            )
        )
    is_finite = all(isfinite(x + y) for x, y in zone.outline)
    corners = simplified(zone.outline) if is_finite and zone.outline else []
    if len(corners) > 2 and crossing(corners):
        raise WallError(
            Message(
                "slope_zone_crosses_itself",
                "the outline of {name} crosses itself. List its corners in order around it",
                name=name,
            )
        )
    if len(corners) < 3 or not abs(moments(corners)[0]) > TOUCHING:
        raise WallError(
            Message(
                "slope_zone_empty",
                "the outline of {name} encloses nothing. Give three or more corners",
                name=name,
            )
        )


def _check_stages(slope: Slope) -> None:
    if slope.consolidation not in CONSOLIDATIONS:
        raise WallError(
            Message(
                "slope_consolidation_unknown",
                "there is no consolidation '{consolidation}'. Use one of {choices}",
                consolidation=slope.consolidation,
                choices=joined(CONSOLIDATIONS),
            )
        )
    if slope.water_before and not any(soil.undrained for soil in slope.soils):
        raise WallError(
            Message(
                "slope_drawdown_without_undrained_soil",
                "water_before acts only on a soil that cannot drain in time. Give such a soil its "
                "undrained envelope, or remove water_before",
            )
        )


def _check_body(body: Body, left: float, right: float, floor: float | None) -> None:
    if not all((isfinite(x + y) for x, y in body.outline)):
        raise WallError(
            Message("slope_wall_corner_not_finite", "the wall has a corner that is no number")
        )
    corners = simplified(body.outline)
    if crossing(corners):
        raise WallError(
            Message(
                "slope_wall_outline_crosses_itself",
                "the wall's outline crosses itself. List its corners in order",
            )
        )
    if not abs(moments(corners)[0]) > TOUCHING:
        raise WallError(
            Message(
                "slope_wall_outline_empty", "the wall's outline encloses nothing. Check its corners"
            )
        )
    if not 0 < body.unit_weight < inf:
        raise WallError(
            Message(
                "slope_wall_unit_weight_invalid", "the wall needs a positive unit weight, in kN/m3"
            )
        )
    if body.front not in ("left", "right"):
        raise WallError(
            Message("slope_wall_front_invalid", "the wall's front must be 'left' or 'right'")
        )
    if not all((left < x < right for x, _ in corners)):
        raise WallError(
            Message(
                "slope_wall_at_end_of_ground",
                "the wall reaches the end of the ground. Extend the ground on both sides of it",
            )
        )
    if floor is not None and not floor < min((y for _, y in corners)):
        raise WallError(
            Message(
                "slope_wall_on_floor",
                "the wall stands on or in the floor, so no surface can pass under it. Lower the "
                "floor",
            )
        )


def check_request(
    slope: Slope,
    target: Circle | Polyline | Grid | Search,
    method: str,
    slices: int,
    side_function: str,
) -> None:
    """Raise WallError if an option is invalid, or if the method does not suit the surface."""
    if method not in METHODS:
        raise WallError(
            Message(
                "slope_method_unknown",
                "there is no method '{method}'. Use one of {choices}",
                method=method,
                choices=joined(METHODS),
            )
        )
    if side_function not in SIDE_FUNCTIONS:
        raise WallError(
            Message(
                "slope_side_function_unknown",
                "there is no side function '{side_function}'. Use one of {choices}",
                side_function=side_function,
                choices=joined(SIDE_FUNCTIONS),
            )
        )
    if not (FEWEST_SLICES <= slices <= MOST_SLICES and isinstance(slices, Integral)):
        raise WallError(
            Message(
                "slope_slice_count_invalid",
                "the number of slices is {slices}. Give a whole number from {fewest} to {most}",
                slices=slices,
                fewest=FEWEST_SLICES,
                most=MOST_SLICES,
            )
        )
    is_polyline = isinstance(target, Polyline)
    if isinstance(target, Grid | Search) and not 0 < target.least_depth < inf:
        raise WallError(
            Message("slope_least_depth_invalid", "the search needs a positive least depth, in m")
        )
    if isinstance(target, Search):
        if target.shape not in ("circle", "polyline"):
            raise WallError(
                Message(
                    "slope_search_shape_invalid",
                    "the search's shape must be a 'circle' or a 'polyline'",
                )
            )
        if target.towards not in (None, "left", "right"):
            raise WallError(
                Message(
                    "slope_search_direction_invalid",
                    "the search's direction must be 'left' or 'right'",
                )
            )
        if (
            slope.body is not None
            and not target.bank
            and target.towards not in (None, slope.body.front)
        ):
            raise WallError(
                Message(
                    "slope_search_direction_against_wall",
                    "a wall moves towards its front. Leave out the search's direction",
                )
            )
        is_polyline = target.shape == "polyline"
    if is_polyline and method in CIRCLE_METHODS:
        raise WallError(
            Message(
                "slope_method_needs_circle",
                "the {method} method takes moments about a centre, so it needs a circle. For a "
                "polyline use spencer, morgenstern-price, janbu, bell or sarma",
                method=method,
            )
        )
