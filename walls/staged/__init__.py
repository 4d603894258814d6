"""Embedded walls that are dug in stages: an elastic beam on elasto-plastic springs."""

from walls.staged.analysis import StageResult, critical_coefficient, run_stages, seismic_step
from walls.staged.beam import ConvergenceError
from walls.staged.model import Stage, StagedWall, Support

__all__ = [
    "ConvergenceError",
    "Stage",
    "StageResult",
    "StagedWall",
    "Support",
    "critical_coefficient",
    "run_stages",
    "seismic_step",
]
