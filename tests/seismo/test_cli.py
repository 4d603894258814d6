import csv
import json
import subprocess
import sys
from dataclasses import astuple
from pkgutil import resolve_name

import pytest

import seismo
from seismo.examples import EXAMPLES
from seismo.report import views
from tests.made import case_file, esm, shaking


@pytest.fixture
def pulse(tmp_path):
    """0.3 g for half a second, which slides 0.7355 m at kc = 0.1."""
    path = tmp_path / "pulse [b].csv"
    path.write_text("time (s),acc (g)\n" + "".join(f"{i / 100},0.3\n" for i in range(51)))
    return path


def test_the_example_passes_slides_and_says_that_it_is_simulated(run):
    status, out, err = run("check", "--example", "--json")
    document = json.loads(out)
    assert (status, document["passed"]) == (0, True)
    assert all(check["passed"] for check in document["checks"])
    assert 0.01 < document["displacement"]["design"] < document["displacement"]["allowable"]
    names = [record["name"] for record in document["displacement"]["records"]]
    assert [name.partition("-")[0] for name in names] == ["simulated"] * 7
    assert err.splitlines() == [f"warning: {warning}" for warning in document["warnings"]]
    assert ["simulated" in warning for warning in document["warnings"]] == [True]
    assert [set(message) for message in document["messages"]] == [{"code", "values"}]


def test_the_json_holds_its_promised_keys(run):
    document = json.loads(run("check", "--example", "--json")[1])
    assert {"amax", "kh", "kv", "r"} <= set(document["action"])
    keys = {"name", "situation", "combination", "resistance", "demand", "factor", "required"}
    assert all(keys <= set(check) for check in document["checks"])
    laws = {"name", "scale", "newmark", "richards_elms", "whitman_liao", "crespellani"}
    assert laws <= set(document["displacement"]["records"][0])
    assert document["governing"]["name"] == "sliding"
    assert document["governing"] in document["checks"]


def test_check_fits_a_screen_however_many_records(run, tmp_path):
    for number, motion in enumerate(shaking(20)):
        name = f"IT.A{number:02}..HNE.D.20120529.070002.C.ACC.ASC"
        (tmp_path / name).write_text(esm(100 * motion.acceleration))
    title = "[bold]A long title. " * 9
    path = case_file(
        tmp_path, title=title, records={"files": "*.ASC"}, assumptions={"global_stability": True}
    )
    lines = run("check", path)[1].splitlines()
    assert len(lines) <= 24
    assert max(map(len, lines)) <= 80
    assert lines[0].startswith("PASS")
    assert lines[1].startswith("[bold]A long title")
    details = run("check", path, "--details")[1]
    assert details.count("..HNE.D.") == 20
    assert "earth increment" in details
    assert "assumptions.overturning" in details


def test_a_failing_wall_exits_with_one(run, tmp_path):
    status, out, _ = run("check", case_file(tmp_path, foundation={"base_friction": 10}))
    assert status == 1
    assert out.startswith("FAIL: the wall or its fill fails statically")


@pytest.mark.parametrize(
    ("suffix", "mark"), [("png", b"\x89PNG"), ("pdf", b"%PDF"), ("SVG", b"<?xml")]
)
def test_plot_writes_the_format_that_is_named(run, tmp_path, suffix, mark):
    case = case_file(tmp_path, title=r"$\nonsense$", wall={"top": 0.3, "base": 0.3})
    assert run("check", case, "--plot", tmp_path / f"wall.{suffix}")[0] == 1
    assert (tmp_path / f"wall.{suffix}").read_bytes().startswith(mark)


def test_the_figure_shows_the_record_that_slides_most():
    result = seismo.check(seismo.load(EXAMPLES["cantilever"]))
    _, key, ground, _, sliding = seismo.plot(result).axes
    most = max(result.displacement.runs, key=lambda run: run.newmark)
    assert ground.get_title().startswith(most.name)
    assert sliding.lines[0].get_ydata()[-1] == pytest.approx(100 * most.newmark)
    assert len(key.get_legend().texts) == len(result.governing.forces)


def test_record(run, tmp_path):
    (tmp_path / "z.ASC").write_text(esm(STREAM="HNZ"))
    (record,) = json.loads(run("record", tmp_path / "*.ASC", "--json")[1])["records"]
    assert (record["name"], record["dt"], record["npts"]) == ("z.ASC", 0.005, 8)
    assert record["pga"] == pytest.approx(0.2)
    assert {"pgv", "arias", "d5_95", "destructiveness"} <= set(record)
    assert "vertical; 8 samples at 0.005 s\n  PGA 0.200 g" in run("record", tmp_path / "z.ASC")[1]


@pytest.mark.parametrize("scaling", [("--scale", 2), ("--pga", 0.6)])
def test_newmark(run, pulse, scaling):
    first, second = json.loads(
        run("newmark", pulse, "--kc", 0.2, "--kc", 0.7, *scaling, "--json")[1]
    )["results"]
    assert (first["normal"], first["inverse"]) == (pytest.approx(2 * 0.73549875), 0)
    assert (second["name"], second["kc"], second["normal"]) == (pulse.name, 0.7, 0)


def test_newmark_with_histories(run, pulse, tmp_path):
    files = ("--history", tmp_path / "h.csv", "--plot", tmp_path / "h.png")
    assert "73.55" in run("newmark", pulse, "--kc", 0.1, *files)[1]
    with (tmp_path / "h.csv").open() as file:
        normal = [row for row in csv.DictReader(file) if row["polarity"] == "normal"]
    assert float(normal[-1]["displacement_m"]) == pytest.approx(0.73549875)
    assert (tmp_path / "h.png").stat().st_size > 0


@pytest.mark.parametrize("kind", EXAMPLES)
def test_init_writes_a_case_that_passes(run, tmp_path, kind):
    path = tmp_path / "wall.toml"
    hint = run("init", kind, "-o", path)[1].strip()
    assert (
        path.read_text()
        == run("init", kind)[1]
        == json.loads(run("init", kind, "--json")[1])["text"]
    )
    assert run(*hint.partition("seismo ")[2].split(maxsplit=1))[0] == 0


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("check", "either a case file or --example"),
        ("check missing.toml", "missing.toml: No such file"),
        ("check --example --plot wall.doc", "must end in .png"),
        ("check --example --plot missing/wall.png", "cannot write"),
        ("record missing.ASC", "missing.ASC: no such file"),
        ("record PULSE --units furlongs", "not a unit"),
        ("record PULSE --dt -1", "--dt -1"),
        ("newmark PULSE --kc 0", "kc is 0"),
        ("newmark PULSE --kc 0.1 --scale 2 --pga 0.3", "Keep one"),
        ("newmark PULSE --kc 0.1 --scale nan", "--scale nan"),
        ("newmark PULSE --kc 0.1 --pga 30", "in g"),
        ("newmark PULSE --kc 0.1 --history PULSE", "one of the records"),
        ("init dam", "Choose from "),
        ("init -o PULSE", "exists already"),
    ],
)
def test_bad_input_exits_with_two_and_one_line(run, pulse, monkeypatch, arguments, message):
    monkeypatch.chdir(pulse.parent)
    before = pulse.read_text()
    status, out, err = run(*(pulse if word == "PULSE" else word for word in arguments.split()))
    assert (status, out, len(err.splitlines()), pulse.read_text()) == (2, "", 1, before)
    assert message in err


def test_our_own_fault_exits_with_three(run, monkeypatch):
    monkeypatch.setattr("seismo.studies.check.study.wall_structure", lambda case: 1 / 0)
    status, _, err = run("check", "--example")
    assert status == 3
    assert "a fault in seismo-walls" in err


def test_help_loads_no_numerical_library():
    command = [sys.executable, "-X", "importtime", "-m", "seismo", "--help"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    loaded = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "typer" in loaded
    assert not loaded & {"numpy", "scipy", "obspy", "numba", "xarray", "matplotlib", "pydantic"}


def test_a_reader_that_leaves_early_does_not_change_the_status():
    with subprocess.Popen(
        [sys.executable, "-m", "seismo", "init"], stdout=subprocess.PIPE
    ) as child:
        child.stdout.close()
        assert child.wait() == 0


def objects_in(value):
    """Yield every object of a JSON document."""
    if isinstance(value, dict):
        yield value
        value = list(value.values())
    if isinstance(value, list):
        for item in value:
            yield from objects_in(item)


@pytest.mark.parametrize(
    "arguments",
    [
        "check CASE",
        "batch CASE --sweep backfill.phi=30,34 --jobs 1",
        "simulate --magnitude 6 --distance 9",
        "newmark PULSE --kc 0.1",
        "init",
    ],
)
def test_every_list_of_warnings_has_its_messages(run, pulse, arguments):
    names = {"CASE": EXAMPLES["embedded"], "PULSE": pulse}
    document = json.loads(run(*(names.get(word, word) for word in arguments.split()), "--json")[1])
    assert "messages" in document
    for item in objects_in(document):
        assert len(item.get("messages", ())) == len(item.get("warnings", ()))
        assert all(message["code"] != "text" for message in item.get("messages", ()))


def test_every_reference_in_the_table_of_views_exists():
    for entry in views.VIEWS:
        for reference in filter(None, astuple(entry)):
            assert resolve_name(reference)


def test_a_view_is_found_by_class_and_not_by_name():
    class CheckResult:
        case = None

    with pytest.raises(seismo.InputError, match="takes a study's result"):
        seismo.to_json(CheckResult())

    result = seismo.site(seismo.load(EXAMPLES["site"]))
    derived = type("Derived", (type(result),), {})(**vars(result))
    assert views.to_csv(derived) == views.to_csv(result)


def test_a_command_loads_no_other_study():
    command = [sys.executable, "-X", "importtime", "-m", "seismo", "site", "--example"]
    imports = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    for module in (
        "studies.compare",
        "studies.size",
        "studies.risk",
        "studies.batch",
        "matplotlib",
    ):
        assert module not in imports
