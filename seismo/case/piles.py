"""`[piles]`."""

from seismo.case.table import Table


class PilesTable(Table):
    """The table `[piles]`."""
