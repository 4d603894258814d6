"""The concrete members: their table, and the envelopes of their forces."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from rich.table import Table

from seismo.report import tables
from seismo.report.words import fixed

if TYPE_CHECKING:
    from matplotlib.figure import Figure, SubFigure

    from seismo.checks.envelopes import Envelope, MemberSection


def steel(area: float) -> str:
    """In cm2/m."""
    return fixed(1e4 * area, 1) if np.isfinite(area) else "too thin"


def extremes(own: Envelope) -> tuple[float, float, float, float]:
    """The least and the largest N, and the largest V and M. They need not act together."""
    V, M = (float(np.abs(bounds).max()) for bounds in (own.shear, own.moment))
    return float(np.min(own.axial)), float(np.max(own.axial)), V, M


def members_table(sections: Sequence[MemberSection], details: bool) -> Table:
    """Each member's range of N, its largest V and M, and the steel that it needs."""
    rows = []
    for one in sections:
        for own in (one.envelope, *(one.combinations if details else ())):
            peaks = [fixed(value, 1) for value in extremes(own)]
            needs = ", ".join(f"{face} {steel(area)}" for face, area in one.steel.items())
            whole = own is one.envelope
            rows.append([one.name if whole else f"  {own.combination}", *peaks, needs * whole])
    header = ["Member (kN, m)", "N min", "N max", "V max", "M max", "steel needed, cm2/m"]
    return tables.table(header, rows, gap=1)


def draw_members(panel: Figure | SubFigure, sections: Sequence[MemberSection]) -> None:
    """A column for each member: the envelopes of moment and shear, and the steel."""
    grid = panel.subplots(3, len(sections), sharex="col", squeeze=False)
    for (moment, shear, bars), one in zip(grid.T, sections, strict=True):
        for axes, key in ((moment, "moment"), (shear, "shear")):
            for bound in (b for own in one.combinations for b in getattr(own, key)):
                axes.plot(one.position, bound, color="0.7", linewidth=0.5)
            bounds = getattr(one.envelope, key)
            axes.fill_between(one.position, *bounds, color="#2166ac", alpha=0.12, linewidth=0)
            axes.plot(one.position, np.transpose(bounds), color="#2166ac")
        for face, areas, style in zip(one.faces, one.needed, ("-", "--"), strict=True):
            shown = np.ma.masked_invalid(1e4 * areas)
            bars.plot(one.position, shown, style, color="#b2182b", label=face)
        bars.legend(fontsize=8)
        bars.set(xlabel="from the free end (m)", ylim=(0, None))
        moment.set_title(one.name, size=10)
    labels = "moment (kNm/m)", "shear (kN/m)", "steel (cm²/m)"
    for axes, label in zip(grid[:, 0], labels, strict=True):
        axes.set_ylabel(label)
    for axes in grid.flat:
        axes.grid(linewidth=0.3)
