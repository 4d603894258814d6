"""The form's sections for a wall with its soils."""

from collections.abc import Iterator
from dataclasses import replace

from seismo.case.backfill import SOIL_KEYS
from seismo.case.descriptions import KeyDescription, described_keys
from seismo.case.model import Case
from seismo.case.wall import WALL_TABLES, WallTable
from seismo.web.draft import TABLES_OF_A_BASE, Draft
from seismo.web.fields import Field, FormSection, sections_for, shown_keys, table_sections


def wall_type(draft: Draft) -> str:
    """Return `wall.type`, spelled as the case reads it."""
    return str(draft.get(("wall", "type"))).strip().lower()


def wall_table(draft: Draft) -> type[WallTable]:
    """Return the table of the draft's type of wall, or the common one if the type is not known."""
    return WALL_TABLES.get(wall_type(draft), WallTable)


def wall_keys(table: type[WallTable]) -> list[KeyDescription]:
    """Return the keys that the form shows for a type of wall, without `type` itself.

    The type's own keys come first, and those that it shares with other types after them.
    """
    shared_tables = [
        base
        for base in table.__mro__
        if issubclass(base, WallTable) and base not in WALL_TABLES.values()
    ]
    keys = [key for key in shown_keys(table) if key.name not in ("type", *table.REFUSED_KEYS)]
    return sorted(
        keys, key=lambda key: sum(key.name in base.model_fields for base in shared_tables)
    )


def wall_sections(draft: Draft) -> Iterator[FormSection]:
    """Yield the sections of the wall, its soils, the water and the concrete.

    A table that does not belong with this type of wall is still shown if the draft has it, so that
    its keys can be removed.
    """
    table = wall_table(draft)
    title = described_keys(Case)["wall"].label.text
    geometry, *other_sections = sections_for(title, ("wall",), wall_keys(table))
    yield replace(geometry, parts=(_type_field(), *geometry.parts))
    yield from _backfill_sections(draft)
    if table.NEEDS_FOUNDATION or draft.get(("foundation",)) is not None:
        yield from table_sections("foundation")
    yield from table_sections("water")
    yield from other_sections
    if table.HAS_CONCRETE_SECTIONS or draft.get(("concrete",)) is not None:
        yield from table_sections("concrete")
    for name in TABLES_OF_A_BASE:
        if table.NEEDS_FOUNDATION or draft.get((name,)) is not None:
            yield from table_sections(name)


def _type_field() -> Field:
    label = described_keys(WallTable)["type"].label.text
    choices = {name: table.LABEL for name, table in WALL_TABLES.items()}
    return Field("type", label, kind="choice", choices=choices)


def _backfill_sections(draft: Draft) -> Iterator[FormSection]:
    """Yield the backfill's sections. With layers, the empty keys of a single soil are left out."""
    replaced = []
    if draft.get(("backfill", "layers")):
        replaced = [name for name in SOIL_KEYS if draft.get(("backfill", name)) is None]
    for section in table_sections("backfill"):
        parts = tuple(part for part in section.parts if part.name not in replaced)
        more = tuple(part for part in section.more if part.name not in replaced)
        yield replace(section, parts=parts, more=more)
