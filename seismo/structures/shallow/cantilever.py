"""A cantilever wall of reinforced concrete."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from seismo.case.model import Case
from seismo.case.wall import CantileverTable
from seismo.checks.base import Check, Verification
from seismo.checks.concrete import AT_KC, MemberForces, Reinforcement
from seismo.checks.counterforts import PART as COUNTERFORT
from seismo.checks.counterforts import CounterfortStrength
from seismo.checks.critical import situation_below_kc
from seismo.checks.service import section_verifications
from seismo.checks.terrain import Terrain
from seismo.codes.action import DesignSituation
from seismo.errors import InputError
from seismo.messages import Message, phrase
from seismo.structures.drawing import Drawing, Label, Line
from seismo.structures.shallow.base import ShallowStructure
from seismo.structures.shallow.sizing import Trapezoid, section_grid
from seismo.structures.sizing_grid import SizingGrid
from walls.concrete import Member, stem_forces, wall_forces
from walls.concrete.counterforts import spanning_between_ribs, with_counterforts
from walls.forces import Earthquake, Factors
from walls.geometry.polygons import TOUCHING
from walls.impact import with_local_spread
from walls.model import Wall
from walls.shallow.checks import STABILITY
from walls.shallow.critical import critical_coefficient
from walls.shallow.loads import counterfort_weights


class CantileverStructure(ShallowStructure):
    """A stem on a base slab, whose members are checked if the case has `[concrete]`."""

    def __init__(self, case: Case) -> None:
        super().__init__(case)
        table = _table(case)
        _require_counterfort_keys_agree(case)
        if table.counterforts:
            ribs, stem_top = table.counterforts, table.section().crest
            self.wall = with_counterforts(self.wall, stem_top, ribs.spacing, ribs.thickness)

    @classmethod
    def sizing_grid(cls, case: Case) -> SizingGrid:
        table = _table(case)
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

    def section_verifications(
        self, situation: DesignSituation, bars: Reinforcement
    ) -> Iterator[Verification]:
        for name in self.member_names():
            yield from section_verifications(self, name, situation, bars)
        if self.wall.counterforts and situation.situation != "service":
            yield CounterfortStrength(situation, "bending", self)
            yield CounterfortStrength(situation, "shear", self)

    def member_forces(self, name: str, situation: DesignSituation) -> MemberForces:
        """Return the forces in one member."""
        ribs = self.wall.counterforts
        if ribs is None or name not in ("stem", "heel"):
            return self.cantilever_forces(name, situation)
        forces = self._forces_per_metre(name, situation)
        return forces._replace(member=_spanning(forces.member, ribs)) if forces.member else forces

    def cantilever_forces(self, name: str, situation: DesignSituation) -> MemberForces:
        """Return the forces that a member would take with no counterforts."""
        forces, impact = self._forces_per_metre(name, situation), self.case.impact
        if impact and forces.member and name == "stem" and situation.situation == "accidental":
            return forces._replace(member=_with_local_spread(forces.member, impact.model()))
        return forces

    def _forces_per_metre(self, name: str, situation: DesignSituation) -> MemberForces:
        """Return the forces in a member of a plain cantilever, with every load even along it."""
        is_at_kc = situation.combination.name == AT_KC
        is_in_slab = name != "stem"
        if is_at_kc:
            kv_ratio = self.case.assumptions.critical_kv_ratio
            situation = _situation_at_yield(self.wall, situation, kv_ratio, is_in_slab)
        members, reason = _members(
            self.wall,
            situation.quake,
            situation.combination.factors,
            with_slab=is_in_slab or not is_at_kc,
        )
        return MemberForces(situation, members.get(name), reason)

    @classmethod
    def members_not_checked(cls, case: Case, checks: Sequence[Check]) -> Iterator[str]:
        yield from super().members_not_checked(case, checks)
        if _table(case).counterforts and case.concrete:
            yield phrase("counterfort ties")
            if case.impact:
                yield phrase("impact on the stem between counterforts")
            if _table(case).loads:
                yield phrase("top loads on the stem between counterforts")

    def result_warnings(self, checks: Sequence[Check]) -> Iterator[str]:
        yield from super().result_warnings(checks)
        needed = [c.known_terms["As"] for c in checks if c.part == COUNTERFORT and c.has_no_bars]
        if needed:
            yield Message(
                "counterfort_steel_needed",
                "each counterfort needs {area:.1f} cm2 of steel along its sloping edge. Give it "
                "as concrete.bars.counterfort.back",
                area=1e4 * max(needed),
            )

    def ground_model(self) -> Terrain:
        """Return the ground, with the counterforts' net weight spread over the wall's section."""
        terrain = super().ground_model()
        net_weight = sum(force.vertical for force in counterfort_weights(self.wall))
        if not net_weight:
            return terrain
        unit_weight = self.wall.unit_weight + net_weight / self.wall.section.area
        sections = []
        for section in terrain.sections:
            assert section.body is not None
            sections.append(replace(section, body=replace(section.body, unit_weight=unit_weight)))
        return replace(terrain, sections=tuple(sections))

    def drawing(self) -> Drawing:
        drawing, ribs = super().drawing(), self.wall.counterforts
        if ribs is None:
            return drawing
        _, heel_end, stem_top = ribs.outline
        middle = (heel_end[0] + stem_top[0]) / 2, (heel_end[1] + stem_top[1]) / 2
        text = phrase(
            " {thickness:g} m every {spacing:g} m", thickness=ribs.thickness, spacing=ribs.spacing
        )
        edge = Line((heel_end, stem_top), "hidden outline")
        return drawing.with_shapes(edge, Label(middle, text, "soil"))


def _table(case: Case) -> CantileverTable:
    assert isinstance(case.wall, CantileverTable)
    return case.wall


def _require_counterfort_keys_agree(case: Case) -> None:
    table = _table(case)
    if case.concrete is None:
        return
    if case.concrete.bars.counterfort and not table.counterforts:
        raise InputError(
            Message(
                "counterfort_bars_without_counterforts",
                "concrete.bars.counterfort is given, but wall.counterforts is not. Add that, or "
                "remove the bars",
            )
        )
    if table.counterforts and table.anchors:
        raise InputError(
            Message(
                "counterforts_with_anchors",
                "the sections of a wall with both wall.counterforts and wall.anchors cannot be "
                "checked. Remove [concrete], or one of the two",
            )
        )


# They are cached, so that a member's checks share one analysis of its sections.
_with_local_spread = lru_cache(maxsize=32)(with_local_spread)
_spanning = lru_cache(maxsize=32)(spanning_between_ribs)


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
    wall: Wall, earthquake: Earthquake | None, factors: Factors, with_slab: bool
) -> tuple[dict[str, Member], str | None]:
    """Return the members' forces by name, and the reason for any that is missing."""
    if not with_slab:
        return {"stem": stem_forces(wall, earthquake, factors)}, None
    forces = wall_forces(wall, earthquake, factors)
    return {member.name: member for member in forces.members}, forces.reason
