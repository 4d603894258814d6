"""What the pass of a wall with stages may rest on, and what it leaves unchecked."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from seismo.action.provisos import Proviso
from seismo.action.situations import DesignBasis, relies_on_yielding
from seismo.case.model import Case
from seismo.case.wall import EmbeddedTable
from seismo.checks.base import Check
from seismo.messages import Message, code_of, phrase
from seismo.structures import not_checked
from seismo.structures.embedded.provisos import (
    DUCTILITY,
    SUPPORT_NOT_SHOWN_DUCTILE,
    ductility_provisos,
    excavation_provisos,
)
from walls.staged import StagedWall
from walls.staged.model import excavations

NO_EQUILIBRIUM = "stage_has_no_equilibrium"
LATE_SUPPORT = Message(
    "overdig_from_late_support",
    "the over-dig is measured under the lowest support, which is installed only after the floor "
    "is reached: the digging must be controlled to that depth",
)


def staged_provisos(
    case: Case, basis: DesignBasis, staged: StagedWall, checks: Sequence[Check]
) -> Iterator[Proviso]:
    """Yield the favourable assumptions of any stage, each once."""
    stages = excavations(staged, with_overdig=True)
    provisos: list[Proviso] = []
    for stage in stages:
        if stage.wall.embedment > 0:
            provisos += excavation_provisos(case, basis, stage.wall, staged.wall.overdig)
    provisos += ductility_provisos(case, basis, staged.wall, checks)
    lacks_resistance = any(not support.anchor.resistance for support in staged.supports)
    if lacks_resistance and relies_on_yielding(basis.action):
        provisos.append(Proviso(DUCTILITY, SUPPORT_NOT_SHOWN_DUCTILE))
    if staged.wall.overdig:
        last_cut = next(stage for stage in stages if stage.wall.height >= staged.wall.height)
        in_time = tuple(staged.supports[index] for index in last_cut.in_place)
        if replace(staged, supports=in_time).overdig > staged.overdig:
            provisos.append(Proviso("wall.stages", LATE_SUPPORT))
    yield from dict.fromkeys(provisos)


def staged_not_checked(table: EmbeddedTable, checks: Sequence[Check]) -> Iterator[str]:
    """Yield what is not checked of the wall, its supports and its stages."""
    names = {check.name for check in checks}
    if any(
        code_of(warning) == NO_EQUILIBRIUM
        for check in checks
        if check.situation != "seismic"
        for warning in check.warnings
    ):
        yield phrase("the forces where a stage has no equilibrium")
    has_own_section = bool(table.steel or table.pile_bars)
    answered = {phrase("wall sections")} if has_own_section else set()
    if all(anchor.prop or anchor.bond_length for anchor in table.anchors):
        answered.add(phrase("anchor bond"))
    yield from (text for text in not_checked.of_the_members(table, checks) if text not in answered)
    if table.steel:
        yield phrase("axial force and buckling of the steel")
        if "shear" not in names:
            yield phrase("steel shear")
    if table.pile_bars:
        yield phrase("cracking")
    if table.pile_spacing and table.pile_spacing > table.thickness:
        yield phrase("the soil between the piles")
    if table.anchors:
        yield phrase("walings")
    if "vertical" not in names:
        yield phrase("vertical equilibrium")
    if "deflection" not in names:
        yield phrase("displacement in service")
    if "global" in names and len(table.stages) > 1:
        yield phrase("global stability before the last stage")
