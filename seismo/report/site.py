"""A site's limit states as a table, and its spectra as a figure and as CSV."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from seismo.codes import CODES
from seismo.errors import InputError
from seismo.language import translated
from seismo.messages import Message, joined, phrase
from seismo.report import column, tables
from seismo.report.styles import BLUE
from seismo.report.words import fixed

if TYPE_CHECKING:
    from matplotlib.figure import Figure, SubFigure

    from seismo.studies.site import LimitState, SiteResult

# The label, the attribute of the limit state, and the decimals.
_PARAMETERS = (
    (phrase("TR, years"), "TR", 0),
    ("ag, g", "ag", 4),
    ("F0", "F0", 3),
    ("Tc*, s", "Tc_star", 3),
    (Message("row_soil_amplification", "SS"), "SS", 3),
    (Message("row_topographic_amplification", "ST"), "ST", 2),
    ("amax, g", "amax", 4),
    (phrase("mean peak, g"), "mean_peak", 4),
)
_TOPICS: dict[str, str] = {
    "hazard": Message("topic_hazard", "hazard"),
    "amplification": Message("topic_amplification", "amplification"),
    "spectrum": Message("topic_spectrum", "spectrum"),
}
_WORKS: dict[str, str] = {
    "wall": Message("work_wall", "wall"),
    "slope": Message("work_natural_slope", "slope"),
    "cut": Message("work_cut", "cut"),
}
_PLATEAUS = {
    "horizontal": phrase("horizontal plateau, g"),
    "vertical": phrase("vertical plateau, g"),
}
_DIRECTIONS = {"horizontal": phrase("horizontal"), "vertical": phrase("vertical")}
_LINE_STYLES = {"SLO": ":", "SLD": "-.", "SLV": "-", "SLC": "--"}


def site_view(result: SiteResult, *, details: bool = False) -> Group:
    """Return a table with a column for each limit state, and the response of any soil column."""
    states = result.limit_states
    first_heading = CODES[result.code].name
    if states[0].VR:
        first_heading = phrase("{code}, VR = {VR:g} years", code=first_heading, VR=states[0].VR)
    header = [first_heading, *(state.name for state in states)]
    rows = (row for row in _rows(states) if set(row[1:]) != {"-"})
    parts: list[RenderableType] = [*tables.title(result.title, details), tables.table(header, rows)]
    described_states = states if details else (result.design,)
    for state in described_states:
        if state.column:
            parts.append(tables.heading(joined([state.name, column.summary(state.column)], ". ")))
            parts.append(column.column_table(state.column))
    if details:
        parts += [Text(), _clauses_table(result), Text(), tables.defaults(result.defaults)]
    else:
        hint = phrase("--details shows the clauses, and the defaults used.")
        parts.append(tables.line(hint, "dim"))
    return Group(*parts)


def _rows(states: Sequence[LimitState]) -> Iterator[list[str]]:
    for label, key, digits in _PARAMETERS:
        yield [label, *(fixed(getattr(state, key), digits) for state in states)]
    for work in states[0].kh:
        name = translated(_WORKS.get(work, work))
        yield [f"{name}: kh", *(fixed(state.kh[work], 4) for state in states)]
        yield [" " * len(name) + "  kv, +/-", *(fixed(state.kv[work], 4) for state in states)]
    for direction, label in _PLATEAUS.items():
        spectra = [getattr(state, direction) for state in states]
        yield [label, *(fixed(spectrum.plateau if spectrum else None, 3) for spectrum in spectra)]
    for corner in ("TB", "TC", "TD"):
        periods = [getattr(state.horizontal, corner, None) for state in states]
        label = phrase("horizontal {corner}, s", corner=corner)
        yield [label, *(fixed(period, 3) for period in periods)]


def _clauses_table(result: SiteResult) -> Table:
    clauses = [(label, result.clauses.get(topic)) for topic, label in _TOPICS.items()]
    for work, clause in result.limit_states[0].clause.items():
        clauses.append((_WORKS.get(work, work), clause))
    rows = ([label, clause] for label, clause in clauses if clause)
    return tables.table([phrase("Topic"), phrase("clause")], rows, names=2)


def require_spectra(result: SiteResult) -> None:
    """Refuse to write or draw spectra that do not exist."""
    if not any(state.horizontal for state in result.limit_states):
        raise InputError(
            Message(
                "no_spectrum_to_show",
                "there is no spectrum to show. It needs a code that has one, site.ground and, "
                "under NTC, site.F0 and site.Tc_star",
            )
        )


def site_csv(result: SiteResult) -> str:
    """Return a CSV with a row for each period, and a column in g for each direction and state."""
    require_spectra(result)
    spectra = result.spectra
    columns = {"period_s": spectra["period"].values}
    for direction, values in spectra.items():
        for state in spectra["limit_state"].values:
            columns[f"{state}_{direction}_g"] = values.sel(limit_state=state).values
    return tables.csv_text(columns, zip(*columns.values(), strict=True))


def draw_spectra(figure: Figure | SubFigure, result: SiteResult) -> None:
    """Draw the horizontal and the vertical spectra side by side, to one scale."""
    require_spectra(result)
    spectra = result.spectra
    for axes, direction in zip(figure.subplots(1, 2, sharey=True), spectra, strict=True):
        for state in reversed(result.limit_states):
            if not state.horizontal:
                continue
            label = state.name
            if state.TR:
                label = phrase("{state}, TR = {TR:.0f} years", state=state.name, TR=state.TR)
            axes.plot(
                spectra["period"],
                spectra[direction].sel(limit_state=state.name),
                _LINE_STYLES[state.name],
                color=BLUE,
                label=translated(label),
            )
        axes.set_title(translated(_DIRECTIONS[str(direction)]))
        axes.set(xlabel=translated(phrase("period (s)")), xlim=(0, 4))
        axes.grid(linewidth=0.3)
    label = translated(phrase("elastic spectral acceleration (g)"))
    figure.axes[0].set(ylabel=label, ylim=(0, None))
    figure.axes[1].legend(fontsize=9)
