"""A made-up file of each format, from samples in cm/s2 at 0.005 s."""

import io
import zipfile

import numpy as np
import obspy
import openpyxl
from obspy.core import inventory as parts

import records
from records import G, Record
from records.writing import encoded
from tests.made import esm

# Their mean is zero, their peak is 0.2 g, and the negative ones fill a narrow field.
GAL = np.array([0, 12.5, -98.067, -150.25, 196.133, 75, -35, 4.125, -3.441, -1])
DT = 0.005
START = obspy.UTCDateTime(2020, 1, 2, 3, 4, 5)
SENSITIVITY = 400_000  # counts per m/s2


def rows(values, form, across):
    """Return lines of `across` values each, in the format `form`."""
    words = [format(value, form) for value in values]
    return ["".join(words[start : start + across]) for start in range(0, len(words), across)]


def numbered(count, null, known):
    """Return a header of `count` values: those `known` by position, from 1, and else `null`."""
    return [known.get(position, null) for position in range(1, count + 1)]


def joined(*lines):
    return "\n".join([*lines, ""])


def itaca(values=GAL):
    return esm(rows(values, "14.7E", 5), NDATA=len(values), STREAM="", COMPONENT="NS")


def peer(values=GAL):
    return joined(
        "PEER NGA STRONG MOTION DATABASE RECORD",
        "Far, Away-03, 1/2/2020, Here, 270",
        "ACCELERATION TIME SERIES IN UNITS OF G",
        f"NPTS= {len(values)}, DT=   .0050 SEC",
        *rows(values / 100 / G, "15.7E", 5),
    )


def afad(values=GAL):
    return joined(
        "STRONG GROUND MOTION RECORDS OF TURKIYE",
        "EARTHQUAKE DATE         : 2020/01/02 03:04:00 (GMT)",
        "EPICENTER COORDINATES   : 38.00000N-27.00000E",
        "EARTHQUAKE MAGNITUDE    : 6.2 Mw",
        "STATION ID              : 0042",
        "STATION COORDINATES     : 38.50000N-27.00000E",
        "RECORD TIME             : 02/01/2020 03:04:05.000000 (GMT)",
        f"NUMBER OF DATA          : {len(values)}",
        "SAMPLING INTERVAL (sec) : 0.005",
        "RAW PGA VALUES (gal)    : (N-S) 196.133 (E-W) 98.0665 (U-D) 49.03325",
        "       N-S          E-W          U-D",
        *rows(np.outer(values, [1, 0.5, 0.25]).ravel(), "13.6f", 3),
    )


def smc(values=GAL, title="2 CORRECTED ACCELEROGRAM", rate=200, tilt=90):
    return joined(
        *(title, "*", "TST", "     2020  01  02    0304 Made up", "*"),
        *("station = Here component=    135", *"*****"),
        *rows(numbered(48, -32768, {13: tilt, 14: 135, 16: 2, 17: len(values)}), "10d", 8),
        *rows(numbered(50, 1.7e38, {2: rate, 8: 5.9, 17: 31.5}), "15.7E", 5),
        *("|ref - Nobody, 2020", "|"),
        *rows(values, "10.5f", 8),
    )


def cosmos(values=GAL, unit="cm/sec2", label="135 deg", code=135, volume=2):
    when = {40: 2020, 42: 1, 43: 2, 44: 3, 45: 4}
    return joined(
        "Acceleration              (Format v01.20 with 13 text lines)",
        *("Made up", *"**", "Statn No: 01-00042  Code:XX-TST", *"***"),
        *(f"Sta Chan   1: {label} (Rcrdr Chan  1)", *"****"),
        " 100 Integer-header values follow on  10 lines, Format= (10I8)",
        *rows(numbered(100, -999, {1: volume, 54: code, **when}), "8d", 10),
        " 100 Real-header values follow on  17 lines, Format= (6F13.6)",
        *rows(numbered(100, -999, {13: 6.2, 17: 31.5, 30: 5, 34: 0.02, 62: 5}), "13.6f", 6),
        '   1 Comment line(s) follow, each starting with a "|":',
        "| none",
        f"{len(values):8d} samples pts, approx 1 secs, units={unit}(04),Format=(8F10.5)",
        *rows(values, "10.5f", 8),
        "End-of-data for Chan 1",
    )


def csmip(values=GAL, label="135 Deg", volume=2, announced=None):
    count = len(values)
    titles = ["Corrected accelerogram"] if volume == 2 else []
    if volume == 2:
        blocks = [
            f"{count:6d} points of accel data equally spaced at  .005 sec, in cm/sec2. (8f10.5)",
            *rows(values, "10.5f", 8),
            f"{count:6d} points of veloc data equally spaced at  .005 sec, in cm/sec.  (8f10.5)",
            *rows(values / 9, "10.5f", 8),
        ]
    else:
        old = f"{count} POINTS OF ACCEL DATA EQUALLY SPACED AT .005 SEC.  (UNITS: G)"
        blocks = [announced or old, *rows(values / 100 / G, "11.8f", 8)]
    return joined(
        *titles,
        *("Uncorrected Accelerogram Data", "Made up", "January 2, 2020 03:04 PST"),
        "Station No. 42   34.500N, 117.000W",
        f"Chan  1: {label}",
        "Hypocenter(USGS): 34.000N,117.000W, H=7km.     ML=6.0, Mw=6.2",
        *rows([1] * 100, "5d", 16),
        *blocks,
        "/&  ----------  End of data for channel  1  ----------",
    )


def knet(values=GAL):
    header = {
        **{"Origin Time": "2020/01/02 12:04:00", "Lat.": 36, "Long.": 138, "Depth. (km)": 9},
        **{"Mag.": 6.2, "Station Code": "TST001", "Station Lat.": 36.5, "Station Long.": 138},
        **{"Station Height(m)": 5, "Record Time": "2020/01/02 12:04:20"},
        **{"Sampling Freq(Hz)": "200Hz", "Duration Time(s)": len(values) / 200, "Dir.": "E-W"},
        **{"Scale Factor": "2000(gal)/2000000", "Max. Acc. (gal)": 196.133},
        **{"Last Correction": "2020/01/02 12:04:05", "Memo.": ""},
    }
    counts = np.rint(values * 1000).astype(int) + 300_000
    return joined(
        *(f"{key:18}{value}" for key, value in header.items()),
        *rows((f"{count:8d} " for count in counts), "", 8),
    )


def columns(values=GAL):
    return joined("Time (s),Acc (cm/s2)", *(f"{n * DT:.3f},{a:.5e}" for n, a in enumerate(values)))


def workbook(**sheets):
    book = openpyxl.Workbook(write_only=True)
    for title, table in sheets.items():
        sheet = book.create_sheet(title)
        for row in table:
            sheet.append(row)
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def sheet(values=GAL):
    return [["Tempo (s)", "Acc (cm/s²)"], *([n * DT, a] for n, a in enumerate(values.tolist()))]


def trace(data, channel="HN1", **more):
    header = {"network": "XX", "station": "TST", "channel": channel, "starttime": START}
    return obspy.Trace(data, {**header, "delta": DT, **more})


def counts(values=GAL, channel="HN1"):
    return trace(np.rint(values / 100 * SENSITIVITY).astype(np.int32) + 9000, channel)


def saved(obspy_object, format, **options):
    out = io.BytesIO()
    obspy_object.write(out, format=format, **options)
    return out.getvalue()


def channel(code="HN1", azimuth=135, dip=0, unit="M/S**2", gain=SENSITIVITY, **more):
    response = parts.Response(
        instrument_sensitivity=parts.InstrumentSensitivity(gain, 1.0, unit, "COUNTS")
    )
    return parts.Channel(code, "", 0, 0, 0, 0, azimuth=azimuth, dip=dip, response=response, **more)


def inventory(*channels):
    station = parts.Station("TST", 0, 0, 0, channels=list(channels or [channel()]))
    return parts.Inventory([parts.Network("XX", [station])], source="made up")


def zipped(files, packing=zipfile.ZIP_DEFLATED):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", packing) as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content, packing)
    return out.getvalue()


TEXTS = {
    "ESM": lambda values=GAL: esm(values),
    "ITACA": itaca,
    "PEER": peer,
    "AFAD": afad,
    "SMC": smc,
    "COSMOS": cosmos,
    "CSMIP V1": lambda values=GAL: csmip(values, volume=1),
    "CSMIP V2": csmip,
    "K-NET": knet,
    "columns": columns,
}
BINARIES = {  # miniSEED and SAC need units="cm/s2"
    "miniSEED": lambda values=GAL: saved(trace(values), "MSEED", reclen=256),
    "SAC": lambda values=GAL: saved(trace(values), "SAC"),
    "xlsx": lambda values=GAL: workbook(one=sheet(values)),
    "NetCDF": lambda values=GAL: encoded(Record(values / 100, DT), ".nc"),
    "zip": lambda values=GAL: zipped({"a.ASC": esm(values)}),
}


def content(name, values=GAL):
    return TEXTS[name](values).encode() if name in TEXTS else BINARIES[name](values)


def reader(folder):
    """Return a function that saves text or bytes in `folder`, and reads them."""

    def read(data, name="motion.txt", **options):
        (folder / name).write_bytes(data if isinstance(data, bytes) else data.encode())
        return records.read(folder / name, **options)

    return read


def values_of(record, code):
    """Return the values of each of a record's warnings that has this code."""
    return [warning.values for warning in record.warnings if getattr(warning, "code", "") == code]
