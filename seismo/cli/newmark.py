"""`seismo newmark`: a sliding block alone."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import seismo
from seismo.cli import output
from seismo.cli.destinations import named
from seismo.cli.numbers import number_option
from seismo.cli.options import (
    Azimuth,
    Band,
    Dt,
    Files,
    Inventory,
    Json,
    Layout,
    Pga,
    Plot,
    Process,
    Scale,
    Units,
)
from seismo.cli.record_files import as_bad_input, protect_records, read_records, scales_for
from seismo.errors import InputError
from seismo.language import translated
from seismo.messages import Message

if TYPE_CHECKING:
    from seismo.case.model import Case
    from seismo.sliding.block import Block


def _text(metavar: str, help_text: str) -> object:
    return typer.Option(metavar=metavar, help=help_text)


def newmark(
    files: Files,
    kc: Annotated[list[float], number_option("K", "Critical coefficient in g; may be repeated.")],
    scale: Scale = None,
    pga: Pga = None,
    units: Units = None,
    dt: Dt = None,
    layout: Layout = None,
    inventory: Inventory = None,
    process: Process = "none",
    band: Band = None,
    azimuth: Azimuth = None,
    model: Annotated[str, _text("M", "rigid, decoupled or coupled.")] = "rigid",
    vertical: Annotated[str | None, _text("SIGN", "Add it, as recorded or the worse.")] = None,
    inclination: Annotated[float | None, number_option("DEG", "The plane's dip.")] = None,
    two_way: Annotated[bool, typer.Option("--two-way", help="Slide back too.")] = False,
    residual: Annotated[
        float | None, number_option("SHARE", "The residual kc over the peak.")
    ] = None,
    peak_until: Annotated[str | None, _text("SLIP", "Where kc starts to fall, as 1cm.")] = None,
    residual_from: Annotated[str | None, _text("SLIP", "Where it has fallen.")] = None,
    height: Annotated[float | None, number_option("M", "Of a flexible mass.")] = None,
    vs: Annotated[float | None, number_option("M/S", "Its shear-wave velocity.")] = None,
    vs_base: Annotated[float | None, number_option("M/S", "That of the ground under it.")] = None,
    damping: Annotated[float | None, number_option("SHARE", "Its own; 0.05 by default.")] = None,
    reference_strain: Annotated[
        float | None, number_option("SHARE", "For equivalent-linear.")
    ] = None,
    stepping: Annotated[str | None, _text("HOW", "slammer, the default, or fine.")] = None,
    laws: Annotated[bool, typer.Option("--laws", help="Add the empirical laws.")] = False,
    magnitude: Annotated[float | None, number_option("MW", "For the laws.")] = None,
    allowable: Annotated[str | None, _text("LENGTH", "For their chance of exceeding it.")] = None,
    history: Annotated[Path | None, _text("FILE", "Write the time histories to a .csv.")] = None,
    plot: Plot = None,
    as_json: Json = False,
) -> None:
    """Slide a rigid or flexible block on records, in both polarities."""
    output.require_suffix(plot, "--plot", output.PICTURES)
    output.require_suffix(history, "--history", (".csv",))
    from seismo.action.displacement import displacements_on_records
    from seismo.action.records import PreparedRecords, scaled_record_set
    from seismo.report.data import histories_csv, newmark_json
    from seismo.report.motions import newmark_view

    block_keys = {
        "model": model,
        "vertical": vertical,
        "inclination": inclination,
        "two_way": two_way or None,
        "residual": residual,
        "peak_until": peak_until,
        "residual_from": residual_from,
        "height": height,
        "vs": vs,
        "vs_base": vs_base,
        "damping": damping,
        "reference_strain": reference_strain,
        "stepping": stepping,
    }
    case, block = _case_and_block(
        block=block_keys, displacement={"magnitude": magnitude, "allowable": allowable}
    )
    laws = laws or magnitude is not None or allowable is not None
    with as_bad_input():
        protect_records(files, inventory, named(history=history, plot=plot))
        output.announce_compiling()
        read = read_records(files, units, dt, inventory, process, band, azimuth, layout)
        motions = PreparedRecords.of(read, block)
        record_set = scaled_record_set(motions, scales_for(motions, scale, pga), block)
    displacements, sliding_warnings = displacements_on_records(kc, record_set, case.displacement)
    warnings = list(dict.fromkeys([*record_set.warnings, *sliding_warnings]))
    if history is not None:
        histories = (
            seismo.newmark_history(motion, level, model=block, vertical=vertical_motion)
            for motion, vertical_motion in record_set.pairs
            for level in kc
        )
        output.write(history, histories_csv(histories).encode())
    if plot is not None:
        from seismo.report.figures import history_figure

        largest_history = displacements[kc.index(min(kc))].history
        if largest_history is not None:
            output.write_figure(plot, history_figure(largest_history))
    if as_json:
        output.show(newmark_json(displacements, laws, warnings), warnings)
    else:
        output.show(newmark_view(displacements, laws), warnings)


def _case_and_block(**tables: Mapping[str, object]) -> tuple["Case", "Block | None"]:
    """Return a case whose keys are the options that were given, and its block.

    So the case validates the options. An error then names the option in place of the key.
    """
    from seismo.action.block import block_from_table
    from seismo.case.keys import with_values
    from seismo.case.model import Case

    values: dict[tuple[str | int, ...], object] = {}
    for table, keys in tables.items():
        values |= {(table, key): value for key, value in keys.items() if value is not None}
    try:
        case = with_values(Case(), values)
        if case.block.model == "tilting":
            raise InputError(
                Message(
                    "newmark_cannot_tilt",
                    "--model tilting needs a wall: set it in a case, and run `check`",
                )
            )
        return case, block_from_table(case.block)
    except InputError as error:
        raise InputError(_with_option_names(translated(error), tables)) from None


def _with_option_names(text: str, tables: Mapping[str, Mapping[str, object]]) -> str:
    """Return a text with each key that is an option written as that option.

    >>> _with_option_names("block.vs_base is missing", {"block": {"vs": 200, "vs_base": None}})
    '--vs-base is missing'
    """
    for table, keys in tables.items():
        for key in keys:
            text = re.sub(rf"\b{table}\.{key}\b", "--" + key.replace("_", "-"), text)
    return text
