"""Compound stability: the wedges that cut the reinforcement of a block."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from operator import attrgetter
from typing import Protocol

from seismo.checks.base import Check, Verification
from seismo.checks.slip_surfaces import Surface, search_with_each_load_set, slope_situation
from seismo.checks.surface_searches import Shape, SurfaceSearch
from seismo.checks.terrain import Terrain
from seismo.checks.working.steps import Step
from seismo.messages import phrase
from walls import slopes
from walls.forces import CHARACTERISTIC, Factors
from walls.reinforced.model import ReinforcedBlock
from walls.reinforced.wedges import METHOD, solved_wedge, weakest_wedge
from walls.resistance import ResistanceAndDemand

NAME = "compound"
LABEL = phrase("compound")


class HasWedges(Protocol):
    """What this check needs of a structure."""

    block: ReinforcedBlock

    def wedge_model(self) -> Terrain:
        """Return the block as soil with its rows, and with no soil in front of its face."""


@dataclass(frozen=True)
class CompoundStability(Verification):
    """The weakest wedge through the block. It takes the factors of global stability."""

    structure: HasWedges

    name = NAME
    label = LABEL
    slow_group = NAME

    @property
    def required(self) -> float:
        return self.situation.combination.required

    def run(self) -> Check:
        terrain, earthquake = self.structure.wedge_model(), self.situation.quake
        factors = self.situation.combination.factors
        kh, kv = (earthquake.kh, earthquake.kv) if earthquake else (0.0, 0.0)
        surfaces: list[Surface | None] = []
        for signed_kv in dict.fromkeys((kv, -kv)):
            coefficients = slope_situation(terrain, factors, kh, signed_kv)
            surfaces += _wedges(
                self.structure.block, terrain, factors, earthquake is not None, coefficients, None
            )
        surface = min(filter(None, surfaces), key=lambda surface: surface.result.factor)
        result = surface.result
        shear = sum(soil_slice.shear for soil_slice in result.slices)
        sides = ResistanceAndDemand(
            result.factor * shear, shear, "kN/m", result.method, {}, result.warnings
        )
        return self.check_from(sides, kh=result.kh, kv=result.kv, surface=surface)

    def working(self, check: Check) -> Iterable[Step]:
        """Return no formulas: the report lists the slices and the rows instead."""
        return ()


def compound_kc(structure: HasWedges, kv_ratio: float) -> float | None:
    """Return the least kc of the wedges, or None if one of them fails at kh = 0."""
    terrain = structure.wedge_model()
    surfaces: list[Surface | None] = []
    for ratio in dict.fromkeys((kv_ratio, -kv_ratio)):
        surfaces += _wedges(
            structure.block, terrain, CHARACTERISTIC, True, slopes.Situation(), ratio
        )
    if None in surfaces:
        return None
    return min(surface.result.kh for surface in filter(None, surfaces))


def _wedges(
    block: ReinforcedBlock,
    terrain: Terrain,
    factors: Factors,
    is_seismic: bool,
    coefficients: slopes.Situation,
    kv_ratio: float | None,
) -> Iterator[Surface | None]:
    """Yield the weakest wedge for each set of loads. With a `kv_ratio`, it is that of least kc."""

    def solve(section: slopes.Slope, shape: Shape, _: slopes.Method) -> slopes.Result | None:
        if isinstance(shape, slopes.Found):
            return solved_wedge(section, shape, coefficients, kv_ratio)
        return weakest_wedge(block, section, coefficients, kv_ratio)

    safety_of: Callable[[slopes.Result], float] = attrgetter("factor" if kv_ratio is None else "kh")
    search = SurfaceSearch(terrain.sections[0], slopes.Search(), METHOD)
    return search_with_each_load_set(search, terrain.loads, factors, is_seismic, solve, safety_of)
