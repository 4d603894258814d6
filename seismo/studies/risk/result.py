"""The result of `risk`."""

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
    """The result of `risk`. With no wall, slope or kc, the fields from `kc` to `samples` are empty.

    Attributes
    ----------
    title : str or None
        The case's title.
    code : str
        The design code, such as "ntc2018".
    model : str
        The sliding block, or the empirical law, that gave the displacements.
    allowable : float
        The allowable displacement, m.
    nominal_life : float
        The period that the probabilities refer to, years.
    amax : float
        The peak acceleration at the case's limit state, g.
    target : float
        The accepted probability of exceeding `allowable` in the nominal life.
    kh : float or None
        The kc, taken as certain, at which that probability equals the target.
    r : float or None
        amax / kh.
    kc : float or None
        The critical coefficient of the wall or slope, or `risk.kc`.
    rate : float or None
        The rate of exceeding `allowable`, 1/year.
    beyond : float or None
        The fraction of `rate` that comes from earthquakes rarer than the last return period.
    probability : float or None
        The probability of exceeding `allowable` in the nominal life.
    sampling_error : float or None
        The standard error of `probability`, from sampling the soil.
    return_periods : tuple of AtPeriod
        The displacement at each of the site's return periods.
    curve : RateCurve or None
        The annual rate against displacement.
    fragility : Fragility or None
        The probability of exceeding `allowable` at each level of the hazard.
    samples : Samples or None
        The Monte Carlo samples, if the case has `risk.variables`.
    warnings : tuple of str
        The warnings. Each is a `Message`, with a `code` and `values`.
    defaults : mapping
        Each key that the case left out, with the value that it took.
    case : Case
        The input.
    """

    title: str | None
    code: str
    model: str
    allowable: float
    nominal_life: float
    amax: float
    target: float
    kh: float | None
    r: float | None
    kc: float | None = None
    rate: float | None = None
    beyond: float | None = None
    probability: float | None = None
    sampling_error: float | None = None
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
        dataset = xr.Dataset(attrs={"model": str(self.model), "warnings": "\n".join(self.warnings)})
        for key, unit in units.items():
            value = getattr(self, key)
            if value is not None:
                dataset[key] = (), value, {"units": unit}
        curve, fragility, samples = self.curve, self.fragility, self.samples
        if curve and fragility:
            dataset.coords["displacement"] = "displacement", curve.displacement, {"units": "m"}
            dataset["rate"] = "displacement", curve.rate, {"units": "1/year"}
            dataset["beyond"] = "displacement", curve.beyond, {"units": "1"}
            dataset.coords["TR"] = "TR", fragility.TR, {"units": "year"}
            dataset["amax"] = "TR", fragility.amax, {"units": "g"}
            dataset["fragility"] = "TR", fragility.probability, {"units": "1"}
        if samples:
            variables = samples.variables
            dataset.coords["variable"] = [variable.key for variable in variables]
            dataset["value"] = ("variable", "sample"), [variable.values for variable in variables]
            dataset["sampled_kc"] = "sample", samples.kc, {"units": "g"}
            influences = [variable.influence or 0.0 for variable in variables]
            dataset["influence"] = "variable", influences, {"units": "1"}
        return dataset
