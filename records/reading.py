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
from records.record import Record, RecordList, left_out_notes
from records.sources import Archive, Entry, FileName
from records.sources import expand as expand
from records.units import size_of

if TYPE_CHECKING:
    from obspy import Inventory, Trace

LONGEST_STEP = 1.0  # s: a step this long is a rate, or is in milliseconds
COARSE_STEP = 0.025  # s: beyond it a record holds nothing above 20 Hz
DRIFT = 0.5  # a final velocity above this share of the peak points to a shifted baseline

# Archives name a file's content, which formats such as miniSEED do not state.
_NAMED_CONTENT = {
    "velocity": re.compile(r"(^|[._ -])VEL[._]|velocit|\.VT2$", re.I),
    "displacement": re.compile(r"(^|[._ -])DISP?[._]|displacement|spostament|\.DT2$", re.I),
    "strain history": re.compile(r"(?<![a-z])strain|deformazion", re.I),
}


def read(
    files: FileName | Iterable[FileName],
    *,
    units: str | None = None,
    dt: float | None = None,
    inventory: FileName | Inventory | None = None,
    layout: str | None = None,
) -> RecordList:
    """Every accelerogram in the files, patterns, folders or zips. Formats are found by content.

    `units` and `dt` (s) serve for files that do not state their own. Counts are converted by
    `inventory`, a StationXML or an ObsPy Inventory; without it, by a StationXML beside the file.
    `layout`, "columns" or "rows", serves for a table of bare numbers that could be either records
    side by side or one record that runs along the rows.

    Velocities, displacements and spectra are left out, and the list's `warnings` name them.
    Vertical components are kept, with `orientation == "vertical"`. A file that cannot be read is
    an error, unless it came with a folder or a zip: then `warnings` and `unreadable` name it.
    """
    if units is not None:
        size_of(units)
    if layout not in (None, "columns", "rows"):
        raise RecordError(f'layout is {layout!r}. Give "columns" or "rows"')
    given = stations.as_inventory(inventory)

    @cache
    def beside(home: Path | Archive) -> Inventory | None:
        return stations.gathered(sources.xml_in(home))

    def responses(trace: Trace, home: Path | Archive) -> Inventory | None:
        if given is None and calibration.needs_response(trace, units):
            return beside(home)
        return given

    found: list[Record] = []
    left_out: list[tuple[str, str]] = []
    unreadable: list[str] = []
    refusals: list[str] = []  # what to say if no record is found
    seen: set[tuple[str, bytes]] = set()
    for entry in sources.entries(files):
        try:
            data = entry.load()
            mark = entry.name, hashlib.sha256(data).digest()
            if mark in seen and not entry.named:
                left_out.append((entry.place, "it is a copy of another file"))
            elif stations.is_stationxml(data):
                refusals.append(f"{entry.place}: a StationXML holds no samples. Give the miniSEED")
            else:
                seen.add(mark)
                with np.errstate(over="ignore", invalid="ignore"):  # Record refuses what results
                    records, others = _read_file(entry, data, units, dt, layout, responses)
                found += records
                left_out += others
        except NotAccelerationError as other:
            left_out.append((entry.name, str(other)))
            refusals.append(_refusal_of_other(entry.place, other))
        except RecordError as error:
            if entry.named:
                raise RecordError(f"{entry.place}: {error}") from None
            refusals.insert(len(unreadable), f"{entry.place}: {error}")
            unreadable.append(f"left out, because it cannot be read: {entry.place}: {error}")
    if not found:
        rest = ". No other file gives a record either" if len(refusals) > 1 else ""
        raise RecordError(refusals[0] + rest)
    motions = RecordList(found, [*unreadable, *left_out_notes(left_out)])
    motions.unreadable = tuple(unreadable)
    return motions


def _refusal_of_other(place: str, other: NotAccelerationError) -> str:
    if other.line is None:
        return f"{place}: {other}. Give the acceleration file (ACC or AT2)"
    return (
        f"{place}: {other}. Give the acceleration file or, if line {other.line} does not describe "
        "the samples, head their column with its unit, as Acc (g)"
    )


def _read_file(
    entry: Entry,
    data: bytes,
    units: str | None,
    dt: float | None,
    layout: str | None,
    responses: Callable[[Trace, Path | Archive], Inventory | None],
) -> tuple[list[Record], list[tuple[str, str]]]:
    """The file's records, and the name and the reason of each channel that is left out."""
    from records.detection import stream_of

    stream, remarks = stream_of(data, dt, units, layout)
    stated = all(trace.stats.get("motion", {}).get("si") for trace in stream)
    for quantity, pattern in _NAMED_CONTENT.items():
        if not stated and pattern.search(entry.name):
            raise NotAccelerationError(quantity)
    traces.require_unbroken(stream)
    found: list[Record] = []
    others: list[tuple[str, NotAccelerationError]] = []
    for trace in stream:
        try:
            found.append(traces.to_record(trace, units, responses(trace, entry.home)))
        except NotAccelerationError as other:
            others.append((f"{entry.name} [{trace.stats.channel}]", other))
    if not found:
        raise others[0][1]
    records = []
    left_out = [(name, str(other)) for name, other in others]
    any_motion = any(record.pga > 0 for record in found)
    # Only plain columns carry this mark, and only they can take a line that corrects their name.
    labelled = stream[0].stats.get("motion", {}).get("direction_is_labelled")
    for record, name in zip(found, _names(entry.name, found), strict=True):
        if record.pga == 0 and any_motion and record.station:  # a station's dead channel
            left_out.append((name, "its samples are all zero"))
            continue
        _require_plausible(record)
        if len(found) == 1 and not labelled:
            record = _directed_by_name(record, entry.name, is_plain=labelled is not None)
        doubts = dict.fromkeys((*record.warnings, *remarks, *_doubts(record, dt)))
        records.append(replace(record, name=name, warnings=tuple(doubts)))
    return records, left_out


def _directed_by_name(record: Record, file: str, is_plain: bool) -> Record:
    """A file's name gives the direction of a record that has neither a component nor an azimuth."""
    if record.azimuth is not None or stated_orientation(record.component) is not None:
        return record
    if named_vertical(file):
        if is_plain and record.orientation != "vertical":
            warning = f"it is a vertical component, by its file's name. {IF_HORIZONTAL}"
            record = replace(record, warnings=(*record.warnings, warning))
        return replace(record, orientation="vertical")
    if is_plain and PROVINCE.search(file) and record.orientation == "horizontal":
        warning = (
            "it is taken as horizontal, and the UD in its name as the province of Udine. Settle it "
            'with a line such as "Component: NS" or "Component: UP"'
        )
        return replace(record, warnings=(*record.warnings, warning))
    return record


def _names(file: str, found: list[Record]) -> list[str]:
    """The file's name and, if it holds several records, what tells each from the others."""
    if len(found) == 1:
        return [file]
    labels = [record.component for record in found]
    if len(set(labels)) < len(labels):
        labels = [record.name for record in found]
    if len(set(labels)) < len(labels):
        labels = [f"{at} {record.component}".strip() for at, record in enumerate(found, 1)]
    return [f"{file} [{label}]" for label in labels]


def _require_plausible(record: Record) -> None:
    if record.pga == 0:
        raise RecordError("every sample is zero. Check that the right column was saved")
    if record.pga > LARGEST_PGA:
        raise RecordError(
            f"the peak comes to {record.pga:.4g} g, more than any earthquake. Check the units"
        )
    if record.dt >= LONGEST_STEP:
        raise RecordError(f"the time step comes to {record.dt:g} s. Give it in seconds, as 0.005")


def _doubts(record: Record, dt: float | None) -> Iterable[str]:
    if dt is not None and abs(dt - record.dt) > 1e-3 * record.dt:
        yield f"its own time step, {record.dt:g} s, is used and not the {dt:g} s given"
    if record.dt > COARSE_STEP:
        yield f"its time step of {record.dt:g} s is too coarse to hold the peaks of real shaking"
    if record.raw:
        yield "it is raw (not corrected), so its velocity and any displacement are unreliable"
    elif abs(end := record.velocity[-1]) > DRIFT * record.pgv:
        yield f"its velocity ends at {end:.2g} m/s, not at rest: check its baseline"
