"""No command loses a file, trips on a name, or sends a control character to the terminal."""

import json
import os
import re
import sys
import tomllib
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import openpyxl
import pytest
import typer
import xarray as xr

import records
import seismo
from seismo.cli import app
from seismo.cli.numbers import number
from tests.made import case_file, shaking

LATIN = os.fsdecode("Forlì".encode("cp1252"))
CODES = "\x1b[2J\x1b]0;x\x07\x9b31m\x7f\x08"
CONTROL = re.compile("[\0-\x09\x0b-\x1f\x7f-\x9f]")
ONE_RECORD = {"records": {"files": "a.csv"}, "selection": {"count": 1}}
any_name = pytest.mark.skipif(sys.platform != "linux", reason="only Linux allows such names")


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """With a record, a.csv, and a case that reads it, case.toml."""
    monkeypatch.chdir(tmp_path)
    records.write(shaking(1)[0], "a.csv")
    case_file(tmp_path, **ONE_RECORD).rename("case.toml")
    return tmp_path


def contents(folder):
    return {file: file.read_bytes() for file in folder.rglob("*") if file.is_file()}


@any_name
@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("record a.csv -o sub/../a.csv", "one of the records"),
        ("record a.csv --csv soft.csv", "one of the records"),
        ("record soft.csv --csv a.csv", "one of the records"),
        ("record a.csv --csv hard.csv", "one of the records"),
        ("record a.csv --csv here/a.csv", "one of the records"),
        ("record a.csv --plot a.svg", "one of the records"),
        ("record a.csv -o {}", "one of the records"),
        ("record a.csv --inventory other.csv --csv other.csv", "one of the inputs"),
        ("newmark a.csv --kc 0.1 --inventory other.csv --history other.csv", "one of the inputs"),
        ("newmark a.csv --kc 0.1 --plot a.svg", "one of the records"),
        ("record a.csv -o out.csv --csv here/out.csv", "--output and --csv both write"),
        ("record a.csv -o {}.csv --csv a.csv.csv", "--output and --csv both write"),
        ("simulate --magnitude 6 --distance 9 -o b.csv --csv ./b.csv", "both write"),
        ("site case.toml -o out.csv --csv out.csv", "both write"),
        ("check case.toml --plot a.svg", "one of the case's inputs"),
        ("calibrate case.toml --csv hard.csv", "one of the case's inputs"),
        ("select case.toml -o case.toml", "one of the case's inputs"),
        ("select case.toml --library --csv a.csv", "one of the case's inputs"),
        ("select case.toml other.csv --csv other.csv", "one of the case's inputs"),
        ("select case.toml -o wall.toml", "may be a case file"),
        ("select --example -o wall.toml", "may be a case file"),
        ("select case.toml -o typo.toml", "may be a case file"),
        ("select with_set.toml -o set.toml", "one of the case's inputs"),
        ("compare with_set.toml --csv other.csv", "one of the case's inputs"),
        ("batch case.toml rows.csv -o here/rows.csv", "one of the inputs"),
        ("batch case.toml rows.csv -o other.csv", "one of the inputs"),
        ("batch case.toml --sweep records.set=set.toml -o other.csv", "one of the inputs"),
        ("record a.csv -o new.at2 --csv nowhere/b.csv", "cannot write"),
        ("record a.csv -o new.at2 --csv folder.csv", "is a folder"),
    ],
)
def test_a_refused_output_changes_no_file(run, folder, monkeypatch, arguments, message):
    monkeypatch.setenv("HOME", str(folder))
    for name in ("sub", "folder.csv"):
        Path(name).mkdir()
    for name, target in {"soft.csv": "a.csv", "a.svg": "a.csv", "here": "."}.items():
        Path(name).symlink_to(target)
    Path("hard.csv").hardlink_to("a.csv")
    Path("other.csv").write_bytes(Path("a.csv").read_bytes())
    Path("set.toml").write_text('[records]\nfiles = "other.csv"\n')
    Path("typo.toml").write_text("[wall]\nheight = 3,5\n")
    Path("rows.csv").write_text("records.files;wall.top\nother.csv;1.000\n")  # a row with an error
    Path("wall.toml").write_bytes(Path("case.toml").read_bytes())
    Path("with_set.toml").write_text('[records]\nset = "~/set.toml"\n')
    before = contents(folder)
    status, out, err = run(*arguments.split())
    assert (status, out, contents(folder)) == (2, "", before)
    assert message in err


def test_a_set_may_replace_an_earlier_set(run, folder):
    Path("set.toml").write_text('[records]\nsource = "library"\n')
    run("select", "case.toml", "-o", "set.toml")
    assert tomllib.loads(Path("set.toml").read_text())["records"]["names"] == ["a.csv"]


def text_of(file):
    if file.suffix == ".nc":
        with xr.open_dataset(file, engine="scipy") as data:
            return str(data.to_dict())
    if file.suffix == ".xlsx":
        return str(list(openpyxl.load_workbook(file).active.values))
    if file.suffix == ".svg":
        ElementTree.parse(file)
    return file.read_text("utf-8")


@any_name
@pytest.mark.parametrize(
    ("arguments", "outputs"),
    [
        ("record F*.csv -o out.nc --csv out.csv --plot out.svg", "nc csv svg"),
        ("newmark F*.csv --kc 0.1 --history out.csv --plot out.svg", "csv svg"),
        ("select CASE --csv out.csv -o out.toml", "csv toml"),
        ("report CASE -o out.html", "html"),
        ("batch CASE TABLE -o out.xlsx", "xlsx"),
    ],
)
def test_names_that_are_not_utf8_reach_each_output(run, folder, arguments, outputs):
    Path("a.csv").rename(f"{LATIN}.csv")
    changes = {"records": {"files": "F*.csv"}, "displacement": {"allowable": 0.1}}
    case_file(folder, **ONE_RECORD | changes).rename(f"{LATIN}.toml")
    Path(f"{LATIN}.txt").write_text("id;wall.top\nForlì;2\n", "cp1252")
    names = {"CASE": f"{LATIN}.toml", "TABLE": f"{LATIN}.txt"}
    status, out, err = run(*(names.get(word, word) for word in arguments.split()), "--json")
    assert status in (0, 1), err
    json.dumps(json.loads(out), ensure_ascii=False).encode()  # which a lone surrogate would stop
    for suffix in outputs.split():
        assert "Forl" in text_of(folder / f"out.{suffix}")


@any_name
@pytest.mark.parametrize("name", [f"{LATIN} [1].csv", f"a{CODES}.csv"], ids=["latin", "codes"])
def test_a_set_finds_a_file_whose_name_no_case_can_hold(run, folder, name):
    Path("a.csv").rename(name)
    run("select", "case.toml", name, "-o", "set.toml")
    assert not CONTROL.search(Path("set.toml").read_text("utf-8"))
    case = seismo.load(case_file(folder, records={"set": "set.toml"}))
    assert [file.name for file in case.inputs() if file.suffix == ".csv"] == [name]
    assert len(seismo.select(seismo.changed(case, {"selection.count": 1})).records) == 1


@any_name
@pytest.mark.parametrize("colour", ["", "1"])
@pytest.mark.parametrize(
    "arguments",
    [
        "check titled.toml --details --plot out.svg",
        "select titled.toml --details",
        "record *NAME",
        "batch titled.toml rows.csv -o NAME.csv",
        "check NAME",
        "check key.toml",
        "record a.csv --units NAME",
        "record a.csv --NAME",
        "record a.csv --dt NAME",
        "init -o NAME.toml",
    ],
)
def test_control_characters_never_reach_the_terminal(run, folder, monkeypatch, arguments, colour):
    if colour:
        monkeypatch.setenv("FORCE_COLOR", colour)
    monkeypatch.setattr("rich.progress.Progress.start", lambda self: None)  # its codes are ours
    Path(f"b{CODES}").write_text(f"# event: {CODES}\n" + Path("a.csv").read_text(), "utf-8")
    changes = {"records": {"files": "b*"}, "displacement": {"allowable": 0.1}}
    titled = case_file(folder, title=f"A{CODES}".replace("\x7f", ""), **ONE_RECORD | changes)
    titled.rename("titled.toml")
    Path("key.toml").write_text('"\\u001b[2J" = 1\n')
    Path("rows.csv").write_text(f"id{CODES};wall.top\nM{CODES};2\nM2;{CODES}\n{CODES};\n", "utf-8")
    words = [word.replace("*NAME", "b*").replace("NAME", CODES) for word in arguments.split()]
    status, out, err = run(*words)
    assert status < 3, err
    assert "[2J" in out + err
    assert not CONTROL.search(re.sub(r"\x1b\[[\d;]*m", "", out) + err)


@pytest.mark.parametrize(("layout", "lengths"), [("columns", [50, 50]), ("ROWS", [100])])
def test_the_layout_of_bare_numbers_can_be_given(run, tmp_path, layout, lengths):
    samples = np.random.default_rng(1).uniform(-0.2, 0.2, (50, 2))
    np.savetxt(tmp_path / "bare.txt", samples, "%.5f")
    options = "--units", "g", "--dt", "0,01", "--layout", layout, "--json"
    document = json.loads(run("record", tmp_path / "bare.txt", *options)[1])
    assert [record["npts"] for record in document["records"]] == lengths


def test_every_option_that_takes_a_number_takes_a_decimal_comma():
    with_numbers = [
        (command.callback.__name__, name, kind.__metadata__[0].parser)
        for command in app.registered_commands
        for name, kind in command.callback.__annotations__.items()
        if "float" in str(getattr(kind, "__origin__", ""))
    ]
    assert len(with_numbers) > 20
    assert [option for *option, parser in with_numbers if parser is not number] == []


def test_a_comma_gives_what_a_point_gives(run, folder):
    options = "--kc 0.05 --kc 0.1 --pga 0.35 --process all --band 0.2 20.5 --inclination 2.5 --json"
    with_commas = run("newmark", "a.csv", *options.replace(".", ",").split())
    assert with_commas == run("newmark", "a.csv", *options.split())
    assert [row["kc"] for row in json.loads(with_commas[1])["results"]] == [0.05, 0.1]


@pytest.mark.parametrize("text", ["0,1,0,2", "0.1,0.2", "0,1;0,2", "1.200,5", "0,1 g", ""])
def test_a_list_or_a_unit_is_no_number(text):
    with pytest.raises(typer.BadParameter, match=r"Write it as 0\.25 or 0,25"):
        number(text)


@pytest.mark.parametrize("arguments", ["simulate", "report --example", "newmark a.csv", "record"])
def test_a_missing_option_is_bad_input(run, arguments):
    status, _, err = run(*arguments.split())
    assert (status, "Missing" in err) == (2, True)


def test_data_that_ends_early_is_not_taken_for_a_failed_check(run, monkeypatch):
    def load(file):
        raise EOFError

    monkeypatch.setattr(seismo, "load", load)
    assert run("check", "--example")[0] == 3
