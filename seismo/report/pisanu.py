"""Pisanu's method as a view for 80 columns, as graphs against g, and as a CSV of its tables."""

from __future__ import annotations

import csv
import io
import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from seismo.language import translated, with_decimal_mark
from seismo.messages import Message, counted, joined, phrase
from seismo.report import tables, words
from seismo.report.checks_table import FAILS, OK
from seismo.report.styles import BLUE, RED
from seismo.report.tables import line
from seismo.report.words import fixed
from seismo.studies.size.pisanu_tables import KG_CM2, UNITS

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from seismo.studies.size.pisanu import Clash, Condition, PisanuResult
    from walls.shallow.pisanu import Parameters, Range

_LABELS = {
    "overturning": phrase("overturning n"),
    "stress": Message("pisanu_label_stress", "stress"),
    "sliding": phrase("sliding S/R"),
    "base": "base",
    "top": Message("pisanu_label_top", "top"),
    "front_slope": Message("pisanu_label_front_slope", "front slope"),
    "area": "area",
}
# The same conditions as a sentence names them.
_NAMES = {**_LABELS, "overturning": phrase("overturning"), "sliding": phrase("sliding")}
_ORIGINS_OF_G = {
    "g": Message("pisanu_g_as_given", "as given"),
    "front_slope": phrase("from the front slope"),
    "least_area": phrase("for the least area"),
    "wall": phrase("from the wall's sizes"),
}
_COLUMNS = {
    "m": "m",
    "g": "g",
    "phi": "phi_deg",
    "t": "h1_over_h",
    "gamma_t": "gamma_t_kN_m3",
    "gamma_m": "gamma_m_kN_m3",
    "gamma_t_kg_m3": "gamma_t_kg_m3",
    "gamma_m_kg_m3": "gamma_m_kg_m3",
}
_NO_RANGE = Message("pisanu_no_range_of_g", "none")
_GREEN, _PALE = "#1b7837", "#d9f0d3"
TALLEST = 4.0  # a curve that runs off to infinity is cut at this multiple of its median


def pisanu_view(result: PisanuResult, *, details: bool = False) -> Group:
    """Return the verdict, the coefficients, and each condition with its range of g."""
    has_verdict = bool(_given_conditions(result)) or not result.passed
    colour = tables.colour(result.passed) if has_verdict else "yellow"
    coefficients = phrase(
        "Pisanu: M {M:.3f}, N {N:.3f}, m {m:z.3f}, A {A:z.3f}, B {B:.3f}, C {C} kPa/m",
        M=result.M,
        N=result.N,
        m=result.m,
        A=result.A,
        B=result.B,
        C=_number(result.C, 2),
    )
    header = [phrase("Condition"), phrase("value"), phrase("limit"), phrase("met for g"), ""]
    parts: list[RenderableType] = [
        line(headline(result), f"bold {colour}"),
        *tables.title(result.title, details),
        *(line(_clash(clash)) for clash in result.clashes),
        line(coefficients),
        line(_choice_of_g(result)),
        tables.table(header, _condition_rows(result)),
    ]
    if result.direct and result.indirect and (details or result.mode == "verify"):
        parts.append(_verifications_table(result.direct, result.indirect))
    parts.append(tables.not_checked_line(result.not_checked))
    if not details:
        hint = phrase("--details shows the defaults used.")
        if result.mode == "design" and result.wall is not None:
            hint = phrase("--details shows both verifications, and the defaults used.")
        return Group(*parts, line(hint, "dim"))
    if not result.defaults:
        return Group(*parts, Text(), line(phrase("No default was used.")))
    rounded_defaults = {key: f"{value:.4g}" for key, value in result.defaults.items()}
    return Group(*parts, Text(), tables.defaults(rounded_defaults))


def _given_conditions(result: PisanuResult) -> list[Condition]:
    return [condition for condition in result.conditions if condition.limit is not None]


def headline(result: PisanuResult) -> Message:
    """Return the verdict in one line, with the count of warnings."""
    return joined([_verdict(result), words.warning_count(result.warnings)], "")


def _verdict(result: PisanuResult) -> Message:
    if result.wall is None:
        return phrase("FAIL: no g meets the conditions at m = {m:g}", m=result.m)
    if result.m <= 0:
        return phrase("FAIL: the wall overturns")
    conditions = _given_conditions(result)
    failed_keys = [condition.key for condition in conditions if not condition.passed]
    if failed_keys:
        return phrase("FAIL: the wall does not meet {keys}", keys=joined(failed_keys))
    if not conditions:
        return phrase("NOT CHECKED: no condition is given")
    return counted(
        "",
        "PASS: the wall meets the one condition given (static, no code)",
        "PASS: the wall meets the {count} conditions given (static, no code)",
        len(conditions),
    )


def _choice_of_g(result: PisanuResult) -> Message:
    choice = phrase("No g is chosen")
    if result.g_from:
        choice = phrase("g = {g:.3f}, {origin}", g=result.g, origin=_ORIGINS_OF_G[result.g_from])
    if not result.family.regular or not _given_conditions(result):
        return choice
    interval = phrase("The g that meet every condition: {range}", range=_range(result.interval))
    return joined([choice, interval], ". ")


def _clash(clash: Clash) -> Message:
    """Return by how much a condition is missed, alone or while another one holds."""
    unit = UNITS[clash.name]
    values = {
        "condition": _LABELS[clash.name],
        "best": clash.best,
        "limit": clash.limit,
        "shortfall": abs(clash.best - clash.limit),
        "unit": "" if unit == "1" else f" {unit}",
    }
    if not clash.against:
        return phrase(
            "{condition}: {best:.4g}{unit} at best for any g, which misses {limit:.4g} by "
            "{shortfall:.3g}{unit}.",
            **values,
        )
    return phrase(
        "{condition}: {best:.4g}{unit} at best while the {other} condition holds, which misses "
        "{limit:.4g} by {shortfall:.3g}{unit}. Their ranges of g are {gap:.3g} apart.",
        other=_NAMES[clash.against],
        gap=clash.gap,
        **values,
    )


def _number(value: float | None, digits: int) -> str:
    return phrase("infinite") if value == math.inf else fixed(value, digits)


def _stress(stress: float | None) -> str:
    if stress is None or not math.isfinite(stress):
        return _number(stress, 3)
    return joined([fixed(stress, 1), " kPa (", fixed(stress / KG_CM2), " kg/cm2)"], "")


def _verifications_table(direct: Parameters, indirect: Parameters) -> Table:
    verifications = {
        Message("pisanu_direct_verification", "direct"): direct,
        Message("pisanu_indirect_verification", "indirect"): indirect,
    }
    rows = (
        [
            name,
            fixed(parameters.m, 3),
            _number(parameters.overturning, 3),
            _stress(parameters.stress),
            _number(parameters.sliding, 3),
        ]
        for name, parameters in verifications.items()
    )
    return tables.table([phrase("Verification"), "m", "n", _LABELS["stress"], "S/R"], rows)


def label(name: str) -> str:
    """Return the label of a condition, with its unit if it has one."""
    if UNITS[name] == "1":
        return _LABELS[name]
    return joined([_LABELS[name], UNITS[name]])


def _range(g_range: Range | None) -> Message:
    if not g_range:
        return _NO_RANGE
    start, end = (words.number(g, ".3f") for g in g_range)
    if start == end:
        return start
    return Message("pisanu_range_of_g", "{start} to {end}", start=start, end=end)


def _limit(condition: Condition, limit: float, number_format: str) -> Message:
    return joined([condition.relation, words.number(limit, number_format)], " ")


def _condition_rows(result: PisanuResult) -> Iterator[tables.Row]:
    for condition in result.conditions:
        limit, g_range = words.DASH, words.DASH
        state = line(Message("cell_condition_not_given", "not given"), "dim")
        if condition.limit is not None:
            limit, state = _limit(condition, condition.limit, ".5g"), Text()
            if result.family.regular:
                g_range = _range(condition.g_range)
        if condition.passed is not None:
            state = line(OK if condition.passed else FAILS, tables.colour(condition.passed))
        is_stress = condition.name == "stress"
        value = _number(condition.value, 1 if is_stress else 3)
        yield [label(condition.name), value, limit, g_range, state]
        if is_stress:
            yield _row_in_kg_cm2(condition)


def _row_in_kg_cm2(stress: Condition) -> tables.Row:
    value = None if stress.value is None else stress.value / KG_CM2
    limit = _limit(stress, stress.limit / KG_CM2, ".4g") if stress.limit else words.DASH
    return ["        kg/cm2", _number(value, 2), limit, "", ""]


def draw_pisanu(figure: Figure, result: PisanuResult) -> None:
    """Draw each parameter against g, and then the conditions' ranges of g side by side."""
    curves = result.curves
    *panels, summary = figure.subplots(2, 4).flat
    for axes, condition in zip(panels, result.conditions, strict=True):
        values = curves[condition.name]
        axes.plot(curves["g"], values, color=BLUE)
        _draw_condition(axes, condition, result.g)
        if condition.value == math.inf:
            text = translated(phrase("infinite"))
            axes.text(0.5, 0.5, text, ha="center", transform=axes.transAxes)
            axes.set_yticks([])
            continue
        highest_shown = TALLEST * max(float(values.median()), condition.limit or 0)
        if values.max() > highest_shown:
            axes.set_ylim(0, max(highest_shown, 1.1 * (condition.value or 0)))
    _draw_ranges(summary, result)
    for axes in (*panels, summary):
        axes.set(xlabel=translated(phrase("g = 1 + top / base")), xlim=(0.98, 2.02))
        axes.grid(linewidth=0.3)
        if result.g is not None:
            axes.axvline(result.g, color="black", linewidth=0.8)
    _draw_legend(figure, result)


def _draw_legend(figure: Figure, result: PisanuResult) -> None:
    from matplotlib.lines import Line2D
    from matplotlib.patches import Patch

    family = phrase("the walls of m = {m:.3f}", m=result.m)
    keys = [
        Line2D([], [], color=BLUE, label=translated(family)),
        Line2D([], [], color=RED, linestyle="--", label=translated(phrase("limit"))),
        Patch(facecolor=_PALE, edgecolor=_GREEN, label=translated(phrase("g that meet it"))),
    ]
    if result.g is not None:
        chosen = with_decimal_mark(f"g = {result.g:.3f}")
        keys.append(Line2D([], [], color="black", marker="o", label=chosen))
    figure.legend(handles=keys, loc="outside lower center", ncols=len(keys), frameon=False)


def _draw_condition(axes: Axes, condition: Condition, g: float | None) -> None:
    limit = phrase("no limit given")
    if condition.limit is not None:
        limit = _limit(condition, condition.limit, ".4g")
        axes.axhline(condition.limit, color=RED, linestyle="--", linewidth=1)
    axes.set_title(translated(joined([label(condition.name), limit], ": ")), size=10)
    if condition.g_range:
        axes.axvspan(*condition.g_range, facecolor=_PALE, edgecolor=_GREEN, linewidth=0.6)
    if g is not None and condition.value is not None:
        colour = RED if condition.passed is False else "black"
        axes.plot(g, condition.value, "o", color=colour, zorder=3)


def _draw_ranges(axes: Axes, result: PisanuResult) -> None:
    ranges = {_LABELS[condition.name]: condition.g_range for condition in _given_conditions(result)}
    ranges[Message("pisanu_all_conditions", "all")] = result.interval
    for row, g_range in enumerate(ranges.values()):
        if g_range:
            axes.plot(g_range, [row, row], "o-", color=_GREEN, linewidth=3)
        else:
            remark = _NO_RANGE if result.family.regular else phrase("no range at this m")
            axes.text(1.5, row, translated(remark), color=RED, ha="center", va="center")
    axes.set_yticks(range(len(ranges)), [translated(name) for name in ranges])
    axes.set_ylim(len(ranges) - 0.5, -0.5)
    axes.set_title(translated(phrase("g that meet the conditions")), size=10)


def pisanu_csv(result: PisanuResult) -> str:
    """Return Tables 1 to 5 as a CSV, with a row for each value. A column not in use is empty."""
    file = io.StringIO()
    writer = csv.writer(file, lineterminator="\n")
    writer.writerow(["table", *_COLUMNS.values(), "quantity", "value", "unit"])
    for number, table in result.tables.items():
        for name, values in table.items():
            cells = values.to_dataframe().reset_index().to_dict("records")
            for cell in cells:
                quantity = values.attrs.get("long_name", str(name).removesuffix("_kg_cm2"))
                row = [*(cell.get(key, "") for key in _COLUMNS), quantity, cell[name]]
                shown = (f"{item:.9g}" if isinstance(item, float) else item for item in row)
                writer.writerow([number, *shown, values.attrs["units"]])
    return file.getvalue()
