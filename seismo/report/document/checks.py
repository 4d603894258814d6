"""The chapters on the checks and the critical coefficient."""

from collections.abc import Sequence

from seismo.checks.base import Check
from seismo.checks.working.steps import quoted
from seismo.report import words
from seismo.report.document import pictures
from seismo.report.document.draft import Draft
from seismo.report.members import draw_members, extremes
from seismo.studies.check.study import CheckResult
from seismo.studies.slope.study import SlopeResult

Checked = CheckResult | SlopeResult
_STATIC = {"Mononobe-Okabe": "Coulomb", "at rest, with Wood's increment": "at rest"}


def tightest(checks: Sequence[Check]) -> list[Check]:
    """Each check, in its combination of least margin."""
    kinds: dict[str, list[Check]] = {}
    for check in checks:
        kinds.setdefault(f"{check.part} {check.name}" if check.part else check.label, []).append(
            check
        )
    return [min(kind, key=lambda one: one.margin) for kind in kinds.values()]


def _name(d: Draft, check: Check) -> str:
    return d.say(check.label) + (f", y = {d.short(check.joint)} m" if check.joint else "")


def margins(d: Draft, result: Checked, checks: Sequence[Check], annex: bool = False) -> str:
    """A row for each check. A displacement is in cm."""
    rows = []
    for one in checks:
        times, unit = (100, "cm") if one.name in ("displacement", "tilt") else (1, one.unit)
        outcome = "satisfied" if one.passed else "NOT SATISFIED"
        outcome += " if reinforced" * (one.passed and one.has_no_bars)
        outcome = f"{outcome.lower()}, replaced" if one.replaced_by else outcome
        digits = 2 if unit in ("cm", "m", "") else 1
        amounts = (d.number(times * value, digits) for value in (one.resistance, one.demand))
        ratio = d.number(one.factor, 3), d.number(one.required), d.margin(one.margin)
        rows.append(
            [_name(d, one), d.say(one.combination), *amounts, unit, *ratio, d.fill(outcome)]
        )
    header = d.heads("Check | Combination | R | E | Unit | R / E | Required | Margin | Outcome")
    caption = (
        "Every check, in every combination" if annex else "The checks. The one in bold governs"
    )
    strong = [n for n, one in enumerate(checks) if one is result.governing]
    name = d.table(d.fill(caption), header, rows, strong=strong, annex=annex)
    if not annex and any(one.has_no_bars for one in checks):
        d.text(
            "Where no bars are given, R is that of the most steel allowed in bending, and of the "
            "steel needed in shear. The checks' chapter gives the steel needed.",
            tone="note",
        )
    return name


def stability(d: Draft, result: Checked) -> None:
    """Each check in its tightest combination, worked through."""
    d.chapter("Checks")
    shown = tightest(result.checks)
    d.text(
        "A check is satisfied if F = R / E reaches the required factor. R is the resistance, "
        "before its own factor, and E the effect of the design actions. Each is shown in its "
        "tightest combination, for the worse sign of kv and the worst arrangement of the loads."
    )
    for text in dict.fromkeys(note for one in shown for note in one.verification.symbol_notes):
        d.text(text, tone="note")
    if len(shown) < len(result.checks):
        d.text("Every combination is in {}.", margins(d, result, result.checks, annex=True))
    drawn = min((one for one in shown if one.forces), key=lambda one: one.margin, default=None)
    for check in (one for one in shown if one.name not in ("displacement", "tilt")):
        worked(d, result, check, check is drawn or (check.diagram is not None))
    if isinstance(result, CheckResult):
        if bearing := [one for one in shown if one.name == "bearing" and one.base]:
            d.section(d.fill("Pressures"))
            caption = (
                "Design pressures in the combinations of bearing. The earth pressure is drawn as "
                "linear diagrams, with the resultants and the heights of the thrusts"
            )
            d.picture(pictures.pressures(bearing), d.fill(caption))
        if result.sections:
            _members(d, result)


def worked(d: Draft, result: Checked, check: Check, drawn: bool = False) -> None:
    """One check: its basis, its forces, its formulas and its outcome."""
    d.section(_name(d, check))
    basis = [d.fill("combination {}", d.say(check.combination))]
    basis += [d.clause(check.clause)] * bool(check.clause)
    if check.situation == "seismic" and check.kh is not None:
        basis.append(f"kh = {d.number(check.kh, 4)}, kv = {d.number(check.kv, 4)}")
    if method := check.method:
        a_law = check.name == "displacement" and method not in words.METHODS  # whose name stays
        basis.append(method if a_law else d.say(words.METHODS.get(method, method)))
    if thrust := check.thrust_method:
        still = _STATIC.get(thrust, thrust) if check.situation == "static" else thrust
        basis.append(d.fill("thrust: {}", d.say(still)))
    if check.face and (place := check.terms.get("position")) is not None:
        basis.append(d.fill("{} face, {} m from the free end", d.say(check.face), d.number(place)))
    d.text("Basis: {}.", "; ".join(basis))
    if check.forces:
        _forces(d, check)
    if drawn and isinstance(result, CheckResult):
        figure = pictures.forces(result.wall, check)
        d.picture(figure, d.fill("Design forces for: {}", _name(d, check)))
    if check.surface:
        _slip(d, result, check)
    if check.mechanism:
        d.text(
            "This mechanism yields before the wall slides, so the same block slides at its kc, {}.",
            d.number(check.terms["kc"], 4),
        )
    if overdig := check.terms.get("overdig"):
        d.text("The floor is lowered by an over-dig of {} m.", d.number(overdig))
    d.formulas(check.working())
    outcome = "F = {} against {} required: the check is satisfied."
    if not check.passed:
        outcome = "F = {} against {} required: the check is NOT satisfied."
    elif check.has_no_bars:
        outcome = "F = {} against {} required: satisfied once the steel needed is provided."
    d.text(outcome, d.number(check.factor, 3), d.number(check.required))
    if check.replaced_by:
        d.text("The displacement check decides in its place.", tone="note")


def _forces(d: Draft, check: Check) -> None:
    x0, y0 = pivot = check.pivot or (0.0, 0.0)
    rows = (
        [
            d.say(f.name),
            *map(d.number, (f.partial_factor, f.horizontal, f.vertical)),
            *(d.number(arm, 3) for arm in (f.x - x0, f.y - y0)),
            d.number(f.moment(pivot)),
        ]
        for f in check.forces
    )
    header = d.heads("Force | Factor | Fh (kN/m) | Fv (kN/m) | x (m) | y (m) | M (kNm/m)")
    caption = "Design forces, with their arms and moments about the point ({}; {})"
    d.table(d.fill(caption, d.number(x0), d.number(y0)), header, rows)


def _slip(d: Draft, result: Checked, check: Check) -> None:
    surface = check.surface
    assert surface is not None
    rows = (
        [
            *(str(n), d.number((one.left + one.right) / 2), d.number(one.length)),
            *(d.number(v, 1) for v in (one.alpha, one.weight, one.load, one.cohesion, one.phi)),
            *(d.number(v, 1) for v in (one.pore_pressure, one.normal, one.shear)),
        ]
        for n, one in enumerate(surface.result.slices, 1)
    )
    header = d.heads("n. | x (m) | l (m) | α (°) | W | Q | c (kPa) | φ (°) | u (kPa) | N | T")  # noqa: RUF001
    caption = d.fill(
        "Slices for: {}, {}. Forces in kN/m", d.say(check.label), d.say(check.combination)
    )
    d.text(
        "Surface: {}. Surfaces tried: {}, of which unsolved: {}. E is the sum of the shear T on "
        "the slices of {}, and R the sum of their strength, c l + (N - u l) tan φ.",
        *(d.say(words.described(surface)), surface.tried, surface.unsolved),
        d.table(caption, header, rows, annex=True),
    )
    if f0 := check.terms.get("f0"):
        d.formulas([quoted("f0", f0)])
    overall = (one for one in result.checks if one.surface)
    if isinstance(result, CheckResult) and check is min(overall, key=lambda one: one.margin):
        d.picture(
            pictures.slip(surface, None, None),
            d.fill("The slip surface, with the design loads, for: {}", d.say(check.label)),
        )


def _members(d: Draft, result: CheckResult) -> None:
    d.section(d.fill("Forces in the members, and steel"))
    rows = (
        [
            d.say(one.name),
            *(d.number(value, 1) for value in extremes(one.envelope)),
            "; ".join(
                f"{d.say(face)} {d.number(1e4 * area, 1)}" for face, area in one.steel.items()
            ),
        ]
        for one in result.sections
    )
    header = d.heads(
        "Member | N min (kN/m) | N max (kN/m) | V max (kN/m) | M max (kNm/m) | Steel needed (cm²/m)"
    )
    caption = d.fill(
        "The extreme design forces, which need not act together, and the steel needed with the "
        "minimum. N is positive in compression"
    )
    d.table(caption, header, rows)
    draw_members(figure := pictures.page(5.5), result.sections)
    d.picture(figure, d.fill("Envelopes along each member. The thin lines are the combinations"))


def critical(d: Draft, result: Checked) -> None:
    """kc for each mechanism."""
    d.chapter("Critical coefficient")
    d.text(
        "kc is the kh at which R / E = 1, with characteristic strengths, no partial factors, and "
        "kv / kh = {}. A dash marks a mechanism that gives way at kh = 0.",
        d.short(result.case.assumptions.critical_kv_ratio),
    )
    if isinstance(result, SlopeResult):
        where = d.say(words.described(result.kc_surface)) if result.kc_surface else "-"
        rows = [[d.fill("global stability"), d.number(result.kc, 4), where]]
        d.table(d.fill("The least kc"), d.heads("Mechanism | kc | Surface"), rows)
        return
    found, run = result.critical, {check.name for check in result.checks}
    each = {
        name: getattr(found, name) for name in ("sliding", "overturning", "bearing", "rotation")
    }
    each = {name: kc for name, kc in each.items() if name in run}
    each |= {"global stability": found.global_stability} if "global" in run else {}
    each |= {"joints": min(kc or 0.0 for kc in found.joints) or None} if found.joints else {}
    rows = [
        [d.fill(name), d.number(kc, 4), d.fill("the ground's own limit") * (name in found.limited)]
        for name, kc in each.items()
    ]
    d.table(d.fill("kc of each mechanism"), d.heads("Mechanism | kc | Note"), rows)
    if most := result.capacity:
        d.text(
            "The pseudo-static checks hold {} {} = {}, which is {} times the site's. The "
            "displacement is not counted in this.",
            d.fill("beyond" if most.limited else "up to"),
            *(("ag", d.number(most.ag, 3) + " g") if most.ag else ("kh", d.number(most.kh, 3))),
            d.number(most.ratio),
        )
