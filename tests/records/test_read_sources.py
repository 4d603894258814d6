"""Folders, patterns and zips, and the limits on size."""

import zipfile

import numpy as np
import pytest

import records
from records import RecordError, limits
from tests.made import esm
from tests.records import made_files as made

DOWNLOAD = {
    "a.ASC": esm(),
    "bad.ASC": esm(NDATA=9),
    "deep/b.AT2": made.peer(),
    "v.ASC": esm(DATA_TYPE="VELOCITY", UNITS="cm/s"),
    ".DS_Store": "\0",
    "__MACOSX/._a.ASC": "\0",
}


@pytest.fixture
def read(tmp_path):
    return made.reader(tmp_path)


def unpacked(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder


@pytest.mark.parametrize("packing", ["folder", "zip", "zip in a zip"])
def test_a_download_gives_its_records_and_names_the_rest(tmp_path, read, packing):
    if packing == "folder":
        motions = records.read(unpacked(tmp_path, DOWNLOAD))
    else:
        data = made.zipped(DOWNLOAD)
        motions = read(data if packing == "zip" else made.zipped({"in.zip": data}), "set.zip")
        assert [path.name for path in tmp_path.iterdir()] == ["set.zip"]
    assert [record.name for record in motions] == ["a.ASC", "b.AT2"]
    (bad,) = motions.unreadable
    assert "bad.ASC: line 18: the header (NDATA) says 9" in bad
    velocity = "left out, because it holds a velocity, not an acceleration: v.ASC"
    assert motions.warnings == (bad, velocity)


@pytest.mark.parametrize("names", [["a.ASC", "bad.ASC"], ["*.ASC"], [".", "bad.ASC"]])
def test_a_bad_file_that_was_asked_for_is_an_error(tmp_path, names):
    unpacked(tmp_path, DOWNLOAD)
    with pytest.raises(RecordError, match=r"bad\.ASC: line 18"):
        records.read([tmp_path / name for name in names])


def test_a_zip_beside_its_unpacked_files_counts_once(tmp_path):
    files = {"a.ASC": esm(), "set.zip": made.zipped({"a.ASC": esm()}), "torn.zip": b"PK\3\4"}
    motions = records.read(unpacked(tmp_path, files))
    assert [record.name for record in motions] == ["a.ASC"]
    assert "torn.zip: the zip is damaged" in motions.unreadable[0]
    assert motions.warnings[1].values["reason"].code == "record_file_is_duplicate"


@pytest.mark.parametrize(
    ("files", "name", "message"),
    [
        ({}, "*.ASC", "no such file"),
        ({}, "", "the folder holds no file"),
        ({"a.txt": "Dear colleague", "b.txt": ""}, "", r"a\.txt: .*No other file gives a record"),
        ({"a.zip": made.zipped({})}, "a.zip", "the zip holds no file"),
        ({"a.zip": made.zipped(DOWNLOAD)[:-30]}, "a.zip", "damaged or cut short"),
        ({"a.zip": made.zipped(DOWNLOAD, zipfile.ZIP_BZIP2)}, "a.zip", "Unpack it first"),
        ({"a.ods": made.zipped({"mimetype": "sheet"})}, "a.ods", "Save the samples as"),
    ],
)
def test_finding_no_record_is_an_error(tmp_path, files, name, message):
    with pytest.raises(RecordError, match=message):
        records.read(unpacked(tmp_path, files) / name)


def test_zips_may_not_nest_without_end(read):
    data = esm()
    for _ in range(4):
        data = made.zipped({"in": data})
    with pytest.raises(RecordError, match="inside 3 other zips"):
        read(data)


def test_a_huge_file_is_refused_unread(tmp_path):
    with (tmp_path / "a").open("wb") as file:
        file.truncate(401_000_000)
    with pytest.raises(RecordError, match="it is 401 MB, and the limit is 400 MB"):
        records.read(tmp_path / "a")


@pytest.mark.parametrize(
    ("name", "message"), [("a.ASC", "limit is 1,000 MB"), ("xl/workbook.xml", "limit is 200 MB")]
)
def test_a_zip_is_refused_by_the_size_that_it_declares(read, name, message):
    data = bytearray(made.zipped({name: esm()}))
    at = data.rindex(b"PK\1\2") + 24  # the unpacked size, in the zip's index
    data[at : at + 4] = (2_000_000_000).to_bytes(4, "little")
    with pytest.raises(RecordError, match="unpacks to 2,000 MB, and the " + message):
        read(bytes(data))


@pytest.mark.parametrize(
    "text", [esm(NDATA=10_000_001), "1\n" * 10_002_000], ids=["header", "body"]
)
def test_over_ten_million_samples_are_refused(read, text):
    with pytest.raises(RecordError, match="the limit is 10,000,000"):
        read(text, units="gal", dt=0.01)


@pytest.mark.parametrize("name", [*made.TEXTS, *made.BINARIES])
def test_every_format_keeps_to_the_limit(read, monkeypatch, name):
    monkeypatch.setattr(limits, "MOST_SAMPLES", 199)
    with pytest.raises(RecordError, match="the limit is 199"):
        read(made.content(name, np.tile(made.GAL, 20)), units="cm/s2")
