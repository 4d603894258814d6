"""`seismo batch`. It imports as it runs, so that `--help` stays quick."""

import sys
from pathlib import Path
from typing import Annotated

import typer

import seismo
from seismo.cli import output
from seismo.cli.destinations import AN_INPUT, named, require_free
from seismo.cli.options import Json
from seismo.errors import InputError
from seismo.language import translated
from seismo.messages import Message, phrase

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
        raise InputError(
            Message("batch_needs_output", "give a file for the rows, as -o walls.xlsx; or --json")
        )
    output.require_suffix(file, "--output", (".csv", ".xlsx", ".nc"))
    sweeps = _sweeps(sweep or [])
    from seismo.report.batch import WRITERS, batch_view
    from seismo.studies.batch.named_files import files_named
    from seismo.studies.batch.study import prepare

    prepared_batch = prepare(seismo.load(case), table, sweeps, None, global_stability)
    require_free(
        named(output=file),
        lambda: [
            *prepared_batch.supplies.inputs,
            *files_named(prepared_batch.base, prepared_batch.inventory),
        ],
        AN_INPUT,
    )
    journal = None if file is None else file.with_name(f"{file.name}.journal")
    output.announce_compiling()
    try:
        with output.progress(Message("progress_of_batch", "walls")) as step:
            result = prepared_batch.run(jobs, scheduler, journal, step)
        if file is not None and journal is not None:
            output.write(file, WRITERS[file.suffix.lower()](result))
            journal.unlink(missing_ok=True)
    except KeyboardInterrupt:
        notice = phrase("Interrupted.")
        if journal is not None:
            notice = phrase("Interrupted. The same command goes on from here.")
        sys.stderr.write(f"{translated(notice)}\n")
        raise typer.Exit(INTERRUPTED) from None
    output.show(seismo.to_json(result) if as_json else batch_view(result), result.warnings)
    if not as_json:
        output.show(phrase("Wrote {file}.", file=file))
    raise typer.Exit(0 if result.passed else 1)


def _sweeps(options: list[str]) -> dict[str, str]:
    """Return the text of each `--sweep KEY=VALUES` by its key."""
    values_by_key: dict[str, str] = {}
    for option in options:
        key, equals_sign, values = option.partition("=")
        if not equals_sign:
            raise InputError(
                Message(
                    "sweep_option_malformed",
                    "--sweep {option}: write it as wall.heel=1.5:3:0.25, or as a list",
                    option=option,
                )
            )
        if key in values_by_key:
            raise InputError(
                Message(
                    "sweep_option_repeated", "sweep {key}: it is swept twice. Keep one", key=key
                )
            )
        values_by_key[key] = values
    return values_by_key
