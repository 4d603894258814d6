"""The limits that the user sets on a search: their checks, and the surfaces that keep to them."""

from math import isfinite

import numpy as np
from numpy.typing import NDArray

from walls.errors import WallError
from walls.geometry.polygons import Point
from walls.messages import Message, listed_with_and
from walls.slopes.model import Grid, Search, SearchLimits, Slope
from walls.slopes.section import CompiledSection
from walls.slopes.tables import NEAR, Array

SLACK = 1e-4  # m: a surface this near to a limit keeps to it


def check_limits(slope: Slope, target: Search | Grid) -> None:
    """Raise WallError if a limit is invalid, or lies where no surface can meet it."""
    xs, ys = zip(*slope.ground, strict=True)
    limits = slope.limits
    for key, ends in (("entry", limits.entry), ("exit", limits.exit)):
        if ends is None:
            continue
        if not (isfinite(sum(ends)) and min(ends) <= max(xs) and max(ends) >= min(xs)):
            raise WallError(
                Message(
                    "slope_limit_outside_ground",
                    "{key} leaves no surface. Give a range of x within the ground, from {left:g} "
                    "to {right:g}",
                    key=key,
                    left=min(xs),
                    right=max(xs),
                )
            )
    if limits.tangent is None:
        return
    floor = -np.inf if slope.floor is None else slope.floor
    if not (isfinite(limits.tangent) and floor <= limits.tangent < max(ys)):
        raise WallError(
            Message(
                "slope_tangent_outside_soil",
                "tangent = {tangent:g} leaves no surface. Give a level under the ground, and not "
                "under the floor",
                tangent=limits.tangent,
            )
        )
    if isinstance(target, Search) and target.shape == "polyline":
        raise WallError(
            Message(
                "slope_tangent_needs_circles",
                "tangent is a limit on circles. Remove it, or search circles only",
            )
        )


def no_surface_within(limits: SearchLimits) -> Message | None:
    """Return the error for limits that have left no surface, or None if there are no limits."""
    keys = [key for key in ("tangent", "entry", "exit") if getattr(limits, key) is not None]
    if not keys:
        return None
    return Message(
        "slope_limits_leave_no_surface",
        "the search found no surface that keeps to {keys} and that anything drives. Widen the "
        "limits: entry is for the upper end of a surface, and exit for the lower",
        keys=listed_with_and(keys),
    )


def along_skyline(section: CompiledSection, ends: Point | None) -> Point:
    """Return a range of x as distances along the skyline, with all of a step at either end."""
    x, _, along = section.skyline
    if ends is None:
        return 0.0, along[-1]
    low, high = np.interp([ends[0] - 3 * NEAR, ends[1] + 3 * NEAR], x, along)
    return low, high


def lowest_level(section: CompiledSection) -> float | None:
    """Return the level under which no circle may pass, if there is one."""
    if section.limits.tangent is not None:
        return section.limits.tangent
    return None if section.limits.follow_floor else section.floor


def are_kept(
    section: CompiledSection, xs: Array, circles: tuple[Array, Array, Array] | None
) -> NDArray[np.bool_]:
    """Return whether each surface keeps to the limits. `xs` has a row of x for each."""
    limits, toe, rear = section.limits, xs[:, 0], xs[:, -1]
    kept = np.ones(len(xs), bool)
    for x, ends in ((toe, limits.exit), (rear, limits.entry)):
        if ends is not None:
            kept &= (x > ends[0] - SLACK) & (x < ends[1] + SLACK)
    level = lowest_level(section)
    if circles is not None and level is not None:
        xc, yc, radius = circles
        lowest = yc - np.sqrt(np.maximum(radius**2 - (np.clip(xc, toe, rear) - xc) ** 2, 0))
        kept &= lowest > level - SLACK
        if limits.tangent is not None:
            kept &= (lowest < level + SLACK) & (yc - radius > level - SLACK)
    return kept
