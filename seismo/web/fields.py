"""What a form is made of, and how its parts follow from the fields of the case's tables."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from seismo.case.descriptions import KeyDescription, Kind, described_keys
from seismo.case.model import Case
from seismo.case.table import Table
from seismo.messages import phrase
from seismo.web.draft import Key


@dataclass(frozen=True)
class Field:
    """The control for one key. `unit` is that of a bare number. Only a choice has `choices`."""

    name: str
    label: str
    unit: str = ""
    kind: Kind = "number"
    choices: Mapping[Any, str] = field(default_factory=dict)
    hint: str = ""


@dataclass(frozen=True)
class Group:
    """A table within a table."""

    name: str
    label: str
    fields: tuple["Part", ...]


@dataclass(frozen=True)
class Rows:
    """A list of tables, such as the layers. `add` is the text of the button that adds one."""

    name: str
    description: KeyDescription
    add: str
    fields: tuple["Part", ...]


Part = Field | Group | Rows


@dataclass(frozen=True)
class FormSection:
    """A section of the form, with keys of one table. `more` is folded away while it is empty."""

    title: str
    table: Key
    parts: tuple[Part, ...]
    more: tuple[Part, ...] = ()


def part_for(key: KeyDescription) -> Part:
    """Return the part of the form that edits a key."""
    if key.table is None:
        unit = "" if key.kind == "text" else key.unit_symbol
        choices = key.choices if key.kind == "choice" else {}
        return Field(key.name, key.label.text, unit, key.kind, choices, key.label.hint)
    fields = tuple(map(part_for, shown_keys(key.table)))
    if key.is_list:
        return Rows(key.name, key, key.label.add or phrase("Add an entry"), fields)
    return Group(key.name, key.label.text, fields)


def shown_keys(table: type[Table]) -> list[KeyDescription]:
    """Return the keys of a table that the form shows."""
    return [key for key in described_keys(table).values() if key.label.form != "hidden"]


def table_sections(name: str) -> list[FormSection]:
    """Return the sections of one of the case's tables."""
    key = described_keys(Case)[name]
    assert key.table is not None
    return sections_for(key.label.text, (name,), shown_keys(key.table))


def sections_for(title: str, table: Key, keys: Iterable[KeyDescription]) -> list[FormSection]:
    """Return the section with this title, and then each other section that the keys name."""
    keys_by_title: dict[str, list[KeyDescription]] = {title: []}
    for key in keys:
        keys_by_title.setdefault(key.label.section or title, []).append(key)
    sections = []
    for section_title, section_keys in keys_by_title.items():
        section_keys.sort(key=lambda key: key.is_list and not key.is_required)  # such lists last
        parts = tuple(part_for(key) for key in section_keys if key.label.form == "main")
        more = tuple(part_for(key) for key in section_keys if key.label.form == "more")
        sections.append(FormSection(section_title, table, parts, more))
    return sections
