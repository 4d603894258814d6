import pickle
from dataclasses import asdict
from datetime import UTC, datetime

import numpy as np
import obspy
import pytest

import records
from records import G, Record, RecordError
from tests.made import VALUES, esm, peer

SI = np.array(VALUES) / 100


@pytest.fixture
def read(tmp_path):
    def write_and_read(content, name="motion.txt", **options):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return records.read(path, **options)

    return write_and_read


def table(heading, row, values=VALUES):
    return heading + "".join(row.format(t=0.01 * i, a=a, n=i) + "\n" for i, a in enumerate(values))


def test_esm_is_found_by_content_whatever_its_name(read):
    (record,) = read(esm(), "odd [1].AT2")
    assert record.acceleration == pytest.approx(SI)
    assert (record.dt, record.name, record.station) == (0.005, "odd [1].AT2", "TST")
    assert (record.citation, record.orientation) == ("Made up for a test", "horizontal")
    assert record.start == datetime(2020, 1, 2, 3, 4, 5, 500_000, tzinfo=UTC)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_encoding_and_line_ends_change_nothing(read, encoding):
    (record,) = read(esm(EVENT_NAME="FORLÌ").replace("\n", "\r\n").encode(encoding))
    assert (record.event, record.pga) == ("FORLÌ", pytest.approx(0.2))


def test_esm_values_may_touch(read):
    (record,) = read(esm(["1.0000000E+01-2.0000000E+01-3.0000000D-01"], NDATA=3))
    assert record.acceleration == pytest.approx([0.1, -0.2, -0.003])


def test_esm_warns_of_a_wrong_peak_and_of_a_raw_record(read):
    (record,) = read(esm(**{"PGA_CM/S^2": -230, "BASELINE_CORRECTION": "BASELINE NOT REMOVED"}))
    assert record.raw
    assert [warning.code for warning in record.warnings[:2]] == [
        "header_peak_differs",
        "record_is_raw",
    ]
    assert record.warnings[0].values["header_peak"] == 230


@pytest.mark.parametrize("count", ["NPTS=      7, DT=   .0029 SEC,", "7    0.0029    NPTS, DT"])
def test_peer_in_both_layouts(read, count):
    (record,) = read(peer(count=count))
    assert record.acceleration / G == pytest.approx([0.01, -0.2, 0.15, 0, 0.05, -0.01, 0.001])
    assert (record.dt, record.station, record.component) == (0.0029, "Here", "270")


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (table("", "{a}"), {"units": "gal", "dt": 0.01}),
        (table("", "{t:.2f} {a}"), {"units": "cm/s^2"}),
        (table("", "{n} {a}"), {"units": "gal", "dt": 0.01}),
        (table("8 0.01\n", "{t:.2f} {a}"), {"units": "gal"}),
        (table("A title\n8 0.01\n", "{a}"), {"units": "gal"}),
        (table("# dt = 0.01 s\n# units: cm/s2\n", "{a}"), {}),
        (table("Friuli, 1976\nTime[s] Accel[cm/s2]\n", "{t:.2f}\t{a}"), {}),
        (table("# Time (s),Acceleration (gal)\n", "{t:.2f},{a},"), {}),
        (table("time,acc\ns,cm/s2\n", "{t:.2f},{a}"), {}),
        (table("t (s)  a (gal)\n-----  -------\n", "{t:.2f} {a}"), {}),
        (table("time acc\n(s) (gal)\n", "{t:.2f} {a}"), {}),
        (table("N;t (s);a (gal)\n", "{n};{t:.2f};{a}"), {}),
        (table(",t (s),a (gal)\n", "{n},{t:.2f},{a}"), {}),
        (table("", '"{t:.2f}";"{a}"').replace(".", ",").replace(";", ","), {"units": "gal"}),
        (table("time_s,acc_gal\n", '"{t:.2f}","{a}"'), {}),
        (table("t (ms);a (gal)\n", "{n}0;{a}"), {}),
        (table("Tempo (s);Acc (cm/s²)\n;\n", "{t:.2f};{a}").replace(".", ","), {}),
        (table("", "{t:.2f} {a}").replace(".", ","), {"units": "gal"}),
        (table("units: cm/s*s\nsampling period: 0.010s\nnumber of samples: 8\n", "{a}"), {}),
        (table("Time Step [ms]: 10\nAcceleration [cm/sec2]\n", "{a}"), {}),
        (table("Time [sec]\tAcceleration [gal]\tVelocity [cm/sec]\n", "{t:.2f}\t{a}\t1"), {}),
        (table("t[s] vel[cm/s] acc[cm/s2] disp[cm]\n", "{t:.2f} 1 {a} 2"), {}),
        ("0 12.5 -98.0665 1.96133D2 -150.25 75\n-35 0\n", {"units": "gal", "dt": 0.01}),
    ],
)
def test_plain_columns(read, text, options):
    (record,) = read(text, **options)
    assert record.acceleration == pytest.approx(SI)
    assert record.dt == 0.01


def test_a_files_own_units_and_step_win(read):
    (record,) = read(esm(), units="g", dt=0.02)
    assert (record.pga, record.dt) == (pytest.approx(0.2), 0.005)
    assert record.warnings[0].code == "record_own_time_step_used"
    assert record.warnings[0].values["user_dt"] == 0.02


@pytest.mark.parametrize(
    ("text", "name", "expected"),
    [
        (esm(STREAM="HNZ"), "a.ASC", ["vertical"]),
        (esm(STREAM="", COMPONENT="UP"), "a.DAT", ["vertical"]),
        (esm(STREAM="HN3"), "a.ASC", ["unknown"]),
        (peer(component="UP"), "a.AT2", ["vertical"]),
        (peer(component="DWN (USGS STATION 1)"), "a.AT2", ["vertical"]),
        (table("Component: UP\nTime Acc\n", "{t:.2f} {a}"), "a", ["vertical"]),
        (table("t UD\n-- ----\n", "{t:.2f} {a}"), "a", ["vertical"]),
        (table("t,UD\ns,-\n", "{t:.2f},{a}"), "a", ["vertical"]),
        (table("t UD\ns gal\n", "{t:.2f} {a}"), "a", ["vertical"]),
        (table("", "{t:.2f} {a}"), "aqv_verticale.csv", ["vertical"]),
        (table("", "{t:.2f} {a}"), "AQV.HNZ.txt", ["vertical"]),
        (
            table("t N-S U-D E-W\n", "{t:.2f} {a} {a} {a}"),
            "a",
            ["horizontal", "vertical", "horizontal"],
        ),
        (table("", "{t:.2f} {a} {a} {a}"), "a", ["unknown"] * 3),
    ],
)
def test_orientation(read, text, name, expected):
    assert [record.orientation for record in read(text, name, units="gal")] == expected


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("", {}, "empty"),
        ("Dear colleague,\nhere is the file.\n", {}, "not a table of numbers"),
        (esm(NDATA=9), {}, "says 9 samples and the file holds 8"),
        (esm(NDATA=7), {}, "says 7 samples"),
        (esm([1, "NaN", 2]), {}, "line 12: 'NaN'"),
        (esm(UNITS=""), {}, "units are not stated"),
        (esm(UNITS="counts"), {}, "not a unit of acceleration"),
        (esm(SAMPLING_INTERVAL_S=""), {}, "no SAMPLING_INTERVAL_S"),
        (esm(SAMPLING_INTERVAL_S="0"), {}, "time step is 0"),
        (esm([0, 0, 0]), {}, "every sample is zero"),
        (esm(DATA_TYPE="VELOCITY", UNITS="cm/s"), {}, "holds a velocity"),
        (esm(DATA_TYPE="ACCELERATION RESPONSE SPECTRUM"), {}, "holds a response spectrum"),
        (peer(count="NPTS= 8, DT= .01 SEC"), {}, "says 8 samples and the file holds 7"),
        (peer("DISPLACEMENT TIME SERIES IN UNITS OF CM"), {}, "holds a displacement"),
        (table("", "{t:.2f} {a}"), {}, "units are not stated"),
        (table("PGA (g) = 0.2\n", "{t:.2f} {a}"), {}, "units are not stated"),
        (table("", "{t:.2f} {a}"), {"units": "g"}, "196.1 g, more than any earthquake"),
        (table("", "{a}"), {"units": "gal"}, "no time step"),
        (table("", "{a}"), {"units": "gal", "dt": 200}, "in seconds"),
        (table("9 0.01\n", "{a}"), {"units": "gal"}, "says 9 samples"),
        (table("", "{a} {a} {a}"), {"units": "gal", "dt": 0.01}, "first is not time"),
        (table("T [s];Se [g]\n", "{t:.2f};0.3"), {}, "holds a response spectrum"),
        (table("Period(s) Sa(g)\n", "{t:.2f} {a}"), {}, "holds a response spectrum"),
        (table("Time(s) Vel(cm/s)\n", "{t:.2f} {a}"), {"units": "gal"}, "holds a velocity"),
        ("0 nan\n0.01 1\n0.02 2\n", {"units": "gal"}, "line 1: 'nan'"),
        ("t a\n0 N/A\n0.01 1\n0.02 2\n", {"units": "gal"}, "line 2: 'N/A'"),
        ("t,a\nn/a,0.5\n0.01,1\n0.02,2\n", {"units": "gal"}, "line 2: 'n/a'"),
        ("t;a\nn/a;0\n0,01;1\n0,02;2\n", {"units": "gal"}, "line 2: 'n/a'"),
        ("#N/A\n1\n2\n", {"units": "gal", "dt": 0.01}, "line 1: '#N/A'"),
        (table("", "{t:.2f},", range(20)), {"units": "gal", "dt": 0.01}, "rises as time does"),
        (table("Velocity at AQV\nfiltered\n", "{t:.2f} {a}"), {"units": "gal"}, "holds a velocity"),
        ("1\n#N/A\n2\n", {"units": "gal", "dt": 0.01}, "line 2: '#N/A'"),
        ("0;1\n0.01;\n0.02;3\n", {"units": "gal"}, "line 2 has 1 values"),
        ("0 1\n0.01 2\n0.02 1\n0.04 2\n0.05 1\n", {"units": "gal"}, "line 4: time goes from"),
        (
            "0 1.5E-01\n0.01 2.5E-01\n0.02 1.5E-01\n0.03 2.5",
            {"units": "gal"},
            "line 4: the file st",
        ),
        (table("# raw: maybe\n", "{t:.2f} {a}"), {"units": "gal"}, "Write true or false"),
        (table("t;UD;NS\n", "{t:.2f};{a};"), {"units": "gal"}, "line 2 .* names 3 columns"),
        (table("Time Vel Acc\n", "{t:.2f} {a}"), {"units": "gal"}, "line 2 .* names 3 columns"),
        ("%PDF-1.7", {}, "it is a PDF"),
        ("0 1,5\n0.01 2.5\n0.02 3,5\n", {"units": "gal"}, "line 2: the mark in '2.5'"),
    ],
)
def test_a_bad_file_is_named_with_its_cause(read, text, options, message):
    with pytest.raises(RecordError, match=r"motion\.txt: .*" + message):
        read(text, **options)


@pytest.mark.parametrize("heading", ["", "A title\n"])
@pytest.mark.parametrize("point", ".,")
@pytest.mark.parametrize("mark", [";", "\t", " ", "|"])
def test_a_damaged_first_row_is_never_taken_for_a_title(read, heading, point, mark):
    pairs = ["n/a;0", "0;n/a", "x;0", "0;x", "x;0.5", "0.00;1.2x", "NA;NA", "0.0x5"]
    singles = ["n/a", "NULL", "-", "0.O12", "-1.5E-", "#VALUE!", "about 0.5"]
    singles.append("0\N{FULLWIDTH FULL STOP}5")
    if mark == " ":  # in a cell of its own, the word is a note beside a sound row
        pairs.append("0.00;0.5;x")
        singles.append("0.5;x")
    for row, firsts in (("{t:.2f};{a}", pairs), ("{a}", singles)):
        for first in firsts:
            text = table(f"{heading}{first}\n", row).replace(".", point).replace(";", mark)
            with pytest.raises(RecordError, match=f"line {1 + bool(heading)}: .* is not a number"):
                read(text, units="gal", dt=0.01)


@pytest.mark.parametrize("row", ["{a}", "{t:.2f} {a}", "{t:.2f},{a}", "{t:.2f};{a}"])
@pytest.mark.parametrize(
    "title", ["Friuli 1976", "Friuli, 1976", "# Record 1", "----- -----", "6.3 Mw at AQV", "M: 6.3"]
)
def test_a_title_may_hold_a_number(read, title, row):
    (record,) = read(table(f"{title}\n", row), units="gal", dt=0.01)
    assert record.acceleration == pytest.approx(SI)


def test_a_pattern_leaves_out_what_is_not_an_acceleration_and_says_so(tmp_path):
    (tmp_path / "a.ASC").write_text(esm())
    (tmp_path / "b.ASC").write_text(esm(DATA_TYPE="VELOCITY", UNITS="cm/s"))
    motions = records.read([tmp_path / "*.ASC", tmp_path / "a.ASC"])
    assert [record.name for record in motions] == ["a.ASC"]
    assert motions.warnings == (
        "left out, because it holds a velocity, not an acceleration: b.ASC",
    )


def test_a_pickle_is_never_loaded(read):
    with pytest.raises(RecordError, match="not a table of numbers"):
        read(pickle.dumps(records.to_obspy([Record(SI, 0.01)]), protocol=2), units="m/s2")


@pytest.mark.parametrize("format", ["MSEED", "SAC", "SLIST"])
def test_obspys_formats_need_units(tmp_path, format):
    path = tmp_path / "motion"
    obspy.Trace(np.array(VALUES), {"delta": 0.005, "channel": "HNZ"}).write(str(path), format)
    with pytest.raises(RecordError, match="units are not stated"):
        records.read(path)
    (record,) = records.read(path, units="cm/s2")
    assert (record.pga, record.dt, record.orientation) == (pytest.approx(0.2), 0.005, "vertical")


def test_a_record_survives_the_trip_through_obspy(read):
    before = [read(esm())[0].scaled(2), Record(SI, 0.0029, simulated=True, orientation="vertical")]
    after = records.from_obspy(records.to_obspy(before))
    for original, restored in zip(before, after, strict=True):
        assert np.array_equal(original.acceleration, restored.acceleration)
        assert asdict(original) | {"acceleration": 0} == asdict(restored) | {"acceleration": 0}


def test_obspys_processing_joins_the_history_and_may_void_the_units():
    trace = records.to_obspy(Record(SI + 1, 0.01))
    (record,) = records.from_obspy(trace.detrend("demean"))
    assert record.acceleration == pytest.approx(SI - SI.mean())
    assert "detrend" in record.history[0]
    with pytest.raises(RecordError, match="units are not stated"):
        records.from_obspy(trace.normalize())


def test_counts_and_gaps_are_refused():
    with pytest.raises(RecordError, match="counts"):
        records.from_obspy(obspy.Trace(np.arange(9, dtype=np.int32)), units="g")
    piece = obspy.Trace(SI, {"channel": "HNE"})
    with pytest.raises(RecordError, match="gaps"):
        records.from_obspy(obspy.Stream([piece, piece]), units="m/s2")
