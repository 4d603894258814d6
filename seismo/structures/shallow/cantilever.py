"""A cantilever wall of reinforced concrete."""

from collections.abc import Iterator
from functools import lru_cache

from seismo.case.model import Case
from seismo.case.wall import CantileverTable
from seismo.checks.base import Verification
from seismo.checks.concrete import AT_KC, MemberForces, section_verifications
from seismo.checks.critical import situation_below_kc
from seismo.codes.action import DesignSituation
from seismo.structures.shallow.base import ShallowStructure
from seismo.structures.shallow.sizing import Trapezoid, section_grid
from seismo.structures.sizing_grid import SizingGrid
from walls.concrete import Member, stem_forces, wall_forces
from walls.geometry.polygons import TOUCHING
from walls.model import Wall
from walls.shallow.checks import STABILITY
from walls.shallow.critical import critical_coefficient


class CantileverStructure(ShallowStructure):
    """A stem on a base slab, whose members are checked if the case has `[concrete]`."""

    @classmethod
    def sizing_grid(cls, case: Case) -> SizingGrid:
        table = case.wall
        assert isinstance(table, CantileverTable)
        stem = Trapezoid(table.stem_height, "stem_top", "stem_base", stands_on_slab=True)
        return section_grid(table, case.sizing, stem)

    def member_names(self) -> list[str]:
        """Return the members that this wall has."""
        section = self.wall.section
        toe_length = section.front[2][0]
        heel_length = section.heel[0] - section.back[2][0]
        names = ["stem"]
        if toe_length > TOUCHING:
            names.append("toe")
        if heel_length > TOUCHING:
            names.append("heel")
        if section.key:
            names.append("key")
        return names

    def section_verifications(self, situation: DesignSituation) -> Iterator[Verification]:
        for name in self.member_names():
            yield from section_verifications(self, name, situation)

    def member_forces(self, name: str, situation: DesignSituation) -> MemberForces:
        """Return the forces in one member."""
        is_at_kc = situation.combination.name == AT_KC
        is_in_slab = name != "stem"
        if is_at_kc:
            kv_ratio = self.case.assumptions.critical_kv_ratio
            situation = _situation_at_yield(self.wall, situation, kv_ratio, is_in_slab)
        members, reason = _members(self.wall, situation, with_slab=is_in_slab or not is_at_kc)
        return MemberForces(situation, members.get(name), reason)


@lru_cache(maxsize=32)
def _situation_at_yield(
    wall: Wall, situation: DesignSituation, kv_ratio: float, for_slab: bool
) -> DesignSituation:
    """Return the situation at the lesser of amax and kc: the most that the wall can feel.

    For the slab, kc is that of the first mechanism, since beyond it the base has no pressure.
    """
    assert situation.quake is not None
    mechanisms = STABILITY if for_slab else ("sliding",)
    kc = min(critical_coefficient(wall, name, situation.quake).kc or 0.0 for name in mechanisms)
    return situation_below_kc(situation, kc, kv_ratio)


@lru_cache(maxsize=32)
def _members(
    wall: Wall, situation: DesignSituation, with_slab: bool
) -> tuple[dict[str, Member], str | None]:
    """Return the members' forces by name, and the reason for any that is missing."""
    factors = situation.combination.factors
    if not with_slab:
        return {"stem": stem_forces(wall, situation.quake, factors)}, None
    forces = wall_forces(wall, situation.quake, factors)
    return {member.name: member for member in forces.members}, forces.reason
