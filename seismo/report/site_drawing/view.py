"""The verdict, the bar schedule and the quantities, in the terminal."""

from rich.console import Group, RenderableType

from seismo.report import tables
from seismo.report.site_drawing import schedule, wording
from seismo.studies.draw import DrawResult


def draw_view(result: DrawResult, details: bool = False) -> Group:
    """Return the text view. `details` adds the materials and the notes."""
    parts: list[RenderableType] = [
        tables.verdict_line(wording.headline(result), result.passed and result.complete),
        tables.line(wording.verdict_sentence(result)),
        *tables.title(result.title),
    ]
    if result.bars:
        parts.append(tables.heading(schedule.SCHEDULE_TITLE))
        parts.append(tables.table(schedule.HEADINGS, schedule.schedule_rows(result), 1, names=3))
    parts.append(tables.line(""))
    parts.append(tables.table([schedule.QUANTITIES_TITLE, " ", ""], schedule.quantity_rows(result)))
    parts.append(tables.line(""))
    if details:
        parts += map(tables.line, (*wording.materials(result), *wording.notes(result)))
    parts += map(tables.line, wording.verdict_notes(result))
    return Group(*parts)
