"""The resistances of a wall with stages: an anchor's bond, a steel section, and its foot."""

from math import pi, radians, sqrt, tan
from statistics import fmean
from typing import NamedTuple

import numpy as np

from walls.embedded.model import with_design_soil
from walls.forces import Factors
from walls.resistance import ResistanceAndDemand
from walls.staged.analysis import StageResult
from walls.staged.pressures import by_layer

STEEL_MODULUS = 210e6  # kPa


class Bond(NamedTuple):
    """An anchor's grouted length and diameter (m), and its bond stress in each profile (kPa)."""

    length: float
    diameter: float
    stresses: tuple[float, ...]

    @property
    def least(self) -> float:
        """The pull-out force in the weakest soil profile, pi D L qs, in kN."""
        return pi * self.diameter * self.length * min(self.stresses)

    @property
    def mean(self) -> float:
        """The mean pull-out force over the soil profiles, in kN."""
        return pi * self.diameter * self.length * fmean(self.stresses)

    def characteristic(self, xi_mean: float, xi_least: float) -> float:
        """Return Rak = min(mean / xi3, least / xi4), in kN (NTC 6.6.2).

        >>> round(Bond(10, 1 / pi, (60, 70)).characteristic(1.75, 1.70), 1)
        352.9
        """
        return min(self.mean / xi_mean, self.least / xi_least)


class SteelSection(NamedTuple):
    """A metre of steel wall: its section modulus (m3/m), its shear area (m2/m) and fyd (kPa)."""

    section_modulus: float
    shear_area: float | None
    fyd: float

    @property
    def shear_resistance(self) -> float | None:
        """V_Rd = Av fyd / sqrt(3), in kN/m."""
        return self.shear_area * self.fyd / sqrt(3) if self.shear_area else None

    def shear_reduction(self, shear: float) -> float:
        """Return rho = (2 V / V_Rd - 1)^2, by which a shear above V_Rd / 2 lowers fyd."""
        if self.shear_resistance is None:
            return 0.0
        return min(max(2 * shear / self.shear_resistance - 1, 0.0), 1.0) ** 2


def vertical_equilibrium(
    stage: StageResult, factors: Factors, base_resistance: float, effect_factor: float
) -> ResistanceAndDemand:
    """Return what holds the wall up against what pulls it down, in kN/m.

        demand     = effect_factor (weight + anchors' vertical pull + active thrust tan(delta))
        resistance = base_resistance (kPa) times the foot's area + thrust in front tan(delta_p)

    The active limit relies on that downward friction, so all of it counts. Undrained soil gives
    none, and a spaced pile has friction in front on half its perimeter.
    """
    state, staged = stage.state, stage.model.staged
    assert state is not None
    wall = with_design_soil(stage.excavation.wall, factors)
    layers, pressures = wall.backfill.layers, state.pressures
    area, front_share = wall.thickness, 1.0
    if staged.pile_spacing:
        area = pi * wall.thickness**2 / 4 / staged.pile_spacing
        front_share = min(1.0, pi * wall.thickness / 2 / staged.pile_spacing)
    tan_behind = tuple(tan(radians(layer.delta)) for layer in layers)
    tan_front = tuple(tan(radians(wall.passive_delta)) if layer.phi else 0.0 for layer in layers)
    width = 1 - (1 - staged.width_share) * pressures.is_buried
    half_cells = np.diff(state.depth) / 2
    down = half_cells * width * pressures.behind.active * by_layer(wall, state.depth, tan_behind)
    up = half_cells * front_share * state.front * by_layer(wall, state.depth, tan_front)
    axial, drag, friction = float(state.axial[-1, 1]), float(down.sum()), float(up.sum())
    terms = {"qb": base_resistance, "Ab": area, "Tp": friction, "N": axial, "Ta": drag}
    return ResistanceAndDemand(
        base_resistance * area + friction,
        effect_factor * (axial + drag),
        "kN/m",
        terms={**terms, "effect_factor": effect_factor},
    )
