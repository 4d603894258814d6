"""Convert the samples of a trace to m/s2.

Their unit comes from the file, from ObsPy's processing steps, from the instrument's response, or
from the user.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from records import obspy_steps, stations
from records.errors import RecordError
from records.measures import Array
from records.messages import Message, phrase
from records.units import ACCELERATION, G, quantity_of, size_of

if TYPE_CHECKING:
    from obspy import Inventory, Trace

PEAK_TOLERANCE = 0.01  # a header rounds its peak, but by far less than this
LARGEST_PGA = 5.0  # g: above any recorded ground motion
WEAKEST_PGA = 0.002  # g: accelerations that are wrongly divided by a sensitivity come out below it
TAPERED_PEAK = 0.25  # above this fraction of the peak, shaking under a taper may have been the peak

# The samples in m/s2, and the fields of a Record that the conversion gives.
Calibrated = tuple[Array, dict[str, Any]]

_SAC_QUANTITIES = {6: "displacement", 7: "velocity", 8: "acceleration"}  # by the header's IDEP
# By the second letter of a SEED channel code. L and G have been used for both kinds of sensor.
_SENSORS = {"N": "acceleration", "H": "velocity", "P": "velocity"}
# ObsPy's remove_response brings these to metres. It leaves any other unit as it is.
_SCALED_BY_OBSPY = {
    f"{length}{time}" for length in ("CM", "MM", "NM") for time in ("", "/S", "/SEC", "/S**2")
}


def acceleration(trace: Trace, units: str | None, inventory: Inventory | None) -> Calibrated:
    """Return the trace's samples in m/s2. Refuse anything that is not an acceleration."""
    steps = obspy_steps.steps_of(trace)
    motion = trace.stats.get("motion", {})
    if steps.removals:
        return _after_removal(trace, steps, units, inventory)
    if steps.rescaled:
        if _stated_quantity(trace) is None:  # counts, perhaps, that were divided by a sensitivity
            return _after_sensitivity(trace, steps, units, inventory)
        steps.require_acceleration(_stated_quantity(trace))
        return _in_user_units(trace, units)
    if motion.get("si"):
        steps.require_acceleration(_stated_quantity(trace))
        overriding_units = units if steps.integrated_or_differentiated else None
        return _in_known_unit(trace, 1.0, overriding_units)
    if "knet" in trace.stats:
        steps.require_acceleration("acceleration")
        return _knet(trace)
    if "motion" in trace.stats or (inventory is None and not _is_counts(trace)):
        steps.require_acceleration(_stated_quantity(trace))
        return _in_user_units(trace, units)
    if inventory is None:
        raise RecordError(
            Message(
                "counts_need_stationxml",
                "the samples are an instrument's counts. Put the station's StationXML beside the "
                "file, or give it as the inventory",
            )
        )
    if _is_counts(trace) or _is_whole(trace):
        return _counts(trace, steps, inventory)
    return _counts_or_acceleration(trace, steps, units, inventory)


def needs_response(trace: Trace, units: str | None) -> bool:
    """Return whether to look beside a file for the StationXML of one of its traces."""
    if "motion" in trace.stats or "knet" in trace.stats or trace.data.dtype.kind not in "iuf":
        return False
    return _is_counts(trace) or _is_whole(trace) or units is None or _is_too_strong(trace, units)


def header_peak_warning(
    stated: float | None, samples: Array, rounding: float = 0.0
) -> tuple[str, ...]:
    """Return a warning if a header's peak (cm/s2) is not that of the samples (m/s2).

    `rounding` (cm/s2) is the value of one unit in the header's last digit.
    """
    peak = 100 * float(np.abs(samples).max(initial=0))
    if not stated or abs(peak - abs(stated)) <= max(PEAK_TOLERANCE * abs(stated), rounding):
        return ()
    return (
        Message(
            "header_peak_differs",
            "the header's peak is {header_peak:.4g} cm/s2, but the samples' peak is {peak:.4g}. "
            "The samples are used",
            header_peak=abs(stated),
            peak=peak,
        ),
    )


def implausible_peak(pga: float) -> Message:
    """Return the message for a peak (g) above `LARGEST_PGA`."""
    return Message(
        "record_peak_implausible",
        "the peak comes to {pga:.4g} g, more than any earthquake. Check the units",
        pga=pga,
    )


def _stated_quantity(trace: Trace) -> str | None:
    """Return the quantity that the trace's file states, or None."""
    if "knet" in trace.stats:
        return "acceleration"
    stated: str | None = trace.stats.get("motion", {}).get("quantity")
    return stated or _SAC_QUANTITIES.get(trace.stats.get("sac", {}).get("idep"))


def _is_counts(trace: Trace) -> bool:
    """Return whether the samples are integers, or were so before ObsPy processed them."""
    encoding = str(trace.stats.get("mseed", {}).get("encoding", ""))
    was_integer = bool(trace.stats.get("processing")) and encoding.startswith(("STEIM", "INT"))
    return trace.data.dtype.kind in "iu" or was_integer


def _is_whole(trace: Trace) -> bool:
    """Return whether the samples are whole numbers, as counts are when SAC stores them."""
    return bool(np.array_equal(trace.data, np.rint(trace.data)))


def _is_too_strong(trace: Trace, units: str) -> bool:
    """Return whether the samples, in these units, are beyond any earthquake."""
    return float(np.abs(trace.data).max(initial=0)) * size_of(units) > LARGEST_PGA * G


def _in_user_units(trace: Trace, units: str | None) -> Calibrated:
    """Convert the samples from the units that the user gives."""
    if units is None:
        raise RecordError(
            Message(
                "record_units_not_stated",
                "the samples' units are not stated. Give units, as one of {choices}",
                choices=", ".join(ACCELERATION),
            )
        )
    warnings: tuple[str, ...] = ()
    if trace.stats.calib != 1:
        warnings = (
            Message(
                "calibration_factor_not_applied",
                "its calibration factor, {factor:g}, was not applied",
                factor=trace.stats.calib,
            ),
        )
    return trace.data * np.float64(size_of(units)), {"warnings": warnings}


def _in_known_unit(trace: Trace, size: float | None, units: str | None) -> Calibrated:
    """Convert from a unit of `size` m/s2, unless `size` is None or the user names another unit.

    A program may have scaled `trace.data` after ObsPy's last step, which leaves no mark.
    """
    if size is None:
        return _in_user_units(trace, units)
    if units is None or np.isclose(size_of(units), size):
        return trace.data * np.float64(size), {"warnings": ()}
    warning = Message(
        "units_differ_from_obspy",
        "it is read in {units}, as given, though ObsPy left it in units of {size:g} m/s2: "
        "leave units out, unless you scaled the samples yourself",
        units=units,
        size=size,
    )
    return trace.data * np.float64(size_of(units)), {"warnings": (warning,)}


def _counts(trace: Trace, steps: obspy_steps.Steps, inventory: Inventory) -> Calibrated:
    """Convert counts by the sensitivity that the inventory gives."""
    samples, record_fields = stations.converted_counts(trace, inventory)
    steps.require_acceleration(quantity_of(stations.sensor_unit(trace, inventory) or ""))
    if _stated_quantity(trace) is not None:
        steps.require_acceleration(_stated_quantity(trace))
    return samples, record_fields


def _counts_or_acceleration(
    trace: Trace, steps: obspy_steps.Steps, units: str | None, inventory: Inventory
) -> Calibrated:
    """Convert samples that are not whole numbers, when there is an inventory.

    They may be filtered counts, or accelerations. In most cases the size of the peak rules out one
    of the two. If it does not, the trace is refused.
    """
    if not stations.has_response(trace, inventory):
        steps.require_acceleration(_stated_quantity(trace))
        samples, record_fields = _in_user_units(trace, units)
        record_fields["warnings"] += (
            Message(
                "inventory_not_used",
                "the inventory has no response for {channel}, and is not used",
                channel=trace.id,
            ),
        )
        return samples, record_fields
    samples, record_fields = _counts(trace, steps, inventory)
    pga = float(np.abs(samples).max()) / G
    if units is None:
        is_counts = pga >= WEAKEST_PGA or _is_too_strong(trace, "cm/s2")
    else:
        is_counts = _is_too_strong(trace, units)
    if is_counts:
        record_fields["warnings"] += (
            Message(
                "fractional_samples_taken_as_counts",
                "its samples are not whole numbers, and were taken as counts: if they are "
                "accelerations already, give units and no inventory",
            ),
        )
        return samples, record_fields
    if units is None:
        raise RecordError(
            Message(
                "samples_too_weak_for_counts",
                "the samples' units are not stated, and as counts they come to only {pga:.2g} g. "
                "If they are accelerations, give units. If they are counts, round them to whole "
                "numbers",
                pga=pga,
            )
        )
    if pga >= WEAKEST_PGA:
        raise RecordError(
            Message(
                "samples_counts_or_acceleration",
                "the samples may be counts, with a peak of {pga:.3g} g, or in {units}. "
                "Give either the inventory or units, and not both",
                pga=pga,
                units=units,
            )
        )
    samples, record_fields = _in_user_units(trace, units)
    record_fields["warnings"] += (
        Message(
            "sensitivity_not_used",
            "it is read in {units}, and the inventory's sensitivity is not used: as counts, its "
            "samples come to only {pga:.2g} g",
            units=units,
            pga=pga,
        ),
    )
    return samples, record_fields


def _after_removal(
    trace: Trace, steps: obspy_steps.Steps, units: str | None, inventory: Inventory | None
) -> Calibrated:
    """Convert samples from which ObsPy has removed the instrument's response or sensitivity."""
    if steps.removals > 1 or trace.stats.get("motion", {}).get("si"):
        raise RecordError(
            Message(
                "response_removed_twice",
                "ObsPy removed a response from {channel} when it no longer held counts. "
                "Read it again, and remove the response once at most",
                channel=trace.id,
            )
        )
    if steps.output is None:
        return _after_sensitivity(trace, steps, units, inventory)
    steps.require_acceleration(steps.output)
    unit = stations.sensor_unit(trace, inventory)
    size = 1.0
    if unit is not None and not steps.rescaled and unit.upper() not in _SCALED_BY_OBSPY:
        size = size_of(unit, _sensor_quantity(trace, unit))
    samples, record_fields = _in_known_unit(trace, None if steps.rescaled else size, units)
    tapered = round(steps.tapered_fraction * samples.size)
    if tapered:
        ends = np.concatenate([samples[:tapered], samples[-tapered:]])
        if np.abs(ends).max() > TAPERED_PEAK * np.abs(samples).max():
            record_fields["warnings"] += (
                Message(
                    "remove_response_tapered_peak",
                    "remove_response tapered its ends, where the shaking is strong, and may have "
                    "cut its peak: give the counts and the inventory instead",
                ),
            )
    return samples, record_fields | stations.direction(trace, inventory)


def _after_sensitivity(
    trace: Trace, steps: obspy_steps.Steps, units: str | None, inventory: Inventory | None
) -> Calibrated:
    """Convert samples that are in the sensor's own quantity, which the history does not state."""
    unit = stations.sensor_unit(trace, inventory)
    if unit is not None:
        quantity = _sensor_quantity(trace, unit)
        steps.require_acceleration(quantity)
        size = size_of(unit, quantity)
        if steps.deconvolved and unit.upper() in _SCALED_BY_OBSPY:
            size = 1.0
        samples, record_fields = _in_known_unit(trace, None if steps.rescaled else size, units)
        return samples, record_fields | stations.direction(trace, inventory)
    code = trace.stats.channel.upper()
    sensor = _SENSORS.get(code[1]) if len(code) == 3 else None
    steps.require_acceleration(sensor)
    samples, record_fields = _in_user_units(trace, units)
    if sensor is None and steps.removals:
        record_fields["warnings"] += (
            Message(
                "sensor_kind_unknown",
                "nothing says that its sensor is an accelerometer: give the inventory to check it",
            ),
        )
    return samples, record_fields


def _sensor_quantity(trace: Trace, unit: str) -> str:
    quantity = quantity_of(unit)
    if quantity is None:
        raise RecordError(
            Message(
                "sensor_unit_not_supported",
                "the sensor of {channel} measures {unit}, which is not a supported unit of ground "
                "motion. Keep only the accelerometer's channels, such as HN?",
                channel=trace.id,
                unit=unit,
            )
        )
    return quantity


def _knet(trace: Trace) -> Calibrated:
    """Convert K-NET's counts. Their mean is removed, because the offset can exceed the peak."""
    samples: Array = (trace.data - trace.data.mean()) * trace.stats.calib
    if np.abs(samples).max() < 1e-4 * trace.stats.knet.accmax / 100:
        raise RecordError(
            Message(
                "knet_scale_already_applied",
                "the K-NET scale seems to be applied already. Read the file without apply_calib",
            )
        )
    return samples, {
        "history": (phrase("counts to m/s2 by the header's scale; mean removed"),),
        "warnings": header_peak_warning(trace.stats.knet.accmax, samples),
    }
