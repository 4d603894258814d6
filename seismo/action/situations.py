"""What a case's code asks of its wall or slope: the actions, and the combinations under each."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from records import Record
from seismo.action.calibration import calibrated_kh, design_curve, required_amax
from seismo.action.combinations import approach_of, with_factors
from seismo.action.displacement import displacement_at
from seismo.action.record_set import RecordSet
from seismo.action.records import prepared_records
from seismo.action.rounding import ROUNDING
from seismo.action.site import SiteMotionAndRecords, ground_motion_at
from seismo.action.site_response import motion_and_records_at
from seismo.action.suitability import Objection, objections
from seismo.case.displacement import DisplacementTable
from seismo.case.model import Case
from seismo.codes import CODES
from seismo.codes.action import Action, Choices, DesignSituation, action_from, earthquake
from seismo.codes.base import (
    GLOBAL,
    Approach,
    Code,
    Combination,
    Rule,
    Site,
    StructureTraits,
)
from seismo.codes.excavation import FLOOR, UNFACTORED_FLOOR
from seismo.codes.hazard import BeyondRowsError
from seismo.codes.service import CHARACTERISTIC, FREQUENT, IMPACT, QUASI_PERMANENT
from seismo.errors import InputError
from seismo.messages import Message, joined, phrase, prefixed

SERVICE = "SLD"
NO_EARTHQUAKE = Rule(phrase("no earthquake"), 0.0, kh=0.0)
# The tables that describe the records and the displacement, as prefixes of their keys.
MOTION_KEY_PREFIXES = ("records.", "displacement.", "block.", "column.")
Progress = Callable[[float], None]
"""A function that is told the share of the work that is done."""


@dataclass(frozen=True)
class DesignBasis:
    """The code's actions and combinations for one structure, with the case's overrides."""

    code: Code
    site: Site
    traits: StructureTraits
    choices: Choices
    approach: Approach
    action: Action
    service: Action | None
    """The action at SLD, where the code checks it too and the site gives it."""
    record_set: RecordSet
    service_record_set: RecordSet | None
    """The records at SLD, where a column's response to them is needed."""
    defaults: Mapping[str, object]
    warnings: tuple[str, ...]
    code_approach: Approach
    """`approach` without the case's `[factors]`."""
    sliding_check: str | None
    """The one check that records may decide: a wall's `sliding`, or a slope's `global`."""
    uncalibrated: Action | None = None
    """Beside a calibrated kh: the action with the code's kh, if the code has one."""
    calibration_objections: tuple[Objection, ...] = ()
    calibration_serves_sliding: bool = False
    """Whether `sliding_check` takes the calibrated kh even where it is below the code's."""
    kc: float | None = None
    """If set, the seismic checks other than sliding run at the lesser of amax and this."""
    other_situations: tuple[DesignSituation, ...] = ()
    """The accidental and the service situations that the case asks for."""

    @property
    def calibration_in_use(self) -> bool:
        """Whether some check takes a calibrated kh with no code's kh under it."""
        if self.action.source != "calibrated":
            return False
        if self.uncalibrated is None:
            return True
        return self.calibration_serves_sliding and self.action.kh < self.uncalibrated.kh

    def seismic(self, action: Action) -> list[DesignSituation]:
        """Return the seismic situations under an action.

        A combination whose checks differ in kh is split into one situation for each check.
        """
        if not action.shakes:
            return []
        situations = []
        for combination in self.approach.seismic:
            by_check = [self._situation(combination, name, action) for name in combination.checks]
            if all(situation == by_check[0] for situation in by_check):
                situations.append(by_check[0])
                continue
            for name, situation in zip(combination.checks, by_check, strict=True):
                single_check = replace(combination, checks=(name,))
                situations.append(replace(situation, combination=single_check))
        return situations

    def _situation(self, combination: Combination, name: str, action: Action) -> DesignSituation:
        """Return the situation with the earthquake that the check of this name takes."""
        limit_state = action.limit_state
        check_action = self.action_for(name, action)
        if self.kc is not None and action.amax is not None and name not in ("sliding", GLOBAL):
            # A base that sticks passes on all of amax, and one that slides no more than kc.
            at_kc = replace(action, kh=min(action.amax, self.kc), source="kh")
            return DesignSituation(combination, limit_state, earthquake(self.code, at_kc))
        check_earthquake = earthquake(self.code, check_action, combination.beta_factor)
        if name == "sliding" and action.source == "calibrated":
            at_joints = earthquake(self.code, self.action_for("joint_sliding", action))
            return DesignSituation(combination, limit_state, check_earthquake, code_quake=at_joints)
        return DesignSituation(combination, limit_state, check_earthquake, check_action.passive_kh)

    def action_for(self, name: str, action: Action) -> Action:
        """Return the action of one check. Only sliding takes a calibrated kh below the code's."""
        if action.source != "calibrated" or self.uncalibrated is None:
            return self._global_stability_action(action) if name == GLOBAL else action
        if name == self.sliding_check and self.calibration_serves_sliding:
            return action
        code_action = self.action_for(name, self.uncalibrated)
        return action if action.kh > code_action.kh else code_action

    def _global_stability_action(self, action: Action) -> Action:
        """Return the action around a wall: the code's for cuts, unless the case overrides kh."""
        if self.traits.slope or action.source != "code":
            return action
        rule = self.code.slope(self.site, action, True)
        if rule.kh is not None:  # one kh for walls and slopes
            return action
        return action_from(action, rule, Choices(kv=None if action.kv_ratio else action.kv))

    def displacements(self, case: Case) -> Iterator[tuple[Action, RecordSet, DisplacementTable]]:
        """Yield a displacement's inputs at the design limit state, and at SLD if the case asks."""
        table = case.displacement
        yield self.action, self.record_set, _within_us(table, self.action, self.record_set)
        if self.service and table.allowable_SLD:
            scale = (self.service.amax or 0.0) / (self.action.amax or 1.0)
            record_set = self.service_record_set or self.record_set.times(scale)
            table = table.times(scale).model_copy(update={"allowable": table.allowable_SLD})
            yield self.service, record_set, _within_us(table, self.service, record_set)

    @property
    def situations(self) -> list[DesignSituation]:
        """Every design situation: static, at the design limit state, at SLD, and the others."""
        combinations = list(self.approach.static)
        if self.traits.embedded:
            combinations += FLOOR if self.code.clauses else UNFACTORED_FLOOR
        situations = [DesignSituation(combination) for combination in combinations]
        situations += self.seismic(self.action)
        if self.service:
            situations += self.seismic(self.service)
        return [*situations, *self.other_situations]


class _ServiceAction(NamedTuple):
    """The action at SLD, if it is checked; a column's records there; and the warnings."""

    action: Action | None = None
    record_set: RecordSet | None = None
    warnings: tuple[str, ...] = ()


def _within_us(
    table: DisplacementTable, action: Action, record_set: RecordSet
) -> DisplacementTable:
    """Limit an embedded wall's allowable displacement to the us that its reduced kh assumed."""
    can_be_found = record_set.motions or table.pgv or action.vg
    if not action.us or not can_be_found:
        return table
    return table.model_copy(update={"allowable": min(action.us, table.limit() or action.us)})


def action_at(
    code: Code, site: Site, traits: StructureTraits, limit_state: str, choices: Choices
) -> Action:
    """Return a wall's or a slope's action at one limit state."""
    motion = ground_motion_at(code, site, limit_state)
    if site.is_empty and replace(choices, increment_height=None) == Choices():
        return action_from(motion, NO_EARTHQUAKE, choices)
    if traits.slope:
        return action_from(motion, code.slope(site, motion, traits.slope == "cut"), choices)
    return action_from(motion, code.wall(site, motion, traits), choices)


def design_basis(
    case: Case, traits: StructureTraits, motions: Iterable[Record] | None
) -> DesignBasis:
    """Return the actions and combinations for a structure with these traits.

    The case's overrides of kh and kv hold at its own limit state, and not at SLD. `motions`, if
    given, take the place of the case's own records.
    """
    code, limit_state = CODES[case.code], case.seismic.limit_state
    site = case.site.resolved(case.folder)
    _refuse_displacement_if_restrained(case, traits)
    is_calibrated = case.seismic.r == "calibrated"
    if not is_calibrated and not case.column:
        # An error in the site or in [seismic] is reported before any record is read.
        action_at(code, site, traits, limit_state, _choices(case))
    motions = prepared_records(case, motions)
    ground = motion_and_records_at(case, site, limit_state, motions)
    site = ground.site
    choices = _calibrated_choices(case, ground) if is_calibrated else _choices(case)
    action = action_at(code, site, traits, limit_state, choices)
    if case.assumptions.checks_at_critical and action.amax is None:
        raise InputError(
            Message(
                "checks_at_critical_needs_amax",
                "assumptions.checks_at_critical needs the site's amax. Give site.ag",
            )
        )
    service = _service_action(case, site, traits, motions)
    if case.displacement.allowable_SLD and service.action is None:
        raise InputError(
            Message(
                "allowable_sld_needs_hazard",
                "displacement.allowable_SLD needs the action at SLD beside that at SLV. Under NTC, "
                "give site.hazard, or site.latitude and site.longitude",
            )
        )

    code_approach, approach_defaults = approach_of(case, traits)
    approach = with_factors(case, code_approach)
    warnings = [*site.warnings, *action.warnings, *service.warnings]
    if approach != code_approach:
        warnings += _replaced_factor_warnings(case, traits)
    basis = DesignBasis(
        code=code,
        site=site,
        traits=traits,
        choices=choices,
        approach=approach,
        action=action,
        service=service.action,
        record_set=ground.record_set,
        service_record_set=service.record_set,
        defaults={**action.defaults, **approach_defaults},
        warnings=tuple(dict.fromkeys(warnings)),
        code_approach=code_approach,
        sliding_check=_sliding_check(case, traits),
        other_situations=() if traits.slope else tuple(_other_situations(case)),
    )
    return _with_calibration(case, basis) if is_calibrated else basis


def _other_situations(case: Case) -> Iterator[DesignSituation]:
    if case.impact:
        yield IMPACT
    if case.concrete and case.concrete.exposure:
        yield from (CHARACTERISTIC, FREQUENT, QUASI_PERMANENT)


def _refuse_displacement_if_restrained(case: Case, traits: StructureTraits) -> None:
    if traits.restrained and (case.displacement.allowable or case.displacement.allowable_SLD):
        raise InputError(
            Message(
                "allowable_on_restrained_wall",
                "displacement.allowable is given, but a restrained or anchored wall cannot move",
            )
        )


def _choices(case: Case, **changes: Any) -> Choices:
    """Return the overrides in `[seismic]`, with any changes."""
    return Choices(**case.seismic.model_dump(exclude={"limit_state"}) | changes)


def _calibrated_choices(case: Case, ground: SiteMotionAndRecords) -> Choices:
    """Return the overrides with r = amax / kh, for the kh that gives the allowable displacement."""
    allowable = case.displacement.limit()
    if allowable is None:
        raise InputError(
            Message(
                "calibrated_r_needs_allowable",
                'seismic.r = "calibrated" needs displacement.allowable. Give it',
            )
        )
    amax = required_amax(ground.shaking, 'seismic.r = "calibrated"')
    curve = design_curve(ground.record_set, ground.shaking, case.displacement)
    return _choices(case, r=amax / calibrated_kh(curve, allowable, amax), calibrated=True)


def _service_action(
    case: Case, site: Site, traits: StructureTraits, motions: Iterable[Record] | None
) -> _ServiceAction:
    """Return the action at SLD, where the code checks it beside SLV and the site gives it."""
    code = CODES[case.code]
    is_ultimate = case.seismic.limit_state in ("SLV", "SLC")
    if not (site.hazard and SERVICE in code.limit_states and is_ultimate):
        return _ServiceAction()
    if traits.embedded:  # it accepts less displacement at SLD, or none
        us = min(traits.embedded.us, case.displacement.allowable_SLD or 0.0)
        traits = replace(traits, embedded=traits.embedded._replace(us=us))
    choices = Choices(increment_height=case.seismic.increment_height)
    record_set = None
    try:
        if case.column:
            site, _, record_set = motion_and_records_at(case, site, SERVICE, motions)
        action = action_at(code, site, traits, SERVICE, choices)
    except BeyondRowsError as error:
        warning = Message(
            "service_limit_state_not_checked",
            "{limit_state} is not checked: {reason}",
            limit_state=SERVICE,
            reason=error,
        )
        return _ServiceAction(warnings=(warning,))
    warnings = list(action.warnings)
    if record_set and record_set.soil:
        warnings += (prefixed(SERVICE, warning) for warning in record_set.soil.warnings)
    return _ServiceAction(action, record_set, tuple(warnings))


def _replaced_factor_warnings(case: Case, traits: StructureTraits) -> Iterator[str]:
    """Warn that the code's combinations keep their names, although their factors are changed."""
    code = CODES[case.code]
    if not code.clauses or (traits.slope == "natural" and code.natural):
        return
    yield Message(
        "case_factors_replace_code",
        "[factors] replaces the code's {keys}: the combinations keep their names",
        keys=joined(case.factors.overrides("static") | case.factors.overrides("seismic")),
    )


def _sliding_check(case: Case, traits: StructureTraits) -> str | None:
    """Return the name of the one check that a displacement may replace, if there is one."""
    if traits.slope:
        return None if case.wall else GLOBAL
    return None if traits.embedded else "sliding"


def _with_calibration(case: Case, basis: DesignBasis) -> DesignBasis:
    """Say which checks take the calibrated kh. Only suitable records can lower the code's."""
    action, table = basis.action, case.displacement
    displacement = displacement_at(action.kh, basis.record_set, action, table)
    all_objections = objections(
        case, basis.site, action.limit_state, basis.record_set, displacement
    )
    basis = replace(basis, calibration_objections=tuple(all_objections))
    if not basis.code.clauses or not action.code_kh:
        return basis
    choices = replace(basis.choices, r=None, calibrated=False)
    uncalibrated = action_at(basis.code, basis.site, basis.traits, action.limit_state, choices)
    serves_sliding = bool(basis.sliding_check) and (not all_objections or table.accept_unfit)
    basis = replace(basis, uncalibrated=uncalibrated, calibration_serves_sliding=serves_sliding)
    if action.kh < uncalibrated.kh:
        return replace(basis, warnings=(*basis.warnings, _lower_calibrated_kh_warning(basis)))
    return basis


def _lower_calibrated_kh_warning(basis: DesignBasis) -> Message:
    """Return the warning that says which checks take a calibrated kh that is below the code's."""
    if basis.calibration_serves_sliding:
        return Message(
            "calibrated_kh_only_for_sliding",
            "the calibrated kh is used for sliding alone: other checks take the code's",
        )
    if basis.sliding_check:
        return Message(
            "calibrated_kh_refused",
            "every check takes the code's kh and not the calibrated one, because {reason}. "
            "displacement.accept_unfit overrides that",
            reason=basis.calibration_objections[0].reason,
        )
    return Message(
        "calibrated_kh_has_no_sliding_check",
        "every check takes the code's kh: a calibrated one is used for sliding alone",
    )


def relies_on_yielding(action: Action) -> bool:
    """Return whether an embedded wall's kh is reduced because the wall may move.

    The reduction by NTC's alpha is not of that kind.
    """
    if action.amax is None or not action.shakes:
        return False
    return (action.passive_kh or action.kh) < action.amax * (1 - ROUNDING)
