"""The tables of `seismo.case.anchors` and `seismo.case.top_loads`, under one name."""

from seismo.case.anchors import AnchorTable as AnchorTable
from seismo.case.top_loads import TopLoadTable as TopLoadTable
