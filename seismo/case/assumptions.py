"""`[assumptions]`: the choices among methods."""

from typing import Annotated

from pydantic import StrictBool

from seismo.case.descriptions import Label
from seismo.case.quantities import Fraction
from seismo.case.table import Table
from seismo.case.values import PURE, measure, one_of
from seismo.messages import phrase

_AT_MOST_HALF = phrase("The codes allow half of the passive resistance at the most")
_THRUST_VERTICAL = {
    "resist": phrase("Counted as a resisting force"),
    "net": phrase("Its effect is deducted from the demand"),
    "ignore": phrase("Neglected"),
}
_OVERTURNING = {
    "net": phrase("Moment of the thrust's vertical component deducted from the overturning moment"),
    "split": phrase("All vertical forces in the resisting moment"),
}
_BEARING = {
    "hansen": "Brinch Hansen",
    "vesic": "Vesic",
    "en1997": "EN 1997-1",
    "en1998": "EN 1998-5",
}
_BEARING_PRESSURE = {"mean": phrase("Mean pressure"), "peak": phrase("Peak pressure")}


class AssumptionsTable(Table):
    """The table `[assumptions]`."""

    thrust_vertical: Annotated[
        str, one_of(_THRUST_VERTICAL), Label(phrase("Vertical component of the thrust"))
    ] = "resist"
    overturning: Annotated[
        str, one_of(_OVERTURNING), Label(phrase("Moments in the overturning check"))
    ] = "net"
    surcharge_inertia: Annotated[
        StrictBool, Label(phrase("Inertia of the loads on the ground"))
    ] = True
    passive_share: Annotated[
        float,
        measure(PURE, 0, 0.5, remedy=_AT_MOST_HALF),
        Label(phrase("Fraction of the passive resistance")),
    ] = 0.0
    toe_soil: Annotated[StrictBool, Label(phrase("Count the weight of the soil over the toe"))] = (
        False
    )
    undrained_limit: (
        Annotated[float, measure(PURE, 0.1, 10), Label(phrase("Limit on the undrained adhesion"))]
        | None
    ) = None
    bearing: (
        Annotated[str, one_of(_BEARING), Label(phrase("Method for the bearing capacity"))] | None
    ) = None
    bearing_pressure: Annotated[
        str, one_of(_BEARING_PRESSURE), Label(phrase("Pressure in the bearing check"))
    ] = "mean"
    depth_factors: Annotated[StrictBool, Label(phrase("Depth factors"))] = False
    soil_inertia: Annotated[StrictBool, Label(phrase("Inertia of the foundation soil"))] = True
    critical_kv_ratio: Annotated[Fraction, Label(phrase("kv / kh in the search for kc"))] = 0.0
    checks_at_critical: Annotated[StrictBool, Label(phrase("Make the other checks at kh = kc"))] = (
        False
    )
    global_stability: Annotated[StrictBool, Label(phrase("Check of global stability"))] = True
