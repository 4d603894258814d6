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
from seismo.case.displacement import DisplacementTable
from seismo.case.model import Case
from seismo.checks.base import Check, Verification
from seismo.checks.critical import FirstYield
from seismo.checks.working.displacement import displacement_steps
from seismo.checks.working.steps import Step
from seismo.codes.action import Action, DesignSituation, earthquake
from seismo.codes.base import LIMIT_STATE, Combination
from seismo.messages import Message, is_message, phrase
from walls.forces import CHARACTERISTIC, Earthquake
from walls.resistance import ResistanceAndDemand

# By the mechanism whose kc the block has. None is the wall's own sliding or rotation.
_LABELS = {
    None: phrase("displacement"),
    "bearing": phrase("bearing displacement"),
    "overturning": phrase("overturning displacement"),
    "global": phrase("global displacement"),
    "joint": phrase("joint displacement"),
}
_REPLACED_CHECKS = {"sliding": phrase("seismic sliding"), "global": phrase("seismic stability")}
REPLACEMENT_SUBJECT = phrase("displacement in place of sliding")
MOVES_MORE_THAN_US = Message(
    "wall_moves_more_than_us",
    "the wall moves more than wall.us, the displacement that was assumed in reducing kh",
)
NOT_PROVIDED_FOR = Message(
    "code_has_no_displacement_method",
    "this code does not provide for it. displacement.replaces_sliding overrides that",
)
NO_AMAX = Message(
    "no_amax_to_judge_records", "the site gives no amax, at or above kh, to judge the records by"
)


@dataclass(frozen=True)
class ChecksWithDisplacement:
    """All the checks, with those of the displacement, and the displacements behind them."""

    checks: tuple[Check, ...]
    displacement: Displacement
    first_mechanism: Displacement | None
    """The displacement at the kc of a mechanism that yields before the wall slides."""
    displacement_SLD: Displacement | None = None
    warnings: tuple[str, ...] = ()
    provisos: tuple[Proviso, ...] = ()
    defaults: dict[str, object] = field(default_factory=dict)


def with_displacement_checks(
    case: Case,
    basis: DesignBasis,
    checks: list[Check],
    kc: float | None,
    first_yield: FirstYield | None = None,
) -> ChecksWithDisplacement:
    """Return the checks with those of the displacement added.

    One block slides at `kc` (g), and another at the kc of `first_yield`. On suitable records, the
    displacement replaces the check that `basis.sliding_check` names, and no other.
    """
    design_inputs, *service_inputs = basis.displacements(case)
    result = _at_limit_state(case, basis, checks, kc, first_yield, *design_inputs)
    for inputs in service_inputs:
        service = _at_limit_state(case, basis, list(result.checks), kc, first_yield, *inputs)
        result = replace(
            result,
            checks=service.checks,
            displacement_SLD=service.displacement,
            warnings=(*result.warnings, *service.warnings),
            provisos=(*result.provisos, *service.provisos),
        )
    table = case.displacement
    defaults: dict[str, object] = {}
    if table.statistic is None and result.displacement.statistic is not None:
        defaults["displacement.statistic"] = result.displacement.statistic
    if table.replaces_sliding is None and table.allowable:
        defaults["displacement.replaces_sliding"] = _may_replace(case, basis)
    warnings = (*result.displacement.warnings, *result.warnings)
    return replace(result, warnings=warnings, defaults=defaults)


def _at_limit_state(
    case: Case,
    basis: DesignBasis,
    checks: list[Check],
    kc: float | None,
    first_yield: FirstYield | None,
    action: Action,
    record_set: RecordSet,
    table: DisplacementTable,
) -> ChecksWithDisplacement:
    """Return the checks with those of the displacement at one limit state added."""
    displacement = Displacement(allowable=table.limit())
    first_mechanism = None
    if kc is not None:
        displacement = displacement_at(kc, record_set, action, table)
        if first_yield is not None:
            first_mechanism = displacement_at(first_yield.kc, record_set, action, table)
            first_mechanism = replace(first_mechanism, mechanism=first_yield.mechanism)
    if not displacement.allowable:
        return ChecksWithDisplacement(tuple(checks), displacement, first_mechanism)

    movements = [displacement, first_mechanism] if first_mechanism else [displacement]
    new_checks = [_verification(basis, action, movement).run() for movement in movements]
    if displacement.design is None:
        return ChecksWithDisplacement((*checks, *new_checks), displacement, first_mechanism)

    all_objections = []
    for movement in movements:
        all_objections += objections(case, basis.site, action.limit_state, record_set, movement)
    provisos = list(_reliability_provisos(all_objections))
    replaceable = basis.sliding_check, action.limit_state
    sliding_checks = [check for check in checks if (check.name, check.limit_state) == replaceable]
    obstacle = _obstacle_to_replacing(case, basis, action, all_objections)
    warnings = []
    if basis.sliding_check and not all(check.passed for check in sliding_checks):
        label = _REPLACED_CHECKS[basis.sliding_check]
        if not obstacle:
            provisos.append(_replacement_proviso(basis, label))
        elif table.replaces_sliding is not False:
            warnings.append(
                Message(
                    "displacement_does_not_replace_check",
                    "the displacement does not replace the {check} check, because {reason}",
                    check=label,
                    reason=obstacle,
                )
            )
    if not obstacle:
        checks = [
            replace(check, replaced_by="displacement") if check in sliding_checks else check
            for check in checks
        ]
    return ChecksWithDisplacement(
        (*checks, *new_checks),
        displacement,
        first_mechanism,
        warnings=tuple(warnings),
        provisos=tuple(provisos),
    )


def displacement_situation(limit_state: str, earthquake: Earthquake | None) -> DesignSituation:
    """Return the situation of a displacement, which has no partial factors."""
    return DesignSituation(
        Combination(LIMIT_STATE, (), CHARACTERISTIC, ""), limit_state, earthquake
    )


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
            warnings = (MOVES_MORE_THAN_US,)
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
        assert is_message(action.clause)  # it is the clause on us, followed by alpha and beta
        clause = action.clause.values["clause"]
    elif basis.sliding_check == "sliding":
        clause = basis.code.clauses.get("displacement", "")
    situation = displacement_situation(action.limit_state, earthquake(basis.code, action))
    return AllowableDisplacement(situation, displacement, clause, is_against_us)


def _may_replace(case: Case, basis: DesignBasis) -> bool:
    """Return whether the case or its code lets a displacement replace the sliding check."""
    if case.displacement.replaces_sliding is not None:
        return case.displacement.replaces_sliding
    return basis.code.replaces_sliding or case.sizing.method == "displacement"


def _obstacle_to_replacing(
    case: Case, basis: DesignBasis, action: Action, all_objections: list[Objection]
) -> str | None:
    """Return why the displacement cannot replace the pseudo-static check, or None if it can."""
    if not _may_replace(case, basis):
        return NOT_PROVIDED_FOR
    for objection in all_objections:
        if not objection.can_be_accepted:
            return objection.reason
    if action.amax is None or action.kh > action.amax * (1 + ROUNDING):
        return NO_AMAX
    if all_objections and not case.displacement.accept_unfit:
        return Message(
            "objection_can_be_accepted",
            "{reason}. displacement.accept_unfit overrides that",
            reason=all_objections[0].reason,
        )
    return None


def _reliability_provisos(all_objections: list[Objection]) -> Iterator[Proviso]:
    for objection in all_objections:
        if objection is NO_RECORDS:  # the largest of the empirical laws is on the safe side
            continue
        text = Message(
            "displacement_not_reliable",
            "the displacement is not reliable, because {reason}",
            reason=objection.reason,
        )
        yield Proviso(objection.subject, text)


def _replacement_proviso(basis: DesignBasis, label: str) -> Proviso:
    if basis.code.replaces_sliding:
        text = Message(
            "displacement_replaces_failed_check",
            "{check} fails, but the displacement check replaces it and decides",
            check=label,
        )
    else:
        text = Message(
            "displacement_replaces_check_on_request",
            "{check} fails, and the displacement check replaces it only because the case asks: "
            "{code} has no provision for that",
            check=label,
            code=basis.code.name,
        )
    return Proviso(REPLACEMENT_SUBJECT, text, is_warning=True)
