"""`seismo report`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import seismo
from seismo.cli import dynamic, output
from seismo.cli.case_files import loaded_case
from seismo.cli.options import CaseFile, Example, Json
from seismo.errors import InputError
from seismo.language import current_language
from seismo.messages import Message, joined, phrase

if TYPE_CHECKING:
    from seismo.case.model import Case

STUDIES = ("check", "slope", "size", "calibrate", "compare", "risk", "dynamic", "select", "site")


def report(
    file: Annotated[
        Path, typer.Option("--output", "-o", metavar="FILE", help="A .pdf, .docx or .html.")
    ],
    case: CaseFile = None,
    example: Example = False,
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

    output.require_suffix(file, "--output", SUFFIXES)
    names = list(dict.fromkeys(name.lower() for name in study or ()))
    unknown_names = [name for name in names if name not in STUDIES]
    if unknown_names:
        raise InputError(
            Message(
                "study_option_not_known",
                "--study {name}: choose among {studies}",
                name=unknown_names[0],
                studies=joined(STUDIES),
            )
        )
    language = current_language()
    loaded = loaded_case(case, example, None, None, written=file)
    names = names or [_default_study(loaded)]
    studies = [dynamic.analysed if name == "dynamic" else getattr(seismo, name) for name in names]
    results = [run_study(loaded) for run_study in studies]
    output.write(file, encoded(composed(results, language), file.suffix))
    verdicts = [result.passed for result in results if hasattr(result, "passed")]
    warnings = list(dict.fromkeys(text for result in results for text in result.warnings))
    passed = all(verdicts) if verdicts else None
    if as_json:
        output.show(report_json(file, language, names, passed, warnings), warnings)
    elif passed is None:
        output.show(phrase("Wrote {file}", file=file), warnings)
    else:
        verdict = phrase("PASS") if passed else phrase("FAIL")
        if passed and any(getattr(result, "provisos", ()) for result in results):
            verdict = phrase("PASS with provisos")
        output.show(phrase("Wrote {file}: {verdict}", file=file, verdict=verdict), warnings)
    raise typer.Exit(0 if all(verdicts) else 1)


def _default_study(case: "Case") -> str:
    """Return the name of the study that the case is written for."""
    if case.wall:
        return "size" if case.wall.missing_sizes() or case.sizing.method == "pisanu" else "check"
    if case.slope.ground:
        return "slope"
    return "calibrate" if case.displacement.allowable else "site"
