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
from seismo.checks.layers import GivenBearing, LayerVerification, layer_verifications
from seismo.checks.liquefaction import LABEL as LIQUEFACTION
from seismo.checks.piles import pile_verifications
from seismo.checks.settlement import settlement_verification
from seismo.checks.terrain import Terrain, reach_beyond_bank
from seismo.checks.weak_layers import is_layered
from seismo.codes import CODES
from seismo.codes.action import DesignSituation
from seismo.codes.base import StructureTraits
from seismo.messages import phrase
from seismo.structures.base import WallStructure
from seismo.structures.drawing import CheckDrawing, Drawing
from seismo.structures.not_checked import DRAINED
from seismo.structures.shallow import warnings
from seismo.structures.shallow.critical import critical_coefficients
from seismo.structures.shallow.drawing import section_drawing
from seismo.structures.shallow.force_drawing import force_drawing
from seismo.structures.shallow.foundation import screening_of
from seismo.structures.shallow.foundation_errors import require_amax, require_no_movement_asked
from seismo.structures.shallow.foundation_remarks import (
    KINEMATIC_BENDING,
    PILES_NOT_CHECKED,
    foundation_provisos,
    foundation_warnings,
    global_stability_without_piles,
)
from seismo.structures.shallow.ground_provisos import ground_provisos, lacks_water_table
from seismo.structures.shallow.layered_terrain import with_layers
from seismo.structures.shallow.model import wall_of
from seismo.structures.shallow.pile_critical import piled_critical
from seismo.structures.shallow.provisos import base_provisos, narrow_pass_provisos
from seismo.structures.shallow.terrain import sections_around
from seismo.structures.terrain import given_section, wall_terrain
from walls.anchors import check_length
from walls.forces import Earthquake, resultant
from walls.ground.settlement import Settlement
from walls.ground.soils import given_bearing_resistance, layers_under
from walls.model import Wall
from walls.piles.model import piles_of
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
    """A wall on a base. It may slide, overturn or fail in bearing, unless piles carry that base."""

    NEEDED_TABLES = ("backfill", "foundation")
    THRUST_CHECK = "sliding"
    MEMBER_CHECK = "bearing"
    NEVER_CHECKED = ()

    wall: Wall

    def __init__(self, case: Case) -> None:
        super().__init__(case)
        assert case.wall is not None
        self.wall, self.defaults = wall_of(case, case.wall)

    @classmethod
    def traits(cls, case: Case, allowable: float | None) -> StructureTraits:
        require_no_movement_asked(case)
        table = case.wall
        height, heel_level = None, 0.0
        if table and not table.missing_sizes():
            section = table.section()
            height, heel_level = section.top[1], section.heel[1]
        return StructureTraits(
            height=height,
            restrained=bool(case.piles or (table and table.is_restrained)),
            flexural=bool(table and table.is_flexural()),
            saturated=bool(case.water and case.water.behind > heel_level),
            allowable=allowable,
        )

    def ground_model(self) -> Terrain:
        table, wall = self.case.slope, self.wall
        given = given_section(table)
        defaults: dict[str, object] = {}
        layers = () if table.ground else layers_under(wall.foundation)
        around = sections_around(wall, given, table.ru, defaults)
        sections = tuple(with_layers(around, layers, table.ru))
        reach = wall.section.crest[0] + reach_beyond_bank(wall.backfill)
        banks = tuple(
            with_layers(sections_around(wall, given, table.ru, {}, reach), layers, table.ru)
        )
        layered = bool(table.ground or layers) and any(map(is_layered, sections))
        return wall_terrain(table, wall, sections, banks, layered, defaults)

    def verifications(
        self, basis: DesignBasis, situations: Iterable[DesignSituation]
    ) -> Iterator[Verification]:
        """Yield the wall's checks, and then settlement and liquefaction, each only once."""
        case, situations = self.case, list(situations)
        yield from super().verifications(basis, situations)
        if case.settlement and any(situation.quake is None for situation in situations):
            limits = Settlement(case.settlement.allowable, case.settlement.depth)
            yield settlement_verification(self.wall, limits, basis.code)
        if case.liquefaction:
            require_amax(basis)
            state = basis.action.limit_state
            seismic = [situation for situation in situations if situation.limit_state == state]
            if seismic:
                yield from screening_of(case.liquefaction, self.wall).verifications(seismic[0])

    def stability_verifications(self, situation: DesignSituation) -> Iterator[Verification]:
        wall, piles = self.wall, piles_of(self.wall)
        has_given_resistance = given_bearing_resistance(wall.foundation) is not None
        for verification in external_verifications(wall, situation):
            if piles and verification.name in STABILITY:
                continue  # only the joints' checks remain
            if has_given_resistance and verification.name == "bearing":
                yield GivenBearing(situation, "bearing", wall)
            else:
                yield verification
        if "bearing" not in situation.combination.checks:
            return
        if piles:
            yield from pile_verifications(wall, piles, CODES[self.case.code], situation)
        else:
            yield from layer_verifications(wall, situation)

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
        piles = piles_of(self.wall)
        if piles:
            return piled_critical(self.wall, piles, rules)
        return critical_coefficients(self.wall, rules, every)

    def moving_kc(self, rules: Earthquake) -> float | None:
        return critical_coefficient(self.wall, "sliding", rules).kc

    def yield_verifications(self, situation: DesignSituation) -> Iterator[Verification]:
        for mechanism in STABILITY:
            yield NoYield(situation, mechanism, self.wall)
        for index in range(len(layers_under(self.wall.foundation))):
            yield LayerVerification(situation, "bearing", self.wall, index=index)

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
        piles = piles_of(self.wall)
        return -self.wall.section.width - (piles.length if piles else 0.0)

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
        yield from foundation_provisos(self.case, basis, self.wall)
        yield from ground_provisos(self.case, basis, self.wall, checks)
        yield from narrow_pass_provisos(checks)

    def input_warnings(self, basis: DesignBasis) -> Iterator[str]:
        yield from warnings.input_warnings(self.case, basis, self.wall)
        yield from foundation_warnings(self.case, basis, self.wall)
        if self.case.liquefaction and not lacks_water_table(self.case, basis):
            yield from screening_of(self.case.liquefaction, self.wall).warnings(require_amax(basis))

    def result_warnings(self, checks: Sequence[Check]) -> Iterator[str]:
        if self.wall.anchors:
            yield from warnings.anchor_pull_warnings(checks)
        yield from warnings.light_weight_warnings(checks)
        if self.case.piles:
            yield from global_stability_without_piles(checks)

    @classmethod
    def members_not_checked(cls, case: Case, checks: Sequence[Check]) -> Iterator[str]:
        yield from super().members_not_checked(case, checks)
        if case.settlement is None:
            yield phrase("settlement")
        if case.piles:
            yield from PILES_NOT_CHECKED
        if case.piles and any(check.situation == "seismic" for check in checks):
            yield KINEMATIC_BENDING

    def not_checked(self, basis: DesignBasis, checks: Sequence[Check]) -> Iterator[str]:
        items = list(super().not_checked(basis, checks))
        if self.case.piles:  # whose checks take the place of a displacement
            items = [item for item in items if item != "displacement"]
        lacks_phi = any(layer.phi is None for layer in layers_under(self.wall.foundation))
        if lacks_phi and DRAINED not in items:
            items.append(phrase("drained conditions of a layer"))
        if self.case.liquefaction:
            items = [item for item in items if item != LIQUEFACTION]
            screening = screening_of(self.case.liquefaction, self.wall)
            is_covered = screening.covers_the_site(require_amax(basis))
            if not is_covered or lacks_water_table(self.case, basis):
                items.append(LIQUEFACTION)
        return iter(items)
