"""The calculation report on a drawn wall: its checks, and then its schedule and quantities."""

from seismo.messages import phrase
from seismo.report.document import overviews, studies
from seismo.report.document.contents import Contents
from seismo.report.document.draft import Draft
from seismo.report.site_drawing import schedule, wording
from seismo.studies.draw import DrawResult

TITLE = phrase("Bars and quantities")


def _chapters(draft: Draft, result: DrawResult) -> None:
    studies.check_chapters(draft, result.check)
    draft.chapter(TITLE)
    if result.bars:
        draft.table(schedule.SCHEDULE_TITLE, schedule.HEADINGS, schedule.schedule_rows(result))
    draft.table(
        schedule.QUANTITIES_TITLE, schedule.QUANTITY_HEADINGS, schedule.quantity_rows(result)
    )
    draft.bullets((*wording.materials(result), *wording.notes(result)))


def _headline(result: DrawResult) -> str:
    return phrase(
        "{verdict}. {reason}",
        verdict=wording.headline(result),
        reason=wording.verdict_sentence(result),
    )


DRAW = Contents(
    subject=TITLE,
    chapters=_chapters,
    headline=_headline,
    overview=lambda draft, result: overviews.check_overview(draft, result.check),
    checked=lambda result: result.check,
)
