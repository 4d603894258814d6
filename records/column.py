"""A column of level soil layers on bedrock. Strains and damping are fractions, not percent."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

from records.errors import RecordError
from records.messages import Message

WATER_UNIT_WEIGHT = 9.81  # kN/m3
MOST_DAMPING = 0.5  # the complex modulus has no meaning at or above this damping
MOST_STRAIN = 0.3  # a table that goes further is in percent
MOST_SUBLAYERS = 400


def _require_positive(name: str, value: float, unit: str) -> None:
    if not 0 < value < math.inf:
        raise RecordError(
            Message(
                "soil_column_value_not_positive",
                "{name} is {value:g}. Give it in {unit}, above zero",
                name=name,
                value=value,
                unit=unit,
            )
        )


def _require_damping(damping: float) -> None:
    if not 0 <= damping < MOST_DAMPING:
        raise RecordError(
            Message(
                "soil_column_damping_invalid",
                "damping is {damping:g}. Give a fraction from 0 to below {limit:g}: 0.05 is 5 %",
                damping=damping,
                limit=MOST_DAMPING,
            )
        )


def _require_weight_and_velocity(unit_weight: float, vs: float) -> None:
    if not 5 <= unit_weight <= 40:
        raise RecordError(
            Message(
                "soil_column_unit_weight_invalid",
                "unit_weight is {unit_weight:g}. Give it in kN/m3, from 5 to 40",
                unit_weight=unit_weight,
            )
        )
    _require_positive("vs", vs, "m/s")


def _require_curve(name: str, strains: tuple[float, ...], values: tuple[float, ...]) -> None:
    """Refuse a curve unless it has one value for each of two or more rising strains."""
    if not 2 <= len(strains) == len(values):
        raise RecordError(
            Message(
                "soil_curve_lengths_differ",
                "{name} has {value_count} values for {strain_count} strains. Give one for "
                "each of two or more strains",
                name=name,
                value_count=len(values),
                strain_count=len(strains),
            )
        )
    for strain in strains:
        if not 0 < strain <= MOST_STRAIN:
            raise RecordError(
                Message(
                    "soil_curve_strain_invalid",
                    "a strain is {strain:g}. Give fractions above 0, up to {limit:g}: "
                    "0.001 is 0.1 %",
                    strain=strain,
                    limit=MOST_STRAIN,
                )
            )
    for previous, strain in pairwise(strains):
        if not previous < strain:
            raise RecordError(
                Message(
                    "soil_curve_strains_not_rising",
                    "the strain after {previous:g} is {strain:g}. Give them in rising order",
                    previous=previous,
                    strain=strain,
                )
            )


@dataclass(frozen=True, kw_only=True)
class Linear:
    """A soil whose stiffness and damping do not change with strain."""

    damping: float

    def __post_init__(self) -> None:
        _require_damping(self.damping)


@dataclass(frozen=True, kw_only=True)
class Darendeli:
    """A soil with Darendeli's (2001) curves, for 10 cycles at 1 Hz.

    The curves are taken at each sub-layer's mean effective stress, sigma'v (1 + 2 k0) / 3.

    Parameters
    ----------
    plasticity_index : float, default 0
        The plasticity index, percent: 0, or 1 and above.
    ocr : float, default 1
        The overconsolidation ratio, 1 or more.
    k0 : float, default 0.5
        The coefficient of earth pressure at rest, above zero.
    """

    plasticity_index: float = 0.0
    ocr: float = 1.0
    k0: float = 0.5

    def __post_init__(self) -> None:
        if not (self.plasticity_index == 0 or 1 <= self.plasticity_index < math.inf):
            raise RecordError(
                Message(
                    "soil_column_plasticity_index_invalid",
                    "plasticity_index is {value:g}. Give it in percent, such as 20, "
                    "or 0 for a sand",
                    value=self.plasticity_index,
                )
            )
        if not 1 <= self.ocr < math.inf:
            raise RecordError(
                Message(
                    "soil_column_ocr_invalid",
                    "ocr is {ocr:g}. Give a ratio of 1 or more",
                    ocr=self.ocr,
                )
            )
        if not 0 < self.k0 < math.inf:
            raise RecordError(
                Message(
                    "soil_column_k0_invalid", "k0 is {k0:g}. Give a ratio, above zero", k0=self.k0
                )
            )


@dataclass(frozen=True, kw_only=True)
class Curves:
    """A soil with tabulated curves of G / G0 (`modulus`) and of damping against shear strain.

    The curves are linear in log strain between the points, and constant beyond the table's ends.
    """

    strain: tuple[float, ...]
    modulus: tuple[float, ...]
    damping: tuple[float, ...]
    damping_strain: tuple[float, ...] | None = None
    """The strains of the damping curve, if they differ from those of the modulus curve."""

    def __post_init__(self) -> None:
        _require_curve("modulus", self.strain, self.modulus)
        _require_curve("damping", self.damping_strains, self.damping)
        for ratio in self.modulus:
            if not 0 < ratio <= 1:
                raise RecordError(
                    Message(
                        "soil_curve_modulus_invalid",
                        "modulus is {ratio:g}. Give G / G0: above 0, up to 1",
                        ratio=ratio,
                    )
                )
        for damping in self.damping:
            _require_damping(damping)

    @property
    def damping_strains(self) -> tuple[float, ...]:
        """Return the strains of the damping curve."""
        return self.strain if self.damping_strain is None else self.damping_strain


@dataclass(frozen=True, kw_only=True)
class ColumnLayer:
    """A level layer of soil.

    `thickness` is in m. `unit_weight` is the total unit weight, kN/m3. `vs` is the shear-wave
    velocity at small strain, m/s.
    """

    thickness: float
    unit_weight: float
    vs: float
    soil: Darendeli | Curves | Linear

    def __post_init__(self) -> None:
        _require_positive("thickness", self.thickness, "m")
        _require_weight_and_velocity(self.unit_weight, self.vs)
        if not isinstance(self.soil, Darendeli | Curves | Linear):
            raise RecordError(
                Message(
                    "soil_column_soil_unknown",
                    "soil is {soil}. Give Darendeli, Curves or Linear",
                    soil=repr(self.soil),
                )
            )


@dataclass(frozen=True, kw_only=True)
class Bedrock:
    """The elastic half-space under the layers. `unit_weight` is in kN/m3, and `vs` in m/s."""

    unit_weight: float
    vs: float
    damping: float = 0.01

    def __post_init__(self) -> None:
        _require_weight_and_velocity(self.unit_weight, self.vs)
        _require_damping(self.damping)


@dataclass(frozen=True, kw_only=True)
class Column:
    """The soil layers, from the top down, and the bedrock under them."""

    layers: tuple[ColumnLayer, ...]
    bedrock: Bedrock
    water_depth: float | None = None
    """The depth of the water table, m, or None if dry. Only Darendeli's curves depend on it."""

    def __post_init__(self) -> None:
        if not self.layers:
            raise RecordError(
                Message(
                    "soil_column_has_no_layer",
                    "the column has no layer. Give one or more, from the top down",
                )
            )
        if self.water_depth is not None and not 0 <= self.water_depth < math.inf:
            raise RecordError(
                Message(
                    "soil_column_water_depth_invalid",
                    "water_depth is {depth:g}. Give it in m, zero or more",
                    depth=self.water_depth,
                )
            )

    @property
    def depth(self) -> float:
        """Return the depth of the bedrock, m."""
        return math.fsum(layer.thickness for layer in self.layers)

    @property
    def period(self) -> float:
        """Return the natural period at small strain, s: T = 4 sum(thickness / vs)."""
        return 4 * sum(layer.thickness / layer.vs for layer in self.layers)

    def stress(self, depth: float) -> float:
        """Return the total vertical stress, kPa, at a depth (m) in the soil."""
        total = 0.0
        for layer in self.layers:
            total += layer.unit_weight * min(layer.thickness, max(depth, 0))
            depth -= layer.thickness
        return total

    def effective_stress(self, depth: float) -> float:
        """Return the total vertical stress minus the hydrostatic pressure, kPa, at a depth (m)."""
        head = 0.0 if self.water_depth is None else max(depth - self.water_depth, 0)
        return self.stress(depth) - WATER_UNIT_WEIGHT * head

    def sublayers(self, frequency: float) -> list[ColumnLayer]:
        """Divide each layer evenly, into at most a quarter wavelength at `frequency` (Hz)."""
        _require_positive("max_frequency", frequency, "Hz")
        counts = [math.ceil(4 * frequency * layer.thickness / layer.vs) for layer in self.layers]
        if sum(counts) > MOST_SUBLAYERS:
            raise RecordError(
                Message(
                    "soil_column_too_many_sublayers",
                    "the column needs {count} sub-layers, and the limit is {limit}. "
                    "Check that thickness is in m and vs in m/s, or lower max_frequency",
                    count=sum(counts),
                    limit=MOST_SUBLAYERS,
                )
            )
        sublayers = []
        for layer, count in zip(self.layers, counts, strict=True):
            for _ in range(count):
                sublayers.append(replace(layer, thickness=layer.thickness / count))
        return sublayers
