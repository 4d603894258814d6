"""Real strong-motion files against their manifest, and against their companion velocities."""

import csv
import re
import shutil
from functools import cache

import numpy as np
import obspy
import pytest

import records
from tests.reference import REFERENCE

pytestmark = pytest.mark.reference
FOLDER = REFERENCE / "data" / "records"
READ = "`records.read(file)`"
REFUSED = {
    "CIT.MRN..HNE.D.20120529.070002.C.ACC.ASC": "says 13713 samples and the file holds 8000",
    "NP8040-n.1000hyfh.HNE.01.V0c": "counts",
    "CI.CLC.xml": "holds no samples",
}


@cache
def manifest():
    with (FOLDER / "manifest.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def is_silent(row):
    """Whether the file does not say its units."""
    return row["path"].startswith(("text", "sac", "mseed/IV")) and "seismosignal" not in row["path"]


def refusal(row):
    """What the error must say when the file is read with no option, if it must be refused."""
    if row["quantity"] not in ("acc", "metadata", "unstated") and "text/" not in row["path"]:
        return "not an acceleration"
    if is_silent(row):
        return "no time step" if "slammer" in row["path"] else "units are not stated"
    return REFUSED.get(row["path"].rpartition("/")[2])


@cache
def accelerations():
    """Each row that gives a peak, with the first record in its file."""
    found = []
    for row in manifest():
        if row["pga_g_computed"] and "CIT.MRN" not in row["path"]:
            options = {"units": row["units"].split()[0]} if is_silent(row) else {}
            options |= {"dt": float(row["dt"])} if "slammer" in row["path"] else {}
            found.append((row, records.read(FOLDER / row["path"], **options)[0]))
    return found


def test_every_file_is_read_or_refused_for_the_right_reason(compare):
    read = {row["path"] for row, _ in accelerations()}
    for row in manifest():
        if message := refusal(row):
            with pytest.raises(records.RecordError, match=message):
                records.read(FOLDER / row["path"])
    handled = [row["path"] in read or bool(refusal(row)) for row in manifest()]
    quantity = "read, or refused for the right reason"
    compare("manifest", quantity, [True] * 175, handled, READ, family="files")


def test_step_and_count():
    for row, record in accelerations():
        if row["dt"]:
            assert (record.dt, record.npts) == (float(row["dt"]), float(row["npts"])), row["path"]
        else:
            assert record.history[0].startswith(f"{float(row['npts']):.0f} samples at uneven")


@pytest.mark.parametrize(
    ("source", "quantity", "key", "measure", "unit", "rel"),
    [
        ("manifest", "PGA", "pga_g_computed", "pga", 1, 1e-5),
        ("manifest", "PGV", "pgv_cms_computed", "pgv", 100, 1e-3),
        ("manifest", "Arias intensity", "arias_ms", "arias", 1, 1e-3),
        ("stated by the archive", "PGV", "pgv_cms_stated", "pgv", 100, 0.01),
    ],
)
def test_measures(compare, source, quantity, key, measure, unit, rel):
    pairs = [
        (float(row[key]), unit * getattr(record, measure))
        for row, record in accelerations()
        if row[key]
    ]
    compare(source, quantity, *np.transpose(pairs), READ, rel=rel, family="files")


def test_pgv_is_the_peak_of_the_companion_file(compare):
    pairs = []
    for row, record in accelerations():
        path = FOLDER / row["path"].replace(".ACC.", ".VEL.").replace(".AT2", ".VT2")
        if path.name != record.name and re.search("VEL|VT2", path.name) and path.exists():
            if path.suffix == ".mseed":
                velocity = obspy.read(str(path))[0].data
            else:
                lines = path.read_text(encoding="latin-1").splitlines()
                numbers = [line for line in lines if re.fullmatch(r"[-+\d.E ]+", line)]
                velocity = np.array(" ".join(numbers).split(), dtype=float)
            pairs.append((abs(velocity).max(), 100 * record.pgv))
    compare("velocity files", "PGV", *np.transpose(pairs), READ, rel=0.01, family="files")
    assert len(pairs) == sum(
        row["quantity"] == "velocity" and "text/" not in row["path"] for row in manifest()
    )


def test_direction_ground_and_rawness():
    for row, record in accelerations():
        vertical = row["component"] in ("HNZ", "UP", "U-D") or re.search("-UP|0111b", row["path"])
        assert (record.orientation == "vertical") == bool(vertical), row["path"]
        assert record.ground == row["ec8"].replace("unknown", "")[:1], row["path"]
        raw = re.search(
            r"unprocessed|uncorrected|; raw$|raw counts", row["format"] + row["quirks"], re.I
        )
        assert record.raw == bool(raw), row["path"]


def test_files_of_unknown_units_give_their_step_count_and_peak_once_told(compare):
    pairs = []
    for row in manifest():
        if row["units"] == "unstated":
            (record,) = records.read(FOLDER / row["path"], units="cm/s2")
            assert (record.dt, record.npts) == (float(row["dt"]), float(row["npts"])), row["path"]
            peak = float(re.search(r"peak in file units ([\d.]+)", row["quirks"])[1])  # 5 digits
            pairs.append((peak, 100 * records.G * record.pga))
    quantity, call = "peak, where no unit is stated", '`records.read(file, units="cm/s2")`'
    compare("manifest", quantity, *np.transpose(pairs), call, rel=5e-5, family="files")


def test_every_channel_of_a_csmip_file(compare):
    peaks, ours = [], []
    for row in manifest():
        if row["path"].startswith("csmip"):
            found = records.read(FOLDER / row["path"])
            assert [record.orientation == "vertical" for record in found] == [False, True, False]
            peaks.append(re.search(r"PGA g \[(.*?)\]", row["quirks"])[1].split(","))
            ours.append([record.pga for record in found])
    compare(
        "manifest", "PGA of three channels", peaks, ours, READ, decimals=4, family="CSMIP files"
    )


def test_counts_with_no_stationxml_are_refused(tmp_path):
    with pytest.raises(records.RecordError, match="counts"):
        records.read(shutil.copy(FOLDER / "mseed" / "CI.CLC..HNE.mseed", tmp_path), units="g")


def test_a_real_folder_names_its_bad_file():
    found = records.read(FOLDER / "esm" / "emilia2012")
    assert len(found) == 8
    assert ["CIT.MRN" in note for note in found.unreadable] == [True]


def test_a_knet_scale_is_never_applied_twice():
    stream = obspy.read(str(FOLDER / "knet" / "CHB0021412312349.EW"), apply_calib=True)
    with pytest.raises(records.RecordError, match="apply_calib"):
        records.from_obspy(stream)


MORE = REFERENCE / "data" / "more-records"


@pytest.mark.parametrize(
    ("name", "dt", "raw", "vertical", "peaks", "last_digit"),
    [  # The peaks, in g, are those that each header states.
        ("NEWPORT.RAW", 0.005, True, [1], [0.055, 0.015, 0.043], 1e-3),
        ("cuya0911131.v1", 0.005, True, [1], [0.132, 0.064, 0.129], 1e-3),
        ("16833_H1.cor.acc", 0.005, False, [], [5.0693293 / records.G], 1e-8),
        ("ACAC8903.101", 0.01, True, [0], np.array([5.28, 11.90, 7.98]) / 980.665, 1e-5),
        ("example.ath", 0.02, False, [], [0.1904, 0.0762, 0.1], 1e-4),
        (
            "20161113_110259_WTMC_20.V2A",
            0.02,
            False,
            [2],
            np.array([9733.1, 7966.4, 18021.9]) / 9806.65,
            1e-5,
        ),
    ],
)
def test_other_agencies_files_have_their_headers_peaks(name, dt, raw, vertical, peaks, last_digit):
    found = records.read(MORE / name)
    assert [record.pga for record in found] == pytest.approx(peaks, abs=last_digit / 2)
    assert {(record.dt, record.raw) for record in found} == {(dt, raw)}
    assert [at for at, record in enumerate(found) if record.orientation != "horizontal"] == vertical


def test_a_usc_file_has_its_headers_length_and_root_mean_square():
    (record,) = records.read(MORE / "017m30lw.e0a")
    assert record.time[-1] == pytest.approx(30.013, abs=2 * record.dt)
    assert np.sqrt(np.mean(record.acceleration**2)) / records.G == pytest.approx(0.0211, rel=0.01)
    assert (record.azimuth, record.raw) == (185, True)


def test_a_bhrc_file_has_its_headers_length_and_directions():
    found = records.read(MORE / "5520-1.V1")
    assert [record.npts * record.dt for record in found] == pytest.approx([78.08] * 3)
    assert [record.azimuth for record in found] == [352, None, 82]
    assert found[1].orientation == "vertical"
