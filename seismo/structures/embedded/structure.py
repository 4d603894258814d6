"""An embedded wall, as a cantilever or with one row of supports."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from math import inf

from seismo.action.provisos import Proviso
from seismo.action.situations import DesignBasis, relies_on_yielding
from seismo.case.assumptions import AssumptionsTable
from seismo.case.embedded_wall import EmbeddedTable
from seismo.case.model import Case
from seismo.checks.anchors import AnchorLength, SupportForce, SupportForceAtYield, with_no_factors
from seismo.checks.base import Check, Verification
from seismo.checks.concrete import AT_KC, MemberForces, Reinforcement, situation_named_at_kc
from seismo.checks.critical import Critical
from seismo.checks.floor import floor_verifications
from seismo.checks.global_stability import GlobalStability
from seismo.checks.rotation import Rotation, situation_at_yield
from seismo.checks.service import section_verifications
from seismo.checks.terrain import Terrain
from seismo.checks.weak_layers import is_layered
from seismo.codes.action import DesignSituation
from seismo.codes.base import ROTATION, EmbeddedWallTraits, StructureTraits
from seismo.errors import InputError
from seismo.messages import Message, phrase
from seismo.structures.base import WallStructure
from seismo.structures.drawing import CheckDrawing, Drawing
from seismo.structures.embedded.drawing import diagram_drawing, section_drawing
from seismo.structures.embedded.members import stem_of
from seismo.structures.embedded.model import EMBEDDED_WALL_ASSUMPTIONS, embedded_wall_of
from seismo.structures.embedded.provisos import ductility_provisos, excavation_provisos
from seismo.structures.embedded.sizing import embedment_grid
from seismo.structures.embedded.terrain import section_around, with_loads_behind_back
from seismo.structures.sizing_grid import SizingGrid
from seismo.structures.terrain import given_section, wall_terrain
from seismo.structures.warnings import backfill_warnings
from walls import embedded
from walls.embedded import EmbeddedWall
from walls.embedded.floor import overdig_depth
from walls.forces import Earthquake
from walls.model import Wall
from walls.shallow.critical import Yield

ONLY_AN_INDEX = Message(
    "embedded_displacement_is_index",
    "an embedded wall's displacement is that of a rigid block, and is only an index: the wall "
    "turns and bends, so its top moves more, and it starts to move below kc",
)
NO_FORCES = Message("embedded_wall_has_no_forces", "the wall has no equilibrium, and so no forces")


class EmbeddedStructure(WallStructure):
    """A wall that is held by the soil in front of it, and fails by rotation."""

    THRUST_CHECK = ROTATION
    MEMBER_CHECK = ROTATION
    NEVER_CHECKED = (phrase("vertical equilibrium"),)
    UNUSED_KEYS = (
        *(
            f"assumptions.{key}"
            for key in AssumptionsTable.model_fields.keys() - EMBEDDED_WALL_ASSUMPTIONS
        ),
        "backfill.freeboard",
    )
    DISPLACEMENT_WARNINGS = (ONLY_AN_INDEX,)
    CAN_BE_SIZED_BY_DISPLACEMENT = False

    wall: EmbeddedWall

    def __init__(self, case: Case) -> None:
        super().__init__(case)
        if case.impact:
            raise InputError(
                Message(
                    "impact_on_embedded_wall",
                    "[impact] cannot be checked on an embedded wall. Remove it",
                )
            )
        self.wall, self.defaults = embedded_wall_of(case, _table(case))
        self.kv_ratio = case.assumptions.critical_kv_ratio

    @classmethod
    def traits(cls, case: Case, allowable: float | None) -> StructureTraits:
        table = _table(case)
        length = None if table.missing_sizes() else table.section().top[1]
        foot_level = -(table.embedment or 0.0)
        return StructureTraits(
            height=table.height,
            flexural=True,
            saturated=bool(case.water and case.water.behind > foot_level),
            allowable=allowable,
            embedded=EmbeddedWallTraits(length, table.alpha, table.us, bool(table.anchors)),
        )

    @classmethod
    def traits_with_kc(cls, case: Case, allowable: float | None) -> StructureTraits:
        traits = cls.traits(case, allowable)
        wall_traits = traits.embedded
        assert wall_traits is not None
        if not wall_traits.us or wall_traits.length is None or case.backfill is None:
            return traits
        kc = cls(case).moving_kc(Earthquake(0.0, increment_height=case.seismic.increment_height))
        return replace(traits, embedded=wall_traits._replace(kc=kc))

    @classmethod
    def sizing_grid(cls, case: Case) -> SizingGrid:
        return embedment_grid(_table(case), case.sizing)

    def ground_model(self) -> Terrain:
        table = self.case.slope
        defaults: dict[str, object] = {}
        given = given_section(table)
        section = section_around(self.wall, _table(self.case), given, table.ru, defaults)
        # Polylines round the foot would repeat the check of rotation, without the support. So
        # they are tried only where there is a weak seam.
        layered = is_layered(section, seams_only=True)
        loaded = with_loads_behind_back(self.wall)
        return wall_terrain(table, loaded, (section,), (section,), layered, defaults)

    def global_verification(self, situation: DesignSituation) -> GlobalStability:
        depth = 0.0 if situation.quake else overdig_depth(self.wall)
        if depth >= self.wall.embedment:  # the wall then fails in rotation, which says why
            depth = 0.0
        return GlobalStability(situation, self, overdig=depth)

    def stability_verifications(self, situation: DesignSituation) -> Iterator[Verification]:
        if ROTATION in situation.combination.checks:
            yield Rotation(situation, self.wall)
        else:
            yield from floor_verifications(self.wall, situation)

    def anchor_verifications(
        self, basis: DesignBasis, situation: DesignSituation, with_length: bool, at_kc: bool
    ) -> Iterator[Verification]:
        wall, anchor = self.wall, self.wall.anchor
        if anchor is None:
            return
        clause = basis.code.clauses.get("anchors", "")
        if anchor.resistance:
            yield SupportForce(situation, anchor, wall)
        if anchor.free_length and with_length:
            unfactored = with_no_factors(situation, clause)
            yield AnchorLength(unfactored, anchor, partial(embedded.anchor_length, wall))
        kh_is_reduced = relies_on_yielding(basis.action_for(ROTATION, basis.action))
        if anchor.resistance and at_kc and kh_is_reduced:
            at_yield = situation_named_at_kc(situation, clause)
            yield SupportForceAtYield(at_yield, anchor, wall, self.kv_ratio)

    def section_verifications(
        self, situation: DesignSituation, bars: Reinforcement
    ) -> Iterator[Verification]:
        return section_verifications(self, "stem", situation, bars)

    def member_forces(self, name: str, situation: DesignSituation) -> MemberForces:
        """Return the forces in the wall, which is its one member."""
        if situation.combination.name == AT_KC:
            situation = situation_at_yield(self.wall, situation, self.kv_ratio)
        stem = stem_of(self.wall, situation)
        return MemberForces(situation, stem, None if stem else NO_FORCES)

    def yield_point(self, rules: Earthquake) -> Yield:
        """Return the kh at which the wall turns, or the ground slides by itself."""
        return embedded.critical_coefficient(self.wall, rules, self.kv_ratio)

    def critical_coefficients(self, rules: Earthquake, every: bool = True) -> Critical:
        point = self.yield_point(rules)
        warnings = []
        if point.kc is None:
            warnings.append(
                Message(
                    "embedded_wall_fails_statically",
                    "the wall has no equilibrium at rest, even with no partial factors",
                )
            )
        elif point.limited:
            warnings.append(
                Message(
                    "ground_slides_before_embedded_wall",
                    "the ground slides by itself at kh = {kc:.3f}: that is taken as kc",
                    kc=point.kc,
                )
            )
        return Critical(
            rotation=point.kc,
            backfill=point.kc if point.limited else None,
            limited=(ROTATION,) if point.limited else (),
            warnings=tuple(warnings),
        )

    def moving_kc(self, rules: Earthquake) -> float | None:
        return self.yield_point(rules).kc

    def yield_verifications(self, situation: DesignSituation) -> Iterator[Verification]:
        yield Rotation(situation, self.wall)

    def drawing(self) -> Drawing:
        is_propped = any(support.prop for support in _table(self.case).anchors)
        return section_drawing(self.wall, is_propped)

    def check_to_draw(self, checks: Sequence[Check]) -> Check:
        rotations = [check for check in checks if check.name == ROTATION]
        with_diagrams = [check for check in rotations if check.diagram is not None]
        return min(with_diagrams or rotations, key=lambda check: check.margin)

    def check_drawing(self, check: Check) -> CheckDrawing:
        return diagram_drawing(self.drawing(), self.wall, check)

    @property
    def plain_wall(self) -> Wall:
        return self.wall.sheet

    @property
    def lowest_loaded_level(self) -> float:
        return -self.wall.embedment

    def provisos_of_type(self, basis: DesignBasis, checks: Sequence[Check]) -> Iterator[Proviso]:
        yield from excavation_provisos(self.case, basis, self.wall)
        yield from ductility_provisos(self.case, basis, self.wall, checks)

    def input_warnings(self, basis: DesignBasis) -> Iterator[str]:
        yield from backfill_warnings(self.plain_wall, -inf)  # its layers run on under the foot
        if basis.code.smooth_passive and self.wall.passive_delta:
            yield Message(
                "wall_passive_delta_ignored",
                "wall.passive_delta is taken as 0 in the earthquake, as the code asks",
            )


def _table(case: Case) -> EmbeddedTable:
    assert isinstance(case.wall, EmbeddedTable)
    return case.wall
