"""What `write` saves, `read` gives back."""

from dataclasses import replace
from datetime import UTC, datetime

import pytest
import xarray as xr

import records
from records import Record, RecordError
from tests.records import made_files as made
from tests.records.made_files import GAL

FULL = Record(
    GAL / 100,
    0.0029,
    name="a name",
    event="Forlì, Italy",
    network="IT",
    station="TST",
    component="HN1",
    azimuth=67.5,
    magnitude=6.2,
    distance_km=0.0,
    ground="C",
    start=datetime(2020, 1, 2, 3, 4, 5, 250_000, tzinfo=UTC),
    citation="Vertical velocity spectra, units: g, dt = 0.02 (2020)",  # not of the samples
    history=("one", "two"),
    warnings=("a doubt",),
)
KEPT = {
    ".at2": ("event", "station", "azimuth"),
    ".csv": ("event", "station", "component", "azimuth", "magnitude", "distance_km", "ground"),
    ".mseed": ("network", "station", "start"),
    ".nc": vars(FULL).keys() - {"acceleration", "name"},
}
KEPT[".csv"] += ("citation",)


@pytest.fixture
def round_trip(tmp_path):
    def write_and_read(motion, suffix):
        path = tmp_path / f"a{suffix}"
        records.write(motion, path)
        (record,) = records.read(path, units="m/s2" if suffix == ".mseed" else None)
        return record

    return write_and_read


@pytest.mark.parametrize("suffix", KEPT)
def test_samples_and_fields(round_trip, suffix):
    back = round_trip(FULL, suffix)
    assert back.acceleration == pytest.approx(FULL.acceleration, rel=1e-7)  # AT2 has 8 digits
    assert back.dt == pytest.approx(0.0029, rel=1e-7 if suffix == ".mseed" else 0, abs=0)
    assert (back.name, back.orientation) == (f"a{suffix}", "horizontal")
    assert (back.simulated, back.raw) == (False, False)
    for key in KEPT[suffix]:
        assert getattr(back, key) == getattr(FULL, key), key


@pytest.mark.parametrize("suffix", KEPT)
def test_simulated_vertical_and_raw_are_never_lost(round_trip, suffix):
    bare = Record(GAL / 100, 0.01)
    assert round_trip(replace(bare, simulated=True), suffix).simulated
    assert round_trip(replace(bare, orientation="vertical"), suffix).orientation == "vertical"
    back = round_trip(bare, suffix)
    assert (back.event, back.station, back.azimuth, back.start) == ("", "", None, None)
    if suffix != ".mseed":
        back = round_trip(round_trip(replace(bare, raw=True), suffix), suffix)
        assert back.raw
        assert [note[:9] for note in back.warnings] == ["it is raw"]


def test_a_header_value_that_is_not_a_number_warns(tmp_path):
    (tmp_path / "a.csv").write_text("# magnitude: about 6\nt (s),a (g)\n0,0.1\n0.01,-0.1\n")
    (record,) = records.read(tmp_path / "a.csv")
    assert record.magnitude is None
    assert made.values_of(record, "header_value_not_a_number") == [
        {"key": "magnitude", "text": "about 6"}
    ]


def test_a_netcdf_thinned_elsewhere_does_not_keep_its_old_step(tmp_path):
    records.write(FULL, tmp_path / "a.nc")
    thinned = xr.load_dataset(tmp_path / "a.nc").isel(time=slice(None, None, 2))
    thinned.to_netcdf(tmp_path / "b.nc", engine="scipy")
    with pytest.raises(RecordError, match=r"not 0\.0029 s apart"):
        records.read(tmp_path / "b.nc")
