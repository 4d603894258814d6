"""Pairs of time and acceleration, as film records were digitised, brought to an even step."""

import math
import re
from collections.abc import Sequence

import numpy as np

from records import limits
from records.errors import RecordError
from records.measures import Array

LONGEST_EVEN_STEP = 0.005  # s: for records that were digitised at uneven times
TIME_ROUNDING = 0.0005  # s: these formats write time with three decimals
MOST_SAMPLES_PER_PAIR = 100  # after resampling; real records need under 10


def evenly_spaced(
    pairs: Array, lines: Sequence[str], body: range
) -> tuple[Array, float, tuple[str, ...]]:
    """The samples, their step and their history. Samples at even times are kept as they are."""
    time, values = _split(pairs, lines, body)
    mean_step = float(time[-1] - time[0]) / (time.size - 1)
    if np.allclose(np.diff(time), mean_step, rtol=1e-6, atol=0):
        return values, float(f"{mean_step:.6g}"), ()
    rate = np.rint(1 / mean_step)  # at 400 samples a second, even times are written unevenly
    if rate > 0:
        even_time = time[0] + np.arange(time.size) / rate
        if np.abs(time - even_time).max() <= 1.001 * TIME_ROUNDING:
            return values, float(1 / rate), ()
    return resampled(pairs, lines, body)


def resampled(
    pairs: Array, lines: Sequence[str], body: range
) -> tuple[Array, float, tuple[str, ...]]:
    """Straight lines between the pairs, sampled at their usual step and through their peak.

    Returns the samples, their step and their history. `lines[body]` hold the pairs.
    """
    time, values = _split(pairs, lines, body)
    steps = np.diff(time)
    dt = min(float(f"{np.median(steps):.1g}"), LONGEST_EVEN_STEP)
    count = (time[-1] - time[0]) / dt
    if count > MOST_SAMPLES_PER_PAIR * time.size:
        raise _bad_step(time, int(np.argmax(steps)) + 1, lines, body)
    limits.require_samples(count)
    peak = time[np.argmax(np.abs(values))]
    before, after = (math.floor(span / dt + 1e-9) for span in (peak - time[0], time[-1] - peak))
    samples = np.interp(peak + dt * np.arange(-before, after + 1), time, values)
    history = f"{time.size} samples at uneven times interpolated to a step of {dt:g} s"
    return samples, dt, (history,)


def _split(pairs: Array, lines: Sequence[str], body: range) -> tuple[Array, Array]:
    """The times and the values. Time must not go back."""
    if pairs.size % 2 or pairs.size < 4:
        raise RecordError("it has no rate, and its values are not in pairs. Get a fresh copy")
    time, values = pairs[::2], pairs[1::2]
    steps = np.diff(time)
    if (steps < 0).any() or not 0 < np.median(steps) < np.inf:
        raise _bad_step(time, int(np.argmin(steps)) + 1, lines, body)
    return time, values


def _bad_step(time: Array, index: int, lines: Sequence[str], body: range) -> RecordError:
    """The error for the step to `time[index]`, with the line of the time that is out of place."""
    blamed = index
    if index >= 2 and time[index - 2] <= time[index] < time[index - 1]:
        blamed = index - 1  # the time before it is too large
    numbers = 0
    line = body.stop
    for at in body:
        numbers += len(re.findall(r"[.,]", lines[at]))
        if numbers > 2 * blamed:
            line = at + 1
            break
    return RecordError(
        f"line {line}: time goes from {time[index - 1]:g} to {time[index]:g}. "
        "Mend it, or get a fresh copy"
    )
