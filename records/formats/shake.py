"""SHAKE2000's `.ath`: for each layer asked for, two lines of text and its acceleration in g."""

import re

from obspy import Stream, Trace

from records import limits, text
from records.errors import RecordError
from records.formats import agency, fortran
from records.messages import Message
from records.traces import make_trace
from records.units import G

ROW = 8  # values in a line; the last may be filled with zeros
STEP_ROUNDING = 0.0005  # s: DT is written with three decimals
USUAL_STEP = 0.005  # s: a multiple of it is taken as exact

_TITLE = re.compile(r"\s*(\w[\w. ]{0,30}?) +TH AT TOP OF LAYER *(\d+) *([A-Z]*)", re.I)
_SIZES = re.compile(rf"\s*N *= *(\d{{1,18}}) *DT *= *({agency.NUMBER})", re.I)


def is_format(source: text.Source) -> bool:
    """Return whether the file opens with the title of a layer's time history."""
    return any(map(_TITLE.match, text.read_lines(source, 2048)[:6]))


def read_format(source: text.Source, dt: float | None = None, **_: object) -> Stream:
    """Return a trace for each time history.

    `dt` (s) is used if the file's DT is that step, rounded.
    """
    lines = text.read_lines(source)
    return Stream([_history(lines, span, dt) for span in fortran.sections(lines, _TITLE)])


def _history(lines: list[str], span: range, given_dt: float | None) -> Trace:
    """Return the trace of the time history in the lines of `span`."""
    title = _TITLE.match(lines[span.start][:200])
    assert title is not None
    if not title[1].upper().startswith("ACC"):
        raise RecordError(
            Message(
                "shake_history_not_acceleration",
                'line {line}: it starts a time history of "{quantity}", and not of acceleration. '
                "Give the .ath file",
                line=span.start + 1,
                quantity=title[1],
            )
        )
    rows = fortran.filled_lines(lines, span)
    index = rows[min(1, len(rows) - 1)]
    sizes = _SIZES.match(lines[index][:200])
    if sizes is None:
        raise RecordError(
            Message(
                "shake_count_and_step_missing",
                "line {line}: N and DT do not follow the title. Get a fresh copy",
                line=index + 1,
            )
        )
    count, dt = int(sizes[1]), text.number(sizes[2], index + 1)
    limits.require_samples(count)
    values = fortran.reals(lines, range(index + 1, span.stop))
    if 0 < values.size - count < ROW and not values[count:].any():
        values = values[:count]
    text.require_count(values.size, count, "N", rows[-1] + 1)

    samples = values * G
    peak = fortran.first_match(r"AMAX *= *(\S+)", [lines[index]])
    warnings = agency.peak_warning(peak, G, samples)
    decimals = len(sizes[2].replace(",", ".").partition(".")[2])
    may_be_rounded = decimals <= 3 and round(dt / USUAL_STEP, 6) % 1 != 0
    if may_be_rounded and given_dt is not None and abs(given_dt - dt) <= 1.001 * STEP_ROUNDING:
        dt = given_dt
    elif may_be_rounded:
        warning = Message(
            "shake_time_step_rounded",
            "SHAKE2000 rounds the time step to {dt:g} s: if that of the input motion differs, "
            "give it as dt",
            dt=dt,
        )
        warnings += (warning,)
    layer = int(title[2])
    if layer > 1:
        warning = Message(
            "shake_motion_below_surface",
            "it is the motion at the top of layer {layer}, and not at the surface",
            layer=layer,
        )
        warnings += (warning,)
    return make_trace(
        samples,
        dt,
        event=fortran.first_match(r"INPUT EQK *:(.*)", [lines[index]]),
        station=fortran.first_match(r"PROFILE *:(.*)", [lines[span.start]]),
        component=f"{layer} {title[3]}".strip(),
        orientation="horizontal",
        warnings=warnings,
    )
