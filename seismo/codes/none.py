"""No code: every factor is 1, and the action is as the case gives it."""

from seismo.codes import hazard
from seismo.codes.base import (
    Approach,
    Code,
    Combination,
    GroundMotionParameters,
    Rule,
    Site,
    StructureTraits,
    global_stability_combination,
)
from seismo.errors import InputError
from walls.concrete.materials import Rules
from walls.forces import CHARACTERISTIC
from walls.shallow.checks import STABILITY


def shaking(site: Site, limit_state: str) -> GroundMotionParameters:
    """amax = SS ST ag, where a factor that is not given is 1."""
    rock = site.given or hazard.reference(site)[0]
    if rock is None:
        return GroundMotionParameters(limit_state)
    defaults = {}
    for factor, given, by_class in (("SS", site.SS, site.ground), ("ST", site.ST, site.topography)):
        if given is None and by_class is not None:
            raise InputError(
                f'site.{factor} is missing: code = "none" has no table for class {by_class}. '
                f"Give {factor}, or choose a code"
            )
        if given is None:
            defaults[f"site.{factor}"] = 1.0
    SS, ST = site.SS or 1.0, site.ST or 1.0
    return GroundMotionParameters(
        limit_state, **vars(rock), SS=SS, ST=ST, amax=SS * ST * rock.ag, defaults=defaults
    )


def slope(site: Site, found: GroundMotionParameters, cut: bool) -> Rule:
    """kh = amax and kv = 0. With no ag, no earthquake."""
    return Rule("no earthquake", 0.0, kh=0.0) if found.amax is None else Rule("r = 1", 0.0, 1.0)


def wall(site: Site, found: GroundMotionParameters, structure: StructureTraits) -> Rule:
    """As for slopes."""
    return slope(site, found, False)


CODE = Code(
    name="No code",
    shaking=shaking,
    wall=wall,
    slope=slope,
    approaches={
        None: Approach(
            *(
                (
                    Combination(name, STABILITY, CHARACTERISTIC, ""),
                    global_stability_combination(name, CHARACTERISTIC, 1, ""),
                )
                for name in ("unfactored", "{}")
            )
        )
    },
    clauses={},
    concrete=Rules(alpha_cc=1.0),
    replaces_sliding=True,
    defaults={"wall.passive": "cascone"},
)
