"""From a code's rule, or the user's override, to the coefficients of each design situation."""

from dataclasses import dataclass, field, fields, replace
from typing import Literal

from seismo.codes.base import Code, Combination, GroundMotionParameters, Rule, Situation
from seismo.errors import InputError
from walls.forces import Earthquake

Source = Literal["code", "r", "beta", "kh", "calibrated"]


@dataclass(frozen=True)
class Choices:
    """The case's overrides. At most one of `r`, `beta` and `kh` is set."""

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
    """For the soil in front of an embedded wall, where it differs."""
    increment_height: float | None
    """As a share of H; None where the increment acts with the static thrust."""
    source: Source
    """Whether kh is the code's, or which key of the case replaced it."""
    code_kh: float | None
    """The code's own kh, for comparison with an override."""
    clause: str
    kv_ratio: float | None = field(metadata={"json": False})
    """kv / kh; None for a kv that is given outright."""
    us: float | None = field(metadata={"json": False})
    """The rule's, where kh is the code's."""
    presumption: str | None = field(default=None, metadata={"json": False})
    """The rule's."""

    @property
    def shakes(self) -> bool:
        """Whether there is an earthquake to check."""
        return bool(self.code_kh or self.kv or self.source != "code")

    def at(self, kh: float) -> "Action":
        """The same action, as strong as makes this kh. A kv given outright stays."""
        times = kh / self.kh if self.kh else 0.0
        return replace(
            self,
            kh=kh,
            kv=self.kv if self.kv_ratio is None else self.kv_ratio * kh,
            passive_kh=self.passive_kh and times * self.passive_kh,
            ag=self.ag and times * self.ag,
            amax=self.amax and times * self.amax,
        )


@dataclass(frozen=True)
class DesignSituation:
    """A combination in a situation, with its earthquake if it has one."""

    combination: Combination
    limit_state: str | None = None
    quake: Earthquake | None = None
    passive_kh: float | None = None
    code_quake: Earthquake | None = None
    """Where sliding takes a calibrated kh: the earthquake of the checks that go with it."""

    def beside_sliding(self) -> "DesignSituation":
        """For the joints and the fill, which a calibrated kh does not serve."""
        return replace(self, quake=self.code_quake, code_quake=None) if self.code_quake else self

    @property
    def situation(self) -> Situation:
        """Static or seismic."""
        return "seismic" if self.quake else "static"

    @property
    def name(self) -> str:
        """The combination's, with the limit state where it has a place for one."""
        return self.combination.name.format(self.limit_state)


def action_from(shaking: GroundMotionParameters, rule: Rule, choices: Choices) -> Action:
    """The action by the code's rule, or by the user's override."""
    felt = shaking.mean_peak or shaking.amax
    amax, own = shaking.amax, rule.coefficient(felt)
    source: Source = "code"
    warnings = list(shaking.warnings)
    beta = rule.beta
    if choices.kh is not None:
        source, kh, beta = "kh", choices.kh, None
        if shaking.amax and kh > shaking.amax:
            warnings.append(f"seismic.kh ({kh:g}) is above the site's amax ({shaking.amax:.3f} g)")
    elif choices.r is not None or choices.beta is not None:
        source, beta = ("r", 1 / choices.r) if choices.r else ("beta", choices.beta)
        if amax is None or beta is None:
            raise InputError(f"seismic.{source} needs the site's amax, but {rule.lacking}")
        kh = beta * amax
    elif own is not None:
        kh = own
        warnings += rule.warnings
    elif amax is None:
        raise InputError(f"{rule.lacking}; or give seismic.kh outright")
    else:
        raise InputError(f"{rule.lacking}. Or give seismic.r, seismic.beta or seismic.kh")
    if (beta is None or shaking.mean_peak) and amax:
        beta = kh / amax
    height = choices.increment_height
    shaking = replace(shaking, warnings=tuple(warnings))
    return Action(
        **{one.name: getattr(shaking, one.name) for one in fields(GroundMotionParameters)},
        r=1 / beta if beta else None,
        beta=beta,
        kh=kh,
        kv=rule.kv_ratio * kh if choices.kv is None else choices.kv,
        passive_kh=rule.passive_beta * amax
        if source == "code" and amax and rule.passive_beta
        else None,
        kv_ratio=rule.kv_ratio if choices.kv is None else None,
        increment_height=rule.increment_height if height is None else height,
        source="calibrated" if choices.calibrated else source,
        clause=rule.clause
        if source == "code"
        else f"the case's seismic.{source}" + ", calibrated" * choices.calibrated,
        code_kh=own,
        us=rule.us if source == "code" else None,
        presumption=rule.presumption,
    )


def earthquake(code: Code, action: Action, rise: float = 1.0) -> Earthquake:
    """The numbers that the statics take. `rise` raises beta, whoever chose it, up to 1.

    A kh or kv that is given outright is not raised.
    """
    kh = action.kh
    if action.source != "kh" and action.beta:
        kh *= min(rise, max(1 / action.beta, 1.0))
    return Earthquake(
        kh=kh,
        kv=action.kv if action.kv_ratio is None else action.kv_ratio * kh,
        increment_height=action.increment_height,
        water_kh=max(action.amax or 0.0, kh) if code.unreduced_water else None,
        ag=action.ag,
        amax=action.amax,
        smooth_passive=code.smooth_passive,
    )
