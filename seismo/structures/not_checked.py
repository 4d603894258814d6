"""What a full design also needs, and a verdict says nothing of."""

from collections.abc import Iterator, Sequence

from seismo.action.situations import SERVICE, DesignBasis
from seismo.case.model import Case
from seismo.case.wall import WallTable
from seismo.checks.base import Check
from seismo.checks.concrete import MEMBERS
from seismo.checks.terrain import Terrain
from seismo.messages import phrase
from walls import slopes

DRAINED = phrase("drained conditions")
UNDRAINED = phrase("undrained conditions")


def of_a_slope(basis: DesignBasis, terrain: Terrain, checks: Sequence[Check]) -> Iterator[str]:
    """Yield what a study of global stability alone does not check."""
    section = terrain.sections[0]
    if section.body is not None:
        yield phrase("the wall's own checks")
    if isinstance(terrain.surface, slopes.Circle | slopes.Polyline):
        yield phrase("other surfaces")
    yield from limit_states(basis, checks)
    is_undrained = [_has_undrained_layer(section) for section in terrain.sections]
    if all(is_undrained):
        yield DRAINED
    has_stages = any(soil.undrained for soil in section.soils)
    if not (any(is_undrained) or (has_stages and (section.water_before or basis.action.shakes))):
        yield UNDRAINED
    if any(pile.diameter for pile in section.piles):
        yield phrase("strength of the stabilising piles")
    if all(check.name != "displacement" for check in checks):
        yield phrase("displacement")
    if section.water or any(soil.ru or soil.water for soil in section.soils):
        yield phrase("liquefaction")


def _has_undrained_layer(section: slopes.Slope) -> bool:
    return any(soil.cu is not None for soil in section.soils)


def limit_states(basis: DesignBasis, checks: Sequence[Check]) -> Iterator[str]:
    """Yield the seismic limit states that are not checked. A check at SLC covers SLV."""
    checked_states = {check.limit_state for check in checks}
    if not basis.action.shakes:
        yield phrase("seismic stability")
    has_limit_states = SERVICE in basis.code.limit_states
    if not checked_states & {"SLV", "SLC"} and (has_limit_states or basis.action.shakes):
        yield "SLV"
    if has_limit_states and SERVICE not in checked_states:
        yield SERVICE


def drainage(case: Case) -> Iterator[str]:
    """Yield the conditions for which the soil that holds a wall has no strength given."""
    if case.foundation:
        has_drained, has_undrained = bool(case.foundation.phi), bool(case.foundation.cu)
    else:
        layers = case.backfill.layers if case.backfill else ()
        has_undrained = any(layer.cu for layer in layers)
        has_drained = not has_undrained
    if not has_drained:
        yield DRAINED
    if not has_undrained:
        yield UNDRAINED


def of_the_members(table: WallTable | None, checks: Sequence[Check]) -> Iterator[str]:
    """Yield what is not checked of the wall's own strength and of its supports."""
    has_sections = any(check.part == "stem" for check in checks)
    if not has_sections:
        is_concrete = table is not None and table.HAS_CONCRETE_SECTIONS
        yield phrase("wall sections") if is_concrete else phrase("wall strength")
    if any(check.has_no_bars for check in checks):
        yield phrase("bars not given")
    if has_sections:
        yield from _in_service(checks)
    supports = table.anchors if table else ()
    anchors = [support for support in supports if not support.prop]
    if any(not anchor.resistance for anchor in anchors):
        yield phrase("anchor force")
    if any(not anchor.free_length for anchor in anchors):
        yield phrase("anchor length")
    if anchors:
        yield phrase("anchor bond")
    if any(support.prop and not support.resistance for support in supports):
        yield phrase("prop force")


def _in_service(checks: Sequence[Check]) -> Iterator[str]:
    """Yield the service checks that a member lacks, for want of an exposure class or of bars."""

    def parts_with(name: str) -> dict[str, None]:
        return dict.fromkeys(check.part for check in checks if check.name == name and check.part)

    with_stresses, with_cracks = parts_with("steel_stress"), parts_with("crack_width")
    if not with_stresses:
        yield phrase("cracking")
        return
    for part in parts_with("bending"):
        member = MEMBERS.get(part, part)
        if part not in with_stresses:
            yield phrase("{member} in service", member=member)
        elif part not in with_cracks:
            yield phrase("{member} crack width", member=member)
            yield phrase("{member} cover", member=member)
