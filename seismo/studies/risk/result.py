"""What `risk` gives."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from records.measures import Array
from seismo.case.model import Case
from seismo.studies.risk.samples import Samples

if TYPE_CHECKING:
    import xarray as xr


@dataclass(frozen=True, eq=False)
class RateCurve:
    """The annual `rate` of exceeding each `displacement` (m), and its share `beyond` the hazard."""

    displacement: Array
    rate: Array
    beyond: Array


@dataclass(frozen=True, eq=False)
class Fragility:
    """At each level of the hazard, the `probability` of exceeding the allowable displacement."""

    TR: Array
    amax: Array
    probability: Array


@dataclass(frozen=True)
class AtPeriod:
    """The displacement (m) that is exceeded once in TR years: 0 under 1 mm, None over 3 m."""

    TR: float
    displacement: float | None


@dataclass(frozen=True, kw_only=True)
class RiskResult:
    """All that `risk` found. With no wall, slope or kc, it has only the `kh` for the `target`."""

    title: str | None
    code: str
    model: str
    allowable: float
    nominal_life: float
    amax: float
    """At the case's limit state."""
    target: float
    kh: float | None
    """The kc, known for certain, at which the chance in the life is the target."""
    r: float | None
    kc: float | None = None
    rate: float | None = None
    beyond: float | None = None
    """The share of `rate` that comes from earthquakes rarer than the last return period."""
    probability: float | None = None
    sampling_error: float | None = None
    """The standard error of `probability`, from sampling the soil."""
    return_periods: tuple[AtPeriod, ...] = ()
    curve: RateCurve | None = field(default=None, repr=False)
    fragility: Fragility | None = field(default=None, repr=False)
    samples: Samples | None = None
    warnings: tuple[str, ...]
    defaults: Mapping[str, object]
    case: Case = field(repr=False)

    @property
    def dataset(self) -> xr.Dataset:
        """The numbers, by `displacement`, `TR`, `sample` and `variable`. It saves to NetCDF."""
        import xarray as xr

        units = dict.fromkeys(("target", "r", "probability", "sampling_error"), "1")
        units |= {"allowable": "m", "nominal_life": "year", "kh": "g", "kc": "g"}
        found = xr.Dataset(attrs={"model": self.model, "warnings": "\n".join(self.warnings)})
        for key, unit in units.items():
            if (value := getattr(self, key)) is not None:
                found[key] = (), value, {"units": unit}
        if (curve := self.curve) and (fragility := self.fragility):
            found.coords["displacement"] = "displacement", curve.displacement, {"units": "m"}
            found["rate"] = "displacement", curve.rate, {"units": "1/year"}
            found["beyond"] = "displacement", curve.beyond, {"units": "1"}
            found.coords["TR"] = "TR", fragility.TR, {"units": "year"}
            found["amax"] = "TR", fragility.amax, {"units": "g"}
            found["fragility"] = "TR", fragility.probability, {"units": "1"}
        if samples := self.samples:
            variables = samples.variables
            found.coords["variable"] = [one.key for one in variables]
            found["value"] = ("variable", "sample"), [one.values for one in variables]
            found["sampled_kc"] = "sample", samples.kc, {"units": "g"}
            found["influence"] = "variable", [v.influence or 0.0 for v in variables], {"units": "1"}
        return found
