"""The seismic coefficients of each design situation, from the code's rule or an override."""

from dataclasses import dataclass, field, fields, replace
from functools import cache
from typing import Literal

from seismo.codes.base import (
    LIMIT_STATE,
    Code,
    Combination,
    GroundMotionParameters,
    Rule,
    Situation,
)
from seismo.errors import InputError
from seismo.messages import Message, phrase
from walls.forces import Earthquake

Source = Literal["code", "r", "beta", "kh", "calibrated"]


@dataclass(frozen=True)
class Choices:
    """The values that replace the code's. At most one of `r`, `beta` and `kh` is set."""

    r: float | None = None
    beta: float | None = None
    kh: float | None = None
    kv: float | None = None
    increment_height: float | None = None
    calibrated: bool = False
    """True if `r` comes from the records."""


@dataclass(frozen=True, kw_only=True)
class Action(GroundMotionParameters):
    """The pseudo-static coefficients: kh = beta amax = amax / r, and the magnitude of kv."""

    r: float | None
    beta: float | None
    kh: float
    kv: float
    passive_kh: float | None
    """The kh of the soil in front of an embedded wall, where it differs from `kh`."""
    increment_height: float | None
    """The height of the seismic increment over H. None if it acts with the static thrust."""
    source: Source
    """Whether kh is the code's, or which key of the case replaced it."""
    code_kh: float | None
    """The code's own kh, for comparison with an override."""
    clause: str
    kv_ratio: float | None = field(metadata={"json": False})
    """The ratio kv / kh. None if the case gives kv directly."""
    us: float | None = field(metadata={"json": False})
    """The displacement that the code's kh assumes for an embedded wall, m. None if overridden."""
    presumption: str | None = field(default=None, metadata={"json": False})
    """What the code's beta assumes, because the case does not say."""

    @property
    def shakes(self) -> bool:
        """Return whether there is an earthquake to check."""
        return bool(self.code_kh or self.kv or self.source != "code")

    def at(self, kh: float) -> "Action":
        """Return the action scaled to this kh. A kv that the case gives directly is not scaled."""
        scale = kh / self.kh if self.kh else 0.0

        def scaled(value: float | None) -> float | None:
            return scale * value if value else value

        return replace(
            self,
            kh=kh,
            kv=self.kv if self.kv_ratio is None else self.kv_ratio * kh,
            passive_kh=scaled(self.passive_kh),
            ag=scaled(self.ag),
            amax=scaled(self.amax),
        )


@dataclass(frozen=True)
class DesignSituation:
    """A combination of partial factors, with its earthquake if the situation is seismic."""

    combination: Combination
    limit_state: str | None = None
    quake: Earthquake | None = None
    passive_kh: float | None = None
    code_quake: Earthquake | None = None
    """If sliding uses a calibrated kh, the earthquake for the checks of the joints and backfill."""
    without_earthquake: Situation = "static"
    """What the situation is if it has no earthquake: "static", "service" or "accidental"."""

    def beside_sliding(self) -> "DesignSituation":
        """Return the situation for the joints and the backfill, which take no calibrated kh."""
        return replace(self, quake=self.code_quake, code_quake=None) if self.code_quake else self

    @property
    def situation(self) -> Situation:
        """Return "static", "seismic", "service" or "accidental"."""
        return "seismic" if self.quake else self.without_earthquake

    @property
    def name(self) -> str:
        """Return the combination's name, with the limit state filled in, as a `Message`."""
        return _name_at(self.combination.name, self.limit_state)


@cache
def _name_at(name: str, limit_state: str | None) -> Message:
    """Return a combination's name at a limit state. "{}" is read as "{limit_state}".

    A name with English words is marked as a `phrase` where its combination is defined.
    """
    return phrase(name.replace("{}", LIMIT_STATE), limit_state=limit_state)


def action_from(shaking: GroundMotionParameters, rule: Rule, choices: Choices) -> Action:
    """Return the seismic action by the code's rule, or by the user's override.

    kh = beta amax = amax / r, and kv = `rule.kv_ratio` kh. Accelerations are in g. For a tall wall,
    the code's kh takes the mean peak over the wall's height in place of amax.
    """
    amax = shaking.amax
    code_kh = rule.coefficient(shaking.mean_peak or amax)
    source: Source = "code"
    warnings = list(shaking.warnings)
    beta = rule.beta
    if choices.kh is not None:
        source, kh, beta = "kh", choices.kh, None
        if amax and kh > amax:
            warnings.append(
                Message(
                    "kh_above_amax",
                    "seismic.kh ({kh:g}) is above the site's amax ({amax:.3f} g)",
                    kh=kh,
                    amax=amax,
                )
            )
    elif choices.r is not None or choices.beta is not None:
        source, beta = ("r", 1 / choices.r) if choices.r else ("beta", choices.beta)
        if amax is None or beta is None:
            raise InputError(
                Message(
                    "override_needs_amax",
                    "seismic.{key} needs the site's amax, but {reason}",
                    key=source,
                    reason=rule.lacking,
                )
            )
        kh = beta * amax
    elif code_kh is not None:
        kh = code_kh
        warnings += rule.warnings
    elif amax is None:
        raise InputError(
            Message(
                "no_kh_without_site", "{reason}; or give seismic.kh directly", reason=rule.lacking
            )
        )
    else:
        raise InputError(
            Message(
                "no_kh_from_code",
                "{reason}. Or give seismic.r, seismic.beta or seismic.kh",
                reason=rule.lacking,
            )
        )
    if (beta is None or shaking.mean_peak) and amax:
        beta = kh / amax

    passive_kh = None
    if source == "code" and amax and rule.passive_beta:
        passive_kh = rule.passive_beta * amax
    if source == "code":
        clause = rule.clause
    elif choices.calibrated:
        clause = phrase("the case's seismic.{key}, calibrated", key=source)
    else:
        clause = phrase("the case's seismic.{key}", key=source)
    height = choices.increment_height
    shaking = replace(shaking, warnings=tuple(warnings))
    return Action(
        **{item.name: getattr(shaking, item.name) for item in fields(GroundMotionParameters)},
        r=1 / beta if beta else None,
        beta=beta,
        kh=kh,
        kv=rule.kv_ratio * kh if choices.kv is None else choices.kv,
        passive_kh=passive_kh,
        kv_ratio=rule.kv_ratio if choices.kv is None else None,
        increment_height=rule.increment_height if height is None else height,
        source="calibrated" if choices.calibrated else source,
        clause=clause,
        code_kh=code_kh,
        us=rule.us if source == "code" else None,
        presumption=rule.presumption,
    )


def earthquake(code: Code, action: Action, beta_factor: float = 1.0) -> Earthquake:
    """Return the coefficients for the pseudo-static forces.

    `beta_factor` multiplies beta, whether the code or the user chose it, but does not raise it
    above 1. It does not apply to a kh or kv that the case gives directly.
    """
    kh = action.kh
    if action.source != "kh" and action.beta:
        kh *= min(beta_factor, max(1 / action.beta, 1.0))
    return Earthquake(
        kh=kh,
        kv=action.kv if action.kv_ratio is None else action.kv_ratio * kh,
        increment_height=action.increment_height,
        water_kh=max(action.amax or 0.0, kh) if code.unreduced_water else None,
        ag=action.ag,
        amax=action.amax,
        smooth_passive=code.smooth_passive,
    )
