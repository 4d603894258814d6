"""The supports and the section of a wall with stages: force, bond, bending and shear."""

# ruff: noqa: RUF001

from collections.abc import Iterator
from dataclasses import dataclass, replace

from seismo.checks.anchors import NOT_DUCTILE
from seismo.checks.base import Check, Verification
from seismo.checks.concrete import AT_KC
from seismo.checks.staged_forces import StagedForces, short_of_collapse, staged_forces
from seismo.checks.working.steps import Step, quoted, step
from seismo.codes.staged import StagedRules
from seismo.messages import phrase
from walls.concrete.circular import CircularSection
from walls.resistance import ResistanceAndDemand
from walls.staged import StagedWall
from walls.staged.resistances import Bond, SteelSection

LEAST_PILE_STEEL = 0.003  # of the pile's area (NTC 7.2.5)
BOND_SYMBOLS = phrase(
    "For the bond, Rm and Rmin are the mean and the least of π D L qs over the soil profiles."
)
STEEL_SYMBOLS = phrase(
    "For the steel, W is the section modulus and Av the shear area of a metre of wall, and fyd is "
    "in kPa. ρ allows for a shear above half its resistance."
)
PILE_SYMBOLS = phrase(
    "For a pile, R and E are those of one pile. Its bending resistance is the lesser of those "
    "with no axial force and with the largest, N. bw and d are its width and depth for shear."
)


@dataclass(frozen=True)
class StagedVerification(Verification):
    """A check that reads the design forces of a wall with stages."""

    staged: StagedWall

    def forces(self) -> StagedForces:
        """Return the design forces in the check's situation."""
        return staged_forces(self.staged, self.situation)

    def ratio(self) -> float:
        check = replace(self, situation=short_of_collapse(self.staged, self.situation)).run()
        return check.factor / check.required

    @property
    def is_at_kc(self) -> bool:
        """Whether the forces are those of the pushover."""
        return self.situation.combination.name == AT_KC

    def check_under(self, forces: StagedForces, sides: ResistanceAndDemand, part: str) -> Check:
        """Return the check in the situation as it was run."""
        as_run = replace(self, situation=forces.situation)
        return as_run.check_from(sides, part=part, warnings=(*forces.warnings, *sides.warnings))


@dataclass(frozen=True)
class StagedSupportForce(StagedVerification):
    """The largest force in one support over the stages, against its design resistance."""

    index: int

    name = "anchor_force"
    required = 1.0  # the resistance is given as a design value

    @property
    def label(self) -> str:
        return phrase("{anchor} force", anchor=self.staged.supports[self.index].anchor.name)

    def run(self) -> Check:
        forces, anchor = self.forces(), self.staged.supports[self.index].anchor
        assert anchor.resistance is not None
        terms = {"spacing": anchor.spacing, "effect_factor": forces.effect_factor}
        sides = ResistanceAndDemand(anchor.resistance, forces.pull(self.index), "kN", terms=terms)
        if self.is_at_kc and sides.factor < 1 and not forces.reason:
            sides = replace(sides, warnings=(NOT_DUCTILE,))
        return self.check_under(forces, sides, anchor.name)

    def working(self, check: Check) -> Iterator[Step]:
        factor = check.known_terms["effect_factor"]
        known = {"γG": factor, "T": check.demand / factor}
        yield step("E", "{γG} * {T}", known, check.demand, check.unit)


@dataclass(frozen=True)
class AnchorBond(StagedVerification):
    """The characteristic pull-out resistance of one anchor, against its largest design force."""

    index: int
    bond: Bond
    is_permanent: bool
    rules: StagedRules

    symbol_notes = (BOND_SYMBOLS,)

    @property
    def name(self) -> str:
        return "anchor_bond_at_kc" if self.is_at_kc else "anchor_bond"

    @property
    def label(self) -> str:
        return phrase("{anchor} bond", anchor=self.staged.supports[self.index].anchor.name)

    @property
    def required(self) -> float:
        return self.rules.permanent_bond if self.is_permanent else self.rules.temporary_bond

    def run(self) -> Check:
        forces, bond = self.forces(), self.bond
        xi3, xi4 = self.rules.correlation_factors(len(bond.stresses))
        terms = {"Rm": bond.mean, "Rmin": bond.least, "xi3": xi3, "xi4": xi4}
        sides = ResistanceAndDemand(
            bond.characteristic(xi3, xi4), forces.pull(self.index), "kN", terms=terms
        )
        return self.check_under(forces, sides, self.staged.supports[self.index].anchor.name)

    def working(self, check: Check) -> Iterator[Step]:
        known = check.known_terms
        known |= {"ξ3": known["xi3"], "ξ4": known["xi4"]}
        yield step("R", "min({Rm} / {ξ3}; {Rmin} / {ξ4})", known, check.resistance, check.unit)


@dataclass(frozen=True)
class SteelStrength(StagedVerification):
    """The bending or the shear of a steel wall. The largest moment goes with the largest shear."""

    effect: str
    section: SteelSection

    required = 1.0  # gamma_M0 is in fyd
    symbol_notes = (STEEL_SYMBOLS,)

    @property
    def name(self) -> str:
        return f"{self.effect}_at_kc" if self.is_at_kc else self.effect

    @property
    def label(self) -> str:
        return phrase("steel bending") if self.effect == "bending" else phrase("steel shear")

    def run(self) -> Check:
        forces, section = self.forces(), self.section
        shear = forces.largest("shear")
        if self.effect == "shear":
            terms = {"Av": section.shear_area, "fyd": section.fyd}
            sides = ResistanceAndDemand(section.shear_resistance or 0.0, shear, "kN/m", terms=terms)
        else:
            rho = section.shear_reduction(shear)
            resistance = (1 - rho) * section.section_modulus * section.fyd
            terms = {"W": section.section_modulus, "fyd": section.fyd, "rho": rho}
            sides = ResistanceAndDemand(resistance, forces.largest("moment"), "kNm/m", terms=terms)
        return self.check_under(forces, sides, "steel")

    def working(self, check: Check) -> Iterator[Step]:
        known = check.known_terms
        if self.effect == "shear":
            yield step("R", "{Av} * {fyd} / √3", known, check.resistance, check.unit)
        else:
            known["ρ"] = known["rho"]
            yield step("R", "(1 - {ρ}) * {W} * {fyd}", known, check.resistance, check.unit)


_PILE_LABELS = {
    "bending": phrase("pile bending"),
    "shear": phrase("pile shear"),
    "minimum_steel": phrase("pile minimum steel"),
}
PILE_CHECKS = tuple(_PILE_LABELS)


@dataclass(frozen=True)
class PileStrength(StagedVerification):
    """The bending, the shear or the minimum steel of one circular concrete pile."""

    effect: str
    section: CircularSection

    required = 1.0  # the factors on concrete and steel are in the resistance
    symbol_notes = (PILE_SYMBOLS,)

    @property
    def name(self) -> str:
        return self.effect

    @property
    def label(self) -> str:
        return _PILE_LABELS[self.effect]

    def run(self) -> Check:
        forces, section, spacing = self.forces(), self.section, self.staged.pile_spacing
        assert spacing is not None
        if self.effect == "minimum_steel":
            least = LEAST_PILE_STEEL * section.area
            sides = ResistanceAndDemand(1e4 * section.steel, 1e4 * least, "cm2")
        elif self.effect == "shear":
            bw, d = section.equivalent_rectangle()
            shear = spacing * forces.largest("shear")
            sides = ResistanceAndDemand(
                section.shear_resistance(), shear, "kN", terms={"bw": bw, "d": d}
            )
        else:
            N = 0.0 if forces.reason else spacing * forces.largest("axial")
            resistance = min(section.moment_resistance(0.0), section.moment_resistance(N))
            moment = spacing * forces.largest("moment")
            sides = ResistanceAndDemand(resistance, moment, "kNm", terms={"N": N})
        return self.check_under(forces, sides, "pile")

    def working(self, check: Check) -> Iterator[Step]:
        for symbol, value in check.known_terms.items():
            yield quoted(symbol, value, "kN" if symbol == "N" else "m")


@dataclass(frozen=True)
class WorstOf(Verification):
    """Several checks of one name, of which only the tightest is reported."""

    candidates: tuple[Verification, ...]

    @property
    def name(self) -> str:
        return self.candidates[0].name

    @property
    def label(self) -> str:
        return self.candidates[0].label

    @property
    def required(self) -> float:
        return self.run().required

    def ratio(self) -> float:
        return min(candidate.ratio() for candidate in self.candidates)

    def run(self) -> Check:
        checks = (candidate.run() for candidate in self.candidates)
        return min(checks, key=lambda check: check.margin)

    def working(self, check: Check) -> Iterator[Step]:
        yield from check.verification.working(check)
