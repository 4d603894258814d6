"""The provisos of ground that a check leaves out: under its reach, or for want of a water level."""

from collections.abc import Iterator, Sequence

from seismo.action.provisos import Proviso
from seismo.action.situations import DesignBasis
from seismo.case.model import Case
from seismo.checks.base import Check
from seismo.checks.layers import LayerVerification
from seismo.checks.settlement import NAME as SETTLEMENT
from seismo.codes.liquefaction import LEAST_AMAX
from seismo.messages import Message
from seismo.structures.shallow.foundation_errors import require_amax, soil_place
from walls.ground.layer_bearing import REACH, is_within_reach
from walls.ground.soils import layers_under, profile_of
from walls.model import Wall

NEGLIGIBLE_STRESS = 0.2  # of the effective overburden: EN 1997-1, 6.6.2(6)

_FILL_LEFT_OUT = Message(
    "settlement_leaves_out_fill",
    "the settlement leaves out the weight of the fill behind the heel. A new fill adds to it",
)
_NO_WATER_GIVEN = Message(
    "liquefaction_without_water",
    "the case has no [water], so no test of [liquefaction] is checked. Give the highest level of "
    "the water table, however deep",
)


def ground_provisos(
    case: Case, basis: DesignBasis, wall: Wall, checks: Sequence[Check]
) -> Iterator[Proviso]:
    """Yield what a pass assumes of the ground that bearing, settlement and liquefaction omit."""
    yield from _deep_layer_provisos(wall, checks)
    if case.settlement:
        yield Proviso("[settlement]", _FILL_LEFT_OUT, is_warning=True)
        yield from _recompression_provisos(wall, case.settlement.depth)
        yield from _settlement_depth_provisos(wall, case.settlement.depth, checks)
    if lacks_water_table(case, basis):
        yield Proviso("[water]", _NO_WATER_GIVEN, is_warning=True)


def lacks_water_table(case: Case, basis: DesignBasis) -> bool:
    """Return whether liquefaction is asked for and left out only because no water is given."""
    if case.liquefaction is None or case.water is not None:
        return False
    return require_amax(basis) >= LEAST_AMAX


def _deep_layer_provisos(wall: Wall, checks: Sequence[Check]) -> Iterator[Proviso]:
    """Yield each layer that is too deep for a check of bearing, but would give way in one.

    The limit is a factor of 1. The code's factor would also multiply the whole overburden, and so
    would condemn any clay that is deep enough.
    """
    situations = [
        check.verification.situation
        for check in checks
        if check.name == "bearing" and check.part is None and check.verification
    ]
    for index, layer in enumerate(layers_under(wall.foundation)):
        if is_within_reach(wall, layer) or not situations:
            continue
        factor = min(
            LayerVerification(situation, "bearing", wall, index=index).outcome.balance.factor
            for situation in situations
        )
        if factor < 1:
            text = Message(
                "weak_layer_beyond_reach",
                "{place} is over {count:g} base widths deep, so its bearing is not checked, but "
                "the same formula gives it a factor of {factor:.2f}",
                place=soil_place(index + 1),
                count=REACH,
                factor=factor,
            )
            yield Proviso(soil_place(index + 1), text, is_warning=True)


def _recompression_provisos(wall: Wall, depth: float) -> Iterator[Proviso]:
    profile = profile_of(wall)
    for index, _, _ in profile.parts_between(0.0, -depth):
        soil = profile.layers[index].compressibility
        if soil and soil.modulus is None and soil.ocr > 1 and not soil.Cr:
            text = Message(
                "overconsolidated_without_recompression",
                "{place} has an ocr but its Cr is 0, so it does not settle at all up to the "
                "preconsolidation stress. Give Cr",
                place=soil_place(index),
            )
            yield Proviso(f"{soil_place(index)}.Cr", text, is_warning=True)


def _settlement_depth_provisos(
    wall: Wall, depth: float, checks: Sequence[Check]
) -> Iterator[Proviso]:
    """Yield a proviso if the sum stops where the wall still adds much to the stress."""
    for check in checks:
        if check.name != SETTLEMENT or not (check.base and check.base.effective_width):
            continue
        width = check.base.effective_width
        increase = check.known_terms["net_pressure"] * width / (width + depth)
        share = increase / profile_of(wall).effective_stress(-depth)
        if share > NEGLIGIBLE_STRESS:
            text = Message(
                "settlement_depth_too_small",
                "at settlement.depth the wall still adds {share:.0f} % to the effective stress, so "
                "the soil below is taken as rigid. Go down to where it adds {limit:g} %",
                share=100 * share,
                limit=100 * NEGLIGIBLE_STRESS,
            )
            yield Proviso("settlement.depth", text, is_warning=True)
