"""What a tab's case may read, and what it saves."""

import io
import zipfile

import pytest

import seismo
from seismo.examples import EXAMPLES
from seismo.language import in_language, translated
from seismo.web import folder
from seismo.web.bench import Bench
from seismo.web.findings import Findings
from seismo.web.new_cases import new_cases
from tests.made import esm

CASE = EXAMPLES["cantilever"].read_text("utf-8")


@pytest.fixture
def home(tmp_path, monkeypatch):
    """A case's folder, with a record in it and another beside it."""
    for name in ("home/esm", "home/sets", "outside", "scratch"):
        (tmp_path / name).mkdir(parents=True)
    (tmp_path / "home/wall.toml").write_text(CASE)
    (tmp_path / "home/esm/a.ASC").write_text(esm())
    (tmp_path / "outside/b.ASC").write_text(esm())
    (tmp_path / "outside/set.toml").write_text('[records]\nfiles = ["b.ASC"]')
    monkeypatch.setenv("HOME", str(tmp_path / "outside"))
    return tmp_path / "home"


def bench_at(home, **records):
    bench = Bench.of_file(home.parent / "scratch", home / "wall.toml", may_read_folder=True)
    if records:
        bench.draft.set(("records",), records)
    return bench


def names(bench):
    return [motion.name for motion in bench.load(bench.draft.text).motions]


def zipped(files):
    with zipfile.ZipFile(out := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return out.getvalue()


@pytest.mark.parametrize("name", ["esm", "esm/a.ASC", "./esm/*.ASC", "**/*.ASC", "e[s]m/?.ASC"])
def test_a_case_from_the_command_line_reads_its_own_folder_and_writes_nothing_there(home, name):
    before = sorted(home.rglob("*"))
    assert names(bench_at(home, files=[name])) == ["a.ASC"]
    assert sorted(home.rglob("*")) == before
    assert (home / "wall.toml").read_text() == CASE


def test_a_set_may_name_files_elsewhere_in_the_folder(home):
    (home / "sets/set.toml").write_text('[records]\nfiles = ["../esm/a.ASC"]')
    assert names(bench_at(home, set="sets/set.toml")) == ["a.ASC"]


WAYS_OUT = ["../outside/b.ASC", "{}/b.ASC", "~/b.ASC", "../*/b.ASC", "esm/../../outside/b.ASC"]
WAYS_OUT += ["**/../outside/b.ASC", "*/../../outside/b.ASC", "..\\outside\\b.ASC", "C:b.ASC", ".."]


@pytest.mark.parametrize("name", WAYS_OUT)
@pytest.mark.parametrize("key", ["files", "set", "inventory", "grid", "in a set"])
def test_no_key_leaves_the_folder(home, key, name):
    name = name.format((home.parent / "outside").as_posix())
    (home / "set.toml").write_text(f"[records]\nfiles = ['{name}']")
    tables = {
        "inventory": {"files": ["esm"], key: name},
        "in a set": {"set": "set.toml"},
        "grid": {},
    }
    bench = bench_at(home, **tables.get(key, {key: name}))
    if key == "grid":
        bench.draft.set(("site",), {"latitude": 42, "longitude": 13, "grid": name})
    with pytest.raises(seismo.InputError, match="is outside the working folder"):
        names(bench)


@pytest.mark.parametrize(
    ("link", "target", "keys"),
    [
        ("b.ASC", "b.ASC", {"files": ["b.ASC"]}),
        ("esm/b.ASC", "b.ASC", {"files": ["esm"]}),
        ("esm/b.ASC", "b.ASC", {"files": ["esm/*"]}),
        ("esm/station.xml", "b.ASC", {"files": ["esm/a.ASC"]}),
        ("more", "", {"files": ["more/b.ASC"]}),
        ("esm/more", "", {"files": ["**/*.ASC"]}),
        ("set.toml", "set.toml", {"set": "set.toml"}),
        ("station.xml", "b.ASC", {"files": ["esm"], "inventory": "station.xml"}),
    ],
)
def test_no_link_is_followed(home, link, target, keys):
    (home / link).symlink_to(home.parent / "outside" / target)
    with pytest.raises(seismo.InputError, match=f'"{link}" is a link'):
        names(bench_at(home, **keys))


def test_an_uploaded_case_sees_neither_that_folder_nor_another_tabs(home):
    first = bench_at(home, files=["esm"])
    assert names(first) == ["a.ASC"]
    second = first.opened("other.toml", first.draft.text.encode())
    with pytest.raises(seismo.InputError, match="no such file") as caught:
        names(second)
    (message,) = second.messages(caught.value)
    assert message.startswith("records: esm: no such file")
    with in_language("it"):
        italian = translated(message)
    assert italian != message
    assert str(second.folder.root) not in italian


def test_uploads_replace_the_source_and_come_back_from_the_saved_zip(home):
    bench = bench_at(home)
    added = [bench.folder.add("../../x[1].ASC", esm().encode(), "records")]
    added += [bench.folder.add("more.zip", zipped({"y.ASC": esm()}), "records")]
    assert bench.use_records(added) == ["source = example"]
    assert bench.files == ["records/x[1].ASC", "records/more.zip"]
    again = bench.opened("saved.zip", bench.folder.packed(bench.name, bench.draft.text))
    assert (again.name, again.draft.text) == ("wall.toml", bench.draft.text)
    assert names(again) == ["x[1].ASC", "y.ASC"]
    again.drop_record("records/more.zip")
    assert names(again) == ["x[1].ASC"]


def test_a_file_uploaded_again_is_read_again(home):
    bench, peaks = bench_at(home), []
    for peak in (100, 200):
        bench.use_records([bench.folder.add("a.ASC", esm([0, peak, -peak, 0]).encode())])
        peaks.append(bench.load(bench.draft.text).motions[0].pga)
    assert peaks[1] == pytest.approx(2 * peaks[0])


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (zipped({"wall.toml": CASE, "../b.ASC": ""}), "outside the working folder"),
        (zipped({"wall.toml": CASE, "big": "0" * 20_000}), "holds at most"),
        (zipped({"b.ASC": ""}), "holds no case"),
        (b"#" * 600_000, "too large for a case"),
        (b"[wall]\nheel = 2,4", "^mine.toml: line 2 is not valid TOML"),
    ],
    ids=["escape", "large zip", "no case", "large case", "syntax"],
)
def test_what_cannot_be_opened_leaves_nothing_behind(home, monkeypatch, data, message):
    monkeypatch.setattr(folder, "LARGEST_FOLDER", 10_000)
    bench = bench_at(home)
    with pytest.raises(seismo.InputError, match=message):
        bench.opened("mine.toml", data)
    assert list((home.parent / "scratch").iterdir()) == [bench.folder.root]


def test_each_fault_is_found_at_once_and_leaves_no_verdict(home):
    bench = bench_at(home)
    bench.draft.set(("wall", "heel"), "2 kg")
    bench.draft.set(("backfill", "phi"), 99)
    findings = Findings(bench, bench.draft.text)
    findings.find_margins()
    assert [fault.values["key"] for fault in findings.faults] == ["wall.heel", "backfill.phi"]
    assert (findings.verdict, findings.checks, findings.reported) == (None, (), [])


def test_a_slope_has_no_verdict_before_its_displacement(tmp_path):
    bench = Bench.of_file(tmp_path, EXAMPLES["slope"], may_read_folder=False)
    bench.draft.set(("slope", "circle"), [3, 18, 18.5])
    findings = Findings(bench, bench.draft.text)
    findings.find_margins()
    early = [check.factor for check in findings.checks]
    assert findings.verdict is None
    findings.find_result()
    assert (
        [check.factor for check in findings.verdict.checks if check.name == "global"] == early != []
    )


def test_the_new_cases_have_titles_of_their_own_and_need_no_other_file(tmp_path):
    files = dict(new_cases())
    assert files["Cantilever wall"] == EXAMPLES["cantilever"]
    assert files["Gravity wall, with anchors"] == EXAMPLES["anchored"]
    for file in files.values():
        bench = Bench.of_file(tmp_path, file, may_read_folder=False)
        assert bench.load(bench.draft.text).case.title
