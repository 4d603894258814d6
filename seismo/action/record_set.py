"""A set of scaled records, with the block that slides on them."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np

from records import Record
from records.measures import Array
from seismo.sliding.block import Block, Slip
from seismo.sliding.flexible import Flexible
from seismo.sliding.rigid import displacements
from seismo.sliding.tilting import Tilting

STRONGEST = 5.0  # g: the kc beyond which no block is followed


@dataclass(frozen=True, kw_only=True, eq=False)
class SoilRun:
    """One record through the column. `rock` and `surface` are its PGA below and above, g."""

    name: str
    rock: float
    surface: float
    converged: bool
    mismatch: float
    peak_acceleration: Array = field(repr=False)
    peak_strain: Array = field(repr=False)
    modulus: Array = field(repr=False)
    damping: Array = field(repr=False)
    motion: Record = field(repr=False, metadata={"json": False})
    """At the surface, before ST."""


@dataclass(frozen=True, eq=False)
class SoilResponse:
    """The column under a set of records. Accelerations are at `depth`, and the rest at `middle`."""

    SS: float
    height: float | None
    """That over which a decoupled block's motion is averaged."""
    depth: Array = field(repr=False)
    middle: Array = field(repr=False)
    records: tuple[SoilRun, ...] = field(repr=False)
    warnings: tuple[str, ...] = field(metadata={"json": False})


@dataclass(frozen=True)
class RecordSet:
    """Horizontal records, already scaled."""

    motions: tuple[Record, ...] = ()
    scales: tuple[float, ...] = ()
    warnings: tuple[str, ...] = ()
    shortcomings: tuple[str, ...] = ()
    """Why a design cannot rest on these records alone."""
    block: Block | None = None
    """None for the plain one."""
    verticals: tuple[Record, ...] = ()
    """One for each record, if the block needs them."""
    rock: tuple[Record, ...] = ()
    """Under a column: the scaled records, of which `motions` are the response."""
    soil: SoilResponse | None = None

    def times(self, factor: float) -> RecordSet:
        """The same records, scaled once more."""
        return replace(
            self,
            motions=tuple(motion.scaled(factor) for motion in self.motions),
            verticals=tuple(motion.scaled(factor) for motion in self.verticals),
            scales=tuple(factor * one for one in self.scales),
        )

    @property
    def model(self) -> str:
        """The block, in a few words."""
        if self.soil and self.soil.height:
            return f"decoupled block, on the column's top {self.soil.height:g} m"
        return self.block.name if self.block else "rigid block"

    @property
    def period(self) -> float:
        """The sliding mass's at small strain, s; zero if it is rigid."""
        return 4 * self.block.height / self.block.vs if isinstance(self.block, Flexible) else 0.0

    @property
    def pairs(self) -> list[tuple[Record, Record | None]]:
        """Each record with its vertical."""
        return list(zip(self.motions, self.verticals or [None] * len(self.motions), strict=True))

    def slips(self, kc: Array) -> list[Slip]:
        """For each record. The top of a wall that topples has moved by its height."""
        if (block := self.block) is None:
            return [Slip(displacement=displacements(motion, kc)) for motion in self.motions]
        found = [block.slide(motion, kc, up) for motion, up in self.pairs]
        if not isinstance(block, Tilting):
            return found
        return [
            replace(
                one,
                displacement=np.minimum(one.displacement, block.height),
                rotation=None if one.rotation is None else np.minimum(one.rotation, 90.0),
            )
            for one in found
        ]

    def each(self, kc: Array) -> Array:
        """The larger polarity's displacement (m), by record and kc."""
        return np.array([slip.displacement.max(axis=0) for slip in self.slips(kc)])

    def threshold(self) -> float:
        """The kc from which no record moves the block."""
        if self.block is None:
            return max(motion.pga for motion in self.motions)
        return min(max(self.block.threshold(*pair) for pair in self.pairs), STRONGEST)
