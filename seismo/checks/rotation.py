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
from seismo.messages import phrase
from walls import WallError, embedded
from walls.embedded import EmbeddedWall, Equilibrium, analyse
from walls.embedded.floor import overdig_depth, with_overdig
from walls.resistance import ResistanceAndDemand


@lru_cache(maxsize=32)
def equilibrium(wall: EmbeddedWall, design: DesignSituation) -> Equilibrium:
    """In one combination. Its rotation, its anchor and its sections all read it.

    A static combination has the over-dig. The forces keep their levels from the planned floor.
    """
    factors = design.combination.factors
    overdig = 0.0 if design.quake else overdig_depth(wall)
    if overdig >= wall.embedment:
        reason = f"the over-dig of {overdig:.2f} m leaves the wall no embedment"
        nothing = ResistanceAndDemand(0.0, inf, "kNm/m", warnings=(reason,))
        return Equilibrium(0.0, nothing, factors.passive, reason=reason)
    try:
        if not overdig:
            return analyse(wall, design.quake, factors, design.passive_kh)
        found = analyse(with_overdig(wall), None, factors)
    except WallError as error:
        raise InputError(f"wall: {error}") from None
    diagrams = tuple(
        replace(diagram, forces=tuple(replace(f, y=f.y - overdig) for f in diagram.forces))
        for diagram in found.diagrams
    )
    balance = replace(found.balance, terms={**found.balance.terms, "overdig": overdig})
    return replace(found, balance=balance, diagrams=diagrams)


@lru_cache(maxsize=32)
def situation_at_yield(
    wall: EmbeddedWall, situation: DesignSituation, kv_ratio: float
) -> DesignSituation:
    """Return the situation at the lesser of amax and the wall's kc: the most that it can feel."""
    assert situation.quake is not None
    kc = embedded.critical_coefficient(wall, situation.quake, kv_ratio).kc
    return situation_below_kc(situation, kc or 0.0, kv_ratio)


ROTATION_LABEL = phrase("rotation")
ROTATION_SYMBOLS = phrase(
    "Pp is the passive force at its limit, and z its arm. For a support, A is its force per "
    "metre, s its spacing and ψ its inclination."
)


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
            if force.name == "passive in front":
                known = {"Pp": -force.horizontal * check.factor, "z": abs(force.y - pivot[1])}
                yield step("R", "{Pp} * {z}", known, check.resistance, check.unit)
