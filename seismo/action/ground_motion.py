"""The names of `site` and `site_response` that the studies import together."""

from seismo.action.site import Ground, fit_at, input_shaking, shaking_at
from seismo.action.site_response import ground_of, grounded

__all__ = ["Ground", "fit_at", "ground_of", "grounded", "input_shaking", "shaking_at"]
