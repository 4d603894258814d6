"""The components of one station, and their motion along any direction."""

import math
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from records.errors import RecordError
from records.messages import Message, joined, phrase, prefixed
from records.record import Record, RecordList, as_record_list

RIGHT_ANGLE_TOLERANCE = 2.0  # degrees, between the two horizontal components


def by_station(motions: Iterable[Record]) -> dict[str, RecordList]:
    """Group records by station and earthquake.

    Parameters
    ----------
    motions : iterable of Record
        The records. Each must name its `station`.

    Returns
    -------
    dict of str to RecordList
        The components of each station in each earthquake, under a name such as
        "IT.AQV, L'Aquila". The start time stands for an earthquake that has no name.

    Raises
    ------
    RecordError
        If there is no record, or if a record names no station.

    Examples
    --------
    >>> north = Record([0.0, 3.0], dt=0.01, network="IT", station="AQV", event="L'Aquila")
    >>> east = Record([0.0, 4.0], dt=0.01, network="IT", station="AQV", event="L'Aquila")
    >>> {name: len(group) for name, group in by_station([north, east]).items()}
    {"IT.AQV, L'Aquila": 2}
    """
    groups: dict[str, RecordList] = {}
    for motion in as_record_list(motions):
        if not motion.station:
            raise RecordError(
                Message(
                    "record_names_no_station",
                    "{name} names no station, so its components cannot be paired",
                    name=motion.name,
                )
            )
        groups.setdefault(_group_name(motion), RecordList()).append(motion)
    return groups


def _group_name(motion: Record) -> str:
    station = f"{motion.network}.{motion.station}".lstrip(".")
    event = motion.event
    if not event and motion.start:
        event = f"{motion.start:%Y-%m-%d %H:%M}"
    return ", ".join(part for part in (station, event) if part)


def rotate(motions: Iterable[Record], azimuth: float) -> RecordList:
    """Return the horizontal motion of each station along one direction.

    Parameters
    ----------
    motions : iterable of Record
        Two horizontal components for each station, with the same time step, and with azimuths
        that are within 2 degrees of a right angle. Vertical components are ignored.
    azimuth : float
        The direction, in degrees clockwise from north, from -360 to 360.

    Returns
    -------
    RecordList
        One record for each station in each earthquake.

    Raises
    ------
    RecordError
        If the azimuth is out of range, if a station does not have two such components, or if
        they do not overlap in time.

    Notes
    -----
    a(t) = a1(t) cos(azimuth - azimuth1) + a2(t) cos(azimuth - azimuth2)

    The components are aligned by their `start`, if both have one.

    Examples
    --------
    >>> north = Record([0.0, 3.0], dt=0.01, station="AQV", azimuth=0)
    >>> east = Record([0.0, 4.0], dt=0.01, station="AQV", azimuth=90)
    >>> (rotated,) = rotate([north, east], 53)
    >>> rotated.name, rotated.acceleration.round(3).tolist()
    ('AQV, 53 deg', [0.0, 5.0])
    """
    if not -360 <= azimuth <= 360:
        raise RecordError(
            Message(
                "rotation_azimuth_invalid",
                "the azimuth is {azimuth:g}. Give it in degrees from north, 0 to 360",
                azimuth=azimuth,
            )
        )
    rotated = []
    for station, components in by_station(motions).items():
        try:
            first, second = _horizontal_pair(components)
            rotated.append(_motion_along(station, first, second, azimuth % 360))
        except RecordError as error:
            raise RecordError(prefixed(station, error)) from None
    return RecordList(rotated, motions.warnings if isinstance(motions, RecordList) else ())


def _horizontal_pair(components: list[Record]) -> tuple[Record, Record]:
    horizontal = [motion for motion in components if motion.orientation != "vertical"]
    if len(horizontal) == 2:
        return horizontal[0], horizontal[1]
    names = joined(motion.name for motion in horizontal)
    if not names:
        raise RecordError(
            Message(
                "rotation_has_no_horizontal",
                "rotating needs its two horizontal components, and has none",
            )
        )
    raise RecordError(
        Message(
            "rotation_needs_two_horizontals",
            "rotating needs its two horizontal components, and has {names}",
            names=names,
        )
    )


def _motion_along(station: str, first: Record, second: Record, azimuth: float) -> Record:
    """Return the sum of the projections of two components on the azimuth (degrees)."""
    if first.azimuth is None or second.azimuth is None:
        raise RecordError(
            Message(
                "rotation_azimuths_not_stated",
                "its files do not say which way its components point",
            )
        )
    if abs((first.azimuth - second.azimuth) % 180 - 90) > RIGHT_ANGLE_TOLERANCE:
        raise RecordError(
            Message(
                "rotation_not_at_right_angles",
                "{first} and {second} are not at right angles",
                first=first.name,
                second=second.name,
            )
        )
    if not math.isclose(first.dt, second.dt, rel_tol=1e-6):
        raise RecordError(
            Message(
                "rotation_time_steps_differ",
                "its components have different time steps. Resample one",
            )
        )
    warnings = [*first.warnings, *second.warnings]
    lag = 0  # the samples by which the second component starts after the first
    if first.start and second.start:
        lag = round((second.start - first.start).total_seconds() / first.dt)
    elif first.npts != second.npts:
        warnings.append(
            Message(
                "rotation_lengths_differ",
                "its components differ in length, and are taken to start together",
            )
        )
    if not -second.npts < lag < first.npts:
        raise RecordError(
            Message(
                "rotation_no_overlap",
                "{first} and {second} do not overlap in time",
                first=first.name,
                second=second.name,
            )
        )
    first_offset, second_offset = max(-lag, 0), max(lag, 0)
    samples = np.zeros(max(first_offset + first.npts, second_offset + second.npts))
    for component, component_azimuth, offset in (
        (first, first.azimuth, first_offset),
        (second, second.azimuth, second_offset),
    ):
        cosine = math.cos(math.radians(azimuth - component_azimuth))
        samples[offset : offset + component.npts] += component.acceleration * cosine
    step = phrase(
        "rotated to {azimuth:g} deg from {first} and {second}",
        azimuth=azimuth,
        first=first.name,
        second=second.name,
    )
    return replace(
        first if lag >= 0 else second,
        acceleration=samples,
        name=f"{station}, {azimuth:g} deg",
        component=f"{azimuth:g}",
        orientation="horizontal",
        azimuth=azimuth,
        raw=first.raw or second.raw,
        simulated=first.simulated or second.simulated,
        history=(*first.history, step),
        warnings=tuple(dict.fromkeys(warnings)),
    )
