"""From ObsPy's Trace and Stream to Record, and back.

ObsPy keeps no units. Our readers and `to_obspy` therefore write `stats.motion`: the
`quantity`, whether the samples are in metres and seconds (`si`), and those fields of a
Record for which `stats` has no place.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import fields, replace
from datetime import UTC, datetime
from typing import TYPE_CHECKING, Any

import numpy as np

from records import calibration, facts, stations
from records.calibration import peak_doubt as peak_doubt
from records.components import stated_azimuth, stated_orientation
from records.errors import RecordError
from records.measures import Array
from records.record import Record
from records.sources import FileName
from records.writing import SYNTHETIC_NETWORK

if TYPE_CHECKING:
    from obspy import Inventory, Stream, Trace

EXTREME_STEP = 1e12  # s: beyond it, or below its inverse, ObsPy's times overflow


def make_trace(
    data: Array,
    dt: float,
    *,
    quantity: str = "acceleration",
    si: bool = True,
    network: str = "",
    station: str = "",
    component: str = "",
    start: datetime | None = None,
    **described: object,
) -> Trace:
    """A trace that carries `stats.motion`. `described` are further fields of a Record."""
    from obspy import Trace

    if not 0 < dt < np.inf:
        raise RecordError(f"the time step is {dt:g}. It must be above zero, in seconds")
    if not 1 / EXTREME_STEP < dt < EXTREME_STEP:
        raise RecordError(f"the time step comes to {dt:g} s. Give it in seconds, as 0.005")
    motion = {"quantity": quantity, "si": si, **described}
    header = {"delta": dt, "network": network, "station": station, "channel": component}
    if start is not None:
        header["starttime"] = start
    return Trace(np.array(data), {**header, "motion": motion})


def to_obspy(motions: Record | Iterable[Record]) -> Trace | Stream:
    """A Trace for a record, a Stream for several. Samples are in m/s2."""
    from obspy import Stream

    if not isinstance(motions, Record):
        return Stream([to_obspy(motion) for motion in motions])
    described = {field.name: getattr(motions, field.name) for field in fields(Record)}
    return make_trace(described.pop("acceleration"), **described)


def from_obspy(
    data: Trace | Stream,
    *,
    units: str | None = None,
    inventory: FileName | Inventory | None = None,
) -> list[Record]:
    """The records in a Trace or a Stream.

    Counts are converted by `inventory`: an ObsPy Inventory, or the path of a StationXML.
    `units` serves for other samples, where a trace does not state its own. What ObsPy has done to
    a trace is followed: one that is now a velocity is refused, and one that comes from
    `remove_response(output="ACC")` is in m/s2.

    >>> trace = to_obspy(Record([0.0, 1.5, -1.0], dt=0.01, component="HNZ"))
    >>> [(r.acceleration.tolist(), r.dt, r.component) for r in from_obspy(trace)]
    [([0.0, 1.5, -1.0], 0.01, 'HNZ')]
    """
    from obspy import Trace

    traces = list(data) if isinstance(data, Iterable) and not isinstance(data, Trace) else [data]
    if not all(isinstance(trace, Trace) for trace in traces):
        raise RecordError("give an ObsPy Trace or Stream; for an array, use Record(samples, dt)")
    require_unbroken(traces)
    responses = stations.as_inventory(inventory)
    return [_with_peak_checked(to_record(trace, units, responses)) for trace in traces]


def _with_peak_checked(record: Record) -> Record:
    """A trace may come from a model or a shaking table, so too high a peak only warns."""
    warning = f"the peak comes to {record.pga:.4g} g, more than any earthquake. Check the units"
    if record.pga <= calibration.LARGEST_PGA or warning in record.warnings:
        return record
    return replace(record, warnings=(*record.warnings, warning))


def require_unbroken(traces: Iterable[Trace]) -> None:
    """Refuse a channel that comes in pieces."""
    pieces = Counter(trace.id for trace in traces if "motion" not in trace.stats)
    for channel, count in pieces.items():
        if count > 1 and channel != "...":
            raise RecordError(
                f"{channel} comes in {count} pieces, so it has gaps or overlaps. "
                "Merge them, or keep one unbroken stretch"
            )


def to_record(trace: Trace, units: str | None, inventory: Inventory | None) -> Record:
    """The record in one trace."""
    stats = trace.stats
    if trace.data.dtype.kind not in "iuf" or trace.data.size < 2:
        raise RecordError(f"{trace.id} holds no row of 2 or more samples. Leave it out")
    if np.ma.is_masked(trace.data):
        raise RecordError(f"{trace.id} has gaps. Fill them, or keep one unbroken stretch")
    described: dict[str, Any] = {
        "name": trace.id.strip("."),
        "orientation": stated_orientation(stats.channel) or "horizontal",
        "azimuth": stated_azimuth(stats.channel),
        "simulated": stats.network == SYNTHETIC_NETWORK,
        "history": (),
        "warnings": (),
        **(facts.of_sac(stats.sac) if "sac" in stats else {}),
        **(facts.of_knet(stats.knet, stats.channel) if "knet" in stats else {}),
        **stats.get("motion", {}),
    }
    described.pop("quantity", None)
    described.pop("si", None)
    described.pop("direction_is_labelled", None)
    samples, settled = calibration.acceleration(trace, units, inventory)
    history = (*described["history"], *stats.get("processing", ()), *settled.pop("history", ()))
    warnings = (*described["warnings"], *settled.pop("warnings", ()))
    described |= settled
    if "vertical" in (described["orientation"], stated_orientation(stats.channel)):
        described["azimuth"] = None
    return Record(
        samples,
        float(f"{stats.delta:.15g}"),  # ObsPy stores 1 / (1 / dt), which may be one bit off
        network=stats.network,
        station=stats.station,
        component=stats.channel,
        start=_start(trace),
        **{**described, "history": history, "warnings": warnings},
    )


def _start(trace: Trace) -> datetime | None:
    moment = trace.stats.starttime
    try:
        return moment.datetime.replace(tzinfo=UTC) if moment.ns else None
    except (ValueError, OverflowError):
        raise RecordError("its start time is no date. Get a fresh copy") from None
