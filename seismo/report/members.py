"""The concrete members: their table, and the envelopes of their forces."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np
from rich.table import Table
from rich.text import Text

from seismo.language import translated
from seismo.messages import Message, joined, phrase
from seismo.report import tables
from seismo.report.styles import BLUE, RED
from seismo.report.words import fixed
from seismo.report.wrapping import translated_to_fit

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure, SubFigure

    from seismo.checks.envelopes import Bounds, Envelope, MemberSection
    from walls.concrete import Bars

CM2_PER_M2 = 1e4

_MEMBERS = {
    "stem": phrase("stem"),
    "toe": phrase("toe"),
    "heel": phrase("heel"),
    "key": phrase("key"),
}
# Each of these words has other meanings, so it has a code and with it a translation of its own.
_FACES = {
    "back": Message("member_face_back", "back"),
    "front": Message("member_face_front", "front"),
    "top": Message("member_face_top", "top"),
    "bottom": Message("member_face_bottom", "bottom"),
}


def _member_name(member: MemberSection) -> str:
    return translated(_MEMBERS.get(member.name, member.name))


def _face_name(face: str) -> str:
    return translated(_FACES.get(face, face))


def _steel_area(area: float) -> str:
    """Return an area in cm2/m, given it in m2/m. It is infinite if no steel is enough."""
    if np.isfinite(area):
        return translated(fixed(CM2_PER_M2 * area, 1))
    return translated(phrase("too thin"))


def bars_text(bars: Bars) -> Message:
    """Return the bars of a face as "5Ø20", or by their area if that is all that is known."""
    if bars.diameter:
        return phrase("{count:g}Ø{diameter:g}", count=bars.per_metre, diameter=bars.diameter)
    return phrase("{area:.2f} cm2/m", area=CM2_PER_M2 * bars.area)


def bars_lines(sections: Sequence[MemberSection]) -> Iterator[Text]:
    """Yield a line with the bars of each member that has bars with a diameter."""
    for member in sections:
        if member.bars and any(bars.diameter for bars in member.bars.values()):
            faces = joined(
                joined([_FACES[face], bars_text(bars)], " ") for face, bars in member.bars.items()
            )
            name = _MEMBERS[member.name]
            yield tables.line(
                phrase("Bars in a metre, {member}: {faces}", member=name, faces=faces)
            )


def extremes(envelope: Envelope) -> tuple[float, float, float, float]:
    """Return the least and the largest N, and the largest V and M. They need not act together."""
    shear = float(np.abs(envelope.shear).max())
    moment = float(np.abs(envelope.moment).max())
    return float(np.min(envelope.axial)), float(np.max(envelope.axial)), shear, moment


def members_table(sections: Sequence[MemberSection], details: bool) -> Table:
    """Return each member's range of N, its largest V and M, and the steel that it needs.

    With `details`, each combination has a row too.
    """

    def force_cells(envelope: Envelope) -> list[str]:
        return [translated(fixed(value, 1)) for value in extremes(envelope)]

    rows = []
    for member in sections:
        areas = [f"{_face_name(face)} {_steel_area(area)}" for face, area in member.steel.items()]
        rows.append([_member_name(member), *force_cells(member.envelope), ", ".join(areas)])
        if details:
            for envelope in member.combinations:
                rows.append([f"  {translated(envelope.combination)}", *force_cells(envelope), ""])
    header = [
        translated(phrase("Member (kN, m)")),
        *("N min", "N max", "V max", "M max"),
        translated(phrase("steel needed, cm2/m")),
    ]
    return tables.table(header, rows, gap=1)


def draw_members(panel: Figure | SubFigure, sections: Sequence[MemberSection]) -> None:
    """Draw a column for each member: the envelopes of moment and shear, and the steel."""
    grid = panel.subplots(3, len(sections), sharex="col", squeeze=False)
    for (moment_axes, shear_axes, steel_axes), member in zip(grid.T, sections, strict=True):
        moments = [envelope.moment for envelope in member.combinations]
        _draw_envelope(moment_axes, member, member.envelope.moment, moments)
        shears = [envelope.shear for envelope in member.combinations]
        _draw_envelope(shear_axes, member, member.envelope.shear, shears)
        _draw_steel(steel_axes, member)
        moment_axes.set_title(_member_name(member), size=10)
    labels = phrase("moment (kNm/m)"), phrase("shear (kN/m)"), phrase("steel (cm²/m)")
    for axes, label in zip(grid[:, 0], labels, strict=True):
        axes.set_ylabel(translated(label))
    for axes in grid.flat:
        axes.grid(linewidth=0.3)


def _draw_envelope(
    axes: Axes, member: MemberSection, overall: Bounds, by_combination: Sequence[Bounds]
) -> None:
    for bounds in by_combination:
        axes.plot(member.position, np.transpose(bounds), color="0.7", linewidth=0.5)
    axes.fill_between(member.position, *overall, color=BLUE, alpha=0.12, linewidth=0)
    axes.plot(member.position, np.transpose(overall), color=BLUE)


def _draw_steel(axes: Axes, member: MemberSection) -> None:
    for face, areas, style in zip(member.faces, member.needed, ("-", "--"), strict=True):
        finite_areas = np.ma.masked_invalid(CM2_PER_M2 * areas)
        axes.plot(member.position, finite_areas, style, color=RED, label=_face_name(face))
        if member.bars and member.bars[face].diameter:
            bars = member.bars[face]
            label = translated(bars_text(bars))
            axes.axhline(
                CM2_PER_M2 * bars.area, linestyle=style, color="0.3", linewidth=0.8, label=label
            )
    axes.legend(fontsize=8)
    axes.set(xlabel=translated_to_fit(phrase("from the free end (m)"), 1.8), ylim=(0, None))
