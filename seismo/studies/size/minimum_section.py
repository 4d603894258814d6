"""The wall of least section that passes."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product
from math import ceil
from operator import add
from typing import Any

from records import Record
from seismo.action.calibration import LOWEST, amax_of, design_curve, kc_for
from seismo.action.rounding import ROUNDING
from seismo.action.situations import DesignBasis
from seismo.case.model import Case
from seismo.checks.base import Verification
from seismo.checks.displacement import displacement_situation
from seismo.codes.action import DesignSituation, earthquake
from seismo.codes.base import StructureTraits
from seismo.errors import InputError
from seismo.structures import design_basis_of, wall_class, wall_structure
from seismo.structures.base import WallStructure
from seismo.structures.sizing_grid import Node, SizingGrid
from seismo.studies.size.grid_search import below, cheapest, probes
from walls.shallow.critical import at_coefficient

MOST_DEPTHS = 150


@dataclass(frozen=True)
class Trial:
    """One check that a wall must pass, with the name of the check that it stands for.

    An allowable displacement is tried as the need not to yield at the kc that gives it.
    """

    verification: Verification
    name: str

    @property
    def is_slow(self) -> bool:
        """Whether it is run only after the others."""
        return self.verification.slow_group is not None

    def ratio(self) -> float:
        """Return the factor over the required one."""
        return self.verification.ratio()


@dataclass(frozen=True)
class MinimumSection:
    """The minimum wall or, if none `passes`, the one that comes nearest."""

    structure: WallStructure
    plan: DesignBasis
    passes: bool
    block: Trial | None
    """What stops a smaller wall, or this one; None if the limits do."""

    @property
    def area(self) -> float:
        """Of its section, m2."""
        assert self.structure.case.wall is not None
        return self.structure.case.wall.section().area

    @property
    def keys(self) -> dict[str, Any]:
        """Those of `[wall]` that the case gave, with the sizes that were found."""
        assert self.structure.case.wall is not None
        return self.structure.case.wall.model_dump(exclude_unset=True)


class _Judge:
    """Tests the walls of a lattice, starting with whichever check failed last."""

    def __init__(self, case: Case, lattice: SizingGrid, motions: list[Record] | None, method: str):
        self.case, self.lattice, self.motions, self.method = case, lattice, motions, method
        self.known: dict[
            StructureTraits, tuple[DesignBasis, list[DesignSituation], list[DesignSituation]]
        ] = {}
        self.first: list[int] = []
        self.slow: set[str | None] = set()
        """The groups of slow checks that count too."""
        self.counts_all_slow = False
        self.fault = InputError(
            "sizing: no wall keeps to min_top, max_base and the front's slope. Widen them"
        )

    def wall(self, node: Node) -> WallStructure | None:
        if (table := self.lattice.wall(node)) is None:
            return None
        try:
            return wall_structure(self.case.model_copy(update={"wall": table}))
        except InputError as error:
            self.fault = error
            return None

    def plan(self, trial: Case) -> tuple[DesignBasis, list[DesignSituation], list[DesignSituation]]:
        structure = wall_class(trial).traits(trial, None)
        if structure not in self.known:
            plan = design_basis_of(trial, self.motions)
            demands = list(_demands(self.case, plan)) if self.method != "code" else []
            self.known[structure] = plan, plan.situations, demands
        return self.known[structure]

    def tasks(self, structure: WallStructure) -> list[Trial]:
        """Return what a wall must pass, with the slow checks last."""
        basis, situations, demands = self.plan(structure.case)
        if self.case.assumptions.checks_at_critical:
            kc = structure.moving_kc(earthquake(basis.code, basis.action))
            situations = replace(basis, kc=kc or LOWEST).situations
        replaced_states = set()
        if self.method == "displacement":
            replaced_states = {demand.limit_state for demand in demands}
        trials = [
            Trial(check, check.name)
            for check in structure.verifications(basis, situations)
            if check.name != "sliding" or check.situation.limit_state not in replaced_states
        ]
        for demand in demands:  # whichever mechanism yields first must keep to the displacement
            no_yield = list(structure.yield_verifications(demand))
            if self.case.assumptions.global_stability:
                no_yield.append(structure.global_verification(demand))
            trials += [Trial(check, "displacement") for check in no_yield]
        if self.method != "code":
            tilts = structure.tilt_verifications(basis)
            trials += [Trial(tilt, tilt.name) for tilt in tilts if tilt.table.allowable]
        quick = [trial for trial in trials if not trial.is_slow]
        slow = [trial for trial in trials if trial.is_slow]
        if not self.counts_all_slow:
            slow = [trial for trial in slow if trial.verification.slow_group in self.slow]
        return quick + slow

    def least_ratio(self, node: Node, floor: float) -> tuple[float, Trial | None]:
        """The least factor over its required one; or the first that is below `floor`."""
        if (found := self.wall(node)) is None:
            return -1.0, None
        listed = self.tasks(found)
        order = dict.fromkeys((*(n for n in self.first if n < len(listed)), *range(len(listed))))
        ratios = {}
        for index in sorted(order, key=lambda n: listed[n].is_slow):
            ratios[index] = listed[index].ratio()
            if ratios[index] < floor:
                self.first = [index, *(n for n in self.first if n != index)]
                break
        tightest = min(ratios, key=ratios.__getitem__)
        return ratios[tightest], listed[tightest]

    def binding(self, node: Node) -> Trial | None:
        """The wall's tightest check, among those that a wall one step smaller fails."""
        found = self.wall(node)
        assert found is not None
        own = self.tasks(found)
        smaller = [self.tasks(one) for one in map(self.wall, below(node)) if one]
        for index in sorted(range(len(own)), key=lambda n: own[n].ratio()):
            if any(len(listed) == len(own) and listed[index].ratio() < 1 for listed in smaller):
                return own[index]
        return None

    def passes(self, node: Node) -> bool:
        return self.least_ratio(node, 1 - ROUNDING / 2)[0] >= 1 - ROUNDING / 2


def minimum_section(
    case: Case, lattice: SizingGrid, motions: list[Record] | None, method: str
) -> MinimumSection:
    """`method` says what must pass, beside the code's other checks.

    `checks`: seismic sliding, and any allowable displacement. `displacement`: that alone.
    `code`: seismic sliding alone.
    """
    judge = _Judge(case, lattice, motions, method)
    node, passes = _least(judge)
    while passes:  # mostly the slow checks pass too, and no smaller wall passes the rest
        judge.counts_all_slow = True
        ratio, block = judge.least_ratio(node, 1 - ROUNDING / 2)
        judge.counts_all_slow = False
        if block is None or ratio >= 1 - ROUNDING / 2:
            break
        judge.slow.add(block.verification.slow_group)
        node, passes = _least(judge)
    block = judge.binding(node) if passes else judge.least_ratio(node, 0.0)[1]
    found = judge.wall(node)
    assert found is not None
    return MinimumSection(found, judge.plan(found.case)[0], passes, block)


def _least(judge: _Judge) -> tuple[Node, bool]:
    """The least wall and True, or the nearest and False."""
    lattice = judge.lattice
    start = None
    if lattice.larger_can_fail:  # as a longer embedded wall can, in weaker soil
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
        yield displacement_situation(action.limit_state, quake)
