"""Global stability as a check: of a slope, or of the ground around a wall."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from seismo.checks.base import Check, Verification
from seismo.checks.overdig import with_lowered_floor
from seismo.checks.slip_surfaces import Surface, least_factor
from seismo.checks.terrain import Terrain
from seismo.checks.working.steps import Step
from seismo.codes.base import GLOBAL
from seismo.messages import Message, phrase
from walls.resistance import ResistanceAndDemand
from walls.slopes import CIRCLE_METHODS, Slope

ON_FLOOR = 1e-6  # m
CLOSEST_PILES = 2.0  # diameters, between centres: the least in the published problems
LABEL = phrase("global")
RU_AND_WATER_TABLE = Message(
    "ru_and_water_table_not_added",
    "where a layer has ru, its pore pressure is the larger of that from ru and that from the "
    "water table. The two are not added",
)
PORE_RISE_NOT_IN_STAGES = Message(
    "pore_rise_not_in_undrained_soil",
    "slope.pore_rise does not lower the cu of a soil with undrained, which follows from the "
    "stresses at rest. Allow for any loss of strength in its d and psi",
)
OWN_WATER_NOT_DRAWN_DOWN = Message(
    "own_water_not_drawn_down",
    "a soil with undrained has its own water, which holds both before and after the drawdown. "
    "Remove that line if slope.water_before is to act within it",
)
WATER_DOES_NOT_FALL = Message(
    "drawdown_water_does_not_fall",
    "slope.water_before is nowhere above slope.water, so there is no drawdown. Check that the "
    "two are not exchanged",
)
SURFACE_BESIDE_WALL = Message(
    "critical_surface_beside_wall",
    "the critical surface lies wholly in the ground beside the wall. A larger wall does not help "
    "it: flatten that ground, or give its cohesion if it has any",
)


class HasGroundModel(Protocol):
    """What this check needs of a structure."""

    def ground_model(self) -> Terrain:
        """Return the section in which slip surfaces are searched."""


@dataclass(frozen=True)
class GlobalStability(Verification):
    """The weakest slip surface of a slope, or of the ground under and beside a wall."""

    structure: HasGroundModel
    overdig: float = 0.0
    """The depth by which the floor of an excavation is lowered in this situation, m."""

    name = GLOBAL
    label = LABEL
    slow_group = GLOBAL

    @property
    def required(self) -> float:
        return self.situation.combination.required

    def run(self) -> Check:
        terrain = self.structure.ground_model()
        if self.overdig:
            terrain = with_lowered_floor(terrain, self.overdig)
        surface = least_factor(terrain, self.situation.combination.factors, self.situation.quake)
        return self.check_on(terrain, surface)

    def check_on(self, terrain: Terrain, surface: Surface) -> Check:
        """Return the check on one surface: the shear along it, against its strength."""
        result = surface.result
        shear = sum(soil_slice.shear for soil_slice in result.slices)
        terms = {"lambda": result.scale, "f0": result.correction}
        if self.overdig:
            terms["overdig"] = self.overdig
        warnings = tuple(surface_warnings(terrain, surface))
        sides = ResistanceAndDemand(
            result.factor * shear, shear, "kN/m", result.method, terms, warnings
        )
        return self.check_from(sides, kh=result.kh, kv=result.kv, surface=surface)

    def working(self, check: Check) -> Iterable[Step]:
        """Return no formulas: the report lists the slices instead."""
        return ()


def surface_warnings(terrain: Terrain, surface: Surface) -> Iterator[str]:
    """Yield the warnings of the analysis, and those about how its surface was found."""
    yield from surface.result.warnings
    section = surface.section
    if any(soil.ru and (soil.water or section.water) for soil in section.soils):
        yield RU_AND_WATER_TABLE
    yield from _doubts_of_stages(terrain, section)
    for number, pile in enumerate(section.piles, 1):
        if pile.diameter and pile.spacing < CLOSEST_PILES * pile.diameter:
            yield Message(
                "slope_piles_too_close_for_formula",
                "slope.piles[{number}]: the piles are under {least:g} diameters apart, and the "
                "pressure of Ito and Matsui grows without limit as the gap closes. Give "
                "their shear",
                number=number,
                least=CLOSEST_PILES,
            )
    if surface.bank:
        yield SURFACE_BESIDE_WALL
    if terrain.method in CIRCLE_METHODS and surface.result.method != terrain.method:
        yield Message(
            "spencer_polyline_governs",
            "the {method} method needs a circle, so this layered ground was also searched by "
            "Spencer's method, whose result is the lower. "
            'Set slope.search = "circle" to keep to your method',
            method=terrain.method,
        )
    if terrain.table.floor is None and reaches_hard_stratum(surface):
        yield Message(
            "surface_reaches_assumed_floor",
            "the critical surface reaches the assumed hard stratum at {level:g} m, and a deeper "
            "one may be worse. Give its true level as slope.floor",
            level=surface.section.floor,
        )


def _doubts_of_stages(terrain: Terrain, section: Slope) -> Iterator[str]:
    """Yield a warning for each key of the water that does less than it seems to."""
    staged_soils = [soil for soil in section.soils if soil.undrained]
    if staged_soils and terrain.table.pore_rise:
        yield PORE_RISE_NOT_IN_STAGES
    if not section.water_before:
        return
    if any(soil.water for soil in staged_soils):
        yield OWN_WATER_NOT_DRAWN_DOWN
    if section.water:
        before, after = (np.array(sorted(line)).T for line in (section.water_before, section.water))
        xs = np.append(before[0], after[0])
        if (np.interp(xs, *before) <= np.interp(xs, *after)).all():
            yield WATER_DOES_NOT_FALL


def reaches_hard_stratum(surface: Surface) -> bool:
    """Return whether a slip surface touches the floor of its section."""
    floor = surface.section.floor
    return floor is not None and min(y for _, y in surface.points) <= floor + ON_FLOOR
