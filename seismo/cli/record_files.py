"""The record files that a command reads and writes."""

import math
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from records.sources import expand
from seismo.cli.destinations import Destination, require_free
from seismo.errors import InputError

if TYPE_CHECKING:
    from records import Record, RecordList


@contextmanager
def as_bad_input() -> Iterator[None]:
    """A record's fault is the user's."""
    from records import RecordError

    try:
        yield
    except RecordError as error:
        raise InputError(str(error)) from None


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
    """Read, corrected and turned as the options say."""
    import records
    from seismo.action.records import prepared

    if dt is not None and not 0 < dt < math.inf:
        raise InputError(f"--dt {dt:g}: give the time step in seconds, above zero")
    if process.lower() not in ("none", "raw", "all"):
        raise InputError(f"--process {process}: give none, raw or all")
    if band and process.lower() == "none":
        raise InputError("--band is for processing. Add --process raw, or --process all")
    layout = layout.lower() if layout else None
    read = records.read(files, units=units, dt=dt, inventory=inventory, layout=layout)
    return prepared(read, process.lower(), band, azimuth)


def scales_for(motions: Sequence["Record"], scale: float | None, pga: float | None) -> list[float]:
    """Each record's factor, from `--scale` or `--pga`."""
    from records.calibration import LARGEST_PGA

    if scale is not None and pga is not None:
        raise InputError("--scale and --pga both scale the records. Keep one of them")
    if scale is not None and not 0.001 <= scale <= 1000:
        raise InputError(f"--scale {scale:g}: give a factor from 0.001 to 1000")
    if pga is not None and not 0.001 <= pga <= LARGEST_PGA:
        raise InputError(f"--pga {pga:g}: give it in g, from 0.001 to {LARGEST_PGA:g}")
    return [scale or 1.0 if pga is None else pga / one.pga for one in motions]


def spare_records(
    files: list[str], inventory: Path | None, destinations: Sequence[Destination]
) -> None:
    """Refuse to write one file twice, or over a record or an inventory that is read."""

    require_free(destinations, lambda: expand(files) if files else [], "the records")
    if inventory is not None:
        require_free(destinations, lambda: [inventory], "the inputs")


def single_file(file: Path | None) -> Path | None:
    """The file of `--output`, unless its name has `{}`, which only the records can fill."""
    return None if file is None or "{}" in file.name else file


def record_contents(file: Path | None, motions: Sequence["Record"]) -> dict[Path, bytes]:
    """What `--output` writes, by file."""
    from records.writing import encoded

    if file is None:
        return {}
    pairs = zip(record_paths(file, motions), motions, strict=True)
    return {path: encoded(motion, path.suffix) for path, motion in pairs}


def record_paths(file: Path, motions: Sequence["Record"]) -> list[Path]:
    """`{}` in the file's name stands for each record's own."""
    if "{}" not in file.name and len(motions) > 1:
        cure = file.with_name(f"{file.stem}-{{}}{file.suffix}")
        raise InputError(
            f'--output: there are {len(motions)} records. Put {{}} in the name: "{cure}"'
        )
    safe = (re.sub(r"[^\w.-]+", "_", one.name).strip("._") for one in motions)
    paths = [file.with_name(file.name.replace("{}", name)) for name in safe]
    if len({path.name.lower() for path in paths}) < len(paths):
        raise InputError("--output: two records have the same name. Write them one at a time")
    return paths
