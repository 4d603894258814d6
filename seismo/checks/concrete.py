"""Bending, shear and minimum steel of the members of a concrete wall."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from math import inf
from typing import NamedTuple, Protocol

from seismo.case.model import Case
from seismo.checks.base import Check, Verification
from seismo.checks.working.concrete import bending_steps, shear_steps
from seismo.checks.working.steps import Step
from seismo.codes import CODES
from seismo.codes.action import DesignSituation
from seismo.codes.base import LIMIT_STATE, Combination
from seismo.errors import InputError
from seismo.messages import phrase, prefixed
from walls import WallError
from walls.concrete import Concrete, Member, SectionCheck, check_member
from walls.concrete.bars import BarPair
from walls.forces import CHARACTERISTIC
from walls.resistance import ResistanceAndDemand

UNITS = {"bending": "kNm/m", "shear": "kN/m", "minimum_steel": "cm2/m"}
AT_KC = phrase("{limit_state} at kc", limit_state=LIMIT_STATE)
"""The name of the combination in which the wall is about to yield."""
SYMBOLS = phrase(
    "For a section, h is the thickness, d the effective depth and x that of the neutral axis, "
    "in m. As is in cm²/m, fck in MPa, and fcd and fyd in kPa. C and T are the forces in the "
    "concrete and in the steel."
)
_MEMBERS = {
    "stem": phrase("stem"),
    "toe": phrase("toe"),
    "heel": phrase("heel"),
    "key": phrase("key"),
}


class MemberForces(NamedTuple):
    """The forces in one member, or the reason why it has none."""

    situation: DesignSituation
    """The situation as it is run. In the combination `AT_KC`, its kh is that at yield."""
    member: Member | None
    reason: str | None


class ConcreteStructure(Protocol):
    """What these checks need of a structure."""

    case: Case

    def member_forces(self, name: str, situation: DesignSituation) -> MemberForces:
        """Return the forces in the member of that name."""


def concrete_of(case: Case) -> Concrete:
    """Return the case's materials, with the constants of its code."""
    table, rules = case.concrete, CODES[case.code].concrete
    assert table is not None
    assert rules is not None
    return Concrete(table.fck, table.fyk, table.axis_distance, rules)


@dataclass(frozen=True)
class SectionStrength(Verification):
    """Bending, shear or minimum steel of one member, at the section where the factor is least."""

    effect: str
    """One of the keys of `UNITS`."""
    member: str
    structure: ConcreteStructure

    required = 1.0  # the factors on concrete and steel are in the resistance
    slow_group = "sections"

    @property
    def name(self) -> str:
        return self.effect

    @property
    def label(self) -> str:
        member = _MEMBERS[self.member]
        if self.effect == "bending":
            return phrase("{member} bending", member=member)
        if self.effect == "shear":
            return phrase("{member} shear", member=member)
        return phrase("{member} minimum steel", member=member)

    @property
    def symbol_notes(self) -> tuple[str, ...]:
        return (SYMBOLS,)

    @property
    def concrete(self) -> Concrete:
        """The materials."""
        return concrete_of(self.structure.case)

    @property
    def bars(self) -> BarPair | None:
        """The bars on the two faces. None if the steel is to be found."""
        table = self.structure.case.concrete
        return table.bars.of(self.member) if table else None

    def forces(self) -> MemberForces:
        """Return the forces in the member."""
        return self.structure.member_forces(self.member, self.situation)

    def ratio(self) -> float:
        """Return the factor, or zero for a section that has no room for its bars."""
        try:
            return self.run().factor
        except InputError:
            return 0.0

    def run(self) -> Check:
        try:
            situation, member, reason = self.forces()
            outcome = _checked_member(member, self.concrete, self.bars) if member else None
        except WallError as error:
            raise InputError(prefixed("concrete", error)) from None
        as_run = replace(self, situation=situation)
        if outcome is None:
            no_forces = ResistanceAndDemand(0.0, inf, UNITS[self.effect], warnings=(reason or "",))
            return as_run.check_from(no_forces, part=self.member)
        worst = getattr(outcome, self.effect.removesuffix("_steel"))
        concrete = self.concrete
        materials = {"fck": concrete.fck, "fcd": concrete.fcd, "fyd": concrete.fyd}
        return as_run.check_from(
            worst.balance,
            part=self.member,
            face=worst.face,
            terms={"position": worst.position, **worst.balance.terms, **materials},
            has_no_bars=not self.bars,
        )

    def working(self, check: Check) -> Iterator[Step]:
        if self.effect == "shear":
            yield from shear_steps(check)
        elif self.effect == "bending":
            yield from bending_steps(check)


@lru_cache(maxsize=32)  # a member's three checks share one analysis
def _checked_member(member: Member, concrete: Concrete, bars: BarPair | None) -> SectionCheck:
    return check_member(member, concrete, (bars[0].area, bars[1].area) if bars else None)


def section_verifications(
    structure: ConcreteStructure, member: str, situation: DesignSituation
) -> Iterator[Verification]:
    """Yield bending and shear of a member, and its minimum steel if its bars are given."""
    table = structure.case.concrete
    yield SectionStrength(situation, "bending", member, structure)
    yield SectionStrength(situation, "shear", member, structure)
    if table and table.bars.of(member):
        yield SectionStrength(situation, "minimum_steel", member, structure)


def situation_named_at_kc(situation: DesignSituation, clause: str) -> DesignSituation:
    """Return the situation with the combination `AT_KC`, which has no partial factors."""
    return replace(situation, combination=Combination(AT_KC, (), CHARACTERISTIC, clause))
