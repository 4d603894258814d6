"""The result for a solved surface: its table of slices, and the warnings on its forces."""

from typing import Any

import numpy as np

from walls.messages import Message
from walls.slopes.model import CIRCLE_METHODS, Circle, Line, Polyline
from walls.slopes.results import SUPPORT_LIMITS, Result, Slice, SupportForce
from walls.slopes.section import CompiledSection
from walls.slopes.tables import Array, Table
from walls.slopes.trials import LEAST_M_ALPHA, SIMPLIFIED, Surfaces, Trials
from walls.slopes.validation import SURVEY_TOLERANCE

# Every cohesive slope has a little tension at its crest. It is reported only beyond these limits.
BASE_TENSION = 0.02  # of the sum of the effective normal forces
SIDE_TENSION = 0.02  # of the mass's weight
REVERSED = -0.05  # lambda: under it the shear between slices clearly acts the wrong way
FAILS_BEFORE_DRAWDOWN = Message(
    "slope_fails_before_drawdown",
    "the slope fails before the water falls, and the factor is that of this first stage. The "
    "forces on the slices do not apply: for them, analyse it with water_before as its water",
)
STILL_WATER = Message(
    "slope_free_water_taken_as_still",
    "the free water presses as if it were still. The earthquake reduces its support on a steep "
    "face: allow for that with a line load",
)


def result(trials: Trials, surface: Surfaces, trial: Any, slices: Table) -> Result:
    """Return the result for a solved surface.

    `slices` are as they were solved, without the free water above the mass's highest point.
    """
    section, request = trials.section, trials.request
    method, frame = request.method, section.frame
    factor, kh, kv = float(trial.value), request.situation.kh, request.situation.kv
    if request.kv_ratio is not None:
        factor, kh, kv = 1.0, float(trial.value), float(trial.value) * request.kv_ratio
    correction = float(trial.scale) if method == "janbu-corrected" else None
    scale = None if method in SIMPLIFIED or method == "bell" else float(trial.scale)
    t = (correction or 1) / factor
    sin, cos, friction = slices["sin"], slices["cos"], slices["friction"]
    slices, (held_v, held_h, held_moment) = _without_supports(trials, slices, t)
    support_forces = _support_forces(trials, t)
    support_count = np.count_nonzero(section.supports.rows["pile"] == 0)
    cohesion = slices["cohesion"]
    v = slices["mass"] * (1 - kv) + slices["load"] + held_v
    h = kh * slices["mass"] + slices["horizontal"] + held_h
    m_alpha = cos + t * friction * sin
    normal = slices["normal"]
    if method == "fellenius":
        normal = v * cos - h * sin
    elif method in SIMPLIFIED:
        normal = (v - t * slices["intercept"] * sin) / m_alpha
    shear = t * (slices["intercept"] + normal * friction)
    side_normal = np.cumsum(shear * cos - normal * sin - h)
    warnings = _tension_warnings(slices, normal, None if method in CIRCLE_METHODS else side_normal)
    if trial.cover > 0:  # the table gives the true forces, with all the water
        normal = normal + section.columns["water_weight"][0] * trial.cover * slices["length"]
        slices = trials.under_all_water(surface)
        v = slices["mass"] * (1 - kv) + slices["load"] + held_v
        h = kh * slices["mass"] + slices["horizontal"] + held_h
        side_normal = np.cumsum(shear * cos - normal * sin - h)
    side_shear = np.cumsum(shear * sin + normal * cos - v)
    if method == "spencer":
        m_alpha = (m_alpha + trial.scale * (sin - t * friction * cos)) / np.hypot(1, trial.scale)
    # A steep rear slice has a small m_alpha too, but carries next to nothing.
    if method not in ("fellenius", "bell") and np.any((m_alpha < LEAST_M_ALPHA) & (sin < 0)):
        warnings.append(
            Message(
                "slip_toe_too_steep",
                "the surface leaves the ground so steeply that m_alpha falls under {limit:g}. The "
                "normal forces at the toe are unreliable, and so is the factor",
                limit=LEAST_M_ALPHA,
            )
        )
    if scale is not None and scale < REVERSED:
        warnings.append(
            Message(
                "interslice_shear_reversed",
                "the shear between slices acts against their movement (lambda = {scale:.2f}). "
                "Compare with another method",
                scale=scale,
            )
        )
    admissible = not warnings
    if trials.fails_before_drawdown:
        warnings.append(FAILS_BEFORE_DRAWDOWN)
    if kh > 0 and slices["pond"].any():
        warnings.append(STILL_WATER)
    sides = [frame.x + frame.sign * (slices["x"] + half * slices["width"]) for half in (-0.5, 0.5)]
    bands = section.bands[slices["band"]]
    if method in CIRCLE_METHODS:
        side_normal = side_shear = np.full(len(slices), None)
    columns = (  # in the order of the fields of Slice
        np.minimum(*sides),
        np.maximum(*sides),
        slices["y"] + frame.y,
        np.degrees(np.arctan2(sin, cos)),
        slices["length"],
        bands["layer"],
        cohesion,
        np.degrees(np.arctan(friction)),
        slices["pore"],
        slices["weight"],
        slices["load"] + (slices["mass"] - slices["weight"]),
        v,
        h,
        kh * slices["mass_moment"] + slices["load_moment"] + held_moment,
        normal,
        shear,
        side_normal,
        side_shear,
    )
    rows = zip(*(column.tolist() for column in columns), strict=True)
    return Result(
        method=method,
        factor=factor,
        kh=kh,
        kv=kv,
        surface=_surface(section, surface),
        points=_points(section, slices),
        towards=frame.towards,
        slices=tuple(Slice(*row) for row in rows),
        scale=scale,
        correction=correction,
        least_depth=trials.least_depth,
        admissible=admissible,
        warnings=tuple(warnings),
        supports=support_forces[:support_count],
        piles=support_forces[support_count:],
    )


def _without_supports(trials: Trials, slices: Table, t: float) -> tuple[Table, Array]:
    """Return the slices without the supports, and the V, H and M of the supports on each.

    `t` is the share of a passive force that is mobilised.
    """
    slices, held = slices.copy(), np.zeros((3, len(slices)))
    for support, parts in zip(trials.section.supports.rows, trials.pulls[0], strict=True):
        for pull in parts[parts["engaged"] == 1]:
            share = t if support.passive else 1.0
            held[:, pull.row] += share * np.array([pull.load, pull.horizontal, pull.moment])
            if not support.passive:
                slices["load"][pull.row] -= pull.load
                slices["horizontal"][pull.row] -= pull.horizontal
                slices["load_moment"][pull.row] -= pull.moment
    return slices, held


def _support_forces(trials: Trials, t: float) -> tuple[SupportForce, ...]:
    """Return the force of each support, and then of each row of piles."""
    forces = []
    rows, _, names = trials.section.supports
    for name, support, parts in zip(names, rows, trials.pulls[0], strict=True):
        limit = SUPPORT_LIMITS[parts[0].limit]
        crossing = None
        if limit != "missed":
            crossing = trials.section.frame.outward(parts[0].x, parts[0].y)
        force = float(parts["force"] @ parts["engaged"])
        if force == 0 and parts["force"].any():
            limit = "compression"
        mobilised = force * t if support.passive else force
        forces.append(SupportForce(name, force, mobilised, limit, crossing))
    return tuple(forces)


def _tension_warnings(slices: Table, normal: Array, side_normal: Array | None) -> list[str]:
    warnings: list[str] = []
    effective = (
        normal - np.where(slices["friction"] > 0, slices["pore"], slices["pond"]) * slices["length"]
    )
    if -effective[effective < 0].sum() > BASE_TENSION * abs(effective).sum():
        warnings.append(
            Message(
                "slice_base_tension",
                "the effective normal force is negative on {count} of {total} slices. Consider a "
                "tension crack, and check the pore pressures",
                count=np.count_nonzero(effective < 0),
                total=len(slices),
            )
        )
    if side_normal is not None and -side_normal.min() > SIDE_TENSION * slices["mass"].sum():
        warnings.append(
            Message(
                "interslice_tension",
                "the slices pull on each other with up to {force:.3g} kN/m, which soil cannot do. "
                "Consider a tension crack",
                force=-side_normal.min(),
            )
        )
    return warnings


def _surface(section: CompiledSection, surface: Surfaces) -> Circle | Polyline:
    frame = section.frame
    points = sorted(map(frame.outward, surface.xs[0], surface.ys[0]))
    if surface.circles is None:
        return Polyline(tuple(points))
    x, y, radius = (float(values[0]) for values in surface.circles)
    return Circle(*frame.outward(x, y), radius, (points[0][0], points[1][0]))


def _points(section: CompiledSection, slices: Table) -> Line:
    half_x, half_y = slices["width"] / 2, slices["length"] * slices["sin"] / 2
    xs = [slices["x"][0] - half_x[0], *(slices["x"] + half_x)]
    ys = [slices["y"][0] - half_y[0], *(slices["y"] + half_y)]
    column = section.columns[slices["column"][-1]]
    top = column.top + column.top_rise * (xs[-1] - column.left)
    if top > ys[-1] + SURVEY_TOLERANCE:
        xs, ys = [*xs, xs[-1]], [*ys, top]
    return tuple(map(section.frame.outward, xs, ys))[:: section.frame.sign]
