"""Page one: the verdict, the drawing, the margins, and all that qualifies them."""

from collections.abc import Sequence

from seismo.report.compare import provisos_by_code
from seismo.report.document import checks, pictures, studies
from seismo.report.document.checks import Checked
from seismo.report.document.draft import Draft
from seismo.report.document.model import Tone
from seismo.report.views import Result
from seismo.structures import wall_structure
from seismo.studies.calibrate.study import CalibrateResult
from seismo.studies.check.study import CheckResult
from seismo.studies.compare import CompareResult
from seismo.studies.risk.result import RiskResult
from seismo.studies.select import SelectResult
from seismo.studies.site import SiteResult
from seismo.studies.size.pisanu import PisanuResult
from seismo.studies.size.study import SizeResult
from seismo.studies.slope.study import SlopeResult

MOST_WARNINGS = 5  # on page one. The closing chapter has them all
SUBJECTS = {
    **dict.fromkeys((CheckResult, SlopeResult), "The case as given"),
    SizeResult: "The least wall, which is another than the one given",
    SelectResult: "A new choice of records, which no check of this report uses",
    CalibrateResult: "Site-specific coefficient",
    CompareResult: "Comparison of the codes",
    PisanuResult: "Pisanu's method",
    RiskResult: "Displacement risk",
    SiteResult: "The site",
}


def checked_in(result: Result) -> Checked | None:
    """The checks that a result holds, if any."""
    if isinstance(result, SizeResult):
        return result.check
    return result if isinstance(result, CheckResult | SlopeResult) else None


def warnings_of(d: Draft, result: Result) -> list[str]:
    """In the report's language."""
    return [d.say(text).replace("`", "") for text in dict.fromkeys(result.warnings)]


def provisos_of(d: Draft, result: Result) -> list[str]:
    """In the report's language."""
    if isinstance(result, CompareResult):
        by_code = provisos_by_code(result).items()
        return [f"{', '.join(codes)}: {d.say(text)}" for text, codes in by_code]
    return [d.say(text) for text in getattr(result, "provisos", ())]


def verdict(d: Draft, result: Result) -> None:
    """A result's headline, boxed if it is a pass or a failure."""
    passed = getattr(result, "passed", None)
    tone: Tone = "plain" if passed is None else "pass" if passed else "fail"
    if text := _headline(result):
        d.said(text, tone)


def first_page(d: Draft, results: Sequence[Result]) -> None:
    """Only the first result's verdict is boxed: the others may be of another wall or set."""
    verdict(d, lead := results[0])
    shown = provisos_of(d, lead)
    for text in shown:
        d.text("Proviso: {}.", text, tone="note")
    _margins(d, lead)
    if missing := getattr(checked_in(lead) or lead, "not_checked", ()):
        d.text("Not checked: {}.", ", ".join(map(d.say, missing)), tone="note")
    warnings = [text for text in warnings_of(d, lead) if text not in shown]
    for text in warnings[:MOST_WARNINGS]:
        d.text("Warning: {}.", text.removesuffix("."), tone="note")
    if more := len(warnings[MOST_WARNINGS:]):
        d.text("Further warnings, in the closing chapters: {}.", more, tone="note")
    for other in results[1:]:
        if headline := _headline(other):
            d.text("{}. {}.", d.fill(SUBJECTS[type(other)]), d.say(headline))


def _headline(result: Result) -> str | None:
    own = studies.HEADLINES.get(type(result))
    return own(result) if own else None


def _margins(d: Draft, lead: Result) -> None:
    own, table = checked_in(lead), lead.case.wall
    if isinstance(own, SlopeResult):
        figure = pictures.slip(own.surface, own.kc_surface, own.factor_map())
        caption = "The slip surface, with the design loads, for: {}"
        d.picture(figure, d.fill(caption, d.say(own.tightest.label)))
    elif own or (isinstance(lead, CompareResult) and table and not table.missing_sizes()):
        wall = own.wall if own else wall_structure(lead.case).wall
        figure = pictures.outline(wall, bool(own and len(checks.tightest(own.checks)) < 14))
        sized = isinstance(lead, SizeResult)
        caption = "The section that sizing found, in metres" if sized else "The section, in metres"
        d.picture(figure, d.fill(caption))
    if own:
        checks.margins(d, own, checks.tightest(own.checks))
    elif isinstance(lead, CompareResult):
        studies.comparison_table(d, lead)
