"""Each row of a batch is what `check` gives for a case file of that wall."""

import csv
import json
import math
import pickle
import shutil

import openpyxl
import pytest
import xarray as xr

import records
import seismo
from seismo.examples import EXAMPLES
from seismo.studies.batch import checker, limits
from seismo.studies.batch.study import prepare
from tests.made import case_file, esm, shaking
from tests.seismo.test_grid import nodes, place, text

RECORDS = {"records": {"files": ["a/*.ASC"]}, "displacement": {"allowable": "5 cm"}}
ON_GRID = dict.fromkeys(("ag", "F0", "Tc_star")) | {"grid": "grid.csv"}


@pytest.fixture
def folder(tmp_path):
    """Seven records in a, and seven others in b."""
    for number, motion in enumerate(shaking(14)):
        (home := tmp_path / "ab"[number // 7]).mkdir(exist_ok=True)
        (home / f"{number}.ASC").write_text(esm(100 * motion.acceleration))
    return tmp_path


def table(folder, *lines):
    (file := folder / "walls.csv").write_text("\n".join([*lines, ""]), encoding="utf-8")
    return file


def in_order(result):
    return sorted(result.rows, key=lambda row: row.row)


def assert_same(row, file):
    whole = seismo.check(seismo.load(file))
    assert (row.error, row.verdict) == (None, "PASS" if whole.passed else "FAIL")
    assert (row.amax, row.kh) == (whole.action.amax, whole.action.kh)
    assert row.kc == (whole.critical.rotation or whole.critical.sliding)
    assert row.displacement == whole.displacement.design
    assert (row.governing, row.margin) == (whole.governing.label, whole.governing.margin)
    worst_last = sorted(whole.checks, key=lambda check: -check.margin)
    assert row.margins == {check.label: check.margin for check in worst_last}
    assert set(row.not_checked) - {"spectral fit"} == set(whole.not_checked) - {"spectral fit"}
    assert [text for text in row.warnings if "spectrum" not in text] == [
        text for text in whole.warnings if "spectrum" not in text
    ]
    assert row.provisos == whole.provisos


def test_rows_equal_check_and_are_ranked(folder):
    case = seismo.load(case_file(folder, **RECORDS))
    file = table(
        folder,
        "id,WALL.Height,wall.top,Code,site.ag,assumptions.toe_soil",
        "007,2.5,150 cm,,,",
        'B,4,"1,2",ec8,0.3,true',
        "C,,,NTC2008,1.5 m/s2,",
    )
    result = seismo.batch(case, file)
    changes = (
        {"wall": {"height": 2.5, "top": 1.5}},
        {
            "wall": {"height": 4, "top": 1.2},
            "code": "ec8",
            "site": {"ag": 0.3},
            "assumptions": {"toe_soil": True},
        },
        {"code": "ntc2008", "site": {"ag": "1.5 m/s2"}},
    )
    for row, change in zip(in_order(result), changes, strict=True):
        assert_same(row, case_file(folder, **RECORDS, **change))
        assert "global stability" in row.not_checked
    first = in_order(result)[0]
    assert (first.line, first.carried) == (2, {"id": "007"})
    assert list(first.values.values()) == [2.5, 1.5, "ntc2018", 0.25, False]
    assert result.units == {"wall.height": "m", "wall.top": "m", "site.ag": "g"}
    assert [row.margin for row in result.rows] == sorted(row.margin for row in result.rows)
    assert (result.rows[0].row, result.passed) == (2, False)


@pytest.mark.parametrize(
    ("kind", "key", "old", "new"),
    [
        ("concrete", "concrete.fyk", '"B450C"', "400 MPa"),
        ("embedded", "wall.type", '"embedded"', "Embedded"),
        ("stepped", "backfill.layers[2].unit_weight", None, None),
    ],
)
def test_other_kinds_of_wall(tmp_path, kind, key, old, new):
    source = EXAMPLES[kind].read_text(encoding="utf-8")
    off = "[assumptions]\nglobal_stability = false\n"
    source = source.replace("[assumptions]", off) if "\n[assumptions]" in source else source + off
    case = seismo.load(EXAMPLES[kind])
    (row,) = seismo.batch(case, sweep={key: [new or case.backfill.layers[1].unit_weight]}).rows
    assert old is None or old in source
    (file := tmp_path / "case.toml").write_text(
        source.replace(old, f'"{new}"') if old else source, encoding="utf-8"
    )
    assert_same(row, file)


def test_a_mechanism_that_yields_before_sliding_is_still_found(tmp_path):
    soils = [{"foundation": {"phi": phi, "embedment": 0}} for phi in (25, 35, 45)]
    case = seismo.load(case_file(tmp_path, **soils[1]))
    rows = in_order(seismo.batch(case, sweep={"foundation.phi": [25, 35, 45]}))
    for row, soil in zip(rows, soils, strict=True):
        assert_same(row, case_file(tmp_path, **soil))
    warnings = [" ".join(row.warnings) for row in rows]
    assert ["fails statically, in bearing" in text for text in warnings] == [True, False, False]
    assert ["bearing yields at" in text for text in warnings] == [False, True, False]


def test_a_pass_on_records_that_miss_the_spectrum_says_so(folder, run):
    table = {"allowable": "50 cm", "accept_unfit": True}
    changes = {"displacement": table, "seismic": {"r": 1.3}, "foundation": {"phi": 44}}
    file = case_file(folder, **RECORDS | changes)
    narrow, wide = in_order(seismo.batch(seismo.load(file), sweep={"wall.base": [2.4, 7]}))
    assert (narrow.verdict, wide.verdict, wide.proviso) == ("PASS", "PASS", "unfit records")
    assert narrow.proviso == "unfit records, displacement in place of sliding"
    whole = seismo.check(seismo.changed(seismo.load(file), {"wall.base": 2.4}))
    assert narrow.warnings == whole.warnings
    out = run("batch", file, "--sweep", "wall.base=2.4,7", "-o", folder / "a.csv")[1]
    assert f"Walls that pass with provisos ({narrow.proviso}): 1" in " ".join(out.split())


def test_another_type_takes_none_of_the_bases_geometry(tmp_path):
    rows = "wall.type,wall.stem_height,wall.stem_top,wall.stem_base,wall.toe,wall.heel"
    file = table(tmp_path, rows + ",wall.base_thickness", "cantilever,4,0.3,0.4,1,2,0.5")
    plain, tilted = (
        seismo.batch(seismo.load(case_file(tmp_path, wall=wall)), file).rows[0]
        for wall in ({}, {"base_tilt": 8, "back_batter": 5, "top": 1})
    )
    assert (tilted.error, tilted.margins) == (None, plain.margins)


@pytest.mark.parametrize(
    ("name", "key"),
    [
        *((name, "wall.stem_height") for name in ("stem height", "stemheight", "Stem_Height (m)")),
        ("surcharge kPa", "backfill.surcharge"),
        ("phi backfill", "backfill.phi"),
        ("ag/g", "site.ag"),
        *((name, "backfill.slope") for name in ("slope", "slope (deg)", "backfill slope")),
        *((name, None) for name in ("id", "comune", "wall", "site", "km")),
    ],
)
def test_a_column_that_resembles_a_key_warns(tmp_path, name, key):
    result = seismo.batch(
        seismo.load(case_file(tmp_path)), table(tmp_path, f"wall.top;{name}", "1;2")
    )
    assert [f"head it {key}" in text for text in result.warnings] == ([True] if key else [])


def test_global_stability_runs_only_when_asked(tmp_path):
    case = seismo.load(case_file(tmp_path))
    (row,) = seismo.batch(case, sweep={"wall.base": [2.5]}, global_stability=True).rows
    file = case_file(tmp_path, wall={"base": 2.5}, assumptions={"global_stability": True})
    assert_same(row, file)
    assert "seismic global" in row.margins
    (row,) = seismo.batch(seismo.load(file), sweep={"wall.base": [2.5]}).rows
    assert ("seismic global" in row.margins, "global stability" in row.not_checked) == (False, True)
    with pytest.raises(seismo.InputError, match="only with --global"):
        seismo.batch(case, sweep={"assumptions.global_stability": "true,false"})


def test_another_type_drops_the_sizes_and_unset_removes_a_key(tmp_path):
    sizes = {"stem_height": 3, "stem_top": 0.3, "stem_base": 0.4, "toe": 1, "heel": 2}
    sizes |= {"base_thickness": 0.5, "type": "cantilever"}
    case = seismo.load(case_file(tmp_path, water={"behind": 1, "front": 0}, seismic={"r": 2}))
    sweep = {f"wall.{key}": [value] for key, value in sizes.items()}
    sweep |= dict.fromkeys(("water.behind", "water.front", "seismic.r", "block.model"), "unset")
    (row,) = seismo.batch(case, sweep=sweep).rows
    assert_same(row, case_file(tmp_path, wall=sizes | dict.fromkeys(("height", "top", "base"))))


def test_rows_with_their_own_records_which_are_each_read_once(folder, monkeypatch):
    (folder / "b" / "set.toml").write_text(
        '[records]\nfiles = ["*.ASC"]\nnames = ["8.ASC", "9.ASC"]\nscale = [1.5, 2]\n'
    )
    case = seismo.load(case_file(folder, **RECORDS))
    file = table(
        folder,
        "records.files;records.names;records.scale;records.process;records.set",
        "b/*.ASC;;;;",
        ';["2.ASC", "1.ASC"];none;;',
        "b/*.ASC;;;all;",
        ";;;;b/set.toml",
        "c/*.ASC;;;;",
        ";;none;;b/set.toml",
    )
    reads, read = [], records.read
    monkeypatch.setattr(records, "read", lambda *a, **k: reads.append(a) or read(*a, **k))
    *rows, missing, both = in_order(seismo.batch(case, file))
    assert len(reads) == 4
    changes = (
        {"files": ["b/*.ASC"]},
        {"files": ["a/*.ASC"], "names": ["2.ASC", "1.ASC"], "scale": "none"},
        {"files": ["b/*.ASC"], "process": "all"},
        {"set": "b/set.toml"},
    )
    for row, change in zip(rows, changes, strict=True):
        assert_same(row, case_file(folder, **RECORDS | {"records": change}))
    assert len({row.displacement for row in rows}) == 4
    assert missing.error.startswith("records: ")
    assert (both.error.code, both.error.values) == (
        "batch_key_beside_set",
        {"key": "records.scale"},
    )


def test_rows_with_their_own_coordinates_and_a_worker_with_no_files(folder):
    (folder / "grid.csv").write_text(text(nodes()))
    spots = [dict(zip(("latitude", "longitude"), place(x, 0.5), strict=True)) for x in (0.2, 1.001)]
    case = seismo.load(case_file(folder, site=ON_GRID | spots[0], **RECORDS))
    lines = (f"{spot['latitude']},{spot['longitude']}" for spot in spots)
    file = table(folder, "site.latitude,site.longitude", *lines, "13,42")
    *rows, swapped = in_order(seismo.batch(case, file))
    for row, spot in zip(rows, spots, strict=True):
        assert_same(row, case_file(folder, site=ON_GRID | spot, **RECORDS))
    assert rows[0].amax < rows[1].amax
    assert "seem swapped" in swapped.error

    work = prepare(case, file, None, None, False)
    sent = pickle.dumps((checker.Checker(work.base, (), work.supplies.sets), work._job(2)))
    shutil.rmtree(folder)
    worker, job = pickle.loads(sent)
    ((_, fields),) = worker.run([job])
    assert (fields["amax"], fields["displacement"]) == (rows[1].amax, rows[1].displacement)


def test_a_bad_row_stops_nothing_and_our_own_fault_is_named(tmp_path, run, monkeypatch):
    def wall_structure(case, real=checker.wall_structure):
        return 1 / 0 if case.wall.height == 2.75 else real(case)

    monkeypatch.setattr(checker, "wall_structure", wall_structure)
    file = table(tmp_path, "id,wall.height", "A,2", "B,tall", "C,2.75", "D,0.5", "E,3,5", "F,nan")
    status, out, err = run("batch", case_file(tmp_path), file, "-o", tmp_path / "out.csv")
    with (tmp_path / "out.csv").open(newline="") as written:
        rows = {row["id"]: row for row in csv.DictReader(written)}
    assert (status, err, list(rows)) == (1, "", list("BCDEFA"))
    assert "of 6 walls, 1 pass and 0 fail; 5 could not be checked" in out
    assert [row["verdict"] for row in rows.values()] == ["ERROR"] * 5 + ["PASS"]
    assert rows["B"]["error"].startswith('wall.height = "tall": it must be a number')
    assert "a fault in seismo-walls" in rows["C"]["error"]
    assert "ZeroDivisionError" in rows["C"]["error"]
    assert "buries the wall" in rows["D"]["error"]
    assert "decimal comma in quotes" in rows["E"]["error"]
    assert [rows["B"][key] for key in ("wall.height", "margin", "kc_g")] == ["tall", "", ""]


def test_sweeps_combine_with_each_other_and_with_the_rows(tmp_path, run):
    file = table(tmp_path, "id;wall.height", "A;1,5", "B;2")
    sweeps = "--sweep", "wall.top=170:195:10 cm", "--sweep", "backfill.phi=32,34"
    status, out, _ = run("batch", case_file(tmp_path), file, *sweeps, "--json")
    result = json.loads(out)
    rows = sorted(result["rows"], key=lambda row: row["row"])
    assert [tuple(row["values"].values()) for row in rows] == [
        (height, top, phi) for height in (1.5, 2) for top in (1.7, 1.8, 1.9) for phi in (32, 34)
    ]
    assert (status, result["passed"], result["counts"]["PASS"]) == (0, True, 12)


def test_the_three_formats_hold_the_same_numbers_and_no_formula(tmp_path, run):
    names = ["=1+1", "@SUM(A1)", "-2+3", "a;=1+1", "#N/A", "Forlì\x07"]
    lines = (f'"{name}";{2 + n / 4};x' for n, name in enumerate(names))
    file = table(tmp_path, "=località;wall.height;verdict", *lines, ";=B2;")
    for suffix in ("csv", "xlsx", "nc"):
        assert run("batch", case_file(tmp_path), file, "-o", tmp_path / f"out.{suffix}")[0] == 1
    whole = seismo.check(seismo.load(case_file(tmp_path, wall={"height": 3.25})))
    sliding = next(check.margin for check in whole.checks if check.label == "seismic sliding")
    wanted = pytest.approx([3.25, whole.action.kh, whole.critical.sliding, sliding], rel=1e-8)
    columns = ("wall.height", "kh_g", "kc_g", "margin_seismic_sliding")

    written = (tmp_path / "out.csv").read_text(encoding="utf-8").splitlines()
    assert [float(list(csv.DictReader(written))[1][key]) for key in columns] == wanted
    texts = [cell for row in csv.reader(written) for cell in row if "." not in cell]
    texts += [cell for row in csv.reader(written, delimiter=";") for cell in row]
    assert {"'=1+1", "'@SUM(A1)", "'-2+3", "'=B2", "'=località", "input_verdict"} < set(texts)
    assert not [cell for cell in texts if cell.startswith(("=", "+", "@"))]

    head, *rows = openpyxl.load_workbook(tmp_path / "out.xlsx").active.iter_rows()
    cells = {top.value: cell.value for top, cell in zip(head, rows[1], strict=True)}
    assert [cells[key] for key in columns] == wanted
    assert {row[2].value for row in rows} == {*names[:-1], "Forlì", None}
    assert {cell.data_type for row in (head, *rows) for cell in row} == {"s", "n"}

    with xr.open_dataset(tmp_path / "out.nc", engine="scipy") as data:
        sixth_row = data.sel(row=6, check="seismic sliding")
        keys = ("wall.height", "kh", "kc", "margins")
        assert [sixth_row[key].item() for key in keys] == wanted
        assert [data[key].attrs["units"] for key in keys] == ["m", "g", "g", "1"]
        assert data["localita"].sel(row=6).item() == names[-1]
        assert data["verdict"][0].item() == "ERROR"
        assert math.isnan(data["kc"][0].item())


@pytest.mark.parametrize("height", ["2", "0"])
def test_netcdf_takes_a_batch_with_no_errors_or_nothing_else(tmp_path, run, height):
    out = tmp_path / "out.nc"
    run("batch", case_file(tmp_path), "--sweep", f"wall.height={height}", "-o", out)
    with xr.open_dataset(out, engine="scipy") as data:
        assert data["verdict"].item() == ("PASS" if height == "2" else "ERROR")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("walls.csv", "give a file for the rows"),
        ("-o out.csv", "give a table of walls, or a sweep"),
        ("walls.csv -o out.txt", "must end in .csv, .xlsx or .nc"),
        ("walls.csv -o walls.csv", "is one of the inputs"),
        ("own.csv -o b/../b/motion.csv", "is one of the inputs"),
        ("walls.csv -o nowhere/out.csv", "cannot write"),
        ("none.csv -o out.csv", "Check the name of the table"),
        ("walls.csv -o out.csv --jobs 0", "1 or more jobs"),
        ("walls.csv -o out.csv --sweep wall.HEIGHT=2,3", "both swept and a column"),
        ("-o out.csv --sweep wall.heigt=2,3", "Did you mean height?"),
        ("-o out.csv --sweep wall.top", "write it as wall.heel="),
        ("-o out.csv --sweep wall.top=1 --sweep wall.TOP=2", "swept twice"),
        ("-o out.csv --sweep wall.top=1:2", "START:STOP:STEP"),
        ("-o out.csv --sweep wall.top=1:2:0", "Correct the step"),
        ("-o out.csv --sweep wall.top=2:1:1", "Correct the step"),
        ("-o out.csv --sweep wall.top=1m:2m:5cm", "one unit"),
        ("-o out.csv --sweep wall.top=1,,2", "a value is missing"),
        ("-o out.csv --sweep wall.top=1:2:1e-30", "over 100,000 walls"),
        ("-o out.csv --sweep wall.top=1:2:.001 --sweep wall.base=2:3:.001", "over 100,000 walls"),
    ],
)
def test_bad_input_is_refused_before_any_work(tmp_path, run, monkeypatch, arguments, message):
    monkeypatch.chdir(tmp_path)
    table(tmp_path, "wall.height", "2")
    (tmp_path / "own.csv").write_text("records.files\nb/motion.csv\n")
    (tmp_path / "b").mkdir()
    (tmp_path / "b" / "motion.csv").write_text("time (s),acc (g)\n0,0.1\n0.01,0.3\n0.02,0\n")
    case = case_file(tmp_path)
    before = {file: file.read_bytes() for file in tmp_path.rglob("*.*")}
    status, out, err = run("batch", case, *arguments.split())
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert message in err
    assert {file: file.read_bytes() for file in tmp_path.rglob("*.*")} == before


def test_the_bases_missing_records_and_too_many_samples_are_refused(folder, monkeypatch):
    sweep = {"wall.height": [2]}
    with pytest.raises(seismo.InputError, match=r"case\.toml: records: "):
        seismo.batch(seismo.load(case_file(folder, records={"files": ["c/*"]})), sweep=sweep)
    monkeypatch.setattr(limits, "MOST_SAMPLES", 6999)
    with pytest.raises(seismo.InputError, match="over 6,999 samples"):
        seismo.batch(seismo.load(case_file(folder, **RECORDS)), sweep=sweep)
