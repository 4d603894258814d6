"""A type of wall that exists only in the tests: a crib wall, with one check of its own.

Importing this file makes its table known, so `test_new_wall_type.py` imports it in a fixture.
"""

from dataclasses import dataclass
from typing import Annotated, Literal

from seismo.case.descriptions import Label
from seismo.case.quantities import Size
from seismo.case.values import PRESSURE, measure
from seismo.case.wall import ShallowFoundationTable
from seismo.checks.base import Verification
from seismo.checks.working.steps import step
from seismo.messages import phrase
from seismo.structures.drawing import Line
from seismo.structures.shallow.base import ShallowStructure
from seismo.structures.sizing_grid import SingleSizeGrid, multiples
from walls.geometry.sections import gravity
from walls.resistance import ResistanceAndDemand


class CribTable(ShallowFoundationTable):
    type: Literal["crib"]
    height: Annotated[Size, Label(phrase("Height"), start=3.0)]
    depth: Annotated[Size | None, Label(phrase("Depth of the cells"), start=2.5)] = None
    timber_strength: Annotated[
        float, measure(PRESSURE, 10, 1e4), Label(phrase("Strength of the timber"), start=500.0)
    ]

    LABEL = phrase("Crib wall")
    SIZES = ("depth",)

    def upright(self):
        return gravity(self.height, self.depth, self.depth)


@dataclass(frozen=True)
class TimberCrushing(Verification):
    table: CribTable

    name = "timber_crushing"
    label = phrase("timber crushing")
    required = 1.5

    def run(self):
        stress = self.table.unit_weight * self.table.height
        return self.check_from(ResistanceAndDemand(self.table.timber_strength, stress, "kPa"))

    def working(self, check):
        known = {"w": self.table.unit_weight, "H": self.table.height}
        yield step("E", "{w} * {H}", known, check.demand, check.unit)


class CribStructure(ShallowStructure):
    @classmethod
    def sizing_grid(cls, case):
        return SingleSizeGrid(case.wall, {"depth": multiples("depth", 0.5, 6, 0.05)}, {})

    def stability_verifications(self, situation):
        yield from super().stability_verifications(situation)
        if "bearing" in situation.combination.checks:
            yield TimberCrushing(situation, self.case.wall)

    def drawing(self):
        header = Line(((0, 1), (self.case.wall.depth, 1)), "joint")
        return super().drawing().with_shapes(header)
