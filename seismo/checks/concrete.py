"""Bending, shear and minimum steel of the members of a concrete wall."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from math import inf
from typing import NamedTuple, Protocol

from seismo.case.model import Case
from seismo.checks.base import Check, Verification
from seismo.checks.working.concrete import bending_steps, impact_steps, shear_steps
from seismo.checks.working.steps import Step
from seismo.codes import CODES
from seismo.codes.action import DesignSituation
from seismo.codes.base import LIMIT_STATE, Combination
from seismo.errors import InputError
from seismo.messages import phrase, prefixed
from walls import WallError
from walls.concrete import Concrete, Member, SectionCheck, check_member
from walls.concrete.bars import BarPair, misfit
from walls.concrete.checks import Worst, require_section
from walls.forces import CHARACTERISTIC
from walls.resistance import ResistanceAndDemand

UNITS = {
    "bending": "kNm/m",
    "shear": "kN/m",
    "minimum_steel": "cm2/m",
    "concrete_stress": "MPa",
    "steel_stress": "MPa",
    "crack_width": "mm",
    "cover": "mm",
}
AT_KC = phrase("{limit_state} at kc", limit_state=LIMIT_STATE)
"""The name of the combination in which the wall is about to yield."""
SYMBOLS = phrase(
    "For a section, h is the thickness, d the effective depth and x that of the neutral axis, "
    "in m. As is in cm²/m, fck in MPa, and fcd and fyd in kPa. C and T are the forces in the "
    "concrete and in the steel."
)
IMPACT_SYMBOLS = phrase(
    "Under an impact, the factors on concrete and steel are 1. The force P acts over the width "
    "b0, on a wall of length L. At s below it, it has spread over the length b of the stem, to "
    "whose forces it adds VP and MP."
)
MEMBERS = {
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


class Reinforcement(Protocol):
    """The bars of a structure's members."""

    def has_bars(self, member: str) -> bool:
        """Return whether the member's bars are given or are to be chosen, without choosing them."""

    def of(self, member: str) -> BarPair | None:
        """Return the bars on the member's two faces, or None if only its steel is to be found."""

    def heaviest(self, member: Member, concrete: Concrete) -> BarPair | None:
        """Return the heaviest bars that may be chosen and that fit, or None if there are none."""


def concrete_of(case: Case, situation: DesignSituation) -> Concrete:
    """Return the case's materials, with the constants of its code.

    In an accidental situation the factors on concrete and steel are 1 (NTC 4.1.4).
    """
    table, rules = case.concrete, CODES[case.code].concrete
    assert table is not None
    assert rules is not None
    if situation.situation == "accidental":
        rules = replace(rules, gamma_c=1.0, gamma_s=1.0)
    return Concrete(table.fck, table.fyk, table.axis_distance, rules)


@dataclass(frozen=True)
class MemberVerification(Verification):
    """One check of a concrete member, at the section where its factor is least."""

    effect: str
    """The check's name."""
    member: str
    structure: ConcreteStructure
    reinforcement: Reinforcement

    required = 1.0  # the factors on concrete and steel are in the resistance
    slow_group = "sections"
    larger_can_fail = True

    @property
    def name(self) -> str:
        return self.effect

    @property
    def concrete(self) -> Concrete:
        """The materials."""
        return concrete_of(self.structure.case, self.situation)

    @property
    def bars(self) -> BarPair | None:
        """The bars on the two faces. None if the steel is to be found."""
        return self.reinforcement.of(self.member)

    def forces(self) -> MemberForces:
        """Return the forces in the member."""
        return self.structure.member_forces(self.member, self.situation)

    @abstractmethod
    def worst(self, member: Member, bars: BarPair | None) -> Worst:
        """Return the check at its worst section. Raise WallError if the bars do not fit."""

    def ratio(self) -> float:
        """Return the factor, or zero for a section that has no room for its bars."""
        try:
            return self.run().factor
        except InputError:
            return 0.0

    def sizing_ratio(self) -> float:
        """Return the factor with the heaviest bars, which is much quicker than a choice of bars.

        If those pass every check, so do the bars that are chosen. Lighter bars have more cover.
        """
        try:
            member = self.forces().member
            heaviest = self.reinforcement.heaviest(member, self.concrete) if member else None
            if member is None or heaviest is None:
                return self.ratio()
            factor = self.worst(member, heaviest).balance.factor
        except WallError:
            return 0.0
        return self.ratio() if self.effect == "cover" and factor < 1 else factor

    @property
    def asks_for_thickness(self) -> bool:
        """Whether a thicker member does better in this check."""
        return self.effect not in ("minimum_steel", "cover")

    def run(self) -> Check:
        try:
            situation, member, reason = self.forces()
            bars = self.bars if member else None
            worst = self.worst(member, bars) if member else None
        except WallError as error:
            raise InputError(prefixed("concrete", error)) from None
        as_run = replace(self, situation=situation)
        if worst is None:
            no_forces = ResistanceAndDemand(0.0, inf, UNITS[self.effect], warnings=(reason or "",))
            return as_run.check_from(no_forces, part=self.member)
        concrete = self.concrete
        materials = {"fck": concrete.fck, "fcd": concrete.fcd, "fyd": concrete.fyd}
        return as_run.check_from(
            worst.balance,
            part=self.member,
            face=worst.face,
            terms={"position": worst.position, **worst.balance.terms, **materials},
            has_no_bars=not bars,
        )


@dataclass(frozen=True)
class SectionStrength(MemberVerification):
    """Bending, shear or minimum steel of one member."""

    @property
    def label(self) -> str:
        member = MEMBERS[self.member]
        if self.effect == "bending":
            return phrase("{member} bending", member=member)
        if self.effect == "shear":
            return phrase("{member} shear", member=member)
        return phrase("{member} minimum steel", member=member)

    @property
    def symbol_notes(self) -> tuple[str, ...]:
        if self.situation.situation == "accidental":
            return SYMBOLS, IMPACT_SYMBOLS
        return (SYMBOLS,)

    def worst(self, member: Member, bars: BarPair | None) -> Worst:
        outcome = _checked_member(member, self.concrete, bars)
        worst: Worst = getattr(outcome, self.effect.removesuffix("_steel"))
        return worst

    def working(self, check: Check) -> Iterator[Step]:
        case = self.structure.case
        is_struck = self.situation.situation == "accidental" and self.member == "stem"
        is_cantilever = not getattr(case.wall, "counterforts", None)
        if case.impact and is_struck and is_cantilever and self.effect != "minimum_steel":
            yield from impact_steps(check, case.impact.model())
        if self.effect == "shear":
            yield from shear_steps(check, self.concrete.rules.gamma_c)
        elif self.effect == "bending":
            yield from bending_steps(check)


def require_fit(member: Member, concrete: Concrete, bars: BarPair) -> None:
    """Raise WallError if the bars do not fit the member."""
    reason = misfit(member, concrete, bars)
    if reason:
        raise WallError(reason)
    require_section(member, concrete, (bars[0].area, bars[1].area))


@lru_cache(maxsize=64)  # a member's three checks share one analysis
def _checked_member(member: Member, concrete: Concrete, bars: BarPair | None) -> SectionCheck:
    if bars is None:
        return check_member(member, concrete)
    require_fit(member, concrete, bars)
    return check_member(member, concrete, (bars[0].area, bars[1].area))


def strength_verifications(
    structure: ConcreteStructure, member: str, situation: DesignSituation, bars: Reinforcement
) -> Iterator[Verification]:
    """Yield bending and shear of a member, and its minimum steel if it has bars."""
    yield SectionStrength(situation, "bending", member, structure, bars)
    yield SectionStrength(situation, "shear", member, structure, bars)
    if bars.has_bars(member):
        yield SectionStrength(situation, "minimum_steel", member, structure, bars)


def situation_named_at_kc(situation: DesignSituation, clause: str) -> DesignSituation:
    """Return the situation with the combination `AT_KC`, which has no partial factors."""
    return replace(situation, combination=Combination(AT_KC, (), CHARACTERISTIC, clause))
