"""The design forces of a wall with stages in one situation, which all its checks share."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property
from math import inf

import numpy as np

from records.measures import Array
from seismo.checks.concrete import AT_KC
from seismo.codes.action import DesignSituation
from seismo.errors import InputError
from seismo.messages import Message, prefixed
from walls import WallError
from walls.forces import Earthquake, Load
from walls.shallow.critical import at_coefficient, first_yield
from walls.staged import StagedWall, StageResult, critical_coefficient, run_stages, seismic_step
from walls.staged.springs import State

PUSHOVER = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.99)  # of kc
NEAR_COLLAPSE = 1.001  # F


@contextmanager
def errors_of_the_wall() -> Iterator[None]:
    """Raise an error of the mechanics, such as a failure to converge, as one of `[wall]`."""
    try:
        yield
    except WallError as error:
        raise InputError(prefixed("wall", error)) from None


def peak(values: Array) -> float:
    """Return the largest absolute value."""
    return float(np.abs(values).max())


@dataclass(frozen=True, eq=False)
class StagedForces:
    """The steps of one design situation, and the partial factor on their effects."""

    situation: DesignSituation
    """The situation as it is run. In the combination `AT_KC`, its kh is that at yield."""
    steps: tuple[StageResult, ...]
    effect_factor: float

    @property
    def reason(self) -> str | None:
        """Why the first step that has no equilibrium has none."""
        return next((step.first_reason for step in self.steps if step.first_reason), None)

    @property
    def weakest(self) -> StageResult:
        """The step of least F. Of equal ones, it is the first."""
        return min(self.steps, key=lambda step: step.factor)

    @cached_property
    def solved(self) -> tuple[tuple[StageResult, State], ...]:
        """Each step that has an equilibrium, with its state."""
        with errors_of_the_wall():
            return tuple((step, step.state) for step in self.steps if step.state)

    def largest(self, effect: str) -> float:
        """Return the largest "moment", "shear", "axial" or "displacement" over the steps.

        It is infinite if a step has no equilibrium.
        """
        if self.reason:
            return inf
        return self.effect_factor * max(peak(getattr(state, effect)) for _, state in self.solved)

    def pull(self, index: int) -> float:
        """Return the largest design force along one support of a row, in kN."""
        if self.reason:
            return inf
        return self.effect_factor * max(float(state.supports[index]) for _, state in self.solved)

    @property
    def warnings(self) -> tuple[str, ...]:
        """The reason why there are no forces, if there are none."""
        return (self.reason,) if self.reason else ()


def staged_forces(staged: StagedWall, situation: DesignSituation) -> StagedForces:
    """Return the static stages, the earthquake's step, or the pushover up to kc.

    A static combination has the over-dig. The factor on permanent actions goes on the effects
    (NTC 6.2.4.1.3).
    """
    factors, earthquake = situation.combination.factors, situation.quake
    with errors_of_the_wall():
        if earthquake is None:
            has_overdig = situation.situation == "static" and staged.overdig > 0
            steps = run_stages(staged, factors, has_overdig)
        elif situation.combination.name == AT_KC:
            kc = critical_coefficient(staged).kc or 0.0
            kh = min(earthquake.amax or inf, PUSHOVER[-1] * kc)
            coefficients = [*(share * kc for share in PUSHOVER if share * kc < kh), kh]
            steps = tuple(seismic_step(staged, Earthquake(value)) for value in coefficients)
            situation = replace(situation, quake=at_coefficient(earthquake, kh, 0), passive_kh=None)
        else:
            steps = (seismic_step(staged, earthquake, situation.passive_kh, factors),)
    return StagedForces(situation, steps, factors.on(Load("G1", ()))[1])


def short_of_collapse(staged: StagedWall, situation: DesignSituation) -> DesignSituation:
    """Return the situation with its earthquake weakened, if need be, until the wall just stands.

    At collapse the displacements have no bound. So the search for the largest ag reads the forces
    just before it, and leaves the collapse itself to the check of rotation.
    """
    earthquake = situation.quake
    if earthquake is None or situation.combination.name == AT_KC:
        return situation

    def weakened(share: float) -> DesignSituation:
        passive_kh = None if situation.passive_kh is None else share * situation.passive_kh
        quake = replace(earthquake, kh=share * earthquake.kh)
        return replace(situation, quake=quake, passive_kh=passive_kh)

    def factor(share: float) -> float:
        return staged_forces(staged, weakened(share)).weakest.factor / NEAR_COLLAPSE

    if factor(1.0) >= 1:
        return situation
    share = first_yield(factor, 1.0).kc
    return weakened((1 - 1e-6) * share) if share else situation


def yield_warnings(staged: StagedWall, forces: StagedForces) -> Iterator[Message]:
    """Yield a warning for each support that reaches its yield force after it is installed."""
    for index, support in enumerate(staged.supports):
        for step, state in forces.solved:
            if index in step.excavation.in_place and state.supports[index] >= support.capacity:
                yield Message(
                    "support_yields",
                    '{name} yields at {force:.0f} kN in the stage "{stage}"',
                    name=support.anchor.name,
                    force=support.capacity,
                    stage=step.excavation.name,
                )
                break
