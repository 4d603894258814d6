"""The settlement of a wall's base under its quasi-permanent loads."""

# ruff: noqa: RUF001

from collections.abc import Iterator
from dataclasses import dataclass

from seismo.checks.base import Check
from seismo.checks.external import SYMBOLS
from seismo.checks.under_base import UnderBase
from seismo.checks.working.steps import Step, step, summed
from seismo.codes.action import DesignSituation
from seismo.codes.base import Code, Combination
from seismo.messages import phrase
from walls.ground.settlement import EVERY_LOAD_ACTS, Settlement, with_quasi_permanent_loads
from walls.ground.soils import profile_of
from walls.model import Wall

NAME = "settlement"
LABEL = phrase("settlement")
CLAUSE = "NTC 2018, 6.5.3.2"
_SETTLEMENT_SYMBOLS = phrase(
    "For settlement, σ′v0 is the effective stress at the base without the wall, and qn the net "
    "pressure. At z under the base it adds Δσ = qn B′ / (B′ + z) to σ′v. Each layer's settlement s "
    "is summed over slices Δz of at most 0.1 m. Layer 0 is the soil directly under the base. σ′p "
    "is the preconsolidation stress, and σ′f = σ′v + Δσ."
)
_BY_MODULUS = "Σ Δσ Δz / Eed"
_BY_INDICES = "Σ (Cr log(min(σ′f; σ′p) / σ′v) + Cc log(max(σ′f; σ′p) / σ′p)) Δz / (1 + e0)"
_NORMALLY_CONSOLIDATED = "Σ Cc log(σ′f / σ′v) Δz / (1 + e0)"


@dataclass(frozen=True, kw_only=True)
class SettlementVerification(UnderBase):
    """The settlement against the allowable one. `wall` has its quasi-permanent loads."""

    limits: Settlement

    @property
    def label(self) -> str:
        return LABEL

    @property
    def required(self) -> float:
        return 1.0

    @property
    def symbol_notes(self) -> tuple[str, ...]:
        return SYMBOLS, _SETTLEMENT_SYMBOLS

    @property
    def formula(self) -> Settlement:
        return self.limits

    def steps_under_base(self, check: Check) -> Iterator[Step]:
        base, terms = self.outcome.base, check.known_terms
        yield from self.effective_width_steps(check)
        values = {"N": base.normal, "B′": base.effective_width, "σ′v0": terms["sigma_v0"]}
        yield step("qn", "{N} / {B′} - {σ′v0}", values, terms["net_pressure"], "kPa")
        profile, settlements = profile_of(self.wall), []
        for index, _, _ in profile.parts_between(0.0, -self.limits.depth):
            soil = profile.layers[index].compressibility
            assert soil is not None
            if soil.modulus is not None:
                formula = _BY_MODULUS
            else:
                formula = _NORMALLY_CONSOLIDATED if soil.ocr == 1 else _BY_INDICES
            settlements.append(terms[f"s{index}"])
            yield summed(f"s{index}", formula, (), settlements[-1], "m")
        yield summed("E", "Σs", settlements, check.demand, "m")


def settlement_verification(wall: Wall, limits: Settlement, code: Code) -> SettlementVerification:
    """Return the check of settlement, with every load at its quasi-permanent value."""
    clause = CLAUSE if code.clauses else ""
    combination = Combination(phrase("quasi-permanent"), (NAME,), EVERY_LOAD_ACTS, clause)
    situation = DesignSituation(combination, without_earthquake="service")
    return SettlementVerification(situation, NAME, with_quasi_permanent_loads(wall), limits=limits)
