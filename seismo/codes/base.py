"""The inputs and the results of a design code."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from records import G
from seismo.codes.spectrum import Spectrum
from seismo.messages import Message, phrase
from walls.concrete.materials import Rules
from walls.forces import Factors

Situation = Literal["static", "seismic", "service", "accidental"]
GLOBAL, ROTATION = "global", "rotation"
_HIDDEN = {"json": False}
LIMIT_STATE = "{limit_state}"
"""In a combination's name, the place where `DesignSituation.name` puts the limit state."""
CHARACTERISTIC_NAME = phrase("characteristic")
UNFACTORED_NAME = phrase("unfactored")
NO_SITE = Message(
    "site_ag_missing",
    "site.ag is missing. Give it in g, or site.hazard, or site.latitude and site.longitude",
)


@dataclass(frozen=True)
class Hazard:
    """The motion on level rock for one return period: TR in years, ag in g, Tc* in s."""

    TR: float | None
    ag: float
    F0: float | None = None
    Tc_star: float | None = None


@dataclass(frozen=True)
class Site:
    """The case's `[site]`.

    `given` is a design earthquake that the case states. `hazard` is a hazard curve, from the case
    or from the national grid.
    """

    given: Hazard | None = None
    hazard: tuple[Hazard, ...] = ()
    ground: str | None = None
    SS: float | None = None
    topography: str | None = None
    ST: float | None = None
    nominal_life: float | None = None
    use_class: str | None = None
    VR: float | None = None
    zone: int | None = None
    category: int | None = None
    spectrum_type: int | None = None
    damping: float = 0.05
    mean_ratio: float | None = None
    """From a site response: the mean peak over a tall wall's height, over that at the surface."""
    warnings: tuple[str, ...] = ()

    @property
    def is_empty(self) -> bool:
        """Return whether the case gives no site data at all."""
        return self == Site()


class EmbeddedWallTraits(NamedTuple):
    """An embedded wall's total length (m), NTC's alpha, and its allowable displacement us (m)."""

    length: float | None
    alpha: float
    us: float
    anchored: bool
    kc: float | None = None
    """The wall's critical coefficient, if it is known."""


@dataclass(frozen=True)
class StructureTraits:
    """The properties of a structure on which a code's seismic coefficient depends."""

    height: float | None = None
    restrained: bool = False
    flexural: bool = False
    saturated: bool = False
    """Whether some of the backfill lies under water."""
    allowable: float | None = None
    """The allowable displacement, m."""
    slope: Literal["natural", "cut"] | None = None
    """The kind of slope. None for a wall."""
    embedded: EmbeddedWallTraits | None = None


@dataclass(frozen=True)
class GroundMotionParameters:
    """The ground motion at one limit state. A value that the case does not determine is None."""

    limit_state: str
    VR: float | None = None
    TR: float | None = None
    ag: float | None = None
    F0: float | None = None
    Tc_star: float | None = None
    SS: float | None = None
    ST: float | None = None
    amax: float | None = None
    mean_peak: float | None = None
    """The mean peak acceleration over a tall wall's height, g. It replaces amax in the code's kh.
    """
    TC: float | None = field(default=None, repr=False, metadata=_HIDDEN)
    horizontal: Spectrum | None = field(default=None, repr=False, metadata=_HIDDEN)
    vertical: Spectrum | None = field(default=None, repr=False, metadata=_HIDDEN)
    defaults: Mapping[str, object] = field(default_factory=dict, metadata=_HIDDEN)
    warnings: tuple[str, ...] = field(default=(), metadata=_HIDDEN)

    JSON_PROPERTIES = ("vg",)

    @property
    def vg(self) -> float | None:
        """Return the peak ground velocity in m/s: vg = 0.16 amax TC (NTC 3.2.3.3)."""
        if self.amax is None or self.TC is None:
            return None
        return 0.16 * self.amax * G * self.TC


@dataclass(frozen=True)
class Rule:
    """A code's coefficient: kh = `beta` amax, or `kh` itself. With neither, `lacking` says why."""

    clause: str
    kv_ratio: float
    beta: float | None = None
    kh: float | None = None
    lacking: str = NO_SITE
    increment_height: float | None = None
    """The height of the seismic increment over H. None if it acts with the static thrust."""
    passive_beta: float | None = None
    """The beta of the soil in front of an embedded wall, where it differs from `beta`."""
    us: float | None = None
    """The allowable displacement of an embedded wall that `beta` assumes, m."""
    presumption: str | None = None
    """What `beta` assumes, because the case does not say."""
    warnings: tuple[str, ...] = ()
    """Warnings about `beta` or `kh`. They are dropped if the user overrides the coefficient."""

    def coefficient(self, amax: float | None) -> float | None:
        """Return kh for an amax in g, or None if the code and the site do not give one."""
        if self.beta is None:
            return self.kh
        if amax is None:
            return None
        return self.beta * amax


def no_wall_coefficient(limit_state: str) -> Message:
    """Return the `Rule.lacking` of a code that has no rule for walls at this limit state."""
    return Message(
        "no_wall_coefficient_at_limit_state",
        "seismic.limit_state: the code has no coefficient for walls at {limit_state}",
        limit_state=limit_state,
    )


@dataclass(frozen=True)
class Combination:
    """One set of partial factors, and the checks that it is for."""

    name: str
    """The name, in which `LIMIT_STATE` (or `{}`) stands for the limit state."""
    checks: tuple[str, ...]
    factors: Factors
    clause: str
    beta_factor: float = 1.0
    """A factor on beta. The product is limited to 1."""
    required: float = 1.0
    """For global stability and piping: the resistance factor, or the factor of safety."""


def global_stability_combination(
    name: str, factors: Factors, required: float, clause: str
) -> Combination:
    """Return a combination for the global stability of a wall, a cut or a fill."""
    return Combination(name, (GLOBAL,), factors, clause, required=required)


@dataclass(frozen=True)
class Approach:
    """A code's combinations, without the earthquake and with it."""

    static: tuple[Combination, ...]
    seismic: tuple[Combination, ...]

    def for_embedded(self) -> "Approach":
        """Return the approach for an embedded wall.

        Rotation is checked in each combination that is for sliding. Global stability is unchanged.
        """

        return Approach(_with_rotation(self.static), _with_rotation(self.seismic))


def _with_rotation(combinations: tuple[Combination, ...]) -> tuple[Combination, ...]:
    kept = []
    for combination in combinations:
        if GLOBAL in combination.checks:
            kept.append(combination)
        elif "sliding" in combination.checks:
            kept.append(replace(combination, checks=(ROTATION,)))
    return tuple(kept)


@dataclass(frozen=True, kw_only=True)
class Code:
    """A design code: three functions, and data."""

    name: str
    texts: str = ""
    """The decrees or standards that make up the code, as they are cited."""
    rank: int = 0
    """The code's place in a comparison of codes. With 0 it is left out."""
    shaking: Callable[[Site, str], GroundMotionParameters]
    wall: Callable[[Site, GroundMotionParameters, StructureTraits], Rule]
    slope: Callable[[Site, GroundMotionParameters, bool], Rule]
    """The rule for a natural slope or, if the last argument is True, for a cut or a fill."""
    approaches: Mapping[int | None, Approach]
    """The design approaches, the default first. A code with no choice has the one key None."""
    clauses: Mapping[str, str]
    """The clauses on hazard, amplification, spectrum, increment, displacement, anchors, concrete.
    """
    natural: Approach | None = None
    """The combinations for a natural slope, if they differ from those for a cut."""
    embedded: Approach | None = None
    """The combinations for an embedded wall, if they differ from those for sliding."""
    concrete: Rules | None = None
    """The rules for concrete. None if the code's combinations are not for ultimate resistances."""
    limit_states: tuple[str, ...] = ("SLV",)
    """The limit states that a hazard curve gives. If SLD is one, a wall is checked at SLD too."""
    least_records: int = 7
    replaces_sliding: bool = False
    """Whether a displacement check may stand in for the seismic sliding check."""
    smooth_passive: bool = False
    """Whether the seismic passive resistance takes delta = 0."""
    unreduced_water: bool = False
    """Whether free water takes amax in place of kh."""
    zoning: str | None = None
    """The key of `[site]` that sets the earthquake in place of ag, if there is one."""
    tall_walls_need_column: bool = False
    """Whether the kh of a wall above 10 m should come from a site response."""
    defaults: Mapping[str, object] = field(default_factory=dict)
    """The defaults of those keys of the case whose default depends on the code."""
