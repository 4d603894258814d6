"""The table of checks in a text view."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from rich.table import Table
from rich.text import Text

from seismo.checks.concrete import AT_KC
from seismo.language import in_language, translated
from seismo.messages import Message, joined, phrase
from seismo.report import tables, words
from seismo.report.tables import Row, line
from seismo.report.words import cm, fixed

if TYPE_CHECKING:
    from seismo.checks.base import Check
    from seismo.studies.check.study import CheckResult
    from seismo.studies.slope.study import SlopeResult

LONGEST_LABEL = 24  # English letters that fit beside a resistance and a demand

# These words have codes so that they can have shorter translations here than elsewhere.
_CHECK = Message("column_check", "Check")
_AMOUNTS = (Message("column_resistance", "resists"), Message("column_demand", "demand"), "")
_FACTORS = (
    Message("column_factor_of_safety", "factor"),
    Message("column_required_factor", "needs"),
    Message("column_margin", "margin"),
)
_GOVERNS = Message("cell_governs", "governs")
OK = Message("cell_passes", "ok")
FAILS = Message("cell_fails", "FAILS")


def checks_table(
    result: CheckResult | SlopeResult, details: bool, digits: int = 2, governs: Check | None = None
) -> Table:
    """Return a row for each check in its tightest combination or, with `details`, in every one.

    The factors have `digits` decimals. `governs` is marked in place of the result's own governing
    check. Beside long labels, the resistances and the demands are left out.
    """
    groups = _groups(result.checks)
    names_combination = False
    shown: list[Check] = []
    for group in groups:
        if (details or not group[0].part) and len({check.combination for check in group}) > 1:
            names_combination = True
        shown += group if details else [min(group, key=lambda check: check.margin)]

    with in_language("en"):  # so that every language shows the same columns
        longest_label = max(len(_label(check, names_combination)) for check in shown)
    has_amounts = longest_label <= LONGEST_LABEL

    governing = governs or result.governing
    rows = []
    for check in shown:
        row: Row = [_label(check, names_combination)]
        if has_amounts:
            row += _amounts(check)
        row += [fixed(check.factor, digits), fixed(check.required), words.percent(check.margin)]
        rows.append([*row, _state(check, check is governing)])
    header = [_CHECK, *_AMOUNTS] if has_amounts else [_CHECK]
    return tables.table([*header, *_FACTORS, ""], rows, gap=1)


def _groups(checks: Sequence[Check]) -> list[list[Check]]:
    """Return the checks that share a row. Those of an anchor or a member share it in any state."""
    groups: dict[str, list[Check]] = {}
    for check in checks:
        key = f"{check.part} {check.name}" if check.part else check.label
        groups.setdefault(key, []).append(check)
    return list(groups.values())


def short_label(check: Check) -> str:
    """Return a check's label for a narrow column. It differs from `label` only in translation."""
    subject = check.verification.label
    if check.limit_state in ("SLD", "SLO"):
        return check.label
    if check.situation == "static":
        return Message("cell_static_check", "static {check}", check=subject)
    if check.situation != "seismic" or check.verification.is_always_seismic:
        return check.label
    return Message("cell_seismic_check", "seismic {check}", check=subject)


def _label(check: Check, names_combination: bool) -> str:
    """Return the first cell of a check's row, in the language in use."""
    verification = check.verification
    label = short_label(check)
    if check.joint:
        label = phrase("{check} at {level:g} m", check=label, level=check.joint)
    if names_combination and not verification.is_displacement:
        combination = translated(check.combination).removeprefix(f"{check.limit_state} ")
        label = joined([label, combination], " ")
    elif verification.situation.combination.name == AT_KC:
        label = phrase("{check} at kc", check=verification.label)
    return translated(label)


def _amounts(check: Check) -> list[str]:
    """Return the resistance, the demand and their unit."""
    if check.verification.is_displacement:
        return [cm(check.resistance), cm(check.demand), "cm"]
    digits = words.amount_decimals(check)
    return [fixed(check.resistance, digits), fixed(check.demand, digits), check.unit]


def _state(check: Check, is_governing: bool) -> Text:
    """Return the last cell of a check's row."""
    if not check.passed:
        word = FAILS
    elif check.has_no_bars:
        word = Message("cell_passes_if_reinforced", "ok if reinforced")
    else:
        word = OK
    if check.replaced_by:
        replaced = Message("cell_replaced", "{state}, replaced", state=translated(word).lower())
        return line(replaced, "" if check.passed else "yellow")
    state = line(word, tables.colour(check.passed))
    if is_governing:
        state.append(f", {translated(_GOVERNS)}", "bold")
    return state
