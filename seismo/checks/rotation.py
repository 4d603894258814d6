"""An embedded wall's rotation, as a check."""

from dataclasses import dataclass, replace
from functools import lru_cache
from math import inf

from seismo.checks.base import Check, Verification
from seismo.codes.action import DesignSituation
from seismo.errors import InputError
from walls import WallError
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


@dataclass(frozen=True)
class Rotation(Verification):
    """About the prop, or about a point near a cantilever's foot."""

    body: EmbeddedWall

    @property
    def required(self) -> float:
        """The factor on the passive resistance."""
        return self.design.combination.factors.passive

    def ratio(self) -> float:
        """F over the required one."""
        return equilibrium(self.body, self.design).factor / self.required

    def run(self) -> Check:
        """With the pressures, shear and moment, if the wall is in equilibrium."""
        wall, found = self.body, equilibrium(self.body, self.design)
        diagram = found.diagrams[0] if found.diagrams else None
        peaks = {key: getattr(found, key) for key in ("peak_moment", "peak_shear")}
        level = wall.height - wall.anchor.depth if wall.anchor else 0.0
        if found.d0 is not None:  # which is measured from the lowered floor
            level = -found.d0 - (found.balance.terms.get("overdig") or 0.0)
        return self.balanced(
            found.balance,
            kv=found.kv,
            terms={**found.balance.terms, **peaks, "prop_force": wall.anchor and found.prop_force},
            forces=diagram.forces if diagram else (),
            pivot=(0.0, level),
            diagram=diagram,
        )
