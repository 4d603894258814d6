"""The tables that choose among methods, and that override the code's partial factors."""

from typing import Annotated

from pydantic import StrictBool

from seismo.case.quantities import Share
from seismo.case.table import Table
from seismo.case.values import PURE, measure, one_of

Favourable = Annotated[float, measure(PURE, 0, 1.5)]
OnLoad = Annotated[float, measure(PURE, 1, 3)]
Divisor = Annotated[float, measure(PURE, 1, 5)]
_HALF = "The codes allow half of the passive resistance at the most"
ON_LOADS = (
    "G1",
    "G1_favourable",
    "G2",
    "G2_favourable",
    "Q",
    "Q_favourable",
    "G_ground",
    "Q_ground",
)


class AssumptionsTable(Table):
    """`[assumptions]`."""

    thrust_vertical: Annotated[str, one_of(("resist", "net", "ignore"))] = "resist"
    overturning: Annotated[str, one_of(("net", "split"))] = "net"
    surcharge_inertia: StrictBool = True
    passive_share: Annotated[float, measure(PURE, 0, 0.5, cure=_HALF)] = 0.0
    toe_soil: StrictBool = False
    undrained_limit: Annotated[float, measure(PURE, 0.1, 10)] | None = None
    bearing: Annotated[str, one_of(("hansen", "vesic", "en1997", "en1998"))] | None = None
    bearing_pressure: Annotated[str, one_of(("mean", "peak"))] = "mean"
    depth_factors: StrictBool = False
    soil_inertia: StrictBool = True
    critical_kv_ratio: Share = 0.0
    checks_at_critical: StrictBool = False
    global_stability: StrictBool = True


class FactorSetTable(Table):
    """`[factors.static]` or `[factors.seismic]`."""

    G1: OnLoad | None = None
    G1_favourable: Favourable | None = None
    G2: OnLoad | None = None
    G2_favourable: Favourable | None = None
    Q: OnLoad | None = None
    Q_favourable: Favourable | None = None
    G_ground: OnLoad | None = None
    Q_ground: OnLoad | None = None
    tan_phi: Divisor | None = None
    cohesion: Divisor | None = None
    cu: Divisor | None = None
    sliding: Divisor | None = None
    overturning: Divisor | None = None
    bearing: Divisor | None = None
    passive: Divisor | None = None
    global_stability: Divisor | None = None


class FactorsTable(FactorSetTable):
    """`[factors]`."""

    static: FactorSetTable | None = None
    seismic: FactorSetTable | None = None

    def overrides(self, situation: str) -> dict[str, float]:
        """The factors to replace. Those on loads reach an earthquake only from its own table."""
        skipped = {"static", "seismic", *(ON_LOADS if situation == "seismic" else ())}
        own: FactorSetTable | None = getattr(self, situation)
        general = {key: value for key, value in self if value is not None and key not in skipped}
        return general | (own.model_dump(exclude_none=True) if own else {})
