"""Corrections to a record. Each returns a new record, and adds a line to its history."""

from dataclasses import replace
from datetime import timedelta
from fractions import Fraction

import numpy as np

from records import measures
from records.errors import RecordError
from records.limits import MOST_SAMPLES
from records.measures import Array
from records.messages import Message, phrase
from records.record import Record

LOW_CORNER, HIGH_CORNER = 0.1, 40.0  # Hz: the usual corners in the Italian archive
NYQUIST_FRACTION = 0.8  # the highest default corner, over the Nyquist frequency

# The warnings that no longer apply after `process`. A NetCDF file stores a warning as text, with
# no code, so the opening words of the stored text are listed too.
_RESOLVED_CODES = ("record_is_raw", "record_velocity_drifts")
_RESOLVED_STORED_TEXTS = ("it is raw", "its velocity ends")


def correct_baseline(motion: Record, order: int = 1) -> Record:
    """Subtract the least-squares polynomial from the acceleration.

    Parameters
    ----------
    motion : Record
        The record to correct.
    order : int, default 1
        The degree of the polynomial, from 0 to 6, and below the number of samples.
        0 removes the mean, and 1 removes a linear trend.

    Returns
    -------
    Record
        The corrected record, with the step added to its `history`.

    Raises
    ------
    RecordError
        If `order` is out of range.

    Examples
    --------
    >>> corrected = correct_baseline(Record([1.0, 4.0, 1.0], dt=0.01), order=0)
    >>> corrected.acceleration.round(6).tolist(), corrected.history
    ([-1.0, 2.0, -1.0], ('baseline of order 0 removed',))
    """
    if order not in range(7) or motion.npts <= order:
        raise RecordError(
            Message(
                "baseline_order_invalid",
                "the baseline's order is {order}. Give 0 to 6, below the sample count",
                order=order,
            )
        )
    baseline = np.polynomial.Polynomial.fit(motion.time, motion.acceleration, order)
    step = phrase("baseline of order {order} removed", order=order)
    return _after_step(motion, motion.acceleration - baseline(motion.time), step)


def taper(motion: Record, share: float = 0.05) -> Record:
    """Bring each end of a record to zero with half a cosine (a Tukey window).

    Parameters
    ----------
    motion : Record
        The record to taper.
    share : float, default 0.05
        The fraction of the duration that is tapered at each end: above 0, and at most 0.5.

    Returns
    -------
    Record
        The tapered record, with the step added to its `history`.

    Raises
    ------
    RecordError
        If `share` is out of range.

    Notes
    -----
    A sample at a time t from the nearer end is multiplied by (1 - cos(pi t / L)) / 2 while t < L.
    L is `share` times the duration.

    Examples
    --------
    >>> taper(Record([1.0] * 9, dt=0.01), share=0.25).acceleration.round(6).tolist()
    [0.0, 0.5, 1.0, 1.0, 1.0, 1.0, 1.0, 0.5, 0.0]
    """
    from scipy.signal.windows import tukey

    if not 0 < share <= 0.5:
        raise RecordError(
            Message(
                "taper_share_invalid",
                "the taper's share is {share:g}. Give a fraction above 0 and at most 0.5",
                share=share,
            )
        )
    tapered = motion.acceleration * tukey(motion.npts, 2 * share)
    step = phrase("cosine taper on {percent:g} % at each end", percent=100 * share)
    return _after_step(motion, tapered, step)


def bandpass(motion: Record, low: float, high: float, order: int = 2) -> Record:
    """Apply a Butterworth band-pass filter forwards and backwards, so that it shifts no phase.

    Parameters
    ----------
    motion : Record
        The record to filter.
    low : float
        The lower corner frequency, Hz, from 0.005.
    high : float
        The upper corner frequency, Hz: above `low`, and below the Nyquist frequency, 0.5 / dt.
    order : int, default 2
        The order of each pass, from 1 to 8.

    Returns
    -------
    Record
        The filtered record, with the step added to its `history`. It is longer than `motion`, and
        its `start` is earlier.

    Raises
    ------
    RecordError
        If a corner or the order is out of range, or if the result would have over 10 million
        samples.

    Notes
    -----
    The gain at each corner is one half. The response of the filter goes on beyond both ends of the
    record, so 0.75 order / low seconds of zeros are added at each end. They are kept, because
    cutting them off again would make the velocity drift.

    References
    ----------
    Boore (2005).

    Examples
    --------
    >>> filtered = bandpass(Record([0.0, 1.0, 0.0], dt=0.01), low=0.5, high=20)
    >>> filtered.history[0]
    'zero-phase Butterworth band-pass of order 2, 0.5 to 20 Hz, with 3 s added at each end'
    """
    from scipy.signal import butter, sosfilt

    nyquist = 0.5 / motion.dt
    if not 0.005 <= low < high < nyquist or order not in range(1, 9):
        raise RecordError(
            Message(
                "bandpass_invalid",
                "the band is {low:g} to {high:g} Hz, of order {order}. Give corner frequencies in "
                "rising order, from 0.005 to below {nyquist:g} Hz, and an order from 1 to 8",
                low=low,
                high=high,
                order=order,
                nyquist=nyquist,
            )
        )
    padding = round(0.75 * order / low / motion.dt)
    _require_size(motion.npts + 2 * padding)
    sections = butter(order, (low, high), "bandpass", output="sos", fs=1 / motion.dt)
    forwards = sosfilt(sections, np.pad(motion.acceleration, padding))
    filtered = np.asarray(sosfilt(sections, forwards[::-1]))[::-1]
    step = phrase(
        "zero-phase Butterworth band-pass of order {order}, {low:g} to {high:g} Hz, "
        "with {padding:.3g} s added at each end",
        order=order,
        low=low,
        high=high,
        padding=padding * motion.dt,
    )
    return _after_step(motion, filtered, step, first=-padding)


def trim(motion: Record, start: float = 0.001, end: float = 0.999) -> Record:
    """Keep the part of a record between two fractions of its Arias intensity.

    Parameters
    ----------
    motion : Record
        The record to trim.
    start, end : float, default 0.001 and 0.999
        The fractions of the Arias intensity, with 0 <= start < end <= 1.

    Returns
    -------
    Record
        The trimmed record, with its `start` moved and the step added to its `history`.

    Raises
    ------
    RecordError
        If the fractions are out of range or out of order, or if every sample is zero.

    Notes
    -----
    The ground is not at rest at the new first sample. Process the record afterwards if its
    displacement matters.

    Examples
    --------
    >>> trim(Record([0, 0, 0, 1, -1, 0, 0, 0], dt=0.01)).acceleration.tolist()
    [0.0, 1.0, -1.0, 0.0]
    """
    if not 0 <= start < end <= 1:
        raise RecordError(
            Message(
                "trim_fractions_invalid",
                "the shares of the Arias intensity are {start:g} and {end:g}. "
                "Give two fractions from 0 to 1, in rising order",
                start=start,
                end=end,
            )
        )
    times = measures.arias_times(motion.acceleration, motion.dt, (start, end))
    first = min(int(times[0] / motion.dt), motion.npts - 2)
    last = max(int(np.ceil(times[1] / motion.dt)), first + 1)
    step = phrase(
        "trimmed to {start:g}-{end:g} % of the Arias intensity", start=100 * start, end=100 * end
    )
    return _after_step(motion, motion.acceleration[first : last + 1], step, first=first)


def resample(motion: Record, dt: float) -> Record:
    """Change the time step of a record, with a polyphase filter against aliasing.

    Parameters
    ----------
    motion : Record
        The record to resample.
    dt : float
        The new time step, s, from 1e-5 to below 1. The old step over the new one must be a ratio
        of whole numbers, with a denominator of at most 1000.

    Returns
    -------
    Record
        The resampled record, with the step added to its `history`.

    Raises
    ------
    RecordError
        If `dt` is not such a step, or if the result would have over 10 million samples.

    Examples
    --------
    >>> coarse = resample(Record(np.sin(np.arange(400) / 10), dt=0.005), dt=0.01)
    >>> coarse.npts, coarse.history
    (200, ('resampled from 0.005 to 0.01 s',))
    """
    from scipy.signal import resample_poly

    ratio = Fraction(0)
    if 1e-5 <= dt < 1:
        ratio = Fraction(motion.dt / dt).limit_denominator(1000)
    if ratio == 0 or abs(ratio * dt / motion.dt - 1) > 1e-6:
        raise RecordError(
            Message(
                "resample_step_invalid",
                "cannot resample from {old_dt:g} to {new_dt:g} s. Give a round step, such as 0.005",
                old_dt=motion.dt,
                new_dt=dt,
            )
        )
    _require_size(int(motion.npts * ratio))
    samples = resample_poly(motion.acceleration, *ratio.as_integer_ratio(), window=("kaiser", 8.0))
    step = phrase("resampled from {old_dt:g} to {new_dt:g} s", old_dt=motion.dt, new_dt=dt)
    return replace(_after_step(motion, samples, step), dt=dt)


def process(motion: Record, low: float = LOW_CORNER, high: float | None = None) -> Record:
    """Correct the baseline of a record, taper it and filter it.

    Parameters
    ----------
    motion : Record
        The record to process.
    low : float, default 0.1
        The lower corner frequency, Hz, from 0.005.
    high : float, optional
        The upper corner frequency, Hz: above `low`, and below the Nyquist frequency. The default
        is 40 Hz, or 0.8 of the Nyquist frequency if that is lower.

    Returns
    -------
    Record
        The processed record, which is no longer `raw`. It has a warning if the taper and the
        filter lower its PGA by more than 10 %.

    Raises
    ------
    RecordError
        If a corner is out of range, or if the result would have over 10 million samples.

    Notes
    -----
    The steps are `correct_baseline` of order 1, `taper`, and `bandpass` of order 2. The taper
    covers 5 % of each end, or as little as 0.2 % so that it does not reach the strong shaking.
    The default corners are the usual ones in the Italian archive.

    References
    ----------
    Boore (2005).

    Examples
    --------
    >>> from records import simulate
    >>> motion = simulate(6.0, 20)
    >>> raw = Record(motion.acceleration + 0.05, motion.dt, raw=True)
    >>> processed = process(raw)
    >>> raw.pgv > 10 * motion.pgv, round(processed.pgv / motion.pgv, 1), processed.raw
    (True, 1.0, False)
    """
    corrected = correct_baseline(motion)
    strong_shaking = measures.arias_times(corrected.acceleration, corrected.dt, (0.005, 0.995))
    start, end = strong_shaking / corrected.time[-1]
    quiet_fraction = min(0.05, max(min(start, 1 - end), 0.002))
    tapered = taper(corrected, float(f"{quiet_fraction:.2g}"))
    if not high:
        high = min(HIGH_CORNER, NYQUIST_FRACTION * 0.5 / motion.dt)
    filtered = bandpass(tapered, low, high)
    warnings = [warning for warning in motion.warnings if not _is_resolved(warning)]
    if filtered.pga < 0.9 * corrected.pga:
        warnings.append(
            Message(
                "processing_lowered_peak",
                "processing cut its peak from {before:.3g} to {after:.3g} g: check the band",
                before=corrected.pga,
                after=filtered.pga,
            )
        )
    return replace(filtered, raw=False, warnings=tuple(warnings))


def _is_resolved(warning: str) -> bool:
    """Return whether a warning no longer applies once the record is processed."""
    if isinstance(warning, Message):
        return warning.code in _RESOLVED_CODES
    return warning.startswith(_RESOLVED_STORED_TEXTS)


def _require_size(count: int) -> None:
    if count > MOST_SAMPLES:
        raise RecordError(
            Message(
                "processing_too_many_samples",
                "the processed record would have {count:,} samples, and the limit is {limit:,}",
                count=count,
                limit=MOST_SAMPLES,
            )
        )


def _after_step(motion: Record, samples: Array, step: str, first: int = 0) -> Record:
    """Return the record with new samples. `first` is the old index of the new first sample."""
    start = motion.start
    if start is not None:
        start += timedelta(seconds=first * motion.dt)
    return replace(motion, acceleration=samples, start=start, history=(*motion.history, step))
