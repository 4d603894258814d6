"""The displacement as a check, and when it takes the place of a pseudo-static one."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace

from seismo.action.displacement import Displacement, displacement_at
from seismo.action.provisos import Proviso
from seismo.action.record_set import RecordSet
from seismo.action.situations import DesignBasis
from seismo.action.suitability import NO_RECORDS, Objection, objections
from seismo.case import displacement as shaking
from seismo.case.model import Case
from seismo.checks.base import ROUNDING, Check
from seismo.checks.critical import FirstYield
from seismo.codes.action import Action

_WORDS = {"sliding": "seismic sliding", "global": "seismic stability"}
_NOT_PROVIDED_FOR = (
    "this code does not provide for it. displacement.replaces_sliding overrides that"
)
_NO_AMAX = "the site gives no amax, at or above kh, to judge the records by"


@dataclass(frozen=True)
class Judged:
    """The checks with those of the displacement among them."""

    checks: tuple[Check, ...]
    displacement: Displacement
    first_mechanism: Displacement | None
    """At the kc of a mechanism that yields before the wall slides."""
    displacement_SLD: Displacement | None = None
    warnings: tuple[str, ...] = ()
    provisos: tuple[Proviso, ...] = ()
    defaults: dict[str, object] = field(default_factory=dict)


def governing(checks: Iterable[Check]) -> Check:
    """The check of least margin, among those that decide the verdict."""
    return min((one for one in checks if one.replaced_by is None), key=lambda one: one.margin)


def judged(
    case: Case,
    plan: DesignBasis,
    checks: list[Check],
    kc: float | None,
    first: FirstYield | None = None,
) -> Judged:
    """Slide a block of this kc, and one at the kc of a mechanism that yields `first`.

    On suitable records the displacement replaces the plan's sliding check, and no other.
    """
    at_design, *at_service = plan.displacements(case)
    result = _at_limit_state(case, plan, checks, kc, first, *at_design)
    for basis in at_service:
        service = _at_limit_state(case, plan, list(result.checks), kc, first, *basis)
        result = replace(
            result,
            checks=service.checks,
            displacement_SLD=service.displacement,
            warnings=(*result.warnings, *service.warnings),
            provisos=(*result.provisos, *service.provisos),
        )
    table, defaults = case.displacement, dict[str, object]()
    if table.statistic is None and result.displacement.statistic is not None:
        defaults["displacement.statistic"] = result.displacement.statistic
    if table.replaces_sliding is None and table.allowable:
        defaults["displacement.replaces_sliding"] = _may_replace(case, plan)
    warnings = (*result.displacement.warnings, *result.warnings)
    return replace(result, warnings=warnings, defaults=defaults)


def _at_limit_state(
    case: Case,
    plan: DesignBasis,
    checks: list[Check],
    kc: float | None,
    first: FirstYield | None,
    action: Action,
    suite: RecordSet,
    table: shaking.DisplacementTable,
) -> Judged:
    displacement, earlier = Displacement(allowable=table.limit()), None
    if kc is not None:
        displacement = displacement_at(kc, suite, action, table)
        if first is not None:
            earlier = displacement_at(first.kc, suite, action, table)
            earlier = replace(earlier, mechanism=first.mechanism)
    if not displacement.allowable:
        return Judged(tuple(checks), displacement, earlier)

    added = [_check(plan, action, one) for one in (displacement, earlier) if one]
    if displacement.design is None:
        return Judged((*checks, *added), displacement, earlier)
    against = objections(case, plan.site, action.limit_state, suite, displacement)
    if earlier:
        against += objections(case, plan.site, action.limit_state, suite, earlier)
    provisos = [
        Proviso(one.subject, f"the displacement is not reliable, because {one.reason}")
        for one in against
        if one != NO_RECORDS  # the largest of the empirical laws is on the safe side
    ]
    place = plan.sliding_check, action.limit_state
    sliding = [check for check in checks if (check.name, check.limit_state) == place]
    obstacle = _obstacle(case, plan, action, against)
    warnings = []
    if plan.sliding_check and not all(check.passed for check in sliding):
        name = _WORDS[plan.sliding_check]
        if not obstacle:
            provisos.append(_replacement(plan, name))
        elif table.replaces_sliding is not False:
            warnings.append(
                f"the displacement does not replace the {name} check, because {obstacle}"
            )
    if not obstacle:
        checks = [replace(c, replaced_by="displacement") if c in sliding else c for c in checks]
    return Judged((*checks, *added), displacement, earlier, None, tuple(warnings), tuple(provisos))


def _check(plan: DesignBasis, action: Action, displacement: Displacement) -> Check:
    assert displacement.allowable is not None
    clause, warnings = "", []
    if plan.sliding_check == "sliding":
        clause = plan.code.clauses.get("displacement", "")
    demand = math.inf if displacement.design is None else displacement.design
    if displacement.allowable == action.us:
        clause = action.clause.partition(":")[0]
        if demand > displacement.allowable:
            warnings.append("the wall moves more than wall.us, which the reduced kh assumed")
    return Check(
        name="displacement",
        mechanism=displacement.mechanism,
        situation="seismic",
        combination=action.limit_state,
        limit_state=action.limit_state,
        resistance=displacement.allowable,
        demand=demand,
        unit="m",
        required=1.0,
        clause=clause,
        method=displacement.method,
        terms={"kc": displacement.kc},
        warnings=tuple(warnings),
    )


def _may_replace(case: Case, plan: DesignBasis) -> bool:
    if case.displacement.replaces_sliding is not None:
        return case.displacement.replaces_sliding
    return plan.code.replaces_sliding or case.sizing.method == "displacement"


def _obstacle(
    case: Case, plan: DesignBasis, action: Action, against: list[Objection]
) -> str | None:
    """Why the displacement cannot stand in for the pseudo-static check, if it cannot."""
    if not _may_replace(case, plan):
        return _NOT_PROVIDED_FOR
    for objection in against:
        if not objection.can_be_accepted:
            return objection.reason
    if action.amax is None or action.kh > action.amax * (1 + ROUNDING):
        return _NO_AMAX
    if against and not case.displacement.accept_unfit:
        return f"{against[0].reason}. displacement.accept_unfit overrides that"
    return None


def _replacement(plan: DesignBasis, name: str) -> Proviso:
    text = f"{name} fails, but the displacement check replaces it and decides"
    if not plan.code.replaces_sliding:
        text = (
            f"{name} fails, and the displacement check replaces it only because the case asks: "
            f"{plan.code.name} has no provision for that"
        )
    return Proviso("displacement in place of sliding", text, is_warning=True)


def grouped(checks: Iterable[Check]) -> Iterator[str]:
    """Each warning of the checks once, after the checks that it is for."""
    labels: dict[str, dict[str, None]] = {}
    for one in checks:
        for warning in one.warnings:
            labels.setdefault(warning, {})[one.label] = None
    return (f"{', '.join(names)}: {warning}" for warning, names in labels.items())
