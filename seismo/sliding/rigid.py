"""Newmark's (1965) rigid block on a level plane, and the functions that slide any block."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from records import G, Record, RecordList
from records.measures import Array
from seismo.errors import InputError
from seismo.messages import Message, phrase, prefixed
from seismo.sliding import kernel
from seismo.sliding.block import POLARITIES, Block, Slip, Trace, levels_of
from seismo.sliding.motions import horizontal, named_once
from seismo.sliding.vertical import vertical_of

if TYPE_CHECKING:
    import xarray as xr

MOST_SAMPLES_AFTER_RECORD = 1000
_RESPONSE_UNITS = {"period": "s", "vs": "m/s", "damping": "1", "kmax": "g", "strain": "1"}
_RESPONSE_UNITS |= {"iterations": "1", "converged": "1"}
_EXTRA_RESULT_UNITS = {"permanent": "m", "rotation": "degree"}


def displacements(motion: Record, kc: Array) -> Array:
    """Return the plain block's displacement (m) by polarity and kc. The input is not checked."""
    order = np.argsort(kc)
    displacement = np.empty((len(POLARITIES), kc.size))
    for row, sign in zip(displacement, POLARITIES.values(), strict=True):
        row[order] = kernel.final_displacements(
            sign * motion.acceleration, motion.dt, kc[order] * G
        )
    return displacement


def newmark(
    motions: Record | Iterable[Record], kc: ArrayLike, *, model: Block | None = None
) -> xr.DataArray:
    """Return the permanent displacement of a sliding block, for each record, polarity and kc.

    Parameters
    ----------
    motions : Record or iterable of Record
        The accelerograms. Vertical components are left out, and named in the warnings, unless the
        model needs them.
    kc : float or sequence of float
        The critical seismic coefficients, in g, above zero.
    model : Rigid, Decoupled, Coupled or Tilting, optional
        The block model. The default is a rigid block that slides one way on a level plane.

    Returns
    -------
    xarray.DataArray
        The displacement in m, by `record`, `polarity` and `kc`. A positive sample drives sliding in
        `normal` polarity. The warnings are in `attrs["warnings"]`. A model's other results, such as
        `kmax` or `rotation`, are further coordinates. A wall that topples has an infinite
        displacement.

    Raises
    ------
    InputError
        If a kc is not above zero, if no horizontal record is given, if `model` is not a block
        model, or if it needs a vertical component that is missing.

    Notes
    -----
    The plain block starts to slide when the ground acceleration a exceeds kc g. Until its relative
    velocity is zero again, its slip s follows from

        s'' = a - kc g

    The integration is exact for a record that is linear between its samples. If the block still
    moves when the record ends, it is followed until it is at rest. Nothing slides for kc >= PGA.

    References
    ----------
    Newmark (1965).

    Examples
    --------
    >>> pulse = Record([0.3 * G] * 51, dt=0.01)  # 0.3 g for half a second
    >>> newmark(pulse, kc=0.1).sel(polarity="normal").item()  # doctest: +ELLIPSIS
    0.73549...
    """
    import xarray as xr

    levels = levels_of(kc)
    kept, verticals = paired(motions, model)
    if model is None:
        slips = [Slip(displacement=displacements(motion, levels)) for motion in kept]
        warnings = list(unit_slips(kept, levels))
    else:
        slips = [
            model.slide(motion, levels, vertical)
            for motion, vertical in zip(kept, verticals, strict=True)
        ]
        warnings = list(named_once(kept, [slip.warnings for slip in slips]))
        if not any(slip.displacement.any() for slip in slips):
            warnings += unit_slips(kept, levels)
    dims = ("record", "polarity", "kc")
    result = xr.DataArray(
        np.array([slip.displacement for slip in slips]),
        dims=dims,
        coords={
            "record": [motion.name for motion in kept],
            "polarity": list(POLARITIES),
            "kc": ("kc", levels, {"units": "g"}),
        },
        name="displacement",
        attrs={"units": "m", "warnings": [*kept.warnings, *warnings]},
    )
    if model is not None:
        result.attrs["model"] = model.name
    for name, unit in _EXTRA_RESULT_UNITS.items():
        if getattr(slips[0], name) is not None:
            result.coords[name] = dims, [getattr(slip, name) for slip in slips], {"units": unit}
    if slips[0].response is not None:
        for name, unit in _RESPONSE_UNITS.items():
            values = [getattr(slip.response, name) for slip in slips]
            result.coords[name] = "record", values, {"units": unit}
    return result


def newmark_history(
    motion: Record, kc: float, *, model: Block | None = None, vertical: Record | None = None
) -> xr.Dataset:
    """Return the time history of a sliding block, for one record and one kc.

    Parameters
    ----------
    motion : Record
        A horizontal accelerogram.
    kc : float
        The critical seismic coefficient, in g, above zero.
    model : Rigid, Decoupled, Coupled or Tilting, optional
        The block model. The default is a rigid block that slides one way on a level plane.
    vertical : Record, optional
        The vertical component, positive upwards, for a model that needs it.

    Returns
    -------
    xarray.Dataset
        The ground `acceleration` (g), and the sliding `velocity` (m/s) and `displacement` (m), by
        `polarity` and `time` (s). The warnings are in `attrs["warnings"]`.

    Raises
    ------
    InputError
        If there is more than one record or kc, or for any of the reasons of `newmark`.

    Notes
    -----
    The plain block slides with s'' = a - kc g, as in `newmark`. If it still moves when the record
    ends, time runs on until it is at rest. From the moment that a wall topples, its velocity and
    displacement are infinite.

    References
    ----------
    Newmark (1965).

    Examples
    --------
    >>> pulse = Record([0.3 * G] * 51, dt=0.01)  # 0.3 g for half a second
    >>> history = newmark_history(pulse, kc=0.1).sel(polarity="normal")
    >>> round(history.velocity.max().item(), 3), round(history.displacement[-1].item(), 3)
    (0.981, 0.735)
    """
    import xarray as xr

    levels = levels_of(kc)
    if not isinstance(motion, Record) or levels.size != 1:
        raise InputError(
            Message("history_needs_one_record_and_kc", "a history is for one record and one kc")
        )
    _check_model(model)
    kept, level = horizontal(motion), float(levels[0])
    a = np.array([sign * motion.acceleration for sign in POLARITIES.values()])
    attrs: dict[str, object] = {"warnings": list(kept.warnings)}
    if model is None:
        time, v, d = _plain_history(motion, a, level * G)
    else:
        time, v, d = _resampled(motion, model.traces(motion, level, vertical))
        model_warnings = model.slide(motion, level, vertical).warnings
        attrs = {"warnings": [*kept.warnings, *model_warnings], "model": model.name}
    dims, padding = ("polarity", "time"), ((0, 0), (0, time.size - motion.npts))
    return xr.Dataset(
        {
            "acceleration": (dims, np.pad(a / G, padding), {"units": "g"}),
            "velocity": (dims, v, {"units": "m/s"}),
            "displacement": (dims, d, {"units": "m"}),
        },
        coords={
            "polarity": list(POLARITIES),
            "time": ("time", time, {"units": "s"}),
            "record": kept[0].name,
            "kc": ((), level, {"units": "g"}),
        },
        attrs=attrs,
    )


def _plain_history(motion: Record, a: Array, k: float) -> tuple[Array, Array, Array]:
    v, d = np.stack([kernel.history(row, motion.dt, k) for row in a], axis=1)
    stop = v[:, -1:] / k  # after the shaking, the block decelerates at k
    after = _times_after_record(float(stop.max()), motion.dt)
    t = np.minimum(after, stop)
    return (
        np.append(motion.time, motion.time[-1] + after),
        np.hstack([v, k * (stop - t)]),
        np.hstack([d, d[:, -1:] + k * t * (stop - t / 2)]),
    )


def _times_after_record(span: float, dt: float) -> Array:
    """Return times from the record's end that cover `span`, in s."""
    count = min(math.ceil(span / dt), MOST_SAMPLES_AFTER_RECORD)
    return np.linspace(0, max(span, count * dt), count + 1)[1:]


def _resampled(motion: Record, traces: list[Trace]) -> tuple[Array, Array, Array]:
    """Return time, velocity and displacement at the record's step, until the last movement.

    A trace that ends in motion is that of a wall that topples.
    """
    end = last_movement = float(motion.time[-1])
    for trace in traces:
        moving = np.flatnonzero((trace.velocity[:-1] != 0) | (np.diff(trace.displacement) != 0))
        if moving.size:
            last_movement = max(last_movement, trace.time[moving[-1] + 1] + motion.dt)
    time = np.append(motion.time, end + _times_after_record(last_movement - end, motion.dt))
    v, d = [], []
    for trace in traces:
        after_end = math.inf if trace.velocity[-1] > 0 else None
        v.append(np.interp(time, trace.time, trace.velocity, right=after_end))
        d.append(np.interp(time, trace.time, trace.displacement, right=after_end))
    return time, np.array(v), np.array(d)


def _check_model(model: object) -> None:
    if model is not None and not isinstance(model, Block):
        raise InputError(
            Message(
                "model_is_not_a_block",
                "model is {model}. Give a Rigid, Decoupled, Coupled or Tilting block",
                model=repr(model),
            )
        )


def paired(
    motions: Record | Iterable[Record], model: Block | None
) -> tuple[RecordList, Sequence[Record | None]]:
    """Return the horizontal records, and the vertical component of each if the model needs it."""
    _check_model(model)
    if model is None or not model.needs_vertical:
        kept = horizontal(motions)
        return kept, [None] * len(kept)
    records = list(motions) if isinstance(motions, Iterable) else [motions]
    candidates = [
        record
        for record in records
        if isinstance(record, Record) and record.orientation == "vertical"
    ]
    reading_warnings = motions.warnings if isinstance(motions, RecordList) else ()
    others = [record for record in records if record not in candidates]
    kept = horizontal(RecordList(others or records, reading_warnings))
    verticals = [vertical_of(motion, candidates) for motion in kept]
    notes = []
    for motion, vertical in zip(kept, verticals, strict=True):
        if not motion.station:
            notes.append(
                Message(
                    "vertical_paired_without_station",
                    "{record} names no station, and is taken to go with {vertical}",
                    record=motion.name,
                    vertical=vertical.name or phrase("the vertical"),
                )
            )
    for vertical in dict.fromkeys(verticals):
        notes += [prefixed(vertical.name, warning) for warning in vertical.warnings]
    return RecordList(kept, [*kept.warnings, *notes]), verticals


def unit_slips(motions: Sequence[Record], levels: Array) -> Iterator[str]:
    """Warn if no kc is below the highest PGA, which suggests that kc is in the wrong unit."""
    peaks = [motion.pga for motion in motions]
    if levels.min() >= max(peaks):
        yield Message(
            "kc_not_below_any_pga",
            "nothing slides: kc is not below the highest PGA, {pga:.3g}. Both are in g",
            pga=max(peaks),
        )
