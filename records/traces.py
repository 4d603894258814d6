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
from records.calibration import header_peak_warning as header_peak_warning
from records.components import stated_azimuth, stated_orientation
from records.errors import RecordError
from records.measures import Array
from records.messages import Message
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
    **record_fields: object,
) -> Trace:
    """Return a trace that carries `stats.motion`. `record_fields` are more fields of a Record."""
    from obspy import Trace

    if not 0 < dt < np.inf:
        raise RecordError(
            Message(
                "trace_time_step_not_positive",
                "the time step is {dt:g}. It must be above zero, in seconds",
                dt=dt,
            )
        )
    if not 1 / EXTREME_STEP < dt < EXTREME_STEP:
        raise RecordError(implausible_time_step(dt))
    motion = {"quantity": quantity, "si": si, **record_fields}
    header = {"delta": dt, "network": network, "station": station, "channel": component}
    if start is not None:
        header["starttime"] = start
    return Trace(np.array(data), {**header, "motion": motion})


def implausible_time_step(dt: float) -> Message:
    """Return the message for a time step (s) that no accelerogram can have."""
    return Message(
        "record_time_step_implausible",
        "the time step comes to {dt:g} s. Give it in seconds, such as 0.005",
        dt=dt,
    )


def to_obspy(motions: Record | Iterable[Record]) -> Trace | Stream:
    """Convert records to ObsPy's objects.

    Parameters
    ----------
    motions : Record or iterable of Record
        The records.

    Returns
    -------
    obspy.Trace or obspy.Stream
        A Trace for one record, or a Stream for an iterable. The samples are a copy, in m/s2.
        `stats.motion` holds the fields that ObsPy has no place for, so `from_obspy` restores them.

    Raises
    ------
    RecordError
        If the time step is outside what ObsPy can hold, 1e-12 to 1e12 s.

    Examples
    --------
    >>> trace = to_obspy(Record([0.0, 1.5, -1.0], dt=0.01, station="AQV", component="HNE"))
    >>> trace.id, trace.stats.sampling_rate, trace.data.tolist()
    ('.AQV..HNE', 100.0, [0.0, 1.5, -1.0])
    """
    from obspy import Stream

    if not isinstance(motions, Record):
        return Stream([to_obspy(motion) for motion in motions])
    record_fields = {field.name: getattr(motions, field.name) for field in fields(Record)}
    return make_trace(record_fields.pop("acceleration"), **record_fields)


def from_obspy(
    data: Trace | Stream,
    *,
    units: str | None = None,
    inventory: FileName | Inventory | None = None,
) -> list[Record]:
    """Convert an ObsPy Trace or Stream to records.

    Parameters
    ----------
    data : obspy.Trace or obspy.Stream
        The traces, each of them without gaps. They are not changed.
    units : {"g", "m/s2", "cm/s2", "gal", "mm/s2"}, optional
        The unit of samples that are not counts, where a trace does not state its own.
    inventory : str, path or obspy.Inventory, optional
        The StationXML that converts an instrument's counts.

    Returns
    -------
    list of Record
        One record for each trace, in m/s2. ObsPy's processing steps are in its `history`.

    Raises
    ------
    RecordError
        If a trace has gaps, is not an acceleration, or is in a unit that cannot be established.

    Notes
    -----
    The steps in `stats.processing` are followed. A trace that is now a velocity is refused, and
    one that comes from ``remove_response(output="ACC")`` is in m/s2. Arithmetic on `trace.data`
    leaves no step there, so it is not seen.

    Examples
    --------
    >>> trace = to_obspy(Record([0.0, 1.5, -1.0], dt=0.01, component="HNZ"))
    >>> [(r.acceleration.tolist(), r.dt, r.component) for r in from_obspy(trace)]
    [([0.0, 1.5, -1.0], 0.01, 'HNZ')]
    """
    from obspy import Trace

    traces = list(data) if isinstance(data, Iterable) and not isinstance(data, Trace) else [data]
    if not all(isinstance(trace, Trace) for trace in traces):
        raise RecordError(
            Message(
                "obspy_trace_expected",
                "give an ObsPy Trace or Stream; for an array, use Record(samples, dt)",
            )
        )
    require_unbroken(traces)
    responses = stations.as_inventory(inventory)
    return [_with_peak_checked(to_record(trace, units, responses)) for trace in traces]


def _with_peak_checked(record: Record) -> Record:
    """Warn of too high a peak. It is no error: a model or a shaking table may give one."""
    warning = calibration.implausible_peak(record.pga)
    if record.pga <= calibration.LARGEST_PGA or warning in record.warnings:
        return record
    return replace(record, warnings=(*record.warnings, warning))


def require_unbroken(traces: Iterable[Trace]) -> None:
    """Refuse a channel that comes in pieces."""
    pieces = Counter(trace.id for trace in traces if "motion" not in trace.stats)
    for channel, count in pieces.items():
        if count > 1 and channel != "...":
            raise RecordError(
                Message(
                    "trace_in_pieces",
                    "{channel} comes in {count} pieces, so it has gaps or overlaps. "
                    "Merge them, or keep one continuous segment",
                    channel=channel,
                    count=count,
                )
            )


def to_record(trace: Trace, units: str | None, inventory: Inventory | None) -> Record:
    """Return the record that one trace holds."""
    stats = trace.stats
    if trace.data.dtype.kind not in "iuf" or trace.data.size < 2:
        raise RecordError(
            Message(
                "trace_has_no_samples",
                "{channel} holds no row of 2 or more samples. Leave it out",
                channel=trace.id,
            )
        )
    if np.ma.is_masked(trace.data):
        raise RecordError(
            Message(
                "trace_has_gaps",
                "{channel} has gaps. Fill them, or keep one continuous segment",
                channel=trace.id,
            )
        )
    record_fields: dict[str, Any] = {
        "name": trace.id.strip("."),
        "orientation": stated_orientation(stats.channel) or "horizontal",
        "azimuth": stated_azimuth(stats.channel),
        "simulated": stats.network == SYNTHETIC_NETWORK,
        "history": (),
        "warnings": (),
    }
    if "sac" in stats:
        record_fields.update(facts.of_sac(stats.sac))
    if "knet" in stats:
        record_fields.update(facts.of_knet(stats.knet, stats.channel))
    record_fields.update(stats.get("motion", {}))
    for key in ("quantity", "si", "direction_is_labelled"):  # these are not fields of a Record
        record_fields.pop(key, None)
    samples, calibration_fields = calibration.acceleration(trace, units, inventory)
    history = (
        *record_fields["history"],
        *stats.get("processing", ()),
        *calibration_fields.pop("history", ()),
    )
    warnings = (*record_fields["warnings"], *calibration_fields.pop("warnings", ()))
    record_fields |= calibration_fields
    if "vertical" in (record_fields["orientation"], stated_orientation(stats.channel)):
        record_fields["azimuth"] = None
    return Record(
        samples,
        float(f"{stats.delta:.15g}"),  # ObsPy stores 1 / (1 / dt), which may be one bit off
        network=stats.network,
        station=stats.station,
        component=stats.channel,
        start=_start(trace),
        **{**record_fields, "history": history, "warnings": warnings},
    )


def _start(trace: Trace) -> datetime | None:
    start_time = trace.stats.starttime
    try:
        return start_time.datetime.replace(tzinfo=UTC) if start_time.ns else None
    except (ValueError, OverflowError):
        raise RecordError(
            Message(
                "trace_start_time_invalid", "its start time is not a valid date. Get a fresh copy"
            )
        ) from None
