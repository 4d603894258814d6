"""What ObsPy has done to the quantity and the unit of a trace, by its `stats.processing`."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import TYPE_CHECKING

from records.errors import NotAccelerationError

if TYPE_CHECKING:
    from obspy import Trace

_BY_DERIVATIVE = ("displacement", "velocity", "acceleration")
_OUTPUTS = {"DIS": "displacement", "VEL": "velocity", "ACC": "acceleration"}
# ObsPy writes a step as "ObsPy 1.5.2: integrate(method='cumtrapz'::options={})".
_STEP = re.compile(r"(?:ObsPy [^:]*: *)?(\w+)\((.*)", re.S)


@dataclass
class Steps:
    """The sum of a trace's processing. Filters, tapers and trims change nothing here."""

    derivatives: int = 0
    """The times that it was differentiated, less those that it was integrated."""
    integrated_or_differentiated: bool = False
    removals: int = 0
    """The times that an instrument's response or sensitivity was removed."""
    deconvolved: bool = False
    """Whether `remove_response` did so."""
    output: str | None = None
    """The quantity that the removal was asked for. None leaves that of the sensor."""
    rescaled: bool = False
    """Whether a step left it in a unit that the history does not tell."""
    tapered_share: float = 0.0
    """The share of the samples, at each end, that `remove_response` tapered."""

    def require_acceleration(self, before: str | None) -> None:
        """Refuse a trace that is no acceleration now, if it held the quantity `before`.

        Where that is not known, it may be any of displacement, velocity and acceleration.
        """
        if before is None and 0 <= self.derivatives < len(_BY_DERIVATIVE):
            return
        if before is not None and before not in _BY_DERIVATIVE:
            raise NotAccelerationError(before)
        order = _BY_DERIVATIVE.index(before or "acceleration") + self.derivatives
        if order < 0:
            raise NotAccelerationError("time integral of displacement")
        if order >= len(_BY_DERIVATIVE):
            raise NotAccelerationError("time derivative of acceleration")
        if _BY_DERIVATIVE[order] != "acceleration":
            raise NotAccelerationError(_BY_DERIVATIVE[order])


def of(trace: Trace) -> Steps:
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
            steps.output = _output(r"\boutput='(\w{3})", arguments)
            fraction = re.search(r"\btaper_fraction=(\d*\.?\d+)", arguments)
            if fraction and "taper=True" in arguments:
                steps.tapered_share = float(fraction[1]) / 2
        elif name == "simulate":
            steps.rescaled = True
            if "seedresp={" in arguments:
                steps.removals += 1
                steps.output = _output(r"'units': *'(\w{3})", arguments)
    return steps


def _output(pattern: str, arguments: str) -> str | None:
    match = re.search(pattern, arguments)
    return _OUTPUTS.get(match[1].upper()) if match else None
