"""From results to the calculation report, in the order of NTC 10.2.1."""

from collections.abc import Sequence
from importlib.metadata import version

from seismo.errors import InputError
from seismo.language import current_language, in_language
from seismo.messages import Message, joined, phrase
from seismo.report.document import basis, closing, cover, inputs, names
from seismo.report.document.contents import CASE_AS_GIVEN, checked_in, contents_of
from seismo.report.document.draft import Draft, plain
from seismo.report.document.model import Document
from seismo.report.views import Result, require_result

LONGEST_TITLE = 300  # letters
_TITLE = phrase("Calculation report")


def composed(results: Sequence[Result], lang: str) -> Document:
    """Return the report in a language. The first result has page one, and each adds its chapters.

    Raises
    ------
    InputError
        If the results are not those of one case, or if the language is not known.
    """
    _require_one_case(results)
    with in_language(lang):
        draft = Draft()
        _write_chapters(draft, results)
        leading = results[0]
        return Document(
            title=plain(leading.case.title or _TITLE)[:LONGEST_TITLE],
            subtitle=plain(_subtitle(leading)),
            footer=f"seismo-walls {version('seismo-walls')}",
            lang=current_language(),
            blocks=tuple(draft.blocks),
        )


def _require_one_case(results: Sequence[Result]) -> None:
    if not results:
        require_result(None, "write_report")
    for result in results:
        require_result(result, "write_report")
    if any(result.case.path != results[0].case.path for result in results):
        raise InputError(
            Message(
                "report_of_several_cases",
                "a report is for one case: give results that come from the same file",
            )
        )


def _write_chapters(draft: Draft, results: Sequence[Result]) -> None:
    leading = results[0]
    checked = [result for result in map(checked_in, results) if result]
    codes = [result.code for result in results if hasattr(result, "code")]
    defaults: dict[str, object] = {}
    for result in reversed(results):  # where two differ, the earlier result's default is listed
        defaults.update(result.defaults)

    cover.first_page(draft, results)
    basis.method_chapter(draft, leading.case, codes, checked)
    inputs.inputs(draft, leading.case, defaults)
    for result in results:
        contents = contents_of(result)
        # The checks of the given case must not be taken for those of an earlier study's wall.
        if contents.subject is CASE_AS_GIVEN and result is not leading and len(checked) > 1:
            draft.chapter(CASE_AS_GIVEN)
            cover.verdict(draft, result)
        contents.chapters(draft, result)
    closing.closing_chapters(draft, results, checked)


def _subtitle(leading: Result) -> str:
    """Return the design code or, for a study that has no single code, its subject."""
    code = getattr(leading, "code", None)
    topic = names.code_name(code) if code else contents_of(leading).subject
    return joined([_TITLE, topic], " · ") if leading.case.title else topic
