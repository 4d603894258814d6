"""A gravity wall."""

from seismo.case.model import Case
from seismo.case.wall import GravityTable
from seismo.structures.shallow.base import ShallowStructure
from seismo.structures.shallow.sizing import Trapezoid, section_grid
from seismo.structures.sizing_grid import SizingGrid


class GravityStructure(ShallowStructure):
    """A solid trapezoid, which holds by its weight."""

    @classmethod
    def plain_trapezoid(cls, case: Case) -> GravityTable:
        assert isinstance(case.wall, GravityTable)
        return case.wall

    @classmethod
    def sizing_grid(cls, case: Case) -> SizingGrid:
        table = cls.plain_trapezoid(case)
        body = Trapezoid(table.height, "top", "base", stands_on_slab=False)
        return section_grid(table, case.sizing, body)
