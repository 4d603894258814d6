"""`seismo slope`: the factor of safety, the kc and the displacement of a slope."""

from seismo.studies.slope.study import SlopeResult, slope

__all__ = ["SlopeResult", "slope"]
