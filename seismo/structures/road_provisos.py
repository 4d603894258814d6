"""What a pass rests on, under an impact and in service."""

from collections.abc import Iterator

from seismo.action.provisos import Proviso
from seismo.case.concrete import FACES, ConcreteTable
from seismo.case.model import Case
from seismo.messages import Message, phrase
from walls.model import Wall

WIDEST_SPACING = 0.4  # m, of the main bars of a slab or a wall: EN 1992-1-1, 9.3.1.1 and 9.6.2

RULES_OF_NTC = Proviso(
    phrase("rules of NTC 2018"),
    Message(
        "road_checks_follow_ntc",
        "the checks under an impact and in service take the factors and the limits of NTC 2018, "
        "which is not the case's code",
    ),
    is_warning=True,
)
IMPACT_ON_JOINTS = Proviso(
    "impact.length",
    Message(
        "impact_spread_over_joints",
        "each horizontal joint takes the impact over the whole of impact.length: the courses "
        "above it must act as one body",
    ),
    is_warning=True,
)


def road_provisos(case: Case, wall: Wall) -> Iterator[Proviso]:
    """Yield the provisos of `[impact]`, of `concrete.exposure` and of the bars."""
    has_service_checks = bool(case.concrete and case.concrete.exposure)
    if (case.impact or has_service_checks) and case.code != "ntc2018":
        yield RULES_OF_NTC
    if case.impact and wall.section.joints:
        yield IMPACT_ON_JOINTS
    if case.concrete:
        yield from _spacing_provisos(case.concrete)


def _spacing_provisos(table: ConcreteTable) -> Iterator[Proviso]:
    """Yield a proviso for bars that are too far apart to act as the steel of a slab."""
    spacings = {"concrete.per_metre": 1 / table.per_metre} if table.diameters else {}
    for member in FACES:
        given = [face.spacing for face in table.bars.of(member) or () if face.spacing]
        spacings[f"concrete.bars.{member}"] = max(given, default=0.0)
    for key, spacing in spacings.items():
        if spacing > WIDEST_SPACING:
            text = Message(
                "bars_too_far_apart",
                "{key} puts the bars {spacing:.2f} m apart, and those of a slab or a wall should "
                "be within {limit:g} m (EN 1992-1-1, 9.3.1.1). Use more and thinner bars",
                key=key,
                spacing=spacing,
                limit=WIDEST_SPACING,
            )
            yield Proviso(key, text, is_warning=True)
