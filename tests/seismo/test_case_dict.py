"""A case from a dictionary, to a dictionary, and with other values."""

import copy
import json
import tomllib

import pytest
import tomlkit

import seismo
from seismo.case.model import Case
from seismo.examples import EXAMPLES
from seismo.messages import code_of, message_of
from tests.reference import REFERENCE

SOIL = {"unit_weight": 19, "phi": 32}


def assert_round_trip(case):
    data = case.to_dict()
    assert json.loads(json.dumps(data)) == tomllib.loads(tomlkit.dumps(data)) == data
    again = Case.from_dict(data, folder=case.folder)
    assert again == case
    assert hash(again) == hash(case)
    assert dict(again.defaults()) == dict(case.defaults())


@pytest.fixture
def with_set(tmp_path):
    (tmp_path / "sets").mkdir()
    chosen = '[records]\nfiles = ["a.AT2"]\nnames = ["a"]\nscale = [1.2]\nperiods = [0.2, 1]\n'
    (tmp_path / "sets/chosen.toml").write_text(chosen)
    (tmp_path / "case.toml").write_text('[records]\nset = "sets/chosen.toml"\n')
    return seismo.load(tmp_path / "case.toml")


@pytest.mark.parametrize("name", EXAMPLES)
def test_each_example_comes_back_from_its_dictionary(name):
    assert_round_trip(seismo.load(EXAMPLES[name]))


@pytest.mark.reference
def test_each_shared_case_comes_back_from_its_dictionary():
    cases = []
    for path in (REFERENCE / "cases").rglob("*.toml"):
        try:
            cases.append(seismo.load(path))
        except seismo.InputError:
            continue  # some are there to be refused
    assert cases
    for case in cases:
        assert_round_trip(case)


@pytest.mark.parametrize("allowable", ["1.5 m", ["5 cm", "1.5 m"]])
def test_a_large_allowable_keeps_its_unit(allowable):
    case = Case.from_dict({"displacement": {"allowable": allowable, "allowable_SLD": "1 m"}})
    assert_round_trip(case)
    assert case.changed({"displacement.statistic": "max"}).displacement.allowable_SLD == 1


def test_a_record_set_is_read_and_is_given_back_by_its_name(with_set, tmp_path):
    assert with_set.to_dict() == {"records": {"set": "sets/chosen.toml"}}
    assert Case.from_dict(with_set.to_dict(), str(tmp_path)).records.files == ("sets/a.AT2",)
    assert_round_trip(with_set)
    assert_round_trip(with_set.changed({"records.periods": [0.1, 2]}))


def test_records_that_are_no_longer_those_of_their_set_are_given_in_full(with_set, tmp_path):
    rescaled = with_set.changed({"records.scale": [2]})
    assert Case.from_dict(rescaled.to_dict(), tmp_path).records.scale == (2,)
    (tmp_path / "sets/chosen.toml").unlink()
    assert Case.from_dict(with_set.to_dict(), tmp_path).records.scale == (1.2,)


def test_a_changed_case_keeps_its_folder(tmp_path):
    case = Case.from_dict({"backfill": SOIL}, tmp_path)
    steeper = case.changed({"backfill.phi": "35 deg"})
    assert (steeper.backfill.phi, case.backfill.phi) == (35, 32)
    assert (steeper.folder, steeper.path) == (tmp_path, None)
    assert steeper == seismo.changed(case, {"backfill.phi": 35}) != case
    assert case != Case.from_dict({"backfill": SOIL})


def test_none_is_a_key_left_out_and_the_dictionary_is_not_modified():
    data = {"backfill": SOIL | {"delta": None}, "wall": None}
    before = copy.deepcopy(data)
    assert Case.from_dict(data).to_dict() == {"backfill": SOIL}
    assert data == before


@pytest.mark.parametrize(
    ("data", "code"),
    [
        ("case.toml", "case_not_a_dictionary"),
        ({"backfill": SOIL | {"phi": None}}, "missing_key"),
        ({"foundation": {1: 2}}, "unknown_key"),
        ({"backfill": SOIL | {"phi": object()}}, "value_not_a_quantity"),
    ],
)
def test_a_faulty_dictionary_is_refused(data, code):
    with pytest.raises(seismo.InputError) as refusal:
        Case.from_dict(data)
    assert code_of(message_of(refusal.value)) == code
