"""Five codes side by side: a table, a figure and a CSV."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from rich.console import Group, RenderableType
from rich.text import Text

from seismo.codes import CODES
from seismo.report import tables, words
from seismo.report.toml import toml_table
from seismo.report.words import cm, fixed

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from seismo.studies.compare import CodeResult, CompareResult

_VERDICTS = {True: "PASS", False: "FAIL", None: "-"}
Row = list[str | Text]


def _short(one: CodeResult) -> str:
    return CODES[one.code].name.replace("Eurocodes 7 and 8", "EC7/EC8").removesuffix("/1996")


def _with_provisos(one: CodeResult) -> str:
    return f"{_short(one)} (with provisos)" if one.provisos else _short(one)


def provisos_by_code(result: CompareResult) -> dict[str, list[str]]:
    """Each proviso of a pass, with the codes under which it holds."""
    codes: dict[str, list[str]] = {}
    for one in result.codes:
        for text in one.provisos if one.passed else ():
            codes.setdefault(text, []).append(_short(one))
    return codes


def headline(result: CompareResult) -> str:
    """Which codes pass the wall."""
    checked = [one for one in result.codes if one.passed is not None]
    if not checked:
        return "The least wall under each code"
    passing = ", ".join(_with_provisos(one) for one in checked if one.passed)
    failing = ", ".join(_short(one) for one in checked if not one.passed)
    if passing and failing:
        return f"The wall passes under {passing}, and fails under {failing}"
    if passing:
        return f"The wall passes under {passing}"
    return "The wall fails under every code that applies"


def _earthquake(result: CompareResult) -> str:
    basis = words.records(result.statistic, result.records) if result.records else "empirical laws"
    return f"{basis}, amax {fixed(result.amax, 3)} g"


def compare_view(result: CompareResult, *, details: bool = False) -> Group:
    """A column for each code: the case's wall, and then the code's own."""
    parts: list[RenderableType] = [
        Text(headline(result), "bold"),
        *tables.title(result.title, details),
        tables.table(["", *map(_short, result.codes)], comparison_rows(result)),
    ]
    for one in result.codes:
        if one.sized and one.sized.wall is None and (check := one.sized.governing):
            parts.append(
                Text(
                    f"{_short(one)} has no wall within the limits: {check.label} is at best "
                    + words.percent(check.margin)
                )
            )
    if any(one.sized and one.sized.displacement is not None for one in result.codes):
        parts.append(Text(f"The least walls slide on: {_earthquake(result)}"))
    checks = [check for one in result.codes for check in one.checks]
    if result.records and any(check.name == "displacement" for check in checks):
        scaling = "that keep the same scale under every code"
        if result.scaled_to_each_code:
            scaling = "scaled to each code's own earthquake"
        parts.append(Text(f"Your wall's displacement is on records {scaling}."))
    if any(check.replaced_by for one in result.codes for check in one.checks):
        parts.append(Text("* replaced by the displacement check"))
    for text, codes in provisos_by_code(result).items():
        parts.append(Text(f"Proviso under {', '.join(codes)}: {text}.", "yellow"))
    parts.append(Text(f"Not checked: {', '.join(result.not_checked)}."))
    if not details:
        return Group(
            *parts, Text("--details shows the clauses, each least wall and the defaults.", "dim")
        )
    for one in result.codes:
        if one.action:
            parts.append(Text(f"\n# {CODES[one.code].name}; kh by {one.action.clause}", "bold"))
        if one.sized and one.sized.wall:
            parts.append(Text(toml_table("wall", one.sized.wall)))
    return Group(*parts, Text(), tables.defaults(result.defaults))


def comparison_rows(result: CompareResult) -> list[Row]:
    """Each has its label, and a cell for each code."""
    return [row for row in (*_given(result), *_sized(result)) if set(map(str, row[1:])) != {"-"}]


def _given(result: CompareResult) -> Iterator[Row]:
    codes = result.codes
    for label, key, digits in (
        ("amax, g", "amax", 3),
        ("r", "r", 2),
        ("kh", "kh", 3),
        ("kv, +/-", "kv", 3),
    ):
        yield [label, *(fixed(getattr(one.action, key, None), digits) for one in codes)]
    yield ["thrust, kN/m", *(fixed(one.thrust, 1) for one in codes)]
    for label in result.dataset["check"].values:
        row: Row = [str(label)]
        for check in (one.tightest.get(label) for one in codes):
            if check is None:
                row.append("-")
            elif check.replaced_by:
                row.append("*" + words.percent(check.margin))
            else:
                row.append(Text(words.percent(check.margin), "" if check.passed else "red"))
        yield row
    yield ["Verdict", *(Text(_VERDICTS[one.passed], "bold") for one in codes)]


def _sized(result: CompareResult) -> Iterator[Row]:
    walls = [one.sized if one.sized and one.sized.wall else None for one in result.codes]
    areas = (
        fixed(wall.area) if wall else "none" if one.sized else "-"
        for wall, one in zip(walls, result.codes, strict=True)
    )
    yield [Text("Least wall, m2", "bold"), *areas]
    yield ["  base, m", *(fixed(wall.base if wall else None) for wall in walls)]
    for key in ("top", "embedment"):
        yield [
            f"  {key}, m",
            *(fixed(one.wall.get(key) if one and one.wall else None) for one in walls),
        ]
    yield ["  kc", *(fixed(wall.kc if wall else None, 3) for wall in walls)]
    yield ["  displacement, cm", *(cm(wall.displacement if wall else None) for wall in walls)]
    yield [
        "  governed by",
        *(
            (
                wall.governing.name.replace("overturning", "overturn.")
                if wall.governing
                else "limits"
            )
            if wall
            else "-"
            for wall in walls
        ),
    ]


def compare_csv(result: CompareResult) -> str:
    """One row for each code. Displacements are in m, and a margin of 0.07 is 7 %."""
    data = result.dataset
    header, columns = ["code"], [data["code"].values]
    for key, values in data.items():
        if key == "margins":
            header += [f"margin_{label.replace(' ', '_')}" for label in data["check"].values]
            columns += list(values.values.T)
        else:
            unit = values.attrs["units"].replace("/", "_")
            sized = "sized_" * (key in ("area", "base", "kc", "displacement"))
            header.append(f"{sized}{key}" + f"_{unit}" * (unit != "1"))
            columns.append(values.values)
    errors = (one.error or "" for one in result.codes)
    provisos = (" | ".join(one.provisos) for one in result.codes)
    rows = zip(*columns, errors, provisos, strict=True)
    return tables.csv_text([*header, "error", "provisos"], rows)


def draw_comparison(figure: Figure, result: CompareResult) -> None:
    """kh, the wall's tightest margin, and each code's own wall with its displacement."""
    data, names = result.dataset, [_short(one) for one in result.codes]
    margins = [
        100 * min((c.margin for c in one.checks if not c.replaced_by), default=math.nan)
        for one in result.codes
    ]
    panels: list[tuple[str, list[float], Callable[[float], str]]] = [
        ("kh", list(data["kh"].values), "{:.3f}".format),
        ("the wall's least margin (%)", margins, "{:+.0f}".format),
        ("section of the least wall (m²)", list(data["area"].values), "{:.2f}".format),
        (
            f"its displacement (cm)\n{_earthquake(result)}",
            list(100 * data["displacement"].values),
            "{:.2f}".format,
        ),
    ]
    panels = [panel for panel in panels if not all(map(math.isnan, panel[1]))]
    grid = figure.subplots(1, len(panels), sharey=True, squeeze=False)[0]
    for axes, (title, values, text) in zip(grid, panels, strict=True):
        lacking = ["cannot apply" if one.error else "none" for one in result.codes]
        _bars(
            axes,
            names,
            values,
            [why if math.isnan(v) else text(v) for v, why in zip(values, lacking, strict=True)],
        )
        axes.set_title(title, size=9)
        if "displacement" in title and (allowable := result.case.displacement.limit()):
            axes.axvline(
                100 * allowable, color="black", linestyle="--", linewidth=1, label="allowable"
            )
            axes.legend(fontsize=8, loc="best")
    grid[0].invert_yaxis()


def _bars(axes: Axes, names: list[str], values: list[float], labels: list[str]) -> None:
    lengths = [value if math.isfinite(value) else 0.0 for value in values]
    bars = axes.barh(names, lengths, color=["#b2182b" if v < 0 else "#2166ac" for v in lengths])
    axes.bar_label(bars, labels, padding=3, size=9, bbox={"fc": "white", "lw": 0, "pad": 1})
    axes.axvline(0, color="black", linewidth=0.6)
    axes.margins(x=0.4)
    axes.locator_params(axis="x", nbins=3)
    if max(lengths) <= 0 < -min(lengths):
        axes.set_xlim(right=-0.6 * min(lengths))  # room for the words beside an empty bar
    axes.grid(axis="x", linewidth=0.3)
    axes.set_axisbelow(True)
