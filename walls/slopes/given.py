"""A surface that the user gave, brought into a section's frame and cut off at the ground."""

from itertools import pairwise
from math import inf, isfinite

import numpy as np

from walls.errors import WallError
from walls.slopes import masses
from walls.slopes.model import Circle, Polyline
from walls.slopes.polylines import SHARPEST, notched
from walls.slopes.section import CompiledSection
from walls.slopes.tables import NEAR, Array, Indices
from walls.slopes.trials import Surfaces
from walls.slopes.validation import SURVEY, need, ordered

FAULTS = {
    masses.MISSES: "the circle misses the ground. Check its centre and radius",
    masses.RUNS_OFF: "the circle is still underground where the section ends. Extend the ground, "
    "or take a smaller circle",
    masses.OVERHANGS: "the circle meets the ground above its centre, and so overhangs. Raise the "
    "centre, or give a tension crack",
}
SEVERAL = "The surface cuts off more than one mass. The most driven one was analysed."


def arcs(
    section: CompiledSection, circles: Array, crack: float
) -> tuple[Surfaces, Indices, Indices]:
    """The chief mass of each row of x, y and radius; its state; and how many masses there are."""
    ends = np.empty((len(circles), 2))
    states, counts = np.empty((2, len(circles)), np.int64)
    masses.chief(section.columns, np.ascontiguousarray(circles), crack, ends, states, counts)
    ends[states != masses.FOUND] = 0
    return Surfaces(ends, np.zeros_like(ends), tuple(circles.T)), states, counts


def circle(section: CompiledSection, given: Circle, crack: float) -> tuple[Surfaces, list[str]]:
    need(
        isfinite(given.x + given.y) and 0 < given.radius < inf,
        "the circle needs a centre and a positive radius",
    )
    row = np.array([[*section.frame.inward(given.x, given.y), given.radius]], float)
    if given.ends is None:
        surface, states, counts = arcs(section, row, crack)
        if states[0] != masses.FOUND:
            raise WallError(FAULTS[int(states[0])])
        return surface, [SEVERAL] * int(counts[0] > 1)
    xs = np.array([sorted(section.frame.inward(x)[0] for x in given.ends)])
    xc, yc, radius = row[0]
    need(
        bool(np.all(abs(xs - xc) <= radius + NEAR)),
        "the circle's ends lie beyond its radius. Leave them out",
    )
    ys = yc - np.sqrt(np.maximum(radius**2 - (xs - xc) ** 2, 0))
    _check_ends(section, xs[0], ys[0], crack, "circle")
    return Surfaces(xs, ys, tuple(row.T)), []


def polyline(section: CompiledSection, given: Polyline, crack: float) -> tuple[Surfaces, list[str]]:
    ordered(given.points, "the polyline")
    x, y = np.array(section.frame.line(given.points)).T
    need(
        bool(np.all(np.diff(x) > 2 * NEAR)),
        "the polyline has a vertical side. Lean it, or end it there and give a tension crack",
    )
    found: list[list[float]] = []  # each mass: its area and its ends
    rear = 0.0
    for column in section.columns:
        left, right = max(column.left, x[0]), min(column.right, x[-1])
        for a, b in pairwise([left, *x[(x > left) & (x < right)], right] if left < right else []):
            ends = np.array([a, b])
            front, back = (
                column.top + column.top_rise * (ends - column.left) - np.interp(ends, x, y)
            )
            if max(front, back) <= NEAR:
                rear = 0.0
                continue
            if min(front, back) < 0:
                meets = a + (b - a) * front / (front - back)
                a, b = (meets, b) if front < 0 else (a, meets)
            if min(front, rear) < NEAR:
                found.append([0.0, a, b])
            found[-1][0] += (b - a) * (max(front, 0) + max(back, 0)) / 2
            found[-1][2], rear = b, back
    need(bool(found), "the polyline misses the ground. Check its points")

    def drive(mass: list[float]) -> float:
        area, a, b = mass
        return area * (masses.LEVEL + abs(float(np.diff(np.interp([a, b], x, y))[0])) / (b - a))

    _, a, b = max(found, key=drive)
    xs = np.array([a, *x[(x > a + 2 * NEAR) & (x < b - 2 * NEAR)], b])
    ys = np.interp(xs, x, y)
    _check_ends(section, xs, ys, crack, "polyline")
    warnings = [SEVERAL] * (len(found) > 1)
    chords = ys[:-2] + (ys[2:] - ys[:-2]) * (xs[1:-1] - xs[:-2]) / (xs[2:] - xs[:-2])
    if np.any(ys[1:-1] > chords + SURVEY):
        warnings.append(
            "The polyline is not bowl-shaped. The mass cannot pass its humps without shearing, "
            "so the factor may be falsely low."
        )
    if notched(xs[None], np.arctan2(np.diff(ys), np.diff(xs))[None])[0]:
        warnings.append(
            f"The polyline turns by more than {SHARPEST:g} degrees in a short stretch. The methods "
            "neglect the shearing of the mass at such a notch, so the factor may be falsely low."
        )
    return Surfaces(xs[None], ys[None]), warnings


def as_found(section: CompiledSection, found: Circle | Polyline) -> Surfaces:
    """The surface of a result, whose ends are known to be sound."""
    if isinstance(found, Polyline):
        x, y = np.array(section.frame.line(found.points)).T
        return Surfaces(x[None], y[None])
    assert found.ends is not None
    xc, yc = section.frame.inward(found.x, found.y)
    xs = np.array([sorted(section.frame.inward(x)[0] for x in found.ends)])
    ys = yc - np.sqrt(np.maximum(found.radius**2 - (xs - xc) ** 2, 0))
    return Surfaces(xs, ys, (np.array([xc]), np.array([yc]), np.array([found.radius])))


def _check_ends(section: CompiledSection, xs: Array, ys: Array, crack: float, name: str) -> None:
    """Each end lies on the ground; the rear one may lie at the foot of the crack."""
    x, y, _ = section.skyline
    run, rise = np.diff(x), np.diff(y)
    for at, level, allowed in ((xs[0], ys[0], 0.0), (xs[-1], ys[-1], crack)):
        share = np.clip(((at - x[:-1]) * run + (level - y[:-1]) * rise) / (run**2 + rise**2), 0, 1)
        gap = np.hypot(x[:-1] + share * run - at, y[:-1] + share * rise - level).min()
        depth = np.interp(at, x, y) - level
        where = "[{:g}, {:g}]".format(*section.frame.outward(at, level))
        need(
            -NEAR <= at <= x[-1] + NEAR and min(gap, depth - allowed) <= SURVEY,
            f"the {name} is still underground at {where}. Take its end up to the ground, "
            "within the section",
        )
