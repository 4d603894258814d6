"""`read`: from files, patterns, folders and zips to records."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from records import calibration, sources, stations, traces
from records.calibration import LARGEST_PGA
from records.components import PROVINCE, named_vertical, stated_orientation
from records.errors import NotAccelerationError, RecordError
from records.facts import IF_HORIZONTAL
from records.messages import Message, message_of, prefixed
from records.record import Record, RecordList, left_out_notes
from records.sources import Archive, Entry, FileName
from records.sources import expand as expand
from records.units import size_of

if TYPE_CHECKING:
    from obspy import Inventory, Trace

LONGEST_STEP = 1.0  # s: a step this long is a rate, or is in milliseconds
COARSE_STEP = 0.025  # s: beyond it a record holds nothing above 20 Hz
DRIFT_RATIO = 0.5  # a final velocity above this fraction of the PGV suggests a shifted baseline

# Archives put the quantity in the file's name, because formats such as miniSEED do not state it.
_QUANTITY_IN_NAME = {
    "velocity": re.compile(r"(^|[._ -])VEL[._]|velocit|\.VT2$", re.I),
    "displacement": re.compile(r"(^|[._ -])DISP?[._]|displacement|spostament|\.DT2$", re.I),
    "strain history": re.compile(r"(?<![a-z])strain|deformazion", re.I),
}

_DUPLICATE_FILE = Message("record_file_is_duplicate", "it is a copy of another file")
_DEAD_CHANNEL = Message("record_channel_all_zero", "its samples are all zero")
_ONLY_STATIONXML = Message(
    "stationxml_has_no_samples", "a StationXML holds no samples. Give the miniSEED"
)


def read(
    files: FileName | Iterable[FileName],
    *,
    units: str | None = None,
    dt: float | None = None,
    inventory: FileName | Inventory | None = None,
    layout: str | None = None,
) -> RecordList:
    r"""Read every accelerogram in some files, patterns, folders or zips.

    The format of each file is found from its content, and not from its name.

    Parameters
    ----------
    files : str or path, or an iterable of them
        Files, patterns such as "esm/*.ASC", folders or zips.
    units : {"g", "m/s2", "cm/s2", "gal", "mm/s2"}, optional
        The unit of the samples, for files that do not state their own.
    dt : float, optional
        The time step, s, above 0 and below 1, for files that do not state their own.
    inventory : str, path or obspy.Inventory, optional
        The StationXML that converts an instrument's counts. By default it is looked for in the
        folder or the zip of each file.
    layout : {"columns", "rows"}, optional
        How to read a table of bare numbers that is ambiguous: as records side by side ("columns"),
        or as one record that runs along the rows ("rows").

    Returns
    -------
    RecordList
        The records, in m/s2. Vertical components are kept, with ``orientation == "vertical"``.
        Velocities, displacements and spectra are left out, and the list's `warnings` name them.
        If a file in a folder or a zip cannot be read, `warnings` and `unreadable` name it.

    Raises
    ------
    RecordError
        If a file that was asked for by a name or a pattern cannot be read, if no file gives a
        record, or if an option is not valid.

    Examples
    --------
    >>> from tempfile import TemporaryDirectory
    >>> with TemporaryDirectory() as folder:
    ...     file = Path(folder, "motion.txt")
    ...     _ = file.write_text("0.00 0.0\n0.01 0.2\n0.02 -0.2\n0.03 0.0\n")
    ...     (motion,) = read(file, units="g")
    >>> motion.name, motion.dt, motion.pga
    ('motion.txt', 0.01, 0.2)
    """
    if units is not None:
        size_of(units)  # refuses an unknown unit, even if no file needs it
    if layout not in (None, "columns", "rows"):
        raise RecordError(
            Message(
                "record_layout_unknown",
                'layout is {layout}. Give "columns" or "rows"',
                layout=repr(layout),
            )
        )
    user_inventory = stations.as_inventory(inventory)

    @cache
    def inventory_in(container: Path | Archive) -> Inventory | None:
        return stations.merged_inventory(sources.xml_in(container))

    def inventory_for(trace: Trace, container: Path | Archive) -> Inventory | None:
        if user_inventory is None and calibration.needs_response(trace, units):
            return inventory_in(container)
        return user_inventory

    records: list[Record] = []
    left_out: list[tuple[str, str]] = []
    unreadable: list[str] = []
    refusals: list[str] = []  # the first is raised if no record is found. Unreadable files lead
    fingerprints: set[tuple[str, bytes]] = set()
    for entry in sources.entries(files):
        try:
            data = entry.load()
            fingerprint = entry.name, hashlib.sha256(data).digest()
            if fingerprint in fingerprints and not entry.is_named:
                left_out.append((entry.place, _DUPLICATE_FILE))
            elif stations.is_stationxml(data):
                refusals.append(prefixed(entry.place, _ONLY_STATIONXML))
            else:
                fingerprints.add(fingerprint)
                with np.errstate(over="ignore", invalid="ignore"):  # Record refuses inf and NaN
                    kept, dropped = _read_file(entry, data, units, dt, layout, inventory_for)
                records += kept
                left_out += dropped
        except NotAccelerationError as error:
            left_out.append((entry.name, message_of(error)))
            refusals.append(prefixed(entry.place, _acceleration_needed(error)))
        except RecordError as error:
            problem = prefixed(entry.place, error)
            if entry.is_named:
                raise RecordError(problem) from None
            refusals.insert(len(unreadable), problem)
            unreadable.append(
                Message(
                    "record_file_unreadable",
                    "left out, because it cannot be read: {problem}",
                    problem=problem,
                )
            )
    if not records:
        if len(refusals) == 1:
            raise RecordError(refusals[0])
        raise RecordError(
            Message(
                "no_file_gives_a_record",
                "{problem}. No other file gives a record either",
                problem=refusals[0],
            )
        )
    motions = RecordList(records, [*unreadable, *left_out_notes(left_out)])
    motions.unreadable = tuple(unreadable)
    return motions


def _acceleration_needed(error: NotAccelerationError) -> Message:
    """Return the error's message with its remedy, for when no file holds an acceleration."""
    if error.line is None:
        return Message(
            "acceleration_file_needed",
            "{problem}. Give the acceleration file (ACC or AT2)",
            problem=error,
        )
    return Message(
        "acceleration_file_or_heading_needed",
        "{problem}. Give the acceleration file or, if line {line} does not describe the samples, "
        "put the unit in the heading of their column, such as Acc (g)",
        problem=error,
        line=error.line,
    )


def _read_file(
    entry: Entry,
    data: bytes,
    units: str | None,
    dt: float | None,
    layout: str | None,
    inventory_for: Callable[[Trace, Path | Archive], Inventory | None],
) -> tuple[list[Record], list[tuple[str, str]]]:
    """Return the file's records, and the name and the reason of each channel that is left out."""
    from records.detection import stream_of

    stream, obspy_warnings = stream_of(data, dt, units, layout)
    states_units = all(trace.stats.get("motion", {}).get("si") for trace in stream)
    if not states_units:
        for quantity, pattern in _QUANTITY_IN_NAME.items():
            if pattern.search(entry.name):
                raise NotAccelerationError(quantity)
    traces.require_unbroken(stream)
    channels: list[Record] = []
    other_quantities: list[tuple[str, NotAccelerationError]] = []
    for trace in stream:
        try:
            channels.append(traces.to_record(trace, units, inventory_for(trace, entry.container)))
        except NotAccelerationError as error:
            other_quantities.append((f"{entry.name} [{trace.stats.channel}]", error))
    if not channels:
        _, first_error = other_quantities[0]
        raise first_error
    records = []
    left_out = [(name, message_of(error)) for name, error in other_quantities]
    any_motion = any(record.pga > 0 for record in channels)
    # Only plain columns have this flag, and only they accept a line that overrides the file's name.
    is_labelled = stream[0].stats.get("motion", {}).get("direction_is_labelled")
    for record, name in zip(channels, _record_names(entry.name, channels), strict=True):
        if record.pga == 0 and any_motion and record.station:
            left_out.append((name, _DEAD_CHANNEL))
            continue
        _require_plausible(record)
        if len(channels) == 1 and not is_labelled:
            record = _oriented_by_file_name(record, entry.name, is_plain=is_labelled is not None)
        warnings = (*record.warnings, *obspy_warnings, *_quality_warnings(record, dt))
        records.append(replace(record, name=name, warnings=_without_repeats(warnings)))
    return records, left_out


def _without_repeats(warnings: Iterable[str]) -> tuple[str, ...]:
    """Return each warning once. A new message replaces the same text that a file had stored."""
    return tuple({warning: warning for warning in warnings}.values())


def _oriented_by_file_name(record: Record, file_name: str, is_plain: bool) -> Record:
    """Take the orientation from the file's name, if the record has no component and no azimuth."""
    if record.azimuth is not None or stated_orientation(record.component) is not None:
        return record
    if named_vertical(file_name):
        if is_plain and record.orientation != "vertical":
            warning = Message(
                "vertical_by_file_name",
                "it is a vertical component, by its file's name. {remedy}",
                remedy=IF_HORIZONTAL,
            )
            record = replace(record, warnings=(*record.warnings, warning))
        return replace(record, orientation="vertical")
    if is_plain and PROVINCE.search(file_name) and record.orientation == "horizontal":
        warning = Message(
            "ud_in_file_name_taken_as_udine",
            "it is taken as horizontal, and the UD in its name as the province of Udine. State "
            'the direction with a line such as "Component: NS" or "Component: UP"',
        )
        return replace(record, warnings=(*record.warnings, warning))
    return record


def _record_names(file_name: str, records: list[Record]) -> list[str]:
    """Return the file's name for each record, with a distinct label if there are several."""
    if len(records) == 1:
        return [file_name]
    labels = [record.component for record in records]
    if len(set(labels)) < len(labels):
        labels = [record.name for record in records]
    if len(set(labels)) < len(labels):
        labels = [
            f"{number} {record.component}".strip() for number, record in enumerate(records, 1)
        ]
    return [f"{file_name} [{label}]" for label in labels]


def _require_plausible(record: Record) -> None:
    if record.pga == 0:
        raise RecordError(
            Message(
                "record_all_zero", "every sample is zero. Check that the right column was saved"
            )
        )
    if record.pga > LARGEST_PGA:
        raise RecordError(calibration.implausible_peak(record.pga))
    if record.dt >= LONGEST_STEP:
        raise RecordError(traces.implausible_time_step(record.dt))


def _quality_warnings(record: Record, user_dt: float | None) -> Iterable[str]:
    """Warn of a time step that is not the user's or is coarse, and of a missing correction."""
    if user_dt is not None and abs(user_dt - record.dt) > 1e-3 * record.dt:
        yield Message(
            "record_own_time_step_used",
            "its own time step, {dt:g} s, is used and not the {user_dt:g} s given",
            dt=record.dt,
            user_dt=user_dt,
        )
    if record.dt > COARSE_STEP:
        yield Message(
            "record_time_step_coarse",
            "its time step of {dt:g} s is too coarse to hold the peaks of real shaking",
            dt=record.dt,
        )
    if record.raw:
        yield Message(
            "record_is_raw",
            "it is raw (not corrected), so its velocity and any displacement are unreliable",
        )
        return
    final_velocity = record.velocity[-1]
    if abs(final_velocity) > DRIFT_RATIO * record.pgv:
        yield Message(
            "record_velocity_drifts",
            "its velocity ends at {velocity:.2g} m/s, not at rest: check its baseline",
            velocity=final_velocity,
        )
