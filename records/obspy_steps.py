"""What ObsPy has done to the quantity and the unit of a trace, by its `stats.processing`."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import TYPE_CHECKING

from records.errors import NotAccelerationError

if TYPE_CHECKING:
    from obspy import Trace

_QUANTITIES_BY_ORDER = ("displacement", "velocity", "acceleration")
_OUTPUTS = {"DIS": "displacement", "VEL": "velocity", "ACC": "acceleration"}
# ObsPy writes a step as "ObsPy 1.5.2: integrate(method='cumtrapz'::options={})".
_STEP = re.compile(r"(?:ObsPy [^:]*: *)?(\w+)\((.*)", re.S)


@dataclass
class Steps:
    """The net effect of a trace's processing. Filters, tapers and trims change nothing here."""

    derivatives: int = 0
    """The number of differentiations, minus the number of integrations."""
    integrated_or_differentiated: bool = False
    removals: int = 0
    """The number of times that an instrument's response or sensitivity was removed."""
    deconvolved: bool = False
    """True if the response was removed by `remove_response`."""
    output: str | None = None
    """The quantity that the removal was asked to give. None means the sensor's own quantity."""
    rescaled: bool = False
    """True if a step left the samples in a unit that the history does not state."""
    tapered_fraction: float = 0.0
    """The fraction of the samples, at each end, that `remove_response` tapered."""

    def require_acceleration(self, before: str | None) -> None:
        """Refuse a trace that is not an acceleration now, if it held the quantity `before`.

        If `before` is None, it may have been a displacement, a velocity or an acceleration.
        """
        if before is None and 0 <= self.derivatives < len(_QUANTITIES_BY_ORDER):
            return
        if before is not None and before not in _QUANTITIES_BY_ORDER:
            raise NotAccelerationError(before)
        order = _QUANTITIES_BY_ORDER.index(before or "acceleration") + self.derivatives
        if order < 0:
            raise NotAccelerationError("time integral of displacement")
        if order >= len(_QUANTITIES_BY_ORDER):
            raise NotAccelerationError("time derivative of acceleration")
        if _QUANTITIES_BY_ORDER[order] != "acceleration":
            raise NotAccelerationError(_QUANTITIES_BY_ORDER[order])


def steps_of(trace: Trace) -> Steps:
    """Follow the trace's history from its first step to its last."""
    steps = Steps()
    for entry in trace.stats.get("processing", ()):
        match = _STEP.match(str(entry))
        name, arguments = match.groups() if match else ("", "")
        if name in ("differentiate", "integrate"):
            steps.derivatives += 1 if name == "differentiate" else -1
            steps.integrated_or_differentiated = True
        elif name == "normalize":
            steps.rescaled = True
        elif name == "remove_sensitivity":
            steps.removals += 1
        elif name == "remove_response":
            steps.removals += 1
            steps.deconvolved = True
            steps.output = _output_quantity(r"\boutput='(\w{3})", arguments)
            fraction = re.search(r"\btaper_fraction=(\d*\.?\d+)", arguments)
            if fraction and "taper=True" in arguments:
                steps.tapered_fraction = float(fraction[1]) / 2
        elif name == "simulate":
            steps.rescaled = True
            if "seedresp={" in arguments:
                steps.removals += 1
                steps.output = _output_quantity(r"'units': *'(\w{3})", arguments)
    return steps


def _output_quantity(pattern: str, arguments: str) -> str | None:
    match = re.search(pattern, arguments)
    return _OUTPUTS.get(match[1].upper()) if match else None
