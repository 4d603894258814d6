"""Each study's view and CSV. They load by its result's name, so that no other study loads."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

from seismo.errors import InputError

if TYPE_CHECKING:
    from rich.console import Group

    from seismo.studies.calibrate.study import CalibrateResult
    from seismo.studies.check.study import CheckResult
    from seismo.studies.compare import CompareResult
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
        | PisanuResult
        | RiskResult
        | SelectResult
        | SiteResult
        | SizeResult
        | SlopeResult
    )
else:
    Result = object

STUDIES = ("calibrate", "check", "compare", "pisanu", "risk", "select", "site", "size", "slope")


def _study(result: object) -> str:
    return type(result).__name__.removesuffix("Result").lower()


def require_result(result: object, taker: str) -> None:
    """Refuse what no study of one case gave."""
    if _study(result) not in STUDIES or not hasattr(result, "case"):
        raise InputError(
            f"{taker} takes a study's result, as in seismo.{taker}(seismo.check(case))"
        )


def _form(result: Result, kind: str) -> Any:
    """`check_view` is in `report.check`, and so on."""
    name = _study(result)
    return getattr(import_module(f"seismo.report.{name}"), f"{name}_{kind}", None)


def view(result: Result, details: bool) -> Group:
    """For a terminal of 80 columns."""
    found: Group = _form(result, "view")(result, details=details)
    return found


def to_csv(result: Result) -> str:
    """The text that `--csv` writes."""
    if (write := _form(result, "csv")) is None:
        raise InputError('--csv writes the tables of method = "pisanu". Use --json for this method')
    return str(write(result))
