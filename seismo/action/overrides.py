"""The provisos on the action and the factors: wherever a case asks less than its code."""

from collections.abc import Iterator
from dataclasses import fields, replace
from math import isclose, log
from typing import Literal

from seismo.action.provisos import Proviso
from seismo.action.rounding import ROUNDING
from seismo.action.site import class_factor
from seismo.action.site_response import UNRELIABLE_RESPONSE, column_ss_below_code
from seismo.action.situations import SERVICE, DesignBasis, action_at
from seismo.case.model import Case
from seismo.codes import hazard
from seismo.codes.action import Action, Choices, DesignSituation
from seismo.codes.base import GLOBAL, ROTATION, Combination
from seismo.codes.ntc_site import EXCEEDANCE, LEAST_VR, PERIODS, USE
from seismo.codes.reduction import TALLEST
from seismo.errors import InputError
from seismo.messages import Message, code_of, phrase
from walls.forces import Factors

STATIC_THRUST_HEIGHT = 1 / 3  # of H: where an increment acts that goes with the static thrust
TABLE_ROUNDING = 0.005  # a value that is copied from a table is rounded by up to this
STATIC_ONLY = phrase("static checks only")
SITE_RESPONSE = phrase("site response")
_CHECK_LABELS = {
    "sliding": phrase("sliding"),
    "overturning": phrase("overturning"),
    "bearing": phrase("bearing"),
    ROTATION: phrase("rotation"),
    GLOBAL: phrase("global stability"),
}


def override_provisos(case: Case, basis: DesignBasis) -> Iterator[Proviso]:
    """Yield a proviso wherever the action or the factors are less severe than the code's."""
    if basis.code.clauses:
        yield from _limit_state_provisos(basis)
        yield from _return_period_provisos(basis)
        yield from _zone_provisos(case, basis)
        yield from _coefficient_provisos(case, basis)
        yield from _factor_provisos(case, basis)
    elif not case.factors.model_fields_set:
        text = Message("no_code_applies", "no code applies, so every factor of safety is 1")
        yield Proviso(phrase("no code"), text)
    yield from _amplification_provisos(basis, "SS", case.site.SS, case.site.ground)
    yield from _amplification_provisos(basis, "ST", case.site.ST, case.site.topography)
    yield from _site_response_provisos(case, basis)
    yield from _calibration_provisos(basis)


def _is_below(value: float, reference: float) -> bool:
    return value < reference * (1 - ROUNDING)


def _limit_state_provisos(basis: DesignBasis) -> Iterator[Proviso]:
    action = basis.action
    if basis.site.is_empty and not action.shakes:
        text = Message("no_site_static_only", "the case has no [site], so no earthquake is checked")
        yield Proviso(STATIC_ONLY, text)
    elif not action.shakes:
        text = Message(
            "exempt_static_only",
            "the code exempts this case from the earthquake, so only the static checks are run",
        )
        yield Proviso(STATIC_ONLY, text)
    elif action.limit_state in ("SLO", "SLD"):
        text = Message(
            "only_serviceability_checked",
            "the earthquake is checked at {limit_state} only, and the code also asks for SLV",
            limit_state=action.limit_state,
        )
        yield Proviso("seismic.limit_state", text)


def _return_period_provisos(basis: DesignBasis) -> Iterator[Proviso]:
    """Yield a proviso for a reference life or a return period that lowers the earthquake.

    Under NTC, TR = -VR / ln(1 - P), with P the limit state's probability of exceedance.
    """
    site, action = basis.site, basis.action
    code_TR = hazard.REFERENCE_PERIOD
    if SERVICE in basis.code.limit_states:  # NTC, whose return period follows from VR
        code_VR = max((site.nominal_life or 50.0) * USE[site.use_class or "II"], LEAST_VR)
        if site.VR and _is_below(site.VR, code_VR):
            text = Message(
                "vr_below_code",
                "site.VR = {VR:g} years is below the code's {code_VR:g}",
                VR=site.VR,
                code_VR=code_VR,
            )
            yield Proviso("site.VR", text)
        unbounded_TR = -(site.VR or code_VR) / log(1 - EXCEEDANCE[action.limit_state])
        code_TR = min(max(unbounded_TR, PERIODS[0]), PERIODS[1])
    if action.TR and code_TR * (1 - hazard.SAME_PERIOD) > action.TR:
        text = Message(
            "return_period_below_code",
            "site.ag is for TR = {TR:g} years, and the code asks for {code_TR:.0f}",
            TR=action.TR,
            code_TR=code_TR,
        )
        yield Proviso("site.TR", text)
    elif action.ag and action.VR and not action.TR and code_TR > hazard.REFERENCE_PERIOD:
        text = Message(
            "return_period_not_confirmed",
            "site.ag must be the value for TR = {code_TR:.0f} years: give site.TR to confirm that",
            code_TR=code_TR,
        )
        yield Proviso("site.TR", text)


def _zone_provisos(case: Case, basis: DesignBasis) -> Iterator[Proviso]:
    """Yield a proviso for a zone or a category that is milder than that of the site's ag."""
    key = basis.code.zoning
    zone = getattr(case.site, key) if key else None
    if not zone:
        return
    try:
        rock_hazard, _ = hazard.reference(basis.site)
    except hazard.BeyondRowsError:
        return
    if rock_hazard and zone > hazard.zone_of(rock_hazard.ag):
        text = Message(
            "zone_milder_than_ag",
            "site.{key} = {zone} is used, but ag = {ag:.3f} g belongs to site.{key} = {zone_of_ag}",
            key=key,
            zone=zone,
            ag=rock_hazard.ag,
            zone_of_ag=hazard.zone_of(rock_hazard.ag),
        )
        yield Proviso(f"site.{key}", text)


def _amplification_provisos(
    basis: DesignBasis, key: Literal["SS", "ST"], value: float | None, site_class: str | None
) -> Iterator[Proviso]:
    """Yield a proviso for a given SS or ST that is below that of its class, or of rock."""
    if value is None:
        return
    class_value = None
    if site_class:
        class_value = class_factor(basis.code, basis.site, basis.action.limit_state, key)
    if class_value and value < round(class_value, 2) - TABLE_ROUNDING:
        text = Message(
            "amplification_below_class",
            "site.{key} = {value:g} is used, and is below the {class_value:.2f} of class "
            "{site_class}",
            key=key,
            value=value,
            class_value=class_value,
            site_class=site_class,
        )
        yield Proviso(f"site.{key}", text, is_warning=True)
    elif not class_value and value < 1:
        text = Message(
            "amplification_below_rock",
            "site.{key} = {value:g} is below that of rock, 1",
            key=key,
            value=value,
        )
        yield Proviso(f"site.{key}", text)


def _site_response_provisos(case: Case, basis: DesignBasis) -> Iterator[Proviso]:
    """Yield a proviso for a column whose SS is low, or whose response is in doubt."""
    record_set = basis.record_set
    if record_set.soil is None:
        return
    code_SS = 1.0
    if case.site.ground:
        code_SS = class_factor(basis.code, basis.site, basis.action.limit_state, "SS") or 1.0
    if code_SS > record_set.soil.SS:
        yield Proviso(SITE_RESPONSE, column_ss_below_code(record_set.soil.SS, code_SS))
    if any(code_of(warning) == UNRELIABLE_RESPONSE.code for warning in record_set.warnings):
        yield Proviso(SITE_RESPONSE, UNRELIABLE_RESPONSE)
    elif record_set.shortcomings:
        text = Message(
            "site_response_on_unsuitable_records",
            "SS and kh come from records that are not suitable for a design",
        )
        yield Proviso(SITE_RESPONSE, text)


def _calibration_provisos(basis: DesignBasis) -> Iterator[Proviso]:
    """Yield a proviso for a calibrated kh that is in use although its records are in doubt."""
    if not basis.calibration_in_use:
        return
    for objection in basis.calibration_objections:
        text = Message(
            "calibrated_kh_not_reliable",
            "the calibrated kh is not reliable, because {reason}",
            reason=objection.reason,
        )
        yield Proviso(objection.subject, text, is_warning=True)


def _coefficient_provisos(case: Case, basis: DesignBasis) -> Iterator[Proviso]:
    """Yield the provisos on kh, kv and the height of the seismic increment."""
    action = basis.action
    if not action.shakes:
        return
    yield from _alpha_provisos(case, basis)
    if action.source == "code" and action.presumption:
        yield Proviso("displacement.allowable", action.presumption)
    is_tall = (basis.traits.height or 0.0) > TALLEST
    if is_tall and basis.code.tall_walls_need_column and not action.mean_peak:
        text = Message(
            "tall_wall_without_site_response",
            "kh is that of a wall up to {height:g} m: the code asks for a site response",
            height=TALLEST,
        )
        yield Proviso(phrase("wall height"), text)
    if basis.choices == Choices() and basis.kc is None:
        return
    try:
        code_action = action_at(basis.code, basis.site, basis.traits, action.limit_state, Choices())
    except InputError:
        text = Message(
            "kh_chosen_by_designer",
            "kh = {kh:.3f} is the designer's: the code gives none for this case",
            kh=action.kh,
        )
        yield Proviso(_kh_key(basis), text)
        return
    yield from _kh_provisos(basis, code_action)
    yield from _kv_provisos(basis, code_action)
    yield from _increment_provisos(basis, code_action)


def _alpha_provisos(case: Case, basis: DesignBasis) -> Iterator[Proviso]:
    wall = basis.traits.embedded
    if not (wall and wall.alpha < 1 and basis.action.passive_kh):  # only NTC reads alpha
        return
    if case.site.ground == "A":
        text = Message(
            "alpha_below_one_on_rock",
            "wall.alpha = {alpha:g} is below the code's, which is 1 on ground A",
            alpha=wall.alpha,
        )
    else:
        text = Message(
            "alpha_reduces_kh",
            "wall.alpha = {alpha:g} reduces kh: justify it by the code's chart",
            alpha=wall.alpha,
        )
    yield Proviso("wall.alpha", text)


def _kh_key(basis: DesignBasis) -> str:
    """Return the key of the case that sets kh."""
    source = basis.action.source
    return "seismic.r" if source == "calibrated" else f"seismic.{source}"


def _by_check(situations: list[DesignSituation]) -> dict[str, DesignSituation]:
    return {name: situation for situation in situations for name in situation.combination.checks}


def _kh_provisos(basis: DesignBasis, code_action: Action) -> Iterator[Proviso]:
    """Yield a proviso for an override that lowers kh, and one for checks at kc that lower it."""
    without_kc = replace(basis, kc=None)
    by_code = _by_check(without_kc.seismic(code_action))
    with_override = _by_check(without_kc.seismic(basis.action))
    yield from _first_lower_kh(_kh_key(basis), with_override, by_code)
    if basis.kc is not None:
        at_kc = _by_check(basis.seismic(basis.action))
        yield from _first_lower_kh("assumptions.checks_at_critical", at_kc, with_override)


def _first_lower_kh(
    key: str, situations: dict[str, DesignSituation], references: dict[str, DesignSituation]
) -> Iterator[Proviso]:
    """Yield a proviso for the first check whose kh is below that of its reference situation."""
    for name, reference in references.items():
        situation = situations[name]
        assert situation.quake is not None
        assert reference.quake is not None
        if _is_below(situation.quake.kh, reference.quake.kh):
            text = Message(
                "kh_below_code_in_check",
                "{key} gives kh = {kh:.3f} in {check}, below the code's {code_kh:.3f}",
                key=key,
                kh=situation.quake.kh,
                check=_CHECK_LABELS.get(name, name),
                code_kh=reference.quake.kh,
            )
            yield Proviso(key, text)
            return
        kh_in_front = situation.passive_kh or situation.quake.kh
        if name == ROTATION and _is_below(kh_in_front, reference.passive_kh or 0.0):
            text = Message(
                "passive_kh_below_code",
                "{key} gives kh = {kh:.3f} in front of the wall, below the code's {code_kh:.3f}",
                key=key,
                kh=kh_in_front,
                code_kh=reference.passive_kh,
            )
            yield Proviso(key, text)
            return


def _kv_provisos(basis: DesignBasis, code_action: Action) -> Iterator[Proviso]:
    """Yield a proviso for a low kv. A given kv is not raised with kh, so the largest kh counts."""
    kv = basis.choices.kv
    if kv is None:
        return
    situations = basis.seismic(basis.action)
    largest_kh = max(situation.quake.kh for situation in situations if situation.quake)
    code_kv = (code_action.kv_ratio or 0.0) * largest_kh
    if _is_below(kv, code_kv):
        text = Message(
            "kv_below_code",
            "seismic.kv = {kv:g} is below the code's {code_kv:.3f}",
            kv=kv,
            code_kv=code_kv,
        )
        yield Proviso("seismic.kv", text)


def _increment_provisos(basis: DesignBasis, code_action: Action) -> Iterator[Proviso]:
    """Yield a proviso for a favourable height of the seismic increment.

    A lower increment helps most walls, and a higher one helps a propped wall's rotation.
    """
    height = basis.choices.increment_height
    if height is None or basis.traits.slope:
        return
    code_height = code_action.increment_height or STATIC_THRUST_HEIGHT
    is_supported = basis.traits.embedded is not None and basis.traits.embedded.anchored
    is_lower = height < code_height - TABLE_ROUNDING
    is_higher = height > code_height + TABLE_ROUNDING
    if is_lower or (is_supported and is_higher):
        text = Message(
            "increment_height_less_severe",
            "seismic.increment_height = {height:g} is less severe than the code's "
            "{code_height:.2f}",
            height=height,
            code_height=code_height,
        )
        yield Proviso("seismic.increment_height", text)


def _factor_provisos(case: Case, basis: DesignBasis) -> Iterator[Proviso]:
    if not case.factors.model_fields_set:
        return
    pairs = list(zip(basis.approach.static, basis.code_approach.static, strict=True))
    if basis.action.shakes:
        pairs += zip(basis.approach.seismic, basis.code_approach.seismic, strict=True)
    for combination, code_combination in pairs:
        for key, value, code_value in _milder_factors(combination, code_combination):
            text = Message(
                "factor_less_severe",
                "factors.{key} = {value:g} is less severe than the code's {code_value:g}",
                key=key,
                value=value,
                code_value=code_value,
            )
            yield Proviso(f"factors.{key}", text)


def _milder_factors(
    combination: Combination, code_combination: Combination
) -> Iterator[tuple[str, float, float]]:
    """Yield each factor that is less severe than the code's: its key, its value and the code's.

    A factor on a favourable load is less severe if it is larger.
    """
    if _is_below(combination.required, code_combination.required):
        yield "global_stability", combination.required, code_combination.required
    code_factors = code_combination.factors
    for factor_field in fields(Factors):
        key = factor_field.name
        value, code_value = getattr(combination.factors, key), getattr(code_factors, key)
        if value is None:
            continue
        if code_value is None and key == "Q_ground":  # ground loads take the general factors
            code_value = code_factors.Q
        elif code_value is None:
            code_value = max(code_factors.G1, code_factors.G2)
        if key.endswith("_favourable"):
            is_milder = _is_below(code_value, value)
        else:
            is_milder = _is_below(value, code_value)
        if is_milder:
            yield key, value, code_value


def override_warnings(case: Case, basis: DesignBasis) -> Iterator[str]:
    """Yield a warning if kh is not the code's."""
    action = basis.action
    if action.source == "calibrated":
        yield _calibrated_kh_warning(case, basis)
        return
    if action.source == "code" or not action.code_kh or not basis.code.clauses:
        return
    values = {"kh": action.kh, "code_kh": action.code_kh}
    is_lower = _is_below(action.kh, action.code_kh)
    if action.source == "kh" and is_lower:
        yield Message(
            "given_kh_below_code",
            "kh = {kh:.3f} comes from seismic.kh, below the code's {code_kh:.3f}, and is not "
            "raised for any check",
            **values,
        )
    elif action.source == "kh":
        yield Message(
            "given_kh_replaces_code",
            "kh = {kh:.3f} comes from seismic.kh, in place of the code's {code_kh:.3f}, and is not "
            "raised for any check",
            **values,
        )
    elif isclose(action.kh, action.code_kh):
        return
    elif is_lower:
        yield Message(
            "overridden_kh_below_code",
            "kh = {kh:.3f} comes from seismic.{key}, below the code's {code_kh:.3f}",
            key=action.source,
            **values,
        )
    else:
        yield Message(
            "overridden_kh_replaces_code",
            "kh = {kh:.3f} comes from seismic.{key}, in place of the code's {code_kh:.3f}",
            key=action.source,
            **values,
        )


def _calibrated_kh_warning(case: Case, basis: DesignBasis) -> Message:
    action = basis.action
    uses_records = basis.record_set.motions and not case.displacement.law
    source = phrase("the records") if uses_records else phrase("the empirical laws")
    if action.code_kh:
        return Message(
            "calibrated_kh_replaces_code",
            "r = {r:.2f} (kh = {kh:.3f}) is not the code's, whose kh is {code_kh:.3f}. It is "
            "calibrated on {source}",
            r=action.r,
            kh=action.kh,
            code_kh=action.code_kh,
            source=source,
        )
    return Message(
        "calibrated_kh_without_code_kh",
        "r = {r:.2f} (kh = {kh:.3f}) is not the code's. It is calibrated on {source}",
        r=action.r,
        kh=action.kh,
        source=source,
    )
