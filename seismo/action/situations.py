"""What a case's code asks of its wall or slope: the actions, and the combinations under each."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace

from records import Record
from seismo.action.calibration import amax_of, calibrated_kh, design_curve
from seismo.action.combinations import approach_of, with_factors
from seismo.action.displacement import displacement_at
from seismo.action.ground_motion import ground_of, shaking_at
from seismo.action.record_set import RecordSet
from seismo.action.records import gathered
from seismo.action.rounding import ROUNDING
from seismo.action.suitability import Objection, objections
from seismo.case import displacement as tables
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
from seismo.errors import InputError

SERVICE = "SLD"
NO_EARTHQUAKE = Rule("no earthquake", 0.0, kh=0.0)
OF_THE_MOTION = ("records.", "displacement.", "block.", "column.")
Progress = Callable[[float], None]
"""Is told the share of the work that is done."""


@dataclass(frozen=True)
class DesignBasis:
    """The code with the case's overrides already in it."""

    code: Code
    site: Site
    traits: StructureTraits
    choices: Choices
    approach: Approach
    action: Action
    service: Action | None
    """The action at SLD, where the code checks it too and the site gives it."""
    suite: RecordSet
    service_suite: RecordSet | None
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
    kc: float | None = None
    """If set, the seismic checks other than sliding run at the lesser of amax and this."""

    @property
    def calibration_in_use(self) -> bool:
        """Whether some check takes a calibrated kh with no code's kh under it."""
        if self.action.source != "calibrated":
            return False
        if self.uncalibrated is None:
            return True
        return self.calibration_serves_sliding and self.action.kh < self.uncalibrated.kh

    def seismic(self, action: Action) -> list[DesignSituation]:
        """The seismic combinations under an action. One whose checks differ in kh is split."""
        designs = []
        for combination in self.approach.seismic if action.shakes else ():
            each = [self._design(combination, name, action) for name in combination.checks]
            if all(design == each[0] for design in each):
                designs.append(each[0])
                continue
            for name, design in zip(combination.checks, each, strict=True):
                designs.append(replace(design, combination=replace(combination, checks=(name,))))
        return designs

    def _design(self, combination: Combination, name: str, action: Action) -> DesignSituation:
        """The earthquake of one check."""
        state, own = action.limit_state, self.action_for(name, action)
        if self.kc is not None and action.amax is not None and name not in ("sliding", GLOBAL):
            # A base that sticks passes on all of amax, and one that slides no more than kc.
            felt = replace(action, kh=min(action.amax, self.kc), source="kh")
            return DesignSituation(combination, state, earthquake(self.code, felt))
        quake = earthquake(self.code, own, combination.rise)
        if name == "sliding" and action.source == "calibrated":
            code_quake = earthquake(self.code, self.action_for("joint_sliding", action))
            return DesignSituation(combination, state, quake, code_quake=code_quake)
        return DesignSituation(combination, state, quake, own.passive_kh)

    def action_for(self, name: str, action: Action) -> Action:
        """A calibrated kh below the code's serves sliding alone."""
        if action.source != "calibrated" or self.uncalibrated is None:
            return self._on_ground(action) if name == GLOBAL else action
        if name == self.sliding_check and self.calibration_serves_sliding:
            return action
        return max(self.action_for(name, self.uncalibrated), action, key=lambda one: one.kh)

    def _on_ground(self, action: Action) -> Action:
        """Around a wall, the code's coefficient for cuts. An override holds there too."""
        if self.traits.slope or action.source != "code":
            return action
        rule = self.code.slope(self.site, action, True)
        if rule.kh is not None:  # one kh for walls and slopes
            return action
        return action_from(action, rule, Choices(kv=None if action.kv_ratio else action.kv))

    def displacements(
        self, case: Case
    ) -> Iterator[tuple[Action, RecordSet, tables.DisplacementTable]]:
        """What a displacement is found from: at the design limit state, and at SLD if asked."""
        table = case.displacement
        yield self.action, self.suite, _within_us(table, self.action, self.suite)
        if self.service and table.allowable_SLD:
            times = (self.service.amax or 0.0) / (self.action.amax or 1.0)
            suite = self.service_suite or self.suite.times(times)
            table = table.times(times).model_copy(update={"allowable": table.allowable_SLD})
            yield self.service, suite, _within_us(table, self.service, suite)

    @property
    def situations(self) -> list[DesignSituation]:
        """Every combination: static, at the design limit state, and at SLD."""
        designs = [DesignSituation(one) for one in self.approach.static]
        if self.traits.embedded:
            designs += map(DesignSituation, FLOOR if self.code.clauses else UNFACTORED_FLOOR)
        designs += self.seismic(self.action)
        if self.service:
            designs += self.seismic(self.service)
        return designs


def _within_us(
    table: tables.DisplacementTable, action: Action, suite: RecordSet
) -> tables.DisplacementTable:
    """An embedded wall may move no more than the us that its reduced kh assumed."""
    can_be_found = suite.motions or table.pgv or action.vg
    if not action.us or not can_be_found:
        return table
    return table.model_copy(update={"allowable": min(action.us, table.limit() or action.us)})


def action_at(
    code: Code, site: Site, traits: StructureTraits, state: str, choices: Choices
) -> Action:
    """A wall's or a slope's action at one limit state."""
    shaking = shaking_at(code, site, state)
    if site.is_empty and replace(choices, increment_height=None) == Choices():
        return action_from(shaking, NO_EARTHQUAKE, choices)
    if traits.slope:
        return action_from(shaking, code.slope(site, shaking, traits.slope == "cut"), choices)
    return action_from(shaking, code.wall(site, shaking, traits), choices)


def design_basis(
    case: Case, traits: StructureTraits, motions: Iterable[Record] | None
) -> DesignBasis:
    """The case's overrides of kh and kv hold at its own limit state, and not at SLD.

    `motions`, if given, take the place of the case's own records.
    """
    code, site, table = CODES[case.code], case.site.resolved(case.folder), case.displacement
    state = case.seismic.limit_state
    if traits.restrained and (table.allowable or table.allowable_SLD):
        raise InputError(
            "displacement.allowable is given, but a restrained or anchored wall cannot move"
        )
    given = case.seismic.model_dump(exclude={"limit_state"})
    if given["r"] != "calibrated" and not case.column:
        action_at(code, site, traits, state, Choices(**given))  # its faults come first
    motions = gathered(case, motions)
    site, shaking, suite = ground_of(case, site, state, motions)
    if given["r"] == "calibrated":
        if (allowable := table.limit()) is None:
            raise InputError('seismic.r = "calibrated" needs displacement.allowable. Give it')
        amax = amax_of(shaking, 'seismic.r = "calibrated"')
        kh = calibrated_kh(design_curve(suite, shaking, table), allowable, amax)
        given |= {"r": amax / kh, "calibrated": True}
    choices = Choices(**given)
    action = action_at(code, site, traits, state, choices)
    if case.assumptions.checks_at_critical and action.amax is None:
        raise InputError("assumptions.checks_at_critical needs the site's amax. Give site.ag")
    warnings, service, weaker = [*site.warnings, *action.warnings], None, None
    if site.hazard and SERVICE in code.limit_states and state in ("SLV", "SLC"):
        try:
            only = Choices(increment_height=choices.increment_height)
            there = site
            if case.column:
                there, _, weaker = ground_of(case, site, SERVICE, motions)
            sheet = traits.embedded  # which accepts less at SLD, or nothing
            stiff = sheet and sheet._replace(us=min(sheet.us, table.allowable_SLD or 0.0))
            service = action_at(code, there, replace(traits, embedded=stiff), SERVICE, only)
            warnings += service.warnings
            warnings += (
                f"{SERVICE}: {t}" for t in (weaker.soil.warnings if weaker and weaker.soil else ())
            )
        except BeyondRowsError as error:
            warnings.append(f"{SERVICE} is not checked: {error}")

    if table.allowable_SLD and service is None:
        raise InputError(
            "displacement.allowable_SLD needs the action at SLD beside that at SLV. Under NTC, "
            "give site.hazard, or site.latitude and site.longitude"
        )

    code_approach, defaults = approach_of(case, traits)
    approach = with_factors(case, code_approach)
    if (
        approach != code_approach
        and code.clauses
        and not (traits.slope == "natural" and code.natural)
    ):
        changes = case.factors.overrides("static") | case.factors.overrides("seismic")
        keys = ", ".join(changes)
        warnings.append(f"[factors] replaces the code's {keys}: the combinations keep their names")
    sliding_check = None
    if not case.wall and traits.slope:
        sliding_check = GLOBAL
    elif not (traits.slope or traits.embedded):
        sliding_check = "sliding"
    plan = DesignBasis(
        code=code,
        site=site,
        traits=traits,
        choices=choices,
        approach=approach,
        action=action,
        service=service,
        suite=suite,
        service_suite=weaker,
        defaults={**action.defaults, **defaults},
        warnings=tuple(dict.fromkeys(warnings)),
        code_approach=code_approach,
        sliding_check=sliding_check,
    )
    return _with_calibration(case, plan) if choices.calibrated else plan


def _with_calibration(case: Case, plan: DesignBasis) -> DesignBasis:
    """Say which checks take the calibrated kh. Only suitable records can lower the code's."""
    action, table = plan.action, case.displacement
    displacement = displacement_at(action.kh, plan.suite, action, table)
    against = tuple(objections(case, plan.site, action.limit_state, plan.suite, displacement))
    plan = replace(plan, calibration_objections=against)
    if not plan.code.clauses or not action.code_kh:
        return plan
    choices = replace(plan.choices, r=None, calibrated=False)
    uncalibrated = action_at(plan.code, plan.site, plan.traits, action.limit_state, choices)
    serves_sliding = bool(plan.sliding_check) and (not against or table.accept_unfit)
    warnings = list(plan.warnings)
    if action.kh < uncalibrated.kh:
        if serves_sliding:
            warnings.append("the calibrated kh serves sliding alone: other checks take the code's")
        elif plan.sliding_check:
            warnings.append(
                f"every check takes the code's kh and not the calibrated one, because "
                f"{against[0].reason}. displacement.accept_unfit overrides that"
            )
        else:
            warnings.append(
                "every check takes the code's kh: a calibrated one serves sliding alone"
            )
    return replace(
        plan,
        uncalibrated=uncalibrated,
        calibration_serves_sliding=serves_sliding,
        warnings=tuple(warnings),
    )


def relies_on_yielding(action: Action) -> bool:
    """Whether an embedded wall's kh is reduced because it may move. NTC's alpha is no such cut."""
    if action.amax is None or not action.shakes:
        return False
    return (action.passive_kh or action.kh) < action.amax * (1 - ROUNDING)
