"""The stresses, the crack width and the cover of the members of a concrete wall, in service."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from math import inf

import numpy as np

from records.measures import Array
from seismo.checks.base import Check, Verification
from seismo.checks.concrete import (
    MEMBERS,
    UNITS,
    ConcreteStructure,
    MemberVerification,
    Reinforcement,
    require_fit,
    strength_verifications,
)
from seismo.checks.working import service as working
from seismo.checks.working.steps import Step
from seismo.codes import service as rules
from seismo.codes.action import DesignSituation
from seismo.messages import Message, phrase
from walls.concrete import Bars, Concrete, Member
from walls.concrete.bars import MM, BarPair
from walls.concrete.checks import NOISE, Worst
from walls.concrete.materials import MPA
from walls.concrete.service import (
    STEEL_MODULUS,
    CrackedSection,
    are_far_apart,
    crack,
    cracked_section,
    mean_modulus,
)
from walls.resistance import ResistanceAndDemand

NEED_DIAMETERS = ("crack_width", "cover")
Terms = dict[str, Array | float]
Demands = list[tuple[Array, Terms]]
"""For each face: the demand in each load case and at each station, and its terms."""


@dataclass(frozen=True)
class SectionInService(MemberVerification):
    """A stress, the crack width or the cover of one member, in one service combination."""

    @property
    def label(self) -> str:
        member = MEMBERS[self.member]
        if self.effect == "concrete_stress":
            return phrase("{member} concrete stress", member=member)
        if self.effect == "steel_stress":
            return phrase("{member} steel stress", member=member)
        if self.effect == "crack_width":
            return phrase("{member} crack width", member=member)
        return phrase("{member} cover", member=member)

    @property
    def symbol_notes(self) -> tuple[str, ...]:
        return (working.SYMBOLS,)

    @property
    def environment(self) -> rules.Environment:
        """What the exposure class asks."""
        table = self.structure.case.concrete
        assert table is not None
        assert table.exposure is not None
        return rules.ENVIRONMENTS[table.exposure]

    def worst(self, member: Member, bars: BarPair | None) -> Worst:
        assert bars is not None
        concrete = self.concrete
        require_fit(member, concrete, bars)
        if self.effect == "cover":
            return self._cover(member, bars)
        section = _cracked(member, concrete.axis_distance, bars)
        demands = []
        for side, near, far in ((section, *bars), (section.flipped(), *bars[::-1])):
            terms: Terms = {"x": side.x, "As": near.area, "As_other": far.area}
            terms |= {"sigma_c": side.concrete_stress, "sigma_s": side.steel_stress}
            if self.effect == "concrete_stress":
                demands.append((side.concrete_stress / MPA, terms))
            elif self.effect == "steel_stress":
                demands.append((side.steel_stress / MPA * (1.0 if near.area else 0.0), terms))
            else:
                width, crack_terms = _crack_width(side, near, concrete)
                demands.append((width, terms | crack_terms))
        return self._at_largest(member, demands)

    def _limit(self) -> float:
        if self.effect == "concrete_stress":
            return rules.CONCRETE_STRESS_LIMITS[self.situation.name] * self.concrete.fck / MPA
        if self.effect == "steel_stress":
            return rules.STEEL_STRESS_LIMIT * self.concrete.fyk / MPA
        return self.environment.crack_limit(self.situation)

    def _at_largest(self, member: Member, demands: Demands) -> Worst:
        """Return the check on the face, in the load case and at the station of largest demand."""
        side = 0 if demands[0][0].max() >= demands[1][0].max() else 1
        values, terms = demands[side]
        at = np.unravel_index(np.argmax(values), values.shape)
        terms |= {"h": member.thickness, "a": self.concrete.axis_distance, "N": member.axial}
        terms["M"] = -member.moment if side else member.moment
        numbers = {key: float(np.broadcast_to(v, values.shape)[at]) for key, v in terms.items()}
        demand, limit = float(values[at]), self._limit()
        warnings = member.warnings
        if demand > limit:
            warnings = (self._remedy(member.name, member.faces[side]), *warnings)
        sides = ResistanceAndDemand(
            limit, demand, UNITS[self.effect], phrase("cracked section"), numbers, warnings
        )
        face = member.faces[1 - side if self.effect == "concrete_stress" else side]
        return Worst(sides, float(member.position[at[1]]), member.cases[at[0]], face)

    def _remedy(self, member: str, stretched_face: str) -> Message:
        if self.effect == "concrete_stress":
            return Message(
                "concrete_stress_too_high",
                "the {member}'s concrete is stressed too much in service. Make it thicker",
                member=member,
            )
        return Message(
            "too_little_steel_in_service",
            "the {member} has too little steel on its {face} face for the loads in service. Add "
            "bars, or make it thicker",
            member=member,
            face=stretched_face,
        )

    def _cover(self, member: Member, bars: BarPair) -> Worst:
        diameters = [face.diameter or 0.0 for face in bars]
        a, diameter = self.concrete.axis_distance, max(diameters)
        environment, life = self.environment, self.structure.case.site.nominal_life
        for_strength, for_life = environment.cover_additions(self.concrete.fck / MPA, life)
        cover, least = a / MM - diameter / 2, environment.cover + for_strength + for_life
        terms = {"a": a, "diameter": diameter, "c_table": environment.cover}
        terms |= {"c_strength": for_strength, "c_life": for_life}
        warnings = []
        if cover < least - NOISE:
            warnings.append(
                Message(
                    "cover_too_small",
                    "the {member}'s bars need {least:g} mm of cover. Increase "
                    "concrete.axis_distance to {distance:g} mm",
                    member=member.name,
                    least=least,
                    distance=least + diameter / 2,
                )
            )
        sides = ResistanceAndDemand(cover, least, UNITS["cover"], "", terms, tuple(warnings))
        face = member.faces[diameters.index(diameter)]
        return Worst(sides, float(member.position[-1]), member.cases[0], face)

    def working(self, check: Check) -> Iterator[Step]:
        if self.effect == "cover":
            return working.cover_steps(check)
        if self.effect == "crack_width":
            return working.crack_steps(check)
        if self.effect == "steel_stress":
            return working.steel_stress_steps(check, self.concrete.fyk)
        return working.concrete_stress_steps(check)


@lru_cache(maxsize=32)  # the checks of one combination share one analysis
def _cracked(member: Member, a: float, bars: BarPair) -> CrackedSection:
    N, M = (np.where(np.abs(force) < NOISE, 0.0, force) for force in (member.axial, member.moment))
    return cracked_section(N, M, member.thickness, a, bars[0].area, bars[1].area)


def _crack_width(section: CrackedSection, bars: Bars, concrete: Concrete) -> tuple[Array, Terms]:
    """Return wk in mm at the near face, and its terms.

    With no bars nothing limits a crack, so wk is infinite wherever bars would be in tension.
    """
    if not bars.diameter:
        return np.where(section.steel_stress > 0, inf, 0.0), {}
    alpha_e = STEEL_MODULUS / mean_modulus(concrete)
    stress, a = section.steel_stress, section.a
    result = crack(stress, section.x, section.h, a, bars, concrete.fctm, alpha_e)
    terms: Terms = {"diameter": bars.diameter, "fctm": concrete.fctm, "alpha_e": alpha_e}
    terms |= {"h_eff": result.effective_depth, "rho": result.rho, "k2": result.k2}
    terms |= {"sr": result.spacing, "strain": result.strain}
    if are_far_apart(bars, a):
        terms["sr_least"] = 1.275 * np.minimum(section.h - section.x, section.h)
    return result.width / MM, terms


def section_verifications(
    structure: ConcreteStructure, member: str, situation: DesignSituation, bars: Reinforcement
) -> Iterator[Verification]:
    """Yield a member's checks in one situation: those in service, or the ultimate ones."""
    if situation.situation == "service":
        return _service_verifications(structure, member, situation, bars)
    return strength_verifications(structure, member, situation, bars)


def _service_verifications(
    structure: ConcreteStructure, member: str, situation: DesignSituation, bars: Reinforcement
) -> Iterator[Verification]:
    """Yield the checks that the combination names, as far as the member's bars allow."""
    table = structure.case.concrete
    assert table is not None
    if not bars.has_bars(member):
        return
    given = table.bars.of(member)
    has_diameters = given is None or (
        any(face.diameter for face in given)
        and all(face.diameter or not face.area for face in given)
    )
    for name in situation.combination.checks:
        if has_diameters or name not in NEED_DIAMETERS:
            combination = replace(situation.combination, clause=rules.CLAUSES[name])
            with_clause = replace(situation, combination=combination)
            yield SectionInService(with_clause, name, member, structure, bars)
