"""Editing a case's text: what is not edited stays."""

import tomllib

import pytest

from seismo.case.keys import path_of, spelled
from seismo.case.model import Case
from seismo.case.wall import WALL_TYPES
from seismo.examples import EXAMPLES
from seismo.report.language import Language, catalogue
from seismo.structures import wall_structure
from seismo.web import edits, outline
from seismo.web.draft import Draft
from seismo.web.entries import parsed, shown
from seismo.web.fields import Rows
from seismo.web.form import option_of
from tests.web.labels import labels


def example(name="cantilever"):
    return Draft(EXAMPLES[name].read_text("utf-8"))


def fields_of(draft, way="values"):
    for section in outline.sections(draft, way):
        for part in (*section.parts, *section.more):
            key = (*section.table, part.name)
            if isinstance(part, Rows):
                for index in range(len(draft.get(key) or [None])):
                    yield from (((*key, index, one.name), one) for one in part.fields)
            elif part is not outline.WAY:
                yield key, part


def test_an_edit_changes_its_own_line_alone_even_by_way_of_an_empty_field():
    draft = example()
    before = draft.text
    for typed in ("", "2", "2,", "2,4"):
        draft.set(("wall", "heel"), parsed(typed, "number"))
    assert draft.text == before.replace("heel = 2.0 ", "heel = 2.4 ")


def test_a_comment_returns_with_its_key():
    draft = example()
    draft.set(("wall", "heel"), None)
    draft.set(("wall", "toe"), 1)
    draft.set(("wall", "heel"), 3)
    assert "heel = 3              # behind the stem" in draft.text


@pytest.mark.parametrize(
    "text", ["[WALL]\nHeel = 2\n", "wall.heel = 2\n", "wall = { heel = 2 }\n", "wall = 3\n", ""]
)
def test_every_spelling_of_a_table_is_edited_in_place(text):
    draft = Draft(text + "[risk]\nseed = 4\n")
    draft.set(("wall", "heel"), "30 cm")
    draft.set(("wall", "toe"), 1)
    edits.add_row(draft, ("wall", "anchors"))
    draft.set(("wall", "anchors", 0, "depth"), 1.5)
    draft.set(("title",), "mine")
    assert tomllib.loads(draft.text.lower()) == {
        "title": "mine",
        "wall": {"heel": "30 cm", "toe": 1, "anchors": [{"depth": 1.5}]},
        "risk": {"seed": 4},
    }


@pytest.mark.parametrize("name", EXAMPLES)
def test_each_field_is_a_key_and_reads_back_what_it_shows(name):
    draft, italian = example(name), Language("it")
    before = draft.data
    for key, field in fields_of(draft, "rows" if name == "slope" else "grid"):
        assert path_of(spelled(key)) == key
        if (value := draft.get(key)) is not None and not field.choices:
            draft.set(key, parsed(shown(value, field.kind, italian), field.kind))
    assert draft.data == before


@pytest.mark.parametrize("kind", WALL_TYPES)
def test_each_type_of_wall_starts_valid_and_the_old_one_comes_back(kind):
    draft, shelf = example(), {}
    before = draft.data
    edits.change_wall(draft, shelf, kind)
    case = Case.model_validate(draft.data)
    wall_structure(case)
    assert case.wall.type == kind
    shown_keys = {key[1] for key, _ in fields_of(draft) if key[0] == "wall"}
    refused = {"restrained", "length", "loads"} if kind == "embedded" else set()
    assert shown_keys == type(case.wall).model_fields.keys() - refused
    edits.change_wall(draft, shelf, "cantilever")
    assert draft.data == before


@pytest.mark.parametrize("name", ["cantilever", "stepped", "embedded"])
def test_layers_come_and_go(name):
    draft, key = example(name), ("backfill", "layers")
    before = Case.model_validate(draft.data).backfill
    edits.add_row(draft, key)
    last = len(draft.get(key)) - 1
    for field, value in {"top": 0.5, "unit_weight": 21, "phi": 38}.items():
        draft.set((*key, last, field), value)
    assert Case.model_validate(draft.data).backfill.layers[-1].phi == 38
    edits.remove_row(draft, key, last)
    if not before.layers:
        edits.remove_row(draft, key, 0)
    assert Case.model_validate(draft.data).backfill == before


def test_the_hazard_and_the_records_are_given_in_one_way_at_a_time():
    draft, shelf = example(), {}
    site = draft.get(("site",))
    edits.change_way(draft, shelf, "grid")
    assert draft.get(("site",)) == {"ground": "C", "topography": "T1"}
    edits.change_way(draft, shelf, "values")
    assert draft.get(("site",)) == site
    edits.change_source(draft, shelf, None)
    assert draft.get(("records",)) is None
    draft.set(("records", "files"), ["esm"])
    edits.change_source(draft, shelf, "library")
    assert draft.get(("records",)) == {"source": "library"}
    edits.change_source(draft, shelf, None)
    assert draft.get(("records",)) == {"files": ["esm"]}


def test_a_table_that_is_emptied_goes():
    draft = example("stepped")
    draft.set(("water", "behind"), None)
    draft.set(("water", "front"), None)
    assert Case.model_validate(draft.data).water is None


def test_every_label_is_in_italian_too():
    found, italian = labels(), catalogue("it")
    assert len(found) > 200
    assert [label for label in found if label not in italian] == []
    assert [label for label in found if label.count("{") != italian[label].count("{")] == []


def test_a_key_that_is_left_out_is_not_shown_as_the_choice_none():
    scale = next(field for key, field in fields_of(example()) if key == ("records", "scale"))
    assert [option_of(scale, value) for value in (None, "None", "PGA")] == [None, "none", "pga"]
