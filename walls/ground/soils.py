"""The layers of soil under a wall, and the vertical stresses in them, in m, kN, kPa and degrees."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from math import inf

from walls.model import Band, Foundation, Wall, column


@dataclass(frozen=True)
class Compressibility:
    """How a soil settles: by its oedometric `modulus` (kPa), or else by `Cc` and `e0`."""

    modulus: float | None = None
    Cc: float = 0.0
    """The compression index."""
    e0: float = 0.0
    """The initial void ratio."""
    ocr: float = 1.0
    """The overconsolidation ratio."""
    Cr: float = 0.0
    """The recompression index, which holds up to `ocr` times the initial stress."""


@dataclass(frozen=True)
class SoilLayer:
    """A horizontal layer, from the level `top` down to the next. The last one has no bottom.

    It is checked drained if it has `phi`, and undrained if it has `cu`.
    """

    top: float
    unit_weight: float
    saturated_unit_weight: float | None = None
    phi: float | None = None
    cohesion: float = 0.0
    cu: float | None = None
    bearing_resistance: float | None = None
    """A design bearing pressure that replaces the formula's, in kPa."""
    shaft_friction: float | None = None
    """A characteristic friction on the shaft of a pile that replaces the formula's, in kPa."""
    compressibility: Compressibility | None = None

    @property
    def drainage_states(self) -> tuple[bool, ...]:
        """The states for which it has a strength: True for drained, and False for undrained."""
        if self.cu is None:
            return (True,)
        return (False,) if self.phi is None else (True, False)

    def is_drained(self, prefers_drained: bool) -> bool:
        """Return whether it is taken as drained. The argument decides if it has both strengths."""
        return prefers_drained if prefers_drained in self.drainage_states else not prefers_drained

    def bands(self, bottom: float, water: float, water_unit_weight: float) -> tuple[Band, Band]:
        """Return its parts above and below the level `water`, down to the level `bottom`."""
        gamma, gamma_sat = self.unit_weight, self.saturated_unit_weight or self.unit_weight
        level = min(max(water, bottom), self.top)
        return (
            Band(level, self.top, gamma, gamma, gamma),
            Band(bottom, level, gamma_sat, gamma_sat - water_unit_weight, gamma_sat),
        )


@dataclass(frozen=True)
class LayeredFoundation(Foundation):
    """The soil under the base, with the layers under it. `SoilLayer` explains the other fields."""

    layers: tuple[SoilLayer, ...] = ()
    bearing_resistance: float | None = None
    shaft_friction: float | None = None
    compressibility: Compressibility | None = None


def layers_under(soil: Foundation) -> tuple[SoilLayer, ...]:
    """Return the layers under the foundation's own soil, from the top down."""
    return soil.layers if isinstance(soil, LayeredFoundation) else ()


def given_bearing_resistance(soil: Foundation) -> float | None:
    """Return the design bearing pressure that is given for the foundation's own soil, in kPa."""
    return soil.bearing_resistance if isinstance(soil, LayeredFoundation) else None


@dataclass(frozen=True)
class SoilProfile:
    """The ground in front of a wall, without the wall. The first layer's top is its surface."""

    layers: tuple[SoilLayer, ...]
    water: float
    """The level of the water table."""
    water_unit_weight: float = 9.81

    @property
    def surface(self) -> float:
        """The level of the ground."""
        return self.layers[0].top

    @cached_property
    def bottoms(self) -> tuple[float, ...]:
        """The level of each layer's bottom."""
        return (*(layer.top for layer in self.layers[1:]), -inf)

    @cached_property
    def bands(self) -> tuple[Band, ...]:
        """The soil from the top down, divided at each layer and at the water."""
        bands: list[Band] = []
        for layer, bottom in zip(self.layers, self.bottoms, strict=True):
            bands += layer.bands(bottom, self.water, self.water_unit_weight)
        return tuple(band for band in bands if band.top > band.bottom)

    def effective_stress(self, level: float) -> float:
        """Return the vertical effective stress at a level, in kPa."""
        return column(self.bands, level, self.surface)[0]

    def total_stress(self, level: float) -> float:
        """Return the total weight of the soil above a level, in kPa. Free water is left out."""
        return column(self.bands, level, self.surface)[1]

    def parts_between(self, high: float, low: float) -> Iterator[tuple[int, float, float]]:
        """Yield each layer's index, with the top and the bottom of its part between two levels."""
        for index, (layer, bottom) in enumerate(zip(self.layers, self.bottoms, strict=True)):
            part_top, part_bottom = min(layer.top, high), max(bottom, low)
            if part_top > part_bottom:
                yield index, part_top, part_bottom


def profile_of(wall: Wall) -> SoilProfile:
    """Return the ground in front of a wall, with the higher of the two water levels."""
    water = wall.water
    return _profile(wall.foundation, max(water.behind, water.front), water.unit_weight)


@lru_cache(maxsize=64)
def _profile(soil: Foundation, water: float, water_unit_weight: float) -> SoilProfile:
    first = SoilLayer(
        soil.embedment,
        soil.unit_weight,
        soil.saturated_unit_weight,
        soil.phi,
        soil.cohesion,
        soil.cu,
    )
    if isinstance(soil, LayeredFoundation):
        first = replace(
            first,
            bearing_resistance=soil.bearing_resistance,
            shaft_friction=soil.shaft_friction,
            compressibility=soil.compressibility,
        )
    return SoilProfile((first, *layers_under(soil)), water, water_unit_weight)


def added_stress(N: float, width: float, overburden: float, depth: float) -> float:
    """Return the vertical stress that a strip adds at a depth under it (m), in kPa.

    The load N (kN/m) on the effective width B' (m), less the `overburden` that was there before
    (kPa), spreads at 2 down to 1 across: (N - overburden B') / (B' + z).

    >>> added_stress(N=240.0, width=2.0, overburden=20.0, depth=3.0)
    40.0
    """
    return (N - overburden * width) / (width + depth)
