"""Counts and their StationXML, as an FDSN client hands them over. Nothing reaches a network."""

import re
from unittest.mock import create_autospec

import numpy as np
import obspy
import pytest
from obspy.clients import fdsn
from obspy.core.inventory import Response

import records
from records import RecordError
from tests.records import made_files as made
from tests.records.made_files import GAL, SENSITIVITY, START, channel, counts, inventory
from tests.reference import ROOT

SI = pytest.approx(GAL / 100, abs=0.5 / SENSITIVITY)  # half a count
XML = made.saved(inventory(), "STATIONXML")
MSEED = made.saved(counts(), "MSEED")


def staged(gain=SENSITIVITY):
    sensor = channel()
    sensor.response = Response.from_paz([], [], gain, 1.0, "M/S**2", "COUNTS")
    return sensor


def test_a_stream_converts_with_its_inventory_and_is_left_unchanged():
    stream = obspy.Stream([counts(), counts(channel="HN3")])
    before = stream.copy()
    level, up = records.from_obspy(stream, inventory=inventory(channel(), channel("HN3", 0, -90)))
    assert (level.acceleration, up.acceleration) == (SI, SI)
    assert (level.orientation, level.azimuth, level.raw) == ("horizontal", 135, True)
    assert (up.orientation, up.azimuth) == ("vertical", None)
    assert stream == before


def test_the_manuals_fdsn_example_runs_on_a_made_up_client(monkeypatch):
    client = create_autospec(fdsn.Client)
    client.return_value.get_waveforms.return_value = obspy.Stream([counts(np.tile(GAL, 400))])
    client.return_value.get_stations.return_value = inventory()
    monkeypatch.setattr(fdsn, "Client", client)
    page = (ROOT / "docs" / "agency-formats.md").read_text(encoding="utf-8")
    exec(re.search(r"```python\n(.*?)```", page, re.S)[1], names := {})
    assert names["raw"][0].acceleration[: GAL.size] == SI
    assert [motion.raw for motion in names["motions"]] == [False]


def test_the_response_is_that_of_the_day_and_in_its_own_units():
    old = channel(gain=1, start_date=START - 9e7, end_date=START - 1e7)
    new = channel(gain=SENSITIVITY / 100, unit="CM/S**2", start_date=START - 1e7)
    assert records.from_obspy(counts(), inventory=inventory(old, new))[0].acceleration == SI


@pytest.mark.parametrize(
    ("channels", "message"),
    [
        ([channel("HN2")], "no response for XX.TST..HN1 on 2020-01-02"),
        ([channel(start_date=START + 1e7)], "no response"),
        ([channel(gain=0)], "no response"),
        ([channel(), channel(gain=5)], "2 different responses"),
        ([channel(unit="M/S")], "holds a velocity"),
        ([channel(unit="PA")], "turns PA into COUNTS"),
    ],
)
def test_a_response_that_does_not_fit_is_refused(channels, message):
    with pytest.raises(RecordError, match=message):
        records.from_obspy(counts(), inventory=inventory(*channels))


def test_a_sensitivity_that_its_stages_contradict_warns():
    sensor = staged(2 * SENSITIVITY)
    sensor.response.instrument_sensitivity.value = SENSITIVITY
    (record,) = records.from_obspy(counts(), inventory=inventory(sensor))
    assert record.warnings[0].code == "sensitivity_differs_from_stages"
    assert record.warnings[0].values["stage_product"] == 8e5


def test_counts_stay_counts_when_detrended_or_saved_as_sac(tmp_path):
    read = made.reader(tmp_path)
    assert read(made.saved(counts(), "SAC"), inventory=inventory())[0].acceleration == SI
    (tmp_path / "a").write_bytes(MSEED)
    stream = obspy.read(str(tmp_path / "a")).detrend("demean")
    assert records.from_obspy(stream, inventory=inventory())[0].acceleration == SI
    with pytest.raises(RecordError, match="counts"):
        records.from_obspy(stream, units="m/s2")


def test_a_response_is_never_removed_twice():
    with pytest.raises(RecordError, match="units are not stated, and as counts"):
        records.from_obspy(made.trace(GAL), inventory=inventory())
    trace = counts().remove_sensitivity(inventory(staged())).detrend("demean")
    assert records.from_obspy(trace, inventory=inventory())[0].acceleration == SI
    with pytest.raises(RecordError, match="once at most"):
        records.from_obspy(trace.remove_sensitivity(inventory(staged())), units="m/s2")


def fractional(scale=1.0, code="HN1"):
    """Counts that a filter has left with fractions, as a file holds them: with no history."""
    return made.trace(scale * GAL / 100 * SENSITIVITY + 0.25, code)


def test_counts_that_are_not_whole_numbers_are_converted(tmp_path):
    read, data = made.reader(tmp_path), made.saved(fractional(), "MSEED")
    named = read(data, inventory=inventory())
    despite_units = read(data, inventory=inventory(), units="cm/s2")
    (tmp_path / "s.xml").write_bytes(XML)
    for (record,) in (named, despite_units, read(data)):
        assert (record.acceleration, record.raw) == (SI, True)
        assert record.warnings[0].code == "fractional_samples_taken_as_counts"
    with pytest.raises(RecordError, match="holds a velocity"):
        read(data, inventory=inventory(channel(unit="M/S")))


def test_accelerations_keep_their_units_beside_an_inventory():
    (record,) = records.from_obspy(made.trace(GAL), inventory=inventory(), units="cm/s2")
    assert record.acceleration == SI
    assert record.warnings[0].code == "sensitivity_not_used"
    (record,) = records.from_obspy(made.trace(GAL, "HN2"), inventory=inventory(), units="cm/s2")
    assert record.warnings[0].code == "inventory_not_used"
    assert record.warnings[0].values == {"channel": "XX.TST..HN2"}


def test_samples_that_may_be_counts_or_accelerations_are_refused():
    # As counts they peak at 0.004 g; in mm/s2, at 1.6 g.
    with pytest.raises(RecordError, match=r"counts, with a peak of 0\.004 g, or in mm/s2"):
        records.from_obspy(fractional(0.02), inventory=inventory(), units="mm/s2")


def test_the_velocity_that_remove_response_gives_by_default_is_refused():
    trace = counts(np.tile(GAL, 20)).remove_response(inventory(staged()))
    with pytest.raises(RecordError, match="holds a velocity"):
        records.from_obspy(trace, units="m/s2")


def test_a_stationxml_is_named_or_lies_beside_the_file(tmp_path):
    read = made.reader(tmp_path)
    with pytest.raises(RecordError, match=r"counts\. Put the station's StationXML"):
        read(MSEED, "a.mseed", units="g")
    (tmp_path / "far").mkdir()
    (tmp_path / "far" / "station").write_bytes(XML)
    for motions in (
        read(MSEED, "a.mseed", inventory=tmp_path / "far" / "station"),
        read(made.zipped({"data/a.mseed": MSEED, "meta/s.xml": XML}), "a.zip"),
    ):
        assert (motions[0].acceleration, motions.warnings) == (SI, ())
    (tmp_path / "s.xml").write_bytes(XML)
    for name in ("a.mseed", "[as].[mx]*"):
        (record,) = records.read(tmp_path / name)
        assert record.acceleration == SI
        assert record.warnings[0].code == "record_is_raw"


def test_a_seismometers_channel_is_left_out_by_name(tmp_path):
    data = made.saved(obspy.Stream([counts(), counts(channel="HH1")]), "MSEED")
    both = inventory(channel(), channel("HH1", unit="M/S"))
    motions = made.reader(tmp_path)(data, "a.mseed", inventory=both)
    assert [record.component for record in motions] == ["HN1"]
    assert "velocity, not an acceleration: a.mseed [HH1]" in motions.warnings[0]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (XML[:-200], "StationXML is damaged"),
        (b"<html/>", "not a StationXML"),
        (XML.replace(b"?>", b"?><!DOCTYPE a>", 1), "DOCTYPE"),
        (None, "Check the file"),
    ],
    ids=["cut", "other", "doctype", "missing"],
)
def test_a_bad_stationxml_is_named(tmp_path, data, message):
    if data:
        (tmp_path / "s.xml").write_bytes(data)
    with pytest.raises(RecordError, match=r"s\.xml: .*" + message):
        records.from_obspy(counts(), inventory=tmp_path / "s.xml")


def test_a_merged_gap_is_refused():
    later = counts()
    later.stats.starttime += 1
    with pytest.raises(RecordError, match="gaps"):
        records.from_obspy(obspy.Stream([counts(), later]).merge(), inventory=inventory())
