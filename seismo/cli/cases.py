"""The commands that take a case. Each imports as it runs, so that `--help` stays quick."""

import os
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import seismo
from seismo.cli import output
from seismo.cli.case_files import loaded_case, present, protect_case_file, protect_inputs
from seismo.cli.destinations import Destination, named
from seismo.cli.options import CaseFile, Csv, Details, Example, Json, Plot, RecordOutput
from seismo.cli.record_files import as_bad_input, record_contents, single_file
from seismo.errors import InputError
from seismo.examples import DEFAULT, EXAMPLES
from seismo.messages import Message, joined, phrase

if TYPE_CHECKING:
    from seismo.case.model import Case


def check(
    case: CaseFile = None,
    example: Example = False,
    details: Details = False,
    plot: Plot = None,
    as_json: Json = False,
) -> None:
    """Check a wall: action, stability, kc, displacement, verdict."""
    result = seismo.check(loaded_case(case, example, plot, None))
    present(result, details, plot, None, as_json)
    raise typer.Exit(0 if result.passed else 1)


def site(
    case: CaseFile = None,
    example: Example = False,
    details: Details = False,
    file: RecordOutput = None,
    plot: Plot = None,
    csv: Csv = None,
    as_json: Json = False,
) -> None:
    """Give the hazard, amax, kh, kv and spectra for each limit state."""
    loaded = loaded_case(case, example, plot, csv, written=single_file(file))
    if file is not None and loaded.column is None:
        raise InputError(
            Message(
                "output_needs_a_column", "--output writes a column's surface motions. Give [column]"
            )
        )
    result = seismo.site(loaded)
    if result.design.column is not None:
        surface_motions = [record.motion for record in result.design.column.records]
        with as_bad_input():
            contents = record_contents(file, surface_motions)
        written = [Destination("--output", path) for path in contents]
        protect_inputs(loaded, [*written, *named(csv=csv, plot=plot)])
        for path, content in contents.items():
            output.write(path, content)
    present(result, details, plot, csv, as_json)


def risk(
    case: CaseFile = None,
    example: Example = False,
    details: Details = False,
    file: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Save it all to a .nc.")
    ] = None,
    plot: Plot = None,
    csv: Csv = None,
    as_json: Json = False,
) -> None:
    """Give the rate and the chance of exceeding a displacement, and the kh for a target."""
    output.require_suffix(file, "--output", (".nc",))
    loaded = loaded_case(case, example, plot, csv, "risk", written=file)
    with output.progress(Message("progress_of_risk", "risk")) as step:
        result = seismo.risk(loaded, progress=step)
    if file is not None:
        output.write(file, bytes(result.dataset.to_netcdf(engine="scipy")))
    present(result, details, plot, csv, as_json)


def calibrate(
    case: CaseFile = None,
    example: Example = False,
    allowable: Annotated[
        list[str] | None,
        typer.Option(metavar="LENGTH", help="As 5cm, in place of the case's; may be repeated."),
    ] = None,
    details: Details = False,
    plot: Plot = None,
    csv: Csv = None,
    as_json: Json = False,
) -> None:
    """Derive the site's own kh and r from an allowable displacement."""
    result = seismo.calibrate(loaded_case(case, example, plot, csv), allowable=allowable or None)
    present(result, details, plot, csv, as_json)


def size(
    case: CaseFile = None,
    example: Example = False,
    details: Details = False,
    plot: Plot = None,
    csv: Annotated[
        Path | None, typer.Option(metavar="FILE", help="For Pisanu's method: its table, as .csv.")
    ] = None,
    as_json: Json = False,
) -> None:
    """Find the least wall that passes, by the checks and by displacement."""
    result = seismo.size(loaded_case(case, example, plot, csv))
    present(result, details, plot, csv, as_json)
    if result.wall and not as_json:
        from seismo.report.toml import toml_table

        output.show_after_blank_line(toml_table("wall", result.wall))
    raise typer.Exit(0 if result.passed else 1)


def compare(
    case: CaseFile = None,
    example: Example = False,
    details: Details = False,
    plot: Plot = None,
    csv: Csv = None,
    as_json: Json = False,
) -> None:
    """Set the codes side by side, each with the wall that it allows."""
    present(seismo.compare(loaded_case(case, example, plot, csv)), details, plot, csv, as_json)


def slope(
    case: CaseFile = None,
    example: Example = False,
    method: Annotated[
        str | None, typer.Option(metavar="M", help="As bishop or spencer; or all, side by side.")
    ] = None,
    search: Annotated[str | None, typer.Option(metavar="SHAPE", help="circle or polyline.")] = None,
    details: Details = False,
    plot: Plot = None,
    csv: Csv = None,
    as_json: Json = False,
) -> None:
    """Check a slope, or the ground around a wall: factor, kc, displacement."""
    result = seismo.slope(
        loaded_case(case, example, plot, csv, "slope"), method=method, search=search
    )
    present(result, details, plot, csv, as_json)
    raise typer.Exit(0 if result.passed else 1)


def select(
    case: CaseFile = None,
    files: Annotated[
        list[str] | None,
        typer.Argument(metavar="FILE", help="To choose from, in place of the case's."),
    ] = None,
    example: Example = False,
    library: Annotated[bool, typer.Option("--library", help="Choose from the library.")] = False,
    file: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="Write the set to a .toml."),
    ] = None,
    details: Details = False,
    plot: Plot = None,
    csv: Csv = None,
    as_json: Json = False,
) -> None:
    """Choose records, and their scale factors, that fit the site's spectrum."""
    output.require_suffix(file, "--output", (".toml",))
    loaded = loaded_case(case, example, plot, csv, written=file)
    protect_case_file(file)
    if files and library:
        raise InputError(
            Message("files_and_library_both_given", "give either files or --library to choose from")
        )
    if files or library or example:
        if example:
            loaded = loaded.model_copy(update={"title": None})
        loaded = _with_candidates(loaded, files or [])
        protect_inputs(loaded, named(output=file, csv=csv, plot=plot))
    result = seismo.select(loaded)
    from seismo.report.select import set_table

    if file is not None:
        output.write(file, (set_table(result, file.absolute().parent) + "\n").encode())
    present(result, details, plot, csv, as_json)
    if file is not None and not as_json:
        output.show_after_blank_line(phrase("Wrote {file}. In a case beside it, write:", file=file))
        output.show_after_blank_line(f'[records]\nset = "{file.name}"')
    elif not as_json:
        output.show_after_blank_line(set_table(result, loaded.folder))
    raise typer.Exit(0 if result.passed else 1)


def _with_candidates(case: "Case", files: list[str]) -> "Case":
    """Return the case with these files as its records or, with no files, with the library."""
    source: dict[str, object] = {"source": "library"}
    if files:
        source = {"files": tuple(Path(name).expanduser().absolute().as_posix() for name in files)}
    kept_keys = case.records.model_dump(
        exclude_unset=True, exclude={"files", "source", "names", "scale"}
    )
    # The names are not validated: a file on disk may have one that no case file could hold.
    table = type(case.records).model_validate(kept_keys).model_copy(update=source)
    return case.model_copy(update={"records": table})


def init(
    kind: Annotated[str, typer.Argument(metavar="KIND", help=", ".join(EXAMPLES))] = DEFAULT,
    file: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write to a new file.")
    ] = None,
    as_json: Json = False,
) -> None:
    """Print a commented case file to start from."""
    if kind.lower() not in EXAMPLES:
        raise InputError(
            Message(
                "unknown_example_kind",
                'there is no case of kind "{kind}". Choose from {kinds}',
                kind=kind,
                kinds=joined(EXAMPLES),
            )
        )
    text = EXAMPLES[kind.lower()].read_text(encoding="utf-8")
    if file is not None:
        if os.path.lexists(file):
            raise InputError(
                Message(
                    "new_case_file_exists",
                    "{file} exists already. Choose another name, or remove it",
                    file=file,
                )
            )
        output.write(file, text.encode())
    if as_json:
        from seismo.report.data import init_json

        output.show(init_json(kind.lower(), text, file))
    elif file is None:
        output.show(text)
    else:
        command = text.partition("Run it with: seismo ")[2].split()[0]
        output.show(
            phrase("Wrote {file}. Next: seismo {command} {file}", file=file, command=command)
        )
