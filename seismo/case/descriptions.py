"""What a field of a table says about its key: its label, its unit, and its place in the form.

A field is annotated with a `ValueReader`, which converts its value and knows its unit, and with a
`Label`. The report's chapter of inputs, the form and the batch's units are built from these alone::

    heel: Annotated[Distance | None, Label(phrase("Heel length"), start=2.0)] = None
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import KW_ONLY, dataclass, field
from functools import cache
from typing import Annotated, Any, Literal, get_args, get_origin

from pydantic import GetCoreSchemaHandler
from pydantic.fields import FieldInfo
from pydantic_core import core_schema

from seismo.case.table import Table
from seismo.messages import phrase

Kind = Literal["number", "numbers", "points", "text", "lines", "choice"]
"""How a value is typed in the form."""

YES_OR_NO = {True: phrase("Yes"), False: phrase("No")}
_UNIT_SYMBOLS = {"deg": "°", "kN/m3": "kN/m³", "m2": "m²", "m2/m": "m²/m", "years": phrase("years")}


@dataclass(frozen=True, eq=False)
class Label:
    """What the report and the form call a key, and where the form shows it.

    Parameters
    ----------
    text : Message
        The name of the quantity, as a `phrase`.
    hint : str
        How to type the value. Only the form shows it.
    start : object
        The value that the form enters when a wall first becomes of this type.
    form : {"main", "more", "hidden"}
        The form shows the key at once, or under "More options", or not at all.
    section : Message
        The title of the form's section, if the key is not shown in that of its table.
    entry, add : Message
        For a list of tables: the name of one entry, and the text of the button that adds one.
    unit : str
        A unit that is shown beside the value, but that cannot be typed after it.
    """

    text: str
    _: KW_ONLY
    hint: str = ""
    start: object = None
    form: Literal["main", "more", "hidden"] = "main"
    section: str = ""
    entry: str = ""
    add: str = ""
    unit: str = ""


@dataclass(frozen=True, eq=False)
class ValueReader:
    """A validator that converts what the file holds, and that says what it accepts.

    `read` raises `ValueError` with a `Message`. `unit` is that of a bare number. `choices` gives
    the label of each word or class that the key may hold.
    """

    read: Callable[[Any], object]
    unit: str = ""
    kind: Kind = "number"
    choices: Mapping[Any, str] = field(default_factory=dict)

    def __get_pydantic_core_schema__(
        self, source: Any, handler: GetCoreSchemaHandler
    ) -> core_schema.CoreSchema:
        return core_schema.no_info_before_validator_function(self.read, handler(source))


@dataclass(frozen=True)
class KeyDescription:
    """All that the annotation of a field says about its key.

    `unit` is that of a bare number, as a case file spells it. `table` is the class of a nested
    table or, with `is_list`, of each entry. A field with no `Label` has its name for a label.
    """

    name: str
    label: Label
    unit: str
    kind: Kind
    choices: Mapping[Any, str]
    table: type[Table] | None
    is_list: bool
    is_required: bool
    takes_decimals: bool

    @property
    def unit_symbol(self) -> str:
        """The unit as it is printed, such as kN/m³."""
        return self.label.unit or _UNIT_SYMBOLS.get(self.unit, self.unit)

    def entry_title(self, number: int) -> str:
        """Return the name of one entry of a list of tables, such as "Layer no. 2"."""
        entry = self.label.entry or self.label.text
        return phrase("{entry} no. {number}", entry=entry, number=number)


@cache
def described_keys(table: type[Table]) -> dict[str, KeyDescription]:
    """Return the description of each key of a table, in the order of its fields.

    >>> from seismo.case.water import WaterTable
    >>> key = described_keys(WaterTable)["unit_weight"]
    >>> key.label.text, key.unit, key.unit_symbol
    ('Unit weight of water', 'kN/m3', 'kN/m³')
    """
    return {name: _described(table, name) for name in table.model_fields}


def _described(table: type[Table], name: str) -> KeyDescription:
    info = table.model_fields[name]
    parts = _annotation_parts(info)
    readers = [part for part in parts if isinstance(part, ValueReader)]
    tables = [part for part in parts if _is_table(part)]
    unit = ""
    kind: Kind = "number"
    choices: Mapping[Any, str] = {}
    words = [word for part in parts if get_origin(part) is Literal for word in get_args(part)]
    if readers:
        unit, kind, choices = readers[0].unit, readers[0].kind, readers[0].choices
    elif bool in parts:
        kind, choices = "choice", YES_OR_NO
    elif words:
        kind, choices = "choice", {word: str(word) for word in words}
    elif str in parts:
        kind = "text"
    return KeyDescription(
        name=name,
        label=_label(table, name),
        unit=unit,
        kind=kind,
        choices=choices,
        table=tables[0] if tables else None,
        is_list=bool(tables) and any(get_origin(part) is tuple for part in parts),
        is_required=info.is_required(),
        takes_decimals=float in parts,
    )


def _label(table: type[Table], name: str) -> Label:
    """Return a field's label. A field that is declared again keeps that of its base class."""
    for base in table.__mro__:
        if issubclass(base, Table) and name in base.model_fields:
            for part in _annotation_parts(base.model_fields[name]):
                if isinstance(part, Label):
                    return part
    return Label(name)


def _is_table(part: object) -> bool:
    return get_origin(part) is None and isinstance(part, type) and issubclass(part, Table)


def _annotation_parts(info: FieldInfo) -> list[Any]:
    """Return each type and each annotation within a field, from the outside in."""
    return [*info.metadata, *_type_parts(info.annotation)]


def _type_parts(annotation: Any) -> Iterator[Any]:
    arguments = get_args(annotation)
    if get_origin(annotation) is Annotated:
        yield from arguments[1:]
        yield from _type_parts(arguments[0])
    else:
        yield annotation
        for argument in arguments:
            yield from _type_parts(argument)
