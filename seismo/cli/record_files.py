"""The record files that a command reads and writes."""

import math
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from seismo.cli.destinations import A_RECORD, AN_INPUT, Destination, require_free
from seismo.errors import InputError
from seismo.messages import Message, message_of

if TYPE_CHECKING:
    from records import Record, RecordList


@contextmanager
def as_bad_input() -> Iterator[None]:
    """Raise any `RecordError` as an `InputError`, so that the exit status is that of bad input."""
    from records import RecordError

    try:
        yield
    except RecordError as error:
        raise InputError(message_of(error)) from None


def read_records(
    files: list[str],
    units: str | None,
    dt: float | None,
    inventory: Path | None,
    process: str,
    band: tuple[float, float] | None,
    azimuth: float | None,
    layout: str | None = None,
) -> "RecordList":
    """Return the records, processed and rotated as the options say."""
    import records
    from seismo.action.records import processed_and_rotated

    if dt is not None and not 0 < dt < math.inf:
        raise InputError(
            Message(
                "dt_option_not_positive",
                "--dt {dt:g}: give the time step in seconds, above zero",
                dt=dt,
            )
        )
    if process.lower() not in ("none", "raw", "all"):
        raise InputError(
            Message(
                "process_option_not_known",
                "--process {process}: give none, raw or all",
                process=process,
            )
        )
    if band and process.lower() == "none":
        raise InputError(
            Message(
                "band_option_without_processing",
                "--band is for processing. Add --process raw, or --process all",
            )
        )
    layout = layout.lower() if layout else None
    read = records.read(files, units=units, dt=dt, inventory=inventory, layout=layout)
    return processed_and_rotated(read, process.lower(), band, azimuth)


def scales_for(motions: Sequence["Record"], scale: float | None, pga: float | None) -> list[float]:
    """Return each record's scale factor, from `--scale` or `--pga`."""
    from records.calibration import LARGEST_PGA

    if scale is not None and pga is not None:
        raise InputError(
            Message(
                "scale_and_pga_options_both_given",
                "--scale and --pga both scale the records. Keep one of them",
            )
        )
    if scale is not None and not 0.001 <= scale <= 1000:
        raise InputError(
            Message(
                "scale_option_out_of_range",
                "--scale {scale:g}: give a factor from 0.001 to 1000",
                scale=scale,
            )
        )
    if pga is not None and not 0.001 <= pga <= LARGEST_PGA:
        raise InputError(
            Message(
                "pga_option_out_of_range",
                "--pga {pga:g}: give it in g, from 0.001 to {largest:g}",
                pga=pga,
                largest=LARGEST_PGA,
            )
        )
    if pga is not None:
        return [pga / motion.pga for motion in motions]
    return [scale or 1.0] * len(motions)


def protect_records(
    files: list[str], inventory: Path | None, destinations: Sequence[Destination]
) -> None:
    """Refuse to write one file twice, or over a record or an inventory that is read."""
    from records.sources import expand

    require_free(destinations, lambda: expand(files) if files else [], A_RECORD)
    if inventory is not None:
        require_free(destinations, lambda: [inventory], AN_INPUT)


def single_file(file: Path | None) -> Path | None:
    """Return the file of `--output`, or None if `{}` in its name has still to be filled in."""
    return None if file is None or "{}" in file.name else file


def record_contents(file: Path | None, motions: Sequence["Record"]) -> dict[Path, bytes]:
    """Return the bytes that `--output` writes, by file."""
    from records.writing import encoded

    if file is None:
        return {}
    pairs = zip(record_paths(file, motions), motions, strict=True)
    return {path: encoded(motion, path.suffix) for path, motion in pairs}


def record_paths(file: Path, motions: Sequence["Record"]) -> list[Path]:
    """Return a path for each record. `{}` in the file's name stands for the record's name."""
    if "{}" not in file.name and len(motions) > 1:
        suggestion = file.with_name(f"{file.stem}-{{}}{file.suffix}")
        raise InputError(
            Message(
                "output_name_needs_braces",
                '--output: there are {count} records. Put {braces} in the name: "{suggestion}"',
                count=len(motions),
                braces="{}",
                suggestion=suggestion,
            )
        )
    safe_names = (re.sub(r"[^\w.-]+", "_", motion.name).strip("._") for motion in motions)
    paths = [file.with_name(file.name.replace("{}", name)) for name in safe_names]
    if len({path.name.lower() for path in paths}) < len(paths):
        raise InputError(
            Message(
                "output_records_share_a_name",
                "--output: two records have the same name. Write them one at a time",
            )
        )
    return paths
