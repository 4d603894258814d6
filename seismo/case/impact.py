"""`[impact]`."""

from seismo.case.table import Table


class ImpactTable(Table):
    """The table `[impact]`."""
