"""The piles under a wall: compression, tension, lateral load and bending of each row."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from seismo.checks.base import Check, Verification
from seismo.checks.conditional import ConditionalVerification
from seismo.checks.external import SYMBOLS
from seismo.checks.under_base import UnderBase
from seismo.checks.working import piles as working
from seismo.checks.working.steps import Step
from seismo.codes.action import DesignSituation
from seismo.codes.base import Code
from seismo.codes.piles import SEISMIC_CLAUSE, STATIC_CLAUSE, pile_factors
from seismo.messages import phrase
from walls import WallError
from walls.model import Wall
from walls.piles import mechanisms
from walls.piles.cap import head_forces
from walls.piles.mechanisms import PileFactors, PileMechanism
from walls.piles.model import Piles

MECHANISMS: dict[str, type[PileMechanism]] = {
    "pile_compression": mechanisms.Compression,
    "pile_tension": mechanisms.Tension,
    "pile_lateral": mechanisms.Lateral,
    "pile_bending": mechanisms.Bending,
}
LABELS = {
    "pile_compression": phrase("pile compression"),
    "pile_tension": phrase("pile tension"),
    "pile_lateral": phrase("pile lateral load"),
    "pile_bending": phrase("pile bending"),
}
_STEPS = {
    "pile_compression": working.compression_steps,
    "pile_tension": working.tension_steps,
    "pile_lateral": working.lateral_steps,
    "pile_bending": working.bending_steps,
}
_PILE_SYMBOLS = phrase(
    "For piles, the rigid base moves by u outwards and w downwards at the toe, and turns by ω. A "
    "head at x with the rake r then moves by a along its pile and t across it, and takes Np, Tp "
    "and Mp. D is the diameter, L the length, k the subgrade modulus, My the yield moment and Wp "
    "the buoyant weight. Qb and Qs are the resistances of base and shaft, and ξ is the "
    "correlation factor. In each layer, l is the pile's length and τ the mean friction. H1, H2 "
    "and H3 are Broms's loads of a short, an intermediate and a long pile, and η is the group's "
    "factor."
)


@dataclass(frozen=True, kw_only=True)
class PileVerification(UnderBase, ConditionalVerification):
    """One pile of a row. `mechanism` is a key of `MECHANISMS`."""

    piles: Piles
    row_index: int
    resistance_factors: PileFactors

    @property
    def part(self) -> str:
        """The row's name."""
        return phrase("row {number}", number=self.row_index + 1)

    @property
    def label(self) -> str:
        return phrase("{check}, {part}", check=LABELS[self.mechanism], part=self.part)

    @property
    def required(self) -> float:
        if self.mechanism == "pile_lateral" and self.situation.situation != "accidental":
            return self.resistance_factors.lateral
        return 1.0  # the other resistances are design values

    @property
    def symbol_notes(self) -> tuple[str, ...]:
        return SYMBOLS, _PILE_SYMBOLS

    @property
    def formula(self) -> PileMechanism:
        return MECHANISMS[self.mechanism](self.piles, self.row_index, self.resistance_factors)

    def applies(self) -> bool:
        """Return False for the tension of a row that no arrangement of the loads pulls."""
        try:
            return self.mechanism != "pile_tension" or self.outcome.balance.demand > 0
        except WallError:
            return True  # `run` then says why

    def run(self) -> Check:
        check = super().run()
        total = self.outcome.total
        loads = total.horizontal, total.vertical, total.moment
        N, T, M = head_forces(self.piles, self.row_index, *loads)
        terms = {**check.terms, "head_axial": N, "head_shear": T, "head_moment": M}
        return replace(check, part=self.part, base=None, terms=terms)

    def steps_under_base(self, check: Check) -> Iterator[Step]:
        yield from self.resultant_steps(check, "Vd", "Hd")
        yield from working.head_steps(check, self.piles, self.row_index, self.outcome.total)
        yield from _STEPS[self.mechanism](check, self.piles, self.row_index)


def pile_verifications(
    wall: Wall, piles: Piles, code: Code, situation: DesignSituation
) -> Iterator[Verification]:
    """Yield the four checks of each row."""
    if code.clauses:
        clause = SEISMIC_CLAUSE if situation.quake else STATIC_CLAUSE
        situation = replace(situation, combination=replace(situation.combination, clause=clause))
    factors = pile_factors(code, piles)
    for mechanism in MECHANISMS:
        for index in range(len(piles.rows)):
            yield PileVerification(
                situation, mechanism, wall, piles=piles, row_index=index, resistance_factors=factors
            )
