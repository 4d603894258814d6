"""The envelopes of the forces in each concrete member, and the steel that it needs."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from records.measures import Array
from seismo.checks.base import Verification
from seismo.checks.concrete import SectionStrength
from seismo.codes.action import DesignSituation
from seismo.messages import phrase
from walls.concrete import Bars, Concrete, Member, check_member, combined
from walls.concrete.bars import BarPair

STATIONS = 81  # at the most, in a result, beside those of the peaks
ALL_COMBINATIONS = phrase("all")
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
    """The names of its faces. A positive moment stretches the first."""
    steel: Mapping[str, float]
    """The most steel that each face needs, with the minimum, m2/m. Infinite if it is too thin."""
    bars: Mapping[str, Bars] | None = None
    """The bars on each face, given or chosen. None if the member has none."""
    position: Array = field(repr=False)
    thickness: Array = field(repr=False)
    needed: Array = field(repr=False)
    """The steel that is needed, m2/m, by face and station."""
    envelope: Envelope = field(repr=False)
    combinations: tuple[Envelope, ...] = field(repr=False)


def member_sections(verifications: Iterable[Verification]) -> tuple[MemberSection, ...]:
    """Return each member over all its combinations. One that lacks forces in any is left out."""
    by_member: dict[str, list[SectionStrength]] = {}
    for verification in verifications:
        if isinstance(verification, SectionStrength) and verification.name == "bending":
            by_member.setdefault(verification.member, []).append(verification)
    sections = []
    for bending_checks in by_member.values():
        forces = _forces_by_combination(bending_checks)
        if forces is not None:
            materials = {combination_label(v.situation): v.concrete for v in bending_checks}
            sections.append(_member_section(forces, materials, bending_checks[0].bars))
    return tuple(sections)


def _forces_by_combination(verifications: list[SectionStrength]) -> dict[str, Member] | None:
    """Return one member's forces in each combination, or None if it lacks them in any."""
    forces_by_combination = {}
    for verification in verifications:
        forces = verification.forces().member
        if forces is None:
            return None
        forces_by_combination[combination_label(verification.situation)] = forces
    return forces_by_combination


def combination_label(situation: DesignSituation) -> str:
    """Return a name such as "static A1+M1+R3"."""
    if situation.quake:
        return phrase("seismic {combination}", combination=situation.name)
    if situation.situation != "static":
        return situation.name
    return phrase("static {combination}", combination=situation.name)


def _member_section(
    by_combination: dict[str, Member], materials: dict[str, Concrete], bars: BarPair | None
) -> MemberSection:
    station_counts = {forces.position.size for forces in by_combination.values()}
    if len(station_counts) > 1 or max(station_counts) > STATIONS:
        by_combination = _on_common_stations(by_combination)
    member = combined(by_combination)
    # An impact has its own factors on the materials, so its steel is found apart.
    groups: dict[Concrete, dict[str, Member]] = {}
    for name, forces in by_combination.items():
        groups.setdefault(materials[name], {})[name] = forces
    needed = np.max(
        [check_member(combined(group), concrete).needed for concrete, group in groups.items()],
        axis=0,
    )
    return MemberSection(
        name=member.name,
        faces=member.faces,
        steel=dict(zip(member.faces, needed.max(axis=1).tolist(), strict=True)),
        bars=dict(zip(member.faces, bars, strict=True)) if bars else None,
        position=member.position,
        thickness=member.thickness,
        needed=needed,
        envelope=Envelope(ALL_COMBINATIONS, *member.envelope),
        combinations=tuple(
            Envelope(name, *forces.envelope) for name, forces in by_combination.items()
        ),
    )


def _on_common_stations(by_combination: dict[str, Member]) -> dict[str, Member]:
    """Return the forces on one set of stations, which holds every peak of shear and moment."""
    peaks = []
    for forces in by_combination.values():
        for effect in (forces.shear, forces.moment):
            peaks.append(forces.position[np.argmin(effect, axis=1)])
            peaks.append(forces.position[np.argmax(effect, axis=1)])
    length = max(forces.position[-1] for forces in by_combination.values())
    stations = np.unique(np.concatenate([np.linspace(0, length, STATIONS), *peaks]))
    return {name: _interpolated(forces, stations) for name, forces in by_combination.items()}


def _interpolated(member: Member, stations: Array) -> Member:
    def at_stations(effect: Array) -> Array:
        return np.array([np.interp(stations, member.position, load_case) for load_case in effect])

    return replace(
        member,
        position=stations,
        thickness=np.interp(stations, member.position, member.thickness),
        axial=at_stations(member.axial),
        shear=at_stations(member.shear),
        moment=at_stations(member.moment),
    )
