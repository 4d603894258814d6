"""No code: every factor is 1, and the action is as the case gives it."""

from seismo.codes import hazard
from seismo.codes.base import (
    LIMIT_STATE,
    UNFACTORED_NAME,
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
from seismo.messages import Message, phrase
from walls.concrete.materials import Rules
from walls.forces import CHARACTERISTIC
from walls.shallow.checks import STABILITY


def shaking(site: Site, limit_state: str) -> GroundMotionParameters:
    """Return the ground motion: amax = SS ST ag, in g. A factor that is not given is 1."""
    rock = site.given or hazard.reference(site)[0]
    if rock is None:
        return GroundMotionParameters(limit_state)
    defaults = {}
    for factor, value, site_class in (
        ("SS", site.SS, site.ground),
        ("ST", site.ST, site.topography),
    ):
        if value is None and site_class is not None:
            raise InputError(
                Message(
                    "site_factor_needed_without_code",
                    'site.{factor} is missing: code = "none" has no table for class {site_class}. '
                    "Give {factor}, or choose a code",
                    factor=factor,
                    site_class=site_class,
                )
            )
        if value is None:
            defaults[f"site.{factor}"] = 1.0
    SS, ST = site.SS or 1.0, site.ST or 1.0
    return GroundMotionParameters(
        limit_state, **vars(rock), SS=SS, ST=ST, amax=SS * ST * rock.ag, defaults=defaults
    )


def slope(site: Site, motion: GroundMotionParameters, cut: bool) -> Rule:
    """Return the rule kh = amax and kv = 0. If the case gives no ag, there is no earthquake."""
    if motion.amax is None:
        return Rule(phrase("no earthquake"), 0.0, kh=0.0)
    return Rule("r = 1", 0.0, beta=1.0)


def wall(site: Site, motion: GroundMotionParameters, structure: StructureTraits) -> Rule:
    """Return the same rule as for slopes."""
    return slope(site, motion, False)


def _combinations(name: str) -> tuple[Combination, ...]:
    return (
        Combination(name, STABILITY, CHARACTERISTIC, ""),
        global_stability_combination(name, CHARACTERISTIC, 1, ""),
    )


CODE = Code(
    name=phrase("No code"),
    shaking=shaking,
    wall=wall,
    slope=slope,
    approaches={None: Approach(_combinations(UNFACTORED_NAME), _combinations(LIMIT_STATE))},
    clauses={},
    concrete=Rules(alpha_cc=1.0),
    replaces_sliding=True,
    defaults={"wall.passive": "cascone"},
)
