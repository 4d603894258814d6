"""The floor of an excavation: piping, heave and uplift."""

# ruff: noqa: RUF001

from collections.abc import Iterator
from dataclasses import dataclass, replace

from seismo.checks.base import Check, Verification
from seismo.checks.working.ground import heave_steps, piping_steps, uplift_steps
from seismo.checks.working.steps import Step
from seismo.codes.action import DesignSituation
from seismo.messages import phrase
from walls.embedded import EmbeddedWall, floor
from walls.resistance import ResistanceAndDemand

_LABELS = {"piping": phrase("piping"), "heave": phrase("heave"), "uplift": phrase("uplift")}
_STEPS = {"piping": piping_steps, "heave": heave_steps, "uplift": uplift_steps}
_SYMBOLS = {
    "piping": phrase(
        "For piping, R is the critical gradient and E the mean one: the head Δh is lost along the "
        "length l, down one face of the wall and up the other."
    ),
    "heave": phrase(
        "For heave, B and L are the pit's width and length, and H its depth. σv is the weight of "
        "the soil behind, q the design surcharge, and pw the free water on the floor."
    ),
    "uplift": phrase(
        "For uplift, σv is the total vertical stress at the base of the undrained layer, and hw "
        "the water's head above that base."
    ),
}


@dataclass(frozen=True)
class FloorStability(Verification):
    """Piping, heave or uplift, whose resistance and demand are already known."""

    mechanism: str
    sides: ResistanceAndDemand

    @property
    def name(self) -> str:
        return self.mechanism

    @property
    def label(self) -> str:
        return _LABELS[self.mechanism]

    @property
    def required(self) -> float:
        return self.situation.combination.required

    @property
    def symbol_notes(self) -> tuple[str, ...]:
        return (_SYMBOLS[self.mechanism],)

    def ratio(self) -> float:
        return self.sides.factor / self.required

    def run(self) -> Check:
        return self.check_from(self.sides)

    def working(self, check: Check) -> Iterator[Step]:
        return _STEPS[self.mechanism](check, check.known_terms)


def floor_verifications(
    wall: EmbeddedWall, situation: DesignSituation, overdig: float = 0.0
) -> Iterator[Verification]:
    """Yield the combination's check of the floor, if it applies to this ground and water.

    `overdig` is the depth by which the wall's floor has been lowered already, in m.
    """
    lowered = floor.with_overdig(wall)
    if lowered.embedment <= 0:  # the wall then fails in rotation, which says why
        return
    (mechanism,) = situation.combination.checks
    if mechanism == "piping":
        sides = floor.piping(lowered)
    elif mechanism == "heave":
        sides = floor.heave(lowered, situation.combination.factors)
    else:
        sides = floor.uplift(lowered, situation.combination.factors)
    if sides is not None:
        terms = {**sides.terms, "overdig": overdig + floor.overdig_depth(wall)}
        yield FloorStability(situation, mechanism, replace(sides, terms=terms))
