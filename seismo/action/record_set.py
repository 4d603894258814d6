"""A set of scaled records, with the block that slides on them."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np

from records import Record
from records.measures import Array
from seismo.messages import phrase
from seismo.sliding.block import Block, Slip
from seismo.sliding.flexible import Flexible
from seismo.sliding.rigid import displacements
from seismo.sliding.tilting import Tilting

LARGEST_KC = 5.0  # g: the kc beyond which no block is followed
RIGID_BLOCK = phrase("rigid block")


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
    """The motion at the surface, before ST."""


@dataclass(frozen=True, eq=False)
class SoilResponse:
    """The column under a set of records. Accelerations are at `depth`, and the rest at `middle`."""

    SS: float
    height: float | None
    """The height over which a decoupled block's motion is averaged, m."""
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
    """The block that slides. None for the plain rigid block."""
    verticals: tuple[Record, ...] = ()
    """The vertical component of each record, if the block needs them."""
    rock: tuple[Record, ...] = ()
    """Under a column: the scaled records, of which `motions` are the response."""
    soil: SoilResponse | None = None

    def times(self, factor: float) -> RecordSet:
        """Return the same records, scaled once more."""
        return replace(
            self,
            motions=tuple(motion.scaled(factor) for motion in self.motions),
            verticals=tuple(motion.scaled(factor) for motion in self.verticals),
            scales=tuple(factor * scale for scale in self.scales),
        )

    @property
    def model(self) -> str:
        """The block, in a few words."""
        if self.soil and self.soil.height:
            return phrase(
                "decoupled block, on the column's top {height:g} m", height=self.soil.height
            )
        return self.block.name if self.block else RIGID_BLOCK

    @property
    def period(self) -> float:
        """The sliding mass's period at small strain, Ts = 4 H / vs, in s. Zero if it is rigid."""
        return 4 * self.block.height / self.block.vs if isinstance(self.block, Flexible) else 0.0

    @property
    def pairs(self) -> list[tuple[Record, Record | None]]:
        """Each record with its vertical."""
        if not self.verticals:
            return [(motion, None) for motion in self.motions]
        return list(zip(self.motions, self.verticals, strict=True))

    def slips(self, kc: Array) -> list[Slip]:
        """Return each record's sliding at each kc (g).

        The top of a wall that topples is taken to have moved by its height.
        """
        block = self.block
        if block is None:
            return [Slip(displacement=displacements(motion, kc)) for motion in self.motions]
        slips = [block.slide(motion, kc, vertical) for motion, vertical in self.pairs]
        if not isinstance(block, Tilting):
            return slips
        return [
            replace(
                slip,
                displacement=np.minimum(slip.displacement, block.height),
                rotation=None if slip.rotation is None else np.minimum(slip.rotation, 90.0),
            )
            for slip in slips
        ]

    def each(self, kc: Array) -> Array:
        """Return the larger polarity's displacement (m), by record and kc."""
        return np.array([slip.displacement.max(axis=0) for slip in self.slips(kc)])

    def threshold(self) -> float:
        """Return the kc (g) from which no record moves the block."""
        if self.block is None:
            return max(motion.pga for motion in self.motions)
        return min(max(self.block.threshold(*pair) for pair in self.pairs), LARGEST_KC)
