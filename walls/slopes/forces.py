"""A solved surface as a result: its slice table, and what is wrong with its forces."""

from typing import Any

import numpy as np

from walls.slopes.model import CIRCLE_METHODS, Circle, Line, Polyline
from walls.slopes.results import Result, Slice
from walls.slopes.section import CompiledSection
from walls.slopes.tables import Array, Table
from walls.slopes.trials import LEAST_M_ALPHA, SIMPLIFIED, Surfaces, Trials
from walls.slopes.validation import SURVEY

# Every cohesive slope has a little tension at its crest. It is told of only beyond these shares.
BASE_TENSION = 0.02  # of the sum of the effective normal forces
SIDE_TENSION = 0.02  # of the mass's weight
REVERSED = -0.05  # lambda: under it the shear between slices clearly acts the wrong way
STILL_WATER = (
    "The free water presses as if it were still. The earthquake lessens its support on a steep "
    "face: allow for that with a line load."
)


def result(trials: Trials, surface: Surfaces, trial: Any, s: Table) -> Result:
    """`s` are the slices as they were solved, without the water above the mass's highest point."""
    section, question = trials.section, trials.question
    method, frame = question.method, section.frame
    factor, kh, kv = float(trial.value), question.situation.kh, question.situation.kv
    if question.kv_ratio is not None:
        factor, kh, kv = 1.0, float(trial.value), float(trial.value) * question.kv_ratio
    correction = float(trial.scale) if method == "janbu-corrected" else None
    scale = None if method in SIMPLIFIED or method == "bell" else float(trial.scale)
    t = (correction or 1) / factor
    sin, cos, friction = s["sin"], s["cos"], s["friction"]
    v, h = s["mass"] * (1 - kv) + s["load"], kh * s["mass"] + s["push"]
    m_alpha = cos + t * friction * sin
    normal = s["normal"]
    if method == "fellenius":
        normal = v * cos - h * sin
    elif method in SIMPLIFIED:
        normal = (v - t * s["intercept"] * sin) / m_alpha
    shear = t * (s["intercept"] + normal * friction)
    side_normal = np.cumsum(shear * cos - normal * sin - h)
    warnings = _tension(s, normal, None if method in CIRCLE_METHODS else side_normal)
    if trial.cover > 0:  # the table gives the true forces, with all the water
        normal = normal + section.columns["water_weight"][0] * trial.cover * s["length"]
        s = trials.under_all_water(surface)
        v, h = s["mass"] * (1 - kv) + s["load"], kh * s["mass"] + s["push"]
        side_normal = np.cumsum(shear * cos - normal * sin - h)
    side_shear = np.cumsum(shear * sin + normal * cos - v)
    if method == "spencer":
        m_alpha = (m_alpha + trial.scale * (sin - t * friction * cos)) / np.hypot(1, trial.scale)
    # A steep rear slice has a small m_alpha too, but carries next to nothing.
    if method not in ("fellenius", "bell") and np.any((m_alpha < LEAST_M_ALPHA) & (sin < 0)):
        warnings.append(
            f"The surface leaves the ground so steeply that m_alpha falls under {LEAST_M_ALPHA:g}. "
            "The normal forces at the toe, and so the factor, are not to be trusted."
        )
    if scale is not None and scale < REVERSED:
        warnings.append(
            f"The shear between slices acts against their movement (lambda = {scale:.2f}). "
            "Compare with another method."
        )
    sides = [frame.x + frame.sign * (s["x"] + half * s["width"]) for half in (-0.5, 0.5)]
    bands = section.bands[s["band"]]
    none = np.full(len(s), None)
    table = (
        *(np.minimum(*sides), np.maximum(*sides), s["y"] + frame.y),
        *(np.degrees(np.arctan2(sin, cos)), s["length"], bands["layer"], bands["cohesion"]),
        *(np.degrees(np.arctan(friction)), s["pore"], s["weight"]),
        *(s["load"] + (s["mass"] - s["weight"]), v, h, kh * s["lever"] + s["tip"], normal, shear),
        *((none, none) if method in CIRCLE_METHODS else (side_normal, side_shear)),
    )
    return Result(
        method=method,
        factor=factor,
        kh=kh,
        kv=kv,
        surface=_surface(section, surface),
        points=_points(section, s),
        towards=frame.towards,
        slices=tuple(Slice(*row) for row in zip(*(v.tolist() for v in table), strict=True)),
        scale=scale,
        correction=correction,
        least_depth=trials.least_depth,
        admissible=not warnings,
        warnings=(*warnings, *[STILL_WATER] * bool(kh > 0 and s["pond"].any())),
    )


def _tension(s: Table, normal: Array, side_normal: Array | None) -> list[str]:
    warnings = []
    effective = normal - np.where(s["friction"] > 0, s["pore"], s["pond"]) * s["length"]
    if -effective[effective < 0].sum() > BASE_TENSION * abs(effective).sum():
        warnings.append(
            f"The effective normal force is negative on {np.count_nonzero(effective < 0)} of "
            f"{len(s)} slices. Consider a tension crack, and check the pore pressures."
        )
    if side_normal is not None and -side_normal.min() > SIDE_TENSION * s["mass"].sum():
        warnings.append(
            f"The slices pull on each other with up to {-side_normal.min():.3g} kN/m, which soil "
            "cannot do. Consider a tension crack."
        )
    return warnings


def _surface(section: CompiledSection, surface: Surfaces) -> Circle | Polyline:
    frame = section.frame
    points = sorted(map(frame.outward, surface.xs[0], surface.ys[0]))
    if surface.circles is None:
        return Polyline(tuple(points))
    x, y, radius = (float(values[0]) for values in surface.circles)
    return Circle(*frame.outward(x, y), radius, (points[0][0], points[1][0]))


def _points(section: CompiledSection, s: Table) -> Line:
    half_x, half_y = s["width"] / 2, s["length"] * s["sin"] / 2
    xs = [s["x"][0] - half_x[0], *(s["x"] + half_x)]
    ys = [s["y"][0] - half_y[0], *(s["y"] + half_y)]
    column = section.columns[s["column"][-1]]
    top = column.top + column.top_rise * (xs[-1] - column.left)
    if top > ys[-1] + SURVEY:
        xs, ys = [*xs, xs[-1]], [*ys, top]
    return tuple(map(section.frame.outward, xs, ys))[:: section.frame.sign]
