"""A record as the bytes of a PEER AT2, CSV, miniSEED or NetCDF file."""

import io
import os
from collections.abc import Callable, Mapping
from dataclasses import fields
from pathlib import Path

import numpy as np

from records.errors import RecordError
from records.files import write_whole
from records.names import encodable, printable
from records.record import Record
from records.units import G

SYNTHETIC_NETWORK = "SY"  # FDSN's code for simulated traces
_IN_CSV = (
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
    """Write one record whole, or not at all, in the format that the name ends with."""
    path = Path(file)
    data = encoded(motion, path.suffix)
    try:
        write_whole(path, data)
    except OSError as error:
        raise RecordError(f"cannot write {path}: {error.strerror}. Choose another place") from None


def encoded(motion: Record, suffix: str) -> bytes:
    """The content of a file whose name ends with `suffix`."""
    if not isinstance(motion, Record):
        raise RecordError("a file holds one record. Write each of a list under its own name")
    if suffix.lower() not in FORMATS:
        raise RecordError(f'cannot write "{suffix}". End the name in one of {", ".join(FORMATS)}')
    return FORMATS[suffix.lower()](motion)


def _line(text: object) -> str:
    return printable(" ".join(str(text).split()))


def _direction(motion: Record) -> str:
    """A label that any reader takes the right way: a vertical must not come back as horizontal."""
    if motion.orientation == "vertical":
        return "UP"
    if motion.orientation == "unknown":
        raise RecordError(f"{motion.name} may be a vertical, which only NetCDF (.nc) can say")
    return motion.component if motion.azimuth is None else f"{motion.azimuth:g}"


def _at2(motion: Record) -> bytes:
    marks = ["SIMULATED"] * motion.simulated + ["UNCORRECTED"] * motion.raw
    day = f"{motion.start:%m/%d/%Y}" if motion.start else ""
    values = [f"{value:15.7E}" for value in motion.acceleration / G]
    lines = [
        " ".join(["PEER FORMAT RECORD", *marks]),
        ", ".join(map(_line, (motion.event, day, motion.station, _direction(motion)))),
        "ACCELERATION TIME SERIES IN UNITS OF G",
        f"NPTS= {motion.npts}, DT= {motion.dt:.10f}".rstrip("0") + " SEC",
        *("".join(values[at : at + 5]) for at in range(0, len(values), 5)),
    ]
    return "\n".join([*lines, ""]).encode()


def _csv(motion: Record) -> bytes:
    known = {key: getattr(motion, key) for key in _IN_CSV}
    if motion.orientation != "horizontal":
        known["component"] = _direction(motion)
    known |= {key: "true" for key in ("simulated", "raw") if getattr(motion, key)}
    head = [f"# {key}: {_line(value)}" for key, value in known.items() if value not in (None, "")]
    # A spreadsheet would start a new cell, and perhaps a formula, after each comma of a title.
    head = [
        line.replace(",=", ", =").replace(",+", ", +").replace(",-", ", -").replace(",@", ", @")
        for line in head
    ]
    rows = (f"{t:.12g},{a:.9e}" for t, a in zip(motion.time, motion.acceleration, strict=True))
    return "\n".join([*head, "Time (s),Acc (m/s2)", *rows, ""]).encode()


def _mseed(motion: Record) -> bytes:
    from obspy import Trace

    if motion.raw:
        raise RecordError(f"miniSEED cannot say that {motion.name} is raw. Process it, or use .nc")
    direction = _direction(motion)
    channel = {"UP": "HNZ", "0": "HNN", "90": "HNE"}.get(direction, "HN1")
    header = {
        "network": SYNTHETIC_NETWORK if motion.simulated else _code(motion.network, 2),
        "station": _code(motion.station, 5),
        "channel": channel,
        "delta": motion.dt,
        **({"starttime": motion.start} if motion.start else {}),
    }
    out = io.BytesIO()
    Trace(np.array(motion.acceleration), header).write(out, format="MSEED")
    return out.getvalue()


def _code(text: str, letters: int) -> str:
    return "".join(filter(str.isalnum, text.encode("ascii", "ignore").decode())).upper()[:letters]


def _netcdf(motion: Record) -> bytes:
    import xarray as xr

    attrs: dict[str, object] = {}
    for name in (field.name for field in fields(Record) if field.name != "acceleration"):
        value = getattr(motion, name)
        if isinstance(value, tuple):
            value = "\n".join(value)
        elif name == "start" and value is not None:
            value = value.isoformat()
        if isinstance(value, str):
            value = encodable(value)
        if value not in (None, ""):
            attrs[name] = (
                int(value)
                if isinstance(value, bool)
                else np.float64(value)
                if isinstance(value, float)
                else value
            )
    data = xr.Dataset(
        {"acceleration": ("time", motion.acceleration, {"units": "m/s2"})},
        coords={"time": ("time", motion.time, {"units": "s"})},
        attrs=attrs,
    )
    return bytes(data.to_netcdf(engine="scipy"))


FORMATS: Mapping[str, Callable[[Record], bytes]] = {
    ".at2": _at2,
    ".csv": _csv,
    ".mseed": _mseed,
    ".nc": _netcdf,
}
