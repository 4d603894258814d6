"""What a code is given, and what it gives back."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from records import G
from seismo.codes.spectrum import Spectrum
from walls.concrete.materials import Rules
from walls.forces import Factors

Situation = Literal["static", "seismic"]
GLOBAL, ROTATION = "global", "rotation"
_HIDDEN = {"json": False}
NO_SITE = "site.ag is missing. Give it in g, or site.hazard, or site.latitude and site.longitude"


@dataclass(frozen=True)
class Hazard:
    """The motion on level rock for one return period: TR in years, ag in g, Tc* in s."""

    TR: float | None
    ag: float
    F0: float | None = None
    Tc_star: float | None = None


@dataclass(frozen=True)
class Site:
    """The case's `[site]`: its design earthquake as `given`, or its or the grid's `hazard`."""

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
        """Whether the case says nothing at all of its site."""
        return self == Site()


class EmbeddedWallTraits(NamedTuple):
    """An embedded wall: its whole length, NTC's alpha, and the displacement that it accepts."""

    length: float | None
    alpha: float
    us: float
    anchored: bool
    kc: float | None = None
    """Its critical coefficient, where that is known."""


@dataclass(frozen=True)
class StructureTraits:
    """What the codes ask of a wall before they give its coefficient."""

    height: float | None = None
    restrained: bool = False
    flexural: bool = False
    saturated: bool = False
    """Whether some of its fill lies under water."""
    allowable: float | None = None
    """The displacement that it accepts, m."""
    slope: Literal["natural", "cut"] | None = None
    """Set where the structure is a slope, and no wall."""
    embedded: EmbeddedWallTraits | None = None


@dataclass(frozen=True)
class GroundMotionParameters:
    """The ground's motion at one limit state. What the case gives no means to find is None."""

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
    """Over a tall wall's height. It takes the place of amax in the code's kh."""
    TC: float | None = field(default=None, repr=False, metadata=_HIDDEN)
    horizontal: Spectrum | None = field(default=None, repr=False, metadata=_HIDDEN)
    vertical: Spectrum | None = field(default=None, repr=False, metadata=_HIDDEN)
    defaults: Mapping[str, object] = field(default_factory=dict, metadata=_HIDDEN)
    warnings: tuple[str, ...] = field(default=(), metadata=_HIDDEN)

    JSON_PROPERTIES = ("vg",)

    @property
    def vg(self) -> float | None:
        """The peak velocity in m/s: 0.16 amax TC (NTC 3.2.3.3)."""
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
    """Where a wall's seismic increment acts, as a share of H. None: with the static thrust."""
    passive_beta: float | None = None
    """For the soil in front of an embedded wall, where it differs."""
    us: float | None = None
    """The displacement that `beta` takes an embedded wall to accept, m."""
    presumption: str | None = None
    """What `beta` takes for granted, because the case does not say."""
    warnings: tuple[str, ...] = ()
    """Doubts about `beta` or `kh`, which an override makes void."""

    def coefficient(self, amax: float | None) -> float | None:
        """kh, if the code and the site give one."""
        return self.kh if self.beta is None else amax and self.beta * amax


@dataclass(frozen=True)
class Combination:
    """One set of partial factors, and the checks that it is for."""

    name: str
    """`{}` stands for the limit state."""
    checks: tuple[str, ...]
    factors: Factors
    clause: str
    rise: float = 1.0
    """A factor on beta, which stays at most 1."""
    required: float = 1.0
    """For global stability and piping: the resistance factor, or the factor of safety."""


def global_stability_combination(
    name: str, factors: Factors, required: float, clause: str
) -> Combination:
    """A combination for the global stability of a wall, a cut or a fill."""
    return Combination(name, (GLOBAL,), factors, clause, required=required)


@dataclass(frozen=True)
class Approach:
    """A code's combinations, without the earthquake and with it."""

    static: tuple[Combination, ...]
    seismic: tuple[Combination, ...]

    def for_embedded(self) -> "Approach":
        """Rotation in each combination that is for sliding, and global stability as it is."""

        def turned(listed: tuple[Combination, ...]) -> tuple[Combination, ...]:
            kept = (one for one in listed if {"sliding", GLOBAL} & set(one.checks))
            return tuple(c if GLOBAL in c.checks else replace(c, checks=(ROTATION,)) for c in kept)

        return Approach(turned(self.static), turned(self.seismic))


@dataclass(frozen=True, kw_only=True)
class Code:
    """A design code: three functions, and data."""

    name: str
    texts: str = ""
    """Its decrees or standards, as they are cited."""
    rank: int = 0
    """Its place in a comparison; 0 keeps it out."""
    shaking: Callable[[Site, str], GroundMotionParameters]
    wall: Callable[[Site, GroundMotionParameters, StructureTraits], Rule]
    slope: Callable[[Site, GroundMotionParameters, bool], Rule]
    """For a natural slope or, given True, for a cut or a fill."""
    approaches: Mapping[int | None, Approach]
    """The first is the default. A code that offers no choice has the one key None."""
    clauses: Mapping[str, str]
    """By topic: hazard, amplification, spectrum, increment, displacement, anchors, concrete."""
    natural: Approach | None = None
    """For a natural slope, where it is not checked as a cut is."""
    embedded: Approach | None = None
    """For an embedded wall, where its combinations are not those of sliding."""
    concrete: Rules | None = None
    """None where the code's combinations are not for ultimate resistances."""
    limit_states: tuple[str, ...] = ("SLV",)
    """Those that a hazard curve gives. A wall is checked at SLD too, if it is among them."""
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
    """For keys of the case whose default differs from code to code."""
