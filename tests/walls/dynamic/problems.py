"""Problems with known answers, as the dynamic solver finds them, on meshes of any fineness."""

from dataclasses import replace
from math import inf

import numpy as np

from walls.dynamic import statics
from walls.dynamic.contacts import Interface, wall_contacts
from walls.dynamic.elements import Elements, grid_cells
from walls.dynamic.ground import Ground, Stratum
from walls.dynamic.model import Model, Soils, State
from walls.dynamic.seepage import WATER_BULK_MODULUS, PoreWater
from walls.dynamic.shaking import Shaking
from walls.dynamic.springs import ONE_SPRING, hyperbolic_springs
from walls.dynamic.storage import GRAVITY
from walls.dynamic.wall_model import wall_model
from walls.geometry.sections import gravity
from walls.model import Backfill, BackfillLayer, Foundation, Wall


def block_of_soil(x, y, *, weight=0.0, density=2.0, vs=100.0, c=inf, phi=0.0, nu=0.3, tied=False):
    """Return a model on a fixed base, its node numbers [column, row], and its nodes' places.

    It has two spare nodes for a wall. A tied block has one node for both ends of each row.
    """
    x, y = np.broadcast_arrays(x if np.ndim(x) == 2 else np.array(x)[:, None], y)
    points = np.column_stack([x.ravel(), y.ravel()]).astype(float)
    numbers = np.arange(len(points)).reshape(x.shape)
    corners = points[grid_cells(numbers)]
    if tied:
        numbers[-1] = numbers[0]
    ones = np.ones(len(corners))
    soils = Soils(density * ones, weight * ones, vs * ones, c * ones, phi * ones, nu)
    fixed = np.zeros((len(points) + 2, 2), bool)
    fixed[numbers[:, 0]] = True
    elements = Elements(grid_cells(numbers), corners, ones)
    return Model(elements, soils, fixed, 0.0 * fixed, np.zeros(len(fixed))), numbers, points


def at_rest(model, reference_force):
    state = State(model)
    assert statics.relax(state, reference_force, load_factor=(0.0, 1.0))
    return state


def column_amplification(rows=40, frequency=2.5):
    """20 m of Vs 200 and density 1.8 on rock of Vs 800 and 2.2: surface over outcrop."""
    levels = np.linspace(0, 20, rows + 1)
    model, numbers, _ = block_of_soil([0, 1], levels, density=1.8, vs=200, tied=True)
    dashpots = np.zeros(len(model.fixed))
    dashpots[numbers[0, 0]] = 2.2 * 800
    run = Shaking(State(replace(model, dashpots=dashpots)), ONE_SPRING, 0.002)
    omega, velocity = 2 * np.pi * frequency, []
    for time in np.arange(1, 3001) * 0.002:
        run.advance(-0.01 * np.cos(omega * time))
        outcrop = -0.01 * GRAVITY / omega * np.sin(omega * time)
        velocity.append(run.state.nodes["velocity_x"][numbers[0, -1]] + outcrop)
    return np.ptp(velocity[-500:]) / 2 / (0.01 * GRAVITY / omega)


def wood(rows=16, nu=0.3):
    """Smooth rigid walls 10 H apart: the thrust over rho a H^2, and its moment over rho a H^3."""
    levels = np.linspace(0, 1, rows + 1)
    model, numbers, _ = block_of_soil(np.linspace(0, 10, 10 * rows + 1), levels, density=1, nu=nu)
    model.fixed[numbers[[0, -1]], 0] = True
    state = at_rest(replace(model, loads=np.outer(model.mass, [-1, 0])), 1.0)
    before = state.nodes["load_x"].copy()
    state.release(numbers[0, 1:])
    reactions = (state.nodes["load_x"] - before)[numbers[0]]
    return reactions.sum(), reactions @ levels


def load_limit(state, loads, reference_force, start, step, halvings=5):
    """Return the factor on further `loads` at which the state finds no equilibrium."""

    def holds(trial, old, new):
        trial.nodes["load_x"] += (new - old) * loads[:, 0]
        trial.nodes["load_y"] += (new - old) * loads[:, 1]
        return statics.relax(trial, reference_force)

    return statics.limit(state, holds, start, step, 100 * step, halvings)


def prandtl(phi, across=8):
    """Nc of a smooth rigid strip on weightless soil, half of which is `across` elements wide.

    Its edge node bears on half of the next element too, so that half counts in the width.
    """
    size = 1 / across
    x, y = np.arange(8 * across + 1) * size, np.arange(3 * across + 1) * size
    model, numbers, points = block_of_soil(x, y, c=1.0, phi=phi)
    pivot = len(points) + 1
    model.fixed[numbers[[0, -1]], 0] = model.fixed[-2, 0] = model.fixed[-1] = True
    model.added_mass[-2:] = 1
    smooth = [Interface(-1, 5 * 2e4 * across, 0.0)] * across
    contacts = wall_contacts(points, numbers[: across + 1, -1], smooth, (0.0, 3.0), pivot)
    loads = np.zeros(model.fixed.shape)
    loads[pivot - 1, 1] = -(1 + size / 2)
    state = State(replace(model, contacts=contacts, pivot=pivot))
    return load_limit(state, loads, 10.0, 0.0, 1.0, halvings=4)


def rankine(rows=8, phi=30):
    """Ka and Kp: the least and the greatest force that hold a smooth wall, over gamma H^2 / 2."""
    x, y = np.linspace(0, 3, 3 * rows + 1), np.linspace(0, 1, rows + 1)
    model, numbers, points = block_of_soil(x, y, weight=2.0, c=0.0, phi=phi)
    pivot = len(points) + 1
    model.fixed[numbers[:-1, 0], 0] = False
    model.fixed[numbers[-1], 0] = model.fixed[-2:] = True
    model.added_mass[-2:] = 1
    smooth = [Interface(-1, 5 * 2e4 * rows, 0.0)] * rows
    contacts = wall_contacts(points, numbers[0], smooth, (0.0, 0.5), pivot)
    state = at_rest(replace(model, contacts=contacts, pivot=pivot), 1.0)
    state.release(np.array([pivot - 1]))
    k0 = state.nodes["load_x"][pivot - 1]
    push = np.zeros(model.fixed.shape)
    push[pivot - 1, 0] = 1
    active = -load_limit(state, -push, 1.0, -k0, 0.03)
    return active, load_limit(state, push, 1.0, k0, 0.3)


def sliding_block(friction=0.2, pulse=0.5, duration=0.2):
    """The slip of a block on a plane under a rectangular pulse, m."""
    model, numbers, points = block_of_soil([0, 4], [-1, 0])
    model.fixed[numbers] = True
    model.added_mass[-2:] = 10, 14
    model.loads[-2, 1] = -10 * GRAVITY
    rough = [Interface(-1, 1e8, np.degrees(np.arctan(friction)))]
    pivot = len(points) + 1
    contacts = wall_contacts(points, numbers[:, -1], rough, (2.0, 0.5), pivot)
    run = Shaking(at_rest(replace(model, contacts=contacts, pivot=pivot), 1.0), ONE_SPRING, 0.001)
    for sample in range(800):
        run.advance(pulse if sample < round(duration / 0.001) else 0.0)
    return -run.state.nodes["x"][pivot - 1]


def plain_wall(base_friction=25.0, section=None, **changes):
    """A wall 4 m high and 2 m wide, with level fill of phi 33 and delta 22."""
    fill, foundation = Backfill((BackfillLayer(18, 33, 22),)), Foundation(20, 35, base_friction, 20)
    return replace(Wall(section or gravity(4, 2, 2), 24, fill, foundation), **changes)


def rigid_base(size=0.5, vs=180.0, extent=20.0, **options):
    return Ground((Stratum(0.0, vs),), size, extent, **options)


def on_soil(size=0.5, extent=16.0, **options):
    """Fill of Vs 180, on 6 m of Vs 250, on rock of Vs 800."""
    strata = (Stratum(0.0, 180.0), Stratum(-6.0, 250.0))
    return Ground(strata, size, extent, 22 / GRAVITY * 800, **options)


def critical_coefficient(wall, ground):
    built = wall_model(wall, ground)
    return built.critical_coefficient(built.under_gravity())


def griffiths_lane(rows=10):
    """Example 1 of Griffiths and Lane (1999): the factor of a 2:1 slope, phi 20, c 0.05 gamma H."""
    y = np.linspace(0, 1, rows + 1)
    x = np.outer(np.linspace(0, 1, 2 * rows + 1), 3.2 - 2 * y)
    model, numbers, _ = block_of_soil(x, y, weight=1.0, c=0.05, phi=20)
    model.fixed[numbers[0], 0] = True

    def holds(state, _, factor):
        state.reduce_strength(factor)
        return statics.relax(state, 1.0)

    return statics.limit(at_rest(model, 1.0), holds, 1.0, 0.1, 3.0)


def terzaghi(time_factors, rows=20, permeability=1e-4):
    """The degree of consolidation of a layer 1 m thick that drains at its top."""
    model, numbers, _ = block_of_soil([0, 1], np.linspace(0, 1, rows + 1), vs=50, tied=True)
    top = numbers[0, -1]
    water = PoreWater(np.ones(rows, bool), np.full(rows, 1e6), [(top, top)], 0.4, permeability)
    run = Shaking(State(replace(model, water=water)), ONE_SPRING, 0.002)
    run.state.nodes["load_y"][top] = -100
    constrained, fluid = 2 * 50**2 * 2 * (1 - 0.3) / (1 - 2 * 0.3), WATER_BULK_MODULUS / 0.4
    cv = permeability / 9.81 / (1 / constrained + 1 / fluid)
    initial = 100 * fluid / (fluid + constrained)
    degrees = []
    for factor in time_factors:
        while run.time < factor / cv:
            run.advance(0.0)
        effective = -run.state.nodes["y"][top] * constrained
        degrees.append(1 - (100 - effective) / initial)
    return degrees


def shear_loop(amplitude, steps=400):
    """Return G / G0 and the damping ratio of one element, cycled to `amplitude` times R / G."""
    model, numbers, _ = block_of_soil([0, 1], [0, 1], c=20.0, tied=True)
    model.fixed[:] = True
    state = State(model)
    state.use_springs(hyperbolic_springs())
    state.set_inertia(model.mass, 1.0)
    peak, stress = amplitude * 20 / 2e4, []
    for direction in (1, -1, -1, 1, 1):
        state.nodes["velocity_x"][numbers[0, 1]] = direction * peak / steps
        state.advance(steps, 1.0, inf)
        stress.append((state.get("shear")[0, 0], state.get("work")[0]))
    (tau, work_before), (_, work_after) = stress[0], stress[-1]
    return tau / peak / 2e4, (work_after - work_before) / (2 * np.pi * tau * peak)
