"""The walls that `[sizing]` allows: which sizes vary, over what range, and in what steps."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from math import ceil, floor
from typing import ClassVar

from seismo.case.wall import WallTable
from seismo.errors import InputError
from seismo.messages import Message
from walls.geometry.polygons import TOUCHING

Node = tuple[int, ...]
"""One wall of a grid: for each size that varies, an index into its values."""
Cost = tuple[float, ...]


class SizingGrid(ABC):
    """The walls among which `size` looks for the minimum one."""

    axes: Mapping[str, tuple[float, ...]]
    """The values of each key of `[wall]` that varies. Along the first, a wall gets safer."""
    defaults: Mapping[str, object]
    """The keys of `[sizing]` that the case left out, with the values that they took."""

    larger_can_fail: ClassVar[bool] = False
    """True if a larger wall can fail where a smaller passes. The one axis is then scanned."""

    @property
    def counts(self) -> list[int]:
        """The number of values on each axis."""
        return [len(values) for values in self.axes.values()]

    def stem_sizes(self, node: Node) -> Node:
        """Return the part of a node that the forces in a stem depend on. By default it is all."""
        return node

    def with_thickest_stem(self, node: Node) -> Node | None:
        """Return the node with the thickest stem allowed, or None if no stem stands on a base."""
        return None

    @abstractmethod
    def wall(self, node: Node) -> WallTable | None:
        """Return `[wall]` with these sizes, or None if they make no wall."""

    @abstractmethod
    def cost(self, node: Node) -> Cost | None:
        """Return what is to be minimised, or None if the wall is outside the limits."""


@dataclass(frozen=True)
class SingleSizeGrid(SizingGrid):
    """A grid in which one size varies, and the least value that passes is wanted."""

    table: WallTable
    axes: Mapping[str, tuple[float, ...]]
    defaults: Mapping[str, object]

    larger_can_fail = True

    def wall(self, node: Node) -> WallTable:
        ((key, values),) = self.axes.items()
        return self.table.model_copy(update={key: values[node[0]]})

    def cost(self, node: Node) -> Cost:
        (values,) = self.axes.values()
        return (values[node[0]],)


def multiples(key: str, low: float, high: float, step: float) -> tuple[float, ...]:
    """Return the multiples of `step` from `low` to `high`, all in m, for the size `key`."""
    counts = range(ceil(low / step - TOUCHING), floor(high / step + TOUCHING) + 1)
    if not counts:
        raise InputError(
            Message(
                "no_multiple_of_sizing_step",
                "sizing: no multiple of the step ({step:g} m) lies from {low:g} to {high:g} m, "
                "the range of {key}. Widen its limits",
                step=step,
                low=low,
                high=high,
                key=key,
            )
        )
    return tuple(round(count * step, 6) for count in counts)
