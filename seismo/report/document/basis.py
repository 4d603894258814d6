"""What the checks rest on: the method, the combinations, the clauses and the seismic action."""

import re
from collections.abc import Sequence

from seismo.case.model import Case
from seismo.checks.working.action import action_steps
from seismo.checks.working.steps import Step
from seismo.codes import CODES
from seismo.codes.action import Action
from seismo.language import translated
from seismo.messages import phrase
from seismo.report.document import names, pictures
from seismo.report.document.checks import Checked
from seismo.report.document.draft import Draft
from seismo.studies.check.study import CheckResult

ACTION_CAPTION = phrase("The action at each limit state")
_SITE_FACTORS = {"SS": phrase("SS"), "ST": phrase("ST")}  # Italian writes Ss and St

# Each row of a table of the action has a label, the name of an attribute, and its decimals.
GROUND_MOTION_ROWS = (
    (phrase("VR (years)"), "VR", 0),
    (phrase("TR (years)"), "TR", 0),
    ("ag (g)", "ag", 4),
    ("F0", "F0", 3),
    ("Tc* (s)", "Tc_star", 3),
    (_SITE_FACTORS["SS"], "SS", 3),
    (_SITE_FACTORS["ST"], "ST", 2),
    ("amax (g)", "amax", 4),
    (phrase("mean peak (g)"), "mean_peak", 4),
)
_COEFFICIENT_ROWS = (
    (phrase("β = kh / amax"), "beta", 3),
    ("r = 1 / β", "r", 2),
    ("kh", "kh", 4),
    ("kv", "kv", 4),
    (phrase("kh in front"), "passive_kh", 4),
)
_TOPICS = {
    "hazard": phrase("Hazard"),
    "amplification": phrase("Amplification"),
    "spectrum": phrase("Elastic spectra"),
    "increment": phrase("Seismic increment"),
    "displacement": phrase("Displacement"),
    "anchors": phrase("Anchors"),
    "concrete": phrase("Concrete"),
}


def method_chapter(
    draft: Draft, case: Case, codes: Sequence[str], checked: Sequence[Checked]
) -> None:
    """Write the units, the method of the first result that has checks, and the codes' clauses."""
    draft.chapter(phrase("Method and code"))
    draft.text(
        phrase(
            "Units are m, kN, kPa and degrees, per metre run, and accelerations are in g. kh > 0 "
            "pushes outwards, and kv > 0 lightens."
        )
    )
    if checked:
        _methods_used(draft, checked[0])
        _partial_factors(draft, checked[0])
    for code in dict.fromkeys(codes):
        cite(draft, code)
        _clauses(draft, code, case)


def _methods_used(draft: Draft, result: Checked) -> None:
    if isinstance(result, CheckResult):
        _wall_conventions(draft, result)
        if result.case.water is None:
            draft.text(phrase("The soil is taken as dry: the case gives no water."))
    if any(check.surface for check in result.checks):
        draft.text(
            phrase("Global stability is found by the method of slices, with design strengths.")
        )
    if result.displacement.runs:
        draft.text(phrase("The displacement is found by integrating the records, after Newmark."))


def _wall_conventions(draft: Draft, result: CheckResult) -> None:
    """Write the axes and the signs, which follow from what the checks hold."""
    if result.own:
        draft.text(result.own.METHOD)
        return
    draft.text(
        phrase(
            "The wall is checked by limit equilibrium, and in the earthquake by the "
            "pseudo-static method."
        )
    )
    if any(check.base for check in result.checks):
        draft.text(
            phrase(
                "The origin is the toe's lower corner, x runs towards the fill and y up. Fh is "
                "positive outwards, Fv downwards, and M when it overturns."
            )
        )
    if any(check.diagram for check in result.checks):
        draft.text(
            phrase(
                "The wall turns about its support, or about a point near its foot. y runs up from "
                "the floor of the excavation, and Fh is positive outwards. The passive force in "
                "the tables is the share that equilibrium takes, Pp / F."
            )
        )


def _partial_factors(draft: Draft, result: Checked) -> None:
    """Write a row for each check and combination, with its factors and its clause."""
    rows = {}
    for check in result.checks:
        factors = check.factors
        if factors is None or check.part:
            continue
        rows[check.label, check.combination] = [
            check.label,
            check.combination,
            f"{draft.short(factors.G1_favourable)} / {draft.short(factors.G1)}",
            f"{draft.short(factors.G2_favourable)} / {draft.short(factors.G2)}",
            f"{draft.short(factors.Q_favourable)} / {draft.short(factors.Q)}",
            draft.short(factors.tan_phi),
            draft.short(factors.cohesion),
            draft.short(factors.cu),
            draft.short(check.required),
            check.clause,
        ]
    symbols = ["G1", "G2", "Q", "tanφ", "c", "cu"]
    draft.table(
        phrase("Partial factors on loads (favourable / unfavourable), and on strengths"),
        [names.CHECK, names.COMBINATION, *symbols, names.REQUIRED, names.CLAUSE],
        rows.values(),
    )
    if any(check.factors and check.factors.G_ground for check in result.checks):
        note = phrase("Loads that come from the ground take the factors of set A2.")
        draft.text(note, tone="note")


def cite(draft: Draft, code: str) -> None:
    """Name the decrees or the standards that make up a code."""
    texts = CODES[code].texts
    if texts:
        draft.text(phrase("The code is {code}: {texts}.", code=names.code_name(code), texts=texts))


def _clauses(draft: Draft, code: str, case: Case) -> None:
    """List a code's clause for each topic that concerns the case."""
    unused_topics = set()
    if not case.concrete:
        unused_topics.add("concrete")
    if not case.wall:
        unused_topics |= {"increment", "displacement", "anchors"}
    elif not case.wall.anchors:
        unused_topics.add("anchors")
    clauses = CODES[code].clauses
    rows = [
        [title, clauses[topic]]
        for topic, title in _TOPICS.items()
        if topic in clauses and topic not in unused_topics
    ]
    if rows:
        caption = phrase("Clauses of {code}", code=names.code_name(code))
        draft.table(caption, [phrase("Topic"), names.CLAUSE], rows)


def action_chapter(draft: Draft, result: Checked) -> None:
    """Write the site's values, and the seismic coefficients that follow from them."""
    draft.chapter(phrase("Seismic action"))
    if not result.action.shakes:
        draft.text(phrase("No earthquake is considered."))
        return
    actions = [action for action in (result.action, result.action_SLD) if action]
    rows = []
    for label, attribute, digits in (*GROUND_MOTION_ROWS, *_COEFFICIENT_ROWS):
        values = [getattr(action, attribute) for action in actions]
        if any(value is not None for value in values):
            rows.append([label, *(draft.number(value, digits) for value in values)])
    draft.table(ACTION_CAPTION, [names.QUANTITY, *(action.limit_state for action in actions)], rows)

    draft.text(_source_of_coefficients(draft, result.action))
    draft.formulas(map(_with_local_symbols, action_steps(result.action)))
    _coefficients_of_single_checks(draft, result)
    if result.action.increment_height:
        draft.text(
            phrase(
                "The thrust's seismic increment acts at {share} of the height.",
                share=draft.number(result.action.increment_height),
            )
        )
    if result.action.horizontal:
        damping = result.case.site.damping
        caption = phrase(
            "Horizontal elastic spectra, for {damping} % damping",
            damping=draft.short(100 * damping),
        )
        draft.picture(pictures.spectra(actions, result.displacement, damping), caption)


def _source_of_coefficients(draft: Draft, action: Action) -> str:
    if action.source == "code":
        return phrase(
            "The coefficients at {limit_state} follow {clause}:",
            limit_state=action.limit_state,
            clause=draft.clause(action.clause),
        )
    if action.source == "calibrated":
        return phrase(
            "The coefficients at {limit_state} are calibrated on the displacement, not the code's:",
            limit_state=action.limit_state,
        )
    return phrase(
        "The coefficients at {limit_state} come from seismic.{key}, not from the code:",
        limit_state=action.limit_state,
        key=action.source,
    )


def _with_local_symbols(step: Step) -> Step:
    formula = re.sub(r"\bS[ST]\b", lambda match: translated(_SITE_FACTORS[match[0]]), step.formula)
    return step._replace(formula=formula)


def _coefficients_of_single_checks(draft: Draft, result: Checked) -> None:
    """Give β and kh for each check whose kh differs from the action's."""
    action = result.action
    if not action.amax:
        return
    checks = {}
    for check in result.checks:
        has_own_kh = check.limit_state == action.limit_state and check.kh != action.kh
        if check.kh and has_own_kh and not check.part:
            checks[check.label, check.kh] = check
    for (label, kh), check in checks.items():
        draft.text(
            phrase(
                "For {check}, β = {beta} and so kh = {kh} ({source}).",
                check=label,
                beta=draft.number(kh / action.amax, 3),
                kh=draft.number(kh, 4),
                source=draft.clause(check.clause) if check.clause else check.combination,
            )
        )
