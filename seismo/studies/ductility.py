"""What an embedded wall's reduced kh relies on: that the soil yields, and nothing else first."""

from dataclasses import replace

from seismo.case.model import Case
from seismo.checks.base import ROUNDING
from seismo.checks.critical import moving_kc
from seismo.codes.action import Action
from seismo.codes.base import StructureTraits
from seismo.structures.shallow.model import structure_of, wall_of
from walls.forces import Earthquake

ONLY_AN_INDEX = (
    "an embedded wall's displacement is a rigid block's, and only an index: the wall turns and "
    "bends, so its top moves more, and it starts to move below kc"
)


def structure_with_kc(case: Case, allowable: float | None) -> StructureTraits:
    """What the codes ask of the wall, with an embedded wall's kc if beta depends on it."""
    structure = structure_of(case, allowable)
    sheet = structure.embedded
    if sheet is None or not sheet.us or sheet.length is None or case.backfill is None:
        return structure
    rules = Earthquake(0.0, increment_height=case.seismic.increment_height)
    kc = moving_kc(wall_of(case)[0], rules, case.assumptions.critical_kv_ratio)
    return replace(structure, embedded=sheet._replace(kc=kc))


def relies_on_yielding(action: Action) -> bool:
    """Whether an embedded wall's kh is reduced because it may move. NTC's alpha is no such cut."""
    if action.amax is None or not action.shakes:
        return False
    return (action.passive_kh or action.kh) < action.amax * (1 - ROUNDING)
