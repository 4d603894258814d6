"""`--lang` and SEISMO_LANG."""

import re

import pytest

import seismo
from seismo.cli import app
from seismo.examples import EXAMPLES
from seismo.language import current_language
from seismo.report.checks_table import short_label
from tests.made import case_file

ENGLISH_WORDS = re.compile(r"\b(the|of|and|with|is|not|static|seismic|records?|warnings?)\b")


@pytest.fixture(autouse=True)
def no_variable(monkeypatch):
    monkeypatch.delenv("SEISMO_LANG", raising=False)


@pytest.mark.parametrize(
    ("variable", "arguments", "start"),
    [
        ("", "init dam", "error: "),
        ("", "init dam --lang it", "errore: "),
        ("", "--lang=IT init dam", "errore: "),
        ("it_IT.UTF-8", "init dam", "errore: "),
        ("it", "init dam --lang en", "error: "),
        ("fr", "init dam --lang it", "errore: "),
        ("", "--lang it init dam --lang en", "error: "),
        ("fr", "init", "error: SEISMO_LANG: "),
        ("", "init --lang fr", "error: --lang: "),
    ],
)
def test_the_option_wins_over_the_variable(run, monkeypatch, variable, arguments, start):
    monkeypatch.setenv("SEISMO_LANG", variable)
    status, _, err = run(*arguments.split())
    assert (status, err[: len(start)]) == (2, start)
    assert current_language() == "en"


def test_every_command_has_the_option(run):
    for command in app.registered_commands:
        assert "--lang" in run(command.callback.__name__, "--help")[1]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("chek", "il comando 'chek' non esiste"),
        ("check --exampl", "non esiste. Si intendeva"),
        ("check a b", "argomenti in più: b"),
        ("newmark", "manca l'argomento"),
        ("newmark a.csv", "manca l'opzione '--kc'"),
        ("newmark a.csv --kc", "richiede un valore"),
        ("newmark a.csv --kc x", "'x' non è un numero"),
        ("newmark a.csv --kc 0.1 --model coupled", "--height"),
        ("simulate --magnitude 6 --distance 9 --seed x", "numero intero"),
        ("simulate --magnitude 6 --distance 9 --count 101", "100"),
        ("init -o missing/wall.toml", "impossibile scrivere"),
    ],
)
def test_bad_usage_is_explained_in_italian(run, tmp_path, monkeypatch, arguments, words):
    monkeypatch.chdir(tmp_path)
    status, _, err = run("--lang", "it", *arguments.split())
    assert (status, words in err) == (2, True)
    assert not ENGLISH_WORDS.search(err)


def test_a_check_is_in_italian_and_fits_80_columns(run, tmp_path):
    status, out, _ = run("check", case_file(tmp_path), "--lang", "it")
    assert status in (0, 1)
    assert "VERIFICATO" in out.splitlines()[0]
    assert max(map(len, out.splitlines())) <= 80
    assert not re.search(r"\d\.\d", out)
    assert not ENGLISH_WORDS.search(out)


def test_files_and_json_stay_in_english(run, tmp_path):
    def outputs(language):
        file = tmp_path / f"{language}.csv"
        out = run("site", EXAMPLES["site"], "--json", "--csv", file, "--lang", language)[1]
        return out, file.read_text()

    assert outputs("it") == outputs("en")


def test_a_warning_is_in_italian_beside_english_json(run):
    _, out, err = run("simulate", "--magnitude", 6, "--distance", 9, "--json", "--lang", "it")
    assert "these motions are simulated" in out
    assert "avvertenza: questi accelerogrammi sono simulati" in err


def test_a_figure_is_in_italian(run, tmp_path):
    run("site", EXAMPLES["site"], "--plot", tmp_path / "site.svg", "--lang", "it")
    picture = (tmp_path / "site.svg").read_text("utf-8")
    assert "periodo (s)" in picture
    assert "0,5" in picture


@pytest.mark.parametrize("kind", ["embedded", "concrete"])
def test_a_short_label_is_the_label_in_english(kind):
    case = seismo.changed(seismo.load(EXAMPLES[kind]), {"assumptions.global_stability": False})
    checks = seismo.check(case).checks
    assert [short_label(check) for check in checks] == [check.label for check in checks]
