"""The response of a soil column: its summary, its table and its profiles."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from rich.table import Table

from seismo.language import translated
from seismo.messages import Message, phrase
from seismo.report import tables
from seismo.report.styles import BLUE
from seismo.report.words import fixed

if TYPE_CHECKING:
    from matplotlib.figure import Figure, SubFigure

    from seismo.action.record_set import SoilResponse


def summary(soil: SoilResponse) -> Message:
    """Return SS, the largest strain and the count of analyses that converged, in one line."""
    return phrase(
        "Site response: SS {SS:.3f}, peak strain {strain:.2g} %, {converged} of {count} converged",
        SS=soil.SS,
        strain=100 * max(record.peak_strain.max() for record in soil.records),
        converged=sum(record.converged for record in soil.records),
        count=len(soil.records),
    )


def column_table(soil: SoilResponse) -> Table:
    """Return a row for each record: its peak accelerations, and its largest strain and where."""
    rows = (
        [
            record.name,
            fixed(record.rock, 3),
            fixed(record.surface, 3),
            fixed(100 * record.peak_strain.max(), 3),
            fixed(soil.middle[record.peak_strain.argmax()], 1),
            phrase("yes") if record.converged else "NO",
        ]
        for record in soil.records
    )
    header = [
        phrase("Record"),
        phrase("rock, g"),
        phrase("surface, g"),
        phrase("strain, %"),
        phrase("at, m"),
        Message("column_converged", "converged"),
    ]
    return tables.table(header, rows)


def draw_column(panel: Figure | SubFigure, soil: SoilResponse, state: str) -> None:
    """Draw peak acceleration, peak strain and G / G0 against depth: each record, and their mean.

    `state` is the name of the limit state.
    """
    profiles = (
        ("peak_acceleration", soil.depth, 1, phrase("peak acceleration (g)")),
        ("peak_strain", soil.middle, 100, phrase("peak shear strain (%)")),
        ("modulus", soil.middle, 1, "G / G0"),
    )
    mean_label = translated(phrase("mean, {limit_state}", limit_state=state))
    all_axes = panel.subplots(1, 3, sharey=True)
    for axes, (key, depth, scale, label) in zip(all_axes, profiles, strict=True):
        by_record = scale * np.array([getattr(record, key) for record in soil.records])
        axes.plot(by_record.T, depth, color="0.72", linewidth=0.6)
        axes.plot(by_record.mean(axis=0), depth, color=BLUE, linewidth=2, label=mean_label)
        axes.set(xlabel=translated(label), xlim=(0, None), ylim=(soil.depth[-1], 0))
        axes.grid(linewidth=0.3)
    panel.axes[0].set_ylabel(translated(phrase("depth (m)")))
    panel.axes[0].legend(fontsize=8, loc="lower left")
