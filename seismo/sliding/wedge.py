"""A wall that slides with its active wedge: a vertical back, and a level, dry fill."""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from records import Record
from seismo.messages import joined, phrase
from seismo.sliding.block import Block, Slip, Trace, levels_of
from seismo.sliding.plane import Rigid, wall_and_wedge
from walls import active_pressure


@dataclass(frozen=True, kw_only=True)
class WallAndWedge(Block):
    """The rigid `block` times Cw. For each kc, the wall has the weight that gives that kc."""

    block: Rigid
    phi: float
    delta: float
    base_friction: float

    @property
    def name(self) -> str:
        return joined([self.block.name, phrase("with its wedge")])

    @property
    def scale_invariant(self) -> bool:
        return False

    @property
    def needs_vertical(self) -> bool:
        return self.block.needs_vertical

    def factor(self, kc: float) -> float:
        """Return Cw, with Ww = P_AE (cos(delta) - sin(delta) tan(phi_b)) / (tan(phi_b) - kc).

        It tends to 1 as kc nears the friction of the base or of the fill.

        >>> wall = WallAndWedge(block=Rigid(), phi=34, delta=20, base_friction=30)
        >>> round(wall.factor(0.183), 3)
        0.874
        """
        phi, delta, phi_b = map(math.radians, (self.phi, self.delta, self.base_friction))
        if kc >= (1 - 1e-9) * math.tan(min(phi, phi_b)):
            return 1.0
        wedge = active_pressure(self.phi, self.delta, kh=kc)
        assert wedge.wedge_angle is not None
        net_thrust = wedge.K / 2 * math.cos(delta + phi_b) / math.cos(phi_b)
        return wall_and_wedge(
            wall_weight=net_thrust / (math.tan(phi_b) - kc),
            height=1,
            unit_weight=1,
            wedge_angle=wedge.wedge_angle,
            phi=self.phi,
            delta=self.delta,
            base_friction=self.base_friction,
        )

    def threshold(self, motion: Record, vertical: Record | None = None) -> float:
        return self.block.threshold(motion, vertical)

    def slide(self, motion: Record, kc: ArrayLike, vertical: Record | None = None) -> Slip:
        levels = levels_of(kc)
        if self.block.residual == 1:  # the slip is then in proportion to Cw
            slip = self.block.slide(motion, levels, vertical)
            factors = [self.factor(level) for level in levels]
            return replace(slip, displacement=slip.displacement * factors)
        slips = [self._block_at(level).slide(motion, level, vertical) for level in levels]
        return replace(slips[0], displacement=np.hstack([slip.displacement for slip in slips]))

    def traces(self, motion: Record, kc: float, vertical: Record | None = None) -> list[Trace]:
        return self._block_at(kc).traces(motion, kc, vertical)

    def _block_at(self, kc: float) -> Rigid:
        return replace(self.block, wedge_factor=self.factor(kc))
