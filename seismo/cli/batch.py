"""`seismo batch`. It imports as it runs, so that `--help` stays quick."""

import sys
from pathlib import Path
from typing import Annotated

import typer

import seismo
from seismo.cli import output
from seismo.cli.destinations import named, require_free
from seismo.cli.options import Json
from seismo.errors import InputError

INTERRUPTED = 130


def batch(
    case: Annotated[Path, typer.Argument(metavar="CASE", help="The base case, in TOML.")],
    table: Annotated[
        Path | None,
        typer.Argument(metavar="[TABLE]", help="A CSV or XLSX whose columns override its keys."),
    ] = None,
    file: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="Write to a .csv, .xlsx or .nc."),
    ] = None,
    sweep: Annotated[
        list[str] | None,
        typer.Option(metavar="KEY=VALUES", help="START:STOP:STEP, or a list. May be repeated."),
    ] = None,
    global_stability: Annotated[
        bool, typer.Option("--global", help="Check global stability too.")
    ] = False,
    jobs: Annotated[
        int | None, typer.Option(metavar="N", help="The most processes; by default, one a core.")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask scheduler.")
    ] = None,
    as_json: Json = False,
) -> None:
    """Check every wall of a table or a sweep, and rank them from the worst."""
    if file is None and not as_json:
        raise InputError("give a file for the rows, as -o walls.xlsx; or --json")
    output.require_suffix(file, "--output", (".csv", ".xlsx", ".nc"))
    sweeps = _sweeps(sweep or [])
    from seismo.report.batch import WRITERS, batch_view
    from seismo.studies.batch.named_files import files_named
    from seismo.studies.batch.study import prepare

    work = prepare(seismo.load(case), table, sweeps, None, global_stability)
    require_free(
        named(output=file),
        lambda: [*work.supplies.inputs, *files_named(work.base, work.inventory)],
        "the inputs",
    )
    journal = file and file.with_name(f"{file.name}.journal")
    output.announce_compiling()
    try:
        with output.progress("walls") as step:
            result = work.run(jobs, scheduler, journal, step)
        if file is not None and journal is not None:
            output.write(file, WRITERS[file.suffix.lower()](result))
            journal.unlink(missing_ok=True)
    except KeyboardInterrupt:
        sys.stderr.write(f"Interrupted.{' The same command goes on from here.' * bool(journal)}\n")
        raise typer.Exit(INTERRUPTED) from None
    output.show(seismo.to_json(result) if as_json else batch_view(result), result.warnings)
    if not as_json:
        output.show(f"Wrote {file}.")
    raise typer.Exit(0 if result.passed else 1)


def _sweeps(options: list[str]) -> dict[str, str]:
    found: dict[str, str] = {}
    for option in options:
        key, sign, values = option.partition("=")
        if not sign:
            raise InputError(f"--sweep {option}: write it as wall.heel=1.5:3:0.25, or as a list")
        if key in found:
            raise InputError(f"sweep {key}: it is swept twice. Keep one")
        found[key] = values
    return found
