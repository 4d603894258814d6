"""The chapter and the table that compare the design codes."""

from collections.abc import Iterator

from seismo.checks.base import Check
from seismo.messages import joined, phrase, prefixed
from seismo.report import compare
from seismo.report.document import motions, names, pictures
from seismo.report.document.basis import cite
from seismo.report.document.draft import Draft
from seismo.studies.compare import CodeResult, CodeWall, CompareResult

TITLE = phrase("Comparison of the codes")
_VERDICT = phrase("Verdict")
_VERDICTS = {True: phrase("PASS"), False: phrase("FAIL"), None: "-"}
_MINIMUM_SECTION = phrase("Minimum section (m²)")
_LABEL_WIDTH, _CODE_WIDTH = 26, 15


def provisos_with_codes(result: CompareResult) -> list[str]:
    """Return each proviso of a pass, after the names of the codes under which it holds."""
    by_proviso = compare.provisos_by_code(result)
    return [prefixed(joined(codes), proviso) for proviso, codes in by_proviso.items()]


def checked_labels(result: CompareResult) -> list[str]:
    """Return the label of every check that any code has, in the order of the result's dataset."""
    # The dataset holds plain strings, which cannot be translated, and the checks hold messages.
    labels = {check.label: check.label for code in result.codes for check in code.checks}
    return [labels[str(label)] for label in result.dataset["check"].values]


def minimum_walls(result: CompareResult) -> list[CodeWall | None]:
    """Return each code's minimum wall, or None where it has none."""
    return [code.sized if code.sized and code.sized.wall else None for code in result.codes]


def comparison_table(draft: Draft, result: CompareResult) -> None:
    """Write a column for each code, unless the report already shows this table."""
    if not draft.is_first_showing(id(result)):
        return
    every_row = [*_given_wall_rows(draft, result), *_minimum_wall_rows(draft, result)]
    rows = [row for row in every_row if set(row[1:]) != {"-"}]
    count = len(result.codes)
    draft.table(
        phrase("The wall's margins under each code, and the minimum wall that each allows"),
        ["", *(names.code_name(code.code) for code in result.codes)],
        rows,
        strong=[index for index, row in enumerate(rows) if row[0] in (_VERDICT, _MINIMUM_SECTION)],
        layout=("l" + "r" * count, [_LABEL_WIDTH] + [_CODE_WIDTH] * count),
    )
    if any(code.sized and code.checks for code in result.codes):
        note = phrase(
            "The margins and the verdict are for the given wall. The rows below them are for the "
            "minimum wall."
        )
        draft.text(note, tone="note")
    if any(check.replaced_by for code in result.codes for check in code.checks):
        draft.text(phrase("* replaced by the displacement check"), tone="note")


def _given_wall_rows(draft: Draft, result: CompareResult) -> Iterator[list[str]]:
    codes = result.codes
    for label, attribute, digits in (
        ("amax (g)", "amax", 3),
        ("r", "r", 2),
        ("kh", "kh", 3),
        ("kv (±)", "kv", 3),
    ):
        values = [getattr(code.action, attribute, None) for code in codes]
        yield [label, *(draft.number(value, digits) for value in values)]
    yield [phrase("thrust (kN/m)"), *(draft.number(code.thrust, 1) for code in codes)]
    for label in checked_labels(result):
        yield [label, *(_margin_cell(draft, code.tightest.get(label)) for code in codes)]
    yield [_VERDICT, *(_VERDICTS[code.passed] for code in codes)]


def _margin_cell(draft: Draft, check: Check | None) -> str:
    if check is None:
        return "-"
    margin = draft.margin(check.margin)
    return f"*{margin}" if check.replaced_by else margin


def _minimum_wall_rows(draft: Draft, result: CompareResult) -> Iterator[list[str]]:
    walls = minimum_walls(result)
    yield [_MINIMUM_SECTION, *(_area_cell(draft, code) for code in result.codes)]
    yield [phrase("base (m)"), *(draft.number(wall.base) if wall else "-" for wall in walls)]
    for label, key in ((phrase("top (m)"), "top"), (phrase("embedment (m)"), "embedment")):
        sizes = [wall.wall.get(key) if wall and wall.wall else None for wall in walls]
        yield [label, *map(draft.number, sizes)]
    yield ["kc", *(draft.number(wall.kc, 3) if wall else "-" for wall in walls)]
    displacements = [wall.displacement if wall else None for wall in walls]
    yield [phrase("displacement (cm)"), *map(draft.cm, displacements)]
    yield [phrase("governed by"), *map(_governing_cell, walls)]


def _area_cell(draft: Draft, code: CodeResult) -> str:
    if code.sized is None:
        return "-"
    return draft.number(code.sized.area) if code.sized.wall else phrase("no wall")


def _governing_cell(wall: CodeWall | None) -> str:
    if wall is None:
        return "-"
    return wall.governing.verification.label if wall.governing else phrase("the limits")


def comparison_chapter(draft: Draft, result: CompareResult) -> None:
    """Write the figure, the records, each code's checks, and the table if page one lacks it."""
    draft.chapter(TITLE)
    draft.text(
        phrase(
            "Each code has its own coefficients and factors. Its minimum wall is the one of least "
            "section that passes its pseudo-static checks. The displacements of all those walls "
            "are found for one earthquake, of amax = {amax} g, and show what each code provides.",
            amax=draft.number(result.amax, 3),
        )
    )
    figure = pictures.page(3.2, 10.5)
    compare.draw_comparison(figure, result)
    draft.picture(figure, phrase("The codes compared"))
    if result.motions:
        motions.records_table(draft, result.motions, result.scales, result.spectral_fit)
    for code in result.codes:
        _code_section(draft, code)
    comparison_table(draft, result)


def _code_section(draft: Draft, code: CodeResult) -> None:
    if code.action is None:
        return
    name = names.code_name(code.code)
    draft.section(name)
    cite(draft, code.code)
    draft.text(
        phrase(
            "kh = {kh} follows {clause}.",
            kh=draft.number(code.action.kh, 4),
            clause=draft.clause(code.action.clause),
        )
    )
    rows = [
        [
            check.label,
            check.combination,
            draft.number(check.factor, 3),
            draft.number(check.required),
            draft.margin(check.margin),
            check.clause,
        ]
        for check in code.tightest.values()
    ]
    if rows:
        header = [names.CHECK, names.COMBINATION, "R / E"]
        header += [names.REQUIRED, names.MARGIN, names.CLAUSE]
        draft.table(phrase("The checks under {code}", code=name), header, rows)
