"""The first node that passes on each line of a grid, where a larger wall can fail.

A longer heel steadies a wall, but it also bends more, and weighs more on its piles. So on one line
the walls that pass may lie between two lengths, and `cheapest` would step over them.
"""

from bisect import bisect_left
from collections.abc import Hashable
from typing import Protocol

from seismo.structures.sizing_grid import Node


class Trials(Protocol):
    """The tests of the walls of a grid."""

    def is_large_enough(self, node: Node) -> bool:
        """Return whether a wall passes quick tests that every larger one of its line passes too."""

    def failure(self, node: Node) -> Hashable | None:
        """Return one test that a wall fails, or None if it passes them all."""

    def passes_test(self, node: Node, test: Hashable) -> bool:
        """Return whether a wall passes that one test."""

    def can_mend(self, test: Hashable, node: Node, larger: Node) -> bool:
        """Return False if it is known that `larger` fails a test because `node` does."""


class LineScan:
    """Goes up each line from its smallest wall, and remembers how far it has come."""

    def __init__(self, trials: Trials) -> None:
        self._trials = trials
        self._passing: dict[Node, int] = {}
        self._next_to_try: dict[Node, int] = {}

    def note_passing(self, node: Node) -> None:
        """Record a wall that is known to pass."""
        self._passing[node[1:]] = node[0]

    def passes_by(self, node: Node) -> bool:
        """Return whether this wall passes, or a smaller one on its line."""
        last, line, trials = node[0], node[1:], self._trials
        if self._passing.get(line, last + 1) <= last:
            return True
        index = self._next_to_try.get(line)
        if index is None:
            if not trials.is_large_enough(node):
                return False
            index = bisect_left(range(last), True, key=lambda i: trials.is_large_enough((i, *line)))
        while index <= last:
            test = trials.failure((index, *line))
            if test is None:
                self.note_passing((index, *line))
                break
            index = self._first_to_pass(test, index, last, line)
        self._next_to_try[line] = index
        return index <= last

    def _first_to_pass(self, test: Hashable, failing: int, last: int, line: Node) -> int:
        """Return the first index above `failing` that passes one test, or `last` + 1.

        It goes up in doubling steps, and then bisects.
        """

        def passes(index: int) -> bool:
            return self._trials.passes_test((index, *line), test)

        if not self._trials.can_mend(test, (failing, *line), (last, *line)):
            return last + 1
        step = 1
        while failing < last:
            index = min(failing + step, last)
            if passes(index):
                return bisect_left(range(index), True, lo=failing + 1, key=passes)
            failing, step = index, 2 * step
        return last + 1
