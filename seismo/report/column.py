"""A soil column's response: its table and its profiles."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from rich.table import Table

from seismo.report import tables
from seismo.report.words import fixed

if TYPE_CHECKING:
    from matplotlib.figure import Figure, SubFigure

    from seismo.action.record_set import SoilResponse


def summary(soil: SoilResponse) -> str:
    """One line."""
    strain = 100 * max(one.peak_strain.max() for one in soil.records)
    settled = sum(one.converged for one in soil.records)
    return (
        f"Site response: SS {soil.SS:.3f}, peak strain {strain:.2g} %, "
        f"{settled} of {len(soil.records)} converged"
    )


def column_table(soil: SoilResponse) -> Table:
    """One row for each record."""
    rows = (
        [
            one.name,
            *(fixed(pga, 3) for pga in (one.rock, one.surface)),
            fixed(100 * one.peak_strain.max(), 3),
            fixed(soil.middle[one.peak_strain.argmax()], 1),
            "yes" if one.converged else "NO",
        ]
        for one in soil.records
    )
    header = ["Record", "rock, g", "surface, g", "strain, %", "at, m", "converged"]
    return tables.table(header, rows)


def draw_column(panel: Figure | SubFigure, soil: SoilResponse, state: str) -> None:
    """Peak acceleration, peak strain and G / G0 with depth: each record, and their mean."""
    profiles = (
        ("peak_acceleration", soil.depth, 1, "peak acceleration (g)"),
        ("peak_strain", soil.middle, 100, "peak shear strain (%)"),
        ("modulus", soil.middle, 1, "G / G0"),
    )
    for axes, (key, z, times, label) in zip(
        panel.subplots(1, 3, sharey=True), profiles, strict=True
    ):
        each = times * np.array([getattr(one, key) for one in soil.records])
        axes.plot(each.T, z, color="0.72", linewidth=0.6)
        axes.plot(each.mean(axis=0), z, color="#2166ac", linewidth=2, label=f"mean, {state}")
        axes.set(xlabel=label, xlim=(0, None), ylim=(soil.depth[-1], 0))
        axes.grid(linewidth=0.3)
    panel.axes[0].set_ylabel("depth (m)")
    panel.axes[0].legend(fontsize=8, loc="lower left")
