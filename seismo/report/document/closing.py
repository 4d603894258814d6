"""The last chapters: the warnings, the program, the designer's judgement and the annex."""

from collections.abc import Sequence
from importlib.metadata import version

from records import Record
from seismo.language import translated
from seismo.messages import phrase
from seismo.report.document import cover, inputs
from seismo.report.document.checks import Checked
from seismo.report.document.contents import contents_of, not_checked_in, provisos_of
from seismo.report.document.draft import Draft
from seismo.report.document.model import Blank, Heading
from seismo.report.views import Result


def closing_chapters(draft: Draft, results: Sequence[Result], checked: Sequence[Checked]) -> None:
    """Write all that follows the studies' own chapters."""
    draft.chapter(phrase("Warnings and limits"))
    _provisos(draft, results)
    _warnings(draft, results)
    for result in results:
        not_checked = not_checked_in(result)
        if not_checked:
            draft.text(cover.not_checked_sentence(not_checked))
            break
    _program_chapter(draft, results[0], checked)
    _judgement_chapter(draft)
    if draft.annex:
        draft.blocks.append(Heading(translated(phrase("Annex")), 1, new_page=True))
        draft.blocks.extend(draft.annex)


def _provisos(draft: Draft, results: Sequence[Result]) -> None:
    for result in results:
        provisos = provisos_of(result)
        if not provisos:
            continue
        if len(results) > 1:
            subject = contents_of(result).subject
            draft.text(phrase("{subject}. The result rests on these provisos:", subject=subject))
        else:
            draft.text(phrase("The result rests on these provisos:"))
        draft.bullets(provisos)


def _warnings(draft: Draft, results: Sequence[Result]) -> None:
    if not any(result.warnings for result in results):
        draft.text(phrase("The calculation raised no warning."))
    for result in results:
        if result.warnings:
            subject = contents_of(result).subject if len(results) > 1 else phrase("Warnings")
            draft.text(phrase("{subject}:", subject=subject))
            draft.bullets(map(cover.printed_warning, dict.fromkeys(result.warnings)))


def _program_chapter(draft: Draft, leading: Result, checked: Sequence[Checked]) -> None:
    draft.chapter(phrase("Program"))
    draft.text(
        phrase(
            "The calculation was made with seismo-walls {version}. Its manual gives the theory, "
            "the field of use, the code figures that are unconfirmed, and solved cases with their "
            "input files.",
            version=version("seismo-walls"),
        )
    )
    motions: Sequence[Record] = getattr(leading, "motions", ())
    if checked and checked[0].displacement.runs:
        motions = [run.motion for run in checked[0].displacement.runs]
    inputs.fingerprints(draft, leading.case, motions)


def _judgement_chapter(draft: Draft) -> None:
    draft.chapter(phrase("Designer's judgement"))
    note = phrase("The reasoned judgement on the acceptability of the results is the designer's.")
    draft.text(note, tone="note")
    labels = translated(phrase("Place and date")), translated(phrase("The designer"))
    draft.blocks.append(Blank(labels))
