"""`dynamic`: the wall and its ground as finite elements, shaken by each record."""

from seismo.studies.dynamic.result import DynamicResult
from seismo.studies.dynamic.study import dynamic

__all__ = ["DynamicResult", "dynamic"]
