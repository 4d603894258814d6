"""A displacement's risk: its view, its rates as CSV, and its figure."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from rich.console import Group, RenderableType
from rich.text import Text

from seismo.errors import InputError
from seismo.report import tables
from seismo.report.words import chance, cm, fixed

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from seismo.studies.risk.result import AtPeriod, RateCurve, RiskResult

BLUE, RED = "#2166ac", "#b2182b"


def headline(result: RiskResult) -> str:
    """The chance in the wall's life or, with no kc, the kh for the target."""
    event = f"exceeding {100 * result.allowable:g} cm in {result.nominal_life:g} years"
    if result.probability is None:
        return f"kh = {fixed(result.kh, 4)} for a {chance(result.target)} chance of {event}"
    error = (
        f" (sampling error {chance(result.sampling_error)})"
        if result.sampling_error is not None
        else ""
    )
    return f"The chance of {event} is {chance(result.probability)}{error}"


def at_period(one: AtPeriod) -> str:
    """In cm, or the end of the curve that it lies past."""
    return ">300" if one.displacement is None else cm(one.displacement or None).replace("-", "<0.1")


def risk_view(result: RiskResult, *, details: bool = False) -> Group:
    """The chance, the rate, the displacement at each return period, and the soil's part."""
    parts: list[RenderableType] = [
        Text(headline(result), "bold"),
        *tables.title(result.title, details),
        Text(f"By {result.model}" + (f"; kc = {result.kc:.3f}" if result.kc else "")),
    ]
    if result.rate is not None and result.beyond is not None:
        once = f", once in {1 / result.rate:.0f} years" if result.rate > 1e-7 else ""
        periods = result.return_periods
        rows = [["displacement, cm", *map(at_period, periods)]]
        parts += [
            Text(f"Annual rate {result.rate:.2e}{once}"),
            Text(f"{chance(result.beyond)} of it lies beyond TR = {periods[-1].TR:g} years"),
            tables.table(["TR, years", *(f"{one.TR:g}" for one in periods)], rows, gap=1),
        ]
    parts.append(
        Text(
            f"For a chance of {chance(result.target)}: kh = {fixed(result.kh, 4)}, "
            f"r = {fixed(result.r)} on amax {result.amax:.3f} g"
        )
    )
    if samples := result.samples:
        low, middle, high = samples.percentiles.values()
        rows = [
            [v.key, v.distribution, f"{v.mean:g}", f"{v.variation:g}", fixed(v.influence)]
            for v in samples.variables
        ]
        parts += [
            Text(
                f"{samples.count} samples, seed {samples.seed}: kc {middle:.3f}, "
                f"with 90 % from {low:.3f} to {high:.3f}"
            ),
            tables.table(["Variable", "", "mean", "variation", "rank corr. with kc"], rows),
        ]
    if details and (curve := result.curve):
        points = list(zip(curve.displacement, curve.rate, curve.beyond, strict=True))[::5]
        rows = [[cm(d), f"{rate:.2e}", chance(beyond)] for d, rate, beyond in points]
        parts += [Text(), tables.table(["Displacement, cm", "rate", "beyond"], rows, names=0)]
    return Group(*parts, *([Text(), tables.defaults(result.defaults)] if details else ()))


def _curve(result: RiskResult) -> RateCurve:
    if result.curve is None:
        raise InputError("there is no curve without a kc. Give a wall, a slope or risk.kc")
    return result.curve


def risk_csv(result: RiskResult) -> str:
    """One row for each displacement."""
    curve = _curve(result)
    rows = zip(curve.displacement, curve.rate, curve.beyond, strict=True)
    return tables.csv_text(["displacement_m", "rate_per_year", "share_beyond"], rows)


def draw_risk(figure: Figure, result: RiskResult) -> None:
    """The displacement's hazard curve, the fragility curve and, with samples, their kc."""
    curve, fragility, samples = _curve(result), result.fragility, result.samples
    assert fragility is not None
    rates, fragile, *rest = figure.subplots(2 if samples else 1, 2, squeeze=False).flat
    d, last = 100 * curve.displacement, fragility.TR[-1]
    within = np.ma.masked_less_equal(curve.rate * (1 - curve.beyond), 0)
    rates.loglog(d, np.ma.masked_less_equal(curve.rate, 0), color=BLUE, label="all earthquakes")
    rates.loglog(d, within, "--", color="0.3", linewidth=1, label=f"those up to {last:g} years")
    rates.axvline(100 * result.allowable, color=RED, linestyle=":", label="allowable")
    rates.set(xlabel="displacement (cm)", ylabel="annual rate of exceedance", xlim=(d[0], d[-1]))
    rates.set_ylim(min(0.01 / last, max(result.rate or 0, 1e-8) / 3), 1.5 / fragility.TR[0])
    rates.xaxis.set_major_formatter("{x:g}")
    rates.legend(fontsize=8)
    fragile.plot(fragility.amax, 100 * fragility.probability, color=BLUE)
    fragile.axvline(result.amax, color=RED, linestyle=":", label="design amax")
    label = f"chance of exceeding {100 * result.allowable:g} cm (%)"
    fragile.set(xlabel="amax (g)", ylabel=label, ylim=(-2, 102))
    fragile.legend(fontsize=8)
    if samples:
        rest[0].hist(samples.kc, 30, color="0.7", edgecolor="white")
        rest[0].set(xlabel="kc (g)", ylabel="samples")
        shown = samples.variables[::-1]
        rest[1].barh([v.key for v in shown], [v.influence or 0.0 for v in shown], 0.5, color=BLUE)
        rest[1].set(xlabel="rank correlation with kc", xlim=(-1, 1))
        rest[1].tick_params(axis="y", labelsize=8)
    for axes in figure.axes:
        axes.grid(linewidth=0.3)
        axes.set_axisbelow(True)
