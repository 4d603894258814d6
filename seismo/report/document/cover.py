"""Page one: the verdict, the drawing, the margins, and all that qualifies them."""

from collections.abc import Sequence

from seismo.language import translated
from seismo.messages import joined, phrase
from seismo.report.document.contents import contents_of, headline_of, not_checked_in, provisos_of
from seismo.report.document.draft import Draft
from seismo.report.document.model import Tone
from seismo.report.views import Result

MOST_WARNINGS = 5  # on page one. The closing chapter has them all
_TONES: dict[bool | None, Tone] = {True: "pass", False: "fail", None: "plain"}


def printed_warning(warning: str) -> str:
    """Return a warning translated, and without the backticks around a command."""
    return translated(warning).replace("`", "")


def not_checked_sentence(names: Sequence[str]) -> str:
    """Return the sentence that lists what was not checked."""
    return phrase("Not checked: {names}.", names=joined(names))


def verdict(draft: Draft, result: Result) -> None:
    """Write a result's headline, in a box if it is a pass or a failure."""
    headline = headline_of(result)
    if headline:
        draft.summary(headline, _TONES[getattr(result, "passed", None)])


def first_page(draft: Draft, results: Sequence[Result]) -> None:
    """Write page one for the first result, with a line for each of the others.

    Only the first verdict is boxed: the others may be of another wall, or of other records.
    """
    leading, *others = results
    verdict(draft, leading)
    provisos = provisos_of(leading)
    for proviso in provisos:
        draft.text(phrase("Proviso: {proviso}.", proviso=proviso), tone="note")
    overview = contents_of(leading).overview
    if overview:
        overview(draft, leading)
    not_checked = not_checked_in(leading)
    if not_checked:
        draft.text(not_checked_sentence(not_checked), tone="note")
    _warnings(draft, [text for text in dict.fromkeys(leading.warnings) if text not in provisos])
    for result in others:
        headline = headline_of(result)
        if headline:
            subject = contents_of(result).subject
            draft.text(phrase("{subject}. {headline}.", subject=subject, headline=headline))


def _warnings(draft: Draft, warnings: Sequence[str]) -> None:
    for warning in warnings[:MOST_WARNINGS]:
        text = printed_warning(warning).removesuffix(".")
        draft.text(phrase("Warning: {warning}.", warning=text), tone="note")
    if len(warnings) > MOST_WARNINGS:
        note = phrase(
            "Further warnings, in the closing chapters: {number}.",
            number=len(warnings) - MOST_WARNINGS,
        )
        draft.text(note, tone="note")
