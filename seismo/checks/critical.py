"""The critical coefficients of a wall, and what they mean for its displacement."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from math import inf
from typing import NamedTuple

from seismo.checks.base import at_joints
from seismo.checks.global_stability import doubts
from seismo.checks.slip_surfaces import least_kc
from seismo.checks.terrain import Terrain
from seismo.structures.shallow.model import AnyWall
from walls import embedded
from walls.forces import Earthquake
from walls.model import Wall
from walls.shallow.bodies import above_joint
from walls.shallow.checks import STABILITY
from walls.shallow.critical import Yield, backfill_limit, critical_coefficient, outlasts

SAME_KC = 1e-6  # g


class FirstYield(NamedTuple):
    """A mechanism that gives way before the wall slides, and its kc."""

    mechanism: str
    kc: float


@dataclass(frozen=True, kw_only=True)
class Critical:
    """The kh (g) at which each mechanism gives way; None if it does so with no earthquake."""

    sliding: float | None = None
    overturning: float | None = None
    bearing: float | None = None
    rotation: float | None = None
    """An embedded wall's, which has none of the three above."""
    joints: tuple[float | None, ...] = ()
    """For each joint from the bottom up, the lesser of sliding and overturning."""
    backfill: float | None = None
    """The kh at which the fill itself reaches its limit: when dry, theta = phi - i."""
    limited: tuple[str, ...]
    """The mechanisms that outlast the fill, and whose value is therefore the fill's."""
    warnings: tuple[str, ...] = field(metadata={"json": False})
    global_stability: float | None = field(default=None, metadata={"json": "global"})
    """Of the surfaces under and beside the wall. None too where they are not checked."""

    @property
    def stands(self) -> bool:
        """Whether wall and fill hold with no earthquake, and so can have a displacement."""
        return bool(self.rotation) or all(
            (self.sliding, self.overturning, self.bearing, *self.joints)
        )

    @property
    def moving(self) -> float | None:
        """The kc that the displacement comes from."""
        return self.rotation or self.sliding

    @property
    def first(self) -> FirstYield | None:
        """The mechanism that yields first, if that is not the wall's sliding or rotation."""
        others = [
            ("bearing", self.bearing),
            ("overturning", self.overturning),
            ("global", self.global_stability),
            *(("joint", kc) for kc in self.joints),
        ]
        limit = (self.moving or 0.0) - SAME_KC
        earlier = [FirstYield(name, kc) for name, kc in others if kc and kc < limit]
        return min(earlier, key=lambda one: one.kc, default=None)


def critical_coefficients(
    wall: AnyWall, rules: Earthquake, kv_ratio: float, every: bool = True
) -> Critical:
    """Each mechanism's kc, with a warning wherever sliding is not the first to yield.

    Without `every`, a mechanism that outlasts sliding is not solved for, and has an infinite kc.
    """
    if not isinstance(wall, Wall):
        return _embedded(embedded.critical_coefficient(wall, rules, kv_ratio))
    found = {"sliding": (first := critical_coefficient(wall, "sliding", rules))}
    for name in ("overturning", "bearing"):
        later = not every and first.kc and outlasts(wall, name, rules, first.kc)
        found[name] = Yield(inf) if later else critical_coefficient(wall, name, rules)
    kc = {name: point.kc for name, point in found.items()}
    joints = {}
    for level in wall.section.joints:
        names = (name for name in at_joints(wall).values() if name in STABILITY)
        own = (critical_coefficient(above_joint(wall, level), name, rules) for name in names)
        joints[f"the joint at {level:g} m"] = min(
            (point.kc for point in own), key=lambda k: k or -1
        )
    limit = backfill_limit(wall)
    limited = tuple(name for name, point in found.items() if point.limited)
    warnings = tuple(_warnings(kc | joints, limit, "sliding" in limited, not wall.restrained))
    return Critical(
        **kc, joints=tuple(joints.values()), backfill=limit, limited=limited, warnings=warnings
    )


def _embedded(found: Yield) -> Critical:
    notes = []
    if found.kc is None:
        notes.append("the wall has no equilibrium at rest, even with no partial factors")
    elif found.limited:
        notes.append(f"the ground slides by itself at kh = {found.kc:.3f}: that is taken as kc")
    return Critical(
        rotation=found.kc,
        backfill=found.kc if found.limited else None,
        limited=("rotation",) * found.limited,
        warnings=tuple(notes),
    )


def moving_kc(
    wall: AnyWall, rules: Earthquake, kv_ratio: float, tilts: bool = False
) -> float | None:
    """The one kc that a displacement comes from."""
    if not isinstance(wall, Wall):
        return embedded.critical_coefficient(wall, rules, kv_ratio).kc
    return critical_coefficient(wall, "overturning" if tilts else "sliding", rules).kc


def with_global(critical: Critical, terrain: Terrain, kv_ratio: float) -> Critical:
    """The same, with the least kc of the surfaces under and beside the wall."""
    found = least_kc(terrain, kv_ratio)
    kc, notes = found.result.kh if found else None, []
    if found is None:
        notes.append("the ground around the wall fails statically, even with no partial factors")
    elif critical.stands and found.result.kh < (critical.moving or 0.0):
        notes.append(
            f"global stability yields at kh = {kc:.3f}, before the wall at {critical.moving:.3f}"
        )
        notes += (f"kc: {text}" for text in doubts(terrain, found))
    return replace(critical, global_stability=kc, warnings=(*critical.warnings, *notes))


def _warnings(
    kc: dict[str, float | None], limit: float, fill_first: bool, moves: bool
) -> Iterator[str]:
    if failing := [name for name, value in kc.items() if value is None]:
        yield (
            f"the wall fails statically, in {' and '.join(failing)}, even with no partial "
            "factors: it has no displacement"
        )
    elif limit == 0:
        yield "the fill stands at its limit with no earthquake: there is no displacement"
    else:
        if fill_first:
            yield (
                f"the fill reaches its own limit (slope = phi - theta) at kh = {limit:.3f}, "
                "before the wall slides: that limit governs, and is taken as kc"
            )
        sliding = kc["sliding"] or 0.0
        for name, value in kc.items():
            if moves and value and value < sliding:
                yield (
                    f"{name} yields at kh = {value:.3f}, before sliding at {sliding:.3f}: the "
                    "wall may tilt"
                )
