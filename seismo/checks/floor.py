"""The checks of an excavation's floor: piping, heave and uplift."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from seismo.checks.base import Check, Verification
from seismo.codes.action import DesignSituation
from walls.embedded import EmbeddedWall, floor
from walls.resistance import ResistanceAndDemand


@dataclass(frozen=True, kw_only=True)
class FloorTask(Verification):
    """Piping, heave or uplift."""

    balance: ResistanceAndDemand

    @property
    def required(self) -> float:
        """The combination's factor of safety."""
        return self.design.combination.required

    def ratio(self) -> float:
        """The factor over the required one."""
        return self.balance.factor / self.required

    def run(self) -> Check:
        """The check."""
        return self.balanced(self.balance)


def floor_tasks(wall: EmbeddedWall, design: DesignSituation) -> Iterator[FloorTask]:
    """The combination's check of the floor, if it applies to this ground and water."""
    lowered = floor.with_overdig(wall)
    if lowered.embedment <= 0:  # the wall then fails in rotation, which says why
        return
    (name,), factors = design.combination.checks, design.combination.factors
    if name == "piping":
        balance = floor.piping(lowered)
    elif name == "heave":
        balance = floor.heave(lowered, factors)
    else:
        balance = floor.uplift(lowered, factors)
    if balance is not None:
        terms = {**balance.terms, "overdig": floor.overdig_depth(wall)}
        yield FloorTask(design, name, wall, balance=replace(balance, terms=terms))
