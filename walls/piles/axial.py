"""The characteristic axial resistance of one pile in layered soil, and its weight."""

from functools import lru_cache
from itertools import pairwise
from math import cos, pi, radians, tan
from typing import NamedTuple

from walls.ground.soils import SoilLayer, SoilProfile
from walls.piles.model import PileRow, Piles

NC = 9.0  # the bearing capacity factor of a deep base in undrained soil


class AxialResistance(NamedTuple):
    """The resistances of one pile before any factor, in kN."""

    base: float
    shafts: tuple[float, ...]
    """The resistance of the shaft in each layer that the pile reaches, from the top down."""
    tip_stress: float
    """The vertical effective stress at the tip, in kPa."""
    tip_cu: float | None
    """The undrained strength at the tip in kPa, or None if the soil there is drained."""

    @property
    def shaft(self) -> float:
        """The resistance of the whole shaft."""
        return sum(self.shafts)


@lru_cache(maxsize=64)
def axial_resistance(
    piles: Piles, row: PileRow, profile: SoilProfile, prefers_drained: bool
) -> AxialResistance:
    """Return the resistances of the base and of the shaft.

    `prefers_drained` chooses the state of a layer that has both phi and cu::

        drained     base = A Nq sigma'v              shaft = pi D integral(K sigma'v tan(phi))
        undrained   base = A (9 cu + sigma'v)        shaft = pi D integral(alpha cu)

    A layer's own `shaft_friction` replaces the formula for the shaft.
    """
    tip_level = piles.tip(row)[1]
    parts = list(profile.parts_between(0.0, tip_level))
    area_per_depth = pi * piles.diameter / cos(radians(row.rake))
    shafts = []
    for index, top, bottom in parts:
        layer, stress = profile.layers[index], _mean_stress(profile, top, bottom)
        friction = _shaft_friction(piles, layer, stress, prefers_drained)
        shafts.append(area_per_depth * (top - bottom) * friction)

    tip_layer, tip_stress = profile.layers[parts[-1][0]], profile.effective_stress(tip_level)
    tip_cu = None if tip_layer.is_drained(prefers_drained) else tip_layer.cu
    base_pressure = piles.Nq * tip_stress if tip_cu is None else NC * tip_cu + tip_stress
    return AxialResistance(piles.area * base_pressure, tuple(shafts), tip_stress, tip_cu)


def _mean_stress(profile: SoilProfile, top: float, bottom: float) -> float:
    """Return the mean vertical effective stress (kPa) between two levels within one layer."""
    water = min(max(profile.water, bottom), top)
    integral = sum(
        (high - low) * profile.effective_stress((high + low) / 2)
        for high, low in pairwise((top, water, bottom))
    )
    return integral / (top - bottom)


def _shaft_friction(piles: Piles, layer: SoilLayer, stress: float, prefers_drained: bool) -> float:
    """Return the friction on the shaft under a vertical effective stress, both in kPa."""
    if layer.shaft_friction is not None:
        return layer.shaft_friction
    if layer.is_drained(prefers_drained):
        assert layer.phi is not None
        return piles.K * stress * tan(radians(layer.phi))
    assert layer.cu is not None
    return piles.alpha * layer.cu


def buoyant_weight(piles: Piles, row: PileRow, profile: SoilProfile) -> float:
    """Return the weight of one pile, less that of the water that it displaces, in kN."""
    depth = -piles.tip(row)[1]
    submerged_share = min(max(1 + profile.water / depth, 0.0), 1.0)
    unit_weight = piles.unit_weight - submerged_share * profile.water_unit_weight
    return unit_weight * piles.area * piles.length
