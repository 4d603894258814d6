"""`[settlement]`."""

from seismo.case.table import Table


class SettlementTable(Table):
    """The table `[settlement]`."""
