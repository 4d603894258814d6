"""What the finite-element model can hold. Any other key of the wall or its ground is refused."""

from seismo.case.model import Case
from seismo.case.table import Table
from seismo.errors import InputError
from seismo.messages import Message
from seismo.structures.base import WallStructure

_SOIL = ("unit_weight", "saturated_unit_weight", "phi", "cohesion")

# The keys that are modelled, and those that serve only the checks or another study.
# A key that is not listed is refused, so that a new one is never ignored.
_ACCEPTED_KEYS = {
    "wall": (
        *("type", "unit_weight", "length", "height", "top", "base", "back_batter", "steps"),
        *("stem_height", "stem_top", "stem_base", "toe", "heel", "base_thickness"),
        *("points", "flexural"),
    ),
    "backfill": (
        *_SOIL,
        *("dry_unit_weight", "layers", "delta", "slope", "freeboard", "surface"),
        *("surcharge", "surcharge_psi1", "surcharge_psi2"),
    ),
    "foundation": (
        *_SOIL,
        *("base_friction", "adhesion", "cu", "adhesion_factor", "embedment", "passive_delta"),
        "gamma_Rd",
    ),
    "water": ("behind", "front", "unit_weight", "fill", "hydrodynamic_share"),
    "": (
        *("format", "title", "code", "approach", "site", "column", "seismic", "factors", "wall"),
        *("concrete", "backfill", "foundation", "water", "slope", "assumptions", "records"),
        *("selection", "displacement", "block", "sizing", "risk", "dynamic"),
        *("settlement", "liquefaction", "impact"),
    ),
}
_GROUND_OF_A_SLOPE = (
    *("ground", "layers", "zones", "water", "water_before", "ru", "pore_rise"),
    *("loads", "supports", "piles"),
)


def _not_modelled(key: str) -> InputError:
    return InputError(
        Message(
            "dynamic_key_not_modelled",
            "{key} is not modelled in the dynamic analysis. Remove it, or use `seismo check`",
            key=key,
        )
    )


def _keys_with_effect(table: Table) -> list[str]:
    """Return the keys that are given a value other than their default."""
    fields = type(table).model_fields
    given = (name for name in fields if name in table.model_fields_set)
    return [name for name in given if getattr(table, name) != fields[name].default]


def require_modelled(case: Case, structure: WallStructure) -> None:
    """Refuse, by its key, the first thing in the case that the model cannot hold."""
    assert case.wall is not None
    needed_keys = {
        key for key, field in type(case.wall).model_fields.items() if field.is_required()
    }
    if structure.base_width() is None or not needed_keys <= set(_ACCEPTED_KEYS["wall"]):
        raise InputError(
            Message(
                "dynamic_wall_type_not_modelled",
                'wall.type = "{type}" is not modelled in the dynamic analysis, which is for a wall '
                "that stands on its base. Use `seismo check`",
                type=case.wall.type,
            )
        )
    for name, accepted in _ACCEPTED_KEYS.items():
        table = getattr(case, name) if name else case
        for key in _keys_with_effect(table) if table else ():
            if key not in accepted:
                raise _not_modelled(f"{name}.{key}" if name else key)
    for key in _keys_with_effect(case.slope):
        if key in _GROUND_OF_A_SLOPE:
            raise _not_modelled(f"slope.{key}")

    wall = structure.plain_wall
    if wall.section.key or wall.section.tilt:
        raise InputError(
            Message(
                "dynamic_base_not_level",
                "wall.points: a shear key or a tilted base is not modelled in the dynamic "
                "analysis. Draw a level base, or use `seismo check`",
            )
        )
    if wall.foundation.cu is not None and wall.foundation.phi is not None:
        raise InputError(
            Message(
                "dynamic_two_strengths",
                "foundation.cu and foundation.phi are both given, and the dynamic analysis takes "
                "one strength. Run it with each in turn",
            )
        )
