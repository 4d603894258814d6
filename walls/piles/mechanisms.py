"""The four checks of one pile of a row, each under one set of forces on the wall."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

from walls.forces import Earthquake, Factors, Resultant
from walls.ground.soils import SoilProfile, profile_of
from walls.messages import Message, joined, phrase
from walls.model import Wall
from walls.piles import lateral
from walls.piles.axial import AxialResistance, axial_resistance, buoyant_weight
from walls.piles.cap import HeadForces, head_forces, peak_moment
from walls.piles.model import Piles
from walls.resistance import ResistanceAndDemand

_BROMS_METHODS = {
    (drained, mechanism): joined(["Broms", drainage, name])
    for drained, drainage in ((True, phrase("drained")), (False, phrase("undrained")))
    for mechanism, name in (
        ("short", phrase("short pile")),
        ("intermediate", phrase("intermediate pile")),
        ("long", phrase("long pile")),
    )
}
_AXIAL_METHOD = phrase("rigid cap on elastic piles")
_BENDING_METHOD = phrase("long beam on an elastic bed")
_TOO_HEAVY = Message(
    "pile_heavier_than_resistance", "the pile's own weight is above its design resistance"
)


@dataclass(frozen=True)
class PileFactors:
    """The partial factors on the resistances of a pile. The defaults are characteristic."""

    base: float = 1.0
    shaft: float = 1.0
    tension: float = 1.0
    lateral: float = 1.0
    xi: float = 1.0
    """The correlation factor, which divides each computed resistance of the soil."""


@dataclass(frozen=True)
class PileMechanism(ABC):
    """One way in which the piles of a row can fail."""

    piles: Piles
    row_index: int
    resistance_factors: PileFactors

    def __call__(
        self, wall: Wall, total: Resultant, earthquake: Earthquake | None, factors: Factors
    ) -> ResistanceAndDemand:
        loads = total.horizontal, total.vertical, total.moment
        head = head_forces(self.piles, self.row_index, *loads)
        return self.sides(head, profile_of(wall), factors)

    @abstractmethod
    def sides(
        self, head: HeadForces, profile: SoilProfile, factors: Factors
    ) -> ResistanceAndDemand:
        """Return the resistance of one pile, and the demand of the forces on its head."""

    def _axial_resistances(self, profile: SoilProfile) -> list[AxialResistance]:
        """Return those of the drained and of the undrained state, which may be the same."""
        row = self.piles.rows[self.row_index]
        return [axial_resistance(self.piles, row, profile, drained) for drained in (True, False)]

    def _axial_terms(self, resistance: AxialResistance, profile: SoilProfile) -> dict[str, float]:
        row = self.piles.rows[self.row_index]
        return {
            **{f"shaft{index}": shaft for index, shaft in enumerate(resistance.shafts)},
            "shaft": resistance.shaft,
            "xi": self.resistance_factors.xi,
            "pile_weight": buoyant_weight(self.piles, row, profile),
        }


class Compression(PileMechanism):
    """(base / gamma_b + shaft / gamma_s) / xi - gamma_G1 W against N, in kN."""

    def sides(
        self, head: HeadForces, profile: SoilProfile, factors: Factors
    ) -> ResistanceAndDemand:
        gamma = self.resistance_factors

        def of_the_soil(resistance: AxialResistance) -> float:
            return (resistance.base / gamma.base + resistance.shaft / gamma.shaft) / gamma.xi

        least = min(self._axial_resistances(profile), key=of_the_soil)
        terms = self._axial_terms(least, profile)
        terms |= {"base": least.base, "tip_stress": least.tip_stress}
        terms |= {"gamma_b": gamma.base, "gamma_s": gamma.shaft}
        if least.tip_cu is not None:
            terms["tip_cu"] = least.tip_cu
        resistance = of_the_soil(least) - factors.G1 * terms["pile_weight"]
        warnings = (_TOO_HEAVY,) if resistance < 0 else ()
        return ResistanceAndDemand(resistance, head.N, "kN", _AXIAL_METHOD, terms, warnings)


class Tension(PileMechanism):
    """shaft / (gamma_st xi) + W against -N, in kN."""

    def sides(
        self, head: HeadForces, profile: SoilProfile, factors: Factors
    ) -> ResistanceAndDemand:
        gamma = self.resistance_factors
        least = min(self._axial_resistances(profile), key=lambda resistance: resistance.shaft)
        terms = self._axial_terms(least, profile) | {"gamma_st": gamma.tension}
        resistance = least.shaft / (gamma.tension * gamma.xi) + terms["pile_weight"]
        return ResistanceAndDemand(resistance, -head.N, "kN", _AXIAL_METHOD, terms)


class Lateral(PileMechanism):
    """`group` times Broms's load over xi, against the shear at the head, in kN.

    The pile is taken as vertical, and as lying wholly in the first soil.
    """

    def sides(
        self, head: HeadForces, profile: SoilProfile, factors: Factors
    ) -> ResistanceAndDemand:
        results = [
            self._in_state(head, profile, drained) for drained in profile.layers[0].drainage_states
        ]
        return min(results, key=lambda result: result.resistance)

    def _in_state(
        self, head: HeadForces, profile: SoilProfile, drained: bool
    ) -> ResistanceAndDemand:
        piles, soil, xi = self.piles, profile.layers[0], self.resistance_factors.xi
        pile = piles.diameter, piles.length, piles.yield_moment
        if drained:
            assert soil.phi is not None
            gamma = soil.unit_weight
            if profile.water > -piles.length:
                gamma = (soil.saturated_unit_weight or gamma) - profile.water_unit_weight
            terms = {"Kp": lateral.rankine_passive(soil.phi), "soil_phi": soil.phi}
            terms["soil_weight"] = gamma
            loads = lateral.in_sand(*pile, terms["Kp"], gamma)._asdict()
        else:
            assert soil.cu is not None
            terms = {"cu": soil.cu}
            loads = lateral.in_clay(*pile, soil.cu)._asdict()
        governing = min(loads, key=loads.__getitem__)
        terms |= {**loads, "xi": xi}
        resistance = piles.group * loads[governing] / xi
        method = _BROMS_METHODS[drained, governing]
        return ResistanceAndDemand(resistance, abs(head.T), "kN", method, terms)


class Bending(PileMechanism):
    """The design yield moment against the largest moment along the pile, in kNm."""

    def sides(
        self, head: HeadForces, profile: SoilProfile, factors: Factors
    ) -> ResistanceAndDemand:
        moment, s = peak_moment(self.piles, head)
        terms = {"peak_depth": s * self.piles.elastic_length}
        return ResistanceAndDemand(self.piles.yield_moment, moment, "kNm", _BENDING_METHOD, terms)
