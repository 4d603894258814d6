"""A finite-element model: what stays the same in a run, and the state that changes."""

from copy import copy
from dataclasses import dataclass, field
from functools import cached_property
from typing import Self

import numpy as np

from walls.dynamic import storage
from walls.dynamic.elements import Elements
from walls.dynamic.seepage import ATMOSPHERE, PoreWater
from walls.dynamic.springs import ONE_SPRING, shares_of_stress
from walls.dynamic.storage import BLOCK_SIZE, GRAVITY, Flags, Floats, Indices, Records

STEP_SHARE = 0.8  # of the critical time step
TOP_DAMPING = 0.1  # of critical, at the mesh's highest frequency
UNLIMITED = 1e30  # kPa: the strength of an elastic soil


@dataclass(frozen=True)
class Soils:
    """Each element's soil. Angles are in degrees, and an infinite cohesion makes it elastic."""

    density: Floats
    effective_unit_weight: Floats
    vs: Floats
    cohesion: Floats
    phi: Floats
    poisson: float

    @property
    def shear_modulus(self) -> Floats:
        """G = rho Vs^2, kPa."""
        return self.density * self.vs**2

    @property
    def bulk_modulus(self) -> Floats:
        """The in-plane bulk modulus, G / (1 - 2 nu), kPa."""
        return self.shear_modulus / (1 - 2 * self.poisson)


@dataclass(frozen=True)
class Model:
    """The elements, contacts and supports. Arrays of two columns are [node, x or y]."""

    elements: Elements
    soils: Soils
    fixed: Flags
    """The supports in the static stages."""
    loads: Floats
    """The forces on the nodes, apart from the soil's weight."""
    added_mass: Floats
    """The nodes' mass, apart from the soil's. For `pivot` it is the moment of inertia."""
    contacts: Records = field(default_factory=lambda: np.zeros(0, storage.CONTACT))
    pivot: int | None = None
    """The node whose x is the wall's rotation. The node before it is the wall's centroid."""
    dashpots: Floats | None = None
    """In shaking, each node that has a dashpot is free in x. kN s/m."""
    water: PoreWater | None = None

    def _lumped(self, at_corners: Floats) -> Floats:
        nodes = self.elements.nodes.ravel()
        return np.bincount(nodes, at_corners.ravel(), len(self.fixed)).astype(float)

    @cached_property
    def mass(self) -> Floats:
        """Each node's mass, t."""
        soil = self.soils.density[:, None] * self.elements.corner_volumes
        return self._lumped(soil) + self.added_mass

    @cached_property
    def static_loads(self) -> Floats:
        """The forces on the nodes, with the soil's effective weight."""
        weight = self.soils.effective_unit_weight[:, None] * self.elements.corner_volumes
        return self.loads - np.outer(self._lumped(weight), [0, 1])

    @cached_property
    def side_nodes(self) -> Indices:
        """The nodes of the free-field columns."""
        return np.unique(self.elements.nodes[self.elements.is_side])

    @cached_property
    def inner_blocks(self) -> int:
        """How many blocks come before those of the free-field columns."""
        return -(-int((~self.elements.is_side).sum()) // BLOCK_SIZE)

    @cached_property
    def places(self) -> Indices:
        """Each element's place in the blocks. The free-field columns start a block of their own."""
        is_side = self.elements.is_side
        padding = self.inner_blocks * BLOCK_SIZE - int((~is_side).sum())
        return np.arange(len(is_side)) + np.where(is_side, padding, 0)

    @cached_property
    def flow_paths(self) -> Records:
        """The edges that water crosses."""
        if self.water is None:
            return np.zeros(0, storage.FLOW_PATH)
        return self.water.flow_paths(self.elements)

    def _stiffness_bound(self, water_modulus: Floats) -> Floats:
        """Return springs to the ground, one a node, that are at least as stiff as the model.

        A contact k counts as 1.5 k on its node and 3 k on its other side, because
        (a - b)^2 <= 1.5 a^2 + 3 b^2.
        """
        soils, contacts = self.soils, self.contacts
        bulk_modulus = soils.bulk_modulus + water_modulus
        bound = self._lumped(self.elements.stiffness_bounds(soils.shear_modulus, bulk_modulus))
        water = np.append(water_modulus / self.elements.volumes, 0)[contacts["element"]]
        stiffness = contacts["stiffness"] + 2 * water * contacts["area"] ** 2
        arm_squared = contacts["arm_x"] ** 2 + contacts["arm_y"] ** 2
        np.add.at(bound, contacts["node"], 1.5 * stiffness)
        np.add.at(bound, contacts["other"], 3 * stiffness)
        np.add.at(bound, contacts["pivot"], 3 * stiffness * arm_squared)
        return bound

    @cached_property
    def drained_stiffness(self) -> Floats:
        """A bound on the stiffness at each node, without the water's."""
        return self._stiffness_bound(np.zeros(len(self.elements)))

    @cached_property
    def top_frequency(self) -> float:
        """A bound on the highest natural frequency, rad/s."""
        stiffness = self.drained_stiffness
        if self.water is not None:
            stiffness = self._stiffness_bound(self.water.modulus)
        has_mass = self.mass > 0
        return float(np.sqrt((stiffness[has_mass] / self.mass[has_mass]).max()))

    @cached_property
    def time_step(self) -> float:
        """The longest step that is stable for both the waves and the flow, s."""
        rate = self.top_frequency / (2 * STEP_SHARE)
        if self.water is not None:
            rate += self.water.flow_rate(self.elements, self.flow_paths)
        return 1 / rate


class State:
    """The stresses and the motion of a model. It starts unloaded and drained, with one spring."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.springs = ONE_SPRING
        self.fixed = model.fixed.copy()
        self.blocks = np.zeros(model.places[-1] // BLOCK_SIZE + 1, storage.BLOCK)
        self.nodes = np.zeros(len(model.fixed), storage.NODE)
        self.contacts = model.contacts.copy()
        self.contacts["element"] = np.append(model.places, -1)[self.contacts["element"]]
        self.paths = np.zeros(0, storage.FLOW_PATH)
        self.sides = np.zeros(len(model.side_nodes), storage.SIDE_NODE)
        self.sides["node"] = model.side_nodes
        self.work = np.zeros(1, storage.WORK)
        self._scratch = np.zeros(1, storage.SCRATCH)

        elements, soils = model.elements, model.soils
        self.set("node", elements.nodes)
        self.set("hourglass", elements.hourglass)
        self.set("hourglass_gradient_x", elements.hourglass_gradients[:, :, 0])
        self.set("hourglass_gradient_y", elements.hourglass_gradients[:, :, 1])
        self.set("mean_gradient_x", elements.mean_gradients[:, 0])
        self.set("mean_gradient_y", elements.mean_gradients[:, 1])
        self.set("point_volume", elements.point_volumes)
        self.set("volume", elements.volumes)
        self.set("shear_modulus", soils.shear_modulus)
        self.set("bulk_modulus", soils.bulk_modulus)
        self.set("least_mean_stress", np.where(np.isinf(soils.cohesion), -UNLIMITED, 0.0))
        self.reduce_strength(1.0)

        self.nodes["load_x"], self.nodes["load_y"] = model.static_loads.T
        self.nodes["mass"] = model.mass
        self.nodes["seismic_weight"] = model.mass * GRAVITY
        if model.pivot is not None:
            self.nodes["seismic_weight"][model.pivot] = 0
        self.nodes["is_inside"] = 1
        self.nodes["is_inside"][model.side_nodes] = 0

    def copy(self) -> Self:
        """Return a state that can go on without changing this one."""
        twin = copy(self)
        for name, value in vars(self).items():
            if isinstance(value, np.ndarray):
                setattr(twin, name, value.copy())
        return twin

    def set(self, name: str, values: Floats | Indices) -> None:
        """Set a field of the blocks from an array whose first axis is the element."""
        block, place = np.divmod(self.model.places, BLOCK_SIZE)
        self.blocks[name][block, ..., place] = values

    def get(self, name: str) -> Floats:
        """Return a field of the blocks as an array whose first axis is the element."""
        block, place = np.divmod(self.model.places, BLOCK_SIZE)
        return np.asarray(self.blocks[name][block, ..., place])

    @property
    def displacement(self) -> Floats:
        """[node, x or y], m."""
        return np.column_stack([self.nodes["x"], self.nodes["y"]])

    def reduce_strength(self, factor: float) -> None:
        """Give the soils their c and tan phi divided by `factor`."""
        soils = self.model.soils
        phi = np.arctan(np.tan(np.radians(soils.phi)) / factor)
        self.set("c_cos_phi", np.minimum(soils.cohesion / factor * np.cos(phi), UNLIMITED))
        self.set("sin_phi", np.where(np.isinf(soils.cohesion), 0.0, np.sin(phi)))

    def use_springs(self, springs: Floats) -> None:
        """Share the stress of the one spring among several, as monotonic loading would."""
        axial, shear = self.get("spring_axial"), self.get("spring_shear")
        mean_stress = np.maximum(self.get("mean_stress"), self.get("least_mean_stress"))
        strength = self.get("c_cos_phi") + mean_stress * self.get("sin_phi")
        mobilised = np.hypot(axial[:, 0], shear[:, 0]) / np.maximum(strength, 1e-30)[:, None]
        shares = shares_of_stress(springs, mobilised).transpose(1, 0, 2)
        for name, stress in (("spring_axial", axial), ("spring_shear", shear)):
            stress[:, : len(springs)] = shares * stress[:, :1]
            self.set(name, stress)
        self.springs = springs

    def add_pore_water(self) -> None:
        """Let the saturated soil build up excess pore pressure, and drain by Darcy's law."""
        water = self.model.water
        if water is None:
            return
        self.set("water_modulus", water.modulus)
        cavitation = -(water.hydrostatic + ATMOSPHERE)
        self.set("least_pore_pressure", np.where(water.saturated, cavitation, 0.0))
        self.paths = self.model.flow_paths.copy()
        for end in ("first", "second"):
            self.paths[end] = np.append(self.model.places, -1)[self.paths[end]]

    def set_inertia(self, mass: Floats, dt: float) -> None:
        """Set how a step of `dt` turns each node's force into velocity."""
        nodes = self.nodes
        mass = np.where(mass > 0, mass, np.inf)  # a node of no element stays still
        drag = nodes["dashpot"] * dt / (2 * mass)
        nodes["retention"] = (1 - drag) / (1 + drag)
        nodes["gain_x"] = np.where(self.fixed[:, 0], 0, dt / mass / (1 + drag))
        nodes["gain_y"] = np.where(self.fixed[:, 1], 0, dt / mass)

    def advance(
        self,
        steps: int,
        dt: float,
        top_frequency: float,
        kh: tuple[float, float] = (0.0, 0.0),
        local_damping: float = 0.0,
        load_factor: tuple[float, float] = (1.0, 1.0),
    ) -> None:
        """Take time steps. Over them, `kh` goes from its first value to its second."""
        from walls.dynamic.kernel import advance

        arrays = (self.blocks, self._scratch, self.nodes, self.contacts, self.paths, self.sides)
        viscosity = 2 * TOP_DAMPING / (top_frequency * dt)
        advance(
            (*arrays, self.springs, self.work),
            self.model.inner_blocks,
            steps,
            dt,
            viscosity,
            local_damping,
            (float(kh[0]), float(kh[1])),
            load_factor,
        )

    def release(self, nodes: Indices) -> None:
        """Free nodes of a model at rest in x, and put forces in place of their reactions."""
        nodes = nodes[self.fixed[nodes, 0]]
        trial = self.copy()
        for name in ("velocity_x", "velocity_y", "unbalanced_x"):
            trial.nodes[name] = 0
        trial.advance(1, 1.0, 1.0, local_damping=1.0)
        self.nodes["load_x"][nodes] -= trial.nodes["unbalanced_x"][nodes]
        self.fixed[nodes, 0] = False
