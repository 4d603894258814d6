"""The chapters of each study. Each is one function of the draft and the result."""

from collections.abc import Iterable

from seismo.messages import joined, phrase
from seismo.report import calibrate, pisanu, risk, select, site, words
from seismo.report.document import basis, checks, critical, motions, names, pictures
from seismo.report.document.draft import Draft
from seismo.report.document.labels import label_of
from seismo.report.document.own_results import own_chapter
from seismo.studies.calibrate.study import CalibrateResult
from seismo.studies.check.study import CheckResult
from seismo.studies.risk.result import RiskResult
from seismo.studies.select import SelectResult
from seismo.studies.site import SiteResult
from seismo.studies.size.pisanu import PisanuResult
from seismo.studies.size.study import SizeResult
from seismo.studies.slope.study import SlopeResult

CALIBRATION_TITLE = phrase("Site-specific coefficient")
PISANU_TITLE = phrase("Pisanu's method")
RISK_TITLE = phrase("Displacement risk")
SITE_TITLE = phrase("The site")

_CONDITION_OUTCOMES = {None: phrase("not given"), True: names.SATISFIED, False: names.NOT_SATISFIED}
_KINDS_OF_WORK = {"wall": phrase("a wall"), "slope": phrase("a slope"), "cut": phrase("a cut")}
_DISTRIBUTIONS = {
    "normal": phrase("normal distribution"),
    "lognormal": phrase("lognormal distribution"),
    "uniform": phrase("uniform distribution"),
}


def check_chapters(draft: Draft, result: CheckResult) -> None:
    """Write a wall's seismic action, its checks, its kc and its displacement."""
    basis.action_chapter(draft, result)
    own_chapter(draft, result.own)
    checks.checks_chapter(draft, result)
    critical.wall_kc_chapter(draft, result)
    motions.displacement_chapter(draft, result)


def slope_chapters(draft: Draft, result: SlopeResult) -> None:
    """Write a slope's seismic action, its checks, its kc and its displacement."""
    basis.action_chapter(draft, result)
    checks.checks_chapter(draft, result)
    if result.methods:  # only if the case asks for all of them
        draft.section(phrase("The methods compared"))
        rows = [
            [words.METHODS[row.method], draft.number(row.factor, 3), draft.number(row.kc, 3)]
            for row in result.methods
        ]
        caption = phrase("Each method on its own critical surface")
        draft.table(caption, [phrase("Method"), "F", "kc"], rows)
    critical.slope_kc_chapter(draft, result)
    motions.displacement_chapter(draft, result)


def size_chapters(draft: Draft, result: SizeResult) -> None:
    """Write the minimum wall by each method, and then the checks of the chosen one."""
    draft.chapter(phrase("Sizing"))
    draft.text(
        phrase("The wall is the one of least section, within the limits, that passes every check.")
    )
    walls = result.sized
    rows = []
    for key in result.case.wall.SIZES if result.case.wall else ():
        sizes = [sized.wall[key] if sized.wall else None for sized in walls]
        rows.append([names.size_label(result.case, key), *map(draft.short, sizes)])
    displacements = [sized.displacement if sized.wall else None for sized in walls]
    limits = phrase("the limits")
    governing = [sized.governing.label if sized.governing else limits for sized in walls]
    rows += [
        [names.SECTION_AREA, *(draft.number(sized.area) for sized in walls)],
        ["kc", *(draft.number(sized.kc if sized.wall else None, 4) for sized in walls)],
        [names.DISPLACEMENT_CM, *map(draft.cm, displacements)],
        [names.GOVERNED_BY, *governing],
    ]
    header = [names.QUANTITY, *(names.SIZING_METHODS[sized.method] for sized in walls)]
    draft.table(phrase("The minimum wall"), header, rows)
    if result.saving is not None:
        saving = draft.number(100 * result.saving, 1)
        draft.text(phrase("Sizing by displacement saves {saving} % of the section.", saving=saving))
    if result.wall is None:
        sentence = phrase(
            "No wall within the limits passes. The chapters that follow check the nearest."
        )
    else:
        sentence = phrase(
            "The chapters that follow check this wall, in place of any sizes in the input data."
        )
    draft.text(sentence)
    check_chapters(draft, result.check)


def _interval(draft: Draft, ends: Iterable[float] | None) -> str:
    if not ends:
        return "-"
    return " - ".join(draft.number(end, 3) for end in ends)


def calibrate_chapter(draft: Draft, result: CalibrateResult) -> None:
    """Write the calibrated kh for each allowable displacement, beside that of each code."""
    draft.chapter(CALIBRATION_TITLE)
    draft.text(
        phrase(
            "kh is the critical coefficient at which the design displacement is the allowable one, "
            "and r = amax / kh, with amax = {amax} g at {limit_state}. It is not the code's value. "
            "Its range comes from resampling the records.",
            amax=draft.number(result.amax, 4),
            limit_state=result.limit_state,
        )
    )
    if result.motions:
        motions.records_table(draft, result.motions, result.scales, result.spectral_fit)
    rows = [
        [
            draft.cm(target.allowable),
            draft.number(target.kh, 4),
            draft.number(target.r),
            draft.number(target.beta, 3),
            _interval(draft, target.interval),
            *(draft.number(kh, 3) for kh in target.laws.values()),
        ]
        for target in result.targets
    ]
    header = [phrase("Allowable (cm)"), "kh", "r", "β", phrase("90 % range")]
    header += [words.METHODS[law] for law in result.targets[0].laws]
    draft.table(phrase("The calibrated kh, and that which each law implies"), header, rows)

    rows = [
        [
            names.code_name(code.code),
            draft.number(code.amax, 3),
            draft.number(code.kh, 4),
            draft.number(code.r),
            draft.cm(code.displacement),
            code.error or code.clause or "",
        ]
        for code in result.codes
    ]
    header = [phrase("Code"), "amax (g)", "kh", "r", phrase("d at kc = kh (cm)"), names.CLAUSE]
    draft.table(phrase("Each code's own coefficient"), header, rows)
    figure = pictures.page(4.8)
    calibrate.draw_calibration(figure, result)
    draft.picture(figure, phrase("Displacement against kc / amax"))


def pisanu_chapter(draft: Draft, result: PisanuResult) -> None:
    """Write the coefficients and the conditions of Pisanu's closed forms."""
    draft.chapter(PISANU_TITLE)
    draft.text(
        phrase(
            "The static closed forms for a gravity wall: m places the resultant on the base, and "
            "g = 1 + top / base sets the shape. No code's factors apply."
        )
    )
    symbols = ("M", "N", "m", "A", "B", "C", "g")
    coefficients = [draft.number(getattr(result, symbol), 3) for symbol in symbols]
    draft.table(phrase("Coefficients"), symbols, [coefficients])
    rows = []
    for condition in result.conditions:
        limit = "-"
        if condition.limit is not None:
            limit = f"{condition.relation} {draft.short(condition.limit)}"
        rows.append(
            [
                pisanu.label(condition.name),
                draft.number(condition.value, 3),
                limit,
                _interval(draft, condition.g_range),
                _CONDITION_OUTCOMES[condition.passed],
            ]
        )
    header = [phrase("Condition"), phrase("Value"), phrase("Limit"), phrase("Met for g")]
    draft.table(phrase("The conditions"), [*header, names.OUTCOME], rows)
    figure = pictures.page(6, 12)
    pisanu.draw_pisanu(figure, result)
    draft.picture(figure, phrase("Each condition against g"))


def site_chapter(draft: Draft, result: SiteResult) -> None:
    """Write the ground motion and the seismic coefficients at each limit state."""
    draft.chapter(SITE_TITLE)
    states = result.limit_states
    rows = [
        [label, *(draft.number(getattr(state, attribute), digits) for state in states)]
        for label, attribute, digits in basis.GROUND_MOTION_ROWS
    ]
    for work in states[0].kh:
        name = _KINDS_OF_WORK.get(work, work)
        for symbol in ("kh", "kv"):
            label = phrase("{coefficient} for {work}", coefficient=symbol, work=name)
            values = [getattr(state, symbol)[work] for state in states]
            rows.append([label, *(draft.number(value, 4) for value in values)])
    rows = [row for row in rows if set(row[1:]) != {"-"}]
    draft.table(basis.ACTION_CAPTION, [names.QUANTITY, *(state.name for state in states)], rows)
    if any(state.horizontal for state in states):
        figure = pictures.page(3.4)
        site.draw_spectra(figure, result)
        draft.picture(figure, phrase("Elastic spectra"))
    if result.design.column:
        motions.site_response_section(draft, result.design.column, result.design.name)


def risk_chapter(draft: Draft, result: RiskResult) -> None:
    """Write the kh for the target probability and, for a given kc, the rate of exceedance."""
    draft.chapter(RISK_TITLE)
    draft.text(
        phrase(
            "The rate of exceeding a displacement is integrated over the site's hazard. Model: "
            "{model}. For a probability of {probability} in {life} years, kh = {kh}.",
            model=result.model,
            probability=draft.chance(result.target),
            life=draft.short(result.nominal_life),
            kh=draft.number(result.kh, 4),
        )
    )
    if result.rate is None:
        return
    draft.text(
        phrase(
            "With kc = {kc}, {allowable} cm is exceeded at an annual rate of {rate:.2e}, and with "
            "a probability of {probability} in the nominal life. Of that rate, {share} lies "
            "beyond the last return period.",
            kc=draft.number(result.kc, 4),
            allowable=draft.cm(result.allowable),
            rate=result.rate,
            probability=draft.chance(result.probability),
            share=draft.chance(result.beyond),
        )
    )
    periods = result.return_periods
    header = [phrase("TR (years)"), *(draft.short(period.TR) for period in periods)]
    displacements = [risk.at_period(period) for period in periods]
    caption = phrase("The displacement at each return period")
    draft.table(caption, header, [[names.DISPLACEMENT_CM, *displacements]])
    _uncertain_values_table(draft, result)
    figure = pictures.page(6.2 if result.samples else 3.4, 8.2)
    risk.draw_risk(figure, result)
    draft.picture(figure, phrase("The rate of exceedance and the fragility curve"))


def _uncertain_values_table(draft: Draft, result: RiskResult) -> None:
    samples = result.samples
    if not samples:
        return
    rows = [
        [
            variable.key,
            _DISTRIBUTIONS.get(variable.distribution, variable.distribution),
            joined([draft.short(variable.mean), label_of(variable.key, result.case)[1]], " "),
            draft.short(variable.variation),
            draft.number(variable.influence),
        ]
        for variable in samples.variables
    ]
    header = [
        phrase("Variable"),
        phrase("Distribution"),
        phrase("Mean"),
        phrase("Coefficient of variation"),
        phrase("Rank correlation with kc"),
    ]
    caption = phrase("The uncertain values, in {samples} samples", samples=samples.count)
    draft.table(caption, header, rows)


def select_chapter(draft: Draft, result: SelectResult) -> None:
    """Write the chosen records, and draw their spectra against the site's."""
    draft.chapter(phrase("Choice of the records"))
    draft.text(
        phrase(
            "They are chosen among {candidates}, to fit the spectrum at {limit_state}.",
            candidates=result.candidates,
            limit_state=result.limit_state,
        )
    )
    scales = [record.scale for record in result.records]
    motions.records_table(draft, result.motions, scales, result.spectral_fit)
    figure = pictures.page(4.6)
    select.draw_selection(figure, result)
    draft.picture(figure, phrase("The set against the site's spectrum"))
