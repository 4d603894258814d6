"""The concrete sections: their checks, their envelopes and the steel that they need."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from math import inf

import numpy as np

from records.measures import Array
from seismo.case.model import Case
from seismo.checks.base import Check, Verification
from seismo.codes import CODES
from seismo.codes.action import DesignSituation
from seismo.codes.base import Combination
from seismo.errors import InputError
from seismo.structures.shallow.model import AnyWall
from seismo.studies.members import at_critical, members, names_of
from walls import WallError
from walls.concrete import Concrete, Member, SectionCheck, check_member, combined
from walls.forces import CHARACTERISTIC
from walls.resistance import ResistanceAndDemand

KINDS = {"bending": "kNm/m", "shear": "kN/m", "minimum_steel": "cm2/m"}
AT_KC = "{} at kc"
STATIONS = 81  # at the most, in a result, beside those of the peaks
Bounds = tuple[Array, Array]


@dataclass(frozen=True, eq=False)
class Envelope:
    """The least and the largest value at each station, in one combination or in all."""

    combination: str
    axial: Bounds
    shear: Bounds
    moment: Bounds


@dataclass(frozen=True, kw_only=True, eq=False)
class MemberSection:
    """One member. Its stations run from its free end; an embedded wall's from its top."""

    name: str
    faces: tuple[str, str]
    """A positive moment stretches the first."""
    steel: Mapping[str, float]
    """The most that each face needs, with the minimum, m2/m. Infinite if it is too thin."""
    position: Array = field(repr=False)
    thickness: Array = field(repr=False)
    needed: Array = field(repr=False)
    """By face and station."""
    envelope: Envelope = field(repr=False)
    combinations: tuple[Envelope, ...] = field(repr=False)


@dataclass(frozen=True, kw_only=True)
class SectionVerification(Verification):
    """One of `KINDS`, on one member."""

    member: str
    case: Case

    @property
    def concrete(self) -> Concrete:
        """With the code's constants."""
        table, rules = self.case.concrete, CODES[self.case.code].concrete
        assert table is not None
        assert rules is not None
        return Concrete(table.fck, table.fyk, table.axis_distance, rules)

    @property
    def bars(self) -> tuple[float, float] | None:
        """None if the steel is to be found."""
        return self.case.concrete.bars.of(self.member) if self.case.concrete else None

    def forces(self) -> tuple[DesignSituation, Member | None, str | None]:
        """The combination as it is run; and the member's forces, or why it has none."""
        design, late = self.design, self.design.combination.name == AT_KC
        slab = self.member != "stem"
        if late:
            design = at_critical(self.body, design, self.case.assumptions.critical_kv_ratio, slab)
        found, reason = members(self.body, design, slab or not late)
        return design, found.get(self.member), reason

    def ratio(self) -> float:
        """Zero for a section that has no room for its bars."""
        try:
            return self.run().factor
        except InputError:
            return 0.0

    def run(self) -> Check:
        """At the station, in the case and on the face where the factor is least."""
        try:
            design, member, reason = self.forces()
            found = member and _checked(member, self.concrete, self.bars)
        except WallError as error:
            raise InputError(f"concrete: {error}") from None
        own = replace(self, design=design)
        if found is None:
            nothing = ResistanceAndDemand(0.0, inf, KINDS[self.mechanism], warnings=(reason or "",))
            return own.balanced(nothing, part=self.member)
        worst = getattr(found, self.mechanism.removesuffix("_steel"))
        materials = {key: getattr(self.concrete, key) for key in ("fck", "fcd", "fyd")}
        terms = {"position": worst.position, **worst.balance.terms, **materials}
        return own.balanced(
            worst.balance, part=self.member, face=worst.face, terms=terms, has_no_bars=not self.bars
        )


@lru_cache(maxsize=32)
def _checked(member: Member, concrete: Concrete, bars: tuple[float, float] | None) -> SectionCheck:
    return check_member(member, concrete, bars)


def strength_tasks(
    case: Case, wall: AnyWall, design: DesignSituation, at_kc: bool
) -> Iterator[SectionVerification]:
    """Every member in one combination; and, if asked, as the wall gives way."""
    code = CODES[case.code]
    if case.concrete is None or code.concrete is None:
        return
    clause = code.clauses.get("concrete", "")
    own = replace(design, combination=replace(design.combination, clause=clause))
    listed = [(own, name) for name in names_of(wall)]
    if at_kc:
        late = Combination(AT_KC, (), CHARACTERISTIC, clause)
        listed += [(replace(design, combination=late), name) for name in names_of(wall)]
    for one, name in listed:
        for kind in KINDS if case.concrete.bars.of(name) else ("bending", "shear"):
            yield SectionVerification(one, kind, wall, member=name, case=case)


def sections(tasks: Iterable[Verification]) -> tuple[MemberSection, ...]:
    """Each member over all its combinations. One that lacks forces in any is left out."""
    by_member: dict[str, list[SectionVerification]] = {}
    for task in tasks:
        if isinstance(task, SectionVerification) and task.mechanism == "bending":
            by_member.setdefault(task.member, []).append(task)
    found = []
    for own in by_member.values():
        each = {f"{task.design.situation} {task.design.name}": task.forces()[1] for task in own}
        if all(each.values()):
            found.append(_section({k: v for k, v in each.items() if v}, own[0].concrete))
    return tuple(found)


def _section(each: dict[str, Member], concrete: Concrete) -> MemberSection:
    first = next(iter(each.values()))
    if first.position.size > STATIONS or len({one.position.size for one in each.values()}) > 1:
        each = _alike(each)
    whole = combined(each)
    steel = check_member(whole, concrete)
    return MemberSection(
        name=whole.name,
        faces=whole.faces,
        steel=steel.steel,
        position=whole.position,
        thickness=whole.thickness,
        needed=steel.needed,
        envelope=Envelope("all", *whole.envelope),
        combinations=tuple(Envelope(name, *one.envelope) for name, one in each.items()),
    )


def _alike(each: dict[str, Member]) -> dict[str, Member]:
    """On one set of stations, which holds every peak."""
    keys = ("axial", "shear", "moment")
    peaks = [
        one.position[side(getattr(one, key), axis=1)]
        for one in each.values()
        for key in keys[1:]
        for side in (np.argmin, np.argmax)
    ]
    end = max(one.position[-1] for one in each.values())
    at = np.unique(np.concatenate([np.linspace(0, end, STATIONS), *peaks]))
    return {
        name: replace(
            one,
            position=at,
            thickness=np.interp(at, one.position, one.thickness),
            **{
                k: np.array([np.interp(at, one.position, row) for row in getattr(one, k)])
                for k in keys
            },  # type: ignore[arg-type]
        )
        for name, one in each.items()
    }
