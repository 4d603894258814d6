"""The choice and naming of the records on which a block slides."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from records import Record, RecordError, RecordList
from records.calibration import LARGEST_PGA
from records.reading import LONGEST_STEP
from records.record import as_record_list, left_out_notes
from seismo.errors import InputError
from seismo.messages import Message, code_of, joined, message_of, phrase, prefixed

_WHY_VERTICAL = ("vertical_by_file_name", "vertical_by_title", "possibly_vertical_by_title")
_NOT_HORIZONTAL = {
    "vertical": phrase("it is a vertical component"),
    "unknown": phrase("it may be the vertical (name each column in the file, as in Time NS EW UD)"),
}


def horizontal(motions: Record | Iterable[Record]) -> RecordList:
    """Return the horizontal records, each with a unique name.

    The list's warnings name the records that were left out, here or in reading. They also hold each
    record's own warnings.
    """
    try:
        records = as_record_list(motions)
    except RecordError as error:
        raise InputError(message_of(error)) from None
    warnings = list(motions.warnings) if isinstance(motions, RecordList) else []
    kept, left_out = [], []
    for motion in _with_unique_names(records):
        if motion.orientation in _NOT_HORIZONTAL:
            left_out.append((motion.name, _reason_left_out(motion)))
        else:
            kept.append(motion)
            warnings += [prefixed(motion.name, warning) for warning in _record_warnings(motion)]
    notes = left_out_notes(left_out)
    if not kept:
        raise InputError(
            Message(
                "no_horizontal_record",
                "{reason}. No horizontal record remains: give one",
                reason=notes[0],
            )
        )
    return RecordList(kept, notes + warnings)


def _reason_left_out(motion: Record) -> str:
    """Return the reader's reason, which names the line and the remedy, or else the general one."""
    reasons = (warning for warning in motion.warnings if code_of(warning) in _WHY_VERTICAL)
    return next(reasons, _NOT_HORIZONTAL[motion.orientation])


def named_once(
    motions: Sequence[Record], warnings_by_record: Sequence[Iterable[str]]
) -> Iterator[str]:
    """Yield each warning once, prefixed by the names of the records that have it."""
    names: dict[str, list[str]] = {}
    for motion, warnings in zip(motions, warnings_by_record, strict=True):
        for warning in warnings:
            names.setdefault(warning, []).append(motion.name)
    for warning, group in names.items():
        if len(group) == len(warnings_by_record) > 1:
            yield prefixed(phrase("every record"), warning)
        else:
            yield prefixed(joined(group), warning)


def _record_warnings(motion: Record) -> Iterable[str]:
    """Yield the record's own warnings, and any sign that an array was given in the wrong unit."""
    yield from motion.warnings
    if motion.pga > LARGEST_PGA:
        yield Message(
            "array_peak_suggests_wrong_unit",
            "its peak is {pga:.3g} g. Check that its samples are in m/s2",
            pga=motion.pga,
        )
    if motion.dt >= LONGEST_STEP:
        yield Message(
            "array_time_step_suggests_wrong_unit",
            "its time step is {dt:g}. Check that it is in seconds",
            dt=motion.dt,
        )


def _with_unique_names(motions: list[Record]) -> Iterable[Record]:
    seen: Counter[str] = Counter()
    for number, motion in enumerate(motions, 1):
        name = motion.name or phrase("record {number}", number=number)
        if motion.simulated and "simulated" not in name:
            name = phrase("{name} (simulated)", name=name)
        seen[name] += 1
        if seen[name] > 1:
            name = phrase("{name} ({number})", name=name, number=seen[name])
        yield motion if name == motion.name else replace(motion, name=name)
