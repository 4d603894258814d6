"""The wall of least section that passes."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product
from math import ceil
from operator import add
from typing import Any

from records import Record
from seismo.action.calibration import LOWEST, amax_of, design_curve, kc_for
from seismo.action.situations import DesignBasis, plan_of
from seismo.case.model import Case
from seismo.checks.base import ROUNDING, Verification
from seismo.checks.concrete import KINDS
from seismo.checks.critical import moving_kc
from seismo.checks.global_stability import Overall
from seismo.checks.rotation import equilibrium
from seismo.codes.action import DesignSituation, earthquake
from seismo.codes.base import GLOBAL, ROTATION, Combination, StructureTraits
from seismo.errors import InputError
from seismo.structures.shallow.model import AnyWall, structure_of, wall_of
from seismo.structures.sizing_grid import AnyLattice, Depths
from seismo.studies.size.grid_search import Node, below, cheapest, probes
from walls.forces import CHARACTERISTIC
from walls.model import Wall
from walls.shallow.checks import STABILITY
from walls.shallow.critical import at_coefficient, backfill_limit

SLOW = (GLOBAL, *KINDS)
MOST_DEPTHS = 150


@dataclass(frozen=True)
class Demand(Verification):
    """An allowable displacement, as the need not to yield at the kc that gives it."""

    @property
    def name(self) -> str:
        """The check that it stands for."""
        return "displacement"

    def ratio(self) -> float:
        """The mechanism's characteristic factor at that kc, which the fill too must stand."""
        assert self.design.quake is not None
        if not isinstance(self.body, Wall):
            return equilibrium(self.body, self.design).factor
        return min(super().ratio(), backfill_limit(self.body) / self.design.quake.kh)


@dataclass(frozen=True, kw_only=True)
class GlobalDemand(Overall):
    """The same, for global stability."""

    @property
    def name(self) -> str:
        """The check that it stands for."""
        return "displacement"


@dataclass(frozen=True)
class MinimumSection:
    """The least wall or, if none `passes`, the one that comes nearest."""

    case: Case
    wall: AnyWall
    plan: DesignBasis
    passes: bool
    block: Verification | None
    """What stops a smaller wall, or this one; None if the limits do."""

    @property
    def area(self) -> float:
        """Of its section, m2."""
        assert self.case.wall is not None
        return self.case.wall.section().area

    @property
    def keys(self) -> dict[str, Any]:
        """Those of `[wall]` that the case gave, with the sizes that were found."""
        assert self.case.wall is not None
        return self.case.wall.model_dump(exclude_unset=True)


class _Judge:
    """Tests the walls of a lattice, starting with whichever check failed last."""

    def __init__(self, case: Case, lattice: AnyLattice, motions: list[Record] | None, method: str):
        self.case, self.lattice, self.motions, self.method = case, lattice, motions, method
        self.known: dict[
            StructureTraits, tuple[DesignBasis, list[DesignSituation], list[DesignSituation]]
        ] = {}
        self.first: list[int] = []
        self.slow: set[str] = set()
        """Those of the `SLOW` checks that count too."""
        self.fault = InputError(
            "sizing: no wall keeps to min_top, max_base and the front's slope. Widen them"
        )

    def wall(self, node: Node) -> tuple[Case, AnyWall] | None:
        if (table := self.lattice.wall(node)) is None:
            return None
        try:
            return (trial := self.case.model_copy(update={"wall": table})), wall_of(trial)[0]
        except InputError as error:
            self.fault = error
            return None

    def plan(self, trial: Case) -> tuple[DesignBasis, list[DesignSituation], list[DesignSituation]]:
        structure = structure_of(trial, None)
        if structure not in self.known:
            plan = plan_of(trial, self.motions)
            demands = list(_demands(self.case, plan)) if self.method != "code" else []
            self.known[structure] = plan, plan.situations, demands
        return self.known[structure]

    def tasks(self, trial: Case, wall: AnyWall) -> list[Verification]:
        plan, designs, demands = self.plan(trial)
        if self.case.assumptions.checks_at_critical:
            kv_ratio = self.case.assumptions.critical_kv_ratio
            kc = moving_kc(wall, earthquake(plan.code, plan.action), kv_ratio)
            designs = replace(plan, kc=kc or LOWEST).situations
        decided = {one.limit_state for one in demands} if self.method == "displacement" else set()
        listed = [
            *(
                t
                for t in plan.tasks(trial, wall, designs)
                if t.name != "sliding" or t.design.limit_state not in decided
            ),
        ]
        for demand in demands:  # whichever mechanism yields first must keep to the displacement
            mechanisms = STABILITY if isinstance(wall, Wall) else (ROTATION,)
            listed += [Demand(demand, mechanism, wall) for mechanism in mechanisms]
            if trial.assumptions.global_stability:
                listed.append(GlobalDemand(demand, GLOBAL, wall, case=trial))
        if self.method != "code":
            listed += [task for task in plan.tilts(trial, wall) if task.table.allowable]
        slow = [task for task in listed if task.mechanism in self.slow]
        return [task for task in listed if task.mechanism not in SLOW] + slow

    def least_ratio(self, node: Node, floor: float) -> tuple[float, Verification | None]:
        """The least factor over its required one; or the first that is below `floor`."""
        if (found := self.wall(node)) is None:
            return -1.0, None
        listed = self.tasks(*found)
        order = dict.fromkeys((*(n for n in self.first if n < len(listed)), *range(len(listed))))
        ratios = {}
        for index in sorted(order, key=lambda n: listed[n].mechanism in SLOW):
            ratios[index] = listed[index].ratio()
            if ratios[index] < floor:
                self.first = [index, *(n for n in self.first if n != index)]
                break
        tightest = min(ratios, key=ratios.__getitem__)
        return ratios[tightest], listed[tightest]

    def binding(self, node: Node) -> Verification | None:
        """The wall's tightest check, among those that a wall one step smaller fails."""
        found = self.wall(node)
        assert found is not None
        own = self.tasks(*found)
        smaller = [self.tasks(*one) for one in map(self.wall, below(node)) if one]
        for index in sorted(range(len(own)), key=lambda n: own[n].ratio()):
            if any(len(listed) == len(own) and listed[index].ratio() < 1 for listed in smaller):
                return own[index]
        return None

    def passes(self, node: Node) -> bool:
        return self.least_ratio(node, 1 - ROUNDING / 2)[0] >= 1 - ROUNDING / 2


def minimum_section(
    case: Case, lattice: AnyLattice, motions: list[Record] | None, method: str
) -> MinimumSection:
    """`method` says what must pass, beside the code's other checks.

    `checks`: seismic sliding, and any allowable displacement. `displacement`: that alone.
    `code`: seismic sliding alone.
    """
    judge = _Judge(case, lattice, motions, method)
    node, passes = _least(judge)
    while passes:  # mostly the slow checks pass too, and no smaller wall passes the rest
        counted, judge.slow = judge.slow, set(SLOW)
        ratio, block = judge.least_ratio(node, 1 - ROUNDING / 2)
        judge.slow = counted
        if block is None or ratio >= 1 - ROUNDING / 2:
            break
        judge.slow |= {GLOBAL} if block.mechanism == GLOBAL else set(KINDS)
        node, passes = _least(judge)
    block = judge.binding(node) if passes else judge.least_ratio(node, 0.0)[1]
    found = judge.wall(node)
    assert found is not None
    return MinimumSection(*found, judge.plan(found[0])[0], passes, block)


def _least(judge: _Judge) -> tuple[Node, bool]:
    """The least wall and True, or the nearest and False."""
    lattice = judge.lattice
    start = None
    if isinstance(lattice, Depths):  # a longer wall can fail, in weaker soil, so all are tried
        depths = range(0, lattice.counts[0], ceil(lattice.counts[0] / MOST_DEPTHS))
        start = next(filter(judge.passes, ((index,) for index in depths)), None)
    node = cheapest(lattice.counts, lattice.cost, judge.passes, start)
    if node is None:
        nearest = _nearest(judge)
        if judge.passes(nearest):  # in a pocket that the first probes missed
            node = cheapest(lattice.counts, lattice.cost, judge.passes, start=nearest)
    return node or nearest, node is not None


def _nearest(judge: _Judge) -> Node:
    """The wall whose tightest check is least short: the best probe, and then uphill from it."""
    lattice, best, most = judge.lattice, None, -1.0
    nodes = probes(lattice.counts, lattice.cost)[::-1]
    strides = [max(count // 16, 1) for count in lattice.counts]
    while True:
        before = best
        for node in nodes:
            if (ratio := judge.least_ratio(node, most + ROUNDING)[0]) > most + ROUNDING:
                best, most = node, ratio
        if best is None:
            raise judge.fault
        if best == before and max(strides) == 1:
            return best
        if best == before:
            strides = [max(stride // 2, 1) for stride in strides]
        moves = product(*((-stride, 0, stride) for stride in strides))
        nodes = [
            node
            for node in (tuple(map(add, best, move)) for move in moves if sum(map(bool, move)) <= 2)
            if all(0 <= n < count for n, count in zip(node, lattice.counts, strict=True))
            and lattice.cost(node)
        ]


def _demands(case: Case, plan: DesignBasis) -> Iterator[DesignSituation]:
    """For each allowable displacement, sliding at the least kc that keeps to it."""
    for action, suite, table in plan.displacements(case):
        if (allowable := table.limit()) is None:
            continue
        peak = suite.threshold() if suite.motions else amax_of(action, "sizing")
        kc = kc_for(design_curve(suite, action, table), allowable, LOWEST * peak, peak)
        quake = at_coefficient(
            earthquake(plan.code, action), kc, case.assumptions.critical_kv_ratio
        )
        yield DesignSituation(
            Combination("{}", ("sliding",), CHARACTERISTIC, ""), action.limit_state, quake
        )
