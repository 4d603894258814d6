"""The chapter that a type of structure adds to the report."""

from seismo.report.charts import ROW_INCHES, draw_chart_row
from seismo.report.document import pictures
from seismo.report.document.draft import Draft
from seismo.structures.own_results import Number, OwnResults


def own_chapter(draft: Draft, results: OwnResults | None) -> None:
    """Write the structure's own text, tables and charts."""
    if results is None:
        return
    draft.chapter(results.TITLE)
    for paragraph in results.paragraphs():
        draft.text(paragraph)
    for table in results.tables():
        rows = [
            [draft.number(*cell) if isinstance(cell, Number) else cell for cell in row]
            for row in table.rows
        ]
        draft.table(table.caption, table.header, rows)
    for row in results.charts():
        figure = pictures.page(ROW_INCHES, 9)
        draw_chart_row(figure, row)
        draft.picture(figure, row.caption)
