"""The ultimate checks of a member: the steel that it needs, or the resistance of given bars."""

from dataclasses import dataclass
from math import inf

import numpy as np

from walls.concrete import resistance
from walls.concrete.materials import Concrete, require_covered
from walls.concrete.members import Member
from walls.concrete.resistance import Array
from walls.errors import WallError
from walls.resistance import ResistanceAndDemand

NOISE = 1e-6  # kN/m and kNm/m: what rounding leaves at a free end
DUCTILE = 0.45  # x / d, above which a section has little room to rotate
LEVER_ARM = 0.9  # of d
SLIGHT = 0.9  # of V_Rd: a tension that leaves less is worth a warning


@dataclass(frozen=True)
class Worst:
    """A check at the station, in the case and on the face where its factor is least."""

    balance: ResistanceAndDemand
    """Its required factor is 1. A failure says why in its warnings."""
    position: float
    case: str
    face: str


@dataclass(frozen=True, eq=False)
class SectionCheck:
    """A member's checks. Steel is in m2/m: a row for each face, a column for each station."""

    faces: tuple[str, str]
    needed: Array
    """With the minimum on a face in tension. It is infinite where the section is too thin."""
    bending: Worst
    """Against the given bars or, with none given, against the most steel that can be used."""
    shear: Worst
    """With the given bars or, with none given, with the steel needed at the station."""
    minimum: Worst | None
    """The given bars against the least steel, in cm2/m."""

    @property
    def steel(self) -> dict[str, float]:
        """The most that each face needs."""
        return dict(zip(self.faces, self.needed.max(axis=1).tolist(), strict=True))

    @property
    def passed(self) -> bool:
        """Whether every check reaches a factor of 1."""
        checks = self.bending, self.shear, self.minimum
        return all(one.balance.factor >= 1 - 1e-9 for one in checks if one)


def check_member(
    member: Member, concrete: Concrete, bars: tuple[float, float] | None = None
) -> SectionCheck:
    """At every station, each moment and shear with its own axial force.

    `bars` is the steel on each of `member.faces` in m2/m, along the whole member.
    """
    _require_section(member, concrete, bars)
    # The axes are face, case and station.
    M = _quiet(np.stack((member.moment, -member.moment)))
    N, V, h = (
        np.broadcast_to(v, M.shape) for v in (_quiet(member.axial), member.shear, member.thickness)
    )
    d = h - concrete.axis_distance
    strength, x = resistance.steel_for(N, M, h, concrete)
    M_Rd = resistance.limit_moment(N, h, concrete)
    thin = (M_Rd < M) | (M_Rd <= 0)
    least = resistance.least_steel(h, concrete) * (M >= 0) * (N * h / 6 < M)
    needed = np.where(thin, inf, np.maximum(strength, least)).max(axis=1)
    steel = np.broadcast_to(needed[:, None], M.shape)
    if bars:
        steel = np.broadcast_to(np.reshape(bars, (2, 1, 1)), M.shape)
        found = [resistance.moment_resistance(N[0], h[0], *b, concrete) for b in (bars, bars[::-1])]
        M_Rd, x = np.stack([one[0] for one in found]), np.stack([one[1] for one in found])
    # An axial force that the section cannot carry leaves it no moment, whatever M is.
    broken = (M_Rd < np.minimum(M, 0.0) - NOISE) if bars else M_Rd <= 0

    def worst(R: Array, E: Array, unit: str, method: str, why: str, **more: Array) -> Worst:
        factor = np.divide(R, E, out=np.full(M.shape, inf), where=E > 0)
        at = np.unravel_index(np.argmin(factor), M.shape)
        face, place = member.faces[at[0]], float(member.position[at[2]])
        terms = {key: float(value[at]) for key, value in {"h": h, "d": d, "N": N, **more}.items()}
        warnings = list(member.warnings)
        if factor[at] < 1 - 1e-9:
            warnings.insert(0, f"the {member.name}, {h[at]:.2f} m thick, {why.format(face=face)}")
        if "x" in more and DUCTILE * d[at] < x[at] < inf:
            warnings.append(f"x / d is {x[at] / d[at]:.2f}, above {DUCTILE}: it is hardly ductile")
        if "V_Rd_without_N" in more and R[at] < SLIGHT * more["V_Rd_without_N"][at]:
            warnings.append("a tension takes over a tenth of the shear resistance: use stirrups")
        balance = ResistanceAndDemand(
            float(R[at]), float(E[at]), unit, method, terms, tuple(warnings)
        )
        return Worst(balance, place, member.cases[at[1]], face)

    R, E = np.where(broken, 0.0, np.maximum(M_Rd, 0.0)), np.where(broken, inf, M)
    if bars and not thin.any():
        method, why = "given bars", "has too little steel on its {face} face. Give the steel needed"
    else:
        method = "given bars" if bars else "most steel"
        why = (
            "is too thin for any reinforcement: the concrete would crush before the steel yields, "
            "or the steel would be above the most allowed. Make it thicker"
        )
    if np.any(broken & (N > 0)):
        why = "takes more compression than a wall's section can. Make it thicker"
    bending = worst(R, E, "kNm/m", method, why, x=x, As=steel)

    V_Rd, plain = (resistance.shear_resistance(n, h, steel, concrete) for n in (N, 0 * N))
    why = "cannot take its shear without stirrups. Make it thicker, or add steel or stirrups"
    # An inclined chord takes a part of the shear, or adds to it (EN 1992-1-1, 6.2.1). Only what
    # it adds is counted.
    with_chord = V - member.moment * member.taper / (LEVER_ARM * d)
    stretched = np.where(M >= 0, _quiet(np.maximum(np.abs(V), np.abs(with_chord))), 0.0)
    shear = worst(V_Rd, stretched, "kN/m", "no stirrups", why, As=steel, V_Rd_without_N=plain)
    why = "has less than the minimum steel on its {face} face, which is in tension"
    minimum = worst(1e4 * steel, 1e4 * least, "cm2/m", "minimum steel", why) if bars else None
    return SectionCheck(member.faces, needed, bending, shear, minimum)


def _quiet(values: Array) -> Array:
    return np.where(np.abs(values) < NOISE, 0.0, values)


def _require_section(member: Member, concrete: Concrete, bars: tuple[float, float] | None) -> None:
    require_covered(concrete)
    given = member.axial, member.shear, member.moment, member.thickness
    if not all(np.isfinite(values).all() for values in given):
        raise WallError(f"the {member.name}'s forces and thickness must be finite numbers")
    thinnest = float(member.thickness.min())
    if thinnest <= 2 * concrete.axis_distance:
        raise WallError(
            f"the {member.name} is {thinnest:g} m thick, which leaves no room for bars "
            f"{concrete.axis_distance:g} m from each face. Make it thicker, or give that in m"
        )
    most = concrete.rules.most_steel * thinnest
    if bars and not all(0 <= area <= most for area in bars):
        raise WallError(
            f"the {member.name}'s bars are {bars[0]:g} and {bars[1]:g} m2/m. Give each from 0 to "
            f"{most:g} m2/m, the most that its thinnest section may hold"
        )
