"""A surface that the user gave, moved into a section's frame and cut off at the ground."""

from itertools import pairwise
from math import inf, isfinite

import numpy as np

from walls.errors import WallError
from walls.messages import Message, phrase
from walls.slopes import masses
from walls.slopes.model import Circle, Polyline
from walls.slopes.polylines import SHARPEST, notched
from walls.slopes.section import CompiledSection
from walls.slopes.tables import NEAR, Array, Indices
from walls.slopes.trials import Surfaces
from walls.slopes.validation import SURVEY_TOLERANCE, ordered, point_text

THE_CIRCLE, THE_POLYLINE = phrase("the circle"), phrase("the polyline")
CIRCLE_ERRORS = {
    masses.MISSES: Message(
        "slip_circle_misses_ground", "the circle misses the ground. Check its centre and radius"
    ),
    masses.RUNS_OFF: Message(
        "slip_circle_runs_off_section",
        "the circle is still underground where the section ends. Extend the ground, or take a "
        "smaller circle",
    ),
    masses.OVERHANGS: Message(
        "slip_circle_overhangs",
        "the circle meets the ground above its centre, and so overhangs. Raise the centre, or "
        "give a tension crack",
    ),
}
SEVERAL_MASSES = Message(
    "slip_surface_cuts_several_masses",
    "the surface cuts off more than one mass. The one with the largest driving force was analysed",
)


def arcs(
    section: CompiledSection, circles: Array, crack: float
) -> tuple[Surfaces, Indices, Indices]:
    """Return each circle's most driven mass, its state, and the number of masses.

    Each row of `circles` holds x, y and the radius.
    """
    ends = np.empty((len(circles), 2))
    states, counts = np.empty((2, len(circles)), np.int64)
    masses.most_driven(section.columns, np.ascontiguousarray(circles), crack, ends, states, counts)
    ends[states != masses.FOUND] = 0
    return Surfaces(ends, np.zeros_like(ends), tuple(circles.T)), states, counts


def circle(
    section: CompiledSection, user_circle: Circle, crack: float
) -> tuple[Surfaces, list[str]]:
    """Return a given circle as a surface between its two ends, and the warnings."""
    if not (isfinite(user_circle.x + user_circle.y) and 0 < user_circle.radius < inf):
        raise WallError(
            Message("slip_circle_invalid", "the circle needs a centre and a positive radius")
        )
    row = np.array(
        [[*section.frame.inward(user_circle.x, user_circle.y), user_circle.radius]], float
    )
    if user_circle.ends is None:
        surface, states, counts = arcs(section, row, crack)
        if states[0] != masses.FOUND:
            raise WallError(CIRCLE_ERRORS[int(states[0])])
        if counts[0] > 1:
            return surface, [SEVERAL_MASSES]
        return surface, []
    xs = np.array([sorted(section.frame.inward(x)[0] for x in user_circle.ends)])
    xc, yc, radius = row[0]
    if not np.all(abs(xs - xc) <= radius + NEAR):
        raise WallError(
            Message(
                "slip_circle_ends_beyond_radius",
                "the circle's ends lie beyond its radius. Leave them out",
            )
        )
    ys = yc - np.sqrt(np.maximum(radius**2 - (xs - xc) ** 2, 0))
    _check_ends(section, xs[0], ys[0], crack, THE_CIRCLE)
    return Surfaces(xs, ys, tuple(row.T)), []


def polyline(
    section: CompiledSection, user_polyline: Polyline, crack: float
) -> tuple[Surfaces, list[str]]:
    """Return the part of a given polyline under its most driven mass, and the warnings."""
    ordered(user_polyline.points, THE_POLYLINE)
    x, y = np.array(section.frame.line(user_polyline.points)).T
    if not np.all(np.diff(x) > 2 * NEAR):
        raise WallError(
            Message(
                "polyline_has_vertical_side",
                "the polyline has a vertical side. Incline it, or end it there and give a tension "
                "crack",
            )
        )
    cut_masses: list[list[float]] = []  # each mass: its area and its ends
    rear = 0.0
    for column in section.columns:
        left, right = max(column.left, x[0]), min(column.right, x[-1])
        if not left < right:
            continue
        for a, b in pairwise([left, *x[(x > left) & (x < right)], right]):
            ends = np.array([a, b])
            front, back = (
                column.top + column.top_rise * (ends - column.left) - np.interp(ends, x, y)
            )
            if max(front, back) <= NEAR:
                rear = 0.0
                continue
            if min(front, back) < 0:
                crossing = a + (b - a) * front / (front - back)
                a, b = (crossing, b) if front < 0 else (a, crossing)
            if min(front, rear) < NEAR:
                cut_masses.append([0.0, a, b])
            cut_masses[-1][0] += (b - a) * (max(front, 0) + max(back, 0)) / 2
            cut_masses[-1][2], rear = b, back
    if not cut_masses:
        raise WallError(
            Message("polyline_misses_ground", "the polyline misses the ground. Check its points")
        )

    def driving_measure(mass: list[float]) -> float:
        area, a, b = mass
        return area * (masses.LEVEL + abs(float(np.diff(np.interp([a, b], x, y))[0])) / (b - a))

    _, a, b = max(cut_masses, key=driving_measure)
    xs = np.array([a, *x[(x > a + 2 * NEAR) & (x < b - 2 * NEAR)], b])
    ys = np.interp(xs, x, y)
    _check_ends(section, xs, ys, crack, THE_POLYLINE)
    warnings: list[str] = []
    if len(cut_masses) > 1:
        warnings.append(SEVERAL_MASSES)
    chords = ys[:-2] + (ys[2:] - ys[:-2]) * (xs[1:-1] - xs[:-2]) / (xs[2:] - xs[:-2])
    if np.any(ys[1:-1] > chords + SURVEY_TOLERANCE):
        warnings.append(
            Message(
                "polyline_not_concave",
                "the polyline is not bowl-shaped. The mass cannot pass its humps without "
                "shearing, so the factor may be falsely low",
            )
        )
    if notched(xs[None], np.arctan2(np.diff(ys), np.diff(xs))[None])[0]:
        warnings.append(
            Message(
                "polyline_has_sharp_notch",
                "the polyline turns by more than {angle:g} degrees in a short stretch. The "
                "methods neglect the shearing of the mass at such a notch, so the factor may be "
                "falsely low",
                angle=SHARPEST,
            )
        )
    return Surfaces(xs[None], ys[None]), warnings


def as_found(section: CompiledSection, surface: Circle | Polyline) -> Surfaces:
    """Return the surface of an earlier result, whose ends need no check."""
    if isinstance(surface, Polyline):
        x, y = np.array(section.frame.line(surface.points)).T
        return Surfaces(x[None], y[None])
    assert surface.ends is not None
    xc, yc = section.frame.inward(surface.x, surface.y)
    xs = np.array([sorted(section.frame.inward(x)[0] for x in surface.ends)])
    ys = yc - np.sqrt(np.maximum(surface.radius**2 - (xs - xc) ** 2, 0))
    return Surfaces(xs, ys, (np.array([xc]), np.array([yc]), np.array([surface.radius])))


def _check_ends(section: CompiledSection, xs: Array, ys: Array, crack: float, name: str) -> None:
    """Check that each end lies on the ground. The rear end may lie at the foot of the crack."""
    x, y, _ = section.skyline
    run, rise = np.diff(x), np.diff(y)
    for end_x, end_y, allowed in ((xs[0], ys[0], 0.0), (xs[-1], ys[-1], crack)):
        fraction = np.clip(
            ((end_x - x[:-1]) * run + (end_y - y[:-1]) * rise) / (run**2 + rise**2), 0, 1
        )
        gap = np.hypot(x[:-1] + fraction * run - end_x, y[:-1] + fraction * rise - end_y).min()
        depth = np.interp(end_x, x, y) - end_y
        if not (-NEAR <= end_x <= x[-1] + NEAR and min(gap, depth - allowed) <= SURVEY_TOLERANCE):
            raise WallError(
                Message(
                    "slip_surface_end_underground",
                    "{name} is still underground at {point}. Take its end up to the ground, "
                    "within the section",
                    name=name,
                    point=point_text(*section.frame.outward(end_x, end_y)),
                )
            )
