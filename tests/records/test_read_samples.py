"""Small files, each of a kind that is easy to misread. All hold a burst with a known peak."""

from pathlib import Path

import pytest

import records

FOLDER = Path(__file__).parent / "samples"


@pytest.mark.parametrize(
    ("name", "options", "expected"),
    [
        ("axis_a.txt", {}, {"orientation": "vertical"}),
        ("axis_c.txt", {}, {"orientation": "vertical"}),
        ("own_dt_a.txt", {"dt": 0.01}, {"dt": 0.005, "npts": 240, "pga": 0.18}),
        ("own_dt_c.txt", {"dt": 0.02}, {"dt": 0.005, "npts": 240, "pga": 0.18}),
        ("wrong_dt_a.txt", {"dt": 0.01}, {}),
        ("own_unit_a.csv", {"units": "g"}, {}),
        ("own_unit_c.txt", {"units": "g"}, {}),
        ("thousands_a.csv", {}, {}),
        ("not_samples_a.txt", {"units": "cm/s2"}, {"pga": 0.1}),
        ("two_blocks_a.txt", {}, {}),
        ("pairs_a.txt", {"units": "g"}, {}),
        ("raw_a.txt", {"dt": 0.01}, {"raw": True}),
        ("touching_a.acc", {}, {}),
        ("beside_a.xlsx", {}, {}),
        ("wrong_line_a.txt", {}, {}),
        ("cosmos_stop_a.v1c", {}, {"raw": True}),
        ("v1_pairs_a.v1", {}, {"raw": True}),
        ("counts_a.mseed", {"inventory": FOLDER / "counts_a.inv"}, {"raw": True}),
    ],
)
def test_one_record(name, options, expected):
    (record,) = records.read(FOLDER / name, **options)
    usual = {"dt": 0.01, "npts": 200, "pga": 0.25, "orientation": "horizontal", "raw": False}
    fields = {key: getattr(record, key) for key in usual} | {"pga": round(record.pga, 3)}
    assert fields == usual | expected


def test_seven_records_side_by_side():
    assert [record.npts for record in records.read(FOLDER / "side_by_side_a.txt")] == [200] * 7


def test_components_named_above_the_numbers():
    motions = records.read(FOLDER / "named_above_a.txt")
    assert [record.orientation for record in motions] == ["horizontal", "horizontal", "vertical"]


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("wrong_dt_a.txt", "two time steps"),
        ("strain_a.csv", "holds a strain history"),
        ("spectrum_a.csv", "holds a response spectrum"),
    ],
)
def test_refused(name, message):
    with pytest.raises(records.RecordError, match=message):
        records.read(FOLDER / name, units="g")
