"""`seismo size`: the minimum section of a wall."""

from seismo.studies.size.pisanu import PisanuResult
from seismo.studies.size.study import Sized, SizeResult, size

__all__ = ["PisanuResult", "SizeResult", "Sized", "size"]
