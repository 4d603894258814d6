"""The agencies' formats give the samples that were put in them, and refuse a damaged file."""

import numpy as np
import obspy
import pytest

from records import G, RecordError
from tests.records import made_agency_files as agency
from tests.records import made_files as made
from tests.records.made_agency_files import AGENCIES
from tests.records.made_files import GAL
from tests.records.test_formats import HALF_DEGREE, START

SI = pytest.approx(GAL / 100, abs=2e-6)
HORIZONTAL, VERTICAL = "horizontal", "vertical"


@pytest.fixture
def read(tmp_path):
    return made.reader(tmp_path)


def other_warnings(record):
    """Return a record's warnings, without those that every short or raw record has."""
    return [note for note in record.warnings if not note.startswith(("it is raw", "its velocity"))]


@pytest.mark.parametrize("name", AGENCIES)
@pytest.mark.parametrize(
    "save",
    [
        lambda text: text,
        lambda text: text.replace("\n", "\r\n").encode("utf-16"),
        lambda text: text.replace("\n", "\r\n").encode() + b"\x1a",
        lambda text: text.replace("\n", "  \n\n"),
        lambda text: "For the wall at km 12\n\n" + text.rstrip(),
    ],
    ids=["plain", "utf-16", "dos", "empty rows", "title"],
)
def test_the_samples_are_read_in_the_files_own_units(read, name, save):
    record = read(save(AGENCIES[name]()), units="mm/s2")[0]
    assert (record.acceleration, record.dt, other_warnings(record)) == (SI, 0.005, [])


@pytest.mark.parametrize(
    ("name", "raw", "channels"),
    [
        ("CSMIP pairs", True, [(HORIZONTAL, 135)]),
        ("RENADIC", True, [(HORIZONTAL, None), (VERTICAL, None), (HORIZONTAL, None)]),
        ("USC V1", True, [(HORIZONTAL, 135)]),
        ("USC V2", False, [(HORIZONTAL, 135)]),
        ("BHRC", True, [(HORIZONTAL, 135), (VERTICAL, None), (HORIZONTAL, 225)]),
        ("GeoNet V1A", True, [(HORIZONTAL, 135), (HORIZONTAL, 225), (VERTICAL, None)]),
        ("GeoNet V2A", False, [(HORIZONTAL, 135), (HORIZONTAL, 225), (VERTICAL, None)]),
        ("DPC", False, [(HORIZONTAL, 0)]),
        ("ASA", True, [(HORIZONTAL, 135), (VERTICAL, None), (HORIZONTAL, 90)]),
        ("SHAKE2000", False, [(HORIZONTAL, None), (HORIZONTAL, None)]),
        ("COSMOS 1.00", True, [(HORIZONTAL, 135)]),
    ],
)
def test_each_channel_has_its_direction_and_its_own_samples(read, name, raw, channels):
    motions = read(AGENCIES[name]())
    assert [(record.orientation, record.azimuth) for record in motions] == channels
    peaks = [0.2, 0.1, 0.05][: len(channels)]
    assert [record.pga for record in motions] == pytest.approx(peaks, abs=1e-6)
    assert {record.raw for record in motions} == {raw}
    assert len({record.name for record in motions}) == len(motions)


MAGNITUDE_AND_DISTANCE = {"magnitude": 6.2, "distance_km": HALF_DEGREE}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (agency.csmip_pairs(), {"station": "42", **MAGNITUDE_AND_DISTANCE}),
        (agency.csmip_pairs(label="UP"), {"orientation": VERTICAL}),
        (agency.csmip_pairs(label="7B"), {"orientation": "unknown"}),
        (agency.renadic(), {"station": "HERE", "distance_km": None}),
        (
            agency.usc(volume=2),
            {"station": "0042", "event": "MADE UP JAN 2, 2020", **MAGNITUDE_AND_DISTANCE},
        ),
        (agency.usc(label="DOWN"), {"orientation": VERTICAL}),
        (
            agency.bhrc(),
            {"station": "Up Here", "event": "2020/01/02 03:04:00", **MAGNITUDE_AND_DISTANCE},
        ),
        (agency.geonet(), {"station": "TST", "start": START, "magnitude": 6.2, "distance_km": 56}),
        (agency.dpc(label="UP"), {"orientation": VERTICAL, "network": "DPC", "station": "42"}),
        (agency.dpc(processing="Uncorrected"), {"raw": True}),
        (agency.asa(), {"station": "TST", **MAGNITUDE_AND_DISTANCE}),
        (agency.asa(rate=256, step=0.004), {"dt": 1 / 256}),
        (agency.asa(count=9), {"npts": 10}),
        (agency.asa().replace(": /S45E/V/", ": /V/S45E/"), {"orientation": "unknown"}),
        (
            agency.old_cosmos(label="Up"),
            {"orientation": VERTICAL, "station": "TST", "magnitude": 6.2},
        ),
        (made.cosmos(GAL / 100 / G, "g.     "), {"pga": pytest.approx(0.2)}),
        (made.cosmos(GAL / 2.54, "in/sec2"), {"pga": pytest.approx(0.2)}),
        (made.cosmos(GAL / G * 10, "mg"), {"pga": pytest.approx(0.2)}),
        (made.cosmos(label="H1", code=700), {"orientation": HORIZONTAL, "azimuth": None}),
        (made.cosmos(label="Long", code=-999), {"orientation": HORIZONTAL}),
        (made.cosmos().replace("8F10.5", "1P8E10.5"), {"npts": 10}),
        (
            made.cosmos(np.c_[np.arange(10) / 50, GAL / 100 / G].ravel(), "sec & g").replace(
                " 20 samples", " 10 samples"
            ),
            {"dt": 0.02, "npts": 10, "pga": pytest.approx(0.2)},
        ),
        (  # real 62 is not in ms, and real 34 fits the length
            made.cosmos(np.tile(GAL, 5)).replace(
                "-999.000000     5.000000  -999.000000", "-999.000000     0.005000  -999.000000"
            ),
            {"dt": 0.02},
        ),
    ],
    ids=lambda value: "" if isinstance(value, dict) else repr(value[:12]),
)
def test_the_record_has_the_fields_of_the_header(read, text, expected):
    record = read(text)[0]
    assert {key: getattr(record, key) for key in expected} == expected


def test_uneven_pairs_are_joined_by_straight_lines(read):
    time = np.array([0, 0.004, 0.008, 0.013, 0.017, 0.03])
    (record,) = read(agency.csmip_pairs(13 - 1000 * abs(time - 0.013), time=time))
    assert record.dt == 0.004  # from 0.001 s, so that the peak at 0.013 s is a sample
    assert 100 * record.acceleration == pytest.approx([1, 5, 9, 13, 9, 5, 1, -3], abs=1e-4)


@pytest.mark.parametrize(("start", "dt"), [(0, 0.01), (0, 0.0025), (99.9, 0.02)])
def test_even_pairs_are_kept_though_times_are_rounded_or_touch(read, start, dt):
    tenths = np.tile([0.5, -1.25, 2, -10.5], 100)
    time = start + dt * np.arange(tenths.size)
    (record,) = read(agency.csmip_pairs(tenths * 10 * G, time=time, form="7.3f"))
    assert (record.dt, record.history) == (dt, ())
    assert record.acceleration == pytest.approx(tenths * G / 10)


def test_asa_holds_up_to_twelve_channels(read):
    motions = read(agency.asa(labels=("N00E", "V", "N90E") * 3))
    assert [record.orientation for record in motions] == [HORIZONTAL, VERTICAL, HORIZONTAL] * 3
    assert motions[8].pga == pytest.approx(0.2 / 256, rel=1e-3)
    assert "on a structure" in motions[8].warnings[0]


def test_a_dead_channel_is_left_out_by_name(read):
    motions = read(agency.csmip_pairs() + agency.csmip_pairs(0 * GAL, "UP"), "a.v1")
    assert [record.name for record in motions] == ["a.v1 [135 DEG]"]
    assert motions.warnings == ("left out, because its samples are all zero: a.v1 [UP]",)


def test_a_given_step_replaces_the_rounded_step_of_shake2000(read):
    top, within = read(agency.shake(step="0.002"))
    assert (top.warnings[0].code, top.warnings[0].values) == (
        "shake_time_step_rounded",
        {"dt": 0.002},
    )
    assert made.values_of(within, "shake_motion_below_surface") == [{"layer": 9}]
    assert read(agency.shake(step="0.002"), dt=0.0025)[0].dt == 0.0025
    assert read(agency.shake(step="0.002"), dt=0.01)[0].dt == 0.002
    assert read(agency.shake(), dt=0.0052)[0].dt == 0.005


PEAK = "the header's peak is 294.2 cm/s2, but the samples' peak is 196.1"


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (agency.csmip_pairs().replace("= 0.200 G", "= 0.300 G"), PEAK),
        (agency.usc(volume=2).replace("196.13300", "294.20000"), PEAK),
        (agency.geonet().replace(" 1961.3 mm", " 2942.0 mm"), PEAK),
        (agency.dpc().replace(": 1.96133", ": 2.94200"), PEAK),
        (agency.asa().replace("/196.13", "/294.20"), PEAK),
        (agency.shake().replace("  0.2000 ", "  0.3000 "), PEAK),
        (agency.old_cosmos().replace("196.133 cm", "294.200 cm"), PEAK),
        (agency.bhrc().replace("2.000000E+02", "1.000000E+02"), "lasts 0.05 s, and its samples"),
        (agency.asa(quality="ACELEROGRAMA NO CONFIABLE"), "unreliable"),
    ],
    ids=lambda value: repr(value[:12]),
)
def test_a_header_that_disagrees_with_the_samples_warns(read, text, warning):
    (only_warning,) = other_warnings(read(text)[0])
    assert warning in only_warning


@pytest.mark.parametrize("name", AGENCIES)
def test_a_damaged_sample_is_refused_at_its_line(read, name):
    lines = AGENCIES[name](np.tile(GAL, 9)).split("\n")
    index = {"GeoNet V2A": 30, "USC V2": 40}.get(name, len(lines) - 5)
    lines[index] = lines[index][:-2] + "x" + lines[index][-1]
    with pytest.raises(RecordError, match=rf"motion\.txt: line {index + 1}\b"):
        read("\n".join(lines))


@pytest.mark.parametrize("name", AGENCIES)
@pytest.mark.parametrize("edit", ["lost row", "lost digit", "cut"])
def test_a_file_that_lost_something_is_refused(read, name, edit):
    text = AGENCIES[name](np.tile(GAL, 9))
    lines = text.split("\n")
    index = {"GeoNet V2A": 30, "USC V2": 40}.get(name, len(lines) - 5)
    lines[index] = lines[index][:-1] if edit == "lost digit" else ""
    with pytest.raises(RecordError, match=r"motion\.txt: line \d+"):
        read(text[:-60] if edit == "cut" else "\n".join(lines))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (agency.csmip_pairs().replace(" 0.0200000", " 0.9200000"), "line 28: time goes from 0.92"),
        (agency.csmip_pairs().replace(" 0.0450000", " 90.450000"), "line 29: time goes from 0.04"),
        (agency.usc().replace("UNITS ARE", "UNI"), "the header has no UNITS"),
        (agency.dpc(unit="m/s"), "holds a velocity"),
        (agency.dpc().replace(": 10\n", ": 1000000000\n"), "the limit is"),
        (agency.shake().replace("ACCE.", "STRAIN"), 'line 1: .* history of "STRAIN"'),
        (agency.bhrc().replace("VOL1", "VOL2"), "volume 2, which is not read"),
        (agency.asa(np.tile(GAL, 2), count=10), "says 10 samples and the file holds 20"),
    ],
    ids=lambda value: repr(value[:12]),
)
def test_a_bad_file_is_refused_with_its_cause(read, text, message):
    with pytest.raises(RecordError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("name", "format"),
    [
        *((name, name) for name in ("BHRC", "DPC", "ASA", "SHAKE2000")),
        *(("RENADIC", "CSMIP"), ("USC V1", "USC"), ("GeoNet V2A", "GEONET")),
    ],
)
def test_obspy_itself_opens_them(tmp_path, name, format):
    (tmp_path / "motion").write_text(AGENCIES[name]())
    trace = obspy.read(str(tmp_path / "motion"), format)[0]
    assert trace.data == SI
