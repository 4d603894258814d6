"""Bending and shear of one counterfort, at the foot of the stem."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import degrees, inf
from typing import Protocol

from seismo.case.model import Case
from seismo.checks.base import Check, Verification
from seismo.checks.concrete import MemberForces, concrete_of
from seismo.checks.working.steps import Step, quoted, step
from seismo.codes.action import DesignSituation
from seismo.errors import InputError
from seismo.messages import Message, phrase, prefixed
from walls import WallError
from walls.concrete.checks import NOISE
from walls.concrete.counterforts import RibSection, rib_section
from walls.model import Wall
from walls.resistance import ResistanceAndDemand

PART = phrase("counterfort")
FACE = phrase("back")
CM2 = 1e-4  # m2
SYMBOLS = phrase(
    "For a counterfort, M and V are those of the stem's foot times the spacing s. d is its depth, "
    "θ the slope of its edge, a the distance from that edge to the bars, and As their area in cm²."
)
BENT_BACKWARDS = Message(
    "counterfort_bent_backwards",
    "the stem is pushed into the fill, so its vertical bars are in tension, and those are not "
    "checked. Remove the load that does it, or check the wall without counterforts",
)


class HasCounterforts(Protocol):
    """What these checks need of a structure."""

    case: Case
    wall: Wall

    def cantilever_forces(self, name: str, situation: DesignSituation) -> MemberForces:
        """Return the forces that a member would take with no counterforts."""


@dataclass(frozen=True)
class CounterfortStrength(Verification):
    """Bending or shear of a counterfort, in the worst load case."""

    effect: str
    """Either "bending" or "shear"."""
    structure: HasCounterforts

    required = 1.0  # the factors on concrete and steel are in the resistance
    slow_group = "sections"
    larger_can_fail = True
    symbol_notes = (SYMBOLS,)

    @property
    def name(self) -> str:
        return self.effect

    @property
    def label(self) -> str:
        if self.effect == "bending":
            return phrase("{member} bending", member=PART)
        return phrase("{member} shear", member=PART)

    def ratio(self) -> float:
        """Return the factor, or zero for a counterfort that has no room for its bars."""
        try:
            return self.run().factor
        except InputError:
            return 0.0

    def run(self) -> Check:
        case, wall = self.structure.case, self.structure.wall
        try:
            rib = rib_section(wall, concrete_of(case, self.situation))
            situation, stem, _ = self.structure.cantilever_forces("stem", self.situation)
        except WallError as error:
            raise InputError(prefixed("concrete", error)) from None
        assert stem is not None
        assert wall.counterforts is not None
        assert case.concrete is not None
        moments = (wall.counterforts.spacing * stem.moment[:, -1]).tolist()
        shears = (wall.counterforts.spacing * stem.shear[:, -1]).tolist()
        bars = case.concrete.bars.counterfort
        steel = bars.back * CM2 if bars else rib.steel_for(max(moments))
        if self.effect == "bending":
            sides = _bending(rib, steel if bars else None, moments)
        else:
            sides = _shear(rib, steel, shears, moments)
        geometry = {"d": rib.depth, "theta": degrees(rib.edge_slope), "z": rib.lever_arm}
        materials = {"a": rib.concrete.axis_distance, "fyd": rib.concrete.fyd, "As": steel}
        return replace(self, situation=situation).check_from(
            sides,
            part=PART,
            face=FACE,
            terms={**geometry, **materials, **sides.terms},
            warnings=(*sides.warnings, *stem.warnings),
            has_no_bars=bars is None,
        )

    def working(self, check: Check) -> Iterator[Step]:
        known = check.known_terms
        known |= {"θ": known["theta"], "As": known["As"] / CM2}
        yield step("z", "{d} * sin({θ}°) - {a}", known, known["z"], "m")
        if self.effect == "shear":
            yield quoted("As", known["As"], "cm²")
            yield step("E", "abs({V} - {M} * cos({θ}°) / {z})", known, check.demand, check.unit)
        elif check.has_no_bars:
            known["M"] = check.demand
            yield step("As", "10000 * {M} / ({fyd} * {z})", known, known["As"], "cm²")
        elif known["As"] * CM2 <= known["most_steel"]:
            yield step("R", "{As} / 10000 * {fyd} * {z}", known, check.resistance, check.unit)


def _bending(rib: RibSection, steel: float | None, moments: list[float]) -> ResistanceAndDemand:
    """Check the given steel, in m2. With none given, check the most that the rib can hold."""
    terms = {"most_steel": rib.most_steel}
    if min(moments) < -NOISE:
        return ResistanceAndDemand(0.0, inf, "kNm", terms=terms, warnings=(BENT_BACKWARDS,))
    method = phrase("most steel") if steel is None else phrase("given bars")
    resistance = rib.moment_resistance(rib.most_steel if steel is None else steel)
    return ResistanceAndDemand(resistance, max(moments), "kNm", method, terms)


def _shear(
    rib: RibSection, steel: float, shears: list[float], moments: list[float]
) -> ResistanceAndDemand:
    V, M = max(zip(shears, moments, strict=True), key=lambda forces: rib.web_shear(*forces))
    resistance, demand = rib.shear_resistance(steel), rib.web_shear(V, M)
    return ResistanceAndDemand(resistance, demand, "kN", phrase("no stirrups"), {"V": V, "M": M})
