"""The case that a command reads, and the files and text that it makes of the result."""

import os
import tomllib
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import seismo
from seismo.cli import output
from seismo.cli.destinations import AN_INPUT_OF_THE_CASE, Destination, named, require_free
from seismo.errors import InputError
from seismo.examples import DEFAULT, EXAMPLES
from seismo.messages import Message

if TYPE_CHECKING:
    from seismo.case.model import Case
    from seismo.report.views import Result


def loaded_case(
    file: Path | None,
    example: bool,
    plot: Path | None,
    csv: Path | None,
    kind: str = DEFAULT,
    written: Path | None = None,
) -> "Case":
    """Load the case, and refuse an output that names no format or that is one of its inputs.

    `kind` names the example for `--example`. `written` is the file of `--output`.
    """
    if example == (file is not None):
        raise InputError(
            Message(
                "case_or_example_needed",
                "give either a case file or --example. `seismo init` prints a case",
            )
        )
    output.require_suffix(plot, "--plot", output.PICTURES)
    output.require_suffix(csv, "--csv", (".csv",))
    case = seismo.load(file or EXAMPLES[kind])
    output.announce_compiling()
    protect_inputs(case, named(output=written, csv=csv, plot=plot))
    return case


def protect_inputs(case: "Case", destinations: Sequence[Destination]) -> None:
    """Refuse to write one file twice, or over a file that the case reads."""

    def inputs() -> list[Path]:
        if case.records.set is None:
            return case.inputs()
        return [*case.inputs(), case.folder / os.path.expanduser(case.records.set)]

    require_free(destinations, inputs, AN_INPUT_OF_THE_CASE)


def protect_case_file(path: Path | None) -> None:
    """Refuse to write a set of records over any TOML file but an earlier set."""
    from records.text import decode

    if path is None or not os.path.isfile(path):
        return
    try:
        content = tomllib.loads(decode(path.read_bytes()))
    except (OSError, ValueError, RecursionError):  # it may be a case with a typing error
        is_set = False
    else:
        is_set = {key.lower() for key in content} <= {"format", "title", "records"}
    if not is_set:
        raise InputError(
            Message(
                "output_may_be_a_case_file",
                "--output {path} holds more than a set of records, and may be a case file. "
                "Choose another name",
                path=path,
            )
        )


def present(
    result: "Result", details: bool, plot: Path | None, csv: Path | None, as_json: bool
) -> None:
    """Write the files that were asked for, and then print."""
    from seismo.report.views import to_csv, view

    if csv is not None:
        output.write(csv, to_csv(result).encode())
    if plot is not None:
        output.write_figure(plot, seismo.plot(result))
    output.show(seismo.to_json(result) if as_json else view(result, details), result.warnings)
