"""An embedded wall. Levels are from the floor of the excavation, y up; depths from the top."""

from dataclasses import dataclass, replace
from itertools import pairwise
from math import inf, isfinite
from typing import Literal

from walls.anchors import require_sound
from walls.errors import WallError
from walls.forces import Earthquake, Factors, Load
from walls.geometry.sections import WallSection
from walls.messages import Message
from walls.model import Anchor, Backfill, BackfillLayer, Foundation, GroundLoad, Wall, Water
from walls.shallow.bodies import with_design_strengths

Passive = Literal["lancellotta", "cascone"]

DRY = Water()


@dataclass(frozen=True)
class EmbeddedWall:
    """A vertical wall that is embedded below the level floor of an excavation.

    Levels are measured upwards from the floor, and depths downwards from the top.

    Parameters
    ----------
    height, embedment : float
        The retained height and the depth of the foot below the floor, in m, above 0.
    backfill : walls.model.Backfill
        The ground and its loads. Its layers continue under the floor. A layer with phi = 0 is
        undrained, and its `cohesion` is cu.
    water : walls.model.Water, optional
        The water level on each side, at most `height`. The default is dry.
    anchor : walls.model.Anchor, optional
        One row of anchors or props above the floor. Without it the wall is a cantilever.
    passive_delta : float, default 0
        The wall friction in front, in degrees, from 0 to phi.
    passive : {"lancellotta", "cascone"}
        The seismic passive coefficient. Without an earthquake the two are equal.
    seepage : bool, default True
        False for a wall that cuts the water off, so that it is hydrostatic on each side.
    weight : float, default 0
        The weight of one square metre of wall, in kPa.
    extension : float, default 0.2
        The least length of a cantilever below its point of rotation, over d0.
    thickness : float, default 0
        The distance in m from an anchor's head, on the front face, to the retained soil.
    overdig : bool, default False
        Whether the static checks lower the floor, which `floor.with_overdig` does.
    pit_width, pit_length : float, optional
        The size of the excavation in m, for the check of heave.
    artesian : float, optional
        The level of the water's head under the deepest undrained layer, in m. The default is the
        water behind.

    Examples
    --------
    >>> EmbeddedWall(4, 4.5, Backfill((BackfillLayer(unit_weight=18, phi=30),))).length
    8.5
    """

    height: float
    embedment: float
    backfill: Backfill
    water: Water = DRY
    anchor: Anchor | None = None
    passive_delta: float = 0.0
    passive: Passive = "lancellotta"
    seepage: bool = True
    weight: float = 0.0
    extension: float = 0.2
    thickness: float = 0.0
    overdig: bool = False
    pit_width: float | None = None
    pit_length: float = inf
    artesian: float | None = None

    @property
    def length(self) -> float:
        """The length from the top to the foot, in m."""
        return self.height + self.embedment

    @property
    def sheet(self) -> Wall:
        """The same wall as a section of no thickness, for what all walls have in common."""
        face = ((0.0, -self.embedment), (0.0, self.height))
        front = Foundation(0.0, passive_delta=self.passive_delta)
        return Wall(WallSection(face, face), 0.0, self.backfill, front, water=self.water)


def is_uniform(load: GroundLoad) -> bool:
    """Return whether a load covers all the ground behind the wall."""
    return load.start == 0 and load.end == inf


def design_share(load: GroundLoad, is_seismic: bool, factors: Factors) -> float:
    """Return a load's partial factor over the soil's, times psi2 in an earthquake."""
    share = factors.on(Load(load.category, ()))[1] / factors.on(Load("G1", ()))[1]
    return share * load.psi2 if is_seismic else share


def with_design_soil(wall: EmbeddedWall, factors: Factors) -> EmbeddedWall:
    """Return the wall with its design strengths."""
    thin_wall = with_design_strengths(wall.sheet, factors)
    layers = tuple(
        design if layer.phi else replace(layer, cohesion=layer.cohesion / factors.cu)
        for layer, design in zip(wall.backfill.layers, thin_wall.backfill.layers, strict=True)
    )
    fill = replace(wall.backfill, layers=layers)
    return replace(wall, backfill=fill, passive_delta=thin_wall.foundation.passive_delta)


def require_covered(
    wall: EmbeddedWall, earthquake: Earthquake | None = None, passive_kh: float | None = None
) -> None:
    """Raise WallError for values that make no sense, or that the method does not cover."""
    for key in ("height", "embedment", "extension"):
        if not 0 < getattr(wall, key) < inf:
            raise WallError(
                Message(
                    "embedded_size_not_positive",
                    "{key} is {value:g}. Give a value above 0",
                    key=key,
                    value=getattr(wall, key),
                )
            )
    if not 0 <= wall.weight < inf:
        raise WallError(
            Message(
                "embedded_weight_negative",
                "the wall's weight is {value:g}. Give it in kPa, as 0 or more",
                value=wall.weight,
            )
        )
    if not 0 <= wall.thickness < inf:
        raise WallError(
            Message(
                "embedded_thickness_negative",
                "the wall's thickness is {value:g}. Give it in m, as 0 or more",
                value=wall.thickness,
            )
        )
    if wall.passive not in ("lancellotta", "cascone"):
        raise WallError(
            Message(
                "embedded_passive_unknown",
                'passive is "{value}". Give "lancellotta" or "cascone"',
                value=wall.passive,
            )
        )
    require_ground(wall)
    if wall.anchor:
        require_sound(wall.anchor)
        if wall.anchor.depth >= wall.height:
            raise WallError(
                Message(
                    "embedded_anchor_below_floor",
                    "{name} is not above the floor. Give it less depth",
                    name=wall.anchor.name,
                )
            )
        if wall.anchor.force:
            raise WallError(
                Message(
                    "embedded_anchor_force_given",
                    "an embedded wall finds the force of {name} from its equilibrium. Give none",
                    name=wall.anchor.name,
                )
            )
    if earthquake:
        _require_earthquake(earthquake, passive_kh)
    elif passive_kh:
        raise WallError(
            Message(
                "passive_kh_without_earthquake",
                "passive_kh is given with no earthquake. Give both, or neither",
            )
        )


def require_ground(wall: EmbeddedWall) -> None:
    """Raise WallError for soil, loads or water that the method does not cover."""
    fill, water = wall.backfill, wall.water
    if not abs(fill.slope) < 90 or not all(0 <= load.intensity < inf for load in fill.loads):
        raise WallError(
            Message(
                "embedded_slope_or_surcharge_out_of_range",
                "give the slope in degrees below 90, and each surcharge as 0 kPa or more",
            )
        )
    if not all(-inf < level <= wall.height for level in (water.behind, water.front)):
        raise WallError(
            Message(
                "embedded_water_out_of_range",
                "give the water's levels from the floor, at most {height:g} m up",
                height=wall.height,
            )
        )
    tops = [layer.top for layer in fill.layers]
    if not tops or not tops[0] >= wall.height or not all(a > b for a, b in pairwise(tops)):
        raise WallError(
            Message(
                "embedded_layers_out_of_order",
                "list the layers from the surface down, each with its top below the last",
            )
        )
    for layer, bottom in zip(fill.layers, [*tops[1:], -inf], strict=True):
        _require_soil(wall, layer, bottom)


def _require_soil(wall: EmbeddedWall, layer: BackfillLayer, bottom: float) -> None:
    water = wall.water
    if not (0 < layer.unit_weight < inf and 0 <= layer.cohesion < inf):
        raise WallError(
            Message(
                "embedded_layer_out_of_range",
                "give each layer a unit weight above 0, and a cohesion of 0 or more",
            )
        )
    if not 0 <= layer.delta <= layer.phi < 90:
        raise WallError(
            Message(
                "embedded_layer_angles_out_of_range",
                "a layer has phi {phi:g} and delta {delta:g}. Give delta from 0 to phi, "
                "and phi below 90 degrees",
                phi=layer.phi,
                delta=layer.delta,
            )
        )
    wet = layer.saturated_unit_weight or layer.unit_weight
    if max(water.behind, water.front) > max(bottom, -wall.embedment) and wet <= water.unit_weight:
        raise WallError(
            Message(
                "embedded_layer_floats",
                "a layer under water would float. Give its saturated unit weight",
            )
        )
    if layer.phi == 0 and layer.cohesion == 0:
        raise WallError(
            Message(
                "embedded_layer_without_strength",
                "a layer has no strength. Give it phi or, if it is undrained, cu",
            )
        )
    if layer.phi == 0 and (wall.backfill.slope or wall.backfill.surface):
        raise WallError(
            Message(
                "embedded_undrained_slope",
                "undrained soil needs level ground. Give the slope as a surcharge",
            )
        )
    if layer.phi and bottom < 0 and not 0 <= wall.passive_delta <= layer.phi:
        raise WallError(
            Message(
                "embedded_passive_delta_out_of_range",
                "passive_delta is {delta:g}. Give from 0 to {phi:g}",
                delta=wall.passive_delta,
                phi=layer.phi,
            )
        )


def _require_earthquake(earthquake: Earthquake, passive_kh: float | None) -> None:
    coefficients = (earthquake.kh, passive_kh or 0.0, earthquake.water_kh or 0.0)
    if not (all(isfinite(kh) and kh >= 0 for kh in coefficients) and abs(earthquake.kv) < 1):
        raise WallError(
            Message(
                "embedded_kh_kv_out_of_range",
                "give each kh as 0 or more, and kv between -1 and 1, all in g",
            )
        )
    share = earthquake.increment_height
    if share is not None and not 0.33 <= share <= 0.67:
        raise WallError(
            Message(
                "embedded_increment_height_out_of_range",
                "no linear pressure puts the increment at {share:g} of the height. Give 1/3 to 2/3",
                share=share,
            )
        )
