"""An embedded wall to scale, beside its net pressure, shear and moment."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np
from matplotlib.axes import Axes

from seismo.report.scene import CONCRETE, EDGE, POOL, SOILS, WATER, draw_anchor
from walls.embedded import EmbeddedWall

if TYPE_CHECKING:
    from matplotlib.figure import Figure, SubFigure

    from seismo.checks.base import Check

BLUE = "#2166ac"


def draw_embedded(panel: Figure | SubFigure, wall: EmbeddedWall, check: Check) -> None:
    """A wall with no equilibrium has its section alone."""
    diagram = check.diagram
    ratios = (3.2, 1, 1, 1) if diagram else (1,)
    section, *rest = panel.subplots(
        1, len(ratios), width_ratios=ratios, sharey=True, squeeze=False
    )[0]
    draw_pit(section, wall)
    if overdig := check.terms.get("overdig"):
        left = section.get_xlim()[0]
        section.plot([left, 0], [-overdig, -overdig], color="black", linewidth=0.8, linestyle="--")
        section.annotate(
            "over-dig", (0, -overdig), (-3, -9), textcoords="offset points", size=7, ha="right"
        )
    if diagram is None:
        return
    level = wall.height - diagram.depth
    (left, right), (bottom, top) = section.get_xlim(), section.get_ylim()
    for axes in rest:  # as high as the section, which is to scale
        axes.set_box_aspect(ratios[0] * (top - bottom) / (right - left))
    curves = {
        "net pressure (kPa)": diagram.net,
        "shear (kN/m)": diagram.shear,
        "moment (kNm/m)": diagram.moment,
    }
    for axes, (label, values) in zip(rest, curves.items(), strict=True):
        axes.fill_betweenx(level, values, color=BLUE, alpha=0.15, linewidth=0)
        axes.plot(values, level, color=BLUE)
        axes.plot([0, 0], [-wall.embedment, wall.height], color="black", linewidth=1)
        axes.axhline(0, color=EDGE, linewidth=0.6)
        peak = values[np.abs(values).argmax()]
        axes.set_xlabel(f"{label}\n" + f"peak {peak:z.1f}")
        axes.margins(x=0.15)
        axes.grid(linewidth=0.3)
    if diagram.toe_force and check.pivot:
        text = f"O: {diagram.toe_force:.0f} kN/m"
        rest[0].annotate(
            text, (0, check.pivot[1]), (0, -12), textcoords="offset points", size=8, ha="center"
        )


def draw_pit(axes: Axes, wall: EmbeddedWall) -> None:
    """The wall in its ground, with the layers, the water, the surcharge and the anchor."""
    H, d, fill, anchor = wall.height, wall.embedment, wall.backfill, wall.anchor
    h, size, rise = wall.thickness, wall.length, math.tan(math.radians(fill.slope))
    reach = (
        (anchor.free_length or 0.0) * math.cos(math.radians(anchor.inclination)) if anchor else 0
    )
    left, right = -0.4 * size, max(0.55 * size, reach + 0.25 * size)
    # Layers a little under the foot are drawn too: heave and uplift depend on them.
    near_the_foot = [layer.top for layer in fill.layers if -d - 0.5 * size < layer.top < -d]
    bottom = min(near_the_foot, default=-d) - 0.1 * size
    x = np.array([left, 0, 0, h, right])
    ground = np.array([0, 0, H, H, H + (right - h) * rise])
    axes.fill_between([left, 0], 0, max(wall.water.front, 0), color=POOL, linewidth=0)
    lows = [*(layer.top for layer in fill.layers[1:]), bottom]
    for number, (layer, low) in enumerate(zip(fill.layers, lows, strict=True)):
        if layer.top > bottom:
            top = np.minimum(ground, layer.top)
            axes.fill_between(x, top, bottom, fc=SOILS[number % 2], ec=EDGE, linewidth=0.4)
            strength = f"φ' {layer.phi:g}°" + f", c' {layer.cohesion:g} kPa" * bool(layer.cohesion)
            text = strength if layer.phi else f"cu {layer.cohesion:g} kPa"
            axes.text(right, max(low, bottom) + 0.01 * size, text + " ", ha="right", size=7)
    for level, ends in ((wall.water.front, (left, 0)), (wall.water.behind, (h, right))):
        if level > bottom:
            axes.plot(ends, [level, level], color=WATER, linewidth=1)
            axes.plot(sum(ends) / 2, level, marker=7, color=WATER, markersize=7)
    axes.fill([0, h, h, 0], [-d, -d, H, H], fc=CONCRETE, ec="black", zorder=2)
    if anchor:
        draw_anchor(axes, anchor, (0.0, H - anchor.depth), size)
    for load in fill.loads:
        band = ground[3:], ground[3:] + 0.025 * size
        axes.fill_between(x[3:], *band, fc="none", ec="#762a83", hatch="||||", linewidth=0.6)
        axes.text(
            right, band[1].max(), f"{load.intensity:.3g} kPa ", ha="right", va="bottom", size=7
        )
    for low, high in ((0, H), (-d, 0)):
        arrow = {"arrowstyle": "<->", "shrinkA": 0, "shrinkB": 0, "linewidth": 0.6}
        axes.annotate("", (0.8 * left, low), (0.8 * left, high), arrowprops=arrow)
        axes.text(
            0.78 * left + 0.02 * size,
            (low + high) / 2,
            f"{high - low:.2f}",
            rotation=90,
            va="center",
            size=8,
        )
    axes.set(
        xlim=(left, right), ylim=(bottom, ground.max() + 0.1 * size), xlabel="x (m)", ylabel="y (m)"
    )
    axes.set_aspect("equal")
