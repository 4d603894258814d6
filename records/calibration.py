"""From a trace's samples to m/s2: by its file, by ObsPy's work on it, by a response, or as told."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from records import obspy_steps, stations
from records.errors import RecordError
from records.measures import Array
from records.units import ACCELERATION, G, quantity_of, size_of

if TYPE_CHECKING:
    from obspy import Inventory, Trace

PEAK_TOLERANCE = 0.01  # a header rounds its peak, but by far less than this
LARGEST_PGA = 5.0  # g: above any recorded ground motion
WEAKEST_PGA = 0.002  # g: accelerations that are wrongly divided by a sensitivity come out below it
TAPERED_PEAK = 0.25  # of the peak: shaking this strong under a taper may have been stronger

# The samples in m/s2, and the fields of a Record that their conversion settles.
Calibrated = tuple[Array, dict[str, Any]]

_SAC_QUANTITIES = {6: "displacement", 7: "velocity", 8: "acceleration"}  # by the header's IDEP
# By the second letter of a SEED channel code. L and G have been used for both kinds of sensor.
_SENSORS = {"N": "acceleration", "H": "velocity", "P": "velocity"}
# ObsPy's remove_response brings these to metres. It leaves any other unit as it is.
_SCALED_BY_OBSPY = {
    f"{length}{time}" for length in ("CM", "MM", "NM") for time in ("", "/S", "/SEC", "/S**2")
}


def acceleration(trace: Trace, units: str | None, inventory: Inventory | None) -> Calibrated:
    """The trace's samples in m/s2. Anything that is no acceleration is refused."""
    steps = obspy_steps.of(trace)
    motion = trace.stats.get("motion", {})
    if steps.removals:
        return _after_removal(trace, steps, units, inventory)
    if steps.rescaled:
        if _stated_quantity(trace) is None:  # counts, perhaps, that were divided by a sensitivity
            return _after_sensitivity(trace, steps, units, inventory)
        steps.require_acceleration(_stated_quantity(trace))
        return _as_told(trace, units)
    if motion.get("si"):
        steps.require_acceleration(_stated_quantity(trace))
        return _in_known_unit(trace, 1.0, units if steps.integrated_or_differentiated else None)
    if "knet" in trace.stats:
        steps.require_acceleration("acceleration")
        return _knet(trace)
    if "motion" in trace.stats or (inventory is None and not _is_counts(trace)):
        steps.require_acceleration(_stated_quantity(trace))
        return _as_told(trace, units)
    if inventory is None:
        raise RecordError(
            "the samples are an instrument's counts. Put the station's StationXML beside the "
            "file, or give it as the inventory"
        )
    if _is_counts(trace) or _is_whole(trace):
        return _counts(trace, steps, inventory)
    return _counts_or_acceleration(trace, steps, units, inventory)


def needs_response(trace: Trace, units: str | None) -> bool:
    """Whether to look beside a file for the StationXML of one of its traces."""
    if "motion" in trace.stats or "knet" in trace.stats or trace.data.dtype.kind not in "iuf":
        return False
    return _is_counts(trace) or _is_whole(trace) or units is None or _is_too_strong(trace, units)


def peak_doubt(stated: float | None, samples: Array, rounding: float = 0.0) -> tuple[str, ...]:
    """A warning where a header's peak (cm/s2) is not that of the samples (m/s2).

    `rounding` (cm/s2) is what the header's last digit is worth.
    """
    found = 100 * float(np.abs(samples).max(initial=0))
    if not stated or abs(found - abs(stated)) <= max(PEAK_TOLERANCE * abs(stated), rounding):
        return ()
    return (
        f"the header's peak is {abs(stated):.4g} cm/s2 and the samples' {found:.4g}; "
        "the samples are used",
    )


def _stated_quantity(trace: Trace) -> str | None:
    """What the trace's file says that it held."""
    if "knet" in trace.stats:
        return "acceleration"
    stated: str | None = trace.stats.get("motion", {}).get("quantity")
    return stated or _SAC_QUANTITIES.get(trace.stats.get("sac", {}).get("idep"))


def _is_counts(trace: Trace) -> bool:
    """Integers, or read as integers and since then processed by ObsPy."""
    encoding = str(trace.stats.get("mseed", {}).get("encoding", ""))
    was_integer = bool(trace.stats.get("processing")) and encoding.startswith(("STEIM", "INT"))
    return trace.data.dtype.kind in "iu" or was_integer


def _is_whole(trace: Trace) -> bool:
    """Whether the samples are whole numbers, as counts are when SAC stores them."""
    return bool(np.array_equal(trace.data, np.rint(trace.data)))


def _is_too_strong(trace: Trace, units: str) -> bool:
    """Whether the samples, in these units, are beyond any earthquake."""
    return float(np.abs(trace.data).max(initial=0)) * size_of(units) > LARGEST_PGA * G


def _as_told(trace: Trace, units: str | None) -> Calibrated:
    """In the units that the user gives."""
    if units is None:
        raise RecordError(
            f"the samples' units are not stated. Give units, as one of {', '.join(ACCELERATION)}"
        )
    warnings: tuple[str, ...] = ()
    if trace.stats.calib != 1:
        warnings = (f"its calibration factor, {trace.stats.calib:g}, was not applied",)
    return trace.data * np.float64(size_of(units)), {"warnings": warnings}


def _in_known_unit(trace: Trace, size: float | None, units: str | None) -> Calibrated:
    """In the unit of this `size`, unless it is not known or the user names another.

    A program may have scaled `trace.data` after ObsPy's last step, which leaves no mark.
    """
    if size is None:
        return _as_told(trace, units)
    if units is None or np.isclose(size_of(units), size):
        return trace.data * np.float64(size), {"warnings": ()}
    warning = (
        f"it is read in {units}, as given, though ObsPy left it in units of {size:g} m/s2: "
        "leave units out, unless you scaled the samples yourself"
    )
    return trace.data * np.float64(size_of(units)), {"warnings": (warning,)}


def _counts(trace: Trace, steps: obspy_steps.Steps, inventory: Inventory) -> Calibrated:
    """Counts, by the sensitivity that the inventory gives."""
    samples, settled = stations.converted(trace, inventory)
    steps.require_acceleration(quantity_of(stations.sensor_unit(trace, inventory) or ""))
    if _stated_quantity(trace) is not None:
        steps.require_acceleration(_stated_quantity(trace))
    return samples, settled


def _counts_or_acceleration(
    trace: Trace, steps: obspy_steps.Steps, units: str | None, inventory: Inventory
) -> Calibrated:
    """Samples that are not whole numbers, and an inventory: filtered counts, or an acceleration.

    The size of the peak rules out one reading in most cases. Where it does not, this refuses.
    """
    if not stations.has_response(trace, inventory):
        steps.require_acceleration(_stated_quantity(trace))
        samples, settled = _as_told(trace, units)
        settled["warnings"] += (f"the inventory has no response for {trace.id}, and is not used",)
        return samples, settled
    samples, settled = _counts(trace, steps, inventory)
    pga = float(np.abs(samples).max()) / G
    if units is None:
        is_counts = pga >= WEAKEST_PGA or _is_too_strong(trace, "cm/s2")
    else:
        is_counts = _is_too_strong(trace, units)
    if is_counts:
        settled["warnings"] += (
            "its samples are not whole numbers, and were taken as counts: if they are "
            "accelerations already, give units and no inventory",
        )
        return samples, settled
    if units is None:
        raise RecordError(
            f"the samples' units are not stated, and as counts they come to only {pga:.2g} g. "
            "If they are accelerations, give units. If they are counts, round them to whole numbers"
        )
    if pga >= WEAKEST_PGA:
        raise RecordError(
            f"the samples may be counts, with a peak of {pga:.3g} g, or in {units}. "
            "Give either the inventory or units, and not both"
        )
    samples, settled = _as_told(trace, units)
    settled["warnings"] += (
        f"it is read in {units}, and the inventory's sensitivity is not used: as counts, its "
        f"samples come to only {pga:.2g} g",
    )
    return samples, settled


def _after_removal(
    trace: Trace, steps: obspy_steps.Steps, units: str | None, inventory: Inventory | None
) -> Calibrated:
    """After ObsPy has taken the instrument's response, or its sensitivity, out of the samples."""
    if steps.removals > 1 or trace.stats.get("motion", {}).get("si"):
        raise RecordError(
            f"ObsPy removed a response from {trace.id} when it held no counts any more. "
            "Read it again, and remove the response once at most"
        )
    if steps.output is None:
        return _after_sensitivity(trace, steps, units, inventory)
    steps.require_acceleration(steps.output)
    unit = stations.sensor_unit(trace, inventory)
    size = 1.0
    if unit is not None and not steps.rescaled and unit.upper() not in _SCALED_BY_OBSPY:
        size = size_of(unit, _sensor_quantity(trace, unit))
    samples, settled = _in_known_unit(trace, None if steps.rescaled else size, units)
    tapered = round(steps.tapered_share * samples.size)
    if tapered:
        ends = np.concatenate([samples[:tapered], samples[-tapered:]])
        if np.abs(ends).max() > TAPERED_PEAK * np.abs(samples).max():
            settled["warnings"] += (
                "remove_response tapered its ends, where the shaking is strong, and may have cut "
                "its peak: give the counts and the inventory instead",
            )
    return samples, settled | stations.direction(trace, inventory)


def _after_sensitivity(
    trace: Trace, steps: obspy_steps.Steps, units: str | None, inventory: Inventory | None
) -> Calibrated:
    """The samples measure whatever the sensor feels, which the history does not say."""
    unit = stations.sensor_unit(trace, inventory)
    if unit is not None:
        quantity = _sensor_quantity(trace, unit)
        steps.require_acceleration(quantity)
        size = size_of(unit, quantity)
        if steps.deconvolved and unit.upper() in _SCALED_BY_OBSPY:
            size = 1.0
        samples, settled = _in_known_unit(trace, None if steps.rescaled else size, units)
        return samples, settled | stations.direction(trace, inventory)
    code = trace.stats.channel.upper()
    sensor = _SENSORS.get(code[1]) if len(code) == 3 else None
    steps.require_acceleration(sensor)
    samples, settled = _as_told(trace, units)
    if sensor is None and steps.removals:
        settled["warnings"] += (
            "nothing says that its sensor is an accelerometer: give the inventory to check it",
        )
    return samples, settled


def _sensor_quantity(trace: Trace, unit: str) -> str:
    quantity = quantity_of(unit)
    if quantity is None:
        raise RecordError(
            f"the sensor of {trace.id} measures {unit}, which is no unit of ground motion that is "
            "read here. Keep the accelerometer's channels alone, such as HN?"
        )
    return quantity


def _knet(trace: Trace) -> Calibrated:
    """K-NET stores counts about an offset that can be larger than the peak."""
    samples: Array = (trace.data - trace.data.mean()) * trace.stats.calib
    if np.abs(samples).max() < 1e-4 * trace.stats.knet.accmax / 100:
        raise RecordError(
            "the K-NET scale seems to be applied already. Read the file without apply_calib"
        )
    return samples, {
        "history": ("counts to m/s2 by the header's scale; mean removed",),
        "warnings": peak_doubt(trace.stats.knet.accmax, samples),
    }
