"""Which records a block may slide on."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from records import Record, RecordError, RecordList
from records.calibration import LARGEST_PGA
from records.facts import IF_HORIZONTAL
from records.reading import LONGEST_STEP
from records.record import left_out_notes, listed
from seismo.errors import InputError

_UNFIT = {
    "vertical": "it is a vertical component",
    "unknown": "it may be the vertical (name each column in the file, as in Time NS EW UD)",
}


def horizontal(motions: Record | Iterable[Record]) -> RecordList:
    """The horizontal records, each under a name of its own.

    The list's warnings tell what was left out, here or in reading, and each record's doubts.
    """
    try:
        given = listed(motions)
    except RecordError as error:
        raise InputError(str(error)) from None
    warnings = list(motions.warnings) if isinstance(motions, RecordList) else []
    kept, left_out = [], []
    for motion in _named(given):
        if motion.orientation in _UNFIT:
            left_out.append((motion.name, _why_unfit(motion)))
        else:
            kept.append(motion)
            warnings += [f"{motion.name}: {warning}" for warning in _doubts(motion)]
    notes = left_out_notes(left_out)
    if not kept:
        raise InputError(f"{notes[0]}. No horizontal record remains: give one")
    return RecordList(kept, notes + warnings)


def _why_unfit(motion: Record) -> str:
    """The reader's own reason, which names the line and the remedy, or else the general one."""
    reasons = (warning for warning in motion.warnings if warning.endswith(IF_HORIZONTAL))
    return next(reasons, _UNFIT[motion.orientation])


def named_once(motions: Sequence[Record], each: Sequence[Iterable[str]]) -> Iterator[str]:
    """Each warning once, after the records that raised it."""
    names: dict[str, list[str]] = {}
    for motion, warnings in zip(motions, each, strict=True):
        for warning in warnings:
            names.setdefault(warning, []).append(motion.name)
    for warning, group in names.items():
        yield f"{'every record' if len(group) == len(each) > 1 else ', '.join(group)}: {warning}"


def _doubts(motion: Record) -> Iterable[str]:
    """The record's own warnings, and the signs of an array given in the wrong unit."""
    yield from motion.warnings
    if motion.pga > LARGEST_PGA:
        yield f"its peak is {motion.pga:.3g} g. Check that its samples are in m/s2"
    if motion.dt >= LONGEST_STEP:
        yield f"its time step is {motion.dt:g}. Check that it is in seconds"


def _named(motions: list[Record]) -> Iterable[Record]:
    seen: Counter[str] = Counter()
    for number, motion in enumerate(motions, 1):
        name = motion.name or f"record {number}"
        if motion.simulated and "simulated" not in name:
            name += " (simulated)"
        seen[name] += 1
        if seen[name] > 1:
            name += f" ({seen[name]})"
        yield motion if name == motion.name else replace(motion, name=name)
