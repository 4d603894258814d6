"""The text view of a wall's check, for a terminal of 80 columns."""

from __future__ import annotations

import textwrap
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from rich.console import Group, OverflowMethod, RenderableType
from rich.text import Text

from seismo.codes import CODES
from seismo.messages import Message, joined, listed_with_and, phrase
from seismo.report import column, tables, words
from seismo.report.checks_table import checks_table
from seismo.report.details import check_details
from seismo.report.laws import laws_view
from seismo.report.members import bars_lines, members_table
from seismo.report.own_results import own_tables
from seismo.report.tables import Row, line
from seismo.report.words import cm, fixed

if TYPE_CHECKING:
    from seismo.action.displacement import Displacement
    from seismo.checks.critical import Critical
    from seismo.codes.action import Action
    from seismo.sliding.empirical import Estimate
    from seismo.studies.check.capacity import Capacity
    from seismo.studies.check.study import CheckResult
    from seismo.studies.slope.study import SlopeResult

SCREEN_LINES = 24
SCREEN_COLUMNS = 80
FEWEST_RECORDS = 3  # so many are shown even if they do not fit on the screen
MOST_RECORDS = 7


def check_view(result: CheckResult, *, details: bool = False) -> Group:
    """Return the verdict, the seismic action, the checks, kc and the displacements.

    Without `details`, it shows only as many records as fit on one screen.
    """
    checks = checks_table(result, details)
    above: list[RenderableType] = [
        tables.verdict_line(words.verdict(result), result.passed),
        *tables.title(result.title, details),
        *action_lines(result),
        checks,
    ]
    if result.sections:
        above += [members_table(result.sections, details), *bars_lines(result.sections)]
    above += own_tables(result.own, details) if result.own else _largest_forces(result)
    above += [line(_critical(result)), *_thrust_and_capacity(result)]
    below: list[RenderableType] = [*_first_mechanism(result), *_tilt(result), *closing(result)]

    lines_taken = sum(map(_line_count, (*above, *below))) + checks.row_count
    lines_free = SCREEN_LINES - lines_taken - 2  # the records' heading, and the design value
    record_count = len(result.displacement.runs)
    records_shown = record_count if details else max(lines_free, FEWEST_RECORDS)
    if details:
        below += laws_view(result.displacement)
        below += [Text(), line(phrase("Action: {clause}", clause=result.action.clause))]
        below += check_details(result.checks)
        below += [Text(), tables.defaults(result.defaults)]
    elif record_count < lines_free or record_count == 0:
        hint = phrase(
            "--details shows every combination, the forces, and the {count} defaults used.",
            count=len(result.defaults),
        )
        below.append(line(hint, "dim"))
    return Group(*above, *displacements(result, records_shown, details), *below)


def _line_count(part: RenderableType) -> int:
    """Return how many lines a text takes. For a table, only its header is counted."""
    if isinstance(part, Text) and not part.no_wrap:
        return len(textwrap.wrap(part.plain, SCREEN_COLUMNS))
    return 1


def _largest_forces(result: CheckResult) -> Iterator[Text]:
    """Yield the largest design moment, shear and support force, where the checks give them."""
    moment, shear, support = (
        max(check.terms.get(symbol) or 0.0 for check in result.checks)
        for symbol in ("peak_moment", "peak_shear", "prop_force")
    )
    forces = []
    if not result.sections:  # their table has the moment and the shear, also at kc
        if moment:
            forces.append(phrase("moment {moment} kNm/m", moment=fixed(moment, 1)))
        if shear:
            forces.append(phrase("shear {shear} kN/m", shear=fixed(shear, 1)))
    if support:
        forces.append(phrase("support {force} kN/m", force=fixed(support, 1)))
    if forces:
        yield line(phrase("Largest design {forces}", forces=joined(forces)))


def _tilt(result: CheckResult) -> Iterator[Text]:
    tilt = result.tilt
    if tilt and tilt.kc:
        yield line(
            phrase(
                "Tilting from kc = {kc:.3f}: it turns {rotation} deg, and its top moves "
                "{displacement} cm",
                kc=tilt.kc,
                rotation=fixed(tilt.rotation, 3),
                displacement=cm(tilt.design),
            )
        )


def _first_mechanism(result: CheckResult) -> Iterator[Text]:
    first = result.displacement_first
    if first and first.design is not None:
        yield line(
            phrase(
                "First to yield: {mechanism}, from kc = {kc}. "
                "Its displacement is {displacement} cm",
                mechanism=words.check_name(str(first.mechanism)),
                kc=fixed(first.kc, 3),
                displacement=cm(first.design),
            )
        )


def proviso_lines(provisos: Iterable[str]) -> Iterator[Text]:
    """Yield a line for each proviso."""
    for proviso in provisos:
        yield line(phrase("Proviso: {proviso}.", proviso=proviso), "yellow")


def closing(result: CheckResult | SlopeResult) -> Iterator[Text]:
    """Yield the last lines: how the records fit the site, the provisos, and what is not checked."""
    if result.column:
        yield line(column.summary(result.column))
    fit = result.spectral_fit
    if fit and fit.fits:
        yield line(phrase("Records fit: {fit}", fit=words.spectral_fit(fit)))
    elif fit:
        yield line(phrase("Records do not fit: {fit}", fit=words.spectral_fit(fit)))
    yield from proviso_lines(result.provisos)
    if result.not_checked:
        yield tables.not_checked_line(result.not_checked)


# ---- The seismic action


def action_lines(result: CheckResult | SlopeResult) -> Iterator[Text]:
    """Yield the line of the design action and, if the case has one, that of SLD."""
    for action in (result.action, result.action_SLD):
        if action:
            yield action_line(result, action)


def action_line(result: CheckResult | SlopeResult, action: Action) -> Text:
    """Return the line with the code, amax, r, kh and kv."""
    code = CODES[result.code]
    if not action.shakes:
        return line(phrase("{code}: no earthquake", code=code.name))
    values = []
    if action.amax:
        values.append(phrase("amax {amax:.3f} g", amax=action.amax))
    if action.r and action.source == "calibrated":
        values.append(phrase("r {r:.2f} (calibrated, not the code's)", r=action.r))
    elif action.r:
        values.append(phrase("r {r:.2f}", r=action.r))
    values.append(joined([phrase("kh {kh:.3f}", kh=action.kh), *_other_kh(result, action)], " "))
    values.append(phrase("kv +/-{kv:.3f}", kv=action.kv))
    subject = code.name
    if len(code.limit_states) > 1:
        subject = joined([code.name, action.limit_state], " ")
    return line(joined([subject, tables.number_list(values)], ": "))


def _other_kh(result: CheckResult | SlopeResult, action: Action) -> Iterator[Message]:
    """Yield each kh that differs from the action's, in brackets, with the check that takes it."""
    names_by_kh: dict[float, list[str]] = {}
    for check in result.checks:
        is_of_whole_wall = not check.part and check.limit_state == action.limit_state
        if is_of_whole_wall and check.kh and check.kh != action.kh:
            names_by_kh.setdefault(check.kh, []).append(check.name)
    subjects: dict[float, str] = {}
    for kh, names in names_by_kh.items():
        subjects[kh] = phrase("others") if "bearing" in names else words.check_name(names[0])
    if action.passive_kh and action.passive_kh != action.kh:
        subjects[action.passive_kh] = phrase("in front")
    for kh, subject in subjects.items():
        yield phrase("({subject} {kh:.3f})", subject=subject, kh=kh)


# ---- The critical coefficients, and the strongest earthquake that the wall takes


def _critical(result: CheckResult) -> Message:
    """Return the line with the kc of each mechanism."""
    critical, assumptions = result.critical, result.case.assumptions
    if any(check.name == "rotation" for check in result.checks):
        mechanisms = ["rotation"]
    elif result.case.piles:
        mechanisms = ["piles"]
    else:
        mechanisms = ["sliding", "overturning", "bearing"]
    values = [_kc_of_mechanism(critical, mechanism) for mechanism in mechanisms]
    for name, kc in getattr(critical, "internal", {}).items():  # within a reinforced block
        relation = _named_kc if kc is None or kc != critical.backfill else _kc_above
        values.append(relation(words.check_name(name), kc))
    if assumptions.global_stability:
        values.append(_named_kc(words.check_name("global"), critical.global_stability))
    if critical.joints:
        least = min(kc or 0.0 for kc in critical.joints)
        values.append(_named_kc(phrase("joints"), least or None))
    kv: str = "0"
    if assumptions.critical_kv_ratio:
        kv = joined([words.number(assumptions.critical_kv_ratio), "kh"], " ")
    return phrase("kc (kv = {kv}): {values}", kv=kv, values=tables.number_list(values))


def _kc_of_mechanism(critical: Critical, mechanism: str) -> Message:
    kc, name = getattr(critical, mechanism), words.check_name(mechanism)
    if kc is None or mechanism not in critical.limited:
        return _named_kc(name, kc)
    if mechanism in ("sliding", "rotation"):  # the displacement is then found at the fill's limit
        return phrase("the fill's limit {kc:.3f}", kc=kc)
    return _kc_above(name, kc)


def _kc_above(name: str, kc: float | None) -> Message:
    return phrase("{mechanism} >{kc:.3f}", mechanism=name, kc=kc)


def _named_kc(name: str, kc: float | None) -> Message:
    if kc is None:
        return phrase("{mechanism} none", mechanism=name)
    return phrase("{mechanism} {kc:.3f}", mechanism=name, kc=kc)


def _thrust_and_capacity(result: CheckResult) -> Iterator[Text]:
    sentences = []
    methods = dict.fromkeys(check.thrust_method for check in result.checks if check.thrust_method)
    if methods:
        sentences.append(phrase("Thrust: {methods}.", methods=listed_with_and(methods)))
    if result.capacity is not None:
        sentences.append(_capacity(result.capacity))
    if sentences:
        yield line(joined(sentences, " "))


def _capacity(capacity: Capacity) -> Message:
    """Return the sentence on the largest ag or, where kh does not come from an ag, largest kh."""
    if capacity.ag is None:
        level = phrase("kh = {kh:.3f}", kh=capacity.kh)
    else:
        level = phrase("ag = {ag:.3f} g", ag=capacity.ag)
    check = words.check_name(capacity.check)
    if capacity.limited:
        return phrase(
            "The pseudo-static seismic checks still pass at {level}, {ratio:.2f} x the site's.",
            level=level,
            ratio=capacity.ratio,
        )
    if capacity.ratio == 0:
        return phrase("The seismic {check} check fails even at {level}.", check=check, level=level)
    return phrase(
        "The pseudo-static seismic checks pass up to {level}, {ratio:.2f} x the site's; "
        "then the {check} check fails.",
        level=level,
        ratio=capacity.ratio,
        check=check,
    )


# ---- The displacements


def displacements(
    result: CheckResult | SlopeResult, most_records: int, details: bool
) -> Iterator[RenderableType]:
    """Yield the table of the `most_records` records that slide furthest, and the design value."""
    displacement = result.displacement
    if displacement.method is None:
        return
    method = words.METHODS.get(displacement.method, displacement.method)
    if displacement.method == "newmark" and displacement.model != words.RIGID_BLOCK:
        method = displacement.model or method
    design = cm(displacement.design)
    if displacement.site is None and not displacement.runs:
        yield line(
            phrase("Design: {design} cm ({method}; no records)", design=design, method=method)
        )
        return

    first_heading = phrase("Displacement, cm")
    if displacement.site is not None:
        rows = [_site_row(displacement.site)]
        basis = phrase("{method}, the largest; no records", method=method)
    else:
        rows = _record_rows(displacement, most_records, details)
        names = [run.name for run in displacement.runs]
        basis = joined([method, words.records(displacement.statistic, names)])
        if len(names) > most_records:
            first_heading = phrase("Displacement, cm ({count} largest)", count=most_records)
    header = [first_heading, phrase("scale"), "Newmark", "Richards", "Whitman", "Crespellani"]
    yield tables.table(header, rows, gap=1)

    replaced = [check.label for check in result.checks if check.replaced_by]
    if replaced:
        yield line(
            phrase(
                "Design: {design} cm ({basis}); it replaces {check}",
                design=design,
                basis=basis,
                check=replaced[0],
            )
        )
    else:
        yield line(phrase("Design: {design} cm ({basis})", design=design, basis=basis))


def _site_row(site: Estimate) -> Row:
    name = phrase("site: amax {amax:.3f} g, vg {vg:.1f} cm/s", amax=site.pga, vg=100 * site.pgv)
    return [name, "-", "-", *_law_cells(site)]


def _record_rows(displacement: Displacement, most_records: int, details: bool) -> list[Row]:
    runs = list(displacement.runs)
    if len(runs) > most_records:
        runs = sorted(runs, key=lambda run: -run.newmark)[:most_records]
    overflow: OverflowMethod = "fold" if details else "ellipsis"
    return [
        [Text(run.name, overflow=overflow), fixed(run.scale), cm(run.newmark), *_law_cells(run)]
        for run in runs
    ]


def _law_cells(estimate: Estimate) -> list[str]:
    return [cm(estimate.richards_elms), cm(estimate.whitman_liao), cm(estimate.crespellani)]
