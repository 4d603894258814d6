"""Where a circle touches the bottom of a layer.

Over a stronger soil the factor rises steeply as soon as an arc cuts into it. The least then lies
on a sharp ridge, which a search follows well only if its circles are made to touch the line.
"""

import numpy as np
from numpy.typing import NDArray

from walls.slopes.section import CompiledSection
from walls.slopes.tables import Array
from walls.slopes.trials import Surfaces

REACH = 0.03  # of an arc's width: a line this near to touching it may be what holds it
CLEAR = 1e-5  # m, kept above the line so that rounding cannot cut it


def nearest(section: CompiledSection, arcs: Surfaces) -> tuple[NDArray[np.bool_], Array]:
    """Return which arcs almost touch a layer's bottom, and that line's y at x = 0 and rise."""
    assert arcs.circles is not None
    columns, bands = section.columns, section.bands
    owners = np.repeat(columns, columns["last"] - columns["first"] + 1)
    upper, lower = bands["layer"], np.roll(bands["layer"], -1)
    inner = np.arange(len(bands)) < owners["last"]
    (chosen,) = np.nonzero(inner & (upper != lower) & (upper >= 0) & (lower >= 0))
    if not len(chosen):
        return np.zeros(len(arcs.xs), bool), np.empty((0, 2))
    left, right, rise = owners["left"][chosen], owners["right"][chosen], bands["rise"][chosen]
    level, secant = bands["bottom"][chosen] - rise * left + CLEAR, np.hypot(1, rise)
    xc, yc, radius = (values[:, None] for values in arcs.circles)
    toe, rear = arcs.xs[:, :1], arcs.xs[:, 1:]
    touch = xc + radius * rise / secant
    within = (touch >= np.maximum(left, toe)) & (touch <= np.minimum(right, rear))
    gaps = np.where(within, abs((yc - level - rise * xc) / secant - radius), np.inf)
    near = gaps.min(axis=1) < REACH * (rear - toe)[:, 0]
    return near, np.column_stack([level, rise])[gaps.argmin(axis=1)[near]]


def half_angle(xs: Array, ys: Array, lines: Array) -> Array:
    """Return half the angle of the arc between two ends that touches a line; 0 if an end is under
    it.

    With the ends at heights p and q over the line, and the chord L at an angle b to it,
    tan(half / 2) = (sqrt(p) + sqrt(q))^2 / (L (1 + cos(b))).
    """
    level, rise = lines[:, :1], lines[:, 1:]
    secant = np.hypot(1, rise)
    above = (ys - level - rise * xs) / secant
    along = np.diff((xs + rise * ys) / secant)[:, 0]
    chord = np.hypot(np.diff(xs), np.diff(ys))[:, 0]
    sag = np.sqrt(np.maximum(above, 0)).sum(axis=1) ** 2
    return np.where(above.min(axis=1) >= 0, 2 * np.arctan2(sag, chord + along), 0.0)
