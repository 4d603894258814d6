"""One step of a wall on springs: from the state before it, and the new pressures, to the next."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import ceil, cos, radians, sin

import numpy as np

from walls.embedded.ground import Array
from walls.staged.beam import Beam, Springs
from walls.staged.collapse import Rotations, largest_divisor
from walls.staged.model import Excavation, StagedWall
from walls.staged.pressures import Face, Pressures, by_layer

CELLS_PER_ELEMENT = 4


@dataclass(frozen=True, eq=False)
class State:
    """The wall in equilibrium. Each diagram has a row for each cell, with its two ends."""

    depth: Array
    displacement: Array
    """In m, positive towards the pit, from before the first stage."""
    behind: Array
    """The soil's pressure on the back, in kPa, without the water's. So is `front`."""
    front: Array
    net: Array
    """All the pressure on a metre of wall, in kPa, positive towards the pit."""
    supports: Array
    """The force along one support of each row, in kN. It is 0 for one that is not there."""
    pressures: Pressures
    unknowns: Array
    """The beam's own displacements."""
    unstretched: Array
    """The force that each support would have at no displacement, in kN. Yield lowers it."""
    pulls: Array
    """The horizontal force of the supports at the top of each cell, in kN/m."""
    axial: Array
    """The compression from the wall's weight and the anchors, with no wall friction, in kN/m."""

    @cached_property
    def shear(self) -> Array:
        """The sum of the outward forces above the section, in kN/m."""
        gain = np.diff(self.depth)[:, 0] * self.net.mean(axis=1)
        at_bottom = np.cumsum(gain - self.pulls)
        return np.column_stack((at_bottom - gain, at_bottom))

    @cached_property
    def moment(self) -> Array:
        """The bending moment in kNm/m, positive when the retained side is in tension."""
        h = np.diff(self.depth)[:, 0]
        gain = h * (self.shear[:, 0] + h * self.net[:, 0] / 2)  # a spring at each end of a cell
        at_bottom = np.cumsum(gain)
        return np.column_stack((at_bottom - gain, at_bottom))


class WallOnSprings:
    """A wall in cells, each with a spring at both ends on both faces.

    The beam's points are the springs behind, then those in front, then the supports.
    """

    def __init__(self, staged: StagedWall, depth: Array) -> None:
        self.staged, self.depth = staged, depth
        self.subgrade = by_layer(staged.wall, depth, staged.subgrade)
        self.K0 = by_layer(staged.wall, depth, staged.K0)
        supports = staged.supports
        self._support_cells = np.array(
            [np.abs(depth[:, 0] - support.anchor.depth).argmin() for support in supports], dtype=int
        )
        angles = [radians(support.anchor.inclination) for support in supports]
        spacing = np.array([support.anchor.spacing for support in supports])
        self._horizontal = np.array([cos(angle) for angle in angles]) / spacing
        self._vertical = np.array([sin(angle) for angle in angles]) / spacing
        self._stiffness = np.array([s.stiffness for s in supports]) * self._horizontal * spacing
        self._preload = np.array([support.preload for support in supports], dtype=float)
        self._capacity = np.array([support.capacity for support in supports], dtype=float)

        points = np.concatenate((depth.ravel(), depth.ravel(), depth[self._support_cells, 0]))
        length = float(depth[-1, 1])
        element_count = ceil(length / (CELLS_PER_ELEMENT * staged.node_spacing) - 1e-9)
        self.beam = Beam(staged.EI, length, element_count, points)
        self._rotations = Rotations(points)
        self._half_cells = np.repeat(np.diff(depth) / 2, 2, axis=1)

    def at_rest(self, pressures: Pressures) -> State:
        """Return the wall before the works, with K0 times the vertical stress on each face."""
        behind, front = (
            np.clip(self.K0 * face.stress, face.active, face.passive)
            for face in (pressures.behind, pressures.front)
        )
        zero, no_force = np.zeros_like(self.depth), np.zeros_like(self._preload)
        return State(
            depth=self.depth,
            displacement=zero,
            behind=behind,
            front=front,
            net=behind - front,
            supports=no_force,
            pressures=pressures,
            unknowns=np.zeros(self.beam.size),
            unstretched=no_force,
            pulls=zero[:, 0],
            axial=zero,
        )

    def factor(self, pressures: Pressures, stage: Excavation, at_preload: bool = False) -> float:
        """Return F: the largest divisor of the passive limits that leaves an equilibrium.

        Each support may have any force from 0 to yield. With `at_preload`, those that the stage
        installs have their preload instead.
        """
        if not at_preload:
            stage = replace(stage, in_place=(*stage.in_place, *stage.installed), installed=())
        return largest_divisor(
            lambda F: self._rotations.largest_work(*self._limits(pressures, stage, F))
        )

    def step(self, before: State, pressures: Pressures, stage: Excavation) -> State:
        """Return the wall at the end of a step that is known to have an equilibrium.

        With u towards the pit, and the upper sign behind the wall::

            p = clip(p_before + K0 (change in sigma'v) -+ k (change in u), active, passive)
        """
        old, new, k = before.pressures, pressures, self.subgrade
        behind = before.behind + self.K0 * (new.behind.stress - old.behind.stress) + new.increment
        front = before.front + self.K0 * (new.front.stress - old.front.stress)
        behind, front = behind + k * before.displacement, front - k * before.displacement
        is_spring = self._mask(stage.in_place)
        unstretched = np.where(self._mask(stage.installed), self._preload, before.unstretched)

        lengths = self._lengths(new)
        springs = Springs(
            self._outward_forces(new, behind, front, unstretched),
            _joined(
                k * lengths,
                k * lengths * new.is_buried,
                self._horizontal * self._stiffness * is_spring,
            ),
            *self._limits(new, stage, 1.0),
        )
        unknowns = self.beam.equilibrium(springs, before.unknowns)

        moved, count = self.beam.at_points(unknowns), self.depth.size
        u, at_supports = moved[:count].reshape(-1, 2), moved[2 * count :]
        behind = np.clip(behind - k * u, new.behind.active, new.behind.passive)
        front = np.clip(front + k * u, new.front.active, new.front.passive)
        stretch = self._stiffness * at_supports
        trial = unstretched + stretch * is_spring
        forces = np.clip(trial, *self._support_limits(stage))
        return State(
            depth=self.depth,
            displacement=u,
            behind=behind,
            front=front,
            net=self._width(new) * (behind - front + new.water) + new.inertia,
            supports=forces,
            pressures=new,
            unknowns=unknowns,
            unstretched=np.minimum(trial, self._capacity) - stretch,  # slack is recovered
            pulls=self._at_cells(forces * self._horizontal),
            axial=self.staged.wall.weight * self.depth
            + np.cumsum(self._at_cells(forces * self._vertical))[:, None],
        )

    def _limits(self, pressures: Pressures, stage: Excavation, F: float) -> tuple[Array, Array]:
        """Return the least and the largest outward force at each point, with passive over F."""

        def passive(face: Face) -> Array:
            return np.maximum(face.passive / F, face.active)

        behind, front = pressures.behind, pressures.front
        weakest, strongest = self._support_limits(stage)
        return (
            self._outward_forces(pressures, behind.active, passive(front), strongest),
            self._outward_forces(pressures, passive(behind), front.active, weakest),
        )

    def _outward_forces(
        self, pressures: Pressures, behind: Array, front: Array, supports: Array
    ) -> Array:
        """Return the force at each point, in kN/m. Water and inertia go with the soil behind."""
        lengths = self._lengths(pressures)
        on_back = lengths * (behind + pressures.water) + self._half_cells * pressures.inertia
        return _joined(on_back, -lengths * front, -self._horizontal * supports)

    def _support_limits(self, stage: Excavation) -> tuple[Array, Array]:
        preload = self._preload * self._mask(stage.installed)
        return preload, np.where(self._mask(stage.in_place), self._capacity, preload)

    def _width(self, pressures: Pressures) -> Array:
        return 1 - (1 - self.staged.width_share) * pressures.is_buried

    def _lengths(self, pressures: Pressures) -> Array:
        """Return the area of each spring on a metre of wall, in m."""
        return self._half_cells * self._width(pressures)

    def _mask(self, indices: tuple[int, ...]) -> Array:
        mask = np.zeros_like(self._preload)
        mask[list(indices)] = 1.0
        return mask

    def _at_cells(self, forces: Array) -> Array:
        return np.bincount(self._support_cells, forces, len(self.depth)).astype(float)


def _joined(behind: Array, front: Array, supports: Array) -> Array:
    return np.concatenate((behind.ravel(), front.ravel(), supports))
