"""A wall's check, for a terminal of 80 columns."""

from __future__ import annotations

import textwrap
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from rich.console import Group, OverflowMethod, RenderableType
from rich.table import Table
from rich.text import Text

from seismo.codes import CODES
from seismo.report import column, tables, words
from seismo.report.details import check_details
from seismo.report.laws import laws_view
from seismo.report.members import members_table
from seismo.report.words import cm, fixed

if TYPE_CHECKING:
    from seismo.checks.base import Check
    from seismo.codes.action import Action
    from seismo.sliding.empirical import Estimate
    from seismo.studies.check.study import CheckResult
    from seismo.studies.slope.study import SlopeResult

SCREEN, FEWEST_RECORDS = 24, 3  # lines; and the records that are shown even if they overrun it
COLUMNS = 80
MOST_RECORDS = 7
MOVEMENTS = ("displacement", "tilt")
LONGEST_LABEL = 24  # letters that fit beside a resistance and a demand


def check_view(result: CheckResult, *, details: bool = False) -> Group:
    """The verdict, then the action, the checks, kc and the displacements."""
    checks = checks_table(result, details)
    head: list[RenderableType] = [
        Text(words.verdict(result), "bold " + tables.colour(result.passed)),
        *tables.title(result.title, details),
        *(Text(action_line(result, one)) for one in (result.action, result.action_SLD) if one),
        checks,
        *([members_table(result.sections, details)] if result.sections else ()),
        *_embedded(result),
        Text(_critical(result)),
        *filter(None, [Text(_capacity(result))]),
    ]
    tail: list[RenderableType] = [*_first_mechanism(result), *_tilt(result), *closing(result)]
    taken = sum(map(_lines, (*head, *tail))) + checks.row_count
    room = SCREEN - taken - 2  # and a heading, and the design
    runs = len(result.displacement.runs)
    slips = displacements(result, runs if details else max(room, FEWEST_RECORDS), details)
    if details:
        tail += laws_view(result.displacement)
        tail.append(Text(f"\nAction: {result.action.clause}"))
        tail += check_details(result.checks)
        tail += [Text(), tables.defaults(result.defaults)]
    elif runs < room or not runs:
        hint = f"every combination, the forces, and the {len(result.defaults)} defaults used"
        tail.append(Text(f"--details shows {hint}.", "dim"))
    return Group(*head, *slips, *tail)


def _lines(part: RenderableType) -> int:
    """How many a text takes. A table counts as its header."""
    if isinstance(part, Text) and not part.no_wrap:
        return len(textwrap.wrap(part.plain, COLUMNS))
    return 1


def _embedded(result: CheckResult) -> Iterator[Text]:
    """The largest design forces in an embedded wall."""
    names = {"peak_moment": "moment {} kNm/m", "peak_shear": "shear {} kN/m"}
    names["prop_force"] = "support {} kN/m"
    most = {key: max(check.terms.get(key) or 0.0 for check in result.checks) for key in names}
    if result.sections:  # whose table has these, and at kc too
        most["peak_moment"] = most["peak_shear"] = 0.0
    if shown := [text.format(fixed(most[key], 1)) for key, text in names.items() if most[key]]:
        yield Text(f"Largest design {', '.join(shown)}")


def _tilt(result: CheckResult) -> Iterator[Text]:
    if (found := result.tilt) and found.kc:
        moves = f"{fixed(found.rotation, 3)} deg, and its top moves {cm(found.design)} cm"
        yield Text(f"Tilting from kc = {found.kc:.3f}: it turns {moves}")


def _first_mechanism(result: CheckResult) -> Iterator[Text]:
    first = result.displacement_first
    if first and first.design is not None:
        where = f"{first.mechanism}, from kc = {fixed(first.kc, 3)}"
        yield Text(f"First to yield: {where}. Its displacement is {cm(first.design)} cm")


def proviso_lines(provisos: Iterable[str]) -> Iterator[Text]:
    """A line for each."""
    return (Text(f"Proviso: {text}.", "yellow") for text in provisos)


def closing(result: CheckResult | SlopeResult) -> Iterator[Text]:
    """How the records fit the site, the provisos, and what was not checked."""
    if result.column:
        yield Text(column.summary(result.column))
    if fit := result.spectral_fit:
        yield Text(f"Records {'fit' if fit.fits else 'do not fit'}: {words.spectral_fit(fit)}")
    yield from proviso_lines(result.provisos)
    if result.not_checked:
        yield Text(f"Not checked: {', '.join(result.not_checked)}.")


def action_line(result: CheckResult | SlopeResult, action: Action) -> str:
    """The code, amax and the coefficients."""
    name = CODES[result.code].name
    if not action.shakes:
        return f"{name}: no earthquake"
    shown = [f"amax {action.amax:.3f} g"] if action.amax else []
    shown += (
        [f"r {action.r:.2f}" + " (calibrated, not the code's)" * (action.source == "calibrated")]
        if action.r
        else []
    )
    others: dict[float, dict[str, None]] = {}
    for check in result.checks:
        if (
            not check.part
            and check.limit_state == action.limit_state
            and check.kh
            and check.kh != action.kh
        ):
            others.setdefault(check.kh, {})[check.name] = None
    if action.passive_kh and action.passive_kh != action.kh:
        others[action.passive_kh] = {"in front": None}
    raised = "".join(
        f" ({'others' if 'bearing' in names else next(iter(names))} {kh:.3f})"
        for kh, names in others.items()
    )
    shown += [f"kh {action.kh:.3f}{raised}", f"kv +/-{action.kv:.3f}"]
    state = f" {action.limit_state}" * (len(CODES[result.code].limit_states) > 1)
    return f"{name}{state}: {', '.join(shown)}"


def checks_table(
    result: CheckResult | SlopeResult, details: bool, digits: int = 2, governs: Check | None = None
) -> Table:
    """One row for each check, in its tightest combination; or, in detail, in each."""
    kinds: dict[str, list[Check]] = {}
    for check in result.checks:
        kinds.setdefault(f"{check.part} {check.name}" if check.part else check.label, []).append(
            check
        )
    whole = (kind for kind in kinds.values() if details or not kind[0].part)
    named = any(len({check.combination for check in kind}) > 1 for kind in whole)
    rows: list[list[str | Text]] = []
    for kind in kinds.values():
        for check in kind if details else [min(kind, key=lambda check: check.margin)]:
            label = check.label + (f" at {check.joint:g} m" if check.joint else "")
            if named and check.name not in MOVEMENTS:
                label += " " + check.combination.removeprefix(f"{check.limit_state} ")
            elif check.combination.endswith(" at kc"):
                label = label.partition(" ")[2] + " at kc"
            word = "ok" + " if reinforced" * check.has_no_bars if check.passed else "FAILS"
            state = Text(word, tables.colour(check.passed))
            if check.replaced_by:
                state = Text(f"{state.plain.lower()}, replaced", "" if check.passed else "yellow")
            elif check is (governs or result.governing):
                state.append(", governs", "bold")
            amounts = [fixed(check.resistance, 1), fixed(check.demand, 1), check.unit]
            if not check.unit:  # two ratios
                amounts = [fixed(check.resistance), fixed(check.demand), ""]
            if check.name in MOVEMENTS:
                amounts = [cm(check.resistance), cm(check.demand), "cm"]
            ratio = [
                fixed(check.factor, digits),
                fixed(check.required),
                words.percent(check.margin),
            ]
            rows.append([label, *amounts, *ratio, state])
    header = ["Check", "resists", "demand", "", "factor", "needs", "margin", ""]
    if max(len(row[0]) for row in rows) > LONGEST_LABEL:
        return tables.table([header[0], *header[4:]], ([row[0], *row[4:]] for row in rows), gap=1)
    return tables.table(header, rows, gap=1)


def _capacity(result: CheckResult) -> str:
    thrusts = " and ".join(
        dict.fromkeys(check.thrust_method for check in result.checks if check.thrust_method)
    )
    said = [f"Thrust: {thrusts}"] * bool(thrusts)
    if (found := result.capacity) is None:
        return "".join(said)
    over = ">" * found.limited
    most = f"kh {over}{found.kh:.3f}" if found.ag is None else f"ag {over}{found.ag:.3f} g"
    why = "" if found.limited else f" ({found.check.replace('_', ' ')})"
    return ". ".join([*said, f"Largest {most}, {over}{found.ratio:.2f} x the site's{why}"])


def _critical(result: CheckResult) -> str:
    critical, ratio = result.critical, result.case.assumptions.critical_kv_ratio

    def one(name: str) -> str:
        kc = getattr(critical, name)
        if kc is None:
            return f"{name} none"
        if name in ("sliding", "rotation") and name in critical.limited:
            return f"the fill's limit {kc:.3f}"
        return f"{name} {'>' * (name in critical.limited)}{kc:.3f}"

    kv = f"{ratio:g} kh" if ratio else "0"
    turns = any(check.name == "rotation" for check in result.checks)
    shown = [
        one(name) for name in (["rotation"] if turns else ["sliding", "overturning", "bearing"])
    ]
    if result.case.assumptions.global_stability:
        kc = critical.global_stability
        shown.append("global none" if kc is None else f"global {kc:.3f}")
    if critical.joints:
        least = min(kc or 0.0 for kc in critical.joints)
        shown.append(f"joints {least:.3f}" if least else "joints none")
    return f"kc (kv = {kv}): {', '.join(shown)}"


def _laws(found: Estimate) -> list[str]:
    return [cm(found.richards_elms), cm(found.whitman_liao), cm(found.crespellani)]


def displacements(
    result: CheckResult | SlopeResult, most: int, details: bool
) -> Iterator[RenderableType]:
    """The `most` records that slide furthest, and the design value."""
    found = result.displacement
    if found.method is None:
        return
    header = ["Displacement, cm", "scale", "Newmark", "Richards", "Whitman", "Crespellani"]
    how = words.METHODS.get(found.method, found.method)
    if found.method == "newmark" and found.model != "rigid block":
        how = found.model or how
    if found.site is None and not found.runs:
        yield Text(f"Design: {cm(found.design)} cm ({how}; no records)")
        return
    if found.site is not None:
        name = f"site: amax {found.site.pga:.3f} g, vg {100 * found.site.pgv:.1f} cm/s"
        rows: list[list[str | Text]] = [[name, "-", "-", *_laws(found.site)]]
        how += ", the largest; no records"
    else:
        runs = found.runs
        how += ", " + words.records(found.statistic, [run.name for run in runs])
        if len(runs) > most:
            runs = tuple(sorted(runs, key=lambda run: -run.newmark)[:most])
            header[0] += f" ({most} largest)"
        cut: OverflowMethod = "fold" if details else "ellipsis"
        rows = [
            [Text(run.name, overflow=cut), fixed(run.scale), cm(run.newmark), *_laws(run)]
            for run in runs
        ]
    yield tables.table(header, rows, gap=1)
    replaces = next((f"; it replaces {one.label}" for one in result.checks if one.replaced_by), "")
    yield Text(f"Design: {cm(found.design)} cm ({how}){replaces}")
