"""The cheapest point of a lattice that passes a test, found with few tests.

Along the first axis the cost must grow, and a point that passes must go on passing as it does, at
least up to the cheapest cost found so far. The other axes are free. So each line along the first
axis takes one test: that of its largest point that would be cheaper than the best.
"""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import product
from math import ceil, prod

from seismo.structures.sizing_grid import Cost, Node

MOST_LINES = 300  # in one sweep: a finer lattice is first swept in strides
PROBES = 12  # along each axis, while no point is known to pass
MOST_PROBES = 600


def cheapest(
    counts: Sequence[int],
    cost: Callable[[Node], Cost | None],
    passes: Callable[[Node], bool],
    start: Node | None = None,
) -> Node | None:
    """`cost` is None beyond the limits, and `start` a point that passes, if one is known.

    No neighbour one step below the answer passes.
    """
    cost, passes = cache(cost), cache(passes)
    best = start or next(filter(passes, probes(counts, cost)), None)
    if best is None:
        return None
    spans = [range(count) for count in counts[1:]]
    strides = _strides(counts[1:], MOST_LINES)
    while True:
        before = best
        lines = product(*(span[::stride] for span, stride in zip(spans, strides, strict=True)))
        for line in (best[1:], *lines):
            best = _along(line, counts[0], best, cost, passes)
        best = next((node for node in below(best) if cost(node) and passes(node)), best)
        if best == before and max(strides, default=1) == 1:
            return best
        if best == before:
            strides = [ceil(stride / 2) for stride in strides]
        if prod(counts[1:]) > MOST_LINES:  # go on in a window around the best
            reach = max(int(MOST_LINES ** (1 / len(strides))) // 2, 1)
            spans = [
                range(at - stride * min(reach, at // stride), min(at + reach * stride + 1, count))
                for at, stride, count in zip(best[1:], strides, counts[1:], strict=True)
            ]


def probes(counts: Sequence[int], cost: Callable[[Node], Cost | None]) -> list[Node]:
    """A coarse cover of the lattice within the limits, with its far edge, cheapest first."""
    each = max(min(PROBES, int(MOST_PROBES ** (1 / len(counts)))), 2)

    def spread(count: int, many: int) -> list[int]:
        # Closer together at the small end, where the answer mostly lies.
        return sorted({round((count - 1) * (n / (many - 1)) ** 2) for n in range(many)})

    found: list[Node] = []
    for line in product(*(spread(count, each) for count in counts[1:])):
        if within := _within(line, counts[0], cost, None):
            found += [(index, *line) for index in spread(within, each)]
    return sorted(found, key=lambda node: cost(node) or ())


def _strides(counts: Sequence[int], most: int) -> list[int]:
    strides = [1] * len(counts)
    while prod(sizes := [ceil(n / s) for n, s in zip(counts, strides, strict=True)]) > most:
        strides[sizes.index(max(sizes))] *= 2
    return strides


def _within(line: Node, count: int, cost: Callable[[Node], Cost | None], limit: Cost | None) -> int:
    """How many points of a line lie within the limits, and cost less than `limit`."""

    def beyond(index: int) -> bool:
        found = cost((index, *line))
        return found is None or (limit is not None and found >= limit)

    return 0 if beyond(0) else bisect_left(range(count), True, key=beyond)


def _along(
    line: Node,
    count: int,
    best: Node,
    cost: Callable[[Node], Cost | None],
    passes: Callable[[Node], bool],
) -> Node:
    high = _within(line, count, cost, cost(best)) - 1
    if high < 0 or not passes((high, *line)):
        return best
    step = 1  # the answer is mostly near, so gallop down before bisecting
    while high - step >= 0 and passes((high - step, *line)):
        high, step = high - step, 2 * step
    low = max(high - step + 1, 0)
    return (bisect_left(range(high), True, lo=low, key=lambda n: passes((n, *line))), *line)


def below(node: Node) -> Iterator[Node]:
    """The neighbours one step down each axis."""
    for axis, index in enumerate(node):
        if index:
            yield (*node[:axis], index - 1, *node[axis + 1 :])
