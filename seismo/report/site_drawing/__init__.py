"""The drawing for the site, as DXF, PDF or SVG, and its bar schedule, as CSV or XLSX."""

import os
from pathlib import Path

from records.files import system_reason, write_whole
from seismo.errors import InputError
from seismo.language import current_language, in_language
from seismo.messages import Message, listed_with_or
from seismo.report.site_drawing.layout import sheet_of
from seismo.report.site_drawing.schedule import schedule_csv, schedule_xlsx
from seismo.studies.draw import DrawResult

SUFFIXES = (".dxf", ".pdf", ".svg", ".csv", ".xlsx")


def encoded(result: DrawResult, suffix: str) -> bytes:
    """Return the content of a file in the format that the suffix names, in the language in use."""
    match suffix.lower():
        case ".csv":
            return schedule_csv(result).encode()
        case ".xlsx":
            return schedule_xlsx(result)
        case ".dxf":
            from seismo.report.site_drawing import as_dxf

            return as_dxf.written(sheet_of(result))
        case ".pdf" | ".svg":
            from seismo.report.site_drawing import as_figure

            return as_figure.written(sheet_of(result), suffix[1:].lower())
    raise InputError(
        Message(
            "unknown_drawing_format",
            "a drawing's name must end in {suffixes}",
            suffixes=listed_with_or(SUFFIXES),
        )
    )


def write_drawing(
    result: DrawResult, file: str | os.PathLike[str], *, lang: str | None = None
) -> None:
    """Write the drawing for the site, or its bar schedule.

    Parameters
    ----------
    result : DrawResult
        What `draw` returned.
    file : str or path
        The file to write. A .dxf, .pdf or .svg holds the drawing, and a .csv or .xlsx the schedule.
    lang : {"en", "it"}, optional
        The language of the drawing; by default, the one in use. A schedule is always in English.

    Raises
    ------
    InputError
        If `result` is not that of `draw`, if the suffix or the language is not known, or if the
        file cannot be written.

    Examples
    --------
    >>> import tempfile
    >>> import seismo
    >>> from seismo.examples import EXAMPLES
    >>> case = seismo.load(EXAMPLES["gravity"]).changed({"assumptions.global_stability": False})
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     file = Path(folder, "wall.dxf")
    ...     seismo.write_drawing(seismo.draw(case), file)
    ...     "Formwork" in file.read_text("utf-8")
    True
    """
    if not isinstance(result, DrawResult):
        raise InputError(
            Message(
                "not_a_draw_result",
                "write_drawing takes the result of draw, as in "
                'seismo.write_drawing(seismo.draw(case), "wall.dxf")',
            )
        )
    with in_language(current_language() if lang is None else lang):
        content = encoded(result, Path(file).suffix)
    try:
        write_whole(Path(file), content)
    except OSError as error:
        raise InputError(
            Message(
                "drawing_cannot_be_written",
                "cannot write {file}: {reason}. Choose another place",
                file=str(file),
                reason=system_reason(error),
            )
        ) from None
