"""The shaking of any model, sample by sample, with its balance of energy."""

from math import ceil
from typing import NamedTuple

import numpy as np

from walls.dynamic.errors import DynamicError
from walls.dynamic.model import State
from walls.dynamic.storage import Floats
from walls.messages import Message

FASTEST = 100.0  # m/s: no node of a stable run moves as fast


class Energy(NamedTuple):
    """The energy of the wall and of the ground between the free-field columns, kJ/m.

    It is counted from the start of the shaking, in the frame that moves with the record.
    """

    input: float
    """The work of the earthquake, of the free-field columns and of the static loads."""
    kinetic: float
    soil: float
    """Stored and dissipated."""
    contacts: float
    radiated: float
    """Through the base."""


class Shaking:
    """A run that starts from a state at rest, and goes on by one sample of the record at a time.

    The base's reactions become forces where it has dashpots, and the pore water starts to act.
    """

    def __init__(self, at_rest: State, springs: Floats, interval: float) -> None:
        self.state = state = at_rest.copy()
        self.interval = interval
        self.time = self.kh = 0.0
        model = state.model
        self.steps = ceil(interval / model.time_step)
        if model.dashpots is not None:
            state.release(np.flatnonzero(model.dashpots))
            state.nodes["dashpot"] = model.dashpots
        state.use_springs(springs)
        state.add_pore_water()
        state.set_inertia(model.mass, interval / self.steps)
        state.nodes["x"] = state.nodes["y"] = state.blocks["work"] = 0
        state.work[:] = 0

    def advance(self, kh: float) -> None:
        """Go on to the next sample. `kh` is in g, and drives the wall out if it is positive."""
        state = self.state
        state.contacts["impulse_x"] = state.contacts["impulse_y"] = 0
        dt = self.interval / self.steps
        state.advance(self.steps, dt, state.model.top_frequency, (self.kh, kh))
        self.time, self.kh = self.time + self.interval, kh
        if not np.abs(state.nodes["velocity_x"]).max() < FASTEST:
            raise DynamicError(
                Message(
                    "dynamic_run_unstable",
                    "the run became unstable, or the wall collapsed, after {time:.2f} s, so it "
                    "has no result. Check the record's units and scale, and try another "
                    "dynamic.element_size",
                    time=self.time,
                )
            )

    def energy(self) -> Energy:
        """Return the energy so far. The soil's is summed from its stresses and strains."""
        state, nodes = self.state, self.state.nodes
        inside, work = nodes["is_inside"], state.work[0]
        static = inside @ (nodes["load_x"] * nodes["x"] + nodes["load_y"] * nodes["y"])
        return Energy(
            input=float(work["earthquake"] + work["sides"] + static),
            kinetic=float(work["kinetic"]),
            soil=float(state.blocks["work"][: state.model.inner_blocks].sum()),
            contacts=float(work["contacts"]),
            radiated=float(work["base"]),
        )
