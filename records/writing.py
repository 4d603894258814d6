"""A record as the bytes of a PEER AT2, CSV, miniSEED or NetCDF file."""

import io
import os
import re
from collections.abc import Callable, Mapping
from dataclasses import fields
from datetime import datetime
from pathlib import Path

import numpy as np

from records.errors import RecordError
from records.files import system_reason, write_whole
from records.messages import Message
from records.names import encodable, printable
from records.record import Record
from records.units import G

SYNTHETIC_NETWORK = "SY"  # FDSN's code for simulated traces
_CSV_HEADER_FIELDS = (
    "event",
    "station",
    "component",
    "azimuth",
    "magnitude",
    "distance_km",
    "ground",
    "citation",
)


def write(motion: Record, file: str | os.PathLike[str]) -> None:
    """Write one record to a file. The file is written whole, or not at all.

    Parameters
    ----------
    motion : Record
        The record.
    file : str or path
        The file, which is replaced if it exists. Its suffix gives the format: ".at2" (PEER, in g),
        ".csv", ".mseed" or ".nc" (NetCDF-3), the last three in m/s2. Only NetCDF keeps every field.

    Raises
    ------
    RecordError
        If the suffix is not one of these, or if the file cannot be written. Also if the format
        would lose a mark that matters: only NetCDF can say that the orientation is unknown, and
        miniSEED cannot say that a record is raw.

    Examples
    --------
    >>> from tempfile import TemporaryDirectory
    >>> with TemporaryDirectory() as folder:
    ...     file = Path(folder, "motion.csv")
    ...     write(Record([0.0, 1.5], dt=0.01, station="AQV"), file)
    ...     print(file.read_text(), end="")
    # station: AQV
    Time (s),Acc (m/s2)
    0,0.000000000e+00
    0.01,1.500000000e+00
    """
    path = Path(file)
    data = encoded(motion, path.suffix)
    try:
        write_whole(path, data)
    except OSError as error:
        raise RecordError(
            Message(
                "record_file_cannot_be_written",
                "cannot write {path}: {cause}. Choose another place",
                path=str(path),
                cause=system_reason(error),
            )
        ) from None


def encoded(motion: Record, suffix: str) -> bytes:
    """Return the content of a file whose name ends with `suffix`."""
    if not isinstance(motion, Record):
        raise RecordError(
            Message(
                "write_needs_one_record",
                "a file holds one record. Write each record of a list to its own file",
            )
        )
    if suffix.lower() not in FORMATS:
        raise RecordError(
            Message(
                "record_suffix_unknown",
                'cannot write "{suffix}". End the name in one of {choices}',
                suffix=suffix,
                choices=", ".join(FORMATS),
            )
        )
    return FORMATS[suffix.lower()](motion)


def _single_line(text: object) -> str:
    return printable(" ".join(str(text).split()))


def _direction_label(motion: Record) -> str:
    """Return a label for the component with which no reader takes a vertical for a horizontal."""
    if motion.orientation == "vertical":
        return "UP"
    if motion.orientation == "unknown":
        raise RecordError(
            Message(
                "format_cannot_store_unknown_orientation",
                "{name} may be a vertical, which only NetCDF (.nc) can say",
                name=motion.name,
            )
        )
    return motion.component if motion.azimuth is None else f"{motion.azimuth:g}"


def _at2(motion: Record) -> bytes:
    title = "PEER FORMAT RECORD"
    if motion.simulated:
        title += " SIMULATED"
    if motion.raw:
        title += " UNCORRECTED"
    day = f"{motion.start:%m/%d/%Y}" if motion.start else ""
    values = [f"{value:15.7E}" for value in motion.acceleration / G]
    lines = [
        title,
        ", ".join(map(_single_line, (motion.event, day, motion.station, _direction_label(motion)))),
        "ACCELERATION TIME SERIES IN UNITS OF G",
        f"NPTS= {motion.npts}, DT= {motion.dt:.10f}".rstrip("0") + " SEC",
        *("".join(values[start : start + 5]) for start in range(0, len(values), 5)),
    ]
    return "\n".join([*lines, ""]).encode()


def _csv(motion: Record) -> bytes:
    header = {key: getattr(motion, key) for key in _CSV_HEADER_FIELDS}
    if motion.orientation != "horizontal":
        header["component"] = _direction_label(motion)
    if motion.simulated:
        header["simulated"] = "true"
    if motion.raw:
        header["raw"] = "true"
    comments = []
    for key, value in header.items():
        if value not in (None, ""):
            # A spreadsheet starts a new cell after each comma. The blank prevents a formula.
            comments.append(re.sub(r",(?=[=+@-])", ", ", f"# {key}: {_single_line(value)}"))
    rows = (f"{t:.12g},{a:.9e}" for t, a in zip(motion.time, motion.acceleration, strict=True))
    return "\n".join([*comments, "Time (s),Acc (m/s2)", *rows, ""]).encode()


def _mseed(motion: Record) -> bytes:
    from obspy import Trace

    if motion.raw:
        raise RecordError(
            Message(
                "mseed_cannot_store_raw",
                "miniSEED cannot say that {name} is raw. Process it, or use .nc",
                name=motion.name,
            )
        )
    direction = _direction_label(motion)
    channel = {"UP": "HNZ", "0": "HNN", "90": "HNE"}.get(direction, "HN1")
    header: dict[str, object] = {
        "network": SYNTHETIC_NETWORK if motion.simulated else _seed_code(motion.network, 2),
        "station": _seed_code(motion.station, 5),
        "channel": channel,
        "delta": motion.dt,
    }
    if motion.start:
        header["starttime"] = motion.start
    buffer = io.BytesIO()
    Trace(np.array(motion.acceleration), header).write(buffer, format="MSEED")
    return buffer.getvalue()


def _seed_code(text: str, letters: int) -> str:
    """Return the first ASCII letters and digits of a name, in capitals."""
    return "".join(filter(str.isalnum, text.encode("ascii", "ignore").decode())).upper()[:letters]


def _netcdf(motion: Record) -> bytes:
    import xarray as xr

    attrs = {}
    for field in fields(Record):
        if field.name != "acceleration":
            value = _netcdf_attribute(getattr(motion, field.name))
            if value not in (None, ""):
                attrs[field.name] = value
    data = xr.Dataset(
        {"acceleration": ("time", motion.acceleration, {"units": "m/s2"})},
        coords={"time": ("time", motion.time, {"units": "s"})},
        attrs=attrs,
    )
    return bytes(data.to_netcdf(engine="scipy"))


def _netcdf_attribute(value: object) -> object:
    """Return the value of a Record's field in a type that NetCDF-3 can store."""
    if isinstance(value, tuple):
        return encodable("\n".join(value))
    if isinstance(value, datetime):
        return value.isoformat()
    if isinstance(value, str):
        return encodable(str(value))
    if isinstance(value, bool):
        return int(value)
    if isinstance(value, float):
        return np.float64(value)
    return value


FORMATS: Mapping[str, Callable[[Record], bytes]] = {
    ".at2": _at2,
    ".csv": _csv,
    ".mseed": _mseed,
    ".nc": _netcdf,
}
