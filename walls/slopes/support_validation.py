"""The checks on supports and piles. The conditions are written so that a NaN is refused."""

from itertools import pairwise
from math import dist, inf, isfinite

import numpy as np

from walls.errors import WallError
from walls.geometry.polygons import Point, edges
from walls.messages import Message, joined, phrase
from walls.slopes.model import SUPPORT_MODES, Line, Pile, Slope, Support
from walls.slopes.tables import NEAR, Array
from walls.slopes.validation import SURVEY_TOLERANCE, ordered, point_text

PROTRUSION = 0.25  # m: the length of a support, from its head, that may stand out of the face
_THE_GROUND = phrase("the ground")
POINTS = 200  # tested along a support, with those at each corner of the ground


def check_supports(slope: Slope) -> None:
    """Raise WallError if a support or a pile is invalid, or is not in the ground."""
    for number, support in enumerate(slope.supports, 1):
        name = _named(f"supports[{number}]", support)
        _check_member(support, name)
        _check_resistances(support, name)
        length = dist(support.head, support.end)
        _check_in_ground(slope, support, min(PROTRUSION / length, 0.5), name)
    for number, pile in enumerate(slope.piles, 1):
        name = _named(f"piles[{number}]", pile)
        _check_member(pile, name)
        _check_pile(pile, name)
        _check_in_ground(slope, pile, 1.0, name)


def _named(key: str, member: Support | Pile) -> str:
    return phrase("{key} ({name})", key=key, name=member.name) if member.name else key


def _check_member(member: Support | Pile, name: str) -> None:
    if not SURVEY_TOLERANCE < dist(member.head, member.end) < inf:
        raise WallError(
            Message(
                "support_has_no_length",
                "{name} has no length. Give its head and its end as two different points",
                name=name,
            )
        )
    if member.mode not in SUPPORT_MODES:
        raise WallError(
            Message(
                "support_mode_unknown",
                "{name} has the mode '{mode}'. Use one of {choices}",
                name=name,
                mode=member.mode,
                choices=joined(SUPPORT_MODES),
            )
        )
    if not 0 < member.spacing < inf:
        raise WallError(
            Message("support_spacing_invalid", "{name} needs a positive spacing, in m", name=name)
        )


def _check_not_negative(member: Support | Pile, keys: tuple[str, ...], name: str) -> None:
    for key in keys:
        value = getattr(member, key)
        if value is not None and not (isfinite(value) and value >= 0):
            raise WallError(
                Message(
                    "support_value_invalid",
                    "{name} has {key} = {value:g}. Give 0 or more, or leave it out",
                    name=name,
                    key=key,
                    value=value,
                )
            )


def _check_resistances(support: Support, name: str) -> None:
    _check_not_negative(support, ("tensile", "plate", "bond", "bonded", "interaction"), name)
    if support.tensile is None and support.bond is None and support.interaction is None:
        raise WallError(
            Message(
                "support_has_no_limit",
                "nothing limits the force of {name}. Give tensile, bond or interaction",
                name=name,
            )
        )
    if support.interaction is not None and (support.bond is not None or support.spacing < 1):
        raise WallError(
            Message(
                "support_interaction_not_for_sheet",
                "{name} has interaction, which gives the bond of a sheet 1 m wide. Remove its "
                "bond, and any spacing under 1",
                name=name,
            )
        )
    length = dist(support.head, support.end)
    if support.bonded is not None and support.bonded > length + SURVEY_TOLERANCE:
        raise WallError(
            Message(
                "support_bonded_too_long",
                "{name} has bonded = {bonded:g} m, but is only {length:.2f} m long. Shorten "
                "bonded, or move its end",
                name=name,
                bonded=support.bonded,
                length=length,
            )
        )


def _check_pile(pile: Pile, name: str) -> None:
    _check_not_negative(pile, ("shear",), name)
    if (pile.shear is None) == (pile.diameter is None):
        raise WallError(
            Message(
                "slope_pile_needs_one_force",
                "{name} needs either shear or diameter. Give one of them",
                name=name,
            )
        )
    if pile.diameter is not None and not 0 < pile.diameter < pile.spacing:
        raise WallError(
            Message(
                "slope_pile_diameter_invalid",
                "{name} needs a diameter above 0 and under its spacing, for the soil must pass "
                "between the piles. For piles that touch, give shear",
                name=name,
            )
        )
    if not pile.end[1] < pile.head[1]:
        raise WallError(
            Message(
                "slope_pile_upside_down",
                "{name} must have its end below its head. Check the two points",
                name=name,
            )
        )


def _check_in_ground(slope: Slope, member: Support | Pile, start: float, name: str) -> None:
    """Check that a member is in the ground or the body, from the share `start` of its length on."""
    ground = ordered(slope.ground, _THE_GROUND)
    ground_x, ground_y = np.array(ground).T
    (x0, y0), (x1, y1) = member.head, member.end
    shares = np.linspace(1, start, POINTS)
    if abs(x1 - x0) > NEAR:
        at_corners = (ground_x - x0) / (x1 - x0)
        shares = np.append(shares, at_corners[(at_corners > start) & (at_corners < 1)])
    xs, ys = x0 + shares * (x1 - x0), y0 + shares * (y1 - y0)
    in_soil = ys <= np.interp(xs, ground_x, ground_y, left=-inf, right=-inf)
    for x, y in zip(xs[~in_soil].tolist(), ys[~in_soil].tolist(), strict=True):
        if _distance((x, y), ground) <= SURVEY_TOLERANCE:
            continue
        past_end = max(ground_x[0] - x, x - ground_x[-1])
        if 0 < past_end <= SURVEY_TOLERANCE and y <= np.interp(x, ground_x, ground_y):
            continue
        if slope.body and _is_within((x, y), slope.body.outline):
            continue
        raise WallError(
            Message(
                "support_outside_ground",
                "{name} is outside the ground at {point}. Move its head or its end, or extend "
                "the ground",
                name=name,
                point=point_text(round(x, 2), round(y, 2)),
            )
        )


def _distance(point: Point, line: Line) -> float:
    """Return the least distance from a point to a line of straight segments."""
    least = inf
    for start, end in pairwise(line):
        offset: Array = np.subtract(point, start)
        side: Array = np.subtract(end, start)
        share = np.clip(offset @ side / max(float(side @ side), NEAR**2), 0, 1)
        least = min(least, float(np.hypot(*(offset - share * side))))
    return least


def _is_within(point: Point, outline: Line) -> bool:
    x, y = point
    sides_below = sum(
        (x0 <= x) != (x1 <= x) and y0 + (y1 - y0) * (x - x0) / (x1 - x0) < y
        for (x0, y0), (x1, y1) in edges(outline)
    )
    return sides_below % 2 == 1 or _distance(point, (*outline, outline[0])) <= SURVEY_TOLERANCE
