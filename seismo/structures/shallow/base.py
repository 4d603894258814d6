"""What all the walls on a shallow foundation have in common."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from math import hypot

from seismo.action.provisos import Proviso
from seismo.action.situations import DesignBasis
from seismo.case.model import Case
from seismo.checks.anchors import AnchorForce, AnchorLength, with_no_factors
from seismo.checks.base import Check, Verification
from seismo.checks.critical import Critical
from seismo.checks.external import ExternalStability, external_verifications
from seismo.checks.terrain import Terrain, reach_beyond_bank
from seismo.checks.weak_layers import is_layered
from seismo.codes.action import DesignSituation
from seismo.codes.base import StructureTraits
from seismo.messages import phrase
from seismo.structures.base import WallStructure
from seismo.structures.drawing import CheckDrawing, Drawing
from seismo.structures.shallow import warnings
from seismo.structures.shallow.critical import critical_coefficients
from seismo.structures.shallow.drawing import section_drawing
from seismo.structures.shallow.force_drawing import force_drawing
from seismo.structures.shallow.model import wall_of
from seismo.structures.shallow.provisos import base_provisos, narrow_pass_provisos
from seismo.structures.shallow.terrain import sections_around
from seismo.structures.terrain import given_section, wall_terrain
from walls.anchors import check_length
from walls.forces import Earthquake, resultant
from walls.model import Wall
from walls.shallow.checks import STABILITY
from walls.shallow.critical import backfill_limit, critical_coefficient
from walls.shallow.loads import loads


@dataclass(frozen=True)
class NoYield(ExternalStability):
    """A mechanism that must not yield at the situation's kh, which the fill must stand too."""

    def ratio(self) -> float:
        assert self.situation.quake is not None
        return min(super().ratio(), backfill_limit(self.wall) / self.situation.quake.kh)


class ShallowStructure(WallStructure):
    """A wall that stands on its base, and may slide, overturn or fail in bearing."""

    NEEDED_TABLES = ("backfill", "foundation")
    THRUST_CHECK = "sliding"
    MEMBER_CHECK = "bearing"
    NEVER_CHECKED = (phrase("settlement"),)

    wall: Wall

    def __init__(self, case: Case) -> None:
        super().__init__(case)
        assert case.wall is not None
        self.wall, self.defaults = wall_of(case, case.wall)

    @classmethod
    def traits(cls, case: Case, allowable: float | None) -> StructureTraits:
        table = case.wall
        height, heel_level = None, 0.0
        if table and not table.missing_sizes():
            section = table.section()
            height, heel_level = section.top[1], section.heel[1]
        return StructureTraits(
            height=height,
            restrained=bool(table and table.is_restrained),
            flexural=bool(table and table.is_flexural()),
            saturated=bool(case.water and case.water.behind > heel_level),
            allowable=allowable,
        )

    def ground_model(self) -> Terrain:
        table, wall = self.case.slope, self.wall
        given = given_section(table)
        defaults: dict[str, object] = {}
        sections = tuple(sections_around(wall, given, table.ru, defaults))
        reach = wall.section.crest[0] + reach_beyond_bank(wall.backfill)
        banks = tuple(sections_around(wall, given, table.ru, {}, reach))
        layered = bool(table.ground) and is_layered(sections[0], seams_only=False)
        return wall_terrain(table, wall, sections, banks, layered, defaults)

    def stability_verifications(self, situation: DesignSituation) -> Iterator[Verification]:
        return external_verifications(self.wall, situation)

    def anchor_verifications(
        self, basis: DesignBasis, situation: DesignSituation, with_length: bool, at_kc: bool
    ) -> Iterator[Verification]:
        for anchor in self.wall.anchors:
            if anchor.resistance:
                yield AnchorForce(situation, anchor)
            if anchor.free_length and with_length:
                unfactored = with_no_factors(situation, basis.code.clauses.get("anchors", ""))
                yield AnchorLength(unfactored, anchor, partial(check_length, self.wall, anchor))

    def tilting_wall(self) -> Wall:
        if self.wall.restrained:
            return super().tilting_wall()
        return self.wall

    def critical_coefficients(self, rules: Earthquake, every: bool = True) -> Critical:
        return critical_coefficients(self.wall, rules, every)

    def moving_kc(self, rules: Earthquake) -> float | None:
        return critical_coefficient(self.wall, "sliding", rules).kc

    def yield_verifications(self, situation: DesignSituation) -> Iterator[Verification]:
        for mechanism in STABILITY:
            yield NoYield(situation, mechanism, self.wall)

    def drawing(self) -> Drawing:
        assert self.case.wall is not None
        return section_drawing(self.wall, [support.prop for support in self.case.wall.anchors])

    def check_to_draw(self, checks: Sequence[Check]) -> Check:
        with_forces = [check for check in checks if check.forces]
        return min(with_forces, key=lambda check: check.margin)

    def check_drawing(self, check: Check) -> CheckDrawing:
        return force_drawing(self.drawing(), check)

    @property
    def plain_wall(self) -> Wall:
        return self.wall

    @property
    def lowest_loaded_level(self) -> float:
        return -self.wall.section.width

    def base_width(self) -> float:
        return self.wall.section.heel[0]

    def earth_thrust(self, earthquakes: Iterable[Earthquake | None]) -> float:
        thrusts = []
        for earthquake in earthquakes:
            forces = [force for load in loads(self.wall, earthquake)[0] for force in load.forces]
            total = resultant(force for force in forces if force.kind == "thrust")
            thrusts.append(hypot(total.horizontal, total.vertical))
        return max(thrusts)

    def provisos_of_type(self, basis: DesignBasis, checks: Sequence[Check]) -> Iterator[Proviso]:
        yield from base_provisos(self.case, basis, self.wall)
        yield from narrow_pass_provisos(checks)

    def input_warnings(self, basis: DesignBasis) -> Iterator[str]:
        return warnings.input_warnings(self.case, basis, self.wall)

    def result_warnings(self, checks: Sequence[Check]) -> Iterator[str]:
        if self.wall.anchors:
            yield from warnings.overpulled(checks)
        yield from warnings.light_weight_bearing(checks)
