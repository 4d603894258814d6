"""NetCDF-3 as `records.write` saves it: `acceleration` over `time`, and a Record's fields."""

import io
import warnings
from datetime import UTC, datetime
from typing import Any

import numpy as np
from obspy import Stream

from records import limits, text
from records.errors import RecordError
from records.messages import Message
from records.traces import make_trace
from records.units import size_of

_TEXT_FIELDS = (
    "name",
    "event",
    "network",
    "station",
    "component",
    "orientation",
    "ground",
    "citation",
)
_NUMBER_FIELDS = ("azimuth", "magnitude", "distance_km")


def is_format(source: text.Source) -> bool:
    """Return whether the file opens as NetCDF-3 does."""
    return text.read_bytes(source, 4) in (b"CDF\1", b"CDF\2")


def read_format(source: text.Source, **_: object) -> Stream:
    """Return the file's one trace."""
    import xarray as xr

    content = io.BytesIO(text.read_bytes(source))
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            data = xr.load_dataset(
                content, engine="scipy", decode_times=False, decode_timedelta=False
            )
        values = np.asarray(data["acceleration"], dtype=np.float64)
        time = np.asarray(data["time"], dtype=np.float64)
        unit = str(data["acceleration"].attrs.get("units", ""))
        dt, record_fields = float(data.attrs["dt"]), _record_fields(data.attrs)
    except Exception as error:  # SciPy's parser raises whatever a damaged header leads it to
        raise RecordError(
            Message(
                "netcdf_damaged",
                "it is damaged, or lacks acceleration, time or dt ({cause}). Write it again with "
                "records.write",
                cause=str(error)[:100],
            )
        ) from None
    limits.require_samples(values.size)
    if values.ndim != 1 or time.shape != values.shape:
        raise RecordError(
            Message(
                "netcdf_not_one_series",
                "its acceleration must have time as its only dimension. Save each record in a "
                "file of its own",
            )
        )
    if not np.allclose(np.diff(time), dt, rtol=1e-6, atol=0):
        raise RecordError(
            Message(
                "netcdf_time_differs_from_dt",
                "its times are not {dt:g} s apart, as its dt says. Correct the times or dt",
                dt=dt,
            )
        )
    samples = values * size_of(unit) if unit else values
    return Stream([make_trace(samples, dt, si=bool(unit), **record_fields)])


def _record_fields(attrs: dict[Any, Any]) -> dict[str, Any]:
    """Return the fields of a Record from the attributes of the file."""
    record_fields: dict[str, Any] = {key: str(attrs[key]) for key in _TEXT_FIELDS if key in attrs}
    record_fields |= {key: float(attrs[key]) if key in attrs else None for key in _NUMBER_FIELDS}
    record_fields |= {key: bool(int(attrs.get(key, 0))) for key in ("simulated", "raw")}
    for key in ("history", "warnings"):
        record_fields[key] = tuple(str(attrs[key]).split("\n")) if key in attrs else ()
    if "start" in attrs:
        start = datetime.fromisoformat(attrs["start"])
        record_fields["start"] = start.astimezone(UTC) if start.tzinfo else start
    return record_fields
