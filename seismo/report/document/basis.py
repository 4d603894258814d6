"""What the checks rest on: the combinations, the clauses and the seismic action."""

from seismo.case.model import Case
from seismo.checks.working.action import action_steps
from seismo.codes import CODES
from seismo.codes.action import Action
from seismo.report.document import pictures
from seismo.report.document.checks import Checked
from seismo.report.document.draft import Draft

ACTION = (
    *(("VR (years)", "VR", 0), ("TR (years)", "TR", 0), ("ag (g)", "ag", 4), ("F0", "F0", 3)),
    *(("Tc* (s)", "Tc_star", 3), ("SS", "SS", 3), ("ST", "ST", 2), ("amax (g)", "amax", 4)),
    ("mean peak (g)", "mean_peak", 4),
)
TOPICS = {
    **{"hazard": "Hazard", "amplification": "Amplification", "spectrum": "Elastic spectra"},
    **{"increment": "Seismic increment", "displacement": "Displacement"},
    **{"anchors": "Anchors", "concrete": "Concrete"},
}
_OWN = (("r", "r", 2), ("kh", "kh", 4), ("kv", "kv", 4), ("kh in front", "passive_kh", 4))


def combinations(d: Draft, result: Checked) -> None:
    """Their partial factors, and the clause of each check."""
    rows = {}
    for one in (check for check in result.checks if check.factors and not check.part):
        on = one.factors
        assert on is not None
        pairs = (
            getattr(on, key + side) for key in ("G1", "G2", "Q") for side in ("_favourable", "")
        )
        loads = [
            f"{d.short(low)} / {d.short(high)}" for low, high in zip(pairs, pairs, strict=True)
        ]
        strengths = map(d.short, (on.tan_phi, on.cohesion, on.cu))
        rows[one.label, one.combination] = [
            *(d.say(one.label), d.say(one.combination), *loads, *strengths),
            *(d.short(one.required), d.say(one.clause)),
        ]
    header = d.heads("Check | Combination | G1 | G2 | Q | tanφ | c | cu | Required | Clause")
    d.table(
        d.fill("Partial factors: on loads, favourable / not; and on strengths"),
        header,
        rows.values(),
    )
    if any(one.factors and one.factors.G_ground for one in result.checks):
        d.text("Loads that come from the ground take the factors of set A2.", tone="note")


def action(d: Draft, result: Checked) -> None:
    """The site's values, and the coefficients that follow from them."""
    d.chapter("Seismic action")
    actions: list[Action] = [one for one in (result.action, result.action_SLD) if one]
    if not result.action.shakes:
        d.text("No earthquake is considered.")
        return
    rows = (
        [d.fill(label), *(d.number(getattr(one, key), digits) for one in actions)]
        for label, key, digits in (*ACTION, *_OWN)
        if any(getattr(one, key) is not None for one in actions)
    )
    header = [d.fill("Quantity"), *(one.limit_state for one in actions)]
    d.table(d.fill("The action at each limit state"), header, rows)
    state, source = result.action.limit_state, result.action.source
    if source == "code":
        d.text("The coefficients at {} follow {}:", state, d.clause(result.action.clause))
    elif source == "calibrated":
        d.text("The coefficients at {} are calibrated on the displacement, not the code's:", state)
    else:
        d.text("The coefficients at {} come from seismic.{}, not from the code:", state, source)
    d.formulas(action_steps(result.action))
    _other_coefficients(d, result)
    if share := result.action.increment_height:
        d.text("The thrust's seismic increment acts at {} of the height.", d.number(share))
    if result.action.horizontal:
        damping = result.case.site.damping
        figure = pictures.spectra(actions, result.displacement, damping)
        d.picture(
            figure, d.fill("Horizontal elastic spectra, for {} % damping", d.short(100 * damping))
        )


def _other_coefficients(d: Draft, result: Checked) -> None:
    action = result.action
    if not action.amax:
        return
    own = {
        (one.label, one.kh): one
        for one in result.checks
        if one.limit_state == action.limit_state and one.kh and one.kh != action.kh and not one.part
    }
    for (label, kh), one in own.items():
        d.text(
            "For {}, β = {} and so kh = {} ({}).",
            *(d.say(label), d.number(kh / action.amax, 3), d.number(kh, 4)),
            d.clause(one.clause) if one.clause else d.say(one.combination),
        )


def cite(d: Draft, code: str) -> None:
    """Its decrees or standards."""
    if texts := CODES[code].texts:
        d.text("The code is {}: {}.", d.say(CODES[code].name), texts)


def clauses(d: Draft, code: str, case: Case) -> None:
    """The code, and where it says what."""
    unused = ["concrete"] * (not case.concrete) + ["anchors"] * (
        not (case.wall and case.wall.anchors)
    )
    unused += ["increment", "displacement"] * (not case.wall)
    cite(d, code)
    if own := {key: text for key, text in CODES[code].clauses.items() if key not in unused}:
        rows = ([d.fill(title), d.say(own[key])] for key, title in TOPICS.items() if key in own)
        d.table(d.fill("Clauses of {}", d.say(CODES[code].name)), d.heads("Topic | Clause"), rows)
