"""What each study puts into the report. `seismo.report.views` refers to these entries."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pkgutil import resolve_name
from typing import Any

from seismo.messages import phrase
from seismo.report import calibrate, compare, pisanu, risk, select, size, slope, words
from seismo.report.document import comparison, overviews, studies
from seismo.report.document.checks import Checked
from seismo.report.document.draft import Draft
from seismo.report.views import Result, views_of

CASE_AS_GIVEN = phrase("The case as given")


@dataclass(frozen=True, kw_only=True)
class Contents:
    """One study's part of the report. Each function takes that study's result."""

    subject: str
    """What the result is about, where a report holds several."""
    chapters: Callable[[Draft, Any], None]
    headline: Callable[[Any], str] | None = None
    overview: Callable[[Draft, Any], None] | None = None
    """What page one shows if this study leads."""
    checked: Callable[[Any], Checked | None] = lambda result: None
    """The result whose checks the chapters work through, if there is one."""
    provisos: Callable[[Any], Sequence[str]] = lambda result: getattr(result, "provisos", ())


CHECK = Contents(
    subject=CASE_AS_GIVEN,
    chapters=studies.check_chapters,
    headline=words.verdict,
    overview=overviews.check_overview,
    checked=lambda result: result,
)
SLOPE = Contents(
    subject=CASE_AS_GIVEN,
    chapters=studies.slope_chapters,
    headline=slope.headline,
    overview=overviews.slope_overview,
    checked=lambda result: result,
)
SIZE = Contents(
    subject=phrase("The minimum wall, which is not the given one"),
    chapters=studies.size_chapters,
    headline=size.headline,
    overview=overviews.size_overview,
    checked=lambda result: result.check,
)
COMPARE = Contents(
    subject=comparison.TITLE,
    chapters=comparison.comparison_chapter,
    headline=compare.headline,
    overview=overviews.comparison_overview,
    provisos=comparison.provisos_with_codes,
)
CALIBRATE = Contents(
    subject=studies.CALIBRATION_TITLE,
    chapters=studies.calibrate_chapter,
    headline=calibrate.headline,
)
PISANU = Contents(
    subject=studies.PISANU_TITLE, chapters=studies.pisanu_chapter, headline=pisanu.headline
)
RISK = Contents(subject=studies.RISK_TITLE, chapters=studies.risk_chapter, headline=risk.headline)
SELECT = Contents(
    subject=phrase("A new choice of records, which no check of this report uses"),
    chapters=studies.select_chapter,
    headline=select.headline,
)
SITE = Contents(subject=studies.SITE_TITLE, chapters=studies.site_chapter)


def contents_of(result: Result) -> Contents:
    """Return the table's entry for a result."""
    contents: Contents = resolve_name(views_of(result, "write_report").report)
    return contents


def checked_in(result: Result) -> Checked | None:
    """Return the result with checks that a result is or holds, if any."""
    return contents_of(result).checked(result)


def headline_of(result: Result) -> str | None:
    """Return a result in one line, if its study has such a line."""
    headline = contents_of(result).headline
    return headline(result) if headline else None


def provisos_of(result: Result) -> Sequence[str]:
    """Return what a result's pass rests on."""
    return contents_of(result).provisos(result)


def not_checked_in(result: Result) -> Sequence[str]:
    """Return what a full design also needs, and a result says nothing of."""
    return getattr(checked_in(result) or result, "not_checked", ())
