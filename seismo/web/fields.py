"""What a form is made of, and the fields that several of its sections share."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from seismo.web.draft import Key
from seismo.web.entries import Kind


@dataclass(frozen=True)
class Field:
    """One key. `unit` is that of a bare number."""

    name: str
    label: str
    unit: str = ""
    kind: Kind = "number"
    choices: Mapping[object, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Rows:
    """A list of tables, such as the layers."""

    name: str
    label: str
    add: str
    fields: tuple[Field, ...]


@dataclass(frozen=True)
class FormSection:
    """Part of one table. `more` is folded away while it is empty."""

    title: str
    table: Key
    parts: tuple[Field | Rows, ...]
    more: tuple[Field, ...] = ()


def choice(name: str, label: str, choices: Mapping[object, str] | str) -> Field:
    """Symbols, which need no label, may be given as one string."""
    options = {one: one for one in choices.split()} if isinstance(choices, str) else choices
    return Field(name, label, kind="choice", choices=dict(options.items()))


def flag(name: str, label: str) -> Field:
    """Yes, no, or empty for the default."""
    return choice(name, label, {True: "Yes", False: "No"})


WEIGHT = Field("unit_weight", "Unit weight", "kN/m³")
SATURATED = Field("saturated_unit_weight", "Saturated unit weight", "kN/m³")
DRY = Field("dry_unit_weight", "Dry unit weight", "kN/m³")
PHI = Field("phi", "Friction angle φ'", "°")
COHESION = Field("cohesion", "Cohesion c'", "kPa")
CU = Field("cu", "Undrained strength cu", "kPa")
DELTA = Field("delta", "Wall friction δ", "°")
FRONT_DELTA = Field("passive_delta", "Wall friction in front", "°")
CRACK_WATER = flag("crack_water", "Water in the tension crack")
CATEGORY = choice("category", "Load category", "G1 G2 Q")
PSI2 = Field("psi2", "Share in an earthquake ψ2")
INERTIA = flag("inertia", "Has inertia")
GROUND_LOAD = (
    Field("x", "Position: from; to", "m", "numbers"),
    Field("pressure", "Strip pressure", "kPa"),
    Field("force", "Or line load", "kN/m"),
    CATEGORY,
    PSI2,
)
