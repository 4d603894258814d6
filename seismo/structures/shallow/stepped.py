"""A wall of blocks in steps."""

from dataclasses import replace

from seismo.case.model import Case
from seismo.case.wall import SteppedTable
from seismo.structures.shallow.base import ShallowStructure


class SteppedStructure(ShallowStructure):
    """A stack of blocks, whose joints are checked as its base is."""

    def __init__(self, case: Case) -> None:
        super().__init__(case)
        table = case.wall
        assert isinstance(table, SteppedTable)
        self.wall = replace(
            self.wall, joint_friction=table.joint_friction, joint_strength=table.joint_strength
        )
