"""`[factors]`: partial factors that replace those of the code."""

from typing import Annotated

from seismo.case.descriptions import Label
from seismo.case.table import Table
from seismo.case.values import PURE, measure
from seismo.messages import phrase

FavourableFactor = Annotated[float, measure(PURE, 0, 1.5)]
LoadFactor = Annotated[float, measure(PURE, 1, 3)]
Divisor = Annotated[float, measure(PURE, 1, 5)]
LOAD_FACTORS = (
    "G1",
    "G1_favourable",
    "G2",
    "G2_favourable",
    "Q",
    "Q_favourable",
    "G_ground",
    "Q_ground",
)


class FactorSetTable(Table):
    """The table `[factors.static]` or `[factors.seismic]`."""

    G1: Annotated[LoadFactor | None, Label(phrase("Factor on unfavourable G1 loads"))] = None
    G1_favourable: Annotated[
        FavourableFactor | None, Label(phrase("Factor on favourable G1 loads"))
    ] = None
    G2: Annotated[LoadFactor | None, Label(phrase("Factor on unfavourable G2 loads"))] = None
    G2_favourable: Annotated[
        FavourableFactor | None, Label(phrase("Factor on favourable G2 loads"))
    ] = None
    Q: Annotated[LoadFactor | None, Label(phrase("Factor on unfavourable Q loads"))] = None
    Q_favourable: Annotated[
        FavourableFactor | None, Label(phrase("Factor on favourable Q loads"))
    ] = None
    G_ground: Annotated[
        LoadFactor | None, Label(phrase("Factor on permanent geotechnical actions"))
    ] = None
    Q_ground: Annotated[
        LoadFactor | None, Label(phrase("Factor on variable geotechnical actions"))
    ] = None
    tan_phi: Annotated[Divisor | None, Label(phrase("Factor on tan φ'"))] = None
    cohesion: Annotated[Divisor | None, Label(phrase("Factor on c'"))] = None
    cu: Annotated[Divisor | None, Label(phrase("Factor on cu"))] = None
    sliding: Annotated[Divisor | None, Label(phrase("Resistance factor for sliding"))] = None
    overturning: Annotated[Divisor | None, Label(phrase("Resistance factor for overturning"))] = (
        None
    )
    bearing: Annotated[Divisor | None, Label(phrase("Resistance factor for bearing"))] = None
    passive: Annotated[Divisor | None, Label(phrase("Factor on the passive resistance"))] = None
    global_stability: Annotated[
        Divisor | None, Label(phrase("Resistance factor for global stability"))
    ] = None


class FactorsTable(FactorSetTable):
    """The table `[factors]`."""

    static: Annotated[FactorSetTable | None, Label(phrase("Static conditions"))] = None
    seismic: Annotated[FactorSetTable | None, Label(phrase("Seismic conditions"))] = None

    def overrides(self, situation: str) -> dict[str, float]:
        """Return the factors to replace in the "static" or the "seismic" situation.

        A factor on loads applies to the earthquake only if it is in `[factors.seismic]`.
        """
        skipped = {"static", "seismic"}
        if situation == "seismic":
            skipped.update(LOAD_FACTORS)
        factors = {key: value for key, value in self if value is not None and key not in skipped}
        situation_table: FactorSetTable | None = getattr(self, situation)
        if situation_table:
            factors |= situation_table.model_dump(exclude_none=True)
        return factors
