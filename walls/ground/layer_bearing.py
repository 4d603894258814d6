"""The bearing capacity of a layer under the base, on which the wall's load spreads."""

from dataclasses import dataclass
from math import inf

from walls.forces import Earthquake, Factors, Resultant
from walls.ground.soils import SoilLayer, added_stress, layers_under, profile_of
from walls.model import Wall, column
from walls.resistance import ResistanceAndDemand
from walls.shallow import bearing
from walls.shallow.contact import contact
from walls.shallow.mechanisms import (
    BEARING_METHODS,
    GIVEN_RESISTANCE,
    bearing_capacity,
    no_capacity_warnings,
)

REACH = 2.0  # base widths: a layer that starts deeper is not checked in bearing


def is_within_reach(wall: Wall, layer: SoilLayer) -> bool:
    """Return whether a layer starts near enough to the base to be checked in bearing."""
    return -layer.top <= REACH * wall.section.width


@dataclass(frozen=True)
class LayerBearing:
    """The mechanism of bearing on the top of one layer, z under the base.

    The layer carries a strip B' + z wide, with the base's shear T and the normal load
    (sigma'v + added stress) (B' + z). It is drained or undrained, whichever is worse.
    """

    index: int
    """The layer's place among those under the foundation's own soil, from 0."""

    def __call__(
        self, wall: Wall, total: Resultant, earthquake: Earthquake | None, factors: Factors
    ) -> ResistanceAndDemand:
        base = contact(total, wall.section)
        if base.normal <= 0:
            return bearing_capacity(wall, total, earthquake, factors)  # it says why this fails
        layer, profile = layers_under(wall.foundation)[self.index], profile_of(wall)
        z = -layer.top
        width = base.effective_width + z
        overburden, stress = profile.effective_stress(0.0), profile.effective_stress(layer.top)
        increase = added_stress(base.normal, base.effective_width, overburden, z)
        load = (stress + increase) * width
        terms = {"z": z, "sigma_v0": overburden, "sigma_v": stress, "delta_sigma": increase}
        if layer.bearing_resistance is not None:
            terms["q_lim"] = layer.bearing_resistance
            resistance = layer.bearing_resistance * width
            return ResistanceAndDemand(resistance, load, "kN/m", GIVEN_RESISTANCE, terms)

        method = "en1997" if wall.assumptions.bearing == "en1998" else wall.assumptions.bearing
        results = []
        for drained in layer.drainage_states:
            footing = _footing(wall, layer, width, load, base.shear, earthquake, drained)
            if drained:
                assert layer.phi is not None
                capacity = bearing.drained(method, footing, layer.phi, layer.cohesion)
            else:
                assert layer.cu is not None
                capacity = bearing.undrained(method, footing, layer.cu)
            warnings = no_capacity_warnings(footing, capacity, None if drained else layer.cu)
            name, resistance = BEARING_METHODS[method, drained], capacity["q_lim"] * width
            results.append(
                ResistanceAndDemand(resistance, load, "kN/m", name, terms | capacity, warnings)
            )
        return min(results, key=lambda result: result.factor)


def _footing(
    wall: Wall,
    layer: SoilLayer,
    width: float,
    load: float,
    shear: float,
    earthquake: Earthquake | None,
    drained: bool,
) -> bearing.Footing:
    """Return the strip on the layer's top. The layer's own soil is taken to go on downwards."""
    profile, assumptions = profile_of(wall), wall.assumptions
    bands = layer.bands(-inf, profile.water, profile.water_unit_weight)
    effective_weight, inertial_weight = column(bands, layer.top - width, layer.top)
    kh = earthquake.kh if earthquake and assumptions.soil_inertia else 0.0
    depth_ratio = (profile.surface - layer.top) / (wall.section.width - layer.top)
    return bearing.Footing(
        width=width,
        V=load,
        H=shear,
        q=profile.effective_stress(layer.top),
        gamma=effective_weight / width,
        depth=depth_ratio if assumptions.depth_factors else 0.0,
        slope=wall.foundation.slope,
        kh=kh * inertial_weight / effective_weight if drained else kh,
    )
