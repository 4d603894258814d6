"""What a pass rests on, under an impact and in service."""

from collections.abc import Iterator

from seismo.action.provisos import Proviso
from seismo.case.model import Case
from seismo.messages import Message, phrase
from walls.model import Wall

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
    """Yield the provisos of `[impact]` and of `concrete.exposure`."""
    has_service_checks = bool(case.concrete and case.concrete.exposure)
    if (case.impact or has_service_checks) and case.code != "ntc2018":
        yield RULES_OF_NTC
    if case.impact and wall.section.joints:
        yield IMPACT_ON_JOINTS
