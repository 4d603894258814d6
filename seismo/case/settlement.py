"""`[settlement]`: the settlement of the base under the quasi-permanent loads."""

from typing import Annotated

from seismo.case.descriptions import Label
from seismo.case.quantities import in_metres
from seismo.case.table import Table
from seismo.case.values import LENGTH, measure
from seismo.messages import phrase


class SettlementTable(Table):
    """The table `[settlement]`."""

    allowable: Annotated[
        float,
        measure(LENGTH, 0.001, 0.5, remedy=in_metres("5 cm")),
        Label(phrase("Allowable settlement")),
    ]
    depth: Annotated[
        float, measure(LENGTH, 0.1, 100), Label(phrase("Depth under the base that settles"))
    ]
