"""A chapter for each study that is not a check."""

from collections.abc import Callable
from typing import Any

from matplotlib.figure import Figure

from seismo.codes import CODES
from seismo.language import with_decimal_mark
from seismo.report import calibrate, compare, pisanu, risk, select, site, size, slope, words
from seismo.report.document import motions, pictures
from seismo.report.document.basis import ACTION, cite
from seismo.report.document.draft import Draft
from seismo.report.document.labels import label_of
from seismo.studies.calibrate.study import CalibrateResult
from seismo.studies.check.study import CheckResult
from seismo.studies.compare import CompareResult
from seismo.studies.risk.result import RiskResult
from seismo.studies.select import SelectResult
from seismo.studies.site import SiteResult
from seismo.studies.size.pisanu import PisanuResult
from seismo.studies.size.study import SizeResult
from seismo.studies.slope.study import SlopeResult


def _drawn(
    d: Draft, draw: Callable[[Figure, Any], None], result: object, *size: float, caption: str
) -> None:
    draw(figure := pictures.page(*size), result)
    d.picture(figure, d.fill(caption))


def comparison_table(d: Draft, result: CompareResult) -> None:
    """A column for each code."""

    def cell(text: str) -> str:
        return d.fill(text) if text[:1].isalpha() else with_decimal_mark(text)

    labels = {str(label) for label in result.dataset["check"].values}
    rows = [[str(part).strip() for part in row] for row in compare.comparison_rows(result)]
    shown = [[d.say(r[0]) if r[0] in labels else d.fill(r[0]), *map(cell, r[1:])] for r in rows]
    strong = [n for n, row in enumerate(rows) if row[0].startswith(("Verdict", "Least"))]
    header = ["", *(d.say(CODES[one.code].name) for one in result.codes)]
    caption = d.fill("The wall's margins under each code, and the least wall that each allows")
    d.table(caption, header, shown, strong=strong, layout=("lrrrrr", (26, *[15] * 5)))
    if any(one.sized and one.checks for one in result.codes):
        note = "The margins and the verdict are the given wall's. The rows below are the least's."
        d.text(note, tone="note")
    if any(check.replaced_by for one in result.codes for check in one.checks):
        d.text("* replaced by the displacement check", tone="note")


def _comparison(d: Draft, result: CompareResult) -> None:
    d.chapter("Comparison of the codes")
    d.text(
        "Each code has its own coefficients and factors. The least wall is the one of least "
        "section that passes its pseudo-static checks. All those walls then slide under one "
        "earthquake, of amax = {} g, which shows what each code provides.",
        d.number(result.amax, 3),
    )
    _drawn(d, compare.draw_comparison, result, 3.2, 10.5, caption="The codes compared")
    if result.motions:
        motions.sources(d, result.motions, result.scales, result.spectral_fit)
    for one in (own for own in result.codes if own.action):
        assert one.action is not None
        d.section(d.say(CODES[one.code].name))
        cite(d, one.code)
        d.text("kh = {} follows {}.", d.number(one.action.kh, 4), d.clause(one.action.clause))
        rows = [
            [
                *(d.say(c.label), d.say(c.combination), d.number(c.factor, 3)),
                *(d.number(c.required), d.margin(c.margin), d.say(c.clause)),
            ]
            for c in one.tightest.values()
        ]
        if rows:
            header = d.heads("Check | Combination | R / E | Required | Margin | Clause")
            d.table(d.fill("The checks under {}", d.say(CODES[one.code].name)), header, rows)


def _calibration(d: Draft, result: CalibrateResult) -> None:
    d.chapter("Site-specific coefficient")
    d.text(
        "kh is the critical coefficient at which the design displacement is the allowable one, and "
        "r = amax / kh, with amax = {} g at {}. It is not the code's value. Its range comes from "
        "resampling the records.",
        *(d.number(result.amax, 4), result.limit_state),
    )
    if result.motions:
        motions.sources(d, result.motions, result.scales, result.spectral_fit)
    rows = [
        [
            *(d.cm(one.allowable), d.number(one.kh, 4), d.number(one.r), d.number(one.beta, 3)),
            " - ".join(d.number(kh, 3) for kh in one.interval or ()) or "-",
            *(d.number(kh, 3) for kh in one.laws.values()),
        ]
        for one in result.targets
    ]
    header = d.heads("Allowable (cm) | kh | r | β | 90 % range")
    laws = [words.METHODS[name] for name in result.targets[0].laws]
    d.table(d.fill("The calibrated kh, and that which each law implies"), [*header, *laws], rows)
    rows = [
        [
            *(d.say(CODES[one.code].name), d.number(one.amax, 3), d.number(one.kh, 4)),
            *(d.number(one.r), d.cm(one.displacement), d.say(one.error or one.clause or "")),
        ]
        for one in result.codes
    ]
    header = d.heads("Code | amax (g) | kh | r | d at kc = kh (cm) | Clause")
    d.table(d.fill("Each code's own coefficient"), header, rows)
    _drawn(d, calibrate.draw_calibration, result, 4.8, caption="Displacement against kc / amax")


def _sizing(d: Draft, result: SizeResult) -> None:
    d.chapter("Sizing")
    d.text("The wall is the one of least section, within the limits, that passes every check.")
    both, sizes = result.sized, result.case.wall.SIZES if result.case.wall else ()
    rows = [
        [f"{d.fill(label_of(f'wall.{k}')[0])} (m)", *(d.short(s.wall and s.wall[k]) for s in both)]  # type: ignore[arg-type]
        for k in sizes
    ]
    rows += [
        [d.fill("Section (m²)"), *(d.number(one.area) for one in both)],
        ["kc", *(d.number(one.kc if one.wall else None, 4) for one in both)],
        [
            d.fill("Displacement (cm)"),
            *(d.cm(one.displacement if one.wall else None) for one in both),
        ],
        [
            d.fill("Governed by"),
            *(d.say(s.governing.label) if s.governing else d.fill("limits") for s in both),
        ],
    ]
    header = d.heads("Quantity | By the checks | By displacement")[: 1 + len(both)]
    d.table(d.fill("The least wall"), header, rows)
    if result.saving is not None:
        d.text(
            "Sizing by displacement saves {} % of the section.", d.number(100 * result.saving, 1)
        )
    if result.wall is None:
        d.text("No wall within the limits passes. The chapters that follow check the nearest.")
    else:
        d.text("The chapters that follow check this wall, in place of any sizes in the input data.")


def _pisanu(d: Draft, result: PisanuResult) -> None:
    d.chapter("Pisanu's method")
    d.text(
        "The static closed forms for a gravity wall: m places the resultant on the base, and "
        "g = 1 + top / base sets the shape. No code's factors apply."
    )
    keys = ("M", "N", "m", "A", "B", "C", "g")
    d.table(d.fill("Coefficients"), keys, [[d.number(getattr(result, key), 3) for key in keys]])
    rows = (
        [
            d.say(pisanu.label(one.name)),
            d.number(one.value, 3),
            "-" if one.limit is None else f"{one.relation} {d.short(one.limit)}",
            " - ".join(d.number(g, 3) for g in one.g_range or ()) or "-",
            d.fill({None: "not given", True: "satisfied", False: "NOT SATISFIED"}[one.passed]),
        ]
        for one in result.conditions
    )
    d.table(
        d.fill("The conditions"), d.heads("Condition | Value | Limit | Met for g | Outcome"), rows
    )
    _drawn(d, pisanu.draw_pisanu, result, 6, 12, caption="Each condition against g")


def _site(d: Draft, result: SiteResult) -> None:
    d.chapter("The site")
    states = result.limit_states
    rows = [
        [d.fill(text), *(d.number(getattr(s, key), n) for s in states)] for text, key, n in ACTION
    ]
    for work in states[0].kh:
        rows += [
            [d.fill(f"{name} for a {work}"), *(d.number(getattr(s, name)[work], 4) for s in states)]
            for name in ("kh", "kv")
        ]
    header = [d.fill("Quantity"), *(one.name for one in states)]
    d.table(
        d.fill("The action at each limit state"), header, (r for r in rows if set(r[1:]) != {"-"})
    )
    if any(one.horizontal for one in states):
        _drawn(d, site.draw_spectra, result, 3.4, caption="Elastic spectra")
    if soil := result.design.column:
        motions.response(d, soil, result.design.name)


def _risk(d: Draft, result: RiskResult) -> None:
    d.chapter("Displacement risk")
    d.text(
        "The rate of exceeding a displacement is integrated over the site's hazard. Model: {}. "
        "For a chance of {} in {} years, kh = {}.",
        *(
            d.say(result.model),
            d.chance(result.target),
            d.short(result.nominal_life),
            d.number(result.kh, 4),
        ),
    )
    if result.rate is None:
        return
    d.text(
        "With kc = {}, {} cm is exceeded at an annual rate of {}, and with a chance of {} in the "
        "life. Of that rate, {} lies beyond the last return period.",
        *(
            d.number(result.kc, 4),
            d.cm(result.allowable),
            with_decimal_mark(f"{result.rate:.2e}"),
        ),
        *(d.chance(result.probability), d.chance(result.beyond)),
    )
    header = [d.fill("TR (years)"), *(d.short(one.TR) for one in result.return_periods)]
    row = [
        d.fill("Displacement (cm)"),
        *(with_decimal_mark(risk.at_period(p)) for p in result.return_periods),
    ]
    d.table(d.fill("The displacement at each return period"), header, [row])
    if samples := result.samples:
        rows = (
            [
                v.key,
                d.token(v.distribution),
                f"{d.short(v.mean)} {label_of(v.key)[1]}",
                d.short(v.variation),
                d.number(v.influence),
            ]
            for v in samples.variables
        )
        header = d.heads("Variable | Distribution | Mean | Variation | Rank correlation with kc")
        d.table(d.fill("The uncertain values, in {} samples", samples.count), header, rows)
    caption = "The rate of exceedance and the fragility curve"
    _drawn(d, risk.draw_risk, result, 6.2 if samples else 3.4, 8.2, caption=caption)


def _selection(d: Draft, result: SelectResult) -> None:
    d.chapter("Choice of the records")
    d.text(
        "They are chosen among {}, to fit the spectrum at {}.",
        result.candidates,
        result.limit_state,
    )
    motions.sources(d, result.motions, [one.scale for one in result.records], result.spectral_fit)
    _drawn(d, select.draw_selection, result, 4.6, caption="The set against the site's spectrum")


def methods(d: Draft, result: SlopeResult) -> None:
    """Every method, if all were asked for."""
    if result.methods:
        d.section(d.fill("The methods compared"))
        rows = (
            [d.say(words.METHODS[one.method]), d.number(one.factor, 3), d.number(one.kc, 3)]
            for one in result.methods
        )
        d.table(d.fill("Each method on its own critical surface"), d.heads("Method | F | kc"), rows)


CHAPTERS: dict[type, Callable[[Draft, Any], None]] = {
    CalibrateResult: _calibration,
    CompareResult: _comparison,
    PisanuResult: _pisanu,
    RiskResult: _risk,
    SelectResult: _selection,
    SiteResult: _site,
    SizeResult: _sizing,
}
HEADLINES: dict[type, Callable[[Any], str]] = {
    CalibrateResult: calibrate.headline,
    CheckResult: words.verdict,
    CompareResult: compare.headline,
    PisanuResult: pisanu.headline,
    RiskResult: risk.headline,
    SelectResult: select.headline,
    SizeResult: size.headline,
    SlopeResult: slope.headline,
}
