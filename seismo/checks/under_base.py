"""What the checks of piles, layers and settlement share: the worst loads that a wall hands down."""

# ruff: noqa: RUF001

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from seismo.checks.base import Check
from seismo.checks.external import ExternalStability
from seismo.checks.working.external import active_thrust_steps, thrust_at_rest_steps
from seismo.checks.working.steps import Step, step, summed
from walls.shallow.checks import Outcome, worst
from walls.shallow.mechanisms import Mechanism


@dataclass(frozen=True)
class UnderBase(ExternalStability):
    """A check of what lies under the base, for the worst arrangement of the wall's loads."""

    larger_can_fail = True  # a longer heel carries more fill

    @property
    @abstractmethod
    def formula(self) -> Mechanism:
        """The resistance and the demand under one arrangement."""

    @abstractmethod
    def steps_under_base(self, check: Check) -> Iterator[Step]:
        """Yield the working that follows that of the thrust."""

    @cached_property
    def outcome(self) -> Outcome:
        """The worst arrangement. `WallError` is raised if no thrust can be found."""
        factors = self.situation.combination.factors
        return worst(self.wall, self.formula, self.situation.quake, factors)

    def _worst_outcome(self) -> Outcome:
        return self.outcome

    def working(self, check: Check) -> Iterator[Step]:
        body = self.outcome.body
        if body.restrained:
            yield from thrust_at_rest_steps(check, body)
        else:
            yield from active_thrust_steps(check, body)
        yield from self.steps_under_base(check)

    def resultant_steps(self, check: Check, vertical: str, horizontal: str) -> Iterator[Step]:
        """Yield the sums of the forces, under these two symbols, and their moment about the toe."""
        total, forces = self.outcome.total, check.forces
        yield summed(vertical, "ΣFv", (f.vertical for f in forces), total.vertical, "kN/m")
        yield summed(horizontal, "ΣFh", (f.horizontal for f in forces), total.horizontal, "kN/m")
        yield summed("M", "ΣM", (force.moment() for force in forces), total.moment, "kNm/m")

    def effective_width_steps(self, check: Check) -> Iterator[Step]:
        """Yield the resultant on the base, its eccentricity e, and the effective width."""
        base, section = self.outcome.base, self.wall.section
        if section.tilt:
            yield from self.resultant_steps(check, "V", "H")
            total = self.outcome.total
            values = {"V": total.vertical, "H": total.horizontal, "α": section.tilt}
            yield step("N", "{V} * cos({α}°) + {H} * sin({α}°)", values, base.normal, "kN/m")
            yield step("T", "{H} * cos({α}°) - {V} * sin({α}°)", values, base.shear, "kN/m")
        else:
            yield from self.resultant_steps(check, "N", "T")
        values = {"B": section.width, "N": base.normal, "M": self.outcome.total.moment}
        values["|e|"] = abs(base.eccentricity)
        yield step("e", "{B} / 2 + {M} / {N}", values, base.eccentricity, "m")
        if base.effective_width:
            yield step("B′", "{B} - 2 * {|e|}", values, base.effective_width, "m")
