"""A wall with its soils, water and loads, in m, kN, kPa and degrees, per metre run."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from math import inf, radians, tan
from typing import Literal, NamedTuple

from walls.forces import Category
from walls.geometry.polygons import TOUCHING, Point
from walls.geometry.sections import WallSection
from walls.transition import fading

FAR = 1e7  # m: where endless ground is taken to end
NEAR_PLANE = 0.1  # of H: over this distance a line load on the heel turns from weight to thrust


@dataclass(frozen=True)
class BackfillLayer:
    """A level layer of fill. It reaches from `top` down to the next, and the last has no end."""

    unit_weight: float
    phi: float
    delta: float = 0.0
    cohesion: float = 0.0
    top: float = inf
    saturated_unit_weight: float | None = None
    dry_unit_weight: float | None = None


@dataclass(frozen=True)
class GroundLoad:
    """A load between two distances behind the crest: kPa or, if the two are one, kN/m."""

    name: str
    intensity: float
    start: float = 0.0
    end: float = inf
    category: Category = "Q"
    psi2: float = 1.0
    """The share that is present in an earthquake."""


@dataclass(frozen=True)
class TopLoad:
    """A force on the wall, `offset` behind the middle of its top and `height` above it."""

    name: str
    vertical: float = 0.0
    horizontal: float = 0.0
    offset: float = 0.0
    height: float = 0.0
    category: Category = "Q"
    psi2: float = 1.0
    inertia: bool = True


@dataclass(frozen=True)
class Anchor:
    """A row of anchors, ties or props, whose heads lie `depth` below the wall's top."""

    depth: float
    inclination: float = 0.0
    """Below the horizontal."""
    spacing: float = 1.0
    free_length: float | None = None
    """From the head, on the wall's front. A prop has none."""
    resistance: float | None = None
    """The design resistance of one, kN."""
    force: float = 0.0
    """The lasting pull of one, kN. An embedded wall finds its own."""
    name: str = "anchor"


@dataclass(frozen=True)
class Backfill:
    """The layers from the top down, and the ground above them."""

    layers: tuple[BackfillLayer, ...]
    slope: float = 0.0
    """The ground's rise beyond the last point of `surface`."""
    loads: tuple[GroundLoad, ...] = ()
    surface: tuple[Point, ...] = ()
    """The ground's corners, measured from the crest."""
    K0: float | None = None
    crack_water: bool = False


@dataclass(frozen=True)
class Foundation:
    """The soil under the base and in front: drained if it has `phi`, undrained if it has `cu`."""

    unit_weight: float
    phi: float | None = None
    base_friction: float | None = None
    cohesion: float = 0.0
    embedment: float = 0.0
    """The height of the ground in front above the toe's lower corner."""
    cu: float | None = None
    adhesion: float = 0.0
    adhesion_factor: float = 0.5
    """The undrained adhesion, over cu."""
    slope: float = 0.0
    """The fall of the ground in front, away from the wall."""
    passive_delta: float = 0.0
    saturated_unit_weight: float | None = None
    gamma_Rd: float = 1.0


@dataclass(frozen=True)
class Water:
    """The water's level on each side. The default lies too deep to matter."""

    behind: float = -FAR
    front: float = -FAR
    unit_weight: float = 9.81
    fill: Literal["impervious", "pervious"] = "impervious"
    hydrodynamic_share: float = 0.7
    """Of Westergaard's thrust, in pervious fill: 0.7 is Matsuo and Ohara's."""


@dataclass(frozen=True)
class Assumptions:
    """The points on which practice differs; the manual's theory page explains each."""

    thrust_vertical: Literal["resist", "net", "ignore"] = "resist"
    overturning: Literal["net", "split"] = "net"
    surcharge_inertia: bool = True
    critical_kv_ratio: float = 0.0
    passive_share: float = 0.0
    toe_soil: bool = False
    undrained_limit: float | None = None
    bearing: Literal["hansen", "vesic", "en1997", "en1998"] = "hansen"
    bearing_pressure: Literal["mean", "peak"] = "mean"
    depth_factors: bool = False
    soil_inertia: bool = True


class Band(NamedTuple):
    """Soil between two levels, and its unit weights."""

    bottom: float
    top: float
    total: float
    effective: float
    inertial: float
    """What moves with the soil's skeleton in an earthquake."""


@dataclass(frozen=True)
class Wall:
    """All that the statics need, apart from the action and the factors."""

    section: WallSection
    unit_weight: float
    backfill: Backfill
    foundation: Foundation
    assumptions: Assumptions = Assumptions()
    water: Water = Water()
    loads: tuple[TopLoad, ...] = ()
    restrained: bool = False
    """True for a wall that cannot move, and so takes the pressure at rest."""
    length: float = inf
    joint_friction: float | None = None
    joint_strength: float | None = None
    origin: Point = (0.0, 0.0)
    """Where this toe lies, if the wall is cut from another or extends it."""
    anchors: tuple[Anchor, ...] = ()
    plane: float | None = None
    """The thrust plane's batter in degrees, where it is not the section's first."""

    @cached_property
    def alternatives(self) -> tuple["Wall", ...]:
        """This wall under each other admissible model of its thrust. The worst one counts.

        The thrust may act on another plane, and a wall that cannot move may take the active one.
        """
        if self.plane is not None:
            return ()
        batters = self.section.batters if self.restrained else self.section.batters[1:]
        others = (replace(self, restrained=False, plane=batter) for batter in batters)
        return tuple(other for other in others if other.retains_soil())

    def retains_soil(self) -> bool:
        """Whether the ground leaves soil behind the whole of the thrust plane."""
        sides = pairwise(self.ground)
        runs_away = all(self.behind(end) - self.behind(start) > TOUCHING for start, end in sides)
        return runs_away and self.thrust_height > 0

    @cached_property
    def ground(self) -> tuple[Point, ...]:
        """The fill's surface, from the crest to a point far away."""
        x0, y0 = self.section.crest
        corners = [(x0, y0), *((x0 + x, y0 + y) for x, y in self.backfill.surface)]
        x, y = corners[-1]
        return (*corners, (x + FAR, y + FAR * tan(radians(self.backfill.slope))))

    def surface(self, x: float) -> Point:
        """The point of the fill's surface above `x`."""
        (x0, y0), (x1, y1) = next(side for side in pairwise(self.ground) if x <= side[1][0])
        return x, y0 + (x - x0) * (y1 - y0) / (x1 - x0)

    @cached_property
    def batter(self) -> float:
        """The thrust plane's angle. Soil at rest stays on a battered back, as on a heel."""
        if self.plane is not None:
            return self.plane
        return min(self.section.batter, 0.0) if self.restrained else self.section.batter

    def behind(self, point: Point) -> float:
        """How far a point lies behind the thrust plane, measured level."""
        x0, y0 = self.section.heel
        return point[0] - x0 + (point[1] - y0) * tan(radians(self.batter))

    def on_plane(self, height: float) -> Point:
        """The point of the thrust plane at a height above the heel."""
        x0, y0 = self.section.heel
        return x0 - height * tan(radians(self.batter)), y0 + height

    @cached_property
    def plane_top(self) -> Point:
        """Where the thrust plane meets the ground."""
        start, end = next(side for side in pairwise(self.ground) if self.behind(side[1]) > 0)
        if self.behind(start) > -TOUCHING:
            return start
        share = self.behind(start) / (self.behind(start) - self.behind(end))
        return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])

    @property
    def thrust_height(self) -> float:
        """H, the thrust plane's height."""
        return self.plane_top[1] - self.section.heel[1]

    def share_behind(self, load: GroundLoad) -> float:
        """The share of a line load that pushes on the thrust plane. The rest weighs on the heel.

        All of it pushes if it stands on the plane or behind it.
        """
        in_front = self.plane_top[0] - self.section.crest[0] - load.start
        return fading(in_front, TOUCHING, NEAR_PLANE * self.thrust_height)

    @cached_property
    def strata(self) -> tuple[tuple[BackfillLayer, float], ...]:
        """The layers that reach above the heel, each with the level of its bottom."""
        layers, foot = self.backfill.layers, self.section.heel[1]
        bottoms = [*(layer.top for layer in layers[1:]), foot]
        pairs = zip(layers, bottoms, strict=True)
        return tuple((layer, max(bottom, foot)) for layer, bottom in pairs if layer.top > foot)

    @cached_property
    def bands(self) -> tuple[Band, ...]:
        """The fill above the heel from the top down, cut at each layer and at the water."""
        water, found = self.water, []
        for layer, bottom in self.strata:
            gamma, wet = layer.unit_weight, layer.saturated_unit_weight or layer.unit_weight
            level = min(max(water.behind, bottom), layer.top)
            moving = wet if water.fill == "impervious" else layer.dry_unit_weight or gamma
            found += [
                Band(level, layer.top, gamma, gamma, gamma),
                Band(bottom, level, wet, wet - water.unit_weight, moving),
            ]
        return tuple(band for band in found if band.top > band.bottom)

    def soil_in_front(self, water: float) -> tuple[Band, Band]:
        """The foundation soil above and below a water level."""
        soil = self.foundation
        gamma, wet = soil.unit_weight, soil.saturated_unit_weight or soil.unit_weight
        return (
            Band(water, inf, gamma, gamma, gamma),
            Band(-inf, water, wet, wet - self.water.unit_weight, wet),
        )


def column(bands: tuple[Band, ...], low: float, high: float, power: int = 0) -> tuple[float, float]:
    """The effective and the inertial unit weights times (y - low)^power, integrated over y.

    Power 0 gives the stress at `low` under ground at `high`; power 1 the weight of a wedge that
    rises from `low` at 45 degrees.
    """
    effective = inertial = 0.0
    for band in bands:
        a, b = max(band.bottom, low) - low, min(band.top, high) - low
        if b > a:
            share = (b ** (power + 1) - a ** (power + 1)) / (power + 1)
            effective += band.effective * share
            inertial += band.inertial * share
    return effective, inertial
