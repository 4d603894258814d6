"""The pairing of a horizontal record with its vertical component."""

import math
from collections.abc import Iterable

import numpy as np

from records import Record
from records.measures import Array
from seismo.errors import InputError
from seismo.messages import Message, phrase


def vertical_of(motion: Record, motions: Iterable[Record]) -> Record:
    """Return the vertical component among `motions` of the same event, network and station.

    If there are several, exactly one must have the same start time and sampling.
    """

    def origin(record: Record) -> tuple[str, str, str]:
        return record.event, record.network, record.station

    candidates = [
        record
        for record in motions
        if record.orientation == "vertical" and origin(record) == origin(motion)
    ]
    if not candidates:
        raise InputError(
            Message(
                "vertical_component_not_found",
                "{record} has no vertical component of the same event and station. Add it, or run "
                "the analysis without the vertical",
                record=_name_of(motion),
            )
        )
    sampling = motion.start, motion.dt, motion.npts
    same_sampling = [
        record for record in candidates if (record.start, record.dt, record.npts) == sampling
    ]
    if len(candidates) > 1 and len(same_sampling) != 1:
        raise InputError(
            Message(
                "vertical_component_ambiguous",
                "{record} could go with any of {count} vertical components. Give each record its "
                "event and station, or give one station's records at a time",
                record=_name_of(motion),
                count=len(candidates),
            )
        )
    return (same_sampling or candidates)[0]


def aligned(motion: Record, vertical: Record | None) -> tuple[Array, Array, list[str]]:
    """Return both accelerations on one time axis, the shorter padded with zeros, and warnings."""
    name = _name_of(motion)
    if vertical is None:
        raise InputError(
            Message(
                "vertical_component_required",
                "{record} needs its vertical component. Give it, or run the analysis without it",
                record=name,
            )
        )
    if not math.isclose(vertical.dt, motion.dt, rel_tol=1e-6):
        raise InputError(
            Message(
                "vertical_has_other_time_step",
                "{record} has a time step of {dt:g} s and its vertical {vertical_dt:g} s. "
                "Resample them to the same step",
                record=name,
                dt=motion.dt,
                vertical_dt=vertical.dt,
            )
        )
    if motion.start and vertical.start:
        lag = abs(motion.start.timestamp() - vertical.start.timestamp())
        if lag > motion.dt / 2:
            raise InputError(
                Message(
                    "vertical_starts_at_other_time",
                    "{record} and its vertical start {lag:g} s apart. Trim them to the same start",
                    record=name,
                    lag=lag,
                )
            )
    count = max(motion.npts, vertical.npts)
    warnings: list[str] = []
    if motion.npts != vertical.npts:
        warnings.append(
            Message(
                "vertical_has_other_length",
                "it has {samples} samples and its vertical {vertical_samples}. They are taken to "
                "start together, and the shorter one is padded with zeros",
                samples=motion.npts,
                vertical_samples=vertical.npts,
            )
        )
    a, up = (np.pad(record.acceleration, (0, count - record.npts)) for record in (motion, vertical))
    return a, up, warnings


def _name_of(motion: Record) -> str:
    return motion.name or phrase("the record")
