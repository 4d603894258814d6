"""An accelerometer's counts in m/s2, by the sensitivity that a StationXML gives."""

from __future__ import annotations

import io
import math
import os
import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from records import text
from records.errors import RecordError
from records.measures import Array
from records.sources import Entry, FileName, on_disk
from records.units import quantity_of, size_of

if TYPE_CHECKING:
    from obspy import Inventory, Trace

LEVEL = 5.0  # degrees by which a sensor may miss the horizontal or the vertical
GAIN_TOLERANCE = 0.05  # between the sensitivity and the product of the stages, as in evalresp


def is_stationxml(data: bytes) -> bool:
    """Whether these are the bytes of a StationXML."""
    head = text.decode(data[:4096]).lstrip()
    return head.startswith("<") and "FDSNStationXML" in head


def as_inventory(given: FileName | Inventory | None) -> Inventory | None:
    """An Inventory, from itself or from the path of a StationXML."""
    from obspy import Inventory

    if given is None or isinstance(given, Inventory):
        return given
    if not isinstance(given, str | os.PathLike):
        raise RecordError("inventory must be the path of a StationXML, or an ObsPy Inventory")
    inventory = gathered([on_disk(Path(os.path.expanduser(given)))])
    if inventory is None:
        raise RecordError(f"{given}: it is no StationXML. Get one from the station's data centre")
    return inventory


def gathered(files: Iterable[Entry]) -> Inventory | None:
    """One Inventory from those of the files that are StationXML; None if none is."""
    total = None
    for file in files:
        try:
            if is_stationxml(data := file.load()):
                total = _parsed(data) if total is None else total + _parsed(data)
        except RecordError as error:
            raise RecordError(f"{file.place}: {error}") from None
    return total


def _parsed(data: bytes) -> Inventory:
    from obspy import read_inventory

    if "<!DOCTYPE" in text.decode(data):
        raise RecordError("a StationXML has no DOCTYPE, and this has one. Get a fresh copy")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # what is needed of a channel is checked on use
            return read_inventory(io.BytesIO(data), format="STATIONXML")
    except Exception as error:  # lxml's, and whichever ObsPy meets on a missing element
        raise RecordError(f"the StationXML is damaged ({error}). Get a fresh copy") from None


def converted(trace: Trace, inventory: Inventory) -> tuple[Array, dict[str, Any]]:
    """The counts in metres and seconds, and the fields of a Record that the inventory settles.

    An accelerometer is flat from rest to well above the frequencies that matter, so one factor
    converts it. Deconvolving would need a taper, which can cut the peak.
    """
    channel = _channel(trace, inventory)
    gain = channel.response.instrument_sensitivity
    unit = gain.input_units or "nothing"
    quantity = quantity_of(unit)
    if quantity is None or "count" not in (gain.output_units or "").lower():
        raise RecordError(
            f"the response of {trace.id} turns {unit} into {gain.output_units}, not an "
            "acceleration into counts. Keep the accelerometer's channels alone, such as HN?"
        )
    counts = np.asarray(trace.data, dtype=np.float64)
    described: dict[str, Any] = {
        "raw": True,
        "history": (f"mean removed; divided by {gain.value:.7g} counts per {unit}",),
        "warnings": (),
    }
    stages = [stage.stage_gain for stage in channel.response.response_stages]
    if stages and all(stages) and abs(math.prod(stages) / gain.value - 1) > GAIN_TOLERANCE:
        described["warnings"] = (
            f"its StationXML gives a sensitivity of {gain.value:.4g}, which is used, and stages "
            f"that come to {math.prod(stages):.4g}: ask the network which is right",
        )
    samples = (counts - counts.mean()) / gain.value * size_of(unit, quantity)
    return samples, described | direction(trace, inventory)


def direction(trace: Trace, inventory: Inventory | None) -> dict[str, Any]:
    """The orientation and the azimuth, as far as the inventory gives them."""
    channels = _matching(trace, inventory)
    if len(channels) != 1:
        return {}
    channel = channels[0]
    described: dict[str, Any] = {}
    if channel.dip is not None:
        dip = abs(float(channel.dip))
        tilted = "vertical" if dip >= 90 - LEVEL else "unknown"
        described["orientation"] = "horizontal" if dip <= LEVEL else tilted
    if channel.azimuth is not None:
        described["azimuth"] = float(channel.azimuth) % 360
    return described


def has_response(trace: Trace, inventory: Inventory | None) -> bool:
    """Whether the inventory gives a response for the trace's channel at its time."""
    return bool(_matching(trace, inventory))


def sensor_unit(trace: Trace, inventory: Inventory | None) -> str | None:
    """The unit of what the sensor feels, by the inventory or by a response on the trace."""
    if inventory is not None and has_response(trace, inventory):
        response = _channel(trace, inventory).response
    else:
        response = trace.stats.get("response")
    gain = getattr(response, "instrument_sensitivity", None)
    return str(gain.input_units) if gain and gain.input_units else None


def _matching(trace: Trace, inventory: Inventory | None) -> list[Any]:
    """The different channels that have the trace's code, and a sensitivity at its time."""
    found = {}
    for network in inventory or ():
        for station in network:
            for channel in station:
                code = f"{network.code}.{station.code}.{channel.location_code}.{channel.code}"
                gain = channel.response and channel.response.instrument_sensitivity
                if code == trace.id and channel.is_active(time=trace.stats.starttime) and gain:
                    found[gain.value, gain.input_units, channel.azimuth, channel.dip] = channel
    return list(found.values())


def _channel(trace: Trace, inventory: Inventory) -> Any:
    found = _matching(trace, inventory)
    if len(found) > 1:
        raise RecordError(
            f"the StationXML has {len(found)} different responses for {trace.id} at that time. "
            "Keep the right one"
        )
    gains = [channel.response.instrument_sensitivity.value for channel in found]
    if not any(gain and math.isfinite(gain) for gain in gains):
        raise RecordError(
            f"the samples are counts, and the StationXML has no response for {trace.id} on "
            f'{trace.stats.starttime.date}. Get the one for that day, at level="response"'
        )
    return found[0]
