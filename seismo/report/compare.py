"""The codes side by side: a text view, a figure and a CSV."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from rich.console import Group, RenderableType
from rich.text import Text

from seismo.codes import CODES
from seismo.language import translated
from seismo.messages import Message, joined, phrase
from seismo.report import tables, words
from seismo.report.checks_table import short_label
from seismo.report.styles import BLUE, RED
from seismo.report.tables import Row, line
from seismo.report.toml import toml_table
from seismo.report.words import cm, fixed

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from seismo.studies.compare import CodeResult, CodeWall, CompareResult

# The table has a column for each code, so its words are short, and have translations of their own.
_SHORT_CODE_NAMES = {"ec8": "EC7/EC8", "dm1988": "DM 1988"}
_VERDICTS = {True: words.SHORT_VERDICTS[True], False: words.SHORT_VERDICTS[False], None: words.DASH}
_SHORT_CHECK_NAMES = {
    "sliding": Message("cell_governed_by_sliding", "sliding"),
    "overturning": Message("cell_governed_by_overturning", "overturn."),
    "bearing": Message("cell_governed_by_bearing", "bearing"),
    "global": Message("cell_governed_by_global", "global"),
    "displacement": Message("cell_governed_by_displacement", "displacement"),
}
_NONE = Message("cell_no_wall", "none")
# The label, the attribute of the action, and the decimals.
_ACTION_ROWS = (("amax, g", "amax", 3), ("r", "r", 2), ("kh", "kh", 3), ("kv, +/-", "kv", 3))
_SIZE_ROWS = {"top": phrase("top, m"), "embedment": phrase("embedment, m")}


def _short_name(code: CodeResult) -> str:
    return _SHORT_CODE_NAMES.get(code.code, CODES[code.code].name)


def _name_with_provisos(code: CodeResult) -> str:
    if code.provisos:
        return phrase("{code} (with provisos)", code=_short_name(code))
    return _short_name(code)


def provisos_by_code(result: CompareResult) -> dict[str, list[str]]:
    """Return each proviso of a pass, with the names of the codes under which it holds."""
    code_names: dict[str, list[str]] = {}
    for code in result.codes:
        if code.passed:
            for proviso in code.provisos:
                code_names.setdefault(proviso, []).append(_short_name(code))
    return code_names


def headline(result: CompareResult) -> Message:
    """Return the codes under which the wall passes, and those under which it fails."""
    checked = [code for code in result.codes if code.passed is not None]
    if not checked:
        return phrase("The least wall under each code")
    passing = joined(_name_with_provisos(code) for code in checked if code.passed)
    failing = joined(_short_name(code) for code in checked if not code.passed)
    if passing and failing:
        return phrase(
            "The wall passes under {passing}, and fails under {failing}",
            passing=passing,
            failing=failing,
        )
    if passing:
        return phrase("The wall passes under {passing}", passing=passing)
    return phrase("The wall fails under every code that applies")


def _common_earthquake(result: CompareResult) -> Message:
    """Return what the displacements of all the minimum walls come from."""
    basis = phrase("empirical laws")
    if result.records:
        basis = words.records(result.statistic, result.records)
    return phrase("{basis}, amax {amax} g", basis=basis, amax=fixed(result.amax, 3))


def compare_view(result: CompareResult, *, details: bool = False) -> Group:
    """Return a column for each code: the case's wall, and then the code's own minimum wall."""
    parts: list[RenderableType] = [
        line(headline(result), "bold"),
        *tables.title(result.title, details),
        tables.table(["", *map(_short_name, result.codes)], _rows(result)),
        *map(line, _notes(result)),
    ]
    for proviso, code_names in provisos_by_code(result).items():
        text = phrase(
            "Proviso under {codes}: {proviso}.", codes=joined(code_names), proviso=proviso
        )
        parts.append(line(text, "yellow"))
    parts.append(tables.not_checked_line(result.not_checked))
    if not details:
        hint = phrase("--details shows the clauses, each least wall and the defaults.")
        return Group(*parts, line(hint, "dim"))
    for code in result.codes:
        if code.action:
            name = CODES[code.code].name
            heading = phrase("# {code}; kh by {clause}", code=name, clause=code.action.clause)
            parts.append(tables.heading(heading))
        if code.sized and code.sized.wall:
            parts.append(Text(toml_table("wall", code.sized.wall)))
    return Group(*parts, Text(), tables.defaults(result.defaults))


def _notes(result: CompareResult) -> Iterator[Message]:
    """Yield the sentences that explain the table."""
    for code in result.codes:
        if code.sized and code.sized.wall is None and code.sized.governing:
            yield phrase(
                "{code} has no wall within the limits: {check} is at best {margin}",
                code=_short_name(code),
                check=code.sized.governing.label,
                margin=words.percent(code.sized.governing.margin),
            )
    if any(code.sized and code.sized.displacement is not None for code in result.codes):
        yield phrase(
            "All least walls' displacements use: {earthquake}",
            earthquake=_common_earthquake(result),
        )
    checks = [check for code in result.codes for check in code.checks]
    if result.records and any(check.verification.is_displacement for check in checks):
        if result.scaled_to_each_code:
            yield phrase(
                "Your wall's displacement is on records scaled to each code's own earthquake."
            )
        else:
            yield phrase(
                "Your wall's displacement is on records that keep the same scale under every code."
            )
    if any(check.replaced_by for check in checks):
        yield phrase("* replaced by the displacement check")


def _rows(result: CompareResult) -> list[Row]:
    """Return the rows that are not empty. Each has a label, then a cell for each code."""
    rows = (*_rows_of_given_wall(result), *_rows_of_minimum_walls(result))
    return [row for row in rows if set(map(str, row[1:])) != {words.DASH}]


def _rows_of_given_wall(result: CompareResult) -> Iterator[Row]:
    codes = result.codes
    for label, key, digits in _ACTION_ROWS:
        yield [label, *(fixed(getattr(code.action, key, None), digits) for code in codes)]
    yield [phrase("thrust, kN/m"), *(fixed(code.thrust, 1) for code in codes)]
    # The dataset gives the order of the checks, but its labels are plain strings.
    labels = {check.label: short_label(check) for code in codes for check in code.checks}
    for name in result.dataset["check"].values:
        yield [labels[name], *(_margin_cell(code, name) for code in codes)]
    yield [phrase("Verdict"), *(line(_VERDICTS[code.passed], "bold") for code in codes)]


def _margin_cell(code: CodeResult, label: str) -> str | Text:
    check = code.tightest.get(label)
    if check is None:
        return words.DASH
    if check.replaced_by:
        return joined(["*", words.percent(check.margin)], "")
    return line(words.percent(check.margin), "" if check.passed else "red")


def _rows_of_minimum_walls(result: CompareResult) -> Iterator[Row]:
    walls = [code.sized if code.sized and code.sized.wall else None for code in result.codes]
    yield [line(phrase("Least wall, m2"), "bold"), *map(_area_cell, result.codes)]
    yield [_indented("base, m"), *(fixed(wall.base if wall else None) for wall in walls)]
    for key, label in _SIZE_ROWS.items():
        sizes = (wall.wall.get(key) if wall and wall.wall else None for wall in walls)
        yield [_indented(label), *map(fixed, sizes)]
    yield [_indented("kc"), *(fixed(wall.kc if wall else None, 3) for wall in walls)]
    displacements = (wall.displacement if wall else None for wall in walls)
    yield [_indented(phrase("displacement, cm")), *map(cm, displacements)]
    yield [_indented(phrase("governed by")), *map(_governing_cell, walls)]


def _indented(label: str) -> Message:
    return joined(["  ", label], "")


def _area_cell(code: CodeResult) -> str:
    if not code.sized:
        return words.DASH
    return fixed(code.sized.area) if code.sized.wall else _NONE


def _governing_cell(wall: CodeWall | None) -> str:
    if wall is None:
        return words.DASH
    if wall.governing is None:
        return Message("cell_governed_by_limits", "limits")
    name = wall.governing.name
    return _SHORT_CHECK_NAMES.get(name) or words.check_name(name)


def compare_csv(result: CompareResult) -> str:
    """Return a CSV with a row for each code. Displacements are in m. A margin of 0.07 is 7 %."""
    data = result.dataset
    header, columns = ["code"], [data["code"].values]
    for key, values in data.items():
        if key == "margins":
            header += [f"margin_{label.replace(' ', '_')}" for label in data["check"].values]
            columns += list(values.values.T)
        else:
            header.append(_csv_heading(str(key), values.attrs["units"]))
            columns.append(values.values)
    errors = (code.error or "" for code in result.codes)
    provisos = (" | ".join(code.provisos) for code in result.codes)
    rows = zip(*columns, errors, provisos, strict=True)
    return tables.csv_text([*header, "error", "provisos"], rows)


def _csv_heading(key: str, unit: str) -> str:
    heading = f"sized_{key}" if key in ("area", "base", "kc", "displacement") else key
    if unit == "1":
        return heading
    return f"{heading}_{unit.replace('/', '_')}"


class _Panel(NamedTuple):
    """One bar chart, with a value for each code."""

    title: str
    values: list[float]
    number_format: str
    allowable: float | None = None


def draw_comparison(figure: Figure, result: CompareResult) -> None:
    """Draw kh, the wall's least margin, and each code's minimum wall with its displacement."""
    data, allowable = result.dataset, result.case.displacement.limit()
    margins = [100 * _least_margin(code) for code in result.codes]
    displacement_title = joined([phrase("its displacement (cm)"), _common_earthquake(result)], "\n")
    panels = [
        _Panel("kh", list(data["kh"].values), ".3f"),
        _Panel(phrase("the wall's least margin (%)"), margins, "+.0f"),
        _Panel(phrase("section of the least wall (m²)"), list(data["area"].values), ".2f"),
        _Panel(displacement_title, list(100 * data["displacement"].values), ".2f", allowable),
    ]
    panels = [panel for panel in panels if not all(map(math.isnan, panel.values))]
    all_axes = figure.subplots(1, len(panels), sharey=True, squeeze=False)[0]
    for axes, panel in zip(all_axes, panels, strict=True):
        _draw_bars(axes, result, panel)
        axes.set_title(translated(panel.title), size=9)
        if panel.allowable:
            label = translated(phrase("allowable"))
            axes.axvline(100 * panel.allowable, color="black", linestyle="--", lw=1, label=label)
            axes.legend(fontsize=8, loc="best")
    all_axes[0].invert_yaxis()


def _least_margin(code: CodeResult) -> float:
    margins = (check.margin for check in code.checks if not check.replaced_by)
    return min(margins, default=math.nan)


def _draw_bars(axes: Axes, result: CompareResult, panel: _Panel) -> None:
    names, labels = [], []
    for code, value in zip(result.codes, panel.values, strict=True):
        if math.isnan(value):
            label = phrase("cannot apply") if code.error else _NONE
        else:
            label = words.number(value, panel.number_format)
        names.append(translated(_short_name(code)))
        labels.append(translated(label))
    lengths = [value if math.isfinite(value) else 0.0 for value in panel.values]
    colours = [RED if length < 0 else BLUE for length in lengths]
    bars = axes.barh(names, lengths, color=colours)
    axes.bar_label(bars, labels, padding=3, size=9, bbox={"fc": "white", "lw": 0, "pad": 1})
    axes.axvline(0, color="black", linewidth=0.6)
    axes.margins(x=0.4)
    axes.locator_params(axis="x", nbins=3)
    if max(lengths) <= 0 < -min(lengths):
        axes.set_xlim(right=-0.6 * min(lengths))  # room for the words beside an empty bar
    axes.grid(axis="x", linewidth=0.3)
    axes.set_axisbelow(True)
