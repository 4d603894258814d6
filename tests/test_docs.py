"""The examples in the README and the manual run, and the reference pages miss no name."""

import doctest
import json
import re
import shlex

import pytest

import records
import seismo
import walls
from seismo.case.table import Table
from seismo.examples import EXAMPLES
from tests.made import esm, shaking
from tests.reference import ROOT


def page(name):
    return (ROOT / name).read_text(encoding="utf-8")


def blocks(name, language):
    found = re.findall(rf"^```{language}\n(.*?)^```", page(name), re.S | re.M)
    assert found
    return found


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """A working folder with seven ESM files and a vertical one."""
    (tmp_path / "esm").mkdir()
    for number, motion in enumerate(shaking(8)):
        text = esm(100 * motion.acceleration, STREAM="HNE" if number else "HNZ")
        (tmp_path / "esm" / f"{number}.ASC").write_text(text)
    monkeypatch.chdir(tmp_path)
    return tmp_path


PAGES = ["README.md", *sorted(f"docs/{path.name}" for path in (ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize("name", [name for name in PAGES if "```console" in page(name)])
def test_commands_run_and_print_what_is_shown(run, name):
    for block in blocks(name, "console"):
        for command, shown in re.findall(r"^\$ seismo (.*)\n((?:[^$].*\n)*)", block, re.M):
            status, out, err = run(*shlex.split(command))
            assert status == 0, command
            assert not shown or (out + err).split() == shown.split()


def test_the_readmes_real_records_take_the_simulated_ones_place(folder):
    (table,) = blocks("README.md", "toml")
    text = re.sub(r"\[records\].*?\n\n", table, EXAMPLES["cantilever"].read_text(), flags=re.S)
    (folder / "wall.toml").write_text(text)
    runs = seismo.check(seismo.load("wall.toml")).displacement.runs
    assert [run.name for run in runs] == [f"{number}.ASC" for number in range(1, 8)]


def test_the_guides_figures_and_calibrated_r(folder):
    text = EXAMPLES["cantilever"].read_text()
    result = seismo.check(seismo.load(EXAMPLES["cantilever"]))
    quoted = (
        f"{result.critical.sliding:.3f}",
        f"{result.critical.bearing:.3f}",
        f"{100 * result.displacement.design:.2f} cm",
    )
    assert all(figure in page("docs/guides.md") for figure in quoted)
    (table,) = blocks("docs/guides.md", "toml")
    (folder / "wall.toml").write_text(text.replace("[seismic]\n", table))
    assert seismo.size(seismo.load("wall.toml")).chosen.displacement < 0.05


def test_the_manuals_case_passes(run, folder):
    (folder / "wall.toml").write_text(blocks("docs/case-file.md", "toml")[0])
    assert run("check", "wall.toml")[0] == 0


def test_the_manuals_columns_are_read(folder):
    (folder / "a.csv").write_text(blocks("docs/formats.md", "text")[0])
    assert records.read("a.csv")[0].acceleration == pytest.approx([0.0012, -0.034, 0.0275])


def test_the_api_examples_run(run):
    run("init", "-o", "wall.toml")
    outcome = doctest.testfile(
        str(ROOT / "docs" / "api.md"), module_relative=False, encoding="utf-8"
    )
    assert outcome.attempted > 0
    assert outcome.failed == 0


def undocumented(names, name):
    return set(names) - set(re.findall(r"`\[?([\w-]+)", page(name)))


def test_every_public_name_is_documented():
    names = [name for package in (seismo, records, walls) for name in package.__all__]
    assert not undocumented(names, "docs/api.md")
    assert all(hasattr(seismo, name) for name in seismo.__all__)


def test_every_key_of_the_case_file_is_documented():
    tables = [Table, seismo.Case]
    for kind in tables:
        tables += [
            table for table in kind.__subclasses__() if table.__module__.startswith("seismo")
        ]
    keys = {key for kind in tables for key in kind.model_fields}
    # A topic with many keys has them on its own page, to which the reference links.
    for name in [
        "case-file.md",
        *re.findall(r"keys are in \[.*?\]\((.*?md)", page("docs/case-file.md")),
    ]:
        keys = undocumented(keys, f"docs/{name}")
    assert not keys


def test_every_json_key_is_documented(run):
    def keys(value):
        if isinstance(value, list):
            return {key for item in value for key in keys(item)}
        if not isinstance(value, dict):
            return set()
        inner = [
            item
            for key, item in value.items()
            if key not in ("case", "defaults", "terms", "factors", "wall", "nearest", "values")
        ]
        return set(value) | keys(inner)

    for kind in ("column", "embedded", "concrete"):
        run("init", kind, "-o", f"{kind}.toml")
    studies = (f"{name} --example" for name in ("calibrate", "size", "compare", "select"))
    for command in (
        *studies,
        "check --example",
        "risk --example",
        "dynamic --example",
        "check column.toml",
        "check embedded.toml",
        "check concrete.toml",
        "newmark esm/1.ASC --kc 0.1 --model coupled --height 9 --vs 200 --vs-base 500 --laws",
        "slope --example --method all",
        "site --example",
        "record esm/1.ASC",
        "newmark esm/1.ASC --kc 0.1",
        "init",
    ):
        document = json.loads(run(*command.split(), "--json")[1])
        assert not undocumented(keys(document), "docs/commands.md")
