"""The drawing and the table that page one shows for the leading study."""

from seismo.messages import phrase
from seismo.report.document import checks, comparison, pictures
from seismo.report.document.draft import Draft
from seismo.structures import wall_structure
from seismo.studies.check.study import CheckResult
from seismo.studies.compare import CompareResult
from seismo.studies.size.study import SizeResult
from seismo.studies.slope.study import SlopeResult

MOST_ROWS_UNDER_LARGE_DRAWING = 13
_GIVEN_SECTION = phrase("The section, in metres")


def check_overview(draft: Draft, result: CheckResult) -> None:
    """Draw the wall, and list its margins."""
    _wall_with_margins(draft, result, _GIVEN_SECTION)


def size_overview(draft: Draft, result: SizeResult) -> None:
    """Draw the wall that sizing found, and list its margins."""
    _wall_with_margins(draft, result.check, phrase("The section that sizing found, in metres"))


def _wall_with_margins(draft: Draft, result: CheckResult, caption: str) -> None:
    is_large = len(checks.tightest(result.checks)) <= MOST_ROWS_UNDER_LARGE_DRAWING
    draft.picture(pictures.outline(result.structure, is_large), caption)
    checks.margins(draft, result)


def slope_overview(draft: Draft, result: SlopeResult) -> None:
    """Draw the slope with its slip surfaces, and list its margins."""
    figure = pictures.slip(result.surface, result.kc_surface, result.factor_map())
    draft.picture(figure, checks.slip_surface_caption(result.tightest))
    checks.margins(draft, result)


def comparison_overview(draft: Draft, result: CompareResult) -> None:
    """Draw the wall, if the case gives all its sizes, and set the codes side by side."""
    case = result.case
    if case.wall and not case.wall.missing_sizes():
        draft.picture(pictures.outline(wall_structure(case), False), _GIVEN_SECTION)
    comparison.comparison_table(draft, result)
