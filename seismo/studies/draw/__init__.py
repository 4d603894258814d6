"""`seismo draw`: the bars, the schedule and the quantities of a wall that has been checked."""

from seismo.studies.draw.study import DrawResult, draw

__all__ = ["DrawResult", "draw"]
