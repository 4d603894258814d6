"""Convert an accelerometer's counts to m/s2, by the sensitivity that a StationXML gives."""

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
from records.messages import Message, phrase, prefixed
from records.sources import Entry, FileName, on_disk
from records.units import quantity_of, size_of

if TYPE_CHECKING:
    from obspy import Inventory, Trace

DIP_TOLERANCE = 5.0  # degrees by which a sensor may miss the horizontal or the vertical
GAIN_TOLERANCE = 0.05  # between the sensitivity and the product of the stages, as in evalresp


def is_stationxml(data: bytes) -> bool:
    """Return whether these are the bytes of a StationXML."""
    head = text.decode(data[:4096]).lstrip()
    return head.startswith("<") and "FDSNStationXML" in head


def as_inventory(source: FileName | Inventory | None) -> Inventory | None:
    """Return an Inventory as it is, or read one from the path of a StationXML."""
    from obspy import Inventory

    if source is None or isinstance(source, Inventory):
        return source
    if not isinstance(source, str | os.PathLike):
        raise RecordError(
            Message(
                "inventory_type_invalid",
                "inventory must be the path of a StationXML, or an ObsPy Inventory",
            )
        )
    inventory = merged_inventory([on_disk(Path(os.path.expanduser(source)))])
    if inventory is None:
        problem = Message(
            "not_a_stationxml", "it is not a StationXML. Get one from the station's data centre"
        )
        raise RecordError(prefixed(str(source), problem))
    return inventory


def merged_inventory(files: Iterable[Entry]) -> Inventory | None:
    """Return one Inventory from all the files that are StationXML, or None if none is."""
    merged = None
    for file in files:
        try:
            data = file.load()
            if is_stationxml(data):
                merged = _parsed(data) if merged is None else merged + _parsed(data)
        except RecordError as error:
            raise RecordError(prefixed(file.place, error)) from None
    return merged


def _parsed(data: bytes) -> Inventory:
    from obspy import read_inventory

    if "<!DOCTYPE" in text.decode(data):
        raise RecordError(
            Message(
                "stationxml_has_doctype",
                "it has a DOCTYPE, which a StationXML must not have. Get a fresh copy",
            )
        )
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # what is needed of a channel is checked on use
            return read_inventory(io.BytesIO(data), format="STATIONXML")
    except Exception as error:  # lxml's, and whichever ObsPy meets on a missing element
        raise RecordError(
            Message(
                "stationxml_damaged",
                "the StationXML is damaged ({cause}). Get a fresh copy",
                cause=str(error),
            )
        ) from None


def converted_counts(trace: Trace, inventory: Inventory) -> tuple[Array, dict[str, Any]]:
    """Return the samples in metres and seconds, and the fields of a Record from the inventory.

    a = (counts - mean of the counts) / sensitivity

    An accelerometer's response is flat from 0 Hz to well above the frequencies that matter, so one
    factor is enough. Deconvolution would need a taper, which can cut the peak.
    """
    channel = _channel(trace, inventory)
    gain = channel.response.instrument_sensitivity
    unit = gain.input_units or phrase("nothing")
    quantity = quantity_of(unit)
    if quantity is None or "count" not in (gain.output_units or "").lower():
        raise RecordError(
            Message(
                "response_not_of_accelerometer",
                "the response of {channel} turns {input_unit} into {output_unit}, not an "
                "acceleration into counts. Keep only the accelerometer's channels, such as HN?",
                channel=trace.id,
                input_unit=unit,
                output_unit=gain.output_units,
            )
        )
    counts = np.asarray(trace.data, dtype=np.float64)
    step = phrase(
        "mean removed; divided by {sensitivity:.7g} counts per {unit}",
        sensitivity=gain.value,
        unit=unit,
    )
    record_fields: dict[str, Any] = {"raw": True, "history": (step,), "warnings": ()}
    stages = [stage.stage_gain for stage in channel.response.response_stages]
    if stages and all(stages) and abs(math.prod(stages) / gain.value - 1) > GAIN_TOLERANCE:
        record_fields["warnings"] = (
            Message(
                "sensitivity_differs_from_stages",
                "its StationXML gives a sensitivity of {sensitivity:.4g}, which is used, and "
                "stages that come to {stage_product:.4g}: ask the network which is right",
                sensitivity=gain.value,
                stage_product=math.prod(stages),
            ),
        )
    samples = (counts - counts.mean()) / gain.value * size_of(unit, quantity)
    return samples, record_fields | direction(trace, inventory)


def direction(trace: Trace, inventory: Inventory | None) -> dict[str, Any]:
    """Return the orientation and the azimuth, as far as the inventory gives them."""
    channels = _matching(trace, inventory)
    if len(channels) != 1:
        return {}
    channel = channels[0]
    record_fields: dict[str, Any] = {}
    if channel.dip is not None:
        dip = abs(float(channel.dip))
        if dip <= DIP_TOLERANCE:
            record_fields["orientation"] = "horizontal"
        elif dip >= 90 - DIP_TOLERANCE:
            record_fields["orientation"] = "vertical"
        else:
            record_fields["orientation"] = "unknown"
    if channel.azimuth is not None:
        record_fields["azimuth"] = float(channel.azimuth) % 360
    return record_fields


def has_response(trace: Trace, inventory: Inventory | None) -> bool:
    """Return whether the inventory gives a response for the trace's channel at its time."""
    return bool(_matching(trace, inventory))


def sensor_unit(trace: Trace, inventory: Inventory | None) -> str | None:
    """Return the unit that the sensor measures, from the inventory or the trace's response."""
    if inventory is not None and has_response(trace, inventory):
        response = _channel(trace, inventory).response
    else:
        response = trace.stats.get("response")
    gain = getattr(response, "instrument_sensitivity", None)
    return str(gain.input_units) if gain and gain.input_units else None


def _matching(trace: Trace, inventory: Inventory | None) -> list[Any]:
    """Return the different channels that have the trace's code, and a sensitivity at its time."""
    if inventory is None:
        return []
    channels = {}
    for network in inventory:
        for station in network:
            for channel in station:
                code = f"{network.code}.{station.code}.{channel.location_code}.{channel.code}"
                gain = channel.response.instrument_sensitivity if channel.response else None
                if code == trace.id and channel.is_active(time=trace.stats.starttime) and gain:
                    channels[gain.value, gain.input_units, channel.azimuth, channel.dip] = channel
    return list(channels.values())


def _channel(trace: Trace, inventory: Inventory) -> Any:
    """Return the one channel of the inventory that gives the trace's sensitivity."""
    channels = _matching(trace, inventory)
    if len(channels) > 1:
        raise RecordError(
            Message(
                "stationxml_several_responses",
                "the StationXML has {count} different responses for {channel} at that time. "
                "Keep the right one",
                count=len(channels),
                channel=trace.id,
            )
        )
    gains = [channel.response.instrument_sensitivity.value for channel in channels]
    if not any(gain and math.isfinite(gain) for gain in gains):
        raise RecordError(
            Message(
                "stationxml_has_no_response",
                "the samples are counts, and the StationXML has no response for {channel} on "
                '{date}. Get the one for that day, at level="response"',
                channel=trace.id,
                date=str(trace.stats.starttime.date),
            )
        )
    return channels[0]
