"""The calculation report: one document, written as HTML, DOCX or PDF."""

import os
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

from records.files import write_whole
from seismo.errors import InputError
from seismo.messages import Message, listed_with_or
from seismo.report.document.compose import composed
from seismo.report.document.model import Document
from seismo.report.views import Result

SUFFIXES = (".html", ".docx", ".pdf")


def encoded(document: Document, suffix: str) -> bytes:
    """Return a document as the content of a file, in the format that the suffix names."""
    if suffix.lower() not in SUFFIXES:
        raise InputError(
            Message(
                "unknown_report_format",
                "a report's name must end in {suffixes}",
                suffixes=listed_with_or(SUFFIXES),
            )
        )
    writer = import_module(f"{__name__}.as_{suffix[1:].lower()}")  # loads only its own library
    content: bytes = writer.written(document)
    return content


def rendered(results: Result | Sequence[Result], suffix: str, lang: str = "en") -> bytes:
    """Return the content of the report on one result, or on several results of one case."""
    if not isinstance(results, Sequence):
        results = [results]
    return encoded(composed(results, lang), suffix)


def write_report(
    results: Result | Sequence[Result], file: str | os.PathLike[str], *, lang: str = "en"
) -> None:
    """Write the calculation report on one result, or on several results of one case.

    Parameters
    ----------
    results : result or sequence of results
        What `check`, `slope`, `size`, `calibrate`, `compare`, `risk`, `select` or `site` returned.
        The first result has page one, with its verdict. Each result adds its own chapters.
    file : str or path
        The file to write. Its suffix gives the format: .html, .docx or .pdf. An existing file is
        replaced only once the whole report is ready.
    lang : {"en", "it"}
        The language of the text and of the figures. Italian has the decimal comma.

    Raises
    ------
    InputError
        If the results are not those of a study, or come from different case files; if the suffix
        or the language is not known; or if the file cannot be written.

    Notes
    -----
    The chapters follow the order of NTC 10.2.1. The last one is left blank, for the designer's
    judgement on the results.

    References
    ----------
    NTC 2018, 10.2.1.

    Examples
    --------
    >>> import tempfile
    >>> import seismo
    >>> from seismo.examples import EXAMPLES
    >>> result = seismo.site(seismo.load(EXAMPLES["site"]))
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     file = Path(folder, "site.html")
    ...     seismo.write_report(result, file)
    ...     "The action at each limit state" in file.read_text("utf-8")
    True
    """
    content = rendered(results, Path(file).suffix, lang)
    try:
        write_whole(Path(file), content)
    except OSError as error:
        raise InputError(
            Message(
                "report_cannot_be_written",
                "cannot write {file}: {reason}. Choose another place",
                file=str(file),
                reason=error.strerror,
            )
        ) from None
