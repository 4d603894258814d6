"""`seismo risk`: how often a displacement is exceeded."""

from seismo.studies.risk.result import RiskResult
from seismo.studies.risk.study import risk

__all__ = ["RiskResult", "risk"]
