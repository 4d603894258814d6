"""`seismo check`: the checks of a wall, its kc, its displacement and the verdict."""

from seismo.studies.check.study import CheckResult, check

__all__ = ["CheckResult", "check"]
