"""An embedded wall that is dug in stages, with any number of supports."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from seismo.action.provisos import Proviso
from seismo.action.situations import DesignBasis, relies_on_yielding
from seismo.case.embedded_wall import EmbeddedTable
from seismo.case.model import Case
from seismo.checks.anchors import AnchorLength, with_no_factors
from seismo.checks.backfill import BackfillStability
from seismo.checks.base import Check, Verification
from seismo.checks.concrete import (
    MemberForces,
    MemberVerification,
    Reinforcement,
    concrete_of,
    situation_named_at_kc,
)
from seismo.checks.critical import Critical
from seismo.checks.floor import floor_verifications
from seismo.checks.global_stability import GlobalStability
from seismo.checks.staged_forces import errors_of_the_wall, staged_forces
from seismo.checks.staged_members import (
    PILE_CHECKS,
    AnchorBond,
    PileStrength,
    StagedSupportForce,
    StagedVerification,
    SteelStrength,
    WorstOf,
)
from seismo.checks.staged_stability import (
    Deflection,
    StagedRotation,
    UnloadedRotation,
    UnreducedRotation,
    VerticalEquilibrium,
)
from seismo.checks.terrain import Terrain
from seismo.codes.action import DesignSituation
from seismo.codes.base import CHARACTERISTIC_NAME, ROTATION, Combination, StructureTraits
from seismo.codes.service import VARIABLE_SHARES
from seismo.codes.staged import STAGED_RULES
from seismo.messages import Message
from seismo.structures.anchor_supports import with_wall_anchor
from seismo.structures.drawing import CheckDrawing, Drawing
from seismo.structures.embedded.members import JUMP_GAP
from seismo.structures.embedded.structure import EmbeddedStructure
from seismo.structures.staged.drawing import stage_diagrams, staged_drawing
from seismo.structures.staged.model import bond_of, require_code_covered, staged_of, steel_of
from seismo.structures.staged.provisos import (
    early_failure_warnings,
    movement_provisos,
    staged_not_checked,
    staged_provisos,
)
from seismo.structures.staged.results import StagedResults, staged_results
from walls.concrete import Member
from walls.concrete.circular import CircularSection
from walls.embedded.design import free_length_check
from walls.forces import CHARACTERISTIC, Earthquake
from walls.shallow.critical import Yield
from walls.staged import critical_coefficient, run_stages
from walls.staged.model import excavations, with_variable_loads_at, without_variable_loads


class StagedStructure(EmbeddedStructure):
    """An elastic beam on elasto-plastic springs. Its `wall` is that of the last stage."""

    def __init__(self, case: Case) -> None:
        require_code_covered(case)
        super().__init__(case)
        self.table, self.rules = _table(case), STAGED_RULES[case.code]
        defaults = dict(self.defaults)
        self.staged = staged_of(case, self.table, self.wall, defaults)
        self.wall, self.defaults = excavations(self.staged)[-1].wall, defaults

    @classmethod
    def traits(cls, case: Case, allowable: float | None) -> StructureTraits:
        require_code_covered(case)
        return super().traits(case, allowable)

    @classmethod
    def traits_with_kc(cls, case: Case, allowable: float | None) -> StructureTraits:
        """Return the traits without kc, so that kh follows `us` whether or not the wall yields.

        With a reduced kh, every support and section is also checked at the lesser of amax and kc.
        So a wall that does not yield has its verdict at the whole of amax, as beta = 1 asks.
        """
        return cls.traits(case, allowable)

    @classmethod
    def members_not_checked(cls, case: Case, checks: Sequence[Check]) -> Iterator[str]:
        return staged_not_checked(_table(case), checks)

    # ---- The checks

    def verifications(
        self, basis: DesignBasis, situations: Iterable[DesignSituation]
    ) -> Iterator[Verification]:
        """Yield the checks, apart from those whose forces lack a static stage's equilibrium.

        That stage fails in rotation instead.
        """
        situations = list(situations)
        static = [s for s in situations if ROTATION in s.combination.checks and not s.quake]
        is_reported = any(self._collapses(situation) for situation in static)
        if static and not is_reported and self._collapses(self._as_built()):
            yield StagedRotation(self._as_built(), self.staged)
        for verification in self._all_verifications(basis, situations):
            parts = verification.candidates if isinstance(verification, WorstOf) else [verification]
            reads_forces = isinstance(
                parts[0], StagedVerification | MemberVerification | Deflection
            )
            if not (reads_forces and any(self._collapses(part.situation) for part in parts)):
                yield verification

    def _collapses(self, situation: DesignSituation) -> bool:
        """Return whether a static stage has no equilibrium, in or before this situation."""
        static = self._as_built() if situation.quake else situation
        return staged_forces(self.staged, static).reason is not None

    def _as_built(self) -> DesignSituation:
        """Return the situation of the characteristic stages, with no over-dig."""
        clause = self.rules.service_clause
        combination = Combination(CHARACTERISTIC_NAME, (), CHARACTERISTIC, clause)
        return DesignSituation(combination, without_earthquake="service")

    def _all_verifications(
        self, basis: DesignBasis, situations: Sequence[DesignSituation]
    ) -> Iterator[Verification]:
        """Yield the checks of each situation, and then those that are reported only once."""
        for verification in super().verifications(basis, situations):
            if isinstance(verification, BackfillStability):
                yield replace(verification, situation=self._as_felt(basis, verification.situation))
            else:
                yield verification
        of_the_wall = [s for s in situations if ROTATION in s.combination.checks]
        for situation in of_the_wall:
            if situation.quake and self._does_not_yield(basis):
                unreduced = UnreducedRotation(self._as_felt(basis, situation), self.staged)
                if unreduced.required > 1:  # a kc above amax shows only that F is 1
                    yield unreduced
        groups = [of_the_wall]
        if _has_reduced_kh(basis):
            design = [s for s in of_the_wall if s.limit_state == basis.action.limit_state]
            groups.append([situation_named_at_kc(s, s.combination.clause) for s in design])
            for situation in groups[-1]:
                yield from self._vertical(situation)
        for group in groups:
            for candidates in (self._bonds(group), *self._steel(group)):
                if candidates:
                    yield WorstOf(candidates[0].situation, tuple(candidates))
        allowable = self.table.allowable_deflection
        if allowable and any(situation.quake is None for situation in of_the_wall):
            yield Deflection(self._as_built(), self.staged, allowable)

    def stability_verifications(self, situation: DesignSituation) -> Iterator[Verification]:
        if ROTATION not in situation.combination.checks:
            stages = excavations(self.staged, with_overdig=True)
            candidates = [
                verification
                for stage in stages
                if stage.wall.height > 0
                for verification in floor_verifications(stage.wall, situation, stage.overdig)
            ]
            if candidates:
                yield min(candidates, key=lambda verification: verification.ratio())
            return
        rotation = StagedRotation(situation, self.staged)
        is_for_forces = situation.name == self.rules.structural_combination
        if not is_for_forces or rotation.ratio() < 1:
            yield rotation
        if situation.quake is None and not is_for_forces:
            unloaded = UnloadedRotation(situation, without_variable_loads(self.staged))
            if unloaded.ratio() < rotation.ratio():
                yield unloaded
        yield from self._vertical(situation)

    def _vertical(self, situation: DesignSituation) -> Iterator[Verification]:
        if self.table.base_resistance is not None:
            yield VerticalEquilibrium(situation, self.staged, self.table.base_resistance)

    def anchor_verifications(
        self, basis: DesignBasis, situation: DesignSituation, with_length: bool, at_kc: bool
    ) -> Iterator[Verification]:
        clause = basis.code.clauses.get("anchors", "")
        for index, support in enumerate(self.staged.supports):
            anchor = support.anchor
            is_there = situation.quake is None or index in self._final_supports()
            if anchor.resistance and is_there:
                yield StagedSupportForce(situation, self.staged, index)
                if at_kc and _has_reduced_kh(basis):
                    at_yield = situation_named_at_kc(situation, clause)
                    yield StagedSupportForce(at_yield, self.staged, index)
            if anchor.free_length and with_length and is_there:
                length = partial(free_length_check, self.wall, anchor)
                unfactored = with_no_factors(situation, clause)
                if at_kc and self._does_not_yield(basis):
                    assert situation.quake is not None
                    at_amax = replace(situation.quake, kh=situation.quake.amax or 0.0)
                    unfactored = replace(unfactored, quake=at_amax)
                yield AnchorLength(unfactored, anchor, length)

    def _does_not_yield(self, basis: DesignBasis) -> bool:
        """Return whether the code's kh is reduced for a yielding that does not happen."""
        if not basis.action.us:
            return False
        return (self.moving_kc(Earthquake(0.0)) or 0.0) >= (basis.action.amax or 0.0)

    def _as_felt(self, basis: DesignBasis, situation: DesignSituation) -> DesignSituation:
        """Return the situation with beta = 1 if the wall does not yield, and otherwise as it is."""
        earthquake = situation.quake
        if earthquake is None or not earthquake.amax or not self._does_not_yield(basis):
            return situation
        kh = max(earthquake.kh, (self.table.alpha or 1.0) * earthquake.amax)
        return replace(situation, quake=replace(earthquake, kh=kh), passive_kh=earthquake.amax)

    def _final_supports(self) -> tuple[int, ...]:
        last = excavations(self.staged)[-1]
        return (*last.in_place, *last.installed)

    def _bonds(self, situations: Sequence[DesignSituation]) -> list[Verification]:
        """Return the check of each bond under A1 and in the earthquake (NTC 6.6.2)."""
        verifications: list[Verification] = []
        for situation in situations:
            if situation.name == self.rules.geotechnical_combination:
                continue
            cited = _with_clause(situation, self.rules.bond_clause)
            for index, row in enumerate(self.table.anchors):
                bond = bond_of(row)
                if bond:
                    is_permanent = row.permanent is not False
                    verifications.append(
                        AnchorBond(cited, self.staged, index, bond, is_permanent, self.rules)
                    )
        return verifications

    def _steel(self, situations: Sequence[DesignSituation]) -> Iterator[list[Verification]]:
        """Yield for each check of a steel wall its candidates, one for each situation."""
        section = steel_of(self.case, self.table)
        if section is None:
            return
        cited = [_with_clause(situation, self.rules.steel_clause) for situation in situations]
        for effect in ("bending", "shear") if section.shear_area else ("bending",):
            yield [SteelStrength(situation, self.staged, effect, section) for situation in cited]

    def section_verifications(
        self, situation: DesignSituation, bars: Reinforcement
    ) -> Iterator[Verification]:
        cage = self.table.pile_bars
        if cage is None:
            yield from super().section_verifications(situation, bars)
            return
        section = CircularSection(
            self.table.thickness,
            cage.count,
            cage.diameter,
            cage.hoop_diameter,
            cage.hoop_spacing,
            concrete_of(self.case, situation),
        )
        for effect in PILE_CHECKS:
            yield PileStrength(situation, self.staged, effect, section)

    def member_forces(self, name: str, situation: DesignSituation) -> MemberForces:
        """Return the forces in a diaphragm, with each stage as a load case."""
        psi = VARIABLE_SHARES.get(situation.combination.name)
        staged = with_variable_loads_at(self.staged, psi) if psi else self.staged
        forces = staged_forces(staged, situation)
        if forces.reason:
            return MemberForces(forces.situation, None, forces.reason)
        depth = forces.solved[0][1].depth.ravel()
        stations = depth + JUMP_GAP * (np.arange(depth.size) - (depth.size - 1) * depth / depth[-1])
        axial, shear, moment = (
            forces.effect_factor * np.array([getattr(s, effect).ravel() for _, s in forces.solved])
            for effect in ("axial", "shear", "moment")
        )
        thickness = np.full_like(stations, self.wall.thickness)
        names = tuple(step.excavation.name for step, _ in forces.solved)
        stem = Member("stem", ("back", "front"), stations, thickness, axial, shear, moment, names)
        return MemberForces(forces.situation, stem, None)

    def ground_model(self) -> Terrain:
        """Return the ground of the last stage, with the anchors that are still in place.

        Each holds with the least of its design resistance, its yield force and its design bond.
        """
        terrain = super().ground_model()
        (section,) = terrain.sections
        for index in self._final_supports():
            support, row = self.staged.supports[index], self.table.anchors[index]
            anchor, bond = support.anchor, bond_of(row)
            if anchor.resistance is None:
                continue
            forces = [anchor.resistance, support.capacity]
            if bond:
                xi = self.rules.correlation_factors(len(bond.stresses))
                is_temporary = row.permanent is False
                factor = self.rules.temporary_bond if is_temporary else self.rules.permanent_bond
                forces.append(bond.characteristic(*xi) / factor)
            head = 0.0, self.wall.height - anchor.depth
            section = with_wall_anchor(section, replace(anchor, resistance=min(forces)), head)
        return replace(terrain, sections=(section,))

    def global_verification(self, situation: DesignSituation) -> GlobalStability:
        depth = 0.0 if situation.quake else self.staged.overdig
        if depth >= self.wall.embedment:  # the wall then fails in rotation, which says why
            depth = 0.0
        return GlobalStability(situation, self, overdig=depth)

    # ---- The critical coefficient

    def yield_point(self, rules: Earthquake) -> Yield:
        with errors_of_the_wall():
            return critical_coefficient(self.staged)

    def critical_coefficients(self, rules: Earthquake, every: bool = True) -> Critical:
        critical = super().critical_coefficients(rules, every)
        if not every:
            return critical
        with errors_of_the_wall():
            early = tuple(early_failure_warnings(self.staged, steel_of(self.case, self.table)))
        return replace(critical, warnings=(*critical.warnings, *early))

    def yield_verifications(self, situation: DesignSituation) -> Iterator[Verification]:
        yield StagedRotation(situation, self.staged)
        yield StagedRotation(self._as_built(), self.staged)

    # ---- What the result shows

    def own_results(self, basis: DesignBasis) -> StagedResults:
        """Return the stages, with the design earthquake last, the envelopes and the pushover."""
        combinations = [
            staged_forces(self.staged, situation)
            for situation in basis.situations
            if ROTATION in situation.combination.checks
        ]
        earthquakes = [forces.steps[0] for forces in combinations if forces.situation.quake]
        return staged_results(
            self.staged, [*run_stages(self.staged), *earthquakes[:1]], combinations, self.rules
        )

    def drawing(self) -> Drawing:
        return staged_drawing(self.staged, self.wall, self.table)

    def check_to_draw(self, checks: Sequence[Check]) -> Check:
        rotations = [check for check in checks if check.name == ROTATION]
        standing = [check for check in rotations if check.factor >= 1]
        return min(standing or rotations, key=lambda check: check.margin)

    def check_drawing(self, check: Check) -> CheckDrawing:
        return stage_diagrams(self.drawing(), self.staged, check)

    def input_warnings(self, basis: DesignBasis) -> Iterator[str]:
        yield from super().input_warnings(basis)
        if self._does_not_yield(basis):
            yield Message(
                "staged_wall_does_not_yield",
                "kc is not below amax = {amax:.3f}, so the wall does not yield and takes the full "
                "acceleration. The seismic stage has the reduced kh, but the checks at kc have "
                "all of amax: design for those, or set wall.us to 0",
                amax=basis.action.amax,
            )

    def provisos_of_type(self, basis: DesignBasis, checks: Sequence[Check]) -> Iterator[Proviso]:
        yield from staged_provisos(self.case, basis, self.staged, checks)
        action = basis.action
        for situation in basis.situations:
            is_design = situation.quake and situation.limit_state == action.limit_state
            if action.us and is_design and ROTATION in situation.combination.checks:
                forces = staged_forces(self.staged, self._as_felt(basis, situation))
                yield from movement_provisos(self.staged, forces, action.us)


def _has_reduced_kh(basis: DesignBasis) -> bool:
    return relies_on_yielding(basis.action_for(ROTATION, basis.action))


def _with_clause(situation: DesignSituation, clause: str) -> DesignSituation:
    return replace(situation, combination=replace(situation.combination, clause=clause))


def _table(case: Case) -> EmbeddedTable:
    assert isinstance(case.wall, EmbeddedTable)
    return case.wall
