"""Each format gives the samples that were put in it, and what its header says."""

import math
from datetime import UTC, datetime

import numpy as np
import obspy
import pytest

from records import G, RecordError
from tests.made import esm
from tests.records import made_files as made
from tests.records.made_files import BINARIES, GAL, TEXTS

HALF_DEGREE = pytest.approx(math.radians(0.5) * 6371, abs=0.05)  # km, on the mean sphere
START = datetime(2020, 1, 2, 3, 4, 5, tzinfo=UTC)


@pytest.fixture
def read(tmp_path):
    return made.reader(tmp_path)


@pytest.mark.parametrize("name", [*TEXTS, *BINARIES])
def test_each_format_gives_its_samples(read, name):
    record = read(made.content(name), units="cm/s2" if name in ("miniSEED", "SAC") else None)[0]
    assert record.acceleration == pytest.approx(GAL / 100, abs=1e-7)
    assert record.dt == 0.005


@pytest.mark.parametrize("name", TEXTS)
@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.replace("\n", "\r\n").encode("utf-16"),
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.replace("\n", "\r\n").encode() + b"\x1a",
        lambda text: text.replace("\n", "\n\n"),
        lambda text: text.replace("\n", "  \n"),
        lambda text: "For the wall at km 12\n\n" + text,
        lambda text: text.rstrip(),
        lambda text: text.replace(" ", "\N{NO-BREAK SPACE}"),
    ],
    ids=["utf-16", "bom", "dos", "empty rows", "blanks", "title", "no last line end", "nbsp"],
)
def test_text_saved_another_way_gives_the_same_samples(read, name, save):
    record = read(save(TEXTS[name]()))[0]
    assert record.acceleration == pytest.approx(GAL / 100, abs=1e-7)
    assert record.dt == 0.005


ESM_FACTS = {
    **{"EVENT_ID": "XX-2020-0001", "MAGNITUDE_L": 5.9, "MAGNITUDE_W": 6.2},
    **{"EPICENTRAL_DISTANCE_KM": 31.5, "SITE_CLASSIFICATION_EC8": "C*"},
}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            esm(**ESM_FACTS),
            {"event": "MADE_UP XX-2020-0001", "magnitude": 6.2, "distance_km": 31.5, "ground": "C"},
        ),
        (esm(MAGNITUDE_W="", MAGNITUDE_L=5.9), {"magnitude": 5.9, "azimuth": 90, "ground": ""}),
        (esm(EVENT_NAME="None", EVENT_ID="7"), {"event": "7", "magnitude": None}),
        (esm(STREAM="HN2"), {"azimuth": None, "distance_km": None}),
        (made.itaca(), {"component": "NS", "azimuth": 0}),
        (made.peer(), {"event": "Far, Away-03", "station": "Here", "azimuth": 270, "raw": False}),
        (
            made.afad(),
            {"station": "0042", "magnitude": 6.2, "distance_km": HALF_DEGREE, "start": START},
        ),
        (
            made.smc(),
            {"azimuth": 135, "magnitude": 5.9, "distance_km": 31.5, "citation": "Nobody, 2020"},
        ),
        (made.smc(title="1 UNCORRECTED ACCELEROGRAM"), {"raw": True, "station": "Here"}),
        (made.smc(tilt=0), {"orientation": "vertical", "azimuth": None, "raw": False}),
        (
            made.cosmos(),
            {"station": "TST", "azimuth": 135, "magnitude": 6.2, "start": START, "raw": False},
        ),
        (made.cosmos(label="Up", code=400, volume=1), {"orientation": "vertical", "raw": True}),
        (made.cosmos(code=400), {"orientation": "unknown", "azimuth": None}),
        (
            made.csmip(),
            {"azimuth": 135, "magnitude": 6.2, "distance_km": HALF_DEGREE, "raw": False},
        ),
        (made.csmip(volume=1), {"event": "Made up January 2, 2020 03:04 PST", "raw": True}),
        (
            made.csmip(volume=1, announced=" 10 Accelerogram points at 200 pts/sec in units of g."),
            {"dt": 0.005, "pga": pytest.approx(0.2)},
        ),
        (
            made.knet(),
            {"azimuth": 90, "magnitude": 6.2, "distance_km": HALF_DEGREE, "start": START},
        ),
        (
            made.saved(made.trace(GAL, sac={"cmpaz": 135, "mag": 6.2, "dist": 31.5}), "SAC"),
            {"azimuth": 135, "magnitude": 6.2, "distance_km": 31.5},
        ),
        (made.saved(made.trace(GAL, sac={"cmpinc": 0}), "SAC"), {"orientation": "vertical"}),
    ],
    ids=lambda value: "" if isinstance(value, dict) else repr(value[:12]),
)
def test_the_record_has_the_fields_of_the_header(read, text, expected):
    record = read(text, units="cm/s2")[0]
    assert {key: getattr(record, key) for key in expected} == expected
    assert record.raw == any(note.startswith("it is raw") for note in record.warnings)


def test_itacas_positive_values_may_touch(read):
    (record,) = read(esm(["1.00000000E+012.00000000E+01-3.0000000E+01"], NDATA=3))
    assert record.acceleration == pytest.approx([0.1, 0.2, -0.3])


def test_each_channel_is_a_record_with_its_own_name(read):
    motions = read(made.csmip() + made.csmip(GAL / 2, "Up") + made.csmip(GAL / 4, "45 Deg"), "a.V2")
    assert [record.name for record in motions] == ["a.V2 [135 Deg]", "a.V2 [Up]", "a.V2 [45 Deg]"]
    assert [record.pga for record in motions] == pytest.approx([0.2, 0.1, 0.05])
    assert [record.orientation for record in motions] == ["horizontal", "vertical", "horizontal"]
    assert [record.pga for record in read(made.afad())] == pytest.approx([0.2, 0.1, 0.05])


def test_a_structures_channels_warn_and_its_velocities_are_skipped(read):
    motions = read((made.cosmos() + made.cosmos(unit="cm/sec")) * 4)
    assert len({record.name for record in motions}) == len(motions) == 4
    assert all("on a structure" in record.warnings[0] for record in motions)


def test_uneven_times_are_joined_by_straight_lines(read):
    time = np.array([0, 0.004, 0.008, 0.013, 0.017, 0.03])
    (record,) = read(made.smc(np.c_[time, 13 - 1000 * abs(time - 0.013)].ravel(), rate=1.7e38))
    assert record.dt == 0.004  # from 0.001 s, so that the peak at 0.013 s is a sample
    assert 100 * record.acceleration == pytest.approx([1, 5, 9, 13, 9, 5, 1, -3])
    assert "6 samples at uneven times" in record.history[0]


def test_each_sheet_is_read_and_the_others_are_named(read):
    book = made.workbook(notes=[["By hand"]], east=made.sheet(), north=made.sheet(GAL / 2), bare=[])
    motions = read(book, "a.xlsx")
    assert [record.name for record in motions] == ["a.xlsx [east]", "a.xlsx [north]"]
    assert [record.pga for record in motions] == pytest.approx([0.2, 0.1])
    warning = motions[0].warnings[0]
    assert (warning.code, warning.values) == ("sheet_left_out", {"title": "notes"})


def test_a_table_may_stand_anywhere_on_its_sheet(read):
    table = [["A title; with a semicolon"], [], *([None, None, *row] for row in made.sheet())]
    assert read(made.workbook(one=table))[0].acceleration == pytest.approx(GAL / 100)


MSEED = made.content("miniSEED", np.tile(GAL, 9))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (made.smc(title="3 VELOCITY"), "holds a velocity"),
        (made.smc().replace("75.00000", "75.0x000"), "line 30: '75.0x000'"),
        (made.smc().replace("  75.00000", "   7500000"), "line 30: .* fields of 10"),
        (made.peer().replace(".0050", "1E308"), "time step comes to 1e\\+308"),
        (made.peer().replace(".0050", "1E-320"), "time step comes to"),
        (
            made.smc().replace("         2\n", "     1e308\n"),
            "says 10 samples and the file holds 0",
        ),
        (made.smc()[:-4], "line 31: .* fields of 10"),
        (made.smc()[:-11], r"line 31: the header \(integer 17\) says 10 .* holds 9"),
        (made.smc([0, 1, 0.02, 2, 0.01, 3], rate=1.7e38), "line 30: time goes from 0.02 to 0.01"),
        (made.cosmos(unit="counts"), "counts"),
        (made.cosmos(unit="cm/sec"), "holds a velocity"),
        (made.cosmos(unit="psi"), '"psi", which is not a known unit of ground motion'),
        (made.cosmos() + made.cosmos()[:20], "line 49: the title of a channel is expected"),
        (made.csmip() + made.csmip()[:300], "cut short"),
        (made.csmip(volume=1, announced="time and value"), "line 16: .* before its samples"),
        (made.afad().replace("     6.250000", ""), "line 13 does not have 3 values"),
        (made.knet().replace("312500", "31x500"), "line 18: '31x500'"),
        (made.knet()[:-4], "line 19: the last count is cut short"),
        (made.peer()[:-5], "line 6: the file stops inside a number"),
        (made.workbook(one=[*made.sheet(), [0.05, "#N/A"]]), "sheet \"one\": line 12: '#N/A'"),
        (made.workbook(one=[["=1+1", "=2+2"]]), "empty"),
        (MSEED[:-100], "cut short"),
        (MSEED[:264] + b"\xff" + MSEED[265:], "no valid station code at byte 264"),
        (MSEED[:-128], "cut short"),
        (MSEED[:256] + MSEED[512:], "gaps"),
        (made.content("SAC")[:-4], "cut short"),
    ],
    ids=lambda value: repr(value[:12]),
)
def test_a_bad_file_is_named_with_its_line(read, text, message):
    with pytest.raises(RecordError, match=r"motion\.txt: .*" + message):
        read(text, units="cm/s2")


@pytest.mark.parametrize(
    ("name", "format"),
    [
        *((name, name) for name in ("ESM", "PEER", "AFAD", "SMC", "COSMOS")),
        *(("CSMIP V2", "CSMIP"), ("xlsx", "XLSX"), ("NetCDF", "RECORD_NETCDF")),
    ],
)
def test_obspy_itself_opens_our_formats(tmp_path, name, format):
    path = tmp_path / "motion"
    path.write_bytes(made.content(name))
    with path.open("rb") as file:
        for source in (str(path), file):
            trace = obspy.read(source, check_compression=False)[0]
            assert (trace.stats._format, abs(trace.data).max()) == (format, pytest.approx(0.2 * G))
