"""The forces in a cantilever wall's toe, heel and key, in balance with those in its stem.

The base's pressure comes from the same loads as the checks of stability. The soil on the heel
hands down to it all that the stem does not take. On piles, each row is a line load in place of that
pressure.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from math import copysign, cos, radians
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from walls import force_names
from walls.concrete.cases import Choice, arrangements, signs, sums
from walls.concrete.members import Member
from walls.concrete.resistance import Array
from walls.concrete.stem import STATIONS, Stem, factor_on, loaded_stem, with_active_thrust
from walls.errors import WallError
from walls.forces import CHARACTERISTIC, Earthquake, Factors, Force, Load, Resultant
from walls.geometry.polygons import TOUCHING
from walls.messages import Message, phrase
from walls.model import Wall
from walls.piles.cap import head_forces, row_load
from walls.piles.model import Piles, piles_of
from walls.pressure.water import uplift_levels
from walls.shallow.bodies import with_design_strengths
from walls.shallow.contact import contact
from walls.shallow.loads import loads
from walls.shallow.shear_key import largest_force_on_key

ON_TOE = (
    force_names.WATER_IN_FRONT,
    force_names.WESTERGAARD_IN_FRONT,
    force_names.SOIL_ON_TOE,
    force_names.inertia_of(force_names.SOIL_ON_TOE),
    force_names.BUOYANCY_ON_TOE,
)
TOE = (0.0, 0.0)
BESIDE_ROW = 1e-4  # m: the distance from a row of piles to the station on each side of it


@dataclass(frozen=True)
class WallForces:
    """The forces in the members of a cantilever wall, in one combination.

    All the members have the same load cases, row for row.

    Parameters
    ----------
    stem : Member
        The forces in the stem.
    toe, heel, key : Member or None
        The forces in each other member. None if the wall lacks it, or has no equilibrium.
    reason : str or None
        Why the slab has no forces, if the wall has no equilibrium in some load case.

    See Also
    --------
    wall_forces : Has an example.
    """

    stem: Member
    toe: Member | None = None
    heel: Member | None = None
    key: Member | None = None
    reason: str | None = None

    @property
    def members(self) -> tuple[Member, ...]:
        """The members that have forces."""
        return tuple(member for member in (self.stem, self.toe, self.heel, self.key) if member)


class LinearLoad(NamedTuple):
    """A load (kPa) that is linear from `start` to `end`, and acts at the level `y` at its start."""

    start: float
    end: float
    down: tuple[float, float]
    out: tuple[float, float] = (0.0, 0.0)
    y: float = 0.0
    couple: float = 0.0
    """A uniform couple along the load, positive when it overturns, in kNm/m per m."""
    rise: float = 0.0
    """The rise per metre of the line on which the load acts."""

    def before(self, x: Array, level: float | Array) -> Array:
        """Return the `sums` of the part between the toe and each x, about the point (x, level)."""
        length = self.end - self.start
        s = np.clip(x - self.start, 0.0, length)
        (v, v1), (h, h1) = self.down, self.out
        dv, dh = (v1 - v) / length, (h1 - h) / length
        H, V = h * s + dh * s**2 / 2, v * s + dv * s**2 / 2
        tipping = V * (x - self.start) - v * s**2 / 2 - dv * s**3 / 3
        tipping += self.rise * (h * s**2 / 2 + dh * s**3 / 3)
        return np.array([H, V, H * (self.y - level) + tipping + self.couple * s])

    def beyond(self, x: Array, level: float | Array) -> Array:
        """Return the `sums` of the part between each x and the heel, about the point (x, level)."""
        H, V, M = self.before(np.full_like(x, self.end), level)
        remainder: Array = np.array([H, V, M + V * (x - self.end)]) - self.before(x, level)
        return remainder


class LineLoad(NamedTuple):
    """A force (kN/m) and an overturning couple (kNm/m) on the underside of a level slab, at `at`.

    A section through the load itself counts it, whichever side is summed.
    """

    at: float
    out: float
    down: float
    couple: float

    def before(self, x: Array, level: float | Array) -> Array:
        """Return its `sums` about the point (x, level), where it lies between the toe and x."""
        return self._sums(x, level, x >= self.at - TOUCHING)

    def beyond(self, x: Array, level: float | Array) -> Array:
        """Return its `sums` about the point (x, level), where it lies between x and the heel."""
        return self._sums(x, level, x <= self.at + TOUCHING)

    def _sums(self, x: Array, level: float | Array, is_counted: NDArray[np.bool_]) -> Array:
        moment = self.couple - self.out * level + self.down * (x - self.at)
        return np.array([self.out * is_counted, self.down * is_counted, moment * is_counted])


def wall_forces(
    wall: Wall, quake: Earthquake | None = None, factors: Factors = CHARACTERISTIC
) -> WallForces:
    """Return the design forces in the stem, toe, heel and key of a cantilever wall.

    Both signs of kv are tried, and each load as favourable and as unfavourable. A key is taken to
    carry none of the horizontal force, and then all that it can.

    Parameters
    ----------
    wall : walls.model.Wall
        One straight stem on a slab with a level top, with characteristic strengths.
    quake : walls.forces.Earthquake, optional
        The seismic coefficients, in g. Omit it for a static combination.
    factors : walls.forces.Factors, optional
        The partial factors. The default is characteristic values.

    Returns
    -------
    WallForces
        The members. Only the stem has forces if the wall lifts off or overturns in any load case.

    Raises
    ------
    WallError
        If the wall is not a cantilever, its key is not rectangular, the water in front is above the
        backfill, or more than 12 loads have two partial factors.

    Examples
    --------
    >>> from walls.geometry.sections import cantilever
    >>> from walls.model import Backfill, BackfillLayer, Foundation
    >>> section = cantilever(4, 0.4, 0.4, toe=0.8, heel=2, base_thickness=0.5)
    >>> wall = Wall(section, 25, Backfill((BackfillLayer(18, 30),)), Foundation(19, 32, 30))
    >>> [member.name for member in wall_forces(wall).members]
    ['stem', 'toe', 'heel']
    """
    wall = with_design_strengths(wall, factors)
    section = wall.section
    key_states = (False, True) if section.key else (False,)
    stems, slabs, cases, warnings, reason = [], [], [], [], None
    for model, signed in product((wall, *wall.alternatives), signs(quake)):
        stem = loaded_stem(model, signed, factors)
        if section.key and (len(section.key) != 4 or len({x for x, _ in section.key}) != 2):
            raise WallError(
                Message(
                    "key_not_rectangular",
                    "toe and heel are checked with a rectangular key only. Give one",
                )
            )
        wall_loads, thrust = loads(model, signed, factors)
        warnings += [*stem.warnings, *thrust.warnings]
        for case, choice in arrangements((*stem.causes, *wall_loads), signed, factors):
            for keyed in key_states:
                cases.append(_case_name(case, wall, model, keyed))
                stems.append(stem.under(choice))
                try:
                    slabs.append(_on_slab(model, signed, wall_loads, stem, choice, keyed))
                except WallError as error:
                    reason = Message(
                        "slab_without_forces",
                        "toe and heel have no forces, since {reason} ({case})",
                        reason=error,
                        case=cases[-1],
                    )
    stem_member = stem.member(stems, cases, warnings)
    return WallForces(stem_member, reason=reason) if reason else _members(wall, stem_member, slabs)


def _case_name(case: str, wall: Wall, model: Wall, keyed: bool) -> str:
    """Return the name of a load case, with what tells its model of the thrust from the wall's."""
    if model.restrained != wall.restrained:
        case = with_active_thrust(case)
    if model.batter != wall.batter:
        case = phrase("{case}, thrust plane at {batter:.1f} deg", case=case, batter=model.batter)
    if keyed:
        case = phrase("{case}, held by the key", case=case)
    return case


class Slab(NamedTuple):
    """The design loads on the slab apart from the stem's, and the outward push on the key."""

    loads: Sequence[LinearLoad | LineLoad]
    on_key: float


def _on_slab(
    wall: Wall,
    earthquake: Earthquake | None,
    wall_loads: Sequence[Load],
    stem: Stem,
    choice: Choice,
    keyed: bool,
) -> Slab:
    """Return the design loads on the slab in one load case.

    The heel takes, as a linear load, all that acts on the wall but not on the stem or the toe.
    """
    section = wall.section
    (B, foot), (toe, t), stem_back = section.heel, section.front[2], section.back[2][0]
    rise = foot / B
    kh, kv = (earthquake.kh, earthquake.kv) if earthquake else (0.0, 0.0)
    on_wall = [
        force.design(choice[load.cause], TOE) for load in wall_loads for force in load.forces
    ]
    on_stem = [
        force.design(factor_on(load.cause, choice), TOE)
        for load in stem.root
        for force in load.forces
    ]

    w0, w1 = (choice["weights"] * wall.unit_weight * h for h in (t, t - foot))
    down, out = ((1 - kv) * w0, (1 - kv) * w1), (kh * w0, kh * w1)
    linear_loads = [LinearLoad(0.0, B, down, out, t / 2, rise=rise / 2)]
    linear_loads += _uplift(wall, choice.get("water", 0.0))

    def in_front(forces: list[Force]) -> Array:
        return sums((force for force in forces if force.name in ON_TOE), TOE)

    total, on_toe = sums(on_wall, TOE), in_front(on_wall) - in_front(on_stem)
    on_heel = total - sums(on_stem, TOE) - on_toe
    for linear_load in linear_loads:
        on_heel -= linear_load.beyond(np.zeros(1), 0.0)[:, 0]
    if toe > TOUCHING:
        H, V, M = on_toe.tolist()
        couple = (M - H * t + V * toe / 2) / toe
        linear_loads.append(LinearLoad(0.0, toe, (V / toe,) * 2, (H / toe,) * 2, t, couple))
    L = B - stem_back
    if L > TOUCHING:
        H, V, M = on_heel.tolist()
        half_difference = 6 * (H * t - M - V * (stem_back + L / 2)) / L**2
        linear_loads.append(
            LinearLoad(
                stem_back, B, (V / L - half_difference, V / L + half_difference), (H / L,) * 2, t
            )
        )

    H, V, M = total.tolist()
    piles = piles_of(wall)
    if piles:
        return Slab([*linear_loads, *_pile_reactions(piles, H, V, M)], 0.0)
    on_key = 0.0
    if keyed:
        start, end, depth = _key(wall)
        on_key = copysign(min(abs(H), largest_force_on_key(wall, depth, max(V, 0.0) / B)), H)
        middle = rise * start - depth / 2
        linear_loads.append(
            LinearLoad(start, end, (0.0, 0.0), (-on_key / (end - start),) * 2, middle)
        )
        M -= on_key * middle
    linear_loads.append(_reaction(wall, H - on_key, V, M))
    return Slab(linear_loads, on_key)


def _uplift(wall: Wall, factor: float) -> list[LinearLoad]:
    """Return the water pressure, normal to the base, on the part of the base that is wet."""
    B, foot = wall.section.heel
    front, behind = uplift_levels(wall)
    u0, u1 = (factor * wall.water.unit_weight * head for head in (front, behind - foot))
    if max(u0, u1) <= 0:
        return []
    dry = B * u0 / (u0 - u1) if min(u0, u1) < 0 else 0.0
    start, end = dry if u0 < 0 else 0.0, dry if u1 < 0 else B
    if end <= start:
        return []
    u0, u1, rise = max(u0, 0.0), max(u1, 0.0), foot / B
    return [LinearLoad(start, end, (-u0, -u1), (rise * u0, rise * u1), rise * start, rise=rise)]


def _reaction(wall: Wall, H: float, V: float, M: float) -> LinearLoad:
    """Return the contact pressure, with friction in proportion to it, that balances H, V and M."""
    section = wall.section
    B, foot = section.heel
    base = contact(Resultant(H, V, M, 0.0, 0.0, 0.0), section)
    if base.normal <= 0:
        raise WallError(Message("slab_wall_lifts_off", "the wall lifts off"))
    if base.compressed_width == 0:
        raise WallError(Message("resultant_outside_base", "the resultant falls outside the base"))
    level = cos(radians(section.tilt))  # of a length along the base
    width, rise = base.compressed_width * level, foot / B
    start = 0.0 if base.eccentricity >= 0 else B - width
    p0, p1 = (-p / (base.normal * level) for p in (base.toe_pressure, base.heel_pressure))
    return LinearLoad(
        start, start + width, (V * p0, V * p1), (H * p0, H * p1), rise * start, rise=rise
    )


def _pile_reactions(piles: Piles, H: float, V: float, M: float) -> list[LineLoad]:
    """Return what each row of piles applies to the slab. Together they balance H, V and M."""
    reactions = []
    for index, row in enumerate(piles.rows):
        out, down, couple = row_load(row, head_forces(piles, index, H, V, M))
        reactions.append(LineLoad(row.x, -out, -down, -couple))
    return reactions


def _peaks(wall: Wall) -> Array:
    """Return each x at which a force may peak: the key's faces, and beside each row of piles."""
    xs = list(_key(wall)[:2]) if wall.section.key else []
    piles = piles_of(wall)
    if piles:
        xs += [row.x + offset for row in piles.rows for offset in (-BESIDE_ROW, 0.0, BESIDE_ROW)]
    return np.array(xs)


def _key(wall: Wall) -> tuple[float, float, float]:
    """Return the x of the key's two faces, and the depth of its front face, in m."""
    xs, ys = zip(*wall.section.key, strict=True)
    B, foot = wall.section.heel
    return min(xs), max(xs), min(xs) * foot / B - min(ys)


def _members(wall: Wall, stem: Member, slabs: Sequence[Slab]) -> WallForces:
    section = wall.section
    (B, foot), (toe, t), stem_back = section.heel, section.front[2], section.back[2][0]
    dip = -foot / B

    def member(
        name: str, faces: tuple[str, str], s: Array, h: Array, rows: Array, taper: float = 0.0
    ) -> Member:
        warnings = stem.warnings
        if s[-1] < h[-1]:
            warnings += (
                Message(
                    "member_shorter_than_thick",
                    "the {member} is shorter than it is thick, and is still taken as a beam",
                    member=name,
                ),
            )
        N, V, M = rows
        return Member(name, faces, s, h, N, V, M, stem.cases, warnings, taper)

    def stations(length: float, peaks: Array) -> Array:
        even = np.linspace(0, length, STATIONS)
        new = np.abs(peaks[:, None] - even).min(axis=1) > TOUCHING
        return np.union1d(even, peaks[new & (peaks > 0) & (peaks < length)])

    members = {}
    peaks = _peaks(wall)
    if toe > TOUCHING:
        s = stations(toe, peaks)
        h = t + dip * s
        rows = [
            np.sum([load.before(s, t - h / 2) for load in slab.loads], axis=0) for slab in slabs
        ]
        members["toe"] = member(
            phrase("toe"), (phrase("bottom"), phrase("top")), s, h, -np.stack(rows, axis=1), dip
        )
    if B - stem_back > TOUCHING:
        s = stations(B - stem_back, B - peaks)
        h = t + dip * (B - s)
        rows = [
            np.sum([load.beyond(B - s, t - h / 2) for load in slab.loads], axis=0) for slab in slabs
        ]
        H, V, M = np.stack(rows, axis=1)
        members["heel"] = member(
            phrase("heel"), (phrase("top"), phrase("bottom")), s, h, np.array([H, V, -M]), -dip
        )
    if section.key:
        start, end, depth = _key(wall)
        s = np.linspace(0, depth, STATIONS)
        V = np.outer([slab.on_key / depth for slab in slabs], s)
        h = np.full_like(s, end - start)
        members["key"] = member(
            phrase("key"), (phrase("front"), phrase("back")), s, h, np.array([0 * V, V, V * s / 2])
        )
    return WallForces(stem, members.get("toe"), members.get("heel"), members.get("key"))
