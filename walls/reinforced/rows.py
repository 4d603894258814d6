"""The tension in each row of a reinforced block, and what the row can hold.

Forces are in kN for one nail, and in kN per metre of wall for a layer.
"""

from dataclasses import dataclass, replace
from functools import lru_cache
from math import atan, cos, degrees, radians, tan
from typing import Literal

from walls.forces import Category, Earthquake, Factors, Load
from walls.reinforced import stresses
from walls.reinforced.model import ReinforcedBlock, Row
from walls.resistance import factor_of
from walls.transition import fading

Mechanism = Literal["rupture", "pullout", "head"]

TOP_RATIO = {"geosynthetic": 1.0, "steel_strips": 1.7, "steel_grids": 2.5, "nails": 1.0}  # Kr / Ka
DEEP_RATIO = 1.2  # Kr / Ka of steel, from `STEEL_DEPTH` down
STEEL_DEPTH = 6.096  # m: 20 ft
NAIL_PRESSURE = 0.75  # of the active pressure at the foot
SEISMIC_FRICTION = 0.8  # of the static friction on a layer


@dataclass(frozen=True)
class RowState:
    """One row in one design situation, for one sign of kv."""

    row: Row
    kv: float
    phi: float
    """The design friction angle, in degrees."""
    Ka: float
    pressures: tuple[float, float]
    """The design pressure on the face at the top and the bottom of the row's strip, in kPa."""
    Sv: float
    """The height of that strip, in m."""
    Wa: float
    """The weight of the active zone with its loads, in kN/m."""
    tension: float
    head_share: float
    """The tension at the face, over the largest."""
    La: float
    Le: float
    """The length behind the active zone, in m."""
    overburden: float
    """The design vertical stress of the soil on that length, in kPa."""
    pullout: float
    """The pull-out resistance, before `pullout_factor` divides it."""

    def sides(self, mechanism: Mechanism) -> tuple[float, float]:
        """Return the resistance and the demand. With no `plate`, a head is as strong as its row."""
        if mechanism == "pullout":
            return self.pullout, self.tension
        if mechanism == "head" and self.row.plate is not None:
            return self.row.plate, self.head_share * self.tension
        return self.row.tensile, self.tension

    def factor(self, mechanism: Mechanism) -> float:
        """Return resistance over demand."""
        return factor_of(*self.sides(mechanism))


def worst_states(
    block: ReinforcedBlock, mechanism: Mechanism, earthquake: Earthquake | None, factors: Factors
) -> list[RowState]:
    """Return the state of each row, for the sign of kv that is worse for it in this mechanism."""
    states = row_states(block, earthquake, factors)
    if earthquake is None or not earthquake.kv:
        return list(states)
    others = row_states(block, replace(earthquake, kv=-earthquake.kv), factors)
    pairs = zip(states, others, strict=True)
    return [min(pair, key=lambda state: state.factor(mechanism)) for pair in pairs]


@lru_cache(maxsize=64)
def row_states(
    block: ReinforcedBlock, earthquake: Earthquake | None, factors: Factors
) -> tuple[RowState, ...]:
    """Return the state of each row, by the simplified method of FHWA GEC 11.

    With p the mean of the design pressures at the two ends of a row's strip, Sv the strip's
    height, Sh the spacing, i the inclination and n the number of rows:

        T = (p Sv + kh Wa / n) Sh / cos(i)

    A layer pulls out at 2 coverage interaction tan(phi) sigma_v Le, or 0.8 of that in an
    earthquake. A nail pulls out at bond Le.
    """
    kh, kv = (earthquake.kh, earthquake.kv) if earthquake else (0.0, 0.0)
    tan_phi = tan(radians(block.phi)) / factors.tan_phi
    phi = degrees(atan(tan_phi))
    Ka = tan(radians(45 - phi / 2)) ** 2
    Wa = _shaken_weight(block, phi)
    states = []
    for row, (top, bottom) in zip(block.rows, block.strips, strict=True):
        upper, lower = (Ka * _face_stress(block, z, earthquake, factors) for z in (top, bottom))
        per_metre = (upper + lower) / 2 * (bottom - top) + kh * Wa / len(block.rows)
        La = stresses.active_length(block, row, phi)
        Le = max(row.length - La, 0.0)
        start, end = block.along(row, La)[0], block.along(row, La + Le)[0]
        overburden = stresses.block_stress(block, stresses.mean_cover(block, row, start, end))
        overburden += stresses.weight_above_crest(block, start, end)
        overburden *= min(factors.G1_favourable, 1.0) * (1 - kv)
        friction = block.coverage * row.interaction * tan_phi
        if earthquake:
            friction *= SEISMIC_FRICTION
        states.append(
            RowState(
                row=row,
                kv=kv,
                phi=phi,
                Ka=Ka,
                pressures=(upper, lower),
                Sv=bottom - top,
                Wa=Wa,
                tension=per_metre * block.spacing / cos(radians(block.inclination)),
                head_share=_head_share(block, bottom - top),
                La=La,
                Le=Le,
                overburden=overburden,
                pullout=(row.bond + 2 * friction * overburden) * Le,
            )
        )
    return tuple(states)


def pressure_ratio(block: ReinforcedBlock, depth: float) -> float:
    """Return Kr / Ka. For steel it falls linearly to 1.2 at 20 ft (FHWA GEC 11)."""
    at_top = TOP_RATIO[block.kind]
    deep = min(at_top, DEEP_RATIO)
    return deep + (at_top - deep) * fading(depth, 0.0, STEEL_DEPTH)


def _face_stress(
    block: ReinforcedBlock, depth: float, earthquake: Earthquake | None, factors: Factors
) -> float:
    """Return the design pressure on the face over Ka, in kPa. Every load is unfavourable.

    Nails, which are built from the top down, take a uniform pressure on the upper two thirds of
    the face. It falls to half of that at the foot.
    """

    def factor_on(category: Category) -> float:
        return factors.on(Load(category, ()))[1]

    height = block.height
    if block.kind == "nails":
        shape = (1 + fading(depth, 2 * height / 3, height)) / 2
        soil = NAIL_PRESSURE * shape * stresses.soil_stress(block, height)
    else:
        soil = stresses.soil_stress(block, depth)
    gravity = 1 - earthquake.kv if earthquake else 1.0
    stress = factor_on("G1") * gravity * soil
    for load in block.wall.backfill.loads:
        share = load.psi2 if earthquake else 1.0
        if block.wall.assumptions.surcharge_inertia:
            share *= gravity
        stress += factor_on(load.category) * share * stresses.load_stress(block, load, depth)
    return pressure_ratio(block, depth) * stress


def _shaken_weight(block: ReinforcedBlock, phi: float) -> float:
    """Return the weight of the active zone, with the loads on it that shake, in kN/m."""
    weight = stresses.active_weight(block, phi)
    if block.wall.assumptions.surcharge_inertia:
        width = stresses.active_width(block, phi, block.height)
        for load in block.wall.backfill.loads:
            weight += load.psi2 * stresses.load_on_zone(load, width)
    return weight


def _head_share(block: ReinforcedBlock, strip_height: float) -> float:
    """Return T0 / T. For a nail it is 0.6 + 0.2 (S - 1), from 0.6 to 1, with S in m (GEC 7)."""
    if block.kind != "nails":
        return 1.0
    return min(max(0.6 + 0.2 * (max(strip_height, block.spacing) - 1), 0.6), 1.0)
