"""The calculation report: one document, written as HTML, DOCX or PDF."""

import os
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

from records.files import write_whole
from seismo.errors import InputError
from seismo.report.document.compose import composed
from seismo.report.document.model import Document
from seismo.report.views import Result

SUFFIXES = (".html", ".docx", ".pdf")


def encoded(document: Document, suffix: str) -> bytes:
    """In the format that a file's suffix names."""
    if suffix.lower() not in SUFFIXES:
        raise InputError(f"a report's name must end in {' or '.join(SUFFIXES)}")
    content: bytes = import_module(f"{__name__}.as_{suffix[1:].lower()}").written(document)
    return content


def rendered(results: Result | Sequence[Result], suffix: str, lang: str = "en") -> bytes:
    """The report on one result, or on several of one case."""
    return encoded(composed(results if isinstance(results, Sequence) else [results], lang), suffix)


def write_report(
    results: Result | Sequence[Result], file: str | os.PathLike[str], *, lang: str = "en"
) -> None:
    """Write the report as .html, .docx or .pdf, in `en` or `it`. The first result leads."""
    content = rendered(results, Path(file).suffix, lang)
    try:
        write_whole(Path(file), content)
    except OSError as error:
        raise InputError(f"cannot write {file}: {error.strerror}. Choose another place") from None
