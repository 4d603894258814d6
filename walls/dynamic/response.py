"""What a wall does under one accelerogram: its histories, and the ground at the end."""

from collections.abc import Callable
from dataclasses import dataclass
from math import degrees, nan

import numpy as np

from walls.dynamic.bank import ledge_levels
from walls.dynamic.body import body_above
from walls.dynamic.model import State
from walls.dynamic.shaking import Energy, Shaking
from walls.dynamic.springs import ONE_SPRING, hyperbolic_springs
from walls.dynamic.storage import GRAVITY, Floats
from walls.dynamic.wall_model import WallModel

SETTLED = 0.25  # s: a permanent value is the mean over this last part of the run
SETTLEMENT_REACH = 2.0  # of H: how far behind the heel the settlement is looked for
LEAST_THRUST = 1e-3  # of the reference force: a smaller thrust has no height

HISTORY_UNITS = {
    "acceleration": "g",
    "sliding": "m",
    "rotation": "degree",
    "top": "m",
    "settlement": "m",
    "thrust": "kN/m",
    "thrust_height": "m",
    "stem_moment": "kN m/m",
    "excess_pore_pressure": "kPa",
    **{f"energy_{name}": "kJ/m" for name in Energy._fields},
}


@dataclass(frozen=True)
class Response:
    """The result of one run. Movements, rotation and moment are positive outwards."""

    interval: float
    histories: dict[str, Floats]
    """By the names of `HISTORY_UNITS`, with a value at the end of each interval."""
    displacement: Floats
    """[node, x or y] at the end, from the model's base under the wall."""
    shear_strain: Floats
    """Each element's, at the end."""
    wall_outline: Floats
    """[corner, x or y]: how the corners of the wall's outline have moved at the end."""

    def at_end(self, name: str) -> Floats:
        """Return the last part of a history, in which the ground is no longer shaken."""
        return self.histories[name][-max(1, round(SETTLED / self.interval)) :]

    def permanent(self, name: str) -> float:
        """Return the value that a history is left with."""
        return float(self.at_end(name).mean())

    @property
    def energy_error(self) -> float:
        """The greatest gap in the balance of energy, over the greatest of its terms."""
        terms = np.array([self.histories[f"energy_{name}"] for name in Energy._fields])
        gap = np.abs(terms[0] - terms[1:].sum(axis=0)).max()
        return float(gap / max(np.abs(terms).max(), 1e-6))


class _Gauges:
    """Reads the wall's movement and forces from a run. Forces are means over one interval."""

    def __init__(self, built: WallModel, run: Shaking) -> None:
        self.built, self.run = built, run
        mesh, section, contacts = built.mesh, built.wall.section, built.model.contacts
        self.pivot = len(mesh.points) + 1
        on_wall = contacts["pivot"] == self.pivot
        self.x, self.y = mesh.points[contacts["node"]].T
        self.on_back = on_wall & np.isin(contacts["node"], mesh.back)
        base_x = mesh.points[mesh.base, 0]
        self.base_under_wall = mesh.base[(base_x >= 0) & (base_x <= section.heel[0] + 1e-9)]
        reach = section.heel[0] + SETTLEMENT_REACH * section.crest[1]
        self.near_surface = mesh.surface_behind[mesh.points[mesh.surface_behind, 0] <= reach]

        # The stem is the wall above its slab, or the whole of a wall that has none.
        level = min(ledge_levels(section.back), default=0.0)
        self.stem = body_above(built.wall, level)
        edge_middles = np.repeat(self.y[on_wall].reshape(-1, 2).mean(axis=1), 2)
        self.on_stem = on_wall.copy()
        self.on_stem[on_wall] = edge_middles > level + 1e-9
        front = [x for x, y in section.front if y <= level + 1e-9][-1]
        back = [x for x, y in section.back if y <= level + 1e-9][-1]
        self.stem_foot = ((front + back) / 2, level)
        self.last_velocity, self.last_kh = np.zeros(3), 0.0

    def wall_movement(self, x: float, y: float) -> tuple[float, float]:
        """Return the movement of a point of the wall."""
        nodes, (centre_x, centre_y) = self.run.state.nodes, self.built.body.centroid
        centre, rotation = nodes[self.pivot - 1], nodes["x"][self.pivot]
        return centre["x"] - rotation * (y - centre_y), centre["y"] + rotation * (x - centre_x)

    def base_movement(self) -> float:
        """Return the movement of the model's base under the wall. The side columns drift."""
        return float(self.run.state.nodes["x"][self.base_under_wall].mean())

    def _stem_moment(self, force_x: Floats, force_y: Floats) -> float:
        """Return the moment at the stem's foot, from its contacts, its weight and its inertia."""
        run, stem, (foot_x, foot_y) = self.run, self.stem, self.stem_foot
        centre, pivot = run.state.nodes[self.pivot - 1 : self.pivot + 1]
        velocity = np.array([centre["velocity_x"], centre["velocity_y"], pivot["velocity_x"]])
        along_x, along_y, angular = (velocity - self.last_velocity) / run.interval
        along_x += GRAVITY * (run.kh + self.last_kh) / 2
        self.last_velocity, self.last_kh = velocity, run.kh

        (x, y), (centre_x, centre_y) = stem.centroid, self.built.body.centroid
        body_x = -stem.mass * (along_x - angular * (y - centre_y))
        body_y = -stem.mass * (along_y + angular * (x - centre_x)) - stem.weight
        of_body = (x - foot_x) * body_y - (y - foot_y) * body_x - stem.inertia * angular
        of_soil = (self.x - foot_x) * force_y - (self.y - foot_y) * force_x
        return float(of_soil[self.on_stem].sum() + of_body + stem.buoyancy_moment)

    def read(self) -> tuple[float, ...]:
        """Return the present values, in the order of `HISTORY_UNITS`."""
        run, built, state = self.run, self.built, self.run.state
        force_x = state.contacts["impulse_x"] / run.interval
        force_y = state.contacts["impulse_y"] / run.interval
        thrust, height = -force_x[self.on_back].sum(), nan
        if thrust > LEAST_THRUST * built.reference_force:
            height = -(force_x * self.y)[self.on_back].sum() / thrust
        return (
            run.kh,
            state.nodes["x"][built.mesh.under_wall].mean() - self.wall_movement(0, 0)[0],
            degrees(state.nodes["x"][self.pivot]),
            self.base_movement() - self.wall_movement(*built.wall.section.top)[0],
            -state.nodes["y"][self.near_surface].min(),
            thrust,
            height,
            self._stem_moment(force_x, force_y),
            state.blocks["pore_pressure"].max(),
            *run.energy(),
        )


def start_shaking(built: WallModel, at_rest: State, interval: float) -> Shaking:
    """Return a run of the wall with its soil model, for samples `interval` apart."""
    springs = hyperbolic_springs() if built.ground.soil == "hysteretic" else ONE_SPRING
    return Shaking(at_rest, springs, interval)


def shake(
    built: WallModel,
    at_rest: State,
    acceleration: Floats,
    interval: float,
    on_sample: Callable[[], None] | None = None,
) -> Response:
    """Return the wall's response to an accelerogram in g, whose positive samples drive it out.

    `on_sample` is called after each sample. It may raise an error to stop the run.
    """
    run = start_shaking(built, at_rest, interval)
    gauges = _Gauges(built, run)
    histories = np.empty((len(HISTORY_UNITS), len(acceleration)))
    for sample, kh in enumerate(acceleration):
        run.advance(kh)
        histories[:, sample] = gauges.read()
        if on_sample is not None:
            on_sample()
    base = np.array([gauges.base_movement(), 0.0])
    displacement = run.state.displacement[: len(built.mesh.points)] - base
    outline = np.array([gauges.wall_movement(*corner) for corner in built.wall.section.outline])
    return Response(
        interval,
        dict(zip(HISTORY_UNITS, histories, strict=True)),
        displacement,
        built.mesh.elements.shear_strains(displacement),
        outline - base,
    )
