"""Equilibrium by dynamic relaxation, and the greatest load under which there is one."""

from collections.abc import Callable

import numpy as np

from walls.dynamic.model import State

LOCAL_DAMPING = 0.8
RELAXATION_STEP = 1.2  # each node's mass is scaled so that the highest frequency is 1
TOLERANCE = 1e-3  # the unbalanced force at rest, over the reference force
MOST_ROUNDS = 60
PATIENCE = 6  # rounds, in which the unbalanced force must fall...
LEAST_FALL = 0.9  # ...to this share of its lowest value


def steps_per_round(state: State) -> int:
    """Return the steps between two looks at the balance: enough for waves to cross the mesh."""
    return max(200, round(10 * np.sqrt(len(state.model.elements))))


def unbalanced_force(state: State, steps: int) -> float:
    """Return the sum over the free nodes of the mean unbalanced force in the last `steps`.

    Vibration cancels in the mean, and a failing mechanism does not. The wall's moment counts as
    a force at its radius of gyration, and a free-field node as if it had no extra thickness.
    """
    model, nodes = state.model, state.nodes
    force = np.abs(np.column_stack([nodes["unbalanced_x"], nodes["unbalanced_y"]])) / steps
    force[state.fixed] = 0
    force[model.side_nodes] /= model.elements.thickness.max()
    if model.pivot is not None:
        force[model.pivot] /= np.sqrt(model.mass[model.pivot] / model.mass[model.pivot - 1])
    return float(force.sum())


def relax(
    state: State,
    reference_force: float,
    kh: tuple[float, float] = (0.0, 0.0),
    load_factor: tuple[float, float] = (1.0, 1.0),
    on_round: Callable[[], None] | None = None,
) -> bool:
    """Bring the state to rest if it can be, and return whether it is.

    `kh` and the factor on the static loads go gradually from their first values to their second.
    Rest is judged by the unbalanced force, because a failed wall only creeps under local damping.
    `reference_force`, in kN, is about the weight of what may fail.
    """
    steps = steps_per_round(state)
    state.set_inertia(state.model.drained_stiffness, RELAXATION_STEP)
    state.advance(2 * steps, RELAXATION_STEP, 1.0, kh, LOCAL_DAMPING, load_factor)
    kh, load_factor = (kh[1], kh[1]), (load_factor[1], load_factor[1])
    history = []
    for _ in range(MOST_ROUNDS):
        if on_round is not None:
            on_round()
        state.nodes["unbalanced_x"] = state.nodes["unbalanced_y"] = 0
        state.advance(steps, RELAXATION_STEP, 1.0, kh, LOCAL_DAMPING, load_factor)
        history.append(unbalanced_force(state, steps))
        if history[-1] < TOLERANCE * reference_force:
            state.nodes["velocity_x"] = state.nodes["velocity_y"] = 0
            return True
        earlier, recent = history[:-PATIENCE], history[-PATIENCE:]
        if earlier and not min(recent) < LEAST_FALL * min(earlier):
            break
    return False


def limit(
    state: State,
    holds: Callable[[State, float, float], bool],
    start: float,
    step: float,
    most: float,
    halvings: int = 4,
) -> float | None:
    """Return the least value of a load with no equilibrium, or None if `most` still has one.

    `state` is at rest under the value `start`. `holds(state, old, new)` takes a state from one
    value to another, and returns whether it comes to rest. The value rises by `step`, which is
    halved `halvings` times after the first failure. The middle of the last interval is returned.
    """
    value = start
    while True:
        trial = state.copy()
        if not holds(trial, value, value + step):
            break
        state, value = trial, value + step
        if value >= most:
            return None
    for _ in range(halvings):
        step /= 2
        trial = state.copy()
        if holds(trial, value, value + step):
            state, value = trial, value + step
    return value + step / 2
