"""The cheapest node of a grid that passes a test, found with few tests.

Along the first axis the cost must grow, and a node that passes must go on passing as it grows, at
least up to the cheapest cost found so far. The other axes are free. So each line along the first
axis takes one test: that of its largest node that would be cheaper than the best.
"""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import product
from math import ceil, prod

from seismo.structures.sizing_grid import Cost, Node

MOST_LINES = 300  # in one sweep: a finer grid is first swept in strides
PROBES = 12  # along each axis, while no node is known to pass
MOST_PROBES = 600

CostOf = Callable[[Node], Cost | None]
"""Gives the cost of a node, or None if the node is outside the limits."""


def cheapest_passing(
    counts: Sequence[int], cost: CostOf, passes: Callable[[Node], bool], start: Node | None = None
) -> Node | None:
    """Return the cheapest node that passes, or None if no probe passes.

    `counts` is the number of values on each axis, and `start` is a node that passes, if one is
    known. No neighbour one step below the answer passes.
    """
    cost, passes = cache(cost), cache(passes)
    best = start or next(filter(passes, probes(counts, cost)), None)
    if best is None:
        return None
    spans = [range(count) for count in counts[1:]]
    strides = _first_strides(counts[1:])
    while True:
        previous_best = best
        lines = product(*(span[::stride] for span, stride in zip(spans, strides, strict=True)))
        for line in (best[1:], *lines):
            best = _best_after_line(line, counts[0], best, cost, passes)
        best = next(
            (node for node in smaller_neighbours(best) if cost(node) and passes(node)), best
        )
        if best == previous_best:
            if max(strides, default=1) == 1:
                return best
            strides = [ceil(stride / 2) for stride in strides]
        if prod(counts[1:]) > MOST_LINES:
            spans = _window_around(best[1:], strides, counts[1:])


def probes(counts: Sequence[int], cost: CostOf) -> list[Node]:
    """Return nodes that coarsely cover the grid up to the edge of its limits, cheapest first."""
    per_axis = max(min(PROBES, int(MOST_PROBES ** (1 / len(counts)))), 2)

    def spread(count: int) -> list[int]:
        # The indices are closer together at the small end, where the answer mostly lies.
        return sorted({round((count - 1) * (n / (per_axis - 1)) ** 2) for n in range(per_axis)})

    nodes: list[Node] = []
    for line in product(*map(spread, counts[1:])):
        allowed_count = _count_allowed(line, counts[0], cost, None)
        if allowed_count:
            nodes += [(index, *line) for index in spread(allowed_count)]
    return sorted(nodes, key=lambda node: cost(node) or ())


def smaller_neighbours(node: Node) -> Iterator[Node]:
    """Yield the neighbours of a node that are one step down each axis."""
    for axis, index in enumerate(node):
        if index:
            yield (*node[:axis], index - 1, *node[axis + 1 :])


def _first_strides(counts: Sequence[int]) -> list[int]:
    """Return a stride for each axis, such that one sweep has at most `MOST_LINES` lines."""
    strides = [1] * len(counts)
    while True:
        sizes = [ceil(count / stride) for count, stride in zip(counts, strides, strict=True)]
        if prod(sizes) <= MOST_LINES:
            return strides
        strides[sizes.index(max(sizes))] *= 2


def _window_around(line: Node, strides: Sequence[int], counts: Sequence[int]) -> list[range]:
    """Return the indices near a line, on each axis, for a sweep of about `MOST_LINES` lines."""
    reach = max(int(MOST_LINES ** (1 / len(strides))) // 2, 1)
    spans = []
    for centre, stride, count in zip(line, strides, counts, strict=True):
        first = centre - stride * min(reach, centre // stride)
        spans.append(range(first, min(centre + reach * stride + 1, count)))
    return spans


def _count_allowed(line: Node, count: int, cost: CostOf, cost_limit: Cost | None) -> int:
    """Return how many nodes of a line lie within the limits and cost less than `cost_limit`."""

    def is_excluded(index: int) -> bool:
        node_cost = cost((index, *line))
        return node_cost is None or (cost_limit is not None and node_cost >= cost_limit)

    return 0 if is_excluded(0) else bisect_left(range(count), True, key=is_excluded)


def _best_after_line(
    line: Node, count: int, best: Node, cost: CostOf, passes: Callable[[Node], bool]
) -> Node:
    """Return the first node of a line that passes, if it is cheaper than `best`; else `best`."""
    high = _count_allowed(line, count, cost, cost(best)) - 1
    if high < 0 or not passes((high, *line)):
        return best
    step = 1  # the answer is mostly near, so go down in doubling steps before bisecting
    while high - step >= 0 and passes((high - step, *line)):
        high, step = high - step, 2 * step
    low = max(high - step + 1, 0)
    first_passing = bisect_left(range(high), True, lo=low, key=lambda index: passes((index, *line)))
    return (first_passing, *line)
