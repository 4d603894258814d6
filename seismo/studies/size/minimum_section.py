"""The wall of minimum section that passes its checks.

`grid_search` chooses which walls of the sizing grid to try, and `_WallTester` tries them.
"""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, replace
from itertools import product
from math import ceil
from operator import add
from typing import Any, NamedTuple

from records import Record
from seismo.action.calibration import LOWEST_KC_RATIO, design_curve, kc_for, required_amax
from seismo.action.rounding import ROUNDING
from seismo.action.situations import DesignBasis
from seismo.case.model import Case
from seismo.checks.base import Verification
from seismo.checks.concrete import AT_KC, MemberVerification
from seismo.checks.displacement import displacement_situation
from seismo.codes.action import DesignSituation, earthquake
from seismo.codes.base import StructureTraits
from seismo.errors import InputError
from seismo.messages import Message, phrase
from seismo.structures import design_basis_of, wall_class, wall_structure
from seismo.structures.base import WallStructure
from seismo.structures.sizing_grid import Node, SizingGrid
from seismo.studies.size.grid_search import cheapest_passing, probes, smaller_neighbours
from seismo.studies.size.line_scan import LineScan
from walls.shallow.critical import at_coefficient

MOST_SCANNED = 150  # walls that are tried in order, where a larger wall can fail
PASSING_RATIO = 1 - ROUNDING / 2  # a little stricter than `Check.passed`
NO_WALL_RATIO = -1.0  # for sizes that make no wall: below the ratio of any check


@dataclass(frozen=True)
class Requirement:
    """One verification that a wall must pass, with the name of the check that it stands for.

    An allowable displacement becomes the requirement not to yield at the kc that gives it.
    """

    verification: Verification
    name: str

    @property
    def is_slow(self) -> bool:
        """Whether it is run only after the others."""
        return self.verification.slow_group is not None

    def ratio(self) -> float:
        """Return the factor over the required one."""
        return self.verification.sizing_ratio()

    @property
    def member(self) -> str | None:
        """The concrete member that it is for, if any."""
        verification = self.verification
        return verification.member if isinstance(verification, MemberVerification) else None

    @property
    def identity(self) -> "_Identity":
        """What tells it from the others, and is the same in a wall of other sizes."""
        situation = self.verification.situation
        return _Identity(
            self.verification.label, situation.name, situation.limit_state, self.member
        )


class _Identity(NamedTuple):
    label: str
    combination: str
    limit_state: str | None
    member: str | None


_NO_WALL = _Identity("", "", None, None)  # the failure of sizes that make no wall


@dataclass(frozen=True)
class MinimumSection:
    """The minimum wall or, if no wall `passes`, the one that comes nearest to passing."""

    structure: WallStructure
    basis: DesignBasis
    passes: bool
    governing: Requirement | None
    """What a smaller wall fails, or what this one fails. None if the limits of size govern."""
    stem_is_too_thin: bool = False
    """True if no wall passes because its stem fails, whatever its toe and heel."""

    @property
    def area(self) -> float:
        """The area of the wall's section, m2."""
        assert self.structure.case.wall is not None
        return self.structure.case.wall.section().area

    @property
    def wall_keys(self) -> dict[str, Any]:
        """The keys of `[wall]` that the case gave, with the sizes that were found."""
        assert self.structure.case.wall is not None
        return self.structure.case.wall.model_dump(exclude_unset=True)


class _Loading(NamedTuple):
    """What is the same for all the walls that the code treats alike."""

    basis: DesignBasis
    situations: list[DesignSituation]
    no_yield_situations: list[DesignSituation]
    """For each allowable displacement, an earthquake in which the wall must not yield."""


class _WallTester:
    """Tests the walls of a sizing grid, starting with the requirement that failed last."""

    def __init__(self, case: Case, grid: SizingGrid, motions: list[Record] | None, method: str):
        self.case, self.grid, self.motions, self.method = case, grid, motions, method
        self.slow_groups: set[str | None] = set()
        """The groups of slow checks that the search must run, because a wall has failed one."""
        self.last_error = InputError(
            Message(
                "no_wall_within_sizing_limits",
                "sizing: no wall keeps to min_top, max_base and the front's slope. "
                "Widen these limits",
            )
        )
        """The error to raise if no node of the grid makes a wall."""
        self._loadings: dict[StructureTraits, _Loading] = {}
        self._recent_failures: list[int] = []
        """Indices into a wall's requirements, with the latest failure first."""
        self._failed_stems: dict[Node, _Identity] = {}
        """By `stem_sizes`: a check that such a stem fails on any base."""

    def structure_at(self, node: Node) -> WallStructure | None:
        """Return the wall at a node, or None if those sizes make no valid wall."""
        table = self.grid.wall(node)
        if table is None:
            return None
        try:
            return wall_structure(self.case.model_copy(update={"wall": table}))
        except InputError as error:
            self.last_error = error
            return None

    def loading(self, structure: WallStructure) -> _Loading:
        """Return a wall's design situations. They are computed once for each set of traits."""
        trial_case = structure.case
        traits = wall_class(trial_case).traits(trial_case, None)
        if traits not in self._loadings:
            basis = design_basis_of(trial_case, self.motions)
            no_yield = [] if self.method == "code" else list(_no_yield_situations(self.case, basis))
            self._loadings[traits] = _Loading(basis, basis.situations, no_yield)
        return self._loadings[traits]

    def requirements(self, structure: WallStructure, all_slow: bool = False) -> list[Requirement]:
        """Return what a wall must pass, with the slow checks last.

        Without `all_slow`, the only slow checks are those of `slow_groups`.
        """
        quick, slow = [], []
        for requirement in self._all_requirements(structure):
            if not requirement.is_slow:
                quick.append(requirement)
            elif all_slow or requirement.verification.slow_group in self.slow_groups:
                slow.append(requirement)
        return quick + slow

    def _all_requirements(self, structure: WallStructure) -> Iterator[Requirement]:
        basis, situations, no_yield_situations = self.loading(structure)
        if self.case.assumptions.checks_at_critical:
            kc = structure.moving_kc(earthquake(basis.code, basis.action))
            basis = replace(basis, kc=kc or LOWEST_KC_RATIO)
            situations = basis.situations

        states_without_sliding = set()
        if self.method == "displacement":
            states_without_sliding = {situation.limit_state for situation in no_yield_situations}
        for verification in structure.verifications(basis, situations):
            name, limit_state = verification.name, verification.situation.limit_state
            if name != "sliding" or limit_state not in states_without_sliding:
                yield Requirement(verification, name)

        # Whichever mechanism yields first must keep to the allowable displacement.
        for situation in no_yield_situations:
            for verification in structure.yield_verifications(situation):
                yield Requirement(verification, "displacement")
            if self.case.assumptions.global_stability:
                yield Requirement(structure.global_verification(situation), "displacement")

        if self.method != "code":
            for tilt in structure.tilt_verifications(basis):
                if tilt.table.allowable:
                    yield Requirement(tilt, tilt.name)

    def tightest(
        self, node: Node, stop_below: float, all_slow: bool = False
    ) -> tuple[float, Requirement | None]:
        """Return a wall's least ratio of factor to required factor, and the requirement with it.

        To save time, it stops at the first ratio that is less than `stop_below`.
        """
        structure = self.structure_at(node)
        if structure is None:
            return NO_WALL_RATIO, None
        requirements = self.requirements(structure, all_slow)
        failed_before = [index for index in self._recent_failures if index < len(requirements)]
        order = dict.fromkeys((*failed_before, *range(len(requirements))))
        ratios = {}
        for index in sorted(order, key=lambda index: requirements[index].is_slow):
            ratios[index] = requirements[index].ratio()
            if ratios[index] < stop_below:
                older_failures = [other for other in self._recent_failures if other != index]
                self._recent_failures = [index, *older_failures]
                break
        tightest = min(ratios, key=ratios.__getitem__)
        return ratios[tightest], requirements[tightest]

    def passes(self, node: Node) -> bool:
        """Return whether a wall passes the quick checks and those of `slow_groups`."""
        ratio, _ = self.tightest(node, PASSING_RATIO)
        return ratio >= PASSING_RATIO

    def is_large_enough(self, node: Node) -> bool:
        """Return whether a wall passes the quick checks that a larger one passes too."""
        structure = self.structure_at(node)
        if structure is None:
            return False
        return all(
            requirement.ratio() >= PASSING_RATIO
            for requirement in self._all_requirements(structure)
            if not (requirement.is_slow or requirement.verification.larger_can_fail)
        )

    def failure(self, node: Node) -> _Identity | None:
        """Return a requirement that a wall fails, or None if it `passes`."""
        stem = self.grid.stem_sizes(node)
        if stem in self._failed_stems:
            return self._failed_stems[stem]
        ratio, requirement = self.tightest(node, PASSING_RATIO)
        if ratio >= PASSING_RATIO:
            return None
        if requirement is None:
            return _NO_WALL
        if _fails_on_any_base(requirement):
            self._failed_stems[stem] = requirement.identity
        return requirement.identity

    def passes_test(self, node: Node, test: Hashable) -> bool:
        """Return whether a wall passes the requirement with this `identity`."""
        structure = self.structure_at(node)
        if structure is None:
            return False
        return all(
            requirement.ratio() >= PASSING_RATIO
            for requirement in self._all_requirements(structure)
            if requirement.identity == test
        )

    def can_mend(self, test: Hashable, node: Node, larger: Node) -> bool:
        """Return False for a check of the stem, if only the base grows: that only raises kc."""
        is_of_stem = isinstance(test, _Identity) and test.member == "stem"
        return not is_of_stem or self.grid.stem_sizes(node) != self.grid.stem_sizes(larger)

    def thin_stem(self, node: Node) -> list[Requirement]:
        """Return the checks that a wall fails for want of a thicker stem, the worst first."""
        structure = self.structure_at(node)
        failed = []
        for requirement in self._all_requirements(structure) if structure else ():
            verification = requirement.verification
            if not isinstance(verification, MemberVerification) or verification.member != "stem":
                continue
            if verification.asks_for_thickness and requirement.ratio() < PASSING_RATIO:
                failed.append(requirement)
        return sorted(failed, key=Requirement.ratio)

    def needs_scan(self) -> bool:
        """Return whether a larger wall can fail one of the checks that the search runs."""
        nodes = probes(self.grid.counts, self.grid.cost)[::-1]
        structure = next(filter(None, map(self.structure_at, nodes)), None)
        requirements = self.requirements(structure) if structure else []
        return any(requirement.verification.larger_can_fail for requirement in requirements)

    def governing(self, node: Node) -> Requirement | None:
        """Return a wall's tightest requirement, among those that a wall one step smaller fails."""
        structure = self.structure_at(node)
        assert structure is not None
        requirements = self.requirements(structure)
        of_smaller_walls = []
        for smaller_wall in filter(None, map(self.structure_at, smaller_neighbours(node))):
            of_smaller_wall = self.requirements(smaller_wall)
            if len(of_smaller_wall) == len(requirements):  # so that the indices correspond
                of_smaller_walls.append(of_smaller_wall)
        order = sorted(range(len(requirements)), key=lambda index: requirements[index].ratio())
        for index in order:
            if any(of_smaller_wall[index].ratio() < 1 for of_smaller_wall in of_smaller_walls):
                return requirements[index]
        return None


def _fails_on_any_base(failed: Requirement) -> bool:
    """Return whether a failed check is one of the stem that the toe and the heel do not change."""
    is_at_kc = failed.verification.situation.combination.name == AT_KC
    is_chosen_cover = failed.name == "cover"  # the bars may have been chosen at kc
    return failed.member == "stem" and not (is_at_kc or is_chosen_cover)


def minimum_section(
    case: Case, grid: SizingGrid, motions: list[Record] | None, method: str
) -> MinimumSection:
    """Return the wall of the grid that has the minimum section and passes.

    `method` says what must pass, beside the code's other checks:

    - "checks": seismic sliding, and any allowable displacement;
    - "displacement": the allowable displacement alone;
    - "code": seismic sliding alone.

    The search first leaves out the slow checks, because the wall that it finds mostly passes them
    too. If that wall fails one, the search is repeated with that group of checks.
    """
    tester = _WallTester(case, grid, motions, method)
    node, passes = _search(tester)
    thin_stem: MinimumSection | None = None
    while passes:
        ratio, tightest = tester.tightest(node, PASSING_RATIO, all_slow=True)
        if tightest is None or ratio >= PASSING_RATIO:
            break
        thin_stem = _with_thin_stem(tester, node)
        if thin_stem and thin_stem.governing and _fails_on_any_base(thin_stem.governing):
            return thin_stem
        tester.slow_groups.add(tightest.verification.slow_group)
        node, passes = _search(tester)
    if passes:
        return _section_at(tester, node, True, tester.governing(node))
    if thin_stem and (tester.thin_stem(node) or not tester.is_large_enough(node)):
        return thin_stem  # any base that is wide enough has a kc that the stem cannot take
    return _section_at(tester, node, False, tester.tightest(node, 0.0)[1])


def _section_at(
    tester: _WallTester, node: Node, passes: bool, governing: Requirement | None
) -> MinimumSection:
    structure = tester.structure_at(node)
    assert structure is not None
    return MinimumSection(structure, tester.loading(structure).basis, passes, governing)


def _with_thin_stem(tester: _WallTester, stable: Node) -> MinimumSection | None:
    """Return a stable wall with the thickest stem allowed, if that stem is still too thin."""
    node = tester.grid.with_thickest_stem(stable)
    failed = tester.thin_stem(node) if node else []
    if node is None or not failed:
        return None
    governing = next(filter(_fails_on_any_base, failed), failed[0])
    return replace(_section_at(tester, node, False, governing), stem_is_too_thin=True)


def _search(tester: _WallTester) -> tuple[Node, bool]:
    """Return the minimum wall and True or, if no wall passes, the nearest wall and False."""
    grid, scan = tester.grid, LineScan(tester)
    passes, start = tester.passes, None
    if grid.larger_can_fail:  # as a longer embedded wall can, in weaker soil
        indices = range(0, grid.counts[0], ceil(grid.counts[0] / MOST_SCANNED))
        start = next(filter(tester.passes, ((index,) for index in indices)), None)
    elif tester.needs_scan():
        passes = scan.passes_by
    node = cheapest_passing(grid.counts, grid.cost, passes, start)
    if node is not None:
        return node, True
    nearest = _nearest_to_passing(tester)
    if tester.passes(nearest):  # it lies in a small region that the first probes missed
        scan.note_passing(nearest)
        return cheapest_passing(grid.counts, grid.cost, passes, start=nearest) or nearest, True
    return nearest, False


def _nearest_to_passing(tester: _WallTester) -> Node:
    """Return the wall whose tightest check has the largest ratio.

    The search starts from the best probe, and moves to better neighbours in shrinking strides.
    """
    grid = tester.grid
    best, best_ratio = None, NO_WALL_RATIO
    candidates = probes(grid.counts, grid.cost)[::-1]
    strides = [max(count // 16, 1) for count in grid.counts]
    while True:
        previous_best = best
        for node in candidates:
            ratio, _ = tester.tightest(node, best_ratio + ROUNDING)
            if ratio > best_ratio + ROUNDING:
                best, best_ratio = node, ratio
        if best is None:
            raise tester.last_error
        if best == previous_best:
            if max(strides) == 1:
                return best
            strides = [max(stride // 2, 1) for stride in strides]
        candidates = list(_neighbours(grid, best, strides))


def _neighbours(grid: SizingGrid, centre: Node, strides: list[int]) -> Iterator[Node]:
    """Yield the nodes within the limits that differ from `centre` by a stride on up to two axes."""
    counts = grid.counts
    for move in product(*((-stride, 0, stride) for stride in strides)):
        if sum(step != 0 for step in move) > 2:
            continue
        node = tuple(map(add, centre, move))
        is_on_grid = all(0 <= index < count for index, count in zip(node, counts, strict=True))
        if is_on_grid and grid.cost(node):
            yield node


def _no_yield_situations(case: Case, basis: DesignBasis) -> Iterator[DesignSituation]:
    """Yield a situation for each allowable displacement. Its kh is the least kc that meets it."""
    for action, record_set, table in basis.displacements(case):
        allowable = table.limit()
        if allowable is None:
            continue
        peak = (
            record_set.threshold()
            if record_set.motions
            else required_amax(action, phrase("sizing"))
        )
        kc = kc_for(
            design_curve(record_set, action, table), allowable, LOWEST_KC_RATIO * peak, peak
        )
        earthquake_at_kc = at_coefficient(
            earthquake(basis.code, action), kc, case.assumptions.critical_kv_ratio
        )
        yield displacement_situation(action.limit_state, earthquake_at_kc)
