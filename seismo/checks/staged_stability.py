"""The wall with stages as a whole: rotation, vertical equilibrium, and movement in service."""

# ruff: noqa: RUF001

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import inf

from seismo.checks.base import Check, Verification, resistance_factor
from seismo.checks.rotation import ROTATION_LABEL
from seismo.checks.staged_forces import staged_forces, yield_warnings
from seismo.checks.staged_members import StagedVerification
from seismo.checks.working.steps import Step, step
from seismo.codes.base import ROTATION
from seismo.messages import phrase
from walls.resistance import ResistanceAndDemand
from walls.staged import StagedWall
from walls.staged.resistances import vertical_equilibrium

ROTATION_SYMBOLS = phrase(
    "For rotation, R is the largest number, up to 10, by which the passive pressures can be "
    "divided while the wall keeps an equilibrium in every stage. E is 1."
)
VERTICAL_SYMBOLS = phrase(
    "For vertical equilibrium, N is the wall's weight with the anchors' vertical pull. Ta and Tp "
    "are the wall friction behind and in front, qb the bearing resistance and Ab the foot's area."
)


@dataclass(frozen=True)
class StagedRotation(Verification):
    """The least F over the stages, from rigid rotations about every depth."""

    staged: StagedWall

    name = ROTATION
    symbol_notes = (ROTATION_SYMBOLS,)

    @property
    def label(self) -> str:
        """It names the first static stage that has no equilibrium, if there is one."""
        if self.situation.quake is None:
            for stage in staged_forces(self.staged, self.situation).steps:
                if stage.reason:
                    return phrase('rotation in the stage "{stage}"', stage=stage.excavation.name)
        return ROTATION_LABEL

    @property
    def required(self) -> float:
        return resistance_factor(self.situation, "passive")

    def ratio(self) -> float:
        return staged_forces(self.staged, self.situation).weakest.factor / self.required

    def run(self) -> Check:
        forces = staged_forces(self.staged, self.situation)
        weakest = forces.weakest
        terms = {"overdig": weakest.excavation.overdig or None}
        if not forces.reason:
            terms |= {
                "peak_moment": forces.largest("moment"),
                "peak_shear": forces.largest("shear"),
            }
        warnings = [*forces.warnings, *yield_warnings(self.staged, forces)]
        for stage in forces.steps:
            if stage.pressures:
                warnings += stage.pressures.warnings
        method = phrase('springs, stage "{stage}"', stage=weakest.excavation.name)
        unique_warnings = tuple(dict.fromkeys(warnings))
        return self.check_from(
            ResistanceAndDemand(weakest.factor, 1.0, "", method, terms, unique_warnings)
        )

    def working(self, check: Check) -> Iterator[Step]:
        yield from ()


@dataclass(frozen=True)
class UnloadedRotation(StagedRotation):
    """The same with no variable load, which helps where the top turns into the retained soil."""

    name = "rotation_unloaded"
    label = phrase("rotation, unloaded")


@dataclass(frozen=True)
class UnreducedRotation(StagedRotation):
    """The same with beta = 1, for a wall that does not yield and needs an F above 1."""

    name = "rotation_unreduced"
    label = phrase("rotation, beta = 1")


@dataclass(frozen=True)
class VerticalEquilibrium(StagedVerification):
    """The foot and the friction in front, against the anchors, the weight and the soil's drag."""

    base_resistance: float

    name = "vertical"
    label = phrase("vertical equilibrium")
    symbol_notes = (VERTICAL_SYMBOLS,)
    required = 1.0  # the resistance is given as a design value

    def run(self) -> Check:
        forces = staged_forces(self.staged, self.situation)
        if forces.reason:
            return self.check_from(ResistanceAndDemand(0.0, inf, "kN/m", warnings=forces.warnings))
        factors = self.situation.combination.factors
        by_stage = [
            (
                vertical_equilibrium(stage, factors, self.base_resistance, forces.effect_factor),
                stage,
            )
            for stage, _ in forces.solved
        ]
        sides, stage = min(by_stage, key=lambda pair: pair[0].factor)
        method = phrase('springs, stage "{stage}"', stage=stage.excavation.name)
        return replace(self, situation=forces.situation).check_from(sides, method=method)

    def working(self, check: Check) -> Iterator[Step]:
        known = check.known_terms | {"γG": check.known_terms["effect_factor"]}
        yield step("R", "{qb} * {Ab} + {Tp}", known, check.resistance, check.unit)
        yield step("E", "{γG} * ({N} + {Ta})", known, check.demand, check.unit)


@dataclass(frozen=True)
class Deflection(Verification):
    """The largest displacement of the characteristic static stages, against the allowable one."""

    staged: StagedWall
    allowable: float

    name = "deflection"
    label = phrase("displacement in service")
    required = 1.0

    def run(self) -> Check:
        forces = staged_forces(self.staged, self.situation)
        largest = forces.largest("displacement")
        return self.check_from(
            ResistanceAndDemand(
                1000 * self.allowable, 1000 * largest, "mm", warnings=forces.warnings
            )
        )

    def working(self, check: Check) -> Iterator[Step]:
        yield from ()
