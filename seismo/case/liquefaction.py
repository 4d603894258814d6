"""`[liquefaction]`."""

from seismo.case.table import Table


class LiquefactionTable(Table):
    """The table `[liquefaction]`."""
