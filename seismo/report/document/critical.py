"""The chapter on the critical seismic coefficient kc."""

from seismo.codes.base import GLOBAL
from seismo.messages import phrase
from seismo.report import supports, words
from seismo.report.document import names
from seismo.report.document.draft import Draft
from seismo.structures.shallow.pile_critical import PiledCritical
from seismo.studies.check.study import CheckResult
from seismo.studies.slope.study import SlopeResult

_MECHANISM = phrase("Mechanism")


def kc_by_mechanism(result: CheckResult) -> dict[str, float | None]:
    """Return the kc of each mechanism that was checked, by its name in `result.critical`."""
    critical = result.critical
    checked = {check.name for check in result.checks}
    mechanisms = ("sliding", "overturning", "bearing", "rotation")
    kc = {name: getattr(critical, name) for name in mechanisms if name in checked}
    if isinstance(critical, PiledCritical):
        kc["piles"] = critical.piles
    kc |= getattr(critical, "internal", {})  # within a reinforced block
    if GLOBAL in checked:
        kc["global_stability"] = critical.global_stability
    if critical.joints:
        # A joint that gives way with no earthquake has no kc, and then neither have the joints.
        kc["joints"] = min(joint or 0.0 for joint in critical.joints) or None
    return kc


def _introduction(draft: Draft, result: CheckResult | SlopeResult) -> None:
    draft.chapter(phrase("Critical coefficient"))
    draft.text(
        phrase(
            "kc is the kh at which R / E = 1, with characteristic strengths, no partial factors, "
            "and kv / kh = {ratio}. A dash marks a mechanism that gives way at kh = 0.",
            ratio=draft.short(result.case.assumptions.critical_kv_ratio),
        )
    )


def slope_kc_chapter(draft: Draft, result: SlopeResult) -> None:
    """Write a slope's least kc, with its slip surface."""
    _introduction(draft, result)
    surface = words.described(result.kc_surface) if result.kc_surface else "-"
    row = [names.mechanism_name(GLOBAL), draft.number(result.kc, 4), surface]
    draft.table(phrase("The least kc"), [_MECHANISM, "kc", phrase("Surface")], [row])
    if result.kc_surface and (result.kc_surface.supports or result.kc_surface.piles):
        rows = supports.support_rows(result.kc_surface, draft.number)
        draft.table(phrase("Supports at kc. Forces in kN/m"), list(supports.HEADER), rows)


def wall_kc_chapter(draft: Draft, result: CheckResult) -> None:
    """Write a wall's kc for each mechanism, and the largest earthquake that it passes."""
    _introduction(draft, result)
    rows = []
    for mechanism, kc in kc_by_mechanism(result).items():
        is_limited = mechanism in result.critical.limited or (
            mechanism in getattr(result.critical, "internal", {}) and kc == result.critical.backfill
        )
        note = phrase("the ground itself fails first") if is_limited else ""
        rows.append([names.mechanism_name(mechanism), draft.number(kc, 4), note])
    draft.table(phrase("kc of each mechanism"), [_MECHANISM, "kc", phrase("Note")], rows)

    capacity = result.capacity
    if not capacity:
        return
    if capacity.ag:
        largest = f"ag = {draft.number(capacity.ag, 3)} g"
    else:
        largest = f"kh = {draft.number(capacity.kh, 3)}"
    ratio = draft.number(capacity.ratio)
    if capacity.limited:
        sentence = phrase(
            "The pseudo-static checks hold beyond {largest}, which is {ratio} times the site's. "
            "The displacement is not counted in this.",
            largest=largest,
            ratio=ratio,
        )
    else:
        sentence = phrase(
            "The pseudo-static checks hold up to {largest}, which is {ratio} times the site's. "
            "The displacement is not counted in this.",
            largest=largest,
            ratio=ratio,
        )
    draft.text(sentence)
