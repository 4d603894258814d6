"""An embedded wall. Levels are from the floor of the excavation, y up; depths from the top."""

from dataclasses import dataclass, replace
from itertools import pairwise
from math import inf, isfinite
from typing import Literal

from walls.anchors import require_sound
from walls.errors import WallError
from walls.forces import Earthquake, Factors
from walls.geometry.sections import WallSection
from walls.model import Anchor, Backfill, BackfillLayer, Foundation, Wall, Water
from walls.shallow.bodies import with_design_strengths

Passive = Literal["lancellotta", "cascone"]

DRY = Water()


@dataclass(frozen=True)
class EmbeddedWall:
    """A vertical wall that retains `height`, and reaches `embedment` below a level floor."""

    height: float
    embedment: float
    backfill: Backfill
    """Its layers run on under the floor. One with phi = 0 is undrained, with cu as `cohesion`."""
    water: Water = DRY
    anchor: Anchor | None = None
    passive_delta: float = 0.0
    passive: Passive = "lancellotta"
    """The seismic passive coefficient. Without an earthquake the two are one."""
    seepage: bool = True
    """False for a wall that cuts the water off, so that it stands still on each side."""
    weight: float = 0.0
    """Of one square metre of wall, kPa."""
    extension: float = 0.2
    """A cantilever's least length below its point of rotation, over d0."""
    thickness: float = 0.0
    """An anchor's head is on the front face, this far from the soil that it holds."""
    overdig: bool = False
    """Whether the static checks lower the floor. `floor.with_overdig` does that."""
    pit_width: float | None = None
    pit_length: float = inf
    artesian: float | None = None
    """The water's head under the deepest undrained layer. None takes the water behind."""

    @property
    def length(self) -> float:
        """From the top to the foot."""
        return self.height + self.embedment

    @property
    def sheet(self) -> Wall:
        """The same wall as a section of no thickness, for what all walls have in common."""
        face = ((0.0, -self.embedment), (0.0, self.height))
        front = Foundation(0.0, passive_delta=self.passive_delta)
        return Wall(WallSection(face, face), 0.0, self.backfill, front, water=self.water)


def weakened(wall: EmbeddedWall, factors: Factors) -> EmbeddedWall:
    """The wall with design strengths."""
    sheet = with_design_strengths(wall.sheet, factors)
    layers = tuple(
        design if given.phi else replace(given, cohesion=given.cohesion / factors.cu)
        for given, design in zip(wall.backfill.layers, sheet.backfill.layers, strict=True)
    )
    fill = replace(wall.backfill, layers=layers)
    return replace(wall, backfill=fill, passive_delta=sheet.foundation.passive_delta)


def require_covered(
    wall: EmbeddedWall, quake: Earthquake | None = None, passive_kh: float | None = None
) -> None:
    """Raises WallError for values that make no sense, or that the method does not cover."""
    fill, water = wall.backfill, wall.water
    for key in ("height", "embedment", "extension"):
        if not 0 < getattr(wall, key) < inf:
            raise WallError(f"{key} is {getattr(wall, key):g}. Give a value above 0")
    if not 0 <= wall.weight < inf:
        raise WallError(f"the wall's weight is {wall.weight:g}. Give it in kPa, as 0 or more")
    if not 0 <= wall.thickness < inf:
        raise WallError(f"the wall's thickness is {wall.thickness:g}. Give it in m, as 0 or more")
    if wall.passive not in ("lancellotta", "cascone"):
        raise WallError(f'passive is "{wall.passive}". Give "lancellotta" or "cascone"')
    if fill.surface or any(load.start > 0 or load.end < inf for load in fill.loads):
        raise WallError(
            "an embedded wall takes plane ground, and loads that cover all of it. Give one slope, "
            "and a uniform surcharge that stands for the strips and lines"
        )
    if not abs(fill.slope) < 90 or not all(0 <= load.intensity < inf for load in fill.loads):
        raise WallError("give the slope in degrees below 90, and each surcharge as 0 kPa or more")
    if not all(-inf < level <= wall.height for level in (water.behind, water.front)):
        raise WallError(f"give the water's levels from the floor, at most {wall.height:g} m up")
    tops = [layer.top for layer in fill.layers]
    if not tops or not tops[0] >= wall.height or not all(a > b for a, b in pairwise(tops)):
        raise WallError("list the layers from the surface down, each with its top below the last")
    for layer, bottom in zip(fill.layers, [*tops[1:], -inf], strict=True):
        _require_soil(wall, layer, bottom)
    if wall.anchor:
        require_sound(wall.anchor)
        if wall.anchor.depth >= wall.height:
            raise WallError(f"{wall.anchor.name} is not above the floor. Give it less depth")
        if wall.anchor.force:
            raise WallError(f"an embedded wall finds the force of {wall.anchor.name}. Give none")
    if quake:
        _require_quake(quake, passive_kh)
    elif passive_kh:
        raise WallError("passive_kh is given with no earthquake. Give both, or neither")


def _require_soil(wall: EmbeddedWall, layer: BackfillLayer, bottom: float) -> None:
    water = wall.water
    if not (0 < layer.unit_weight < inf and 0 <= layer.cohesion < inf):
        raise WallError("give each layer a unit weight above 0, and a cohesion of 0 or more")
    if not 0 <= layer.delta <= layer.phi < 90:
        raise WallError(
            f"a layer has phi {layer.phi:g} and delta {layer.delta:g}. Give delta from 0 to phi, "
            "and phi below 90 degrees"
        )
    wet = layer.saturated_unit_weight or layer.unit_weight
    if max(water.behind, water.front) > max(bottom, -wall.embedment) and wet <= water.unit_weight:
        raise WallError("a layer under water would float. Give its saturated unit weight")
    if layer.phi == 0 and layer.cohesion == 0:
        raise WallError("a layer has no strength. Give it phi or, if it is undrained, cu")
    if layer.phi == 0 and wall.backfill.slope:
        raise WallError("undrained soil needs level ground. Give the slope as a surcharge")
    if layer.phi and bottom < 0 and not 0 <= wall.passive_delta <= layer.phi:
        raise WallError(f"passive_delta is {wall.passive_delta:g}. Give from 0 to {layer.phi:g}")


def _require_quake(quake: Earthquake, passive_kh: float | None) -> None:
    given = (quake.kh, passive_kh or 0.0, quake.water_kh or 0.0)
    if not (all(isfinite(kh) and kh >= 0 for kh in given) and abs(quake.kv) < 1):
        raise WallError("give each kh as 0 or more, and kv between -1 and 1, all in g")
    share = quake.increment_height
    if share is not None and not 0.33 <= share <= 0.67:
        raise WallError(
            f"no linear pressure puts the increment at {share:g} of the height. Give 1/3 to 2/3"
        )
