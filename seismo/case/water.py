"""`[water]`: the groundwater on both sides of a wall."""

from typing import Annotated, Literal

from seismo.case.descriptions import Label
from seismo.case.quantities import Fraction, Offset, WaterUnitWeight
from seismo.case.table import Table
from seismo.case.values import one_of
from seismo.messages import phrase

_PERMEABILITY = {"impervious": phrase("Impervious"), "pervious": phrase("Pervious")}


class WaterTable(Table):
    """The table `[water]`."""

    behind: Annotated[Offset, Label(phrase("Water level behind the wall"))]
    front: Annotated[Offset, Label(phrase("Water level in front of the wall"))]
    unit_weight: Annotated[WaterUnitWeight, Label(phrase("Unit weight of water"), form="more")] = (
        9.81
    )
    fill: Annotated[
        Literal["impervious", "pervious"],
        one_of(_PERMEABILITY),
        Label(phrase("Backfill during the earthquake"), form="more"),
    ] = "impervious"
    hydrodynamic_share: Annotated[
        Fraction | None, Label(phrase("Fraction of Westergaard's thrust"), form="more")
    ] = None
    artesian: Annotated[
        Offset | None, Label(phrase("Artesian head under the excavation"), form="more")
    ] = None
