"""Rupture, pull-out and head of each row of a reinforced block, and sliding along a layer."""

# ruff: noqa: RUF001

from collections.abc import Iterator
from dataclasses import dataclass

from seismo.checks.base import Check, Verification
from seismo.checks.external import ExternalStability
from seismo.checks.working.steps import Step, quoted, step
from seismo.codes.action import DesignSituation
from seismo.messages import Message, joined, phrase
from walls.reinforced.model import ReinforcedBlock
from walls.reinforced.rows import SEISMIC_FRICTION, Mechanism, RowState, worst_states
from walls.reinforced.sliding import parts_above_layers
from walls.resistance import ResistanceAndDemand

LABELS = {"rupture": phrase("rupture"), "pullout": phrase("pull-out"), "head": phrase("head")}
CONNECTION = phrase("connection")
LAYER_SLIDING = phrase("layer sliding")
SYMBOLS = phrase(
    "For the reinforcement, the rows are numbered from the top, and the formulas are those of "
    "the tightest one. p1 and p2 are the design pressures on the face at the top and the bottom "
    "of its strip, of height Sv. Wa is the weight of the active zone, n the number of rows, Sh "
    "their spacing and i their inclination. La is the length within the active zone, and Le "
    "that behind it. Ci is the interaction coefficient, Rc the coverage ratio, σv the weight of "
    "the soil on Le, and qb the bond. F1, F2 and so on are R / E of each row."
)


@dataclass(frozen=True)
class RowStrength(Verification):
    """One way in which a row can fail. Every row is checked, and the tightest gives the result."""

    mechanism: Mechanism
    block: ReinforcedBlock

    symbol_notes = (SYMBOLS,)

    @property
    def name(self) -> str:
        return f"reinforcement_{self.mechanism}"

    @property
    def label(self) -> str:
        if self.mechanism == "head" and self.block.kind != "nails":
            return CONNECTION
        return LABELS[self.mechanism]

    @property
    def required(self) -> float:
        if self.mechanism == "pullout":
            return self.block.pullout_factor
        return 1.0  # the strengths are given as design values

    def states(self) -> list[RowState]:
        """Return each row under the sign of kv that is worse for it."""
        factors = self.situation.combination.factors
        return worst_states(self.block, self.mechanism, self.situation.quake, factors)

    def ratio(self) -> float:
        return min(state.factor(self.mechanism) for state in self.states()) / self.required

    def run(self) -> Check:
        """Return the check. Its `terms` hold the tightest `row`, and R and E of every row."""
        states = self.states()
        factors = [state.factor(self.mechanism) for state in states]
        index = factors.index(min(factors))
        terms: dict[str, float] = {"row": index + 1}
        for number, state in enumerate(states, 1):
            terms[f"R{number}"], terms[f"E{number}"] = state.sides(self.mechanism)
        failing = [str(n) for n, factor in enumerate(factors, 1) if factor < self.required]
        warnings: tuple[str, ...] = ()
        if failing:
            warnings = (
                Message(
                    "reinforcement_rows_fail",
                    "the rows that fail, numbered from the top, are: {rows}",
                    rows=joined(failing),
                ),
            )
        tightest = states[index]
        unit = "kN" if self.block.kind == "nails" else "kN/m"
        method = phrase("tightest: {row}", row=tightest.row.name)
        sides = ResistanceAndDemand(*tightest.sides(self.mechanism), unit, method, terms, warnings)
        clause = self.situation.combination.clause
        if clause:  # the codes have no resistance factor for a row
            clause = phrase("{clause}, for the actions and the soil only", clause=clause)
        return self.check_from(sides, kv=tightest.kv, clause=clause)

    def working(self, check: Check) -> Iterator[Step]:
        states = self.states()
        for number, state in enumerate(states, 1):
            resistance, demand = state.sides(self.mechanism)
            known = {f"R{number}": resistance, f"E{number}": demand}
            formula = f"{{R{number}}} / {{E{number}}}"
            yield step(f"F{number}", formula, known, state.factor(self.mechanism))
        tightest = states[int(check.known_terms["row"]) - 1]
        yield from self._tension_steps(check, tightest)
        share = check.demand / tightest.tension
        formula = "{T}" if share == 1 else "{T0/T} * {T}"
        yield step("E", formula, {"T": tightest.tension, "T0/T": share}, check.demand, check.unit)
        if self.mechanism == "pullout":
            yield from self._pullout_steps(check, tightest)

    def _tension_steps(self, check: Check, state: RowState) -> Iterator[Step]:
        block = self.block
        known = {
            "φ": state.phi,
            "p1": state.pressures[0],
            "p2": state.pressures[1],
            "Sv": state.Sv,
            "kh": check.kh or 0.0,
            "Wa": state.Wa,
            "n": len(block.rows),
            "Sh": block.spacing,
            "i": block.inclination,
        }
        yield step("Ka", "tan(45° - {φ}° / 2)²", known, state.Ka)
        yield quoted("p1", state.pressures[0], "kPa")
        yield quoted("p2", state.pressures[1], "kPa")
        formula = "({p1} + {p2}) / 2 * {Sv}"
        if self.situation.quake:
            formula += " + {kh} * {Wa} / {n}"
        if block.kind == "nails":
            formula = f"({formula}) * {{Sh}} / cos({{i}}°)"
        yield step("T", formula, known, state.tension, check.unit)

    def _pullout_steps(self, check: Check, state: RowState) -> Iterator[Step]:
        row = state.row
        known = {
            "L": row.length,
            "La": state.La,
            "Le": state.Le,
            "qb": row.bond,
            "Rc": self.block.coverage,
            "Ci": row.interaction,
            "φ": state.phi,
            "σv": state.overburden,
        }
        yield step("Le", "max({L} - {La}; 0)", known, state.Le, "m")
        formula = "2 * {Rc} * {Ci} * tan({φ}°) * {σv} * {Le}"
        if self.block.kind == "nails":
            formula = "{qb} * {Le}"
        elif self.situation.quake:
            formula = f"{SEISMIC_FRICTION} * {formula}"
        yield step("R", formula, known, check.resistance, check.unit)


@dataclass(frozen=True)
class LayerSliding(ExternalStability):
    """The block above a layer, which slides along it. `joint` is the layer's level."""

    @property
    def name(self) -> str:
        return "layer_sliding"

    @property
    def label(self) -> str:
        return LAYER_SLIDING


def row_mechanisms(block: ReinforcedBlock) -> tuple[Mechanism, ...]:
    """Return the ways in which the rows are checked. A head is checked if its strength is given."""
    if any(row.plate is not None for row in block.rows):
        return "rupture", "pullout", "head"
    return "rupture", "pullout"


def internal_verifications(
    block: ReinforcedBlock, situation: DesignSituation
) -> Iterator[Verification]:
    """Yield the checks of the rows, and of sliding along them."""
    for part in parts_above_layers(block):
        yield LayerSliding(situation, "sliding", part, round(part.origin[1], 6))
    for mechanism in row_mechanisms(block):
        yield RowStrength(situation, mechanism, block)
