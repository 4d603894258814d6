"""Pisanu's method as a view for 80 columns, as graphs against g, and as a CSV of its tables."""

from __future__ import annotations

import csv
import io
import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from rich.console import Group, RenderableType
from rich.text import Text

from seismo.report import tables
from seismo.report.words import fixed
from seismo.studies.size.pisanu_tables import KG_CM2, UNITS

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from seismo.studies.size.pisanu import Clash, Condition, PisanuResult
    from walls.shallow.pisanu import Range

_LABELS = {
    **{"overturning": "overturning n", "stress": "stress", "sliding": "sliding S/R"},
    **{"base": "base", "top": "top", "front_slope": "front slope", "area": "area"},
}
_ORIGINS = {
    "g": "as given",
    "front_slope": "from the front slope",
    "least_area": "for the least area",
    "wall": "from the wall's sizes",
}
_COLUMNS = {
    **{"m": "m", "g": "g", "phi": "phi_deg", "t": "h1_over_h"},
    **{"gamma_t": "gamma_t_kN_m3", "gamma_m": "gamma_m_kN_m3"},
    **{"gamma_t_kg_m3": "gamma_t_kg_m3", "gamma_m_kg_m3": "gamma_m_kg_m3"},
}
_BLUE, _RED, _GREEN, _PALE = "#2166ac", "#b2182b", "#1b7837", "#d9f0d3"
TALLEST = 4.0  # times its median: where a curve that runs off to infinity is cut


def pisanu_view(result: PisanuResult, *, details: bool = False) -> Group:
    """The verdict, the coefficients, and each condition with its range of g."""
    judged = any(one.limit is not None for one in result.conditions) or not result.passed
    parts: list[RenderableType] = [
        Text(headline(result), "bold " + (tables.colour(result.passed) if judged else "yellow")),
        *tables.title(result.title, details),
        *(Text(_clash(clash)) for clash in result.clashes),
        Text(
            f"Pisanu: M {result.M:.3f}, N {result.N:.3f}, m {result.m:z.3f}, A {result.A:z.3f}, "
            f"B {result.B:.3f}, C {_number(result.C, 2)} kPa/m"
        ),
        Text(_choice(result)),
        tables.table(["Condition", "value", "limit", "met for g", ""], _conditions(result)),
    ]
    if result.direct and result.indirect and (details or result.mode == "verify"):
        rows = (
            [way, fixed(one.m, 3), *(_amount(name, getattr(one, name)) for name in list(UNITS)[:3])]
            for way, one in (("direct", result.direct), ("indirect", result.indirect))
        )
        parts.append(tables.table(["Verification", "m", "n", "stress", "S/R"], rows))
    parts.append(Text(f"Not checked: {', '.join(result.not_checked)}."))
    if not details:
        hint = "both verifications, and " * (result.mode == "design" and result.wall is not None)
        return Group(*parts, Text(f"--details shows {hint}the defaults used.", "dim"))
    used = {key: f"{value:.4g}" for key, value in result.defaults.items()}
    return Group(*parts, Text(), tables.defaults(used) if used else Text("No default was used."))


def headline(result: PisanuResult) -> str:
    """The verdict."""
    given = [one for one in result.conditions if one.limit is not None]
    count = len(result.warnings)
    cautions = f"; {count} warning{'s' * (count > 1)}" if count else ""
    if result.wall is None:
        return f"FAIL: no g meets the conditions at m = {result.m:g}{cautions}"
    if result.m <= 0:
        return f"FAIL: the wall overturns{cautions}"
    if failed := [one.key for one in given if not one.passed]:
        return f"FAIL: the wall does not meet {', '.join(failed)}{cautions}"
    if not given:
        return f"NOT CHECKED: no condition is given{cautions}"
    met = "the one condition" if len(given) == 1 else f"the {len(given)} conditions"
    return f"PASS: the wall meets {met} given (static, no code){cautions}"


def _choice(result: PisanuResult) -> str:
    chosen = f"g = {result.g:.3f}, {_ORIGINS[result.g_from]}" if result.g_from else "No g is chosen"
    if not result.family.regular or all(one.limit is None for one in result.conditions):
        return chosen
    return f"{chosen}. The g that meet every condition: {_span(result.interval)}"


def _clash(clash: Clash) -> str:
    when, apart = "for any g", ""
    if clash.against:
        when = f"while the {clash.against.replace('_', ' ')} condition holds"
        apart = f". Their ranges of g are {clash.gap:.3g} apart"
    unit = f" {UNITS[clash.name]}".removesuffix(" 1")
    return (
        f"{_LABELS[clash.name]}: {clash.best:.4g}{unit} at best {when}, which misses "
        f"{clash.limit:.4g} by {abs(clash.best - clash.limit):.3g}{unit}{apart}."
    )


def _number(value: float | None, digits: int) -> str:
    return "infinite" if value == math.inf else fixed(value, digits)


def _amount(name: str, value: float | None) -> str:
    if name == "stress" and value is not None and math.isfinite(value):
        return f"{fixed(value, 1)} kPa ({fixed(value / KG_CM2)} kg/cm2)"
    return _number(value, 3)


def label(name: str) -> str:
    """A condition, with its unit."""
    return f"{_LABELS[name]}, {UNITS[name]}".removesuffix(", 1")


def _span(found: Range | None) -> str:
    return " to ".join(dict.fromkeys(f"{g:.3f}" for g in found)) if found else "none"


def _conditions(result: PisanuResult) -> Iterator[list[str | Text]]:
    for one in result.conditions:
        given = one.limit is not None
        state = Text("" if given else "not given", "dim")
        if one.passed is not None:
            state = Text("ok" if one.passed else "FAILS", tables.colour(one.passed))
        yield [
            label(one.name),
            _number(one.value, 1 if one.name == "stress" else 3),
            f"{one.relation} {one.limit:.5g}" if given else "-",
            _span(one.g_range) if given and result.family.regular else "-",
            state,
        ]
        if one.name == "stress":
            limit = f"{one.relation} {one.limit / KG_CM2:.4g}" if one.limit else "-"
            yield ["        kg/cm2", _number(one.value and one.value / KG_CM2, 2), limit, "", ""]


def draw_pisanu(figure: Figure, result: PisanuResult) -> None:
    """Each parameter against g, and then the conditions' ranges side by side."""
    from matplotlib.lines import Line2D
    from matplotlib.patches import Patch

    curves = result.curves
    *panels, summary = figure.subplots(2, 4).flat
    for axes, one in zip(panels, result.conditions, strict=True):
        values = curves[one.name]
        axes.plot(curves["g"], values, color=_BLUE)
        _draw_condition(axes, one, result.g)
        if one.value == math.inf:
            axes.text(0.5, 0.5, "infinite", ha="center", transform=axes.transAxes)
            axes.set_yticks([])
        elif values.max() > (cut := TALLEST * max(float(values.median()), one.limit or 0)):
            axes.set_ylim(0, max(cut, 1.1 * (one.value or 0)))
    _draw_ranges(summary, result)
    for axes in (*panels, summary):
        axes.set(xlabel="g = 1 + top / base", xlim=(0.98, 2.02))
        axes.grid(linewidth=0.3)
        if result.g is not None:
            axes.axvline(result.g, color="black", linewidth=0.8)
    keys = [
        Line2D([], [], color=_BLUE, label=f"the walls of m = {result.m:.3f}"),
        Line2D([], [], color=_RED, linestyle="--", label="limit"),
        Patch(facecolor=_PALE, edgecolor=_GREEN, label="g that meet it"),
    ]
    if result.g is not None:
        keys.append(Line2D([], [], color="black", marker="o", label=f"g = {result.g:.3f}"))
    figure.legend(handles=keys, loc="outside lower center", ncols=len(keys), frameon=False)


def _draw_condition(axes: Axes, one: Condition, g: float | None) -> None:
    limit = "no limit given" if one.limit is None else f"{one.relation} {one.limit:.4g}"
    axes.set_title(f"{label(one.name)}: {limit}", size=10)
    if one.limit is not None:
        axes.axhline(one.limit, color=_RED, linestyle="--", linewidth=1)
    if one.g_range:
        axes.axvspan(*one.g_range, facecolor=_PALE, edgecolor=_GREEN, linewidth=0.6)
    if g is not None and one.value is not None:
        axes.plot(g, one.value, "o", color=_RED if one.passed is False else "black", zorder=3)


def _draw_ranges(axes: Axes, result: PisanuResult) -> None:
    rows = {_LABELS[one.name]: one.g_range for one in result.conditions if one.limit is not None}
    rows["all"] = result.interval
    for row, found in enumerate(rows.values()):
        if found:
            axes.plot(found, [row, row], "o-", color=_GREEN, linewidth=3)
        else:
            word = "none" if result.family.regular else "no range at this m"
            axes.text(1.5, row, word, color=_RED, ha="center", va="center")
    axes.set_yticks(range(len(rows)), list(rows))
    axes.set_ylim(len(rows) - 0.5, -0.5)
    axes.set_title("g that meet the conditions", size=10)


def pisanu_csv(result: PisanuResult) -> str:
    """Tables 1 to 5, with one row for each value. A column that does not apply is empty."""
    out = io.StringIO()
    writer = csv.writer(out, lineterminator="\n")
    writer.writerow(["table", *_COLUMNS.values(), "quantity", "value", "unit"])
    for number, table in result.tables.items():
        for name, values in table.items():
            cells = values.to_dataframe().reset_index().to_dict("records")
            for cell in cells:
                quantity = values.attrs.get("long_name", str(name).removesuffix("_kg_cm2"))
                row = [*(cell.get(key, "") for key in _COLUMNS), quantity, cell[name]]
                shown = (f"{item:.9g}" if isinstance(item, float) else item for item in row)
                writer.writerow([number, *shown, values.attrs["units"]])
    return out.getvalue()
