"""From a file's bytes to ObsPy's traces, by the reader that its content calls for."""

import io
import re
import warnings

import obspy
from obspy import Stream
from obspy.io.sac.core import _is_sac

from records import limits, text
from records.errors import NotAccelerationError, RecordError
from records.formats import (
    afad,
    asa,
    bhrc,
    columns,
    cosmos,
    csmip,
    dpc,
    esm,
    geonet,
    netcdf,
    peer,
    shake,
    smc,
    usc,
    xlsx,
)

_READERS = (netcdf, xlsx, esm, peer, afad, cosmos, smc, csmip, usc, geonet, bhrc, dpc, asa, shake)
_FOREIGN = {
    b"\x1f\x8b": "it is packed by gzip. Unpack it first",
    b"Rar!": "it is packed by RAR. Unpack it first",
    b"7z\xbc\xaf": "it is packed by 7-Zip. Unpack it first",
    b"\xd0\xcf\x11\xe0": "it is an old Office file, or has a password. Save it as .xlsx or CSV",
    b"\x89HDF": 'it is HDF5 or NetCDF-4. Save it as NetCDF-3, with engine="scipy"',
    b"%PDF": "it is a PDF, and no record. Give the file of samples",
}
_MSEED = re.compile(
    rb"[\d \0]{6}[DRQM][ \0].{12}[\7\x08].|[\d \0]{6}[DRQM][ \0].{13}[\7\x08]", re.S
)
_LOST = re.compile(r"integrity|skip|end of file|not be read|not a seed|last record", re.I)
_SHORTEST_BLOCK = 128  # bytes: miniSEED comes in blocks of a power of two, from this up
_KNET_HEADER = 17  # lines


def stream_of(
    data: bytes, dt: float | None, units: str | None = None, layout: str | None = None
) -> tuple[Stream, list[str]]:
    """The file's traces, and ObsPy's remarks on them."""
    if not data:
        raise RecordError("the file is empty. Get a fresh copy")
    for mark, message in _FOREIGN.items():
        if data.startswith(mark):
            raise RecordError(message)
    if _MSEED.match(data):
        return _mseed(data)
    for reader in _READERS:
        if reader.is_format(io.BytesIO(data)):
            return reader.read_format(io.BytesIO(data), dt=dt, units=units, layout=layout), []
    head = "\n".join(text.read_lines(io.BytesIO(data), 4096)).lstrip()
    if re.search(r"^Origin Time\s.*\s+Lat\.\s", head, re.M):
        return _knet(data)
    if series := re.match(r"TIMESERIES .*\b(SLIST|TSPAIR)\b", head):
        return _by_obspy(text.decode(data).lstrip().encode(), series[1])
    if b"\0" in data[:632] and _is_sac(io.BytesIO(data)):
        return _sac(data)
    try:
        return columns.read_format(io.BytesIO(data), dt=dt, units=units, layout=layout), []
    except NotAccelerationError:
        raise
    except RecordError as error:
        raise RecordError(f"read as plain columns, for no other format fits: {error}") from None


def _by_obspy(data: bytes, name: str, headonly: bool = False) -> tuple[Stream, list[str]]:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            stream = obspy.read(io.BytesIO(data), name, headonly, check_compression=False)
        except Exception as error:  # ObsPy's readers raise many kinds, and the bare one too
            cause = " ".join(str(error).split())[:200]
            raise RecordError(f"it is damaged or cut short ({cause}). Get a fresh copy") from None
    for trace in stream:
        limits.require_samples(trace.stats.npts)
        if not headonly:
            text.require_count(trace.data.size, trace.stats.npts, "its count")
    remarks = {
        " ".join(str(w.message).split()) for w in caught if issubclass(w.category, UserWarning)
    }
    return stream, [f"ObsPy says: {remark}" for remark in sorted(remarks)]


def _mseed(data: bytes) -> tuple[Stream, list[str]]:
    """ObsPy reads as far as it can and warns of the rest, which here is an error."""
    for at in range(0, len(data), _SHORTEST_BLOCK):
        # ObsPy loses the warnings of a block whose codes it cannot decode.
        if _MSEED.match(data, at) and not data[at + 8 : at + 20].isascii():
            raise RecordError(
                f"it is damaged: byte {at + 8} opens no station code. Get a fresh copy"
            )
    heads, _ = _by_obspy(data, "MSEED", headonly=True)
    limits.require_samples(sum(trace.stats.npts for trace in heads))
    stream, remarks = _by_obspy(data, "MSEED")
    lost = [remark for remark in remarks if _LOST.search(remark)]
    block = max(min(trace.stats.mseed.record_length for trace in stream), _SHORTEST_BLOCK)
    if lost or len(data) % block:
        cause = lost[0] if lost else "its last block is not whole"
        raise RecordError(f"it is damaged or cut short ({cause}). Get a fresh copy")
    return stream, remarks


def _sac(data: bytes) -> tuple[Stream, list[str]]:
    stream, remarks = _by_obspy(data, "SAC")
    header = stream[0].stats.sac
    if header.get("iftype", 1) != 1 or not header.get("leven", 1):
        raise RecordError("its IFTYPE and LEVEN mark no evenly sampled motion. Give one that is")
    return stream, remarks


def _knet(data: bytes) -> tuple[Stream, list[str]]:
    """ObsPy takes plain text alone, names no line at fault and does not count the samples."""
    lines = text.read_lines(io.BytesIO(data))
    filled = [at for at, line in enumerate(lines) if line.strip()]
    first = next(n for n, at in enumerate(filled) if lines[at].lstrip().startswith("Origin Time"))
    header = filled[first : first + _KNET_HEADER]
    stream, remarks = _by_obspy("\n".join(lines[at] for at in header).encode(), "KNET")
    trace = stream[0]
    if "knet" not in trace.stats:
        raise RecordError(f"line {header[-1] + 1}: the header has no Memo. Get a fresh copy")
    count = trace.stats.knet.duration * trace.stats.sampling_rate
    limits.require_samples(count)
    trace.data = text.samples(lines, header[-1] + 1)
    text.require_count(trace.data.size, round(count, 3), "Duration Time", filled[-1] + 1)
    last, before = (lines[at].rstrip() for at in (filled[-1], filled[-2]))
    if filled[-1] == len(lines) - 1 and len(before) % 9 == 8 != len(last) % 9:
        raise RecordError(f"line {len(lines)}: the last count is cut short. Get a fresh copy")
    return stream, remarks
