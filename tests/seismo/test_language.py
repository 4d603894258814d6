"""Every text that a user can see is a message, and has its Italian."""

import ast
import copy
import io
import json
import pickle
import re
from pathlib import Path
from string import Formatter

import pytest
from babel.messages.mofile import read_mo, write_mo
from matplotlib.text import Text

import records.messages
import seismo
import seismo.messages
import walls.messages
from seismo.examples import EXAMPLES
from seismo.language import in_language, translated
from seismo.messages import Message, as_data, code_of, counted, is_message, joined, phrase, prefixed
from tests import translations

ERRORS = re.compile(r"(Input|Record|Wall|KeyProblem)Error")
ENGLISH = re.compile(r"(?i)(?<![\w.-])(the|and|with|of|is|for|not|from|which|wall)(?![\w.=\]-])")
CATALOGUE = translations.read_catalogue()
EXAMPLE_FOLDER = Path(seismo.__file__).parent / "examples"


def calls_in_source():
    for file in translations.source_files():
        for node in ast.walk(ast.parse(file.read_text("utf-8"))):
            if isinstance(node, ast.Call):
                yield f"{file.name}:{node.lineno}", ast.unparse(node.func), node.args


def names_in(template):
    return {name for _, name, _, _ in Formatter().parse(template) if name} - {"count"}


def forms_of(text):
    return (text,) if isinstance(text, str) else text


def texts_in(compiled):
    """Return a compiled catalogue's entries, without its header, which names Babel's version."""
    entries = read_mo(io.BytesIO(compiled))
    return {(entry.context, str(entry.id)): entry.string for entry in entries if entry.id}


def test_every_text_has_its_italian_and_the_compiled_catalogue_is_current():
    today = translations.updated(CATALOGUE)
    assert [entry.id for entry in translations.missing(today)] == []
    assert len(today) == len(CATALOGUE), "run python -m tests.translations"
    write_mo(compiled := io.BytesIO(), today)
    assert texts_in(compiled.getvalue()) == texts_in(translations.MO.read_bytes())


def test_a_text_with_no_italian_is_found_missing():
    catalogue = copy.deepcopy(CATALOGUE)
    catalogue.delete("sliding")
    assert [entry.id for entry in translations.missing(translations.updated(catalogue))] == [
        "sliding"
    ]


def test_each_translation_takes_the_values_of_its_english():
    for entry in CATALOGUE:
        if entry.id:
            for english, italian in zip(forms_of(entry.id), forms_of(entry.string), strict=True):
                assert names_in(italian) == names_in(english), english


def test_a_code_names_one_message():
    codes = [entry.context for entry in CATALOGUE if entry.context]
    assert sorted(code for code in set(codes) if codes.count(code) > 1) == []


def test_no_template_is_built_and_no_error_is_raised_with_plain_text():
    built = ast.JoinedStr | ast.BinOp
    faults = []
    for place, function, arguments in calls_in_source():
        if function in translations.KEYWORDS and any(isinstance(a, built) for a in arguments[:2]):
            faults.append(place)
        if ERRORS.fullmatch(function) and isinstance(arguments[-1], built | ast.Constant):
            faults.append(place)
    assert faults == []


@pytest.mark.parametrize("module", [records.messages, walls.messages, seismo.messages])
def test_a_message_of_any_package_survives_pickling_and_is_translated(module):
    inner = module.listed_with_or([0.25, "wall.heel"])
    message = pickle.loads(pickle.dumps(module.prefixed("a 1.5 m wall.toml", ValueError(inner))))
    assert message == "a 1.5 m wall.toml: 0.25 or wall.heel"
    with in_language("it_IT.UTF-8"):
        assert translated(message) == "a 1.5 m wall.toml: 0,25 o wall.heel"
    assert translated(message) == message


def test_a_users_braces_are_no_template():
    with in_language("it"):
        assert translated(joined(["{a}", phrase("sliding")])) == "{a}, scorrimento"


def test_the_json_of_a_message_has_its_code_and_numbers():
    inner = counted("few", "{count} record", "{count} records", 3)
    message = prefixed("site", Message("weak", "{what} at {ag:.1f} g", what=inner, ag=0.26))
    assert message == "site: 3 records at 0.3 g"
    assert as_data(message) == {
        "code": "weak",
        "values": {"what": {"code": "few", "values": {"count": 3}}, "ag": 0.26, "about": "site"},
    }


def test_an_unknown_language_is_refused(run, monkeypatch):
    monkeypatch.setenv("SEISMO_LANG", "fr")
    status, _, error = run("check", "--example")
    assert status == 2
    assert '"fr"' in error


WALLS = sorted((Path(__file__).parents[1] / "verdicts/cases/verdicts").glob("*.toml"))


@pytest.mark.reference
def test_what_unsafe_walls_are_told_has_codes_and_italian():
    results = []
    for file in WALLS:
        try:
            results.append(seismo.check(seismo.load(file)))
        except seismo.InputError:
            continue  # a slope
    assert len(results) > 5
    for result in results:
        texts = (*result.warnings, *result.provisos)
        assert [text for text in texts if not code_of(text)] == []
        assert [
            text for text in result.not_checked if not is_message(text) and text.islower()
        ] == []
        with in_language("it"):
            assert [text for text in map(translated, texts) if ENGLISH.search(text)] == []


def example(tmp_path, name):
    """Write an example with no English title."""
    assert name in EXAMPLES
    text = (EXAMPLE_FOLDER / f"{name}.toml").read_text("utf-8")
    file = tmp_path / "muro.toml"
    file.write_text(re.sub(r"(?m)^title = .*", 'title = "Muro"', text), "utf-8")
    return file


STUDIES = [
    ("check", "cantilever"),
    ("check", "stepped"),
    ("check", "concrete"),
    ("check", "anchored"),
    ("size", "gravity"),
    ("calibrate", "cantilever"),
    ("compare", "gravity"),
    ("site", "site"),
    ("slope", "slope"),
]


@pytest.mark.parametrize(("study", "name"), STUDIES)
def test_a_study_is_written_and_drawn_in_italian(run, tmp_path, study, name):
    file = example(tmp_path, name)
    status, out, err = run(study, file, "--lang", "it")
    assert status in (0, 1)
    prose = re.sub(r"(?m)^\w+ = .*$", "", out + err)  # not the table to paste into a case
    assert ENGLISH.findall(prose) == [], prose
    figure = seismo.plot(getattr(seismo, study)(seismo.load(file)), lang="it")
    figure.draw_without_rendering()
    labels = [text.get_text() for text in figure.findobj(Text) if text.get_visible()]
    assert [label for label in labels if ENGLISH.search(label)] == []
    assert [label for label in labels if re.fullmatch(r"\d+\.\d+", label)] == []


def test_an_error_is_in_italian_and_the_json_stays_english(run, tmp_path, monkeypatch):
    monkeypatch.setenv("SEISMO_LANG", "it")
    file = example(tmp_path, "cantilever")
    document = json.loads(run("check", file, "--json")[1])
    assert "simulated" in document["warnings"][0]
    assert [sorted(entry) for entry in document["messages"]] == [["code", "values"]]
    file.write_text(file.read_text("utf-8").replace("[backfill]", "[backfill]\nphy = 3"), "utf-8")
    status, _, error = run("check", file)
    assert status == 2
    assert "backfill.phy" in error
    assert ENGLISH.findall(error.replace(str(file), "")) == []
