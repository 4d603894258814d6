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
from records.messages import Message, phrase, prefixed

_READERS = (netcdf, xlsx, esm, peer, afad, cosmos, smc, csmip, usc, geonet, bhrc, dpc, asa, shake)

# The first bytes of files that cannot be read, and what to tell the user.
_UNSUPPORTED = {
    b"\x1f\x8b": Message("record_file_is_gzip", "it is packed by gzip. Unpack it first"),
    b"Rar!": Message("record_file_is_rar", "it is packed by RAR. Unpack it first"),
    b"7z\xbc\xaf": Message("record_file_is_7zip", "it is packed by 7-Zip. Unpack it first"),
    b"\xd0\xcf\x11\xe0": Message(
        "record_file_is_old_office",
        "it is an old Office file, or has a password. Save it as .xlsx or CSV",
    ),
    b"\x89HDF": Message(
        "record_file_is_hdf5", 'it is HDF5 or NetCDF-4. Save it as NetCDF-3, with engine="scipy"'
    ),
    b"%PDF": Message("record_file_is_pdf", "it is a PDF, not a record. Give the file of samples"),
}
_MSEED = re.compile(
    rb"[\d \0]{6}[DRQM][ \0].{12}[\7\x08].|[\d \0]{6}[DRQM][ \0].{13}[\7\x08]", re.S
)
# Words by which ObsPy warns that it has skipped some data.
_DATA_LOST = re.compile(r"integrity|skip|end of file|not be read|not a seed|last record", re.I)
_SHORTEST_BLOCK = 128  # bytes: miniSEED comes in blocks of a power of two, from this up
_KNET_HEADER_LINES = 17


def stream_of(
    data: bytes, dt: float | None, units: str | None = None, layout: str | None = None
) -> tuple[Stream, list[Message]]:
    """Return the file's traces, and the warnings that ObsPy gave while reading them."""
    if not data:
        raise RecordError(Message("record_file_empty", "the file is empty. Get a fresh copy"))
    for signature, message in _UNSUPPORTED.items():
        if data.startswith(signature):
            raise RecordError(message)
    if _MSEED.match(data):
        return _mseed(data)
    for reader in _READERS:
        if reader.is_format(io.BytesIO(data)):
            return reader.read_format(io.BytesIO(data), dt=dt, units=units, layout=layout), []
    head = "\n".join(text.read_lines(io.BytesIO(data), 4096)).lstrip()
    if re.search(r"^Origin Time\s.*\s+Lat\.\s", head, re.M):
        return _knet(data)
    series = re.match(r"TIMESERIES .*\b(SLIST|TSPAIR)\b", head)
    if series:
        return _by_obspy(text.decode(data).lstrip().encode(), series[1])
    if b"\0" in data[:632] and _is_sac(io.BytesIO(data)):
        return _sac(data)
    try:
        return columns.read_format(io.BytesIO(data), dt=dt, units=units, layout=layout), []
    except NotAccelerationError:
        raise
    except RecordError as error:
        raise RecordError(
            prefixed(phrase("read as plain columns, because no other format fits"), error)
        ) from None


def _damaged(cause: str) -> RecordError:
    return RecordError(
        Message(
            "record_file_damaged",
            "it is damaged or cut short ({cause}). Get a fresh copy",
            cause=cause,
        )
    )


def _by_obspy(
    data: bytes, format_name: str, headonly: bool = False
) -> tuple[Stream, list[Message]]:
    """Return the traces that ObsPy reads in one of its own formats, and its warnings."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            stream = obspy.read(io.BytesIO(data), format_name, headonly, check_compression=False)
        except Exception as error:  # ObsPy's readers raise many kinds, even a bare Exception
            raise _damaged(" ".join(str(error).split())[:200]) from None
    for trace in stream:
        limits.require_samples(trace.stats.npts)
        if not headonly:
            text.require_count(trace.data.size, trace.stats.npts, phrase("its count"))
    remarks = set()
    for warning in caught:
        if issubclass(warning.category, UserWarning):
            remarks.add(" ".join(str(warning.message).split()))
    return stream, [
        Message("obspy_warning", "ObsPy says: {remark}", remark=remark)
        for remark in sorted(remarks)
    ]


def _mseed(data: bytes) -> tuple[Stream, list[Message]]:
    """Read miniSEED. Where ObsPy skips data and only warns, raise an error."""
    for offset in range(0, len(data), _SHORTEST_BLOCK):
        # ObsPy loses the warnings of a block whose codes it cannot decode.
        if _MSEED.match(data, offset) and not data[offset + 8 : offset + 20].isascii():
            raise RecordError(
                Message(
                    "mseed_station_code_damaged",
                    "it is damaged: there is no valid station code at byte {byte}. "
                    "Get a fresh copy",
                    byte=offset + 8,
                )
            )
    headers, _ = _by_obspy(data, "MSEED", headonly=True)
    limits.require_samples(sum(trace.stats.npts for trace in headers))
    stream, remarks = _by_obspy(data, "MSEED")
    block = max(min(trace.stats.mseed.record_length for trace in stream), _SHORTEST_BLOCK)
    for remark in remarks:
        if _DATA_LOST.search(remark.values["remark"]):
            raise _damaged(remark)
    if len(data) % block:
        raise _damaged(phrase("its last block is not whole"))
    return stream, remarks


def _sac(data: bytes) -> tuple[Stream, list[Message]]:
    stream, remarks = _by_obspy(data, "SAC")
    header = stream[0].stats.sac
    if header.get("iftype", 1) != 1 or not header.get("leven", 1):
        raise RecordError(
            Message(
                "sac_not_evenly_sampled",
                "its IFTYPE and LEVEN say that it is not an evenly sampled motion. "
                "Give one that is",
            )
        )
    return stream, remarks


def _knet(data: bytes) -> tuple[Stream, list[Message]]:
    """Read K-NET: the header with ObsPy, and the samples here.

    ObsPy accepts only plain text, does not name a faulty line, and does not count the samples.
    """
    lines = text.read_lines(io.BytesIO(data))
    filled = [index for index, line in enumerate(lines) if line.strip()]
    first = next(index for index in filled if lines[index].lstrip().startswith("Origin Time"))
    header = filled[filled.index(first) :][:_KNET_HEADER_LINES]
    stream, remarks = _by_obspy("\n".join(lines[index] for index in header).encode(), "KNET")
    trace = stream[0]
    if "knet" not in trace.stats:
        raise RecordError(
            Message(
                "knet_header_has_no_memo",
                "line {line}: the header has no Memo. Get a fresh copy",
                line=header[-1] + 1,
            )
        )
    count = trace.stats.knet.duration * trace.stats.sampling_rate
    limits.require_samples(count)
    trace.data = text.samples(lines, header[-1] + 1)
    text.require_count(trace.data.size, round(count, 3), "Duration Time", filled[-1] + 1)
    # Each count takes 8 columns and a blank, so a whole line is 8 columns over a multiple of 9.
    last, previous = lines[filled[-1]].rstrip(), lines[filled[-2]].rstrip()
    lacks_line_end = filled[-1] == len(lines) - 1
    if lacks_line_end and len(previous) % 9 == 8 and len(last) % 9 != 8:
        raise RecordError(
            Message(
                "knet_last_count_cut",
                "line {line}: the last count is cut short. Get a fresh copy",
                line=len(lines),
            )
        )
    return stream, remarks
