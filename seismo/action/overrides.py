"""The provisos on the action and the factors: wherever a case asks less than its code."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import fields, replace
from math import isclose, log

from seismo.action.ground_motion import UNSOUND, class_factor
from seismo.action.provisos import Proviso
from seismo.action.rounding import ROUNDING
from seismo.action.situations import SERVICE, DesignBasis, action_at
from seismo.case.model import Case
from seismo.codes import hazard
from seismo.codes.action import Action, Choices, DesignSituation
from seismo.codes.base import Combination
from seismo.codes.ntc_site import EXCEEDANCE, LEAST_VR, PERIODS, USE
from seismo.codes.reduction import TALLEST
from seismo.errors import InputError
from walls.forces import Factors

TRIANGLE = 1 / 3  # of H: where an increment acts that goes with the static thrust
PRINTED = 0.005  # a value that is copied from a table is rounded by up to this


def below_the_code(case: Case, plan: DesignBasis) -> Iterator[Proviso]:
    """For a wall or a slope."""
    if not plan.code.clauses:
        if not case.factors.model_fields_set:
            yield Proviso("no code", "no code applies, so every factor of safety is 1")
    else:
        yield from _limit_state(plan)
        yield from _hazard(case, plan)
        yield from _coefficients(case, plan)
        yield from _factors(case, plan)
    yield from _amplification(case, plan)
    yield from _calibration(plan)


def _is_below(value: float, reference: float) -> bool:
    return value < reference * (1 - ROUNDING)


def _limit_state(plan: DesignBasis) -> Iterator[Proviso]:
    state = plan.action.limit_state
    if plan.site.is_empty and not plan.action.shakes:
        yield Proviso("static checks only", "the case has no [site], so no earthquake is checked")
    elif not plan.action.shakes:
        text = "the code exempts this case from the earthquake, so only the static checks are run"
        yield Proviso("static checks only", text)
    elif state in ("SLO", "SLD"):
        text = f"the earthquake is checked at {state} only, and the code also asks for SLV"
        yield Proviso("seismic.limit_state", text)


def _hazard(case: Case, plan: DesignBasis) -> Iterator[Proviso]:
    """A reference life, a return period, a zone or a category that lowers the earthquake."""
    site, action = plan.site, plan.action
    needed = hazard.REFERENCE_PERIOD
    if SERVICE in plan.code.limit_states:  # NTC, whose return period follows from VR
        code_VR = max((site.nominal_life or 50.0) * USE[site.use_class or "II"], LEAST_VR)
        if site.VR and _is_below(site.VR, code_VR):
            text = f"site.VR = {site.VR:g} years is below the code's {code_VR:g}"
            yield Proviso("site.VR", text)
        exact = -(site.VR or code_VR) / log(1 - EXCEEDANCE[action.limit_state])
        needed = min(max(exact, PERIODS[0]), PERIODS[1])
    if action.TR and needed * (1 - hazard.SAME_PERIOD) > action.TR:
        text = f"site.ag is for TR = {action.TR:g} years, and the code asks for {needed:.0f}"
        yield Proviso("site.TR", text)
    elif action.ag and action.VR and not action.TR and needed > hazard.REFERENCE_PERIOD:
        text = f"site.ag must be the value for TR = {needed:.0f} years: site.TR does not say so"
        yield Proviso("site.TR", text)

    key = plan.code.zoning
    if key and (given := getattr(case.site, key)):
        with suppress(hazard.BeyondRowsError):
            rock = hazard.reference(site)[0]
            if rock and given > hazard.zone_of(rock.ag):
                text = (
                    f"site.{key} = {given} is used, but ag = {rock.ag:.3f} g belongs to "
                    f"{hazard.zone_of(rock.ag)}"
                )
                yield Proviso(f"site.{key}", text)


def _amplification(case: Case, plan: DesignBasis) -> Iterator[Proviso]:
    """An SS or ST below that of its class, whether it is given or comes from a column."""
    state = plan.action.limit_state
    for key, kind in (("SS", "ground"), ("ST", "topography")):
        given, named = getattr(case.site, key), getattr(case.site, kind)
        if given is None:
            continue
        tabled = class_factor(plan.code, plan.site, state, key) if named else None
        if tabled and given < round(tabled, 2) - PRINTED:
            text = f"site.{key} = {given:g} is used, and is below the {tabled:.2f} of class {named}"
            yield Proviso(f"site.{key}", text, is_warning=True)
        elif not tabled and given < 1:
            yield Proviso(f"site.{key}", f"site.{key} = {given:g} is below that of rock, 1")
    soil = plan.suite.soil
    if soil is None:
        return
    tabled = class_factor(plan.code, plan.site, state, "SS") if case.site.ground else None
    if (tabled or 1.0) > soil.SS:
        text = f"the column's SS, {soil.SS:.3f}, is below the code's {tabled or 1.0:.3f}"
        yield Proviso("site response", text)
    if UNSOUND in plan.suite.warnings:
        yield Proviso("site response", UNSOUND)
    elif plan.suite.shortcomings:
        text = "SS and kh come from records that are not suitable for a design"
        yield Proviso("site response", text)


def _calibration(plan: DesignBasis) -> Iterator[Proviso]:
    """A calibrated kh that is in use although its records are in doubt."""
    if plan.calibration_in_use:
        for objection in plan.calibration_objections:
            text = f"the calibrated kh is not reliable, because {objection.reason}"
            yield Proviso(objection.subject, text, is_warning=True)


def _coefficients(case: Case, plan: DesignBasis) -> Iterator[Proviso]:
    action, sheet = plan.action, plan.traits.embedded
    if not action.shakes:
        return
    if sheet and sheet.alpha < 1 and action.passive_kh:  # only NTC reads alpha
        text = f"wall.alpha = {sheet.alpha:g} reduces kh: justify it by the code's chart"
        if case.site.ground == "A":
            text = f"wall.alpha = {sheet.alpha:g} is below the code's, which is 1 on ground A"
        yield Proviso("wall.alpha", text)
    if action.source == "code" and action.presumption:
        yield Proviso("displacement.allowable", action.presumption)
    is_tall = (plan.traits.height or 0.0) > TALLEST
    if is_tall and plan.code.tall_walls_need_column and not action.mean_peak:
        text = f"kh is that of a wall up to {TALLEST:g} m: the code asks for a site response"
        yield Proviso("wall height", text)
    if plan.choices == Choices() and plan.kc is None:
        return
    try:
        own = action_at(plan.code, plan.site, plan.traits, action.limit_state, Choices())
    except InputError:
        text = f"kh = {action.kh:.3f} is the designer's: the code gives none for this case"
        yield Proviso(_kh_key(plan), text)
        return
    yield from _horizontal(plan, own)
    yield from _vertical(plan, own)
    yield from _increment(plan, own)


def _kh_key(plan: DesignBasis) -> str:
    source = plan.action.source
    return "seismic.r" if source == "calibrated" else f"seismic.{source}"


def _by_check(designs: list[DesignSituation]) -> dict[str, DesignSituation]:
    return {name: design for design in designs for name in design.combination.checks}


def _horizontal(plan: DesignBasis, code_action: Action) -> Iterator[Proviso]:
    """The first check whose kh is below the code's for it, for each cause."""
    by_code = _by_check(replace(plan, kc=None).seismic(code_action))
    overridden = _by_check(replace(plan, kc=None).seismic(plan.action))
    at_critical = _by_check(plan.seismic(plan.action))
    causes = [(_kh_key(plan), overridden, by_code)]
    if plan.kc is not None:
        causes.append(("assumptions.checks_at_critical", at_critical, overridden))
    for key, designs, references in causes:
        for name, reference in references.items():
            used, asked = designs[name].quake, reference.quake
            assert used is not None
            assert asked is not None
            if _is_below(used.kh, asked.kh):
                text = f"{key} gives kh = {used.kh:.3f} in {name}, below the code's {asked.kh:.3f}"
                yield Proviso(key, text)
                break
            in_front = designs[name].passive_kh or used.kh
            if name == "rotation" and _is_below(in_front, reference.passive_kh or 0.0):
                text = (
                    f"{key} gives kh = {in_front:.3f} in front of the wall, below the code's "
                    f"{reference.passive_kh:.3f}"
                )
                yield Proviso(key, text)
                break


def _vertical(plan: DesignBasis, code_action: Action) -> Iterator[Proviso]:
    """A kv that is given outright is not raised with kh, so the largest kh counts."""
    given = plan.choices.kv
    if given is None:
        return
    largest_kh = max(design.quake.kh for design in plan.seismic(plan.action) if design.quake)
    asked = (code_action.kv_ratio or 0.0) * largest_kh
    if _is_below(given, asked):
        yield Proviso("seismic.kv", f"seismic.kv = {given:g} is below the code's {asked:.3f}")


def _increment(plan: DesignBasis, code_action: Action) -> Iterator[Proviso]:
    """A lower increment helps most walls, and a higher one helps a propped wall's rotation."""
    given, asked = plan.choices.increment_height, code_action.increment_height or TRIANGLE
    if given is None or plan.traits.slope:
        return
    sheet = plan.traits.embedded
    if given < asked - PRINTED or (sheet and sheet.anchored and given > asked + PRINTED):
        text = f"seismic.increment_height = {given:g} is less severe than the code's {asked:.2f}"
        yield Proviso("seismic.increment_height", text)


def _factors(case: Case, plan: DesignBasis) -> Iterator[Proviso]:
    if not case.factors.model_fields_set:
        return
    pairs = zip(
        (*plan.approach.static, *(plan.approach.seismic if plan.action.shakes else ())),
        (*plan.code_approach.static, *plan.code_approach.seismic),
        strict=False,
    )
    for used, asked in pairs:
        for key, value, reference in _milder_factors(used, asked):
            text = f"factors.{key} = {value:g} is less severe than the code's {reference:g}"
            yield Proviso(f"factors.{key}", text)


def _milder_factors(used: Combination, asked: Combination) -> Iterator[tuple[str, float, float]]:
    """Each key, with its value and the code's. A factor on a favourable load is mild if larger."""
    if _is_below(used.required, asked.required):
        yield "global_stability", used.required, asked.required
    for key in (one.name for one in fields(Factors)):
        value, reference = getattr(used.factors, key), getattr(asked.factors, key)
        if value is None:
            continue
        if reference is None:  # loads from the ground then take the general factors
            general = asked.factors
            reference = general.Q if key == "Q_ground" else max(general.G1, general.G2)
        if key.endswith("_favourable"):
            is_milder = _is_below(reference, value)
        else:
            is_milder = _is_below(value, reference)
        if is_milder:
            yield key, value, reference


def overridden(case: Case, plan: DesignBasis) -> Iterator[str]:
    """That kh is not the code's."""
    action = plan.action
    same = action.source != "kh" and isclose(action.kh, action.code_kh or 0.0)
    if action.source == "calibrated":
        own = f", whose kh is {action.code_kh:.3f}" if action.code_kh else ""
        histories = plan.suite.motions and not case.displacement.law
        basis = "the records" if histories else "the empirical laws"
        yield (
            f"r = {action.r:.2f} (kh = {action.kh:.3f}) is not the code's{own}. It is calibrated "
            f"on {basis}"
        )
    elif action.source != "code" and action.code_kh and plan.code.clauses and not same:
        side = "below" if action.kh < action.code_kh * (1 - ROUNDING) else "in place of"
        outright = ", and serves unraised in every check" if action.source == "kh" else ""
        yield (
            f"kh = {action.kh:.3f} comes from seismic.{action.source}, "
            f"{side} the code's {action.code_kh:.3f}{outright}"
        )
