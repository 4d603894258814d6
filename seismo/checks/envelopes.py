"""The envelopes of the forces in each concrete member, and the steel that it needs."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from records.measures import Array
from seismo.checks.base import Verification
from seismo.checks.concrete import SectionStrength
from seismo.codes.action import DesignSituation
from seismo.messages import phrase
from walls.concrete import Concrete, Member, check_member, combined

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


def member_sections(verifications: Iterable[Verification]) -> tuple[MemberSection, ...]:
    """Return each member over all its combinations. One that lacks forces in any is left out."""
    by_member: dict[str, list[SectionStrength]] = {}
    for verification in verifications:
        if isinstance(verification, SectionStrength) and verification.name == "bending":
            by_member.setdefault(verification.member, []).append(verification)
    sections = []
    for of_member in by_member.values():
        forces_by_combination = {}
        for verification in of_member:
            situation, forces = verification.situation, verification.forces().member
            if forces is None:
                break
            name = combination_label(situation)
            forces_by_combination[name] = forces
        else:
            sections.append(_section(forces_by_combination, of_member[0].concrete))
    return tuple(sections)


def combination_label(situation: DesignSituation) -> str:
    """Return a name such as "static A1+M1+R3"."""
    if situation.quake:
        return phrase("seismic {combination}", combination=situation.name)
    return phrase("static {combination}", combination=situation.name)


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
