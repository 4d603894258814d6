"""Reinforced concrete: the forces in a cantilever wall's members, and the checks of a section."""

from walls.concrete.bars import Bars
from walls.concrete.checks import SectionCheck, check_member
from walls.concrete.materials import Concrete, Rules
from walls.concrete.members import Envelope, Member, combined
from walls.concrete.slab import WallForces, wall_forces
from walls.concrete.stem import stem_forces

__all__ = [
    "Bars",
    "Concrete",
    "Envelope",
    "Member",
    "Rules",
    "SectionCheck",
    "WallForces",
    "check_member",
    "combined",
    "stem_forces",
    "wall_forces",
]
