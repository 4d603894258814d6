"""What the pass of an embedded wall may rest on."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from seismo.action.provisos import Proviso
from seismo.action.situations import DesignBasis, relies_on_yielding
from seismo.case.model import Case
from seismo.checks.base import Check
from seismo.structures.provisos import is_above_two_thirds
from walls.embedded import EmbeddedWall
from walls.embedded.floor import is_drained_below_foot, piping, with_overdig
from walls.embedded.ground import length_in_undrained_soil

THIN_SEAL = 2.0  # m of wall in clay
USUAL_EXTENSION = 0.2  # of d0


def excavation_provisos(case: Case, plan: DesignBasis, wall: EmbeddedWall) -> Iterator[Proviso]:
    if plan.code.defaults.get("wall.overdig") and not wall.overdig:
        yield Proviso("wall.overdig", "the over-dig that the code asks for is left out")
    in_front = [layer.phi for layer, bottom in wall.sheet.strata if bottom < 0 and layer.phi]
    if any(is_above_two_thirds(wall.passive_delta, phi) for phi in in_front):
        yield Proviso("wall.passive_delta", "wall.passive_delta is above 2/3 phi", is_warning=True)
    if wall.extension < USUAL_EXTENSION and not wall.anchor:
        text = f"wall.extension = {wall.extension:g} is below the usual {USUAL_EXTENSION:g}"
        yield Proviso("wall.extension", text)
    if wall.anchor and wall.anchor.depth > wall.height / 2:
        text = "the support is in the lower half, where free earth support understates its force"
        yield Proviso("wall.anchors", text)
    lowered = with_overdig(wall)
    if is_drained_below_foot(lowered):
        text = "the water in front is below the wall's foot: the pit must be kept drained"
        yield Proviso("water.front", text)
    elif not wall.seepage and piping(replace(lowered, seepage=True)):
        text = "the wall is taken to cut the water off, so seepage and piping are left out"
        yield Proviso("wall.seepage", text)
    elif _relies_on_a_seal(lowered):
        text = "undrained soil at the wall is taken to stop the seepage: show that it is continuous"
        yield Proviso("cut-off in clay", text)
    if wall.artesian is not None and wall.artesian < wall.water.behind:
        text = "water.artesian is below the water behind: show that the head stays that low"
        yield Proviso("water.artesian", text)


def _relies_on_a_seal(wall: EmbeddedWall) -> bool:
    """Whether a thin length of wall in clay is all that holds back a head of water."""
    return 0 < length_in_undrained_soil(wall) < THIN_SEAL and wall.water.behind > wall.water.front


def ductility_provisos(
    case: Case, plan: DesignBasis, wall: EmbeddedWall, checks: Sequence[Check]
) -> Iterator[Proviso]:
    """What a reduced kh needs, and the case gives no means to check."""
    if not relies_on_yielding(plan.action):
        return
    if wall.anchor and not wall.anchor.resistance:
        text = "the reduced kh needs a support that holds up to kc, and it has no resistance given"
        yield Proviso("ductility", text)
    if not any(check.name == "bending" for check in checks):
        text = "the reduced kh needs a wall that holds up to kc, and its sections are not checked"
        yield Proviso("ductility", text)
    if plan.action.us and not any(check.name == "displacement" for check in checks):
        text = "the reduced kh needs a displacement within wall.us, which could not be found"
        yield Proviso("wall.us", text)
