"""A slope with no wall."""

from seismo.case.model import Case
from seismo.checks.terrain import Terrain
from seismo.codes.base import StructureTraits
from seismo.structures.base import Structure
from seismo.structures.tables_of_a_base import refuse_tables_of_a_base
from seismo.structures.terrain import slope_terrain


class SlopeStructure(Structure):
    """A natural slope, a cut or an embankment."""

    @classmethod
    def traits(cls, case: Case, allowable: float | None) -> StructureTraits:
        return StructureTraits(slope=case.slope.type or "natural")

    def ground_model(self) -> Terrain:
        refuse_tables_of_a_base(self.case)
        return slope_terrain(self.case.slope)
