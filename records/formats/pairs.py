"""Pairs of time and acceleration, as film records were digitised, brought to an even step."""

import math
import re
from collections.abc import Sequence

import numpy as np

from records import limits
from records.errors import RecordError
from records.measures import Array
from records.messages import Message, phrase

LONGEST_EVEN_STEP = 0.005  # s: for records that were digitised at uneven times
TIME_ROUNDING = 0.0005  # s: these formats write time with three decimals
MOST_SAMPLES_PER_PAIR = 100  # after resampling; real records need under 10


def evenly_spaced(
    pairs: Array, lines: Sequence[str], body: range
) -> tuple[Array, float, tuple[str, ...]]:
    """Return the samples, their time step (s) and their history of processing.

    `pairs` holds time (s) and value in turn, as read from `lines[body]`. Samples at even times are
    kept as they are, and others are resampled.
    """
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
    """Interpolate linearly between the pairs, at an even step and with a sample at the peak.

    The step is the median of the pairs' steps, to one digit, and at most `LONGEST_EVEN_STEP`.

    Return the samples, their time step (s) and their history. `lines[body]` hold the pairs.
    """
    time, values = _split(pairs, lines, body)
    steps = np.diff(time)
    dt = min(float(f"{np.median(steps):.1g}"), LONGEST_EVEN_STEP)
    count = (time[-1] - time[0]) / dt
    if count > MOST_SAMPLES_PER_PAIR * time.size:
        raise _bad_step_error(time, int(np.argmax(steps)) + 1, lines, body)
    limits.require_samples(count)
    peak_time = time[np.argmax(np.abs(values))]
    before = math.floor((peak_time - time[0]) / dt + 1e-9)
    after = math.floor((time[-1] - peak_time) / dt + 1e-9)
    samples = np.interp(peak_time + dt * np.arange(-before, after + 1), time, values)
    history = phrase(
        "{samples} samples at uneven times interpolated to a step of {dt:g} s",
        samples=time.size,
        dt=dt,
    )
    return samples, dt, (history,)


def _split(pairs: Array, lines: Sequence[str], body: range) -> tuple[Array, Array]:
    """Return the times and the values. Refuse times that decrease."""
    if pairs.size % 2 or pairs.size < 4:
        raise RecordError(
            Message(
                "values_not_in_pairs",
                "it gives no sampling rate, and its values are not pairs of time and "
                "acceleration. Get a fresh copy",
            )
        )
    time, values = pairs[::2], pairs[1::2]
    steps = np.diff(time)
    if (steps < 0).any() or not 0 < np.median(steps) < np.inf:
        raise _bad_step_error(time, int(np.argmin(steps)) + 1, lines, body)
    return time, values


def _bad_step_error(time: Array, index: int, lines: Sequence[str], body: range) -> RecordError:
    """Return the error for the step to `time[index]`, with the line of the misplaced time."""
    misplaced = index
    if index >= 2 and time[index - 2] <= time[index] < time[index - 1]:
        misplaced = index - 1  # the time before it is too large
    numbers_so_far = 0
    line = body.stop
    for line_index in body:
        numbers_so_far += len(re.findall(r"[.,]", lines[line_index]))
        if numbers_so_far > 2 * misplaced:
            line = line_index + 1
            break
    return RecordError(
        Message(
            "pair_time_out_of_order",
            "line {line}: time goes from {before:g} to {after:g}. Correct it, or get a fresh copy",
            line=line,
            before=float(time[index - 1]),
            after=float(time[index]),
        )
    )
