"""The table of margins, and the chapter that works through each check.

A check's label, its formulas and the notes on its symbols all come from its `verification`, so a
new kind of check needs no change here.
"""

from collections.abc import Iterator, Sequence

from seismo.checks.base import Check
from seismo.checks.working.steps import quoted
from seismo.messages import joined, phrase
from seismo.report import supports, words
from seismo.report.document import members, names, pictures
from seismo.report.document.draft import Draft
from seismo.studies.check.study import CheckResult
from seismo.studies.slope.study import SlopeResult
from walls.pressure.at_rest import AT_REST

Checked = CheckResult | SlopeResult
"""A result that holds checks."""

_STATIC_THRUST_METHODS = {"Mononobe-Okabe": "Coulomb", AT_REST: phrase("at rest")}


def tightest(checks: Sequence[Check]) -> list[Check]:
    """Return each check once, in the combination that gives it the least margin."""
    by_subject: dict[str, list[Check]] = {}
    for check in checks:
        subject = f"{check.part} {check.name}" if check.part else check.label
        by_subject.setdefault(subject, []).append(check)
    return [min(group, key=_margin) for group in by_subject.values()]


def _margin(check: Check) -> float:
    return check.margin


def _title(draft: Draft, check: Check) -> str:
    """Return a check's label, with the level of its joint if it has one."""
    if check.joint:
        return joined([check.label, f"y = {draft.short(check.joint)} m"])
    return check.label


def _outcome(check: Check) -> str:
    if check.replaced_by and check.passed:
        return phrase("satisfied, replaced")
    if check.replaced_by:
        return phrase("not satisfied, replaced")
    if not check.passed:
        return names.NOT_SATISFIED
    if check.has_no_bars:
        return phrase("satisfied if reinforced")
    return names.SATISFIED


def _margin_row(draft: Draft, check: Check) -> list[str]:
    scale, unit = (100, "cm") if check.verification.is_displacement else (1, check.unit)
    digits = 2 if unit == "cm" else words.amount_decimals(check)
    return [
        _title(draft, check),
        check.combination,
        draft.number(scale * check.resistance, digits),
        draft.number(scale * check.demand, digits),
        unit,
        draft.number(check.factor, 3),
        draft.number(check.required),
        draft.margin(check.margin),
        _outcome(check),
    ]


def _margins_table(
    draft: Draft, result: Checked, checks: Sequence[Check], caption: str, *, annex: bool
) -> str:
    """Add a row for each check, with the governing one in bold, and return the table's name."""
    header = [names.CHECK, names.COMBINATION, "R", "E", phrase("Unit"), "R / E"]
    header += [names.REQUIRED, names.MARGIN, names.OUTCOME]
    rows = [_margin_row(draft, check) for check in checks]
    governing_rows = [index for index, check in enumerate(checks) if check is result.governing]
    return draft.table(caption, header, rows, strong=governing_rows, annex=annex)


def margins(draft: Draft, result: Checked) -> None:
    """Write the summary of the checks, each in its tightest combination."""
    checks = tightest(result.checks)
    caption = phrase("The checks. The one in bold governs")
    _margins_table(draft, result, checks, caption, annex=False)
    if any(check.has_no_bars for check in checks):
        note = phrase(
            "Where no bars are given, R is that of the most steel allowed in bending, and of the "
            "steel needed in shear. The checks' chapter gives the steel needed."
        )
        draft.text(note, tone="note")


def checks_chapter(draft: Draft, result: Checked) -> None:
    """Work through each check in its tightest combination, apart from the displacements."""
    draft.chapter(phrase("Checks"))
    checks = tightest(result.checks)
    draft.text(
        phrase(
            "A check is satisfied if F = R / E reaches the required factor. R is the resistance, "
            "before its own factor, and E the effect of the design actions. Each is shown in its "
            "tightest combination, for the worse sign of kv and the worst arrangement of the loads."
        )
    )
    notes = [note for check in checks for note in check.verification.symbol_notes]
    for note in dict.fromkeys(notes):
        draft.text(note, tone="note")
    if len(checks) < len(result.checks):
        caption = phrase("Every check, in every combination")
        table = _margins_table(draft, result, result.checks, caption, annex=True)
        draft.text(phrase("Every combination is in {table}.", table=table))

    tightest_with_forces = min(
        (check for check in checks if check.forces), key=_margin, default=None
    )
    for check in checks:
        if not check.verification.is_displacement:
            is_drawn = check is tightest_with_forces or check.diagram is not None
            check_section(draft, result, check, with_figure=is_drawn)
    if isinstance(result, CheckResult):
        _pressures_section(draft, checks)
        members.members_section(draft, result.sections)


def _pressures_section(draft: Draft, checks: Sequence[Check]) -> None:
    bearing_checks = [check for check in checks if check.name == "bearing" and check.base]
    if bearing_checks:
        draft.section(phrase("Pressures"))
        caption = phrase(
            "Design pressures in the combinations of bearing. The earth pressure is drawn as "
            "linear diagrams, with the resultants and the heights of the thrusts"
        )
        draft.picture(pictures.pressures(bearing_checks), caption)


def check_section(
    draft: Draft, result: Checked, check: Check, *, with_figure: bool = False
) -> None:
    """Write one check: its basis, its forces, its formulas and its outcome."""
    draft.section(_title(draft, check))
    draft.text(phrase("Basis: {basis}.", basis=joined(_basis(draft, result, check), "; ")))
    if check.forces:
        _forces_table(draft, check)
    if with_figure and isinstance(result, CheckResult):
        caption = phrase("Design forces for: {check}", check=_title(draft, check))
        draft.picture(pictures.forces(result.structure, check), caption)
    if check.surface:
        _slip_surface(draft, result, check)
    if check.mechanism:
        draft.text(
            phrase(
                "This mechanism yields before the wall slides, so the same block slides at its "
                "kc, {kc}.",
                kc=draft.number(check.terms["kc"], 4),
            )
        )
    if check.terms.get("overdig"):
        depth = draft.number(check.terms["overdig"])
        draft.text(phrase("The floor is lowered by an over-dig of {depth} m.", depth=depth))
    draft.formulas(check.working())
    draft.text(_conclusion(draft, check))
    if check.has_no_bars and check.passed and isinstance(result, CheckResult):
        members.steel_to_provide(draft, result.sections, check)
    if check.replaced_by:
        draft.text(phrase("The displacement check decides in its place."), tone="note")


def _basis(draft: Draft, result: Checked, check: Check) -> Iterator[str]:
    """Yield the combination, the clause, the coefficients, the methods and the place."""
    yield phrase("combination {name}", name=check.combination)
    if check.clause:
        yield draft.clause(check.clause)
    if check.situation == "seismic" and check.kh is not None:
        yield f"kh = {draft.number(check.kh, 4)}, kv = {draft.number(check.kv, 4)}"
    if check.method:
        yield names.method_name(check.method)
    if check.thrust_method:
        method = check.thrust_method
        if check.situation != "seismic":
            method = _STATIC_THRUST_METHODS.get(method, method)
        yield phrase("thrust: {method}", method=method)
    if isinstance(result, CheckResult):
        yield from members.place_in_member(draft, result.sections, check)


def _conclusion(draft: Draft, check: Check) -> str:
    factor, required = draft.number(check.factor, 3), draft.number(check.required)
    if not check.passed:
        return phrase(
            "F = {factor} against {required} required: the check is NOT satisfied.",
            factor=factor,
            required=required,
        )
    if check.has_no_bars:
        return phrase(
            "F = {factor} against {required} required: satisfied once the steel needed is "
            "provided.",
            factor=factor,
            required=required,
        )
    return phrase(
        "F = {factor} against {required} required: the check is satisfied.",
        factor=factor,
        required=required,
    )


def _forces_table(draft: Draft, check: Check) -> None:
    pivot = check.pivot or (0.0, 0.0)
    rows = [
        [
            force.name,
            draft.number(force.partial_factor),
            draft.number(force.horizontal),
            draft.number(force.vertical),
            draft.number(force.x - pivot[0], 3),
            draft.number(force.y - pivot[1], 3),
            draft.number(force.moment(pivot)),
        ]
        for force in check.forces
    ]
    header = [phrase("Force"), phrase("Partial factor"), "Fh (kN/m)", "Fv (kN/m)"]
    header += ["x (m)", "y (m)", "M (kNm/m)"]
    caption = phrase(
        "Design forces, with their arms and moments about the point ({x}; {y})",
        x=draft.number(pivot[0]),
        y=draft.number(pivot[1]),
    )
    draft.table(caption, header, rows)


def slip_surface_caption(check: Check) -> str:
    """Return the caption for the drawing of a check's slip surface."""
    return phrase("The slip surface, with the design loads, for: {check}", check=check.label)


def _slip_surface(draft: Draft, result: Checked, check: Check) -> None:
    """Describe a check's surface. Of a wall's surfaces, draw the one with the least margin."""
    surface = check.surface
    assert surface is not None
    draft.text(
        phrase(
            "Surface: {surface}. Surfaces tried: {tried}, of which {unsolved} did not converge. "
            "Over the slices of {table}, E = ΣT and R = Σ[c·l + (N - u·l)·tan φ].",
            surface=words.described(surface),
            tried=surface.tried,
            unsolved=surface.unsolved,
            table=_slices_table(draft, check),
        )
    )
    janbu_correction = check.terms.get("f0")
    if janbu_correction:
        draft.formulas([quoted("f0", janbu_correction)])
    if surface.supports or surface.piles:
        caption = phrase(
            "Supports for: {check}, {combination}. Forces in kN/m",
            check=check.label,
            combination=check.combination,
        )
        draft.table(caption, list(supports.HEADER), supports.support_rows(surface, draft.number))
    with_surfaces = [other for other in result.checks if other.surface]
    if isinstance(result, CheckResult) and check is min(with_surfaces, key=_margin):
        draft.picture(pictures.slip(surface, None, None), slip_surface_caption(check))


def _slices_table(draft: Draft, check: Check) -> str:
    """Add the slices of a check's surface to the annex, and return the table's name."""
    assert check.surface is not None
    rows = [
        [
            str(number),
            draft.number((part.left + part.right) / 2),
            draft.number(part.length),
            draft.number(part.alpha, 1),
            draft.number(part.weight, 1),
            draft.number(part.load, 1),
            draft.number(part.cohesion, 1),
            draft.number(part.phi, 1),
            draft.number(part.pore_pressure, 1),
            draft.number(part.normal, 1),
            draft.number(part.shear, 1),
        ]
        for number, part in enumerate(check.surface.result.slices, 1)
    ]
    header = ["n.", "x (m)", "l (m)", "α (°)", "W", "Q", "c (kPa)", "φ (°)", "u (kPa)", "N", "T"]  # noqa: RUF001
    caption = phrase(
        "Slices for: {check}, {combination}. Forces in kN/m",
        check=check.label,
        combination=check.combination,
    )
    return draft.table(caption, header, rows, annex=True)
