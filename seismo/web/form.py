"""The form: each field writes its key to the draft, and shows that key's fault."""

import re
from collections.abc import Callable, Container, Iterable, Mapping
from functools import partial
from typing import NamedTuple

from nicegui import ui

from seismo.case.paths import spelled
from seismo.language import in_language, translated
from seismo.messages import is_message, phrase
from seismo.web import edits, outline
from seismo.web.draft import Draft, Key
from seismo.web.entries import parsed, shown
from seismo.web.fields import Field, FormSection, Group, Part, Rows
from seismo.web.widgets import box, button, picker

_LEADING_KEY = re.compile(r"\[?(\w+(?:\.\w+|\[\d+\])*)")
_TYPED_UNIT = re.compile(r"[A-Za-z°%]")
_LOOK = "dense outlined hide-bottom-space"
_WALL_TYPE = ("wall", "type")
_OPEN_AT_FIRST = (("wall",), ("slope",), ("backfill",))
Folds = tuple[ui.expansion, ...]


class _FaultSlot(NamedTuple):
    """Where a key's fault is shown: its label, the folds around it, and its place in words."""

    label: ui.label
    folds: Folds
    place: str


class Form:
    """The form for a draft. It calls `edited` after each change."""

    def __init__(self, draft: Draft, edited: Callable[[], None]) -> None:
        self.draft, self.edited = draft, edited
        self.saved: edits.SavedValues = {}
        self.hazard_input = next(iter(outline.hazard_inputs_used(draft)), "values")
        self._is_open: dict[tuple[Key, str], bool] = {}

    def build(self, place: ui.element, language: str) -> None:
        """Draw the form again from the draft, in a language such as "it"."""
        self.place, self.language = place, language
        self._slots: dict[str, _FaultSlot] = {}
        self._inputs: dict[str, tuple[ui.input | ui.select, Field]] = {}
        place.clear()
        with place, in_language(self.language):
            for section in outline.sections(self.draft, self.hazard_input):
                self._section(section)

    def show_faults(self, faults: Iterable[str]) -> None:
        """Show each fault beside its field or, if the form has none, in its entry or section."""
        texts: dict[str, str] = {}
        with in_language(self.language):
            for fault in faults:
                key = place_of(fault, self._slots)
                if key:
                    texts.setdefault(key, translated(text_beside(key, fault)))
        for key, slot in self._slots.items():
            slot.label.text = texts.get(key, "")
            if key in texts:
                for fold in slot.folds:
                    fold.value = True

    def label_of(self, fault: str) -> str:
        """Return where in the form a fault lies, in words, or "" if it lies nowhere."""
        key = place_of(fault, self._slots)
        return self._slots[key].place if key else ""

    def show_defaults(self, used: Mapping[str, object]) -> None:
        """Show in each empty field, in grey, the value that the study took."""
        with in_language(self.language):
            for key, (control, field) in self._inputs.items():
                _show_default(control, field, used.get(key))

    def _slot(self, key: Key, folds: Folds, place: str) -> None:
        if key and spelled(key) not in self._slots:
            label = ui.label().classes("fault").props("role=alert")
            self._slots[spelled(key)] = _FaultSlot(label, folds, place)

    def _section(self, section: FormSection) -> None:
        table, identity = section.table, (section.table, section.title)
        is_first_of_its_table = spelled(table) not in self._slots
        is_open = self._is_open.get(identity, is_first_of_its_table and table in _OPEN_AT_FIRST)
        fold = ui.expansion(translated(section.title), value=is_open)
        fold.on_value_change(lambda event: self._is_open.update({identity: bool(event.value)}))
        with fold.classes("section").props("dense"):
            self._slot(table, (fold,), fold.text)
            self._parts(table, section.parts, (fold,))
            if section.more:
                used = any(self.draft.get((*table, part.name)) is not None for part in section.more)
                more = ui.expansion(translated(phrase("More options")), value=used)
                with more.classes("more").props("dense dense-toggle"):
                    self._parts(table, section.more, (fold, more))

    def _parts(self, table: Key, parts: Iterable[Part], folds: Folds) -> None:
        for part in parts:
            key = (*table, part.name)
            if isinstance(part, Rows):
                self._rows(key, part, folds)
            elif isinstance(part, Group):
                self._group(key, part, folds)
            elif key[-3:] != ("layers", 0, "top") or self.draft.get(key) is not None:
                self._field(key, part, folds)  # the first layer has no top

    def _group(self, key: Key, group: Group, folds: Folds) -> None:
        title = translated(group.label)
        with box("entry"):
            with box("entry-head"):
                ui.label(title)
            self._slot(key, folds, title)
            self._parts(key, group.fields, folds)

    def _rows(self, key: Key, rows: Rows, folds: Folds) -> None:
        entries = self.draft.get(key)
        for index in range(len(entries) if isinstance(entries, list) else 0):
            title = translated(rows.description.entry_title(index + 1))
            with box("entry"):
                with box("entry-head"):
                    ui.label(title)
                    remove = partial(self._edit_and_rebuild, edits.remove_row, key, index)
                    button(translated(phrase("Remove")), remove, "close", bare=True)
                self._slot((*key, index), folds, title)
                self._parts((*key, index), rows.fields, folds)
        self._slot(key, folds, folds[0].text)
        add = partial(self._edit_and_rebuild, edits.add_row, key)
        button(translated(rows.add), add, "add").classes("add")

    def _field(self, key: Key, field: Field, folds: Folds) -> None:
        value = self.hazard_input if field is outline.HAZARD_INPUT else self.draft.get(key)
        label = translated(field.label)
        is_wide = field.kind == "lines" or key == ("title",)
        with box("field wide" if is_wide else "field") as row:
            row.props["data-key"] = spelled(key)
            ui.label(f"{label} ({translated(field.hint)})" if field.hint else label).classes("name")
            make_control = self._select if field.choices else self._input
            control = make_control(key, field, value)
            control.props["aria-label"] = label
            self._inputs[spelled(key)] = control, field
            self._slot(key, folds, f"{folds[0].text}, {label}")
        if key == ("site", "grid"):
            picker(translated(phrase("Upload the grid")), "grid", "upload").classes("add")

    def _input(self, key: Key, field: Field, value: object) -> ui.input:
        text = shown(value, field.kind)
        control: ui.input
        if field.kind in ("points", "lines"):
            control = ui.textarea(value=text).props("autogrow")
        else:
            control = ui.input(value=text)
        control.props(f"{_LOOK} spellcheck=false autocomplete=off")
        symbol = translated(field.unit)
        unit = ui.label("" if _TYPED_UNIT.search(text) else symbol).classes("unit")

        def on_typing() -> None:
            unit.text = "" if _TYPED_UNIT.search(control.value or "") else symbol
            self.draft.set(key, parsed(control.value or "", field.kind))
            self.edited()

        return control.on_value_change(on_typing)

    def _select(self, key: Key, field: Field, value: object) -> ui.select:
        options = {option: translated(label) for option, label in field.choices.items()}
        chosen = option_of(field, value)
        if chosen is None and value is not None:
            chosen = shown(value, "numbers")  # as the file has it
            options[chosen] = chosen
        is_required = field is outline.HAZARD_INPUT or key == _WALL_TYPE
        control = ui.select(options, value=chosen, clearable=not is_required)
        control.props(f"{_LOOK} options-dense clear-icon=close")

        def on_choosing() -> None:
            is_value_of_the_file = control.value == chosen and chosen not in field.choices
            new_value = value if is_value_of_the_file else control.value
            if field is outline.HAZARD_INPUT:
                self.hazard_input = str(new_value)
                self._edit_and_rebuild(edits.change_hazard_input, self.saved, new_value)
            elif key == _WALL_TYPE and control.value in field.choices:
                self._edit_and_rebuild(edits.change_wall, self.saved, new_value)
            elif key == ("records", "source"):
                self._edit_and_rebuild(edits.change_source, self.saved, new_value)
            else:
                self.draft.set(key, new_value)
                self.show_defaults({})
                self.edited()

        return control.on_value_change(on_choosing)

    def _edit_and_rebuild(self, edit: Callable[..., None], *arguments: object) -> None:
        edit(self.draft, *arguments)
        self.build(self.place, self.language)
        self.edited()


def _show_default(control: ui.input | ui.select, field: Field, value: object) -> None:
    if isinstance(control, ui.select):
        option = option_of(field, value)
        name, text = "display-value", ""
        if option is not None and control.value is None:
            text = translated(field.choices[option])
    else:
        rounded = float(f"{value:.4g}") if isinstance(value, float) else value
        name, text = "placeholder", shown(rounded, field.kind)
    if text == control.props.get(name, ""):
        return
    if text:
        control.props[name] = text
        control.classes(add="by-default")
    else:
        control.classes(remove="by-default")
        del control.props[name]


def place_of(fault: str, places: Container[str]) -> str:
    """Return the key among `places` at which a fault is shown, or "" if there is none.

    It is the message's value `key`, or else the nearest table or entry that holds that key. An
    error that is raised after the case was read may lack the value. It starts with its key.
    """
    if is_message(fault):
        place = _nearest_place(str(fault.values.get("key", "")), places)
        if place:
            return place
    match = _LEADING_KEY.match(fault)
    return _nearest_place(match[1], places) if match else ""


def _nearest_place(key: str, places: Container[str]) -> str:
    while key and key not in places:
        key = key[: max(key.rfind("."), key.rfind("["), 0)]
    return key


def text_beside(key: str, fault: str) -> str:
    """Return the text of a fault. Beside its own field, it does not repeat the key and value."""
    if is_message(fault) and fault.values.get("key") == key and "written" in fault.values:
        while is_message(fault) and "original" in fault.values:
            fault = fault.values["original"]
    return fault


def option_of(field: Field, value: object) -> object:
    """Return the choice that a value spells in any letter case, or None."""
    word = "" if value is None else str(value).strip().lower()
    return next((option for option in field.choices if str(option).lower() == word), None)
