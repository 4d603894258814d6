"""The combinations in service, and that of an impact, after NTC 2018. None has partial factors."""

from seismo.codes.action import DesignSituation
from seismo.codes.base import Combination
from seismo.messages import phrase
from walls.forces import CHARACTERISTIC as NO_FACTORS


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
