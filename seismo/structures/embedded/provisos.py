"""What the pass of an embedded wall may rest on."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from seismo.action.provisos import Proviso
from seismo.action.situations import DesignBasis, relies_on_yielding
from seismo.case.model import Case
from seismo.checks.base import Check
from seismo.messages import Message, phrase
from seismo.structures.provisos import is_above_two_thirds
from walls.embedded import EmbeddedWall
from walls.embedded.floor import is_drained_below_foot, piping, with_overdig
from walls.embedded.ground import length_in_undrained_soil

THIN_SEAL = 2.0  # m of wall in clay
USUAL_EXTENSION = 0.2  # of d0

NO_OVERDIG = Message("overdig_left_out", "the over-dig that the code asks for is left out")
HIGH_PASSIVE_FRICTION = Message(
    "wall_passive_delta_above_two_thirds", "wall.passive_delta is above 2/3 phi"
)
LOW_SUPPORT = Message(
    "support_in_lower_half",
    "the support is in the lower half of the wall, where the free earth support method "
    "underestimates its force",
)
PIT_KEPT_DRAINED = Message(
    "pit_must_be_kept_drained",
    "the water in front is below the wall's foot: the pit must be kept drained",
)
CUT_OFF = Message(
    "wall_taken_as_cut_off",
    "the wall is taken to cut the water off, so seepage and piping are left out",
)
CLAY_SEAL = Message(
    "clay_taken_as_seal",
    "undrained soil at the wall is taken to stop the seepage: show that it is continuous",
)
LOW_ARTESIAN_HEAD = Message(
    "artesian_head_below_water",
    "water.artesian is below the water behind: show that the head stays that low",
)
DUCTILITY = phrase("ductility")
SUPPORT_NOT_SHOWN_DUCTILE = Message(
    "reduced_kh_needs_support_resistance",
    "the reduced kh needs a support that holds up to kc, but its resistance is not given",
)
SECTIONS_NOT_SHOWN_DUCTILE = Message(
    "reduced_kh_needs_section_checks",
    "the reduced kh needs a wall that holds up to kc, but its sections are not checked",
)
US_NOT_CHECKED = Message(
    "reduced_kh_needs_displacement",
    "the reduced kh needs a displacement within wall.us, but the displacement could not be found",
)


def excavation_provisos(
    case: Case, basis: DesignBasis, wall: EmbeddedWall, is_lowered: bool = False
) -> Iterator[Proviso]:
    """Yield the favourable assumptions about the excavation, the support and the water.

    `is_lowered` is true if the wall's floor has had its over-dig already.
    """
    if basis.code.defaults.get("wall.overdig") and not (wall.overdig or is_lowered):
        yield Proviso("wall.overdig", NO_OVERDIG)
    phi_in_front = [layer.phi for layer, bottom in wall.sheet.strata if bottom < 0 and layer.phi]
    if any(is_above_two_thirds(wall.passive_delta, phi) for phi in phi_in_front):
        yield Proviso("wall.passive_delta", HIGH_PASSIVE_FRICTION, is_warning=True)
    if wall.extension < USUAL_EXTENSION and not wall.anchor:
        text = Message(
            "extension_below_usual",
            "wall.extension = {extension:g} is below the usual {usual:g}",
            extension=wall.extension,
            usual=USUAL_EXTENSION,
        )
        yield Proviso("wall.extension", text)
    if wall.anchor and wall.anchor.depth > wall.height / 2:
        yield Proviso("wall.anchors", LOW_SUPPORT)
    lowered = with_overdig(wall)
    if is_drained_below_foot(lowered):
        yield Proviso("water.front", PIT_KEPT_DRAINED)
    elif not wall.seepage and piping(replace(lowered, seepage=True)):
        yield Proviso("wall.seepage", CUT_OFF)
    elif _relies_on_a_seal(lowered):
        yield Proviso(phrase("cut-off in clay"), CLAY_SEAL)
    if wall.artesian is not None and wall.artesian < wall.water.behind:
        yield Proviso("water.artesian", LOW_ARTESIAN_HEAD)


def _relies_on_a_seal(wall: EmbeddedWall) -> bool:
    """Return whether a short length of wall in clay is all that holds back a head of water."""
    return 0 < length_in_undrained_soil(wall) < THIN_SEAL and wall.water.behind > wall.water.front


def ductility_provisos(
    case: Case, basis: DesignBasis, wall: EmbeddedWall, checks: Sequence[Check]
) -> Iterator[Proviso]:
    """Yield what a reduced kh needs, and the case gives no means to check."""
    if not relies_on_yielding(basis.action):
        return
    if wall.anchor and not wall.anchor.resistance:
        yield Proviso(DUCTILITY, SUPPORT_NOT_SHOWN_DUCTILE)
    if not any(check.name == "bending" for check in checks):
        yield Proviso(DUCTILITY, SECTIONS_NOT_SHOWN_DUCTILE)
    if basis.action.us and not any(check.name == "displacement" for check in checks):
        yield Proviso("wall.us", US_NOT_CHECKED)
