"""The structures, and the one table from `wall.structure_name` to them.

Nothing outside this package asks what type a wall is: it asks the structure for what it needs.
"""

from collections.abc import Iterable

from records import Record
from seismo.action.situations import DesignBasis, design_basis
from seismo.case.model import Case
from seismo.case.wall import needs_stages
from seismo.codes.base import StructureTraits
from seismo.errors import InputError
from seismo.messages import Message
from seismo.structures.base import Structure, WallStructure
from seismo.structures.embedded.structure import EmbeddedStructure
from seismo.structures.reinforced.structure import ReinforcedStructure
from seismo.structures.shallow.base import ShallowStructure
from seismo.structures.shallow.cantilever import CantileverStructure
from seismo.structures.shallow.gravity import GravityStructure
from seismo.structures.shallow.polygon import PolygonStructure
from seismo.structures.shallow.stepped import SteppedStructure
from seismo.structures.sizing_grid import SizingGrid
from seismo.structures.slope import SlopeStructure
from seismo.structures.staged.structure import StagedStructure

STRUCTURES: dict[str, type[WallStructure]] = {
    "gravity": GravityStructure,
    "cantilever": CantileverStructure,
    "stepped": SteppedStructure,
    "polygon": PolygonStructure,
    "embedded": EmbeddedStructure,
    "reinforced": ReinforcedStructure,
    "nailed": ReinforcedStructure,
    "staged": StagedStructure,
}


def wall_class(case: Case) -> type[WallStructure]:
    """Return the class of the case's wall. With no `[wall]`, it is any free wall on a base."""
    if case.wall is None:
        return ShallowStructure
    return STRUCTURES[case.wall.structure_name]


def wall_structure(case: Case) -> WallStructure:
    """Return the case's wall, or raise `InputError` if it has none."""
    if case.wall and not case.wall.has_stages:
        _refuse_springs(case)
    return wall_class(case)(case)


def _refuse_springs(case: Case) -> None:
    """Refuse the keys of the soil that only a wall with stages can use."""
    if case.backfill is None:
        return
    values = {"backfill.subgrade": case.backfill.subgrade}
    for number, layer in enumerate(case.backfill.layers, 1):
        values[f"backfill.layers[{number}].subgrade"] = layer.subgrade
        values[f"backfill.layers[{number}].K0"] = layer.K0
    for key, value in values.items():
        if value is not None:
            raise InputError(needs_stages(key))


def wall_or_slope(case: Case) -> Structure:
    """Return the case's wall or, if it has none, its slope."""
    return wall_structure(case) if case.wall else SlopeStructure(case)


def structure_class(case: Case) -> type[Structure]:
    """Return the class whose traits decide the code's kh for this case."""
    if case.wall is None and case.slope.ground:
        return SlopeStructure
    return wall_class(case)


def design_basis_of(case: Case, motions: Iterable[Record] | None) -> DesignBasis:
    """Return the actions and combinations of the case's wall or slope.

    `motions`, if given, take the place of the case's own records.
    """
    traits = structure_class(case).traits_with_kc(case, case.displacement.limit())
    return design_basis(case, traits, motions)


def slope_design_basis_of(case: Case, motions: Iterable[Record] | None) -> DesignBasis:
    """Return those for global stability alone. The ground around a wall counts as a cut."""
    if case.wall:
        return design_basis(case, StructureTraits(slope="cut"), motions)
    return design_basis_of(case, motions)


def required_sizing_grid(case: Case) -> SizingGrid:
    """Return the walls that `[sizing]` allows, or raise `InputError` if none can be sized."""
    grid = wall_class(case).sizing_grid(case)
    if grid is not None:
        return grid
    if case.wall is None:
        raise InputError(
            Message(
                "no_wall_to_size",
                "[wall] is missing: only a gravity, cantilever or embedded wall can be sized",
            )
        )
    raise InputError(
        Message(
            "wall_type_cannot_be_sized",
            'wall.type is "{type}", and only a gravity, cantilever or embedded wall can be sized',
            type=case.wall.type,
        )
    )
