"""Global stability as a check: of a slope, or of the ground around a wall."""

from collections.abc import Iterator
from dataclasses import dataclass

from seismo.case.model import Case
from seismo.checks.base import Check, Verification
from seismo.checks.slip_surfaces import Surface, least_factor
from seismo.checks.terrain import Terrain, terrain_of
from seismo.codes.action import DesignSituation
from walls.slopes import CIRCLE_METHODS

ON_FLOOR = 1e-6  # m


@dataclass(frozen=True, kw_only=True)
class Overall(Verification):
    """The surfaces under a wall and in the ground beside it, in one combination."""

    case: Case

    @property
    def required(self) -> float:
        """The combination's."""
        return self.design.combination.required

    def run(self) -> Check:
        """The check."""
        return global_check(terrain_of(self.case, self.body), self.design)

    def ratio(self) -> float:
        """The least factor over the required one."""
        return self.run().margin + 1


def global_check(terrain: Terrain, design: DesignSituation) -> Check:
    """The check on the weakest surface that the searches find."""
    surface = least_factor(terrain, design.combination.factors, design.quake)
    return check_on(terrain, design, surface)


def check_on(terrain: Terrain, design: DesignSituation, surface: Surface) -> Check:
    """The demand is the shear along the surface, and the resistance its strength."""
    combination = design.combination
    result = surface.result
    shear = sum(one.shear for one in result.slices)
    return Check(
        name="global",
        situation=design.situation,
        combination=design.name,
        limit_state=design.limit_state,
        resistance=result.factor * shear,
        demand=shear,
        unit="kN/m",
        required=combination.required,
        clause=combination.clause,
        kh=result.kh,
        kv=result.kv,
        method=result.method,
        factors=combination.factors,
        terms={"lambda": result.scale, "f0": result.correction},
        surface=surface,
        warnings=tuple(doubts(terrain, surface)),
    )


def doubts(terrain: Terrain, surface: Surface) -> Iterator[str]:
    """The analysis's own warnings, and one for a surface that only the default floor stops."""
    yield from surface.result.warnings
    if surface.section.water and any(layer.ru for layer in surface.section.layers):
        yield (
            "where a layer has ru, its pore pressure is the larger of that from ru and that from "
            "the water table. The two are not added"
        )
    if surface.bank:
        yield (
            "the critical surface lies wholly in the ground beside the wall. A larger wall does "
            "not help it: flatten that ground, or give its cohesion if it has any"
        )
    if terrain.method in CIRCLE_METHODS and surface.result.method != terrain.method:
        yield (
            f"the {terrain.method} method needs a circle, so this layered ground was also searched "
            "by Spencer's method, whose result is the lower. "
            'Set slope.search = "circle" to keep to your method'
        )
    floor = surface.section.floor
    assumed = floor is not None and terrain.table.floor is None
    if assumed and min(y for _, y in surface.points) <= (floor or 0.0) + ON_FLOOR:
        yield (
            f"the critical surface reaches the assumed hard stratum at {floor:g} m, and a deeper "
            "one may be worse. Give its true level as slope.floor"
        )
