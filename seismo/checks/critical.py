"""The critical coefficients of a wall, and what they mean for its displacement."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

from seismo.checks.global_stability import surface_warnings
from seismo.checks.slip_surfaces import least_kc
from seismo.checks.terrain import Terrain
from seismo.codes.action import DesignSituation
from seismo.messages import Message, prefixed
from walls.shallow.critical import at_coefficient

SAME_KC = 1e-6  # g
JUST_BELOW = 1 - 1e-6  # of kc: the wall still stands
GROUND_FAILS_STATICALLY = Message(
    "ground_around_wall_fails_statically",
    "the ground around the wall fails statically, even with no partial factors",
)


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
    """The kc of an embedded wall, which has none of the three above."""
    joints: tuple[float | None, ...] = ()
    """For each joint from the bottom up, the lesser of sliding and overturning."""
    backfill: float | None = None
    """The kh at which the fill itself reaches its limit: when dry, theta = phi - i."""
    limited: tuple[str, ...]
    """The mechanisms that hold until the fill fails. Their value is the limit of the fill."""
    warnings: tuple[str, ...] = field(metadata={"json": False})
    global_stability: float | None = field(default=None, metadata={"json": "global"})
    """The least kc of the surfaces under and beside the wall. None if they are not checked."""

    JSON_PROPERTIES = ("moving",)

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
        other_mechanisms = [
            ("bearing", self.bearing),
            ("overturning", self.overturning),
            ("global", self.global_stability),
            *(("joint", kc) for kc in self.joints),
        ]
        limit = (self.moving or 0.0) - SAME_KC
        earlier = [FirstYield(name, kc) for name, kc in other_mechanisms if kc and kc < limit]
        return min(earlier, key=lambda mechanism: mechanism.kc, default=None)


def with_global_stability(critical: Critical, terrain: Terrain, kv_ratio: float) -> Critical:
    """Return the critical coefficients with that of global stability among them."""
    surface = least_kc(terrain, kv_ratio)
    if surface is None:
        return replace(
            critical, global_stability=None, warnings=(*critical.warnings, GROUND_FAILS_STATICALLY)
        )
    kc = surface.result.kh
    warnings = list(critical.warnings)
    if critical.stands and kc < (critical.moving or 0.0):
        warnings.append(
            Message(
                "global_stability_yields_first",
                "global stability yields at kh = {kc:.3f}, before the wall at {wall_kc:.3f}",
                kc=kc,
                wall_kc=critical.moving,
            )
        )
        warnings += (prefixed("kc", warning) for warning in surface_warnings(terrain, surface))
    return replace(critical, global_stability=kc, warnings=tuple(warnings))


def situation_below_kc(situation: DesignSituation, kc: float, kv_ratio: float) -> DesignSituation:
    """Return a seismic situation at the lesser of its amax and just under kc."""
    earthquake = situation.quake
    assert earthquake is not None
    kc *= JUST_BELOW
    at_yield = at_coefficient(earthquake, min(earthquake.amax or kc, kc), kv_ratio)
    return replace(situation, quake=at_yield, passive_kh=None)
