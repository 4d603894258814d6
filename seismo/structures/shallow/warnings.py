"""What a reviewer would question in a wall on a base."""

from collections.abc import Iterator, Sequence

from seismo.action.situations import DesignBasis
from seismo.case.model import Case
from seismo.checks.base import Check
from seismo.messages import Message, phrase
from seismo.structures.warnings import backfill_warnings
from walls.model import Wall
from walls.pressure.active import crack_depth

WIDEST_LIKELY = 2.0  # base over height: beyond it, a size was more likely typed in cm


def input_warnings(case: Case, basis: DesignBasis, wall: Wall) -> Iterator[str]:
    """Yield a warning for each input that is allowed, but that may be a mistake."""
    if wall.anchors:
        yield Message(
            "anchored_wall_at_rest",
            "an anchored wall takes the pressure at rest, and its anchors keep their given pull",
        )
    width, height = wall.section.width, wall.section.top[1]
    if width > WIDEST_LIKELY * height:
        yield Message(
            "wall_unusually_wide",
            "the wall is {width:g} m wide and {height:g} m high: check that its sizes are in m",
            width=width,
            height=height,
        )
    yield from backfill_warnings(wall, wall.section.heel[1])
    yield from _foundation_warnings(basis, wall)
    for key, condition in _unused_keys(case, wall):
        yield Message(
            "wall_key_not_used",
            "{key} is not used: it needs {condition}",
            key=key,
            condition=condition,
        )


def _unused_keys(case: Case, wall: Wall) -> Iterator[tuple[str, str]]:
    """Yield each key that is given but has no effect, and what it needs to have one."""
    if wall.backfill.K0 and not wall.restrained:
        yield "backfill.K0", phrase("a restrained wall")
    has_tension_crack = crack_depth(wall) and not wall.restrained
    if wall.backfill.crack_water and not has_tension_crack:
        yield "backfill.crack_water", phrase("cohesive fill behind a wall that can move")
    if wall.foundation.passive_delta and not wall.assumptions.passive_share:
        yield "foundation.passive_delta", "assumptions.passive_share"
    if case.water and case.water.hydrodynamic_share and wall.water.fill != "pervious":
        yield "water.hydrodynamic_share", phrase("pervious fill")


def _foundation_warnings(basis: DesignBasis, wall: Wall) -> Iterator[str]:
    soil, assumptions = wall.foundation, wall.assumptions
    if assumptions.passive_share and basis.code.smooth_passive and soil.passive_delta:
        yield Message(
            "foundation_passive_delta_ignored",
            "foundation.passive_delta is taken as 0 in the earthquake, as the code asks",
        )
    if assumptions.bearing in ("en1997", "en1998") and (soil.slope or assumptions.depth_factors):
        yield Message(
            "annex_d_takes_vesic_factors",
            "EN 1997-1 Annex D has no factors for depth or for sloping ground: Vesic's are used",
        )


def anchor_pull_warnings(checks: Sequence[Check]) -> Iterator[str]:
    """Warn if the anchors press the wall into its fill."""
    if any(check.name == "sliding" and check.demand < 0 for check in checks):
        yield Message(
            "anchors_exceed_thrust_at_rest",
            "the anchors pull harder than the fill pushes at rest. The fill's further reaction is "
            "not counted",
        )


def light_weight_warnings(checks: Sequence[Check]) -> Iterator[str]:
    """Warn if bearing is worst with the wall's weight at its lesser factor.

    Many books omit that case.
    """
    bearing_checks = [check for check in checks if check.name == "bearing"]
    governing = min(bearing_checks, key=lambda check: check.margin, default=None)
    for check in bearing_checks:
        if check is not governing and check.passed:
            continue
        weight_factors = [force.partial_factor for force in check.forces if force.kind == "weight"]
        if check.factors and weight_factors and weight_factors[0] < check.factors.G1:
            yield Message(
                "light_weight_governs_bearing",
                "{check}: the light-weight case governs. With a factor of {factor:g} on the wall's "
                "weight, and not {unfavourable:g}, the load is more inclined",
                check=check.label,
                factor=weight_factors[0],
                unfavourable=check.factors.G1,
            )
