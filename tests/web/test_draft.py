"""Editing a case's text: what is not edited stays."""

import tomllib

import pytest

from seismo.case.keys import path_of
from seismo.case.model import Case
from seismo.case.paths import spelled
from seismo.case.wall import WALL_TABLES
from seismo.errors import InputError
from seismo.examples import EXAMPLES
from seismo.language import in_language
from seismo.messages import Message, code_of, prefixed
from seismo.structures import wall_structure
from seismo.web import edits, outline
from seismo.web.draft import Draft
from seismo.web.entries import parsed, shown
from seismo.web.fields import Group, Rows
from seismo.web.form import option_of, place_of, text_beside
from tests.seismo.test_case_fields import ribbed  # noqa: F401


def example(name="cantilever"):
    return Draft(EXAMPLES[name].read_text("utf-8"))


def fields_in(draft, table, parts):
    for part in parts:
        key = (*table, part.name)
        if isinstance(part, Rows):
            for index in range(len(draft.get(key) or [None])):
                yield from fields_in(draft, (*key, index), part.fields)
        elif isinstance(part, Group):
            yield from fields_in(draft, key, part.fields)
        elif part is not outline.HAZARD_INPUT:
            yield key, part


def fields_of(draft, hazard_input="values"):
    for section in outline.sections(draft, hazard_input):
        yield from fields_in(draft, section.table, (*section.parts, *section.more))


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
    draft = example(name)
    before = draft.data
    for key, field in fields_of(draft, "rows" if name == "slope" else "grid"):
        assert path_of(spelled(key)) == key
        if (value := draft.get(key)) is not None and not field.choices:
            with in_language("it"):
                draft.set(key, parsed(shown(value, field.kind), field.kind))
    assert draft.data == before


@pytest.mark.parametrize("kind", WALL_TABLES)
def test_each_type_of_wall_starts_valid_and_the_old_one_comes_back(kind):
    draft, saved = example(), {}
    before = draft.data
    edits.change_wall(draft, saved, kind)
    case = Case.model_validate(draft.data)
    wall_structure(case)
    assert case.wall.type == kind
    shown_keys = {key[1] for key, _ in fields_of(draft) if key[0] == "wall"}
    refused = set(case.wall.REFUSED_KEYS)
    assert shown_keys == type(case.wall).model_fields.keys() - refused
    edits.change_wall(draft, saved, "cantilever")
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
    draft, saved = example(), {}
    site = draft.get(("site",))
    edits.change_hazard_input(draft, saved, "grid")
    assert draft.get(("site",)) == {"ground": "C", "topography": "T1"}
    edits.change_hazard_input(draft, saved, "values")
    assert draft.get(("site",)) == site
    edits.change_source(draft, saved, None)
    assert draft.get(("records",)) is None
    draft.set(("records", "files"), ["esm"])
    edits.change_source(draft, saved, "library")
    assert draft.get(("records",)) == {"source": "library"}
    edits.change_source(draft, saved, None)
    assert draft.get(("records",)) == {"files": ["esm"]}


def test_a_table_that_is_emptied_goes():
    draft = example("stepped")
    draft.set(("water", "behind"), None)
    draft.set(("water", "front"), None)
    assert Case.model_validate(draft.data).water is None


@pytest.mark.usefixtures("ribbed")
def test_a_new_type_of_wall_reaches_the_form_by_its_labels():
    draft, saved = example(), {}
    edits.change_wall(draft, saved, "ribbed")
    assert Case.from_dict(draft.data).wall.ribs.spacing == 3
    fields = dict(fields_of(draft))
    assert fields["wall", "type"].choices["ribbed"] == "Ribbed wall"
    spacing = fields["wall", "ribs", "spacing"]
    assert (spacing.label, spacing.unit) == ("Rib spacing", "m")
    assert list(fields["wall", "drained"].choices) == [True, False]
    draft.set(("wall", "ribs", "spacing"), None)
    assert Case.from_dict(draft.data).wall.ribs is None


def test_what_an_embedded_wall_refuses_comes_back_with_any_other_wall():
    draft, saved = example(), {}
    draft.set(("wall", "length"), 20)
    foundation = draft.get(("foundation",))
    edits.change_wall(draft, saved, "embedded")
    assert (draft.get(("foundation",)), draft.get(("wall", "length"))) == (None, None)
    edits.change_wall(draft, saved, "gravity")
    assert (draft.get(("foundation",)), draft.get(("wall", "length"))) == (foundation, 20)


def test_a_fault_is_placed_by_its_key_and_not_by_its_words():
    places = {"wall", "wall.heel", "backfill", "backfill.layers[2]"}
    with pytest.raises(InputError) as refusal:
        Case.from_dict(example().data).changed({"wall.heel": "2 kPa"})
    fault = prefixed("backfill.toml", refusal.value)
    assert place_of(fault, places) == "wall.heel"
    assert text_beside("wall.heel", fault).startswith('"kPa" is not a unit')
    assert code_of(text_beside("wall.heel", fault)) == "value_has_wrong_unit"
    assert text_beside("wall", fault) == fault
    in_entry = Message("made_up", "wall", key="backfill.layers[2].phi")
    assert place_of(in_entry, places) == "backfill.layers[2]"


def test_a_key_that_is_left_out_is_not_shown_as_the_choice_none():
    scale = next(field for key, field in fields_of(example()) if key == ("records", "scale"))
    assert [option_of(scale, value) for value in (None, "None", "PGA")] == [None, "none", "pga"]
