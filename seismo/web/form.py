"""The form: each field writes its key to the draft, and shows that key's fault."""

import re
from collections.abc import Callable, Iterable, Mapping
from functools import partial

from nicegui import ui

from seismo.case.keys import spelled
from seismo.report.language import Language
from seismo.web import edits, outline, structure
from seismo.web.draft import Draft, Key
from seismo.web.entries import parsed, shown
from seismo.web.fields import Field, FormSection, Rows
from seismo.web.widgets import box, button, picker

_KEY = re.compile(r"\[?(\w+(?:\.\w+|\[\d+\])*)")
_OWN_UNIT = re.compile(r"[A-Za-z°%]")
_LOOK = "dense outlined hide-bottom-space"


class Form:
    """`edited` is called after each change to the draft."""

    def __init__(self, draft: Draft, edited: Callable[[], None]) -> None:
        self.draft, self.edited = draft, edited
        self.shelf: edits.Shelf = {}
        self.way = next(iter(outline.ways_used(draft)), "values")
        self.open = {"Wall geometry", "Slope profile", structure.BACKFILL.title}

    def build(self, place: ui.element, language: Language) -> None:
        """Draw it anew, from the draft."""
        self.place, self.language = place, language
        self._slots: dict[str, tuple[ui.label, tuple[ui.expansion, ...], str]] = {}
        self._inputs: dict[str, tuple[ui.input | ui.select, Field]] = {}
        place.clear()
        with place:
            for section in outline.sections(self.draft, self.way):
                self._section(section)

    def show_faults(self, faults: Iterable[str]) -> None:
        """Each beside its field; or, if the form has none for it, in its entry or its section."""
        texts: dict[str, str] = {}
        for fault in faults:
            if key := self._slot_of(fault):
                said = self.language.say(fault)
                texts.setdefault(key, re.sub(rf"^{re.escape(key)} = .*?: ", "", said))
        for key, (label, folds, _) in self._slots.items():
            label.text = texts.get(key, "")
            for fold in folds if key in texts else ():
                fold.value = True

    def label_of(self, fault: str) -> str:
        """Where in the form a fault lies, in words."""
        key = self._slot_of(fault)
        return self._slots[key][2] if key else ""

    def show_defaults(self, used: Mapping[str, object]) -> None:
        """An empty field shows, in grey, the value that the study took."""
        for key, (control, field) in self._inputs.items():
            value = used.get(key)
            if isinstance(control, ui.select):
                option = option_of(field, value)
                text = "" if option is None else self._choice(field.choices[option])
                name, text = "display-value", text if control.value is None else ""
            else:
                value = float(f"{value:.4g}") if isinstance(value, float) else value
                name, text = "placeholder", shown(value, field.kind, self.language)
            if text != control.props.get(name, ""):
                control.props[name] = text
                control.classes(**{"add" if text else "remove": "by-default"})
                if not text:
                    del control.props[name]

    def _slot_of(self, fault: str) -> str | None:
        key = match[1] if (match := _KEY.match(fault)) else ""
        while key and key not in self._slots:
            key = re.sub(r"(^|\.)\w+$|\[\d+\]$", "", key)
        return key or None

    def _slot(self, key: Key, folds: tuple[ui.expansion, ...], label: str) -> None:
        if key and spelled(key) not in self._slots:
            message = ui.label().classes("fault").props("role=alert")
            self._slots[spelled(key)] = message, folds, label

    def _section(self, section: FormSection) -> None:
        title, table = section.title, section.table
        fold = ui.expansion(self.language.fill(title), value=title in self.open)
        fold.on_value_change(lambda e: (self.open.add if e.value else self.open.discard)(title))
        with fold.classes("section").props("dense"):
            self._slot(table, (fold,), fold.text)
            for part in section.parts:
                if isinstance(part, Rows):
                    self._rows((*table, part.name), part, fold)
                else:
                    self._field((*table, part.name), part, (fold,))
            if section.more:
                used = any(self.draft.get((*table, one.name)) is not None for one in section.more)
                more = ui.expansion(self.language.fill("More options"), value=used)
                with more.classes("more").props("dense dense-toggle"):
                    for field in section.more:
                        self._field((*table, field.name), field, (fold, more))

    def _rows(self, key: Key, rows: Rows, fold: ui.expansion) -> None:
        t, entries = self.language.fill, self.draft.get(key)
        for index in range(len(entries) if isinstance(entries, list) else 0):
            with box("entry"):
                with box("entry-head"):
                    ui.label(title := t(rows.label, index + 1))
                    remove = partial(self._reshape, edits.remove_row, key, index)
                    button(t("Remove"), remove, "close", bare=True)
                self._slot((*key, index), (fold,), title)
                for field in rows.fields:
                    own = (*key, index, field.name)
                    if index or field.name != "top" or self.draft.get(own) is not None:
                        self._field(own, field, (fold,))
        self._slot(key, (fold,), fold.text)
        button(t(rows.add), partial(self._reshape, edits.add_row, key), "add").classes("add")

    def _field(self, key: Key, field: Field, folds: tuple[ui.expansion, ...]) -> None:
        value = self.way if field is outline.WAY else self.draft.get(key)
        label = self.language.fill(field.label)
        with box("field" + " wide" * (field.kind == "lines" or key == ("title",))) as row:
            row.props["data-key"] = spelled(key)
            ui.label(label).classes("name")
            control = (self._select if field.choices else self._input)(key, field, value)
            control.props["aria-label"] = label
            self._inputs[spelled(key)] = control, field
            self._slot(key, folds, f"{folds[0].text}, {label}")
        if key == ("site", "grid"):
            picker(self.language.fill("Upload the grid"), "grid", "upload").classes("add")

    def _input(self, key: Key, field: Field, value: object) -> ui.input:
        text = shown(value, field.kind, self.language)
        tall = field.kind in ("points", "lines")
        control = (ui.textarea if tall else ui.input)(value=text)
        control.props(f"{_LOOK} spellcheck=false autocomplete=off" + " autogrow" * tall)
        symbol = self.language.fill("years") if field.unit == "years" else field.unit
        unit = ui.label("" if _OWN_UNIT.search(text) else symbol).classes("unit")

        def typed() -> None:
            unit.text = "" if _OWN_UNIT.search(control.value or "") else symbol
            self.draft.set(key, parsed(control.value or "", field.kind))
            self.edited()

        return control.on_value_change(typed)

    def _select(self, key: Key, field: Field, value: object) -> ui.select:
        options = {option: self._choice(label) for option, label in field.choices.items()}
        if (chosen := option_of(field, value)) is None and value is not None:
            chosen = shown(value, "numbers", self.language)  # as the file has it
            options[chosen] = chosen
        needed = field in (outline.WAY, structure.TYPE)
        control = ui.select(options, value=chosen, clearable=not needed)
        control.props(f"{_LOOK} options-dense clear-icon=close")

        def picked() -> None:
            new = (
                value if control.value == chosen and chosen not in field.choices else control.value
            )
            if field is outline.WAY:
                self.way = str(new)
                self._reshape(edits.change_way, self.shelf, new)
            elif field is structure.TYPE and new in structure.SHAPES:
                self._reshape(edits.change_wall, self.shelf, new)
            elif field is outline.SOURCE:
                self._reshape(edits.change_source, self.shelf, new)
            else:
                self.draft.set(key, new)
                self.show_defaults({})
                self.edited()

        return control.on_value_change(picked)

    def _choice(self, label: str) -> str:
        return self.language.say(label) if is_worded(label) else label

    def _reshape(self, edit: Callable[..., None], *arguments: object) -> None:
        edit(self.draft, *arguments)
        self.build(self.place, self.language)
        self.edited()


def is_worded(label: str) -> bool:
    """Whether a choice's label is more than a symbol."""
    return bool(re.search("[A-Z][a-z]|[a-z]{3}", label))


def option_of(field: Field, value: object) -> object:
    """The choice that a value spells, in any letter case."""
    word = "" if value is None else str(value).strip().lower()
    return next((one for one in field.choices if str(one).lower() == word), None)
