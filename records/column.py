"""A column of level soil layers on bedrock. Strains and damping are fractions, not percent."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

from records.errors import RecordError

WATER = 9.81  # kN/m3
MOST_DAMPING = 0.5  # the complex modulus has no meaning from here on
MOST_STRAIN = 0.3  # a table that goes further is in percent
MOST_SUBLAYERS = 400


def _require(sound: bool, name: str, value: float, cure: str) -> None:
    if not sound:
        raise RecordError(f"{name} is {value:g}. Give {cure}")


def _positive(name: str, value: float, unit: str) -> None:
    _require(0 < value < math.inf, name, value, f"{unit}, above zero")


def _damping(value: float) -> None:
    cure = f"a fraction from 0 to below {MOST_DAMPING:g}: 0.05 is 5 %"
    _require(0 <= value < MOST_DAMPING, "damping", value, cure)


def _medium(unit_weight: float, vs: float) -> None:
    _require(5 <= unit_weight <= 40, "unit_weight", unit_weight, "it in kN/m3, from 5 to 40")
    _positive("vs", vs, "it in m/s")


@dataclass(frozen=True, kw_only=True)
class Linear:
    """A soil whose stiffness and damping do not change with strain."""

    damping: float

    def __post_init__(self) -> None:
        _damping(self.damping)


@dataclass(frozen=True, kw_only=True)
class Darendeli:
    """Darendeli's (2001) curves at each sub-layer's mean effective stress: 10 cycles, 1 Hz."""

    plasticity_index: float = 0.0
    """In percent."""
    ocr: float = 1.0
    k0: float = 0.5

    def __post_init__(self) -> None:
        index = self.plasticity_index
        sound = index == 0 or 1 <= index < math.inf
        _require(sound, "plasticity_index", index, "it in percent, such as 20, or 0 for a sand")
        _require(1 <= self.ocr < math.inf, "ocr", self.ocr, "a ratio of 1 or more")
        _positive("k0", self.k0, "a ratio")


@dataclass(frozen=True, kw_only=True)
class Curves:
    """G / G0 and damping by strain: straight in log strain, and level beyond the table's ends."""

    strain: tuple[float, ...]
    modulus: tuple[float, ...]
    damping: tuple[float, ...]
    damping_strain: tuple[float, ...] | None = None
    """Where the damping is tabulated at other strains than the modulus."""

    def __post_init__(self) -> None:
        tables = (
            ("modulus", self.strain, self.modulus),
            ("damping", self.damping_strains, self.damping),
        )
        for name, strains, values in tables:
            if not 2 <= len(strains) == len(values):
                raise RecordError(
                    f"{name} has {len(values)} values for {len(strains)} strains. Give one for "
                    "each of two or more strains"
                )
            for strain in strains:
                cure = f"fractions above 0, up to {MOST_STRAIN:g}: 0.001 is 0.1 %"
                _require(0 < strain <= MOST_STRAIN, "a strain", strain, cure)
            for low, high in pairwise(strains):
                _require(low < high, f"the strain after {low:g}", high, "them in rising order")
        for ratio in self.modulus:
            _require(0 < ratio <= 1, "modulus", ratio, "G / G0: above 0, up to 1")
        for damping in self.damping:
            _damping(damping)

    @property
    def damping_strains(self) -> tuple[float, ...]:
        """The strains of the damping's table."""
        return self.strain if self.damping_strain is None else self.damping_strain


@dataclass(frozen=True, kw_only=True)
class ColumnLayer:
    """In m, kN/m3 (the total weight) and m/s (at small strain)."""

    thickness: float
    unit_weight: float
    vs: float
    soil: Darendeli | Curves | Linear

    def __post_init__(self) -> None:
        _positive("thickness", self.thickness, "it in m")
        _medium(self.unit_weight, self.vs)
        if not isinstance(self.soil, Darendeli | Curves | Linear):
            raise RecordError(f"soil is {self.soil!r}. Give Darendeli, Curves or Linear")


@dataclass(frozen=True, kw_only=True)
class Bedrock:
    """The elastic half-space under the layers."""

    unit_weight: float
    vs: float
    damping: float = 0.01

    def __post_init__(self) -> None:
        _medium(self.unit_weight, self.vs)
        _damping(self.damping)


@dataclass(frozen=True, kw_only=True)
class Column:
    """Layers from the top down."""

    layers: tuple[ColumnLayer, ...]
    bedrock: Bedrock
    water_depth: float | None = None
    """In m; None if dry. It only sets the effective stress for Darendeli's curves."""

    def __post_init__(self) -> None:
        if not self.layers:
            raise RecordError("the column has no layer. Give one or more, from the top down")
        if (water := self.water_depth) is not None:
            _require(0 <= water < math.inf, "water_depth", water, "it in m, zero or more")

    @property
    def depth(self) -> float:
        """To the bedrock, m."""
        return math.fsum(layer.thickness for layer in self.layers)

    @property
    def period(self) -> float:
        """Four times a shear wave's travel time at small strain, s."""
        return 4 * sum(layer.thickness / layer.vs for layer in self.layers)

    def stress(self, depth: float) -> float:
        """The total vertical stress at a depth in the soil, kPa."""
        total = 0.0
        for layer in self.layers:
            total += layer.unit_weight * min(layer.thickness, max(depth, 0))
            depth -= layer.thickness
        return total

    def effective_stress(self, depth: float) -> float:
        """The same, less the still water's pressure."""
        head = 0.0 if self.water_depth is None else max(depth - self.water_depth, 0)
        return self.stress(depth) - WATER * head

    def sublayers(self, frequency: float) -> list[ColumnLayer]:
        """Each layer cut evenly, into parts no thicker than a quarter wave at `frequency` (Hz)."""
        _positive("max_frequency", frequency, "it in Hz")
        counts = [math.ceil(4 * frequency * one.thickness / one.vs) for one in self.layers]
        if sum(counts) > MOST_SUBLAYERS:
            raise RecordError(
                f"the column needs {sum(counts)} sub-layers, and {MOST_SUBLAYERS} is the most. "
                "Check that thickness is in m and vs in m/s, or lower max_frequency"
            )
        return [
            replace(layer, thickness=layer.thickness / count)
            for layer, count in zip(self.layers, counts, strict=True)
            for _ in range(count)
        ]
