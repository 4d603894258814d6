"""The displacement as a check, and when it takes the place of a pseudo-static one."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from seismo.action.displacement import Displacement, displacement_at
from seismo.action.provisos import Proviso
from seismo.action.record_set import RecordSet
from seismo.action.rounding import ROUNDING
from seismo.action.situations import DesignBasis
from seismo.action.suitability import NO_RECORDS, Objection, objections
from seismo.case import displacement as shaking
from seismo.case.model import Case
from seismo.checks.base import Check, Verification
from seismo.checks.critical import FirstYield
from seismo.checks.working.displacement import displacement_steps
from seismo.checks.working.steps import Step
from seismo.codes.action import Action, DesignSituation, earthquake
from seismo.codes.base import Combination
from seismo.messages import phrase
from walls.forces import CHARACTERISTIC, Earthquake
from walls.resistance import ResistanceAndDemand

_WORDS = {"sliding": "seismic sliding", "global": "seismic stability"}
_NOT_PROVIDED_FOR = (
    "this code does not provide for it. displacement.replaces_sliding overrides that"
)
# By the mechanism whose kc the block has. None is the wall's own sliding or rotation.
_LABELS = {
    None: phrase("displacement"),
    "bearing": phrase("bearing displacement"),
    "overturning": phrase("overturning displacement"),
    "global": phrase("global displacement"),
    "joint": phrase("joint displacement"),
}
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

    added = [_verification(plan, action, one).run() for one in (displacement, earlier) if one]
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


def displacement_situation(limit_state: str, earthquake: Earthquake | None) -> DesignSituation:
    """Return the situation of a displacement, which has no partial factors."""
    return DesignSituation(Combination("{}", (), CHARACTERISTIC, ""), limit_state, earthquake)


@dataclass(frozen=True)
class AllowableDisplacement(Verification):
    """A design displacement that is already known, against the allowable one."""

    displacement: Displacement
    clause: str
    is_against_us: bool
    """True if the allowable displacement is the us that an embedded wall's kh assumed."""

    name = "displacement"
    required = 1.0  # a displacement has no resistance factor
    is_displacement = True
    is_always_seismic = True

    @property
    def label(self) -> str:
        return _LABELS[self.displacement.mechanism]

    def run(self) -> Check:
        displacement = self.displacement
        assert displacement.allowable is not None
        demand = math.inf if displacement.design is None else displacement.design
        warnings: tuple[str, ...] = ()
        if self.is_against_us and demand > displacement.allowable:
            warnings = ("the wall moves more than wall.us, which the reduced kh assumed",)
        sides = ResistanceAndDemand(
            displacement.allowable, demand, "m", terms={"kc": displacement.kc}, warnings=warnings
        )
        return self.check_from(
            sides,
            mechanism=displacement.mechanism,
            method=displacement.method,
            clause=self.clause,
            kh=None,
            kv=None,
            factors=None,
        )

    def working(self, check: Check) -> Iterator[Step]:
        return displacement_steps(self.displacement)


def _verification(
    basis: DesignBasis, action: Action, displacement: Displacement
) -> AllowableDisplacement:
    is_against_us = displacement.allowable == action.us
    clause = ""
    if is_against_us:
        clause = action.clause.partition(":")[0]
    elif basis.sliding_check == "sliding":
        clause = basis.code.clauses.get("displacement", "")
    situation = displacement_situation(action.limit_state, earthquake(basis.code, action))
    return AllowableDisplacement(situation, displacement, clause, is_against_us)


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
