"""`seismo report`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import seismo
from seismo.cli import output
from seismo.cli.case_files import loaded_case
from seismo.cli.options import CaseFile, Example, Json, Lang
from seismo.errors import InputError

if TYPE_CHECKING:
    from seismo.case.model import Case

STUDIES = ("check", "slope", "size", "calibrate", "compare", "risk", "select", "site")


def report(
    file: Annotated[
        Path, typer.Option("--output", "-o", metavar="FILE", help="A .pdf, .docx or .html.")
    ],
    case: CaseFile = None,
    example: Example = False,
    lang: Lang = "en",
    study: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help=f"{', '.join(STUDIES)}; may be repeated."),
    ] = None,
    as_json: Json = False,
) -> None:
    """Write the calculation report, in English or Italian."""
    from seismo.report.data import report_json
    from seismo.report.document import SUFFIXES, encoded
    from seismo.report.document.compose import composed
    from seismo.report.language import Language

    output.require_suffix(file, "--output", SUFFIXES)
    names = list(dict.fromkeys(name.lower() for name in study or ()))
    for name in set(names) - set(STUDIES):
        raise InputError(f"--study {name}: choose among {', '.join(STUDIES)}")
    lang = Language(lang).code
    loaded = loaded_case(case, example, None, None, written=file)
    names = names or [_own_study(loaded)]
    results = [getattr(seismo, name)(loaded) for name in names]
    document = composed(results, lang)
    output.write(file, encoded(document, file.suffix))
    verdicts = [result.passed for result in results if hasattr(result, "passed")]
    warnings = list(dict.fromkeys(text for result in results for text in result.warnings))
    warnings += [f"the report has no translation for: {text}" for text in document.missed]
    passed = all(verdicts) if verdicts else None
    said = f"Wrote {file}" + {None: "", True: ": PASS", False: ": FAIL"}[passed]
    output.show(report_json(file, lang, names, passed, warnings) if as_json else said, warnings)
    raise typer.Exit(0 if all(verdicts) else 1)


def _own_study(case: "Case") -> str:
    """The one that the case is written for."""
    if case.wall:
        return "size" if case.wall.missing_sizes() or case.sizing.method == "pisanu" else "check"
    if case.slope.ground:
        return "slope"
    return "calibrate" if case.displacement.allowable else "site"
