"""The risk of exceeding a displacement: its text view, its rates as CSV, and its figure."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np
from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from seismo.errors import InputError
from seismo.language import translated
from seismo.messages import Message, joined, phrase
from seismo.report import tables
from seismo.report.styles import BLUE, RED
from seismo.report.tables import line
from seismo.report.words import chance, cm, fixed, number

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from seismo.studies.risk.result import AtPeriod, RateCurve, RiskResult

LEAST_RATE = 1e-7  # a year: below it, the return period is not shown
_DISTRIBUTIONS = {
    "normal": Message("distribution_normal", "normal"),
    "lognormal": Message("distribution_lognormal", "lognormal"),
    "uniform": Message("distribution_uniform", "uniform"),
}


def headline(result: RiskResult) -> Message:
    """Return the chance of exceedance in the wall's life or, with no kc, the kh for the target."""
    event = {"allowable": 100 * result.allowable, "life": result.nominal_life}
    if result.probability is None:
        return phrase(
            "kh = {kh} for a {chance} chance of exceeding {allowable:g} cm in {life:g} years",
            kh=fixed(result.kh, 4),
            chance=chance(result.target),
            **event,
        )
    sentence = phrase(
        "The chance of exceeding {allowable:g} cm in {life:g} years is {chance}",
        chance=chance(result.probability),
        **event,
    )
    if result.sampling_error is None:
        return sentence
    error = phrase("(sampling error {error})", error=chance(result.sampling_error))
    return joined([sentence, error], " ")


def at_period(point: AtPeriod) -> Message:
    """Return the displacement at a return period in cm, or the end of the curve that it is past."""
    if point.displacement is None:
        return joined([">", number(300)], "")
    if point.displacement == 0:
        return joined(["<", number(0.1)], "")
    return cm(point.displacement)


def risk_view(result: RiskResult, *, details: bool = False) -> Group:
    """Return the chance, the rate, the displacement at each return period, and the samples."""
    basis = [phrase("By {model}", model=result.model)]
    if result.kc:
        basis.append(phrase("kc = {kc:.3f}", kc=result.kc))
    for_target = phrase(
        "For a chance of {chance}: kh = {kh}, r = {r} on amax {amax:.3f} g",
        chance=chance(result.target),
        kh=fixed(result.kh, 4),
        r=fixed(result.r),
        amax=result.amax,
    )
    parts: list[RenderableType] = [
        line(headline(result), "bold"),
        *tables.title(result.title, details),
        line(joined(basis, "; ")),
        *_rates(result),
        line(for_target),
        *_samples(result),
    ]
    if details and result.curve:
        parts += [Text(), _curve_table(result.curve)]
    if details:
        parts += [Text(), tables.defaults(result.defaults)]
    return Group(*parts)


def _rates(result: RiskResult) -> Iterator[RenderableType]:
    rate, points = result.rate, result.return_periods
    if rate is None or result.beyond is None:
        return
    if rate > LEAST_RATE:
        yield line(
            phrase("Annual rate {rate:.2e}, once in {years:.0f} years", rate=rate, years=1 / rate)
        )
    else:
        yield line(phrase("Annual rate {rate:.2e}", rate=rate))
    yield line(
        phrase(
            "{share} of it lies beyond TR = {TR:g} years",
            share=chance(result.beyond),
            TR=points[-1].TR,
        )
    )
    header = [phrase("TR, years"), *(number(point.TR) for point in points)]
    yield tables.table(header, [[phrase("displacement, cm"), *map(at_period, points)]], gap=1)


def _samples(result: RiskResult) -> Iterator[RenderableType]:
    samples = result.samples
    if not samples:
        return
    p5, median, p95 = samples.percentiles.values()
    yield line(
        phrase(
            "{count} samples, seed {seed}: kc {median:.3f}, with 90 % from {p5:.3f} to {p95:.3f}",
            count=samples.count,
            seed=samples.seed,
            median=median,
            p5=p5,
            p95=p95,
        )
    )
    rows = (
        [
            variable.key,
            _DISTRIBUTIONS.get(variable.distribution, variable.distribution),
            number(variable.mean),
            number(variable.variation),
            fixed(variable.influence),
        ]
        for variable in samples.variables
    )
    variation = Message("column_coefficient_of_variation", "variation")
    header = [phrase("Variable"), "", phrase("mean"), variation, phrase("rank corr. with kc")]
    yield tables.table(header, rows)


def _curve_table(curve: RateCurve) -> Table:
    """Return every fifth point of the curve."""
    points = list(zip(curve.displacement, curve.rate, curve.beyond, strict=True))[::5]
    rows = ([cm(metres), number(rate, ".2e"), chance(beyond)] for metres, rate, beyond in points)
    header = [
        phrase("Displacement, cm"),
        Message("column_annual_rate", "rate"),
        Message("column_share_beyond", "beyond"),
    ]
    return tables.table(header, rows, names=0)


def _required_curve(result: RiskResult) -> RateCurve:
    if result.curve is None:
        raise InputError(
            Message(
                "no_risk_curve_without_kc",
                "there is no curve without a kc. Give a wall, a slope or risk.kc",
            )
        )
    return result.curve


def risk_csv(result: RiskResult) -> str:
    """Return a CSV with a row for each displacement."""
    curve = _required_curve(result)
    rows = zip(curve.displacement, curve.rate, curve.beyond, strict=True)
    return tables.csv_text(["displacement_m", "rate_per_year", "share_beyond"], rows)


def draw_risk(figure: Figure, result: RiskResult) -> None:
    """Draw the hazard curve of the displacement, the fragility curve, and any samples' kc."""
    curve = _required_curve(result)
    panels = figure.subplots(2 if result.samples else 1, 2, squeeze=False)
    _draw_rates(panels[0, 0], result, curve)
    _draw_fragility(panels[0, 1], result)
    if result.samples:
        _draw_samples(panels[1, 0], panels[1, 1], result)
    for axes in figure.axes:
        axes.grid(linewidth=0.3)
        axes.set_axisbelow(True)


def _draw_rates(axes: Axes, result: RiskResult, curve: RateCurve) -> None:
    assert result.fragility is not None
    shortest_TR, longest_TR = result.fragility.TR[0], result.fragility.TR[-1]
    centimetres = 100 * curve.displacement
    whole_rate = np.ma.masked_less_equal(curve.rate, 0)
    rate_within = np.ma.masked_less_equal(curve.rate * (1 - curve.beyond), 0)
    axes.loglog(centimetres, whole_rate, color=BLUE, label=translated(phrase("all earthquakes")))
    label = translated(phrase("those up to {TR:g} years", TR=longest_TR))
    axes.loglog(centimetres, rate_within, "--", color="0.3", linewidth=1, label=label)
    label = translated(phrase("allowable"))
    axes.axvline(100 * result.allowable, color=RED, linestyle=":", label=label)
    axes.set_xlabel(translated(phrase("displacement (cm)")))
    axes.set_ylabel(translated(phrase("annual rate of exceedance")))
    axes.set_xlim(centimetres[0], centimetres[-1])
    axes.set_ylim(min(0.01 / longest_TR, max(result.rate or 0, 1e-8) / 3), 1.5 / shortest_TR)
    axes.xaxis.set_major_formatter("{x:g}")
    axes.legend(fontsize=8)


def _draw_fragility(axes: Axes, result: RiskResult) -> None:
    assert result.fragility is not None
    axes.plot(result.fragility.amax, 100 * result.fragility.probability, color=BLUE)
    axes.axvline(result.amax, color=RED, linestyle=":", label=translated(phrase("design amax")))
    label = phrase("chance of exceeding {allowable:g} cm (%)", allowable=100 * result.allowable)
    axes.set(xlabel="amax (g)", ylabel=translated(label), ylim=(-2, 102))
    axes.legend(fontsize=8)


def _draw_samples(histogram: Axes, bars: Axes, result: RiskResult) -> None:
    assert result.samples is not None
    histogram.hist(result.samples.kc, 30, color="0.7", edgecolor="white")
    histogram.set(xlabel="kc (g)", ylabel=translated(phrase("samples")))
    variables = result.samples.variables[::-1]
    influences = [variable.influence or 0.0 for variable in variables]
    bars.barh([variable.key for variable in variables], influences, 0.5, color=BLUE)
    bars.set(xlabel=translated(phrase("rank correlation with kc")), xlim=(-1, 1))
    bars.tick_params(axis="y", labelsize=8)
