"""The supports and piles in the drawing of a slope, each with its force."""

from __future__ import annotations

from math import dist
from typing import TYPE_CHECKING

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patheffects import withStroke

from seismo.language import translated, with_decimal_mark
from seismo.messages import phrase
from walls import slopes

if TYPE_CHECKING:
    from seismo.checks.slip_surfaces import Surface

SUPPORT = "#1b5e20"
PILE = "#37474f"


def draw_supports(axes: Axes, surface: Surface) -> None:
    """Draw each support and row of piles, and write at its end the force that it can give."""
    section = surface.section
    label = translated(phrase("supports, with their available force in kN/m"))
    for support, force in zip(section.supports, surface.supports, strict=True):
        head, end = np.array(support.head), np.array(support.end)
        axes.plot(*zip(head, end, strict=True), color=SUPPORT, linewidth=1, zorder=2.7, label=label)
        label = ""
        if support.bonded is not None:
            start = end + (head - end) * min(support.bonded / dist(head, end), 1)
            axes.plot(*zip(start, end, strict=True), color=SUPPORT, linewidth=2.6, zorder=2.7)
        _write_force(axes, support, force, SUPPORT)
    label = translated(phrase("piles, with their available force in kN/m"))
    for pile, force in zip(section.piles, surface.piles, strict=True):
        xs, ys = zip(pile.head, pile.end, strict=True)
        axes.plot(xs, ys, color=PILE, linewidth=3, solid_capstyle="butt", zorder=2.7, label=label)
        label = ""
        _write_force(axes, pile, force, PILE)


def _write_force(
    axes: Axes, member: slopes.Support | slopes.Pile, force: slopes.SupportForce, colour: str
) -> None:
    if force.force > 0 and force.crossing:
        axes.plot(*force.crossing, "o", color=colour, markersize=3, zorder=3.1)
    side = -1 if member.end[0] < member.head[0] else 1
    digits = 1 if 0 < force.force < 100 else 0
    axes.annotate(
        with_decimal_mark(f"{force.force:.{digits}f}"),
        member.end,
        (3 * side, 0),
        textcoords="offset points",
        color=colour,
        size=7,
        ha="left" if side > 0 else "right",
        va="center",
        path_effects=[withStroke(linewidth=2, foreground="white")],
        zorder=3.2,
    )
