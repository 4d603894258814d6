"""What a full design also needs, and a verdict says nothing of."""

from collections.abc import Iterator, Sequence

from seismo.action.situations import SERVICE, DesignBasis
from seismo.case.model import Case
from seismo.checks.base import Check
from seismo.checks.terrain import Terrain
from seismo.structures.shallow.model import AnyWall
from walls import slopes
from walls.model import Wall

DRAINED, UNDRAINED = "drained conditions", "undrained conditions"


def of_a_wall(
    case: Case, plan: DesignBasis, given: AnyWall, checks: Sequence[Check]
) -> Iterator[str]:
    """For `check`."""
    wall = given if isinstance(given, Wall) else given.sheet
    names = {check.name for check in checks}
    yield from _limit_states(plan, checks)
    yield from drainage(case)
    if "displacement" not in names:
        yield "displacement"
    if wall.section.joints and wall.joint_friction is None:
        yield "joint sliding"
    if wall.section.joints and wall.joint_strength is None:
        yield "joint crushing"
    if "global" not in names:
        yield "global stability"
    yield from of_the_structure(case, checks)
    lowest = -wall.section.width if given is wall else wall.section.heel[1]
    if max(wall.water.behind, wall.water.front) > lowest:
        yield "liquefaction"
        if "piping" not in names:
            yield "piping"


def of_a_slope(plan: DesignBasis, terrain: Terrain, checks: Sequence[Check]) -> Iterator[str]:
    """For `slope`."""
    section = terrain.sections[0]
    if section.body is not None:
        yield "the wall's own checks"
    if isinstance(terrain.surface, slopes.Circle | slopes.Polyline):
        yield "other surfaces"
    yield from _limit_states(plan, checks)
    is_undrained = [any(layer.cu for layer in one.layers) for one in terrain.sections]
    if all(is_undrained):
        yield DRAINED
    if not any(is_undrained):
        yield UNDRAINED
    if all(check.name != "displacement" for check in checks):
        yield "displacement"
    if section.water or any(layer.ru for layer in section.layers):
        yield "liquefaction"


def _limit_states(plan: DesignBasis, checks: Sequence[Check]) -> Iterator[str]:
    """The seismic ones. SLC stands for SLV, whose earthquake is weaker."""
    run = {check.limit_state for check in checks}
    if not plan.action.shakes:
        yield "seismic stability"
    has_limit_states = SERVICE in plan.code.limit_states
    if not run & {"SLV", "SLC"} and (has_limit_states or plan.action.shakes):
        yield "SLV"
    if has_limit_states and SERVICE not in run:
        yield SERVICE


def drainage(case: Case) -> Iterator[str]:
    """The conditions for which the soil that holds a wall has no strength given."""
    if case.foundation:
        has_drained, has_undrained = bool(case.foundation.phi), bool(case.foundation.cu)
    else:
        has_undrained = any(layer.cu for layer in (case.backfill.layers if case.backfill else ()))
        has_drained = not has_undrained
    if not has_drained:
        yield DRAINED
    if not has_undrained:
        yield UNDRAINED


def of_the_structure(case: Case, checks: Sequence[Check]) -> Iterator[str]:
    """Of the wall itself, given the checks that were run."""
    has_sections = any(check.part == "stem" for check in checks)
    kind, supports = (case.wall.type, case.wall.anchors) if case.wall else (None, ())
    anchors = [support for support in supports if not support.prop]
    strength = "wall sections" if kind in ("cantilever", "embedded") else "wall strength"
    missing = {
        strength: not has_sections,
        "bars not given": any(check.has_no_bars for check in checks),
        "cracking": has_sections,
        "anchor force": any(not anchor.resistance for anchor in anchors),
        "anchor length": any(not anchor.free_length for anchor in anchors),
        "anchor bond": bool(anchors),
        "prop force": any(support.prop and not support.resistance for support in supports),
        "vertical equilibrium": kind == "embedded",
        "settlement": kind != "embedded",
    }
    return (name for name, is_missing in missing.items() if is_missing)
