"""The interface that every block model has, so that a study can use any of them."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from records import Record
from records.measures import Array
from seismo.errors import InputError
from seismo.messages import Message, phrase

POLARITIES = {"normal": 1.0, "inverse": -1.0}


@dataclass(frozen=True, kw_only=True)
class Response:
    """The response of a flexible column to one record, with no sliding."""

    period: float
    """The natural period 4 H / vs, with the final vs, s."""
    vs: float
    damping: float
    """The sum of material damping and radiation damping, as a fraction."""
    kmax: float
    """The peak of the column's mean acceleration, g."""
    strain: float
    """The effective shear strain, as a fraction."""
    iterations: int
    """The number of equivalent-linear iterations. It is zero for a linear column."""
    converged: bool


@dataclass(frozen=True, kw_only=True, eq=False)
class Slip:
    """The movement of a block under one record. Each array is indexed by polarity and kc."""

    displacement: Array
    """The farthest that the block moves outwards, m. Infinite where a wall topples."""
    warnings: tuple[str, ...] = ()
    permanent: Array | None = None
    """Where the block comes to rest, m, negative if inwards. Only for two-way sliding."""
    rotation: Array | None = None
    """The rotation in degrees, infinite where the wall topples. Only for a tilting block."""
    response: Response | None = None
    """The response of the column. Only for a flexible block."""


class Trace(NamedTuple):
    """One polarity's movement (s, m/s, m), from the record's start until the block is at rest."""

    time: Array
    velocity: Array
    displacement: Array


class Block(ABC):
    """A model of how a mass of critical coefficient kc (g) moves under a record.

    `vertical` is the record's own vertical component, scaled with it and positive upwards. Only
    a model that `needs_vertical` reads it.
    """

    @property
    @abstractmethod
    def name(self) -> str:
        """Return a short description of the model, for a report."""

    @property
    @abstractmethod
    def scale_invariant(self) -> bool:
        """Return whether d(s a, s kc) = s d(a, kc): one curve then serves a record at any scale."""

    @property
    def needs_vertical(self) -> bool:
        """Return whether each record must come with its vertical component."""
        return False

    @abstractmethod
    def threshold(self, motion: Record, vertical: Record | None = None) -> float:
        """Return the lowest kc (g) at which the block does not move, in either polarity."""

    @abstractmethod
    def slide(self, motion: Record, kc: ArrayLike, vertical: Record | None = None) -> Slip:
        """Return the displacement in both polarities, for each kc (g)."""

    @abstractmethod
    def traces(self, motion: Record, kc: float, vertical: Record | None = None) -> list[Trace]:
        """Return the time history of the movement, for each polarity."""


def levels_of(kc: ArrayLike) -> Array:
    """Return one kc or several as an array. Raise InputError unless each is above zero."""
    try:
        levels = np.array(kc, dtype=np.float64, ndmin=1)
    except (TypeError, ValueError):
        levels = np.empty(0)
    if levels.ndim != 1 or levels.size == 0:
        raise InputError(
            Message("kc_not_a_number", "kc must be a number or a list of numbers, in g")
        )
    invalid = levels[~(np.isfinite(levels) & (levels > 0))]
    if invalid.size:
        raise InputError(
            Message(
                "kc_not_positive",
                "kc is {kc:g}. Give it in g and above zero, or the block never stops",
                kc=float(invalid[0]),
            )
        )
    return levels


def invalid_value(name: str, value: object, expected: Message) -> InputError:
    """Return the error for a parameter that is out of range. `expected` is a sentence on what to
    give.
    """
    if isinstance(value, float):
        return InputError(
            Message(
                "sliding_parameter_out_of_range",
                "{name} is {value:g}. {expected}",
                name=name,
                value=value,
                expected=expected,
            )
        )
    return InputError(
        Message(
            "sliding_parameter_invalid",
            "{name} is {value}. {expected}",
            name=name,
            value=repr(value),
            expected=expected,
        )
    )


def require_positive(name: str, value: float, unit: str) -> None:
    """Raise InputError unless the value is finite and above zero."""
    if not 0 < value < math.inf:
        raise invalid_value(name, value, phrase("Give it in {unit}, above zero", unit=unit))
