"""The one table from a result's class to its text view, its CSV, its figure and its chapter.

The table holds references such as "seismo.report.check:check_view", and imports each on first use.
So a command loads no study but its own, and Matplotlib only if it draws.
"""

from __future__ import annotations

import sys
from dataclasses import dataclass
from pkgutil import resolve_name
from typing import TYPE_CHECKING

from seismo.errors import InputError
from seismo.messages import Message

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from rich.console import Group

    from seismo.studies.calibrate.study import CalibrateResult
    from seismo.studies.check.study import CheckResult
    from seismo.studies.compare import CompareResult
    from seismo.studies.draw.study import DrawResult
    from seismo.studies.dynamic.result import DynamicResult
    from seismo.studies.risk.result import RiskResult
    from seismo.studies.select import SelectResult
    from seismo.studies.site import SiteResult
    from seismo.studies.size.pisanu import PisanuResult
    from seismo.studies.size.study import SizeResult
    from seismo.studies.slope.study import SlopeResult

    Result = (
        CalibrateResult
        | CheckResult
        | CompareResult
        | DrawResult
        | DynamicResult
        | PisanuResult
        | RiskResult
        | SelectResult
        | SiteResult
        | SizeResult
        | SlopeResult
    )
else:
    Result = object


@dataclass(frozen=True, kw_only=True)
class Views:
    """The ways to show one class of result. Each is a reference of the form "module:name"."""

    result_class: str
    text: str
    """A function of the result and the keyword `details`, which returns a Rich `Group`."""
    csv: str | None = None
    """A function of the result, which returns the text of the file."""
    figure: str
    """A function of the result, which returns a Matplotlib `Figure`."""
    report: str
    """The `Contents` that give its chapters of the calculation report."""


VIEWS = (
    Views(
        result_class="seismo.studies.check.study:CheckResult",
        text="seismo.report.check:check_view",
        figure="seismo.report.figures:check_figure",
        report="seismo.report.document.contents:CHECK",
    ),
    Views(
        result_class="seismo.studies.slope.study:SlopeResult",
        text="seismo.report.slope:slope_view",
        csv="seismo.report.slope:slope_csv",
        figure="seismo.report.figures:slope_figure",
        report="seismo.report.document.contents:SLOPE",
    ),
    Views(
        result_class="seismo.studies.size.study:SizeResult",
        text="seismo.report.size:size_view",
        figure="seismo.report.figures:size_figure",
        report="seismo.report.document.contents:SIZE",
    ),
    Views(
        result_class="seismo.studies.size.pisanu:PisanuResult",
        text="seismo.report.pisanu:pisanu_view",
        csv="seismo.report.pisanu:pisanu_csv",
        figure="seismo.report.figures:pisanu_figure",
        report="seismo.report.document.contents:PISANU",
    ),
    Views(
        result_class="seismo.studies.calibrate.study:CalibrateResult",
        text="seismo.report.calibrate:calibrate_view",
        csv="seismo.report.calibrate:calibrate_csv",
        figure="seismo.report.figures:calibrate_figure",
        report="seismo.report.document.contents:CALIBRATE",
    ),
    Views(
        result_class="seismo.studies.compare:CompareResult",
        text="seismo.report.compare:compare_view",
        csv="seismo.report.compare:compare_csv",
        figure="seismo.report.figures:compare_figure",
        report="seismo.report.document.contents:COMPARE",
    ),
    Views(
        result_class="seismo.studies.risk.result:RiskResult",
        text="seismo.report.risk:risk_view",
        csv="seismo.report.risk:risk_csv",
        figure="seismo.report.figures:risk_figure",
        report="seismo.report.document.contents:RISK",
    ),
    Views(
        result_class="seismo.studies.dynamic.result:DynamicResult",
        text="seismo.report.dynamic:dynamic_view",
        csv="seismo.report.dynamic:dynamic_csv",
        figure="seismo.report.dynamic_figures:dynamic_figure",
        report="seismo.report.document.dynamic:DYNAMIC",
    ),
    Views(
        result_class="seismo.studies.select:SelectResult",
        text="seismo.report.select:select_view",
        csv="seismo.report.select:select_csv",
        figure="seismo.report.figures:select_figure",
        report="seismo.report.document.contents:SELECT",
    ),
    Views(
        result_class="seismo.studies.site:SiteResult",
        text="seismo.report.site:site_view",
        csv="seismo.report.site:site_csv",
        figure="seismo.report.figures:site_figure",
        report="seismo.report.document.contents:SITE",
    ),
    Views(
        result_class="seismo.studies.draw.study:DrawResult",
        text="seismo.report.site_drawing.view:draw_view",
        csv="seismo.report.site_drawing.schedule:schedule_csv",
        figure="seismo.report.site_drawing.as_figure:draw_figure",
        report="seismo.report.site_drawing.chapter:DRAW",
    ),
)


def is_instance(value: object, class_reference: str) -> bool:
    """Return whether a value is an instance of a class, without importing that class.

    A class whose module has not been imported can have no instances.
    """
    module_name, _, class_name = class_reference.partition(":")
    # The class is missing, too, while another thread is still importing its module.
    loaded_class = getattr(sys.modules.get(module_name), class_name, None)
    return loaded_class is not None and isinstance(value, loaded_class)


def views_of(result: object, function_name: str) -> Views:
    """Return the table's entry for a result.

    Raises
    ------
    InputError
        If it is not the result of a study of one case. The message names the public function,
        `function_name`, that it was given to.
    """
    for views in VIEWS:
        if is_instance(result, views.result_class):
            return views
    raise InputError(
        Message(
            "not_a_study_result",
            "{function} takes a study's result, as in seismo.{function}(seismo.check(case))",
            function=function_name,
        )
    )


def require_result(result: object, taker: str) -> None:
    """Refuse anything but the result of a study of one case. `taker` is the caller's name."""
    views_of(result, taker)


def view(result: Result, details: bool) -> Group:
    """Return the text view, for a terminal of 80 columns, in the language in use."""
    text: Group = resolve_name(views_of(result, "view").text)(result, details=details)
    return text


def to_csv(result: Result) -> str:
    """Return the text that `--csv` writes."""
    reference = views_of(result, "to_csv").csv
    if reference is None:
        raise InputError(
            Message(
                "method_has_no_csv",
                '--csv writes the tables of method = "pisanu". Use --json for this method',
            )
        )
    return str(resolve_name(reference)(result))


def figure_of(result: Result) -> Figure:
    """Return the study's figure, in the language in use."""
    figure: Figure = resolve_name(views_of(result, "plot").figure)(result)
    return figure
