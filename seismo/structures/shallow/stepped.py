"""A wall of blocks in steps."""

from dataclasses import replace

from seismo.case.model import Case
from seismo.case.wall import SteppedTable
from seismo.structures.shallow.base import ShallowStructure
from walls.shallow import gabions


class SteppedStructure(ShallowStructure):
    """A stack of blocks, whose joints are checked as its base is."""

    def __init__(self, case: Case) -> None:
        super().__init__(case)
        table = case.wall
        assert isinstance(table, SteppedTable)
        friction, strength = table.joint_friction, table.joint_strength
        defaults = dict(self.defaults)
        if table.gabions and friction is None:
            friction = defaults["wall.joint_friction"] = gabions.joint_friction(table.unit_weight)
        if table.gabions and strength is None:
            strength = defaults["wall.joint_strength"] = gabions.joint_strength(table.unit_weight)
        self.defaults = defaults
        self.wall = replace(
            self.wall,
            joint_friction=friction,
            joint_strength=strength,
            joint_cohesion=table.joint_cohesion,
        )
