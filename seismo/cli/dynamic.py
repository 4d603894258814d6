"""`seismo dynamic`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import seismo
from seismo.cli import output
from seismo.cli.case_files import loaded_case, present
from seismo.cli.options import CaseFile, Csv, Details, Example, Json, Plot
from seismo.messages import Message

if TYPE_CHECKING:
    from seismo.case.model import Case
    from seismo.studies.dynamic.result import DynamicResult

LONG_RUN = 15  # s: a shorter run is not announced


def dynamic(
    case: CaseFile = None,
    example: Example = False,
    details: Details = False,
    file: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="Save the histories to a .nc."),
    ] = None,
    plot: Plot = None,
    csv: Csv = None,
    as_json: Json = False,
) -> None:
    """Shake a finite-element model of the wall, beside Newmark's block."""
    output.require_suffix(file, "--output", (".nc",))
    result = analysed(loaded_case(case, example, plot, csv, "dynamic", written=file))
    if file is not None:
        output.write(file, bytes(result.dataset.to_netcdf(engine="scipy")))
    present(result, details, plot, csv, as_json)


def analysed(case: "Case") -> "DynamicResult":
    """Run the analysis with a progress bar, and say first how long it should take."""
    with output.progress(Message("progress_of_dynamic", "dynamic analysis")) as step:
        return seismo.dynamic(case, progress=step, on_estimate=_announce)


def _announce(seconds: float) -> None:
    if seconds >= 120:
        output.notice(
            Message(
                "dynamic_takes_minutes",
                "The analysis should take about {minutes:.0f} minutes. Ctrl-C stops it.",
                minutes=seconds / 60,
            )
        )
    elif seconds >= LONG_RUN:
        output.notice(
            Message(
                "dynamic_takes_seconds",
                "The analysis should take about {seconds:.0f} seconds. Ctrl-C stops it.",
                seconds=round(seconds, -1),
            )
        )
