"""The ultimate checks of a member: the steel that it needs, or the resistance of given bars."""

from dataclasses import dataclass
from math import inf

import numpy as np

from walls.concrete import resistance
from walls.concrete.materials import Concrete, require_covered
from walls.concrete.members import Member
from walls.concrete.resistance import Array
from walls.errors import WallError
from walls.messages import Message, phrase
from walls.resistance import ResistanceAndDemand

NOISE = 1e-6  # kN/m and kNm/m: what rounding leaves at a free end
DUCTILE_DEPTH = 0.45  # x / d, above which a section has little room to rotate
LEVER_ARM = 0.9  # of d
TENSION_WARNING_RATIO = 0.9  # of V_Rd: there is a warning if axial tension leaves less than this


@dataclass(frozen=True)
class Worst:
    """A check at the station, in the load case and on the face where its factor is lowest."""

    balance: ResistanceAndDemand
    """The required factor is 1. A failed check gives the cause in its warnings."""
    position: float
    case: str
    face: str


@dataclass(frozen=True, eq=False)
class SectionCheck:
    """The ultimate checks of one member, as `check_member` returns them.

    Parameters
    ----------
    faces : tuple of str
        The names of the two faces.
    needed : numpy.ndarray
        The steel required, in m2/m, with a row for each face and a column for each station. It
        includes the minimum on a face in tension, and is infinite where the section is too thin.
    bending : Worst
        The check of the given bars or, if none are given, of the most steel that can be used.
    shear : Worst
        The check with the given bars or, if none are given, with the steel required at the station.
    minimum : Worst or None
        The given bars against the minimum steel, in cm2/m. It is None if no bars are given.

    See Also
    --------
    check_member : Has the equations and an example.
    """

    faces: tuple[str, str]
    needed: Array
    bending: Worst
    shear: Worst
    minimum: Worst | None

    @property
    def steel(self) -> dict[str, float]:
        """The largest area of steel that each face needs, in m2/m."""
        return dict(zip(self.faces, self.needed.max(axis=1).tolist(), strict=True))

    @property
    def passed(self) -> bool:
        """Whether every check reaches a factor of 1."""
        checks = self.bending, self.shear, self.minimum
        return all(check.balance.factor >= 1 - 1e-9 for check in checks if check)


def check_member(
    member: Member, concrete: Concrete, bars: tuple[float, float] | None = None
) -> SectionCheck:
    """Check a member in bending and shear, at every station and in every load case.

    Each moment and shear is taken with the axial force of its own load case.

    Parameters
    ----------
    member : Member
        The design forces and the thickness along the member.
    concrete : Concrete
        The materials and the position of the bars.
    bars : tuple of float, optional
        The steel on each of `member.faces`, in m2/m, along the whole member. Each is from 0 to the
        maximum for the thinnest section. If it is omitted, the required steel is used.

    Returns
    -------
    SectionCheck
        The required steel, and the worst section in each check.

    Raises
    ------
    WallError
        If a value is outside the range of the formulas, or the member has no room for its bars.

    Notes
    -----
    For a width b = 1 m, the thickness h and the effective depth d::

        mu = (M + N (d - h/2)) / (b d^2 fcd)        0.8 x = d (1 - sqrt(1 - 2 mu))
        As = (0.8 x b fcd - N) / fyd                As,min = max(0.26 fctm / fyk, 0.0013) b d
        V_Rd = (max(0.18 k (100 rho fck)^(1/3) / gamma_c, v_min) + 0.15 sigma_cp) b d

    References
    ----------
    NTC 2018; EN 1992-1-1:2004.

    Examples
    --------
    >>> from walls.concrete import Concrete, Rules, stem_forces
    >>> from walls.geometry.sections import cantilever
    >>> from walls.model import Backfill, BackfillLayer, Foundation, Wall
    >>> section = cantilever(4, 0.4, 0.4, toe=0.8, heel=2, base_thickness=0.5)
    >>> wall = Wall(section, 25, Backfill((BackfillLayer(18, 30),)), Foundation(19, 32, 30))
    >>> check = check_member(stem_forces(wall), Concrete(25e3, 450e3, 0.05, Rules(0.85)))
    >>> check.passed, round(1e4 * check.steel["back"], 1)
    (True, 5.2)
    """
    require_section(member, concrete, bars)
    # The axes are face, case and station.
    M = _without_noise(np.stack((member.moment, -member.moment)))
    N, V, h = (
        np.broadcast_to(v, M.shape)
        for v in (_without_noise(member.axial), member.shear, member.thickness)
    )
    d = h - concrete.axis_distance
    steel_for_strength, x = resistance.steel_for(N, M, h, concrete)
    M_Rd = resistance.limit_moment(N, h, concrete)
    too_thin = (M_Rd < M) | (M_Rd <= 0)
    in_tension = (M >= 0) & (N * h / 6 < M)
    minimum_steel = np.where(in_tension, resistance.least_steel(h, concrete), 0.0)
    needed = np.where(too_thin, inf, np.maximum(steel_for_strength, minimum_steel)).max(axis=1)
    steel = np.broadcast_to(needed[:, None], M.shape)
    if bars:
        steel = np.broadcast_to(np.reshape(bars, (2, 1, 1)), M.shape)
        M_first, x_first = resistance.moment_resistance(N[0], h[0], bars[0], bars[1], concrete)
        M_second, x_second = resistance.moment_resistance(N[0], h[0], bars[1], bars[0], concrete)
        M_Rd, x = np.stack((M_first, M_second)), np.stack((x_first, x_second))
    # An axial force that the section cannot carry leaves it no moment, whatever M is.
    fails_axially = (M_Rd < np.minimum(M, 0.0) - NOISE) if bars else M_Rd <= 0

    def worst(
        R: Array, E: Array, unit: str, method: str, failure: str, **extra_terms: Array
    ) -> Worst:
        factor = np.divide(R, E, out=np.full(M.shape, inf), where=E > 0)
        at = np.unravel_index(np.argmin(factor), M.shape)
        face, position = member.faces[at[0]], float(member.position[at[2]])
        terms = {
            key: float(value[at]) for key, value in {"h": h, "d": d, "N": N, **extra_terms}.items()
        }
        warnings = list(member.warnings)
        if factor[at] < 1 - 1e-9:
            warnings.insert(0, _failure_warning(failure, member.name, float(h[at]), face))
        if "x" in extra_terms and DUCTILE_DEPTH * d[at] < x[at] < inf:
            warnings.append(
                Message(
                    "section_low_ductility",
                    "x / d is {ratio:.2f}, above {limit}: the section is hardly ductile",
                    ratio=float(x[at] / d[at]),
                    limit=DUCTILE_DEPTH,
                )
            )
        if (
            "V_Rd_without_N" in extra_terms
            and R[at] < TENSION_WARNING_RATIO * extra_terms["V_Rd_without_N"][at]
        ):
            warnings.append(
                Message(
                    "tension_lowers_shear_resistance",
                    "axial tension lowers the shear resistance by more than a tenth: use stirrups",
                )
            )
        balance = ResistanceAndDemand(
            float(R[at]), float(E[at]), unit, method, terms, tuple(warnings)
        )
        return Worst(balance, position, member.cases[at[1]], face)

    R, E = np.where(fails_axially, 0.0, np.maximum(M_Rd, 0.0)), np.where(fails_axially, inf, M)
    method = phrase("given bars") if bars else phrase("most steel")
    if np.any(fails_axially & (N > 0)):
        failure = "compression"
    elif bars and not too_thin.any():
        failure = "steel"
    else:
        failure = "thickness"
    bending = worst(R, E, "kNm/m", method, failure, x=x, As=steel)

    V_Rd, V_Rd_without_N = (resistance.shear_resistance(n, h, steel, concrete) for n in (N, 0 * N))
    # An inclined chord takes a part of the shear, or adds to it (EN 1992-1-1, 6.2.1). Only what
    # it adds is counted.
    with_chord = V - member.moment * member.taper / (LEVER_ARM * d)
    V_Ed = np.where(M >= 0, _without_noise(np.maximum(np.abs(V), np.abs(with_chord))), 0.0)
    shear = worst(
        V_Rd, V_Ed, "kN/m", phrase("no stirrups"), "shear", As=steel, V_Rd_without_N=V_Rd_without_N
    )
    minimum = None
    if bars:
        minimum = worst(
            1e4 * steel, 1e4 * minimum_steel, "cm2/m", phrase("minimum steel"), "minimum"
        )
    return SectionCheck(member.faces, needed, bending, shear, minimum)


def _failure_warning(failure: str, member: str, thickness: float, face: str) -> Message:
    """Return the warning that says why a section fails, and what to do."""
    section = {"member": member, "thickness": thickness}
    if failure == "compression":
        return Message(
            "section_compression_too_large",
            "the {member}, {thickness:.2f} m thick, takes more compression than its section can "
            "carry. Make it thicker",
            **section,
        )
    if failure == "steel":
        return Message(
            "section_too_little_steel",
            "the {member}, {thickness:.2f} m thick, has too little steel on its {face} face. "
            "Give the steel needed",
            face=face,
            **section,
        )
    if failure == "thickness":
        return Message(
            "section_too_thin",
            "the {member}, {thickness:.2f} m thick, is too thin for any reinforcement: the "
            "concrete would crush before the steel yields, or the steel would be above the most "
            "allowed. Make it thicker",
            **section,
        )
    if failure == "shear":
        return Message(
            "section_needs_stirrups",
            "the {member}, {thickness:.2f} m thick, cannot take its shear without stirrups. "
            "Make it thicker, or add steel or stirrups",
            **section,
        )
    assert failure == "minimum"
    return Message(
        "section_below_minimum_steel",
        "the {member}, {thickness:.2f} m thick, has less than the minimum steel on its {face} "
        "face, which is in tension",
        face=face,
        **section,
    )


def _without_noise(values: Array) -> Array:
    return np.where(np.abs(values) < NOISE, 0.0, values)


def require_section(member: Member, concrete: Concrete, bars: tuple[float, float] | None) -> None:
    """Raise WallError if the formulas do not cover the member, or it has no room for its steel."""
    require_covered(concrete)
    arrays = member.axial, member.shear, member.moment, member.thickness
    if not all(np.isfinite(values).all() for values in arrays):
        raise WallError(
            Message(
                "member_not_finite",
                "the {member}'s forces and thickness must be finite numbers",
                member=member.name,
            )
        )
    thinnest = float(member.thickness.min())
    if thinnest <= 2 * concrete.axis_distance:
        raise WallError(
            Message(
                "member_no_room_for_bars",
                "the {member} is {thickness:g} m thick, which leaves no room for bars "
                "{distance:g} m from each face. Make it thicker, or give that distance in m",
                member=member.name,
                thickness=thinnest,
                distance=concrete.axis_distance,
            )
        )
    most = concrete.rules.most_steel * thinnest
    if bars and not all(0 <= area <= most for area in bars):
        raise WallError(
            Message(
                "member_bars_out_of_range",
                "the {member}'s bars are {first:g} and {second:g} m2/m. Give each from 0 to "
                "{most:g} m2/m, the most that its thinnest section may hold",
                member=member.name,
                first=bars[0],
                second=bars[1],
                most=most,
            )
        )
