"""A wall with its soils, water and loads, in m, kN, kPa and degrees, per metre run."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from math import inf, radians, tan
from typing import Literal, NamedTuple

from walls.forces import Category
from walls.geometry.polygons import TOUCHING, Point
from walls.geometry.sections import WallSection
from walls.messages import phrase
from walls.transition import fading

FAR = 1e7  # m: the distance at which unlimited ground is taken to end
NEAR_PLANE = 0.1  # of H: over this distance a line load on the heel turns from weight to thrust
_DEFAULT_ANCHOR_NAME = phrase("anchor")


@dataclass(frozen=True)
class BackfillLayer:
    """A horizontal layer of backfill, from the level `top` (m) down to the next layer.

    The last layer has no bottom. Unit weights are in kN/m3 and the cohesion in kPa. `phi` is the
    friction angle and `delta` the wall friction, both in degrees.
    """

    unit_weight: float
    phi: float
    delta: float = 0.0
    cohesion: float = 0.0
    top: float = inf
    saturated_unit_weight: float | None = None
    dry_unit_weight: float | None = None


@dataclass(frozen=True)
class GroundLoad:
    """A surcharge on the backfill, between the distances `start` and `end` behind the crest (m).

    `intensity` is in kPa. If the two distances are equal it is a line load, in kN/m.
    """

    name: str
    intensity: float
    start: float = 0.0
    end: float = inf
    category: Category = "Q"
    psi2: float = 1.0
    """The fraction of the load that is present in an earthquake."""
    psi1: float = 1.0
    """The fraction that is present in the frequent combination."""


@dataclass(frozen=True)
class TopLoad:
    """A force on the wall (kN/m), `offset` behind the middle of its top and `height` above it (m).

    `vertical` is positive downwards and `horizontal` outwards. With `inertia`, the downward part is
    a weight that the earthquake accelerates.
    """

    name: str
    vertical: float = 0.0
    horizontal: float = 0.0
    offset: float = 0.0
    height: float = 0.0
    category: Category = "Q"
    psi2: float = 1.0
    inertia: bool = True
    psi1: float = 1.0


@dataclass(frozen=True)
class Anchor:
    """A row of anchors, ties or props, whose heads lie `depth` (m) below the top of the wall."""

    depth: float
    inclination: float = 0.0
    """The angle below the horizontal, in degrees."""
    spacing: float = 1.0
    free_length: float | None = None
    """The free length in m, from the head on the front of the wall. A prop has none."""
    resistance: float | None = None
    """The design resistance of one anchor, in kN."""
    force: float = 0.0
    """The long-term force in one anchor, in kN. For an embedded wall it is computed, not given."""
    name: str = _DEFAULT_ANCHOR_NAME


@dataclass(frozen=True)
class Backfill:
    """The retained soil: its layers from the top down, its surface and the loads on it."""

    layers: tuple[BackfillLayer, ...]
    slope: float = 0.0
    """The rise of the ground beyond the last point of `surface`, in degrees."""
    loads: tuple[GroundLoad, ...] = ()
    surface: tuple[Point, ...] = ()
    """The corners of the ground surface, measured from the crest, in m."""
    K0: float | None = None
    """The coefficient of earth pressure at rest under level ground. None means 1 - sin(phi)."""
    crack_water: bool = False
    """Whether the tension crack is full of water."""


@dataclass(frozen=True)
class Foundation:
    """The soil under the base and in front of the wall.

    It is checked drained if it has `phi`, and undrained if it has `cu`. Unit weights are in kN/m3,
    strengths in kPa and angles in degrees.
    """

    unit_weight: float
    phi: float | None = None
    base_friction: float | None = None
    cohesion: float = 0.0
    embedment: float = 0.0
    """The height of the ground in front above the lower corner of the toe, in m."""
    cu: float | None = None
    adhesion: float = 0.0
    adhesion_factor: float = 0.5
    """The ratio of the undrained adhesion of the base to cu."""
    slope: float = 0.0
    """The angle at which the ground in front falls away from the wall."""
    passive_delta: float = 0.0
    saturated_unit_weight: float | None = None
    gamma_Rd: float = 1.0
    """The model factor of EN 1998-5, Annex F."""


@dataclass(frozen=True)
class Water:
    """The water level on each side of the wall, in m. The default is too deep to matter."""

    behind: float = -FAR
    front: float = -FAR
    unit_weight: float = 9.81
    fill: Literal["impervious", "pervious"] = "impervious"
    hydrodynamic_share: float = 0.7
    """The fraction of Westergaard's thrust in pervious backfill. Matsuo and Ohara give 0.7."""


@dataclass(frozen=True)
class Assumptions:
    """The choices on which practice differs. The theory page of the manual explains each."""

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
    """Soil of constant unit weights (kN/m3) between two levels (m)."""

    bottom: float
    top: float
    total: float
    effective: float
    inertial: float
    """The unit weight of what moves with the soil skeleton in an earthquake."""


@dataclass(frozen=True)
class Counterforts:
    """Triangular ribs behind the stem of a cantilever wall. Lengths are in m."""

    spacing: float
    """From the middle of one rib to that of the next."""
    thickness: float
    outline: tuple[Point, Point, Point]
    """The foot of the stem's back, the end of the heel and the stem's top, from the wall's toe."""
    buried: tuple[Point, ...]
    """The part of that outline which lies in the backfill, anticlockwise."""


@dataclass(frozen=True)
class Wall:
    """A wall on a shallow foundation: all that the statics need but the action and the factors."""

    section: WallSection
    unit_weight: float
    backfill: Backfill
    foundation: Foundation
    assumptions: Assumptions = Assumptions()
    water: Water = Water()
    loads: tuple[TopLoad, ...] = ()
    restrained: bool = False
    """True for a wall that cannot move, and so takes the earth pressure at rest."""
    length: float = inf
    joint_friction: float | None = None
    joint_strength: float | None = None
    origin: Point = (0.0, 0.0)
    """The position of this toe from that of the whole wall, if this is a part or an extension."""
    anchors: tuple[Anchor, ...] = ()
    plane: float | None = None
    """The batter of the thrust plane in degrees. None takes the first of `section.batters`."""
    joint_cohesion: float = 0.0
    """The cohesion over the whole width of each joint, in kPa."""
    stands_on_joint: bool = False
    """True for the part of a wall above a joint, which can slide on that joint alone."""
    counterforts: Counterforts | None = None

    @cached_property
    def alternatives(self) -> tuple["Wall", ...]:
        """The same wall under each other admissible model of the thrust. The worst governs.

        The thrust may act on another plane, and a restrained wall may take the active thrust.
        """
        if self.plane is not None:
            return ()
        batters = self.section.batters if self.restrained else self.section.batters[1:]
        others = (replace(self, restrained=False, plane=batter) for batter in batters)
        return tuple(other for other in others if other.retains_soil())

    def retains_soil(self) -> bool:
        """Return whether there is soil behind the whole height of the thrust plane."""
        segments = pairwise(self.ground)
        ground_recedes = all(
            self.behind(end) - self.behind(start) > TOUCHING for start, end in segments
        )
        return ground_recedes and self.thrust_height > 0

    @cached_property
    def ground(self) -> tuple[Point, ...]:
        """The corners of the backfill's surface, from the crest to a point far away."""
        x0, y0 = self.section.crest
        corners = [(x0, y0), *((x0 + x, y0 + y) for x, y in self.backfill.surface)]
        x, y = corners[-1]
        return (*corners, (x + FAR, y + FAR * tan(radians(self.backfill.slope))))

    def surface(self, x: float) -> Point:
        """Return the point of the backfill's surface that has the abscissa `x`."""
        (x0, y0), (x1, y1) = next(side for side in pairwise(self.ground) if x <= side[1][0])
        return x, y0 + (x - x0) * (y1 - y0) / (x1 - x0)

    @cached_property
    def batter(self) -> float:
        """The angle of the thrust plane from the vertical, in degrees.

        Soil at rest stays on a battered back, as it does on a heel.
        """
        if self.plane is not None:
            return self.plane
        return min(self.section.batter, 0.0) if self.restrained else self.section.batter

    def behind(self, point: Point) -> float:
        """Return the horizontal distance of a point behind the thrust plane, in m."""
        x0, y0 = self.section.heel
        return point[0] - x0 + (point[1] - y0) * tan(radians(self.batter))

    def on_plane(self, height: float) -> Point:
        """Return the point of the thrust plane at a height above the heel."""
        x0, y0 = self.section.heel
        return x0 - height * tan(radians(self.batter)), y0 + height

    @cached_property
    def plane_top(self) -> Point:
        """The point at which the thrust plane meets the ground surface."""
        start, end = next(side for side in pairwise(self.ground) if self.behind(side[1]) > 0)
        if self.behind(start) > -TOUCHING:
            return start
        share = self.behind(start) / (self.behind(start) - self.behind(end))
        return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])

    @property
    def thrust_height(self) -> float:
        """The height H of the thrust plane, in m."""
        return self.plane_top[1] - self.section.heel[1]

    def share_behind_plane(self, load: GroundLoad) -> float:
        """Return the fraction of a line load that pushes on the thrust plane.

        The rest is a weight on the heel. The fraction is 1 for a load on the plane or behind it,
        and falls linearly to 0 at 0.1 H in front of the plane.
        """
        distance_in_front = self.plane_top[0] - self.section.crest[0] - load.start
        return fading(distance_in_front, TOUCHING, NEAR_PLANE * self.thrust_height)

    @cached_property
    def strata(self) -> tuple[tuple[BackfillLayer, float], ...]:
        """The layers that reach above the heel, each with the level of its bottom."""
        layers, foot = self.backfill.layers, self.section.heel[1]
        bottoms = [*(layer.top for layer in layers[1:]), foot]
        pairs = zip(layers, bottoms, strict=True)
        return tuple((layer, max(bottom, foot)) for layer, bottom in pairs if layer.top > foot)

    @cached_property
    def bands(self) -> tuple[Band, ...]:
        """The backfill above the heel, from the top down, divided at each layer and the water."""
        water, bands = self.water, []
        for layer, bottom in self.strata:
            gamma = layer.unit_weight
            gamma_sat = layer.saturated_unit_weight or gamma
            gamma_dry = layer.dry_unit_weight or gamma
            gamma_inertial = gamma_sat if water.fill == "impervious" else gamma_dry
            water_level = min(max(water.behind, bottom), layer.top)
            bands += [
                Band(water_level, layer.top, gamma, gamma, gamma),
                Band(bottom, water_level, gamma_sat, gamma_sat - water.unit_weight, gamma_inertial),
            ]
        return tuple(band for band in bands if band.top > band.bottom)

    def soil_in_front(self, water: float) -> tuple[Band, Band]:
        """Return the bands of foundation soil above and below the water level `water` (m)."""
        soil = self.foundation
        gamma, gamma_sat = soil.unit_weight, soil.saturated_unit_weight or soil.unit_weight
        return (
            Band(water, inf, gamma, gamma, gamma),
            Band(-inf, water, gamma_sat, gamma_sat - self.water.unit_weight, gamma_sat),
        )


def column(bands: tuple[Band, ...], low: float, high: float, power: int = 0) -> tuple[float, float]:
    """Return the integrals of gamma (y - low)^power from the level `low` to `high` (m).

    The first is for the effective unit weight, and the second for the inertial one. Power 0 gives
    the vertical stress at `low` under ground at `high`, in kPa. Power 1 gives the weight of a wedge
    that rises from `low` at 45 degrees, in kN/m.
    """
    effective = inertial = 0.0
    for band in bands:
        bottom, top = max(band.bottom, low) - low, min(band.top, high) - low
        if top > bottom:
            integral = (top ** (power + 1) - bottom ** (power + 1)) / (power + 1)
            effective += band.effective * integral
            inertial += band.inertial * integral
    return effective, inertial
