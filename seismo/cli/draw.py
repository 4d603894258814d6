"""`seismo draw`."""

from pathlib import Path
from typing import Annotated

import typer

import seismo
from seismo.cli import output
from seismo.cli.case_files import loaded_case, present, protect_inputs
from seismo.cli.destinations import Destination, named
from seismo.cli.options import CaseFile, Csv, Details, Example, Json
from seismo.messages import joined, phrase


def draw(
    case: CaseFile = None,
    example: Example = False,
    files: Annotated[
        list[Path] | None,
        typer.Option(
            "--output",
            "-o",
            metavar="FILE",
            help="A .dxf, .pdf or .svg; or the schedule, to a .csv or .xlsx. May be repeated.",
        ),
    ] = None,
    details: Details = False,
    csv: Csv = None,
    as_json: Json = False,
) -> None:
    """Draw the wall for the site: section, bars, schedule and quantities."""
    from seismo.report.site_drawing import SUFFIXES, encoded

    files = files or []
    for file in files:
        output.require_suffix(file, "--output", SUFFIXES)
    loaded = loaded_case(case, example, None, csv, "road")
    protect_inputs(loaded, [*(Destination("--output", file) for file in files), *named(csv=csv)])
    result = seismo.draw(loaded)
    contents = {file: encoded(result, file.suffix) for file in files}
    for file, content in contents.items():
        output.write(file, content)
    present(result, details, None, csv, as_json)
    if files and not as_json:
        lines = (phrase("Wrote {file}", file=file) for file in files)
        output.show_after_blank_line(joined(lines, "\n"))
    raise typer.Exit(0 if result.passed else 1)
