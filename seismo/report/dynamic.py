"""The dynamic analysis: its text view, and its runs as CSV."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rich.console import Group, RenderableType
from rich.text import Text

from seismo.case.dynamic import BASES, SOIL_MODELS
from seismo.messages import Message, phrase
from seismo.report import tables, words
from seismo.report.tables import line
from seismo.report.words import cm, fixed

if TYPE_CHECKING:
    from seismo.studies.dynamic.result import DynamicResult

Table = tuple[list[str], list[list[str]]]
"""The headings, and the rows."""

POLARITIES = {
    "normal": Message("dynamic_polarity_normal", "normal"),
    "inverse": Message("dynamic_polarity_inverse", "inverse"),
}
_CSV_COLUMNS = {
    "name": "record",
    "polarity": "polarity",
    "scale": "scale",
    "sliding": "sliding_m",
    "rotation": "rotation_deg",
    "top": "top_m",
    "newmark": "newmark_m",
    "settlement": "settlement_m",
    "thrust": "thrust_kN_m",
    "thrust_height": "thrust_height_m",
    "stem_moment": "stem_moment_kNm_m",
    "excess_pore_pressure": "excess_pore_pressure_kPa",
    "energy_error": "energy_error",
}


def headline(result: DynamicResult) -> Message:
    """Return the top's design displacement, beside Newmark's."""
    displacement = result.displacement
    if displacement.newmark is None:
        return phrase("By finite elements the top moves {top} cm", top=cm(displacement.design))
    return phrase(
        "By finite elements the top moves {top} cm; Newmark's block slides {newmark} cm",
        top=cm(displacement.design),
        newmark=cm(displacement.newmark),
    )


def summary_lines(result: DynamicResult) -> list[Message]:
    """Return a sentence on the statistic, one on kc, and one on the model."""
    settings, names = result.settings, [record.name for record in result.motions]
    return [
        phrase(
            "Design value: {records}", records=words.records(result.displacement.statistic, names)
        ),
        phrase(
            "kc = {kc} by finite elements, and {newmark} for Newmark's block",
            kc=fixed(result.kc, 3),
            newmark=fixed(result.newmark_kc, 3),
        ),
        phrase(
            "{soil}. {base}. {elements} elements of {size:.3g} m, up to {frequency:.0f} Hz",
            soil=SOIL_MODELS[settings.soil],
            base=BASES[str(settings.base)],
            elements=result.mesh.elements,
            size=result.mesh.element_size,
            frequency=result.mesh.highest_frequency,
        ),
    ]


def movements_table(result: DynamicResult) -> Table:
    """Return each run's permanent movements."""
    header: list[str] = [
        *(phrase("Record"), "", phrase("sliding\n(cm)"), phrase("rotation\n(deg)")),
        *(phrase("top\n(cm)"), "Newmark\n(cm)", phrase("settlement\n(cm)")),
    ]
    rows: list[list[str]] = [
        [
            *(run.name, POLARITIES[run.polarity], cm(run.sliding), fixed(run.rotation)),
            *(cm(run.top), cm(run.newmark), cm(run.settlement)),
        ]
        for run in result.displacement.records
    ]
    return header, rows


def forces_table(result: DynamicResult) -> Table:
    """Return each run's peak forces, and the gap in its balance of energy."""
    header: list[str] = [
        *(phrase("Record"), "", phrase("thrust\n(kN/m)"), phrase("height\n(m)")),
        *(phrase("moment\n(kN m/m)"), "Δu\n(kPa)", phrase("energy\ngap (%)")),
    ]
    rows: list[list[str]] = [
        [
            *(run.name, POLARITIES[run.polarity], fixed(run.thrust, 1), fixed(run.thrust_height)),
            *(fixed(run.stem_moment, 1), fixed(run.excess_pore_pressure, 1)),
            fixed(100 * run.energy_error),
        ]
        for run in result.displacement.records
    ]
    return header, rows


FORCES_CAPTION = phrase("Peaks of the thrust, of the stem's moment and of the excess pore pressure")


def dynamic_view(result: DynamicResult, *, details: bool = False) -> Group:
    """Return the design displacement, kc and each run. `details` adds the forces and defaults."""
    parts: list[RenderableType] = [
        line(headline(result), "bold"),
        *tables.title(result.title, details),
        *map(line, summary_lines(result)),
        Text(),
        tables.table(*movements_table(result), gap=1),
    ]
    if details:
        parts += [tables.heading(FORCES_CAPTION), tables.table(*forces_table(result), gap=1)]
        parts += [Text(), tables.defaults(result.defaults)]
    return Group(*parts, Text(), tables.not_checked_line(result.not_checked))


def dynamic_csv(result: DynamicResult) -> str:
    """Return a CSV with a row for each record and polarity."""
    rows = []
    for run in result.displacement.records:
        values = (getattr(run, name) for name in _CSV_COLUMNS)
        rows.append(["" if value is None else value for value in values])
    return tables.csv_text(_CSV_COLUMNS.values(), rows)
