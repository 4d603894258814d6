"""The combinations in service and under an impact, and the limits in service, after NTC 2018."""

from typing import NamedTuple

from seismo.codes.action import DesignSituation
from seismo.codes.base import Combination
from seismo.messages import phrase
from walls.forces import CHARACTERISTIC as NO_FACTORS
from walls.variable_loads import Psi


def _in_service(name: str, checks: tuple[str, ...]) -> DesignSituation:
    combination = Combination(name, checks, NO_FACTORS, "NTC 2018 2.5.3")
    return DesignSituation(combination, without_earthquake="service")


CHARACTERISTIC = _in_service(phrase("characteristic"), ("concrete_stress", "steel_stress", "cover"))
FREQUENT = _in_service(phrase("frequent"), ("crack_width",))
QUASI_PERMANENT = _in_service(phrase("quasi-permanent"), ("concrete_stress", "crack_width"))
IMPACT = DesignSituation(
    Combination(
        phrase("impact"), ("sliding", "overturning", "bearing"), NO_FACTORS, "NTC 2018 2.5.3"
    ),
    without_earthquake="accidental",
)
VARIABLE_SHARES: dict[str, Psi] = {
    FREQUENT.combination.name: "psi1",
    QUASI_PERMANENT.combination.name: "psi2",
    IMPACT.combination.name: "psi2",
}
"""The factor on each variable load, by the combination's name. In any other it is 1."""

CLAUSES = {
    "concrete_stress": "NTC 2018 4.1.2.2.5.1",
    "steel_stress": "NTC 2018 4.1.2.2.5.2",
    "crack_width": "NTC 2018 4.1.2.2.4",
    "cover": "NTC 2018 C4.1.6.1.3",
}
CONCRETE_STRESS_LIMITS = {CHARACTERISTIC.name: 0.60, QUASI_PERMANENT.name: 0.45}  # of fck
STEEL_STRESS_LIMIT = 0.8  # of fyk
LONG_LIFE = 100  # years


class Environment(NamedTuple):
    """What one row of exposure classes asks of ordinary bars (Tab. 4.1.IV and C4.1.IV)."""

    frequent_crack: float
    """The widest crack in the frequent combination, mm."""
    quasi_permanent_crack: float
    cover: float
    """The least cover of a slab, with 10 mm of tolerance, in mm."""
    usual_fck: float
    """In MPa. A weaker concrete needs 5 mm more."""
    least_fck: float
    """In MPa. A weaker concrete needs another 5 mm."""

    def crack_limit(self, situation: DesignSituation) -> float:
        """Return the widest crack that is allowed, in mm."""
        is_frequent = situation.name == FREQUENT.name
        return self.frequent_crack if is_frequent else self.quasi_permanent_crack

    def cover_additions(self, fck: float, life: float | None) -> tuple[float, float]:
        """Return what the strength fck (MPa) and the nominal life add to the cover, in mm."""
        for_strength = sum(5.0 for limit in (self.usual_fck, self.least_fck) if fck < limit)
        return for_strength, 10.0 if life and life >= LONG_LIFE else 0.0


ENVIRONMENTS = {
    **dict.fromkeys(("X0", "XC1", "XC2", "XC3", "XF1"), Environment(0.4, 0.3, 25, 35, 25)),
    **dict.fromkeys(
        ("XC4", "XD1", "XS1", "XA1", "XA2", "XF2", "XF3"), Environment(0.3, 0.2, 35, 40, 30)
    ),
    **dict.fromkeys(("XD2", "XD3", "XS2", "XS3", "XA3", "XF4"), Environment(0.2, 0.2, 45, 45, 35)),
}
"""By exposure class: ordinary, aggressive and very aggressive (Tab. 4.1.III)."""
