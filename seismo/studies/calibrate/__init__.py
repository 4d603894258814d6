"""`seismo calibrate`: the kh that corresponds to an allowable displacement."""

from seismo.studies.calibrate.study import CalibrateResult, calibrate

__all__ = ["CalibrateResult", "calibrate"]
