"""The finite-element model of a wall: its soils, loads, contacts and boundaries."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from math import inf

import numpy as np

from walls.dynamic import statics
from walls.dynamic.body import RigidBody, body_above
from walls.dynamic.contacts import CONTACT_STIFFNESS, Interface, corner_contact, wall_contacts
from walls.dynamic.errors import DynamicError
from walls.dynamic.ground import Ground
from walls.dynamic.mesh import ELEMENTS_PER_WAVE, SIDE_THICKNESS, Mesh, mesh_of
from walls.dynamic.model import Model, Soils, State
from walls.dynamic.seepage import PoreWater
from walls.dynamic.storage import GRAVITY, Floats, Indices, Records
from walls.geometry.polygons import TOUCHING
from walls.messages import Message
from walls.model import BackfillLayer, Wall

KH_STEP = 0.064
MOST_KH = 1.0


@dataclass(frozen=True)
class WallModel:
    """A wall and its ground, ready to be run."""

    wall: Wall
    ground: Ground
    mesh: Mesh
    body: RigidBody
    model: Model

    @property
    def highest_frequency(self) -> float:
        """The highest frequency of rising shear waves that every element carries, Hz."""
        corners = self.mesh.elements.corners
        heights = (corners[:, 2:, 1].sum(axis=1) - corners[:, :2, 1].sum(axis=1)) / 2
        return float((self.model.soils.vs / heights).min() / ELEMENTS_PER_WAVE)

    @property
    def reference_force(self) -> float:
        """About the weight of the wall and of the wedge behind it, kN."""
        wedge = self.wall.backfill.layers[0].unit_weight * self.wall.section.crest[1] ** 2 / 2
        return self.body.mass * GRAVITY + wedge

    def under_gravity(self) -> State:
        """Return the state at rest under gravity, with the free-field columns free to shear."""
        state = State(self.model)
        if not statics.relax(state, self.reference_force, load_factor=(0.0, 1.0)):
            raise DynamicError(
                Message(
                    "dynamic_fails_under_gravity",
                    "the wall or its ground finds no equilibrium under gravity, with unfactored "
                    "strengths, so it cannot be shaken. Run `seismo check` to see what fails, "
                    "and strengthen the wall",
                )
            )
        state.release(np.setdiff1d(self.model.side_nodes, self.mesh.base))
        return state

    def critical_coefficient(
        self, at_rest: State, on_round: Callable[[], None] | None = None
    ) -> float | None:
        """Return the least steady kh, on wall and soil, with no equilibrium. The soil is drained.

        It is found to 0.002. None means that there is still an equilibrium at kh = 1.
        """

        def holds(state: State, old: float, new: float) -> bool:
            return statics.relax(state, self.reference_force, kh=(old, new), on_round=on_round)

        return statics.limit(at_rest, holds, 0.0, KH_STEP, MOST_KH)


def _fill_layer(wall: Wall, level: float) -> BackfillLayer:
    layers = wall.backfill.layers
    return next((layer for layer in reversed(layers) if layer.top >= level), layers[0])


def _soils(wall: Wall, ground: Ground, mesh: Mesh) -> Soils:
    """Return each element's soil: that at its centre. Under water its weight is buoyant."""
    rows = []
    for level, is_fill in zip(mesh.elements.centres[:, 1].tolist(), mesh.is_fill, strict=True):
        soil = _fill_layer(wall, level) if is_fill else wall.foundation
        total = effective = soil.unit_weight
        if level < wall.water.behind:
            total = soil.saturated_unit_weight or soil.unit_weight
            effective = total - wall.water.unit_weight
        cohesion = wall.foundation.cu if soil.phi is None else soil.cohesion
        if ground.soil == "elastic":
            cohesion = inf
        rows.append((total / GRAVITY, effective, ground.vs_at(level), cohesion, soil.phi or 0.0))
    density, unit_weight, vs, cohesions, phi = np.array(rows).T
    return Soils(density, unit_weight, vs, cohesions, phi, ground.poisson)


def _require_meshed(
    key: str, boundaries: list[float], centres: Floats, soil_at: Callable[[float], list[float]]
) -> None:
    """Refuse a buried layer that holds no element's centre, and is worse than those beside it.

    `boundaries` are the layers' levels from the top down. `soil_at` returns the properties of
    the soil at a level, of which a smaller value is worse.
    """
    for number, (top, bottom) in enumerate(pairwise(boundaries), 1):
        above, below = centres[centres > top], centres[centres < bottom]
        if top - bottom < TOUCHING or not len(above) or len(above) + len(below) < len(centres):
            continue
        beside = [soil_at(above.min())]
        if len(below):
            beside.append(soil_at(below.max()))
        if (soil_at((top + bottom) / 2) < np.min(beside, axis=0)).any():
            raise DynamicError(
                Message(
                    "dynamic_layer_too_thin",
                    "{key}[{number}] is a weak layer {thickness:.3g} m thick, and the mesh would "
                    "leave it out. Reduce dynamic.element_size to that thickness, or make the "
                    "layer as thick as an element",
                    key=key,
                    number=number,
                    thickness=top - bottom,
                )
            )


def _require_weak_layers_meshed(wall: Wall, ground: Ground, mesh: Mesh) -> None:
    """Refuse a thin layer of weak fill, or of soft ground, that the model would not have."""

    def strength_at(level: float) -> list[float]:
        layer = _fill_layer(wall, level)
        return [layer.phi or 0.0, layer.cohesion]

    levels, crest = mesh.elements.centres[:, 1], wall.section.crest[1]
    on_wall = np.isin(mesh.elements.nodes, mesh.back).any(axis=1)
    tops = [max(layer.top, 0.0) for layer in wall.backfill.layers[1:]]
    _require_meshed("backfill.layers", [crest, *tops, 0.0], levels[on_wall], strength_at)
    bottoms = [stratum.bottom for stratum in ground.strata]
    centres = levels[on_wall | (levels < 0)]
    _require_meshed("column.layers", [crest, *bottoms], centres, lambda y: [ground.vs_at(y)])


def _contacts(
    wall: Wall, ground: Ground, mesh: Mesh, soils: Soils, body: RigidBody, pivot: int
) -> Records:
    """Return the contacts of the base, the back and the front, and of the soil's two corners."""
    edges, foundation = mesh.elements.edges(), wall.foundation
    stiffness = CONTACT_STIFFNESS * soils.shear_modulus / ground.element_size

    def elements_along(nodes: Indices) -> list[int]:
        return [edges[min(edge), max(edge)][0][0] for edge in pairwise(nodes.tolist())]

    behind, in_front = elements_along(mesh.back), elements_along(mesh.front[::-1])
    friction, adhesion = foundation.base_friction or 0.0, foundation.adhesion
    if foundation.phi is None:
        friction, adhesion = 0.0, foundation.adhesion_factor * (foundation.cu or 0.0)
    if ground.depth:
        below = elements_along(mesh.under_wall)
        base = [Interface(e, stiffness[e], friction, adhesion) for e in below]
    else:
        on_plane = Interface(-1, stiffness[behind[0]], friction, adhesion)
        base = [on_plane] * (len(mesh.under_wall) - 1)
    levels = mesh.elements.centres[:, 1]
    back = [Interface(e, stiffness[e], _fill_layer(wall, levels[e]).delta) for e in behind]
    thickness = mesh.elements.thickness
    front = [
        Interface(e, stiffness[e], foundation.passive_delta, 0, thickness[e]) for e in in_front
    ]

    faces = ((mesh.under_wall, base), (mesh.back, back), (mesh.front[::-1], front))
    contacts = [wall_contacts(mesh.points, *face, body.centroid, pivot) for face in faces]
    half = ground.element_size / 2
    contacts.append(corner_contact(mesh.back[0], mesh.under_wall[-1], back[0].stiffness * half))
    if front:
        toe_stiffness = front[-1].stiffness * front[-1].thickness * half
        contacts.append(corner_contact(mesh.front[0], mesh.under_wall[0], toe_stiffness))
    return np.concatenate(contacts, dtype=contacts[0].dtype)


def _tributary_widths(mesh: Mesh, nodes: Indices) -> Floats:
    """Return the width of ground that each of a row of nodes bears, with the free-field columns."""
    halves = np.diff(mesh.points[nodes, 0]) / 2
    widths = np.append(halves, 0) + np.append(0, halves)
    elements = mesh.elements
    for end in (0, -1):
        column = elements.corners[elements.is_side & (elements.nodes == nodes[end]).any(axis=1)]
        if len(column):
            widths[end] += SIDE_THICKNESS * np.ptp(column[0, :, 0])
    return np.asarray(widths)


def _surface_weights(wall: Wall, mesh: Mesh) -> Floats:
    """Return the weight of the surcharge on each node, as it is in an earthquake."""
    weights = np.zeros(len(mesh.points))
    for load in wall.backfill.loads:
        widths = _tributary_widths(mesh, mesh.surface_behind)
        weights[mesh.surface_behind] += load.psi2 * load.intensity * widths
    return weights


def _pore_water(wall: Wall, ground: Ground, mesh: Mesh) -> PoreWater | None:
    """Return the water below the water table. Soil given by cu is in total stress, and has none."""
    head = wall.water.behind - mesh.elements.centres[:, 1]
    saturated = head > 0
    if wall.foundation.phi is None:
        saturated &= mesh.is_fill
    if not saturated.any():
        return None
    drained: list[tuple[int, int]] = []
    for surface in (mesh.surface_behind.tolist(), mesh.surface_in_front.tolist()):
        drained += pairwise([*surface, surface[-1]])  # with the top of the free-field column
    unit_weight = wall.water.unit_weight
    return PoreWater(
        saturated, unit_weight * head, drained, ground.porosity, ground.permeability, unit_weight
    )


def wall_model(wall: Wall, ground: Ground) -> WallModel:
    """Return the model of a wall on a level base, with one level water table or none.

    The wall is a rigid body with no key, anchor or load on its top, the ground in front is
    level, and any load on the fill is uniform. The caller refuses any other. Strengths are as
    given, with no partial factor.
    """
    mesh, body = mesh_of(wall, ground), body_above(wall, 0.0)
    _require_weak_layers_meshed(wall, ground, mesh)
    soils = _soils(wall, ground, mesh)
    pivot = len(mesh.points) + 1

    fixed = np.zeros((pivot + 1, 2), bool)
    fixed[mesh.base] = True
    fixed[mesh.elements.nodes[mesh.elements.is_side], 0] = True
    fixed[pivot, 1] = True
    weights = _surface_weights(wall, mesh)
    inertial = weights if wall.assumptions.surcharge_inertia else np.zeros_like(weights)
    loads = np.zeros((pivot + 1, 2))
    loads[:, 1] = -np.append(weights, [body.weight, 0])
    loads[pivot, 0] = body.buoyancy_moment
    dashpots = np.zeros(pivot + 1)
    if ground.rock_impedance is not None:
        dashpots[mesh.base] = ground.rock_impedance * _tributary_widths(mesh, mesh.base)
    model = Model(
        mesh.elements,
        soils,
        fixed,
        loads,
        added_mass=np.append(inertial / GRAVITY, [body.mass, body.inertia]),
        contacts=_contacts(wall, ground, mesh, soils, body, pivot),
        pivot=pivot,
        dashpots=dashpots,
        water=_pore_water(wall, ground, mesh),
    )
    return WallModel(wall, ground, mesh, body, model)
