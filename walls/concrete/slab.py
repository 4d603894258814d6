"""The forces in a cantilever wall's toe, heel and key, in balance with those in its stem.

The base's pressure comes from the same loads as the checks of stability. The soil on the heel
hands down to it all that the stem does not take.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from math import copysign, cos, radians
from typing import NamedTuple

import numpy as np

from walls.concrete.cases import Choice, arrangements, signs, sums
from walls.concrete.members import Member
from walls.concrete.resistance import Array
from walls.concrete.stem import ACTIVE, STATIONS, Stem, factor_on, loaded_stem
from walls.errors import WallError
from walls.forces import CHARACTERISTIC, Earthquake, Factors, Force, Load, Resultant
from walls.geometry.polygons import TOUCHING
from walls.model import Wall
from walls.pressure.water import uplift_levels
from walls.shallow.bodies import with_design_strengths
from walls.shallow.contact import contact
from walls.shallow.loads import loads
from walls.shallow.shear_key import most_on_key

ON_TOE = (
    *("water in front", "Westergaard in front"),
    *("soil on toe", "soil on toe inertia", "buoyancy of soil on toe"),
)
TOE = (0.0, 0.0)


@dataclass(frozen=True)
class WallForces:
    """The members in one combination. They have the same cases, row for row."""

    stem: Member
    toe: Member | None = None
    heel: Member | None = None
    key: Member | None = None
    reason: str | None = None
    """Why the slab has no forces, if in some case the wall has no equilibrium."""

    @property
    def members(self) -> tuple[Member, ...]:
        """Those that the wall has."""
        return tuple(one for one in (self.stem, self.toe, self.heel, self.key) if one)


class Spread(NamedTuple):
    """A load that is linear from `start` to `end`, and acts at the level `y` at its start. kPa."""

    start: float
    end: float
    down: tuple[float, float]
    out: tuple[float, float] = (0.0, 0.0)
    y: float = 0.0
    couple: float = 0.0
    """Even along it, and positive when it overturns, kNm/m per m."""
    rise: float = 0.0
    """Of the line that it acts on, per m."""

    def before(self, x: Array, level: float | Array) -> Array:
        """The `sums` of the part between the toe and each x, about the point (x, level)."""
        length = self.end - self.start
        s = np.clip(x - self.start, 0.0, length)
        (v, v1), (h, h1) = self.down, self.out
        dv, dh = (v1 - v) / length, (h1 - h) / length
        H, V = h * s + dh * s**2 / 2, v * s + dv * s**2 / 2
        tipping = V * (x - self.start) - v * s**2 / 2 - dv * s**3 / 3
        tipping += self.rise * (h * s**2 / 2 + dh * s**3 / 3)
        return np.array([H, V, H * (self.y - level) + tipping + self.couple * s])

    def beyond(self, x: Array, level: float | Array) -> Array:
        """Likewise, of the part between each x and the heel."""
        H, V, M = self.before(np.full_like(x, self.end), level)
        found: Array = np.array([H, V, M + V * (x - self.end)]) - self.before(x, level)
        return found


def wall_forces(
    wall: Wall, quake: Earthquake | None = None, factors: Factors = CHARACTERISTIC
) -> WallForces:
    """Stem, toe, heel and key, for both signs of kv and every arrangement of the loads.

    A key is taken to carry none of the horizontal force, and then all that it can.
    """
    wall = with_design_strengths(wall, factors)
    section = wall.section
    stems, slabs, cases, warnings, reason = [], [], [], [], None
    for model, signed in product((wall, *wall.alternatives), signs(quake)):
        stem = loaded_stem(model, signed, factors)
        if section.key and (len(section.key) != 4 or len({x for x, _ in section.key}) != 2):
            raise WallError("toe and heel are checked with a rectangular key only. Give one")
        whole, thrust = loads(model, signed, factors)
        warnings += [*stem.warnings, *thrust.warnings]
        label = ACTIVE if model.restrained != wall.restrained else ""
        if model.batter != wall.batter:
            label += f", thrust plane at {model.batter:.1f} deg"
        for case, choice in arrangements((*stem.causes, *whole), signed, factors):
            for keyed in (False, True) if section.key else (False,):
                described = case + label
                cases.append(f"{described}, held by the key" if keyed else described)
                stems.append(stem.under(choice))
                try:
                    slabs.append(_on_slab(model, signed, whole, stem, choice, keyed))
                except WallError as error:
                    reason = f"toe and heel have no forces, since {error} ({cases[-1]})"
    found = stem.member(stems, cases, warnings)
    return WallForces(found, reason=reason) if reason else _members(wall, found, slabs)


class Slab(NamedTuple):
    """The design loads on the slab apart from the stem's, and the outward push on the key."""

    spreads: list[Spread]
    on_key: float


def _on_slab(
    wall: Wall,
    quake: Earthquake | None,
    whole: Sequence[Load],
    stem: Stem,
    choice: Choice,
    keyed: bool,
) -> Slab:
    section = wall.section
    (B, foot), (toe, t), root = section.heel, section.front[2], section.back[2][0]
    rise = foot / B
    kh, kv = (quake.kh, quake.kv) if quake else (0.0, 0.0)
    everything = [f.design(choice[load.cause], TOE) for load in whole for f in load.forces]
    on_stem = [f.design(factor_on(s.cause, choice), TOE) for s in stem.root for f in s.forces]

    w0, w1 = (choice["weights"] * wall.unit_weight * h for h in (t, t - foot))
    down, out = ((1 - kv) * w0, (1 - kv) * w1), (kh * w0, kh * w1)
    spreads = [Spread(0.0, B, down, out, t / 2, rise=rise / 2)]
    spreads += _uplift(wall, choice.get("water", 0.0))

    def in_front(forces: list[Force]) -> Array:
        return sums((force for force in forces if force.name in ON_TOE), TOE)

    total, on_toe = sums(everything, TOE), in_front(everything) - in_front(on_stem)
    on_heel = total - sums(on_stem, TOE) - on_toe
    for spread in spreads:
        on_heel -= spread.beyond(np.zeros(1), 0.0)[:, 0]
    if toe > TOUCHING:
        H, V, M = on_toe.tolist()
        couple = (M - H * t + V * toe / 2) / toe
        spreads.append(Spread(0.0, toe, (V / toe,) * 2, (H / toe,) * 2, t, couple))
    if (L := B - root) > TOUCHING:
        H, V, M = on_heel.tolist()
        tilt = 6 * (H * t - M - V * (root + L / 2)) / L**2
        spreads.append(Spread(root, B, (V / L - tilt, V / L + tilt), (H / L,) * 2, t))

    H, V, M = total.tolist()
    on_key = 0.0
    if keyed:
        start, end, depth = _key(wall)
        on_key = copysign(min(abs(H), most_on_key(wall, depth, max(V, 0.0) / B)), H)
        middle = rise * start - depth / 2
        spreads.append(Spread(start, end, (0.0, 0.0), (-on_key / (end - start),) * 2, middle))
        M -= on_key * middle
    spreads.append(_reaction(wall, H - on_key, V, M))
    return Slab(spreads, on_key)


def _uplift(wall: Wall, factor: float) -> list[Spread]:
    """The water's pressure, square to the base, on the part of it that is wet."""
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
    return [Spread(start, end, (-u0, -u1), (rise * u0, rise * u1), rise * start, rise=rise)]


def _reaction(wall: Wall, H: float, V: float, M: float) -> Spread:
    """The soil's pressure on the base, and friction in proportion to it, that meet these sums."""
    section = wall.section
    B, foot = section.heel
    base = contact(Resultant(H, V, M, 0.0, 0.0, 0.0), section)
    if base.normal <= 0:
        raise WallError("the wall lifts off")
    if base.compressed_width == 0:
        raise WallError("the resultant falls outside the base")
    level = cos(radians(section.tilt))  # of a length along the base
    width, rise = base.compressed_width * level, foot / B
    start = 0.0 if base.eccentricity >= 0 else B - width
    p0, p1 = (-p / (base.normal * level) for p in (base.toe_pressure, base.heel_pressure))
    return Spread(start, start + width, (V * p0, V * p1), (H * p0, H * p1), rise * start, rise=rise)


def _key(wall: Wall) -> tuple[float, float, float]:
    """Its two faces' x, and the depth of its front face."""
    xs, ys = zip(*wall.section.key, strict=True)
    B, foot = wall.section.heel
    return min(xs), max(xs), min(xs) * foot / B - min(ys)


def _members(wall: Wall, stem: Member, slabs: Sequence[Slab]) -> WallForces:
    section = wall.section
    (B, foot), (toe, t), root = section.heel, section.front[2], section.back[2][0]
    dip = -foot / B

    def member(
        name: str, faces: tuple[str, str], s: Array, h: Array, rows: Array, taper: float = 0.0
    ) -> Member:
        warnings = stem.warnings
        if s[-1] < h[-1]:
            warnings += (f"the {name} is shorter than it is thick, and is still taken as a beam",)
        N, V, M = rows
        return Member(name, faces, s, h, N, V, M, stem.cases, warnings, taper)

    def stations(length: float, peaks: Array) -> Array:
        even = np.linspace(0, length, STATIONS)
        new = np.abs(peaks[:, None] - even).min(axis=1) > TOUCHING
        return np.union1d(even, peaks[new & (peaks > 0) & (peaks < length)])

    found = {}
    faces = np.array(_key(wall)[:2] if section.key else ())  # the key's couple peaks there
    if toe > TOUCHING:
        s = stations(toe, faces)
        h = t + dip * s
        rows = [np.sum([x.before(s, t - h / 2) for x in slab.spreads], axis=0) for slab in slabs]
        found["toe"] = member("toe", ("bottom", "top"), s, h, -np.stack(rows, axis=1), dip)
    if B - root > TOUCHING:
        s = stations(B - root, B - faces)
        h = t + dip * (B - s)
        rows = [np.sum([x.beyond(B - s, t - h / 2) for x in one.spreads], axis=0) for one in slabs]
        H, V, M = np.stack(rows, axis=1)
        found["heel"] = member("heel", ("top", "bottom"), s, h, np.array([H, V, -M]), -dip)
    if section.key:
        start, end, depth = _key(wall)
        s = np.linspace(0, depth, STATIONS)
        V = np.outer([slab.on_key / depth for slab in slabs], s)
        h = np.full_like(s, end - start)
        found["key"] = member("key", ("front", "back"), s, h, np.array([0 * V, V, V * s / 2]))
    return WallForces(stem, found.get("toe"), found.get("heel"), found.get("key"))
