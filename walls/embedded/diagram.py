"""Pressure, shear and moment down an embedded wall that is in equilibrium."""

from dataclasses import dataclass
from math import radians, tan

import numpy as np

from walls import force_names
from walls.embedded.ground import Array, seepage_gradient
from walls.embedded.model import EmbeddedWall
from walls.embedded.profile import Profile
from walls.forces import Force, Kind


@dataclass(frozen=True, eq=False)
class Diagram:
    """The design pressures and forces down an embedded wall, per metre run.

    Each depth comes twice, so that a jump is drawn as a jump. Pressures are positive outwards.

    Parameters
    ----------
    kv : float
        The vertical seismic coefficient, in g, with its sign.
    depth : numpy.ndarray
        The depth below the top, in m.
    active : numpy.ndarray
        The active pressure, with its seismic increment and the wall's inertia, in kPa.
    water : numpy.ndarray
        The net water pressure, in kPa.
    passive : numpy.ndarray
        The mobilised passive pressure, in kPa: the limit pressure over the wall's factor.
    axial : numpy.ndarray
        The compression from the wall's weight and the anchor, with no wall friction, in kN/m.
    shear : numpy.ndarray
        The sum of the outward forces above the section, in kN/m.
    moment : numpy.ndarray
        The bending moment in kNm/m, positive when the retained side is in tension.
    prop_force : float
        The horizontal force in the prop or anchor, in kN/m. It is zero for a cantilever.
    toe_force : float
        The outward reaction at a cantilever's point of rotation, in kN/m.
    forces : tuple of Force
        The horizontal resultants, at their levels from the floor.
    gradient : float
        The gradient of the seepage towards the floor. It is zero in still water.

    See Also
    --------
    walls.embedded.analyse : Returns the diagrams.
    """

    kv: float
    depth: Array
    active: Array
    water: Array
    passive: Array
    axial: Array
    shear: Array
    moment: Array
    prop_force: float
    toe_force: float
    forces: tuple[Force, ...]
    gradient: float = 0.0

    @property
    def net(self) -> Array:
        """The net pressure on the wall, in kPa."""
        return self.active + self.water + self.passive


def diagram(wall: EmbeddedWall, pressures: Profile, mobilised: float, kv: float) -> Diagram:
    """Return the diagram of the design pressures down to a propped wall's foot, or to the pivot."""
    active, passive = (
        pressures.active + pressures.increment + pressures.inertia,
        -mobilised * pressures.passive,
    )
    net, h = active + pressures.water + passive, pressures.depth[:, 1] - pressures.depth[:, 0]
    support_depth = wall.anchor.depth if wall.anchor else float(pressures.depth[-1, 1])
    reaction = pressures.force(net)

    below = np.repeat(pressures.depth[:, :1] >= support_depth, 2, axis=1)
    shear = _running(h * (net[:, 0] + net[:, 1]) / 2) - reaction * below
    moment = _running(shear[:, 0] * h + h**2 * (2 * net[:, 0] + net[:, 1]) / 6)
    rows = [row.ravel() for row in (active, pressures.water, passive, shear, moment)]
    depth = pressures.depth.ravel()
    if wall.anchor is None:  # the reaction at the pivot stands for all the pressure below it
        depth = np.append(depth, (support_depth, wall.length))
        ends = (0.0, 0.0, 0.0, shear[-1, 1] - reaction, moment[-1, 1])
        rows = [np.append(row, (end, end)) for row, end in zip(rows, ends, strict=True)]
    axial = (1 - kv) * wall.weight * depth
    pull = reaction * tan(radians(wall.anchor.inclination)) if wall.anchor else 0.0
    if pull:
        axial += pull * below.ravel()

    parts: tuple[tuple[str, Kind, Array], ...] = (
        (force_names.EARTH_THRUST, "thrust", pressures.active),
        (force_names.EARTH_INCREMENT, "thrust", pressures.increment),
        (force_names.inertia_of(force_names.WALL), "inertia", pressures.inertia),
        (force_names.NET_WATER, "water", pressures.water),
        (force_names.PASSIVE_IN_FRONT, "passive", passive),
    )
    forces = []
    for name, kind, pressure in parts:
        P = pressures.force(pressure)
        if P:
            level = wall.height - pressures.moment(pressure, 0.0) / P
            forces.append(Force(name, kind, P, 0.0, 0.0, level))
    if wall.anchor:
        forces.append(
            Force(wall.anchor.name, "applied", -reaction, pull, 0.0, wall.height - support_depth)
        )
    else:
        forces.append(
            Force(
                force_names.TOE_REACTION,
                "passive",
                -reaction,
                0.0,
                0.0,
                wall.height - support_depth,
            )
        )
    prop, toe = (reaction, 0.0) if wall.anchor else (0.0, -reaction)
    earth, water, front, V, M = rows
    flow = seepage_gradient(wall)[0]
    return Diagram(kv, depth, earth, water, front, axial, V, M, prop, toe, tuple(forces), flow)


def _running(gains: Array) -> Array:
    """Return the running sum of each cell's gain, at the cells' tops and bottoms."""
    total = np.cumsum(gains)
    return np.column_stack((total - gains, total))
