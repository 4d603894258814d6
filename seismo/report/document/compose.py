"""From results to the calculation report, in the order of NTC 10.2.1."""

from collections.abc import Sequence
from importlib.metadata import version

from records import Record
from seismo.codes import CODES
from seismo.errors import InputError
from seismo.language import current_language, in_language
from seismo.report.document import basis, checks, cover, inputs, motions, studies
from seismo.report.document.checks import Checked
from seismo.report.document.cover import checked_in, warnings_of
from seismo.report.document.draft import Draft, plain
from seismo.report.document.model import Blank, Document, Heading
from seismo.report.views import Result, require_result
from seismo.studies.check.study import CheckResult
from seismo.studies.compare import CompareResult
from seismo.studies.slope.study import SlopeResult
from walls.model import Wall

LONGEST_TITLE = 300  # letters


def composed(results: Sequence[Result], lang: str) -> Document:
    """Return the report in a language."""
    with in_language(lang):
        return _composed(results)


def _composed(results: Sequence[Result]) -> Document:
    """The first result leads, and has page one. The others add their chapters."""
    for given in list[object](results) or [None]:
        require_result(given, "write_report")
    lead, d = results[0], Draft()
    if any(one.case.path != lead.case.path for one in results):
        raise InputError("a report is for one case: give results that come from the same file")
    checked = [own for one in results if (own := checked_in(one))]
    cover.first_page(d, results)
    _basis(d, results, checked)
    used = {key: value for one in results[::-1] for key, value in one.defaults.items()}
    inputs.inputs(d, lead.case, used)
    for result in results:
        if type(result) in studies.CHAPTERS:
            studies.CHAPTERS[type(result)](d, result)
        if isinstance(result, CompareResult) and result is not lead:
            studies.comparison_table(d, result)
        if own := checked_in(result):
            if len(checked) > 1 and own is result and result is not lead:
                d.chapter("The case as given")
                cover.verdict(d, result)
            basis.action(d, own)
            checks.stability(d, own)
            if isinstance(own, SlopeResult):
                studies.methods(d, own)
            checks.critical(d, own)
            motions.displacement(d, own)
    _closing(d, results, checked)
    code = d.fill("Five codes") if isinstance(lead, CompareResult) else _code(d, lead)
    return Document(
        title=plain(lead.case.title or d.fill("Calculation report"))[:LONGEST_TITLE],
        subtitle=" · ".join([*[d.fill("Calculation report")] * bool(lead.case.title), code]),
        footer=f"seismo-walls {version('seismo-walls')}",
        lang=current_language(),
        blocks=tuple(d.blocks),
    )


def _code(d: Draft, result: Result) -> str:
    return d.say(CODES[getattr(result, "code", "none")].name)


def _basis(d: Draft, results: Sequence[Result], checked: Sequence[Checked]) -> None:
    d.chapter("Method and code")
    d.text(
        "Units are m, kN, kPa and degrees, per metre run, and accelerations are in g. kh > 0 "
        "pushes outwards, and kv > 0 lightens."
    )
    for own in checked[:1]:
        if isinstance(own, CheckResult) and isinstance(own.wall, Wall):
            d.text(
                "The wall is checked by limit equilibrium, and in the earthquake by the "
                "pseudo-static method. The origin is the toe's lower corner, x runs towards the "
                "fill and y up. Fh is positive outwards, Fv downwards, and M when it overturns."
            )
        elif isinstance(own, CheckResult):
            d.text(
                "The wall is checked by limit equilibrium, and in the earthquake by the "
                "pseudo-static method. It turns about its support, or about a point near its foot. "
                "y runs up from the floor of the excavation, and Fh is positive outwards. The "
                "passive force in the tables is the share that equilibrium takes, Pp / F."
            )
        if isinstance(own, CheckResult) and own.case.water is None:
            d.text("The soil is taken as dry: the case gives no water.")
        if any(one.surface for one in own.checks):
            d.text("Global stability is found by the method of slices, with design strengths.")
        if own.displacement.runs:
            d.text("The displacement is found by integrating the records, after Newmark.")
        basis.combinations(d, own)
    for code in dict.fromkeys(getattr(one, "code", "none") for one in results):
        basis.clauses(d, code, results[0].case)


def _closing(d: Draft, results: Sequence[Result], checked: Sequence[Checked]) -> None:
    d.chapter("Warnings and limits")
    for result in results:
        provisos = cover.provisos_of(d, result)
        if provisos and len(results) > 1:
            d.text("{}. The result rests on these provisos:", d.fill(cover.SUBJECTS[type(result)]))
        elif provisos:
            d.text("The result rests on these provisos:")
        if provisos:
            d.bullets(provisos)
    for result in (one for one in results if one.warnings):
        if len(results) > 1:
            d.text("{}:", d.fill(cover.SUBJECTS[type(result)]))
        else:
            d.text("{}:", d.fill("Warnings"))
        d.bullets(warnings_of(d, result))
    if not any(one.warnings for one in results):
        d.text("The calculation raised no warning.")
    lists = [getattr(checked_in(one) or one, "not_checked", None) for one in results]
    if missing := next(filter(None, lists), ()):
        d.text("Not checked: {}.", ", ".join(map(d.say, missing)))
    d.chapter("Program")
    d.text(
        "The calculation was made with seismo-walls {}. Its manual gives the theory, the field of "
        "use, the code figures that are unconfirmed, and solved cases with their input files.",
        version("seismo-walls"),
    )
    shaken: list[Record] = [run.motion for own in checked[:1] for run in own.displacement.runs]
    inputs.fingerprints(d, results[0].case, shaken or getattr(results[0], "motions", ()))
    d.chapter("Designer's judgement")
    d.text(
        "The reasoned judgement on the acceptability of the results is the designer's.", tone="note"
    )
    d.blocks.append(Blank(tuple(d.heads("Place and date | The designer"))))
    if d.annex:
        d.blocks += [Heading(d.fill("Annex"), 1, new_page=True), *d.annex]
