"""The rotation of an embedded wall."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from math import inf

from seismo.checks.base import Check, Verification, resistance_factor
from seismo.checks.critical import situation_below_kc
from seismo.checks.working.steps import Step, step, summed
from seismo.codes.action import DesignSituation
from seismo.codes.base import ROTATION
from seismo.errors import InputError
from seismo.messages import Message, phrase, prefixed
from walls import WallError, embedded
from walls.embedded import EmbeddedWall, Equilibrium, analyse
from walls.embedded.floor import overdig_depth, with_overdig
from walls.resistance import ResistanceAndDemand

ROTATION_LABEL = phrase("rotation")
PASSIVE_IN_FRONT = phrase("passive in front")
ROTATION_SYMBOLS = phrase(
    "Pp is the passive force at its limit, and z its arm. For a support, A is its force per "
    "metre, s its spacing and ψ its inclination."
)


@lru_cache(maxsize=32)
def equilibrium(wall: EmbeddedWall, situation: DesignSituation) -> Equilibrium:
    """Return the wall's equilibrium, which the checks of rotation, anchor and sections share.

    A static combination has the over-dig. The forces keep their levels from the planned floor.
    """
    factors = situation.combination.factors
    overdig = 0.0 if situation.quake else overdig_depth(wall)
    if overdig >= wall.embedment:
        reason = Message(
            "overdig_leaves_no_embedment",
            "the over-dig of {overdig:.2f} m leaves the wall no embedment",
            overdig=overdig,
        )
        no_resistance = ResistanceAndDemand(0.0, inf, "kNm/m", warnings=(reason,))
        return Equilibrium(0.0, no_resistance, factors.passive, reason=reason)
    try:
        if not overdig:
            return analyse(wall, situation.quake, factors, situation.passive_kh)
        state = analyse(with_overdig(wall), None, factors)
    except WallError as error:
        raise InputError(prefixed("wall", error)) from None
    diagrams = []
    for diagram in state.diagrams:
        forces = tuple(replace(force, y=force.y - overdig) for force in diagram.forces)
        diagrams.append(replace(diagram, forces=forces))
    sides = replace(state.balance, terms={**state.balance.terms, "overdig": overdig})
    return replace(state, balance=sides, diagrams=tuple(diagrams))


@lru_cache(maxsize=32)
def situation_at_yield(
    wall: EmbeddedWall, situation: DesignSituation, kv_ratio: float
) -> DesignSituation:
    """Return the situation at the lesser of amax and the wall's kc: the most that it can feel."""
    assert situation.quake is not None
    kc = embedded.critical_coefficient(wall, situation.quake, kv_ratio).kc
    return situation_below_kc(situation, kc or 0.0, kv_ratio)


@dataclass(frozen=True)
class Rotation(Verification):
    """Rotation about the support or, for a cantilever, about a point near its foot."""

    wall: EmbeddedWall

    name = ROTATION
    label = ROTATION_LABEL
    symbol_notes = (ROTATION_SYMBOLS,)

    @property
    def required(self) -> float:
        return resistance_factor(self.situation, "passive")

    def ratio(self) -> float:
        return equilibrium(self.wall, self.situation).factor / self.required

    def run(self) -> Check:
        """Return the check, with the pressures, shear and moment if the wall is in equilibrium."""
        wall = self.wall
        state = equilibrium(wall, self.situation)
        diagram = state.diagrams[0] if state.diagrams else None
        pivot_level = wall.height - wall.anchor.depth if wall.anchor else 0.0
        if state.d0 is not None:  # d0 is measured from the lowered floor
            pivot_level = -state.d0 - (state.balance.terms.get("overdig") or 0.0)
        return self.check_from(
            state.balance,
            kv=state.kv,
            terms={
                **state.balance.terms,
                "peak_moment": state.peak_moment,
                "peak_shear": state.peak_shear,
                "prop_force": state.prop_force if wall.anchor else None,
            },
            forces=diagram.forces if diagram else (),
            pivot=(0.0, pivot_level),
            diagram=diagram,
        )

    def working(self, check: Check) -> Iterator[Step]:
        terms, pivot = check.known_terms, check.pivot
        turns_about_foot = "d0" in terms
        if pivot is None or (turns_about_foot and terms.get("prop_force") == 0):
            return
        sign = 1 if turns_about_foot else -1
        forces = [force for force in check.forces if force.y != pivot[1]]
        driving = [
            sign * force.moment(pivot)
            for force in forces
            if force.kind in ("thrust", "inertia", "water")
        ]
        if driving:
            yield summed("E", "ΣM", driving, check.demand, check.unit)
        for force in forces:
            if force.name == PASSIVE_IN_FRONT:
                known = {"Pp": -force.horizontal * check.factor, "z": abs(force.y - pivot[1])}
                yield step("R", "{Pp} * {z}", known, check.resistance, check.unit)
